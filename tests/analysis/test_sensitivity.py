"""Ranges, checked by making the change and building the same basis afresh."""

from dataclasses import replace
from functools import cache
from itertools import product

import pytest
from sympy import Rational

from tableau_tui import read_problem, solve
from tableau_tui.analysis.sensitivity import sensitivity
from tableau_tui.errors import InputError
from tableau_tui.lp.standard_form import standard_form
from tableau_tui.simplex import run
from tableau_tui.simplex.starts import GENERAL_STARTS, tableau_at
from tests.support.command import solve_json, solve_text
from tests.support.problems import random_problem

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
HAIR, FAR = Rational(1, 10**6), 10**6


def with_cost(problem, name, value):
    return replace(problem, objective={key: cost for key, cost in {**problem.objective, name: value}.items() if cost})


def with_rhs(problem, name, value):
    def moved(row):
        return replace(row, rhs=value, far=None if row.far is None else row.far + value - row.rhs)

    return replace(problem, rows=tuple(moved(row) if row.name == name else row for row in problem.rows))


def stays_optimal(problem, basis, split):
    """A free variable's half may be negative, and a split equality's slack cannot enter."""
    try:
        form, tableau = tableau_at(standard_form(problem, split_equalities=split), basis)
    except InputError:
        return False
    free = {name for each in form.substitutions.values() if len(each.parts) == 2 for name in each.parts}
    equalities = {row.name for row in problem.rows if row.lower == row.upper}
    fixed = {equation.slack for equation in form.equations if equation.row in equalities}
    return set(tableau.negative) <= free and set(tableau.priced(form.objective).gains) <= fixed


a_problem = cache(random_problem)


@cache
def optimum_after(seed, change, name, value):
    """Most ranges are the same from every start, so each changed problem is solved afresh only once."""
    return solve(change(a_problem(seed), name, value)).objective


def optima(start, seeds):
    for seed in range(seeds):
        ended = run.solve(problem := a_problem(seed), run.Plan(start=start))
        if ended.outcome.status == "optimal":
            yield seed, problem, ended.outcome, sensitivity(ended.state)


@pytest.mark.parametrize("start", GENERAL_STARTS)
def test_the_basis_is_optimal_up_to_each_end_and_not_past_it(start):
    split = start in ("auxiliary", "dual")
    ends, variables, rows = set(), set(), set()
    for seed, problem, outcome, found in optima(start, 60):
        basis = found.state.tableau.basis
        variables |= {(each.lower is None, each.upper is None) for each in problem.variables}
        rows |= {(row.relation, row.far is None) for row in problem.rows}
        for change, ranges, rates in ((with_cost, found.costs, outcome.solution), (with_rhs, found.rhs, found.prices)):
            for name, each in ranges.items():
                for end, way in zip(each.ends, (-1, 1), strict=True):
                    inside = each.now + way * FAR if end is None else end
                    changed = change(problem, name, inside)
                    assert way * (inside - each.now) >= 0 and stays_optimal(changed, basis, split), (seed, name)
                    expected = outcome.objective + rates[name] * (inside - each.now)
                    assert optimum_after(seed, change, name, inside) == expected, (seed, name)
                    if end is not None:
                        assert not stays_optimal(change(problem, name, end + way * HAIR), basis, split), (seed, name)
                    ends.add((change, way, end is None, problem.sense, bool(found.degenerate)))
    either = (False, True)
    assert ends == set(product((with_cost, with_rhs), (-1, 1), either, ("max", "min"), either))
    assert (len(variables), len(rows)) == (4, 5)


def test_a_sole_optimal_basis_has_the_same_ranges_from_every_start():
    compared = 0
    for runs in zip(*(optima(start, 200) for start in GENERAL_STARTS), strict=True):
        seed, _, _, first = runs[0]
        tableau = first.state.tableau
        if not first.degenerate and all(map(tableau.plain_cost, tableau.nonbasic)):
            compared += 1
            assert all(found.ranges == first.ranges and not found.degenerate for *_, found in runs), seed
    assert compared > 20


def test_the_textbook_ranges():
    assert solve_json(WYNDOR, "--sensitivity").json["sensitivity"] == {
        "costs": {"x1": ["0", "15/2"], "x2": ["2", None]},
        "rhs": {"c1": ["2", None], "c2": ["6", "18"], "c3": ["12", "24"]},
    }
    prose = solve_text(WYNDOR, "--sensitivity").prose
    assert "c2 0 yes 3/2 12 6 18" in prose and "x3 = 2 + 1/3 δ >= 0, so δ >= -6" in prose
    assert "Degenerate" not in prose and "sensitivity" not in solve_json(WYNDOR).json


def test_a_free_variable_may_cross_zero():
    assert solve(read_problem("max x\nx <= 3\nx free")).sensitivity["rhs"] == {"c1": (None, None)}


@pytest.mark.parametrize("start", GENERAL_STARTS)
def test_dependent_rows_cannot_move_alone(start):
    text = "max x + 2y + t\nx + y = 2\n2x + 2y = 4\nt = 1"
    assert solve(read_problem(text), start=start).sensitivity["rhs"] == {"c1": (2, 2), "c2": (4, 4), "c3": (0, None)}
    assert "c1 or c2 cannot move alone" in solve_text(text, "--sensitivity", "--start", start).prose


def test_a_degenerate_optimum_says_so():
    assert "Degenerate." in solve_text("max x + y\nx <= 1\ny <= 1\nx + y <= 2", "--sensitivity").out


def test_without_an_optimum_there_are_no_ranges():
    assert solve_json("max x\nx >= 1", "--sensitivity").json["sensitivity"] is None
    assert "no optimum" in solve_text("max x\nx >= 1", "--sensitivity").out


def test_an_integer_problem_is_refused():
    ran = solve_text("max x\n2x <= 3\nx integer", "--sensitivity")
    assert ran.status == 2 and "--relax" in ran.err
    assert solve_text("max x\n2x <= 3\nx integer", "--sensitivity", "--relax").status == 0


@pytest.mark.parametrize("name", ["markdown", "latex", "html", "csv"])
def test_every_export_has_the_ranges(name):
    assert "shadow price" in solve_text(WYNDOR, "--sensitivity", "--format", name).out
