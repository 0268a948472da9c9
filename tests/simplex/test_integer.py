"""Both integer methods against brute force."""

from collections import Counter
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from sympy import Rational

from tableau_tui import read_problem
from tableau_tui.lp.outcomes import optimum
from tableau_tui.lp.problem import ONE, Row, Variable
from tableau_tui.present.look import STYLES, VIEWS, Look
from tableau_tui.present.worked_solution import worked_solution
from tableau_tui.render.terminal.plain_text import text_lines
from tableau_tui.simplex.integer.branch_and_cut import INTEGER_METHODS, Cut
from tableau_tui.simplex.integer.review import review
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.command import solve_json, solve_text
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

BOX = range(-3, 5)
BOOK = "max 5x1 + 8x2\nx1 + x2 <= 6\n5x1 + 9x2 <= 45\nx1, x2 integer"


def boxed(seed, *, pure):
    """An awkward problem, or a knapsack-like one, whose integer variables are held in a box by rows."""
    random = Random(seed)
    problem = random_problem(seed, size=3)
    if seed % 2:
        sums = [" + ".join(f"{random.randint(-3, 9)} x{j}" for j in (1, 2, 3)) for _ in range(4)]
        rows = [f"{terms} <= {random.randint(5, 30)}" for terms in sums[1:]]
        problem = read_problem("\n".join([f"max {sums[0]}", *rows]).replace("+ -", "- "))
    variables = tuple(replace(v, integer=pure or at % 2 == 0) for at, v in enumerate(problem.variables))
    box = [Row(f"b{v.name}", {v.name: ONE}, "<=", Rational(BOX[-1]), Rational(BOX[0])) for v in variables if v.integer]
    return replace(problem, variables=variables, rows=(*problem.rows, *box))


def within(limited, value):
    return (limited.lower is None or value >= limited.lower) and (limited.upper is None or value <= limited.upper)


def holds(row, point):
    return within(row, sum(entry * point[name] for name, entry in row.coefficients.items()))


def integer_points(problem):
    ranges = [[value for value in BOX if within(v, value)] for v in problem.variables if v.integer]
    return [dict(zip(problem.integers, values, strict=True)) for values in product(*ranges)]


def plan(seed, method):
    return Plan(
        rule=list(RULES)[seed % len(RULES)],
        start=list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)],
        integer_method=method,
    )


@pytest.mark.parametrize("method", INTEGER_METHODS)
def test_pure_problems(method):
    seen = Counter()
    for seed in range(120):
        problem = boxed(seed, pure=True)
        points = [point for point in integer_points(problem) if all(holds(row, point) for row in problem.rows)]
        values = [problem.constant + sum(c * point[n] for n, c in problem.objective.items()) for point in points]
        run = solve(problem, plan(seed, method))
        assert run.outcome.status == ("optimal" if points else "infeasible"), seed
        assert optimum(run.outcome)[0] == (max if problem.sense == "max" else min)(values, default=None), seed
        for node in run.last.path():
            if isinstance(node.move, Cut):
                cut = node.phase.form.problem.rows[-1]
                assert not holds(cut, run.history.state_at(node.parent).point) and all(holds(cut, p) for p in points)
        search = review(run.state)
        seen.update({run.outcome.status, "cut" * bool(search.cuts), "branched" * (len(search.nodes) > 1)})
        assert method != "gomory" or not seed % 2 or len(search.nodes) == 1, "cuts alone finish a small pure problem"
    assert seen["infeasible"] > 5 and seen["cut" if method == "gomory" else "branched"] > 30


def test_mixed_problems():
    for seed in range(40):
        problem, opinions = boxed(seed, pure=False), []
        for point in integer_points(problem):
            fixed = [Variable(v.name, *[Rational(point[v.name])] * 2) if v.integer else v for v in problem.variables]
            opinions.append(second_opinion(replace(problem, variables=tuple(fixed))))
        status = next((s for s in ("unbounded", "optimal") if any(o.status == s for o in opinions)), "infeasible")
        for method in INTEGER_METHODS:
            outcome = solve(problem, plan(seed, method)).outcome
            assert outcome.status == status, seed
            if status == "optimal":
                best = (max if problem.sense == "max" else min)(o.objective for o in opinions if o.status == status)
                assert float(outcome.objective) == pytest.approx(best, abs=1e-6)


def test_every_search_can_be_told():
    for seed in range(40):
        how, look = (
            plan(seed, INTEGER_METHODS[seed // 2 % 2]),
            Look(list(VIEWS)[seed % len(VIEWS)], list(STYLES)[seed % 5]),
        )
        run = solve(boxed(seed, pure=seed % 3 > 0), how)
        text = "".join(text_lines(worked_solution(run, how.strategy, replace(look, picture=seed < 10), steps=True)))
        assert f"{run.outcome.status.capitalize()}." in text.rpartition("Answer")[2]


def test_the_json_has_the_search_and_no_certificate():
    found = solve_json(BOOK).json
    assert (found["objective"], found["solution"], found["certificate"]) == ("40", {"x1": "0", "x2": "5"}, None)
    assert found["integer"]["bound"] == "40" and solve_json(BOOK, "--relax").json["objective"] == "165/4"


def test_a_cap_stops_with_the_best_point_and_the_bound():
    ran = solve_json(BOOK, "--max-nodes", "4")
    assert (ran.status, ran.json["status"], ran.json["objective"]) == (1, "stopped", None)
    assert ran.json["integer"]["best"] == {"objective": "39", "solution": {"x1": "3", "x2": "3"}}
    assert ran.json["integer"]["bound"] == "41"
    assert solve_json(BOOK, "--integer-method", "gomory", "--max-cuts", "0").json["integer"]["bound"] == "41"


def test_a_cut_is_derived_and_written_in_the_authors_variables():
    said = solve_text(BOOK, "--integer-method", "gomory", "--steps").prose
    assert "The row says x2 - 5/4 x3 + 1/4 x4 = 15/4" in said and "3/4 x3 + 1/4 x4 >= 3/4" in said
    assert "that is 2x1 + 3x2 <= 15" in said


@pytest.mark.parametrize(
    ("rows", "status"),
    [("2x - 3y <= 1", "unbounded"), ("3y >= 1\n3y <= 2", "infeasible"), ("2x - 2y = 1", "stopped")],
)
def test_an_unbounded_relaxation_needs_an_integer_point(rows, status):
    found = solve_json(f"max x + 0y\n{rows}\nx, y integer", "--max-nodes", "60").json
    assert found["status"] == status and ("ray" in found["integer"]) == (status == "unbounded")


def test_a_deep_search_keeps_its_tableaux_small_and_names_its_cap():
    gap = "max x + y\n2x - 2y = 1\nx, y integer"
    run = solve(read_problem(gap), Plan(max_nodes=300))
    assert review(run.state).here.depth > 100 and len(run.state.tableau.basis) < 30
    assert "the cap that --max-nodes sets" in solve_text(gap, "--max-nodes", "5").prose
    assert solve_json(gap, "--integer-method", "gomory").json["status"] == "infeasible"
