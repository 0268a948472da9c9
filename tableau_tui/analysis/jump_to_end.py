"""The jump from a tableau to the last one of the simplex method."""

from tableau_tui.simplex.history import History
from tableau_tui.simplex.moves import EndPhaseOne, Pivot
from tableau_tui.simplex.preliminary.crossover import reaching_basis
from tableau_tui.simplex.preliminary.jump import Jump
from tableau_tui.simplex.preliminary.methods import has_highspy
from tableau_tui.simplex.run import ByRule, Plan
from tableau_tui.simplex.state import State
from tableau_tui.simplex.stepwise import Stepwise


def finding_jump(state: State, plan: Plan) -> Stepwise[tuple[Jump, int]]:
    """The jump, and the exact pivots that it took to find. In an integer program it solves the relaxation.

    The fast method finds the basis if highspy is there. Pivots that are not kept do whatever is left. Where no point
    is feasible, the rule may need a few more after the jump to show that.
    """
    pivots = 0
    if has_highspy():
        from tableau_tui.fast.linear import solving_linear

        found = yield from solving_linear(state.problem)
        basis, pivots = found.columns_in(state.form), found.pivots
    else:
        basis = _own_basis(state)
    reached = yield from reaching_basis(state.form, basis)
    history = History(reached, keep_steps=False)
    by_rule = ByRule(history, Plan(rule=plan.rule, ties=plan.ties, seed=plan.seed))
    while isinstance(by_rule.advice, Pivot | EndPhaseOne):
        by_rule.step()
        yield None
    if history.here.pivots:
        basis = _own_basis(history.state)
        reached = yield from reaching_basis(state.form, basis)
    return Jump(basis, reached), pivots + history.here.pivots


def _own_basis(state: State) -> tuple[str, ...]:
    return tuple(name for name in state.tableau.basis if name not in state.phase.artificials)
