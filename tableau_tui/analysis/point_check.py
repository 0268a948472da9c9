"""Whether a point is feasible, a vertex and optimal.

Only the constraints that are tight at a feasible point matter near it. So the objective is optimised over the
directions that those allow. Either none improves, and the duals of that problem prove the point optimal, or one does.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Rational

from tableau_tui.analysis.answer_only import solving_for_answer
from tableau_tui.analysis.linear_systems import primitive, solving_system
from tableau_tui.lp import checker
from tableau_tui.lp.outcomes import IntegerAnswer, Optimal, Unbounded
from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem, Row, Variable, dot
from tableau_tui.simplex.integer.review import review
from tableau_tui.simplex.run import MAX_NODES, Plan
from tableau_tui.simplex.stepwise import Stepwise, completed


@dataclass(frozen=True)
class Activity:
    """A row or a variable, with its value at the point."""

    of: Row | Variable
    value: Rational

    @property
    def coefficients(self) -> Linear:
        return self.of.coefficients if isinstance(self.of, Row) else {self.of.name: ONE}

    @property
    def at_lower(self) -> bool:
        return self.value == self.of.lower

    @property
    def at_upper(self) -> bool:
        return self.value == self.of.upper

    @property
    def tight(self) -> bool:
        return self.at_lower or self.at_upper

    @property
    def passed_limit(self) -> Rational | None:
        """The limit that the value is on the wrong side of, if there is one."""
        lower, upper = self.of.lower, self.of.upper
        if lower is not None and self.value < lower:
            return lower
        return upper if upper is not None and self.value > upper else None

    @property
    def fractional(self) -> bool:
        return isinstance(self.of, Variable) and self.of.integer and self.value.q != 1

    @property
    def violated(self) -> bool:
        return self.passed_limit is not None or self.fractional


@dataclass(frozen=True)
class Improvement:
    """The points `point + t × direction` are feasible and better, for `t` up to `step`.

    In an integer program that is said only of whole `t`.
    """

    direction: Linear
    step: Rational | None
    """None if there is no end."""
    blocking: tuple[Activity, ...] = ()
    """What reaches a limit at the end of the step, with its value there."""


@dataclass(frozen=True)
class PointCheck:
    problem: Problem
    point: Linear
    rows: tuple[Activity, ...]
    variables: tuple[Activity, ...]
    rank: int = 0
    """How many of the tight constraints are independent. It is worked out only for a feasible point."""
    optimal: bool | None = False
    """None if the search of an integer program reached its cap before it could tell."""
    duals: Linear | None = None
    improvement: Improvement | None = None
    nodes: int = 0
    """The nodes of branch and bound that were needed to tell."""

    @property
    def objective(self) -> Rational:
        return dot(self.problem.objective, self.point) + self.problem.constant

    @property
    def violated(self) -> list[Activity]:
        return [each for each in (*self.rows, *self.variables) if each.violated]

    @property
    def tight(self) -> list[Activity]:
        return [each for each in (*self.rows, *self.variables) if each.tight]

    @property
    def feasible(self) -> bool:
        return not self.violated

    @property
    def vertex(self) -> bool:
        """For an integer program, this is said of the region of its relaxation."""
        return self.feasible and self.rank == len(self.variables)

    @property
    def degenerate(self) -> bool:
        return self.vertex and len(self.tight) > self.rank


def check_point(problem: Problem, point: Linear, max_nodes: int = MAX_NODES) -> PointCheck:
    """All that can be said of a point. The checker has verified whichever certificate it has."""
    return completed(checking_point(problem, point, max_nodes))


def checking_point(problem: Problem, point: Linear, max_nodes: int = MAX_NODES) -> Stepwise[PointCheck]:
    """`check_point`, a step at a time."""
    rows = tuple(Activity(row, dot(row.coefficients, point)) for row in problem.rows)
    found = PointCheck(problem, point, rows, tuple(Activity(each, point[each.name]) for each in problem.variables))
    checker.check_violated(problem, point, [each.of for each in found.violated])
    if not found.feasible:
        return found
    system = yield from solving_system((each.coefficients, ZERO) for each in found.tight)
    found = replace(found, rank=system.rank)
    # Every pivot in a cone is degenerate, and the lexicographic rule cannot cycle.
    outcome = (yield from solving_for_answer(_directions(found), Plan(rule="lexicographic"))).outcome
    if isinstance(outcome, Optimal):
        duals = {row.name: outcome.duals.get(row.name, ZERO) for row in problem.rows}
        checker.check(problem, Optimal(found.objective, point, duals))
        return replace(found, optimal=True, duals=duals)
    assert isinstance(outcome, Unbounded), "the direction 0 is always allowed"
    if problem.integers:
        found = yield from _searching(found, max_nodes)
    else:
        found = replace(found, improvement=_longest_step([*found.rows, *found.variables], primitive(outcome.ray)))
    if found.improvement:
        checker.check_improvement(problem, point, found.improvement.direction, found.improvement.step)
    return found


def _directions(found: PointCheck) -> Problem:
    """The problem over the directions in which the point can move a little and stay feasible."""
    rows = tuple(
        Row(each.of.name, each.coefficients, ("=" if each.at_lower else "<=") if each.at_upper else ">=", ZERO)
        for each in found.rows
        if each.tight
    )
    variables = tuple(
        Variable(each.of.name, ZERO if each.at_lower else None, ZERO if each.at_upper else None)
        for each in found.variables
    )
    return Problem(found.problem.sense, found.problem.objective, variables, rows)


def _longest_step(activities: Sequence[Activity], direction: Linear) -> Improvement:
    """The ratio test along a direction."""
    ends = []
    for each in activities:
        rate = dot(each.coefficients, direction)
        if rate and (limit := each.of.upper if rate > 0 else each.of.lower) is not None:
            ends.append(((limit - each.value) / rate, Activity(each.of, limit)))
    step = min((length for length, _ in ends), default=None)
    return Improvement(direction, step, tuple(end for length, end in ends if length == step))


def _searching(found: PointCheck, max_nodes: int) -> Stepwise[PointCheck]:
    """Settle by branch and bound an integer point that is not optimal in the relaxation."""
    problem = found.problem
    run = yield from solving_for_answer(problem, Plan(max_nodes=max_nodes))
    search, answer = review(run.state), run.outcome
    found = replace(found, nodes=search.visited)
    if isinstance(answer, IntegerAnswer) and answer.ray:
        return replace(found, improvement=Improvement(answer.ray, None))
    best = answer.point if isinstance(answer, IntegerAnswer) else search.best.point if search.best else None
    if best:
        direction = {name: best[name] - found.point[name] for name in problem.names}
        if dot(problem.objective, direction) * (1 if problem.sense == "max" else -1) > 0:
            return replace(found, improvement=Improvement(direction, ONE))
    return replace(found, optimal=True if isinstance(answer, IntegerAnswer) else None)
