"""The commands of `--plain`. Each gives the Document to print."""

import os
from collections import deque
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from tableau_tui.analysis.bases import list_bases
from tableau_tui.cli.output import Output
from tableau_tui.controls import Action, setting
from tableau_tui.document.blocks import Block, Document, Formulas, Heading, Paragraph
from tableau_tui.errors import Cannot, suggestion
from tableau_tui.formats.files import load_text
from tableau_tui.formats.text.what_if import read_change
from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.sources import open_source, source_flags
from tableau_tui.lp.outcomes import Stopped
from tableau_tui.marking import Marker, report_document
from tableau_tui.present.fitting import require_fit
from tableau_tui.present.look import STYLES, VIEWS
from tableau_tui.present.views.bases import bases_document
from tableau_tui.present.views.registry import view
from tableau_tui.present.views.sensitivity import sensitivity_page
from tableau_tui.session import commands, narration
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.explorer import EXPLORATIONS, Explorer
from tableau_tui.session.handout import handout
from tableau_tui.session.opening import begin, begin_again
from tableau_tui.session.recording import write_session
from tableau_tui.session.session import Session
from tableau_tui.simplex.integer.branch_and_cut import Branch, Cut, Visit
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.preliminary.methods import METHODS
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import ending, make_steps
from tableau_tui.simplex.starts import STARTS
from tableau_tui.storage.atomic_files import write_atomically
from tableau_tui.storage.settings import remembered_look

_ARROWS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}
_HOW = "An empty line is the next step, x1/x4 pivots with x1 entering and x4 leaving, and help lists the rest."


def lesson_list() -> Document:
    lines = [("", (f"{entry.name}: {entry.title}",)) for entry in catalog().values()]
    return [Heading("Lessons"), Formulas(lines), Paragraph("Type a lesson's name or a file's, or quit.")]


@dataclass(frozen=True)
class PlainCommand:
    help: str
    do: Callable[["PlainStepper", str], Document | None]
    """Given the rest of the line. With no Document of its own, the step is shown."""


