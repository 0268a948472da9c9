"""A Picture as shapes at their places on paper, which TikZ and SVG both draw.

Lengths are in points, with (0, 0) at the bottom left of the drawing.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise, product
from math import ceil, copysign, cos, dist, pi, sin
from typing import Literal

from tableau_tui.document.picture import (
    Area,
    Axis,
    Dot,
    Graph,
    LegendEntry,
    Mark,
    Pen,
    Picture,
    Point,
    Shade,
    Stroke,
    between,
    inside,
)
from tableau_tui.document.prose import InlineMath, Prose, spans_of
from tableau_tui.document.roles import Role
from tableau_tui.document.slices import sliced
from tableau_tui.render.graph_figure import NODE_HEIGHT, corners, on_paper
from tableau_tui.render.labels import LabelGrid, Position
from tableau_tui.render.marks import colour_of, strength_of
from tableau_tui.render.typeset import length, typeset

FONT_SIZE = 8
_WIDTH, _HEIGHT = 225, 150
_DIGIT = 4.4
_LONGEST_LABEL = 48
_ARROW = 14
"""The points at the end of an arc that are drawn as one straight arrow."""
_CELL = 3.2
"""The side of the squares on which labels are placed."""
_ROOM_FOR_LABELS = 60
_AXES_AT = -24, -9
"""Where the axes meet if labels need room between them and the drawing."""
_UNSPACED_SIGN = re.compile(r"(?<=\w)(?<![0-9]e)[-+≤≥=](?=\S)")
_PENS: dict[Pen, tuple[float, tuple[float, ...]]] = {
    Pen.FAINT: (0.4, (1, 1.5)),
    Pen.HIDDEN: (0.5, (2, 2)),
    Pen.CONSTRAINT: (0.45, ()),
    Pen.LATTICE: (1.5, ()),
    Pen.LEVEL: (0.8, (4, 2.5)),
    Pen.EDGE: (0.9, ()),
    Pen.NORMAL: (0.6, ()),
    Pen.GRADIENT: (0.8, ()),
    Pen.GUIDE: (0.9, (0.9, 1.9)),
    Pen.COMPARISON: (1.4, (4, 3.5)),
    Pen.ELLIPSE: (1.1, ()),
    Pen.CUT: (1.4, ()),
    Pen.PATH: (1.7, ()),
    Pen.MOVE: (1.7, ()),
    Pen.ENTERING: (1.2, (3, 2)),
}
_Bounds = tuple[float, float, float, float]


@dataclass(frozen=True)
class Polygon:
    corners: tuple[Point, ...]
    colour: str
    fill: Literal["tint", "solid", "paper", "blank"]
    """One that is filled with the paper's colour has an outline, unless it is blank."""
    strength: float = 1
    """The share of its colour in a tint."""


@dataclass(frozen=True)
class Segment:
    start: Point
    end: Point
    colour: str
    width: float = 0.45
    dashes: tuple[float, ...] = ()
    via: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Disc:
    at: Point
    radius: float
    colour: str
    hollow: bool = False


@dataclass(frozen=True)
class Text:
    at: Point
    text: str
    colour: str
    anchor: Literal["start", "middle", "end"] = "middle"


Shape = Polygon | Segment | Disc | Text


@dataclass(frozen=True)
class Figure:
    shapes: Sequence[Shape]
    box: _Bounds
    """Left, bottom, right and top."""


def figure(picture: Picture) -> Figure:
    if picture.graph:
        return _graph(picture.graph)
    width = min(_WIDTH, _HEIGHT * picture.aspect * 1.25) if picture.aspect else _WIDTH

    def place(point: Point) -> Point:
        x, y = inside(point)
        return x * width, y * _HEIGHT

    shapes: list[Shape] = [_tint(replace(area, corners=tuple(map(place, area.corners)))) for area in picture.areas]
    corner = _AXES_AT if any(label.outside for label in picture.labels) else (0, 0)
    if picture.axes:
        shapes += _axes(*picture.axes, width, corner)
    for stroke in sorted(picture.strokes, key=lambda stroke: stroke.pen.value):
        start, *via, end = map(place, stroke.points)
        shapes += _stroke(replace(stroke, start=start, end=end, via=tuple(via)))
    for dot in sorted(picture.dots, key=lambda dot: dot.mark.value):
        shapes += _dot(Dot(place(dot.at), dot.mark, dot.role))
    shapes += _labels(picture, place, width, corner)
    taken = [_box(shape) for shape in shapes if isinstance(shape, Text)]
    left, bottom, right, top = zip((-5, -5, width + 5, _HEIGHT + 5), *taken, strict=True)
    return Figure(shapes, (min(left), min(bottom), max(right), max(top)))


