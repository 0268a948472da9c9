"""The sessions of one running app: opening them from lessons, files, the editor and kept work, and saving them.

What a lesson does not need, such as the marker, is imported where it is first used.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from textual.app import App

from tableau_tui.controls import Action, control, instruction
from tableau_tui.document.blocks import Document
from tableau_tui.errors import Cannot, InputError, Place
from tableau_tui.formats.reading import DataAlone, DataFile, MissingData
from tableau_tui.lessons.catalog import bundled, catalog, lesson_after
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lessons.reader import read_lesson
from tableau_tui.lessons.sources import from_text, load_source, open_source, source_flags
from tableau_tui.lessons.writer import problem_text
from tableau_tui.present.notation import counted
from tableau_tui.session.narration import understood
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import record, write_session
from tableau_tui.session.session import Session
from tableau_tui.simplex.run import START_SETTINGS
from tableau_tui.storage import kept_work, progress
from tableau_tui.storage.assignment_folder import assignment_folder
from tableau_tui.storage.check_pad import KeptPad, read_pad
from tableau_tui.storage.kept_work import WorkKind
from tableau_tui.storage.settings import remember_file, remembered_look
from tableau_tui.tui.autosave import DrillAutosave, PadAutosave, SessionAutosave, TextAutosave
from tableau_tui.tui.autosaves import Autosaves
from tableau_tui.tui.dialogs.picker import Picker
from tableau_tui.tui.dialogs.viewer import show_error
from tableau_tui.tui.host import host_of
from tableau_tui.tui.input.paths import dragged_file
from tableau_tui.tui.questions.open_source import OPEN_QUESTIONS, ask, options_said, question_blocks
from tableau_tui.tui.screens.editor import TEMPLATE, Editor
from tableau_tui.tui.screens.file_browser import FileBrowser
from tableau_tui.tui.screens.stepper import StepperScreen

if TYPE_CHECKING:
    from tableau_tui.tui.practice_flow import PracticeFlow


class OpenSessions:
    def __init__(self, app: App[None], flags: dict[str, Any]) -> None:
        self._app = app
        self._reading, self._flags = source_flags(flags)
        self._reading["data_beside"] = True
        self.autosaves = Autosaves(app)
        self._open: dict[Session, SessionAutosave] = {}
        self._lessons: dict[str, Session] = {}
        self._pads: dict[str, PadAutosave] = {}
        """The latest check pad of each problem, by the problem's text."""
        self._needs_data: tuple[str, str] | None = None
        """The text and the name of the last model that came without data. A page is given one file at a time."""

    @cached_property
    def _practice(self) -> "PracticeFlow":
        from tableau_tui.tui.practice_flow import PracticeFlow

        return PracticeFlow(self._app, self._flags, self._step_through_drill)

    def load(self, source: str) -> Session:
        return begin(open_source(source, **self._reading), self._flags, remembered_look())

    def step_through(self, session: Session, *, typed: bool = False) -> None:
        """Open a stepper over the screen that is there, so that escape comes back to it."""
        autosave = self._open.get(session) or self._keep(SessionAutosave(session, typed=typed))
        self._app.push_screen(StepperScreen(session, self.step_through, autosave))

    def show(self, autosave: SessionAutosave) -> None:
        """Keep a new session from now on, and open a stepper on it."""
        self.step_through(self._keep(autosave).session)

    def _step_through_drill(self, session: Session) -> None:
        if session not in self._open:
            self._keep(DrillAutosave(session))
        self.step_through(session)

    def _keep(self, autosave: SessionAutosave) -> SessionAutosave:
        self._open[autosave.session] = autosave
        self.autosaves.add(autosave, partial(self.step_through, autosave.session))
        return autosave

    # Opening

    def open_text(self, text: str, source: str, said: dict[str, Any] | None = None, origin: str = "") -> None:
        """Open a stepper on a text, once the user has been asked for what it leaves open. `said` is their answers."""
        said = said or {}
        try:
            lesson = from_text(text, source, **self._reading | said)
            session = begin(replace(lesson, title=lesson.title or "Your problem"), self._flags, remembered_look())
        except OPEN_QUESTIONS as question:
            ask(self._app, question, text, lambda text, more: self.open_text(text, source, said | more, origin))
        except MissingData as error:
            self._needs_data = text, source
            asked = InputError(error.notice.cause, error.notice.place, "Open the model's data file next.")
            show_error(self._app, "This model needs its data", asked)
        except InputError as error:
            if isinstance(error, DataAlone) and self._needs_data:
                self.open_text(*self._needs_data, {"data": [DataFile(text, source)]})
            else:
                show_error(self._app, "This cannot be opened", error)
        else:
            self.show(SessionAutosave(session, typed=bool(said) or source in ("", "<stdin>"), origin=origin))

    def _open_file(self, path: Path, first: Callable[[], object] = lambda: None) -> None:
        """Open a file, after doing what must come `first`. Raises InputError before that if the file will not do."""
        if folder := assignment_folder(path):
            first()
            self.review(folder)
            return
        try:
            then = partial(self.step_through, self.load(str(path)))
        except OPEN_QUESTIONS:
            then = partial(self.open_text, *load_source(str(path)))
        remember_file(path)
        first()
        then()

    def open_lesson(self, source: str) -> None:
        """Open a lesson. One that was left unfinished since the launch goes on where it was."""
        try:
            if source not in self._lessons:
                self._lessons[source] = self.load(source)
            elif (session := self._lessons[source]).lesson_finished:
                session.go_to(session.history.root)
            self.step_through(self._lessons[source])
        except InputError as error:
            show_error(self._app, "This lesson cannot be opened", error)

    def next_lesson(self) -> None:
        """Open the next bundled lesson in the place of the stepper's, or say why there is none."""
        screen = self._app.screen
        if not isinstance(screen, StepperScreen):
            return
        self._open[screen.session].keep(now=True)
        lesson = bundled(screen.session.lesson.source)
        if lesson and (following := lesson_after(lesson)):
            self._app.pop_screen()
            self.open_lesson(str(following.path))
            return
        news = _end_of_course() if lesson else "This is the end of the lesson."
        screen.show(news=f"{news} {instruction(Action.EXERCISE)} for an exercise, or {control(Action.BACK)} to leave.")

    def review(self, folder: Path) -> None:
        from tableau_tui.tui.marked_papers.screen import open_marked_papers

        open_marked_papers(self._app, folder)

    def choose_assignment(self) -> None:
        self.browse("Open an assignment's folder")

    def browse(self, title: str = "Open a file") -> None:
        def describe(path: Path) -> str:
            return "An assignment. Enter shows its marked papers." if assignment_folder(path) else ""

        def preview(path: Path) -> Document:
            try:
                return understood(open_source(str(path.absolute()), **self._reading))
            except OPEN_QUESTIONS as question:
                return question_blocks(question)

        def open_(path: Path) -> None:
            self._open_file(path.absolute(), self._app.pop_screen)

        if not host_of(self._app).ask_for_file():
            self._app.push_screen(FileBrowser(title, preview, open_, describe))

    def paste(self, text: str) -> None:
        """Open the editor on pasted text, or the stepper on a file that was dragged in."""
        path = dragged_file(text) if host_of(self._app).is_terminal else None
        if path is None:
            self.edit(TextAutosave(text, own=True))
            return
        try:
            self._open_file(path)
        except InputError as error:
            show_error(self._app, "This file cannot be opened", error)

    def new_problem(self) -> None:
        self.edit(TextAutosave(TEMPLATE, own=False))

    def edit_problem(self) -> None:
        if isinstance(self._app.screen, StepperScreen):
            old = self._app.screen.session
            self.edit(TextAutosave(problem_text(old.lesson), own=False), like=old)

    def edit(self, draft: TextAutosave, like: Session | None = None) -> None:
        """Open the editor. Its problem starts a new session with the method and look of `like`, which is left alone."""

        def read(text: str) -> Session:
            lesson = self._edited(text, like.lesson) if like else from_text(text, "", **self._reading)
            flags: dict[str, Any] = {"rule": like.strategy.rule, "ties": like.strategy.ties} if like else {}
            if like and not (lesson.is_given_tableau or like.lesson.is_given_tableau):
                plan = like.lesson.plan
                flags["method"] = plan.method
                flags |= {"start": plan.start} if plan.is_simplex else dict.fromkeys(START_SETTINGS)
            title = lesson.title or (
                f"{like.lesson.title.removesuffix(', edited')}, edited" if like else "Your problem"
            )
            if like and _is_reworded(lesson, like.lesson):
                kept = record(like, as_script=False)  # Only words have changed, so the work still applies.
                return begin(kept.reworded(lesson))
            return begin(replace(lesson, title=title), self._flags | flags, like.look if like else remembered_look())

        def start(session: Session) -> None:
            autosave = SessionAutosave(session, typed=True)
            draft.keep(now=True)
            autosave.succeed(draft)
            self.autosaves.remove(draft)
            self.show(autosave)

        self.autosaves.add(draft, partial(self.edit, draft, like))
        self._app.push_screen(Editor(draft, read, start, lambda text: self.open_text(text, "")))

    def _edited(self, text: str, old: Lesson) -> Lesson:
        """An edited text, read with what the user had said of the old one for as long as that applies."""
        said = options_said(old.options)
        if old.source_format:
            said["source_format"] = old.source_format
        if said:
            with suppress(InputError):
                return from_text(text, "", **self._reading | said)
        return from_text(text, "", **self._reading)

    def resume(self, work: kept_work.KeptWork) -> None:
        if reopen := self.autosaves.reopener(work.path):
            reopen()
            return

        def session_of(lesson: str) -> Session:
            return begin(read_lesson(lesson, str(work.path)).resumed(work.source))

        try:
            text = work.text()
            if work.kind is WorkKind.DRAFT:
                draft = TextAutosave(text, own=True)
                draft.take_over(work, text)
                self.edit(draft)
            elif work.kind is WorkKind.PAD:
                kept = read_pad(text, str(work.path))
                pad = PadAutosave(session_of(kept.lesson), kept)
                pad.take_over(work, text)
                self._resume_pad(pad)
            else:
                autosave = SessionAutosave(session_of(text), typed=True, origin=work.origin)
                autosave.take_over(work, text)
                self.show(autosave)
        except (InputError, OSError) as error:
            fault = error if isinstance(error, InputError) else InputError(str(error.strerror), Place(str(work.path)))
            show_error(self._app, "This work cannot be resumed", fault)

    def experiment(self) -> None:
        from tableau_tui.experiments.design import EXPERIMENTS, design_of
        from tableau_tui.tui.screens.experiment import ExperimentScreen

        picker = Picker.of("Experiments", [(each.title, each.summary) for each in EXPERIMENTS.values()])

        def open_(index: int | None) -> None:
            if index is not None:
                self._app.push_screen(ExperimentScreen(design_of(list(EXPERIMENTS)[index])))

        self._app.push_screen(picker, open_)

    # Checking and practice

    def check_work(self) -> None:
        if isinstance(self._app.screen, StepperScreen):
            session = self._app.screen.session
            pad = self._pads.get(problem_text(session.lesson))
            self._open_pad(pad if pad and pad.session.lesson.options == session.lesson.options else _pad_for(session))

    def _resume_pad(self, pad: PadAutosave) -> None:
        self.step_through(pad.session)
        self._open_pad(pad)

    def _open_pad(self, pad: PadAutosave) -> None:
        from tableau_tui.tui.screens.check_work import CheckWork

        def another(text: str) -> PadAutosave:
            return self._keep_pad(PadAutosave(pad.session, replace(pad.pad, work=text)))

        self._app.push_screen(CheckWork(pad.session.lesson, self._keep_pad(pad), another))

    def _keep_pad(self, pad: PadAutosave) -> PadAutosave:
        self._pads[problem_text(pad.session.lesson)] = pad
        self.autosaves.add(pad, partial(self._resume_pad, pad))
        return pad

    def practise(self) -> None:
        """Start practice on the stepper's problem, or from home on a fresh one."""
        screen = self._app.screen
        if isinstance(screen, StepperScreen):
            screen.attempt(lambda: self._practice.practise(screen.session))
        else:
            self._practice.practise(None)

    def practise_lesson(self, source: str) -> None:
        """Start practice on a lesson's problem, from its first step."""
        try:
            session = self.load(source)
        except InputError as error:
            show_error(self._app, "This lesson cannot be opened", error)
            return
        self._step_through_drill(session)
        try:
            self._practice.practise(session)
        except Cannot as refusal:
            self._app.notify(str(refusal), markup=False)

    def exercise(self) -> None:
        """Start practice on a fresh exercise of the same kind as the stepper's problem."""
        screen = self._app.screen
        if isinstance(screen, StepperScreen):
            screen.attempt(lambda: self._practice.exercise_like(screen.session))


def _is_reworded(new: Lesson, old: Lesson) -> bool:
    """Whether two texts state the same problem, and the same tableau of it if they state one."""
    return replace(new.problem, title="") == replace(old.problem, title="") and new.given_basis == old.given_basis


def _end_of_course() -> str:
    left = len(catalog().keys() - set(progress.lessons_done()))
    if not left:
        return "The course is over: you have done every lesson."
    return f"The course ends here. The home screen shows the {counted(left, 'lesson')} that you have not done."


def _pad_for(session: Session) -> PadAutosave:
    """A check pad for the session's problem, with the text that was last kept for that problem, if there is any."""
    empty = KeptPad(problem_text(session.lesson), write_session(session, as_script=False))
    for work in kept_work.all_kept():
        with suppress(InputError, OSError):
            if work.kind is WorkKind.PAD and (kept := read_pad(text := work.text(), "")).problem == empty.problem:
                pad = PadAutosave(session, replace(empty, work=kept.work))
                pad.take_over(work, text)
                return pad
    return PadAutosave(session, empty)
