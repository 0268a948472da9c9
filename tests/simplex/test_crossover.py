"""Whatever columns a method suggests, the simplex method ends rightly from them."""

from collections import Counter
from random import Random

from tableau_tui import read_problem
from tableau_tui.lp.checker import check
from tableau_tui.lp.standard_form import standard_form
from tableau_tui.simplex.algorithm import propose
from tableau_tui.simplex.moves import Move, apply
from tableau_tui.simplex.preliminary.crossover import state_with
from tableau_tui.simplex.run import Plan, solve
from tests.support.problems import random_problem


def test_any_suggestion_leads_to_the_right_answer():
    seen = Counter()
    for seed in range(150):
        problem, random = random_problem(seed), Random(seed)
        form = standard_form(problem)
        state = state_with(problem, random.sample(form.columns, random.randint(0, len(form.columns))))
        seen[state.phase.kind, state.phase.dual] += 1
        seen["dropped"] += len(state.form.equations) < len(form.equations)
        strategy = Plan(rule=random.choice(["bland", "lexicographic"])).strategy
        while isinstance(advice := propose(state, strategy), Move):
            state = apply(state, advice).after
        check(problem, advice)
        assert advice.status == solve(problem).outcome.status
    assert len(seen) == 5
    assert min(seen.values()) >= 5


def test_a_slack_that_is_suggested_keeps_its_row():
    problem = read_problem("max x + y\nx + y <= 5\nx <= 1\ny <= 2")
    assert state_with(problem, ["x", "y", "s1"]).tableau.basis == ("s1", "x", "y")
