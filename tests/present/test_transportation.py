"""The table's printed numbers are read back, and held to the problem's own data."""

import re
from collections import Counter

import pytest
from sympy import Rational

from tableau_tui.document.blocks import Gap, Role, Table
from tableau_tui.present import solution
from tableau_tui.present.explain.pivot import explain_cursor
from tableau_tui.present.look import Look
from tableau_tui.present.views.registry import view
from tableau_tui.present.wording import Wording
from tableau_tui.render.latex.table import table_parts
from tableau_tui.render.student_edition import student_edition
from tableau_tui.render.terminal.plain_text import text_lines
from tableau_tui.session.cursor import at_column
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import STARTS, TABLE_STARTS
from tableau_tui.simplex.stepwise import completed
from tests.support.transportation import random_shipping, shipping

LOOK = Look(view="transportation")


def states(problem, start):
    run = solve(problem, Plan(start=start))
    return [run.history.state_at(node) for node in run.last.path()]


def entries(table):
    """By variable, its line, its column and what stands under its cost."""
    return {name: (line, at, table.columns[at].cells[line]) for (line, at), name in sorted(table.variables.items())}


def test_u_v_and_every_loop_agree_with_the_costs_and_with_the_pivot():
    seen = Counter()
    for seed in range(36):
        problem = random_shipping(seed)
        for state in states(problem, list(TABLE_STARTS)[seed // 6 % 3])[-2:]:
            words, tableau = Wording(state, LOOK), state.tableau
            [table] = view(words, None, None)
            if table.columns[-1].cells[0].text != "u" or not tableau.feasible:
                continue
            assert table.columns[-1].cells[1].text == "0"
            for name, (line, at, cell) in entries(table).items():
                shown = tableau.value(name) if tableau.is_basic(name) else f"({tableau.reduced_cost(name)})"
                assert cell.text == str(shown)
                if table.columns[0].cells[line].text == "surplus":
                    seen["surplus"] += 1
                else:
                    u, v = table.columns[-1].cells[line - 1].text, table.columns[at].cells[-1].text
                    assert problem.objective.get(name, 0) - Rational(u) - Rational(v) == tableau.reduced_cost(name)
                if not tableau.is_basic(name):
                    seen[check_loop(words, *at_column(state, Plan().strategy, name))] += 1
    assert min(seen["surplus"], seen["moves"], seen["degenerate"]) > 3


def check_loop(words, entering, leaving):
    [table] = view(words, entering, leaving)
    theta = Rational(table.columns[-2].cells[-1].text.removeprefix("θ = "))
    before, after = words.tableau, words.tableau.pivot(entering, leaving)
    for name, (_, _, cell) in entries(table).items():
        sign = {"+": 1, "-": -1}.get(cell.text[-1], 0)
        assert after.value(name) == before.value(name) + sign * theta
        assert (cell.role == Role.PIVOT) == (name == entering)
    said = explain_cursor(words, entering, leaving, Plan().strategy).text
    assert f"θ = {theta}," in said and "ratio" not in said
    for terms in re.findall(r"is (\S+) - (\S+) - (\S+) = ([-\d/]+)", said):
        cost, u, v, reduced = (Rational(term.strip("()")) for term in terms)
        assert cost - u - v == reduced == before.reduced_cost(entering)
    return "moves" if theta else "degenerate"


@pytest.mark.parametrize("start", STARTS)
def test_every_start_is_shown_and_only_a_plan_has_u_and_v(start):
    for seed in range(list(STARTS).index(start), 48, 7):
        run = solve(random_shipping(seed), Plan(start=start))
        blocks = list(solution.steps_section(run, run.strategy, LOOK))
        tables = [block for block in blocks if isinstance(block, Table)]
        for table, node in zip(tables, run.last.path(), strict=True):
            if node.phase.preliminary or node.phase.artificials or node.phase.number == 1:
                assert table.columns[-1].cells[0].text != "u"
        assert "Step 0" in "".join(text_lines(blocks, 80))


def test_the_students_edition_keeps_the_data_and_nothing_else():
    run = solve(shipping([[4, 6], [2, 7]], [30, 20], [15, 35]), Plan(start="vogel"))
    heading = solution.Heading("Problem")
    blank = student_edition([heading, *solution.steps_section(run, run.strategy, LOOK)])
    tables = [block for block in blank if isinstance(block, Table)]
    assert len(tables) == len(run.last.path())
    for table in tables:
        cells = [cell for column in table.columns for cell in column.cells if cell.spans]
        numbers = [cell.text for cell in cells if not isinstance(cell.spans[0], Gap) and Role.HEADER not in cell.role]
        assert numbers == ["4", "2", "15", "6", "7", "35", "30", "20"]


def test_slides_hold_back_the_loop():
    state = states(shipping([[4, 6], [2, 7]], [30, 20], [15, 35]), "northwest")[-2]
    [table] = view(Wording(state, LOOK), "x21", "x11")
    [(text, _, _)] = completed(table_parts(table, hides_pivot=True))
    assert text.count(r"\phantom") == 5 and r"\cellcolor" not in text  # The four corners, and θ.
