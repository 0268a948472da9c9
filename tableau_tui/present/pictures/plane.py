"""A region in the plane."""

from dataclasses import replace
from functools import lru_cache, partial
from itertools import product
from math import dist, hypot

from tableau_tui.analysis.geometry.region import Boundary
from tableau_tui.document.picture import Axis, Dot, Label, LegendEntry, Mark, Pen, Picture, Point, Shade, Stroke, inside
from tableau_tui.document.prose import InlineMath, joined
from tableau_tui.document.roles import Role
from tableau_tui.present import notation
from tableau_tui.present.pictures import frame
from tableau_tui.present.pictures.labels import MOST_CORNERS, boundary_label, corner_labels
from tableau_tui.present.pictures.layers import layer_of
from tableau_tui.present.pictures.plane_shapes import Edge, areas_of, place_in, where_zero
from tableau_tui.present.pictures.scene import Scene

_MOST_LINES = 12
"""With more constraints than this, only those at the point and under the cursor are drawn beyond the region."""
_NEWEST = 3
"""So many of the latest branches and cuts are drawn all the same."""
_USUAL_ASPECT = 1.8
_ARROW = 0.2
_CLEARANCE = 0.1
_ARROW_SHIFTS = (0, 0.3, 0.6, 0.9)
"""Shares of the arrow that may lie on the worse side of the level line, where the better side has no room."""


def plane_picture(scene: Scene) -> Picture:
    box, shape, layer = scene.box, scene.shape, layer_of(scene)
    place = partial(place_in, box)
    corners = [place(vertex) for vertex in shape.vertices]
    areas = areas_of(box, shape.vertices, Role.GOOD, Shade.REGION)
    lines = _lines(scene)
    extended = {
        line: boundaries
        for line, boundaries in lines.items()
        if scene.extends_edges or not areas or scene.leaving in _variables(boundaries)
    }
    strokes = [
        Stroke(*segment, Pen.CONSTRAINT, scene.role_of(*_variables(boundaries)))
        for segment, boundaries in extended.items()
    ]
    strokes.sort(key=lambda stroke: -_rank(stroke.role))
    strokes += layer.strokes
    strokes += [Stroke(corners[a], corners[b], Pen.EDGE, Role.GOOD) for a, b, on in shape.edges if not shape.on_box(on)]
    if len(corners) == 1:
        strokes.append(Stroke(corners[0], corners[0], Pen.EDGE, Role.GOOD))
    path = scene.strokes(place)
    level, value = _level(scene, [(stroke.start, stroke.end) for stroke in path])
    legend = [LegendEntry(Pen.GRADIENT, "better")] if level else []
    if corners:
        name = scene.branching.name if scene.branching else "feasible"
        legend.append(LegendEntry(Shade.REGION if areas else Pen.EDGE, name, Role.GOOD))
    obstacles, outline = (*lines, *layer.sides), tuple(corners)
    labels = [Label(InlineMath(text), _spots(line, obstacles, ()), outside=True) for line, text in layer.sides.items()]
    for line, boundaries in lines.items():
        if spots := _spots(line, obstacles, outline, extended=line in extended):
            labels.append(_label(scene, boundaries, spots))
    vertices = [vertex for vertex, on in zip(shape.vertices, shape.tight, strict=True) if not shape.on_box(on)]
    dots = [Dot(place(vertex), Mark.CORNER, Role.GOOD) for vertex in vertices if len(vertices) <= MOST_CORNERS]
    ranges = zip(scene.region.axes, box.ranges, strict=True)
    across, up = (frame.axis(InlineMath(name), *ends) if name else Axis("") for name, ends in ranges)
    return Picture(
        scene.title,
        tuple(sorted([*areas, *layer.areas], key=lambda area: area.shade.value)),
        (*strokes, *level, *path),
        (*dots, *layer.dots, *scene.dots(place)),
        (*labels, *corner_labels(scene, vertices, place)),
        (across, up),
        scene.legend(value, *legend, *layer.legend),
        joined(" ", [*layer.remarks, *scene.remarks]),
    )


def _rank(role: Role) -> int:
    """A line's order of importance: the cursor's first, and then the branches and cuts."""
    return {Role.QUIET: 2, Role.PLAIN: 1}.get(role, 0)


