"""A Picture in character cells: tinted blocks, characters that need no colour, or ASCII."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from rich.cells import cell_len, set_cell_size

from tableau_tui.document.picture import Area, Axis, LegendEntry, Mark, Pen, Picture, Point, Shade
from tableau_tui.document.roles import Role
from tableau_tui.errors import printable
from tableau_tui.render.ascii import to_ascii
from tableau_tui.render.marks import strength_of
from tableau_tui.render.terminal.cell_canvas import PAPER, CellCanvas, CellFrame, Tint, TintedText
from tableau_tui.render.terminal.graph import graph_lines
from tableau_tui.render.terminal.symbols import DOTTED, FILLS, MARKS, arrowhead, line_of
from tableau_tui.render.terminal.text_line import TextLine

_Line = list[TintedText]
_LATTICE = (Mark.LATTICE, Mark.LATTICE_OUTSIDE)
_NEXT = (Mark.NEXT, Mark.NEXT_INFEASIBLE, Pen.MOVE)
_LEAST_HEIGHT_WITH_TITLE = 16
_LONGEST_NAME = 10
_MOST_STRETCH = 1.5
_WIDEST_REGION = 4
"""In columns for each row."""
_GAP = "  "


@dataclass(frozen=True)
class Plotted:
    """A picture's lines, and the cells at two corners of its unit square."""

    runs: list[list[TintedText]]
    top_left: tuple[int, int]
    bottom_right: tuple[int, int]

    @property
    def lines(self) -> list[TextLine]:
        return [[(text, ink.role) for text, ink, _ in line] for line in self.runs]

    def point_at(self, column: int, row: int) -> Point:
        """The middle of a cell, which is outside the unit square if the cell is outside the drawing."""
        (left, top), (right, bottom) = self.top_left, self.bottom_right
        return (column - left) / max(right - left, 1), (bottom - row) / max(bottom - top, 1)


def plot_lines(picture: Picture, width: int, height: int, *, ascii_only: bool = False) -> list[TextLine]:
    return plotted(picture, width, height, ascii_only=ascii_only).lines


def graph_plot(picture: Picture, width: int, *, ascii_only: bool = False) -> list[TextLine]:
    """A picture of a graph, in as many lines as it needs."""
    assert picture.graph
    lines = graph_lines(picture.graph, width, partial(_plain, ascii_only=ascii_only), ascii_only)
    if lines is None:
        return [[(_cut("There is no room to draw the network.", width, ascii_only), Role.QUIET)]]
    legend = _legend_lines(picture.legend, 0, width, CellFrame(width, 1, ascii_only=ascii_only))
    return [*lines, *([(text, ink.role) for text, ink, _ in line] for line in legend)]


def plotted(picture: Picture, width: int, height: int, *, ascii_only: bool = False, tinted: bool = False) -> Plotted:
    """Exactly `height` lines of `width` cells. The words have a fixed share, so the drawing keeps its size.

    `tinted` is for a screen that can mix colours. Without it, the characters alone tell everything apart.
    """
    head: list[_Line] = []
    if picture.title and height >= _LEAST_HEIGHT_WITH_TITLE:
        head.append([_run(_cut(_plain(picture.title, ascii_only), width, ascii_only), Role.HEADER)])
    share = 1 if height < 10 else 2 if height < 14 else 3 if height < 26 else 4
    whole = CellFrame(max(width, 1), max(height - len(head) - share, 2), 0, 0, ascii_only, tinted and not ascii_only)
    canvas, body = (_with_axes if picture.axes else _without_axes)(picture, whole)
    grid = canvas.grid
    foot = _legend_and_caption(_as_drawn(picture, canvas), width, share, grid)
    lines = [_fitted(line, width) for line in [*head, *body, *foot][: max(height, 0)]]
    top_left = width - grid.width + grid.left, len(head)
    return Plotted(lines, top_left, (width - 1 - grid.right, len(head) + grid.height - 1))


def _run(text: str, role: Role = Role.PLAIN) -> TintedText:
    return text, Tint(role), PAPER


