"""The app: its themes, and the way from one screen to another."""

import asyncio
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from textual import events
from textual.filter import LineFilter
from textual.screen import Screen

from tableau_tui.controls import using
from tableau_tui.lessons.catalog import bundled
from tableau_tui.storage import kept_work
from tableau_tui.storage.settings import remember, remembered
from tableau_tui.tui.ascii_filter import AsciiFilter
from tableau_tui.tui.host import Host, HostedApp
from tableau_tui.tui.screens.base import KeyedScreen
from tableau_tui.tui.screens.home import Home
from tableau_tui.tui.slices import Slicer
from tableau_tui.tui.themes import DARK, LIGHT
from tableau_tui.tui.widgets.work_list import WorkItem

if TYPE_CHECKING:
    from tableau_tui.session.session import Session
    from tableau_tui.tui.open_sessions import OpenSessions

_WRITING_SECONDS = 0.02
"""Another thread writes the first frame to the terminal, and an import that began at once would hold it up."""


class TableauApp(HostedApp):
    TITLE = "tableau-tui"
    CSS_PATH = "app.tcss"
    AUTO_FOCUS = None
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        session: "Session | None" = None,
        flags: dict[str, Any] | None = None,
        *,
        ascii_only: bool = False,
        unsettled: tuple[str, str] | None = None,
        assignment: Path | None = None,
        host: Host | None = None,
        link: str = "",
    ) -> None:
        """`unsettled` is the text and the name of a source that the user must be asked about before it is opened.

        `assignment` is a folder whose marked papers are to be shown, and `link` is what follows # in a link.
        """
        self._ascii = [AsciiFilter()] if ascii_only else []
        self.host, self._link = host or Host(), link
        self._styled_as = ""
        super().__init__()
        self._first, self._unsettled, self._assignment = session, unsettled, assignment
        # With a source, the flags that name its variables are for it alone.
        own = ("basis", "pivots", "source_format", "sense", "at", "data") if session else ()
        self._flags = {name: value for name, value in (flags or {}).items() if name not in own}
        self._sessions: OpenSessions | None = None
        for theme in (DARK, LIGHT):
            self.register_theme(theme)
        self.theme = LIGHT.name if remembered().get("theme") == "light" else DARK.name
        self._styled_as = self.theme
        self.stylesheet.set_variables(self.get_css_variables())
        self.set_class(ascii_only, "ascii")

    def get_css_variables(self) -> dict[str, str]:
        """There are none until the theme is chosen. Textual would first work out those of its own theme."""
        return super().get_css_variables() if self._styled_as else {}

    def refresh_css(self, animate: bool = True) -> None:
        """Parse the styles again only for another theme. Textual asks for that at the launch too."""
        if self._styled_as != self.theme:
            self._styled_as = self.theme
            super().refresh_css(animate)

    @contextmanager
    def _context(self) -> Iterator[None]:
        """Textual runs the app in this context however it is started, so every sentence names the app's keys."""
        with super()._context(), using(self.host.controls):
            yield

    @property
    def sessions(self) -> "OpenSessions":
        """The open sessions. They are imported when first needed, since they bring in SymPy."""
        if self._sessions is None:
            self.host.finish_loading()
            from tableau_tui.tui.open_sessions import OpenSessions

            self._sessions = OpenSessions(self, self._flags)
        return self._sessions

    def get_default_screen(self) -> Screen[None]:
        return Home(
            self._work,
            lambda source: self.sessions.open_lesson(source),
            lambda source: self.sessions.practise_lesson(source),
        )

    def _work(self) -> list[WorkItem]:
        """What can be resumed: the kept work, and any work that could not be written to disk."""
        unkept = self._sessions.autosaves.unkept() if self._sessions else []
        return [*unkept, *map(self._resumable, kept_work.all_kept())]

    def _resumable(self, work: kept_work.KeptWork) -> WorkItem:
        lesson = entry.name if (entry := bundled(work.source)) else ""
        return WorkItem(work.title, work.about, lambda: self.sessions.resume(work), changed=work.changed, lesson=lesson)

    def on_mount(self) -> None:
        if self._first:
            self.sessions.step_through(self._first, typed=self._first.lesson.source == "<stdin>")
        elif self._unsettled:
            self.sessions.open_text(*self._unsettled)
        elif self._assignment:
            self.sessions.review(self._assignment)
        elif self._link:
            self.open_link(self._link)
        else:
            self.call_after_refresh(self.run_worker, self._load)

    async def _load(self) -> None:
        await asyncio.sleep(_WRITING_SECONDS)
        if self._sessions is None:
            await Slicer().run(self.host.load())

    def open_file(self, name: str, data: bytes) -> None:
        """Open a file that the host has been given."""
        sessions = self.sessions
        from tableau_tui.tui import arrivals

        arrivals.open_file(self, sessions, name, data)

    def open_link(self, fragment: str) -> None:
        """Go home, and open a link from there."""
        sessions = self.sessions
        from tableau_tui.tui import arrivals

        self._go_home()
        self.run_worker(arrivals.open_link(self, sessions, fragment), group="link", exclusive=True)

    def _go_home(self) -> None:
        if self._sessions:
            self._sessions.autosaves.keep_now()
        while len(self.screen_stack) > 1:
            self.pop_screen()

    def on_unmount(self) -> None:
        if self._sessions:
            self._sessions.autosaves.keep_now()

    async def action_quit(self) -> None:
        if not self.host.is_terminal:
            self._go_home()
            self.clear_notifications()
            if self._sessions and self._sessions.autosaves.unkept():
                self.notify("This browser cannot keep your work. Save it before you close the tab.", severity="warning")
            else:
                self.notify("Your work is kept in this browser. You can close the tab.")
        elif self._sessions:
            self._sessions.autosaves.quit()
        else:
            self.exit()

    def is_command(self, character: str) -> bool:
        return super().is_command(character) or (
            isinstance(self.screen, KeyedScreen) and character in self.screen.TYPED
        )

    def on_paste(self, event: events.Paste) -> None:
        from textual.widgets import Button, TextArea  # The first frame needs neither.

        if isinstance(self.screen, KeyedScreen) and event.text.strip():
            self.sessions.paste(event.text)
        elif isinstance(self.focused, Button):
            for area in self.screen.query(TextArea):
                self.screen.set_focus(area)
                self.post_message(events.Paste(event.text))

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._ascii]

    def action_sessions(self, name: str) -> None:
        getattr(self.sessions, name)()

    def action_switch_theme(self) -> None:
        self.theme = LIGHT.name if self.current_theme.dark else DARK.name
        remember(theme="dark" if self.current_theme.dark else "light")
