"""A lesson: a problem, how to solve it, and a script of moves with commentary. It holds no tableau."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from sympy import Rational

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.formats.reading import NotRead, Reading, ReadingOptions
from tableau_tui.lp.problem import Problem
from tableau_tui.present.fitting import require_fit
from tableau_tui.present.look import Look
from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.run import START_SETTINGS, Plan, refuse_start
from tableau_tui.simplex.state import State
from tableau_tui.simplex.strategy import Strategy

EXPLORATION_NAMES = {
    "row-operations": "watch the pivot one row operation at a time",
    "cell-meaning": "point at any number and read what it means",
    "graphical-method": "slide the objective's line across the region",
    "slide": "slide the entering variable along its edge",
    "nudge": "move a constraint or turn the objective",
    "cone": "see the cone of the tight constraints' normals",
}
"""What a step may open, and what that lets one do. The explorations themselves are in `session/explorations/`."""


@dataclass(frozen=True, slots=True)
class ScriptStep:
    """A tableau of the script: the move that leads to it (None for the start), and what is said once it is there."""

    move: Move | None = None
    note: str = ""
    question: str = ""
    answer: str = ""
    objective: Rational | None = None
    place: Place = field(default=Place(), compare=False)
    choices: tuple[str, ...] = ()
    """With these, practice scores the question."""
    right: tuple[str, ...] = ()
    tip: str = ""
    """Which keys to try. It follows the note in the app, and is never printed."""
    explore: str = ""
    """The name of an exploration that opens at this step."""
    view: str = ""
    """The view that this step switches to."""
    column: str = ""
    row: str = ""
    """The column and the row that are marked. With both, the cell where they meet is."""

    @property
    def told(self) -> str:
        """The answer to the question, as it is shown."""
        return self.answer or ", or ".join(self.right)


@dataclass(frozen=True, eq=False)
class ScriptLine:
    """The main line of a script, or a branch, which shares its parent's steps up to step `fork`."""

    name: str = ""
    steps: tuple[ScriptStep, ...] = (ScriptStep(),)
    """From the start, by step number, shared ones included."""
    parent: "ScriptLine | None" = None
    fork: int = 0
    rule: str | None = None
    status: str | None = None
    """How the line is stated to end."""
    scripted: bool = True
    """False for a line that is only saved history, which the next step does not follow."""

    @property
    def last(self) -> int:
        return len(self.steps) - 1

    def move_after(self, number: int) -> Move | None:
        return self.steps[number + 1].move if number < self.last else None


@dataclass(frozen=True)
class Bookmark:
    """Where saved work was left, and the user's own choice of strategy if there was one."""

    line: str
    step: int
    strategy: Strategy | None = None
    played: Sequence[int] = ()
    """For each line in turn, the step that it had been played to. The lines past these were played whole."""


