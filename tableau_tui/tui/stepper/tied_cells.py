"""The menu's entry that chooses which of the tied minus cells leaves a transportation table."""

from tableau_tui.tui.stepper.entry import KEYS, MenuEntry

ENTRIES = [
    MenuEntry(
        "Let another tied cell leave",
        KEYS["S"][1],
        lambda screen: screen.cursor.next_tied(),
        lambda session: session.look.view == "transportation",
        needs_tableau=True,
    )
]
