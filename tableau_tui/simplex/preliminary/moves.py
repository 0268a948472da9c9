"""The two moves of every method that works before the first pivot."""

from dataclasses import dataclass

from tableau_tui.simplex.moves import Move, RefusedMove
from tableau_tui.simplex.preliminary.crossover import state_with
from tableau_tui.simplex.preliminary.protocol import Preliminary
from tableau_tui.simplex.state import State


def _preliminary(state: State) -> Preliminary:
    if state.phase.preliminary is None:
        raise RefusedMove("this step belongs before the first tableau", hint="From a tableau, go on by pivots.")
    return state.phase.preliminary


@dataclass(frozen=True, slots=True)
class Advance(Move):
    """Make one iteration, or fill one cell."""

    before_tableau = True

    def make(self, state: State) -> State:
        if (preliminary := _preliminary(state)).finished:
            raise RefusedMove("the method has no further step", hint="Its next step is to a basis.")
        return state.with_preliminary(preliminary.advanced())


@dataclass(frozen=True, slots=True)
class CrossOver(Move):
    """Go to the exact tableau of the basis that the method suggests."""

    before_tableau = True
    restarts_path = True

    def make(self, state: State) -> State:
        return state_with(state.problem, _preliminary(state).suggested_columns())


def next_move(preliminary: Preliminary) -> Move:
    return CrossOver() if preliminary.finished else Advance()