@dataclass(frozen=True, eq=False)
class Lesson:
    """A problem with its method and its script. A problem from a plain file is a lesson with an empty script."""

    problem: Problem
    title: str = ""
    summary: str = ""
    plan: Plan = field(default_factory=Plan)
    lines: tuple[ScriptLine, ...] = (ScriptLine(),)
    """The main line, and then the branches, each after its parent."""
    source: str = ""
    warnings: tuple[Notice, ...] = ()
    display: Mapping[str, Any] = field(default_factory=dict)
    """The fields of a Look that the lesson, or a flag, asks for."""
    bookmark: Bookmark | None = None
    text: str = ""
    """The problem as its author wrote it."""
    not_read: tuple[NotRead, ...] = ()
    """What the reading left out. Its lines, like those of the warnings, are lines of the source."""
    reading: Reading | None = None
    """The reading of `text`, with its places in that text. They differ from the source's in a lesson file."""
    options: ReadingOptions = field(default_factory=ReadingOptions)
    """What the user, or the lesson file, said of how to read `text`."""
    source_format: str | None = None
    """The format of `text`, if that was said."""

    @property
    def how(self) -> str:
        """Sentences that say how the source was read, where something had to be inferred."""
        return self.reading.how if self.reading else ""

    @property
    def is_given_tableau(self) -> bool:
        """Whether the source is a tableau or a dictionary."""
        return bool(self.reading and (self.reading.style or self.reading.basis))

    @property
    def given_basis(self) -> Sequence[str]:
        """The basis of a source that is a tableau, if it has one."""
        return (self.reading and self.reading.basis) or ()

    @property
    def main(self) -> ScriptLine:
        return self.lines[0]

    @property
    def script(self) -> list[ScriptLine]:
        return [line for line in self.lines if line.scripted]

    @property
    def scripted(self) -> bool:
        return any(line.last for line in self.script)

    def look(self, remembered: Look | None = None) -> Look:
        return replace(remembered or Look(), **self.display)

    def first_state(self) -> State:
        try:
            if self.is_given_tableau and not self.plan.is_simplex:
                cause = f"{self.plan.title} cannot go on from a given tableau"
                raise InputError(cause, hint=f"Give the problem itself, or use {setting('method', Plan.method)}.")
            is_table = self.reading and self.reading.view == "transportation"
            return self.plan.first_state(replace(self.problem, is_table=True) if is_table else self.problem)
        except InputError as error:
            raise InputError(error.notice.cause, Place(self.source), error.notice.hint) from None

    def under(self, **flags: Any) -> "Lesson":
        """The lesson with these fields of its plan and look overridden. Another first tableau drops its script.

        A method takes the place of the lesson's own start, and a start takes the place of the lesson's own method.
        """
        require_fit(flags.get("view", ""), self.problem, self.source)
        display = {**self.display, **{each.name: flags.pop(each.name) for each in fields(Look) if each.name in flags}}
        starts = [name for name in START_SETTINGS if flags.get(name)]
        if flags.get("method", Plan.method) != Plan.method:
            if starts:
                refuse_start(starts[0], Plan(method=flags["method"]).title)
            flags |= {name: getattr(Plan, name) for name in START_SETTINGS}
        elif starts:
            flags["method"] = Plan.method
        if "start" in flags:
            keeps_given = self.given_basis and flags["start"] in ("dual", self.reading and plan_for(self.reading).start)
            flags.setdefault("basis", self.given_basis if keeps_given else None)
        plan = replace(self.plan, **flags)
        same_start = plan.start == self.plan.start and list(plan.basis or ()) == list(self.plan.basis or ())
        same_start &= plan.method == self.plan.method
        problem = replace(self.problem, slack_names=tuple(display.get("slacks", self.problem.slack_names)))
        same_start &= problem.slack_names == self.problem.slack_names
        lesson = replace(self if same_start else self.unscripted(), problem=problem, plan=plan, display=display)
        if flags.get("basis") and flags.get("start", Plan.start) not in (Plan.start, "dual"):
            cause = f"{setting('start', plan.start)} is not used, because {setting('basis')} gives the first basis"
            return replace(lesson, warnings=(*lesson.warnings, Notice(cause, hint="Leave one of them out.")))
        return lesson

    def reworded(self, other: "Lesson") -> "Lesson":
        """The lesson with the other's text for the same problem, and with all that was noticed in reading that."""
        noticed = replace(self, warnings=other.warnings, not_read=other.not_read, reading=other.reading)
        problem = replace(other.problem, slack_names=self.problem.slack_names)
        noticed = replace(noticed, options=other.options, source_format=other.source_format)
        return replace(noticed, problem=problem, title=other.title or self.title, text=other.text)

    def resumed(self, source: str) -> "Lesson":
        """Kept work under the name of its first source. Its file is never seen, so lines count in the text."""
        reading = self.reading or Reading(self.problem, ())
        return replace(self, source=source, warnings=reading.warnings, not_read=reading.not_read)

    def unscripted(self) -> "Lesson":
        return replace(self, lines=(ScriptLine(),), bookmark=None)


def plan_for(reading: Reading) -> Plan:
    """The plan that starts where the source does."""
    return Plan(start=reading.start or Plan.start, basis=reading.basis)


def display_for(reading: Reading) -> dict[str, Any]:
    """The fields of a Look that show the source as it is written."""
    return {key: value for key, value in (("style", reading.style), ("view", reading.view)) if value}
