"""The primal-dual interior-point method, which follows the central path by long Newton steps.

>>> from tableau_tui import read_problem
>>> iterate = begin(read_problem("max x + y\\n-x + 2y <= 2\\n3x - 2y <= 6"))
>>> while not iterate.finished:
...     iterate = iterate.advanced()
>>> round(iterate.objective, 4), iterate.verdict.name, sorted(iterate.suggested_columns())
(Decimal('7.0000'), 'OPTIMAL', ['x', 'y'])
"""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property
from operator import gt

from tableau_tui.controls import setting
from tableau_tui.errors import InputError
from tableau_tui.interior.decimals import NIL, UNIT, dot, precision, to_decimal, value_at
from tableau_tui.interior.equations import DecimalForm, equations_of
from tableau_tui.interior.newton import SHORTEST_STEP, PrimalDual, centred, direction, guess, step_length
from tableau_tui.interior.purify import Purification
from tableau_tui.lp.problem import Problem
from tableau_tui.lp.standard_form import standard_form

MOST_ROWS = 60
MOST_COLUMNS = 200
"""The size of standard form that the method is meant for, slacks included."""
MOST_ITERATIONS = 80
REDUCTION = 5
"""Each step aims at the present μ divided by this."""

_LARGEST_SEARCH = 100_000
"""A Newton step takes time in proportion to rows² × columns. Beyond this, the search for a first point would be one
long wait, so the iterations begin at once, in the embedding."""
_PROGRESS = Decimal("1e-8")
"""At the optimum, the gap and the errors in the equations are at most this part of what they were at the start."""
_ACCURACY = Decimal("1e-7")
"""The gap is then also at most this part of the objective, or of 1 if that is larger."""
_TOWARDS_CENTRE = 10
"""In a bounded region the first μ is so many times the guess, which puts the first point near the centre."""
_DIVERGED = Decimal("1e-12")
_ROUNDING_ERROR = Decimal("1e-40")
_PATH_POINTS = 36
_PATH_REDUCTION = Decimal("0.7")


class InteriorEnding(Enum):
    """Why the iterations stop. It is only what the rounded numbers suggest."""

    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()
    """Unbounded, if there is a feasible point at all."""
    CONTRADICTORY = auto()
    """The equations have no solution, whatever the signs."""
    NO_CHOICE = auto()
    """No variable has a limit to keep away from."""
    STALLED = auto()


@dataclass(frozen=True, eq=False)
class InteriorIterate:
    """One iterate. All its numbers are rounded."""

    equations: DecimalForm = field(repr=False)
    at: PrimalDual = field(repr=False)
    inside: bool
    """Whether the point is strictly inside the region. If the first one is, they all are."""
    preparation: int
    """How many Newton steps the search for the first point took. It is 0 if none was made."""
    number: int = 0
    previous: "InteriorIterate | None" = field(default=None, repr=False)
    length: Decimal | None = None
    """The part of a whole Newton step that led here."""

    @property
    def on_path(self) -> bool:
        """Whether the method began on the central path. Only then does the gap bound the distance to the optimum."""
        return self.inside and not self.at.kappa

    @property
    def so_far(self) -> list["InteriorIterate"]:
        """The iterates from the first to this one."""
        return [*(self.previous.so_far if self.previous else ()), self]

    @cached_property
    def point(self) -> dict[str, Decimal]:
        """The author's variables."""
        with precision():
            return self.equations.point([x / self.at.tau for x in self.at.x])

    @cached_property
    def objective(self) -> Decimal:
        problem = self.equations.form.problem
        return value_at(problem.objective, self.point, problem.constant)

    @cached_property
    def gap(self) -> Decimal:
        """The sum of each column times its reduced cost. It is the duality gap if both sides are feasible."""
        with precision():
            return dot(self.at.x, self.at.s) / self.at.tau**2

    @cached_property
    def mu(self) -> Decimal:
        """The mean of those products."""
        with precision():
            return self.gap / max(len(self.at.x), 1)

    @property
    def target(self) -> Decimal:
        """The product that the next step aims at."""
        with precision():
            return self.at.mean / REDUCTION

    @cached_property
    def violation(self) -> Decimal:
        """The most by which the point breaks one of the author's rows or limits."""
        problem, point = self.equations.form.problem, self.point
        with precision():
            limited = [(each.lower, point[each.name], each.upper) for each in problem.variables]
            limited += [(row.lower, value_at(row.coefficients, point), row.upper) for row in problem.rows]
            below = (to_decimal(lower) - value for lower, value, _ in limited if lower is not None)
            above = (value - to_decimal(upper) for _, value, upper in limited if upper is not None)
            worst = max([NIL, *below, *above])
            return worst if worst > _ROUNDING_ERROR * max([UNIT, *map(abs, point.values())]) else NIL

    @cached_property
    def _gap_closed(self) -> bool:
        at, first = self.at, self.so_far[0]
        with precision():
            small = min(_PROGRESS * first.gap, _ACCURACY * max(abs(self.objective), UNIT))
            return self.gap <= small and at.mean <= _PROGRESS * first.at.mean * at.tau

    @cached_property
    def verdict(self) -> InteriorEnding | None:
        """None while the method goes on."""
        at, first = self.at, self.so_far[0]
        if self.equations.contradictory:
            return InteriorEnding.CONTRADICTORY
        if not at.x:
            return InteriorEnding.NO_CHOICE
        stalled = self.number >= MOST_ITERATIONS or (self.length is not None and self.length <= SHORTEST_STEP)
        # In a badly scaled problem the gap is small long before the small variables have settled.
        if self._gap_closed and (stalled or self._at_optimum.optimal):
            return InteriorEnding.OPTIMAL
        with precision():
            if at.tau * first.at.kappa < _DIVERGED * at.kappa:
                no_point = not self.inside and dot(self.equations.rhs, at.y) > at.kappa / 1000
                return InteriorEnding.INFEASIBLE if no_point else InteriorEnding.UNBOUNDED
        return InteriorEnding.STALLED if stalled else None

    @property
    def finished(self) -> bool:
        return self.verdict is not None

    def advanced(self) -> "InteriorIterate":
        with precision():
            way = direction(self.equations, self.at, self.target)
            length = step_length(self.at, way)
            return replace(self, at=self.at.plus(length, way), number=self.number + 1, previous=self, length=length)

    def suggested_columns(self) -> list[str]:
        with precision():
            if self.verdict is InteriorEnding.OPTIMAL:
                return self._at_optimum.columns()
            purification = Purification(self.equations)
            if self.verdict is InteriorEnding.INFEASIBLE:
                purification.push_prices(self.at.s)
            else:
                purification.push_point(self.at.x)
            return purification.columns()

    @cached_property
    def _at_optimum(self) -> Purification:
        """The basis that comes of setting to 0 each column or its reduced cost, whichever is falling faster."""
        assert self.previous
        now, before, purification = self.at, self.previous.at, Purification(self.equations)
        with precision():
            stays = [now.x[at] / before.x[at] > now.s[at] / before.s[at] for at in range(len(now.x))]
            purification.push_point([x if kept else NIL for x, kept in zip(now.x, stays, strict=True)])
            purification.push_prices([NIL if kept else s for s, kept in zip(now.s, stays, strict=True)])
        return purification


