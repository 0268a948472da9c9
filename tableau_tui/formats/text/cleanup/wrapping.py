"""Rows that were wrapped over several lines, and rows that were run together on one."""

from collections.abc import Iterator

from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import Token, TokenLine, closed, has, has_condition, kind_at, names_in, tag

OPERATORS = ("+", "-", "*", "/", "relation")
_APART = "Put a comma or a new line before it, or close the space."


def unwrapped(objective: TokenLine, lines: list[TokenLine]) -> list[TokenLine]:
    """Join each line that goes on from the one above to it."""
    joined = [objective]
    is_whole, names = True, names_in(objective)
    for at, line in enumerate(lines):
        last, kind = joined[-1], line[0].kind
        says = has_condition(line)
        following = lines[at + 1][0].kind if at + 1 < len(lines) else "end"
        is_open = len(last) > 2 and last[-2].kind in (*OPERATORS, "(", ":")
        if is_open and last[-2].kind == "relation" and kind != "relation" and says and has(last, "name"):
            mark = next(token.kind for token in line if token.kind in ("relation", ",", "and", "end"))
            is_open = last[0].source.version == 1 or mark != "relation"
        if last is objective:
            is_below = kind in ("+", "-") and _is_next(last, line)
            is_term = is_below and (kind == "+" or names.isdisjoint(names_in(line)))
            goes_on = is_open or (is_term and not says and following != "relation")
            if not goes_on and kind == "+" and is_below and at:
                hint = 'Put "subject to" between the objective and the first row.'
                raise line[0].error("it is not clear where the objective ends and this row starts", hint)
        elif is_whole:
            goes_on = is_open or kind in ("for", ",") or (kind == "+" and not says and following not in OPERATORS)
            goes_on |= len(line) == 4 and (kind, line[2].kind) == ("(", ")") and following not in ("+", "relation")
        else:
            is_term = kind == "+" or (kind == "-" and bool(names) and names.isdisjoint(names_in(line)))
            goes_on = is_open or is_term or kind in ("relation", ",", "quality") or last[-2].kind == ","
        if goes_on:
            tag(line[:1], Tag.MATHEMATICS)
            last[-1:] = line[_repeats_operator(last[-2], line[0]) :]
            is_whole = says or is_whole
            names |= names_in(line)
        else:
            joined.append(line)
            is_whole, names = says, names_in(line)
    return joined[1:]


def _repeats_operator(last: Token, first: Token) -> bool:
    """Some books write the operator at which a row breaks on both lines."""
    if last.kind == first.kind == "-":
        hint = "Write the minus sign once, or + for two of them."
        raise first.error("this could repeat the minus sign that ends the line above, or be a second one", hint)
    return last.kind == first.kind == "relation" and last.text == first.text


def _is_next(line: TokenLine, following: TokenLine) -> bool:
    """Whether nothing, not even a `subject to`, was written between the two."""
    return not line[-1].source.shape[line[-1].start : following[0].start].strip()


def cut_apart(line: TokenLine, is_flat: bool) -> Iterator[TokenLine]:
    """Cut `x <= 4 2y <= 12` after the 4. Before a name, the line must show that it has lost its line breaks."""
    marks = [at for at, token in enumerate(line) if token.kind in ("relation", "quality")]
    cuts: dict[int, bool] = {}
    for mark in marks[:-1]:
        at = mark + 2 + (line[mark + 1].kind == "-")
        if line[mark].kind != "relation" or line[at - 1].kind != "number":
            continue
        if line[at].kind == "," and line[at].touches(line[at + 1]) and _is_row_start(line, at + 1, is_list=False):
            at += 1
        elif line[at - 1].touches(line[at]):
            continue
        first, is_wide = line[at], line[at].start - line[at - 1].end > 1
        if first.kind == "for":
            break
        if kind_at(line, mark - 1) != "number" and (first.kind == "name" or _starts_row(first, is_wide)):
            cuts[at] = is_wide or first.kind == "number" or line[at + 1].kind == ":" or line[at - 1].text == "0"
    is_flat |= any(cuts.values())
    start = 0
    for at, is_certain in cuts.items():
        is_list = line[at + 1].kind == "," and kind_at(line, at + 3) in ("relation", ",", "quality")
        if is_certain or ((is_flat and (not is_list or len(cuts) > 1)) and _is_row_start(line, at, is_list)):
            yield closed(line[start : at - (line[at - 1].kind == ",")])
            start = at
        elif is_list and _ends_in_sign(line, at):
            raise line[at].error("this could start a list, or belong to the number before it", _APART)
    yield line[start:]


def _starts_row(first: Token, is_wide: bool) -> bool:
    """Three digits may be the thousands of the number before."""
    return first.kind == "number" and (is_wide or len(first.text) != 3)


def _is_row_start(line: TokenLine, at: int, is_list: bool) -> bool:
    """Whether a relation comes before the next comma."""
    while not is_list and line[at].kind not in ("relation", "quality", ",", "and", "end"):
        at += 1
    return is_list or line[at].kind in ("relation", "quality")


def _ends_in_sign(line: TokenLine, at: int) -> bool:
    while line[at].kind in ("name", ","):
        at += 1
    return line[at].kind == "quality" or [token.text for token in line[at : at + 2]] == [">=", "0"]
