"""The move of a lesson's step that only says or shows something."""

from dataclasses import dataclass, replace

from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.state import State


@dataclass(frozen=True, slots=True)
class Remark(Move):
    """Keep the tableau as it is. The state gets a copy of its phase, so the step is no repeat of the one before."""

    before_tableau = True

    def make(self, state: State) -> State:
        return replace(state, phase=replace(state.phase))
