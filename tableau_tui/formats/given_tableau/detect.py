"""Whether a text is a tableau or a dictionary, and not a problem."""

import re

from tableau_tui.errors import InputError
from tableau_tui.formats.given_tableau import words
from tableau_tui.formats.given_tableau.columns import label_of
from tableau_tui.formats.given_tableau.lost_blanks import short_row
from tableau_tui.formats.given_tableau.page import GivenText
from tableau_tui.formats.grids.blocks import Grid
from tableau_tui.formats.grids.ratios import RATIO_WORD
from tableau_tui.formats.reading import Likeness

_LONGEST = 50_000
_RELATION = re.compile(r"[<>]=|=[<>]|[≤≥⩽⩾≦≧]|\\[lg]eq?(?:slant)?(?![a-z])|&[lg]e;|\w ?[<>] ?[0-9]")
_SIGNS_ONLY = re.compile(r"[^-+=<>≤≥]*(?:>=|≥|\\geq?) *0\W*")
_BESIDE = re.compile(r"[^\w=]*\w+ *=[^=<>]*[|│(⇒→]")
_NO_LIMIT = re.compile(r"\b(?:entry|coeff)\W{0,4}[<>≤]|[|│&] *-?[0-9/]+ *(?:<=?|≤) *0(?![0-9./])")
_ROW = re.compile(r"[0-9][^0-9\n]+[0-9]")
_PROGRAM = re.compile(r"linprog|^(?:ROWS|COLUMNS)\b|^\s*(?:param|var|set) ", re.MULTILINE)
_ARRAY = re.compile(r"\b[bc]\W{0,3}(?:\^?\W?T\W?)? *(?:=|<-) *(?:[\[({]|\\begin|\\left|np\.)")
_STATEMENT = re.compile(
    r"\b(?:subject|such that|s\.t\b|st\b|free|unrestricted|urs|int(?:egers?)?|bin(?:ary)?|bounds|parameter)\b", re.I
)
_SENSE = re.compile(r"\b(?:m[aá]x|m[ií]n)", re.IGNORECASE)


def detect_tableau(text: str, has_suffix: bool) -> Likeness:
    """Anything that states a constraint of its own is left to the other formats."""
    if len(text) > _LONGEST or _PROGRAM.search(text) or _ARRAY.search(text):
        return Likeness.NONE
    has_ratios = bool(RATIO_WORD.search(text))
    for line in text.splitlines():
        # A dictionary may have a limit such as `x1 <= 4` beside an equation, and a ratio may be `-1 <= 0`.
        relation = _RELATION.search(line)
        is_ratio = has_ratios and _NO_LIMIT.search(line)
        if (
            relation
            and not is_ratio
            and not _SIGNS_ONLY.fullmatch(line)
            and not _BESIDE.match(line[: relation.start()])
        ):
            return Likeness.NONE
    if text.count("=") < 2 and not _ROW.search(text):
        return Likeness.NONE
    try:
        page = GivenText(text, "")
    except InputError:
        return Likeness.NONE
    if candidates := page.candidates():
        return max(_likeness(ways[0], page) for ways in candidates)
    return Likeness.PARTIAL if short_row(page) else Likeness.NONE


def _likeness(grid: Grid, page: GivenText) -> Likeness:
    rows = grid.rows
    inside = {row.line for row in rows}
    states = any(_STATEMENT.search(line) for line in page.written)
    has_goal = any(
        _SENSE.search(line) and not words.stated_sense(line) and re.search(r"[=+:]|[0-9] ?[a-z]\d?\b", line)
        for line in page.written
    )
    width = min(len(row.cells) for row in rows)
    lone = [[at for at, row in enumerate(rows) if row.cells[column].value] for column in range(width)]
    basic = {found[0] for found in lone if len(found) == 1}
    named = any(words.is_objective(label_of(row)) or label_of(row)[:2] in ("cj", "zj") for row in rows)
    if grid.dictionary or grid.system:
        is_alone = not any(
            "=" in line and at not in inside for at, line in enumerate(page.written) if not _SIGNS_ONLY.fullmatch(line)
        )
        if states or has_goal or len(basic) < len(rows):
            return Likeness.NONE
        if grid.system:
            opening = [re.match(r"\W*([zZP]) *[-+]", page.written[row.line]) for row in (rows[0], rows[-1])]
            named = any(opening) or "P" in grid.header
        has_sense = any(_SENSE.search(line) for line in page.written)
        if has_sense and all(words.is_objective(label_of(row)) for row in rows):
            return Likeness.PARTIAL  # It may be a problem that has only its objective.
        return Likeness.CERTAIN if named and (is_alone or not has_sense) else Likeness.NONE
    has_equations = any(row.line not in inside for each in page.systems for row in each.rows)
    if (has_goal and (has_equations or states)) or any(
        re.search(r"[0-9][a-z]\w* *[-+].*=", page.written[at]) for at in inside
    ):
        return Likeness.NONE
    is_labelled = any(label_of(row) in grid.header for row in rows if not words.is_objective(label_of(row)))
    if (len(basic) >= len(rows) - 1 and width > len(rows)) or (named and is_labelled):
        return Likeness.CERTAIN
    return Likeness.NONE if has_goal or states else Likeness.PARTIAL
