"""A lesson's script laid over a history: which steps lie on which of its lines, and what is written at each."""

from dataclasses import replace
from functools import lru_cache

from tableau_tui.errors import Cannot, printable
from tableau_tui.lessons.lesson import Lesson, ScriptLine, ScriptStep
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.moves import Move, RefusedMove, apply
from tableau_tui.simplex.state import State


class Script:
    def __init__(self, lesson: Lesson, history: History) -> None:
        self.line = lesson.main
        """The line that is followed, or that was left."""
        self.notes: dict[tuple[ScriptLine | None, Node], str] = {}
        """The user's notes. One on a step of the script belongs to that step's line, and replaces its note."""
        self.answer_shown = False
        self._history = history
        self._lines_at: dict[Node, list[ScriptLine]] = {history.root: lesson.script}

    @property
    def leads_here(self) -> bool:
        return self._history.here in self._lines_at

    @property
    def last_followed(self) -> Node:
        return next(node for node in self._history.here.ancestry() if node in self._lines_at)

    @property
    def branches_here(self) -> list[ScriptLine]:
        """The other lines that part from this one here."""
        here = self._history.here
        return [line for line in self._lines_at.get(here, []) if line.parent is self.line and line.fork == here.number]

    @property
    def fault(self) -> str | None:
        """Why the line's next move cannot be made, in a lesson that has not been verified."""
        here = self._history.here
        move = self.line.move_after(here.number)
        return None if move is None or here.child(move) else _refusal(self._history.state, move)

    def step_at(self, node: Node) -> ScriptStep:
        """What the script and the user have written at a step. It is blank if they have written nothing."""
        line = self._owner(node)
        step, note = line.steps[node.number] if line else ScriptStep(node.move), self.notes.get((line, node))
        return step if note is None else replace(step, note=note)

    @property
    def step(self) -> ScriptStep:
        return self.step_at(self._history.here)

    def write_note(self, text: str) -> None:
        """Write the user's note on this step. Each line of the text is a paragraph."""
        note = "\n".join(" ".join(line.split()) for line in printable(text).split("\n") if line.strip())
        if note != self.step.note:
            self.notes[self._owner(self._history.here), self._history.here] = note

    def show_answer(self) -> None:
        if not (self.step.question or self.step.told):
            raise Cannot("There is no question with an answer at this step.")
        self.answer_shown = True

    def find_lines(self, node: Node) -> None:
        """Record which lines pass through a step, once that is known of the step before it."""
        before = self._lines_at.get(node.parent, []) if node.parent else []
        if lines := [line for line in before if line.move_after(node.number - 1) == node.move]:
            self._lines_at[node] = lines

    def arrive(self, node: Node) -> None:
        """Follow a line that passes through this step, if any does, and hide the answer again."""
        self.find_lines(node)
        self.line, self.answer_shown = self._owner(node) or self.line, False

    def _owner(self, node: Node) -> ScriptLine | None:
        """The line in which a step is written: of several, the one that is followed."""
        lines = self._lines_at.get(node, [])
        line = self.line if self.line in lines else next(iter(lines), None)
        while line and line.parent and node.number <= line.fork:
            line = line.parent
        return line


@lru_cache(maxsize=1)
def _refusal(state: State, move: Move) -> str | None:
    try:
        apply(state, move)
    except RefusedMove as refusal:
        return refusal.notice.cause
    return None
