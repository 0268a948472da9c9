"""The characters of a picture. Each pair is the usual one, and then the one in ASCII."""

from math import atan2, pi

from tableau_tui.document.picture import Area, Mark, Pen, Shade
from tableau_tui.render.terminal.raster import is_flat

MARKS = {
    Mark.LATTICE_OUTSIDE: "++",
    Mark.CORNER: "•+",
    Mark.LATTICE: "■O",
    Mark.BEST: "★$",
    Mark.COMPARISON: "■S",
    Mark.VISITED: "○o",
    Mark.NEXT: "◆*",
    Mark.NEXT_INFEASIBLE: "◇!",
    Mark.HERE: "●@",
    Mark.HERE_INFEASIBLE: "⊗X",
}
FILLS = {Shade.RELAXATION: "˙`", Shade.REGION: "░.", Shade.REMOVED: "×x", Shade.CONE: "▒%", Shade.KEPT: "▒:"}
HEAVY = (Pen.LATTICE, Pen.ELLIPSE, Pen.CUT, Pen.PATH, Pen.MOVE)
DOTTED = (Pen.FAINT, Pen.HIDDEN, Pen.LEVEL, Pen.GUIDE, Pen.COMPARISON)
_FACES = (" ░▒", " .:")
_ARROWS = ("→↗↑↖←↙↓↘", ">>^<<<v>")
_POINTERS = ("▶▲◀▼", ">^<v")
_ASCII_PENS = {Pen.FAINT: "'", Pen.HIDDEN: "'", Pen.LATTICE: "O", Pen.LEVEL: "~", Pen.PATH: "#", Pen.MOVE: "="}
_ASCII_PENS |= {Pen.GUIDE: "*", Pen.COMPARISON: "=", Pen.ELLIPSE: "#", Pen.CUT: "%", Pen.ENTERING: "="}
_STRAIGHT = {Pen.FAINT: "┈┊", Pen.HIDDEN: "┈┊", Pen.LEVEL: "╌╎", Pen.LATTICE: "━┃", Pen.PATH: "━┃", Pen.MOVE: "═║"}
_STRAIGHT |= {Pen.GUIDE: "··", Pen.COMPARISON: "╍╏", Pen.ELLIPSE: "━┃", Pen.CUT: "━┃", Pen.ENTERING: "═║"}


def fill_of(area: Area, ascii_only: bool) -> str:
    """The character that fills an area where there is no colour."""
    if area.shade is Shade.REGION:
        return _FACES[ascii_only][(area.depth > 0.7) + (area.depth > 1.3)]
    return FILLS[area.shade][ascii_only]


def line_of(pen: Pen, across: float, down: float, ascii_only: bool) -> str:
    """The characters of a line that goes so many cells, for where it is at the top, middle and bottom of a cell."""
    flat, upright = is_flat(across, down, pen in DOTTED), abs(down) > 3 * abs(across)
    if ascii_only:
        slope = "|" if upright else "/\\"[across * down > 0]
        return _ASCII_PENS[pen] * 3 if pen in _ASCII_PENS else "--_" if flat and down else "---" if flat else slope * 3
    if pen is Pen.COMPARISON:
        return _STRAIGHT[pen][not flat] * 3
    if not (across and down):
        return _STRAIGHT.get(pen, "─│")[upright] * 3
    if pen in DOTTED:
        return "˙·." if flat else "···"
    return "¯─_" if flat else ("│" if upright else "╱╲"[across * down > 0]) * 3


def arrowhead(pen: Pen, across: float, down: float, ascii_only: bool) -> str:
    heads = (_POINTERS if pen is Pen.MOVE else _ARROWS)[ascii_only]
    return heads[round(atan2(-2 * down, across) / (2 * pi) * len(heads)) % len(heads)]
