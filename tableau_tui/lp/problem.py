"""A linear program as its author wrote it."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from sympy import Rational

from tableau_tui.lp.displayable import Displayable

Sense = Literal["max", "min"]
Relation = Literal["<=", ">=", "="]
Linear = Mapping[str, Rational]
"""Coefficients by variable. A variable that is left out has the coefficient 0."""

ZERO = Rational(0)
ONE = Rational(1)
TURNED: Mapping[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}
"""What a relation becomes when both of its sides are negated."""


@dataclass(frozen=True)
class Variable:
    """A variable and its limits. None is no limit."""

    name: str
    lower: Rational | None = ZERO
    upper: Rational | None = None
    integer: bool = False


@dataclass(frozen=True)
class Row:
    """`coefficients · x  relation  rhs`. A range is an inequality that has a `far` limit on its other side too."""

    name: str
    coefficients: Linear
    relation: Relation
    rhs: Rational
    far: Rational | None = None

    @property
    def lower(self) -> Rational | None:
        return self.far if self.relation == "<=" else self.rhs

    @property
    def upper(self) -> Rational | None:
        return self.far if self.relation == ">=" else self.rhs


@dataclass(frozen=True)
class Parameter:
    """A letter that stands linearly in a problem's costs or right-hand sides. The problem's numbers hold at `value`."""

    name: str
    lower: Rational | None
    upper: Rational | None
    value: Rational
    costs: Linear
    """How much each cost rises with a unit of it."""
    rhs: Linear
    """How much each row's right-hand side rises with a unit of it."""
    constant: Rational = ZERO
    """How much the objective's constant does."""

    def allows(self, value: Rational) -> bool:
        return (self.lower is None or self.lower <= value) and (self.upper is None or value <= self.upper)


@dataclass(frozen=True)
class Problem(Displayable):
    """Optimise `objective · x + constant` over the rows and the variables' limits. No coefficient stored is 0."""

    sense: Sense
    objective: Linear
    variables: tuple[Variable, ...]
    rows: tuple[Row, ...]
    constant: Rational = ZERO
    objective_name: str = ""
    title: str = ""
    slack_names: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The names that its course gives to slacks, in order. They are no part of the mathematics."""
    parameter: Parameter | None = field(default=None, repr=False)
    _origin: object = field(default=None, compare=False, repr=False)
    """How the public API read it: the style, and the basis of a given tableau. Only the API looks inside."""
    is_table: bool = field(default=False, compare=False, repr=False)
    """Its variables are the cells of a transportation table, so no other column is given a name like theirs."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(variable.name for variable in self.variables)

    @cached_property
    def integers(self) -> tuple[str, ...]:
        return tuple(variable.name for variable in self.variables if variable.integer)

    def at(self, value: Rational) -> "Problem":
        """The same problem, with its numbers written at another value of its parameter."""
        parameter = self.parameter
        assert parameter
        rise = value - parameter.value

        def moved(row: Row) -> Row:
            change = rise * parameter.rhs[row.name]
            return replace(row, rhs=row.rhs + change, far=None if row.far is None else row.far + change)

        costs = {name: self.objective.get(name, ZERO) + rise * rate for name, rate in parameter.costs.items()}
        return replace(
            self,
            objective={name: cost for name, cost in {**self.objective, **costs}.items() if cost},
            rows=tuple(moved(row) if row.name in parameter.rhs else row for row in self.rows),
            constant=self.constant + rise * parameter.constant,
            parameter=replace(parameter, value=value),
        )

    def relaxed(self) -> "Problem":
        return replace(self, variables=tuple(replace(variable, integer=False) for variable in self.variables))


def unused(name: str, taken: Container[str]) -> str:
    """A generated name that is none of the taken ones: the name itself, or it with underscores added."""
    while name in taken:
        name += "_"
    return name


def dot(coefficients: Linear, values: Linear) -> Rational:
    return sum((coefficient * values[name] for name, coefficient in coefficients.items()), ZERO)


def reduced_costs(problem: Problem, costs: Linear, duals: Linear) -> dict[str, Rational]:
    """Each variable's cost, less what its column is worth at these dual values of the rows."""
    reduced = {name: costs.get(name, ZERO) for name in problem.names}
    for row in problem.rows:
        if dual := duals[row.name]:
            for name, entry in row.coefficients.items():
                reduced[name] -= dual * entry
    return reduced
