"""Whole runs: from a problem and a plan to an outcome."""

from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NoReturn, Protocol

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, Place, require_choice
from tableau_tui.lp.outcomes import Cap, Cycling, Outcome, Stopped
from tableau_tui.lp.problem import Problem
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.integer.branch_and_cut import INTEGER_METHODS
from tableau_tui.simplex.moves import EndPhaseOne, Move, Pivot, RefusedMove, pivot_out
from tableau_tui.simplex.preliminary.methods import METHODS, require_steps
from tableau_tui.simplex.preliminary.moves import next_move
from tableau_tui.simplex.rules import RULES, TIES
from tableau_tui.simplex.starts import STARTS, bounded_start, from_basis, two_phase
from tableau_tui.simplex.state import State
from tableau_tui.simplex.stepwise import completed
from tableau_tui.simplex.strategy import Strategy

ON_CYCLE = ("bland", "stop")
MAX_NODES = 1000
START_SETTINGS = ("start", "basis", "upper_bounds")
"""The fields of a plan that choose the simplex method's first tableau, and so go with no other method."""


@dataclass(frozen=True)
class Plan:
    """How to solve a problem."""

    rule: str = "dantzig"
    ties: str = "lowest-index"
    start: str = "two-phase"
    basis: Sequence[str] | None = None
    pivots: Sequence[Pivot] = ()
    on_cycle: str = "bland"
    max_pivots: int | None = None
    seed: int = 0
    integer_method: str = "branch-and-bound"
    max_nodes: int = MAX_NODES
    max_cuts: int | None = None
    any_basis: bool = False
    """The basis is there to be looked at, so it need not be feasible."""
    upper_bounds: bool = False
    """Whether to use the bounded-variable method, in which a limit on one variable takes no row."""
    method: str = "simplex"
    """The solution method, by its name in METHODS. Every one ends with the simplex method's exact pivots."""

    def __post_init__(self) -> None:
        require_steps(self.method)
        require_choice("method", self.method, METHODS)
        require_choice("rule", self.rule, RULES)
        require_choice("tie rule", self.ties, TIES)
        require_choice("start", self.start, STARTS)
        require_choice("integer method", self.integer_method, INTEGER_METHODS)
        require_choice("way out of a cycle", self.on_cycle, ON_CYCLE)
        if self.max_nodes < 1:
            raise InputError("the cap on nodes must be at least 1")

    @cached_property
    def strategy(self) -> Strategy:
        return Strategy(self.rule, self.ties, self.seed, self.integer_method)

    def cap_before(self, node: Node, move: Move) -> Cap | None:
        """The cap that a node has just reached, if the move would pass it."""
        search = node.phase.search
        match move.cap:
            case "max_pivots":
                reached = node.pivots == self.max_pivots
            case "max_nodes":
                reached = search is not None and search.visited % self.max_nodes == 0
            case "max_cuts":
                reached = (search.cuts if search else 0) == self.max_cuts
            case None:
                reached = False
        return move.cap if reached else None

    def first_state(self, problem: Problem) -> State:
        state = self._first_state(problem)
        if state.phase.preliminary:
            refuse_parameter(STARTS[self.start].title if self.is_simplex else self.title, problem)
        return state

    @property
    def is_simplex(self) -> bool:
        return self.method == Plan.method

    @property
    def title(self) -> str:
        """Its method's name in a sentence."""
        return METHODS[self.method].title

    def by_method(self, name: str) -> "Plan":
        """The plan under another method, which begins in its own way."""
        return replace(self, method=name, **{each: getattr(Plan, each) for each in START_SETTINGS})

    def _first_state(self, problem: Problem) -> State:
        if begin := METHODS[self.method].begin:
            for name in START_SETTINGS:
                if getattr(self, name) != getattr(Plan, name):
                    refuse_start(name, self.title)
            preliminary = begin(problem)
            return two_phase(problem).with_preliminary(preliminary)
        if self.upper_bounds:
            return bounded_start(problem, self.start, self.basis)
        if self.basis is None:
            return STARTS[self.start].begin(problem)
        return from_basis(problem, self.basis, by_dual=self.start == "dual", any_basis=self.any_basis)


def refuse_start(name: str, title: str) -> NoReturn:
    """Refuse a setting that chooses the simplex method's first tableau, under the method with this title."""
    cause = f"{setting(name)} does not go with {title}, which finds its own first basis"
    raise InputError(cause, hint=f"Leave it out, or use {setting('method', Plan.method)}.")


def refuse_parameter(title: str, problem: Problem, source: str = "") -> None:
    """Raises InputError if the problem has a parameter, which the method with this title cannot follow."""
    if parameter := problem.parameter:
        hint = f"Give it a value, as in {setting('at', f'{parameter.name}={parameter.value}')}."
        raise InputError(f"{title} cannot follow the parameter {parameter.name}", Place(source), hint)


