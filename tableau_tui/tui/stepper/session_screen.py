"""A session on the screen, and the ways in which a feature acts on it."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar, TypeVarTuple

from textual.app import ComposeResult
from textual.worker import Worker

from tableau_tui.document.blocks import Block, Paragraph, Role
from tableau_tui.errors import Cannot, InputError
from tableau_tui.present.notation import counted
from tableau_tui.session import narration
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.explorer import Explorer
from tableau_tui.session.session import Session
from tableau_tui.simplex.stepwise import completed
from tableau_tui.tui.autosave import Autosave
from tableau_tui.tui.dialogs import choices
from tableau_tui.tui.dialogs.choices import Offer
from tableau_tui.tui.dialogs.files import Files
from tableau_tui.tui.dialogs.writing import write_file
from tableau_tui.tui.runner import Runner
from tableau_tui.tui.screens.base import KeyedScreen
from tableau_tui.tui.slices import Sliced, Slicer
from tableau_tui.tui.widgets.bars import KeyBar, TopBar
from tableau_tui.tui.widgets.panels import Panels

_Result = TypeVar("_Result")
_Arguments = TypeVarTuple("_Arguments")
_HOW_TO_STOP = "Escape stops."


class SessionScreen(KeyedScreen):
    """It shows a session and runs actions on it. It knows no feature, so every feature may use it."""

    def __init__(self, session: Session, open_over: choices.Open, autosave: Autosave) -> None:
        """`open_over` opens another session on top of this one."""
        super().__init__()
        self.session, self.open_over, self._autosave = session, open_over, autosave
        self.cursor, self._slicer = Cursor(session), Slicer()
        self.files = Files(session, partial(write_file, self), self.in_background, autosave.note_saved)
        self.explorer = Explorer(session, self.cursor)
        self.runner = Runner(self, session, self.show, self._slicer)
        self.bar, self.key_bar = TopBar(), KeyBar(())
        self.panels = Panels(session, self.cursor)
        self._awaited: Worker[None] | None = None
        self._exports: dict[Sliced[str], Worker[None]] = {}

    def compose(self) -> ComposeResult:
        yield from (self.bar, self.panels, self.key_bar)

    def on_mount(self) -> None:
        over = any(isinstance(screen, SessionScreen) and screen is not self for screen in self.app.screen_stack)
        self.show(news="Your earlier work is kept: escape goes back to it." * over)

    def on_screen_resume(self) -> None:
        if self.panels.stale:
            self.show()

    def show(self, refusal: str = "", news: str = "") -> None:
        """Bring every panel up to date. A refusal or a piece of news goes above the explanation."""
        said: list[Block] = [Paragraph(refusal, role=Role.BAD | Role.HEADER)] if refusal else []
        said += [Paragraph(news, role=Role.NOTE)] if news else []
        exploration = None if self.runner.doing else self.explorer.current
        if self.runner.doing == "running":
            here = self.session.here
            iterations = here.iterations if here.phase.preliminary else None
            work = counted(here.pivots, "pivot") if iterations is None else counted(iterations, "iteration")
            said.append(Paragraph(f"{work} so far. {_HOW_TO_STOP}", "Running.", Role.NOTE))
        elif exploration:
            said += [
                *(narration.lesson_words(self.session) if self.explorer.by_lesson else ()),
                *exploration.explanation(),
            ]
        else:
            said += narration.narrate(self.session, self.cursor)
        self.panels.show(said, exploration)
        title, facts, progress = narration.status(self.session)
        progress = self.runner.doing or progress
        self.bar.show([(title, Role.HEADER)], [(facts, Role.PLAIN), (f" · {progress}" * bool(progress), Role.NOTE)])

    def attempt(self, action: Callable[[*_Arguments], object], *arguments: *_Arguments) -> None:
        """Stop any run or slow work, and do an action. Show its news, open its Offer, or say why it cannot be done."""
        self.runner.stop()
        if self._awaited:
            self._awaited.cancel()
        self._awaited = None
        self.meanwhile(action, *arguments)

    def meanwhile(self, action: Callable[[*_Arguments], object], *arguments: *_Arguments) -> None:
        """Do an action as `attempt` does, but let any run or slow work go on."""
        try:
            result = action(*arguments)
        except (Cannot, InputError) as error:
            self.show(_refusal(error))
            return
        if isinstance(result, Offer):
            then = result.then
            self.app.push_screen(result.dialog, lambda answer: None if answer is None else self.attempt(then, answer))
        self.show(news=result if isinstance(result, str) else "")
        self._slicer.pause_for_key()  # A slow action may have used up the pause, and has still to be painted.

    def in_background(self, news: str, work: Sliced[str]) -> str:
        """Do work that needs nothing of the session while the user goes on, and show its news when it ends.

        Only `stop` ends it early. The screen does not close before it is done, since it may be writing a file.
        """

        def then(result: str) -> None:
            del self._exports[work]
            self.show(news=result)

        self._exports[work] = self._in_slices(work, then)
        return f"{news} {_HOW_TO_STOP}"

    def offer_after(self, news: str, work: Sliced[_Result], make: Callable[[_Result], object]) -> str:
        """Do work and then offer its result, unless the user has moved on. Returns the news."""

        def then(result: _Result) -> None:
            self._awaited = None
            self.attempt(partial(make, result) if self.is_active else lambda: None)

        self._awaited = self._in_slices(work, then)
        return f"{news} {_HOW_TO_STOP}"

    def _in_slices(self, work: Sliced[_Result], then: Callable[[_Result], None]) -> Worker[None]:
        async def run() -> None:
            try:
                result = await self._slicer.run(work)
            except (Cannot, InputError) as error:
                self._exports = {other: each for other, each in self._exports.items() if each is not worker}
                self._awaited = None if self._awaited is worker else self._awaited
                self.show(_refusal(error))
            else:
                then(result)

        self._slicer.pause_for_key()  # The news is painted first.
        worker: Worker[None] = self.run_worker(run)
        return worker

    def stop(self) -> None:
        """Stop any run and all slow work."""
        news = "Stopped. Nothing was exported." if self._exports else "Stopped."
        while self._exports:
            self._exports.popitem()[1].cancel()
        self.attempt(lambda: news)

    def on_unmount(self) -> None:
        while self._exports:
            work, worker = self._exports.popitem()
            worker.cancel()
            with suppress(Cannot, InputError):
                completed(work)

    @property
    def busy(self) -> bool:
        """Whether there is a run or slow work that can be stopped."""
        return bool(self.runner.doing or self._awaited or self._exports)

    def leave(self, successor: Session | None = None) -> None:
        """Keep the work and close the screen. A successor is opened in its place."""
        self._autosave.keep(now=True)
        self.dismiss()
        if successor:
            self.open_over(successor)


def _refusal(error: Cannot | InputError) -> str:
    return str(error) if isinstance(error, Cannot) else f"Not possible: {error.notice.cause}. {error.notice.hint}"
