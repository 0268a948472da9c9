"""What a page hands to the app: a file that was chosen or dropped, or a link."""

from hashlib import sha256
from pathlib import PurePosixPath

from textual.app import App
from textual.screen import ModalScreen

from tableau_tui.controls import Action, instruction
from tableau_tui.errors import InputError
from tableau_tui.formats.documents import read_document
from tableau_tui.session.links import Link, opening
from tableau_tui.storage import kept_work
from tableau_tui.storage.settings import remembered_look
from tableau_tui.tui.autosave import SessionAutosave
from tableau_tui.tui.dialogs.viewer import show_error
from tableau_tui.tui.open_sessions import OpenSessions
from tableau_tui.tui.questions.open_source import OPEN_QUESTIONS
from tableau_tui.tui.screens.check_work import CheckWork
from tableau_tui.tui.slices import Slicer


def open_file(app: App[None], sessions: OpenSessions, name: str, data: bytes) -> None:
    """Mark a file if the check pad is in sight, and otherwise open it as a source."""
    name = PurePosixPath(name).name
    try:
        text = read_document(data, name)
    except InputError as error:
        show_error(app, "This file cannot be opened", error)
        return
    while isinstance(app.screen, ModalScreen):
        app.pop_screen()
    if isinstance(app.screen, CheckWork):
        app.screen.take(text)
    else:
        sessions.open_text(text, name)


async def open_link(app: App[None], sessions: OpenSessions, fragment: str) -> None:
    """Open a link. Work that began from the same link is resumed, so a reload neither loses it nor copies it."""
    origin = sha256(fragment.encode(errors="replace")).hexdigest()[:16]
    if work := next((work for work in kept_work.all_kept() if work.origin == origin), None):
        sessions.resume(work)
        app.notify(f"This is where you left this link. {instruction(Action.RESTART)} to go back to the start.")
        return
    try:
        link = Link(fragment)
        session = await Slicer().run(opening(link, remembered_look()))
    except OPEN_QUESTIONS:
        sessions.open_text(link.get("problem"), "", origin=origin)
    except InputError as error:
        show_error(app, "This link cannot be opened", error)
    else:
        sessions.show(SessionAutosave(session, origin=origin))
