"""The parametric simplex method: how an optimal tableau depends on the parameter, and the pivot at a breakpoint."""

from dataclasses import dataclass, replace
from functools import lru_cache

from sympy import Rational

from tableau_tui.lp.numerals import fraction_text
from tableau_tui.lp.problem import ZERO, Linear, Parameter
from tableau_tui.lp.standard_form import Objective, substitute
from tableau_tui.simplex.changes.what_if import amend, how_to_relax, without_artificials
from tableau_tui.simplex.moves import Move, Pivot, RefusedMove
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.sides import bland_pivot
from tableau_tui.simplex.starts import tableau_at
from tableau_tui.simplex.state import State


@dataclass(frozen=True)
class SetParameter(Move):
    """Give the parameter a value. The basis stays if it is optimal there, and otherwise the problem is solved anew."""

    value: Rational

    restarts_path = True

    def make(self, state: State) -> State:
        parameter = state.problem.parameter
        if parameter is None:
            raise RefusedMove("the problem has no parameter", hint='Declare one with a line such as "parameter t".')
        if state.problem.integers:
            raise RefusedMove("a basis says nothing of how an integer optimum changes", hint=how_to_relax())
        if not parameter.allows(self.value):
            raise RefusedMove(f"{parameter.name} = {fraction_text(self.value)} is outside its declared range")
        if state.optimal and (kept := same_basis(state, self.value)).optimal:
            return kept
        solved = solve(state.problem.at(self.value), keep_steps=False).state
        return same_basis(solved, self.value) if solved.optimal else solved


def parameter_of(state: State) -> Parameter:
    assert state.problem.parameter
    return state.problem.parameter


def same_basis(state: State, value: Rational) -> State:
    """An optimal state's basis at a value of the parameter, with no artificials and with every row that may matter."""
    state = without_artificials(state)
    return amend(state.form, state.tableau, state.problem.at(value))


def is_ready(state: State) -> bool:
    """Whether an optimal tableau shows all that limits the parameter. A row dropped as dependent may limit it too."""
    present = {equation.row for equation in state.form.equations}
    is_whole = not parameter_of(state).rhs or all(row.name in present for row in state.problem.rows)
    return is_whole and not state.phase.artificials


@dataclass(frozen=True)
class Rates:
    """How much the numbers of a tableau rise with a unit of the parameter."""

    reduced_costs: Linear
    values: Linear
    objective: Rational


@lru_cache(maxsize=256)
def rates(state: State) -> Rates:
    parameter, form, tableau = parameter_of(state), state.form, state.tableau
    costs, offset = substitute(parameter.costs, form.substitutions)
    priced = tableau.priced(Objective(tableau.sense, costs, offset + parameter.constant))
    values = dict.fromkeys(tableau.basis, ZERO)
    if parameter.rhs:
        equations = tuple(replace(each, rhs=parameter.rhs.get(each.row or "", ZERO)) for each in form.equations)
        _, column = tableau_at(replace(form, equations=equations), tableau.basis)
        values = {name: column.value(name) for name in tableau.basis}
    moved = sum((form.objective.costs.get(name, ZERO) * rate for name, rate in values.items()), ZERO)
    return Rates({name: priced.plain_cost(name) for name in tableau.nonbasic}, values, priced.plain_objective + moved)


@dataclass(frozen=True)
class Breakpoint:
    """Where a basis stops being optimal: a nonbasic variable's reduced cost, or a basic one's value, passes 0."""

    value: Rational
    variable: str
    pivot: Pivot | None
    """The pivot there. With none, the problem is unbounded or infeasible beyond it."""


def next_breakpoint(state: State, direction: int) -> Breakpoint | None:
    """The breakpoint above (1) or below (-1), if the declared range goes past it. Ties go by Bland's rule."""
    parameter, tableau, rate = parameter_of(state), state.tableau, rates(state)
    up = 1 if tableau.sense == "max" else -1
    room = {
        name: abs(tableau.plain_cost(name) / each)
        for name, each in rate.reduced_costs.items()
        if up * direction * each.p > 0
    }
    room |= {name: abs(tableau.value(name) / each) for name, each in rate.values.items() if direction * each.p < 0}
    if not room:
        return None
    name = min(room, key=lambda each: (room[each], tableau.index(each)))
    value, end = parameter.value + direction * room[name], parameter.upper if direction > 0 else parameter.lower
    if end is not None and direction * (end - value) <= 0:
        return None
    if tableau.is_basic(name):
        tied = tableau.least_ratio_columns(tableau.row_of(name))
        return Breakpoint(value, name, Pivot(tied[0], name) if tied else None)
    return Breakpoint(value, name, bland_pivot(tableau, name))


def optimal_range(state: State) -> tuple[Rational | None, Rational | None]:
    """The declared values of the parameter at which the basis is optimal."""
    parameter, below, above = parameter_of(state), next_breakpoint(state, -1), next_breakpoint(state, 1)
    return below.value if below else parameter.lower, above.value if above else parameter.upper


def move_towards(state: State, direction: int) -> Move | None:
    """The next move in a direction: on to the breakpoint, or the pivot there. None if no optimal basis lies beyond."""
    point = next_breakpoint(state, direction)
    if point is None or point.pivot is None:
        return None
    return point.pivot if point.value == parameter_of(state).value else SetParameter(point.value)
