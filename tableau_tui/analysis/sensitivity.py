"""How far one cost or one right-hand side can move before an optimal basis stops being optimal.

The basis is taken in the author's terms. The two halves of a free variable are one variable, which may cross 0, and
the two halves of a split equality are one row, whose price may change sign. A range row moves with both its limits.

>>> from tableau_tui import load_problem, solve
>>> solve(load_problem("first-pivots")).sensitivity["rhs"]
{'c1': (-2, None), 'c2': (-2, None)}
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from sympy import Rational

from tableau_tui.analysis.ordinary_state import ordinary_state
from tableau_tui.controls import setting
from tableau_tui.errors import InputError
from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem, Row, dot, reduced_costs, unused
from tableau_tui.lp.standard_form import substitute
from tableau_tui.simplex.changes.what_if import without_artificials
from tableau_tui.simplex.multipliers import duals, multipliers
from tableau_tui.simplex.state import State, equations_with
from tableau_tui.simplex.stepwise import Stepwise, completed
from tableau_tui.simplex.tableau import Tableau

Ends = tuple[Rational | None, Rational | None]
"""The lowest and the highest value, both included. None is no limit."""


@dataclass(frozen=True)
class Limit:
    """A basic variable's value, or a nonbasic one's reduced cost, is `value + rate × δ` and must keep its sign."""

    column: str
    value: Rational
    rate: Rational

    @property
    def change(self) -> Rational:
        """The δ at which it is 0."""
        return -self.value / self.rate


@dataclass(frozen=True)
class Range:
    now: Rational
    down: Limit | None = None
    up: Limit | None = None
    held: bool = False
    """It is the right-hand side of one of several dependent equalities, and cannot move alone."""

    @property
    def ends(self) -> Ends:
        if self.held:
            return self.now, self.now
        low, high = (None if limit is None else self.now + limit.change for limit in (self.down, self.up))
        return low, high


@dataclass(frozen=True)
class Sensitivity:
    state: State
    """The Phase II state that all this is read from."""
    prices: Linear
    room: Linear
    """How far each row is from its nearest limit."""
    reduced_costs: Linear
    """Each cost less its column at these prices."""
    costs: Mapping[str, Range]
    rhs: Mapping[str, Range]
    degenerate: tuple[str, ...]
    """The basic variables that are at their limit."""

    @property
    def ranges(self) -> dict[str, dict[str, Ends]]:
        parts = {"costs": self.costs, "rhs": self.rhs}
        return {part: {name: each.ends for name, each in ranges.items()} for part, ranges in parts.items()}


def require_linear(problem: Problem) -> None:
    if integers := problem.integers:
        raise InputError(
            f"{integers[0]} is declared integer, and shadow prices and ranges hold for linear programs only",
            hint=f"Add {setting('relax')} for those of the linear relaxation.",
        )


def sensitivity(optimum: State) -> Sensitivity:
    return completed(finding_sensitivity(optimum))


def finding_sensitivity(optimum: State) -> Stepwise[Sensitivity]:
    """`sensitivity`, a range at a time."""
    state = without_artificials(ordinary_state(optimum))
    problem, form, tableau, point = state.problem, state.form, state.tableau, state.point
    prices = form.by_row(duals(state))
    free = {name for halves in form.free_halves.values() for name in halves}
    paired = _equality_slacks(state)
    movable = [name for name in tableau.nonbasic if name not in paired]
    idle = [name for name in tableau.basis if name in paired and tableau.is_basic(paired[name])]
    void = [name for name in idle if not any(tableau.edge_rate(other, name) for other in movable)]
    limited = [name for name in tableau.basis if name not in free and (name not in paired or name in idle)]
    costs = {}
    for name in problem.names:
        yield None
        costs[name] = _cost_range(state, name, movable)
    rhs = yield from _rhs_ranges(state, limited, void)
    return Sensitivity(
        state,
        prices,
        {row.name: _room(row, point) for row in problem.rows},
        reduced_costs(problem, problem.objective, prices),
        costs,
        rhs,
        tuple(name for name in limited if not tableau.value(name) and name not in void),
    )


def _equality_slacks(state: State) -> dict[str, str]:
    """The two slacks of each split equality, each under the other's name. They are 0 at every feasible point."""
    slacks: dict[str | None, list[str]] = {row.name: [] for row in state.problem.rows if row.lower == row.upper}
    for equation in state.form.equations:
        if equation.slack and equation.row in slacks:
            slacks[equation.row].append(equation.slack)
    return {name: other for pair in slacks.values() for name, other in zip(pair, reversed(pair), strict=True)}


