"""A whole run as a Document: the problem, the steps and the answer."""

from collections.abc import Iterator, Sequence

from tableau_tui.analysis.original_problem import states_tableau
from tableau_tui.document.blocks import Block, Heading, Paragraph
from tableau_tui.formats.reading import NotRead
from tableau_tui.present.homework import final_values, slack_equations
from tableau_tui.present.look import Look
from tableau_tui.present.questions.original_problem import original_section, original_sensitivity
from tableau_tui.present.solution import answer_section, marks, steps_section
from tableau_tui.present.views.forms import forms
from tableau_tui.present.views.problem import not_read_blocks, problem_formulas, title_blocks
from tableau_tui.present.views.sensitivity import sensitivity_section
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Run
from tableau_tui.simplex.strategy import Strategy


def how_read(how: str) -> list[Block]:
    """The sentences that say how a source was read, if it has any."""
    return [Paragraph(how)] if how else []


def problem_section(
    history: History,
    look: Look,
    *,
    with_forms: bool = False,
    not_read: Sequence[NotRead] = (),
    title: str = "",
    how: str = "",
    with_original: bool = False,
) -> list[Block]:
    """The problem, and what was left out in reading it. `title` is the one that the document shows.

    `how` says how the source was read, and comes before all else. If that source is a tableau, then `with_forms` and
    `with_original` each add the problem that it came from.
    """
    start = Wording(history.state_at(history.root), look)
    problem = start.problem
    blocks: list[Block] = forms(problem) if with_forms else [Heading("Problem"), problem_formulas(problem)]
    if how and states_tableau(start.state):
        original = original_section(start) if with_forms or with_original else []
        blocks = [Heading("Problem"), blocks[1], *original, *blocks[3:]]
    return [*how_read(how), *blocks[:2], *not_read_blocks(not_read, title), *blocks[2:]]


def worked_solution(
    run: Run,
    strategy: Strategy,
    look: Look,
    *,
    steps: bool,
    with_forms: bool = False,
    sensitivity: bool = False,
    not_read: Sequence[NotRead] = (),
    how: str = "",
) -> Iterator[Block]:
    start = run.history.state_at(run.history.root)
    title = start.problem.title
    blocks = problem_section(run.history, look, with_forms=with_forms, not_read=not_read, title=title, how=how)
    first = len(how_read(how))
    yield from [*blocks[:first], *title_blocks(title), *blocks[first:]]
    if steps:
        yield from (() if with_forms else slack_equations(Wording(start, look), is_given=bool(how)))
        yield from steps_section(run, strategy, look)
    elif look.picture:
        from tableau_tui.present.pictures import picture_of

        yield picture_of(run.history, run.last, *marks(run.outcome), style=look.style)
    yield from answer_section(run, look, with_tableau=not steps)
    if steps:
        yield from final_values(run, look)
    if sensitivity:
        yield from sensitivity_section(Wording(run.state, look), run.outcome)
        yield from original_sensitivity(start, Wording(run.state, look)) if how else ()
