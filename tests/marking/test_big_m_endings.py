"""The marker asks for another pivot only where the last tableau has one."""

from functools import cache
from random import Random

import pytest

from tableau_tui import read_problem
from tableau_tui.lp.symbols import M
from tableau_tui.simplex.run import Plan, solve
from tests.marking.test_check import marked


def written(tableau, big):
    def cell(value):
        return str(value.subs(M, big)).replace("*", "").replace(" ", "")

    lines = [["basis", *tableau.columns, "rhs"]]
    for row, name in enumerate(tableau.basis):
        lines.append([name, *(cell(tableau.entry(row, each)) for each in tableau.columns), cell(tableau.rhs(row))])
    lines.append(["z", *(cell(-tableau.reduced_cost(each)) for each in tableau.columns), cell(tableau.objective)])
    return "\n".join(" | ".join(line) for line in lines)


@cache
def infeasible_runs_that_could_improve():
    found = []
    for seed in range(400):
        random = Random(seed)
        a, b, c = (
            " ".join(f"{random.choice((-2, -1, 1, 1, 2, 3)):+} x{j}" for j in (1, 2)).lstrip("+") for _ in range(3)
        )
        text = f"max {a}\n{b} {random.choice(('<=', '>='))} {random.randint(1, 6)}\n{c} >= {random.randint(1, 6)}"
        run = solve(read_problem(text), Plan(start="big-m"))
        if run.outcome.status == "infeasible" and run.state.tableau.gains:
            found.append((text, run))
    return found


@pytest.mark.parametrize("big", [M, 1000])
def test_an_improving_column_with_no_limit_is_no_pivot(big):
    assert infeasible_runs_that_could_improve()
    for text, run in infeasible_runs_that_could_improve():
        work = "\n\n".join(written(run.history.state_at(node).tableau, big) for node in run.last.path())
        assert marked(text, work).mistakes == [], work
