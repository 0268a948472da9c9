"""The lessons under their chapters. As many chapters are unfolded as leave every heading in sight."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache
from textwrap import wrap

from textual import events
from textual.geometry import Size
from textual.message import Message

from tableau_tui.document.blocks import Role
from tableau_tui.lessons.catalog import CatalogEntry, catalog, chapters
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.tui.widgets.canvas import Canvas, spread

_TITLE_WIDTH = 38
"""The cells for the marks and the title, before a summary."""
_LEAST_SUMMARY_WIDTH = 44
_HEIGHT_FOR_GAPS = 28


@dataclass(frozen=True)
class _CourseLine:
    text: TextLine
    lesson: CatalogEntry | None = None
    """The lesson that a click here leads to."""
    heading: bool = False


class CourseList(Canvas):
    @dataclass
    class Pointed(Message):
        lesson: CatalogEntry
        opens: bool

    def __init__(self) -> None:
        super().__init__("Lessons", classes="panel")
        self._lessons = list(catalog().values())
        self.lesson = self._lessons[0]
        self._active, self._next = True, ""
        self._done: Collection[str] = ()
        self._unfolded: list[str] = []
        self._unfolded_for = Size()
        self._shown: list[_CourseLine] = []

    def show(self, lesson: CatalogEntry, done: Collection[str], next_name: str, *, active: bool) -> None:
        """Bring a lesson into sight. It has the cursor if the list is `active`."""
        self.lesson, self._done, self._next, self._active = lesson, done, next_name, active
        self.redraw()

    def neighbour(self, by: int) -> CatalogEntry:
        return self._lessons[min(max(self._lessons.index(self.lesson) + by, 0), len(self._lessons) - 1)]

    def draw(self, width: int, height: int) -> list[TextLine]:
        gap = [_CourseLine([])] * (height >= _HEIGHT_FOR_GAPS)

        @cache
        def body(chapter: str) -> list[_CourseLine]:
            return [line for lesson in chapters()[chapter] for line in self._lesson_lines(lesson, width)] + gap

        if self.lesson.chapter not in self._unfolded or self._unfolded_for != Size(width, height):
            self._unfolded = self._fitting(body, height - len(chapters()))
            self._unfolded_for = Size(width, height)
        lines = [
            line
            for chapter in chapters()
            for line in (self._heading(chapter, width), *(body(chapter) if chapter in self._unfolded else ()))
        ]
        last = max(at for at, line in enumerate(lines) if line.lesson is self.lesson)
        top = max(min(last + 2, len(lines)) - height, 0)
        self._shown = lines[top : top + height]
        self.caption("Lessons" + " ▲" * bool(top), "▼ more" if top + height < len(lines) else "")
        return [line.text for line in self._shown]

    def _fitting(self, body: Callable[[str], list[_CourseLine]], room: int) -> list[str]:
        """The chapter of the present lesson, and then those after and before it, while they fit in the room."""
        names = list(chapters())
        at = names.index(self.lesson.chapter)
        unfolded, room = [names[at]], room - len(body(names[at]))
        for side in (names[at + 1 :], names[:at][::-1]):
            for name in side:
                if len(body(name)) > room:
                    break
                unfolded.append(name)
                room -= len(body(name))
        return unfolded

    def _heading(self, chapter: str, width: int) -> _CourseLine:
        lessons = chapters()[chapter]
        to_do = [lesson for lesson in lessons if lesson.name not in self._done]
        number = list(chapters()).index(chapter) + 1
        left = [(" - " if chapter in self._unfolded else " + ", Role.QUIET), (f"{number} {chapter}", Role.BASIC)]
        count = f"{len(lessons) - len(to_do)} of {len(lessons)} "
        return _CourseLine(
            spread(left, [(count, Role.QUIET if to_do else Role.GOOD)], width), (to_do or lessons)[0], heading=True
        )

    def _lesson_lines(self, lesson: CatalogEntry, width: int) -> list[_CourseLine]:
        chosen = self._active and lesson is self.lesson
        tick = ("x " if self.ascii_only else "✓ ") if lesson.name in self._done else "  "
        start = [(" ▶ " if chosen else "   ", Role.PLAIN), (tick, Role.GOOD)]
        title = [*start, (lesson.title, Role.HEADER if chosen else Role.PLAIN)]
        tag = [("next " * (lesson.name == self._next), Role.NOTE)]
        column = _TITLE_WIDTH + len("next ")
        if width - column < _LEAST_SUMMARY_WIDTH:
            lines = [spread(title, tag, width)]
        else:
            summary = wrap(lesson.summary, width - column - 1) or [""]
            starts = [spread(title, tag, column), *[[(" " * column, Role.PLAIN)]] * (len(summary) - 1)]
            lines = [
                [*first, (words.ljust(width - column), Role.QUIET)]
                for first, words in zip(starts, summary, strict=True)
            ]
        shade = Role.ENTERING if chosen else Role.PLAIN
        return [_CourseLine([(text, role | shade) for text, role in line], lesson) for line in lines]

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset and event.chain == 1 and offset.y < len(self._shown) and (line := self._shown[offset.y]).lesson:
            self.post_message(self.Pointed(line.lesson, opens=not line.heading))

    def on_mouse_scroll_down(self) -> None:
        self.post_message(self.Pointed(self.neighbour(1), opens=False))

    def on_mouse_scroll_up(self) -> None:
        self.post_message(self.Pointed(self.neighbour(-1), opens=False))
