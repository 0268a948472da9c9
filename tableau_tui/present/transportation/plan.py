"""A tableau read as a shipping plan: its shipments, its u and v, and the loop of a cell. Nothing is solved again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from sympy import Rational

from tableau_tui.lp.problem import ZERO
from tableau_tui.networks.allocation import TableLine, by_line, lines_of
from tableau_tui.networks.graphs import joined_to
from tableau_tui.networks.transportation import Position, TransportationTable, transportation_table
from tableau_tui.simplex.state import Phase, PhaseKind, State


@dataclass(frozen=True, eq=False)
class ShippingPlan:
    state: State
    table: TransportationTable

    @cached_property
    def is_whole(self) -> bool:
        """Whether the cells are all of the tableau's variables, under their own costs. Only then are there u and v."""
        state = self.state
        plain = state.phase.kind is PhaseKind.MAIN and not state.form.bounds
        return plain and set(state.tableau.columns) == set(self.table.positions)

    @cached_property
    def _point(self) -> dict[str, Rational]:
        return self.state.point

    def amount(self, name: str) -> Rational:
        return self._point[name] if name in self._point else self.state.tableau.value(name)

    def shipped(self, line: TableLine) -> Rational:
        """The sum of a row or a column."""
        routes = self.table.routes
        return sum((self.amount(routes[position].variable) for position in self._cells.get(line, ())), ZERO)

    @cached_property
    def _cells(self) -> Mapping[TableLine, Sequence[Position]]:
        return by_line(self.table.routes)

    @cached_property
    def potentials(self) -> dict[TableLine, Rational]:
        """Each row's u and each column's v, such that cost - u - v is the tableau's reduced cost in every cell.

        The first row has 0, and so does the first line of any part that no route joins to it.
        """
        table, found = self.table, dict[TableLine, Rational]()
        rows: list[TableLine] = [("row", at) for at in range(len(table.sources))]
        columns: list[TableLine] = [("column", at) for at in range(len(table.destinations))]
        edges = {lines_of(position): route for position, route in table.routes.items()}
        for first in (line for line in (*rows, *columns) if line not in found):
            for line, before in joined_to([first], edges).items():
                found[line] = ZERO
                if before:
                    route = edges.get((line, before)) or edges[before, line]
                    found[line] = route.cost - self.state.tableau.plain_cost(route.variable) - found[before]
        return found

    def loop(self, entering: str) -> dict[str, int]:
        """The cells that change with a nonbasic one, each with its sign, in order round the loop from that one."""
        tableau, loop = self.state.tableau, {entering: 1}
        left = {name: rate.p for name in tableau.basis if (rate := tableau.edge_rate(entering, name))}
        line = self._ends(entering)[0]
        while left:
            name = next(name for name in left if line in self._ends(name))
            loop[name] = left.pop(name)
            line = next(end for end in self._ends(name) if end != line)
        return loop

    def _ends(self, name: str) -> tuple[TableLine | None, TableLine | None]:
        """The two constraints that a variable stands in. A slack or a surplus has None for one of them."""
        table, (row, column) = self.table, lines_of(self.table.positions[name])
        is_real_row = row[1] < len(table.sources) and not table.sources[row[1]].added
        return row if is_real_row else None, None if table.destinations[column[1]].added else column

    def shows_surpluses(self, chosen: str | None = None) -> bool:
        """Whether the table needs its line of surpluses. It does when one is basic, chosen, or the best to enter."""
        tableau = self.state.tableau
        best = max(tableau.gains.values(), default=1)
        return any(
            tableau.is_basic(name) or name == chosen or tableau.gains.get(name) == best
            for name in self.table.surpluses.values()
        )

    def cell_beside(self, name: str | None, across: int, down: int) -> str:
        """The cell that an arrow key leads to. One step goes round the ends, and forbidden routes are passed over."""
        rows, columns = len(self.table.sources) + self.shows_surpluses(name), self.state.tableau.columns
        cells = {at: each for each, at in self.table.positions.items() if at[0] < rows and each in columns}
        if name is None or name not in cells.values():
            return next(iter(cells.values()), columns[0])
        here, along, by = self.table.positions[name], 0 if down else 1, down or across
        line = [at for at in cells if at[1 - along] == here[1 - along]]
        if len(line) == 1:  # With no other route in its line, the cursor would be stuck.
            line = sorted(cells, key=lambda at: (at[1 - along], at[along]))
        place = line.index(here) + by
        return cells[line[place % len(line) if abs(by) == 1 else min(max(place, 0), len(line) - 1)]]


@lru_cache(maxsize=4)
def _table_of(phase: Phase) -> TransportationTable:
    return transportation_table(phase.form.problem, phase.form)


@lru_cache(maxsize=4)
def shipping_plan(state: State) -> ShippingPlan:
    """The state's problem must be a transportation problem."""
    return ShippingPlan(state, _table_of(state.phase))
