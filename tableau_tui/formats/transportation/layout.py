"""Fit a table's rows, headings and amounts together, and refuse a table whose parts do not fit."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace

from tableau_tui.errors import InputError
from tableau_tui.formats.matrices.matrix_form import counted
from tableau_tui.formats.numbers import quoted
from tableau_tui.formats.table_source import TableSource
from tableau_tui.formats.transportation.heading import ColumnHeading, column_heading
from tableau_tui.formats.transportation.lines import TableCell, TableLine
from tableau_tui.formats.transportation.parts import OTHER_SIDE, AmountLine, Side, TableParts, label_length, side_of
from tableau_tui.formats.transportation.rows import CostRow, are_numbered, cost_rows

SHAPE = "Give each source a row of costs that ends in its supply, and add a last row that begins with Demand."
PLURALS: dict[Side, str] = {"supply": "supplies", "demand": "demands"}
_OWN_COST = re.compile(
    r"(?i)\b(?:production|prod\.?|manufacturing|making|processing|operating|purchase|variable)[ _]costs?\b"
)
_NAME_THE_ROWS = "If these numbers name the rows, write S1, S2 and so on."
_NAME_THE_COLUMNS = "If these numbers name the columns, write D1, D2 and so on."
_ONE_ENTRY = "Give every route one entry. Write - for a forbidden route, and 1 1/2 as 3/2."


@dataclass(frozen=True)
class TableMargin:
    """The names and the amounts of the rows, or those of the columns. A missing name is empty."""

    side: Side
    names: list[str]
    amounts: list[TableCell]


@dataclass(frozen=True)
class CostLayout:
    rows: TableMargin
    columns: TableMargin
    costs: list[list[TableCell]]
    corner: TableCell | None
    unused: list[TableLine]


def headings_of(parts: TableParts) -> list[ColumnHeading]:
    first_entry = min(line.words[min(label_length(line.words), len(line.words) - 1)].start for line in parts.rows)
    return [column_heading(line, first_entry) for line in parts.headings]


def own_cost(parts: TableParts) -> tuple[TableLine, str] | None:
    """The heading that has a column such as `Production cost` beside the supplies, and that column's title."""
    for line in parts.headings:
        text = line.text.strip()
        corner = line.cells[0].text if line.cells else text.partition("  " if "  " in text else " ")[0]
        title = _OWN_COST.search(text.replace(corner, "", 1))
        if title and side_of(_OWN_COST.sub("", text)) == "supply":
            return line, title[0]
    return None


def lay_out(source: TableSource, parts: TableParts) -> CostLayout:
    """The table's layout. A cost for each source is refused, unless the words for it turn out to be a title."""
    if not (found := own_cost(parts)):
        return _fitted(source, parts)
    line, title = found
    with suppress(InputError):
        layout = _fitted(source, parts)
        names = " ".join(layout.columns.names)
        if line in layout.unused or (names.strip() and title.split()[-1] not in names):
            return layout
    hint = "Add each source's amount to every cost in its row, and then take the column out."
    raise source.error(line.at, f"the column {quoted(title)} is no destination, and only routes can have costs", hint)


def lay_out_assignment(source: TableSource, parts: TableParts) -> CostLayout:
    """The layout of a table that has costs alone."""
    _check_cells(source, parts)
    rows = cost_rows(source, parts.rows, None)
    _check_widths(source, rows)
    headings = [each for each in headings_of(parts)[:1] if each.is_in_columns or _has_only_names(each.line)]
    if not any(row.name for row in rows) and rows[0].entries[1:]:
        width = len(rows[0].entries)
        if any(each.names(width - 1) and (are_numbered(rows) or not each.names(width)) for each in headings):
            rows = [row.with_longer_name() for row in rows]
        elif are_numbered(rows):
            source.warn(rows[0].entries[0].at, "the first column is read as costs", _NAME_THE_ROWS)
    if not rows[0].name and rows[1].name:
        raise source.error(rows[0].line.at, "this row has no name, and the next has one", _NAME_THE_COLUMNS)
    count = len(rows[0].entries)
    heading = next((each for each in headings if each.names(count)), None)
    first = [int(cell.text) for cell in rows[0].entries if re.fullmatch(r"[0-9]{1,9}", cell.text)]
    if not heading and first and first == list(range(first[0], first[0] + count)):
        source.warn(rows[0].line.at, "this line is read as a row of costs", _NAME_THE_COLUMNS)
    if headings and not heading and headings[0].is_in_columns and any(headings[0].ways):
        _doubt_names(source, headings[0], count)
    one = TableCell("1", 0, rows[0].line.at)
    return CostLayout(
        TableMargin("supply", [row.name.strip(" :=") for row in rows], [one] * len(rows)),
        TableMargin("demand", heading.names(count) if heading else [""] * count, [one] * count),
        [row.entries for row in rows],
        None,
        _unused(source, parts, heading, rows[-1].line),
    )


