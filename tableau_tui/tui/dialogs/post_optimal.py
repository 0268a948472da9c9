"""What the stepper offers after an optimum: changes to the problem, and branches and cuts."""

from tableau_tui.document.blocks import Role
from tableau_tui.errors import Cannot, InputError
from tableau_tui.formats.text.what_if import read_change, spelt
from tableau_tui.lp.problem import ZERO
from tableau_tui.present.notation import exact
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.session.search_choices import search_choices, take_choice
from tableau_tui.session.session import Session
from tableau_tui.simplex.changes.what_if import WhatIf, check_changeable
from tableau_tui.tui.dialogs.choices import Offer
from tableau_tui.tui.dialogs.picker import Picker
from tableau_tui.tui.dialogs.prompts import AskLine

_ROW = "After the word row, type a constraint as you would in the problem."
_VARIABLE = "Put its cost, and its coefficient in each row, in place of the zeros."


def what_if(session: Session) -> Offer[int]:
    state = session.state
    check_changeable(state)
    problem = state.problem
    entries = "".join(f", {spelt(row.name)} = 0" for row in problem.rows[:6])
    offers = [
        *((f"the cost of {n}", f"cost {spelt(n)} = ", exact(problem.objective.get(n, ZERO))) for n in problem.names),
        *((f"the right-hand side of {row.name}", f"rhs {spelt(row.name)} = ", exact(row.rhs)) for row in problem.rows),
        ("one more row", "row ", ""),
        ("one more variable", f"variable {state.form.next_name('v')}: cost = 0{entries}", ""),
    ]

    def read(text: str) -> WhatIf:
        if text.rstrip().endswith("=") or text.strip() == "row":
            raise InputError("the line is not finished", hint="Type the rest of it.")
        move = read_change(text)
        move.changed(state)
        return move

    def ask(at: int) -> Offer[WhatIf]:
        name, text, now = offers[at]
        about = f"It is {now} now. Type the new value." if now else _ROW if text == "row " else _VARIABLE
        return Offer(AskLine(f"What if: {name}", text, about, read), session.play)

    return Offer(Picker.of("What if you change…", [(name, f"now {now}" * bool(now)) for name, _, now in offers]), ask)


def integer_moves(session: Session) -> Offer[int]:
    if not session.state.problem.integers:
        raise Cannot("No variable is integer. Press e, and add a line such as: x1, x2 integer")
    rows = search_choices(session)
    width = max(len(label) for label, _, _ in rows) + 2

    def line(at: int) -> tuple[TextLine, TextLine]:
        return [(rows[at][0].ljust(width), Role.PLAIN), (rows[at][1], Role.QUIET)], []

    advised = next((at for at, row in enumerate(rows) if row[2] == session.advice), 0)
    return Offer(
        Picker("Branch, cut, or go to a node", len(rows), line, advised), lambda at: take_choice(session, rows[at][2])
    )
