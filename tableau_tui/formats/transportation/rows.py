"""Split each row of a table into its name and its entries, with every entry in its column."""

from dataclasses import dataclass, replace

from tableau_tui.formats.table_source import TableSource
from tableau_tui.formats.transportation.lines import TableCell, TableLine, counts_up, joined
from tableau_tui.formats.transportation.parts import CORNER, AmountLine, label_length


@dataclass(frozen=True)
class CostRow:
    line: TableLine
    name: str
    entries: list[TableCell]

    def with_longer_name(self) -> "CostRow":
        """The row with its first entry taken as the end of its name."""
        return replace(self, name=f"{self.name} {self.entries[0].text}".strip(), entries=self.entries[1:])


def cost_rows(source: TableSource, lines: list[TableLine], foot: AmountLine | None) -> list[CostRow]:
    """The rows, given the line of amounts that stands in the table's own columns, if there is one."""
    if all(line.cells for line in lines) and not _is_tabbed_by_eye(lines):
        return _placed(source, lines, foot)
    rows = []
    for line in lines:
        length = label_length(line.filled)
        rows.append(CostRow(line, joined(line.filled[:length]), line.filled[length:]))
    rows = [row.with_longer_name() if _name_goes_on(source, row, rows) else row for row in rows]
    return [_with_blanks(source, row, rows) for row in rows]


def are_numbered(rows: list[CostRow]) -> bool:
    return all(row.entries for row in rows) and counts_up([row.entries[0] for row in rows])


def _is_tabbed_by_eye(lines: list[TableLine]) -> bool:
    """Whether short names are followed by more tabs than long ones, only to line the columns up."""
    spans = set()
    for line in lines:
        entries = line.filled[label_length(line.filled) :]
        first, last = line.cells.index(entries[0]), line.cells.index(entries[-1])
        if "\t" not in line.text or last - first >= len(entries):
            return False
        spans.add((len(entries), last))
    return len(spans) > 1 and len({count for count, _ in spans}) == 1


def _placed(source: TableSource, lines: list[TableLine], foot: AmountLine | None) -> list[CostRow]:
    def holds_names(column: int) -> bool:
        cells = [cell for line in lines for cell in line.cells[column : column + 1] if cell.text]
        return not any(cell.numeral or cell.is_shipment for cell in cells) and (
            not cells or not all(cell.is_forbidden for cell in cells)
        )

    width = max(line.cells.index(line.filled[-1]) for line in lines) + 1
    first = next((column for column in range(width) if not holds_names(column)), 0)
    leading = [cell for line in lines for cell in line.cells[first : first + 1]]
    is_footed = foot is not None and foot.line.cells[first + 1 : first + 2] == foot.amounts[:1]
    if is_footed and counts_up([cell for cell in leading if cell.is_entry]):
        first += 1
    rows = []
    for line in lines:
        names = [cell.text for cell in line.cells[:first] if cell.text]
        source.leave_out(line.at, " ".join(name for name in names[:-1] if not CORNER.fullmatch(name)))
        entries = line.cells[first:width]
        if "\t" in line.text:  # A spreadsheet's row ends at its last filled cell.
            entries += [TableCell("", 0, line.cells[-1].at)] * (width - first - len(entries))
        rows.append(CostRow(line, names[-1] if names else "", entries))
    return rows


def _name_goes_on(source: TableSource, row: CostRow, rows: list[CostRow]) -> bool:
    """Whether what looks like the first entry ends the name, as in `Plant 1` and `X`."""
    first, others = row.entries[0], [other for other in rows if other is not row]
    if not row.name:
        is_name = first.text.isalnum() and len(row.entries) > min(len(other.entries) for other in rows)
        return is_name and any(other.name for other in others)
    if not first.text.isalnum() or row.line.cells:
        return False
    if any(f"{other.name} ".startswith(f"{row.name} ") for other in others):
        return True
    before, after = row.line.words[row.line.words.index(first) - 1], row.entries[1:2]
    is_attached = first.start - before.end == 1 and bool(after) and after[0].start - first.end > 1
    if is_attached and len(row.name) > 2 and others and all(len(o.entries) == len(row.entries) - 1 for o in others):
        source.warn(first.at, f"{first.text} is read as part of the name {row.name} {first.text}", "Check this row.")
        return True
    return False


def _with_blanks(source: TableSource, row: CostRow, rows: list[CostRow]) -> CostRow:
    """A short row with blanks where it has gaps, if its entries stand exactly under those of the full rows."""
    width = max(len(other.entries) for other in rows)
    full = [other.entries for other in rows if len(other.entries) == width]
    if len(row.entries) == width or "\t" in row.line.text:
        return row
    spans = [(min(cell.start for cell in each), max(cell.end for cell in each)) for each in zip(*full, strict=True)]
    columns = [[cell for cell in row.entries if cell.start < end and start < cell.end] for start, end in spans]
    if [cell for column in columns for cell in column] != row.entries or any(column[1:] for column in columns):
        return row
    if not columns[-1]:
        return row
    blanks = [TableCell("", start, min(row.line.at + start, row.entries[-1].at)) for start, _ in spans]
    entries = [column[0] if column else blank for column, blank in zip(columns, blanks, strict=True)]
    gap = next(cell for cell in entries if not cell.text)
    source.warn(gap.at, "this gap is read as a forbidden route", "Write - there if that is meant, or else the cost.")
    return replace(row, entries=entries)
