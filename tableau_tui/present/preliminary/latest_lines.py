"""A table of iterates, shortened to leave room for their picture."""

from dataclasses import replace
from functools import partial

from tableau_tui.document.blocks import Block, Cell, Column, Table


def latest_lines(block: Block, count: int) -> Block:
    """A table's header and its last `count` lines. Any other block stays as it is."""
    if not isinstance(block, Table) or len(block.lines) <= count + 1:
        return block

    def cells(column: Column) -> list[Cell]:
        return [column.cells[0], *column.cells[-count:]]

    columns = [replace(column, make=partial(cells, column)) for column in block.columns]
    return replace(block, lines=block.lines[: count + 1], columns=columns)
