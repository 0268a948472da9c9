"""Documents laid out in character cells, as runs of text with roles. Plain text and the app both draw from these."""

import re
import textwrap
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import groupby
from operator import itemgetter
from weakref import WeakKeyDictionary

from rich.cells import cell_len, set_cell_size

from tableau_tui.document.blocks import (
    Block,
    Cell,
    Cells,
    Column,
    Emphasis,
    Formulas,
    Heading,
    Paragraph,
    Role,
    Strong,
    Table,
    TextBlock,
)
from tableau_tui.document.prose import Prose, spans_of
from tableau_tui.errors import printable
from tableau_tui.render.ascii import ascii_block, to_ascii
from tableau_tui.render.terminal.text_line import TextLine

PADDING = 2
"""One cell on each side of an entry, which is where its marks go."""
_GLUE = "\u00a0"
_TERM = r"(?:-?\d+/\d+ (?=[^\W\d]\w*\d|[εM]))?\S+"
_FORMULA = re.compile(rf"(?<!\S)(?:{_TERM}(?: (?:[-+=≈←÷×]|[<>]=|<-) {_TERM})+|\((?:[-\d/]+, )+[-\d/]+\))")
_MIXED_NUMBER_GAP = re.compile(r"(?<=\d) (?=\d+/\d)")
_LONGEST_KEPT_WHOLE = 26
_PICTURE_SIZE = 64, 22
_SHORT = 11
_SPAN_ROLES: dict[type[str], Role] = {Emphasis: Role.EMPHASIS, Strong: Role.STRONG}
_narrowed: WeakKeyDictionary[Column, Column] = WeakKeyDictionary()
_MOST_ENTRIES = 3000
_entries: dict[tuple[Column, int, int, bool, bool], tuple[str, Role]] = {}
"""Cells as they were last set, since a cursor key changes few of them."""
_widths: WeakKeyDictionary[Column, int] = WeakKeyDictionary()


def lay_out(
    blocks: Iterable[Block], width: int, *, compact: bool = False, fit: bool = False, ascii_only: bool = False
) -> Iterator[TextLine]:
    """Prose is wrapped to the width. A wider table is left so, or with `fit` goes on below.

    `compact` leaves out the blank lines between blocks.
    """
    previous: Block | None = None
    for block in blocks:
        if not isinstance(block, TextBlock) and block.graph:
            from tableau_tui.render.terminal.plot import graph_plot

            lines = graph_plot(block, width, ascii_only=ascii_only)
        elif not isinstance(block, TextBlock):
            from tableau_tui.render.terminal.plot import plot_lines

            lines = plot_lines(block, min(width, _PICTURE_SIZE[0]), _PICTURE_SIZE[1], ascii_only=ascii_only)
        elif ascii_only and isinstance(block, Paragraph):
            lines = _paragraph(_in_ascii(block), width)
        else:
            lines = _block(ascii_block(block) if ascii_only else block, width, fit)
        if lines and previous and not compact and is_set_apart(block):
            yield []
        yield from lines
        previous = block


def is_set_apart(block: Block) -> bool:
    """Whether a blank line comes between it and the block before."""
    return not isinstance(block, Formulas)


def _in_ascii(paragraph: Paragraph) -> Paragraph:
    """The paragraph in ASCII, with its emphasis kept."""
    runs = groupby(spans_of(paragraph.text), lambda span: type(span) if type(span) in _SPAN_ROLES else str)
    text = Prose([kind(to_ascii("".join(run))) for kind, run in runs])
    return replace(paragraph, text=text, lead=to_ascii(paragraph.lead))


