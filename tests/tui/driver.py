"""Drive the app as a user does: press keys, click on words, read the screen."""

import asyncio
from contextlib import asynccontextmanager

from textual import events
from textual._xterm_parser import XTermParser

from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.session.opening import begin
from tableau_tui.storage.settings import remembered_look
from tableau_tui.tui.app import TableauApp


class User:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    async def press(self, *keys):
        """Press keys one by one. However quick the machine is, no enter counts as a held key."""
        for key in keys:
            if key == "enter":
                await self.taken()
                self.app.last_key = None
            await self.pilot.press(key)
        await self.taken()
        await self.pilot.pause()

    async def step_to(self, number):
        """Press space up to a step of a lesson, where each question on the way takes one more press."""
        for _ in range(2 * number):
            if self.session.here.number < number:
                await self.press("space")

    async def burst(self, sent):
        """Send what a terminal would, all at once, through Textual's own reader of terminal input."""
        parser = XTermParser()
        arrived = [event for event in (*parser.feed(sent), *parser.feed("")) if isinstance(event, events.Event)]
        for event in arrived:
            event.time = arrived[-1].time
            self.app.post_message(event)
        await self.press()

    async def taken(self):
        while self.app.taking_input and self.app.is_running and not self.app._exit and not self.app._exception:
            await asyncio.sleep(0.002)

    async def until(self, text):
        """Wait for work that is done in slices."""
        for _ in range(3000):
            if text in self.screen:
                return
            await asyncio.sleep(0.02)
        raise AssertionError(f"{text!r} never came:\n{self.screen}")

    async def settle(self):
        await self.app.workers.wait_for_complete()
        await self.pilot.pause()

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def screen(self):
        return "\n".join(self.lines)

    @property
    def why(self):
        """The explanation as it stands on the screen, with its lines joined."""
        return " ".join(
            " ".join("".join(text for text, _ in line) for line in self.app.screen.panels.why.lines()).split()
        )

    @property
    def session(self):
        return self.app.screen.session

    async def click(self, text, row="", times=1, button=1):
        y, line = next((y, line) for y, line in enumerate(self.lines) if text in line and row in line)
        await self.pilot.click(offset=(line.index(text), y), times=times, button=button)
        await self.press()


@asynccontextmanager
async def using(source=None, size=(80, 24), ascii_only=False, **flags):
    """The app on a lesson's name, on a problem's text, or at home."""
    lesson = source and (from_text(source, "problem.txt") if "\n" in source else open_source(source))
    app = TableauApp(lesson and begin(lesson, flags, remembered_look()), flags, ascii_only=ascii_only)
    async with app.run_test(size=size) as pilot:
        await pilot.pause()
        yield User(app, pilot)
