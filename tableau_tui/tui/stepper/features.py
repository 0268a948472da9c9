"""The table of the stepper's features. Each is a module whose `ENTRIES` go into the menu."""

from tableau_tui.tui.keys import STEPPER_GROUPS
from tableau_tui.tui.questions import given_tableau, parameter, points
from tableau_tui.tui.stepper import (
    after_optimum,
    display,
    explorations,
    jump,
    learning,
    methods,
    own_work,
    steps,
    tied_cells,
)
from tableau_tui.tui.stepper.entry import MenuEntry, of_the_app

_FEATURES = (
    *(given_tableau, parameter, after_optimum),
    *(steps, jump, learning, points, own_work),
    *(explorations, display, methods, tied_cells),
)
"""In the menu's order: what only this problem or this step has, then the daily tasks, and then the rest."""
ENTRIES: list[MenuEntry] = [
    *(entry for feature in _FEATURES for entry in feature.ENTRIES),
    *(of_the_app(key.shown) for key in STEPPER_GROUPS["Anywhere"]),
]
BY_KEY = {entry.key: entry for entry in ENTRIES if entry.key}