def _has_only_names(line: TableLine) -> bool:
    return len(line.words) > 2 and not any(word.text.islower() for word in line.words)


def _check_cells(source: TableSource, parts: TableParts) -> None:
    for cell in (cell for line in parts.rows for cell in line.filled if cell.is_shipment):
        cause = f"{quoted(cell.text)} looks like a shipment, and a cell may hold only its cost"
        raise source.error(cell.at, cause, "Take the shipments out of the table.")
    for line in (line for line in parts.rows if re.match(r"(?i)\W*(?:column )?penalt(?:y|ies)\b", line.text)):
        if not any(each.line.at < line.at for each in parts.amount_lines):
            hint = "For unmet demand, begin the line with Shortage cost. Take out the penalties of Vogel's method."
            raise source.error(line.at, "this line does not say what its penalties are for", hint)


def _unused(source: TableSource, parts: TableParts, heading: ColumnHeading | None, last: TableLine) -> list[TableLine]:
    """The lines that are no part of the table. None may stand between its first row and its last line."""
    for line in (line for line in parts.others if parts.rows[0].at < line.at < last.at and line.filled[1:]):
        raise source.error(line.at, "this line stands in the table, but is not a row of costs", _ONE_ENTRY)
    return [line for line in parts.others if not heading or line is not heading.line]


def _fitted(source: TableSource, parts: TableParts) -> CostLayout:
    if not parts.rows:
        raise source.error(None, "there is no row of costs", SHAPE)
    _check_cells(source, parts)
    headings = headings_of(parts)
    lines, foot, beside = _amount_lines(source, parts)
    headed = next((heading for heading in headings if heading.side), None)
    _check_headings(source, headings, foot, beside)
    rows = cost_rows(source, lines, None if beside else foot)
    _check_widths(source, rows)
    extra = 0 if beside else 1
    if are_numbered(rows) and _begin_with_names(source, rows, len(foot.amounts), extra, headings):
        has_names = all(row.name for row in rows)  # If not, a word such as Source stands beside the numbers.
        rows = [replace(row, name=row.name * has_names).with_longer_name() for row in rows]
    count = len(rows[0].entries) - extra
    if count < 1 or len(foot.amounts) not in (count, count + extra):
        found = counted(len(foot.amounts), foot.side, PLURALS[foot.side])
        cause = f"this line has {found}, but the table has {counted(count, 'column', 'columns')} of costs"
        raise source.error(foot.amounts[-1].at, cause, SHAPE)
    heading = next((heading for heading in headings if heading.names(count)), None)
    if heading and not ((heading.side and not beside) or heading.is_in_columns):
        heading = None
    if not heading and headed and not beside and any(headed.ways):
        _doubt_names(source, headed, count)
    if not beside and not headed:
        cause = f"the last column has no heading that says so, but is read as the {PLURALS[OTHER_SIDE[foot.side]]}"
        source.warn(rows[0].entries[-1].at, cause, f"Head it {OTHER_SIDE[foot.side].title()} if that is meant.")
    columns = _margin(source, foot, heading.names(count) if heading else [""] * count)
    names = [row.name.strip(" :=") for row in rows]
    if beside and len(beside.amounts) != len(rows):
        found = counted(len(beside.amounts), beside.side, PLURALS[beside.side])
        cause = f"this line has {found}, but the table has {counted(len(rows), 'row', 'rows')} of costs"
        raise source.error(beside.amounts[-1].at, cause, f"Give one {beside.side} for each row.")
    last = TableMargin(OTHER_SIDE[foot.side], names, [row.entries[-1] for row in rows])
    end = foot.line if not beside and foot.line.at > rows[-1].line.at else rows[-1].line
    unused = _unused(source, parts, heading or (None if beside else headed), end)
    return CostLayout(
        _margin(source, beside, names) if beside else last,
        columns,
        [row.entries[:count] for row in rows],
        foot.amounts[count] if foot.amounts[count:] else None,
        unused,
    )


