"""The keys of the experiments, the marked papers, the editor, the check of hand work and the file browser."""

from tableau_tui.tui.keys.key import EVERYWHERE, Key

EXPERIMENT = [
    Key("↑↓", {"up,k": "slide(-1)", "down,j": "slide(1)"}, "Scroll the table and the remarks", "scroll", 2),
    Key(
        "z Z", {"Z,pageup": "turn(-1)", "z,pagedown,space": "turn(1)"}, "Scroll them a page down or up (also PgDn PgUp)"
    ),
    Key("g", "enlarge", "Enlarge the table, then the plot, then show both", "enlarge", 2),
    Key("s", "next_seed", "Run it again with the next seed", "next seed", 3),
    Key("m", "methods", "Add the next of the other methods, such as interior point, or take them away", "methods", 2),
    Key("x", "export", "Write the counts as CSV", "CSV", 1),
    Key("escape", "back", "Stop the experiment; else go back a screen", "back", 1),
    *EVERYWHERE,
]
MARKED_PAPERS = [
    Key("↑↓", {"up,left,k": "move(-1)", "down,right,j": "move(1)"}, "Choose a student (also ← →)", "student", 1),
    Key("tab", "next_in_doubt", "Go to the next paper that needs a person", "next !", 1),
    Key("enter", "override", "Override the score, or clear your override", "score", 0),
    Key("x", "gradebook", "Write the gradebook", "gradebook", 1),
    Key("s", "scale", "Set the points for full marks", "scale", 2),
    Key("/", {"slash": "find"}, "Find a student by name or ID", "find", 3),
    Key("g", "enlarge", "Give the feedback the whole width, or show the list again", "enlarge", 3),
    Key("z Z", {"Z,pageup": "turn(-1)", "z,pagedown,space": "turn(1)"}, "Scroll the feedback (also space, PgDn PgUp)"),
    Key("escape", "dismiss", "Go back a screen", "back", 4),
    *EVERYWHERE,
]

# On these screens most keys go to the text being typed, so they have no help and no menu.
# Editors and browsers swallow control keys, so each has a button, and the footer names the way to the buttons.
EDITOR = [
    Key("tab, then enter", {"ctrl+s": "start"}, "", "start", 0),
    Key("tab", "app.focus_next", "", "next button", 2),
    Key("ctrl+o", "own_editor", ""),
    Key("ctrl+a", "select_all", ""),
    Key("escape", "dismiss", "", "close", 1),
]
CHECK_WORK = [
    Key("tab, then enter", {"ctrl+s": "mark"}, "", "mark it", 0),
    Key("ctrl+o", "browse", ""),
    Key("tab", "app.focus_next", "", "next button", 3),
    Key("escape", "dismiss", "", "close", 1),
]
BROWSER = [
    Key("↑↓", {"up": "move(-1)", "down": "move(1)", "pageup": "move(-15)", "pagedown": "move(15)"}, "", "choose", 1),
    Key("enter", {}, "", "open", 0),
    Key("tab", "complete", "", "complete the name", 2),
    Key("escape", "dismiss", "", "close", 0),
]
