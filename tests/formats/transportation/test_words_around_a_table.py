"""Assignment tables, and what titles, labels and notes say of a table."""

import pytest

from tableau_tui import solve
from tableau_tui.errors import InputError
from tableau_tui.formats.reading import Likeness
from tableau_tui.formats.registry import read_any
from tableau_tui.formats.transportation import detect_transportation

SHORT = "  A  B  C  Supply\nP  4  6  8  20\nQ  5  3  7  40\nDemand  20  25  35\n"
JOBS = "Ann 9 2 7\nBob 6 4 3\nCy 5 8 1\n"


def causes(text):
    return " ".join(warning.cause for warning in read_any(text).warnings)


@pytest.mark.parametrize(
    "text",
    [
        "Assign each worker to one job.\n  J1 J2 J3\n" + JOBS,
        "Worker,Job 1,Job 2,Job 3\n" + JOBS.replace(" ", ","),
        "Assignment problem\nMachine 1 2 3\n1 9 2 7\n2 6 4 3\n3 5 8 1",
        "  Job 1  Job 2  Job 3\nWorker 1  9  2  7\nWorker 2  6  4  3\nWorker 3  5  8  1",
        "Assignment problem\nID,J1,J2,J3\n11,9,2,7\n12,6,4,3\n13,5,8,1",
        "Assignment problem\n9 2 7\n6 4 3\n5 8 1",
    ],
)
def test_an_assignment_table_needs_no_amounts(text):
    reading = read_any(text)
    assert list(reading.problem.objective.values()) == [9, 2, 7, 6, 4, 3, 5, 8, 1]
    assert ([row.rhs for row in reading.problem.rows], reading.warnings) == ([1] * 6, ())
    assert solve(reading.problem).objective == 2 + 6 + 1


def test_the_word_assignment_alone_is_a_doubt():
    assert "read as an assignment problem" in causes("Assignment\n  N  S  E\n" + JOBS)


def test_numbers_that_may_name_the_columns_are_not_costs_in_silence():
    assert "read as a row of costs" in causes("Assign the classes.\nRoom 101 102 103\n" + JOBS)
    with pytest.raises(InputError, match="this row has no name"):
        read_any("Assignment problem\n  10 20 30\n" + JOBS)


@pytest.mark.parametrize(
    "text",
    [
        "Assignment\n  x y s1 rhs\ns1 1 2 1 4\nz 3 2 0 0",
        "Assignment\n  x y u v\nu 1 2 1 0 4\nv 3 1 0 1 6\nP -3 -2 0 0 0",
        "Assignment\n x y u v b\nu 1 2 1 0 4\nv 3 1 0 1 6\nP 3 2 0 0 0",
        "Assignment problem\n J1 J2 J3\n" + JOBS + "Sum 20 14 11",
        "Assignment 3\n  A B C\n" + JOBS,
        "Assignment\n  Chairs Tables Available\nWood 1 2 40\nLabour 3 1 30",
        "Assignment\n  Chairs Tables\nWood 1 2\nProfit 3 1",
    ],
)
def test_homework_is_no_assignment_problem(text):
    assert detect_transportation(text, False) is Likeness.NONE


@pytest.mark.parametrize(
    ("title", "sense"),
    [
        *((each, "max") for each in ("Gewinn je Stück", "Ganancias", "Expected sales", "Ratings", "Maximieren")),
        *((each, "min") for each in ("A non-profit food bank", "Freight to the sales offices")),
        ("Points, where higher is better", "max"),
        ("Scores, where lower is better", "min"),
    ],
)
def test_words_for_profit(title, sense):
    assert read_any(f"{title}\n{SHORT}").problem.sense == sense


@pytest.mark.parametrize(
    ("supply", "demand", "cause"),
    [
        ("Supply (thousands)", "Demand", "different units"),
        ("Supply", "Demand ('000)", "different units"),
        ("Supply (tons)", "Demand (kg)", "different units"),
        ("Daily supply", "Weekly demand", "different units"),
        ("Supply", "Minimum demand", "may be left short"),
        ("Supply (thousands)", "Demand (thousands)", ""),
        ("Supply (tons per day)", "Daily demand", ""),
    ],
)
def test_the_labels_of_amounts_that_do_not_balance(supply, demand, cause):
    text = SHORT.replace("Supply", supply).replace("Demand", demand)
    for said in (causes(text), causes(text.replace("  ", ","))):
        assert cause in said if cause else not said


def test_a_scale_is_said_not_to_be_applied():
    assert "left as they are written" in read_any("Costs in hundreds of dollars\n" + SHORT).how


@pytest.mark.parametrize(
    ("note", "charges"),
    [
        ("Note: penalties for unmet demand are 5, 3 and 2 per unit.", [5, 3, 2]),
        ("Shortage cost 5 3 2", [5, 3, 2]),
        ("The shortage costs at C, A and B are $2, $5 and $3 respectively.", [5, 3, 2]),
        ("Unmet demand costs 4 per unit.", [4, 4, 4]),
        ("maximize\nShortage cost 5 3 2", [-5, -3, -2]),
    ],
)
def test_charges_for_unmet_demand_are_the_costs_of_the_dummy(note, charges):
    reading = read_any(SHORT + note)
    assert ([reading.problem.objective[f"x3{j}"] for j in "123"], reading.warnings) == (charges, ())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SHORT + "Shortage cost 5 3", "do not fit"),
        (SHORT + "Shortage cost 1,000 2", "do not fit"),
        (SHORT + "Unmet demand at B costs 4 per unit.", "do not fit"),
        (SHORT.replace("Demand", "Penalty 1 3 1\nDemand"), "what its penalties are for"),
        ("Plant Capacity A B C\nP 30 4 6 8\nQ 50 5 3 7\nDemand 20 25 35", "not in the last column"),
    ],
)
def test_what_is_unsure_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_any(text)


def test_a_note_that_names_a_route_is_a_warning_in_any_language():
    assert "left out" in causes(SHORT + "La ruta de Q a B está cerrada.")


@pytest.mark.parametrize(("supply", "demand"), [("a_i", "b_j"), ("Disponibilité", "Besoins"), ("Offerta", "Domanda")])
def test_other_headings(supply, demand):
    reading = read_any(SHORT.replace("  ", " ").replace("Supply", supply).replace("Demand", demand))
    assert (reading.problem, reading.warnings) == (read_any(SHORT).problem, ())
