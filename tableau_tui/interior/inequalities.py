"""A problem as inequalities alone, in the variables that its equalities leave free to move."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from sympy import Rational

from tableau_tui.interior.decimals import Vector, dot, to_decimal
from tableau_tui.lp.elimination import Elimination
from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem
from tableau_tui.lp.standard_form import StandardForm, standard_form


def length(vector: Vector) -> Decimal:
    return dot(vector, vector).sqrt()


@dataclass(frozen=True)
class HalfSpace:
    """An inequality as `normal · t <= limit` in the coordinates t, with a normal of length 1."""

    name: str
    """The name of its row, or a variable's limit written out, as in `x1 >= 0`."""
    is_limit: bool
    column: str
    """The column of the standard form that is 0 on its boundary."""
    written: Linear
    """Its outward normal in the author's variables."""
    normal: Vector
    limit: Decimal

    def room(self, place: Vector) -> Decimal:
        """The distance from its boundary, which is negative outside."""
        return self.limit - dot(self.normal, place)


@dataclass(frozen=True)
class Inequalities:
    form: StandardForm
    coordinates: tuple[str, ...]
    """The variables that the equalities leave. The others follow from them."""
    origin: Mapping[str, Decimal]
    rates: Mapping[str, Vector]
    """Each of the author's variables is its `origin` plus its `rates` times the coordinates."""
    half_spaces: tuple[HalfSpace, ...]
    worsening: Vector
    """How much worse the objective gets with a unit of each coordinate."""
    contradictory: bool
    """The equalities contradict each other, or an inequality whose two sides they settle. This is exact."""

    def direction(self, change: Vector) -> dict[str, Decimal]:
        return {name: dot(rates, change) for name, rates in self.rates.items()}

    def point(self, place: Vector) -> dict[str, Decimal]:
        return {name: self.origin[name] + change for name, change in self.direction(place).items()}


def inequalities_of(problem: Problem) -> Inequalities:
    """The equalities are eliminated exactly, and what is left is rounded in the current decimal context."""
    form = standard_form(problem)
    equalities = _solved_equalities(problem)
    contradictory = not equalities.consistent
    coordinates = tuple(name for name in problem.names if name not in equalities.solved)

    def rounded(linear: Linear, constant: Rational = ZERO) -> tuple[Vector, Decimal]:
        reduced = equalities.reduced(linear, constant)
        return tuple(to_decimal(reduced.get(name, ZERO)) for name in coordinates), to_decimal(reduced.get(None, ZERO))

    half_spaces = []
    for name, is_limit, column, written, rhs in _written_inequalities(form):
        normal, excess = rounded(written, -rhs)
        if size := length(normal):
            unit = tuple(each / size for each in normal)
            half_spaces.append(HalfSpace(name, is_limit, column, written, unit, -excess / size))
        else:
            contradictory |= excess > 0
    variables = {name: rounded({name: ONE}) for name in problem.names}
    origin = {name: constant for name, (_, constant) in variables.items()}
    rates = {name: each for name, (each, _) in variables.items()}
    return Inequalities(
        form, coordinates, origin, rates, tuple(half_spaces), rounded(worsening_of(problem))[0], contradictory
    )


def worsening_of(problem: Problem) -> Linear:
    """The direction in which the objective gets worse fastest."""
    return problem.objective if problem.sense == "min" else _negated(problem.objective)


def _negated(linear: Linear) -> Linear:
    return {name: -coefficient for name, coefficient in linear.items()}


def _written_inequalities(form: StandardForm) -> Iterator[tuple[str, bool, str, Linear, Rational]]:
    """Each inequality as `a · x <= b`: its name, whether it is a variable's limit, its column, a and b."""
    rows = {row.name: row for row in form.problem.rows}
    for equation in form.equations:
        if equation.slack and equation.row is not None:
            row = rows[equation.row]
            if equation.coefficients[equation.slack] > 0:
                assert row.upper is not None
                yield row.name, False, equation.slack, row.coefficients, row.upper
            else:
                assert row.lower is not None
                yield row.name, False, equation.slack, _negated(row.coefficients), -row.lower
    upper_slacks = (equation.slack for equation in form.equations if equation.slack and equation.row is None)
    for variable in form.problem.variables:
        name, column = variable.name, next(iter(form.substitutions[variable.name].parts))
        if variable.lower is not None:
            yield f"{name} >= {variable.lower}", True, column, {name: -ONE}, -variable.lower
        if variable.upper is not None:
            column = column if variable.lower is None else next(upper_slacks)
            yield f"{name} <= {variable.upper}", True, column, {name: ONE}, variable.upper


def _solved_equalities(problem: Problem) -> Elimination:
    """Each equality is solved for its last variable, so that slacks that the author wrote go first."""
    sides = [({each.name: ONE}, each.lower, each.upper) for each in problem.variables]
    sides += [(dict(row.coefficients), row.lower, row.upper) for row in problem.rows]
    equalities = Elimination()
    for coefficients, lower, upper in sides:
        if lower is not None and lower == upper:
            equalities.add(coefficients, lower, lambda names: max(names, key=problem.names.index))
    return equalities
