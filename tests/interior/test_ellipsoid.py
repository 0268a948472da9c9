from collections import Counter
from decimal import ROUND_DOWN, Context, localcontext
from functools import cache
from itertools import pairwise
from math import dist, gamma, hypot, pi, sqrt

import numpy as np
import pytest
from sympy import Rational

from tableau_tui import read_problem
from tableau_tui.errors import InputError
from tableau_tui.interior.ellipsoid import MAX_DIMENSION, MAX_SIZE, EllipsoidEnding, begin
from tableau_tui.lp.checker import check
from tableau_tui.simplex.run import Plan, solve
from tests.support.ellipsoids import ellipsoids, well_posed
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

PLAN = Plan(method="ellipsoid")
WELL_POSED = [(seed, dimension) for dimension, count in [(1, 2), (2, 6), (3, 3), (4, 1)] for seed in range(count)]


def last_of(run):
    return next(node.phase.preliminary for node in run.last.ancestry() if node.phase.preliminary)


@cache
def awkward_runs():
    return [(problem, solve(problem, PLAN)) for problem in map(random_problem, range(80))]


def axes_of(step):
    names = step.setting.space.coordinates
    return np.array([[float(axis[name]) for axis in step.axes] for name in names])


def holds(step, point):
    offset = np.array([float(point[name]) - float(step.point[name]) for name in step.setting.space.coordinates])
    return np.linalg.norm(np.linalg.solve(axes_of(step), offset)) <= 1


def test_awkward_problems_end_as_highs_and_the_checker_say():
    for seed, (problem, run) in enumerate(awkward_runs()):
        assert second_opinion(problem).agrees_with(run.outcome), seed
        check(problem, run.outcome)
    assert {last_of(run).ending for _, run in awkward_runs()} == set(EllipsoidEnding)


def test_an_ending_claims_only_what_is_so():
    for seed, (_, run) in enumerate(awkward_runs()):
        last, status = last_of(run), run.outcome.status
        sure = last.setting.ball.holds_region
        match last.ending:
            case EllipsoidEnding.CONTRADICTION:
                assert status == "infeasible", seed
            case EllipsoidEnding.EMPTY:
                assert last.best is None, seed
                assert status == "infeasible" or not sure, seed
            case EllipsoidEnding.RUNAWAY:
                assert not sure, seed
                assert status != "infeasible", seed
            case _:
                assert abs(float(last.objective) - float(run.outcome.objective)) <= float(last.spread) + 1e-4, seed
        if sure and status == "optimal" and last.dimension:
            assert holds(begin(run.state.problem), run.outcome.solution), seed
        assert not (sure and status == "unbounded"), seed


def test_the_suggested_basis_is_nearly_always_optimal():
    pivots = Counter(run.last.pivots for _, run in awkward_runs() if run.outcome.status == "optimal")
    assert pivots[0] >= 0.9 * pivots.total()


@pytest.mark.parametrize(("seed", "dimension"), WELL_POSED)
def test_each_ellipsoid_holds_the_optimum_and_shrinks_as_the_formula_says(seed, dimension):
    problem, n = well_posed(seed, dimension), dimension
    steps, optimum = ellipsoids(problem), solve(problem).outcome.solution
    factor = n / (n + 1) * (n / sqrt(n * n - 1)) ** (n - 1) if n > 1 else 1 / 2
    first = pi ** (n / 2) / gamma(n / 2 + 1) * float(steps[0].setting.ball.radius) ** n
    for step in steps:
        assert holds(step, optimum)
        measured = pi ** (n / 2) / gamma(n / 2 + 1) * abs(np.linalg.det(axes_of(step)))
        assert measured == pytest.approx(first * factor**step.number) == pytest.approx(float(step.volume))


@pytest.mark.parametrize(("seed", "dimension"), WELL_POSED)
def test_the_centres_reach_the_optimum(seed, dimension):
    """The last centre and its objective are right to one part in a million."""
    problem = well_posed(seed, dimension)
    run, optimum = solve(problem, PLAN), second_opinion(problem).objective
    step = last_of(run)
    assert (step.ending, run.last.pivots) == (EllipsoidEnding.CORNER, 0)
    assert float(step.objective) == pytest.approx(optimum, rel=1e-6)
    centre, corner = ([float(point[name]) for name in problem.names] for point in (step.point, run.outcome.solution))
    assert dist(centre, corner) <= 1e-6 * hypot(*centre)


