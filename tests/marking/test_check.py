"""Work as it is really written, and the command."""

import json

import pytest

from tableau_tui.errors import InputError
from tableau_tui.formats.registry import read_any
from tableau_tui.marking import mark
from tableau_tui.present.look import STYLES
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.command import command

SMALL = "max x1 + x2\n-x1 + 2x2 <= 2\n3x1 - 2x2 <= 6"
MIXED = "min z = 12x1 + 4x2 + 2x3\n-6x1 + 3x2 >= 9\n2x1 - 2x2 - 6x3 <= -4"
FIRST = "-1 2 1 0 2\n3 -2 0 1 6\n-1 -1 0 0 0\n\n"
SECOND = "0 4/3 1 1/3 4\n1 -2/3 0 1/3 2\n0 -5/3 0 1/3 2\n\n"
LAST = "0 1 3/4 1/4 3\n1 0 1/2 1/2 4\n0 0 5/4 3/4 7\n"
RIGHT = FIRST + SECOND + LAST


def marked(problem, text, **flags):
    return mark(read_any(problem, "problem", None).problem, text, **flags)


@pytest.mark.parametrize(
    "text",
    [
        FIRST
        + "-1 2 1 0 2\n1 -2/3 0 1/3 2\n-1 -1 0 0 0\n\n0 4/3 1 1/3 4\n1 -2/3 0 1/3 2\n-1 -1 0 0 0\n\n"
        + SECOND
        + LAST,
        FIRST + "0 4 3 1 12\n3 -2 0 1 6\n0 -5 0 1 6\n\n" + LAST,
        RIGHT.replace(" ", "  ").replace("4/3", "[1 1/3]").replace("-5/3", "-1 2/3"),
        RIGHT.replace(" ", ";").replace("4/3", "1,33").replace("1/3", "0,33").replace("\n\n", "\n;;;;\n"),
        RIGHT.replace(" ", ",").replace("3/4", "4-Mar"),
        RIGHT.replace("\n\n", "\n"),
        RIGHT.replace("\n", "\n\n"),
        RIGHT.replace("0 1 6\n", "0 1 6 6/3=2\n").replace("1/3 4\n", "1/3 4 3 R1+R2\n"),
        "2 0 -1 1 2\n-2 1 3 0 6\n-1 0 -1 0 0\n\n1 1/4 0 3/4 3\n0 1/2 1 1/2 4\n0 3/4 0 5/4 7",
    ],
    ids=["stages", "multiples", "mixed", "rounded", "dates", "no gaps", "double spaced", "asides", "shuffled"],
)
def test_right_work_in_any_dress(text):
    assert marked(SMALL, text).mistakes == []


@pytest.mark.parametrize(
    ("row", "wrong", "phrase"),
    [
        ("0 0 5/4 3/4 7", "0 0 5/4 3/4 2", "right-hand side was forgotten"),
        ("0 0 5/4 3/4 7", "0 -5/3 0 1/3 2", "objective row was forgotten"),
        ("1 0 1/2 1/2 4", "1 0 -1/2 1/2 4", "the sign is wrong"),
        ("1 0 1/2 1/2 4", "1 0 -1/2 1/6 0", "subtracted instead of added"),
        ("1 0 1/2 1/2 4", "1 0 1/2 1/2 5", "so add (2/3) times the new pivot row: 2 + (2/3) × 3 = 4"),
        ("0 1 3/4 1/4 3", "0 1 1 1/4 3", "divided only in part"),
    ],
)
def test_causes(row, wrong, phrase):
    (mistake,) = marked(SMALL, FIRST + SECOND + LAST.replace(row, wrong)).mistakes
    assert mistake.tableau == 3
    assert phrase in mistake.message


def test_a_second_slip_is_found_too():
    text = FIRST + SECOND.replace("1/3 4", "1/3 8") + "0 1 3/4 1/4 6\n1 0 1/2 1/2 6\n0 0 5/4 3/4 11"
    assert [(each.tableau, each.expected) for each in marked(SMALL, text).mistakes] == [(2, "4"), (3, "12")]