def _graph(graph: Graph) -> Figure:
    paper = on_paper(graph, lambda text: _DIGIT * len(_cut(text)))
    shapes: list[Shape] = []
    for arc, line in zip(graph.arcs, paper.lines, strict=True):
        points = list(corners(line[:-_ARROW]))
        shapes += (shape for ends in pairwise(points) for shape in _stroke(Stroke(*ends, arc.pen, arc.role)))
        shapes += _stroke(Stroke(points[-1], line[-1], arc.pen, arc.role, arrow=True), 0)
    for arc, (x, y) in zip(graph.arcs, paper.labels, strict=True):
        text = Text((x, y), _cut(arc.wordings[0].join(arc.marks)), colour_of(arc.role))
        left, _, right, _ = _box(text)
        shapes += [Polygon(((left, y - 5), (right, y - 5), (right, y + 5), (left, y + 5)), "plain", "blank"), text]
    for node, (x, y), half in zip(graph.nodes, paper.centres, paper.half_widths, strict=True):
        turns = [(cos(at * pi / 16), sin(at * pi / 16)) for at in range(32)]
        outline = [
            (x + half * copysign(abs(a) ** 0.5, a), y + NODE_HEIGHT * copysign(abs(b) ** 0.5, b)) for a, b in turns
        ]
        shapes.append(Polygon(tuple(outline), colour_of(node.role), "paper"))
        shapes.append(Text((x, y + 5), _cut(f"{node.name} {node.amount}".strip()), colour_of(node.role)))
        shapes.append(Text((x, y - 5), _cut(node.note), colour_of(Role.QUIET)))
    xs, ys = zip(
        *(corner for shape in shapes if isinstance(shape, Polygon) for corner in shape.corners),
        *chain(*paper.lines),
        strict=True,
    )
    return Figure(shapes, (min(xs) - 3, min(ys) - 3, max(xs) + 3, max(ys) + 3))


def sample(entry: LegendEntry) -> Figure:
    """What stands before an entry of the legend."""
    shapes: list[Shape] = []
    if isinstance(entry.sample, Mark):
        shapes += _dot(Dot((8, 3), entry.sample, entry.role))
    elif isinstance(entry.sample, Pen):
        shapes += _stroke(
            Stroke((0, 3), (16, 3), entry.sample, entry.role, entry.sample in (Pen.MOVE, Pen.GRADIENT, Pen.NORMAL)), 0
        )
    elif entry.sample:
        shapes.append(_tint(Area(((1, -1), (15, -1), (15, 7), (1, 7)), entry.role, entry.sample)))
    return Figure(shapes, (0, -1, 16, 7))


def _tint(area: Area) -> Polygon:
    return Polygon(area.corners, colour_of(area.role), "tint", round(0.8 * strength_of(area), 2))


def _stroke(stroke: Stroke, clearance: float = 3) -> Iterator[Shape]:
    """The shapes of a line. An arrow stops short of its end, where a mark may be."""
    (width, dashes), colour, size = _PENS[stroke.pen], colour_of(stroke.role), dist(stroke.start, stroke.end)
    head = 4 + 2 * width
    if stroke.via:
        yield Segment(stroke.start, stroke.end, colour, width, dashes, stroke.via)
    elif size < 0.01:
        yield Disc(stroke.start, width, colour)
    elif not stroke.arrow or size < head + clearance:
        yield Segment(stroke.start, stroke.end, colour, width, dashes)
    else:
        tip, (x, y) = (between(stroke.end, stroke.start, back / size) for back in (clearance, clearance + head))
        dx, dy = 0.4 * (tip[0] - x), 0.4 * (tip[1] - y)
        yield Segment(stroke.start, (x, y), colour, width, dashes)
        yield Polygon((tip, (x - dy, y + dx), (x + dy, y - dx)), colour, "solid")


def _dot(dot: Dot) -> Iterator[Shape]:
    (x, y), colour = dot.at, colour_of(dot.role)
    if dot.mark in (Mark.NEXT, Mark.NEXT_INFEASIBLE):
        corners = (x - 3.5, y), (x, y - 3.5), (x + 3.5, y), (x, y + 3.5)
        yield Polygon(corners, colour, "solid" if dot.mark is Mark.NEXT else "paper")
    elif dot.mark in (Mark.LATTICE, Mark.COMPARISON):
        yield Polygon(((x - 2, y - 2), (x + 2, y - 2), (x + 2, y + 2), (x - 2, y + 2)), colour, "solid")
    elif dot.mark is Mark.BEST:
        rays = [(2 if at % 2 else 5, at * pi / 5) for at in range(10)]
        yield Polygon(tuple((x + size * sin(turn), y + size * cos(turn)) for size, turn in rays), colour, "solid")
    else:
        radius = {Mark.LATTICE_OUTSIDE: 0.9, Mark.CORNER: 1.2, Mark.VISITED: 2.2}.get(dot.mark, 3.3)
        yield Disc(dot.at, radius, colour, hollow=dot.mark in (Mark.VISITED, Mark.HERE_INFEASIBLE))
    if dot.mark is Mark.HERE_INFEASIBLE:
        yield from (Segment((x - 2.2, y - up), (x + 2.2, y + up), colour, 0.8) for up in (2.2, -2.2))


