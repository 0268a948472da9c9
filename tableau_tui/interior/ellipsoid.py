"""The ellipsoid method with a sliding objective.

Each step cuts the ellipsoid through its centre, by an inequality that the centre breaks or else by the objective, and
takes the smallest ellipsoid around the half that is kept. So every optimal point of the first ball stays inside.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property

from tableau_tui.errors import InputError
from tableau_tui.interior.decimals import Vector, dot, moved, precision, to_decimal, value_at
from tableau_tui.interior.first_ball import FirstBall, first_ball
from tableau_tui.interior.inequalities import HalfSpace, Inequalities, inequalities_of, length, worsening_of
from tableau_tui.interior.nearest_corner import NEGLIGIBLE, NearestCorner, nearest_corner
from tableau_tui.lp.problem import Problem

MAX_DIMENSION = 10
"""The most variables that the equalities may leave. The number of steps grows with its square."""
MAX_SIZE = 40
"""The most rows, and the most variables."""
MAX_DIGITS = 24
"""The most powers of ten between the first radius and the distance from the origin to the nearest boundary off it."""
ACCURACY = Decimal("1e-6")
"""At a corner, the most by which the last centre and its objective are off, as a part of their sizes."""
TOLERANCE = Decimal("1e-8")
"""The shortest distance that counts, as a part of the distance from the origin to the nearest boundary off it."""

_PI = Decimal("3.14159265358979323846264338327950288")
_RUNAWAY_SHRINKING = 20


class EllipsoidEnding(Enum):
    CONTRADICTION = auto()
    """The equalities leave no feasible point, so there is no ellipsoid."""
    ONE_POINT = auto()
    """The equalities leave a single point."""
    CORNER = auto()
    """The boundaries that still pass through the ellipsoid meet at one corner, no edge from it improves, and the
    centre is close to it."""
    LEVEL = auto()
    """The centre is feasible, and the objective hardly varies across the ellipsoid."""
    EMPTY = auto()
    """The whole ellipsoid breaks one inequality."""
    RUNAWAY = auto()
    """The best centres lie beyond the sides that were guessed for the first ball."""


@dataclass(frozen=True)
class CentralCut:
    """It keeps the points x with `normal · (x - centre) <= 0`."""

    name: str | None
    """The name of a row, a variable's limit such as `x1 >= 0`, or None for the objective."""
    normal: Mapping[str, Decimal]


@dataclass(frozen=True)
class EllipsoidSetting:
    """What all the steps of a run share."""

    space: Inequalities
    ball: FirstBall
    tolerance: Decimal
    """A centre this near to an inequality counts as satisfying it, which gives a flat region some thickness."""


