"""Big-M, the dual method, the further rules, and other optima."""

from dataclasses import replace

import pytest
from sympy import Rational

from tableau_tui import read_problem
from tableau_tui.analysis.optima import alternative
from tableau_tui.lp.checker import check
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.lp.problem import ONE, ZERO, Row
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.command import solve_json
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

# The dual of Beale's example, on which the dual method cycles as the primal does on his.
BEALE_DUAL = """min 0 y1 + 0 y2 + y3
1/4 y1 + 1/2 y2 >= 3/4
-8y1 - 12y2 >= -20
-y1 - 1/2 y2 + y3 >= 1/2
9y1 + 3y2 >= -6"""


def moves(text, **plan):
    return [str(node.move) for node in solve(read_problem(text), Plan(**plan)).last.path()[1:]]


def test_each_rule_makes_its_own_first_choice():
    # Rates 1, 4, 3, 2; whole gains 1, 2, 3, 200; squared slopes 1/2, 16/65, 9/2, 4/2.
    text = "max x1 + 4x2 + 3x3 + 2x4\nx1 <= 1\n8x2 <= 4\nx3 <= 1\nx4 <= 100"
    firsts = {rule: moves(text, rule=rule)[0] for rule in ("bland", "dantzig", "steepest-edge", "greatest-improvement")}
    assert list(firsts.values()) == ["x1/x5", "x2/x6", "x3/x7", "x4/x8"]
    assert {moves(text, rule="random", seed=seed)[0] for seed in range(20)} == set(firsts.values())
    assert moves(text, rule="random", seed=5) == moves(text, rule="random", seed=5)


def test_m_is_a_symbol_that_no_number_outweighs():
    ran = solve_json("min 1e400 x\nx >= 1\n2x <= 4", "--start", "big-m", "--steps").json
    assert ran["steps"][0]["objective"] == "1*M" and ran["steps"][0]["reduced_costs"][0] == f"-1*M + {10**400}"
    assert ran["solution"] == {"x": "1"}


@pytest.mark.parametrize("rule", RULES)
def test_a_ray_proves_nothing_under_big_m_until_a_point_is_feasible(rule):
    assert solve_json("max x1\n2x2 >= 2\nx2 <= 1/2", "--start", "big-m", "--rule", rule).json["status"] == "infeasible"
    assert solve_json("max x1\n2x2 >= 2", "--start", "big-m", "--rule", rule).json["status"] == "unbounded"


def test_the_dual_method_keeps_its_tableaux_dual_feasible():
    pivots = 0
    for seed in range(150):
        run = solve(random_problem(seed), Plan(start="dual", rule=list(RULES)[seed % len(RULES)]))
        for node in run.last.path():
            if node.phase.dual:
                assert not run.history.state_at(node).tableau.gains
                pivots += isinstance(node.move, Pivot)
    assert pivots > 100


def test_the_dual_method_can_cycle_and_three_rules_do_not():
    assert solve_json(BEALE_DUAL, "--start", "dual", "--on-cycle", "stop").json["status"] == "cycling"
    for rule in ("bland", "lexicographic", "perturbation"):
        assert (
            solve_json(BEALE_DUAL, "--start", "dual", "--on-cycle", "stop", "--rule", rule).json["objective"] == "5/4"
        )


def varies(problem, outcome):
    """Whether HiGHS can move any variable while the objective stays at its optimum."""
    level = Row("level", problem.objective, "=", outcome.objective - problem.constant)
    for name in problem.names:
        for sense in ("max", "min"):
            face = replace(problem, sense=sense, objective={name: ONE}, constant=ZERO, rows=(*problem.rows, level))
            opinion = second_opinion(face)
            if opinion.status == "unbounded" or abs(opinion.objective - float(outcome.solution[name])) > 1e-6:
                return True
    return False


def test_other_optima_are_found_exactly_when_there_are_some():
    verdicts = set()
    for seed in range(200):
        problem = random_problem(seed)
        run = solve(problem, Plan(start=list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)]))
        if isinstance(run.outcome, Optimal):
            other = alternative(run.state)
            assert (other is not None) == varies(problem, run.outcome), seed
            if other:
                assert other.point != run.outcome.solution
                check(problem, replace(run.outcome, solution=other.point))
            verdicts.add(other is None)
    assert verdicts == {True, False}


def test_a_zero_reduced_cost_at_a_degenerate_optimum_is_no_other_optimum():
    run = solve(read_problem("max x1 + 0x2\nx1 <= 1\nx1 + x2 <= 1"))
    assert run.state.tableau.reduced_cost("x2") == Rational(0) and alternative(run.state) is None
