"""A dialog that shows a Document, and the Document for an error."""

from typing import ClassVar

from textual import events
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType

from tableau_tui.document.blocks import Document, Paragraph, Role
from tableau_tui.errors import InputError
from tableau_tui.tui.dialogs.dialog import Dialog
from tableau_tui.tui.widgets.page import Page, PageActions

FAR = 10**9


class Viewer(PageActions, Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape,q,enter,i,question_mark", "dismiss"),
        Binding("up,k", "slide(-1)"),
        Binding("down,j", "slide(1)"),
        Binding("Z,pageup", "turn(-1)"),
        Binding("z,pagedown,space", "turn(1)"),
        Binding("0,home", f"slide(-{FAR})"),
        Binding("G,end", f"slide({FAR})"),
    ]

    def __init__(self, title: str, document: Document, *, wide: bool = False, start: int = 0) -> None:
        super().__init__()
        self.page = Page(
            f"{title} · escape closes", "▼ ↓ or space for more", classes="dialog wide" if wide else "dialog"
        )
        self.page.document, self.page.start = document, start

    def compose(self) -> ComposeResult:
        yield self.page

    def on_click(self, event: events.Click) -> None:
        """The lower border turns the page, where it says that there is more."""
        if self.page.border_subtitle and event.screen_y == self.page.region.bottom - 1:
            event.prevent_default()
            self.page.turn(1)


def show_error(app: App[None], title: str, error: InputError) -> None:
    app.push_screen(Viewer(title, error_blocks(error)))


def error_blocks(error: InputError) -> Document:
    notice = error.notice
    place = notice.place
    lead = f"Line {place.line}{f', column {place.column}' * bool(place.column)}:" if place.line else "Sorry:"
    parts = [Paragraph(f"{notice.cause}.", lead, Role.BAD), Paragraph(place.text.strip()[:200], role=Role.QUIET)]
    return [part for part in (*parts, Paragraph(notice.hint)) if part.text]
