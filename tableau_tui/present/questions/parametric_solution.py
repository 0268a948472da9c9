"""A problem with a parameter as a worked solution: the problem, the steps through its breakpoints, and the pieces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tableau_tui.analysis.parametric import pieces
from tableau_tui.analysis.parametric_walk import parametric_move
from tableau_tui.document.blocks import Block, Heading
from tableau_tui.document.prose import say
from tableau_tui.formats.reading import NotRead
from tableau_tui.present import solution
from tableau_tui.present.look import Look
from tableau_tui.present.notation import exact
from tableau_tui.present.questions.parameter_moves import in_the_parameter
from tableau_tui.present.questions.pieces import pieces_section
from tableau_tui.present.views.problem import title_blocks
from tableau_tui.present.views.registry import view
from tableau_tui.present.wording import Wording
from tableau_tui.present.worked_solution import problem_section
from tableau_tui.simplex.changes.parametric import parameter_of
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Plan, Run, finish


def through_breakpoints(history: History, plan: Plan) -> Run:
    """Go on from the present step to an ending, and from there through every breakpoint."""
    plan = replace(plan, on_cycle="bland", max_pivots=None)
    run = finish(history, plan)
    while move := parametric_move(history, run.outcome):
        history.play(move)
        run = finish(history, plan)
    return run


def parametric_solution(
    history: History, plan: Plan, look: Look, *, steps: bool, title: str = "", not_read: Sequence[NotRead] = ()
) -> list[Block]:
    problem = Wording(history.state, look).problem
    answer = pieces_section(problem, pieces(problem), with_picture=steps or look.picture)
    return [
        *title_blocks(title),
        *problem_section(history, look, not_read=not_read, title=title),
        *(_steps(through_breakpoints(history, plan), look) if steps else ()),
        *answer,
    ]


def _steps(run: Run, look: Look) -> Iterator[Block]:
    path = run.last.path()
    for node, following in zip(path, [*path[1:], None], strict=True):
        advice = (following and following.move) or run.outcome
        strategy = (following and following.strategy) or run.strategy
        words = solution.wording(run.history.state_at(node), look, strategy)
        parameter = parameter_of(words.state)
        yield Heading(say("Step {}, at ${} = {}$", node.number, parameter.name, exact(parameter.value)))
        yield solution.arrival(run.history, node, words)
        yield from view(words, *solution.marks(advice))
        if len(said := in_the_parameter(words)) > 1:
            yield from said
        if following or len(said) == 1:
            yield solution.departure(words, advice, strategy)