def _room(row: Row, point: Linear) -> Rational:
    value = dot(row.coefficients, point)
    return min(abs(limit - value) for limit in (row.lower, row.upper) if limit is not None)


def _range(now: Rational, limits: Iterable[Limit], side: int) -> Range:
    """The nearest limit each way, where each must stay on this side of 0."""
    moving = [limit for limit in limits if limit.rate]
    down = max((each for each in moving if side * each.rate.p > 0), key=lambda each: each.change, default=None)
    up = min((each for each in moving if side * each.rate.p < 0), key=lambda each: each.change, default=None)
    return Range(now, down, up)


def _cost_range(state: State, name: str, movable: list[str]) -> Range:
    tableau, parts = state.tableau, state.form.substitutions[name].parts

    def limit(column: str) -> Limit:
        rate = sum((sign * tableau.edge_rate(column, part) for part, sign in parts.items()), ZERO)
        return Limit(column, tableau.plain_cost(column), rate)

    touched = movable if any(map(tableau.is_basic, parts)) else parts
    return _range(state.problem.objective.get(name, ZERO), map(limit, touched), -1 if tableau.sense == "max" else 1)


def _rhs_ranges(state: State, limited: list[str], void: list[str]) -> Stepwise[dict[str, Range]]:
    rates: dict[str | None, dict[str, Rational]] = {row.name: {} for row in state.problem.rows}
    inverse = yield from _inverse_columns(state)
    for equation, column in zip(state.form.equations, inverse, strict=True):
        total = rates.setdefault(equation.row, {})
        for name, entry in column.items():
            total[name] = total.get(name, ZERO) + entry
    held, ranges = _dependent_rows(state), {}
    for row in state.problem.rows:
        yield None
        rate = rates[row.name]
        if row.name in held or any(map(rate.get, void)):
            ranges[row.name] = Range(row.rhs, held=True)
        else:
            limits = (Limit(name, state.tableau.value(name), rate[name]) for name in limited if name in rate)
            ranges[row.name] = _range(row.rhs, limits, 1)
    return ranges


def _inverse_columns(state: State) -> Stepwise[list[Linear]]:
    """B⁻¹, each column by basic variable: what the pivots to this basis make of a unit column in each equation."""
    form, basis = state.form, state.tableau.basis
    taken, wanted = form.taken, set(basis)
    units = [equation.slack or unused(f"a{place}", taken) for place, equation in enumerate(form.equations)]
    equations = equations_with(form, {unit: {place: ONE} for place, unit in enumerate(units) if unit not in taken})
    tableau = Tableau.of(list(dict.fromkeys([*basis, *units])), equations, units)
    for name in basis:
        if not tableau.is_basic(name):
            spare = (other for row, other in enumerate(tableau.basis) if tableau.entry(row, name))
            tableau = tableau.pivot(name, next(other for other in spare if other not in wanted))
            yield None
    return [
        {name: entry / equation[unit] for row, name in enumerate(tableau.basis) if (entry := tableau.entry(row, unit))}
        for unit, (equation, _) in zip(units, equations, strict=True)
    ]


def _dependent_rows(state: State) -> set[str]:
    """The rows that were dropped as redundant, and those that they follow from."""
    kept, found = {equation.row for equation in state.form.equations}, set()
    for row in state.problem.rows:
        if row.name not in kept:
            found |= {row.name, *_sources(state, row)}
    return found


def _sources(state: State, dropped: Row) -> list[str]:
    coefficients, _ = substitute(dropped.coefficients, state.form.substitutions)
    shares = state.form.by_row(multipliers(state, lambda name: coefficients.get(name, ZERO)))
    return [name for name, share in shares.items() if share]
