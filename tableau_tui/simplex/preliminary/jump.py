"""A step straight to the tableau of a basis, which leaves out the pivots on the way."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tableau_tui.errors import suggestion
from tableau_tui.simplex.moves import Move, RefusedMove
from tableau_tui.simplex.preliminary.crossover import reaching_basis
from tableau_tui.simplex.state import State
from tableau_tui.simplex.stepwise import completed


@dataclass(frozen=True, slots=True)
class Jump(Move):
    """It keeps the basis, and so can be made again without whatever found that."""

    basis: tuple[str, ...]
    reached: State | None = field(default=None, compare=False, repr=False)
    """The state that it leads to, if whatever found the basis has made that already."""

    restarts_path = True

    def make(self, state: State) -> State:
        if why := why_no_jump(state):
            raise RefusedMove(f"there is no jump {why}", hint="Go on by pivots.")
        if self.reached and self.reached.problem is state.problem:
            return self.reached
        columns = set(state.form.columns)
        for name in self.basis:
            if name not in columns:
                hint = suggestion(name, state.form.columns, "columns")
                raise RefusedMove(f"the basis names {name}, which is no column", hint=hint)
        return completed(reaching_basis(state.form, self.basis))

    def renamed(self, names: Mapping[str, str]) -> Move:
        return Jump(tuple(names[name] for name in self.basis))


def why_no_jump(state: State) -> str | None:
    if state.form.bounds:
        return "in the bounded-variable method"
    return "once the search for an integer point has begun" if state.phase.search else None
