import re

import pytest

from tableau_tui import read_problem
from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.reader import read_lesson
from tableau_tui.present.interior.ellipsoid import EllipsoidWords
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.starts import two_phase
from tests.support.command import command, solve_text
from tests.support.ellipsoids import ellipsoids
from tests.tui.driver import using


def steps(text):
    return solve_text(text, "--method", "ellipsoid", "--steps").prose


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("max x + y\n4x + y <= 15\nx + 2y <= 9", "circle of radius 3.3. The constraints show that it holds every"),
        ("max x + y\n4x + y <= 15\nx + 2y <= 9", "Only the boundaries of c1 and c2 still meet the ellipse"),
        ("min x + y\nx + 2y >= 4\n3x + y >= 3", "Its size is a guess, so it may miss part of the region"),
        ("min x + y\nx + 2y >= 4\n3x + y >= 3", "where z is at least as low."),
        ("max 2x + y\nx + y = 3", "The equalities leave only x to choose. The method begins with an interval"),
        ("max x + y\nx + y = 3\nx - y = 1", "The equalities leave a single point"),
        ("max x + y\nx + y = 1\nx + y = 3", "Once the equalities are solved, some constraint cannot hold."),
        ("max x + y\nx + y <= 1\nx + 2y >= 3", "which suggests that there is no feasible point. Rounded"),
        ("max x\nx - y >= 1\ny - x >= 1", "there is no feasible point in the first circle."),
        ("max x + y\nx - y <= 1\ny - x <= 1", "may be unbounded, or the first circle may have been too small."),
        ("max x + y\nx + y <= 4\nx <= 3", "no point of the ellipse improves on its z by more than about"),
        ("max x + y + w\nx + y + w = 4", "z is the same at every feasible point."),
        ("max x + 2y\nx + y <= 3\nx, y integer", "First solve the relaxation"),
    ],
)
def test_the_words_say_what_is_known(text, said):
    assert said in steps(text)


def test_a_centre_that_is_feasible_only_by_the_tolerance_is_not_called_feasible():
    problem = read_problem("max 2x + y\nx + y <= 3\nx + y >= 3")
    step = next(each for each in ellipsoids(problem) if each.barely_feasible)
    said = EllipsoidWords(Wording(two_phase(problem).with_preliminary(step))).departure().text
    assert "of meeting each constraint" in said and "Count it as feasible" in said


def test_a_document_has_each_iteration_at_most_once_and_samples_a_long_run():
    ran = command("solve", "graphical-method", "--method", "ellipsoid", "--steps")
    numbers = [int(number) for number in re.findall(r"^ +(\d+) │", ran.out, re.MULTILINE)]
    last = int(re.search(r"after (\d+) iterations", ran.prose)[1])
    assert numbers == [*range(21), *range(25, last, 5), last]
    assert f"Steps 21 to {last - 1}" in ran.prose and "one in every 5" in ran.prose
    assert "5 │ 2.0249 5.0776 │ 23.33" in ran.prose and "These numbers are rounded." in ran.prose


def test_the_students_edition_has_one_empty_table_of_iterations():
    for form in ("text", "csv"):
        blank = command("solve", "ellipsoid", "--steps", "--blank", "--format", form).out
        assert blank.count("iteration (rounded)") == (form == "text") and "4.1" not in blank


def test_a_lesson_that_crosses_over_early_says_so():
    last = command("replay", "ellipsoid").prose.partition("Step 4,")[2]
    assert "Stop early." in last and "Cut by" not in last


def test_the_notes_of_the_lesson_are_true_of_its_steps():
    problem = read_lesson(catalog()["ellipsoid"].path.read_text(encoding="utf-8"), "ellipsoid").problem
    run = ellipsoids(problem)[:5]
    assert [step.cut.name for step in run[:-1]] == [None, None, "c2", "c1"]
    assert float(run[0].objective) == 4.1
    assert run[2].objective > run[3].objective > 6 > run[1].objective
    assert [each.name for each in run[-1].crossing] == ["c1", "c2"]


async def test_the_latest_row_and_its_explanation_fit_a_small_screen():
    async with using("graphical-method", method="ellipsoid") as user:
        await user.press(*["space"] * 10)
        assert "10 │ 3.0251  3.8326 │ 23.59" in user.screen
        assert "These numbers are rounded." in user.screen
        assert "Cut by the objective." in user.screen
