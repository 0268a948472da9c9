"""From columns that a method suggests to an exact tableau at which the simplex method can go on."""

from collections.abc import Iterable

from tableau_tui.lp.problem import Problem
from tableau_tui.lp.standard_form import StandardForm, standard_form
from tableau_tui.simplex.starts import (
    drop_artificials,
    dual_start,
    pivoting_in,
    replacement_for,
    two_phase,
    with_artificials,
)
from tableau_tui.simplex.state import PhaseKind, State, begin
from tableau_tui.simplex.stepwise import Stepwise, completed


def state_with(problem: Problem, suggested: Iterable[str]) -> State:
    """The state whose basis has each of these columns that is independent of those before it.

    The dual method goes on from a basis that is not feasible. Equations that contradict each other have no basis,
    and Phase I is left to prove that.
    """
    return completed(reaching_basis(standard_form(problem), suggested))


def reaching_basis(form: StandardForm, suggested: Iterable[str]) -> Stepwise[State]:
    """`state_with`, in a form that is already made. It yields at each pivot."""
    tableau, artificials = with_artificials(form, [equation.slack for equation in form.equations])
    rank = {name: place for place, name in enumerate(dict.fromkeys(suggested))}

    def leaves_first(name: str) -> int:
        """An artificial leaves first, and then the least likely column, so a slack that stays keeps its own row."""
        return rank.get(name, len(rank)) + (name in artificials)

    tableau = yield from pivoting_in(tableau, rank, leaves_first=leaves_first)
    for artificial in artificials:
        if tableau.is_basic(artificial) and (entering := replacement_for(tableau, artificial, artificials)):
            tableau = tableau.pivot(entering, artificial)
    if any(map(tableau.value, artificials)):
        return two_phase(form.problem)
    form, tableau = drop_artificials(form, tableau, artificials)
    return begin(PhaseKind.MAIN, form, tableau, form.objective) if tableau.feasible else dual_start(form, tableau)
