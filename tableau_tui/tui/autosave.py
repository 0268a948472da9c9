"""Write work to disk as it changes. Nothing is dropped until its replacement is there, and a failure is tried again."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from tableau_tui.lessons.catalog import bundled
from tableau_tui.lessons.lesson import ScriptLine
from tableau_tui.session.recording import write_session
from tableau_tui.session.session import Session
from tableau_tui.simplex.history import Node
from tableau_tui.storage import kept_work, progress
from tableau_tui.storage.check_pad import KeptPad, write_pad
from tableau_tui.storage.kept_work import WorkKind

_SHARE_OF_TIME = 20
"""A history that takes a second to write is written every twenty seconds at most."""
RETRY_SECONDS = 1.0


class Autosave(ABC):
    """One piece of work and its file."""

    advice = "Copy it elsewhere before you quit."
    """What the user can do if it cannot be written."""

    def __init__(self, kind: WorkKind, title: str, source: str = "", origin: str = "") -> None:
        self.path, self.title, self._source = kept_work.new_path(kind, origin), title, source
        self.failure = ""
        """Why the last write failed, if it did."""
        self._replaced: list[Callable[[], None]] = []
        """What removes each file that this one replaces."""
        self._kept: object = None
        self._saved: object = None
        self._due = 0.0

    @property
    @abstractmethod
    def has_work(self) -> bool:
        """Whether there is anything to keep."""

    @property
    @abstractmethod
    def about(self) -> str:
        """A few words for the list of work to resume."""

    @abstractmethod
    def _work(self) -> object:
        """A value that changes whenever the user adds to the work."""

    @abstractmethod
    def _contents(self) -> str:
        """The text of the file."""

    def _stage(self) -> object:
        """A value that changes whenever the file should."""
        return self._work()

    @property
    def at_risk(self) -> bool:
        """Whether quitting now would lose something."""
        return bool(self.failure) and self._work() != self._saved

    def note_saved(self) -> None:
        """Record that the user has saved the work as it stands, in a file of their own."""
        self._saved = self._work()

    def take_over(self, work: kept_work.KeptWork, text: str) -> None:
        """Remove the file that this work was resumed from, once its own is written."""
        self._replaced.append(partial(kept_work.discard_if_unchanged, work, text))

    def succeed(self, earlier: "Autosave") -> None:
        """Remove the files of the work that this was made from, once its own is written."""
        self._replaced += [*earlier._replaced, partial(kept_work.discard, earlier.path)]

    def keep(self, *, now: bool = False) -> None:
        stage, began = self._stage(), time.monotonic()
        fresh = stage == self._kept and not (now and self.has_work and not kept_work.is_there(self.path))
        if (fresh and not self.failure) or (began < self._due and not now):
            return
        try:
            if self.has_work:
                about, durable = self.about, bool(self._replaced)
                kept_work.put(self.path, self._contents(), self.title, about, self._source, durable=durable)
            elif self._kept is not None:
                kept_work.discard(self.path)
        except OSError as error:
            self.failure = (error.strerror or "unknown error").lower()
        else:
            self.failure, self._kept = "", stage
            while self._replaced:
                self._replaced.pop()()
        self._due = began + max((time.monotonic() - began) * _SHARE_OF_TIME, RETRY_SECONDS * bool(self.failure))


class SessionAutosave(Autosave):
    advice = "Press w to save it."

    def __init__(self, session: Session, *, typed: bool = False, origin: str = "") -> None:
        """`origin` is the digest of the link that opened the session, by which a reload finds the work again."""
        super().__init__(WorkKind.SESSION, session.lesson.title, session.lesson.source, origin)
        self.session, self._origin = session, origin
        self._untouched = None if typed else self._work()
        self.course_lesson = bundled(session.lesson.source)
        self._finished = False

    @property
    def has_work(self) -> bool:
        """A file that was only looked at, or a bundled lesson only stepped through, can be opened again instead."""
        if self._untouched is not None and self.course_lesson and not (self.session.script.notes or self._origin):
            return _leaves_script(self.session.history.root, self.session.lesson.script)
        return self._work() != self._untouched

    def keep(self, *, now: bool = False) -> None:
        """Keep the work, and record a bundled lesson as done when its end is reached."""
        if self.course_lesson:
            before, self._finished = self._finished, self.session.lesson_finished
            if self._finished and not before:
                progress.mark_done(self.course_lesson.name)
        super().keep(now=now)

    @property
    def about(self) -> str:
        return f"step {self.session.here.number}, {self.session.words.objective}"

    def _work(self) -> object:
        return self.session.history.size, tuple(self.session.script.notes.items())

    def _stage(self) -> object:
        return self._work(), self.session.here, self.session.strategy, self.session.look

    def _contents(self) -> str:
        return write_session(self.session, as_script=False)


def _leaves_script(node: Node, lines: list[ScriptLine]) -> bool:
    """Whether some step after this one lies on none of the lines that lead here."""
    for child in node.children:
        onward = [line for line in lines if line.move_after(node.number) == child.move]
        if not onward or _leaves_script(child, onward):
            return True
    return False


class DrillAutosave(SessionAutosave):
    """The problem of a drill. Its score is kept with the progress, so it is work only once it has a note."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.course_lesson = None

    @property
    def has_work(self) -> bool:
        return bool(self.session.script.notes)


class TextAutosave(Autosave):
    """Text that is being typed: by default, a problem in the editor."""

    def __init__(
        self, text: str, *, own: bool, kind: WorkKind = WorkKind.DRAFT, title: str = "A problem in the editor"
    ) -> None:
        """`own` says that the text is the user's work, and not a template or a problem that is kept elsewhere."""
        super().__init__(kind, title)
        self.text, self._given = text, None if own else text

    @property
    def has_work(self) -> bool:
        return bool(self.text.strip()) and self.text != self._given

    @property
    def about(self) -> str:
        return self.text.strip().partition("\n")[0][:80]

    def _work(self) -> object:
        return self.text

    def _contents(self) -> str:
        return self.text


class PadAutosave(TextAutosave):
    """The text of the check pad."""

    def __init__(self, session: Session, pad: KeptPad) -> None:
        super().__init__(pad.work, own=True, kind=WorkKind.PAD, title=session.lesson.title)
        self.session, self.pad, self._source = session, pad, session.lesson.source

    @property
    def about(self) -> str:
        return f"your work to check: {super().about}"

    def _contents(self) -> str:
        return write_pad(replace(self.pad, work=self.text))
