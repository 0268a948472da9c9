"""The objective's line: its sense, its name and its terms."""

from itertools import chain
from typing import cast

from tableau_tui.formats.text.cleanup.prose import is_counter, is_prose, is_remark, is_unit, stands_apart
from tableau_tui.formats.text.grammar.expressions import read_side
from tableau_tui.formats.text.grammar.statements import WrittenObjective
from tableau_tui.formats.text.grammar.syntax_errors import unexpected
from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import (
    Token,
    TokenLine,
    TokenStream,
    closed,
    has,
    kind_at,
    names_in,
    outside_brackets,
    tag,
)
from tableau_tui.lp.problem import Sense


def read_objective(line: TokenLine) -> WrittenObjective:
    cursor = TokenStream(line)
    sense = cast(Sense, cursor.take().text)
    cursor.accept(".")
    cursor.accept(":")
    cursor.accept_words("value", "of")
    name, equated = _read_name(cursor)
    side = read_side(cursor)
    if not name and cursor.next.is_equals and cursor.sees("relation", "name", "end") and len(side.tokens) > 2:
        cursor.take()
        name, equated = cursor.take(), True
    if cursor.next.kind != "end":
        hint = 'Put "subject to" or a new line between it and the first row.'
        raise unexpected(cursor.next, "the end of the objective", hint)
    return WrittenObjective(sense, name, equated, side)


def _read_name(cursor: TokenStream) -> tuple[Token | None, bool]:
    """The name in an opening such as `z =`, `f(x, y) =` or `total profit: P =`, and whether `=` follows it."""
    line, start = cursor.tokens, cursor.position
    name, found, stop = None, None, start
    for at in outside_brackets(line):
        token = line[at]
        if at < start:
            continue
        if token.kind == "name":
            name = token
        elif name and (token.kind == ":" or token.is_equals):
            found, stop = name, at + 1
        else:
            break
    cursor.skip(stop - start)
    if found:
        words = line[start : stop - 1]
        is_function = (
            kind_at(words, len(words) - 1) == ")"
            and not is_prose(words[words.index(found) :])
            and not has(words, "number", "relation", "quality")
        )
        tag(words[: words.index(found)] if is_function else words, Tag.NOT_READ)
        tag([found], Tag.MATHEMATICS)
    return found, found is not None and line[stop - 1].kind != ":"


def without_remark(line: TokenLine, rows: list[TokenLine]) -> TokenLine:
    """The line without a closing `(profit)`, `(in dollars)`, `(1)` or unit, which stands apart from the last term."""
    is_bracketed = kind_at(line, len(line) - 2) == ")"
    start = (
        max((at for at, token in enumerate(line) if token.kind == "("), default=0) if is_bracketed else len(line) - 2
    )
    inner, end = line[start + 1 : -2] if is_bracketed else line[start:-1], start
    while kind_at(line, end - 1) in ("dots", "arrow"):
        end -= 1
    if kind_at(line, end - 1) != "name" or (end == start and line[end - 1].touches(line[start])):
        return line
    names = names_in(chain(line[:start], *rows))
    is_word = len(inner) == 1 and inner[0].kind == "name" and inner[0].text not in names
    if not is_bracketed:
        is_apart = is_unit(inner[0].written) or (stands_apart(line[end - 1], inner[0]) and len(inner[0].word) > 2)
        return closed(line[:end]) if is_word and is_apart and has(line, "number", "+") and is_remark(inner) else line
    is_label = bool(inner) and is_counter(inner) and inner[0].kind == "number" and inner[-1].text not in names
    is_numbered = is_label and (end < start or inner[0].text == "1" or any(row[-2].kind == ")" for row in rows))
    tag(inner if is_numbered else [], Tag.MARKUP)
    return closed(line[:end]) if is_numbered or is_prose(inner) or is_word else line
