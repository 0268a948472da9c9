"""The way through practice: from a problem or a lesson to a drill, and from one exercise to the next."""

from collections.abc import Callable
from dataclasses import fields, replace
from secrets import randbelow
from typing import Any

from textual.app import App

from tableau_tui.practice.attempt import Attempt, kept_record
from tableau_tui.practice.next_exercise import Exercise, making_at_level, making_like
from tableau_tui.practice.syllabus import syllabus_of
from tableau_tui.present.look import Look
from tableau_tui.session.opening import begin
from tableau_tui.session.session import Session
from tableau_tui.storage.settings import remembered_look
from tableau_tui.tui.dialogs.waiting import Waiting
from tableau_tui.tui.screens.practice import Practice
from tableau_tui.tui.slices import Sliced


class PracticeFlow:
    def __init__(self, app: App[None], flags: dict[str, Any], step_through: Callable[[Session], None]) -> None:
        """`step_through` opens a stepper on an exercise, which is not listed among the work to resume."""
        self._app, self._flags, self._step_through = app, flags, step_through

    def practise(self, session: Session | None) -> None:
        """Start practice on a session's problem, or on a fresh one. Raises Cannot if there is nothing to practise."""
        if session:
            self._open(Attempt(session, syllabus_of(session.lesson), session if session.lesson.scripted else None))
        else:
            self._at_level(self._flags.get("start", "two-phase"), replace(remembered_look(), **self._display()))

    def exercise_like(self, session: Session) -> None:
        """Start practice on a fresh exercise of the same kind as a session's problem."""
        self._begin(making_like(session, _seed()), session.own_look, model=session)

    def _display(self) -> dict[str, Any]:
        return {each.name: self._flags[each.name] for each in fields(Look) if each.name in self._flags}

    def _at_level(self, start: str, look: Look) -> None:
        self._begin(making_at_level(kept_record(), _seed(), start), look)

    def _begin(self, making: Sliced[Exercise], look: Look, model: Session | None = None) -> None:
        """Make an exercise and open it. One that has no model is on the ladder of levels."""

        def open_(exercise: Exercise | None) -> None:
            if exercise:
                session = begin(exercise.lesson, remembered=look)
                self._step_through(session)
                self._open(Attempt(session, exercise.syllabus, model, on_ladder=model is None))

        self._app.push_screen(Waiting("Making an exercise…", making), open_)

    def _open(self, attempt: Attempt) -> None:
        def go_on() -> None:
            if attempt.model:
                self.exercise_like(attempt.model)
            else:
                session = attempt.drill.session
                self._at_level(session.lesson.plan.start, session.own_look)

        self._app.push_screen(Practice(attempt, go_on))


def _seed() -> int:
    return randbelow(10**6)
