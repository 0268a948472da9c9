"""Integer programs: the moves of branch and bound and of Gomory's method, and which to make once a relaxation ends."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import lcm

from sympy import Rational

from tableau_tui.lp.checker import check_integer
from tableau_tui.lp.outcomes import Infeasible, IntegerAnswer, Proved, Unbounded
from tableau_tui.lp.problem import ONE, ZERO, Linear, Relation, Row, unused
from tableau_tui.simplex import proofs
from tableau_tui.simplex.changes.what_if import amend
from tableau_tui.simplex.integer.cuts import Derivation, derive, fractional_part
from tableau_tui.simplex.integer.review import fractional, relaxation_solved, review
from tableau_tui.simplex.integer.tree import SearchTree, Subproblem, floor
from tableau_tui.simplex.moves import Move, Pivot, RefusedMove
from tableau_tui.simplex.sides import bland_pivot
from tableau_tui.simplex.state import PhaseKind, State, begin
from tableau_tui.simplex.strategy import Strategy

INTEGER_METHODS = ("branch-and-bound", "gomory")

FREE_CUTS = 6
"""So many cuts come from the row with the largest fractional part, as in the books. Later ones follow Gomory's
lexicographic rule, under which a bounded pure problem is sure to finish."""
_DEPTH_FOR_DROPPING_BRANCHES = 20
MOST_CUTS = {"pure": 100, "mixed": 12}
"""After so many cuts, branching takes over. Mixed cuts need not finish, and their numbers grow fast."""


def splittable(state: State) -> SearchTree:
    """The search, if the current node is one to branch on or to cut."""
    search = review(state)
    if not state.problem.integers:
        raise RefusedMove("no variable of this problem is declared integer")
    if search.here.fate != "current":
        raise RefusedMove(f"node {search.current} is closed")
    if not relaxation_solved(state):
        raise RefusedMove("the relaxation must be solved first")
    return search


@dataclass(frozen=True)
class Branch(Move):
    """Split the current node in two. The tableau stays until one of them is visited."""

    variable: str

    in_search = True

    def limits(self, state: State) -> list[tuple[Relation, Rational]]:
        down = floor(state.point[self.variable])
        return [("<=", down), (">=", down + 1)]

    def make(self, state: State) -> State:
        search = splittable(state)
        if self.variable not in fractional(state):
            raise RefusedMove(f"{self.variable} is not an integer variable with a fractional value")
        parent = replace(search.here, fate="branched")
        search = search.with_node(parent)
        for relation, rhs in self.limits(state):
            number = len(search.nodes)
            row = Row(unused(f"node{number}", state.form.row_names), {self.variable: ONE}, relation, rhs)
            search = search.with_node(
                Subproblem(
                    number, "open", parent, row, (state.form, state.tableau), parent.bound, depth=parent.depth + 1
                )
            )
        return replace(state, phase=replace(state.phase, search=search))


@dataclass(frozen=True)
class Visit(Move):
    """Take up an open node: its row is added to its parent's optimal tableau."""

    node: int

    cap = "max_nodes"
    in_search = True
    restarts_path = True

    def make(self, state: State) -> State:
        search = review(state)
        if search.here.fate == "current":
            raise RefusedMove(f"node {search.current} must be finished first")
        if not (0 <= self.node < len(search.nodes) and search.nodes[self.node].fate == "open"):
            raise RefusedMove(f"node {self.node} is not open")
        node = search.nodes[self.node]
        assert node.origin and node.limit
        search = search.with_node(replace(node, fate="current"))
        search = replace(search, current=self.node, visited=search.visited + 1, lexicographic=False)
        (form, tableau), stale = node.origin, superseded_branches(search)
        rows = (*(row for row in form.problem.rows if row.name not in stale), node.limit)
        return amend(form, tableau, replace(form.problem, rows=rows), search)


@dataclass(frozen=True)
class ReturnToBest(Move):
    """End a search on the tableau that gave its best integer point."""

    restarts_path = True

    def make(self, state: State) -> State:
        search = review(state)
        if search.here.fate == "current" or search.waiting:
            raise RefusedMove("the search is not over while a node is open")
        if search.best is None:
            raise RefusedMove("the search has found no integer point")
        form, tableau = search.best.found_in
        search = replace(search, current=search.best.node, lexicographic=False)
        return begin(PhaseKind.MAIN, form, tableau, form.objective, search=search)


def superseded_branches(search: SearchTree) -> list[str]:
    """Deep in the tree, the earlier branches that the current node's row makes needless, to keep its tableau small."""
    node = search.here
    if node.depth <= _DEPTH_FOR_DROPPING_BRANCHES or not (node.origin and node.limit):
        return []
    (form, tableau), limit = node.origin, node.limit
    own = {row.name for row in search.problem.rows}
    alike = {
        row.name
        for row in form.problem.rows
        if (row.coefficients, row.relation) == (limit.coefficients, limit.relation)
    }
    return [e.name for e in form.equations if e.row in alike - own and e.slack and tableau.is_basic(e.slack)]


