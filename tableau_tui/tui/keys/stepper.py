"""The keys of the stepper, grouped by task. What most of them do is in the menu's entries, in `tui/stepper/`."""

from tableau_tui.controls import Action
from tableau_tui.tui.keys.key import EVERYWHERE, MENU, Key


def _entry(shown: str, help: str, footer: str = "", does: Action | None = None, names: str = "") -> Key:
    """A key that runs an entry of the menu. `names` are Textual's, where they differ from what is shown."""
    return Key(shown, {names or shown: f"entry({shown!r})"}, help, footer, does=does)


NEXT = Key("space", "next", "Next step, or a question's answer. Keep pressing it", "next", does=Action.STEP)
ARROWS = Key(
    "←→↑↓",
    {"left,h": "cursor(-1, 0)", "right,l": "cursor(1, 0)", "up,k": "cursor(0, -1)", "down,j": "cursor(0, 1)"},
    "Choose the entering column and the leaving row (also h j k l)",
    "choose",
)
PIVOT = Key("enter", "pivot", "Pivot on the chosen cell; or double-click a cell", "pivot")
UNDO = _entry("u", "Undo", "undo", Action.UNDO, "u,backspace")
BACK = Key("escape", "back", "Go back: stop a run, close what is open, or leave the screen", "back", does=Action.BACK)
NEXT_LESSON = Key("enter", {}, "At a lesson's end, open the next lesson", "next lesson", does=Action.NEXT_LESSON)

STEPPER_GROUPS = {
    "The six keys that you need": [NEXT, ARROWS, PIVOT, UNDO, BACK, MENU],
    "Look closer": [
        _entry("O", "Watch this pivot one row operation at a time", "row operations", Action.ROW_OPERATIONS),
        _entry(".", "Point at any number, and be told what it means", "explain", Action.CELL_MEANING, "full_stop"),
        _entry("G", "The graphical method: slide the profit line", does=Action.GRAPHICAL_METHOD),
        _entry("E", "Slide the entering variable along its edge", does=Action.SLIDE),
        _entry("D", "Nudge a constraint, or turn the objective", does=Action.NUDGE),
        _entry("V", "Show the cone of the tight constraints' normals", does=Action.CONE),
    ],
    "Learn and check": [
        Key(
            "p",
            "app.sessions('practise')",
            "Practise: the answers are hidden, and you are asked",
            "practice",
            does=Action.PRACTISE,
        ),
        Key(
            "c", "app.sessions('check_work')", "Check your own tableaux, model or dual", "check work", does=Action.CHECK
        ),
        NEXT_LESSON,
        Key(
            "P",
            "app.sessions('exercise')",
            "Practise on a fresh exercise of this kind",
            "exercise",
            does=Action.EXERCISE,
        ),
        _entry("b", "Take one of the lesson's branches", "branch", Action.BRANCH),
        _entry("L", "Return to the lesson", "lesson", Action.RETURN_TO_LESSON),
        _entry("A", "Show the answer to the lesson's question", "answer", Action.SHOW_ANSWER),
    ],
    "After the optimum": [
        _entry("y", "Sensitivity: shadow prices and ranges, at an optimum", "sensitivity", Action.SENSITIVITY),
        _entry(
            "W", "What if: change a cost or a right-hand side, or add a row or a variable", "what if", Action.WHAT_IF
        ),
        _entry("m", "Move to another optimal point", does=Action.OTHER_OPTIMUM),
        _entry("I", "Integer programs: choose a branch or a cut, or walk the tree", "branch or cut", Action.INTEGER),
    ],
    "Change what is shown": [
        _entry("g", "Show the picture, enlarge it, or close it", "picture"),
        _entry("i", "Show the problem, its standard forms and the current point", "problem", Action.PROBLEM),
        _entry(",", "Show the tableau before this one, or put it away", "previous", names="comma"),
        _entry("v", "Switch the view: tableau, dictionary, revised, dual", "view"),
        _entry("s", "Switch to the next textbook's style"),
        _entry("d", "Switch between fractions and rounded decimals"),
        Key(
            "[ ] { }",
            {
                "left_square_bracket": "turn(-1, 0)",
                "right_square_bracket": "turn(1, 0)",
                "left_curly_bracket": "turn(0, -1)",
                "right_curly_bracket": "turn(0, 1)",
            },
            "Turn a picture in three dimensions",
        ),
        Key(
            "z Z",
            {
                "Z,pageup": "page('why', -1)",
                "z,pagedown": "page('why', 1)",
                "less_than_sign": "page('sheet', -1)",
                "greater_than_sign": "page('sheet', 1)",
            },
            "Scroll the explanation down or up (also PgDn PgUp); < > scroll the revised or dual view",
        ),
    ],
    "Move through the steps": [
        _entry("f", "Finish: make all the remaining steps", "finish", Action.FINISH),
        _entry("a", "Play the steps one after another, or pause", "pause"),
        _entry("U", "Redo", does=Action.REDO),
        _entry("0", "Back to the start (also home)", does=Action.RESTART, names="0,home"),
        _entry("t", "Revisit any step in the tree of all that you have tried"),
        Key(
            "( ) - +",
            {
                "left_parenthesis,shift+left": "cursor(-10, 0)",
                "right_parenthesis,shift+right": "cursor(10, 0)",
                "minus,shift+up": "cursor(0, -10)",
                "plus,shift+down": "cursor(0, 10)",
            },
            "Move by ten columns, ( ), or ten rows, - + (also shift+arrows)",
        ),
    ],
    "Your work": [
        Key("e", "app.sessions('edit_problem')", "Edit the problem; the work on this one is kept", "edit"),
        _entry("F", "Read a given tableau or matrices with the other sense or signs", does=Action.READ_AS),
        _entry("N", "Write a note on this step"),
        _entry("w", "Save the whole history as a lesson file"),
        _entry("K", "Copy a link to this step, when the app runs in a browser"),
        _entry("x", "Export the solution: LaTeX, HTML, Markdown, CSV or text", "export", Action.EXPORT),
    ],
    "Change the method": [
        _entry("r", "Change the pivot rule", "rule", Action.RULE),
        _entry("R", "Change which of the tied rows leaves"),
        _entry("S", "Begin again another way: two-phase, Big-M, dual, interior point, ...", does=Action.START),
        _entry("C", "Compare the pivot rules and the methods, and open one's run"),
        _entry("B", "List all the bases, and open one", does=Action.BASES),
    ],
    "Anywhere": [key for key in EVERYWHERE if key is not MENU],
}
STEPPER = [key for group in STEPPER_GROUPS.values() for key in group]
