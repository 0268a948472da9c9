"""The menu's entry that jumps to the optimal tableau."""

from dataclasses import replace

from tableau_tui.session.session import Session
from tableau_tui.simplex.moves import EndPhaseOne, Pivot
from tableau_tui.simplex.preliminary.jump import Jump, why_no_jump
from tableau_tui.tui.slices import Sliced
from tableau_tui.tui.stepper.entry import KEYS, MenuEntry
from tableau_tui.tui.stepper.session_screen import SessionScreen


def _can_jump(session: Session) -> bool:
    state = session.state
    at_optimum = state.phase.number == 2 and state.feasible and state.tableau.optimal
    return not (at_optimum or why_no_jump(state) or state.problem.parameter)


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
        return None if session.state.feasible else screen.offer_after("Finishing…", to_the_end(), lambda _: None)

    plan = replace(session.lesson.plan, rule=session.method.rule, ties=session.method.ties)
    return screen.offer_after("Finding the optimal basis…", finding_jump(session.state, plan), land)


ENTRIES = [MenuEntry("Jump to the optimal tableau", KEYS["f"][1], _jump, _can_jump, needs_tableau=True)]
