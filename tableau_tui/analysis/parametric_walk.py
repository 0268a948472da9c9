"""The order in which the parametric method is shown: up from the first optimum, and then down from it."""

from tableau_tui.analysis.parametric import first_optimum
from tableau_tui.lp.outcomes import Infeasible, Optimal, Outcome, Unbounded
from tableau_tui.simplex.changes.parametric import SetParameter, is_ready, move_towards, parameter_of
from tableau_tui.simplex.history import History
from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.state import State


def _optima(history: History) -> list[State]:
    """The optimal states on the way to the present step."""
    states = map(history.state_at, history.here.path())
    return [state for state in states if state.optimal and is_ready(state)]


def parametric_move(history: History, advice: Move | Outcome) -> Move | None:
    """The move that goes on to other values of the parameter, where the simplex method has ended at one."""
    state = history.state
    if not state.problem.parameter or state.problem.integers:
        return None
    if isinstance(advice, Infeasible | Unbounded):
        found = None if _optima(history) else first_optimum(state.problem)
        return SetParameter(parameter_of(found).value) if found else None
    if not isinstance(advice, Optimal):
        return None
    if not is_ready(state):
        return SetParameter(parameter_of(state).value)
    optima = _optima(history)
    if any(move_towards(earlier, 1) is None for earlier in optima[:-1]):
        return move_towards(state, -1)
    if upward := move_towards(state, 1):
        return upward
    start = parameter_of(optima[0]).value
    if start >= parameter_of(state).value:
        return move_towards(state, -1)
    return move_towards(optima[0], -1) and SetParameter(start)
