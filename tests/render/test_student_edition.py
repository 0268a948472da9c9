import re

import pytest

from tableau_tui.document.blocks import Paragraph
from tableau_tui.lessons.replay import replay
from tableau_tui.lessons.sources import open_lesson
from tableau_tui.present.look import GENERAL_VIEWS, STYLES
from tableau_tui.render.registry import FORMATS
from tableau_tui.render.student_edition import student_edition
from tests.support.command import command

# Both take two pivots. They share no number, and their pivots are in other rows and columns.
PROBLEMS = (
    "max 3x + 2y\nx + y <= 4\nx <= 3\nx, y >= 0",
    "max 5x + 7y\n6y <= 11\n8x + 9y <= 37\nx, y >= 0",
)
LOOKS = [*(("--view", view) for view in GENERAL_VIEWS), *(("--style", style) for style in STYLES)]


@pytest.mark.parametrize("flags", [*LOOKS, *(("--format", name) for name in FORMATS)])
def test_the_sheets_of_two_problems_differ_only_in_the_problem(flags, tmp_path):
    sheets = []
    for text in PROBLEMS:
        (tmp_path / "a.txt").write_text(text)
        sheets.append(command("solve", tmp_path / "a.txt", "--blank", *flags).out)
    first, second = (sheet.split("Step 0")[-1] for sheet in sheets)
    assert first == second != ""
    assert ("37" in sheets[1].split("Step 0")[0]) == ("csv" not in flags)


def test_a_lesson_keeps_its_questions_and_no_other_commentary():
    lesson = open_lesson("first-pivots")
    whole = list(replay(lesson).document(lesson.look()))
    questions, kept = (
        [block for block in blocks if isinstance(block, Paragraph) and block.lead]
        for blocks in (whole, student_edition(whole))
    )
    assert kept == [each for each in questions if each.lead == "Question."] != []


def test_empty_cells_are_empty_in_a_spreadsheet():
    lines = command("solve", "first-pivots", "--blank", "--format", "csv").out.splitlines()
    assert lines[:4] == ["basis,x1,x2,x3,x4,rhs", "-z,,,,,", ",,,,,", ",,,,,"]


def test_the_shape_of_a_proof_does_not_tell_how_the_problem_ends():
    ends = {
        command("solve", name, "--blank").out.split("Answer")[-1]
        for name in ("first-pivots", "unbounded", "auxiliary-infeasible")
    }
    assert len(ends) == 1


def test_json_has_no_student_edition():
    refused = command("solve", "first-pivots", "--blank", "--format", "json")
    assert (refused.status, refused.out) == (2, "")
    assert "--blank does not go with json" in refused.err


def test_a_web_page_names_its_paper_only_when_asked():
    solve = "solve", "first-pivots", "--no-picture", "--format", "html"
    sizes = [re.findall(r"@page \{ size: (\w+)", command(*solve, *flags).out) for flags in ((), ("--paper", "letter"))]
    assert sizes == [[], ["letter"]]
