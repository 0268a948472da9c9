"""The stepper's footer: the keys that act now, with the likeliest first."""

from dataclasses import replace

from tableau_tui.lp.outcomes import Cycling, Stopped
from tableau_tui.present.first_steps.staging import lesson_view
from tableau_tui.session.explorations.base import Exploration
from tableau_tui.session.session import Session
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.sides import chosen_move
from tableau_tui.tui.keys.key import HELP, MENU, Key
from tableau_tui.tui.keys.stepper import ARROWS, BACK, NEXT, NEXT_LESSON, PIVOT
from tableau_tui.tui.stepper.entry import KEYS
from tableau_tui.tui.stepper.features import BY_KEY
from tableau_tui.tui.stepper.session_screen import SessionScreen
from tableau_tui.tui.stepper.steps import can_step


def footer_keys(screen: SessionScreen) -> list[Key]:
    """A narrow footer drops keys from the end, but never the menu or the help."""
    return [*(replace(key, rank=rank) for rank, key in enumerate(_acting(screen), 1)), MENU, HELP]


def _acting(screen: SessionScreen) -> list[Key]:
    session = screen.session
    if screen.busy:
        return [replace(BACK, footer="stop"), *[KEYS["a"][0]] * (screen.runner.doing == "playing")]
    step = [replace(NEXT, footer="answer")] if session.asking else [NEXT] * can_step(session)
    if exploration := screen.explorer.current:
        leads_on = session.lesson_finished and not screen.explorer.takes_enter
        goes_on = step if screen.explorer.by_lesson else _offered(session, "A" * session.asking)
        return [*[NEXT_LESSON] * leads_on, *(() if session.lesson_finished else goes_on), *_exploring(exploration)]
    if screen.cursor.exploring:
        entering, leaving = screen.cursor.marks
        move = chosen_move(session.state, entering, leaving) if entering else None
        allowed = move is not None and not (isinstance(move, Pivot) and move.refusal(session.state))
        return [*[PIVOT] * allowed, ARROWS, replace(BACK, footer="cursor back"), *step]
    lesson = _offered(session, "A" * (not session.asking) + "L" + "b" * bool(session.script.branches_here))
    if lesson_view(session.words) and not session.lesson_finished:
        return [*step, *lesson, *_offered(session, "uq")]
    if session.here.phase.preliminary and not session.lesson_finished:
        return [*step, *lesson, *_offered(session, "ufgiq")]
    if session.asking:
        return [*step, *lesson, ARROWS, *_offered(session, "ugi")]
    if session.lesson_finished:
        return [
            NEXT_LESSON,
            *_offered(session, "P"),
            *lesson,
            *_offered(session, "pcu"),
            *step,
            *_offered(session, "yxgq"),
        ]
    if isinstance(session.advice, Stopped) and session.here.parent:
        return [*_offered(session, "u"), *lesson, ARROWS, *_offered(session, ",Ogq")]
    if not step:
        return [*lesson, *_offered(session, "cpuxyWIgq")]
    choose = [ARROWS, PIVOT] * isinstance(session.advice, Pivot | Flip | LeaveAtUpper)
    if session.here.parent is None:
        return [*step, *lesson, *choose, *_offered(session, "pc.gifevq")]
    rule = "r" * isinstance(session.advice, Cycling)
    return [*step, *lesson, *choose, *_offered(session, f"u{rule}I,.gOfpcq")]


def _exploring(exploration: Exploration) -> list[Key]:
    hints = exploration.hints
    across, down, confirm = hints.get("across", ""), hints.get("down", ""), hints.get("confirm", "")
    arrows = {"←→↑↓": across} if across == down else {"←→": across, "↑↓": down}
    keys = [replace(ARROWS, shown=shown, footer=word) for shown, word in arrows.items()]
    keys += [replace(PIVOT, footer=confirm)] * (confirm != "close")
    return [*(key for key in keys if key.footer), replace(BACK, footer="close")]


def _offered(session: Session, shown: str) -> list[Key]:
    """Those of these keys whose entries apply now."""
    return [KEYS[each][0] for each in shown if BY_KEY[each].is_offered(session)]
