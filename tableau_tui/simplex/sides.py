"""The primal and the dual simplex method are one method, run down the columns or along the rows.

Each makes a first choice among candidates, and a ratio test then settles the second. The rules see only that.

>>> from tableau_tui import load_problem
>>> from tableau_tui.simplex.starts import two_phase
>>> side = side_of(two_phase(load_problem("first-pivots")))
>>> list(side.candidates()), side.least("x1"), side.ratio("x1", "x4")
(['x1', 'x2'], ['x4'], 2)
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Rational

from tableau_tui.lp.problem import ONE, ZERO
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.moves import Move, Pivot
from tableau_tui.simplex.state import State
from tableau_tui.simplex.tableau import Tableau


@dataclass(frozen=True)
class Primal:
    """First an improving variable to enter, then the basic variable that it drives to 0."""

    state: State

    def candidates(self) -> Mapping[str, int]:
        """In column order, each with a rank: the better its rate, the higher."""
        return self.state.tableau.gains

    def rate(self, first: str) -> tuple[Rational, Rational]:
        """What a candidate gains for each unit of the step: the multiple of M, and the rest."""
        tableau = self.state.tableau
        up = 1 if tableau.sense == "max" else -1
        return up * tableau.penalty_cost(first), up * tableau.plain_cost(first)

    def edge_squared(self, first: str) -> Rational:
        """The squared length of one unit of the step, over all variables."""
        return self.state.tableau.column_squared(first) + 1

    def least(self, first: str) -> list[str]:
        """The variables that tie for the least ratio. None of them, if nothing limits the step."""
        tableau = self.state.tableau
        return [tableau.basis[row] for row in tableau.least_ratio_rows(first)]

    def entry(self, first: str, second: str) -> Rational:
        return self.state.tableau.entry(self.state.tableau.row_of(second), first)

    def ratio(self, first: str, second: str) -> Rational:
        return self.state.tableau.ratio(self.state.tableau.row_of(second), first)

    def pivot(self, first: str, second: str) -> Pivot:
        return Pivot(first, second)

    def move(self, first: str, second: str) -> Move:
        """The move that these two choices call for."""
        return Pivot(first, second)

    @property
    def anchors(self) -> Sequence[str]:
        """The variables whose columns the lexicographic rule compares. Under perturbation they take ε, ε², ..."""
        return self.state.phase.first_basis

    def share(self, anchor: str, second: str) -> Rational:
        """The coefficient of a perturbed variable's power of ε in the numerator of a ratio."""
        return self.entry(anchor, second)


@dataclass(frozen=True)
class Bounded(Primal):
    """The primal method with upper bounds, and so with a three-way ratio test.

    The step ends when a basic variable falls to 0, when one rises to its upper bound, or when the entering variable
    reaches its own. In that last case the entering variable is the second choice too.
    """

    def stops_at_upper(self, first: str, second: str) -> bool:
        return self.state.form.upper(second) is not None and self.state.tableau.edge_rate(first, second) > 0

    def limits(self, first: str) -> dict[str, Rational]:
        """The ratio of each variable that limits the step: the rows from the top, and then the entering variable."""
        names = (*self.state.tableau.basis, first)
        return {
            name: self.ratio(first, name)
            for name in names
            if self.entry(first, name) > 0 or self.stops_at_upper(first, name)
        }

    def least(self, first: str) -> list[str]:
        limits = self.limits(first)
        least = min(limits.values(), default=None)
        return [name for name, ratio in limits.items() if ratio == least]

    def entry(self, first: str, second: str) -> Rational:
        return -ONE if second == first else super().entry(first, second)

    def ratio(self, first: str, second: str) -> Rational:
        entry, upper = self.entry(first, second), self.state.form.upper(second)
        return (self.state.tableau.value(second) - (upper if upper is not None and entry < 0 else ZERO)) / entry

    def move(self, first: str, second: str) -> Move:
        if second == first:
            return Flip(first)
        return LeaveAtUpper(first, second) if self.stops_at_upper(first, second) else Pivot(first, second)

    def share(self, anchor: str, second: str) -> Rational:
        tableau, bounds = self.state.tableau, self.state.form.bounds
        assert bounds
        if not tableau.is_basic(second):
            return ZERO
        row = tableau.row_of(second)
        return (
            tableau.entry(row, anchor) if anchor in tableau.columns else -tableau.entry(row, bounds.complements[anchor])
        )


@dataclass(frozen=True)
class Dual:
    """First a negative basic variable to leave, then the variable whose reduced cost that drives to 0."""

    state: State

    def candidates(self) -> Mapping[str, int]:
        tableau = self.state.tableau
        negative = sorted(tableau.negative, key=tableau.index)
        ranks = {value: rank for rank, value in enumerate(sorted(set(map(tableau.value, negative)), reverse=True))}
        return {name: ranks[tableau.value(name)] for name in negative}

    def rate(self, first: str) -> tuple[Rational, Rational]:
        return ZERO, -self.state.tableau.value(first)

    def edge_squared(self, first: str) -> Rational:
        return self.state.tableau.row_squared(self.state.tableau.row_of(first)) + 1

    def least(self, first: str) -> list[str]:
        return self.state.tableau.least_ratio_columns(self.state.tableau.row_of(first))

    def entry(self, first: str, second: str) -> Rational:
        return self.state.tableau.entry(self.state.tableau.row_of(first), second)

    def ratio(self, first: str, second: str) -> Rational:
        return abs(self.state.tableau.plain_cost(second) / self.entry(first, second))

    def pivot(self, first: str, second: str) -> Pivot:
        return Pivot(second, first)

    @property
    def anchors(self) -> Sequence[str]:
        if self.state.phase.gomory_order:
            return self.state.form.structural
        basic = set(self.state.phase.first_basis)
        return [name for name in self.state.tableau.columns if name not in basic]

    def share(self, anchor: str, second: str) -> Rational:
        rate = self.state.tableau.edge_rate(second, anchor)
        return -rate if self.state.phase.gomory_order else rate


Side = Primal | Dual


def primal_side(state: State) -> Primal:
    return Bounded(state) if state.phase.form.bounds else Primal(state)


def bland_pivot(tableau: Tableau, entering: str) -> Pivot | None:
    """The primal pivot in a column, with a tie going to the first variable. None if nothing limits the step."""
    tied = [tableau.basis[row] for row in tableau.least_ratio_rows(entering)]
    return Pivot(entering, min(tied, key=tableau.index)) if tied else None


def chosen_move(state: State, entering: str, leaving: str | None) -> Move | None:
    """The move that a chosen cell stands for. A column alone stands for a flip, if it has an upper bound."""
    if state.tableau.is_basic(entering):
        return None
    if leaving is None:
        return None if state.form.upper(entering) is None else Flip(entering)
    return Pivot(entering, leaving) if state.handing_over else primal_side(state).move(entering, leaving)


def side_of(state: State) -> Side:
    """The method that applies: dual if the phase allows it, no column improves and a variable is negative."""
    tableau = state.tableau
    return Dual(state) if state.phase.dual and not tableau.feasible and not tableau.gains else primal_side(state)
