"""The menu's entries for lessons and practice."""

from tableau_tui.session import commands
from tableau_tui.session.session import Session
from tableau_tui.tui.dialogs import choices
from tableau_tui.tui.stepper.entry import KEYS, MenuEntry, of_the_app, on_key


def _has_an_answer(session: Session) -> bool:
    step = session.script.step
    return session.asking or (bool(step.told) and not session.script.answer_shown)


def _has_left(session: Session) -> bool:
    return session.lesson.scripted and not session.following


ENTRIES = [
    on_key("A", lambda screen: screen.session.script.show_answer(), _has_an_answer),
    on_key("L", lambda screen: commands.return_to_lesson(screen.session), _has_left),
    on_key("b", lambda screen: choices.branch(screen.session), lambda session: len(session.lesson.script) > 1),
    MenuEntry(
        "Open the next lesson",
        KEYS["c"][1],
        lambda screen: screen.call_later(screen.run_action, "app.sessions('next_lesson')"),
        lambda session: session.lesson_finished,
        "enter",
    ),
    *map(of_the_app, "pPc"),
]
