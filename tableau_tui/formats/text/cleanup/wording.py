"""Keywords in other languages, misspelt keywords and relations in words, each as the token that it stands for."""

from collections.abc import Container
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import chain

from tableau_tui.formats.text.scanner import EVERY, LINKS
from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import (
    Token,
    TokenKind,
    TokenLine,
    closed,
    has,
    kind_at,
    names_in,
    outside_brackets,
    tag,
    take_out,
)
from tableau_tui.formats.text.words import (
    CONDITION,
    HINTS,
    IBERIAN,
    MEANINGS,
    NUMBERS,
    OFTEN_MISSPELT,
    SCALE,
    folded_word,
)

_BEGINNINGS = frozenset(phrase[:length] for phrase in MEANINGS for length in range(1, len(phrase) + 1))
_IN_PHRASES = ("name", "quality", "sense", "-", ".")
_ARITHMETIC = ("+", "-", "*", "/", "relation")
_RELATIONS = {"<=": "<=", "<": "<=", ">=": ">=", ">": ">=", "=": "="}
_QUALITIES = ("integer", "binary", "free", "nonnegative")
_KINDS: dict[str, TokenKind] = {"and": "and", "for": "for", "where": "opening", "are": "name", EVERY: "name"}


def is_keyword(word: str) -> bool:
    """Whether the word alone may be read as a keyword or a condition, and so needs quotes as a name."""
    key = folded_word(word)
    return len(key) > 1 and (any(key in known for known in (MEANINGS, CONDITION, SCALE, HINTS)) or bool(_respelt(key)))


def may_open_phrase(word: str) -> bool:
    """Whether the word is a keyword, or may be the start of one."""
    return folded_word(word) in _BEGINNINGS or is_keyword(word)


def is_strict(relation: Token) -> bool:
    return MEANINGS.get(folded_word(relation.written), relation.written) in ("<", ">")


@lru_cache(maxsize=4096)
def _respelt(key: str) -> str:
    """The meaning of the keyword that this is a slip for, if only one is near."""
    if not (5 < len(key) < 14 and key.isalpha()) or (key.endswith(("ed", "er")) and key.startswith("m")):
        return ""
    near = {
        (SequenceMatcher(None, key, word).ratio(), meaning)
        for word, meaning in OFTEN_MISSPELT.items()
        if abs(len(word) - len(key)) < 3 and key[0] == word[0]
    }
    best = max(near, default=(0, ""))
    rivals = [ratio for ratio, meaning in near if meaning != best[1]]
    return best[1] if best[0] > 0.82 and best[0] > max(rivals, default=0) else ""


def _phrase(line: TokenLine, at: int) -> tuple[int, str]:
    """Where the longest phrase that starts here stops, and its meaning."""
    found, key = (at, ""), ""
    for stop in range(at, len(line)):
        if line[stop].kind not in _IN_PHRASES or line[stop].is_quoted:
            break
        key += folded_word(line[stop].written)
        if key not in _BEGINNINGS:
            break
        if key in MEANINGS and line[stop].kind not in ("-", "."):
            found = stop + 1, MEANINGS[key]
    if not found[1] and line[at].word:
        key = folded_word(line[at].written)
        if len(key) > 2 and 1 < len(line[at + 1].word) < 5 and _respelt(key + line[at + 1].word) == "subject to":
            return at + 2, "subject to"
        return at + 1, _respelt(key)
    return found


def _worded(lines: list[TokenLine]) -> list[TokenLine]:
    """The lines that hold a word. Most lines of a long text hold none."""
    words = set(filter(str.isalpha, names_in(chain(*lines))))
    return [line for line in lines if words and any(_is_among(token, words) for token in line)]


def _is_among(token: Token, words: set[str]) -> bool:
    return token.text in words or (token.kind == "terms" and not words.isdisjoint(names_in([token])))


def _merge(line: TokenLine, at: int, stop: int, kind: TokenKind, text: str) -> None:
    line[at:stop] = [line[at]._replace(kind=kind, text=text, end=line[stop - 1].end)]


def translate_openings(lines: list[TokenLine]) -> None:
    """Find the words for `max`, `min` and `subject to`. One that is computed with is a variable."""
    worded = _worded(lines)
    computed = {
        token.text
        for line in worded
        for at, token in enumerate(line[:-1])
        if kind_at(line, at - 1) in ("+", "*") or line[at + 1].kind in ("+", "*", "relation", ",", "quality")
    }
    has_terms = any(has(line, "sense") and has(line, "+", "relation") for line in lines)
    has_terms |= any(len(line) < 4 and line[0].kind == "sense" for line in lines)
    for line in worded:
        at = 0
        while at < len(line) - 1:
            if (
                line[at].kind == "sense"
                and line[at + 1].word in ("of", "de", "von")
                and kind_at(line, at + 2) in ("name", "number")
                and line[at + 1].text not in computed
            ):
                _merge(line, at, at + 2, "sense", line[at].text)
            stop, meaning = _phrase(line, at) if line[at].word and line[at].text not in computed else (at, "")
            follows_term = kind_at(line, at - 1) == "name" and kind_at(line, at - 2) in ("number", "+", "-", "*")
            if meaning in ("max", "min") and not has_terms:
                _merge(line, at, stop, "sense", meaning)
            elif meaning in ("subject to", "constraints", "where") and _opens_rows(
                line, at, stop, meaning, follows_term
            ):
                _merge(
                    line, at, stop + (line[stop].kind == "." and line[stop - 1].touches(line[stop])), "opening", meaning
                )
                tag([line[at]], Tag.KEYWORD)
            at += 1


