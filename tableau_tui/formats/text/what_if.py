"""A change to a problem as one line of text, as the app, the command line and lesson files take it."""

import re
from collections.abc import Mapping

from tableau_tui.errors import InputError, Place
from tableau_tui.formats.numbers import read_number
from tableau_tui.formats.text.reader import read_text
from tableau_tui.formats.text.writer import in_quotes, row_line
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.lp.problem import Row
from tableau_tui.simplex.changes.what_if import AddRow, AddVariable, ChangeCost, ChangeRhs, WhatIf

KINDS: Mapping[str, type[WhatIf]] = {"cost": ChangeCost, "rhs": ChangeRhs, "variable": AddVariable, "row": AddRow}
"""Each kind of change by its first word. A saved file's exact form follows from this and from the kind's fields."""
EXAMPLES = 'Write "cost x1 = 4", "rhs c2 = 13", "row x1 + x2 <= 7" or "variable v: cost = 4, c1 = 1, c3 = 2".'
_NAME = r'"(?:[^"\\]|\\.)*"|[^\s"=:,][^"=:,]*?'
_SETTING = re.compile(rf"\s*({_NAME})\s*=\s*([^,]+?)\s*(?:,|$)")
_VARIABLE = re.compile(rf"({_NAME})\s*:(.*)")


def read_change(text: str, place: Place | None = None, *, version: int = 2) -> WhatIf:
    """The change in a line of text. `version` is the format version of the file that stores the line."""
    kind, _, rest = text.strip().partition(" ")
    try:
        if kind in ("cost", "rhs") and len(settings := _settings(rest)) == 1:
            [(name, value)] = settings
            return (ChangeCost if kind == "cost" else ChangeRhs)(_name(name, version), read_number(value))
        if kind == "variable" and (found := _VARIABLE.fullmatch(rest.strip())) and (settings := _settings(found[2])):
            cost = next((value for name, value in settings if name == "cost"), "0")
            entries = {_name(name, version): read_number(value) for name, value in settings if name != "cost"}
            column = {row: entry for row, entry in entries.items() if entry}
            return AddVariable(_name(found[1], version), read_number(cost), column)
        if kind == "row":
            return AddRow(_row(rest, version))
    except InputError as error:
        raise InputError(error.notice.cause, place, error.notice.hint) from None
    raise InputError("this is not a change that can be read", place, EXAMPLES)


def _settings(text: str) -> list[tuple[str, str]]:
    found = list(_SETTING.finditer(text))
    return [(each[1], each[2]) for each in found] if "".join(each[0] for each in found) == text else []


def _name(text: str, version: int) -> str:
    return read_text(f"max {text}", version=version).problem.names[0] if text.startswith('"') else text


def _row(text: str, version: int) -> Row:
    """The row in the text. It is read under a label, so that `x >= 0` is a row and no declaration."""
    named = re.match(rf"\s*(?:{_NAME})\s*:", text)
    rows = read_text(f"max 0\n{'' if named else 'new: '}{text}", version=version).problem.rows
    if len(rows) != 1:
        raise InputError("a change adds one row", hint=EXAMPLES)
    return rows[0] if named else Row("", rows[0].coefficients, rows[0].relation, rows[0].rhs, rows[0].far)


def write_change(move: WhatIf) -> str:
    match move:
        case ChangeCost():
            return f"cost {spelt(move.variable)} = {fraction_text(move.cost)}"
        case ChangeRhs():
            return f"rhs {spelt(move.row)} = {fraction_text(move.rhs)}"
        case AddVariable():
            entries = "".join(f", {spelt(row)} = {fraction_text(entry)}" for row, entry in move.entries.items())
            return f"variable {spelt(move.name)}: cost = {fraction_text(move.cost)}{entries}"
    assert isinstance(move, AddRow)
    return f"row {f'{in_quotes(move.row.name)}: ' * bool(move.row.name)}{row_line(move.row)}"


def spelt(name: str) -> str:
    return name if re.fullmatch(r"\w+", name) and name != "cost" else in_quotes(name)