def _lines(scene: Scene) -> dict[Edge, list[Boundary]]:
    """The lines that cross the frame, each with the boundaries that lie along it."""
    boundaries = [boundary for boundary in scene.region.boundaries if boundary.name]
    if len(boundaries) > _MOST_LINES:
        leaving = scene.leaving
        tight = [boundary for boundary in boundaries if boundary.name != leaving and not boundary.value(scene.here)]
        shown = [boundary for boundary in boundaries if boundary.name == leaving] + tight
        shown += [boundary for boundary in boundaries[::-1] if boundary.name in scene.added][
            :_NEWEST
        ] + boundaries * scene.region.empty
        boundaries = list(dict.fromkeys(shown))[:_MOST_LINES]
    lines: dict[Edge, list[Boundary]] = {}
    for boundary in boundaries:
        if segment := where_zero(scene.box, boundary.value):
            lines.setdefault(segment, []).append(boundary)
    return lines


def _variables(boundaries: list[Boundary]) -> list[str]:
    return [boundary.name for boundary in boundaries if not boundary.equation]


def _label(scene: Scene, boundaries: list[Boundary], spots: tuple[Point, ...]) -> Label:
    """A line's label. With no region to show it, an arrow says on which side the constraint holds."""
    side = ""
    if scene.region.empty and len(boundaries) == 1 and not boundaries[0].equation:
        x, y = frame.normal(scene.box, boundaries[0].value)
        side = "←→"[x > 0] if abs(x) > abs(y) * _USUAL_ASPECT else "↓↑"[y > 0]
    return replace(boundary_label(scene, boundaries, spots, side), outside=True)


@lru_cache(maxsize=128)
def _spots(
    line: Edge, obstacles: tuple[Edge, ...], corners: tuple[Point, ...], *, extended: bool = True
) -> tuple[Point, ...]:
    """Places for a line's label. The best are on the region's edge, and far from other lines."""
    others = [other for other in obstacles if other != line]
    ends = sorted(corner for corner in corners if _distance(corner, line) < 1e-9)

    def room(spot: Point) -> float:
        return min((_distance(spot, other) for other in others), default=0)

    on_edge = _along((ends[0], ends[-1]), 6) if len(ends) > 1 else []
    anywhere = _along(line, 16) if extended else []
    return tuple(spot for spots in (on_edge, anywhere) for spot in sorted(spots, key=room, reverse=True))


def _along(segment: Edge, parts: int) -> list[Point]:
    """The points that divide a segment into so many equal parts."""
    (x, y), (far_x, far_y) = segment
    return [(x + (far_x - x) * at / parts, y + (far_y - y) * at / parts) for at in range(1, parts)]


def _distance(point: Point, segment: Edge) -> float:
    (x, y), (far_x, far_y) = segment
    dx, dy, px, py = far_x - x, far_y - y, point[0] - x, point[1] - y
    share = min(max((px * dx + py * dy) / (dx * dx + dy * dy or 1), 0), 1)
    return hypot(px - share * dx, py - share * dy)


def _level(scene: Scene, path: list[Edge]) -> tuple[list[Stroke], list[LegendEntry]]:
    """The objective's level line through the point, and an arrow to its better side. Phase I has neither."""
    state, objective = scene.state, scene.region.objective
    if state.phase.number == 1 or any(map(state.tableau.value, state.basic_artificials)):
        return [], []
    value = objective(scene.here)
    segment = where_zero(scene.box, objective.less(value))
    equation = notation.equals(scene.words.own_z, frame.number_text(value))
    if segment is None:
        return [], [LegendEntry(None, equation + " everywhere")]
    x, y = frame.normal(scene.box, objective if state.problem.sense == "max" else -objective)
    scale = _ARROW / hypot(x / _USUAL_ASPECT, y)
    dx, dy = x * scale / _USUAL_ASPECT**2, y * scale
    here = place_in(scene.box, scene.here)

    def arrow(foot: Point, back: float) -> Edge:
        x, y = foot[0] - back * dx, foot[1] - back * dy
        return (x, y), (x + dx, y + dy)

    def penalty(option: tuple[Point, float]) -> tuple[bool, float]:
        foot, back = option
        ends = arrow(foot, back)
        along = [arrow(foot, back - share)[0] for share in (0, 0.25, 0.5, 0.75, 1)]
        gap = min(_distance(point, taken) for point in along for taken in [(here, here), *path])
        crowding = max(1 - gap / _CLEARANCE, 0)
        return any(end != inside(end) for end in ends), 2 * crowding + back + abs(dist(foot, here) - 0.25) / 2

    tail, tip = map(inside, arrow(*min(product(_along(segment, 8), _ARROW_SHIFTS), key=penalty)))
    strokes = [Stroke(*segment, Pen.LEVEL), Stroke(tail, tip, Pen.GRADIENT, arrow=True)]
    return strokes, [LegendEntry(Pen.LEVEL, "now " + equation)]
