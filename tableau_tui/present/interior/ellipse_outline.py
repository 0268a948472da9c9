"""How an ellipsoid of any dimension looks on the page: its outline, the cut through it, and the half that is kept.

The ellipsoid is the image of the unit ball, whose axes are seen as `axes`. So its outline is the image of the great
circle that faces the eye, and a cut through its centre is the image of a cut through the ball's.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import cos, fsum, hypot, pi, sin
from operator import mul

from tableau_tui.document.picture import Point

_QUARTER = 16
"""The points drawn on a quarter of an ellipse."""
_NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class EllipseOutline:
    """The curve `centre + forward cos t + sideways sin t`. The half that is kept lies forward."""

    centre: Point
    forward: Point
    sideways: Point
    tilt: float
    """How far the cut is turned towards the eye: 0 if it is seen as a line, and 1 if it fills the outline."""

    @property
    def whole(self) -> list[Point]:
        return self._arc(0, 4)

    @property
    def cut(self) -> list[Point]:
        return self._arc(0, 4, self.tilt) if self.tilt else self._arc(1, 3, 0)[:: 2 * _QUARTER]

    @property
    def kept(self) -> list[Point]:
        return self._arc(-1, 1) + (self._arc(1, 3, self.tilt)[1:-1] if self.tilt else [])

    def _arc(self, first: int, last: int, depth: float = 1) -> list[Point]:
        """From one quarter turn to another, with `forward` shortened to a share of itself."""
        (x, y), (a, b), (c, d) = self.centre, self.forward, self.sideways
        turns = (at * pi / 2 / _QUARTER for at in range(first * _QUARTER, last * _QUARTER + 1))
        return [(x + depth * a * cos(t) + c * sin(t), y + depth * b * cos(t) + d * sin(t)) for t in turns]


def outline_of(centre: Point, axes: Sequence[Point], kept: Sequence[float] = ()) -> EllipseOutline:
    """`kept` is a unit vector with an entry for each axis, square to the cut and towards the half that is kept."""
    rows = list(zip(*axes, strict=True))
    in_sight = _orthonormal(rows)
    shares = [_dot(each, kept) for each in in_sight]
    seen = [_dot(shares, entries) for entries in zip(*in_sight, strict=True)]
    ways = _orthonormal([seen, *in_sight])
    forward, sideways, *_ = *((_dot(rows[0], way), _dot(rows[1], way)) for way in ways), (0.0, 0.0), (0.0, 0.0)
    hidden = 1 - _dot(shares, shares)
    return EllipseOutline(centre, forward, sideways, hidden**0.5 if hidden > _NEGLIGIBLE else 0)


def overlap(first: Sequence[Point], second: Sequence[Point]) -> list[Point]:
    """What two convex polygons share. The second's corners go anticlockwise."""
    corners = list(first)
    for (x, y), (far_x, far_y) in pairwise([*second, *second[:1]]):
        sides = [((far_x - x) * (b - y) - (far_y - y) * (a - x), a, b) for a, b in corners]
        corners = []
        for (side, a, b), (other, c, d) in pairwise([*sides, *sides[:1]]):
            corners += [(a, b)] * (side >= 0)
            if side * other < 0:
                corners.append((a + (c - a) * side / (side - other), b + (d - b) * side / (side - other)))
    return corners


def _dot(first: Iterable[float], second: Iterable[float]) -> float:
    return fsum(map(mul, first, second))


def _orthonormal(vectors: Iterable[Sequence[float]]) -> list[Sequence[float]]:
    """Unit vectors at right angles that span the same space, by Gram and Schmidt's process."""
    found: list[Sequence[float]] = []
    for vector in vectors:
        rest = vector
        for other in found:
            share = _dot(rest, other)
            rest = [entry - share * its for entry, its in zip(rest, other, strict=True)]
        if (size := hypot(*rest)) > _NEGLIGIBLE * hypot(*vector):
            found.append([entry / size for entry in rest])
    return found
