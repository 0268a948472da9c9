"""Solve an integer program for its answer alone: the divisibility test, then the root, then the search."""

from dataclasses import dataclass, replace

from sympy import Rational

from tableau_tui.fast.integer.directions import Directions, choosing_directions
from tableau_tui.fast.integer.divisibility import Indivisible, testing_divisibility
from tableau_tui.fast.integer.model import Scaling, WholeModel
from tableau_tui.fast.integer.propagation import propagate
from tableau_tui.fast.integer.relaxation import PivotCount, Relaxation, best_direction
from tableau_tui.fast.integer.search import ReliabilitySearch
from tableau_tui.fast.linear import suggest_by_highs
from tableau_tui.fast.model import common_denominator
from tableau_tui.lp.checker import check_integer
from tableau_tui.lp.outcomes import IntegerAnswer, Stopped
from tableau_tui.lp.problem import Linear, Problem
from tableau_tui.simplex.run import MAX_NODES
from tableau_tui.simplex.stepwise import Stepwise, completed

_NODES_WITHOUT_SUMS = 200


@dataclass(frozen=True)
class IntegerRun:
    """How a search ended, and the work that it took."""

    problem: Problem
    outcome: IntegerAnswer | Stopped
    nodes: int = 1
    """The nodes taken up. The root is one."""
    trials: int = 0
    """The sides of branches that strong branching tried out."""
    pivots: int = 0
    """All the pivots, with those of the trials."""
    best: IntegerAnswer | None = None
    """The best integer point known, and its objective. It is proved optimal only if it is the outcome too."""
    bound: Rational | None = None
    """No integer point does better. None if the relaxation is unbounded, or no integer point exists."""
    indivisible: Indivisible | None = None


def solve_integer(problem: Problem, max_nodes: int = MAX_NODES) -> IntegerRun:
    return completed(solving_integer(problem, max_nodes))


def solving_integer(problem: Problem, max_nodes: int = MAX_NODES) -> Stepwise[IntegerRun]:
    """`solve_integer` as a generator, which yields after every pivot."""
    nothing = IntegerRun(problem, IntegerAnswer("infeasible"))
    if proof := (yield from testing_divisibility(problem)):
        return replace(nothing, indivisible=proof)
    scaling, pivots = Scaling(problem), PivotCount()
    model = scaling.model
    if not propagate(model, model.box, range(len(model.box.lower))):
        return nothing
    start, ray = (yield from best_direction(model, model.costs, pivots, _suggested_basis(model))), None
    if start.value:
        # The relaxation has an improving ray, so any integer point at all shows that the problem is unbounded.
        ray, model = _whole(scaling.point(start.point()), problem), replace(model, costs={})
        start = yield from best_direction(model, model.costs, pivots)
    search = yield from _searching(model, start, pivots, max_nodes)
    best = None
    if search.best:
        point, objective = scaling.point(search.best.point()), scaling.objective(search.best.value)
        best = IntegerAnswer("unbounded", None, point, ray) if ray else IntegerAnswer("optimal", objective, point)
        check_integer(problem, best)
    outcome = (best or nothing.outcome) if search.finished else Stopped("limit", "max_nodes")
    bound = None if ray or search.bound is None else scaling.objective(search.bound)
    return IntegerRun(problem, outcome, search.nodes, search.trials, pivots.made, None if ray else best, bound)


def _suggested_basis(model: WholeModel) -> frozenset[int]:
    """HiGHS's basis for a large root. It only spares pivots."""
    return frozenset(suggest_by_highs(model.by_columns()).basic if model.is_large else ())


def _searching(model: WholeModel, start: Relaxation, pivots: PivotCount, cap: int) -> Stepwise[ReliabilitySearch]:
    """Finding sums to branch on takes a large problem longer than most searches do, so it tries without them first."""
    search = ReliabilitySearch(Directions(model, sorted(model.integers)), start)
    if model.is_large:
        yield from search.running(min(cap, _NODES_WITHOUT_SUMS))
    if not search.finished and search.nodes < cap:
        directions = yield from choosing_directions(model, pivots)
        if directions:
            search.begin_again(directions, (yield from best_direction(directions.model, model.costs, pivots)))
        yield from search.running(cap)
    return search


def _whole(ray: Linear, problem: Problem) -> Linear:
    scale = common_denominator(ray[name] for name in problem.integers)
    return {name: scale * rate for name, rate in ray.items()}
