"""A step straight to the tableau of a basis, which leaves out the pivots on the way."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from tableau_tui.errors import suggestion
from tableau_tui.simplex.moves import Move, RefusedMove
from tableau_tui.simplex.preliminary.crossover import state_in
from tableau_tui.simplex.state import State


@dataclass(frozen=True, slots=True)
class Jump(Move):
    """It keeps the basis, and so can be made again without whatever found that."""

    basis: tuple[str, ...]

    restarts_path = True

    def make(self, state: State) -> State:
        if why := why_no_jump(state):
            raise RefusedMove(f"there is no jump {why}", hint="Go on by pivots.")
        columns = set(state.form.columns)
        for name in self.basis:
            if name not in columns:
                hint = suggestion(name, state.form.columns, "columns")
                raise RefusedMove(f"the basis names {name}, which is no column", hint=hint)
        return _after_jump(state, self.basis)

    def renamed(self, names: Mapping[str, str]) -> Move:
        return Jump(tuple(names[name] for name in self.basis))


def why_no_jump(state: State) -> str | None:
    if state.form.bounds:
        return "in the bounded-variable method"
    return "once the search for an integer point has begun" if state.phase.search else None


@lru_cache(maxsize=1)
def _after_jump(state: State, basis: Sequence[str]) -> State:
    """The last one is kept, since a jump is tried before it is played."""
    return state_in(state.form, basis)
