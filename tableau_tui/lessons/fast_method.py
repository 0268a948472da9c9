"""What the command and the Python API both do when the fast method is asked for."""

from collections.abc import Mapping
from dataclasses import replace

from tableau_tui.analysis.jump_to_end import finding_jump
from tableau_tui.controls import setting
from tableau_tui.errors import InputError
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import START_SETTINGS, Plan, refuse_parameter, refuse_start
from tableau_tui.simplex.stepwise import completed


def for_fast_method(lesson: Lesson, settings: Mapping[str, object]) -> Lesson:
    """The lesson without its own way to a first tableau. Such a way among the user's settings is refused."""
    for name in (*START_SETTINGS, "pivots"):
        if settings.get(name):
            refuse_start(name, "the fast method")
    refuse_parameter("the fast method", lesson.problem, lesson.source)
    if lesson.problem.integers:
        _refuse_for_integers(settings)
    if lesson.is_given_tableau:
        return lesson
    return replace(lesson.unscripted(), plan=replace(lesson.plan.by_method(Plan.method), pivots=()))


def _refuse_for_integers(settings: Mapping[str, object]) -> None:
    shown = [setting(name) for name in ("steps", "blank", "what_if", "picture") if settings.get(name)]
    shown += [setting("format", each) for each in ("csv", "slides") if settings.get("format") == each]
    cuts = [setting("integer_method", "gomory")] * (settings.get("integer_method") == "gomory")
    cuts += [setting("max_cuts")] * (settings.get("max_cuts") is not None)
    capped = [setting("max_pivots")] * (settings.get("max_pivots") is not None)
    reasons = {"keeps no tableaux": shown, "makes no cuts": cuts, f"is capped only by {setting('max_nodes')}": capped}
    for reason, names in reasons.items():
        if names:
            cause = f"{names[0]} does not go with the fast method, whose search for integer points {reason}"
            raise InputError(cause, hint=f"Leave it out, or use {setting('method', Plan.method)}.")


def play_jump(history: History, plan: Plan) -> int:
    """Jump to the last tableau, and return the number of exact pivots that it took to find."""
    jump, pivots = completed(finding_jump(history.state, plan))
    history.play(jump)
    return pivots
