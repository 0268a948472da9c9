"""Whether a text is a transportation table, and not a model, a tableau or the table of a product mix."""

import re

from tableau_tui.formats.reading import Likeness, ReadingOptions
from tableau_tui.formats.table_source import TableSource
from tableau_tui.formats.transportation.assignment import is_assignment
from tableau_tui.formats.transportation.layout import headings_of, own_cost
from tableau_tui.formats.transportation.lines import joined, table_lines
from tableau_tui.formats.transportation.parts import label_length, parts_of, side_of
from tableau_tui.formats.transportation.remarks import is_charge_line

_MODEL = re.compile(
    r"(?m)[≤≥⩽⩾≦≧]|[<>]=|=[<>]|\\[lg]eq?(?:slant)?(?![a-z])|linprog|^\s*(?:param|var|set) |^(?:ROWS|COLUMNS)\b"
)
_FORMULA = re.compile(r"(?![eE]\+[0-9])[a-zA-Z]\w* *\+ *[\w.]|[\s,;][<>][\s,;]*[0-9]|[,;\t|&] *= *[,;\t|&]")
_OBJECTIVE = re.compile(
    r"(?i)\b(?:objective|profits?|costs?|revenues?|contribution|margin|prices?|m(?:ax|in)imi[sz]e|rhs)\b"
)
_RESOURCE = re.compile(r"(?i)\b(?:hours|minutes|time|resources?|ingredients?|nutrients?|materials?)\b")


def likeness(text: str) -> Likeness:
    if _MODEL.search(text):
        return Likeness.NONE
    lines = table_lines(TableSource(text, "", ReadingOptions()))
    parts = parts_of([line for line in lines if not is_charge_line(line)])
    if not parts.rows or any(_FORMULA.search(line.text) for line in lines):
        return Likeness.NONE
    if is_assignment(parts):
        return Likeness.CERTAIN
    headings = headings_of(parts)
    headed = [heading for heading in headings if heading.side]
    # A table with a column of production costs is still claimed, so that its error says what to do.
    has_demands = any(each.side == "demand" for each in parts.amount_lines)
    otherwise = Likeness.PARTIAL if has_demands and own_cost(parts) else Likeness.NONE
    # A product mix has a row or a column for its objective. Here only the corner and the title speak of costs.
    labels = [joined(line.filled[: label_length(line.filled)]) for line in parts.rows]
    names = [cell.text for each in headed[:1] for cell in each.line.filled[1:][0 if each.line.cells else -3 :]]
    if any(_OBJECTIVE.search(name) and not name.endswith(("=", ":")) for name in labels + names):
        return otherwise
    if any(_RESOURCE.search(each.line.text) for each in headed[:1]):
        return Likeness.NONE
    if not parts.amount_lines:  # The demands may be a short last row with no name.
        is_short = not labels[-1] and len(parts.rows[-1].filled) < len(parts.rows[0].filled)
        is_headed = any(each.is_in_columns and each.line.filled[-1].text.lower() == "supply" for each in headed)
        return Likeness.CERTAIN if is_short and is_headed else Likeness.NONE
    sides = {each.side for each in parts.amount_lines} | {each.side for each in headed}
    sides |= {side for each in headings if each.is_in_columns and (side := side_of(each.line.text))}
    if len(sides) == 2:
        return Likeness.CERTAIN
    has_objective = any(_OBJECTIVE.search(cell.text) for each in headings[:1] for cell in each.line.filled[-1:])
    return Likeness.PUNCTUATION if sides == {"demand"} and parts.rows[1:] and not has_objective else otherwise