def test_a_cut_is_by_a_broken_constraint_or_else_by_the_objective():
    problem = read_problem("min x + 2y\nneed: x + y >= 2\ncap: x - y <= 1\nhigh: y <= 5\nlow: 4y >= 1")
    seen, best = set(), None
    for step, following in pairwise(ellipsoids(problem)):
        x, y = (Rational(*step.point[name].as_integer_ratio()) for name in "xy")
        broken = {"need": x + y < 2, "cap": x - y > 1, "x >= 0": x < 0, "y >= 0": y < 0}
        broken |= {"high": y > 5, "low": 4 * y < 1}
        assert broken[step.cut.name] if step.cut.name else not any(broken.values())
        assert sum(entry * (following.point[name] - step.point[name]) for name, entry in step.cut.normal.items()) < 0
        if not step.cut.name and (best is None or step.objective < best.objective):
            best = step
        assert step.best == (best and best.point)
        assert following.previous is step
        seen.add(step.cut.name)
    assert seen >= {None, "need", "cap"}


@pytest.mark.parametrize(
    ("text", "dimension", "ending", "objective"),
    [
        ("max x + y\nx + y = 3\nx - y = 1", 0, "ONE_POINT", 3),
        ("max x + y\nx + y = 1\nx - y = 3", 0, "CONTRADICTION", None),
        ("max x + y + w\nx + y + w = 1\n2x + 2y + 2w = 3", 2, "CONTRADICTION", None),
        ("max 2x + y\nx + y = 3\n2x + 2y = 6", 1, "CORNER", 6),
        ("max 2x + y\nx + y <= 3\nx + y >= 3", 2, "CORNER", 6),
        ("max x + y\nx + y <= 0", 2, "CORNER", 0),
        ("max 2x + y\nx + y <= 4\nx <= 2\ny <= 2", 2, "CORNER", 6),
        ("min x + y\nx - y <= 1\nx + 3y >= -7\nlow: x >= -5\nx free\ny free", 2, "CORNER", Rational(-17, 3)),
        ("max x + y\nx + y <= 4\nx <= 3", 2, "LEVEL", 4),
        ("max x + y\nx + y <= 4\nx free\ny free", 2, "LEVEL", 4),
        ("max x + y\nx + y <= 1\nx + 2y >= 3", 2, "EMPTY", None),
        ("max x + y\nx - y <= 1\ny - x <= 1", 2, "RUNAWAY", None),
    ],
)
def test_each_kind_of_region_ends_rightly(text, dimension, ending, objective):
    run = solve(read_problem(text), PLAN)
    last = last_of(run)
    assert (last.dimension, last.ending.name) == (dimension, ending)
    assert (run.outcome.objective if run.outcome.status == "optimal" else None) == objective
    assert last.number <= 150


def test_the_exact_finish_finds_an_optimum_that_the_first_ball_missed():
    run = solve(read_problem("max x\nx - y <= 1\n1001y - 1000x <= 1"), PLAN)
    assert not last_of(run).setting.ball.holds_region
    assert (last_of(run).ending, run.outcome.objective) == (EllipsoidEnding.RUNAWAY, 1002)


@pytest.mark.parametrize("scale", ["1e-30", "1e30"])
def test_the_units_do_not_change_the_steps(scale):
    def cuts(unit):
        text = f"max x + y\n4x + y <= 15{unit}\nx + 2y <= 9{unit}"
        return [step.cut and step.cut.name for step in ellipsoids(read_problem(text))]

    assert cuts(scale[1:]) == cuts("")
    assert cuts("")[:4] == [None, None, "c2", "c1"]


def test_the_callers_decimal_context_changes_nothing():
    def seen():
        return [(s.point, s.objective, s.volume, s.axes, s.cut, s.best, s.spread) for s in ellipsoids(well_posed(0, 2))]

    with localcontext(Context(prec=2, rounding=ROUND_DOWN)):
        coarse = seen()
    assert coarse == seen()


def test_an_integer_program_has_its_relaxation_solved():
    problem = read_problem("max 5x + 4y\n6x + 4y <= 24\nx + 2y <= 6\nx, y integer")
    run = solve(problem, PLAN)
    assert last_of(run) == ellipsoids(problem.relaxed())[-1]
    assert run.outcome.objective == 20


def test_a_problem_that_is_too_large_is_refused():
    assert begin(well_posed(0, MAX_DIMENSION)).dimension == MAX_DIMENSION
    with pytest.raises(InputError, match=f"at most {MAX_DIMENSION} variables.* has {MAX_DIMENSION + 1}"):
        begin(well_posed(0, MAX_DIMENSION + 1))
    rows = "".join(f"\nx + {at}y <= 9" for at in range(MAX_SIZE + 1))
    with pytest.raises(InputError, match=f"at most {MAX_SIZE} constraints"):
        begin(read_problem("max x" + rows))
    with pytest.raises(InputError, match="powers of ten"):
        begin(read_problem("max x + y\nx <= 1e-20\nx + y <= 1e20"))
