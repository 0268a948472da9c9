"""Paste or open tableaux worked by hand, a model or a dual, to have it marked."""

from collections.abc import Callable
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.screen import Screen
from textual.widgets import Button

from tableau_tui.document.blocks import Document, Formulas, Heading, Paragraph, Role
from tableau_tui.errors import InputError, Place
from tableau_tui.formats.files import load_text
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.marking import mark, report_document
from tableau_tui.marking.models import mark_model, model_document
from tableau_tui.present.notation import counted
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.storage.check_pad import PadKind, pad_parts, pad_text
from tableau_tui.tui import keys
from tableau_tui.tui.autosave import TextAutosave
from tableau_tui.tui.dialogs.viewer import Viewer, error_blocks
from tableau_tui.tui.host import host_of
from tableau_tui.tui.screens.file_browser import FileBrowser
from tableau_tui.tui.widgets.bars import KeyBar
from tableau_tui.tui.widgets.marked_text import MarkedText
from tableau_tui.tui.widgets.page import Page

_ABOUT: dict[PadKind, tuple[str, str]] = {
    "tableaux": (
        "Type or paste your tableaux or dictionaries, one after another. A tableau looks like this:",
        "     x   y  s1  rhs\ns1   1   2   1    8\nz   -3  -4   0    0",
    ),
    "model": (
        "Type or paste your model, in your own names and order. A model looks like this:",
        "max 3a + 4b\na + 2b <= 8\na, b >= 0",
    ),
    "dual": (
        "Type or paste your dual, with each variable's sign. A dual looks like this:",
        "min 8u + 5v\nu + 2v >= 3\nu >= 0, v free",
    ),
}
_SIDE_BY_SIDE = """
CheckWork #guide { height: 35%; min-height: 9; max-height: 14; }
CheckWork #guide Page { width: 1fr; height: 100%; }
"""


class CheckWork(Screen[None]):
    BINDINGS = keys.bindings(keys.CHECK_WORK, priority=True)
    CSS = _SIDE_BY_SIDE
    AUTO_FOCUS = "MarkedText"

    def __init__(self, lesson: Lesson, pad: TextAutosave, another: Callable[[str], TextAutosave]) -> None:
        """`another` starts a new pad with the text of a file, so that what was typed in this one stays kept."""
        super().__init__()
        self._lesson, self._pad, self._another = lesson, pad, another
        parts = pad_parts(pad.text)
        self.kind: PadKind = next(iter(parts), "tableaux")
        self.area = MarkedText(
            parts.get(self.kind, ""),
            show_line_numbers=True,
            highlight_cursor_line=False,
            soft_wrap=False,
            id="hand-work",
        )
        self.statement = Page("The problem", classes="panel", compact=True)
        self.statement.document = [problem_formulas(lesson.problem)]
        self.page = Page("Where did I go wrong?", classes="panel", compact=True)
        self._introduce()

    def _introduce(self) -> None:
        about, example = _ABOUT[self.kind]
        self.area.border_title = "Your work" if self.kind == "tableaux" else f"Your {self.kind}"
        self.area.border_subtitle = "For a model or a dual, choose its button below" * (self.kind == "tableaux")
        self.page.document = [Paragraph(about), Formulas([("", (line,)) for line in example.split("\n")])]

    def compose(self) -> ComposeResult:
        with Horizontal(id="guide"):
            yield from (self.statement, self.page)
        yield self.area
        with Horizontal(id="buttons"):
            yield Button("Mark it", action="screen.mark", variant="primary", compact=True)
            yield Button("Open a file", action="screen.browse", compact=True)
            yield Button("Undo", action="screen.undo", compact=True)
            for kind in _ABOUT:
                yield Button(kind.capitalize(), action=f"screen.turn_to('{kind}')", compact=True)
            yield Button("Close", action="screen.dismiss", compact=True)
        yield KeyBar(keys.CHECK_WORK)

    def on_mount(self) -> None:
        self.area.move_cursor(self.area.document.end)

    def on_text_area_changed(self) -> None:
        self.area.mark(Place())
        self._pad.text = self._with(self.area.text)
        self._pad.keep()

    def _with(self, text: str) -> str:
        """The pad's whole text, with this as the part that is in sight."""
        return pad_text({self.kind: text} | pad_parts(self._pad.text) | {self.kind: text})

    def action_turn_to(self, kind: PadKind) -> None:
        """Show the pad's text of another kind. The text that was in sight stays kept."""
        self._pad.text = self._with(self.area.text)
        self.kind = kind
        self.area.load_text(pad_parts(self._pad.text).get(kind, ""))
        self._introduce()
        if self.is_mounted:
            self.page.show(self.page.document)
            self.area.move_cursor(self.area.document.end)
            self.area.focus()

    def action_undo(self) -> None:
        self.area.undo()

    def action_mark(self) -> None:
        try:
            document, mistakes = self._marked()
        except InputError as error:
            self.area.mark(error.notice.place)
            self.page.show(error_blocks(error))
        else:
            self.page.show([Paragraph("Mend what you like, and mark it again.", role=Role.QUIET)])
            title = f"{self.area.border_title}, marked: {counted(mistakes, 'mistake')}"
            self.app.push_screen(Viewer(title, document, wide=True, start=_first_mistake(document)))
        self.area.focus()

    def _marked(self) -> tuple[Document, int]:
        """The report, and the number of mistakes in it."""
        if self.kind == "tableaux":
            report = mark(self._lesson.problem, self.area.text, given_basis=self._lesson.given_basis)
            return report_document(report), len(report.mistakes)
        compared = mark_model(self._lesson.problem, self.area.text, self.kind)
        return model_document(compared), len(compared.mistakes)

    def action_browse(self) -> None:
        def preview(path: Path) -> Document:
            return [Paragraph("\n".join(load_text(path).split("\n")[:60]))]

        def open_(path: Path) -> None:
            text = load_text(path)
            self.app.pop_screen()
            self.take(text)

        if not host_of(self).ask_for_file():
            self.app.push_screen(FileBrowser("Open your work", preview, open_))

    def take(self, text: str) -> None:
        """Put the text of a file in the pad, and mark it."""
        if text != self.area.text:
            self._pad = self._another(self._with(text))
        self.area.replace(text, (0, 0), self.area.document.end)
        self.action_mark()


def _first_mistake(document: Document) -> int:
    """The place of the heading above the first thing that is marked wrong, or else of the top."""
    heading = 0
    for at, block in enumerate(document):
        heading = at if isinstance(block, Heading) else heading
        if heading and isinstance(block, Paragraph) and Role.BAD in block.role:
            return heading
    return 0
