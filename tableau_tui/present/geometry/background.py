"""The picture of a step, as something to draw on and to point at."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import hypot
from typing import TypeVar

from tableau_tui.analysis.geometry.polytope import Affine, Box, Vector
from tableau_tui.analysis.geometry.region import NoRegion
from tableau_tui.document.picture import Pen, Point, Stroke
from tableau_tui.document.prose import joined, say
from tableau_tui.errors import Cannot
from tableau_tui.lp.numerals import as_rational
from tableau_tui.present.pictures import frame
from tableau_tui.present.pictures.cursor import choice_at
from tableau_tui.present.pictures.regions import FramedRegion, framed_at
from tableau_tui.present.pictures.scene import Placer, Scene
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import History

ASPECT = 1.05
"""The usual width of a picture over its height, by which angles and distances are judged."""
_WITHIN_REACH = 0.06
"""A press means what is within this share of the picture's height."""
_FINEST = 1000
_NO_REGION = {
    NoRegion.TOO_MANY_DIMENSIONS: "This needs a picture of the region, and only two or three variables can be drawn.",
    NoRegion.TOO_BIG: "This needs a picture of the region, and this problem is too big to draw.",
}
_Item = TypeVar("_Item")


def scene_at(history: History, entering: str | None = None, leaving: str | None = None) -> Scene:
    """The scene of the present step, with the cursor's pivot if one is given. Raises Cannot if there is no region."""
    framed = framed_at(history, history.here)
    if not isinstance(framed, FramedRegion):
        raise Cannot(_NO_REGION[framed])
    return framed.scene(history, history.here, choice_at(history.state, entering, leaving), None)


def in_box(scene: Scene, box: Box) -> Scene:
    return replace(scene, box=box, shape=scene.region.within(box))


def without(strokes: Iterable[Stroke], *pens: Pen) -> list[Stroke]:
    return [stroke for stroke in strokes if stroke.pen not in pens]


def point_at(box: Box, at: Point) -> Vector:
    """The point of a plane frame at a place in its unit square."""
    shares = (Fraction(share).limit_denominator(_FINEST) for share in at)
    return tuple(low + share * (high - low) for share, (low, high) in zip(shares, box.ranges, strict=True))


def gap(first: Point, second: Point) -> float:
    return hypot((first[0] - second[0]) * ASPECT, first[1] - second[1])


def gap_to_line(box: Box, function: Affine, at: Point) -> float:
    """How far a place is from the line on which a function is 0."""
    x, y = (entry * (high - low) for entry, (low, high) in zip(function.slope, box.ranges, strict=True))
    if not (size := max(abs(x), abs(y))):
        return float("inf")
    return float(min(abs(function(point_at(box, at))) / size, Fraction(10))) / hypot(
        float(x / size) / ASPECT, float(y / size)
    )


def within_reach(items: Sequence[_Item], distance: Callable[[_Item], float]) -> _Item | None:
    """The nearest item, if a press is near enough to mean it."""
    nearest = min(items, key=distance, default=None)
    return nearest if nearest is not None and distance(nearest) <= _WITHIN_REACH else None


def corner_near(scene: Scene, place: Placer, at: Point) -> Vector | None:
    corners = [corner for corner in scene.region.vertices if scene.box.holds(corner)]
    return within_reach(corners, lambda corner: gap(place(corner), at))


def screen_normal(box: Box, function: Affine) -> Point:
    """A function's slope as a step in the unit square that looks square to its lines, one height long."""
    x, y = frame.normal(box, function)
    length = hypot(x / ASPECT, y) or 1
    return x / ASPECT**2 / length, y / length


def point_text(words: Wording, scene: Scene, point: Vector) -> str:
    """A point's coordinates, such as `(2, 6)`."""
    values = (words.number(as_rational(value)) for value, name in zip(point, scene.region.axes, strict=True) if name)
    return say("$({})$", joined(", ", values))


def relaxation_note(words: Wording) -> str:
    note = "This leaves out that variables must be whole: it is about the relaxation."
    return note if words.state.problem.integers else ""
