"""The problem and the answer of the fast method, which has no tableau to show."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from tableau_tui.controls import setting
from tableau_tui.document.blocks import Block, Heading, Paragraph, Role
from tableau_tui.fast.integer.solve import IntegerRun
from tableau_tui.formats.reading import NotRead
from tableau_tui.lp.outcomes import Stopped
from tableau_tui.lp.problem import Problem
from tableau_tui.present.explain.ending import proved_answer
from tableau_tui.present.explain.fast_integer import integer_answer_section
from tableau_tui.present.look import STYLES, Look
from tableau_tui.present.notation import counted, exact, mixed
from tableau_tui.present.views.forms import forms
from tableau_tui.present.views.problem import not_read_blocks, problem_formulas, title_blocks
from tableau_tui.present.wording import objective_name
from tableau_tui.present.worked_solution import how_read

if TYPE_CHECKING:
    from tableau_tui.fast.linear import FastAnswer


def fast_solution(
    problem: Problem,
    found: "FastAnswer | IntegerRun",
    look: Look,
    *,
    with_forms: bool = False,
    not_read: Sequence[NotRead] = (),
    how: str = "",
) -> list[Block]:
    problem = replace(problem, objective_name=objective_name(problem, STYLES[look.style].objective))
    stated: list[Block] = forms(problem) if with_forms else [Heading("Problem"), problem_formulas(problem)]
    left_out = not_read_blocks(not_read, problem.title)
    answer = integer_answer_section(found, look) if isinstance(found, IntegerRun) else _answer(problem, found, look)
    return [*how_read(how), *title_blocks(problem.title), *stated[:2], *left_out, *stated[2:], *answer]


def fast_effort(pivots: int) -> str:
    return f"a suggested basis and {counted(pivots, 'exact pivot')}"


def _answer(problem: Problem, found: "FastAnswer", look: Look) -> list[Block]:
    outcome = found.outcome
    if isinstance(outcome, Stopped):
        text = f"The run reached its cap of {counted(found.pivots, 'pivot')}. Give a larger {setting('max_pivots')}."
        return [Heading("No answer"), Paragraph(text, "Stopped.", Role.BAD)]
    others = (
        "It is the only optimal point, since no nonbasic variable can move without a loss."
        if found.only_optimum
        else f"This method has not settled whether other points are optimal too. {setting('all_optima')} does."
    )
    write, work = mixed if look.mixed else exact, f"from {fast_effort(found.pivots)}"
    return [Heading("Answer"), *proved_answer(problem, outcome, write, work, others)]
