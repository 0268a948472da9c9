"""What stands after a row and is no part of it: numbers, labels, units and remarks."""

import re
from collections import Counter
from collections.abc import Container, Iterator
from itertools import pairwise

from tableau_tui.formats.text.cleanup.labels import colon, is_run
from tableau_tui.formats.text.cleanup.prose import is_counter, is_prose, is_remark, is_unit, stands_apart
from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import Token, TokenLine, closed, has, has_condition, kind_at, tag
from tableau_tui.formats.text.words import SCALE

_IN_REMARKS = ("name", "sense", "and", "for", "opening", "-", "/")
_LEADERS = ("dots", "arrow", ":", "-")
_ON_SIGNS = re.compile(r".*(?:neg|sign|pos|bound|constraint|restrict|condition|logic|trivial|domain|[0-9]).*")


def strip_remarks(lines: list[TokenLine], variables: Container[str]) -> list[TokenLine]:
    """Take labels, units and remarks off the ends of rows. What follows one on its line is a row of its own.

    A word after a sign names nothing, and may be a declaration that is not known.
    """
    bracketed = [line for line in lines if has(line, "(", "[")]
    _mark_dashes(bracketed, variables)
    counters = [line[at + 1].text for line in bracketed for at in _remark_starts(line) if _is_numbered(line, at)]
    is_numbered = is_run(counters)
    rows = [row for line in lines for row in _without_remarks(line, variables, is_numbered)]
    if not any(label for _, label in rows):
        return [row for row, _ in rows]
    uses = Counter([label.text for _, label in rows if label] + [row[0].text for row, _ in rows if colon(row)])
    unread = [label for row, label in rows if label and _ends_in_sign(row) and not _ON_SIGNS.fullmatch(label.word)]
    tag(unread, Tag.SENTENCE)
    for row, label in rows:
        if label and uses[label.text] == 1 and _takes_name(row):
            row[:0] = [label, label._replace(kind=":")]
    return [row for row, _ in rows]


def _mark_dashes(lines: list[TokenLine], variables: Container[str]) -> None:
    """The dash in a closing `-(1)` or `-(ii)` leads to a label, if several rows end so and their numbers count up."""
    ending = ["number", "-", "(", ")", "end"]
    dashed = [line for line in lines if [token.kind for token in line[-6:-3] + line[-2:]] == ending]
    marks = [line[-3] for line in dashed]
    is_lettered = all(mark.kind == "name" and is_counter([mark]) and mark.text not in variables for mark in marks)
    if len(marks) > 1 and (is_lettered or is_run([mark.text for mark in marks])):
        for line in dashed:
            line[-5] = line[-5]._replace(kind="arrow")


def _ends_in_sign(row: TokenLine) -> bool:
    return [token.text for token in row[-3:-1]] == [">=", "0"] and not has(row, "+", "-")


def _takes_name(row: TokenLine) -> bool:
    """A sign stays a sign, whatever is written after it."""
    is_sign = len(row) < 6 and any(token.text in ("0", "-") for token in row) and not has(row, "+")
    return has(row, "relation") and not (is_sign or colon(row) or has(row, ",", "and", "quality", "for"))


def _remark_starts(line: TokenLine) -> Iterator[int]:
    """The places after a relation at which an operand has ended and something else starts."""
    has_relation = False
    for at, before in enumerate(line[:-2], start=1):
        if has_relation := has_relation or before.kind in ("relation", "quality"):
            ends = before.kind in ("name", "quality", ")", "}", ",", ".")
            if before.kind in ("number", "dots", "arrow") or (ends and not before.touches(line[at])):
                yield at


def _is_numbered(line: TokenLine, at: int) -> bool:
    is_bracketed = line[at].kind in ("(", "[") and kind_at(line, at + 2) in (")", "]")
    return is_bracketed and line[at + 1].kind == "number" and not line[at - 1].touches(line[at])


def _without_remarks(
    line: TokenLine, variables: Container[str], is_numbered: bool
) -> Iterator[tuple[TokenLine, Token | None]]:
    start = 0
    for at in _remark_starts(line):
        if at > start and (remark := _remark(line, at, variables, is_numbered)):
            stop, label = remark
            if has_condition(line[start:at]) or line[start].kind not in ("(", "[", "name"):
                yield closed(line[start:at]), label
            start = stop + (line[stop].kind in (",", "."))
    if line[start].kind != "end":
        yield line[start:], None


def _remark(
    line: TokenLine, start: int, variables: Container[str], is_numbered: bool
) -> tuple[int, Token | None] | None:
    """Where the remark that starts here stops, and the name that it gives its row."""
    at = start
    while line[at].kind in _LEADERS and at < start + 20:
        at += 1
    if line[at].kind in ("(", "["):
        if at == start + 1 and line[start].kind == "-":
            return None
        return _in_brackets(line, at, variables, is_numbered or at > start)
    stop = at
    while line[stop].kind in _IN_REMARKS and stop < at + 20 and line[stop].text not in variables:
        stop += 1
    words = line[at:stop]
    if not words or words[0].kind not in ("name", "sense") or not is_remark(words):
        return None
    is_apart = at > start + (line[start].kind == "-") or stands_apart(line[at - 1], line[at])
    is_measure = line[at - 1].kind == "number" and all(is_unit(word.written) for word in words[::2])
    is_phrase = any(one.kind == other.kind == "name" for one, other in pairwise(words))
    if line[start - 1].kind in (",", ".", "name") or not (
        is_measure or is_phrase or (is_apart and len(words[0].text) > 2)
    ):
        return None
    if is_apart and not is_measure and line[stop].kind == "number" and line[stop + 1].kind == "end":
        return stop + 1, None
    if line[stop].kind in ("(", "["):
        return _in_brackets(line, stop, variables, is_numbered)
    if line[stop].kind not in ("end", ",", ".") and words[-1].kind != "and":
        return None
    return stop, words[0] if len(words) == 1 and not is_measure else None


def _in_brackets(
    line: TokenLine, at: int, variables: Container[str], is_numbered: bool
) -> tuple[int, Token | None] | None:
    stop = next((end for end in range(at, min(at + 30, len(line))) if line[end].kind in (")", "]")), 0)
    inner = line[at + 1 : stop]
    if not inner or line[stop + 1].kind in ("+", "*", "/", "^", "relation", "quality", ")", "}"):
        return None
    if all(token.kind == "*" for token in inner):
        return stop + 1, None
    if inner[0].kind == "number" and not is_prose(inner):
        is_label = is_counter(inner) and inner[-1].text not in variables
        is_factor = line[stop].touches(line[stop + 1]) and line[stop + 1].kind == "name"
        if not is_label or is_factor or not (is_numbered or len(inner) > 1):
            return None
        tag(inner, Tag.MARKUP)
        return stop + 1, None
    if any(token.kind not in (*_IN_REMARKS, "number", ",", ".") and token.text != "'" for token in inner):
        return None
    if not has(inner, "name", "sense") or not is_remark(inner, variables):
        return None
    if (inner[0].kind == "number" or not is_prose(inner)) and any(token.text in variables for token in inner):
        return None
    tag(inner if is_counter(inner) and inner[0].word not in SCALE else [], Tag.MARKUP)
    is_name = len(inner) == 1 and inner[0].kind == "name" and not is_counter(inner) and not is_unit(inner[0].written)
    return stop + 1, inner[0] if is_name else None