class PlainStepper:
    session: Session

    def __init__(self, flags: dict[str, Any]) -> None:
        self._reading, self._flags = source_flags(flags)
        self._source = ""

    def open(self, source: str) -> Document:
        self.take(begin(open_source(source, **self._reading), self._flags, remembered_look()))
        self._source = source
        self._flags = {name: value for name, value in self._flags.items() if name not in ("basis", "pivots")}
        return [Heading(self.session.lesson.title, 1), Paragraph(_HOW), *self.shown()]

    def take(self, session: Session) -> None:
        self.session, self.cursor = session, Cursor(session)
        self.explorer = Explorer(session, self.cursor)

    def do(self, line: str) -> Document:
        name, _, rest = line.partition(" ")
        if not self._source:
            return lesson_list() if name == "help" else self.open(line or next(iter(catalog())))
        if command := PLAIN_COMMANDS.get(name.lower() or "next"):
            return command.do(self, rest.strip()) or self.shown()
        if "/" not in line:
            raise Cannot(f"There is no command {name}. {suggestion(name, PLAIN_COMMANDS, 'commands')} {_HOW}")
        self.session.play(Pivot(*(part.strip() for part in line.split("/", 1))))
        return self.shown()

    def shown(self) -> list[Block]:
        """The step as the app shows it: where the run stands, the view, and the explanation."""
        session, exploration = self.session, self.explorer.current
        _, facts, ended = narration.status(session)
        table = (exploration and exploration.view()) or view(session.words, *self.cursor.marks)
        if exploration is None:
            said = narration.narrate(session, self.cursor)
        else:
            said = [*(narration.lesson_words(session) if self.explorer.by_lesson else ()), *exploration.explanation()]
        return [Heading(", ".join(filter(None, [*facts.split(" · "), ended]))), *table, *said]

    def step(self, _: str) -> None:
        if self.explorer.current:
            self.explorer.act(lambda exploration: exploration.step())
        else:
            self.session.step()

    def confirm(self, _: str) -> None:
        if self.explorer.current:
            self.explorer.act(lambda exploration: exploration.confirm())
        else:
            self.cursor.pivot()

    def move(self, across: int, down: int) -> None:
        if self.explorer.current:
            self.explorer.act(lambda exploration: exploration.move(across, down))
        else:
            self.cursor.move(across, down)

    def explore(self, name: str) -> None:
        self.explorer.open(name)

    def finish(self, _: str) -> Document:
        session, plan = self.session, self.session.lesson.plan
        session.step()
        deque(make_steps(session, plan), maxlen=0)
        if session.asking:
            session.script.show_answer()
        cap = outcome.cap if isinstance(outcome := ending(session, plan), Stopped) else None
        return [*self.shown(), *([Paragraph(f"Stopped at the cap of {setting(cap)}.")] if cap else [])]

    def look(self, **choice: Any) -> None:
        require_fit(choice.get("view", ""), self.session.state.problem)
        self.session.look = replace(self.session.look, **choice)

    def rule(self, name: str) -> None:
        self.session.choose_strategy(replace(self.session.strategy, rule=_one_of(name, RULES, "rules")))

    def branch(self, name: str) -> None:
        lines = {line.name: line for line in self.session.lesson.script if line.name}
        here = self.session.script.branches_here
        if not lines:
            raise Cannot("This lesson has no branches.")
        line = here[0] if len(here) == 1 and not name else lines[_one_of(name, lines, "branches")]
        commands.take_line(self.session, line)

    def integer(self, rest: str) -> None:
        match rest.split():
            case ["branch", name]:
                self.session.play(Branch(name))
            case ["cut", name]:
                self.session.play(Cut(name))
            case ["node", number] if number.isdecimal() and len(number) < 10:
                self.session.play(Visit(int(number)))
            case _:
                raise Cannot("Type integer branch x1, integer cut x1 or integer node 2.")

    def sensitivity(self, _: str) -> Document:
        self.session.require_tableau()
        return sensitivity_page(self.session.words)

    def method(self, name: str) -> None:
        self.take(begin_again(self.session, method=_one_of(name, METHODS, "methods")))

    def check(self, name: str) -> Document:
        text = load_text(_path(name, "check my-work.txt"))
        lesson = self.session.lesson
        return report_document(Marker(lesson.problem, given_basis=lesson.given_basis).mark(text, name))

    def export(self, name: str) -> Document:
        out = Output(path=str(_new_path(name, "export solution.html")))
        if out.format == "json":
            raise Cannot("JSON is written by tableau-tui solve.")
        out.report(handout(self.session, self.session.own_look), dict)
        return [Paragraph(f"Exported to {out.path}.")]

    def save(self, name: str) -> Document:
        path = _new_path(name, "save work.toml")
        try:
            write_atomically(path, write_session(self.session, as_script=True))
        except OSError as error:
            raise Cannot(f"Not saved: {path}: {error.strerror}.") from None
        return [Paragraph(f"Saved to {path}.")]

    def next_lesson(self, _: str) -> Document:
        names = list(catalog())
        if self._source not in names[:-1]:
            raise Cannot("No lesson of the course follows this one.")
        return self.open(names[names.index(self._source) + 1])


def _one_of(name: str, known: Collection[str], what: str) -> str:
    if name not in known:
        raise Cannot(f"Name one of the {what}: {', '.join(known)}.")
    return name


def _path(name: str, example: str) -> Path:
    if not name:
        raise Cannot(f"Name a file, as in: {example}")
    return Path(os.path.expanduser(name))  # noqa: PTH111 (pathlib's raises for a user that does not exist)


def _new_path(name: str, example: str) -> Path:
    if os.path.lexists(path := _path(name, example)):
        raise Cannot(f"{path} is there already. Give another name.")
    return path


