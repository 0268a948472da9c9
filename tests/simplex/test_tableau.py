from functools import cache
from random import Random

import pytest
from sympy import Matrix, Rational

from tableau_tui import read_problem
from tableau_tui.lp.symbols import M
from tableau_tui.simplex.moves import EndPhaseOne, Pivot, RefusedMove, Verdict, apply
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.examples import LECTURES, POLYGON
from tests.support.problems import random_problem


def wander(state, random, count):
    """Pivots on any nonzero entries, wise or not."""
    for _ in range(count):
        tableau = state.tableau
        cells = [(name, row) for name in tableau.nonbasic for row in range(len(tableau.basis))]
        if pivots := [Pivot(name, tableau.basis[row]) for name, row in cells if tableau.entry(row, name)]:
            yield (step := apply(state, random.choice(pivots)))
            state = step.after


@cache
def steps(start):
    """Random pivots from the first and the last tableau of a run, so in both phases."""
    found = []
    for seed in range(25):
        run = solve(random_problem(seed, size=3), Plan(start=start))
        for state in (run.history.state_at(run.history.root), run.state):
            found += wander(state, Random(seed), 3)
    return found


@pytest.mark.parametrize("start", GENERAL_STARTS)
def test_a_tableau_is_the_inverse_basis_times_the_equations(start):
    for step in steps(start):
        phase, tableau = step.after.phase, step.after.tableau
        rows, columns, costs = range(len(tableau.basis)), tableau.columns, phase.objective.cost
        equations = Matrix(
            [[*(phase.matrix[name].get(row, 0) for name in columns), phase.form.equations[row].rhs] for row in rows]
        )
        expected = equations[:, [columns.index(name) for name in tableau.basis]].inv() * equations
        cost_row = Matrix([[*(costs(name) for name in columns), -phase.objective.constant]])
        cost_row -= Matrix([[costs(name) for name in tableau.basis]]) * expected
        found = [[*(tableau.entry(row, name) for name in columns), tableau.rhs(row)] for row in rows]
        found.append([*map(tableau.reduced_cost, columns), -tableau.objective])
        assert found == expected.tolist() + cost_row.expand().tolist()
        assert all(isinstance(cell, Rational) for row in found[: -1 if start == "big-m" else None] for cell in row)


def verdict_seen(step):
    before, after = step.before.tableau, step.after.tableau
    if not after.feasible:
        return Verdict.LOSES_FEASIBILITY if before.feasible else Verdict.STAYS_INFEASIBLE
    if not before.feasible:
        return Verdict.GAINS_FEASIBILITY
    if not after.value(step.move.entering):
        return Verdict.DEGENERATE
    if after.objective == before.objective:
        return Verdict.LEVEL
    rise = (after.objective - before.objective).subs(M, 10**30)
    return Verdict.IMPROVING if (rise > 0) == (before.sense == "max") else Verdict.WORSENING


def test_the_effect_foretells_the_pivot():
    verdicts = set()
    for step in (step for start in GENERAL_STARTS for step in steps(start)):
        effect, after = step.effect, step.after.tableau
        assert after.basis[effect.row] == step.move.entering
        assert (effect.length, effect.objective) == (after.value(step.move.entering), after.objective)
        assert list(map(effect.value, after.columns)) == list(map(after.value, after.columns))
        assert effect.negatives == [name for name in after.basis if after.value(name) < 0]
        assert effect.verdict is verdict_seen(step)
        assert not (effect.negatives and after.optimal)
        verdicts.add(effect.verdict)
    assert verdicts == set(Verdict)


@pytest.mark.parametrize(
    ("problem", "move", "cause"),
    [
        (POLYGON, Pivot("x3", "x4"), "x3 is basic already"),
        (POLYGON, Pivot("x1", "x2"), "x2 is not basic"),
        (POLYGON, Pivot("x9", "x3"), "x9 is not a variable"),
        (POLYGON, EndPhaseOne(), "no Phase I"),
        ("max x1 + x2\nx1 <= 1", Pivot("x2", "x3"), "is 0"),
        (LECTURES["auxiliary-feasible"]["problem"], EndPhaseOne(), "not feasible yet"),
        ("max x1\n-2x1 - 2x2 = 0", EndPhaseOne(), "a1 is still basic"),
    ],
)
def test_an_impossible_move_is_refused_with_its_reason(problem, move, cause):
    with pytest.raises(RefusedMove, match=cause):
        apply(Plan().first_state(read_problem(problem)), move)
