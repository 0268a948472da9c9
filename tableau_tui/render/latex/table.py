"""A Table in LaTeX. One that is too wide or too tall for a page goes on below, with its labels repeated."""

from collections.abc import Generator, Iterator, Sequence
from math import ceil

from tableau_tui.document.blocks import Cell, CellTable, Column, Role, Table
from tableau_tui.render.latex.inline import latex
from tableau_tui.render.marks import colour_of, has_header, is_flagged, mark_of
from tableau_tui.render.typeset import length, typeset

_ROOM = 118
"""In digits. A line holds about 90, so a table is shrunk to three quarters at most."""
_GUTTER = 2.4
_WIDEST_CELL = 48
_MOST_LINES = 32


def table_latex(table: Table) -> Iterator[str]:
    parts = yield from table_parts(table)
    yield from (text for text, _, _ in parts)


def table_parts(
    table: Table, most_lines: int = _MOST_LINES, *, hides_pivot: bool = False
) -> Generator[str, None, list[tuple[str, float, int]]]:
    """The parts that a table is set in, each with its width in digits and its number of lines.

    It yields an empty text after each column or line, and returns the parts.
    With `hides_pivot` the marks and the ratio test are left out, and their room is kept.
    """
    write = _unmarked_cell if hides_pivot else _cell
    widths = {}
    for column in table.columns:
        widths[column] = max(map(_width, column.cells), default=0)
        yield ""
    if any(cell.is_gap for column in table.columns for cell in column.cells):
        most_lines = most_lines * 2 // 3
    parts = []
    for number, columns in enumerate(_column_groups(table, widths)):
        text = "\\tabmore\n" * bool(number)
        width = sum(min(widths[column], _WIDEST_CELL) + _GUTTER for column in columns)
        layout = "".join("|" * column.ruled + _alignment(column, widths[column]) for column in columns)
        for lines in _line_groups(
            table, [ceil(_height(table, at, columns)) for at in range(len(table.lines))], most_lines
        ):
            text += f"\\tabfit{{\\begin{{tabular}}{{{layout}}}\n"
            for line in lines:
                text += "\\hline\n" * table.lines[line].ruled
                text += " & ".join(write(table, line, column) for column in columns) + " \\\\\n"
                yield ""
            parts.append((text + "\\end{tabular}}\n", width, len(lines)))
            text = ""
    return parts


def _alignment(column: Column, width: float) -> str:
    if width <= _WIDEST_CELL:
        return column.align[0]
    return rf">{{\ragged{'left' if column.align == 'right' else 'right'}\arraybackslash}}p{{{_WIDEST_CELL // 2}em}}"


def _width(cell: Cell) -> float:
    return length(typeset(cell.spans))


def _height(table: Table, line: int, columns: Sequence[Column]) -> float:
    return max(1, *(len(column.cells[line].text) / (1.3 * _WIDEST_CELL) for column in columns))


def _column_groups(table: Table, widths: dict[Column, float]) -> list[list[Column]]:
    def size(columns: Sequence[Column]) -> float:
        return sum(min(widths[column], _WIDEST_CELL) + _GUTTER for column in columns)

    if size(table.columns) <= _ROOM:
        return [list(table.columns)]
    first = next(at for at, column in enumerate(table.columns) if not column.aside) + 1
    labels, rest = list(table.columns[:first]), table.columns[first:]
    room = _ROOM - size(labels)
    share = size(rest) / ceil(size(rest) / (0.85 * room))
    groups: list[list[Column]] = [[]]
    for column in rest:
        if groups[-1] and (size(groups[-1]) >= share or size([*groups[-1], column]) > room):
            groups.append([])
        groups[-1].append(column)
    return [labels + group for group in groups]


def _line_groups(table: Table, heights: Sequence[int], most_lines: int) -> list[list[int]]:
    share = sum(heights) / max(ceil(sum(heights) / most_lines), 1)
    headed = has_header(table)
    groups: list[list[int]] = [[]]
    used = 0
    for line, height in enumerate(heights):
        if used >= share:
            groups.append([0] if headed else [])
            used = 0
        groups[-1].append(line)
        used += height
    return groups


def _unmarked_cell(table: Table, line: int, column: Column) -> str:
    """A cell as it is before a pivot is chosen, in the room that it takes afterwards."""
    if isinstance(table, CellTable) and table.unmarked:
        before = table.unmarked.columns[table.columns.index(column)]
        marked, plain = _cell(table, line, column, shaded=False), _cell(table.unmarked, line, before)
        if marked == plain:
            return plain
        return rf"\phantom{{{marked}}}\llap{{{plain}}}"
    cell, row, head = column.cells[line], table.lines[line], column.cells[0].text
    text, mark = latex(cell.spans), mark_of(table.role(line, column))
    # The direction d of the revised and dual views is there only because its variable enters.
    is_of_entering = (
        column.variable is not None and column.variable == table.entering and head not in ("", table.entering)
    )
    arrow = rf"\tab{mark} " if mark in ("enters", "leaves") else ""
    if (column.aside and column is not table.columns[0]) or (row.aside and row.ruled) or is_of_entering:
        return "" if _width(cell) > _WIDEST_CELL else rf"\phantom{{{arrow}{text}}}"
    if Role.QUIET in cell.role and text:
        text = rf"\textcolor{{tabquiet}}{{{text}}}"
    if mark == "pivot" and _width(cell) <= _WIDEST_CELL:
        return rf"\phantom{{\tabpivot{{{text}}}}}\llap{{{text}}}"
    room = rf"\phantom{{{arrow}}}" * bool(arrow)
    return text + room if column.align == "left" else room + text


def _cell(table: Table, line: int, column: Column, *, shaded: bool = True) -> str:
    """A cell with its marks. Each is a symbol as well as a colour, so it survives a photocopier."""
    cell, role = column.cells[line], table.role(line, column)
    if cell.is_gap:
        return r"\tabgap"
    text = latex(cell.spans) + r"\,\textbf{!}" * is_flagged(role)
    if text and (colour := colour_of(role)) not in ("plain", "basic"):
        text = rf"\textcolor{{tab{colour}}}{{{text}}}"
    if (mark := mark_of(role)) == "pivot":
        if _width(cell) > _WIDEST_CELL:
            text = rf"\parbox{{{_WIDEST_CELL // 2 - 1}em}}{{\raggedleft {text}}}"
        text = rf"\tabpivot{{{text}}}"
    elif mark:
        text = rf"\tab{mark} {text}"  # The macros \tabenters and \tableaves.
    if shaded and role & Role.PIVOT and not table.lines[line].aside:
        text = rf"\cellcolor{{tab{'entering' if Role.ENTERING in role else 'leaving'}}}{text}"
    return text
