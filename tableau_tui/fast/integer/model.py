"""An integer program scaled so that every coefficient and every limit is a whole number."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import ceil, floor, gcd, lcm

from sympy import Rational

from tableau_tui.fast.model import IntegerColumns, common_denominator, over_one_denominator
from tableau_tui.lp.numerals import as_fraction, as_rational
from tableau_tui.lp.problem import Linear, Problem

Terms = dict[int, int]
"""Whole coefficients, by the number of their variable. None of them is 0."""
_MOST_ENTRIES_OF_SMALL = 2000


@dataclass
class LimitBox:
    """The limits of each variable and then of each row's left side. None is no limit."""

    lower: list[int | None]
    upper: list[int | None]

    def copy(self) -> "LimitBox":
        return LimitBox(self.lower.copy(), self.upper.copy())

    def is_fixed(self, at: int) -> bool:
        return self.lower[at] is not None and self.lower[at] == self.upper[at]

    def is_empty(self, at: int) -> bool:
        lower, upper = self.lower[at], self.upper[at]
        return lower is not None and upper is not None and lower > upper


@dataclass(frozen=True)
class WholeModel:
    """Maximise `costs · x` within the box. A row's left side is a variable too, numbered after the problem's own."""

    size: int
    """The number of the problem's own variables."""
    integers: frozenset[int]
    costs: Terms
    rows: tuple[Terms, ...]
    box: LimitBox

    @property
    def is_large(self) -> bool:
        return self.size * len(self.rows) > _MOST_ENTRIES_OF_SMALL

    @cached_property
    def whole_objective(self) -> bool:
        return self.integers.issuperset(self.costs)

    @cached_property
    def rows_of(self) -> list[list[int]]:
        """For each variable, the left sides that it is in. A left side is in itself."""
        found: list[list[int]] = [[] for _ in range(self.size)]
        for at, terms in enumerate(self.rows, self.size):
            found.append([at])
            for variable in terms:
                found[variable].append(at)
        return found

    def terms(self, at: int) -> Terms:
        return {at: 1} if at < self.size else self.rows[at - self.size]

    def by_columns(self) -> IntegerColumns:
        """Its relaxation as `fast/linear.py` takes it, with the variables numbered alike."""
        columns = [{at - self.size: self.terms(at)[each] for at in self.rows_of[each]} for each in range(self.size)]
        columns += [{row: -1} for row in range(len(self.rows))]
        costs = [-self.costs.get(at, 0) for at in range(len(columns))]
        return IntegerColumns(columns, costs, self.box.lower, self.box.upper, [1] * len(self.rows), -1)

    def with_free_rows(self, rows: Sequence[Terms]) -> "WholeModel":
        free = [None] * len(rows)
        return replace(self, rows=(*self.rows, *rows), box=LimitBox([*self.box.lower, *free], [*self.box.upper, *free]))


class Scaling:
    """A problem's WholeModel, and the way back from its numbers to the author's.

    A sum of integer variables with whole coefficients is whole, so its limits are rounded inwards.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._place = {name: at for at, name in enumerate(problem.names)}
        self._units = [
            1 if v.integer else common_denominator(end for end in (v.lower, v.upper) if end is not None)
            for v in problem.variables
        ]
        integers = frozenset(at for at, variable in enumerate(problem.variables) if variable.integer)
        rows, factors = list[Terms](), [Fraction(unit) for unit in self._units]
        for row in problem.rows:
            terms, factor = primitive(self._numbered(row.coefficients))
            if not integers.issuperset(terms):
                more = lcm(
                    *((factor * as_fraction(end)).denominator for end in (row.lower, row.upper) if end is not None)
                )
                terms, factor = {at: more * value for at, value in terms.items()}, more * factor
            rows.append(terms)
            factors.append(factor)
        box = LimitBox([], [])
        ends = [(v.lower, v.upper) for v in problem.variables] + [(row.lower, row.upper) for row in problem.rows]
        for (lower, upper), factor in zip(ends, factors, strict=True):
            box.lower.append(None if lower is None else ceil(factor * as_fraction(lower)))
            box.upper.append(None if upper is None else floor(factor * as_fraction(upper)))
        up = 1 if problem.sense == "max" else -1
        costs, factor = primitive({at: up * cost for at, cost in self._numbered(problem.objective).items()})
        self._cost_factor = up * factor
        self.model = WholeModel(len(problem.variables), integers, costs, tuple(rows), box)

    def _numbered(self, coefficients: Linear) -> dict[int, Fraction]:
        pairs = ((self._place[name], value) for name, value in coefficients.items() if value)
        return {at: Fraction(value.p, value.q * self._units[at]) for at, value in pairs}

    def point(self, values: Sequence[Fraction]) -> Linear:
        return {name: as_rational(values[at] / self._units[at]) for name, at in self._place.items()}

    def objective(self, value: Fraction) -> Rational:
        return as_rational(value / self._cost_factor) + self.problem.constant


def primitive(coefficients: Mapping[int, Fraction]) -> tuple[Terms, Fraction]:
    """The coefficients as whole numbers with no common divisor, and the positive factor that makes them so."""
    whole, scale = over_one_denominator(coefficients.values())
    common = gcd(*whole) or 1
    return {at: value // common for at, value in zip(coefficients, whole, strict=True)}, Fraction(scale, common)