def _on_session(action: Action, help: str) -> dict[str, PlainCommand]:
    return {action.value: PlainCommand(help, lambda stepper, _: commands.COMMANDS[action](stepper.session))}


def _arrow(across: int, down: int) -> PlainCommand:
    return PlainCommand("Move the cursor, or act in a closer look", lambda stepper, _: stepper.move(across, down))


def _exploring(name: str) -> PlainCommand:
    return PlainCommand(EXPLORATIONS[name].title, lambda stepper, _: stepper.explore(name))


def _help(stepper: PlainStepper, _: str) -> Document:
    lines = [("", (f"{name}: {command.help}.",)) for name, command in PLAIN_COMMANDS.items()]
    return [Paragraph(_HOW), Formulas([*lines, ("", ("quit: Leave.",))])]


PLAIN_COMMANDS: Mapping[str, PlainCommand] = {
    "next": PlainCommand("Make the next step, as an empty line does", PlainStepper.step),
    **_on_session(Action.UNDO, "Go back one step"),
    **_on_session(Action.REDO, "Make the step that was undone"),
    **_on_session(Action.RESTART, "Go back to the start"),
    "finish": PlainCommand("Make every step to the end", PlainStepper.finish),
    "show": PlainCommand("Show this step again", lambda stepper, _: None),
    "problem": PlainCommand("Show the problem", lambda stepper, _: narration.problem_page(stepper.session)),
    **_on_session(Action.SHOW_ANSWER, "Show the answer to the lesson's question"),
    "branch": PlainCommand("Take one of the lesson's branches, by name", PlainStepper.branch),
    **_on_session(Action.RETURN_TO_LESSON, "Return to the lesson"),
    "next-lesson": PlainCommand("Open the next lesson", PlainStepper.next_lesson),
    "open": PlainCommand(
        "Open a lesson or a file, by name", lambda stepper, name: stepper.open(str(_path(name, "open diet")))
    ),
    **{name: _arrow(*way) for name, way in _ARROWS.items()},
    "enter": PlainCommand("Pivot on the cursor", PlainStepper.confirm),
    **{name: _exploring(name) for name, kind in EXPLORATIONS.items() if name != "nudge"},
    "back": PlainCommand("Leave a closer look", lambda stepper, _: stepper.explorer.close()),
    "view": PlainCommand("Change the view", lambda stepper, name: stepper.look(view=_one_of(name, VIEWS, "views"))),
    "style": PlainCommand(
        "Change the style", lambda stepper, name: stepper.look(style=_one_of(name, STYLES, "styles"))
    ),
    "rule": PlainCommand("Change the pivot rule", PlainStepper.rule),
    "start": PlainCommand(
        "Begin again with another start",
        lambda stepper, name: stepper.take(begin_again(stepper.session, start=_one_of(name, STARTS, "starts"))),
    ),
    "method": PlainCommand("Begin again with another method", PlainStepper.method),
    "bases": PlainCommand(
        "List all the bases", lambda stepper, _: list(bases_document(list_bases(stepper.session.lesson.problem)))
    ),
    "sensitivity": PlainCommand("Show shadow prices and ranges", PlainStepper.sensitivity),
    "what-if": PlainCommand(
        "Change the problem, as in: what-if rhs c2 = 13", lambda stepper, text: stepper.session.play(read_change(text))
    ),
    **_on_session(Action.OTHER_OPTIMUM, "Pivot to another optimal point"),
    "integer": PlainCommand("Choose a branch, a cut or a node, as in: integer branch x1", PlainStepper.integer),
    "check": PlainCommand("Mark the tableaux in a file", PlainStepper.check),
    "export": PlainCommand("Write the solution to a file, in the format of its extension", PlainStepper.export),
    "save": PlainCommand("Save the whole history to a file", PlainStepper.save),
    "help": PlainCommand("List these commands", _help),
}