def _fitting(picture: Picture, grid: CellFrame) -> Picture:
    """The picture, less its integer points if two would share a cell."""
    lattice = [grid.cell_at(dot.at) for dot in picture.dots if dot.mark in _LATTICE]
    if len(set(lattice)) == len(lattice):
        return picture
    return replace(
        picture,
        dots=tuple(dot for dot in picture.dots if dot.mark not in _LATTICE),
        legend=tuple(entry for entry in picture.legend if entry.sample not in _LATTICE),
        caption=f"No room for the integer points. {picture.caption}".strip(),
    )


def _paint(picture: Picture, grid: CellFrame) -> CellCanvas:
    plain = partial(_plain, ascii_only=grid.ascii_only)
    labels = tuple(label.reworded(plain) for label in picture.labels)
    return _painted(Picture("", tuple(picture.areas), tuple(picture.strokes), tuple(picture.dots), labels), grid)


@lru_cache(maxsize=24)
def _painted(picture: Picture, grid: CellFrame) -> CellCanvas:
    """A finished canvas, which is kept since the cursor goes to and fro among a few pivots."""
    canvas = CellCanvas(grid, picture.areas)
    strokes = sorted(picture.strokes, key=lambda stroke: stroke.pen.value)
    dots = sorted(_fitting(picture, grid).dots, key=lambda dot: dot.mark.value)
    for stroke in strokes:
        canvas.draw(stroke)
    for dot in dots:
        canvas.mark(dot)
    for stroke in reversed(strokes):
        if stroke.arrow:
            canvas.point_along(stroke)
    canvas.write(picture.labels)
    return canvas


def _as_drawn(picture: Picture, canvas: CellCanvas) -> Picture:
    """The picture with the words for what was drawn, and the objective's own arrow in its legend."""
    picture = _fitting(picture, canvas.grid)
    head = next((canvas.arrowhead(stroke) for stroke in picture.strokes if stroke.pen is Pen.GRADIENT), "")
    legend = (
        replace(entry, sample=None, text=f"{head} {entry.text}") if entry.sample is Pen.GRADIENT else entry
        for entry in picture.legend
    )
    return replace(picture, legend=tuple(legend))


def _room_for_labels(picture: Picture, grid: CellFrame) -> int:
    """The columns that are kept free at a side, for labels that belong outside the region."""
    return grid.width // 8 if any(label.outside for label in picture.labels) else 0


