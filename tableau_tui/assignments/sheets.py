"""The sheets that students are given, and their keys, as documents."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from tableau_tui.assignments.questions.question import SetQuestion
from tableau_tui.assignments.variant_codes import code_line
from tableau_tui.document.blocks import Block, Heading, Paragraph, Role
from tableau_tui.present.solution import steps_section
from tableau_tui.simplex.run import solve


def sheet_of(label: str, title: str, question: SetQuestion, *, own_page: bool = True, code: str = "") -> list[Block]:
    """The question under a heading that says whose it is, and then the variant's code if it has one."""
    top: list[Block] = [Heading(label, 1, new_page=own_page), *[Paragraph(title, role=Role.QUIET)] * bool(title)]
    return [*top, *question.sheet(), *[Paragraph(code_line(code))] * bool(code)]


def with_steps(sheet: Iterable[Block], question: SetQuestion) -> Iterator[Block]:
    """A sheet and then the steps of its solution, of which the student's edition keeps only the sheet whole."""
    yield from (replace(block, given=True) if isinstance(block, Heading) else block for block in sheet)
    yield from steps_section(solve(question.problem, question.plan), question.plan.strategy, question.look)


def key_of(label: str, question: SetQuestion, *, own_page: bool = True) -> list[Block]:
    return [Heading(f"Key: {label}", 1, new_page=own_page), *question.key()]