def _axes(across: Axis, up: Axis, width: float, corner: Point) -> Iterator[Shape]:
    quiet, (x, y) = colour_of(Role.QUIET), corner
    yield Segment(corner, (width, y), quiet)
    yield Segment(corner, (x, _HEIGHT), quiet)
    free = -100.0
    for at, text in across.ticks:
        tick = Text((at * width, y - 9), _cut(text), quiet)
        yield Segment((at * width, y), (at * width, y - 2.5), quiet)
        if _box(tick)[0] > free:
            free = _box(tick)[2]
            yield tick
    for at, text in up.ticks:
        yield Segment((x, at * _HEIGHT), (x - 2.5, at * _HEIGHT), quiet)
        yield Text((x - 5, at * _HEIGHT), _cut(text), quiet, "end")
    yield Text((width, y - 19), _cut(across.name), colour_of(Role.PLAIN), "end")
    yield Text((x - 5, _HEIGHT + 16), _cut(up.name), colour_of(Role.PLAIN), "start")


def _spaced(text: str) -> str:
    """A label with spaces around the signs of its formulas, without which they would not be set as mathematics."""
    spans = spans_of(_cut(text))
    return Prose(
        InlineMath(_UNSPACED_SIGN.sub(r" \g<0> ", span)) if isinstance(span, InlineMath) else span for span in spans
    )


def _cut(text: str) -> str:
    """The text on one line and no longer than a label may be, with its formulas kept."""
    spans = spans_of(text)
    if len(text) > _LONGEST_LABEL:
        *whole, last = sliced(text, 0, _LONGEST_LABEL - 1).spans
        spans = (*whole, type(last)(last + "…"))
    return Prose(type(span)(span.replace("\n", " ")) for span in spans)


def _box(text: Text) -> _Bounds:
    size = _DIGIT * length(typeset((text.text,))) + 3
    left = text.at[0] - size * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    return left, text.at[1] - 5.5, left + size, text.at[1] + 5.5


def _labels(picture: Picture, place: Callable[[Point], Point], width: float, corner: Point) -> Iterator[Shape]:
    """The labels, which may reach beyond the drawing on a side that has no axis."""
    left, below = (-corner[0], -corner[1]) if picture.axes else (_ROOM_FOR_LABELS, 4 * _CELL)
    top = _HEIGHT + 3 * _CELL
    columns, rows = ceil((left + width + _ROOM_FOR_LABELS) / _CELL), int((top + below) / _CELL) + 1

    def cell_at(point: Point) -> Position:
        x, y = place(point)
        return int((x + left) / _CELL), int((top - y) / _CELL)

    def cells_along(start: Point, end: Point) -> set[Position]:
        count = int(dist(place(start), place(end)) / 2) + 1
        return {cell_at(between(start, end, at / count)) for at in range(count + 1)}

    grid = LabelGrid(columns, rows, lambda text: ceil(_DIGIT * length(typeset((text,))) / _CELL), (2, 3))
    for area in picture.areas:
        if area.shade is Shade.REGION:
            outline = [cell for side in pairwise(area.corners + area.corners[:1]) for cell in cells_along(*side)]
            spans = ([x for x, y in outline if y == row] for row in range(rows))
            grid.add_region([(2 << max(xs)) - (1 << min(xs)) if xs else 0 for xs in spans])
    for stroke in picture.strokes:
        grid.add_line({cell for part in pairwise(stroke.points) for cell in cells_along(*part)}, stroke.pen)
    for column, row in (cell_at(dot.at) for dot in picture.dots if dot.mark is not Mark.LATTICE_OUTSIDE):
        grid.add_marks(product(range(column - 1, column + 2), range(row - 1, row + 2)))
    for text in grid.place([label.reworded(_spaced) for label in picture.labels], cell_at):
        x, y = (text.column + text.width / 2) * _CELL - left, top - (text.row + 1.5) * _CELL
        if not grid.is_over_the_region(text):
            half = text.width * _CELL / 2 - 1
            yield Polygon(
                ((x - half, y - 4), (x + half, y - 4), (x + half, y + 4), (x - half, y + 4)), "plain", "blank"
            )
        yield Text((x, y), text.text, colour_of(text.role))
