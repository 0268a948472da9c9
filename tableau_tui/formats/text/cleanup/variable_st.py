"""`st` stands for `subject to`, but it is also the natural name of an arc from s to t."""

from tableau_tui.formats.numbers import quoted
from tableau_tui.formats.text.tokens import Token, TokenLine, has, kind_at

_SIGNS = ("+", "-", "*")
_AFTER_A_TERM = (*_SIGNS, "relation", "end", ",", ";", ")", "/", "quality", "and", "opening")


def name_st(lines: list[TokenLine]) -> None:
    """If the text computes with `st` anywhere, make it a variable wherever a variable can stand."""
    openings = [(line, at) for line in lines for at, token in enumerate(line) if token.kind == "opening"]
    places = [(line, at) for line, at in openings if line[at].written.lower() == "st"]
    computed = {line[at].written for line, at in places if _is_computed(line, at, [each[k] for each, k in openings])}
    for line, at in places:
        token, before, after = line[at], kind_at(line, at - 1), line[at + 1].kind
        if token.written not in computed or after not in _AFTER_A_TERM or before == "name" or len(line) == 2:
            continue
        if not at and after in _SIGNS and not _is_among_rows(lines, line):
            cause = f"{quoted(token.written)} is a variable, but here it could also stand for subject to"
            raise token.error(cause, 'Write "subject to" above the first row.')
        line[at] = token._replace(kind="name", text=token.written)


def _is_computed(line: TokenLine, at: int, openings: list[Token]) -> bool:
    token, before, after = line[at], kind_at(line, at - 1), line[at + 1].kind
    if after == "relation" or after not in _AFTER_A_TERM:
        return after == "relation"
    if before == "number" and kind_at(line, at - 2) in (*_SIGNS, "sense"):  # As in `max x + 5 st`, it may be either.
        return line[at - 1].touches(token) or (after != "-" and token != openings[-1])
    if not at:  # The keyword may stand before any row, as in `st -x + y <= 4`.
        is_added = after == "+" and not line[1].touches(line[2])
        return is_added and openings[0].written.lower() != "st" and openings[0].start < token.start
    return at > 1 and before in _SIGNS


def _is_among_rows(lines: list[TokenLine], line: TokenLine) -> bool:
    """Whether a `subject to` or a row stands above the line."""
    above = lines[: lines.index(line)]
    return any(has(each, "opening") or (has(each, "relation") and not has(each, "sense")) for each in above)
