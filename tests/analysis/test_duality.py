"""The dual problem, and the dual solution of each basis."""

from dataclasses import replace

import pytest

from tableau_tui import read_problem, solve
from tableau_tui.analysis.duality import dual_of, dual_solution, priced_rows
from tableau_tui.document.blocks import Paragraph
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lp.problem import ONE, Row
from tableau_tui.present import solution as story
from tableau_tui.present.look import Look
from tableau_tui.present.views.registry import view
from tableau_tui.render.terminal.plain_text import text_lines
from tableau_tui.simplex import run
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.command import command, solve_text
from tests.support.problems import random_problem

PARTNERS = {"optimal": {"optimal"}, "unbounded": {"infeasible"}, "infeasible": {"unbounded", "infeasible"}}


@pytest.mark.filterwarnings("ignore:.*is read as the sign of")
def test_the_dual_reads_back_in_and_has_the_primals_optimum():
    seen = set()
    for seed in range(120):
        problem = random_problem(seed)
        dual = dual_of(problem)
        assert read_problem(write_text(dual)) == dual, seed
        assert not set(dual.names) & set(problem.names)
        first, second = solve(problem), solve(dual)
        assert second.status in PARTNERS[first.status] and first.objective == second.objective, seed
        assert solve(dual_of(dual)).objective == first.objective
        seen.add((first.status, second.status))
    assert len(seen) == 4


def test_our_duals_are_an_optimal_point_of_the_dual():
    for seed in range(200):
        problem = random_problem(seed)
        if (result := solve(problem)).status == "optimal":
            dual, priced = dual_of(problem), priced_rows(problem)
            pins = [
                Row(f"pin{name}", {y: ONE for y, row in priced.items() if row.name == name}, "=", value)
                for name, value in result.certificate["duals"].items()
            ]
            assert solve(replace(dual, rows=(*dual.rows, *pins))).objective == result.objective, seed


def test_convert_says_whose_each_variable_is():
    ran = command("convert", "-", "--to", "dual", stdin="min 2a + b + 7\nmix: a + b >= 2\na - b <= 1\nb >= -5")
    assert "# y1 is the price of mix." in ran.out and "# y3 is the price of the limit b >= -5." in ran.out
    assert "maximize 2y1 + y2 - 5y3 + 7" in ran.out and "b: y1 - y2 + y3 = 1" in ran.out


def test_an_integer_problem_has_no_dual():
    ran = command("convert", "-", "--to", "dual", stdin="max x\n2x <= 3\nx integer")
    assert ran.status == 2 and "--relax" in ran.err


@pytest.mark.parametrize("start", GENERAL_STARTS)
def test_at_every_step_the_view_tells_the_truth(start):
    endings = set()
    for seed in range(30):
        plan = run.Plan(start=start)
        ended = run.solve(problem := random_problem(seed), plan)
        endings.add((problem.sense, ended.outcome.status))
        path = ended.last.path()
        for node, advice in zip(path, [*(node.move for node in path[1:]), ended.outcome], strict=True):
            state = ended.history.state_at(node)
            solution, tableau = dual_solution(state), state.tableau
            assert not (solution.objective - tableau.objective).expand()
            assert {pair.column for pair in solution.pairs if pair.broken} == set(tableau.gains)
            assert not any(pair.excess for pair in solution.pairs if tableau.is_basic(pair.column))
            blocks = view(story.wording(state, Look("dual"), plan.strategy), *story.marks(advice))
            said = next(block for block in blocks if isinstance(block, Paragraph))
            assert all("●" in line for line in "".join(text_lines(blocks[:1])).splitlines()[2:])
            if "no feasible point" in said.text or "infeasible" in said.text:
                assert ended.outcome.status == ("unbounded" if "primal is unbounded" in said.text else "infeasible")
            if "both are optimal" in said.text and not said.lead:
                assert advice.status == "optimal"
    assert len(endings) == 6


def test_phase_one_shows_its_own_problem():
    prose = solve_text("max x\nx + y <= 1\nx + 2y >= 3\ny <= 5", "--steps", "--view", "dual").prose
    assert "Phase I's problem, not the original." in prose and "so the original has no feasible point" in prose


def test_an_integer_program_shows_its_relaxation():
    prose = solve_text("max x\n2x <= 3\nx integer", "--steps", "--view", "dual").prose
    assert "A linear relaxation, not the integer program. Both solutions are feasible" in prose
