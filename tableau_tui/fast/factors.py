"""Exact solutions of the equations of a basis, by a sparse LU factorisation.

Rows and columns with one entry are taken first, which changes no other entry. What is left is eliminated in fractions
if it is small or very sparse, and is otherwise solved by `lifting.py`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tableau_tui.fast.model import Column, Number, over_one_denominator, quotient

if TYPE_CHECKING:
    from tableau_tui.fast.lifting import LiftedSystem

_LIFTED_SIZES = range(12, 4000)
_LONG_CHAIN = 300
"""From this size on, a matrix with hardly more than two entries in a row is faster to eliminate than to lift."""


@dataclass(frozen=True, slots=True)
class _Elimination:
    row: int
    column: int
    pivot: Number
    rest_of_row: Mapping[int, Number]
    rest_of_column: Mapping[int, Number]

    def transposed(self) -> "_Elimination":
        return _Elimination(self.column, self.row, self.pivot, self.rest_of_column, self.rest_of_row)


class Factors:
    """The factors of some columns. They solve equations only if there are no `spare_rows` and no `spare_columns`."""

    def __init__(self, columns: Sequence[Column], height: int) -> None:
        self._rows: dict[int, dict[int, Number]] = {row: {} for row in range(height)}
        self._columns = {place: set(column) for place, column in enumerate(columns)}
        for place, column in enumerate(columns):
            for row, entry in column.items():
                self._rows[row][place] = entry
        self._steps: list[_Elimination] = []
        self._take_singletons()
        self._lifted = self._lift(columns)
        while not self._lifted and (pivot := self._sparsest_pivot()):
            self._eliminate(*pivot)
        self.spare_rows = [] if self._lifted else list(self._rows)
        self.spare_columns = [] if self._lifted else list(self._columns)
        """The places of the columns that depend on the others."""

    def solve(self, right: Sequence[Number], *, transposed: bool = False) -> tuple[list[int], int]:
        """The x with `Bx = right`, or with `xB = right`, as numerators and their positive denominator."""
        steps = [step.transposed() for step in self._steps] if transposed else self._steps
        rows, columns = (self._columns, self._rows) if transposed else (self._rows, self._columns)
        rest = list(right)
        for step in steps:
            if step.rest_of_column and rest[step.row]:
                factor = quotient(rest[step.row], step.pivot)
                for row, entry in step.rest_of_column.items():
                    rest[row] -= entry * factor
        scale = 1
        found: list[Number] = [0] * len(rest)
        if self._lifted:
            whole, scale = over_one_denominator([rest[row] for row in rows])
            numerators, denominator = self._lifted.solve(whole, transposed=transposed)
            scale *= denominator
            for column, numerator in zip(columns, numerators, strict=True):
                found[column] = numerator
        for step in reversed(steps):
            known = sum([entry * found[column] for column, entry in step.rest_of_row.items() if found[column]])
            found[step.column] = quotient(rest[step.row] * scale - known, step.pivot)
        numerators, denominator = over_one_denominator(found)
        return numerators, denominator * scale

    def _take_singletons(self) -> None:
        rows, columns = self._rows, self._columns
        rows_to_try, columns_to_try = list(rows), list(columns)
        while rows_to_try or columns_to_try:
            if columns_to_try:
                if len(columns.get(column := columns_to_try.pop(), ())) == 1:
                    columns_to_try += self._eliminate(next(iter(columns[column])), column).rest_of_row
            elif len(rows.get(row := rows_to_try.pop(), ())) == 1:
                rows_to_try += self._eliminate(row, next(iter(rows[row]))).rest_of_column

    def _lift(self, columns: Sequence[Column]) -> "LiftedSystem | None":
        size, entries = len(self._rows), sum(map(len, self._rows.values()))
        if size != len(self._columns) or size not in _LIFTED_SIZES or (size > _LONG_CHAIN and 2 * entries < 5 * size):
            return None
        try:
            from tableau_tui.fast.lifting import lifted_system
        except ImportError:  # NumPy comes with highspy, and may be missing with it.
            return None
        place = {row: at for at, row in enumerate(self._rows)}
        return lifted_system([{place[row]: columns[at][row] for row in rows} for at, rows in self._columns.items()])

    def _sparsest_pivot(self) -> tuple[int, int] | None:
        """The shortest row of the shortest column, which keeps the fill-in low."""
        filled = [(len(rows), column) for column, rows in self._columns.items() if rows]
        if not filled:
            return None
        _, column = min(filled)
        return min(self._columns[column], key=lambda row: len(self._rows[row])), column

    def _eliminate(self, row: int, column: int) -> _Elimination:
        rest_of_row = self._rows.pop(row)
        pivot = rest_of_row.pop(column)
        rest_of_column = {other: self._rows[other].pop(column) for other in self._columns.pop(column) if other != row}
        for place in rest_of_row:
            self._columns[place].remove(row)
        for other, below in rest_of_column.items() if rest_of_row else ():
            factor, entries = quotient(below, pivot), self._rows[other]
            for place, entry in rest_of_row.items():
                if changed := entries.get(place, 0) - factor * entry:
                    entries[place] = changed
                    self._columns[place].add(other)
                else:
                    del entries[place]
                    self._columns[place].remove(other)
        self._steps.append(step := _Elimination(row, column, pivot, rest_of_row, rest_of_column))
        return step
