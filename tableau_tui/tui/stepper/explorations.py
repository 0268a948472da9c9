"""The menu's entries that open an exploration."""

from tableau_tui.session.explorations.base import Exploration
from tableau_tui.session.explorations.explorer import EXPLORATIONS
from tableau_tui.tui.keys import STEPPER
from tableau_tui.tui.stepper.entry import MenuEntry, at_a_tableau

_KEYS = {key.does.value: key.shown for key in STEPPER if key.does}
"""An exploration has a key if an Action has its name."""


def _entry(name: str, kind: type[Exploration]) -> MenuEntry:
    return MenuEntry(
        kind.title,
        "Look closer",
        lambda screen: screen.explorer.open(name),
        lambda session: not session.state.form.bounds and kind.applies(session),
        _KEYS.get(name, ""),
    )


ENTRIES = at_a_tableau(_entry(name, kind) for name, kind in EXPLORATIONS.items())
