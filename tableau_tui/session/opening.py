"""Begin a session on a lesson."""

from dataclasses import replace
from typing import Any

from tableau_tui.lessons.lesson import Lesson
from tableau_tui.present.look import Look
from tableau_tui.session.recording import restore
from tableau_tui.session.session import Session
from tableau_tui.simplex.run import play_pivots


def begin(lesson: Lesson, flags: dict[str, Any] | None = None, remembered: Look | None = None) -> Session:
    """A session on a lesson, under the command line's flags. A rule that is asked for wins over the script."""
    flags = flags or {}
    names_columns = lesson.lines[0].last or lesson.bookmark or lesson.plan.basis or {"basis", "pivots"} & flags.keys()
    if remembered and remembered.slacks and not (names_columns or "slacks" in lesson.display):
        flags = {"slacks": remembered.slacks, **flags}
    session = Session(lesson.under(**flags))
    session.own_look = session.lesson.look(remembered)
    restore(session)
    plan = session.lesson.plan
    if plan.strategy != lesson.plan.strategy:
        session.choose_strategy(plan.strategy)
    if plan.pivots:
        session.go_to(session.history.root)
        play_pivots(session.history, plan)
        for node in session.here.path():
            session.script.find_lines(node)
        session.refresh()
    return session


def begin_again(old: Session, **plan: Any) -> Session:
    """A new session on the same problem, with the same rule and look, from another first tableau."""
    lesson = old.lesson.under(**{"rule": old.strategy.rule, "ties": old.strategy.ties, "pivots": (), **plan})
    session = Session(replace(lesson.unscripted(), warnings=()))
    session.own_look = old.own_look
    return session
