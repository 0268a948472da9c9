"""The menu's jump: to the optimal tableau, or in an integer program to its answer."""

from dataclasses import replace

from tableau_tui.present.wording import Wording
from tableau_tui.session.session import Session
from tableau_tui.simplex.moves import EndPhaseOne, Pivot
from tableau_tui.simplex.preliminary.jump import Jump, why_no_jump
from tableau_tui.tui.slices import Sliced
from tableau_tui.tui.stepper.entry import KEYS, MenuEntry
from tableau_tui.tui.stepper.session_screen import SessionScreen


def _can_jump(session: Session) -> bool:
    state = session.state
    return not (state.optimal or why_no_jump(state) or state.problem.parameter)


def _jump(screen: SessionScreen) -> str:
    from tableau_tui.analysis.jump_to_end import finding_jump

    session = screen.session

    def to_the_end() -> Sliced[None]:
        """Where no point is feasible, the proof may be a few pivots further on."""
        while isinstance(session.advice, Pivot | EndPhaseOne):
            session.step()
            yield None

    def land(found: tuple[Jump, int]) -> str | None:
        session.play(found[0])
        if not session.state.feasible:
            return screen.offer_after("Finishing…", to_the_end(), lambda _: None)
        return _report_integer_answer(screen) if _has_integers(session) else None

    plan = replace(session.lesson.plan, rule=session.strategy.rule, ties=session.strategy.ties)
    return screen.offer_after("Finding the optimal basis…", finding_jump(session.state, plan), land)


def _has_integers(session: Session) -> bool:
    problem = session.state.problem
    return bool(problem.integers) and not problem.parameter


def _report_integer_answer(screen: SessionScreen) -> str:
    """The fast search keeps no tableaux, so its answer is shown as news and the steps stay as they are."""
    from tableau_tui.fast.integer.solve import solving_integer
    from tableau_tui.present.explain.fast_integer import integer_answer_in_brief

    session = screen.session
    search = session.state.phase.search
    work = solving_integer(search.problem if search else session.state.problem, session.lesson.plan.max_nodes)
    words = Wording(session.state, session.look)
    return screen.offer_after("Searching for integer points…", work, lambda run: integer_answer_in_brief(run, words))


def _jump_to_integer_answer(screen: SessionScreen) -> str:
    """The first relaxation is jumped to on the way, if it is still to be solved."""
    can_jump = not screen.session.here.phase.preliminary and _can_jump(screen.session)
    return _jump(screen) if can_jump else _report_integer_answer(screen)


_GROUP = KEYS["f"][1]
ENTRIES = [
    MenuEntry(
        "Jump to the optimal tableau",
        _GROUP,
        _jump,
        lambda session: _can_jump(session) and not _has_integers(session),
        needs_tableau=True,
        also="fast answer",
    ),
    MenuEntry("Jump to the integer answer", _GROUP, _jump_to_integer_answer, _has_integers, also="fast optimal show"),
]
