"""The fast method agrees with the default one, whatever basis is suggested to it."""

import sys
from dataclasses import replace
from random import Random

import pytest
from sympy import Rational

from tableau_tui import read_problem
from tableau_tui.analysis.jump_to_end import finding_jump
from tableau_tui.analysis.optima import alternative
from tableau_tui.fast.linear import solve_linear
from tableau_tui.fast.model import SuggestedBasis
from tableau_tui.fast.revised_simplex import RevisedSimplex
from tableau_tui.lp.checker import check
from tableau_tui.lp.outcomes import Optimal, Stopped, optimum
from tableau_tui.lp.problem import ONE, Problem, Row, Variable
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Plan, finish, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tableau_tui.simplex.stepwise import completed
from tests.support.examples import klee_minty
from tests.support.problems import random_problem


def liar(seed):
    """It suggests any variables at all: too few or too many, dependent or repeated."""
    random = Random(seed)

    def suggest(model):
        every = range(len(model.columns))
        basic = random.choices(every, k=random.randint(0, len(model.row_scales) + 2))
        broken = {each: random.choice((-2, -1, 1, 3)) for each in basic[: random.randint(0, 3)]}
        return SuggestedBasis(basic, frozenset(random.choices(every, k=3)), random.choice(every), broken)

    return suggest


def assert_agrees(problem, *found):
    run = solve(problem, keep_steps=False)
    for each in found:
        check(problem, each.outcome)
        assert (each.outcome.status, optimum(each.outcome)[0]) == (run.outcome.status, optimum(run.outcome)[0])
        assert not each.only_optimum or alternative(run.state) is None
    return run.outcome.status


def test_awkward_problems_from_highs_and_from_a_liar(capfd):
    statuses = set()
    for seed in range(200):
        problem = random_problem(seed, size=5)
        statuses.add(assert_agrees(problem, solve_linear(problem), solve_linear(problem, suggest=liar(seed))))
    assert statuses == {"optimal", "infeasible", "unbounded"}
    assert capfd.readouterr() == ("", "")


def test_numbers_that_no_float_holds(capfd):
    for seed in range(40):
        problem, random = random_problem(seed), Random(seed)

        def stretched(values, random=random):
            return {name: each * Rational(10) ** random.choice((0, 0, 25, -25, 400, -400)) for name, each in values}

        rows = [
            replace(row, coefficients=stretched(row.coefficients.items()), far=None, **stretched([("rhs", row.rhs)]))
            for row in problem.rows
        ]
        problem = replace(problem, rows=tuple(rows), objective=stretched(problem.objective.items()))
        assert_agrees(problem, solve_linear(problem))
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("size", [6, 14])
def test_a_hilbert_problem_ends_at_its_only_optimum(size):
    names = [f"x{j}" for j in range(size)]
    matrix = [{name: Rational(1, i + j + 1) for j, name in enumerate(names)} for i in range(size)]
    rows = tuple(Row(f"c{i}", row, "<=", sum(row.values())) for i, row in enumerate(matrix))
    costs = {name: row.rhs for name, row in zip(names, rows, strict=True)}
    found = solve_linear(Problem("max", costs, tuple(map(Variable, names)), rows))
    assert found.outcome.solution == dict.fromkeys(names, 1) and found.only_optimum
    assert found.pivots > 0 or size < 10


@pytest.mark.parametrize("size", [15, 40])
def test_a_klee_minty_cube_takes_few_pivots(size):
    found = solve_linear(read_problem(klee_minty(size)), max_pivots=size)
    assert found.outcome.objective == 100 ** (size - 1)


def test_blands_rule_takes_over_in_a_cycle(monkeypatch):
    beale = "max 10a - 57b - 9c - 24d\n.5a - 5.5b - 2.5c + 9d <= 0\n.5a - 1.5b - .5c + d <= 0\na + 0b <= 1"
    # With these lengths the greedy choice is Dantzig's in the rows as they are written, and that cycles here.
    monkeypatch.setattr(RevisedSimplex, "_log_length", lambda self, variable: -(variable in (4, 5)))
    found = solve_linear(read_problem(beale), 50, lambda model: SuggestedBasis())
    assert found.outcome.objective == 1 and found.pivots > 6


@pytest.mark.parametrize(
    "problem",
    [
        Problem("max", {}, (), (), ONE),
        Problem("max", {}, (), (Row("c", {}, ">=", ONE),)),
        Problem("min", {"x": ONE}, (Variable("x", None),), ()),
        Problem("min", {"x": ONE}, (Variable("x", ONE, -ONE),), (Row("c", {"x": ONE}, "<=", ONE),)),
    ],
)
def test_problems_with_nothing_in_them(problem):
    assert_agrees(problem, solve_linear(problem))


def test_rows_that_are_infeasible_only_together_need_no_pivot():
    problem = read_problem("max x\nx + y + z <= 2\n1000x >= 1000\ny - z >= 1\nz >= 1/1000\nx - y <= 5")
    found = solve_linear(problem)
    assert (found.outcome.status, found.pivots) == ("infeasible", 0)


def test_the_cap_on_pivots():
    problem = read_problem("max x + y\nx <= 1\ny <= 1")
    ended = [solve_linear(problem, cap, lambda model: SuggestedBasis()) for cap in (1, 2)]
    assert ended[0].outcome == Stopped("limit") and ended[1].outcome.objective == 2


@pytest.mark.parametrize("has_highspy", [True, False])
def test_a_jump_lands_on_the_last_tableau_from_every_start(has_highspy, monkeypatch):
    if not has_highspy:
        monkeypatch.setitem(sys.modules, "highspy", None)
    for seed in range(80):
        problem, plan = random_problem(seed), Plan(start=list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)])
        history, expected = History(plan.first_state(problem)), solve_linear(problem).outcome
        jump, _ = completed(finding_jump(history.state, plan))
        history.play(jump)
        run = finish(history, plan)
        assert (run.outcome.status, optimum(run.outcome)[0]) == (expected.status, optimum(expected)[0])
        assert run.last.number == 1 or expected.status == "infeasible"
        if has_highspy and isinstance(expected, Optimal) and all(v.lower is not None for v in problem.variables):
            assert run.outcome.solution == expected.solution
