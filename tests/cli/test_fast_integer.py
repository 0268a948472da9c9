"""`--method fast` on integer programs, on the command line and in Python."""

import pickle
import sys
from random import Random

import pytest

from tableau_tui import InputError, solve
from tests.support.command import solve_json, solve_text

FAST = ("--method", "fast")
KNAPSACK = "max 5x + 8y\nx + y <= 6\n5x + 9y <= 45\nx, y integer"
PARITY = "max x + y\n2x - 2y = 1\nx, y integer"


@pytest.mark.parametrize(
    "problem", [KNAPSACK, "max x\n3x - 2y = 1\nx, y integer", "max x\n1 <= 3x + 3y <= 2\nx, y integer"]
)
def test_the_json_is_the_defaults_but_for_the_work(problem):
    fast, usual = solve_json(problem, *FAST).json, solve_json(problem).json
    assert fast.pop("trials") >= 0
    for report in (fast, usual):
        del report["pivots"], report["integer"]["nodes"]
    assert fast == usual


def test_the_default_search_at_its_cap_names_the_method_that_finishes(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    assert "--method fast" in solve_text(PARITY, "--max-nodes", 5).prose
    assert "--method fast" not in solve_text(PARITY, "--max-pivots", 1).prose
    ran = solve_text(PARITY, *FAST, "--max-nodes", 5)
    assert (ran.status, ran.err) == (0, "") and "the left side is always even" in ran.prose


def test_at_its_own_cap_it_stops_with_a_point_and_a_bound():
    ran = solve_json(KNAPSACK, *FAST, "--max-nodes", 1)
    assert (ran.status, ran.json["status"], ran.json["objective"]) == (1, "stopped", None)
    assert (ran.json["integer"]["best"]["objective"], ran.json["integer"]["bound"]) == ("39", "41")
    assert "--method fast" not in solve_text(KNAPSACK, *FAST, "--max-nodes", 1).prose


@pytest.mark.parametrize(
    "flags",
    [
        "--steps",
        "--picture",
        "--format csv",
        "--integer-method gomory",
        "--max-cuts 0",
        "--max-pivots 9",
        "--what-if x",
    ],
)
def test_a_flag_that_needs_tableaux_or_cuts_is_refused(flags):
    ran = solve_text(KNAPSACK, *FAST, *flags.split())
    assert ran.status == 2 and flags.split()[0] in ran.err and "does not go with the fast method" in ran.err


def test_the_relaxation_is_a_linear_program():
    assert solve_json(KNAPSACK, *FAST, "--relax", "--steps").json["objective"] == "165/4"


def test_a_large_root_gives_one_answer_with_and_without_highspy(monkeypatch):
    random = Random(1)
    rows = [" + ".join(f"x{at}" for at in random.sample(range(60), 4)) + " >= 1" for _ in range(45)]
    costs = " + ".join(f"{random.randint(2, 9)}x{at}" for at in range(60))
    problem = "\n".join([f"min {costs}", *rows, ", ".join(f"x{at}" for at in range(60)) + " integer"])
    suggested = solve(problem, method="fast")
    monkeypatch.setitem(sys.modules, "highspy", None)
    alone = solve(problem, method="fast")
    assert suggested.success and suggested.objective == alone.objective and suggested.pivots != alone.pivots


def test_python_gives_the_answer_and_its_reason_but_no_steps():
    result = pickle.loads(pickle.dumps(solve(KNAPSACK, method="fast")))
    assert (result.status, result.objective, result.x, result.certificate) == ("optimal", 40, [0, 5], None)
    assert (
        "left side is always" in str(solve(PARITY, method="fast"))
        and "left side is always" in solve(PARITY, method="fast")._repr_html_()
    )
    assert "max_nodes" in str(solve(KNAPSACK, method="fast", max_nodes=1))
    for missing in (lambda: result.tableau, lambda: result.steps[0]):
        with pytest.raises(InputError, match="keeps no steps"):
            missing()
    with pytest.raises(InputError, match=r"integer_method.*makes no cuts"):
        solve(KNAPSACK, method="fast", integer_method="gomory")
