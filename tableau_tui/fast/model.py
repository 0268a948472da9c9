"""A problem as numbered columns of integers, with its bounds and ranges kept as bounds."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm

from sympy import Rational

from tableau_tui.lp.problem import Problem, Row, Variable

Number = int | Fraction
Column = Mapping[int, int]
"""The nonzero entries, by row."""


@dataclass(frozen=True)
class IntegerColumns:
    """Minimise `costs · v` subject to `Σ columns[j] v[j] = 0` and `lower <= v <= upper`. None is no limit.

    The author's variables come first. Then each row has a variable for its left-hand side, times the row's scale.
    """

    columns: Sequence[Column]
    costs: Sequence[int]
    lower: Sequence[Number | None]
    upper: Sequence[Number | None]
    row_scales: Sequence[int]
    cost_scale: int
    """What the author's costs were multiplied by. It is negative for a maximum."""

    @property
    def row_variables(self) -> range:
        return range(len(self.columns) - len(self.row_scales), len(self.columns))

    def is_fixed(self, variable: int) -> bool:
        return self.lower[variable] is not None and self.lower[variable] == self.upper[variable]

    def times(self, multipliers: Sequence[int]) -> list[int]:
        """The rows' sum with these multipliers."""
        return [sum([multipliers[row] * entry for row, entry in column.items()]) for column in self.columns]


@dataclass(frozen=True)
class SuggestedBasis:
    """Where the exact pivots begin. Nothing in it is trusted: it may be singular, or have the wrong size."""

    basic: Sequence[int] = ()
    at_upper: frozenset[int] = frozenset()
    try_first: int | None = None
    """The variable whose column may give a ray."""
    broken: Mapping[int, int] = field(default_factory=dict)
    """Basic variables whose rows, times these weights, may add up to a proof that no point is feasible.

    A weight is positive where the variable is thought to be too high, and negative where it is too low.
    """


def integer_columns(problem: Problem) -> IntegerColumns:
    by_name: dict[str, dict[int, int]] = {name: {} for name in problem.names}
    scales = [common_denominator(row.coefficients.values()) for row in problem.rows]
    for place, (row, scale) in enumerate(zip(problem.rows, scales, strict=True)):
        for name, entry in row.coefficients.items():
            if entry.p:
                by_name[name][place] = entry.p * (scale // entry.q)
    cost_scale = common_denominator(problem.objective.values()) * (-1 if problem.sense == "max" else 1)
    costs = {name: cost.p * (cost_scale // cost.q) for name, cost in problem.objective.items()}
    limited: list[tuple[Row | Variable, int]] = [(variable, 1) for variable in problem.variables]
    limited += zip(problem.rows, scales, strict=True)
    return IntegerColumns(
        [*by_name.values(), *({place: -1} for place in range(len(scales)))],
        [costs.get(name, 0) for name in by_name] + [0] * len(scales),
        [_scaled(each.lower, scale) for each, scale in limited],
        [_scaled(each.upper, scale) for each, scale in limited],
        scales,
        cost_scale,
    )


def quotient(top: Number, bottom: Number) -> Number:
    """An int where the division is exact, since ints are much faster than Fractions."""
    if type(top) is int and type(bottom) is int:
        whole, rest = divmod(top, bottom)
        return Fraction(top, bottom) if rest else whole
    exact = Fraction(top) / bottom
    return exact.numerator if exact.denominator == 1 else exact


def over_one_denominator(values: Collection[Number]) -> tuple[list[int], int]:
    denominator = lcm(*{value.denominator for value in values})
    return [value.numerator * (denominator // value.denominator) for value in values], denominator


def common_denominator(values: Iterable[Rational]) -> int:
    return lcm(*{value.q for value in values})


def _scaled(limit: Rational | None, scale: int) -> Number | None:
    return None if limit is None else quotient(limit.p * scale, limit.q)
