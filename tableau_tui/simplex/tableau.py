"""The simplex tableau: immutable and exact, with one sign convention.

Row i reads `x_B[i] + Σ entry(i, j) x_j = rhs(i)`, and the objective reads `z = objective + Σ reduced_cost(j) x_j`,
both summed over the nonbasic variables j. So a positive reduced cost improves a maximum and a negative one a minimum.

>>> from tableau_tui import Stepper, load_problem
>>> tableau = Stepper(load_problem("first-pivots")).tableau.pivot("x1", "x4")
>>> tableau.basis, tableau.value("x1"), tableau.objective, tableau.reduced_cost("x2")
(('x3', 'x1'), 2, 2, 5/3)
"""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from math import lcm, prod
from typing import Protocol

from sympy import Expr, Matrix, Rational

from tableau_tui.lp.displayable import Displayable
from tableau_tui.lp.problem import ONE, ZERO, Linear, Sense
from tableau_tui.lp.standard_form import Objective
from tableau_tui.lp.symbols import M
from tableau_tui.simplex import integer_rows
from tableau_tui.simplex.integer_rows import IntegerRow


class TableauOrigin(Protocol):
    """The equations that a tableau was made from."""

    @property
    def matrix(self) -> Mapping[str, Mapping[int, Rational]]:
        """Each column's nonzero entries, by equation."""


