"""The menu's entries that go on from an optimum."""

from tableau_tui.analysis.optima import alternative
from tableau_tui.controls import Action, control
from tableau_tui.document.blocks import Block
from tableau_tui.errors import Cannot
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.present.questions.original_problem import original_sensitivity
from tableau_tui.present.views.sensitivity import making_sensitivity_page
from tableau_tui.session import commands
from tableau_tui.session.session import Session
from tableau_tui.simplex.integer.review import relaxation_solved
from tableau_tui.tui.dialogs import post_optimal
from tableau_tui.tui.dialogs.viewer import Viewer
from tableau_tui.tui.stepper.entry import at_a_tableau, on_key
from tableau_tui.tui.stepper.session_screen import SessionScreen


def _is_optimal(session: Session) -> bool:
    """Whether a linear program is at its optimum, and no waiting question keeps that back."""
    return isinstance(session.advice, Optimal) and not (session.asking or session.state.problem.integers)


def _has_another(session: Session) -> bool:
    other = alternative(session.state) if _is_optimal(session) else None
    return bool(other and other.pivots)


def _is_searching(session: Session) -> bool:
    state = session.state
    return bool(state.problem.integers) and bool(state.phase.search or relaxation_solved(state))


def _sensitivity(screen: SessionScreen) -> str:
    session, history = screen.session, screen.session.history

    def show(blocks: list[Block]) -> None:
        if session.lesson.is_given_tableau:
            blocks += original_sensitivity(history.state_at(history.root), session.words)
        screen.app.push_screen(Viewer("Sensitivity", blocks))

    return screen.offer_after("Working it out…", making_sensitivity_page(session.words), show)


def _other_optimum(screen: SessionScreen) -> None:
    try:
        commands.other_optimum(screen.session)
    except Cannot as why:
        raise Cannot(f"{why} (For the menu, press capital {control(Action.MENU)}.)") from None


ENTRIES = at_a_tableau(
    [
        on_key("y", _sensitivity, _is_optimal),
        on_key("W", lambda screen: post_optimal.what_if(screen.session), _is_optimal),
        on_key("m", _other_optimum, _has_another),
        on_key("I", lambda screen: post_optimal.integer_moves(screen.session), _is_searching),
    ]
)
