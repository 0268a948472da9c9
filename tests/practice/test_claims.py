"""Under Big-M, a pivot is said to exist only where the tableau has one."""

from collections import Counter

from tableau_tui.lp.outcomes import Infeasible
from tableau_tui.practice.questions.decisions import NEITHER, status_question
from tableau_tui.present.solution import departure
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.sides import side_of
from tests.support.problems import random_problem


def test_a_pivot_that_is_asked_for_improves_and_has_a_row():
    plan, seen = Plan(start="big-m"), Counter()
    for seed in range(300):
        run = solve(random_problem(seed), plan)
        for node in run.last.path():
            state, advice = run.history.state_at(node), run.history.advice(plan.strategy, node)
            tableau, words = state.tableau, Wording(state)
            limited = [n for n in tableau.gains if any(tableau.entry(r, n) > 0 for r in range(len(tableau.basis)))]
            said = departure(words, advice, plan.strategy)
            if " in, " in said.lead:
                assert said.lead.split()[0] in limited, seed
            if tableau.gains and isinstance(advice, Infeasible):  # Practice asks only whether a point is feasible.
                assert not any(tableau.penalty_cost(name) for name in tableau.gains), seed
            else:
                options = status_question(words, side_of(state), advice).options
                assert bool(limited) or not next(each for each in options if each.text == NEITHER).reply.right, seed
            seen[state.feasible, bool(tableau.gains), bool(limited)] += 1
    assert seen[False, True, False], "some tableau has a positive artificial, and only columns with no limit improve"