def _amount_lines(source: TableSource, parts: TableParts) -> tuple[list[TableLine], AmountLine, AmountLine | None]:
    """The rows of costs, the amounts of the columns, and those of the rows if they have a line of their own."""
    by_side: dict[Side, AmountLine] = {}
    for each in parts.amount_lines:
        if by_side.setdefault(each.side, each) is not each:
            hint = f"Give one table, with one line of {PLURALS[each.side]}."
            raise source.error(each.line.at, f"this is a second line of {PLURALS[each.side]}", hint)
    if len(by_side) == 2:
        return parts.rows, by_side["demand"], by_side["supply"]
    if by_side:
        foot = parts.amount_lines[0]
        for line in parts.rows:
            if parts.rows[0].at < foot.line.at < line.at:
                cause = f"this row of numbers stands under the {PLURALS[foot.side]}"
                raise source.error(line.at, cause, "Move it up if it is a row of costs, or else take it out.")
        return parts.rows, foot, None
    *rows, last = parts.rows
    if not rows or len(last.filled) - label_length(last.filled) >= len(rows[0].filled) - label_length(rows[0].filled):
        raise source.error(last.at, "the table has no row of demands", SHAPE)
    source.warn(last.at, "this row is read as the demands", "Begin it with Demand if that is meant.")
    return rows, AmountLine(last, "demand", last.filled[label_length(last.filled) :], []), None


def _check_widths(source: TableSource, rows: list[CostRow]) -> None:
    for cell in (cell for row in rows for cell in row.entries if not cell.is_entry):
        raise source.error(cell.at, f"{quoted(cell.text)} is not a number", _ONE_ENTRY)
    usual = Counter(len(row.entries) for row in rows).most_common(1)[0][0]
    model = next(row for row in rows if len(row.entries) == usual)
    for row in rows:
        if len(row.entries) != usual:
            cause = f"this row has {counted(len(row.entries))}, but line {source.place(model.line.at).line} has {usual}"
            raise source.error(row.line.filled[-1].at, cause, _ONE_ENTRY)


def _begin_with_names(
    source: TableSource, rows: list[CostRow], amounts: int, extra: int, headings: list[ColumnHeading]
) -> bool:
    """Whether a first column of 1, 2, 3 numbers the rows. It may be a column of costs."""
    count = len(rows[0].entries) - extra
    if all(row.name for row in rows) and (count <= amounts or any(len(row.name) < 3 for row in rows)):
        return False
    if count != amounts or not extra:
        return count - 1 == amounts
    for heading in headings:
        if heading.side and bool(heading.names(count)) != bool(heading.names(count - 1)):
            return not heading.names(count)
    source.warn(rows[0].entries[0].at, "the first column is read as costs", _NAME_THE_ROWS)
    return False


def _check_headings(
    source: TableSource, headings: list[ColumnHeading], foot: AmountLine, beside: AmountLine | None
) -> None:
    """Refuse a column of amounts that is not the last, or that a line gives too."""
    headed = next((heading for heading in headings if heading.side), None)
    for line in (each for each in (foot, beside) if each and headed and each.side == headed.side):
        if headed and headed.is_in_columns:
            cause = f"both the last column and this line hold {PLURALS[line.side]}"
            raise source.error(line.line.at, cause, "Give the supplies once, and the demands once.")
    side = OTHER_SIDE[foot.side]
    for heading in (each for each in headings if not headed and not beside):
        words = heading.line.words
        is_list = len(words) > len(foot.amounts) and _has_only_names(heading.line)
        for word in (word for word in words if side_of(word.text) == side and (heading.is_in_columns or is_list)):
            raise source.error(word.at, f"the {PLURALS[side]} are not in the last column", SHAPE)


def _doubt_names(source: TableSource, heading: ColumnHeading, count: int) -> None:
    found = len(heading.ways[0])
    if heading.line.cells or max(map(len, heading.ways)) < count:
        names, columns = counted(found, "name", "names"), counted(count, "column", "columns")
        raise source.error(heading.line.at, f"this heading has {names} for {columns} of costs", _ONE_ENTRY)
    cause = f"this heading does not split into {counted(count, 'name', 'names')}, so the columns are numbered"
    source.warn(heading.line.at, cause, "Give each column of costs one name, with two spaces between the names.")


def _margin(source: TableSource, line: AmountLine, names: list[str]) -> TableMargin:
    """The amounts in the table's order, which a line that names them need not keep."""
    if not line.names or not any(names):
        return TableMargin(line.side, line.names[: len(names)] or names, line.amounts[: len(names)])
    by_name = {name.lower(): amount for name, amount in zip(line.names, line.amounts, strict=True)}
    for name in (name for name in names if name.lower() not in by_name):
        raise source.error(line.line.at, f"this line has no {line.side} for {name}", "Use the table's own names.")
    return TableMargin(line.side, names, [by_name[name.lower()] for name in names])