def _without_axes(picture: Picture, grid: CellFrame) -> tuple[CellCanvas, list[_Line]]:
    """The drawing, centred and near its own aspect. A cell is about twice as high as it is wide."""
    across = round(2 * grid.height * picture.aspect * _MOST_STRETCH) if picture.aspect else grid.width
    margin = max(max(grid.width - max(across, 1), 0) // 2, _room_for_labels(picture, grid))
    canvas = _paint(picture, replace(grid, left=margin, right=margin))
    return canvas, canvas.lines()


def _with_axes(picture: Picture, grid: CellFrame) -> tuple[CellCanvas, list[_Line]]:
    assert picture.axes
    across, up = picture.axes
    name = _cut(_plain(up.name, grid.ascii_only), min(_LONGEST_NAME, grid.width // 4), grid.ascii_only)
    gutter = max(2, cell_len(name), *(len(text) for _, text in up.ticks)) + 1
    width, room = max(grid.width - gutter, 1), _room_for_labels(picture, grid)
    spare = max(width - room - _WIDEST_REGION * grid.height, 0) // 2 if room or picture.aspect else 0
    canvas = _paint(picture, replace(grid, width=width, height=grid.height - 1, left=spare, right=room + spare))
    zero = next((place for place, (_, text) in enumerate(up.ticks) if text == "0"), 0)
    ticks = up.ticks if 2 * len(up.ticks) < grid.height else up.ticks[zero % 2 :: 2]
    beside = {canvas.grid.cell_at((0, at))[1]: (text, Role.QUIET) for at, text in ticks}
    beside[0] = name, Role.HEADER
    lines: list[_Line] = []
    for row, line in enumerate(canvas.lines()):
        text, role = beside.get(row, ("", Role.PLAIN))
        lines.append([_run(" " * (gutter - 1 - cell_len(text)) + text + " ", role), *line])
    return canvas, [*lines, _ticks_below(across, canvas.grid, gutter)]


def _ticks_below(axis: Axis, grid: CellFrame, gutter: int) -> _Line:
    name = _cut(_plain(axis.name, grid.ascii_only), _LONGEST_NAME, grid.ascii_only)
    room, line = gutter + grid.width - cell_len(name), ""
    for at, text in axis.ticks:
        start = gutter + grid.cell_at((at, 0))[0] - (len(text) - 1) // 2
        if len(line) < start < room - len(text):
            line = line.ljust(start) + text
    return [_run(line.ljust(room), Role.QUIET), _run(name, Role.HEADER)]


def _legend_and_caption(picture: Picture, width: int, height: int, grid: CellFrame) -> list[_Line]:
    """The legend, with as many details as cost it no entry, and then the whole sentences of the caption that fit."""
    entries = picture.legend
    spare = 1 if picture.caption and height > 2 else 0
    for detailed in range(len(entries), -1, -1):
        lines = _legend_lines(entries, detailed, width, grid)
        if len(lines) <= height - spare:
            break
    if not any(entry.sample in _NEXT for entry in entries[: sum(map(len, lines[:height])) // 2]):
        lines = _legend_lines(_with_next_second(entries), 0, width, grid) if len(lines) > height else lines
    lines = lines[:height]
    sentences = _plain(picture.caption, grid.ascii_only).replace(". ", ".\n").splitlines()
    for count in range(len(sentences), 0, -1):
        wrapped = textwrap.wrap(" ".join(sentences[:count]), max(width, 1))
        if len(lines) + len(wrapped) <= height and max(map(cell_len, wrapped), default=0) <= width:
            lines += [[_run(line, Role.QUIET)] for line in wrapped]
            break
    return lines + [[] for _ in range(height - len(lines))]


def _with_next_second(entries: Sequence[LegendEntry]) -> Sequence[LegendEntry]:
    """The legend up to the next point, less the present value, which would be read as the next point's."""
    return [*entries[:1], *found] if (found := [entry for entry in entries[1:] if entry.sample in _NEXT]) else entries


def _legend_lines(entries: Sequence[LegendEntry], detailed: int, width: int, grid: CellFrame) -> list[_Line]:
    """Each entry is two runs: its sample and its words."""
    lines: list[_Line] = []
    used = width
    for place, entry in enumerate(entries):
        sample, ink = _sample(entry, grid)
        room, text = width - len(sample), _plain(entry.text, grid.ascii_only)
        whole = text + _plain(entry.detail, grid.ascii_only)
        text = whole if place < detailed and cell_len(whole) <= room else _cut(text, room, grid.ascii_only)
        if not lines or used + len(_GAP) + len(sample) + cell_len(text) > width:
            lines.append([])
            used = 0
        else:
            sample = _GAP + sample
        lines[-1] += [(sample, ink, PAPER), _run(text, entry.role)]
        used += len(sample) + cell_len(text)
    return lines


def _sample(entry: LegendEntry, grid: CellFrame) -> tuple[str, Tint]:
    """What stands before an entry's words, with a space after it."""
    sample, ink = entry.sample, Tint(entry.role)
    if isinstance(sample, Mark):
        return MARKS[sample][grid.ascii_only] + " ", ink
    if isinstance(sample, Pen):
        line = line_of(sample, 1, 0.1 * (sample in DOTTED), grid.ascii_only)[1]
        head = arrowhead(sample, 1, 0, grid.ascii_only) if sample in (Pen.MOVE, Pen.NORMAL) else line
        return f"{line}{head} ", ink
    if sample and grid.tinted and sample is not Shade.REMOVED:
        return "██ ", Tint(entry.role, strength_of(Area((), shade=sample)))
    return FILLS[sample][grid.ascii_only] * 2 + " " if sample else "", ink


def _plain(text: str, ascii_only: bool) -> str:
    text = printable(text).replace("\n", " ")
    return to_ascii(text.replace("←", "<").replace("→", ">")) if ascii_only else text


def _cut(text: str, width: int, ascii_only: bool) -> str:
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…~"[ascii_only]


def _fitted(line: _Line, width: int) -> _Line:
    fitted: _Line = []
    for text, ink, behind in line:
        if text and width > 0:
            size = cell_len(text)
            fitted.append((text if size <= width else set_cell_size(text, width), ink, behind))
            width -= size
    return [*fitted, _run(" " * width)] if width > 0 else fitted
