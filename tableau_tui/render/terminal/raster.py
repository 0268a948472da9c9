"""Polygons and lines as character cells. The results are kept, since most of a picture is the same as in the last.

A place is in cells, with whole numbers at their middles and row 0 at the top. The part of a cell that a shape covers
is a mask of eight by eight bits, with the top row lowest.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from math import ceil, floor

from tableau_tui.document.picture import Point
from tableau_tui.render.labels import Position

FULL = (1 << 64) - 1


def _rectangle(columns: range, rows: range) -> int:
    return sum(1 << 8 * row + column for row in rows for column in columns)


_QUARTERS = [_rectangle(range(x, x + 4), range(y, y + 4)) for y in (0, 4) for x in (0, 4)]
QUADRANTS = {
    sum(mask for at, mask in enumerate(_QUARTERS) if bits >> at & 1): char
    for bits, char in enumerate(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")
}
_BLOCKS = {
    **{_rectangle(range(8), range(8 - size, 8)): char for size, char in enumerate("▁▂▃▄▅▆▇", 1)},
    **{_rectangle(range(size), range(8)): char for size, char in enumerate("▏▎▍▌▋▊▉", 1)},
    **{mask: QUADRANTS[mask] for mask in (0, *_QUARTERS)},
}


def nearest(place: float) -> int:
    return floor(place + 0.5)


@lru_cache(maxsize=4096)
def block_like(mask: int) -> tuple[str, bool]:
    """The block character that is most like a mask, and whether its two colours must be exchanged."""
    _, exchanged, char = min(
        ((mask ^ shape ^ FULL * exchanged).bit_count(), exchanged, char)
        for shape, char in _BLOCKS.items()
        for exchanged in (False, True)
    )
    return char, exchanged


def covered(corners: tuple[Point, ...]) -> dict[Position, int]:
    """The mask of each cell that a convex polygon reaches."""
    sides = list(pairwise([*corners, *corners[:1]]))
    heights = [y for _, y in corners] or [0]
    cells: dict[Position, int] = {}
    for row in range(nearest(min(heights)), nearest(max(heights)) + 1):
        spans = []
        for line in range(8):
            y = row + (line - 3.5) / 8
            xs = [a + (c - a) * (y - b) / (d - b) for (a, b), (c, d) in sides if (b <= y) != (d <= y)]
            spans.append((nearest(8 * min(xs) + 4), nearest(8 * max(xs) + 4)) if xs else (0, 0))
        starts, stops = zip(*spans, strict=True)
        whole = range(ceil(max(starts) / 8), min(stops) // 8)
        for column in range(min((start for start, stop in spans if stop), default=0) // 8, ceil(max(stops) / 8)):
            if mask := FULL if column in whole else _mask(spans, 8 * column):
                cells[column, row] = mask
    return cells


def _mask(spans: list[tuple[int, int]], left: int) -> int:
    ends = ((max(start - left, 0), min(stop - left, 8)) for start, stop in spans)
    return sum((1 << stop) - (1 << start) << 8 * line for line, (start, stop) in enumerate(ends) if start < stop)


@lru_cache(maxsize=512)
def block_line(start: Point, end: Point) -> Mapping[Position, int]:
    """The masks of a line that is a quarter of a cell thick."""
    cells: dict[Position, int] = {}
    first, last = ((2 * x + 0.5, 2 * y + 0.5) for x, y in (start, end))
    for across, down in _steps(first, last, int(abs(end[1] - start[1]) > abs(end[0] - start[0]))):
        x, y = nearest(across), nearest(down)
        cells[x // 2, y // 2] = cells.get((x // 2, y // 2), 0) | _QUARTERS[x % 2 + y % 2 * 2]
    return cells


@lru_cache(maxsize=512)
def thin_line(start: Point, end: Point, dotted: bool = False) -> Mapping[Position, int]:
    """A line's cells in order, each with whether it passes through the top (0), the middle or the bottom (2)."""
    axis = int(not is_flat(end[0] - start[0], end[1] - start[1], dotted))
    return {(nearest(x), nearest(y)): min(int((y + 0.5) % 1 * 3), 2) for x, y in _steps(start, end, axis)}


def block_curve(points: Sequence[Point]) -> Mapping[Position, int]:
    """The masks of a curve that is a quarter of a cell thick."""
    cells: dict[Position, int] = {}
    for x, y in _passed([(2 * x + 0.5, 2 * y + 0.5) for x, y in points]):
        cells[x // 2, y // 2] = cells.get((x // 2, y // 2), 0) | _QUARTERS[x % 2 + y % 2 * 2]
    return cells


def thin_curve(points: Sequence[Point]) -> Mapping[Position, int]:
    """A curve's cells, each with whether it passes through the top (0), the middle or the bottom (2)."""
    return {cell: min(int((y + 0.5) % 1 * 3), 2) for cell, (_, y) in _passed(points).items()}


def _passed(points: Sequence[Point]) -> dict[Position, Point]:
    """The cells that a curve passes, each with a point of it there. One that only fills a corner is left out."""
    along = []
    for (x, y), (far_x, far_y) in pairwise(points):
        count = ceil(4 * max(abs(far_x - x), abs(far_y - y))) or 1
        along += [(x + (far_x - x) * at / count, y + (far_y - y) * at / count) for at in range(count + 1)]
    chain: list[tuple[Position, Point]] = []
    for (column, row), group in groupby(along, lambda point: (nearest(point[0]), nearest(point[1]))):
        if len(chain) > 1 and abs(chain[-2][0][0] - column) == abs(chain[-2][0][1] - row) == 1:
            chain.pop()
        within = list(group)
        chain.append(((column, row), within[len(within) // 2]))
    return dict(chain)


def is_flat(across: float, down: float, dotted: bool) -> bool:
    """Whether a line that goes so many cells needs a character in each column, and not just one in each row."""
    return abs(across) > (1 if dotted else 2.2) * abs(down)


def _steps(start: Point, end: Point, axis: int) -> Iterator[Point]:
    """A line's point at each whole step along an axis."""
    first, last, length = nearest(start[axis]), nearest(end[axis]), end[axis] - start[axis]
    way = 1 if first <= last else -1
    for at in range(first, last + way, way):
        part = min(max((at - start[axis]) / length, 0), 1) if length else 0
        yield start[0] + (end[0] - start[0]) * part, start[1] + (end[1] - start[1]) * part
