"""All that is left out is listed, and whatever could change the problem is read or has its line named."""

import json
from pathlib import Path

import pytest

from tableau_tui.errors import InputError
from tableau_tui.formats.reading import NotRead
from tableau_tui.formats.registry import read_any
from tableau_tui.formats.text.reader import read_text

PLACES = [
    "Plan ({})\nmax 3x + 5y\nx + y <= 10",
    "Let y be the number of tables, {}\nmax 3x + 5y\nx + y <= 10",
    *(f"max 3x + 5y {place}\nx + y <= 10" for place in ["({})", "# {}", "dollars ({})"]),
    "max profit ({}) = 3x + 5y\nx + y <= 10",
    *(
        f"max 3x + 5y\n{place}"
        for place in [
            "x + y <= 10 ({})",
            "x + y <= 10 [{}]",
            "x + y <= 10 hours, {}",
            "x + y <= 10 hours ({})",
            "x + y <= 10   {}",
            "x + y <= 10 ← {}",
            "x + y <= 10 # {}",
            "x + y <= 10 // {}",
            "x + y <= 10 /* {} */",
            "x + y <= 10 % {}",
            "x + y <= 10 \\tag{{{}}}",
            "x + y <= 10 \\text{{ ({})}}",
            "{}: x + y <= 10",
            "Wood ({}): x + y <= 10",
            "({}) x + y <= 10",
            "{}\tx + y <= 10",
            "Constraints ({}):\nx + y <= 10",
            "x + y <= 10\n{}",
            "x + y <= 10\n({})",
            "x + y <= 10\n# note that {}",
            "x + y <= 10\nx, y >= 0 ({})",
            "x + y <= 10\ny = number of tables, {}",
            "x + y <= 10\ny = number of tables ({})",
            "x + y <= 10\nSolve it with {}.",
            "x + y <= 10\nAnswer: {}",
        ]
    ),
]
CONDITIONS = {
    "y <= 4": "y <= 4",
    "y at most 4": "y <= 4",
    "y is at least 2": "y >= 2",
    "y up to 4": "y <= 4",
    "y au plus 4": "y <= 4",
    "y höchstens 4": "y <= 4",
    "no more than four tables": None,
    "minus 20 fixed cost": None,
    "y integer": "y integer",
    "y entero": "y integer",
    "whole tables only": None,
    "y may be negative": "y free",
    "y is twice x": None,
}


def mathematics(problem):
    return problem.objective, problem.variables, [(row.coefficients, row.relation, row.rhs) for row in problem.rows]


@pytest.mark.parametrize("place", PLACES)
def test_a_condition_is_read_or_named_wherever_it_stands(place):
    line = place[: place.index("{}")].count("\n") + 1
    silent = []
    for condition, formula in CONDITIONS.items():
        try:
            reading = read_text(place.format(condition))
        except InputError as error:
            lines, is_read = [error.notice.place.line], False
        else:
            lines = [warning.place.line for warning in reading.warnings]
            meant = read_text(f"max 3x + 5y\nx + y <= 10\n{formula or ''}").problem
            is_read = formula and mathematics(reading.problem) == mathematics(meant)
        silent += [] if is_read or line in lines else [condition]
    assert silent == []


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("max 3x + 5y\n400000x + 500000y <= 2 crore rupees", 2, '"crore"'),
        ("max 3x + 5y\nx + y <= 2 (crores of rupees)", 2, "crores"),
        ("max x + y\nx + y < 5\nx, y integer", 2, "may be equal"),
        ("max 3x + 5y\nx + y <= 10 + 2θ\nx <= 4 - θ", 2, "right-hand sides"),
        ("0-1 problem\nmax x + y\nx + y <= 4", 1, "could change"),
        ("Integer program\nmax x + y\nx + y <= 4", 1, "could change"),
        ("max x + y\nx + y <= 4\n# of chairs: x <= 2", 3, "opens a comment"),
        ("max x + y\nx + y <= 4\nFat % x <= 1", 3, "opens a comment"),
        ("max x + y\n2x + y <= 11\n+ 3y <= 9 x", 3, "row of its own"),
        ("max x + y\nx + 2y <=\nx + y <= 6", 2, "line ends"),
    ],
)
def test_what_could_change_the_problem_is_named(text, line, cause):
    try:
        (notice,) = read_text(text).warnings
    except InputError as error:
        notice = error.notice
    assert notice.place.line == line
    assert cause in notice.cause


