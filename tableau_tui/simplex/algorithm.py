"""The simplex method: given a state, the next move or the ending."""

from tableau_tui.lp.outcomes import Outcome, Proved, Stopped
from tableau_tui.simplex import proofs, rules
from tableau_tui.simplex.integer import branch_and_cut
from tableau_tui.simplex.moves import EndPhaseOne, Move, Pivot, pivot_out
from tableau_tui.simplex.preliminary.moves import next_move
from tableau_tui.simplex.sides import Dual, Primal, side_of
from tableau_tui.simplex.state import PhaseKind, State
from tableau_tui.simplex.strategy import Strategy


def propose(state: State, strategy: Strategy) -> Move | Outcome:
    advice = propose_linear(state, strategy)
    return (
        branch_and_cut.advise(state, strategy, advice)
        if isinstance(advice, Proved) and state.problem.integers
        else advice
    )


def propose_linear(state: State, strategy: Strategy) -> Move | Proved | Stopped:
    """The next move or the ending of the linear relaxation, with no branch or cut."""
    if state.phase.preliminary:
        return next_move(state.phase.preliminary)
    if (bounds := state.phase.form.bounds) and bounds.conflict:
        return proofs.conflicting_limits(state, bounds.conflict)
    side = side_of(state)
    if isinstance(side, Dual):
        leaving = rules.first_choice(side, strategy)
        entering = rules.second_choice(side, leaving, strategy)
        return Pivot(entering, leaving) if entering else proofs.infeasible_row(state, leaving)
    if not state.tableau.feasible:
        return auxiliary_pivot(state, strategy) or Stopped("off-course")
    if state.handing_over:
        return pivot_out(state) or EndPhaseOne()
    if not state.tableau.gains:
        return proofs.optimal(state) if state.feasible else proofs.infeasible(state)
    return _primal_pivot(side, strategy)


def _primal_pivot(side: Primal, strategy: Strategy) -> Move | Proved:
    state = side.state
    entering = rules.first_choice(side, strategy)
    leaving = rules.second_choice(side, entering, strategy)
    if state.phase.kind is PhaseKind.BIG_M and not state.feasible and (leaving is None or strategy.after_cycle):
        # A ray proves nothing until a feasible point is known, so only pivots that lower the artificials will do.
        if not (useful := [name for name in side.candidates() if side.rate(name)[0]]):
            return proofs.infeasible(state)
        entering = rules.first_choice(side, strategy, useful)
        leaving = rules.second_choice(side, entering, strategy)
    return side.move(entering, leaving) if leaving else proofs.unbounded(state, entering)


def auxiliary_pivot(state: State, strategy: Strategy) -> Pivot | None:
    """The auxiliary problem's first pivot, in which x0 takes the most negative row. None at any other basis."""
    phase, tableau = state.phase, state.tableau
    if phase.kind is not PhaseKind.AUXILIARY or set(tableau.basis) != set(phase.first_basis):
        return None
    [x0] = phase.artificials
    lowest = min(map(tableau.value, tableau.basis))
    tied = [name for name in tableau.basis if tableau.value(name) == lowest]
    return Pivot(x0, rules.break_tie(Primal(state), x0, tied, strategy))
