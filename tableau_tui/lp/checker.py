"""Verify an answer's proof on the problem as its author wrote it.

This shares no code with the solver, and not its number type either: it knows no tableau and no standard form.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from sympy import Rational

from tableau_tui.lp.outcomes import Infeasible, IntegerAnswer, Optimal, Proved, Unbounded
from tableau_tui.lp.problem import Linear, Problem, Row, Variable


@dataclass(frozen=True)
class _Vector:
    """Numbers by name, over one denominator, so that a long sum is made in integers and reduced only once."""

    numerators: Mapping[str, int]
    denominator: int

    @staticmethod
    def of(values: Linear) -> "_Vector":
        common = lcm(*{value.q for value in values.values()})
        return _Vector({name: value.p * (common // value.q) for name, value in values.items()}, common)

    def __getitem__(self, name: str) -> Fraction:
        return Fraction(self.numerators[name], self.denominator)


class ProofError(Exception):
    """A proof does not hold. From the solver, that is a fault in this program."""


def check(problem: Problem, answer: Proved) -> None:
    """Raise ProofError unless the answer's proof holds."""
    up = 1 if problem.sense == "max" else -1
    costs = problem.objective
    match answer:
        case Optimal():
            value = _dot(costs, _feasible(problem, answer.solution))
            _require(value + _exact(problem.constant) == _exact(answer.objective), "the objective is not the point's")
            bound = implied_bound(problem, answer.duals, costs, up)
            _require(bound == value, "the duals' bound is not the point's value")
        case Infeasible():
            _most(problem.rows, _by_row(problem, answer.farkas), -1)
            if not any(_is_empty(variable) for variable in problem.variables):
                _require(implied_bound(problem, answer.farkas, {}, -1) > 0, "the summed row can be met")
        case Unbounded():
            _feasible(problem, answer.point)
            ray = _by_variable(problem, answer.ray)
            _require(up * _dot(costs, ray) > 0, "the ray does not improve the objective")
            _endless(problem, ray)


def implied_bound(problem: Problem, multipliers: Linear, costs: Linear, up: int) -> Fraction:
    """The bound on `costs · x` that the multipliers prove: an upper one if `up` is 1, and a lower one if it is -1.

    For any x, c·x = y·Ax + (c - yA)·x, and the limits of the rows and of the variables cap both terms.
    """
    y = _by_row(problem, multipliers)
    return up * (_most(problem.rows, y, up) + _most(problem.variables, _left_over(problem, costs, y), up))


def check_integer(problem: Problem, answer: IntegerAnswer) -> None:
    """What can be checked without searching again: the point, its value, and the ray."""
    if answer.point is None:
        return
    point = _feasible(problem, answer.point)
    for values in (answer.point, answer.ray or answer.point):
        _require(all(values[name].q == 1 for name in problem.integers), "an integer variable is not whole")
    if answer.ray is not None:
        check(problem, Unbounded(answer.point, answer.ray, ""))
    elif answer.objective is not None:
        value = _dot(problem.objective, point) + _exact(problem.constant)
        _require(value == _exact(answer.objective), "the objective is not the point's")


def check_violated(problem: Problem, values: Linear, violated: Sequence[Row | Variable]) -> None:
    """Raise ProofError unless these are just the rows and variables whose conditions a point breaks, in order."""
    broken = [
        limited
        for limited, value in _measures(problem, _by_variable(problem, values))
        if (limited.lower is not None and value < _exact(limited.lower))
        or (limited.upper is not None and value > _exact(limited.upper))
        or (isinstance(limited, Variable) and limited.integer and value.denominator != 1)
    ]
    _require(broken == list(violated), "those are not the constraints that the point breaks")


