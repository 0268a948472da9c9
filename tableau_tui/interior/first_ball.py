"""The ball with which the ellipsoid method begins.

The ball of the theory is sure to hold every corner, and is far too large to draw. This one goes around a box, whose
sides come from the inequalities where they show one, and are guessed where they do not.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal

from tableau_tui.interior.decimals import Vector, moved
from tableau_tui.interior.inequalities import HalfSpace, length

_Sides = dict[tuple[int, int], Decimal]
"""Under a coordinate's place and a sign, the most that the coordinate times the sign can be."""

_MARGIN = Decimal("1.1")


@dataclass(frozen=True)
class FirstBall:
    centre: tuple[Decimal, ...]
    radius: Decimal
    guessed: _Sides
    """The sides of its box that are guesses."""

    @property
    def holds_region(self) -> bool:
        """Whether it is sure to hold every feasible point."""
        return not self.guessed

    def beyond_guess(self, place: Vector) -> bool:
        return any(sign * place[at] > most for (at, sign), most in self.guessed.items())


def first_ball(half_spaces: Sequence[HalfSpace], dimension: int) -> FirstBall:
    known = _implied_sides(half_spaces, dimension)
    intercepts = [abs(each.limit / entry) for each in half_spaces for entry in each.normal if entry and each.limit]
    # With more variables the corners lie further beyond the intercepts, and there is no picture to spoil.
    reach = max(intercepts, default=Decimal(1)) * max(2, dimension * (dimension - 1))
    guessed = {
        (at, sign): reach + max(-known.get((at, -sign), Decimal(0)), Decimal(0))
        for at in range(dimension)
        for sign in (1, -1)
        if (at, sign) not in known
    }
    sides = known | guessed
    middle = [(sides[at, 1] - sides[at, -1]) / 2 for at in range(dimension)]
    half_diagonal = length([(sides[at, 1] + sides[at, -1]) / 2 for at in range(dimension)]) or reach
    unit = Decimal(10) ** (half_diagonal.adjusted() - 1)
    centre = tuple((each / unit).to_integral_value() * unit for each in middle)
    radius = _MARGIN * half_diagonal + length(moved(centre, Decimal(-1), middle))
    return FirstBall(centre, (radius / unit).to_integral_value(ROUND_CEILING) * unit, guessed)


def _implied_sides(half_spaces: Sequence[HalfSpace], dimension: int) -> _Sides:
    """An inequality limits one of its variables once the others are limited on the side that would make room."""
    known: _Sides = {}
    while len(known) < 2 * dimension:
        found: _Sides = {}
        for each in half_spaces:
            terms = [(at, 1 if entry > 0 else -1, abs(entry)) for at, entry in enumerate(each.normal) if entry]
            for at, sign, size in terms:
                others = [((other, -its_sign), its_size) for other, its_sign, its_size in terms if other != at]
                if (at, sign) not in known and all(side in known for side, _ in others):
                    most = (each.limit + sum(known[side] * its_size for side, its_size in others)) / size
                    found[at, sign] = min(most, found.get((at, sign), most))
        if not found:
            break
        known |= found
    return known
