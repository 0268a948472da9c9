"""A change at the optimum ends where solving afresh does."""

from collections import Counter
from random import Random

import pytest
from sympy import Rational

from tableau_tui.formats.text.what_if import read_change, write_change
from tableau_tui.lp.problem import Row
from tableau_tui.present.look import Look
from tableau_tui.present.worked_solution import worked_solution
from tableau_tui.render.terminal.plain_text import text_lines
from tableau_tui.simplex.changes.what_if import AddRow, AddVariable, ChangeCost, ChangeRhs
from tableau_tui.simplex.run import Plan, finish, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.command import solve_json, solve_text
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


def a_change(random, problem):
    def number():
        return Rational(random.choice((-3, -1, 1, 2, 5)), random.choice((1, 1, 2)))

    name, rows = random.choice(problem.names), [row.name for row in problem.rows]
    row = Row(
        "", {each: number() for each in {name: 0, problem.names[0]: 0}}, random.choice(("<=", ">=", "=")), number()
    )
    changes = [ChangeCost(name, number()), AddRow(row)]
    changes.append(AddVariable(f"new {len(problem.names)}", number(), {each: number() for each in rows[:3]}))
    return random.choice([*changes, ChangeRhs(random.choice(rows), number())] if rows else changes)


def test_it_agrees_with_highs_on_the_changed_problem():
    seen = Counter()
    for seed in range(150):
        random, plan = Random(seed), Plan(start=list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)])
        run = solve(random_problem(seed), plan)
        for _ in range(3):
            if run.outcome.status != "optimal":
                break
            change, basis = a_change(random, run.state.problem), run.state.tableau.basis
            assert read_change(write_change(change)) == change
            expected = second_opinion(change.changed(run.state))
            run.history.play(change)
            assert plan.start == "big-m" or run.history.state.tableau.basis[: len(basis)] == basis
            run = finish(run.history, plan)
            assert run.outcome.status == expected.status, seed
            assert float(getattr(run.outcome, "objective", 0)) == pytest.approx(expected.objective or 0, abs=1e-6)
            seen[type(change), expected.status] += 1
        assert seed > 60 or "Answer" in "".join(text_lines(worked_solution(run, plan.strategy, Look(), steps=True)))
    assert len(seen) == 8


def test_from_the_command_line():
    assert solve_json(WYNDOR, "--what-if", "rhs c2 = 20", "--what-if", "cost x1 = 9").json["objective"] == "51"
    said = solve_text(WYNDOR, "--what-if", "row x1 + x2 <= 7", "--steps").prose
    assert "x6 = -1, so the basis is infeasible, and the dual simplex method goes on" in said and "z = 33" in said


@pytest.mark.parametrize(
    ("change", "cause"),
    [("cost y = 1", "no variable called y"), ("variable x3: cost = 1", "x3 is in use"), ("price", "not a change")],
)
def test_a_bad_change_is_refused(change, cause):
    ran = solve_text(WYNDOR, "--what-if", change)
    assert ran.status == 2 and cause in ran.err