@dataclass(frozen=True)
class Ellipsoid:
    """The points `point + Σ t_i axes_i` with |t| <= 1. All its numbers are rounded."""

    setting: EllipsoidSetting = field(compare=False, repr=False)
    previous: "Ellipsoid | None" = field(compare=False, repr=False)
    number: int
    centre: tuple[Decimal, ...]
    """In the coordinates that the equalities leave, as `half_axes` are."""
    half_axes: tuple[Vector, ...] = field(compare=False, repr=False)
    volume: Decimal
    """In those coordinates too, so it is an area if there are two, and a length if there is one."""
    broken: HalfSpace | None = field(compare=False, repr=False)
    """The inequality that the centre is furthest outside, if there is one."""
    earlier_best: "Ellipsoid | None" = field(compare=False, repr=False)

    @property
    def dimension(self) -> int:
        return len(self.centre)

    @property
    def so_far(self) -> list["Ellipsoid"]:
        """The steps from the first to this one."""
        steps = [self]
        while earlier := steps[-1].previous:
            steps.append(earlier)
        return steps[::-1]

    @cached_property
    def point(self) -> Mapping[str, Decimal]:
        """The centre, in the author's variables."""
        with precision():
            return self.setting.space.point(self.centre)

    @property
    def axes(self) -> tuple[Mapping[str, Decimal], ...]:
        """In the author's variables. They need not be at right angles."""
        with precision():
            return tuple(map(self.setting.space.direction, self.half_axes))

    @cached_property
    def objective(self) -> Decimal:
        problem = self.setting.space.form.problem
        return value_at(problem.objective, self.point, problem.constant)

    @property
    def spread(self) -> Decimal:
        """The most by which the objective differs in the ellipsoid from its value at the centre."""
        with precision():
            return self._reach(self.setting.space.worsening)

    @property
    def barely_feasible(self) -> bool:
        """Whether the centre counts as feasible only by the tolerance."""
        with precision():
            noise = NEGLIGIBLE * self.setting.tolerance
            return self.feasible and any(each.room(self.centre) < -noise for each in self.setting.space.half_spaces)

    @property
    def feasible(self) -> bool:
        """Whether the centre satisfies every constraint, to within the tolerance."""
        return self.broken is None and not self.setting.space.contradictory

    @cached_property
    def best_step(self) -> "Ellipsoid | None":
        """The step with the best feasible centre so far, which may be this one."""
        earlier, worsening = self.earlier_best, self.setting.space.worsening
        with precision():
            better = self.feasible and (not earlier or dot(worsening, self.centre) < dot(worsening, earlier.centre))
        return self if better else earlier

    @property
    def best(self) -> Mapping[str, Decimal] | None:
        """The best feasible centre so far."""
        return self.best_step.point if self.best_step else None

    @property
    def cut(self) -> CentralCut | None:
        """What the next step cuts by. None if there is no next step."""
        if self.finished:
            return None
        problem = self.setting.space.form.problem
        name, normal = (self.broken.name, self.broken.written) if self.broken else (None, worsening_of(problem))
        with precision():
            by_variable = {each: to_decimal(normal[each]) if each in normal else Decimal(0) for each in problem.names}
        return CentralCut(name, by_variable)

    @cached_property
    def crossing(self) -> tuple[HalfSpace, ...]:
        """The inequalities that some point of the ellipsoid breaks or meets. No other is tight at an optimum in it."""
        with precision():
            return tuple(
                each for each in self.setting.space.half_spaces if each.room(self.centre) <= self._reach(each.normal)
            )

    @cached_property
    def ending(self) -> EllipsoidEnding | None:
        """Why there is no further step.

        One of these must come. A cut is made only where the ellipsoid is wider than the tolerance, so it never gets
        much thinner than that in any direction, while its volume falls by the same factor at every step.
        """
        space, ball = self.setting.space, self.setting.ball
        if space.contradictory:
            return EllipsoidEnding.CONTRADICTION
        if not self.dimension:
            return EllipsoidEnding.ONE_POINT
        with precision():
            if self.broken:
                outside = -self.broken.room(self.centre) > self._reach(self.broken.normal) + self.setting.tolerance
                return EllipsoidEnding.EMPTY if outside else None
            spread, slope = self.spread, length(space.worsening)
            level = spread <= slope * self.setting.tolerance
            if slope and (level or self._is_accurate()) and self._has_one_corner():
                return EllipsoidEnding.CORNER
            narrow = spread * _RUNAWAY_SHRINKING < slope * ball.radius
            if narrow and self.best_step is self and ball.beyond_guess(self.centre) and not self._has_one_corner():
                return EllipsoidEnding.RUNAWAY
            return EllipsoidEnding.LEVEL if level else None

    @property
    def finished(self) -> bool:
        return self.ending is not None

    def advanced(self) -> "Ellipsoid":
        with precision():
            normal = self.broken.normal if self.broken else self.setting.space.worsening
            reach, n = self._reach(normal), self.dimension
            shares = [dot(normal, axis) / reach for axis in self.half_axes]
            # From the centre to the point of the ellipsoid that is deepest in the half that goes.
            outward = [dot(shares, entries) for entries in zip(*self.half_axes, strict=True)]
            along, across = _stretches(n)
            half_axes = tuple(
                moved([across * entry for entry in axis], (along - across) * share, outward)
                for axis, share in zip(self.half_axes, shares, strict=True)
            )
            centre = tuple(moved(self.centre, Decimal(-1) / (n + 1), outward))
            volume, broken = self.volume * volume_factor(n), _most_broken(self.setting, centre)
        return Ellipsoid(self.setting, self, self.number + 1, centre, half_axes, volume, broken, self.best_step)

    def suggested_columns(self) -> Sequence[str]:
        """The basis of the corner that is near the last centre."""
        space, corner = self.setting.space, self._corner
        with precision():
            point = space.point(corner.place)
        signed = {name: list(each.parts) for name, each in space.form.substitutions.items() if len(each.parts) > 1}
        free = [negative if point[name] < 0 else positive for name, (positive, negative) in signed.items()]
        unwanted = {each.column for each in corner.tight}.union(*signed.values())
        return [*free, *(column for column in space.form.columns if column not in unwanted)]

    @property
    def _corner(self) -> NearestCorner:
        with precision():
            return nearest_corner(self.setting.space.half_spaces, self.centre)

    def _reach(self, normal: Vector) -> Decimal:
        """The most by which `normal · t` differs in the ellipsoid from its value at the centre."""
        return length([dot(normal, axis) for axis in self.half_axes])

    def _is_accurate(self) -> bool:
        """A constant in the objective does not loosen the test."""
        constant = to_decimal(self.setting.space.form.problem.constant)
        if self.spread > ACCURACY * min(abs(self.objective), abs(self.objective - constant)):
            return False
        return length(moved(self.centre, Decimal(-1), self._corner.place)) <= ACCURACY * length(self.centre)

    def _has_one_corner(self) -> bool:
        corner, noise = self._corner, NEGLIGIBLE * self.setting.tolerance
        return (
            corner.is_best(self.setting.space.worsening)
            and all(each in self.crossing for each in corner.tight)
            and all(abs(each.room(corner.place)) <= noise for each in self.crossing)
        )


