from dataclasses import replace
from fractions import Fraction
from math import gcd
from random import Random

import pytest
from sympy import Rational

from tableau_tui.fast.integer import model, relaxation, solve
from tableau_tui.fast.integer.solve import solve_integer, solving_integer
from tableau_tui.formats.registry import read_any
from tableau_tui.lp.checker import check_integer
from tableau_tui.lp.outcomes import Stopped
from tests.support.integer_programs import by_brute_force, by_highs, in_a_box, random_program


def read(text):
    return read_any(text.replace("; ", "\n")).problem


def total(coefficients):
    return " + ".join(f"{value} x{at}" for at, value in enumerate(coefficients, 1) if value)


def program(objective, rows, size, kind="binary"):
    return read("; ".join([objective, *rows, ", ".join(f"x{at + 1}" for at in range(size)) + f" {kind}"]))


def knapsacks(seed, size=18, count=3):
    random = Random(seed)
    values, *weights = ([random.randint(1, 99) for _ in range(size)] for _ in range(count + 1))
    return program(f"max {total(values)}", [f"{total(each)} <= {sum(each) // 2}" for each in weights], size)


def assert_proves(problem, proof):
    """Each part follows from the rows that it names, and their sum allows no multiple of its divisor."""
    rows, variables = {row.name: row for row in problem.rows}, {each.name: each for each in problem.variables}
    added, least, most = dict.fromkeys(problem.names, 0), 0, 0
    for factor, part in proof.parts:
        name = next(iter(part.coefficients))
        for source, end, side in [(part.lower_from, part.lower, 1), (part.upper_from, part.upper, -1)]:
            stated, terms = (rows[source], rows[source].coefficients) if source else (variables[name], {name: 1})
            ratio = part.coefficients[name] / terms[name]
            assert {each: ratio * value for each, value in terms.items()} == part.coefficients
            assert end == ratio * (stated.lower if ratio * side > 0 else stated.upper)
        for each, value in part.coefficients.items():
            added[each] += factor * value
        least += min(factor * part.lower, factor * part.upper)
        most += max(factor * part.lower, factor * part.upper)
    assert ({name: value for name, value in added.items() if value}, least, most) == (
        proof.coefficients,
        proof.lower,
        proof.upper,
    )
    assert all(name in problem.integers and value % proof.divisor == 0 for name, value in proof.coefficients.items())
    assert most // proof.divisor * proof.divisor < least


@pytest.mark.parametrize("stalled", [1000, -1], ids=["usual pivots", "Bland's rule"])
def test_pure_problems_agree_with_brute_force(stalled, monkeypatch):
    monkeypatch.setattr(relaxation, "_CYCLING", stalled)
    seen = set()
    for seed in range(200):
        problem = random_program(seed + 1000 * stalled)
        run, best = solve_integer(problem), by_brute_force(problem)
        assert run.outcome.status == ("infeasible" if best is None else "optimal"), seed
        assert run.bound == run.outcome.objective
        assert best is None or Fraction(run.bound.p, run.bound.q) == best, seed
        if run.indivisible:
            assert_proves(problem, run.indivisible)
        seen.add((run.outcome.status, bool(run.indivisible)))
    assert len(seen) == 3


@pytest.mark.parametrize("mixed", [False, True])
def test_problems_with_rays_all_finish_and_agree_with_highs(mixed):
    seen = set()
    for seed in range(60):
        problem = random_program(seed, mixed=mixed, boxed=False)
        run = solve_integer(problem)
        answer = run.outcome
        seen.add(answer.status)
        check_integer(problem, answer)
        if answer.status == "infeasible":
            assert by_highs(replace(in_a_box(problem, 12), objective={})) is None, seed
            if run.indivisible:
                assert_proves(problem, run.indivisible)
        elif answer.status == "optimal":
            reach = 12 + max(abs(answer.point[name]) for name in problem.integers)
            assert by_highs(in_a_box(problem, reach)) == pytest.approx(float(answer.objective), abs=1e-4), seed
        else:
            assert answer.point and answer.ray
    assert seen == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize(
    ("rows", "divisor"),
    [
        ("2x - 2y = 1", 2),
        ("2x - 2y = 1; x, y free", 2),
        ("1 <= 3x - 3y <= 2", 3),
        ("3x - 3y >= 1; 6y - 6x >= -4", 3),
        ("0.4x - 0.6y = 0.1", 1),
        ("x - 2y = 0; x - 2w = 1; w integer", 2),
        ("x + y - 2u = 1; y + w - 2v = 1; x + w - 2t = 1; u, v, w, t integer", 2),
        ("2x - 2y + s = 1; s <= 1/2", 2),
        ("2x - 2y + s = 1; s - 4w = 0; w integer", 2),
        ("2x - 2y + w = 2; w = 1; w integer", 2),
        ("0.2 <= x - y <= 0.8", 1),
    ],
)
def test_divisibility_settles_it_with_no_pivot(rows, divisor):
    problem = read(f"max x + y; {rows}; x, y integer")
    run = solve_integer(problem)
    assert (run.outcome.status, run.nodes, run.pivots) == ("infeasible", 1, 0)
    assert run.indivisible.divisor == divisor == gcd(*map(int, run.indivisible.coefficients.values()))
    assert_proves(problem, run.indivisible)


