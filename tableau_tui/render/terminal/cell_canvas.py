"""A grid of character cells to draw on. In colour an area is a tint with edges of block characters."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from operator import itemgetter
from typing import NamedTuple

from rich.cells import cell_len

from tableau_tui.document.picture import Area, Dot, Label, Mark, Pen, Point, Shade, Stroke
from tableau_tui.document.roles import Role
from tableau_tui.render.labels import LabelGrid, Position
from tableau_tui.render.marks import strength_of
from tableau_tui.render.terminal import raster, symbols


class Tint(NamedTuple):
    """A role's colour, mixed with the background's. At a strength of 1 it is the role's own."""

    role: Role
    strength: float = 1


PAPER = Tint(Role.PLAIN, 0)
TintedText = tuple[str, Tint, Tint]
"""Characters, their colour, and the colour behind them."""
_BLANK = " ", PAPER, PAPER
_STRENGTH_OF_A_QUIET_LINE = 0.5
_STRAIGHT_WITHIN = 0.25
_ARROWS = (Pen.GRADIENT, Pen.NORMAL)
_ROWS_OF_A_SHORT_ARROW = 4
_NEAR = 1e-6


@dataclass(frozen=True)
class CellFrame:
    """The cells of a drawing. The unit square runs between the middles of its corner cells, less a margin each side."""

    width: int
    height: int
    left: int = 0
    right: int = 0
    ascii_only: bool = False
    tinted: bool = False

    def place(self, point: Point) -> Point:
        x, y = min(max(point[0], 0), 1), min(max(point[1], 0), 1)
        return round(self.left + x * (self.width - 1 - self.left - self.right), 6), round(
            (1 - y) * (self.height - 1), 6
        )

    def cell_at(self, point: Point) -> Position:
        x, y = self.place(point)
        return raster.nearest(x), raster.nearest(y)

    def places(self, points: Sequence[Point]) -> tuple[Point, ...]:
        """The corners of a polygon or the ends of a line. A level or upright side runs through the middles of cells."""
        places = [self.place(point) for point in points]
        sides = list(pairwise([*places, *places[:1]]))
        xs, ys = (
            {end[axis] for a, b in sides if abs(a[axis] - b[axis]) < _STRAIGHT_WITHIN for end in (a, b)}
            for axis in (0, 1)
        )
        return tuple((raster.nearest(x) if x in xs else x, raster.nearest(y) if y in ys else y) for x, y in places)


@dataclass(frozen=True)
class _Ground:
    """The areas of a picture, on which the rest is drawn."""

    rows: Sequence[Sequence[TintedText]]
    tints: Mapping[Position, Mapping[Tint, int]]
    """The mask of each tint in a cell."""
    region: Sequence[Sequence[int]]
    """For each part of the region, a bit for each cell that it reaches, by rows."""


@lru_cache(maxsize=8)
def _ground(grid: CellFrame, areas: tuple[Area, ...]) -> _Ground:
    rows = [[_BLANK] * grid.width for _ in range(grid.height)]
    tints: dict[Position, dict[Tint, int]] = {}
    region = []
    for area in areas:
        tint, reached = Tint(area.role, strength_of(area)), [0] * grid.height
        filled = symbols.fill_of(area, grid.ascii_only), Tint(area.role), PAPER
        whole = filled[0] if area.shade is Shade.REMOVED else " ", Tint(area.role), tint
        for (column, row), mask in raster.covered(grid.places(area.corners)).items():
            reached[row] |= (mask.bit_count() > 8) << column
            if not grid.tinted:
                if mask.bit_count() >= 32:
                    rows[row][column] = filled
            elif mask == raster.FULL:
                tints[column, row], rows[row][column] = {tint: mask}, whole
            else:
                under = tints.get((column, row), {PAPER: raster.FULL})
                masks = tints[column, row] = {other: part & ~mask for other, part in under.items()}
                masks[tint] = masks.get(tint, 0) | mask
                rows[row][column] = _two_coloured(masks)
        if area.shade is Shade.REGION:
            region.append(reached)
    return _Ground(rows, tints, region)


def _two_coloured(masks: Mapping[Tint, int]) -> TintedText:
    """A block character in the two tints that cover most of a cell."""
    first, second, *_ = *sorted(masks, key=lambda tint: -masks[tint].bit_count()), PAPER
    first, second = (second, first) if second == PAPER else (first, second)
    char, exchanged = raster.block_like(masks.get(first, 0) if first == PAPER else masks[second] ^ raster.FULL)
    return (char, second, first) if exchanged else (char, first, second)


