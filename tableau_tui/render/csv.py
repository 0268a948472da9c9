"""A Document's tableaux as CSV, laid out as a student's work is, with a blank line between them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from tableau_tui.document.blocks import Block, Cell, Heading, Math, Table
from tableau_tui.errors import printable
from tableau_tui.render.ascii import to_ascii
from tableau_tui.render.registry import RenderOptions

_HARMLESS = re.compile(r"-\w+")


def render(document: Iterable[Block], options: RenderOptions) -> Iterator[str]:
    for at, table in enumerate(_tables(document)):
        columns = [column for column in table.columns if not column.aside]
        yield from ("" for _ in table.cells_by_column())
        yield "\n" * bool(at)
        for row, line in enumerate(table.lines):
            if not line.aside:
                text, fields = io.StringIO(), [_field(column.cells[row], options.ascii_only) for column in columns]
                csv.writer(text, lineterminator="\n").writerow(fields)
                yield text.getvalue()


def _tables(document: Iterable[Block]) -> Iterator[Table]:
    """The tableaux up to the first branch, so that each follows from the last. Failing any, the other tables.

    The iterates of a method that has them come first.
    """
    others: list[Table] = []
    found = iterated = False
    for block in document:
        if isinstance(block, Heading) and block.iterates and not iterated:
            found = iterated = True
            yield block.iterates()
        elif isinstance(block, Heading) and block.tableau:
            found = True
            yield block.tableau()
        elif isinstance(block, Heading) and block.level == 1 and found:
            return
        elif isinstance(block, Table) and not found:
            others.append(block)
    if not found:
        yield from others


def _field(cell: Cell, ascii_only: bool) -> str:
    """A cell's text. A leading apostrophe keeps a spreadsheet from running a name as a formula."""
    if cell.is_gap:
        return ""
    text = printable(cell.text).replace("\n", " ")
    text = to_ascii(text) if ascii_only else text
    ours = all(isinstance(span, Math) for span in cell.spans)
    runs = text.lstrip().startswith(tuple("=+-@")) and not ours and not _HARMLESS.fullmatch(text)
    return "'" * runs + text
