"""Programs that were written for the first release (commit fe1baf9) still work. It gave the values that are here."""

import pickle
from dataclasses import asdict, replace

from tableau_tui import Result, load_problem, read_problem, solve
from tests.support.command import command


def test_the_tableau_is_a_field_of_a_result():
    result = solve(load_problem("first-pivots"))
    assert Result.__match_args__[:6] == ("status", "objective", "solution", "certificate", "pivots", "tableau")
    assert asdict(result)["tableau"]["basis"] == pickle.loads(pickle.dumps(result)).tableau.basis == ("x2", "x1")
    other = result.tableau.pivot("x3", "x2")
    assert replace(result, tableau=other).tableau is other


def test_an_objective_alone_is_a_problem_and_no_dictionary():
    problem = read_problem("Maximize profit\nP = 3x1 + 5x2\n")
    assert (problem.objective, problem.rows, solve(problem).status) == ({"x1": 3, "x2": 5}, (), "unbounded")


def test_the_steps_of_a_search_end_at_its_last_node():
    steps = command("solve", "branch-and-bound", "--steps", "--format", "json").json["steps"]
    assert (len(steps), steps[-1]["move"]) == (17, {"visit": 6})