def begin(problem: Problem) -> Ellipsoid:
    """The first ball. Of an integer program it takes the relaxation."""
    for count, what in (len(problem.variables), "variables"), (len(problem.rows), "constraints"):
        if count > MAX_SIZE:
            raise _too_large(f"{MAX_SIZE} {what}, and this problem has {count}")
    with precision():
        space = inequalities_of(problem)
        if (n := len(space.coordinates)) > MAX_DIMENSION:
            raise _too_large(f"{MAX_DIMENSION} variables, not counting those that equalities settle, and this has {n}")
        ball = first_ball(space.half_spaces, n)
        nearest = min((abs(each.limit) for each in space.half_spaces if each.limit), default=ball.radius)
        if (digits := (ball.radius / nearest).adjusted()) > MAX_DIGITS:
            raise _too_large(f"{MAX_DIGITS} powers of ten between a problem's distances, and this has {digits}")
        setting = EllipsoidSetting(space, ball, TOLERANCE * min(nearest, ball.radius))
        half_axes = tuple(tuple(ball.radius * (row == column) for column in range(n)) for row in range(n))
        volume = _unit_volume(n) * ball.radius**n
        return Ellipsoid(setting, None, 0, ball.centre, half_axes, volume, _most_broken(setting, ball.centre), None)


def volume_factor(dimension: int) -> Decimal:
    """What each step multiplies the volume by.

    >>> [f"{volume_factor(n):.3f}" for n in (1, 2, 3)]
    ['0.500', '0.770', '0.844']
    """
    with precision():
        along, across = _stretches(dimension)
        return along * across ** (dimension - 1)


def _stretches(n: int) -> tuple[Decimal, Decimal]:
    """What a step multiplies lengths by, in the direction of the cut's normal and in the others, if there are any."""
    return Decimal(n) / (n + 1), n / Decimal(n * n - 1).sqrt() if n > 1 else Decimal(1)


def _unit_volume(n: int) -> Decimal:
    return Decimal(n + 1) if n < 2 else 2 * _PI / n * _unit_volume(n - 2)


def _most_broken(setting: EllipsoidSetting, centre: Vector) -> HalfSpace | None:
    worst = min(setting.space.half_spaces, key=lambda each: each.room(centre), default=None)
    return worst if worst and worst.room(centre) < -setting.tolerance else None


def _too_large(limit: str) -> InputError:
    return InputError(f"the ellipsoid method is meant for at most {limit}", hint="Solve it by the simplex method.")
