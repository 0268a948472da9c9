"""Which tokens are the title, which the objective, and which the rows."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import accumulate, pairwise

from tableau_tui.errors import InputError, Place, printable
from tableau_tui.formats.characters import PAD
from tableau_tui.formats.files import place_at
from tableau_tui.formats.text.cleanup.markup import lone_tags
from tableau_tui.formats.text.cleanup.objective_keywords import closes_objective, from_its_sense, unglue, without_domain
from tableau_tui.formats.text.cleanup.split_tokens import is_inner_comma, join_subscripts, raise_subscripts, ungrouped
from tableau_tui.formats.text.cleanup.variable_st import name_st
from tableau_tui.formats.text.cleanup.wording import translate_openings
from tableau_tui.formats.text.scanner import scan_with_terms, written_out
from tableau_tui.formats.text.source import Tag, TextSource
from tableau_tui.formats.text.tokens import (
    Token,
    TokenLine,
    closed,
    has,
    names_in,
    outside_brackets,
    split_lines,
    tag,
)

_ST = re.compile(r"[sS][tT]\b")
_TITLE_COMMENT = re.compile(r"#(?![0-9]).*")
_MARKUP = re.compile(
    r"""\\ | \*\*\S[^*]*+(?:\*\*|$) | \*\*$ | /[*/] | \$[^\s$][^$]*+(?<!\s)\$(?![0-9]) | <(?:br|li|p|[uo]l|/p)\b
    | ^\s*+(?:`|\$(?![0-9])|<([a-z]++)>.*</\1>) | \s(?:`|\$\$?|<[a-z]++>)$""",
    re.VERBOSE,
)
"""What shows that a title's line is marked up. A price, a percentage or a tag among its words does not."""
_LEAD_IN = re.compile(r"\W*+(?:\w{0,2}|(?:the )?objective(?: function)?)\W*+", re.IGNORECASE)
_CONNECTIVES = ("given", "when", "for", "constraints")
"""Words that stand for `subject to` straight after the objective only."""
_MISSPELT_WITHIN = 20
_AS_TEXT = 'Write the problem as plain text: "max 3x + 5y", then one row a line.'


@dataclass(frozen=True)
class Sections:
    """`objective` opens with its sense word, wherever that was written."""

    title: str
    objective: TokenLine
    rows: list[TokenLine]
    is_one_line: bool


def token_lines(source: TextSource) -> list[TokenLine]:
    tokens = scan_with_terms(source)
    lines = split_lines(ungrouped(tokens) if "{" in source.shape else tokens)
    if source.version > 1 and _ST.search(source.code):
        name_st(lines)
    return lines


def lay_out(source: TextSource, scanned: list[TokenLine]) -> Sections:
    lines = [line.copy() for line in scanned]
    if not lines:
        raise InputError("there is no problem here", Place(source.name), _AS_TEXT)
    unglue(lines)
    if source.version > 1:
        translate_openings(lines)
        lines = raise_subscripts(lines)
    index, at = _find_objective(lines)
    before, line = from_its_sense(lines[index], at)
    above = lines[:index]
    if before:
        above.append(closed(before))
    title = _title(source, above, min(token.start for token in line[:4]), bool(before))
    line, domain = without_domain(line)
    line, *rows = join_subscripts([line, *lines[index + 1 :]])
    line = _with_next_lines(line, rows)
    line = _without_braces(line)
    cut = _end_of_objective(line)
    rest = line[cut + (line[cut].kind in (",", ".", "name", "for")) :]
    tag(line[cut : cut + 1], Tag.KEYWORD)
    return Sections(title, closed(line[:cut]), [row for row in (rest, *rows, *domain) if len(row) > 1], not rows)


def _find_objective(lines: list[TokenLine]) -> tuple[int, int]:
    """The first sense word with terms beside it, or else the last one above the rows: "Max flow" may be a title."""
    found: tuple[int, int] | None = None
    for index, line in enumerate(lines):
        senses = [at for at, token in enumerate(line) if token.kind == "sense"]
        for at, stop in pairwise([*senses, len(line)]):
            clause, _ = without_domain(closed(line[at:stop]))
            clause = clause[: _end_of_objective(clause)]
            if found and any(token.is_inequality for token in clause) and not has(clause, "{"):
                return found
            if _has_terms(clause) or closes_objective(line, at):
                return index, at
            if not found or at == 0 or _is_bare(clause) or not _is_bare(lines[found[0]][found[1] : found[1] + 4]):
                found = (index, at)
        if found and any(token.is_inequality for token in line):
            break
    if found is None:
        hint = 'Start a line above the rows with max or min: "max 3x + 5y".'
        for line in lines[:_MISSPELT_WITHIN]:
            if near := get_close_matches(line[0].word[:20], ("maximize", "minimize"), n=1, cutoff=0.75):
                raise line[0].error("there is no objective", f"Did you mean {near[0]}? {hint}")
        raise lines[0][0].error("there is no objective", hint)
    return found


