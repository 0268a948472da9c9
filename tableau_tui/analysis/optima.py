"""Find another optimal point, or show that there is none.

The optimal points are the feasible ones at which every variable with a nonzero reduced cost is 0. A zero reduced cost
alone settles nothing: at a degenerate optimum its variable may be unable to rise, and the two halves of a free variable
can rise together without moving the point. So the simplex method is run on that face, to find a way off the point.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

from tableau_tui.lp.problem import ONE, Linear
from tableau_tui.lp.standard_form import Objective
from tableau_tui.simplex.bounded.as_rows import bounds_as_rows
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.sides import bland_pivot
from tableau_tui.simplex.state import State
from tableau_tui.simplex.tableau import Tableau


@dataclass(frozen=True)
class Alternative:
    point: Linear
    """Another optimal point, in the author's variables."""
    pivots: tuple[Pivot, ...]
    """They lead to it, or to the tableau from which `endless` does."""
    endless: str | None = None
    """A variable that can rise for ever through optimal points. `point` has it at 1."""


def level_columns(state: State) -> list[str]:
    """The problem's own nonbasic variables whose reduced cost is 0."""
    tableau = state.tableau
    return [name for name in tableau.nonbasic if name not in state.phase.artificials and not tableau.reduced_cost(name)]


@lru_cache(maxsize=4)
def alternative(state: State) -> Alternative | None:
    """Another optimal point, if this optimal state's is not the only one."""
    if state.form.bounds:  # Its pivots would be those of another tableau, so none are given.
        other = alternative(bounds_as_rows(state))
        return other and replace(other, pivots=())
    level = set(level_columns(state))
    if not level:
        return None
    face = state.tableau.without(set(state.tableau.nonbasic) - level)
    halves = state.form.free_halves.values()
    split = {name for parts in halves for name in parts}
    goals = [Objective("max", dict.fromkeys(level - split, ONE))]
    goals += [Objective(sense, parts) for parts in halves if level >= set(parts) for sense in ("max", "min")]
    return next(filter(None, (_first_gain(state, face.priced(goal)) for goal in goals)), None)


def _first_gain(state: State, tableau: Tableau) -> Alternative | None:
    """Bland's rule, up to the first pivot that gains anything."""
    pivots: list[Pivot] = []
    while tableau.gains:
        entering = next(iter(tableau.gains))
        if not (pivot := bland_pivot(tableau, entering)):
            along = {name: tableau.value(name) + tableau.edge_rate(entering, name) for name in state.form.structural}
            return Alternative(state.form.point(along.__getitem__), tuple(pivots), entering)
        pivots.append(pivot)
        tableau = tableau.pivot(entering, pivot.leaving)
        if tableau.plain_objective:
            return Alternative(state.form.point(tableau.value), tuple(pivots))
    return None
