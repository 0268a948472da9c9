"""A run that is wanted only for its answer, made a step at a time."""

from tableau_tui.lp.problem import Problem
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Plan, Run, solving
from tableau_tui.simplex.stepwise import Stepwise


def solving_for_answer(problem: Problem, plan: Plan) -> Stepwise[Run]:
    """The run keeps only its last steps, so its memory does not grow with the pivots."""
    return solving(History(plan.first_state(problem), keep_steps=False), plan)