def _is_bare(clause: TokenLine) -> bool:
    return len(clause) < 2 or (len(clause) < 4 and all(len(token.text) < 3 for token in clause[1:]))


def _has_terms(clause: TokenLine) -> bool:
    if has(clause, "+"):
        return True
    is_prose = any(one.kind == other.kind == "name" for one, other in pairwise(clause))
    has_term = any(
        one.kind == "number" and one.touches(other) and other.kind == "name" for one, other in pairwise(clause)
    )
    return has_term and not is_prose


def _with_next_lines(line: TokenLine, rows: list[TokenLine]) -> TokenLine:
    """An objective's line that holds only words goes on in the next: `Maximize profit`, then `P = 3x + 5y`."""
    if len(line) == 2 and len(rows) > 1 and _is_under_sense(rows):
        tag(rows.pop(0), Tag.KEYWORD)
    for _ in range(2):
        words = {token.text for token in line[1:] if token.kind == "name"}
        if not rows or any(token.kind not in ("name", ":", ".", "end") for token in line[1:]):
            break
        if words and line[-2].kind != ":":
            is_named = rows[0][0].kind == "name" and rows[0][1].is_equals
            if not is_named or any(token.text in words for row in rows for token in written_out(row)):
                break
        line = line[:-1] + rows.pop(0)
    return line


def _is_under_sense(rows: list[TokenLine]) -> bool:
    """A PDF gives the variables that are set under `max` on a line between it and its terms."""
    line, terms = rows[:2]
    if any(token.kind not in ("name", ",", "end") for token in line) or has(terms, "relation") or terms[0].kind == "+":
        return False
    names = names_in(token for row in rows[1:] if has(row, "+", "-") for token in row)
    is_vector = line[0].text not in names and f"{line[0].text}1" in names
    return has(terms, "+", "-") and (is_vector or has(line, ","))


def _without_braces(line: TokenLine) -> TokenLine:
    """`max {3x + 5y : x + y <= 4}`."""
    opening = next((at for at, token in enumerate(line[:4]) if token.kind == "{"), 0)
    closing = max((at for at, token in enumerate(line) if token.kind == "}"), default=0)
    bar = next((at for at in range(opening, closing) if line[at].written in (":", "|")), 0)
    if not (opening and bar) or len(line) - closing > 3:
        return line
    return [*line[:opening], *line[opening + 1 : bar], line[bar]._replace(kind=";"), *line[bar + 1 : closing], line[-1]]


def _end_of_objective(line: TokenLine) -> int:
    ends = (",", ";", "opening", "and", "end")
    places = (at for at in outside_brackets(line) if not is_inner_comma(line, at))
    return next(
        at for at in places if line[at].kind in ends or (line[at].kind == "." and at > 1) or _is_connective(line, at)
    )


def _is_connective(line: TokenLine, at: int) -> bool:
    if line[at].text.lower() not in _CONNECTIVES or at < 3:
        return False
    return line[at - 1].kind == "name" and line[at - 2].kind in ("number", "+", "-", "*")


def _title(source: TextSource, above: list[TokenLine], end: int, has_lead_in: bool) -> str:
    """The words above the objective. One quoted text alone is the title exactly."""
    if len(above) == 1 and len(above[0]) == 2 and above[0][0].is_quoted:
        tag(above[0], Tag.MARKUP)
        return above[0][0].text
    stop = source.origin(end)
    written = source.text[:stop].split("\n")
    starts = accumulate((len(line) + 1 for line in written), initial=0)
    plain = [source.padded[at : min(after - 1, stop)].replace(PAD, "") for at, after in pairwise(starts)]
    lines = [
        code if _MARKUP.search(text) else _TITLE_COMMENT.sub("", text)
        for text, code in zip(written, plain, strict=True)
        if code.strip(" {\v")
    ]
    if lines and _LEAD_IN.fullmatch(lines[-1].strip()) and (has_lead_in or "objective" in lines[-1].lower()):
        lines.pop()
    return printable(" ".join(" ".join(lines).split()))


def check_tags(sense: Token) -> None:
    """Refuse a `<b>` below the title that nothing closes, since it may be part of a name."""
    source = sense.source
    start = source.origin(sense.start)
    if tag := next((tag for tag in lone_tags(source.text) if tag.start() > start), None):
        hint = f'Delete it, or put the name that holds it in double quotes: "{tag[0]}x".'
        place = place_at(source.text, tag.start(), source.name)
        raise InputError(f'"{tag[0]}" could be half of a pair of HTML tags, or part of a name', place, hint)
