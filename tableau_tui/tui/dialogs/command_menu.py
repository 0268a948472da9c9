"""The menu: all that can be done now, in groups, narrowed down by typing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widgets import Input

from tableau_tui.document.blocks import Role
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.tui.dialogs.dialog import Dialog
from tableau_tui.tui.widgets.menu import Menu, MenuActions


@dataclass(frozen=True)
class MenuItem:
    title: str
    group: str
    key: str
    run: Callable[[], object]
    also: str = ""
    """Other words that a search finds it by."""

    def match(self, typed: str) -> int:
        """How well it matches: by its key, by the start of its title, by words of that, or with its group's too."""
        title, words = self.title.lower(), typed.lower().split()
        tests = [
            all(word in f"{title} {self.group.lower()} {self.also}" for word in words),
            all(word in title for word in words),
            title.startswith(" ".join(words)),
            bool(self.key) and self.key == typed.strip(),
        ]
        return max((rank for rank, passed in enumerate(tests, 1) if passed), default=0)


class CommandMenu(MenuActions, Dialog[MenuItem]):
    """It returns the chosen item, or None."""

    DEFAULT_CSS = """
    CommandMenu > Vertical { height: 100%; max-width: 90; }
    CommandMenu Menu.dialog { height: 1fr; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss"),
        Binding("up", "move(-1)"),
        Binding("down", "move(1)"),
        Binding("pageup", "move(-15)"),
        Binding("pagedown", "move(15)"),
    ]
    AUTO_FOCUS = "Input"

    def __init__(self, items: Sequence[MenuItem]) -> None:
        super().__init__()
        self._items = items
        self._rows: list[MenuItem | str] = []
        """The items that match, each group after its heading."""
        self.menu = Menu("", classes="dialog", hint="↑↓ choose · enter does it · escape closes")

    def compose(self) -> ComposeResult:
        search = Input(placeholder="Type a word to search")
        search.border_title = "Menu"
        yield Vertical(search, self.menu)

    def on_mount(self) -> None:
        self._narrow("")

    def on_input_changed(self, message: Input.Changed) -> None:
        self._narrow(message.value)

    def _narrow(self, typed: str) -> None:
        groups: dict[str, list[MenuItem]] = {}
        for item in self._items:
            if item.match(typed):
                groups.setdefault(item.group, []).append(item)
        self._rows = [] if groups else ["Nothing that can be done now matches that."]
        for group, items in groups.items():
            self._rows += [group, *items]
        ranks = [row.match(typed) if isinstance(row, MenuItem) else 0 for row in self._rows]
        headings = {at for at, rank in enumerate(ranks) if not rank}
        self.menu.show(len(ranks), self._row, ranks.index(max(ranks)), headings)

    def _row(self, at: int) -> tuple[TextLine, TextLine]:
        row = self._rows[at]
        if isinstance(row, str):
            return [(row, Role.HEADER)], []
        return [(f"{row.key:<{self._key_width}}  ", Role.NOTE | Role.HEADER), (row.title, Role.PLAIN)], []

    @property
    def _key_width(self) -> int:
        return max(len(item.key) for item in self._items)

    def on_input_submitted(self) -> None:
        self.menu.choose()

    def on_menu_chosen(self, message: Menu.Chosen) -> None:
        message.stop()
        if isinstance(row := self._rows[message.index], MenuItem):
            self.dismiss(row)
