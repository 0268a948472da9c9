"""The students of a class with their scores, beside the chosen student's feedback."""

from collections.abc import Callable
from pathlib import Path

from textual.app import App, ComposeResult
from textual.containers import Horizontal

from tableau_tui.assignments.grading.marked_class import MarkedClass, needs_a_person
from tableau_tui.assignments.grading.results import StudentResult
from tableau_tui.assignments.grading.typed_scores import read_scale, read_score
from tableau_tui.document.blocks import Heading, Paragraph, Role
from tableau_tui.errors import InputError
from tableau_tui.present.notation import counted
from tableau_tui.render.registry import FORMATS
from tableau_tui.storage.assignment_folder import ASSIGNMENT_FILE
from tableau_tui.storage.settings import remember_file
from tableau_tui.tui import keys
from tableau_tui.tui.dialogs.prompts import AskFile, AskLine
from tableau_tui.tui.dialogs.viewer import Viewer
from tableau_tui.tui.dialogs.writing import write_and_notify
from tableau_tui.tui.keys.other_screens import MARKED_PAPERS
from tableau_tui.tui.marked_papers import pages
from tableau_tui.tui.screens.base import KeyedScreen
from tableau_tui.tui.widgets.bars import KeyBar, TopBar
from tableau_tui.tui.widgets.menu import Menu, MenuActions
from tableau_tui.tui.widgets.page import Page, PageActions


def open_marked_papers(app: App[None], folder: Path) -> None:
    """Show an assignment's marked papers, or else how to mark them, or what is wrong with its files."""
    try:
        marked = MarkedClass(folder)
    except InputError as error:
        app.push_screen(Viewer("This assignment cannot be opened", pages.error_page(error)))
        return
    remember_file(folder / ASSIGNMENT_FILE)
    if marked.results:
        app.push_screen(MarkedPapers(marked))
    else:
        app.push_screen(Viewer(marked.assignment.title, pages.not_marked_page(folder)))


class MarkedPapers(MenuActions, PageActions, KeyedScreen):
    KEYS = MARKED_PAPERS
    BINDINGS = keys.bindings(KEYS)
    GUIDE = (
        Heading("Reading the list"),
        Paragraph(
            "A paper with ! needs a person. In 80 → 90, the marker gave 80 and you overrode it with 90. An override "
            "is stored at once in the assignment's folder, and stays when the papers are marked again."
        ),
    )
    DEFAULT_CSS = """
    MarkedPapers #students { width: 30%; min-width: 34; max-width: 50; }
    MarkedPapers #feedback { width: 1fr; }
    """

    def __init__(self, marked: MarkedClass) -> None:
        super().__init__()
        self._marked, self._results = marked, marked.results
        self.bar = TopBar()
        self.menu = Menu("Students", id="students", classes="panel")
        self.page = Page("Feedback", "▼ space for more", id="feedback", classes="panel")

    def compose(self) -> ComposeResult:
        yield from (self.bar, Horizontal(self.menu, self.page, classes="fill"), KeyBar(self.KEYS))

    def on_mount(self) -> None:
        self.menu.index = next((at for at, result in enumerate(self._results) if needs_a_person(result)), 0)
        self._show()

    @property
    def _chosen(self) -> StudentResult:
        return self._results[self.menu.index]

    def _show(self) -> None:
        marked, chosen = self._marked, self._chosen.student.id
        if not marked.results:
            self.app.switch_screen(Viewer(marked.assignment.title, pages.not_marked_page(marked.folder)))
            return
        self._results = results = marked.results
        index = next((at for at, result in enumerate(results) if result.student.id == chosen), 0)
        if (self.menu.count, self.menu.index) == (len(results), index):
            self.menu.redraw()
        else:
            self.menu.show(len(results), lambda at: pages.student_row(marked, self._results[at]), index)
        waiting = sum(map(needs_a_person, results))
        scored = sum(result.score is not None for result in results)
        facts = f"out of {marked.in_points(1)} · {scored} of {len(results)} scored · "
        to_do = f"{waiting or 'none'} need{'s' * (waiting <= 1)} a person"
        self.bar.show(
            [(marked.assignment.title, Role.HEADER)], [(facts, Role.PLAIN), (to_do, Role.BAD if waiting else Role.GOOD)]
        )
        self.on_menu_moved()

    def on_menu_moved(self) -> None:
        student = self._chosen.student
        title = " · ".join(dict.fromkeys([pages.name_of(self._chosen), student.id]))
        self.page.show(pages.student_page(self._marked, self._chosen), title)

    def _go_to_next(self, fits: Callable[[StudentResult], bool]) -> bool:
        """Choose the next student who fits, going on from the top after the last. Return whether there is one."""
        here, count = self.menu.index, len(self._results)
        at = next((at % count for at in range(here + 1, here + count + 1) if fits(self._results[at % count])), None)
        if at is not None:
            self.menu.move(at - here)
        return at is not None

    def action_next_in_doubt(self) -> None:
        if not self._go_to_next(needs_a_person):
            self.notify("No paper needs a person.")

    def action_find(self) -> None:
        def find(text: str) -> None:
            words = text.casefold().split()
            if not self._go_to_next(
                lambda each: all(word in f"{each.student.name} {each.student.id}".casefold() for word in words)
            ):
                raise InputError("no student has that name or ID")

        self.app.push_screen(AskLine("Find a student", "", "Type part of a name or an ID.", find))

    def action_enlarge(self) -> None:
        self.menu.display = not self.menu.display

    def action_override(self) -> None:
        marked, result = self._marked, self._chosen

        def store(text: str) -> None:
            score = read_score(text, marked.points)
            try:
                marked.override(result.student.id, score)
            except InputError as error:
                cause = f"the score was not stored: {error.notice.place}: {error.notice.cause}"
                raise InputError(cause, hint=error.notice.hint) from None

        about = (
            f"{pages.markers_score(marked, result)} Type points out of {marked.in_points(1)}, or a percentage such "
            "as 85%. An empty line clears your override."
        )
        old = "" if result.override is None else marked.in_points(result.override)
        dialog = AskLine(f"Score for {pages.name_of(result)}", old, about, store, replaces=True)
        self.app.push_screen(dialog, lambda _: self._show())

    def action_scale(self) -> None:
        def take(text: str) -> None:
            self._marked.points = read_scale(text)

        about = "The points for full marks, here and in the gradebook. Every score keeps its share of them."
        dialog = AskLine("The gradebook's scale", self._marked.in_points(1), about, take, replaces=True)
        self.app.push_screen(dialog, lambda _: self._show())

    def action_gradebook(self) -> None:
        about = f"Scores are out of {self._marked.in_points(1)}; for another scale, press escape and then s."
        if unscored := sum(result.score is None for result in self._results):
            about += f" The score is left empty for {counted(unscored, 'student')}."
        name = str(self._marked.folder / "marks.csv")
        self.app.push_screen(AskFile("Write the gradebook", name, about, ".csv"), self._write)

    def _write(self, path: Path | None) -> None:
        if path is None:
            return
        try:
            write_and_notify(self, path, FORMATS["csv"].in_file(self._marked.gradebook()), "Written")
        except InputError as error:
            self.notify(f"Not written: {error}", severity="error", markup=False)
        self._show()
