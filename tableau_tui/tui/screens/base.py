"""What the main screens share: their keys drive the bindings, the help and the menu."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from tableau_tui.document.blocks import Block, Document, Formulas, Heading
from tableau_tui.tui.keys.key import EVERYWHERE, MENU, Key
from tableau_tui.tui.widgets.bars import KeyBar
from tableau_tui.tui.widgets.canvas import StyledOnce

if TYPE_CHECKING:  # The first frame needs no dialog.
    from tableau_tui.tui.dialogs.command_menu import MenuItem


class KeyedScreen(StyledOnce[None]):
    KEYS: ClassVar[Sequence[Key]] = ()
    GROUPS: ClassVar[Mapping[str, Sequence[Key]]] = {}
    """The keys under headings, for a screen that has many."""
    GUIDE: ClassVar[Document] = ()
    """What the help says after the keys."""
    TYPED: ClassVar[str] = ""
    """The characters that the screen takes as typing, besides its keys."""

    def on_mount(self) -> None:
        """Where the menu's letter may be typed into an answer, the footer names its other key."""
        if MENU.shown in self.TYPED:
            self.query_one(KeyBar).show([replace(key, shown=":") if key is MENU else key for key in self.KEYS])

    @property
    def _groups(self) -> Mapping[str, Sequence[Key]]:
        return self.GROUPS or {
            "This screen": [key for key in self.KEYS if key not in EVERYWHERE],
            "Anywhere": EVERYWHERE,
        }

    def menu_items(self) -> list["MenuItem"]:
        """What the menu offers now. Unless a screen says otherwise, that is each of its keys that does one thing."""
        from tableau_tui.tui.dialogs.command_menu import MenuItem

        return [
            MenuItem(key.help, group, key.shown, partial(self.call_later, self.run_action, key.command))
            for group, keys in self._groups.items()
            for key in keys
            if key.command and key is not MENU
        ]

    def action_open_menu(self) -> None:
        from tableau_tui.tui.dialogs.command_menu import CommandMenu

        self.app.push_screen(CommandMenu(self.menu_items()), lambda item: item and item.run())

    def action_help(self) -> None:
        blocks: list[Block] = []
        for title, keys in self._groups.items():
            blocks += [Heading(title), Formulas([(f"{key.shown:<12}", (key.help,)) for key in keys])]
        from tableau_tui.tui.dialogs.viewer import Viewer

        self.app.push_screen(Viewer("Help", [*blocks, *self.GUIDE]))
