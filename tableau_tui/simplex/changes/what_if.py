"""Change a problem at its optimum, and go on from the same basis."""

from dataclasses import dataclass, replace

from sympy import Rational

from tableau_tui.controls import setting
from tableau_tui.errors import suggestion
from tableau_tui.lp.problem import ZERO, Linear, Problem, Row, Variable, unused
from tableau_tui.lp.standard_form import StandardForm, amended_form
from tableau_tui.simplex.integer.tree import SearchTree
from tableau_tui.simplex.moves import EndPhaseOne, Move, RefusedMove, pivot_out
from tableau_tui.simplex.sides import bland_pivot
from tableau_tui.simplex.starts import tableau_at
from tableau_tui.simplex.state import PhaseKind, State, begin
from tableau_tui.simplex.tableau import Tableau


def how_to_relax() -> str:
    return f"For the relaxation, take out the line that says integer or binary, or give {setting('relax')}."


def without_artificials(state: State) -> State:
    """An optimal state with no artificials: one of Big-M as a plain Phase II one, at the same point."""
    if not state.phase.artificials:
        return state
    while pivot := pivot_out(state):
        state = pivot.make(state)
    state = EndPhaseOne().make(state)
    tableau = state.tableau
    while tableau.gains:  # The point is optimal, so these are degenerate pivots, and Bland's rule ends them.
        pivot = bland_pivot(tableau, next(iter(tableau.gains)))
        assert pivot
        tableau = tableau.pivot(pivot.entering, pivot.leaving)
    return state.after(tableau)


def amend(old: StandardForm, tableau: Tableau, problem: Problem, search: SearchTree | None = None) -> State:
    """The same basis in a changed problem. A new row's slack is basic, and a row that has gone had a basic slack."""
    form = amended_form(old, problem)
    before = {equation.name: equation for equation in old.equations}
    added = [equation for equation in form.equations if equation.name not in before]
    if gone := set(old.slacks) - set(form.slacks):
        tableau = tableau.without(gone)
    if form.structural == old.structural and all(before.get(each.name, each) is each for each in form.equations):
        for equation in added:
            assert equation.slack
            tableau = tableau.with_row(equation.slack, equation.coefficients, equation.rhs)
    else:
        form, tableau = tableau_at(form, [*tableau.basis, *(equation.slack for equation in added if equation.slack)])
    return begin(PhaseKind.MAIN, form, tableau, form.objective, dual=not tableau.feasible, search=search)


@dataclass(frozen=True)
class WhatIf(Move):
    """A change to the problem at its optimum. The basis stays, and the method goes on from it."""

    restarts_path = True

    def changed(self, state: State) -> Problem:
        raise NotImplementedError

    def make(self, state: State) -> State:
        check_changeable(state)
        state = without_artificials(state)
        return amend(state.form, state.tableau, self.changed(state))


def check_changeable(state: State) -> None:
    if state.form.bounds:
        raise RefusedMove(
            "a change may need the dual method, which has no upper bounds here",
            hint=f"Solve without {setting('upper_bounds')}, and then make the change.",
        )
    if state.problem.integers:
        raise RefusedMove("a basis says nothing of how an integer optimum changes", hint=how_to_relax())
    if not state.optimal:
        raise RefusedMove(
            "a change is tried at an optimum, and this tableau is not one", hint="Only a run that ends optimal has one."
        )


@dataclass(frozen=True)
class ChangeCost(WhatIf):
    variable: str
    cost: Rational

    def changed(self, state: State) -> Problem:
        problem = state.problem
        _known([self.variable], problem.names, "variable")
        costs = {**problem.objective, self.variable: self.cost}
        return replace(problem, objective={name: cost for name, cost in costs.items() if cost})


@dataclass(frozen=True)
class ChangeRhs(WhatIf):
    """A range moves as a whole."""

    row: str
    rhs: Rational

    def changed(self, state: State) -> Problem:
        rows = state.problem.rows
        _known([self.row], [row.name for row in rows], "row")

        def moved(row: Row) -> Row:
            return replace(row, rhs=self.rhs, far=None if row.far is None else row.far + self.rhs - row.rhs)

        return replace(state.problem, rows=tuple(moved(row) if row.name == self.row else row for row in rows))


@dataclass(frozen=True)
class AddRow(WhatIf):
    row: Row
    """With no name, it gets the usual one."""

    def __hash__(self) -> int:
        return hash(self.row.rhs)

    def changed(self, state: State) -> Problem:
        problem = state.problem
        _known(list(self.row.coefficients), problem.names, "variable")
        if self.row.name in state.form.row_names:
            raise RefusedMove(f"there is a row called {self.row.name} already", hint="Give the new one another name.")
        name = self.row.name or unused(f"c{len(problem.rows) + 1}", state.form.row_names)
        return replace(problem, rows=(*problem.rows, replace(self.row, name=name)))


@dataclass(frozen=True)
class AddVariable(WhatIf):
    """A nonnegative one."""

    name: str
    cost: Rational
    entries: Linear
    """By row."""

    def __hash__(self) -> int:
        return hash(self.name)

    def changed(self, state: State) -> Problem:
        problem = state.problem
        _known(list(self.entries), [row.name for row in problem.rows], "row")
        if self.name in state.form.taken:
            raise RefusedMove(f"{self.name} is in use already", hint=f"Call it {state.form.next_name('v')}, say.")

        def widened(row: Row) -> Row:
            entry = self.entries.get(row.name, ZERO)
            return replace(row, coefficients={**row.coefficients, self.name: entry}) if entry else row

        objective = {**problem.objective, self.name: self.cost} if self.cost else problem.objective
        variables = (*problem.variables, Variable(self.name))
        return replace(problem, objective=objective, variables=variables, rows=tuple(map(widened, problem.rows)))


def _known(names: list[str], known: list[str] | tuple[str, ...], what: str) -> None:
    for name in names:
        if name not in known:
            raise RefusedMove(f"the problem has no {what} called {name}", hint=suggestion(name, known, f"{what}s"))
