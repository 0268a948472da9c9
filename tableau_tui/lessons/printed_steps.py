"""The steps of a lesson's line as a Document, each in its own view."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from tableau_tui.document.blocks import Block, Heading, Paragraph, Role
from tableau_tui.lessons.lesson import EXPLORATION_NAMES, ScriptStep
from tableau_tui.lessons.staging import pauses, staged_at, view_at, with_view
from tableau_tui.lp.outcomes import Outcome
from tableau_tui.present import solution
from tableau_tui.present.first_steps.staging import lesson_view
from tableau_tui.present.look import Look
from tableau_tui.present.pictures import picture_of
from tableau_tui.present.preliminary.iterations import all_iterates
from tableau_tui.present.views.registry import view
from tableau_tui.simplex.history import Node
from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.run import Run
from tableau_tui.simplex.strategy import Strategy

_DRAWN = ("graphical-method", "slide", "nudge", "cone")
"""The explorations that are printed with the step's picture."""


def printed_steps(
    run: Run, strategy: Strategy, look: Look, steps: Sequence[ScriptStep], said: solution.Commentary, first: int = 0
) -> Iterator[Block]:
    """`solution.steps_section` for a run whose first steps are these steps of a script."""
    path = run.last.path()
    advices = [*(node.move or run.outcome for node in path[1:]), run.outcome]

    def usual_look(node: Node) -> Look | None:
        """The look of a step that is printed as in any run."""
        if node.number < len(steps):
            step = steps[node.number]
            own = isinstance(step.move, Remark) or step.column or step.row or step.explore
            if own or pauses(steps, node.number, advices[node.number]):
                return None
        return with_view(look, view_at(steps, node.number))

    for usual, group in groupby(path[first:], usual_look):
        nodes = list(group)
        if usual:
            yield from solution.steps_section(run, strategy, usual, said, nodes[0].number, len(nodes))
        else:
            for node in nodes:
                yield from _staged_step(run, node, advices[node.number], strategy, look, steps, said)


def _staged_step(
    run: Run,
    node: Node,
    advice: Move | Outcome,
    strategy: Strategy,
    look: Look,
    steps: Sequence[ScriptStep],
    said: solution.Commentary,
) -> Iterator[Block]:
    state, explore = run.history.state_at(node), steps[node.number].explore
    words = staged_at(solution.wording(state, look, strategy), steps, node.number)
    paused, remark = pauses(steps, node.number, advice), isinstance(node.move, Remark)
    marks = (None, None) if paused else solution.marks(advice)
    tableau = None if remark else solution.exact_tableau(state, look)
    yield Heading(f"Step {node.number}", tableau=tableau, iterates=all_iterates(run, node))
    if not remark and (node.move or not paused):
        yield solution.arrival(run.history, node, words)
    yield from view(replace(words, concludes=not paused), *marks)
    if explore in _DRAWN or (look.picture and not remark and not lesson_view(words)):
        yield picture_of(run.history, node, *marks, style=look.style)
    yield from said(node)
    if explore:
        yield Paragraph(f"On the screen, this step lets you {EXPLORATION_NAMES[explore]}.", role=Role.QUIET)
    if not paused:
        yield solution.departure(words, advice, strategy)