class CellCanvas:
    def __init__(self, grid: CellFrame, areas: tuple[Area, ...]) -> None:
        self.grid, self._ground = grid, _ground(grid, areas)
        self._rows = [list(row) for row in self._ground.rows]
        self._sides = [
            side for area in areas if area.shade is Shade.REGION for side in pairwise(area.corners + area.corners[:1])
        ]
        self._blocks: dict[Position, tuple[Tint, int]] = {}
        self._marked: set[Position] = set()
        self._labels = LabelGrid(grid.width, grid.height, cell_len)
        for part in self._ground.region:
            self._labels.add_region(part)

    def draw(self, stroke: Stroke) -> None:
        """Draw a line. A cell has two colours, so the line takes its cells from those drawn before."""
        grid, pen, tint = self.grid, stroke.pen, Tint(stroke.role)
        if stroke.via:
            self._draw_curve(stroke)
            return
        start, end = grid.places((stroke.start, stroke.end))
        across, down = end[0] - start[0], end[1] - start[1]
        side = self._side_along(stroke) if grid.tinted and pen in (Pen.CONSTRAINT, Pen.EDGE) else None
        if side and pen is Pen.EDGE:
            return  # The tint ends there, which is a finer edge than any line.
        solid = pen not in symbols.DOTTED if grid.tinted else pen in symbols.HEAVY and not grid.ascii_only
        short_arrow = pen in _ARROWS and abs(down) <= _ROWS_OF_A_SHORT_ARROW and not raster.is_flat(across, down, False)
        blocks = bool(solid and across and down and not short_arrow)
        cells = raster.block_line(start, end) if blocks else raster.thin_line(start, end, pen in symbols.DOTTED)
        self._labels.add_line(cells, pen)
        if side:
            axis = int(abs(down) > abs(across))
            low, high = sorted(grid.cell_at(corner)[axis] for corner in side)
            cells = {cell: part for cell, part in cells.items() if not low <= cell[axis] <= high}
        if blocks:
            quiet = pen in _ARROWS or (pen is Pen.CONSTRAINT and (side or stroke.role is Role.QUIET))
            quiet = quiet or (pen is Pen.CUT and grid.tinted)
            self._draw_blocks(cells, Tint(stroke.role, _STRENGTH_OF_A_QUIET_LINE) if quiet else tint)
            return
        chars = symbols.line_of(pen, across, down, grid.ascii_only)
        for cell, level in cells.items():
            if grid.tinted or pen is not Pen.FAINT or self._rows[cell[1]][cell[0]] == _BLANK:
                self._put(cell, chars[level], tint)

    def point_along(self, stroke: Stroke) -> None:
        """An arrowhead in the last cell of the stroke that holds no mark."""
        cells = list(raster.thin_line(*self.grid.places((stroke.start, stroke.end))))
        if cell := next((cell for cell in reversed(cells) if cell not in self._marked), None):
            self._put(cell, self.arrowhead(stroke), Tint(stroke.role))
            self._marked.add(cell)

    def arrowhead(self, stroke: Stroke) -> str:
        (x, y), (far_x, far_y) = self.grid.place(stroke.start), self.grid.place(stroke.end)
        return symbols.arrowhead(stroke.pen, far_x - x, far_y - y, self.grid.ascii_only)

    def mark(self, dot: Dot) -> None:
        """Draw a dot. A label may cover an infeasible lattice point, and no other."""
        cell = self.grid.cell_at(dot.at)
        self._put(cell, symbols.MARKS[dot.mark][self.grid.ascii_only], Tint(dot.role))
        if dot.mark is not Mark.LATTICE_OUTSIDE:
            self._marked.add(cell)

    def write(self, labels: Sequence[Label]) -> None:
        self._labels.add_marks(self._marked)
        for placed in self._labels.place(labels, self.grid.cell_at):
            under = [self._behind((placed.column + at, placed.row)) for at in range(placed.width)]
            behind = max(under, key=under.count)
            ink = Tint(Role.PLAIN if placed.role is Role.QUIET and behind != PAPER else placed.role)
            cells = [(placed.text, ink, behind), *[("", ink, behind)] * (placed.width - 1)]
            self._rows[placed.row][placed.column : placed.column + placed.width] = cells

    def lines(self) -> list[list[TintedText]]:
        return [_runs(row) for row in self._rows]

    def _draw_curve(self, stroke: Stroke) -> None:
        places, tint = [self.grid.place(point) for point in stroke.points], Tint(stroke.role)
        if stroke.pen in symbols.HEAVY and not self.grid.ascii_only:
            strength = _STRENGTH_OF_A_QUIET_LINE if self.grid.tinted else 1
            self._draw_blocks(cells := raster.block_curve(places), Tint(stroke.role, strength))
        else:
            chars = symbols.line_of(stroke.pen, 2, 1, self.grid.ascii_only)
            for cell, level in (cells := raster.thin_curve(places)).items():
                self._put(cell, chars[level], tint)
        self._labels.add_line(cells, stroke.pen)

    def _draw_blocks(self, cells: Mapping[Position, int], tint: Tint) -> None:
        for cell, own in cells.items():
            under = self._blocks.get(cell)
            mask = own | under[1] if under and under[0] == tint else own
            self._blocks[cell] = tint, mask
            self._rows[cell[1]][cell[0]] = raster.QUADRANTS[mask], tint, self._behind(cell, raster.FULL ^ mask)

    def _put(self, cell: Position, char: str, tint: Tint) -> None:
        self._rows[cell[1]][cell[0]] = char, tint, self._behind(cell)

    def _behind(self, cell: Position, part: int = raster.FULL) -> Tint:
        """The tint that covers most of a part of a cell. A tie goes to the later one."""
        masks = self._ground.tints.get(cell)
        return max(reversed(list(masks)), key=lambda tint: (masks[tint] & part).bit_count()) if masks else PAPER

    def _side_along(self, stroke: Stroke) -> tuple[Point, Point] | None:
        """The side of the region that lies along a line, if one does."""
        (x, y), (far_x, far_y) = stroke.start, stroke.end
        for side in self._sides:
            if all(abs((far_x - x) * (b - y) - (far_y - y) * (a - x)) < _NEAR for a, b in side):
                return side
        return None


def _runs(cells: Iterable[TintedText]) -> list[TintedText]:
    runs = groupby(cells, key=itemgetter(1, 2))
    return [("".join([cell[0] for cell in run]), ink, behind) for (ink, behind), run in runs]
