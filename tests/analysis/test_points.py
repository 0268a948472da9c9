"""Checks of points and optimal sets, against brute force and HiGHS."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest
from sympy import QQ, Rational
from sympy.polys.matrices import DomainMatrix

from tableau_tui import read_problem
from tableau_tui.analysis.optimal_set import optimal_set
from tableau_tui.analysis.point_check import check_point
from tableau_tui.analysis.slackness import slackness
from tableau_tui.lp import checker
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.lp.problem import ONE, ZERO, Row, dot
from tableau_tui.present.questions.optimal_set import optima_section
from tableau_tui.present.questions.point_check import point_section
from tableau_tui.simplex.run import solve
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

SEEDS = range(70)


def constraints(problem):
    return [(row.coefficients, row) for row in problem.rows] + [({v.name: ONE}, v) for v in problem.variables]


def allowed(problem, point):
    return all(
        (of.lower is None or dot(left, point) >= of.lower) and (of.upper is None or dot(left, point) <= of.upper)
        for left, of in constraints(problem)
    )


def crossings(problem):
    """Every point in which independent limits meet."""
    names, found = problem.names, {}
    planes = {
        tuple(QQ(each.p, each.q) for each in (*(left.get(name, ZERO) for name in names), limit))
        for left, of in constraints(problem)
        for limit in (of.lower, of.upper)
        if limit is not None
    }
    for chosen in combinations(sorted(planes), len(names)):
        reduced, pivots = DomainMatrix(list(map(list, chosen)), (len(names), len(names) + 1), QQ).rref()
        if pivots == tuple(range(len(names))):
            values = tuple(QQ.to_sympy(row[-1]) for row in reduced.to_list())
            found[values] = dict(zip(names, values, strict=True))
    return list(found.values())


def flattened(seed):
    """A random problem. Most are given an objective that is level along a face."""
    problem, random = random_problem(seed, size=3), Random(seed)
    return replace(
        problem, objective=random.choice([problem.objective, {}, *(r.coefficients for r in problem.rows[:2])])
    )


def test_points_agree_with_brute_force_and_highs(seeds=SEEDS):
    kinds = set()
    for seed in seeds:
        problem = flattened(seed)
        opinion, corners = second_opinion(problem), crossings(problem)
        vertices = [point for point in corners if allowed(problem, point)]
        middles = [{name: (a[name] + b[name]) / 2 for name in a} for a, b in combinations(vertices[:3], 2)]
        for point in [*vertices[:4], *middles, *corners[:1], dict.fromkeys(problem.names, ZERO)]:
            found = check_point(problem, point)
            assert (found.feasible, found.vertex) == (allowed(problem, point), point in vertices), seed
            assert found.optimal == (found.feasible and opinion.agrees_with(Optimal(found.objective, point, {}))), seed
            if found.feasible and (argument := slackness(found)).duals is not None:
                conditions = [*argument.equations, *argument.inequalities]
                assert all(each.holds(argument.duals) for each in conditions) == found.optimal, seed
            if (better := found.improvement) and better.step is not None:
                further = better.step + Rational(1, 1000)
                assert not allowed(problem, {name: point[name] + further * better.direction[name] for name in point})
            assert list(point_section(found))
            kinds.add((found.feasible, found.vertex, found.degenerate, found.optimal))
    assert len(kinds) == 7


def test_optimal_sets_agree_with_brute_force_and_highs(seeds=SEEDS):
    kinds = set()
    for seed in seeds:
        problem, random = flattened(seed), Random(seed)
        if not isinstance(answer := solve(problem).outcome, Optimal):
            continue
        optima = optimal_set(problem, answer)
        level = Row("level", problem.objective, "=", answer.objective - problem.constant)
        face = replace(problem, rows=(*problem.rows, level))
        corners = {tuple(point.values()) for point in crossings(problem) if allowed(face, point)}
        assert not optima.reached and bool(optima.lines) == (not corners), seed
        assert optima.lines or sorted(corners) == [tuple(vertex.values()) for vertex in optima.vertices], seed
        for _ in range(4):  # The list must give any objective the value that it has over the face.
            costs = {name: Rational(random.choice([-7, -2, -1, 1, 3, 5])) for name in problem.names}
            opinion = second_opinion(replace(face, sense="max", objective=costs, constant=ZERO))
            if any(dot(costs, ray) > 0 for ray in optima.rays):
                assert opinion.status == "unbounded", seed
            else:
                assert opinion.objective == pytest.approx(float(max(dot(costs, v) for v in optima.vertices)), abs=1e-6)
        assert list(optima_section(optima))
        kinds.add((len(optima.vertices) > 1, bool(optima.rays), bool(optima.lines)))
    assert len(kinds) >= 5


def test_a_degenerate_face_is_listed_whole_and_a_cap_is_told():
    sums = [" + ".join(f"x{i}{j}" if across else f"x{j}{i}" for j in range(4)) for i in range(4) for across in (0, 1)]
    problem = read_problem(f"max {sums[0]}\n" + "\n".join(f"{each} = 1" for each in sums))
    answer = solve(problem).outcome
    whole, cut = optimal_set(problem, answer, 24), optimal_set(problem, answer, 23)
    assert (len(whole.vertices), whole.reached) == (24, "")
    assert (len(cut.vertices), cut.reached) == (23, "23 vertices and rays")


def test_integer_points_agree_with_enumeration():
    problem = read_problem("max 5x + 8y\nx + y <= 6\n5x + 9y <= 45\nx, y integer")
    for x, y in product(map(Rational, (0, 3, "9/4")), map(Rational, (3, 5))):
        found = check_point(problem, {"x": x, "y": y})
        assert found.feasible == (x.q == 1 and allowed(problem, found.point))
        assert found.optimal == ((x, y) == (0, 5))
    assert check_point(problem, {"x": ZERO, "y": Rational(5)}, max_nodes=1).optimal is None


def test_the_checker_refuses_false_claims():
    problem = read_problem("max x\nx <= 2\ny <= 1")
    origin, right, up = ({"x": Rational(x), "y": Rational(y)} for x, y in [(0, 0), (1, 0), (0, 1)])
    answer = solve(problem).outcome
    for claim in [
        lambda: checker.check_violated(problem, origin, problem.rows[:1]),
        lambda: checker.check_improvement(problem, origin, right, Rational(3)),
        lambda: checker.check_improvement(problem, origin, right, None),
        lambda: checker.check_improvement(problem, origin, up, ONE),
        lambda: checker.check_optima(problem, answer, [origin], []),
        lambda: checker.check_optima(problem, answer, [], [up]),
    ]:
        with pytest.raises(checker.ProofError):
            claim()
