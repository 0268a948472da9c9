"""A dialog that stands while slow work is done, for work that the user can only wait for."""

from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.worker import Worker

from tableau_tui.document.blocks import Paragraph
from tableau_tui.errors import InputError
from tableau_tui.tui.dialogs.dialog import Dialog
from tableau_tui.tui.dialogs.viewer import error_blocks
from tableau_tui.tui.slices import Sliced, Slicer
from tableau_tui.tui.widgets.page import Page

_Result = TypeVar("_Result")


class Waiting(Dialog[_Result]):
    """Its answer is the work's result. Closing it stops the work."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss")]

    def __init__(self, news: str, work: Sliced[_Result]) -> None:
        super().__init__()
        self._work, self._page = work, Page("Please wait", classes="dialog")
        self._page.document = [Paragraph(f"{news} Escape stops.")]
        self._page.styles.height = 3
        self._results: list[_Result] = []
        self._worker: Worker[None] | None = None

    def compose(self) -> ComposeResult:
        yield self._page

    def on_mount(self) -> None:
        self._worker = self.run_worker(self._do_work)

    async def _do_work(self) -> None:
        try:
            self._results.append(await Slicer().run(self._work))
        except InputError as error:
            self._page.styles.height = 9
            self._page.show(error_blocks(error), "Not possible · escape closes")
        self.on_screen_resume()

    def on_screen_resume(self) -> None:
        """Give the result once there is one, and no other screen has been opened over this one."""
        if self._results and self.is_active:
            self.dismiss(self._results.pop())
