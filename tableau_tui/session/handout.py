"""A session's line as a worked solution, to export."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from tableau_tui.document.blocks import Block, Heading, Paragraph
from tableau_tui.document.prose import AuthorText
from tableau_tui.lessons.printed_steps import printed_steps
from tableau_tui.lessons.replay import commentary
from tableau_tui.present import solution
from tableau_tui.present.homework import final_values, slack_equations
from tableau_tui.present.look import Look
from tableau_tui.present.wording import Wording
from tableau_tui.present.worked_solution import problem_section
from tableau_tui.session.parametric import parametric_handout
from tableau_tui.session.session import Session
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.run import Run, solving
from tableau_tui.simplex.stepwise import Stepwise, completed

MOST_PIVOTS_ADDED = 200


def handout(session: Session, look: Look) -> Callable[[], Iterator[Block]]:
    """A maker of the document, apart from the session: the steps that lead here, and then the advised ones."""
    make = stepwise_handout(session, look)
    return lambda: completed(make())


def stepwise_handout(session: Session, look: Look) -> Callable[[], Stepwise[Iterator[Block]]]:
    """`handout`, whose maker solves the problem a step at a time before it gives the document."""
    if session.lesson.problem.parameter or session.state.problem.parameter:
        return partial(_at_once, parametric_handout(session, look))
    lesson, strategy, path = session.lesson, session.strategy, session.here.path()
    first = session.history.state_at(session.history.root)
    steps = [(node.move, node.strategy, session.script.step_at(node)) for node in path]
    steps += [(step.move, None, step) for step in session.script.line.steps[len(path) :] if session.following]
    stays = session.following and session.script.line.status == "cycling"

    def said(node: Node) -> list[Paragraph]:
        step = steps[node.number][2] if node.number < len(steps) else None
        return commentary(step, answered=True, lead="Note.") if step else []

    def make() -> Stepwise[Iterator[Block]]:
        history = History(first)
        for move, chooser, _ in steps:
            if move:
                yield history.play(move, chooser)
        cap, on_cycle = history.here.pivots + MOST_PIVOTS_ADDED, "stop" if stays else lesson.plan.on_cycle
        plan = replace(
            lesson.plan, rule=strategy.rule, ties=strategy.ties, pivots=(), on_cycle=on_cycle, max_pivots=cap
        )
        return document((yield from solving(history, plan)))

    def document(run: Run) -> Iterator[Block]:
        yield Heading(AuthorText(lesson.title), 1)
        yield from problem_section(
            run.history, look, not_read=lesson.not_read, title=lesson.title, how=lesson.how, with_original=True
        )
        yield from slack_equations(Wording(first, look), is_given=lesson.is_given_tableau)
        yield from printed_steps(run, lesson.plan.strategy, look, [step for _, _, step in steps], said)
        yield from solution.answer_section(run, look)
        yield from final_values(run, look)

    return make


def _at_once(document: Callable[[], Iterator[Block]]) -> Stepwise[Iterator[Block]]:
    yield None
    return document()
