from dataclasses import replace

import pytest
from sympy import Rational

from tableau_tui import read_problem
from tableau_tui.lp.outcomes import Cycling
from tableau_tui.lp.problem import Row, Variable
from tableau_tui.simplex.moves import EndPhaseOne, Pivot
from tableau_tui.simplex.rules import RULES, TIES
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.examples import BEALE, CHVATAL, KUHN, REDUNDANT_ROW, klee_minty

CYCLES = {
    "Beale": (BEALE, Rational(-5, 4), {"lowest-index", "top-row"}),
    "Chvatal": (CHVATAL, 1, {"lowest-index", "top-row", "largest-pivot"}),
    "Kuhn": (KUHN, -2, {"top-row", "largest-pivot"}),
}


@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("author", CYCLES)
def test_cycling_depends_on_the_tie_rule(author, ties):
    text, optimum, cycles_with = CYCLES[author]
    problem = read_problem(text)
    assert (solve(problem, Plan(ties=ties, on_cycle="stop")).outcome == Cycling(6, 0)) == (ties in cycles_with)
    rescued = solve(problem, Plan(ties=ties))
    assert (rescued.outcome.objective, rescued.strategy.after_cycle) == (optimum, ties in cycles_with)
    for rule in ("bland", "lexicographic"):
        assert solve(problem, Plan(rule=rule, ties=ties, on_cycle="stop")).outcome.objective == optimum


@pytest.mark.parametrize(("n", "bland"), [(3, 5), (4, 9), (5, 15), (6, 25), (7, 41), (8, 67)])
def test_klee_minty_pivot_counts(n, bland):
    runs = [solve(read_problem(klee_minty(n)), Plan(rule=rule)) for rule in ("dantzig", "bland")]
    assert [run.last.pivots for run in runs] == [2**n - 1, bland]
    assert {run.outcome.objective for run in runs} == {100 ** (n - 1)}


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("start", ["two-phase", "two-phase-all"])
def test_a_dependent_row_is_dropped_but_keeps_its_dual(rule, start):
    run = solve(read_problem(REDUNDANT_ROW), Plan(rule=rule, start=start))
    assert (run.outcome.objective, len(run.state.tableau.basis)) == (-7, 2)
    assert list(run.outcome.duals) == ["c1", "c2", "c3"]


def test_an_artificial_left_at_zero_is_pivoted_out():
    run = solve(read_problem("max x1\n-2x1 - 2x2 = 0"))
    assert [node.move for node in run.last.path()] == [None, Pivot("x1", "a1"), EndPhaseOne()]


@pytest.mark.parametrize("ties", TIES)
def test_x0_leaves_when_it_ties(ties):
    run = solve(read_problem("max x1\n2x1 <= 2\nx1 >= 1"), Plan(start="auxiliary", ties=ties))
    assert [node.move for node in run.last.path()[1:4]] == [Pivot("x0", "x3"), Pivot("x1", "x0"), EndPhaseOne()]


@pytest.mark.parametrize(
    ("text", "start", "columns"),
    [
        ("max x1\n2x1 + 2x2 = 4\nx1 <= 1", "two-phase", "x1 x2 x3 a1"),
        ("max y\n2y + 2w = 4\ny <= 1\nw free", "two-phase", "y w_pos w_neg s2 a1"),
        ("min x1\nx1 >= 1", "auxiliary", "x1 x0 x2"),
    ],
)
def test_generated_names(text, start, columns):
    assert Plan(start=start).first_state(read_problem(text)).tableau.columns == tuple(columns.split())


@pytest.mark.parametrize("start", GENERAL_STARTS)
def test_generated_names_never_collide_with_the_authors(start):
    problem = read_problem("min y\ny >= -3 + w\n2w + 2y = 5\nw >= 1\ny free")
    plain = solve(problem, Plan(start=start))
    for _ in range(2):
        state = Plan(start=start).first_state(problem)
        generated = [name for name in state.tableau.columns if name not in problem.names]
        rows = {row.name for row in problem.rows}
        split = [equation.name for equation in state.form.equations if equation.name not in rows]
        problem = replace(
            problem,
            variables=(*problem.variables, *map(Variable, generated)),
            objective={**problem.objective, **dict.fromkeys(generated, Rational(1))},
            rows=(*problem.rows, *(Row(name, {}, "<=", Rational(1)) for name in split)),
        )
        state = Plan(start=start).first_state(problem)
        for names in (state.tableau.columns, [equation.name for equation in state.form.equations]):
            assert len(set(names)) == len(names)
        assert solve(problem, Plan(start=start)).outcome.objective == plain.outcome.objective
