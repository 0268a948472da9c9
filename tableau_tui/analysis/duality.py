"""The dual of a problem, and the dual solution that a basis offers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, count

from sympy import Expr, Rational

from tableau_tui.controls import setting
from tableau_tui.errors import InputError
from tableau_tui.lp.problem import ONE, TURNED, ZERO, Linear, Problem, Relation, Row, Variable, unused
from tableau_tui.lp.standard_form import Equation
from tableau_tui.lp.symbols import M, sign
from tableau_tui.simplex.multipliers import duals, penalty_duals
from tableau_tui.simplex.state import State


def dual_letter(problem: Problem) -> str:
    """What the dual variables' names begin with: y, unless the author has numbered that letter."""
    taken = [*problem.names, problem.objective_name, *(row.name for row in problem.rows)]
    letters = chain("yuv", ("y" * length for length in count(2)))
    return next(letter for letter in letters if not any(re.match(rf"{letter}\d", name) for name in taken))


def priced_rows(problem: Problem) -> dict[str, Row]:
    """What each dual variable multiplies: a row, one side of a range, or a variable's limit that is not its sign.

    A limit is given as a row with no name.
    """
    letter, priced = dual_letter(problem), {}
    for place, row in enumerate(problem.rows, 1):
        if row.relation != "=" and row.lower is not None and row.upper is not None:
            priced[f"{letter}{place}_hi"] = Row(row.name, row.coefficients, "<=", row.upper)
            priced[f"{letter}{place}_lo"] = Row(row.name, row.coefficients, ">=", row.lower)
        else:
            priced[f"{letter}{place}"] = row
    return priced | {f"{letter}{place}": row for place, row in enumerate(_limits(problem), len(problem.rows) + 1)}


def _limits(problem: Problem) -> Iterator[Row]:
    """Those that are rows of the tableau come first, so that their numbers are the same there."""
    for each in problem.variables:
        if each.lower is not None and each.upper is not None:
            yield Row("", {each.name: ONE}, "<=", each.upper)
    for each in problem.variables:
        if each.lower:
            yield Row("", {each.name: ONE}, ">=", each.lower)
        elif each.lower is None and each.upper:
            yield Row("", {each.name: ONE}, "<=", each.upper)


def dual_of(problem: Problem) -> Problem:
    """The dual, with a row named after each variable. Its variables are rates of change of the primal's optimum."""
    if integers := problem.integers:
        raise InputError(
            f"{integers[0]} is declared integer, and only a linear program has a dual of this kind",
            hint=f"Add {setting('relax')} for the dual of the linear relaxation.",
        )
    priced = priced_rows(problem)
    columns: dict[str, dict[str, Rational]] = {name: {} for name in problem.names}
    for y, row in priced.items():
        for name, coefficient in row.coefficients.items():
            columns[name][y] = coefficient
    maximising = problem.sense == "max"
    return Problem(
        "min" if maximising else "max",
        {y: row.rhs for y, row in priced.items() if row.rhs},
        tuple(_price(y, row.relation if maximising else TURNED[row.relation]) for y, row in priced.items()),
        tuple(
            Row(each.name, columns[each.name], _relation(each, maximising), problem.objective.get(each.name, ZERO))
            for each in problem.variables
        ),
        problem.constant,
        title=problem.title and f"Dual of {problem.title}",
    )


def _price(name: str, relation: Relation) -> Variable:
    """The dual variable of a maximum's row."""
    return Variable(name, ZERO if relation == "<=" else None, ZERO if relation == ">=" else None)


def _relation(variable: Variable, maximising: bool) -> Relation:
    if variable.lower == 0:
        return ">=" if maximising else "<="
    if variable.lower is None and variable.upper == 0:
        return "<=" if maximising else ">="
    return "="


@dataclass(frozen=True)
class Pair:
    """A row or a sign of a phase's problem, and the dual condition `coefficients · y  relation  limit` facing it."""

    column: str | None
    """The tableau's variable that measures the room on the primal side. An equality has none."""
    equation: Equation | None
    coefficients: Linear
    relation: Relation | None
    """None for the free dual variable of an equality."""
    limit: Expr
    value: Expr
    """Of `coefficients · y`."""

    @property
    def excess(self) -> int:
        """The sign of the value less the limit."""
        return sign(self.value - self.limit)

    @property
    def broken(self) -> bool:
        return self.relation is not None and self.excess == (-1 if self.relation == ">=" else 1)


@dataclass(frozen=True)
class DualSolution:
    """`y = c_B B⁻¹` in the dual of the problem that a phase solves, in the tableau's own rows and variables."""

    costs: Linear
    objective: Expr
    pairs: tuple[Pair, ...]
    """One for each equation, and then one for each column that is not a slack."""


def duals_with_penalties(state: State) -> list[Expr]:
    """`y = c_B B⁻¹`, with its terms in M."""
    if not state.phase.objective.penalties:
        return list(duals(state))
    return [plain + M * big for plain, big in zip(duals(state), penalty_duals(state), strict=True)]


@lru_cache(maxsize=2)
def dual_solution(state: State) -> DualSolution:
    equations, objective = state.form.equations, state.phase.objective
    letter = dual_letter(state.problem)
    names: list[str] = []
    for equation in equations:
        names.append(unused(letter + equation.label, names))
    y = duals_with_penalties(state)
    usual: Relation = ">=" if objective.sense == "max" else "<="
    pairs = []
    for name, value, equation in zip(names, y, equations, strict=True):
        if slack := equation.slack:
            entry = equation.coefficients[slack]
            relation = usual if entry > 0 else TURNED[usual]
            pairs.append(Pair(slack, equation, {name: ONE}, relation, objective.cost(slack) / entry, value))
        else:
            pairs.append(Pair(None, equation, {name: ONE}, None, ZERO, value))
    slacks = {equation.slack for equation in equations}
    for column in state.tableau.columns:
        if column not in slacks:
            entries = state.phase.matrix[column]
            total = sum((entry * y[place] for place, entry in entries.items()), start=ZERO)
            coefficients = {names[place]: entry for place, entry in entries.items()}
            pairs.append(Pair(column, None, coefficients, usual, objective.cost(column), total))
    worth = sum((equation.rhs * value for equation, value in zip(equations, y, strict=True)), start=objective.constant)
    costs = {name: equation.rhs for name, equation in zip(names, equations, strict=True) if equation.rhs}
    return DualSolution(costs, worth, tuple(pairs))
