"""Paging through a class's marked papers, overriding a score and writing the gradebook."""

import csv
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest

from tableau_tui.assignments.assignment import load_assignment
from tableau_tui.assignments.grading.marked_class import MarkedClass, needs_a_person
from tableau_tui.assignments.grading.typed_scores import read_scale, read_score
from tableau_tui.cli.main import run
from tableau_tui.errors import InputError
from tableau_tui.storage.assignment_folder import OVERRIDES_FILE, assignment_folder
from tableau_tui.tui.marked_papers.pages import student_page
from tests.tui.driver import using

PHOTO = b"\x89PNG\r\n\x1a\n" + bytes(20)


@pytest.fixture(scope="module")
def unmarked(tmp_path_factory):
    roster = tmp_path_factory.mktemp("class") / "roster.csv"
    roster.write_text("ID,Name\ns1,[bold]Ada[/]\ns2,Bo Ng\ns3,Cy Dunn\n", "utf-8")
    assert not run(["generate", "--roster", str(roster), "--seed", "1", "-o", str(roster.with_name("hw"))])
    return roster.with_name("hw")


def mark(folder, second=PHOTO, file="s2.png"):
    """The first student's paper is right, the second's is a photo, and the third has none."""
    right, other = folder.with_name("s1.txt"), folder.with_name(file)
    right.write_text(load_assignment(folder).question("s1").model_answer(), "utf-8")
    other.write_bytes(second)
    assert run(["check", str(folder), str(right), str(other)]) == 1


@pytest.fixture
def folder(unmarked, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    mark(shutil.copytree(unmarked, tmp_path / "hw"))
    return tmp_path / "hw"


def overrides(folder):
    return [result.override for result in MarkedClass(folder).results]


@pytest.mark.parametrize(
    ("text", "share"), [("17.5", "7/8"), ("17,5", "7/8"), (" 85 %", "17/20"), ("0", "0"), ("20", "1"), (" ", None)]
)
def test_a_score_is_points_or_a_percentage(text, share):
    assert read_score(text, Fraction(20)) == (share and Fraction(share))


@pytest.mark.parametrize("text", ["21", "-1", "101%", "8/10", "1,000", "good", "%"])
def test_any_other_score_is_refused(text):
    with pytest.raises(InputError, match="from 0 to 20"):
        read_score(text, Fraction(20))


@pytest.mark.parametrize("text", ["0", "", "0.001"])
def test_a_scale_that_cannot_be_shown_is_refused(text):
    with pytest.raises(InputError, match="such as 20"):
        read_scale(text)


def test_an_assignment_is_told_from_a_lesson_of_the_same_name(unmarked, tmp_path):
    assert assignment_folder(unmarked) == assignment_folder(unmarked / "assignment.toml") == unmarked
    (tmp_path / "assignment.toml").write_text('problem = "max x; x <= 1"', "utf-8")
    assert assignment_folder(tmp_path) is assignment_folder(tmp_path / "assignment.toml") is None


def test_a_paper_that_changes_after_an_override_needs_a_person_again(folder):
    marked = MarkedClass(folder)
    marked.override("s2", Fraction(1, 2))
    assert not needs_a_person(marked.results[1])
    mark(folder, PHOTO + b"new")
    assert needs_a_person(MarkedClass(folder).results[1])


def test_a_paper_that_was_not_marked_is_shown_as_it_was_read(folder):
    mark(folder, load_assignment(folder).question("s1").model_answer().encode(), "s2.txt")
    marked = MarkedClass(folder)
    shown = student_page(marked, marked.results[1])[-1]
    assert [text for _, (text,) in shown.lines] == marked.assignment.question("s1").model_answer().splitlines()


async def test_an_override_is_checked_stored_and_written_to_the_gradebook(folder):
    async with using() as user:
        await user.burst("ohw")
        await user.press("enter")
        assert "1 needs a person" in user.screen and "s2.png" in user.screen and "[bold]Ada[/]" in user.screen
        await user.press("s", "8", "enter", "enter", "9", "enter")
        assert "9 is more than full marks" in user.screen and overrides(folder) == [None] * 3
        await user.press("backspace", "6", "enter")
        assert overrides(folder) == [None, Fraction(3, 4), None]
        assert "Override: 6 out of 8." in user.screen and "none needs a person" in user.screen
        await user.click("next !")
        await user.click("Ada")
        assert "Score: 8 out of 8." in user.screen
        await user.click("gradebook")
        await user.press("enter")
        rows = csv.reader((folder / "marks.csv").read_text("utf-8-sig").splitlines()[1:])
        assert [row[2] for row in rows] == ["8", "6", ""]
        await user.press("down", "enter", "backspace", "enter")
        assert overrides(folder) == [None] * 3
        (folder / OVERRIDES_FILE).write_text("damaged", "utf-8")
        await user.press("enter", "1", "enter")
        assert "the score was not stored" in user.screen


async def test_a_folder_that_is_not_marked_says_how_to_mark_it(unmarked):
    async with using() as user:
        user.app.sessions.review(unmarked)
        await user.until("tableau-tui check")


def test_opening_a_lesson_imports_nothing_that_is_for_later():
    code = "import sys, tableau_tui.cli.terminal, tableau_tui.tui.open_sessions; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "tableau_tui.tui.screens.stepper" in modules
    assert not {f"tableau_tui.{name}" for name in ("assignments", "experiments", "practice.drill")} & set(modules)
