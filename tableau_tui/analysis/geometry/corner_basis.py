"""The pivots that lead from any tableau to a basis of a given corner."""

from sympy import Rational

from tableau_tui.lp.problem import ONE, ZERO, Linear
from tableau_tui.lp.standard_form import Objective, StandardForm
from tableau_tui.simplex.moves import EndPhaseOne, Move, Pivot, pivot_out
from tableau_tui.simplex.sides import bland_pivot
from tableau_tui.simplex.state import State
from tableau_tui.simplex.tableau import Tableau


def moves_to(state: State, corner: Linear) -> list[Move]:
    """The moves to a corner, which is given in the author's variables. From a feasible tableau they follow edges.

    Phase I hands over at the end. Of an optimal corner's bases, the one reached shows that it is optimal.
    """
    positive = _positive_columns(state.form, corner)
    tableau = state.tableau.without(set(state.phase.artificials) - set(state.tableau.basis))
    moves: list[Move] = []

    def make(move: Move) -> None:
        nonlocal state
        moves.append(move)
        state = move.make(state)

    for pivot in _along_edges(tableau, positive) if tableau.feasible else _exchanges(tableau, positive):
        make(pivot)
    while out := pivot_out(state):
        make(out)
    if state.phase.hands_over:
        make(EndPhaseOne())
    return [*moves, *_to_optimal_basis(state.tableau)]


def _positive_columns(form: StandardForm, point: Linear) -> list[str]:
    values: dict[str, Rational] = {}
    for name, substitution in form.substitutions.items():
        for column, sign in substitution.parts.items():
            values[column] = max(sign * (point[name] - substitution.offset), ZERO)
    for equation in form.equations:
        if slack := equation.slack:
            used = sum((entry * values[name] for name, entry in equation.coefficients.items() if name != slack), ZERO)
            values[slack] = (equation.rhs - used) / equation.coefficients[slack]
    return [name for name, value in values.items() if value]


def _along_edges(tableau: Tableau, positive: list[str]) -> list[Pivot]:
    """Minimise the sum of the columns that are 0 at the corner: by the greatest fall, or if none, by Bland's rule."""
    tableau = tableau.priced(Objective("min", {name: ONE for name in tableau.columns if name not in positive}))
    pivots = []
    while tableau.plain_objective:
        options = [pivot.marked for name in tableau.gains if (pivot := bland_pivot(tableau, name))]
        falls = [tableau.plain_cost(name) * tableau.ratio(tableau.row_of(out), name) for name, out in options]
        entering, leaving = options[falls.index(min(falls))]
        pivots.append(Pivot(entering, leaving))
        tableau = tableau.pivot(entering, leaving)
    return pivots


def _exchanges(tableau: Tableau, positive: list[str]) -> list[Pivot]:
    """Bring in each column that is positive at the corner. They are independent, so each finds a row."""
    pivots = []
    for entering in positive:
        if not tableau.is_basic(entering):
            rows = enumerate(tableau.basis)
            leaving = next(name for row, name in rows if name not in positive and tableau.entry(row, entering))
            pivots.append(Pivot(entering, leaving))
            tableau = tableau.pivot(entering, leaving)
    return pivots


def _to_optimal_basis(tableau: Tableau) -> list[Pivot]:
    """The degenerate pivots that show the point to be optimal. None if it is not."""
    pivots = []
    while tableau.gains:
        pivot = bland_pivot(tableau, next(iter(tableau.gains)))
        if pivot is None or tableau.value(pivot.leaving):
            return []
        pivots.append(pivot)
        tableau = tableau.pivot(pivot.entering, pivot.leaving)
    return pivots
