from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from tableau_tui import read_problem
from tableau_tui.errors import InputError
from tableau_tui.exercises.request import Request
from tableau_tui.lp.checker import check
from tableau_tui.networks.transportation import transportation_table, why_no_table
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import TABLE_STARTS
from tests.support.highs import second_opinion
from tests.support.transportation import random_data, random_shipping, shipping

COSTS = [[10, 2, 20, 11], [12, 7, 9, 20], [4, 14, 16, 18]]


def first_tableau(run):
    return run.history.state_at(next(node for node in run.last.path() if not node.phase.preliminary))


def naive(costs, supplies, demands, start):
    """The three rules on a balanced table, as a student does them."""
    supplies, demands, plan = list(supplies), list(demands), {}
    rows, columns = list(range(len(supplies))), list(range(len(demands)))

    def cost(cell):
        return costs[cell[0]][cell[1]]

    while rows and columns:
        cells = [(i, j) for i in rows for j in columns]
        if start == "vogel" and len(rows) > 1 and len(columns) > 1:
            lines = [[(i, j) for j in columns] for i in rows] + [[(i, j) for i in rows] for j in columns]
            cells = max(lines, key=lambda line: sorted(map(cost, line))[1] - min(map(cost, line)))
        i, j = cells[0] if start == "northwest" else min(cells, key=cost)
        amount = plan[f"x{i + 1}{j + 1}"] = min(supplies[i], demands[j])
        supplies[i] -= amount
        demands[j] -= amount
        if supplies[i] == 0 and len(rows) > 1:
            rows.remove(i)
        else:
            columns.remove(j)
    return plan


@pytest.mark.parametrize("start", TABLE_STARTS)
def test_a_start_ends_on_the_basis_that_a_student_finds(start):
    degenerate = 0
    for seed in range(40):
        data = random_data(Random(seed))
        tableau = first_tableau(solve(shipping(*data), Plan(start=start, max_pivots=0))).tableau
        assert {name: tableau.value(name) for name in tableau.basis} == naive(*data, start), seed
        degenerate += not all(map(tableau.value, tableau.basis))
    assert degenerate > 10


@pytest.mark.parametrize("relations", [("=", "="), ("<=", "="), ("<=", ">=")])
def test_the_first_costs_of_a_standard_example(relations):
    problem = shipping(COSTS, [15, 25, 10], [5, 15, 15, 15], relations)
    runs = [solve(problem, Plan(start=start)) for start in TABLE_STARTS]
    assert [first_tableau(run).tableau.objective for run in runs] == [520, 475, 475]
    assert {run.outcome.objective for run in runs} == {435}


@pytest.mark.parametrize("start", TABLE_STARTS)
def test_slacks_are_filled_as_a_dummy_destination_is(start):
    implicit = shipping(COSTS, [20, 25, 13], [5, 15, 15, 15], ("<=", ">="))
    tableau = first_tableau(solve(implicit, Plan(start=start))).tableau
    plan = naive([[*row, 0] for row in COSTS], [20, 25, 13], [5, 15, 15, 15, 8], start)
    expected = {f"s{name[1]}" if name[2] == "5" else name: amount for name, amount in plan.items()}
    assert {name: tableau.value(name) for name in tableau.basis} == expected


def test_every_start_agrees_with_the_checker_and_with_highs():
    seen = Counter()
    for seed in range(90):
        problem = random_shipping(seed)
        opinion = second_opinion(problem)
        for start in TABLE_STARTS:
            run = solve(problem, Plan(start=start))
            assert opinion.agrees_with(run.outcome), (seed, start)
            check(problem, run.outcome)
            filled = [node.phase.preliminary for node in run.last.path() if node.phase.preliminary][-1]
            seen[run.outcome.status, filled.complete] += 1
            if filled.complete:
                first = first_tableau(run).tableau
                assert first.feasible and first.objective == filled.cost and set(filled.filled) <= set(first.basis)
    assert set(seen) == {("optimal", True), ("optimal", False), ("infeasible", False)}


def test_the_order_of_rows_and_variables_does_not_swap_the_sides():
    for seed in range(30):
        random, problem = Random(seed), shipping(COSTS, [15, 25, 10], [5, 15, 15, 15])
        rows, variables = random.sample(problem.rows, 7), random.sample(problem.variables, 12)
        table = transportation_table(replace(problem, rows=tuple(rows), variables=tuple(variables)))
        for (i, j), route in table.routes.items():
            assert route.variable == f"x{table.sources[i].name[1]}{table.destinations[j].name[1]}"


def test_demands_may_be_written_as_a_network_writes_them():
    table = transportation_table(read_problem("min a + 2b\nP: -a = -1\nQ: -b <= -2\nA: a + b <= 4"))
    assert [(site.name, site.amount) for site in table.destinations] == [("P", 1), ("Q", 2), ("dummy", 1)]


@pytest.mark.parametrize(
    ("rows", "why"),
    [
        ("a + 2b <= 4\na + b = 1", "the coefficient of b is not 1"),
        ("a + b <= 4\na = 1", "b stands in 1 row"),
        ("a + b = 4\nb + c = 1\na + c = 2", "do not split into supplies and demands"),
        ("a + b <= 4\na + b >= 1", "a and b stand in the same two rows"),
        ("a + b >= 4\nP: a + 0b >= 1\nQ: b + 0a >= 1", "sets no upper limit"),
        ("a + b = -4\na = 1\nb = 1", "negative supply"),
        ("a + b = 4\na = 1\nb = 3\nb free", "b is declared otherwise"),
    ],
)
def test_another_shape_is_refused_with_its_reason(rows, why):
    problem = read_problem(f"min a + b\n{rows}")
    assert why in why_no_table(problem)
    with pytest.raises(InputError, match=why):
        solve(problem, Plan(start="vogel"))


def test_upper_bounds_and_exercises_refuse_these_starts():
    with pytest.raises(InputError, match="cannot use the start vogel"):
        solve(random_shipping(0), Plan(start="vogel", upper_bounds=True))
    with pytest.raises(InputError, match="needs a transportation problem"):
        Request(start="northwest").check()
