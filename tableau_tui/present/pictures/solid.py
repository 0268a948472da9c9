"""A region in space, as a solid with shaded faces seen from afar. Each axis has a scale of its own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from math import cos, hypot, radians, sin
from operator import mul, or_

from sympy import Rational

from tableau_tui.analysis.geometry.polytope import Polytope, Vector, cut
from tableau_tui.document.picture import Area, Dot, Label, LegendEntry, Mark, Pen, Picture, Point, Stroke
from tableau_tui.document.prose import joined
from tableau_tui.document.roles import Role
from tableau_tui.present import notation
from tableau_tui.present.pictures import frame
from tableau_tui.present.pictures.labels import boundary_label, corner_labels
from tableau_tui.present.pictures.plane_shapes import in_turn, middle
from tableau_tui.present.pictures.scene import Placer, Scene

_AROUND, _ABOVE, _STEP = 30, 22, 15
"""Degrees: the first viewpoint, and a step of turning."""
_AXIS_LENGTH = 1.22
_MOST_CORNERS_MARKED = 24
_DEPTHS = (0.65, 0.95, 1.25, 1.55, 1.85)


@dataclass(frozen=True)
class _Camera:
    right: tuple[float, ...]
    up: tuple[float, ...]
    towards: tuple[float, ...]
    """From the solid to the eye."""
    low: Point = (0, 0)
    size: Point = (1, 1)

    @staticmethod
    def turned(turn: tuple[int, int]) -> "_Camera":
        around, above = radians((_AROUND + _STEP * turn[0]) % 360), radians((_ABOVE + _STEP * turn[1]) % 360)
        x, y = cos(around), sin(around)
        up = -x * sin(above), -y * sin(above), cos(above)
        return _Camera((-y, x, 0), up, (x * cos(above), y * cos(above), sin(above)))

    def fitting(self, points: Sequence[Sequence[float]]) -> "_Camera":
        xs, ys = zip(*map(self.see, points), strict=True)
        return replace(self, low=(min(xs), min(ys)), size=(max(xs) - min(xs), max(ys) - min(ys)))

    def see(self, point: Sequence[float]) -> Point:
        x, y = sum(map(mul, self.right, point)), sum(map(mul, self.up, point))
        return (x - self.low[0]) / self.size[0], (y - self.low[1]) / self.size[1]


def solid_picture(scene: Scene, turn: tuple[int, int]) -> tuple[Picture, Placer]:
    box, shape = scene.box, scene.shape
    other = scene.before.region if scene.before else scene.branching.whole if scene.branching else scene.region
    other_shape = other.within(box) if other.boundaries != scene.region.boundaries else shape
    points = [*shape.vertices, *other_shape.vertices, *scene.visited, scene.here]
    least = map(min, zip(*points, strict=True))
    zero = (Fraction(0),) * 3
    origin = frame.unit(box, zero if box.holds(zero) else tuple(least))
    tips = [tuple(_AXIS_LENGTH if at == axis else origin[at] for at in range(3)) for axis in range(3)]
    shown = [origin, *tips, *(frame.unit(box, point) for point in points)]
    camera = _Camera.turned(turn).fitting(shown)
    if scene.reach and not all(0 <= value <= 1 for value in camera.see(frame.unit(box, scene.reach))):
        camera = _Camera.turned(turn).fitting([*shown, frame.unit(box, scene.reach)])

    def place(point: Vector) -> Point:
        return camera.see(frame.unit(box, point))

    def outline(solid: Polytope, pen: Pen, role: Role) -> list[Stroke]:
        return [Stroke(place(solid.vertices[a]), place(solid.vertices[b]), pen, role) for a, b, _ in solid.edges]

    strokes = [Stroke(camera.see(origin), camera.see(tip), Pen.FAINT, Role.QUIET) for tip in tips]
    names = notation.maths(scene.region.axes)
    labels = [Label(name, (camera.see(tip),), Role.HEADER) for name, tip in zip(names, tips, strict=True)]
    corners = [place(vertex) for vertex in shape.vertices]
    solid = reduce(or_, shape.tight, 0)
    facing = [
        solid >> at & 1 and sum(map(mul, frame.normal(box, face), camera.towards)) < 0
        for at, face in enumerate(shape.faces)
    ]
    front = sum(1 << at for at, seen in enumerate(facing) if seen)
    for a, b, faces in shape.edges:
        pen = Pen.FAINT if shape.on_box(faces) else Pen.EDGE if faces & front else Pen.HIDDEN
        strokes.append(Stroke(corners[a], corners[b], pen, Role.GOOD if pen is Pen.EDGE else Role.QUIET))
    now, legend = [], []
    if isinstance(value := scene.state.tableau.objective, Rational):
        now.append(LegendEntry(None, "now " + notation.equals(scene.words.z, notation.short(value))))
    if other_shape is not shape:
        strokes += outline(other_shape, Pen.FAINT, Role.QUIET)
        legend.append(LegendEntry(Pen.FAINT, "before the change" if scene.before else "whole relaxation", Role.QUIET))
    if scene.branching and (split := scene.branching.split):
        for side in split.values():
            strokes += outline(cut(box, [*scene.region.half_spaces, side, -side]), Pen.CONSTRAINT, Role.BAD)
        legend.append(LegendEntry(Pen.CONSTRAINT, "branch: " + joined(" or ", notation.maths(split)), Role.BAD))
    vertices = scene.region.vertices if len(scene.region.vertices) <= _MOST_CORNERS_MARKED else []
    vertices = list(filter(box.holds, vertices))
    on_faces = zip(shape.vertices, shape.tight, strict=True)
    in_sight = [vertex for vertex, on in on_faces if not shape.on_box(on) and (on & front or vertex == scene.here)]
    picture = Picture(
        scene.title,
        areas=_faces(scene, corners, front, camera),
        strokes=(*strokes, *scene.strokes(place)),
        dots=(*(Dot(place(vertex), Mark.CORNER, Role.GOOD) for vertex in vertices), *scene.dots(place)),
        labels=(*labels, *_face_labels(scene, corners, front), *corner_labels(scene, in_sight, place)),
        legend=scene.legend(now, *legend),
        caption=joined(" ", [*scene.remarks, "Each axis has its own scale."]),
        aspect=camera.size[0] / camera.size[1],
    )
    return picture, place


def _faces(scene: Scene, corners: list[Point], front: int, camera: _Camera) -> tuple[Area, ...]:
    """The faces in sight, lit from the upper left. Two that share an edge get different tints, so that it shows."""
    depths: dict[frozenset[int], float] = {}
    for at, face in enumerate(scene.shape.faces):
        on = frozenset(corner for corner, tight in enumerate(scene.shape.tight) if tight >> at & 1)
        if front >> at & 1 and len(on) > 2 and on not in depths:
            inward = frame.normal(scene.box, face)
            lit = sum(
                entry * (0.6 * right - up) for entry, right, up in zip(inward, camera.right, camera.up, strict=True)
            )
            wanted = 1.15 + 0.6 * lit / hypot(*inward)
            taken = {depth for other, depth in depths.items() if len(on & other) > 1}
            depths[on] = min((abs(depth - wanted) + _likeness(depth, taken), depth) for depth in _DEPTHS)[1]
    return tuple(Area(in_turn([corners[at] for at in on]), Role.GOOD, depth=depth) for on, depth in depths.items())


def _likeness(depth: float, others: set[float]) -> float:
    return sum(6 * max(0.55 - abs(depth - other), 0) for other in others)


def _face_labels(scene: Scene, corners: list[Point], front: int) -> list[Label]:
    """In the middle of each face that is in sight, its constraint and the variable that is 0 on it."""
    labels = []
    for at, boundary in enumerate(scene.region.boundaries, len(scene.box.sides)):
        face = [corner for corner, tight in zip(corners, scene.shape.tight, strict=True) if tight >> at & 1]
        if front >> at & 1 and len(face) > 2 and not boundary.equation:
            x, y = middle(face)
            spots = (x, y), *(((3 * x + far_x) / 4, (3 * y + far_y) / 4) for far_x, far_y in face[:6])
            label = boundary_label(scene, [boundary], spots)
            labels.append(replace(label, centred=True, role=label.role & ~Role.QUIET))
    return labels
