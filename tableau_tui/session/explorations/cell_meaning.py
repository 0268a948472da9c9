"""Point at any number, and be told what it means."""

from dataclasses import replace
from typing import Literal

from tableau_tui.document.blocks import Block, Cell, Role, Table
from tableau_tui.document.prose import InlineMath
from tableau_tui.present.explain.cells.address import (
    OBJECTIVE,
    RHS,
    ZJ,
    ColumnAddress,
    RowAddress,
    column_addresses,
    has_zj,
    row_addresses,
)
from tableau_tui.present.explain.cells.meaning import is_number, meaning
from tableau_tui.present.explain.cells.origin import origin
from tableau_tui.present.explain.cells.ratios import dual_ratio, primal_ratio
from tableau_tui.present.views.registry import view
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.table_exploration import TableExploration
from tableau_tui.session.session import Session


class CellMeaning(TableExploration):
    """The pointer starts on the marked pivot, or else on the objective's value. It passes over blank cells."""

    title = "Point at any number, and be told what it means"
    heading = "What a number means"

    def __init__(self, session: Session, cursor: Cursor) -> None:
        super().__init__(session, cursor)
        self.show_table()
        entering, leaving = cursor.marks
        self._chosen: tuple[RowAddress, ColumnAddress] | None = None
        """It is an address and not a place, so it stays on its number when the style changes."""
        if entering and leaving:
            self._chosen = (
                RowAddress("body", session.state.tableau.row_of(leaving)),
                ColumnAddress("variable", entering),
            )

    @property
    def hints(self) -> dict[Literal["across", "down", "confirm"], str]:
        return {"across": "point", "down": "point", "confirm": "close"}

    def _layout(self) -> tuple[Table, list[RowAddress], list[ColumnAddress]]:
        words = self.session.words
        [table] = view(words, *self.cursor.marks)
        assert isinstance(table, Table)
        return table, row_addresses(words, table), column_addresses(words, table)

    def _place(self, table: Table, rows: list[RowAddress], columns: list[ColumnAddress]) -> tuple[int, int]:
        if self._chosen and self._chosen[0] in rows and self._chosen[1] in columns:
            line, place = rows.index(self._chosen[0]), columns.index(self._chosen[1])
            if self._can_point(table, rows, columns, line, place):
                return line, place
        return rows.index(ZJ if has_zj(self.session.words) else OBJECTIVE), columns.index(RHS)

    @staticmethod
    def _can_point(table: Table, rows: list[RowAddress], columns: list[ColumnAddress], line: int, at: int) -> bool:
        """Whether a cell says something. A dictionary's missing term does: its coefficient is 0."""
        if columns[at].kind == "equals":
            return False
        return bool(table.columns[at].cells[line].text or (columns[at].name and is_number(rows[line], columns[at])))

    def table(self) -> Table:
        table, rows, columns = self._layout()
        line, place = self._place(table, rows, columns)
        cells = list(table.columns[place].cells)
        cell = cells[line] if cells[line].text else Cell((InlineMath(f"+ 0 {columns[place].name}"),))
        cells[line] = replace(cell, role=cell.role | Role.POINTED)
        pointed = replace(table.columns[place], make=lambda: cells)
        return replace(table, columns=[*table.columns[:place], pointed, *table.columns[place + 1 :]])

    @property
    def in_sight(self) -> tuple[str | None, str | None] | None:
        """The variables of the column and the row that a table too large for the screen should scroll to."""
        if self.session.look.is_sheet:
            return None
        table, rows, columns = self._layout()
        line, place = self._place(table, rows, columns)
        return table.columns[place].variable, table.lines[line].variable

    def about_table(self) -> list[Block]:
        session, (table, rows, columns) = self.session, self._layout()
        line, place = self._place(table, rows, columns)
        words, row, column = session.words, rows[line], columns[place]
        if row.kind == "ratio" and table.leaving:
            return [*dual_ratio(words, table.leaving, column)]
        if column.kind == "ratio" and table.entering:
            return [*primal_ratio(words, table.entering, row)]
        if not is_number(row, column):
            return [meaning(words, row, column)]
        step = session.history.step_to(session.here)
        from_tableau = step if step and not step.before.phase.preliminary else None
        return [meaning(words, row, column), origin(words, from_tableau, row, column)]

    def move_in_table(self, across: int, down: int) -> None:
        """A single step goes round the ends, and a longer one stops at them."""
        layout = _, rows, columns = self._layout()
        line, place = self._place(*layout)
        cells = [(at, place) for at in range(len(rows))] if down else [(line, at) for at in range(len(columns))]
        # The cells are looked at one by one, since a wide table makes a column only when it is asked for.
        at, by = line if down else place, down or across
        way = 1 if by > 0 else -1
        at = (at + by) % len(cells) if abs(by) == 1 else min(max(at + by, 0), len(cells) - 1)
        while not self._can_point(*layout, *cells[at]):
            at = (at + (way if abs(by) == 1 else -way)) % len(cells)
        self.point_at_cell(*cells[at])

    def point_at_cell(self, row: int, column: int) -> None:
        layout = _, rows, columns = self._layout()
        if 0 <= row < len(rows) and 0 <= column < len(columns) and self._can_point(*layout, row, column):
            self._chosen = rows[row], columns[column]
