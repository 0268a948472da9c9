"""What the dialogs that hold no typed work share."""

from typing import TypeVar

from textual import events
from textual.geometry import Region
from textual.screen import ModalScreen
from textual.strip import Strip

from tableau_tui.tui.widgets.canvas import StyledOnce

_Answer = TypeVar("_Answer")


class Dialog(ModalScreen[_Answer], StyledOnce[_Answer]):
    """A click on its border or outside it closes it, so the mouse can always leave."""

    def render_lines(self, crop: Region) -> list[Strip]:
        """The screen behind is dimmed line by line, which is wasted where the dialog covers all of it."""
        covered = any(each.has_class("dialog") and each.region == self.region for each in self.children)
        return [] if covered else super().render_lines(crop)

    def on_click(self, event: events.Click) -> None:
        inside = any(each.region.shrink((1, 1, 1, 1)).contains_point(event.screen_offset) for each in self.children)
        if event.chain == 1 and not inside:
            self.dismiss()
