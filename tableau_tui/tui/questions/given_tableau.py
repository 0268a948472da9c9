"""The menu's entries for a tableau that was given."""

from dataclasses import replace

from tableau_tui.errors import Cannot
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.present.notation import linear
from tableau_tui.present.wording import objective_name
from tableau_tui.session.rereading import (
    begin_as,
    begin_original,
    left_open,
    original_of,
    other_readings,
)
from tableau_tui.session.session import Session
from tableau_tui.tui.dialogs.choices import Offer
from tableau_tui.tui.dialogs.picker import Picker
from tableau_tui.tui.stepper.entry import MenuEntry, on_key
from tableau_tui.tui.stepper.session_screen import SessionScreen

_GROUP = "The given problem"


def _read_again(screen: SessionScreen) -> Offer[int] | None:
    session = screen.session
    if not (others := other_readings(session.lesson)):
        raise Cannot("The text itself settles the sense and the signs. Press e to edit it.")

    def take(at: int) -> None:
        other = begin_as(session, others[at][1])
        (screen.open_over if session.history.root.children else screen.leave)(other)

    if len(others) == 1:
        take(0)
        return None
    return Offer(Picker.of("Read it with", [(change, _objective(lesson)) for change, lesson in others]), take)


def _objective(lesson: Lesson) -> str:
    problem = lesson.problem
    return f"{problem.sense}imize {objective_name(problem)} = {''.join(linear(problem.objective, problem.constant))}"


def _has_original(session: Session) -> bool:
    return original_of(session) is not None


ENTRIES = [
    replace(on_key("F", _read_again, lambda session: bool(left_open(session.lesson))), group=_GROUP),
    MenuEntry(
        "Go on from this tableau in the original problem",
        _GROUP,
        lambda screen: screen.open_over(begin_original(screen.session)),
        _has_original,
    ),
]
