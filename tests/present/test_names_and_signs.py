"""Each thing has its right name, and a number has one sign wherever it is given."""

import re

import pytest

from tableau_tui import load_problem
from tableau_tui.present.interior.simplex_path import simplex_path
from tableau_tui.present.pictures import picture_of
from tableau_tui.simplex.run import solve
from tests.support.command import command, solve_text

MIXED = "min x1 + 2x2\nx1 + x2 >= 2\nx1 <= 5\nx2 <= 4"
COVERING = "min x1 + 2x2\n2x1 + 2x2 >= 3\nx1 + 3x2 >= 1"


@pytest.mark.parametrize("start", ["two-phase", "big-m", "auxiliary", "dual"])
def test_a_surplus_is_never_called_a_slack(start):
    said = solve_text(MIXED, "--steps", "--start", start, "--sensitivity").prose
    assert "The slacks x4 and x5 and the surplus x3 turn" in said
    assert "slack/surplus" in said
    said = solve_text(COVERING, "--steps", "--start", start).prose
    assert "The surplus variables x3 and x4 turn" in said
    assert "slack" not in said


def test_an_added_row_has_a_slack_or_a_surplus_by_its_direction():
    said = solve_text(COVERING + "\nx1, x2 integer", "--steps").prose
    found = re.findall(r"([<>])= \d+ is added as the last row. Its (\w+)", said)
    assert set(found) == {("<", "slack"), (">", "surplus")}
    assert "with the surplus x5 basic" in solve_text(COVERING, "--steps", "--what-if", "row x2 >= 1").prose


def test_the_commentary_has_the_multipliers_of_the_proof():
    said, _, proof = command("replay", "auxiliary-infeasible").prose.partition("Proof.")
    assert "each constraint by -1/2" in said
    assert proof.count("(-1/2) ×") == 2
    assert "0 >= 3/2" in said
    assert "0 >= 3/2" in proof


@pytest.mark.parametrize("name", ["first-pivots", "three-variables"])
def test_the_legend_gives_the_present_value_with_the_present_point(name):
    run = solve(load_problem(name))
    first = run.last.path()[1]
    texts = [entry.text for entry in picture_of(run.history, run.history.root, *first.move.marked).legend]
    assert [text.split()[0] for text in texts[:3]] == ["now", "now", "next"]
    assert texts[1] == "now z = 0"


def test_a_cut_says_when_its_fractional_parts_are_those_of_a_scaled_row():
    flags = "--steps", "--integer-method", "gomory"
    assert "Write the row in terms of those" in solve_text("max x\n2x <= 3/2\nx integer", *flags).prose
    assert "whole. Keep only" in solve_text("max x\n2x <= 3\nx integer", *flags).prose


@pytest.mark.parametrize("more", ["", "\nx3 <= 1", "\nx3 + x4 <= 1"], ids=["plane", "solid", "chart"])
def test_a_picture_calls_the_objective_what_the_style_does(more):
    said = solve_text("max x1 + x2\nx1 + 2x2 <= 4" + more, "--style", "bottom-row", "--picture").prose
    assert "now P = 4" in said
    assert "z =" not in said


@pytest.mark.parametrize(
    ("method", "name"), [("interior-point", "μ"), ("interior-point", "gap"), ("ellipsoid", "area")]
)
def test_a_variable_never_shares_a_heading_with_a_column_of_the_method(method, name):
    said = solve_text(f"max {name} + y\n{name} + 2y <= 4\n{name} <= 3", "--steps", "--method", method).prose
    assert re.search(rf"iteration\W+variable {name}\W+y\W+z\b[^\d]*{name}", said)


def test_the_simplex_path_beside_another_method_says_that_bland_took_over():
    path = simplex_path(load_problem("cycling"), with_points=False)
    assert path.legend_entry().detail == " by Dantzig's rule and then Bland's"
