"""A problem with fewer variables that says the same: a difference of two as one, and a slack as an inequality."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import combinations

from sympy import Rational

from tableau_tui.document.prose import say
from tableau_tui.lp.problem import ONE, TURNED, ZERO, Linear, Problem, Row, Variable, unused
from tableau_tui.marking.models.conditions import conditions_of, scaled, value_at
from tableau_tui.present.notation import linear


@dataclass(frozen=True)
class Restatement:
    original: Problem
    problem: Problem
    restore: Callable[[Linear], Linear] = dict
    """It turns a point of `problem` into one of `original`, which is feasible exactly if the first is."""
    remarks: tuple[str, ...] = ()

    def then(self, problem: Problem, restore: Callable[[Linear], Linear], remark: str) -> "Restatement":
        return Restatement(self.original, problem, lambda point: self.restore(restore(point)), (*self.remarks, remark))


def restatements(problem: Problem) -> list[Restatement]:
    """The problem as it is, with split variables joined, without slacks, and without one defined variable."""
    plain = joined = Restatement(problem, problem)
    for one, other in combinations(problem.names, 2):
        joined = _joined(joined, one, other) or joined
    bare = joined
    for name in reversed(joined.problem.names):
        if name not in problem.objective and len(_column(bare.problem, name)) == 1:
            bare = _substituted(bare, name) or bare
    defined = [each for name in bare.problem.names if (each := _substituted(bare, name))]
    return list({each.problem.names: each for each in (plain, joined, bare, *defined)}.values())


def _column(problem: Problem, name: str) -> Linear:
    return {row.name: row.coefficients[name] for row in problem.rows if name in row.coefficients}


def _without(coefficients: Linear, name: str) -> dict[str, Rational]:
    return {other: each for other, each in coefficients.items() if other != name}


def _joined(before: Restatement, one: str, other: str) -> Restatement | None:
    """One free variable for two that have a sign each and whose columns pull opposite ways."""
    problem = before.problem
    signs = {
        each.name: 1 if each.upper is None else -1
        for each in problem.variables
        if each.name in (one, other) and not each.integer and {each.lower, each.upper} == {None, ZERO}
    }
    first, second = _column(problem, one), _column(problem, other)
    if len(signs) < 2 or not first or first.keys() != second.keys():
        return None
    ratio, costs = second[min(first)] / first[min(first)], problem.objective
    is_multiple = scaled(first, ratio) == second and costs.get(one, ZERO) * ratio == costs.get(other, ZERO)
    if not is_multiple or ratio * signs[one] * signs[other] > 0:
        return None
    name = f"({''.join(linear({one: ONE, other: ratio}))})"

    def renamed(coefficients: Linear) -> Linear:
        return {name if key == one else key: each for key, each in _without(coefficients, other).items()}

    def restore(point: Linear) -> Linear:
        own = point[name] if point[name] * signs[one] > 0 else ZERO
        return {**_without(point, name), one: own, other: (point[name] - own) / ratio}

    after = replace(
        problem,
        objective=renamed(costs),
        rows=tuple(replace(row, coefficients=renamed(row.coefficients)) for row in problem.rows),
        variables=tuple(Variable(name, None) if v.name == one else v for v in problem.variables if v.name != other),
    )
    return before.then(after, restore, say("${}$ stands for one free variable.", name[1:-1]))


def _substituted(before: Restatement, name: str) -> Restatement | None:
    """The problem without a variable that an equality gives in terms of the others."""
    problem = before.problem
    source = next((row for row in problem.rows if row.relation == "=" and name in row.coefficients), None)
    if source is None or name not in problem.names or name in problem.integers or len(problem.names) == 1:
        return None
    pivot = source.coefficients[name]
    terms, constant = scaled(_without(source.coefficients, name), -1 / pivot), source.rhs / pivot

    def put_in(coefficients: Linear) -> tuple[Linear, Rational]:
        factor, total = coefficients.get(name, ZERO), _without(coefficients, name)
        for other, each in terms.items():
            total[other] = total.get(other, ZERO) + factor * each
        return {other: each for other, each in total.items() if each}, factor * constant

    rows = []
    for row in problem.rows:
        if row is not source:
            coefficients, shift = put_in(row.coefficients)
            far = None if row.far is None else row.far - shift
            rows.append(Row(row.name, coefficients, row.relation, row.rhs - shift, far))
    own = tuple(each for each in problem.variables if each.name == name)
    for limit in conditions_of(replace(problem, rows=(), variables=own)):
        relation = TURNED[limit.relation] if pivot > 0 else limit.relation
        label = unused(source.name, [row.name for row in rows])
        rows.append(Row(label, _without(source.coefficients, name), relation, source.rhs - pivot * limit.rhs))
    costs, shift = put_in(problem.objective)
    variables = tuple(each for each in problem.variables if each.name != name)
    after = replace(problem, objective=costs, constant=problem.constant + shift, rows=tuple(rows), variables=variables)
    remark = say("${}$ is replaced by ${}$, from your equation.", name, "".join(linear(terms, constant)))
    return before.then(after, lambda point: {**point, name: constant + value_at(terms, point)}, remark)