def _opens_rows(line: TokenLine, at: int, stop: int, meaning: str, follows_term: bool) -> bool:
    if line[at].word == "subject" and stop == at + 1 and at:
        return False
    if meaning == "subject to" and len(folded_word(line[at].source.code[line[at].start : line[stop - 1].end])) > 3:
        return True
    is_label = (line[stop].kind == "number" and line[stop + 1].kind in (":", ")")) or line[at].word == "constraint"
    is_alone = line[stop].kind in ("end", ":", ".") or has(line[stop : stop + 40], "relation")
    return is_alone and not is_label and (at == 0 or follows_term or line[at - 1].kind == ",")


def translate_rows(lines: list[TokenLine], variables: Container[str]) -> None:
    """Find relations, declarations and conjunctions. Each counts only where a formula leads up to it."""
    worded = _worded(lines)
    is_foreign = bool(worded) and any(word in worded[0][0].source.code.lower() for word in IBERIAN)
    for line in worded + [line for line in lines if len(line) < 40 and has(line, "quality")]:
        if not _frees_all(line):
            _translate(line, variables, is_foreign)
            _mend_declaration(line, variables)


def _frees_all(line: TokenLine) -> bool:
    """`(no nonnegativity constraints)`, as a whole line."""
    if len(line) > 9 or MEANINGS.get(folded_word("".join(token.written for token in line))) != "all free":
        return False
    whole = line[0]._replace(end=line[-2].end)
    line[:] = closed([whole._replace(kind="name", text=EVERY), whole._replace(kind="quality", text="free")])
    return True


def _mend_declaration(line: TokenLine, variables: Container[str]) -> None:
    """`(y is free)` without its brackets, and `integer variables: x, y >= 0` as `x, y >= 0 integer`."""
    if (
        len(line) > 4
        and line[0].kind == "("
        and line[1].text in variables
        and (line[-3].kind, line[-2].kind) == ("quality", ")")
    ):
        del line[-2], line[0]
    elif line[0].kind == "quality" and line[0].text in ("integer", "binary") and line[1].kind == ":":
        is_list = all(token.kind in ("name", ",") for token in line[2:-3])
        if is_list and [token.text for token in line[-3:-1]] == [">=", "0"]:
            line[:] = [*line[2:-1], line[0], line[-1]]


def _translate(line: TokenLine, variables: Container[str], is_foreign: bool) -> None:
    at = next((at + 1 for at in outside_brackets(line) if line[at].kind in (":", "relation")), 0)
    start = at = at if kind_at(line, at - 1) == ":" else 0
    depth, is_formula = 0, True
    while at < len(line) - 1:
        token, before = line[at], line[at - 1]
        depth += (token.kind == "(") - (token.kind == ")")
        if token.kind in ("opening", ";"):
            is_formula = True
        elif token.text in ("y", "e"):
            if is_foreign and at > start and _joins(line, at, variables):
                _merge(line, at, at + 1, "and", "and")
        elif token.word and token.text not in variables and is_formula:
            stop, meaning = _phrase(line, at)
            is_linked = at > start and before.word in LINKS
            if meaning in _RELATIONS and line[stop].word in ("zero", "cero", "null"):
                _merge(line, stop, stop + 1, "number", "0")
            if line[stop].word in NUMBERS:
                return
            if meaning == "between" and at > start and not depth and _write_range(line, at, stop, variables):
                return
            if meaning in _RELATIONS and at > start and not depth and line[stop].kind in ("number", "name", "-", "("):
                first = next(first for first in range(at, -1, -1) if not first or line[first - 1].word not in LINKS)
                _merge(line, at, stop, "relation", _RELATIONS[meaning])
                take_out(line, first, at, Tag.KEYWORD)
                at = first
            elif meaning in _QUALITIES and (
                is_linked or before.kind != "number" or folded_word(token.written) in MEANINGS
            ):
                _merge(line, at, stop, "quality", meaning)
            elif meaning in _KINDS:
                _merge(line, at, stop, _KINDS[meaning], meaning)
                tag([line[at]], Tag.KEYWORD)
            elif token.word not in (*LINKS, EVERY) and kind_at(line, at + 1) not in _ARITHMETIC:
                is_formula = at == 0 and line[1].kind in (")", ".")
        at += 1


def _write_range(line: TokenLine, at: int, stop: int, variables: Container[str]) -> bool:
    """`x + y is between 1 and 3`, as a whole line, as `1 <= x + y <= 3`."""
    terms = [token for token in line[:at] if token.word not in LINKS]
    limits = [token for token in line[stop:-1] if token.kind != "."]
    if [token.kind for token in limits[::2]] != ["number", "number"] or len(limits) != 3:
        return False
    is_sum = all(token.kind in ("number", "+", "-", "*") or token.text in variables for token in terms)
    if not is_sum or (limits[1].kind != "and" and MEANINGS.get(limits[1].word) != "and"):
        return False
    tag(line, Tag.KEYWORD)
    below, above = (token._replace(kind="relation", text="<=") for token in (line[at], limits[1]))
    line[:] = closed([limits[0], below, *terms, above, limits[2]])
    return True


def _joins(line: TokenLine, at: int, variables: Container[str]) -> bool:
    """Whether `y` or `e` is Spanish or Portuguese for `and`: it stands between two operands."""
    before, after = line[at - 1], line[at + 1]
    is_limit = before.kind == "number" and kind_at(line, at - 2) == "relation" and not before.touches(line[at])
    is_operand = after.kind == "number" or after.text in variables
    return (is_limit and (is_operand or (before.text == "0" and bool(after.word)))) or (
        before.text in variables and is_operand
    )