@dataclass(frozen=True, eq=False)
class Tableau(Displayable):
    """One basis of a system of equations. Variables go by name, and rows by their place from 0.

    Only the nonbasic columns are stored, in the order of `_stored`, and then the right-hand side.
    """

    columns: tuple[str, ...]
    basis: tuple[str, ...]
    sense: Sense
    _stored: tuple[str, ...] = field(repr=False)
    _rows: tuple[IntegerRow, ...] = field(repr=False)
    _costs: IntegerRow = field(repr=False)
    _index: Mapping[str, int] = field(repr=False)
    _penalties: IntegerRow | None = field(default=None, repr=False)
    """Under Big-M, the multiples of M in the cost row."""
    _origin: TableauOrigin | None = field(default=None, repr=False)
    """Only a tableau that the public API hands out has one, and pivots keep it."""
    _determinant: int = field(default=0, repr=False)
    """It makes an integer of every minor of the rows and the costs, as a basis's determinant does. 0 if not known."""

    # Making tableaux

    @staticmethod
    def of(columns: Sequence[str], equations: Iterable[tuple[Linear, Rational]], basis: Sequence[str]) -> "Tableau":
        """The tableau of equations that each hold their own basic variable and no other. Its objective is 0."""
        basic = set(basis)
        stored = tuple(name for name in columns if name not in basic)
        rows, places = [], _places(stored)
        for name, (coefficients, rhs) in zip(basis, equations, strict=True):
            (*entries, right), _ = integer_rows.from_rationals([*coefficients.values(), rhs])
            whole = dict(zip(coefficients, entries, strict=True))
            numerators = [0] * len(stored) + [right]
            for other in whole.keys() & places.keys():
                numerators[places[other]] = whole[other]
            rows.append(integer_rows.reduced(numerators, whole[name]))
        nothing = ((0,) * (len(stored) + 1), 1)
        made = Tableau(tuple(columns), tuple(basis), "min", stored, tuple(rows), nothing, _places(columns))
        return replace(made, _determinant=prod(denominator for _, denominator in rows))

    def priced(self, objective: Objective) -> "Tableau":
        """The same rows under another objective, from which the basic variables are eliminated."""
        costs = self._price_out(objective.costs, objective.constant)
        penalties = self._price_out(objective.penalties, ZERO) if objective.penalties else None
        determinant = self._determinant * lcm(objective.constant.q, *(cost.q for cost in objective.costs.values()))
        return replace(self, sense=objective.sense, _costs=costs, _penalties=penalties, _determinant=determinant)

    def _price_out(self, costs: Linear, constant: Rational) -> IntegerRow:
        result = integer_rows.from_rationals([*(costs.get(name, ZERO) for name in self._stored), -constant])
        for name, row in zip(self.basis, self._rows, strict=True):
            if cost := costs.get(name):
                result = integer_rows.add_multiple(result, -cost, row)
        return result

    def without(self, names: Container[str]) -> "Tableau":
        """The tableau without these variables, and without the rows in which they are basic."""
        columns = tuple(name for name in self.columns if name not in names)
        stored = tuple(name for name in self._stored if name not in names)
        places = [*(self._place[name] for name in stored), -1]
        kept = [row for row, name in enumerate(self.basis) if name not in names]
        rows = tuple(integer_rows.select(self._rows[row], places) for row in kept)
        costs = integer_rows.select(self._costs, places)
        basis = tuple(self.basis[row] for row in kept)
        penalties = self._penalties and integer_rows.select(self._penalties, places)
        return Tableau(
            columns, basis, self.sense, stored, rows, costs, _places(columns), penalties, None, self._determinant
        )

    def with_row(self, slack: str, coefficients: Linear, rhs: Rational) -> "Tableau":
        """One more equation, with its own slack basic in it and the other basic variables eliminated."""
        numerators, denominator = self._price_out(coefficients, -rhs)
        row = integer_rows.reduced(numerators, denominator * coefficients[slack].p)
        columns = (*self.columns, slack)
        basis, rows = (*self.basis, slack), (*self._rows, row)
        return replace(self, columns=columns, basis=basis, _rows=rows, _index=_places(columns), _determinant=0)

    def in_order(self, basis: Sequence[str]) -> "Tableau":
        """The same rows in the order of these basic variables."""
        return replace(self, basis=tuple(basis), _rows=tuple(self._rows[self.row_of(name)] for name in basis))

    def pivot(self, entering: str, leaving: str) -> "Tableau":
        """The tableau in which `entering` has taken the row of `leaving`. Their entry must not be 0."""
        place, at = self._stored.index(entering), self.basis.index(leaving)
        row = self._rows[at]
        if not (entry := row[0][place]):
            raise ZeroDivisionError(f"the entry of {entering} in the row of {leaving} is 0")
        divided, determinant = integer_rows.divide_by_pivot(row, place), self._determinant * abs(entry) // row[1]
        rows, basis, stored = [*self._rows, self._costs], list(self.basis), list(self._stored)
        del rows[at]
        rows = integer_rows.eliminate(rows, place, divided, determinant)
        rows.insert(at, divided)
        costs, basis[at], stored[place] = rows.pop(), entering, leaving
        return Tableau(
            self.columns,
            tuple(basis),
            self.sense,
            tuple(stored),
            tuple(rows),
            costs,
            self._index,
            self._penalties and integer_rows.eliminate([self._penalties], place, divided)[0],
            self._origin,
            determinant,
        )

    def flipped(self, name: str, other: str, upper: Rational) -> "Tableau":
        """The tableau after the substitution `name = upper - other`."""
        columns, basis, stored = (
            tuple(other if each == name else each for each in names)
            for names in (self.columns, self.basis, self._stored)
        )
        renamed = replace(self, columns=columns, basis=basis, _stored=stored, _index=_places(columns), _determinant=0)
        if self.is_basic(name):
            at = self.row_of(name)
            (*entries, rhs), denominator = self._rows[at]
            turned = [*(-entry * upper.q for entry in entries), upper.p * denominator - rhs * upper.q]
            row = integer_rows.reduced(turned, denominator * upper.q)
            return replace(renamed, _rows=(*self._rows[:at], row, *self._rows[at + 1 :]))
        place = self._place[name]

        def substituted(old: IntegerRow) -> IntegerRow:
            if not (entry := old[0][place]):
                return old
            numerators = [each * upper.q for each in old[0]]
            numerators[place] *= -1
            numerators[-1] -= entry * upper.p
            return integer_rows.reduced(numerators, old[1] * upper.q)

        rows, penalties = tuple(map(substituted, self._rows)), self._penalties and substituted(self._penalties)
        return replace(renamed, _rows=rows, _costs=substituted(self._costs), _penalties=penalties)

    # Reading entries

    @cached_property
    def _place(self) -> Mapping[str, int]:
        return _places(self._stored)

    @cached_property
    def _row(self) -> Mapping[str, int]:
        return _places(self.basis)

    @cached_property
    def nonbasic(self) -> tuple[str, ...]:
        return tuple(sorted(self._stored, key=self._index.__getitem__))

    def index(self, name: str) -> int:
        """The variable's place among the columns: its number, for the rules that go by numbers."""
        return self._index[name]

    def is_basic(self, name: str) -> bool:
        return name in self._row

    def row_of(self, name: str) -> int:
        return self._row[name]

    def entry(self, row: int, name: str) -> Rational:
        if name in self._row:
            return ONE if self._row[name] == row else ZERO
        return _fraction(self._rows[row], self._place[name])

    def rhs(self, row: int) -> Rational:
        return _fraction(self._rows[row], -1)

    def value(self, name: str) -> Rational:
        """The variable's value at this tableau's basic point."""
        return self.rhs(self._row[name]) if name in self._row else ZERO

    def edge_rate(self, entering: str, name: str) -> Rational:
        """How a variable changes for each unit that a nonbasic one rises."""
        if name in self._row:
            return -self.entry(self._row[name], entering)
        return ONE if name == entering else ZERO

    def reduced_cost(self, name: str) -> Expr:
        """A Rational, unless M is in it."""
        return self.plain_cost(name) + M * self.penalty_cost(name) if self._penalties else self.plain_cost(name)

    def plain_cost(self, name: str) -> Rational:
        """The reduced cost without its multiple of M."""
        return ZERO if name in self._row else _fraction(self._costs, self._place[name])

    def penalty_cost(self, name: str) -> Rational:
        return _fraction(self._penalties, self._place[name]) if self._penalties and name not in self._row else ZERO

    @property
    def objective(self) -> Expr:
        """A Rational, unless M is in it."""
        return self.plain_objective - M * _fraction(self._penalties, -1) if self._penalties else self.plain_objective

    @property
    def packed_objective(self) -> tuple[int, int] | Expr:
        """The objective as a numerator and a denominator, unless M is in it. That is cheaper than a Rational."""
        return self.objective if self._penalties else (-self._costs[0][-1], self._costs[1])

    @property
    def plain_objective(self) -> Rational:
        return Rational(-self._costs[0][-1], self._costs[1])

    # As SymPy matrices

    @property
    def matrix(self) -> Matrix:
        """The reduced costs and `-objective` on top, and then the rows, each with its right-hand side last."""
        rows = [[*(self.entry(row, name) for name in self.columns), self.rhs(row)] for row in range(len(self.basis))]
        return Matrix([[*map(self.reduced_cost, self.columns), -self.objective], *rows])

    @property
    def B(self) -> Matrix:
        """The basic variables' columns in the problem's equations, in the order of `basis`."""
        if self._origin is None:
            raise ValueError("this tableau belongs to no run, so its first equations are not known")
        columns = self._origin.matrix
        return Matrix([[columns[name].get(row, ZERO) for name in self.basis] for row in range(len(self.basis))])

    @property
    def B_inverse(self) -> Matrix:
        return self.B.inv()

    # The questions of the simplex method, answered on the integers

    @cached_property
    def feasible(self) -> bool:
        return not [row for row in self._rows if row[0][-1] < 0]

    @property
    def negative(self) -> list[str]:
        """The basic variables that are negative, from the top."""
        return [name for name, (numerators, _) in zip(self.basis, self._rows, strict=True) if numerators[-1] < 0]

    @cached_property
    def gains(self) -> Mapping[str, int]:
        """The columns that improve the objective, from left to right, each with a rank: the steeper, the higher."""
        ranks: Sequence[int] = self._costs[0]
        if self._penalties:
            # Ranks only: this weight orders the columns by their multiples of M first, and then by the rest.
            weight = 2 * max(map(abs, ranks)) + 1
            ranks = [weight * big + plain for big, plain in zip(self._penalties[0], ranks, strict=True)]
        if self.sense == "min":
            ranks = [-rank for rank in ranks]
        found = {name: rank for name, rank in zip(self._stored, ranks, strict=False) if rank > 0}
        return {name: found[name] for name in sorted(found, key=self._index.__getitem__)}

    @property
    def optimal(self) -> bool:
        return self.feasible and not self.gains

    def least_ratio_rows(self, entering: str) -> list[int]:
        """The ratio test: of the rows with a positive entry, those whose right-hand side over it is least."""
        place = self._stored.index(entering)
        least: list[int] = []
        best_rhs, best_entry = 1, 0
        for row, (numerators, _) in enumerate(self._rows):
            if (entry := numerators[place]) > 0:
                difference = numerators[-1] * best_entry - best_rhs * entry
                if difference < 0:
                    least, best_rhs, best_entry = [row], numerators[-1], entry
                elif difference == 0:
                    least.append(row)
        return least

    def least_ratio_columns(self, row: int) -> list[str]:
        """The dual ratio test: of the row's negative entries, those whose reduced cost over it is least in size."""
        entries = zip(self._stored, self._costs[0], self._rows[row][0], strict=False)
        ratios = {name: Fraction(abs(cost), -entry) for name, cost, entry in entries if entry < 0}
        least = min(ratios.values(), default=None)
        return sorted((name for name, ratio in ratios.items() if ratio == least), key=self.index)

    def column_squared(self, name: str) -> Rational:
        """The sum of the squares of a nonbasic column."""
        place = self._place[name]
        total = sum(Fraction(row[place] ** 2, denominator**2) for row, denominator in self._rows if row[place])
        return Rational(total.numerator, total.denominator)

    def row_squared(self, row: int) -> Rational:
        """The sum of the squares of a row's nonbasic entries."""
        numerators, denominator = self._rows[row]
        return Rational(sum(entry * entry for entry in numerators[:-1]), denominator**2)

    def ratio(self, row: int, entering: str) -> Rational:
        """The value that `entering` would take in this row, whose entry must not be 0."""
        numerators = self._rows[row][0]
        return Rational(numerators[-1], numerators[self._place[entering]])

    def negative_after(self, entering: str, row: int) -> list[str]:
        """The basic variables, from the top, that a pivot on this nonzero entry would leave negative."""
        place = self._place[entering]
        rhs, entry = self._rows[row][0][-1], self._rows[row][0][place]
        if entry < 0:
            rhs, entry = -rhs, -entry
        return [
            entering if other == row else self.basis[other]
            for other, (numerators, _) in enumerate(self._rows)
            if (rhs < 0 if other == row else numerators[-1] * entry < rhs * numerators[place])
        ]


def _places(names: Iterable[str]) -> dict[str, int]:
    return {name: place for place, name in enumerate(names)}


def _fraction(row: IntegerRow, place: int) -> Rational:
    return Rational(numerator, row[1]) if (numerator := row[0][place]) else ZERO