@pytest.mark.parametrize(
    ("text", "status", "objective"),
    [
        ("max x; x - 3y = 0; 1 <= x - 3w <= 2", "infeasible", None),
        ("max x; 3x + y - 4w >= 1; -x + 3y - 2w <= 1; 3x - 2y - w <= 1; x, y, w free", "infeasible", None),
        ("min x; 3x + y - 4w >= 1; -x + 3y - 2w <= 1; 3x - 2y - w <= 1", "infeasible", None),
        ("max x; 1/2 <= x - 2y <= 3/2; x - 2w = 0", "infeasible", None),
        ("max x + w; 1001x - 1000y = 7", "unbounded", None),
        ("max w; 2x - 2y + s = 1; s <= 1", "unbounded", None),
        ("min x + w; 1001x - 1000y = 999", "optimal", 999),
        ("min s + w; 2x - 2y + s = 1", "optimal", 1),
        ("max 6x - 10y + 15w; 6x - 10y + 15w <= 7.5; x, y, w free", "optimal", 7),
        ("max x + y + w; 3x + 2y + 7w <= 1e30; 2y <= 1; 2w <= 1", "optimal", 10**30 // 3),
    ],
)
def test_a_region_without_end_takes_few_nodes(text, status, objective):
    run = solve_integer(read(f"{text}; x, y, w integer"), max_nodes=20)
    assert (run.outcome.status, run.outcome.objective) == (status, objective)


def test_an_equality_knapsack_agrees_with_a_table_of_reachable_sums():
    weights = [1223, 1224, 3674, 6119, 8569]
    reachable = 1
    for weight in weights:
        for power in range(11):
            reachable = (reachable | reachable << (weight << power)) & (2**1_000_000 - 1)
    last_gap = (~reachable & (2**1_000_000 - 1)).bit_length() - 1
    assert 100_000 < last_gap < 990_000
    for target, status in [(last_gap, "infeasible"), (last_gap + 1, "optimal")]:
        problem = program("min x1", [f"{total(weights)} = {target}"], 5, "integer")
        assert solve_integer(problem, max_nodes=20).outcome.status == status


def test_divisibility_prunes_nodes_too():
    problem = program("min x26", [f"{total([2] * 25 + [1])} = 25"], 26)
    assert solve_integer(problem, max_nodes=100).outcome.objective == 1


def test_knapsacks_and_set_covers_agree_with_highs():
    random = Random(0)
    rows = [" + ".join(f"x{at}" for at in random.sample(range(1, 21), 3)) + " >= 1" for _ in range(40)]
    cover = program(f"min {total([random.randint(4, 6) for _ in range(20)])}", rows, 20)
    for problem in (knapsacks(0), knapsacks(1), cover):
        run = solve_integer(problem)
        assert float(run.outcome.objective) == pytest.approx(by_highs(problem))
        assert run.trials


def test_at_the_cap_the_best_point_and_the_bound_hold_the_optimum_between_them():
    problem = knapsacks(0)
    whole = solve_integer(problem)
    runs = [solve_integer(problem, cap) for cap in (1, whole.nodes // 2, whole.nodes - 1)]
    assert [run.nodes for run in runs] == [1, whole.nodes // 2, whole.nodes - 1]
    for run in runs:
        assert run.outcome == Stopped("limit") and run.bound >= whole.bound and run.bound.q == 1
        assert run.best.objective <= whole.bound
        check_integer(problem, run.best)
    assert solve_integer(problem, whole.nodes).outcome == whole.outcome


def test_costs_that_floats_cannot_tell_apart_or_hold():
    problem = knapsacks(2, size=7)
    for base in (10**20, 10**400):
        close = replace(problem, objective={name: Rational(base) + cost for name, cost in problem.objective.items()})
        assert solve_integer(close).outcome.objective == by_brute_force(close)


def test_it_yields_after_every_pivot():
    problem = knapsacks(0)
    assert sum(1 for _ in solving_integer(problem)) >= solve_integer(problem).pivots > 20


def test_a_large_problem_turns_to_sums_when_its_variables_do_not_finish(monkeypatch):
    problems = [random_program(seed, mixed=True, boxed=False) for seed in range(100)]
    problems.append(read("max x; x - 3y = 0; 1 <= x - 3w <= 2; x, y, w integer; x, y, w free"))
    expected = [solve_integer(problem).outcome for problem in problems]
    monkeypatch.setattr(model, "_MOST_ENTRIES_OF_SMALL", 0)
    monkeypatch.setattr(solve, "_NODES_WITHOUT_SUMS", 3)
    for problem, answer in zip(problems, expected, strict=True):
        run = solve_integer(problem)
        assert (run.outcome.status, run.outcome.objective) == (answer.status, answer.objective)
    assert run.nodes > 3
