"""Seeded integer programs, and answers to them that owe nothing to the solver."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from random import Random

import highspy
from sympy import Rational

from tableau_tui.lp.problem import Problem, Row, Variable


def random_program(seed: int, *, mixed: bool = False, boxed: bool = True, size: int = 4) -> Problem:
    random = Random(seed)

    def number(most: int) -> Rational:
        return Rational(random.randint(-most, most), random.choice([1, 1, 1, 2, 3]))

    def variable(at: int) -> Variable:
        lower = number(2)
        ends = [lower, lower + random.randint(0, 4)]
        lower, upper = ends if boxed else [end if random.random() < 0.35 else None for end in ends]
        return Variable(f"x{at}", lower, upper, not (mixed and at and random.random() < 0.4))

    variables = tuple(map(variable, range(random.randint(2, size))))

    def terms(most: int) -> dict[str, Rational]:
        return {each.name: value for each in variables if random.random() < 0.8 and (value := number(most))}

    def row(at: int) -> Row:
        coefficients, relation = terms(random.choice([3, 6, 30])), random.choice(["<=", "<=", ">=", "="])
        inside = {each.name: (each.lower or 0) // 1 + 1 for each in variables}
        rhs = Rational(sum(value * inside[name] for name, value in coefficients.items()))
        rhs += number(3) if random.random() < 0.6 else 0
        far = rhs - abs(number(4)) if relation == "<=" and random.random() < 0.4 else None
        return Row(f"c{at}", coefficients, relation, rhs, far)

    rows = tuple(map(row, range(random.randint(1, size - 1))))
    objective = terms(9)
    if not boxed and random.random() < 0.5:  # A row's own left side is an objective that many rays leave as it is.
        objective = dict(rows[0].coefficients)
    return Problem(random.choice(["max", "min"]), objective, variables, rows, number(5))


def in_a_box(problem: Problem, reach: int) -> Problem:
    """The problem with a limit for each integer variable that lacks one."""

    def boxed(each: Variable) -> Variable:
        lower = Rational(-reach) if each.lower is None else each.lower
        return replace(each, lower=lower, upper=Rational(reach) if each.upper is None else each.upper)

    return replace(problem, variables=tuple(boxed(each) if each.integer else each for each in problem.variables))


def by_brute_force(problem: Problem) -> Fraction | None:
    """The optimum of a pure problem whose variables all have both limits."""

    def exact(value):
        return None if value is None else Fraction(value.p, value.q)

    def dense(coefficients):
        return [exact(coefficients.get(name, Rational(0))) for name in problem.names]

    rows = [(dense(row.coefficients), exact(row.lower), exact(row.upper)) for row in problem.rows]
    costs, values = dense(problem.objective), []
    for point in product(*(range(-(-each.lower // 1), each.upper // 1 + 1) for each in problem.variables)):
        sides = ((sum(map(Fraction.__mul__, terms, point)), lower, upper) for terms, lower, upper in rows)
        if all((lower is None or lower <= side) and (upper is None or side <= upper) for side, lower, upper in sides):
            values.append(sum(map(Fraction.__mul__, costs, point)) + exact(problem.constant))
    return (max if problem.sense == "max" else min)(values, default=None)


def by_highs(problem: Problem) -> float | None:
    """The optimum of a problem that is not unbounded. None if it has no integer point."""
    highs, sign = highspy.Highs(), -1 if problem.sense == "max" else 1
    for option, value in {"output_flag": False, "presolve": "off", "mip_rel_gap": 0.0}.items():
        highs.setOptionValue(option, value)

    def limits(item):
        ends = zip((item.lower, item.upper), (-highspy.kHighsInf, highspy.kHighsInf), strict=True)
        return [otherwise if end is None else float(end) for end, otherwise in ends]

    for at, each in enumerate(problem.variables):
        lower, upper = limits(each)
        ends = (-(-lower // 1), upper // 1) if each.integer and upper - lower < highspy.kHighsInf else (lower, upper)
        highs.addCol(sign * float(problem.objective.get(each.name, 0)), *ends, 0, [], [])
        if each.integer:
            highs.changeColIntegrality(at, highspy.HighsVarType.kInteger)
    for row in problem.rows:
        places = [problem.names.index(name) for name in row.coefficients]
        highs.addRow(*limits(row), len(places), places, [float(entry) for entry in row.coefficients.values()])
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal, highs.getModelStatus()
    return sign * highs.getObjectiveValue() + float(problem.constant)