@dataclass(frozen=True)
class Run:
    """A line of a history from its start to `last`, and how it ends there under `strategy`."""

    history: History
    last: Node
    strategy: Strategy
    outcome: Outcome

    @property
    def state(self) -> State:
        return self.history.state_at(self.last)


class Stepping(Protocol):
    """Whatever chooses the moves in a history: a rule, a list of pivots, or a user's session."""

    @property
    def here(self) -> Node: ...

    @property
    def advice(self) -> Move | Outcome:
        """The next move, or why there is none."""

    def step(self) -> None:
        """Make the advised move."""


def ending(stepping: Stepping, plan: Plan) -> Outcome | None:
    """How a run ends where it stands, by an outcome or at a cap. None if it goes on."""
    advice = stepping.advice
    if not isinstance(advice, Move):
        return advice
    return Stopped("limit", cap) if (cap := plan.cap_before(stepping.here, advice)) else None


def make_steps(stepping: Stepping, plan: Plan) -> Iterator[Node]:
    """Make one step each time a value is asked for, until the run ends. Every run is made by this loop."""
    while ending(stepping, plan) is None:
        stepping.step()
        yield stepping.here


class ByRule:
    """Stepping by the plan's rule, and by Bland's rule after a cycle if the plan allows that."""

    def __init__(self, history: History, plan: Plan) -> None:
        self._history, self._may_escape, self.strategy = history, plan.on_cycle == "bland", plan.strategy
        self.here, self.advice = history.here, self._advise()

    def step(self) -> None:
        assert isinstance(self.advice, Move)
        self.here = self._history.play(self.advice, self.strategy)
        self.advice = self._advise()

    def _advise(self) -> Move | Outcome:
        advice = self._history.advice(self.strategy)
        if isinstance(advice, Cycling) and self._may_escape and not self.strategy.after_cycle:
            self.strategy = self.strategy.escaping()
            return self._history.advice(self.strategy)
        return advice


class ByList:
    """Stepping by a list of pivots. The steps before the first tableau, and those that end Phase I, are put in."""

    def __init__(self, history: History, pivots: Sequence[Pivot]) -> None:
        self._history, self._pivots, self.made = history, pivots, 0

    @property
    def here(self) -> Node:
        return self._history.here

    @property
    def advice(self) -> Move | Outcome:
        if self.made == len(self._pivots):
            return Stopped("limit")
        state, pivot = self._history.state, self._pivots[self.made]
        if state.phase.preliminary:
            return next_move(state.phase.preliminary)
        waits = state.handing_over and pivot.leaving not in state.basic_artificials
        return (pivot_out(state) or EndPhaseOne()) if waits else pivot

    def step(self) -> None:
        move, pivot = self.advice, self._pivots[self.made]
        assert isinstance(move, Move)
        try:
            self._history.play(move)
        except RefusedMove as refusal:
            cause = f"pivot {self.made + 1}, {pivot}: {refusal.notice.cause}"
            raise RefusedMove(cause, hint=refusal.notice.hint) from None
        self.made += move is pivot


def solve(problem: Problem, plan: Plan | None = None, *, keep_steps: bool = True) -> Run:
    """A whole run. Without `keep_steps` its memory does not grow with the pivots: see `History`."""
    plan = plan or Plan()
    return solve_from(History(plan.first_state(problem), keep_steps=keep_steps), plan)


def solve_from(history: History, plan: Plan, watch: Callable[[Node], None] | None = None) -> Run:
    """Make the plan's own pivots, and then the rule's. `watch` is told of each of the rule's steps."""
    return _to_its_end(solving(history, plan), history, watch)


def finish(history: History, plan: Plan, watch: Callable[[Node], None] | None = None) -> Run:
    """Follow the rule from here to an outcome."""
    return _to_its_end(_following_rule(history, plan), history, watch)


def solving(history: History, plan: Plan) -> Generator[Node, None, Run]:
    """`solve_from` as a generator, which yields each of the rule's steps and returns the run."""
    if not play_pivots(history, plan):
        return Run(history, history.here, plan.strategy, Stopped("limit", "max_pivots"))
    return (yield from _following_rule(history, plan))


def _following_rule(history: History, plan: Plan) -> Generator[Node, None, Run]:
    by_rule = ByRule(history, plan)
    yield from make_steps(by_rule, plan)
    outcome = ending(by_rule, plan)
    assert outcome
    return Run(history, history.here, by_rule.strategy, outcome)


def _to_its_end(steps: Generator[Node, None, Run], history: History, watch: Callable[[Node], None] | None) -> Run:
    try:
        return completed(steps, watch)
    except MemoryError:
        history.free_memory()  # Python needs a little to pass the error on, and may try for ever without it.
        raise


def play_pivots(history: History, plan: Plan) -> bool:
    """Make the plan's own pivots. False if the cap came first."""
    by_list = ByList(history, plan.pivots)
    deque(make_steps(by_list, plan), maxlen=0)
    return by_list.made == len(plan.pivots)
