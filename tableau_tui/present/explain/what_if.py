"""A change to the problem at its optimum, and what it does to the tableau."""

from collections.abc import Callable
from typing import TypeVar

from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.document.prose import say
from tableau_tui.present.notation import listing, maths, verb
from tableau_tui.present.slacks import introduced
from tableau_tui.present.views.problem import row_text
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.changes.what_if import AddRow, AddVariable, ChangeCost, ChangeRhs, WhatIf
from tableau_tui.simplex.strategy import Strategy

_Change = TypeVar("_Change", bound=WhatIf)


def _explanations(
    change: Callable[[Wording, _Change], str], effect: Callable[[Wording, _Change], str]
) -> tuple[Callable[[Wording, _Change, Strategy], Paragraph], Callable[[Wording, Wording, _Change], Paragraph]]:
    """The paragraphs before and after a kind of change, from what it is and what it does to the tableau."""

    def before(words: Wording, move: _Change, strategy: Strategy) -> Paragraph:
        text = words.say("{objective}. What if {}? We can go on from this basis.", change(words, move))
        return Paragraph(text, "Optimal.", Role.GOOD)

    def after(_: Wording, words: Wording, move: _Change) -> Paragraph:
        text = say("{}. {}. {}.", change(words, move), effect(words, move), _what_follows(words))
        return Paragraph(text, "Changed:", Role.HEADER)

    return before, after


def _what_follows(words: Wording) -> str:
    tableau = words.tableau
    if tableau.negative:
        return words.values(tableau.negative) + ", so the basis is infeasible, and the dual simplex method goes on"
    if tableau.gains:
        return words.say(
            "Now {} ${z}$, so the primal method goes on", verb(maths(tableau.gains), "improves", "improve")
        )
    return words.say("The basis is still optimal, with {objective}")


def _new_cost(words: Wording, move: ChangeCost) -> str:
    return words.say("the cost of ${}$ is ${}$", move.variable, move.cost)


def _new_rhs(words: Wording, move: ChangeRhs) -> str:
    return words.say("the right-hand side of ${}$ is ${}$", move.row, move.rhs)


def _new_variable(words: Wording, move: AddVariable) -> str:
    cost = words.say("a cost of ${}$", move.cost)
    entries = [words.say("${}$ in ${}$", entry, row) for row, entry in move.entries.items()]
    return say("there is a variable ${}$, with {}", move.name, listing([cost, *entries]))


def _new_column(words: Wording, move: AddVariable) -> str:
    return words.say("Its column is $B⁻¹$ times its entries, and its {cost_entry} is ${}$", words.shown_cost(move.name))


def _new_row(words: Wording, move: AddRow) -> str:
    return say("${}$ must hold too", row_text(move.row, words.state.problem))


def _new_equations(words: Wording, move: AddRow) -> str:
    form = words.state.form
    added = [each.slack for each in form.equations if each.slack and each.row == form.problem.rows[-1].name]
    halves = " as two inequalities" * (len(added) > 1)
    return say("It comes last{}, with the {} basic, and no reduced cost changes", halves, introduced(form, added))


COST = _explanations(_new_cost, lambda *_: "Only the reduced costs and the objective's value can change")
_NEW_VALUES = say("The basic variables take the new values $B⁻¹b$, and no reduced cost changes")
RHS = _explanations(_new_rhs, lambda *_: _NEW_VALUES)
VARIABLE = _explanations(_new_variable, _new_column)
ROW = _explanations(_new_row, _new_equations)
