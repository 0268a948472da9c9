"""One problem under every pivot rule, and under other methods."""

from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass, replace

from tableau_tui.errors import InputError, Notice
from tableau_tui.lp.outcomes import Cycling
from tableau_tui.lp.problem import Problem
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.preliminary.methods import other_methods
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Plan, Run, solve_from, solving

MAX_PIVOTS = 2_000
MethodRuns = dict[str, Run | Notice]
"""By the method's name, its run, or why it refuses the problem."""


def compare(problem: Problem, plan: Plan, watch: Callable[[Node], None] | None = None) -> dict[str, Run]:
    """A run for each rule, with a history of its own. A plan with no cap on pivots gets MAX_PIVOTS for each."""
    return {rule: solve_from(History(own.first_state(problem)), own, watch) for rule, own in _plans(plan).items()}


def comparing(problem: Problem, plan: Plan) -> Generator[Node, None, dict[str, Run]]:
    """It yields each step, and returns what `compare` does."""
    runs = {}
    for rule, own in _plans(plan).items():
        runs[rule] = yield from solving(History(own.first_state(problem)), own)
    return runs


def _plans(plan: Plan) -> dict[str, Plan]:
    cap = MAX_PIVOTS if plan.max_pivots is None else plan.max_pivots
    return {rule: replace(plan, method=Plan.method, rule=rule, max_pivots=cap) for rule in RULES}


def comparing_methods(problem: Problem, plan: Plan, names: Iterable[str]) -> Generator[Node, None, MethodRuns]:
    """It yields each step, and returns a run of each method but the simplex method, which `comparing` runs.

    Each begins in its own way, and finishes under the plan's rule.
    """
    runs: MethodRuns = {}
    for name in other_methods(names):
        own = replace(_plans(plan)[plan.rule].by_method(name), pivots=())
        try:
            first = own.first_state(problem)
        except InputError as refusal:
            runs[name] = refusal.notice
        else:
            runs[name] = yield from solving(History(first), own)
    return runs


@dataclass(frozen=True)
class RunCounts:
    """A run's pivots, counted."""

    path: tuple[Pivot, ...]
    phase_one: int
    degenerate: int
    """Those whose entering variable comes in at 0, so that the point stays where it is."""
    cycled_after: int | None
    """How many pivots had been made when the rule was found to cycle."""

    @property
    def phase_two(self) -> int:
        return len(self.path) - self.phase_one


def count_pivots(run: Run) -> RunCounts:
    pivots = [(node, node.move) for node in run.last.path() if isinstance(node.move, Pivot)]
    cycled = run.strategy.after_cycle or isinstance(run.outcome, Cycling)
    return RunCounts(
        path=tuple(pivot for _, pivot in pivots),
        phase_one=sum(node.phase.number == 1 for node, _ in pivots),
        degenerate=sum(not run.history.state_at(node).tableau.value(pivot.entering) for node, pivot in pivots),
        cycled_after=sum(not (node.strategy and node.strategy.after_cycle) for node, _ in pivots) if cycled else None,
    )
