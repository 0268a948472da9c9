"""Other sessions on a source that leaves something open: read another way, or as the problem behind its tableau."""

from contextlib import suppress
from dataclasses import replace
from itertools import product

from tableau_tui.analysis.original_problem import OriginalProblem, original_problem
from tableau_tui.errors import Cannot, InputError
from tableau_tui.formats.reading import Reading
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lessons.sources import from_text
from tableau_tui.lp.problem import Sense
from tableau_tui.present.look import STYLES
from tableau_tui.session.opening import begin
from tableau_tui.session.session import Session
from tableau_tui.simplex.run import Plan


def left_open(lesson: Lesson) -> list[str]:
    """Which of the sense and the signs the user may change."""
    reading = lesson.reading if lesson.text else None
    is_open = {"sense": reading and reading.sense_is_open, "signs": reading and reading.signs_are_open}
    return [what for what, may_change in is_open.items() if may_change]


def other_readings(lesson: Lesson) -> list[tuple[str, Lesson]]:
    """The source read with the other sense, the other signs, and both, each after the words for what has changed."""
    reading, may_change = lesson.reading or Reading(lesson.problem, ()), left_open(lesson)
    senses: dict[str, Sense | None] = {"": lesson.options.sense}
    styles = {"": lesson.options.style}
    if "sense" in may_change:
        other: Sense = "min" if lesson.problem.sense == "max" else "max"
        senses = {"": lesson.problem.sense, "sense": other}
    if "signs" in may_change and reading.style:
        styles = {"": reading.style, "signs": "standard" if STYLES[reading.style].negated else "row-zero"}
    found = []
    for (signs, style), (which, sense) in product(styles.items(), senses.items()):
        with suppress(InputError):
            read = from_text(
                lesson.text, "", source_format=lesson.source_format, sense=sense, style=style, at=lesson.options.at
            )
            if (changed := " and ".join(filter(None, [which, signs]))) and read.problem != lesson.problem:
                found.append((f"The other {changed}", replace(read, title=lesson.title, source=lesson.source)))
    return found


def begin_as(old: Session, lesson: Lesson) -> Session:
    """A session on another reading, with the old one's rule."""
    return begin(lesson, {"rule": old.strategy.rule, "ties": old.strategy.ties}, old.own_look)


def original_of(session: Session) -> OriginalProblem | None:
    """The problem behind a session's given tableau, if that can be told."""
    given = session.lesson.is_given_tableau
    return original_problem(session.history.state_at(session.history.root)) if given else None


def begin_original(old: Session) -> Session:
    """A session on the original problem, at the given tableau."""
    if not (original := original_of(old)):
        raise Cannot("The slack columns of this tableau cannot be told, so neither can its original problem.")
    problem = replace(original.problem, objective_name=old.words.own_z)
    plan = Plan(start="two-phase" if original.given.feasible else "dual", basis=original.given.basis)
    display = {"slacks": problem.slack_names}
    return begin_as(old, Lesson(problem, f"{old.lesson.title}, original problem", plan=plan, display=display))
