"""The frame that every transportation table shares: two lines for each source, with the margins round them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from sympy import Expr

from tableau_tui.document.blocks import Cell, CellTable, Column, Name, Role, TableRow
from tableau_tui.document.prose import say
from tableau_tui.networks.transportation import Position, TransportationTable
from tableau_tui.present.views.cells import number_cell
from tableau_tui.present.wording import Wording

NOTHING = Cell(given=True)
SURPLUS = "surplus"


@dataclass(frozen=True)
class Margin:
    """A column beside the sources, or a line under the destinations."""

    head: str
    cells: Sequence[Cell]


@dataclass(frozen=True)
class TableFrame:
    words: Wording
    table: TransportationTable
    entries: Mapping[Position, Cell]
    """What stands under the cost of a route, or in the line of the surpluses."""
    beside: Sequence[Margin]
    below: Sequence[Margin]
    least_widths: Sequence[int]
    """For each destination, room for its marks, so that the table keeps still while they move."""
    corner: Mapping[tuple[int, int], Cell] = field(default_factory=dict)
    """What stands where the margins meet, by their places in `below` and in `beside`."""
    has_surplus_line: bool = False

    def drawn(self, legend: str, marked: Position | None) -> CellTable:
        table, count = self.table, len(self.table.sources)
        lines = [
            TableRow(pin="start"),
            *(TableRow(ruled=not at % 2) for at in range(2 * count + self.has_surplus_line)),
            *(TableRow(ruled=not at, pin="end") for at in range(len(self.below))),
        ]
        columns = [
            Column(self._names, align="left", pin="start"),
            *(
                Column(partial(self._destination, at), ruled=True, least_width=self.least_widths[at])
                for at in range(len(table.destinations))
            ),
            *(Column(partial(self._margin, at), ruled=not at, pin="end") for at in range(len(self.beside))),
        ]
        variables = {
            (line, column + 1): name
            for name, (row, column) in table.positions.items()
            for line in ((2 * row + 1, 2 * row + 2) if row < count else [2 * row + 1] * self.has_surplus_line)
        }
        in_sight = marked and (2 * marked[0] + 1, marked[1] + 1)
        return CellTable(lines, columns, variables=variables, in_sight=in_sight, legend=legend)

    def _names(self) -> list[Cell]:
        sources = [cell for site in self.table.sources for cell in (_head(Name(site.name)), NOTHING)]
        return [NOTHING, *sources, *[_head(SURPLUS)] * self.has_surplus_line, *(_head(m.head) for m in self.below)]

    def _destination(self, column: int) -> list[Cell]:
        table = self.table
        cells = [_head(Name(table.destinations[column].name))]
        for row in range(len(table.sources)):
            if route := table.routes.get((row, column)):
                cells += [given(self.words, route.cost, Role.QUIET), self.entries[row, column]]
            else:
                cells += [Cell(("—",), Role.QUIET, given=True), NOTHING]
        if self.has_surplus_line:
            cells.append(self.entries.get((len(table.sources), column), NOTHING))
        return [*cells, *(margin.cells[column] for margin in self.below)]

    def _margin(self, at: int) -> list[Cell]:
        margin = self.beside[at]
        cells = [each for cell in margin.cells for each in (cell, NOTHING)]
        corner = [self.corner.get((line, at), NOTHING) for line in range(len(self.below))]
        return [_head(margin.head), *cells, *[NOTHING] * self.has_surplus_line, *corner]


def _head(text: str) -> Cell:
    return Cell((text,), Role.HEADER, given=True)


def given(words: Wording, value: Expr, role: Role = Role.PLAIN) -> Cell:
    """A number of the problem itself."""
    return replace(number_cell(words, value, role), given=True)


def cost_word(table: TransportationTable) -> str:
    return "cost" if table.sense == "min" else "profit"


def cell_name(table: TransportationTable, position: Position) -> str:
    """A cell in a sentence, such as `(Leeds, York)`."""
    row, column = position
    source = Name(table.sources[row].name) if row < len(table.sources) else SURPLUS
    return say("({}, {})", source, Name(table.destinations[column].name))
