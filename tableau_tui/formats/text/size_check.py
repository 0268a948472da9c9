"""A quick count of a long text, so that one past a limit is refused without being parsed first.

It counts only what is surely a row or a variable. The parser holds the same limits exactly.
"""

import re
from array import array
from itertools import accumulate, compress, count, islice

from tableau_tui.formats.characters import BREAK, shapes
from tableau_tui.formats.limits import (
    MAX_DEPTH,
    MAX_DIGITS,
    MAX_ROWS,
    MAX_VARIABLES,
    TOO_DEEP,
    TOO_MANY_ROWS,
    TOO_MANY_VARIABLES,
)
from tableau_tui.formats.numbers import exponent_value, numeral_value
from tableau_tui.formats.text.cleanup.markup import QUOTED
from tableau_tui.formats.text.scanner import KEYWORDS, NAME, PHRASE_WORDS, plain_name
from tableau_tui.formats.text.source import TextSource
from tableau_tui.formats.text.tokens import Token

_LONG = 20_000
_SENSE = re.compile(r"[mM](?<!\w.)(?i:(?:ax|in)(?:imi[a-z]{2,4}|imum)?)\b")
_FIRST_TERMS = re.compile(r"[+<>≤≥]|subject to|\Z")
_QUOTED = re.compile(f"({QUOTED})")
_NAMED_OBJECTIVE = re.compile(r"[^=:+\n]*+[=:]")
_LONG_NUMBER = re.compile(rf"(?<![\w.])(?=[0-9.]{{{MAX_DIGITS + 1}}})[0-9]*+(?:\.[0-9]++)?")
_EXPONENT = re.compile(r"[eE^](?<=[0-9].)[({]?[-+]?0*+(?!1000(?![0-9]))([0-9]{4,}+)")
_BRACKETED = re.compile(rf"^(?:[^(\[{{\n]*+[(\[{{]){{{MAX_DEPTH + 1}}}.*", re.MULTILINE)
_DEPTHS = bytes(1 if chr(code) in "([{" else 255 if chr(code) in ")]}" else 0 for code in range(256))
"""Each character's step in depth, as a signed byte."""
_NOT_BRACKETS = bytes(code for code in range(256) if not _DEPTHS[code])
_BRACKET = re.compile(r"[][(){}]")
_ROW_AFTER = re.compile(
    rf"[=≤≥<>](?<![ijk].)(?<![ijk] .)(?<![ijk] ..) *+(?:0*+\.?0*+[1-9]|-? *+[0-9./]*+ *+{NAME} *+[-+])"
)
_ROW_BEFORE = re.compile(
    r"""[=≤≥<>][=<>]?\ *+[\w\]\[}{'"]++
    (?: (?<=[^\W\d_][0-9]) | [\ 0-9./]*+[-+*]\ *+[\w)"] | \ *+:(?![\w\ *]{8}|sdnuob|ngis) )""",
    re.VERBOSE | re.IGNORECASE,
)
"""A term or a label before a relation, in the text read backwards."""
_ASIDE = re.compile(r"[\n;][^:\n;+=<>≤≥,]*+:|\([^\W\d][\w .-]*+\) *+(?=\n|\Z)| [^\W\d]{2,}+(?:[ -][^\W\d]{2,}+)++")
"""Labels, remarks and runs of words."""
_OPERAND = re.compile(r"""[^\W\d_](?<![0-9][eE])[\w']*+(?:\{[\w, ]*+\}|\[[\w, ]*+\])?""")
_SPACES = bytes.maketrans(b"+-*/<>=()", b" " * 9)
_WORDS = PHRASE_WORDS | {"s", "t", "i", "j", "k", "n", "r", "z", "for", "frac", "subject", "nonnegative", "sign"}


def check_limits(source: TextSource) -> None:
    if len(source.shape) <= _LONG:
        return
    code, shape = source.code, source.shape
    if '"' in code:
        shape = shapes(code := _without_quotes(code))
    if not (first := _SENSE.search(shape)) or not (terms := _FIRST_TERMS.search(shape, first.end())):
        return
    *_, sense = _SENSE.finditer(shape, first.start(), terms.start())
    start = named.end() if (named := _NAMED_OBJECTIVE.match(shape, sense.end())) else sense.end()
    _check_numbers(source, shape, start)
    _count_rows(source, shape, start)
    _check_depth(source, shape, start)
    if _may_have_many_variables(code[start:]):
        _count_variables(source, code, start)


