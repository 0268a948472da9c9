"""A parameter in problem text: its declaration, the products that it stands in, and its value."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import takewhile

from sympy import Rational

from tableau_tui.errors import InputError, Place
from tableau_tui.formats.text.scanner import PHRASE_WORDS
from tableau_tui.formats.text.source import TextSource
from tableau_tui.formats.text.tokens import Token, TokenLine, closed, has, kind_at, outside_brackets
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.lp.problem import Problem

USUAL_LETTERS = ("t", "θ", "λ", "μ", "α", "β", "δ", "Δ", "theta", "lambda", "alpha")
_KEYWORDS = ("parameter", "parameters", "param")
_KEYWORD = re.compile(r"param(?:eters?)?(?![a-z0-9_])")
_IS_A = re.compile(r"is\W++an?\W")
_BEFORE = ("end", ";", ",", "opening", "and")
_AFTER = ("end", ";", ",", ".", "relation", "quality", "opening", "sense")
_SYMBOL = re.compile(r"[^\W\d_a][0-9]*")
_NOT_LINEAR = ("a product of variables", "nothing stands between", "this bracket could be a factor", "these are words")


def may_declare(source: TextSource) -> bool:
    """A quick look for the words of a declaration."""
    code = source.code.lower()
    return bool(_KEYWORD.search(code) or ("constant" in code and _IS_A.search(code)))


def take_declaration(source: TextSource, lines: list[TokenLine]) -> tuple[TextSource, TokenLine]:
    """The source with `parameter t ...` blanked out and its parameter set, and what that says of the letter."""
    counts = Counter(token.text for line in lines for token in line if token.kind == "name")
    found = [each for line in lines for at in range(len(line)) if (each := _declaration(line, at, counts))]
    if not found:
        return _take_clause(source, lines, counts)
    keyword, name, said = found[0]
    listed = [said[2]] if [token.kind for token in said] == ["name", ",", "name"] else []
    if second := [*listed, *(other for _, other, _ in found[1:])]:
        raise second[0].error("a problem may have one parameter", "Write a number in the place of the others.")
    blanked = _without(source, keyword, said[-1], name)
    return blanked, closed(said[:-1] if said[-1].kind == ")" and not has(said, "(", "[") else said)


def _take_clause(source: TextSource, lines: list[TokenLine], counts: Counter[str]) -> tuple[TextSource, TokenLine]:
    """As `take_declaration`, for a clause such as "where k is a constant" whose letter is used elsewhere."""
    found = [
        (line, at, last)
        for line in lines
        for at, name in enumerate(line)
        if (last := _clause_end(line, at))
        and (counts[name.text] > 1 or any(name.text + other in counts for other in counts))
    ]
    if not found:
        return source, []
    line, at, last = found[0]
    name = line[at]
    if others := [other[place] for other, place, _ in found if other[place].text != name.text]:
        raise others[0].error("a problem may have one parameter", "Write a number in the place of the others.")
    if last > at + 3 and line[at + 3].text != "real":
        hint = f'Write a line such as "parameter {name.text}" or "parameter {name.text} >= 0" in its place.'
        raise line[at + 3].error(f"the range of {name.text} is read only as a formula", hint)
    first = at - (kind_at(line, at - 1) == "opening")
    first -= kind_at(line, first - 1) == ","
    last += line[last + 1].kind == "." or (first == 0 and line[last + 1].kind == ",")
    return _without(source, line[first], line[last], name), closed([name])


def _clause_end(line: TokenLine, at: int) -> int | None:
    """Where "k is a constant" ends, if it starts here. One word may stand before the noun."""
    if line[at].kind != "name" or kind_at(line, at - 1) not in _BEFORE:
        return None
    said = [token.word for token in line[at + 1 : at + 5]]
    if said[:2] not in (["is", "a"], ["is", "an"]):
        return None
    nouns = (at + 3 + place for place, word in enumerate(said[2:]) if word in ("parameter", "constant"))
    return next((last for last in nouns if kind_at(line, last + 1) in ("end", ".", ",", ";", "opening")), None)


def _without(source: TextSource, first: Token, last: Token, name: Token) -> TextSource:
    """The source with a declaration blanked out and its parameter set."""
    start, stop = source.origin(first.start), source.origin(last.end - 1) + 1
    stop += len(source.text[stop:]) - len(source.text[stop:].removeprefix(";"))
    blanked = TextSource(source.text[:start] + " " * (stop - start) + source.text[stop:], source.name, source.version)
    source.parameter = blanked.parameter = name.text
    return blanked


def _declaration(line: TokenLine, at: int, counts: Counter[str]) -> tuple[Token, Token, list[Token]] | None:
    """The keyword, the name and all that follows the keyword. A title such as "Parameter study" is no declaration."""
    if line[at].word not in _KEYWORDS or kind_at(line, at - 1) not in _BEFORE:
        return None
    rest = line[at + 1 + (line[at + 1].kind == ":") :]
    is_list = [token.kind for token in rest[:4]] in (["name", ",", "name", "end"], ["name", ",", "name", ";"])
    if kind_at(rest, 1) == "(" and kind_at(rest, len(rest) - 2) == ")" and rest[0].text in (t.text for t in rest[2:]):
        return line[at], rest[0], rest[2:-1]  # Its limits follow in brackets: "parameter t (t >= 0)".
    if not is_list and kind_at(rest, 1) == "," and any(token.text == rest[0].text for token in rest[2:7]):
        rest = rest[2:]  # The letter is named again with its limits: "parameter t, 0 <= t <= 5".
    ends = (";", "end", "opening", "sense", *[","] * (not is_list))
    said = rest[: next(each for each in outside_brackets(rest) if rest[each].kind in ends)]
    lead = len(list(takewhile(lambda token: token.kind in ("number", "-", "/", "relation", "infinity"), said)))
    if lead == len(said) or (name := said[lead]).kind != "name" or (lead and said[lead - 1].kind != "relation"):
        return None
    if line[at + 1].kind == ":" and counts[name.text] > 1 and name.text not in USUAL_LETTERS and len(said) > 1:
        return None  # It is a row with the label "parameter".
    is_shaped = rest[lead + 1].kind in _AFTER or rest[lead + 1].word == "in"
    return (line[at], name, said) if is_shaped and (len(name.text) == 1 or counts[name.text] > 1) else None


def with_products(lines: list[TokenLine], parameter: str) -> list[TokenLine]:
    """The lines with a `*` in `t x`, `tx`, `x t`, `t(x - y)` and `x(3 + t)`, so that no pass takes them for words."""
    counts = Counter(token.text for line in lines for token in line if token.kind == "name")

    def is_factor(token: Token) -> bool:
        is_known = counts[token.text] > 1 or bool(_SYMBOL.fullmatch(token.text))
        return token.kind == "name" and token.word not in PHRASE_WORDS and is_known

    def split(token: Token) -> list[Token]:
        if not token.word or token.word in PHRASE_WORDS:
            return [token]
        if token.written.startswith(parameter) and (rest := token.text.removeprefix(parameter)) in counts:
            cut = token.start + len(parameter)
            return [token._replace(text=parameter, end=cut), token._replace(text=rest, start=cut)]
        if token.written.endswith(parameter) and (rest := token.text.removesuffix(parameter)) in counts:
            cut = token.end - len(parameter)
            return [token._replace(text=rest, end=cut), token._replace(text=parameter, start=cut)]
        return [token]

    def multiplies(line: TokenLine, at: int) -> bool:
        left, right = line[at], line[at + 1]
        if left.kind == "name" and left.text == parameter:
            return right.kind == "(" or is_factor(right) or (right.kind == "name" and left.touches(right))
        if right.kind == "(" and left.touches(right):
            inner = list(takewhile(lambda token: token.kind != ")", line[at + 2 :]))
            return is_factor(left) and len(inner) > 1 and any(token.text == parameter for token in inner)
        return right.kind == "name" and right.text == parameter and is_factor(left)

    result = []
    for written in lines:
        line, made = [part for token in written for part in split(token)], []
        for at, token in enumerate(line[:-1]):
            start = line[at + 1].start
            made += [token, *[Token("*", "*", token.source, start, start)] * multiplies(line, at)]
        result.append([*made, line[-1]])
    return result


def with_hint(error: InputError, source: TextSource) -> InputError:
    """The error, with a hint to declare a parameter if it is about a product on a line that may hold one."""
    notice = error.notice
    if source.version < 2 or source.parameter or not notice.cause.startswith(_NOT_LINEAR) or not notice.place.line:
        return error
    line = source.code.split("\n")[notice.place.line - 1 : notice.place.line]
    words = re.findall(r"[^\W\d_]\w*", re.sub(r"\bs\. ?t\b", "", "".join(line)))
    letters = [word for word in words if word in USUAL_LETTERS]
    if not letters and notice.cause.startswith(_NOT_LINEAR[0]):
        letters = re.findall(r"\([-+\d\s/.]*([^\W\d_])[-+\d\s/.]*\)", "".join(line))
    if not letters:
        return error
    return InputError(notice.cause, notice.place, f"{notice.hint} {declaring(letters[0])}")


def declaring(name: str) -> str:
    return f'If {name} is a parameter, add the line "parameter {name}".'


def with_values(problem: Problem, values: Mapping[str, Rational], source: str = "") -> Problem:
    """The problem with its parameter's value put in, and so with no parameter."""
    parameter = problem.parameter
    for name, value in values.items():
        if parameter is None or name != parameter.name:
            hint = f"Its parameter is {parameter.name}." if parameter else declaring(name)
            raise InputError(f"the problem has no parameter called {name}", Place(source), hint)
        if not parameter.allows(value):
            is_low = parameter.lower is not None and value < parameter.lower
            hint = f"The problem says {name} " + (f">= {parameter.lower}." if is_low else f"<= {parameter.upper}.")
            raise InputError(f"{name} = {fraction_text(value)} is outside its declared range", Place(source), hint)
        problem = replace(problem.at(value), parameter=None)
    return problem
