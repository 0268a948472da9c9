import pytest

from tableau_tui.fast.integer.solve import solve_integer
from tableau_tui.formats.registry import read_any
from tableau_tui.present.explain.fast_integer import integer_answer_section
from tableau_tui.present.look import Look
from tableau_tui.render.terminal.plain_text import text_lines

KNAPSACK = "max 5x + 8y; x + y <= 6; 5x + 9y <= 45"


def said(text, max_nodes=1000):
    run = solve_integer(read_any(f"{text}; x, y integer".replace("; ", "\n")).problem, max_nodes)
    return " ".join("".join(text_lines(integer_answer_section(run, Look()))).split())


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ("2x - 2y = 1", "has 2x - 2y = 1. At an integer point the left side is always even, and 1 is not."),
        ("1 <= 3x - 3y <= 2", "3x - 3y is always a multiple of 3, and no number from 1 to 2 is."),
        ("0.4x - 0.6y = 0.1", "Times 5, that is 2x - 3y = 1/2. At an integer point the left side is always a whole"),
        ("x - 2y = 0; x - 2w = 1; w integer", "(-1) × x - 2w = 1 by c2 So every feasible point has -2y + 2w = -1."),
        ("2x - 2y + s = 1; s <= 1/2", "0 <= s <= 1/2 by c2 and the limits of s So every feasible point has 1/2 <="),
        ("x + y <= -1", "Even the relaxation then has no feasible point"),
        ("x - 3y = 0; 1 <= x - 3w <= 2; w integer", "Exact arithmetic showed that no part has one."),
    ],
)
def test_it_says_why_there_is_no_integer_point(rows, reason):
    text = said(f"max x; {rows}")
    assert "Infeasible. No integer point meets every constraint." in text and reason in text


def test_an_optimum_comes_with_its_point_and_its_work():
    text = said(KNAPSACK)
    assert "The integer maximum is z = 40. It took 3 nodes, 6 trial branches and" in text
    assert "x = 0 y = 5" in text and "no part has one with z above 40" in text
    assert "no integer point has z below 2, so no branch was needed" in said("min x + y; 2x + 2y >= 3")


def test_an_unbounded_problem_has_a_whole_ray():
    assert "For any whole t >= 0, take this point. x = 1 + 2t y = 1 + 3t" in said("max x; 3x - 2y = 1")


def test_a_search_that_stops_gives_its_best_point_and_its_bound():
    text = said(KNAPSACK, max_nodes=1)
    assert "Stopped." in text and "--max-nodes" in text and "Optimal" not in text
    assert "has z = 39, at the values below. No integer point has z above 41." in text