def begin(problem: Problem) -> InteriorIterate:
    """The first iterate: on the central path if one is found, or else inside the region, or else anywhere."""
    form = standard_form(problem)
    if len(form.equations) > MOST_ROWS or len(form.columns) > MOST_COLUMNS:
        raise InputError(
            f"the interior-point method is meant for at most {MOST_ROWS} rows and {MOST_COLUMNS} columns, slacks "
            f"included, but this problem's standard form is {len(form.equations):,} by {len(form.columns):,}",
            hint=f"Solve it with {setting('method', 'simplex')}.",
        )
    with precision():
        equations = equations_of(form)
        at = guess(equations)
        if equations.contradictory or not at.x:
            return InteriorIterate(equations, at, inside=False, preparation=0)
        return _first_iterate(equations, at)


def _first_iterate(equations: DecimalForm, at: PrimalDual) -> InteriorIterate:
    mu = at.mean
    if len(equations.rows) ** 2 * len(equations.columns) > _LARGEST_SEARCH:
        return InteriorIterate(equations, replace(at, kappa=mu), inside=False, preparation=0)
    # With the guessed reduced costs as its costs, the problem has a central path whenever it has an inside.
    inner, steps = centred(replace(equations, costs=at.s), at, mu, any_inside=True)
    if inner is None:
        return InteriorIterate(equations, replace(at, kappa=mu), inside=False, preparation=steps)
    at = replace(at, x=inner.x, s=[mu / x for x in inner.x])
    centre, more = centred(equations, at, _TOWARDS_CENTRE * mu)
    # s - c is a combination of the rows, so the region is bounded if it is positive. If not, there may be no centre.
    if centre and not all(map(gt, centre.s, equations.costs)):
        steps += more
        centre, more = centred(equations, centre, mu)
    return InteriorIterate(equations, centre or replace(at, kappa=mu), inside=True, preparation=steps + more)


def central_path(problem: Problem) -> list[dict[str, Decimal]]:
    """Points of the central path, from the first iterate nearly to the optimum. It is empty if no path is found."""
    first = begin(problem)
    points: list[dict[str, Decimal]] = []
    at, mu = first.at if first.on_path else None, first.mu
    with precision():
        while at and len(points) < _PATH_POINTS:
            points.append(first.equations.point(at.x))
            mu *= _PATH_REDUCTION
            at, _ = centred(first.equations, at, mu)
    return points
