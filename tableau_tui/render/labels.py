"""Where the labels of a picture go, on a grid of character cells or of small squares of paper.

Row 0 is at the top. A set of cells is kept as one integer for each row, with a bit for each column.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf

from tableau_tui.document.picture import Label, Pen, Point
from tableau_tui.document.prose import joined
from tableau_tui.document.roles import Role

Position = tuple[int, int]
"""A column and a row."""
_COST_OF_COVERING = {Pen.FAINT: 0.3, Pen.HIDDEN: 0.3, Pen.LEVEL: 0.6, Pen.GRADIENT: 6, Pen.PATH: 6, Pen.MOVE: 9}
_COST_OF_COVERING |= {Pen.GUIDE: 3, Pen.COMPARISON: 4, Pen.ELLIPSE: 4, Pen.CUT: 6}
_COST_OF_A_LINE, _COST_OF_THE_REGION, _COST_OF_A_NEIGHBOUR, _COST_OF_A_LATER_SPOT = 1.5, 1.5, 2, 0.2
_COST_OF_ANOTHER_LINE, _COST_OF_SHORTENING = 8, 2.5
_MOST_COST, _MOST_COST_OF_THE_SHORTEST = 6.0, 14.0


@dataclass(frozen=True)
class PlacedText:
    """One line of a label, with the cell at its top left."""

    text: str
    column: int
    row: int
    width: int
    role: Role


@dataclass(frozen=True)
class _Options:
    label: Label
    spots: Sequence[Position]
    wordings: Sequence[tuple[str, ...]]
    other_lines: Sequence[int]
    """For the label of a line, the cells of the other lines."""


class LabelGrid:
    """What is drawn, as labels see it. A character is `scale` cells across and down."""

    def __init__(self, width: int, height: int, measure: Callable[[str], int], scale: Position = (1, 1)) -> None:
        self._width, self._height, self._measure, self._scale = width, height, measure, scale
        self._marks, self._texts, self._region = ([0] * height for _ in range(3))
        self._parts: list[Sequence[int]] = []
        self._lines: list[dict[float, int]] = [{} for _ in range(height)]

    def add_region(self, rows: Sequence[int]) -> None:
        """The region, or one face of it."""
        self._parts.append(rows)
        self._region = [old | new for old, new in zip(self._region, rows, strict=True)]

    def add_line(self, cells: Iterable[Position], pen: Pen) -> None:
        cost = _COST_OF_COVERING.get(pen, _COST_OF_A_LINE)
        for column, row in cells:
            self._lines[row][cost] = self._lines[row].get(cost, 0) | 1 << column

    def is_over_the_region(self, text: PlacedText) -> bool:
        return any(
            cells & _span(text.column, text.width) for cells in self._region[text.row : text.row + self._scale[1]]
        )

    def add_marks(self, cells: Iterable[Position]) -> None:
        """Cells that no label may cover."""
        for column, row in cells:
            if column >= 0 and 0 <= row < self._height:
                self._marks[row] |= 1 << column

    def place(self, labels: Sequence[Label], cell_at: Callable[[Point], Position]) -> list[PlacedText]:
        """Each label gets room for its shortest wording, in order, and then each grows as far as it can."""
        options = [self._options(label, cell_at) for label in labels]
        placed = []
        for each in options:
            placed.append(self._best(each, each.wordings[-1], _MOST_COST_OF_THE_SHORTEST, shortest=True)[1])
            self._toggle(placed[-1])
        for at, each in enumerate(options):
            if placed[at] and len(each.wordings) > 1:
                self._toggle(placed[at])
                limit = _MOST_COST
                for lines in each.wordings[:-1]:
                    cost, texts = self._best(each, lines, limit, shortest=False)
                    if texts:
                        placed[at], limit = texts, cost - _COST_OF_SHORTENING
                    if limit <= 0:
                        break
                self._toggle(placed[at])
        return [text for texts in placed for text in texts]

    def _options(self, label: Label, cell_at: Callable[[Point], Position]) -> _Options:
        spots, others = list(dict.fromkeys(map(cell_at, label.spots))), []
        if label.outside and len(spots) > 1:
            (x, y), (far_x, far_y) = cell_at(min(label.spots)), cell_at(max(label.spots))
            others = [lines.get(_COST_OF_A_LINE, 0) for lines in self._lines]
            for row, cells in enumerate(others):
                if cells and y != far_y:
                    low, high = sorted(x + (far_x - x) * (row + side - y) / (far_y - y) for side in (-1, 1))
                    others[row] &= ~_span(max(int(low) - 1, 0), max(int(high) + 3 - max(int(low), 0), 0))
                elif row == y:
                    others[row] = 0
        return _Options(label, spots, _wordings(label), others)

    def _toggle(self, texts: Sequence[PlacedText]) -> None:
        for text in texts:
            for row in range(text.row, text.row + self._scale[1]):
                self._texts[row] ^= _span(text.column, text.width)

    def _best(
        self, options: _Options, lines: Sequence[str], limit: float, *, shortest: bool
    ) -> tuple[float, list[PlacedText]]:
        """The cheapest place for a wording and its cost, or no place if none costs less than the limit."""
        label, sizes = options.label, [self._measure(line) for line in lines]
        width, height, best = max(sizes), len(lines) * self._scale[1], None
        for rank, spot in enumerate(options.spots if 0 < width <= self._width else ()):
            if _COST_OF_A_LATER_SPOT * rank >= limit:
                break
            for x, y, penalty in self._around(spot, width, height, label.centred):
                cost = penalty + _COST_OF_A_LATER_SPOT * rank
                if cost < limit and 0 <= x <= self._width - width and 0 <= y <= self._height - height:
                    span, rows = _span(x, width), range(y, y + height)
                    if shortest or self._keeps_its_side(label, span, rows):
                        cost += self._cost(span, rows, label.outside)
                        cost += self._confusion(span, rows, options.other_lines) if cost < limit else 0
                        if cost < limit:
                            limit, best = cost, (x, y)
        if best is None:
            return limit, []
        return limit, [
            PlacedText(line, best[0] + (width - size) // 2, best[1] + at * self._scale[1], size, label.role)
            for at, (line, size) in enumerate(zip(lines, sizes, strict=True))
        ]

    def _around(self, spot: Position, width: int, height: int, centred: bool) -> Iterator[tuple[int, int, float]]:
        """The top left cells of a label at or beside a spot, each with how much worse it is than the best."""
        (column, row), gap = spot, self._scale[1] // 3
        x, y = min(max(column - width // 2, 0), self._width - width), row - height // 2
        yield x, y, 0 if centred else 1
        if not centred:
            for left in (column + 2 + gap, column - 1 - gap - width):
                yield left, y, 0
            for top in (row - height - gap, row + 1 + gap):
                yield x, top, 0.4
                yield column + 1 + gap, top, 0.6
                yield column - gap - width, top, 0.6

    def _keeps_its_side(self, label: Label, span: int, rows: range) -> bool:
        """Whether a label is clear of the region if it should be, and within one face if it names that."""
        if label.outside:
            return not any(self._region[row] & span for row in rows)
        if label.centred and self._parts:
            return any(all(part[row] & span == span for row in rows) for part in self._parts)
        return True

    def _confusion(self, span: int, rows: range, other_lines: Sequence[int]) -> float:
        """The cost of the other lines that run along a label, since it would seem to name one of them."""
        reach, near = self._scale[0], 0
        for cells in other_lines[max(rows[0] - reach, 0) : rows.stop + reach]:
            near |= cells & span
        return _COST_OF_ANOTHER_LINE * near.bit_count() / span.bit_count()

    def _cost(self, span: int, rows: range, outside: bool) -> float:
        """What a label would hide. It never covers a mark or touches a label, and is better not beside either."""
        across = self._scale[0]
        wider, covered, beside = span | span << across | span >> across, 0.0, False
        for row in rows:
            if self._marks[row] & span or self._texts[row] & wider:
                return inf
            for cost, cells in self._lines[row].items():
                covered += cost * (cells & span).bit_count()
            if outside:
                covered += _COST_OF_THE_REGION * (self._region[row] & span).bit_count()
            beside = beside or bool(self._texts[row] & (wider << across | wider >> across))
        beside = beside or any(self._texts[row] & span for row in (rows[0] - 1, rows.stop) if 0 <= row < self._height)
        return covered / across + _COST_OF_A_NEIGHBOUR * beside


def _span(column: int, width: int) -> int:
    return (1 << width) - 1 << column


def _wordings(label: Label) -> list[tuple[str, ...]]:
    """The ways to write a label, each as its lines, from the fullest to the shortest."""
    texts = label.text, *label.shorter
    detailed = [[(joined(" ", (text, label.detail)),), (text, label.detail)] for text in texts[:2] if label.detail]
    return [*(lines for pair in detailed for lines in pair), *((text,) for text in texts)]
