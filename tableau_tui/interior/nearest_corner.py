"""The corner of the region that is near a rounded point. The objective has no say in which it is."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from tableau_tui.interior.decimals import Vector, dot, moved
from tableau_tui.interior.inequalities import HalfSpace, length

NEGLIGIBLE = Decimal("1e-20")
"""Beside 1, what is smaller than this is taken for an error of rounding."""


@dataclass(frozen=True)
class NearestCorner:
    place: Vector
    tight: tuple[HalfSpace, ...]
    """Independent inequalities whose boundaries meet there. They are too few if the region holds a whole line."""
    directions: tuple[Vector, ...]
    """For each of them, the part of its normal that is at right angles to those before it."""

    def is_best(self, worsening: Vector) -> bool:
        """Whether the objective improves along none of the edges that leave the corner."""
        if len(self.tight) < len(self.place):
            return False
        rest, noise = worsening, NEGLIGIBLE * length(worsening)
        for each, direction in zip(reversed(self.tight), reversed(self.directions), strict=True):
            multiplier = -dot(rest, direction) / dot(each.normal, direction)
            if multiplier < -noise:
                return False
            rest = moved(rest, multiplier, each.normal)
        return True


def nearest_corner(half_spaces: Sequence[HalfSpace], place: Vector) -> NearestCorner:
    """Go to the nearest boundary, then within it to the nearest other one, and so on. A feasible point stays so."""
    tight, directions = [], []
    left = [(each, each.normal) for each in half_spaces]
    while left:
        nearest, direction = min(left, key=lambda pair: pair[0].room(place) / length(pair[1]))
        square = dot(direction, direction)
        place = moved(place, nearest.room(place) / square, direction)
        tight.append(nearest)
        directions.append(direction)
        left = [(each, moved(part, -dot(part, direction) / square, direction)) for each, part in left]
        left = [(each, part) for each, part in left if dot(part, part) > NEGLIGIBLE**2]
    return NearestCorner(place, tuple(tight), tuple(directions))
