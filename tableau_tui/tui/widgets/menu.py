"""A list to choose from. Only the rows in sight are made, so it may be very long."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import chain

from textual import events
from textual.message import Message

from tableau_tui.document.blocks import Role
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.tui.widgets.canvas import Canvas, spread

RowMaker = Callable[[int], tuple[TextLine, TextLine]]
"""A row's left and right ends, by its index."""


class Menu(Canvas):
    class Moved(Message):
        """Another row is marked."""

    @dataclass
    class Chosen(Message):
        index: int

    def __init__(self, title: str, *, id: str | None = None, classes: str | None = None, hint: str = "") -> None:
        super().__init__(title, id=id, classes=classes)
        self._title, self._hint = title, hint
        self._row: RowMaker = lambda index: ([], [])
        self.count = self.index = self._top = 0
        self._headings: Collection[int] = ()
        self._made: dict[tuple[int, int, bool], TextLine] = {}
        """The lines that were last drawn, by row, width and whether it is marked. A move changes two of them."""

    def show(self, count: int, row: RowMaker, index: int = 0, headings: Collection[int] = ()) -> None:
        """The rows at `headings` cannot be chosen."""
        self._headings = headings
        self.count, self._row, self.index, self._top = count, row, index, 0
        self.redraw()

    def redraw(self) -> None:
        self._made = {}
        super().redraw()

    def draw(self, width: int, height: int) -> list[TextLine]:
        margin = min(2, (height - 1) // 2)
        self._top = min(max(self._top, self.index + margin - height + 1), self.index - margin)
        self._top = max(min(self._top, self.count - height), 0)
        last = min(self._top + height, self.count)
        more = f"▼ {self.count - last:,} more" if last < self.count else ""
        self.caption(self._title + " ▲" * bool(self._top), " · ".join(filter(None, [self._hint, more])))
        keys = [(index, width, index == self.index) for index in range(self._top, last)]
        self._made = {key: self._made.get(key) or self._line(*key) for key in keys}
        return list(self._made.values())

    def _line(self, index: int, width: int, chosen: bool) -> TextLine:
        left, right = self._row(index)
        if index in self._headings:
            return spread(left, right, width)
        line = spread([("▶ " if chosen else "  ", Role.PLAIN), *left], right, width)
        return [(text, role | Role.ENTERING | Role.HEADER) for text, role in line] if chosen else line

    def move(self, by: int) -> None:
        if self.count:
            at, way = min(max(self.index + by, 0), self.count - 1), -1 if by < 0 else 1
            onward, back = (range(at, self.count if step > 0 else -1, step) for step in (way, -way))
            self.index = next((row for row in chain(onward, back) if row not in self._headings), at)
            super().redraw()
            self.post_message(self.Moved())

    def choose(self) -> None:
        if self.count:
            self.post_message(self.Chosen(self.index))

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        row = self._top + offset.y if offset else self.count
        if event.chain == 1 and row < self.count and row not in self._headings:
            event.stop()
            self.move(row - self.index)
            self.choose()

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.move(1)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.move(-1)


class MenuActions:
    """The actions of a screen whose keys work its `menu`."""

    menu: Menu

    def action_move(self, by: int) -> None:
        self.menu.move(by)

    def action_choose(self) -> None:
        self.menu.choose()
