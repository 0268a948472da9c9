"""The colour and the mark that a role gets. Each format draws them in its own way."""

from typing import Literal

from tableau_tui.document.blocks import Role, Table
from tableau_tui.document.picture import Area, Shade

_COLOURS = {Role.BAD: "bad", Role.GOOD: "good", Role.NOTE: "note", Role.QUIET: "quiet", Role.BASIC: "basic"}
_STRENGTHS = {Shade.RELAXATION: 0.14, Shade.REGION: 0.26, Shade.REMOVED: 0.2, Shade.CONE: 0.3, Shade.KEPT: 0.18}


def colour_of(role: Role) -> str:
    """The name of a role's colour. The stylesheet and the LaTeX macros give each name its value."""
    return next((name for known, name in _COLOURS.items() if known in role), "plain")


def strength_of(area: Area) -> float:
    """The share of its role's colour in an area's tint. The rest is the background's."""
    return round(_STRENGTHS[area.shade] * area.depth, 2)


def has_header(table: Table) -> bool:
    return bool(table.lines) and any(Role.HEADER in column.cells[0].role for column in table.columns)


def is_flagged(role: Role) -> bool:
    """Whether a cell gets a `!`. A red one does, unless it has one of the other marks."""
    return Role.BAD in role and not mark_of(role)


def mark_of(role: Role) -> Literal["pivot", "enters", "leaves"] | None:
    """The three cells that get a symbol: the pivot, and the names of its column and its row."""
    if Role.PIVOT in role:
        return "pivot"
    if (Role.ENTERING | Role.HEADER) in role:
        return "enters"
    return "leaves" if (Role.LEAVING | Role.BASIC) in role else None
