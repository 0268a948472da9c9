"""A Picture, made only when it is in sight."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from itertools import zip_longest

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.color import Color
from textual.geometry import Region
from textual.message import Message
from textual.strip import Strip

from tableau_tui.document.picture import Picture, Point, inside
from tableau_tui.render.terminal.cell_canvas import PAPER, Tint
from tableau_tui.render.terminal.plot import Plotted, plotted
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.session.explorations.base import Gesture
from tableau_tui.tui.themes import style_of
from tableau_tui.tui.widgets.canvas import Canvas


class Plot(Canvas):
    @dataclass
    class Pointed(Message):
        """The mouse, at a place in the picture's unit square."""

        at: Point
        gesture: Gesture

    def __init__(self, picture: Callable[[], Picture], hint: Callable[[], str], *, id: str) -> None:
        super().__init__(id=id, classes="panel")
        self._picture, self._hint = picture, hint
        self._plotted: Plotted | None = None
        self._style = cache(self._style_of)

    def draw(self, width: int, height: int) -> list[TextLine]:
        picture = self._picture()
        self.caption(picture.title, self._hint())
        tinted = not self.app.no_color and self.app.console.color_system in ("256", "truecolor")
        before = self._plotted.runs if self._plotted else []
        self._plotted = plotted(replace(picture, title=""), width, height, ascii_only=self.ascii_only, tinted=tinted)
        rows = enumerate(zip_longest(before, self._plotted.runs))
        if changed := [Region(0, y, width, 1) for y, (old, new) in rows if old != new]:
            self.refresh(*changed)  # A line may differ in its tints alone.
        return self._plotted.lines

    def notify_style_update(self) -> None:
        self._style = cache(self._style_of)
        super().notify_style_update()

    def render_line(self, y: int) -> Strip:
        runs = self._plotted.runs[y] if self._plotted and y < len(self._plotted.runs) else []
        segments = [Segment(text, self._style(ink, behind)) for text, ink, behind in runs]
        return Strip(segments).adjust_cell_length(self.size.width, self._style(PAPER, PAPER))

    def _style_of(self, ink: Tint, behind: Tint) -> Style:
        base, dark = self.rich_style, self.app.current_theme.dark
        if ink.strength == 1 or ink == behind == PAPER:
            style = base + style_of(ink.role, dark, not self.app.no_color)
        else:
            style = base + Style(color=self._mixed(ink).rich_color)
        return style if behind == PAPER else style + Style(bgcolor=self._mixed(behind).rich_color)

    def _mixed(self, tint: Tint) -> Color:
        style = self.rich_style + style_of(tint.role, self.app.current_theme.dark, True)
        return self.background_colors[1].blend(Color.from_rich_color(style.color), tint.strength)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.button == 1 and (at := self._point_under(event)) and at == inside(at):
            self.capture_mouse()
            self.post_message(self.Pointed(at, "press"))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self.app.mouse_captured is self and (at := self._point_under(event)):
            self.post_message(self.Pointed(inside(at), "drag"))

    def on_mouse_up(self, event: events.MouseUp) -> None:
        if self.app.mouse_captured is self:
            self.release_mouse()
            if at := self._point_under(event):
                self.post_message(self.Pointed(inside(at), "release"))

    def on_hide(self) -> None:
        if self.app.mouse_captured is self:
            self.release_mouse()

    def _point_under(self, event: events.MouseEvent) -> Point | None:
        column, row = event.screen_offset - self.content_region.offset
        return self._plotted.point_at(column, row) if self._plotted else None
