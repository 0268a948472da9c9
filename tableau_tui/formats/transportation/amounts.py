"""The numbers of a transportation table, and the checks on its totals."""

import re
from fractions import Fraction

from tableau_tui.formats.numbers import has_decimal_commas, quoted, read_number
from tableau_tui.formats.table_source import TableSource
from tableau_tui.formats.transportation.layout import PLURALS, CostLayout, TableMargin
from tableau_tui.formats.transportation.lines import TableCell
from tableau_tui.lp.numerals import as_fraction


class TableNumbers:
    """The exact values of a table. A forbidden route's cost is None."""

    def __init__(self, source: TableSource, layout: CostLayout) -> None:
        self.source, self.layout = source, layout
        cells = [*layout.rows.amounts, *layout.columns.amounts, *(cell for row in layout.costs for cell in row)]
        self.has_decimal_commas = has_decimal_commas(cell.numeral for cell in cells)
        self.has_warned = False
        self.costs = [[None if cell.is_forbidden else self._value(cell) for cell in row] for row in layout.costs]
        self.rows, self.columns = self._amounts(layout.rows), self._amounts(layout.columns)
        self._check_corner()
        self._check_for_shipments()

    def _value(self, cell: TableCell) -> Fraction:
        text, place = cell.numeral or cell.text, self.source.place(cell.at)
        if mixed := re.fullmatch(r"(-?)([0-9]+)[ _]([0-9]+/[0-9]+)", text):
            size = as_fraction(read_number(mixed[2], place) + read_number(mixed[3], place))
            return -size if mixed[1] else size
        group, point = ".," if self.has_decimal_commas else ",."
        digits = text
        if re.fullmatch(rf"-?[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+(?:[{point}]\d+)?", text):
            digits = re.sub(f"[{group}' ]", "", text)
        digits = digits.replace(point, ".")
        if re.fullmatch(r"-?[1-9]\d{0,2}[,. ]\d{3}", text) and not self.has_warned:
            self.has_warned = "." not in digits or "," in text or text.endswith("0")
            if self.has_warned:
                value = digits.rstrip("0").rstrip(".") if "." in digits else digits
                hint = "Write numbers without a separator of thousands."
                self.source.warn(cell.at, f"{text} is read as {value}, and other such numbers likewise", hint)
        return as_fraction(read_number(digits, place))

    def _amounts(self, margin: TableMargin) -> list[Fraction]:
        for cell in margin.amounts:
            if not cell.numeral:
                cause = f"the {margin.side} {quoted(cell.text)} is not a number"
                cause = cause if cell.text else f"a {margin.side} is missing here"
                raise self.source.error(cell.at, cause, f"Give every {margin.side} as a number.")
            if self._value(cell) < 0:
                raise self.source.error(cell.at, f"a {margin.side} cannot be negative", "Write 0 or more.")
        return [self._value(cell) for cell in margin.amounts]

    def _check_corner(self) -> None:
        layout, rows, columns = self.layout, sum(self.rows), sum(self.columns)
        if not (corner := layout.corner):
            if self.columns[-1] == rows != columns:
                cause = f"this is read as a {layout.columns.side}, though it is the total of the other side"
                self.source.warn(layout.columns.amounts[-1].at, cause, "If it is a total, an amount is missing.")
            return
        if corner.is_forbidden:
            return
        stated = {self._value(TableCell(text.strip(), 0, corner.at)) for text in re.split(r"[/\\=]", corner.text)}
        if stated == {rows, columns} or (corner.numeral and {self._value(corner)} == {rows, columns}):
            return
        cause = (
            f"the corner says {corner.text}, but the {PLURALS[layout.rows.side]} add up to {rows} "
            f"and the {PLURALS[layout.columns.side]} to {columns}"
        )
        hint = "Check the amounts, or leave the corner empty."
        if not stated <= {rows, columns}:
            raise self.source.error(corner.at, cause, hint)
        self.source.warn(corner.at, cause, hint)

    def _check_for_shipments(self) -> None:
        def totals(lines: list[list[Fraction | None]]) -> list[Fraction | int]:
            return [sum(filter(None, line)) for line in lines]

        columns = [list(column) for column in zip(*self.costs, strict=True)]
        if totals(self.costs) == self.rows and totals(columns) == self.columns:
            cause = "the entries add up to the supplies and the demands, as shipments do, but are read as costs"
            self.source.warn(self.layout.costs[0][0].at, cause, "Give the cost of one unit on each route.")
