"""What a front end says of a problem's parameter."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from tableau_tui.analysis.parametric import pieces
from tableau_tui.document.blocks import Block
from tableau_tui.lp.outcomes import Proved
from tableau_tui.present.look import Look
from tableau_tui.present.questions.parameter_moves import in_the_parameter
from tableau_tui.present.questions.parametric_solution import parametric_solution
from tableau_tui.present.questions.pieces import pieces_section
from tableau_tui.session.session import Session
from tableau_tui.simplex.history import History


def narrate_parameter(session: Session) -> list[Block]:
    """The value that this step is written at and where its basis holds, and at the end the answer for every value."""
    words = session.words
    has_ended = isinstance(session.advice, Proved) and words.concludes
    answer = pieces_section(words.problem, pieces(words.problem), with_picture=False) if has_ended else []
    return [*answer, *in_the_parameter(words)]


def parametric_handout(session: Session, look: Look) -> Callable[[], Iterator[Block]]:
    """A maker of the worked solution, apart from the session: the steps that lead here, and then all the rest."""
    lesson, first = session.lesson, session.history.state_at(session.history.root)
    moves = [(node.move, node.strategy) for node in session.here.path() if node.move]
    plan = replace(lesson.plan, rule=session.strategy.rule, ties=session.strategy.ties)

    def document() -> Iterator[Block]:
        history = History(first)
        for move, strategy in moves:
            history.play(move, strategy)
        yield from parametric_solution(history, plan, look, steps=True, title=lesson.title, not_read=lesson.not_read)

    return document


def pieces_page(session: Session) -> list[Block]:
    problem = session.words.problem
    return pieces_section(problem, pieces(problem))
