"""Make a session's steps one after another, slowly to watch or fast to finish, without holding up the keys."""

import asyncio
import time
from collections.abc import Callable, Iterator
from functools import partial

from textual.screen import Screen
from textual.worker import Worker

from tableau_tui.controls import setting
from tableau_tui.errors import Cannot
from tableau_tui.lp.outcomes import Stopped
from tableau_tui.session.session import Session
from tableau_tui.simplex.run import ending, make_steps
from tableau_tui.tui.slices import Sliced, Slicer

PLAY_SECONDS = 1.2
_PAINT_SECONDS = 0.25


class Runner:
    """It makes one run at a time, on the app's own event loop."""

    def __init__(self, screen: Screen[None], session: Session, show: Callable[[str], None], slicer: Slicer) -> None:
        self._screen, self._session, self._show = screen, session, show
        self._worker: Worker[None] | None = None
        self._slicer = slicer
        self.doing = ""
        """What it is doing: playing, running, or nothing."""

    def start(self, *, fast: bool) -> None:
        """Start a run. Its first step is made at once, even at a cap, and raises Cannot if there is none."""
        self.stop()
        self._session.step()
        self.doing = "running" if fast else "playing"
        self._worker = self._screen.run_worker(partial(self._to_the_end, fast=fast))

    def stop(self) -> bool:
        was, self.doing = bool(self.doing), ""
        if self._worker:
            self._worker.cancel()
            self._worker = None
        return was

    async def _to_the_end(self, *, fast: bool) -> None:
        session, plan, message = self._session, self._session.lesson.plan, ""
        try:
            await (self._run if fast else self._play)(make_steps(session, plan))
        except Cannot as why:
            message = str(why)
        if isinstance(outcome := ending(session, plan), Stopped) and outcome.cap:
            message = f"Stopped at the cap of {setting(outcome.cap)}, with no answer yet. Press f to go on."
            message += " Or choose Jump to the integer answer in the menu." * (outcome.cap == "max_nodes")
        self.doing, self._worker = "", None
        self._show(message)

    async def _play(self, steps: Iterator[object]) -> None:
        while ending(self._session, self._session.lesson.plan) is None:
            await asyncio.sleep(PLAY_SECONDS)
            if self._screen.is_active:
                next(steps, None)
                self._show("")

    async def _run(self, steps: Iterator[object]) -> None:
        def painting() -> Sliced[None]:
            painted = time.monotonic()
            for _ in steps:
                if time.monotonic() > painted + _PAINT_SECONDS:
                    self._show("")
                    painted = time.monotonic()
                yield None

        await self._slicer.run(painting())
