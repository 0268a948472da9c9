"""Filling a transportation table cell by cell: the north-west corner rule, the least-cost rule and Vogel's method.

Each step ships as much as it can in one open cell, and crosses out one line. The rules differ only in the cell.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from sympy import Expr, Rational

from tableau_tui.lp.problem import ZERO
from tableau_tui.lp.symbols import M, order
from tableau_tui.networks.transportation import Position, TransportationTable

TableLine = tuple[Literal["row", "column"], int]


def lines_of(position: Position) -> tuple[TableLine, TableLine]:
    return ("row", position[0]), ("column", position[1])


def by_line(cells: Iterable[Position]) -> Mapping[TableLine, Sequence[Position]]:
    """The cells of each row and each column that has any, in the order given."""
    found: dict[TableLine, list[Position]] = {}
    for position in cells:
        for line in lines_of(position):
            found.setdefault(line, []).append(position)
    return found


@dataclass(frozen=True)
class Shipment:
    """One step: an amount in a cell, and the line that is crossed out. The last step crosses out both."""

    position: Position
    amount: Rational
    crossed: tuple[TableLine, ...]


@dataclass(frozen=True, eq=False)
class Allocation:
    table: TransportationTable
    rule: str
    """`northwest`, `least-cost` or `vogel`."""
    left: Mapping[TableLine, Rational]
    """What remains of each supply, and then of each demand."""
    others: Sequence[str]
    """The variables that complete a basis where the filled cells are too few, the likeliest first."""
    shipments: tuple[Shipment, ...] = ()

    @classmethod
    def of(cls, whole: TransportationTable, rule: str) -> "Allocation":
        """The empty table."""
        table = whole.without_idle_dummies()
        left: dict[TableLine, Rational] = {("row", at): site.amount for at, site in enumerate(table.sources)}
        left |= {("column", at): site.amount for at, site in enumerate(table.destinations)}
        routes = [each.routes[position].variable for each in (table, whole) for position in each.best_first]
        return cls(table, rule, left, [*routes, *whole.surpluses.values()])

    @cached_property
    def crossed(self) -> frozenset[TableLine]:
        return frozenset(line for shipment in self.shipments for line in shipment.crossed)

    def open_count(self, kind: str) -> int:
        """How many rows, or how many columns, are not crossed out."""
        return sum(line[0] == kind and line not in self.crossed for line in self.left)

    @cached_property
    def open_cells(self) -> Sequence[Position]:
        """The routes in no crossed-out line, the best first."""
        return [position for position in self.table.best_first if self.crossed.isdisjoint(lines_of(position))]

    def open_in(self, line: TableLine) -> Sequence[Position]:
        return self._open_by_line.get(line, ())

    @cached_property
    def _open_by_line(self) -> Mapping[TableLine, Sequence[Position]]:
        return by_line(self.open_cells)

    @cached_property
    def penalties(self) -> Mapping[TableLine, Expr]:
        """Vogel's: the gap between each open line's two best cells, where a forbidden route loses M.

        There are none once a single row or column is open, since no choice is left.
        """
        if self.rule != "vogel" or min(self.open_count("row"), self.open_count("column")) < 2:
            return {}
        sign = 1 if self.table.sense == "min" else -1

        def penalty(line: TableLine) -> Expr:
            best, *rest = (sign * self.table.routes[position].cost for position in self.open_in(line)[:2])
            return (rest[0] if rest else M) - best

        return {line: penalty(line) for line in self.left if self.open_in(line)}

    @cached_property
    def worst_lines(self) -> Sequence[TableLine]:
        """The lines with the largest penalty: rows from the top, and then columns from the left."""
        largest = max(self.penalties.values(), key=order, default=None)
        return [line for line, penalty in self.penalties.items() if penalty == largest]

    @cached_property
    def candidates(self) -> Sequence[Position]:
        """The cells that the rule likes equally well, in reading order. It takes the first."""
        if self.rule == "northwest":
            return sorted(self.open_cells)[:1]
        cells, routes = self.open_in(self.worst_lines[0]) if self.worst_lines else self.open_cells, self.table.routes
        return [position for position in cells if routes[position].cost == routes[cells[0]].cost]

    @cached_property
    def next_shipment(self) -> Shipment:
        """Where a supply and a demand run out together, the row is crossed out, unless it is the last open one."""
        row, column = lines_of(position := self.candidates[0])
        supply, demand = self.left[row], self.left[column]
        crossed: tuple[TableLine, ...] = (row,) if supply <= demand else (column,)
        if supply == demand and self.open_count("row") == 1:
            crossed = (row, column) if self.open_count("column") == 1 else (column,)
        return Shipment(position, min(supply, demand), crossed)

    @property
    def cost(self) -> Rational:
        return sum((each.amount * self.table.routes[each.position].cost for each in self.shipments), ZERO)

    @property
    def complete(self) -> bool:
        """Whether every supply is shipped and every demand is met."""
        return not any(self.left.values())

    @property
    def filled(self) -> list[str]:
        """The variables of the filled cells, in reading order."""
        return [self.table.routes[at].variable for at in sorted(each.position for each in self.shipments)]

    # As a Preliminary

    @property
    def finished(self) -> bool:
        return not self.open_cells

    def advanced(self) -> "Allocation":
        shipment = self.next_shipment
        left = {**self.left, **{line: self.left[line] - shipment.amount for line in lines_of(shipment.position)}}
        return replace(self, left=left, shipments=(*self.shipments, shipment))

    def suggested_columns(self) -> Sequence[str]:
        return list(dict.fromkeys([*self.filled, *self.others]))