def test_plain_words_are_listed_without_a_warning():
    reading = read_any(
        "Problem 3, in thousands\nInteger program\nmax P = 3x + 5y (profit)\nsubject to # rows\n"
        "1) x + y <= 10 hours (labour)\n2) y <= 4 (Plant 2)\n# x <= 2\nx, y >= 0 and integer\nx = number of chairs\nEND"
    )
    assert reading.warnings == ()
    assert reading.not_read == (
        NotRead(1, "Problem 3, in thousands"),
        NotRead(2, "Integer program"),
        NotRead(3, "(profit)"),
        NotRead(5, "hours"),
        NotRead(6, "(Plant 2)"),
        NotRead(9, "x = number of chairs"),
    )


def test_version_1_reads_as_the_first_release_did():
    """The file holds texts, and the problems that commit fe1baf9 read from them."""
    for text, released in json.loads(Path(__file__).with_name("version_1.json").read_text(encoding="utf-8")):
        problem = read_text(text, version=1).problem
        head = problem.title, problem.sense, problem.objective_name, list(problem.objective.items()), problem.constant
        variables = [(each.name, each.lower, each.upper, each.integer) for each in problem.variables]
        rows = [(row.name, list(row.coefficients.items()), row.relation, row.rhs, row.far) for row in problem.rows]
        assert repr((*head, variables, rows)) == released, text


def test_version_1_warns_of_what_it_leaves_out():
    reading = read_text("max 3x + 5y\nx + 2y <= 20\nx + y <= 9\nConstraint #1 x + y <= 6", version=1)
    assert len(reading.problem.rows) == 2
    assert [warning.place.line for warning in reading.warnings] == [4]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Exercice 3 (PLNE)\nmax 7x + 4y\n3x + 2y <= 11", 1),
        ("max 5x + 3y\nFlour: 200x + 100y <= 3 kg (left side in grams)", 2),
        ("max 5x + 3y\n20x + 10y <= 3 hours (each takes minutes)", 2),
        ("max 5x + 3y\n20x + 10y <= 3  # the coefficients are minutes", 2),
        ("max 3x + 2y\nx + y <= 2 hours\nx <= 30 minutes", 3),
    ],
)
def test_an_abbreviation_or_a_second_unit_is_named(text, line):
    assert line in [notice.place.line for notice in read_text(text).warnings]


def test_one_unit_for_a_whole_row_is_harmless():
    assert read_text("max 5x + 3y\n2x + y <= 30 hours (hours per week)\nx + y <= 9 (grams per kg)").warnings == ()


@pytest.mark.parametrize(
    ("comment", "is_warned"),
    [
        ("x must be a whole number", True),
        ("Both x and y are integers.", True),
        ("y is at most 3", True),
        ("In winter, y cannot exceed 2.", True),
        ("y can be negative", True),
        ("x must be at most 4", False),
        ("x is the number of whole days, of at most 8 hours", False),
        ("The plant has at most 18 hours.", False),
        ("x + y <= 3", False),
    ],
)
def test_a_demand_in_the_paragraph_above_the_objective(comment: str, is_warned: bool) -> None:
    reading = read_text(f"# A workshop\n# {comment}\nmax 3x + 5y\nx <= 4\n3x + 2y <= 18")
    assert [warning.place.line for warning in reading.warnings] == [2] * is_warned


@pytest.mark.parametrize(("word", "is_scale"), [("thousand", True), ("gizmo", False)])
def test_a_word_of_scale_is_not_advised_away_as_a_remark(word, is_scale):
    with pytest.raises(InputError) as refusal:
        read_text(f"max x\nx <= 40 {word}")
    assert ("write that number in full" in refusal.value.notice.hint) == is_scale
