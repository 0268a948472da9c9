"""The course with its one next thing, beside the student's own work and practice scores."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult

from tableau_tui.document.blocks import Block, Heading, Paragraph, Role
from tableau_tui.lessons.catalog import CatalogEntry, catalog, next_to_do
from tableau_tui.practice.skills import Record
from tableau_tui.storage import progress
from tableau_tui.tui import keys
from tableau_tui.tui.host import host_of
from tableau_tui.tui.screens.base import KeyedScreen
from tableau_tui.tui.widgets.bars import KeyBar, TopBar
from tableau_tui.tui.widgets.canvas import Group, cut
from tableau_tui.tui.widgets.course_list import CourseList
from tableau_tui.tui.widgets.home_panels import Preview, Scores, Welcome
from tableau_tui.tui.widgets.work_list import WorkItem, WorkList

if TYPE_CHECKING:  # The first frame needs no dialog.
    from tableau_tui.tui.dialogs.command_menu import MenuItem

_TALL, _ROOMY = 30, 40
"""The heights from which the panels are padded, and from which more work is listed."""
_TITLE_WIDTH = 31
_INTRODUCTION = (
    "This course teaches linear programs and the simplex method from nothing. For your homework, paste it or press n."
)


class Home(KeyedScreen):
    KEYS = keys.HOME
    BINDINGS = keys.bindings(KEYS)
    GUIDE = (
        Heading("Where to begin"),
        Paragraph(
            "Open the first lesson and keep pressing space: each step is explained as it comes. For a problem of "
            "your own, paste it, or press n and type it as you would on paper. Your work is kept as you go."
        ),
    )
    VERTICAL_BREAKPOINTS = [(_TALL, "tall")]  # noqa: RUF012

    def __init__(
        self,
        work: Callable[[], Sequence[WorkItem]],
        open_lesson: Callable[[str], None],
        practise_lesson: Callable[[str], None],
    ) -> None:
        super().__init__()
        self._work, self._open_lesson, self._practise_lesson = work, open_lesson, practise_lesson
        self._done: list[str] = []
        self._items: list[WorkItem] = []
        self._at_work: int | None = None
        """The cursor's row among the student's own work, or None while it is on a lesson."""
        self._to_resume = 0
        self._last_seen: object = None
        self.bar, self.welcome, self.course = TopBar(), Welcome(), CourseList()
        self.preview, self.work, self.scores = Preview(), WorkList(), Scores()

    def compose(self) -> ComposeResult:
        yield from (self.bar, self.welcome)
        yield Group(self.course, Group(self.preview, self.work, self.scores, id="beside-course"), classes="abreast")
        yield KeyBar(self.KEYS)

    def on_screen_resume(self) -> None:
        """Read the progress and the work. If either has changed, put the cursor on the next thing to do."""
        work, self._done = self._work(), [name for name in progress.lessons_done() if name in catalog()]
        # Tries in a lesson come after the student's own problems, unless they are the work in hand.
        in_hand = next((item for item in work if item.lesson not in self._done), None)
        self._items = self._work_items(sorted(work, key=lambda item: bool(item.lesson) and item is not in_hand))
        self._to_resume, lesson = len(work), self.course.lesson
        seen = self._done, in_hand and in_hand.changed
        left_midway = self._last_seen and self._at_work is None and in_hand and in_hand.lesson == lesson.name
        if seen != self._last_seen and not left_midway:
            lesson = next_to_do(self._done) or lesson
            self._at_work = 0 if in_hand and in_hand.changed >= progress.last_changed() else None
        self._last_seen = seen
        count = f"{len(self._done)} of {len(catalog())} done"
        name = [("tableau-tui", Role.HEADER), ("  the simplex method, one exact pivot at a time", Role.QUIET)]
        self.bar.show(name, [(count, Role.GOOD if self._done else Role.QUIET)])
        self.scores.show(Record.read(progress.practice_record()))
        self._show(lesson, self._at_work)

    def on_resize(self) -> None:
        if self._last_seen:
            self.on_screen_resume()

    def _work_items(self, work: Sequence[WorkItem]) -> list[WorkItem]:
        items, most = list(work), 4 if self.app.size.height >= _ROOMY else 2
        if len(work) > most:
            about = f"List all {len(work)} pieces of work that are kept."
            items[most - 1 :] = [WorkItem("Older work…", about, partial(self._all_work, work), resumes=False)]
        new = "Write it as you would on paper. You can step through its solution, or have your own working checked."
        file = "Open a problem, a lesson or work that you saved."
        return [
            *items,
            WorkItem("Type or paste a problem", new, partial(self._run, "new_problem"), "n", resumes=False),
            WorkItem("Open a file", file, partial(self._run, "browse"), "o", resumes=False),
        ]

    def menu_items(self) -> list["MenuItem"]:
        from tableau_tui.tui.dialogs.command_menu import MenuItem

        review = MenuItem("Review a class's marked papers", "This screen", "", partial(self._run, "choose_assignment"))
        items = super().menu_items()
        if host_of(self).is_terminal:
            items.insert(sum(item.group == review.group for item in items), review)
        return items

    def _run(self, name: str) -> None:
        self.app.call_later(self.app.run_action, f"sessions('{name}')")

    def _all_work(self, work: Sequence[WorkItem]) -> None:
        def open_(at: int | None) -> None:
            if at is not None:
                work[at].open()

        from tableau_tui.tui.dialogs.picker import Picker

        self.app.push_screen(Picker.of("Resume", [(cut(item.title, _TITLE_WIDTH), item.about) for item in work]), open_)

    def _show(self, lesson: CatalogEntry, at_work: int | None) -> None:
        self._at_work = None if at_work is None else min(max(at_work, 0), len(self._items) - 1)
        following = next_to_do(self._done)
        self.course.show(lesson, self._done, following.name if following else "", active=at_work is None)
        self.work.show(self._items, self._at_work)
        if self._at_work is None:
            self.preview.show_lesson(lesson)
        else:
            self.preview.show_words(self._items[self._at_work].title, self._items[self._at_work].about)
        self.welcome.show(self._welcome(following))

    def _welcome(self, following: CatalogEntry | None) -> list[Block]:
        """What enter does, and under it what else there is."""
        lesson, new = self.course.lesson, not (self._done or self._to_resume)
        if self._at_work is not None:
            resumes = self._items[self._at_work].resumes
            enter = "Enter resumes your work." if resumes else "Enter opens what is chosen."
            other = "Press ← for the lessons."
        else:
            which = "the next lesson, " if lesson is following else ""
            which = "the first lesson, " if which and not self._done else which
            enter = f"Press enter for {which}“{lesson.title}”."
            other = f"Press p to practise it, or → {'to resume your work' if self._to_resume else 'for your homework'}."
        lead = "New here?" if new else "Welcome back." if following else "You have done every lesson."
        return [Paragraph(enter, lead, Role.NOTE), Paragraph(_INTRODUCTION if new else other)]

    def action_move(self, by: int) -> None:
        if self._at_work is None:
            self._show(self.course.neighbour(by), None)
        else:
            self._show(self.course.lesson, self._at_work + by)

    def action_side(self, to_work: bool) -> None:
        self._show(self.course.lesson, (self._at_work or 0) if to_work else None)

    def action_choose(self) -> None:
        if not self.is_active:
            return
        if self._at_work is None:
            self._open_lesson(str(self.course.lesson.path))
        else:
            self._items[self._at_work].open()

    def action_practise(self) -> None:
        if self._at_work is None:
            self._practise_lesson(str(self.course.lesson.path))
        else:
            self._run("practise")

    def on_course_list_pointed(self, message: CourseList.Pointed) -> None:
        self._show(message.lesson, None)
        if message.opens:
            self.action_choose()

    def on_work_list_clicked(self, message: WorkList.Clicked) -> None:
        self._show(self.course.lesson, message.index)
        self.action_choose()

    def on_preview_clicked(self) -> None:
        self.action_choose()

    def on_scores_clicked(self) -> None:
        self._run("practise")
