"""Dialogs that ask for text: a line, a file's name, and a note."""

import os.path
from collections.abc import Callable
from pathlib import Path
from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, Static, TextArea

from tableau_tui.errors import InputError, printable
from tableau_tui.tui.dialogs.picker import Picker
from tableau_tui.tui.host import host_of
from tableau_tui.tui.input.paths import typed_path

_Read = TypeVar("_Read")


class AskLine(ModalScreen[_Read]):
    """A dialog that asks for a line. It returns what `read` makes of it, or stays open and says what is wrong."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss")]
    AUTO_FOCUS = "Input"

    def __init__(
        self, title: str, text: str, about: str, read: Callable[[str], _Read], *, replaces: bool = False
    ) -> None:
        """With `replaces`, typing takes the place of the text that is offered."""
        super().__init__()
        self._replaces = replaces
        self._title, self._text, self._about, self._read = title, text, about, read

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog form") as form:
            form.border_title, form.border_subtitle = Content(printable(self._title)), "enter does it · escape closes"
            yield Input(printable(self._text), select_on_focus=self._replaces)
            yield Static(Content(printable(self._about)))

    def on_input_submitted(self, message: Input.Submitted) -> None:
        message.stop()
        try:
            self.take(self._read(message.value))
        except InputError as error:
            self.query_one(Static).update(Content(printable(f"Sorry: {error.notice.cause}. {error.notice.hint}")))

    def take(self, answer: _Read) -> None:
        self.dismiss(answer)


class AskFile(AskLine[Path]):
    """A dialog that asks where to write. It returns a path that is free, or that the user has agreed to replace."""

    def __init__(self, title: str, name: str, about: str, suffix: str) -> None:
        def read(text: str) -> Path:
            path = Path(typed_path(text))
            if path.name in ("", ".."):
                raise InputError("that names no file", hint="Type a name for it.")
            return path if path.suffix else path.with_name(path.name + suffix)

        super().__init__(title, name, about, read, replaces=True)

    def take(self, answer: Path) -> None:
        def agreed(index: int | None) -> None:
            if index:
                self.dismiss(answer)

        if host_of(self).is_terminal and os.path.lexists(answer):
            choices = [("No", "Choose another name."), ("Yes", "What it holds now is lost.")]
            self.app.push_screen(Picker.of(f"{answer.name} exists. Replace it?", choices), agreed)
        else:
            self.dismiss(answer)


class AskNote(ModalScreen[str]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,ctrl+s", "done", priority=True)]
    AUTO_FOCUS = "TextArea"

    def __init__(self, title: str, text: str, keep: Callable[[str], None]) -> None:
        """`keep` is given the text as it is typed."""
        super().__init__()
        self._keep = keep
        self.area = TextArea(printable(text), classes="dialog", id="note")
        self.area.border_title, self.area.border_subtitle = title, "escape keeps it and closes"

    def compose(self) -> ComposeResult:
        yield self.area

    def on_mount(self) -> None:
        self.area.move_cursor(self.area.document.end)

    def on_text_area_changed(self) -> None:
        self._keep(self.area.text)

    def action_done(self) -> None:
        self.dismiss(self.area.text)
