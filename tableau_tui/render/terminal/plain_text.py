"""Documents as plain text."""

from collections.abc import Iterable, Iterator

from tableau_tui.document.blocks import Block, Table
from tableau_tui.render.ascii import ascii_table, to_ascii
from tableau_tui.render.registry import RenderOptions
from tableau_tui.render.terminal.layout import column_width, is_set_apart, lay_out, table_lines
from tableau_tui.render.terminal.text_line import TextLine


def text_lines(blocks: Iterable[Block], width: int = 80, *, ascii_only: bool = False) -> Iterator[str]:
    """The lines. An empty piece follows each column of a table, so that a caller can do other things there."""
    for at, block in enumerate(blocks):
        lines: Iterable[TextLine]
        if isinstance(block, Table):
            table, widths = ascii_table(block) if ascii_only else block, []
            for column in table.columns:
                widths.append((column, column_width(column)))
                yield ""
            lines = table_lines(table, widths)
        else:
            lines = lay_out([block], width, ascii_only=ascii_only)
        for number, line in enumerate(lines):
            if at and not number and is_set_apart(block):
                yield "\n"
            text = "".join(piece for piece, _ in line).rstrip()
            yield (to_ascii(text) if ascii_only else text) + "\n"


def render(document: Iterable[Block], options: RenderOptions) -> Iterator[str]:
    return text_lines(document, options.width, ascii_only=options.ascii_only)