def _without_quotes(code: str) -> str:
    """The text with a plain word of the same length in the place of each quoted name."""
    pieces = _QUOTED.split(code)
    words = {
        name: chr(ord("一") + at % 20_000).ljust(len(name), "q") for at, name in enumerate(dict.fromkeys(pieces[1::2]))
    }
    pieces[1::2] = map(words.__getitem__, pieces[1::2])
    return "".join(pieces)


def _at(source: TextSource, offset: int) -> Token:
    return Token("other", "", source, offset, offset)


def _check_numbers(source: TextSource, shape: str, start: int) -> None:
    zeros = shape.encode("ascii", "replace").translate(bytes.maketrans(b"123456789.", b"0" * 10))
    at = start
    while (at := zeros.find(b"0" * (MAX_DIGITS + 1), at)) >= 0:
        if match := _LONG_NUMBER.match(shape, at):
            numeral_value(match[0] or "0", _at(source, at).place)
        at += MAX_DIGITS + 1
    for match in _EXPONENT.finditer(shape, start):
        before = shape[max(match.start() - MAX_DIGITS - 1, 0) : match.start()].rstrip("0123456789.")
        if not (before[-1:].isalpha() or before.endswith("_")):
            exponent_value(match[1], _at(source, match.start()).place)


def _count_rows(source: TextSource, shape: str, start: int) -> None:
    marks = {match.start() for match in islice(_ROW_AFTER.finditer(shape, start), MAX_ROWS + 1)}
    if len(marks) <= MAX_ROWS:
        backwards = _ROW_BEFORE.finditer(shape[::-1], 0, len(shape) - start)
        marks |= {len(shape) - 1 - match.start() for match in islice(backwards, 100 * MAX_ROWS)}
    if len(marks) > MAX_ROWS:
        mark = sorted(marks)[MAX_ROWS]
        raise _at(source, max(shape.rfind(end, 0, mark) for end in ("\n", ";", BREAK)) + 1).error(*TOO_MANY_ROWS)


def _check_depth(source: TextSource, shape: str, start: int) -> None:
    for line in _BRACKETED.finditer(shape):
        if line.end() > start:
            steps = array("b", line[0].encode("ascii", "replace").translate(_DEPTHS, _NOT_BRACKETS))
            if deep := next(compress(count(), map(MAX_DEPTH.__lt__, accumulate(steps))), 0):
                raise _at(source, line.start() + next(islice(_BRACKET.finditer(line[0]), deep, None)).start()).error(
                    *TOO_DEEP
                )


def _may_have_many_variables(code: str) -> bool:
    """A far quicker count, which takes every word for a variable unless it is a keyword or a label of one word."""
    if ", " in code and ("[" in code or "{" in code):
        return True
    words = {word.lstrip(b"0123456789.") for word in set(code.encode(errors="replace").translate(_SPACES).split())}
    text = b" ".join(word for word in words if not word.endswith(b":")).decode()
    names = set(_OPERAND.findall(text))
    return sum(_is_variable(name, set()) for name in names) > MAX_VARIABLES


def _count_variables(source: TextSource, code: str, start: int) -> None:
    terms = dict.fromkeys(term.lstrip(" 0123456789./*") for term in dict.fromkeys(code[start:].split("+")))
    text = _ASIDE.sub(" ", "+1".join(terms))
    written = dict.fromkeys(_OPERAND.findall(text))
    names = {plain_name(word): word for word in islice(written, 10 * MAX_VARIABLES)}
    stems = {name.rstrip("0123456789") for name in names if name[-1:].isdigit()}
    variables = [word for name, word in names.items() if _is_variable(name, stems)]
    if len(variables) > MAX_VARIABLES:
        word = variables[MAX_VARIABLES]
        found = re.compile(rf"{re.escape(word)}(?!\w)").search(code, start)
        raise _at(source, found.start() if found else start).error(*TOO_MANY_VARIABLES)


def _is_variable(name: str, stems: set[str]) -> bool:
    """Not a keyword, an index, or a name that stands for a family."""
    if name.lower() in KEYWORDS or name.lower() in _WORDS:
        return False
    return not (name in stems or (name[:-1].rstrip("_i") in stems and name[-1] in "ijkn"))
