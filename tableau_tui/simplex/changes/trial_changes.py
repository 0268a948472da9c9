"""Several what-ifs from one optimum, each followed to its ending, worked out before any is put in a history."""

from collections.abc import Sequence
from dataclasses import dataclass

from tableau_tui.lp.outcomes import Optimal, Outcome
from tableau_tui.simplex.algorithm import propose
from tableau_tui.simplex.changes.what_if import WhatIf
from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.state import State
from tableau_tui.simplex.strategy import Strategy


@dataclass(frozen=True)
class Trial:
    """Moves, each with the strategy that proposed it, and where they end."""

    moves: tuple[tuple[Move, Strategy | None], ...]
    state: State
    outcome: Outcome

    @property
    def optimal(self) -> bool:
        return isinstance(self.outcome, Optimal)


def to_the_end(state: State, strategy: Strategy, before: Sequence[tuple[Move, Strategy | None]] = ()) -> Trial:
    """Follow a strategy from a state, and Bland's rule if a basis comes back."""
    moves, seen = list(before), set()
    while isinstance(advice := propose(state, strategy), Move):
        moves.append((advice, strategy))
        state = advice.make(state)
        if (key := (state.phase.origin, frozenset(state.tableau.basis), state.tableau.columns)) in seen:
            strategy = strategy.escaping()
        seen.add(key)
    return Trial(tuple(moves), state, advice)


def with_changes(trial: Trial, changes: Sequence[WhatIf], strategy: Strategy) -> Trial | None:
    """Make the changes in an order in which each starts from an optimum. None if no such order is found."""
    left = list(changes)
    while left:
        for change in left:
            after = to_the_end(change.make(trial.state), strategy, [*trial.moves, (change, None)])
            if after.optimal or len(left) == 1:
                break
        else:
            return None
        trial = after
        left.remove(change)
    return trial