def test_big_m_under_the_students_own_names():
    text = "x1 x2 x3 x4 x5 x6 x7\n12 4 2 0 M 0 M\nx7 -M -2 2 6 0 0 -1 1 4\nx5 -M -6 3 0 -1 1 0 0 9\n"
    first = marked(MIXED, text + "12+8M 4-5M 2-6M -M 0 M 0 -13M").mistakes[0]
    assert (first.column, first.found, first.expected) == ("x4", "-M", "M")


def test_an_objective_that_is_not_priced_out():
    rows = "-6 3 0 -1 0 1 0 9\n-2 2 6 0 -1 0 1 4\n"
    unpriced = rows + "0 0 0 0 0 1 1 0\n\n"
    assert "not priced out" in marked(MIXED, unpriced).mistakes[0].message
    assert [each.kind for each in marked(MIXED, unpriced + rows + "8 -5 -6 1 1 0 0 -13").mistakes] == ["unfinished"]


def test_a_rule_is_demanded_only_when_asked_for():
    text = FIRST + "-1/2 1 1/2 0 1\n2 0 1 1 8\n-3/2 0 1/2 0 1\n\n" + LAST
    assert marked(SMALL, text).correct
    assert [(each.tableau, each.kind) for each in marked(SMALL, text, rule="bland").mistakes] == [(2, "entering")]


def test_huge_work_is_refused():
    with pytest.raises(InputError, match="limit"):
        marked(SMALL, RIGHT * 5000)


@pytest.mark.parametrize("start", GENERAL_STARTS)
@pytest.mark.parametrize("style", STYLES)
def test_the_solvers_own_steps_are_right(start, style):
    steps = command("solve", "-", "--steps", "--format", "csv", "--start", start, "--style", style, stdin=MIXED).out
    assert marked(MIXED, steps, rule="dantzig").mistakes == []


def test_a_folder_gives_a_mark_sheet(tmp_path):
    for name, text in {"a.txt": RIGHT, "b.txt": FIRST, "c.txt": "I did not get to it."}.items():
        (tmp_path / name).write_text(text)
    ran = command("check", "first-pivots", tmp_path, "--format", "json")
    assert (ran.status, [json.loads(line)["correct"] for line in ran.out.splitlines()]) == (2, [True, False, None])
    assert "1 of 3 files correct, 1 not marked" in command("check", "first-pivots", tmp_path).prose
    assert command("check", "first-pivots", tmp_path / "b.txt").status == 1
    assert command("check", "first-pivots", "-", stdin=RIGHT).prose.startswith("Correct.")


def test_a_slip_that_is_not_carried_on_is_still_found():
    steps = command("solve", "dictionary", "--steps", "--format", "csv").out.replace("-z,-9,", "-z,-5,")
    (mistake,) = command("check", "dictionary", "-", "--format", "json", stdin=steps).json["mistakes"]
    assert (mistake["tableau"], mistake["column"], mistake["found"], mistake["expected"]) == (1, "x1", "-5", "-9")


@pytest.mark.parametrize(
    ("lesson", "right", "written", "slip"),
    [
        ("three-variables", "-z,0,0,-2/3,", "-z,0,0,-13/3,", (5, "-z", "x3", "-13/3", "-2/3")),
        ("three-variables", "x3,3/2,0,1,3/2,", "x3,3/2,0,1,-3/2,", (6, "x3", "x4", "-3/2", "3/2")),
        ("unbounded", "x4,0,0,1,1,2", "x4,0,0,1,1,1", (2, "x4", "rhs", "1", "2")),
    ],
)
def test_slips_from_copies_of_the_lectures_are_found(lesson, right, written, slip):
    steps = command("replay", lesson, "--format", "csv").out.replace(right, written)
    (mistake,) = command("check", lesson, "-", "--format", "json", stdin=steps).json["mistakes"]
    assert tuple(mistake[key] for key in ("tableau", "row", "column", "found", "expected")) == slip