def check_improvement(problem: Problem, point: Linear, direction: Linear, step: Rational | None) -> None:
    """Raise ProofError unless a step along the direction is feasible and better. None is a step without end."""
    _require(step is None or step > 0, "the step goes nowhere")
    check_violated(problem, point, [])
    length = 1 if step is None else step
    check_violated(problem, {name: value + length * direction[name] for name, value in point.items()}, [])
    gain = _dot(problem.objective, _by_variable(problem, direction))
    _require(gain > 0 if problem.sense == "max" else gain < 0, "the direction does not improve the objective")
    if step is None:
        _endless(problem, _Vector.of(direction))


def check_optima(problem: Problem, answer: Optimal, points: Iterable[Linear], rays: Iterable[Linear]) -> None:
    """Raise ProofError unless the points are optimal, and stay so along the rays. A missing one is not noticed."""
    check(problem, answer)
    costs = problem.objective
    best = _dot(costs, _Vector.of(answer.solution))
    for point in points:
        _require(_dot(costs, _feasible(problem, point)) == best, "a listed point is not optimal")
    for each in rays:
        ray = _by_variable(problem, each)
        _require(any(ray.numerators.values()) and not _dot(costs, ray), "a listed ray is 0, or changes the objective")
        _endless(problem, ray)


def _endless(problem: Problem, ray: _Vector) -> None:
    for limited, rate in _measures(problem, ray):
        blocked = (rate > 0 and limited.upper is not None) or (rate < 0 and limited.lower is not None)
        _require(not blocked, f"the ray runs into {limited.name}")


def _feasible(problem: Problem, values: Linear) -> _Vector:
    point = _by_variable(problem, values)
    for limited, value in _measures(problem, point):
        _require(limited.lower is None or value >= _exact(limited.lower), f"the point is too low for {limited.name}")
        _require(limited.upper is None or value <= _exact(limited.upper), f"the point is too high for {limited.name}")
    return point


def _measures(problem: Problem, vector: _Vector) -> list[tuple[Row | Variable, Fraction]]:
    """Everything that has limits, with its value at the vector."""
    rows = [(row, _dot(row.coefficients, vector)) for row in problem.rows]
    return [*rows, *((variable, vector[variable.name]) for variable in problem.variables)]


def _most(limited: Iterable[Row | Variable], weights: _Vector, sign: int) -> Fraction:
    """The most that `sign × Σ weight × value` can be, with each value within its limits."""
    total = Fraction(0)
    for item in limited:
        if weight := sign * weights.numerators[item.name]:
            limit = item.upper if weight > 0 else item.lower
            if limit is None:
                raise ProofError(f"the weight on {item.name} has the wrong sign")
            total += weight * _exact(limit)
    return total / weights.denominator


def _left_over(problem: Problem, costs: Linear, y: _Vector) -> _Vector:
    """c - yA."""
    common = lcm(*{entry.q for each in (costs, *(row.coefficients for row in problem.rows)) for entry in each.values()})
    total = dict.fromkeys(problem.names, 0)
    terms = [(y.denominator, costs), *((-y.numerators[row.name], row.coefficients) for row in problem.rows)]
    for multiplier, coefficients in terms:
        if multiplier:
            for name, entry in coefficients.items():
                total[name] += multiplier * (entry.p * (common // entry.q))
    return _Vector(total, common * y.denominator)


def _is_empty(variable: Variable) -> bool:
    return variable.lower is not None and variable.upper is not None and _exact(variable.lower) > _exact(variable.upper)


def _by_row(problem: Problem, values: Linear) -> _Vector:
    _require(set(values) == {row.name for row in problem.rows}, "the multipliers are not one for each row")
    return _Vector.of(values)


def _by_variable(problem: Problem, values: Linear) -> _Vector:
    _require(set(values) == set(problem.names), "the values are not one for each variable")
    return _Vector.of(values)


def _dot(coefficients: Linear, vector: _Vector) -> Fraction:
    row = _Vector.of(coefficients)
    total = sum(entry * vector.numerators[name] for name, entry in row.numerators.items())
    return Fraction(total, row.denominator * vector.denominator)


def _exact(value: Rational) -> Fraction:
    return Fraction(value.p, value.q)


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise ProofError(otherwise)
