"""The student's edition of a Document: what is asked, with empty tables and room to write.

It is built from the few things that are known to give nothing away. Everything else is left out.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from tableau_tui.document.blocks import Block, Cell, Column, Gap, Heading, Math, Name, Paragraph, Role, Table, TableRow
from tableau_tui.document.prose import InlineMath
from tableau_tui.document.slices import split
from tableau_tui.errors import InputError
from tableau_tui.render.sections import sections

_GAP = Cell((Gap("_" * 5),))
_RULED_LINE = Paragraph(Gap("_" * 60))
_VALUE = re.compile(r"[0-9Mε]")
_ITERATIONS = 4
_STEP = re.compile(r"Step \d+")


def student_edition(document: Iterable[Block]) -> list[Block]:
    """Raises InputError for a document that states no problem, since there would be nothing to work from."""
    parts = list(sections(document))
    if not any(heading and _is_given(heading) for heading, _ in parts):
        hint = "A student's edition is made from a solution or a lesson."
        raise InputError("this document has nothing to leave blank", hint=hint)
    edition: list[Block] = []
    iterating = False
    for heading, blocks in parts:
        if heading and heading.iterates:
            edition += [*([] if iterating else _iterations(heading.iterates())), *_questions(blocks)]
        elif heading:
            edition += _section(heading, blocks)
        iterating = bool(heading and heading.iterates)
    return edition


def _iterations(table: Table) -> list[Block]:
    """One empty table for the first few iterations, since nobody makes them all by hand."""
    return [Heading("The first iterations"), _emptied(replace(table, lines=table.lines[: _ITERATIONS + 1]))]


def _questions(blocks: list[Block]) -> list[Block]:
    return [block for block in blocks if isinstance(block, Paragraph) and block.turn == "question"]


def _is_given(heading: Heading) -> bool:
    return heading.given or (heading.level == 2 and heading.text == "Problem")


def _section(heading: Heading, blocks: list[Block]) -> Iterator[Block]:
    if _is_given(heading):
        yield from (heading, *blocks)
    elif heading.level == 1:
        yield heading
    elif heading.level == 2:
        questions = _questions(blocks)
        is_remark = not heading.tableau and _STEP.fullmatch(heading.text)
        if is_remark and not questions:
            return
        # What follows a comma in a heading is a value, such as the objective's.
        title = split(", ", heading.text)[0]
        # Only a step's tables are kept, since the very shape of a proof tells how the problem ends.
        is_step = bool(_STEP.fullmatch(title))
        tableau = heading.tableau if is_step else None
        yield replace(heading, text=title, tableau=(lambda: _emptied(tableau())) if tableau else None)
        if is_step and not is_remark:
            yield from (_emptied(block) for block in blocks if isinstance(block, Table))
        yield from questions
        yield from [_RULED_LINE] * (2 if is_step else 6)


def _emptied(table: Table) -> Table:
    """A table's labels round empty cells, with no marks and no ratio test."""
    kept = [at for at, line in enumerate(table.lines) if not line.aside]

    def cells(column: Column) -> list[Cell]:
        return [_label(column.cells[at]) for at in kept]

    columns = [
        Column(partial(cells, column), align=column.align, ruled=column.ruled)
        for column in table.columns
        if not column.aside
    ]
    return Table([TableRow(ruled=table.lines[at].ruled) for at in kept], columns)


def _label(cell: Cell) -> Cell:
    if cell.given:
        return cell
    if cell.text == "=":
        return Cell(cell.spans)
    has_value = any(_VALUE.search(span) for span in cell.spans if not isinstance(span, Name))
    if Role.HEADER not in cell.role or has_value:
        return _GAP
    if all(isinstance(span, Name | Math) for span in cell.spans):
        return Cell(cell.spans, Role.HEADER)
    # A name within a longer label is a basic or an entering variable, as in the revised method's columns.
    spans = [span for span in cell.spans if not isinstance(span, Name)]
    return Cell(tuple(InlineMath(f"{span}j") if span.endswith("_") else span for span in spans), Role.HEADER)
