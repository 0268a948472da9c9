"""What a user can ask of a session. A command that cannot be done raises Cannot, with the reason."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import takewhile

from tableau_tui.analysis.optima import alternative, level_columns
from tableau_tui.controls import Action, instruction
from tableau_tui.errors import Cannot
from tableau_tui.lessons.lesson import ScriptLine
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.present.look import slack_names
from tableau_tui.session.cursor import at_column
from tableau_tui.session.session import Session
from tableau_tui.simplex.moves import Effect, Pivot
from tableau_tui.simplex.run import Run
from tableau_tui.simplex.stepwise import Stepwise


def undo(session: Session) -> None:
    if not session.history.undo():
        raise Cannot("This is the start, so there is nothing to undo.")
    session.refresh()


def redo(session: Session) -> None:
    if not session.history.redo():
        raise Cannot("Nothing was undone from here, so there is nothing to redo.")
    session.refresh()


def restart(session: Session) -> None:
    if session.here is session.history.root:
        raise Cannot("This is the start already.")
    session.go_to(session.history.root)


def return_to_lesson(session: Session) -> None:
    if not session.lesson.scripted:
        raise Cannot("This problem has no lesson to return to.")
    if session.following:
        raise Cannot("You are on the lesson's path already.")
    session.own_strategy = None
    session.go_to(session.script.last_followed)


def take_line(session: Session, line: ScriptLine) -> None:
    """Go to where a line of the script begins, and make a branch's first move."""
    session.own_strategy = None
    session.go_to(session.history.root)
    for step in line.steps[1 : line.fork + 2] if line.parent else ():
        assert step.move
        session.play(step.move)
    session.script.line = line
    session.refresh()


def adding_run(session: Session, run: Run) -> Stepwise[None]:
    """Add a run from the same first tableau to the history, a step at a time, and stand at its end."""
    session.go_to(session.history.root)
    for node in run.last.path()[1:]:
        assert node.move
        session.play(node.move, node.strategy)
        yield None
    session.choose_strategy(run.strategy)


def rename_slacks(session: Session, text: str) -> Session:
    """A new session whose slacks have these names, at the end of the same steps and with the same notes on them."""
    look = replace(session.look, slacks=slack_names(text))
    renamed = Session(session.lesson.unscripted().under(slacks=look.slacks))
    renamed.look, renamed.own_strategy = look, session.strategy
    for node in session.here.path():
        if node.parent and node.move:
            old, new = session.history.state_at(node.parent).tableau.columns, renamed.state.tableau.columns
            renamed.play(node.move.renamed(dict(zip(old, new, strict=True))), node.strategy)
        if note := next((note for (_, at), note in session.script.notes.items() if at is node), None):
            renamed.script.write_note(note)
    return renamed


def other_optimum(session: Session) -> None:
    """Pivot to another optimal point: a neighbour that is new on this line, if there is one."""
    if not isinstance(session.advice, Optimal):
        raise Cannot(f"Only an optimum has others to move to. {instruction(Action.FINISH)} to finish first.")
    state, other = session.state, alternative(session.state)
    if other and state.form.bounds:
        raise Cannot("With upper bounds, move to another optimum yourself: choose a column whose reduced cost is 0.")
    if other is None or not other.pivots:
        raise Cannot("The other optimal points lie on a ray, with no corner on it." if other else "There is no other.")
    tableaux = (node for node in session.here.ancestry() if not node.phase.preliminary)
    line = takewhile(lambda node: node.objective == session.here.objective, tableaux)
    seen = [session.history.state_at(node).point for node in line]
    cells = [at_column(state, session.strategy, name) for name in level_columns(state)]
    near = [Pivot(entering, leaving) for entering, leaving in cells if entering and leaving]
    fresh = next((pivot for pivot in near if state.form.point(Effect(state, pivot).value) not in seen), None)
    for pivot in [fresh] if fresh else other.pivots:
        session.play(pivot)


COMMANDS: Mapping[Action, Callable[[Session], None]] = {
    Action.STEP: Session.step,
    Action.UNDO: undo,
    Action.REDO: redo,
    Action.RESTART: restart,
    Action.RETURN_TO_LESSON: return_to_lesson,
    Action.SHOW_ANSWER: lambda session: session.script.show_answer(),
    Action.OTHER_OPTIMUM: other_optimum,
}
"""The commands that need nothing but the session."""
