"""The base of every widget here: lines of text with roles, drawn through Textual's Line API."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import TypeVar

from rich.cells import cell_len, set_cell_size
from textual import events
from textual.content import Content
from textual.filter import ANSIToTruecolor, LineFilter
from textual.geometry import Region, Size
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget

from tableau_tui.document.blocks import Role
from tableau_tui.errors import printable
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.tui.themes import painter

_Answer = TypeVar("_Answer")


class StyledOnce(Screen[_Answer]):
    """A screen whose widgets keep the styles that they were mounted with. Textual works them out again as it opens."""

    def _on_screen_resume(self, event: events.ScreenResume) -> None:
        if not self.stack_updates:
            event.refresh_styles = False


class Unscrolled(Widget):
    """A widget that never has a scroll bar. Textual lays out and paints any other twice when its size changes."""

    def _size_updated(self, size: Size, virtual_size: Size, container_size: Size, layout: bool = True) -> bool:
        return super()._size_updated(size, virtual_size, container_size, layout=False)


class Group(Unscrolled):
    """It arranges other widgets, and paints nothing: the screen shows between them."""

    def render_lines(self, crop: Region) -> list[Strip]:
        return []


class Canvas(Unscrolled):
    ALLOW_SELECT = False

    def __init__(self, title: str = "", *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._drawn: tuple[Size, list[TextLine]] | None = None
        self._paint: Callable[[TextLine, int], Strip] | None = None
        self._captions = ("", "")
        self.caption(title)

    @property
    def ascii_only(self) -> bool:
        return self.app.has_class("ascii")

    @property
    def shown(self) -> bool:
        return all(node.display for node in self.ancestors_with_self)

    def draw(self, width: int, height: int) -> list[TextLine]:
        raise NotImplementedError

    def redraw(self) -> None:
        """Draw afresh, and repaint the lines that differ."""
        before, self._drawn = self._drawn, None
        if not self.shown:
            self._styles_cache.clear()  # Asking to repaint a hidden widget makes Textual lay out the whole screen.
            return
        if not (size := self.size).width:
            self.refresh()
            return
        lines = self.lines()  # Drawing may set the captions, which must be done before the border is painted.
        if before is None or before[0] != size:
            self.refresh()
        elif changed := [y for y, (old, new) in enumerate(zip_longest(before[1], lines)) if old != new]:
            self.refresh(*(Region(0, y, size.width, 1) for y in changed))

    def on_resize(self) -> None:
        self.redraw()

    def notify_style_update(self) -> None:
        self._paint = None
        super().notify_style_update()

    def lines(self) -> list[TextLine]:
        size = self.size
        if self._drawn is None or self._drawn[0] != size:
            self._drawn = size, self.draw(max(size.width, 1), max(size.height, 1))
        return self._drawn[1]

    def get_line_filters(self) -> Sequence[LineFilter]:
        """The themes have true colours, so only the dim text of a screen without colour needs converting."""
        return [each for each in super().get_line_filters() if self.app.no_color or type(each) is not ANSIToTruecolor]

    def render_lines(self, crop: Region) -> list[Strip]:
        self.lines()
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        size, lines = self._drawn or (self.size, self.lines())
        self._paint = self._paint or painter(self)
        return self._paint(lines[y] if y < len(lines) else [], size.width)

    def caption(self, top: str, bottom: str = "") -> None:
        """Words in the border."""
        if (top, bottom) != self._captions:
            self._captions = top, bottom
            self.border_title, self.border_subtitle = (Content(printable(text)) or None for text in (top, bottom))


def cut(text: str, width: int) -> str:
    """At most `width` cells, ending in `…` if that is not all."""
    text = printable(text).replace("\n", " ")
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…"


def clipped(line: TextLine, width: int) -> TextLine:
    """A line cut to the width, with a sign of it."""
    if sum(cell_len(text) for text, _ in line) <= width:
        return line
    kept: TextLine = []
    for text, role in line:
        if cell_len(text) >= width:
            return [*kept, (cut(text + " ", width), role)]
        kept.append((text, role))
        width -= cell_len(text)
    return kept


def spread(left: TextLine, right: TextLine, width: int) -> TextLine:
    """One line with a part at each end. The left one gives way."""
    room = width - sum(cell_len(text) for text, _ in right)
    left = clipped(left, max(room - 1, 1)) if right else clipped(left, width)
    gap = room - sum(cell_len(text) for text, _ in left)
    return clipped([*left, (" " * gap, Role.PLAIN), *right], width)
