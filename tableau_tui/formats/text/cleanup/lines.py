"""From lines as they were typed to lines that each hold whole statements."""

from collections.abc import Iterator
from itertools import pairwise

from tableau_tui.controls import setting
from tableau_tui.errors import Notice
from tableau_tui.formats.text.cleanup.declaration_phrases import reworded, without_infinities
from tableau_tui.formats.text.cleanup.labels import (
    close_bare_labels,
    cut_at_labels,
    put_colon,
    strip_bullets,
    strip_counters,
    tidy_label,
)
from tableau_tui.formats.text.cleanup.prose import TASKS, is_prose, without_answer, without_prose
from tableau_tui.formats.text.cleanup.split_tokens import fill_in_dots, join_commas, join_groups
from tableau_tui.formats.text.cleanup.trailing_remarks import strip_remarks
from tableau_tui.formats.text.cleanup.wording import translate_rows
from tableau_tui.formats.text.cleanup.wrapping import cut_apart, unwrapped
from tableau_tui.formats.text.tokens import TokenLine, closed, has, kind_at, names_in, outside_brackets


def tidy(objective: TokenLine, lines: list[TokenLine], is_one_line: bool) -> tuple[list[TokenLine], list[Notice]]:
    """The statements below the objective, which is mended in place, and warnings of what was unclear."""
    lines = without_answer(lines)
    variables = _variables(objective, lines)
    if is_current := objective[0].source.version > 1:
        translate_rows(lines, variables)
        lines = [piece for line in lines for piece in cut_at_labels(line, variables)]
    dashes = strip_bullets(objective, lines)
    lines = reworded([line for line in lines if len(line) > 1], variables)
    lines = [piece for line in lines for piece in _split(line)]
    counters = strip_counters(lines, variables)
    for line in lines:
        put_colon(line, variables)
    if is_current:
        close_bare_labels(lines, variables)
    for line in lines:
        tidy_label(line)
    _refuse_sections(lines)
    lines = without_prose(lines, variables)
    lines = unwrapped(objective, lines)
    fill_in_dots([objective, *lines])
    join_groups([objective, *lines])
    lines = strip_remarks(lines, variables)
    join_commas([objective, *lines])
    rows = [without_infinities(row) for line in lines for row in cut_apart(line, is_one_line)]
    return rows, [*dashes, *counters]


def _variables(objective: TokenLine, lines: list[TokenLine]) -> set[str]:
    """The names that surely are variables, since they are computed with, compared or declared."""
    names = {token.text for token, after in pairwise(objective) if token.kind == "name" and after.text != "="}
    names |= names_in(token for token in objective if token.kind == "terms")
    for terms in objective[0].source.inner_terms.values():
        names.update(terms.computed)
    for line in lines:
        for before, token, after in zip(line, line[1:], line[2:], strict=False):
            if before.kind == "name" and token.kind in ("+", "*", "relation", "quality"):
                names.add(before.text)
            elif token.kind == "name" and before.kind in ("+", "*", "relation"):
                names.update([] if before.is_equals and after.kind == "name" else [token.text])
        if has(line, ","):
            listed = (line[at - 1 : at + 2 : 2] for at in outside_brackets(line) if at and line[at].kind == ",")
            names.update(token.text for pair in listed if pair[0].kind == pair[1].kind == "name" for token in pair)
    return names


def _split(line: TokenLine) -> Iterator[TokenLine]:
    """Cut at each semicolon and `subject to`, and at a full stop before a sentence. `x; y >= 0` is one list."""
    if line[0].kind not in ("and", ":") and not has(line, ";", ".", "opening", "{", "}"):
        yield line
        return
    line = _without_braces(line)
    start = 0
    said = [at for at, token in enumerate(line) if token.kind in ("relation", "quality")] or [-1]
    is_listing = all(token.kind in ("name", ";", ",") for token in line[: said[0]]) and not is_prose(line[: said[0]])
    for at in outside_brackets(line):
        kind = line[at].kind
        is_stop = kind == "." and at > said[-1] and _opens_sentence(line[at + 1 : at + 3])
        if kind == ";" and is_listing and 0 < at < said[0]:
            line[at] = line[at]._replace(kind=",")
        elif is_stop or kind in (";", "opening", "end") or (at == start and kind in ("and", ":")):
            if at > start:
                yield line[start:] if kind == "end" else closed(line[start:at])
            start = at + 1


def _opens_sentence(words: TokenLine) -> bool:
    return words[0].word in TASKS or (words[0].text.istitle() and is_prose(words))


def _without_braces(line: TokenLine) -> TokenLine:
    """The line without a brace that holds rows together."""
    braces = [at for at, token in enumerate(line) if token.kind in ("{", "}")]
    if not braces or len(braces) > 2:
        return line
    first, last = braces[0], braces[-1]
    opens = line[first].kind == "{" and kind_at(line, first - 1) in ("end", "opening", ":")
    closes = line[last].kind == "}" and kind_at(line, last + 1) in ("end", ".")
    holds_rows = (opens or closes) if first == last else opens and closes and has(line[first:last], "relation")
    return [token for token in line if token.kind not in ("{", "}")] if holds_rows else line


def _refuse_sections(lines: list[TokenLine]) -> None:
    """`Bounds` with `End` is CPLEX LP, in which the lines between them mean something else."""
    words = {line[0].word: line[0] for line in lines if len(line) == 2}
    if "bounds" in words and "end" in words:
        raise words["bounds"].error("this is a section of a CPLEX LP file", f"Read it with {setting('from', 'lp')}.")