def _block(block: TextBlock, width: int, fit: bool) -> list[TextLine]:
    match block:
        case Heading():
            lines = _wrap(block.text, width)
            rule = ("═" if block.level == 1 else "─") * max(map(cell_len, lines), default=0)
            return [*([(line, Role.HEADER)] for line in lines), [(rule, Role.QUIET)]]
        case Paragraph():
            return _paragraph(block, width)
        case Formulas():
            return _formulas(block, width)
    widths = [(column, column_width(column)) for column in block.columns]
    if not fit:
        return list(table_lines(block, widths))
    if span(widths) > width:
        terse = [narrowed(column, width) if column.terse else column for column in block.columns]
        widths = [(column, column_width(column)) for column in terse]
    parts: list[list[tuple[Column, int]]] = [[]]
    for group in _groups(widths):
        if parts[-1] and span([*parts[-1], *group]) > width:
            parts.append([])
        labels = [(replace(column, ruled=False), min(size, width // 2)) for column, size in group[:1] if column.pin]
        for column, size in group:
            size = min(size, max(width - PADDING - 1 - span(labels) * (column is not group[0][0]), 3))
            if parts[-1] and span([*parts[-1], (column, size)]) > width:
                parts.append(list(labels))
            parts[-1].append((column if parts[-1] else replace(column, ruled=False), size))
    return [line for part in parts for line in table_lines(block, part)]


def _groups(columns: Sequence[tuple[Column, int]]) -> list[list[tuple[Column, int]]]:
    """Each column of labels, with the columns that it labels."""
    groups: list[list[tuple[Column, int]]] = []
    for pair in columns:
        if not groups or pair[0].pin == "start":
            groups.append([])
        groups[-1].append(pair)
    return groups


def span(columns: Sequence[tuple[Column, int]]) -> int:
    """The cells that these columns take, at these widths."""
    return sum(width + PADDING + column.ruled for column, width in columns)


@lru_cache(maxsize=64)
def _wrap(text: str, width: int, indent: str = "") -> Sequence[str]:
    text = _MIXED_NUMBER_GAP.sub(_GLUE, _FORMULA.sub(_glued, printable(text)))
    # textwrap counts characters, so text with double-width ones is given less room.
    room = max(width if cell_len(text) <= len(text) else width // 2, len(indent) + 8)
    wrapper = textwrap.TextWrapper(room, subsequent_indent=indent, break_on_hyphens=False)
    return [line.replace(_GLUE, " ") for part in text.split("\n") for line in wrapper.wrap(part) or [""]]


def _glued(formula: re.Match[str]) -> str:
    """A short formula stays on one line. A long one breaks only before a sign."""
    text = formula[0]
    return text.replace(" ", _GLUE) if len(text) <= _LONGEST_KEPT_WHOLE else re.sub(r" (?![-+<>])", _GLUE, text)


def _paragraph(paragraph: Paragraph, width: int) -> list[TextLine]:
    role, text = paragraph.role, paragraph.text
    body = role if role is Role.QUIET or not paragraph.lead else Role.PLAIN
    runs = [(span, body | _SPAN_ROLES[type(span)] if type(span) in _SPAN_ROLES else body) for span in spans_of(text)]
    return _wrapped_runs(f"{paragraph.lead} {text}".strip(), ((paragraph.lead, role | Role.HEADER), *runs), width)


@lru_cache(maxsize=64)
def _wrapped_runs(whole: str, runs: tuple[tuple[str, Role], ...], width: int) -> list[TextLine]:
    """A text wrapped, with the roles of the runs that it was made from. Wrapping changes only the spaces."""
    merged = [("".join(text for text, _ in run), role) for role, run in groupby(runs, key=itemgetter(1))]
    left = deque((count, role) for text, role in merged if (count := len("".join(printable(text).split()))))
    return [list(_take_runs(line, left)) for line in _wrap(whole, width)]


def _take_runs(line: str, left: deque[tuple[int, Role]]) -> Iterator[tuple[str, Role]]:
    """A line's runs. `left` holds each run that is still to come, by its count of characters that are not spaces."""
    while line and left:
        count, role = left.popleft()
        start = end = len(line) - len(line.lstrip())
        while count and end < len(line):
            more = line[end : end + count]
            end, count = end + len(more), count - len("".join(more.split()))
        run = line[start:end].rstrip()
        yield from ((text, each) for text, each in [(line[:start], Role.PLAIN), (run, role)] if text)
        line = line[end:]
        if count:
            left.appendleft((count, role))
            return


def _formulas(formulas: Formulas, width: int) -> list[TextLine]:
    indent = min(max((cell_len(label) + bool(label.strip()) for label, _ in formulas.lines), default=0), width // 3)
    lines: list[TextLine] = []
    for label, spans in formulas.lines:
        start = printable(label) + " " * max(indent - cell_len(label), bool(label.strip())) if label else ""
        text = "".join(spans).replace("+ ", f"+{_GLUE}").replace("- ", f"-{_GLUE}").replace(": ", f":{_GLUE}")
        first, *rest = _wrap(text, width - cell_len(start), "  ")
        lines.append([(start, Role.QUIET), (first, Role.PLAIN)])
        lines += [[(" " * cell_len(start) + line, Role.PLAIN)] for line in rest]
    return lines


def column_width(column: Column) -> int:
    if (width := _widths.get(column)) is None:
        texts = {"".join(cell.spans) for cell in column.cells}
        whole = "".join(texts)
        sizes = map(len, texts) if whole.isascii() and whole.isprintable() else map(cell_len, map(printable, texts))
        width = _widths[column] = max([column.least_width, *sizes])
    return width


def least_width(table: Table) -> int:
    """A width that the table cannot go below, found without making a cell."""
    return sum(PADDING + bool(column.variable) for column in table.columns)


def table_width(table: Table, limit: int) -> int:
    """The cells that a table takes, or some number over the limit. Columns past the limit are not made."""
    if (least := least_width(table)) > limit:
        return least
    width = 0
    for column in table.columns:
        if (width := width + column_width(column) + PADDING + column.ruled) > limit:
            break
    return width


def table_height(table: Table) -> int:
    return len(table.lines) + sum(line.ruled for line in table.lines)


def table_lines(table: Table, columns: Sequence[tuple[Column, int]]) -> Iterator[TextLine]:
    """A table's lines, each after its rule if it has one, in these columns at these widths."""
    for at, line in enumerate(table.lines):
        if line.ruled:
            yield rule_line(columns)
        yield table_line(table, at, columns)


def rule_line(columns: Sequence[tuple[Column, int]]) -> TextLine:
    return [("".join("┼" * column.ruled + "─" * (width + PADDING) for column, width in columns), Role.QUIET)]


def table_line(table: Table, line: int, columns: Sequence[tuple[Column, int]]) -> TextLine:
    pieces: TextLine = []
    leaving = table.leaving is not None and table.lines[line].variable == table.leaving
    for column, width in columns:
        if column.ruled:
            pieces.append(("│", Role.QUIET))
        key = column, line, width, leaving, table.entering is not None and column.variable == table.entering
        if (entry := _entries.get(key)) is None:
            if len(_entries) > _MOST_ENTRIES:
                _entries.clear()
            entry = _entries[key] = _entry(table, line, column, width)
        pieces.append(entry)
    return pieces


def _entry(table: Table, line: int, column: Column, width: int) -> tuple[str, Role]:
    role = table.role(line, column)
    text = _fitted(column.cells[line], width)
    before, after = _marks(role)
    fill = " " * (width - cell_len(text))
    entry = f"{before}{text}{after}"
    return fill + entry if column.align == "right" else entry + fill, role


@cache
def _marks(role: Role) -> tuple[str, str]:
    """The symbols before and after a cell, which show its role without colour."""
    from tableau_tui.render.marks import mark_of  # It brings in pictures, which the first frame does not need.

    if Role.POINTED in role:
        return "«", "»"
    if mark := mark_of(role):
        return {"pivot": ("[", "]"), "enters": ("▼", " "), "leaves": ("▶", " ")}[mark]
    return " ", "!" if Role.BAD in role else " "


def _fitted(cell: Cell, width: int) -> str:
    """The cell's text, or where that is too wide a form that shows it is not the whole."""
    text = printable(cell.text)
    if cell_len(text) > width and cell.brief:
        text = cell.brief()
    return text if cell_len(text) <= width else set_cell_size(text, width - 1) + "…"


def narrowed(column: Column, cap: int) -> Column:
    """The column for a table that is too wide: in brief forms if it is terse or wider than the cap."""
    if not column.terse and column_width(column) <= cap:
        return column
    if column not in _narrowed:
        whole, terse = column.cells, column.terse

        def cell(at: int) -> Cell:
            brief = whole[at].brief
            return Cell((brief(),), whole[at].role) if brief and (terse or len(whole[at].text) > _SHORT) else whole[at]

        cells = Cells(len(whole), cell)
        _narrowed[column] = replace(column, make=lambda: cells, least_width=min(column.least_width, _SHORT + 1))
        if column.terse_width:
            _widths[_narrowed[column]] = column.terse_width
    return _narrowed[column]
