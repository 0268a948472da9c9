"""A tableau as plain rows of numbers. A student's need not be a true one, so nothing is assumed of its columns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from tableau_tui.document.prose import InlineMath
from tableau_tui.formats.grids.values import Value, WithM, finite, parts
from tableau_tui.lp.numerals import as_rational
from tableau_tui.lp.symbols import M
from tableau_tui.present.notation import exact

ValueRow = tuple[Value, ...]
"""A value for each column, and then the right-hand side."""
PivotPlace = tuple[int, int]
"""A row and a column."""
Pivots = Sequence[PivotPlace]
Purpose = Literal["main", "artificial", "stand-in"]
"""Which objective a row is: the problem's own, Phase I's sum of artificials, or the dual method's stand-in."""


@dataclass(frozen=True)
class ObjectiveRow:
    """An objective row. It holds the reduced costs and -z, times `sign` and the positive `scale`."""

    purpose: Purpose
    sign: int
    row: ValueRow
    scale: Fraction = Fraction(1)


@dataclass(frozen=True)
class WrittenTableau:
    """A tableau's equations, the basic column of each, and its objective rows."""

    rows: tuple[ValueRow, ...]
    basis: tuple[int | None, ...]
    """None for an equation that has no basic variable yet."""
    objectives: tuple[ObjectiveRow, ...] = ()

    def objective(self, purpose: Purpose) -> ObjectiveRow | None:
        return next((objective for objective in self.objectives if objective.purpose == purpose), None)

    @property
    def purposes(self) -> set[Purpose]:
        return {objective.purpose for objective in self.objectives}

    def pivot(self, at: int, column: int) -> "WrittenTableau":
        divided = scaled(self.rows[at], 1 / finite(self.rows[at][column]))
        return WrittenTableau(
            tuple(divided if place == at else less(row, row[column], divided) for place, row in enumerate(self.rows)),
            (*self.basis[:at], column, *self.basis[at + 1 :]),
            tuple(
                replace(objective, row=less(objective.row, objective.row[column], divided))
                for objective in self.objectives
            ),
        )

    def after(self, pivots: Sequence[PivotPlace]) -> "WrittenTableau | None":
        """The tableau that these pivots lead to, or None if one of them is on a 0."""
        tableau = self
        for at, column in pivots:
            if not tableau.rows[at][column]:
                return None
            tableau = tableau.pivot(at, column)
        return tableau

    def with_row(self, at: int, row: ValueRow) -> "WrittenTableau":
        return replace(self, rows=(*self.rows[:at], row, *self.rows[at + 1 :]))

    def count_nonzero(self, column: int) -> int:
        return sum(bool(row[column]) for row in self.rows)

    def least_ratio_rows(self, column: int, *, feasible_only: bool = False) -> list[int]:
        """The rows that win the ratio test for this column."""
        rows = [at for at in range(len(self.rows)) if not (feasible_only and self.rhs(at) < 0)]
        ratios = {at: self.rhs(at) / self.entry(at, column) for at in rows if self.entry(at, column) > 0}
        least = min(ratios.values(), default=None)
        return [at for at, ratio in ratios.items() if ratio == least]

    def priced(self, costs: ValueRow) -> ValueRow:
        """The row with the basic variables taken out of it."""
        result = costs
        for row, column in zip(self.rows, self.basis, strict=True):
            if column is not None and costs[column] and row[column]:
                result = less(result, costs[column] / finite(row[column]), row)
        return result

    def summed(self, costs: ValueRow) -> list[ValueRow]:
        """Cj - Zj summed from the rows as they stand. It is listed only if a slip has spoilt a basic column."""
        pairs = [(row, column) for row, column in zip(self.rows, self.basis, strict=True) if column is not None]
        if all(self.count_nonzero(column) == 1 for _, column in pairs):
            return []
        result = costs
        for row, column in pairs:
            result = less(result, costs[column], row)
        return [result]

    def entry(self, at: int, column: int) -> Fraction:
        """An entry, negated if its row's basic variable has a negative coefficient."""
        basic, value = self.basis[at], finite(self.rows[at][column])
        return -value if basic is not None and finite(self.rows[at][basic]) < 0 else value

    def rhs(self, at: int) -> Fraction:
        return self.entry(at, -1)

    @property
    def negative(self) -> list[int]:
        return [at for at in range(len(self.rows)) if self.rhs(at) < 0]

    @property
    def has_unit_columns(self) -> bool:
        """Whether each basic column is 0 in every other equation."""
        return self.rows == self.with_unit_columns().rows

    def with_unit_columns(self) -> "WrittenTableau":
        """The tableau with 0 in each basic column outside its own row, as one writes by habit."""

        def cleaned(row: ValueRow, own: int | None) -> ValueRow:
            return tuple(Fraction(0) if at in self.basis and at != own else value for at, value in enumerate(row))

        objectives = tuple(replace(objective, row=cleaned(objective.row, None)) for objective in self.objectives)
        return WrittenTableau(tuple(map(cleaned, self.rows, self.basis)), self.basis, objectives)


def scaled(row: Sequence[Value], factor: Fraction | int) -> ValueRow:
    by = Fraction(factor)
    return tuple(row) if by == 1 else tuple(value * by if value else value for value in row)


def less(row: ValueRow, factor: Value, other: ValueRow) -> ValueRow:
    """`row - factor × other`, where `other` holds no M."""
    if not factor:
        return row
    return tuple(value - factor * finite(each) if each else value for value, each in zip(row, other, strict=True))


def has_m(values: Iterable[Value]) -> bool:
    return any(isinstance(value, WithM) for value in values)


def written(value: Value) -> str:
    big, plain = parts(value)
    return InlineMath(exact(as_rational(plain) + M * as_rational(big) if big else as_rational(plain)))