@dataclass(frozen=True)
class Cut(Move):
    source: str | None
    """The basic variable whose row gives the cut. None for the objective's row."""

    cap = "max_cuts"
    in_search = True

    @property
    def marked(self) -> tuple[None, str | None]:
        return None, self.source

    def renamed(self, names: Mapping[str, str]) -> Move:
        return Cut(self.source and names[self.source])

    def derivation(self, state: State) -> tuple[Derivation, Row]:
        search = splittable(state)
        if self.source is not None and not state.tableau.is_basic(self.source):
            raise RefusedMove(f"{self.source} is not basic, so it has no row")
        found = derive(state, self.source, search.cuts + 1)
        if found is None:
            raise RefusedMove("a cut needs a row whose variable must be whole and is not")
        if found.row is None:
            raise RefusedMove("that cut cannot be written in the problem's own variables, since one of them is free")
        return found, found.row

    def make(self, state: State) -> State:
        search, row = review(state), self.derivation(state)[1]
        idle = idle_cuts(state)
        rows = (*(old for old in state.problem.rows if old.name not in idle), row)
        strict = search.cuts + 1 >= FREE_CUTS and _is_pure(state)
        search = replace(
            search.with_node(replace(search.here, solved=False)), cuts=search.cuts + 1, lexicographic=strict
        )
        return amend(state.form, state.tableau, replace(state.problem, rows=rows), search)


def idle_cuts(state: State) -> list[str]:
    """Once there are many cuts, those with a basic slack are dropped, to keep the tableau small."""
    search = review(state)
    if search.cuts < FREE_CUTS or len(search.nodes) > 1:
        return []
    own = {None, *(row.name for row in search.problem.rows)}
    return [e.name for e in state.form.equations if e.row not in own and e.slack and state.tableau.is_basic(e.slack)]


@dataclass(frozen=True)
class SeekIntegerPoint(Move):
    """Look for any integer point, under an objective that pulls the variables towards their limits.

    It follows an unbounded relaxation. With rational data the integer program is unbounded too if it has a point.
    """

    def make(self, state: State) -> State:
        tableau, problem = state.tableau, state.problem
        entering = next((name for name in tableau.gains if not tableau.least_ratio_rows(name)), None)
        if not (problem.integers and entering and state.feasible and not state.phase.artificials):
            raise RefusedMove("only an integer program with an unbounded relaxation needs a search for a point")
        ray = proofs.unbounded(state, entering).ray
        whole = lcm(*(ray[name].q for name in problem.integers))
        pull = {
            v.name: ONE if v.lower is not None else -ONE
            for v in problem.variables
            if (v.lower, v.upper) != (None, None)
        }
        name = unused("w", {*state.form.taken})
        seeking = replace(problem, sense="min", objective=pull, constant=ZERO, objective_name=name)
        return amend(
            state.form,
            state.tableau,
            seeking,
            SearchTree(problem, ray={name: whole * rate for name, rate in ray.items()}),
        )


def advise(state: State, strategy: Strategy, relaxation: Proved) -> Move | IntegerAnswer:
    """The next move or the answer, given how the current node's relaxation has ended."""
    search = review(state)
    if isinstance(relaxation, Unbounded):
        return SeekIntegerPoint()
    if search.here.fate == "current" and not isinstance(relaxation, Infeasible):
        cutting = strategy.integer == "gomory" and len(search.nodes) == 1
        return (_cut(state, search, strategy) if cutting else None) or Branch(most_fractional(state))
    if waiting := search.waiting:
        return Visit(next_node(search, waiting).number)
    if search.best and (search.best.node, search.best.point) != (search.current, state.point):
        return ReturnToBest()
    answer = _answer(search)
    check_integer(search.problem, answer)
    return answer


def most_fractional(state: State) -> str:
    values = fractional(state)
    return min(values, key=lambda name: abs(2 * fractional_part(values[name]) - 1))


def dives(search: SearchTree) -> bool:
    """Whether to take the deepest node next. That lasts until the first integer point, or until a limit on depth."""
    return search.best is None and search.here.depth < 2 * len(search.problem.integers) + 10


def next_node(search: SearchTree, waiting: list[Subproblem]) -> Subproblem:
    if dives(search):
        return max(waiting, key=lambda node: node.depth)
    up = 1 if search.problem.sense == "max" and search.ray is None else -1
    return max(waiting, key=lambda node: up * (node.bound or ZERO))


def _answer(search: SearchTree) -> IntegerAnswer:
    if search.best is None:
        return IntegerAnswer("infeasible")
    if search.ray is not None:
        return IntegerAnswer("unbounded", point=search.best.point, ray=search.ray)
    return IntegerAnswer("optimal", search.best.objective, search.best.point)


def _is_pure(state: State) -> bool:
    return len(state.problem.integers) == len(state.problem.variables)


def _cut(state: State, search: SearchTree, strategy: Strategy) -> Move | None:
    if search.cuts >= MOST_CUTS["pure" if _is_pure(state) else "mixed"]:
        return None
    tableau = state.tableau
    sources: list[str | None] = [name for name in state.form.structural if tableau.is_basic(name)]
    if search.lexicographic:
        if not strategy.after_cycle and (pivot := _towards_greatest(state)):
            return pivot
        sources.insert(0, None)
    else:
        sources.sort(key=lambda name: -fractional_part(tableau.value(name or "")))
    return next((Cut(name) for name in sources if (found := derive(state, name, 0)) and found.row), None)


def _towards_greatest(state: State) -> Pivot | None:
    """A pivot towards the lexicographically greatest optimal point, which is where Gomory's rule must start."""
    tableau = state.tableau
    for name in tableau.nonbasic:
        rates: Linear = (
            {} if tableau.plain_cost(name) else {c: tableau.edge_rate(name, c) for c in state.form.structural}
        )
        if next(filter(None, rates.values()), ZERO) > 0 and (pivot := bland_pivot(tableau, name)):
            return pivot
    return None
