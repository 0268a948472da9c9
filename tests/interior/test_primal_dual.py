"""The interior-point method against the checker, HiGHS and the definition of the central path."""

from collections import Counter
from decimal import ROUND_DOWN, Decimal, localcontext
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest

from tableau_tui import read_problem
from tableau_tui.errors import InputError
from tableau_tui.experiments import families
from tableau_tui.interior.primal_dual import InteriorEnding, begin, central_path
from tableau_tui.lp.checker import check
from tableau_tui.portable_random import PortableRandom
from tableau_tui.simplex.run import Plan, solve
from tests.support.examples import BEALE, POLYGON, REDUNDANT_ROW, klee_minty
from tests.support.highs import second_opinion
from tests.support.problems import random_problem


def run_inside(problem):
    run = solve(problem, Plan(method="interior-point"))
    return run, [node.phase.preliminary for node in run.last.path() if node.phase.preliminary]


@cache
def awkward_runs():
    return [(problem, *run_inside(problem)) for problem in map(random_problem, range(100))]


def squashed_cube(n):
    rows = (f"x{i} - 1/4 x{i - 1} >= 0\nx{i} + 1/4 x{i - 1} <= 1" for i in range(2, n + 1))
    return "\n".join([f"min x{n}", "x1 >= 1/4", "x1 <= 1", *rows])


def test_awkward_problems_end_rightly():
    for problem, run, _ in awkward_runs():
        assert second_opinion(problem).agrees_with(run.outcome), problem
        check(problem, run.outcome)


def test_the_iterates_themselves_tell_the_ending():
    seen = Counter()
    for problem, run, iterates in awkward_runs():
        last, status = iterates[-1], run.outcome.status
        seen[last.verdict] += 1
        assert last.number <= 25
        if status == "optimal":
            assert (last.verdict, run.last.pivots) == (InteriorEnding.OPTIMAL, 0), problem
            assert float(last.objective) == pytest.approx(float(run.outcome.objective), rel=1e-6, abs=1e-6)
            assert last.violation < 1e-6
        elif status == "unbounded":
            assert last.verdict is InteriorEnding.UNBOUNDED
        else:
            assert not last.inside
            assert last.verdict in (InteriorEnding.INFEASIBLE, InteriorEnding.CONTRADICTORY)
        assert run.last.pivots <= 3
    assert len(seen) == 4
    assert min(seen.values()) >= 5


def test_a_point_that_is_said_to_be_inside_is_and_its_gap_bounds_the_optimum():
    on_path = 0
    for problem, run, iterates in awkward_runs():
        for each in filter(lambda each: each.inside, iterates):
            assert each.violation == 0
            assert all(v.lower is None or each.point[v.name] > float(v.lower) for v in problem.variables)
            if each.on_path:
                on_path += 1
                assert abs(float(run.outcome.objective) - float(each.objective)) <= float(each.gap)
    assert on_path > 200


@pytest.mark.parametrize("seed", range(3))
def test_on_a_well_posed_problem_the_point_itself_reaches_the_optimum(seed):
    run, iterates = run_inside(families.random_problem(8, 12, PortableRandom(seed)))
    assert (iterates[0].on_path, run.last.pivots) == (True, 0)
    for name, value in run.outcome.solution.items():
        assert float(iterates[-1].point[name]) == pytest.approx(float(value), abs=1e-4)


@pytest.mark.parametrize("n", [3, 5, 10, 15])
def test_the_cubes_take_the_iterations_that_the_manual_states(n):
    counts = []
    for cube in (klee_minty, squashed_cube):
        run, iterates = run_inside(read_problem(cube(n)))
        assert (run.outcome.status, run.last.pivots) == ("optimal", 0)
        assert iterates[-1].number <= 24
        counts += [iterates[-1].number, iterates[0].preparation]
    page = (Path(__file__).parents[2] / "docs" / "reference" / "other-methods.md").read_text(encoding="utf-8")
    assert "| {} | {:,} | {} | {} | {} | {} |".format(n, 2**n - 1, *counts) in page


@pytest.mark.parametrize(
    ("text", "verdict", "pivots"),
    [
        ("max x + y\nx + y <= 4\nx <= 3\ny <= 3", InteriorEnding.OPTIMAL, 0),
        ("max x + y\nx + y <= 2\nx + y >= 2\nx <= 1", InteriorEnding.OPTIMAL, 0),
        ("min y\nx + y >= 1", InteriorEnding.OPTIMAL, 0),
        ("min x\nx + y >= -5\nx - y >= -3\nx, y free", InteriorEnding.OPTIMAL, 0),
        ("max 0.000000000001x + 0.000000000002y\nx + y <= 0.000001", InteriorEnding.OPTIMAL, 0),
        (BEALE, InteriorEnding.OPTIMAL, 0),
        (REDUNDANT_ROW, InteriorEnding.OPTIMAL, 0),
        ("max x + y\nx + y = 3\nx - y = 5\nx, y free", InteriorEnding.NO_CHOICE, 0),
        ("max x + y\ny <= 1\nx free", InteriorEnding.UNBOUNDED, 0),
        ("max x + y\nx - y <= 1", InteriorEnding.UNBOUNDED, 0),
        ("max x\nx + y <= 1\nx + y >= 1.000001", InteriorEnding.INFEASIBLE, 0),
        ("max x\nx + y = 1\nx + y = 2", InteriorEnding.CONTRADICTORY, 1),
    ],
)
def test_special_cases_need_no_help(text, verdict, pivots):
    run, iterates = run_inside(read_problem(text))
    assert (iterates[-1].verdict, run.last.pivots) == (verdict, pivots)
    assert second_opinion(read_problem(text)).status == run.outcome.status


def test_an_integer_program_goes_on_from_its_relaxation():
    run, iterates = run_inside(read_problem("max 5x + 4y\n6x + 4y <= 24\nx + 2y <= 6\nx, y integer"))
    assert (round(iterates[-1].objective, 4), run.outcome.objective) == (21, 20)


def test_the_central_path_is_where_the_barrier_balances_the_objective():
    points = central_path(read_problem(POLYGON))
    mus = []
    for x, y in ((float(point["x1"]), float(point["x2"])) for point in points):
        first, second = 2 + x - 2 * y, 6 - 3 * x + 2 * y
        pushes = 1 / x + 1 / first - 3 / second, 1 / y - 2 / first + 2 / second
        assert pushes[0] == pytest.approx(pushes[1], rel=1e-3)
        mus.append(-1 / pushes[0])
    assert all(before > after > 0 for before, after in pairwise(mus))
    assert (x, y) == pytest.approx((4, 3), abs=1e-3)
    assert points[0] == begin(read_problem(POLYGON)).point


@pytest.mark.parametrize("text", ["max x + y\nx - y <= 1", "max x\nx + y <= 0", "max x\nx + y = 1\nx + y = 2"])
def test_some_problems_have_no_central_path(text):
    assert central_path(read_problem(text)) == []


def test_the_callers_decimal_context_changes_nothing():
    def numbers():
        return [(each.point, each.objective, each.mu) for each in run_inside(read_problem(POLYGON))[1]]

    usual = numbers()
    with localcontext(prec=3, rounding=ROUND_DOWN):
        assert numbers() == usual
    assert isinstance(usual[0][1], Decimal)


def test_a_problem_beyond_the_stated_size_is_refused():
    with pytest.raises(InputError, match=r"at most 60 rows and 200 columns.* 61 by 62"):
        begin(read_problem("max x\n" + "\n".join(f"x <= {limit}" for limit in range(1, 62))))
