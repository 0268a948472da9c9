"""`check FOLDER PAPERS` marks a class."""

import csv
import json
import sys
import zipfile
from fractions import Fraction
from pathlib import Path

import pytest

from tableau_tui.assignments.assignment import load_assignment
from tableau_tui.assignments.grading import all_papers
from tableau_tui.assignments.grading.marked_class import MarkedClass
from tableau_tui.assignments.grading.stored import set_override
from tableau_tui.assignments.questions.solve import SolveQuestion
from tableau_tui.document.blocks import Table
from tableau_tui.errors import InputError
from tests.support.command import command

PHOTO = b"\xff\xd8\xff\xe0 a photo"
ROSTER = "ID,Name\nann1,Ann <b>Lee</b>\nbob2,Bob Ray\ncat3,Cat Fox\n"


@pytest.fixture(scope="module")
def assignment_text(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    (folder / "roster.csv").write_text(ROSTER)
    assert command("generate", "--roster", folder / "roster.csv", "-o", folder / "hw", "--seed", 1).status == 0
    return (folder / "hw" / "assignment.toml").read_text()


@pytest.fixture
def right(assignment_text, tmp_path, monkeypatch):
    """Each student's right paper, in a working folder that holds the assignment `hw`."""
    monkeypatch.chdir(tmp_path)
    Path("hw").mkdir()
    Path("hw/assignment.toml").write_text(assignment_text)
    assignment = load_assignment("hw")
    return {name: assignment.question(name).model_answer() for name in assignment.variants}


def hand_in(files):
    with zipfile.ZipFile("papers.zip", "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)


def marked(files, *flags):
    if files:
        hand_in(files)
    ran = command("check", "hw", *["papers.zip"] * bool(files), "--format", "json", *flags)
    return {each["student"]: each for each in map(json.loads, ran.out.splitlines())}, ran


def outcomes(students):
    return [(each["status"], each["score"]) for each in students.values()]


def wrong_value(paper):
    return paper.replace("z = ", "z = 1")


def test_a_paper_that_needs_a_person_is_counted_and_listed_as_not_marked(right):
    hand_in({"ann1.txt": right["ann1"], "bob2.jpg": PHOTO})
    printed = command("check", "hw", "papers.zip").out
    assert "3 students: 1 marked, 1 not marked, 1 missing." in printed
    assert "Not marked: Bob Ray (bob2)." in printed


def test_a_folder_of_exercises_is_told_to_be_no_assignment(tmp_path):
    (tmp_path / "exercise-01.txt").write_text("max x\nx <= 1")
    ran = command("check", tmp_path, tmp_path / "exercise-01.txt")
    assert ran.status == 2
    assert "this folder is not an assignment" in ran.err
    assert "give that problem's file" in ran.err


def test_scores_follow_the_rubric_and_an_edited_one_needs_no_papers(right):
    students, ran = marked({"ann1.txt": right["ann1"], "bob2.txt": wrong_value(right["bob2"]), "notes.txt": "x"})
    assert outcomes(students) == [("marked", "1"), ("marked", "9/10"), ("missing", None)]
    assert [(each["part"], each["lost"]) for each in students["bob2"]["lost_marks"]] == [("answer", "1/10")]
    assert "Missing: Cat Fox (cat3)" in ran.err
    assert "Unmatched: papers.zip/notes.txt" in ran.err
    again = marked({})[1]
    assert (again.status, again.out, again.err) == (1, ran.out, ran.err)
    file = Path("hw/assignment.toml")
    file.write_text(file.read_text().replace("answer = 20", "answer = 80"))
    assert command("check", "hw", "-o", "marks.csv", "--points", 20).status == 1
    assert [row[2] for row in csv.reader(Path("marks.csv").read_text("utf-8-sig").splitlines())][1:] == ["20", "15", ""]


def test_several_files_of_one_student_are_never_guessed_at(right):
    files = {f"{name}.txt": paper for name, paper in right.items()}
    files |= {"ann1 (1).txt": right["ann1"], "bob2 (1).txt": wrong_value(right["bob2"]), "cat3.jpg": PHOTO}
    assert outcomes(marked(files)[0]) == [("marked", "1"), ("doubled", None), ("needs-a-person", None)]


def test_another_variant_scores_nothing_and_its_page_names_nobody_else(right):
    students, ran = marked({"ann1.txt": right["bob2"], "cat3.txt": "I was ill."}, "--feedback", "pages")
    assert outcomes(students) == [("other-variant", "0"), ("missing", None), ("needs-a-person", None)]
    assert "set for bob2" in ran.err
    page = Path("pages/ann1.html").read_text("utf-8")
    assert "a different problem" in page
    assert "&lt;b&gt;" in page
    assert "bob" not in (page + students["ann1"]["comment"]).lower()


@pytest.mark.parametrize("page_format", ["html", "text", "markdown", "latex"])
def test_a_page_has_the_score_the_question_and_the_marked_work(right, page_format):
    marked({"ann1.txt": wrong_value(right["ann1"])}, "--feedback", "p", "--feedback-format", page_format)
    page = next(Path("p").glob("ann1.*")).read_text("utf-8")
    assert [
        text for text in ("90 out of 100", "Answer, 10 lost", "Your question", "Tableau 3") if text not in page
    ] == []


def test_a_paper_that_makes_the_marker_raise_stops_no_other(right, monkeypatch):
    mark = SolveQuestion.mark
    monkeypatch.setattr(SolveQuestion, "mark", lambda *given: 1 / 0 if given[1] == "!" else mark(*given))
    students, ran = marked({"ann1.txt": "!", "bob2.txt": right["bob2"]})
    assert outcomes(students)[:2] == [("needs-a-person", None), ("marked", "1")]
    assert "ZeroDivisionError" in ran.err


def test_an_override_wins_survives_and_is_flagged_when_the_paper_changes(right):
    assert MarkedClass(Path("hw")).results == []
    marked({"ann1.jpg": PHOTO})
    set_override("hw", "ann1", Fraction(3, 4))
    ann = marked({"ann1.jpg": PHOTO})[0]["ann1"]
    assert (ann["score"], ann["changed_since_override"]) == ("3/4", False)
    students, ran = marked({"ann1.txt": right["ann1"]})
    assert (students["ann1"]["score"], students["ann1"]["marker_score"]) == ("3/4", "1")
    assert "Changed: Ann" in ran.err
    assert ",75,marked,Your instructor set this score." in command("check", "hw", "--format", "csv").out
    assert MarkedClass(Path("hw")).gradebook() == command("check", "hw", "--format", "csv").out
    set_override("hw", "ann1", None)
    reviewed = MarkedClass(Path("hw"))
    result = reviewed.results[0]
    assert result.score == 1
    assert sum(isinstance(block, Table) for block in reviewed.feedback(result)) > 2
    with pytest.raises(InputError):
        set_override("hw", "ann1", Fraction(2))


@pytest.mark.parametrize("has_processes", [True, False])
def test_processes_change_nothing(right, monkeypatch, has_processes):
    files = {f"{name}.txt": wrong_value(paper) for name, paper in right.items()}
    alone = marked(files)[0]
    monkeypatch.setattr(all_papers, "PAPERS_PER_PROCESS", 1)
    monkeypatch.setattr(all_papers, "_cores", lambda: 2)
    if has_processes:
        monkeypatch.delattr(SolveQuestion.__base__, "mark")  # Only another process can mark now.
    else:
        monkeypatch.setitem(sys.modules, "concurrent.futures", None)
    assert marked(files)[0] == alone


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("in -o in/ann1.txt", "overwrite one of the papers"),
        ("in -o hw/results.json", "assignment's own files"),
        ("in --feedback in --feedback-format text", "among the papers"),
        ("in --feedback hw/problems --feedback-format text", "files of the assignment"),
        ("in --every-step", "--every-step does not go with"),
        ("in --points 0", "above 0"),
        ("in typo.zip", "no such file"),
        ("", "no papers have been marked"),
    ],
)
def test_a_refusal_writes_nothing(right, arguments, cause):
    Path("in").mkdir()
    Path("in/ann1.txt").write_text(right["ann1"])
    before = {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}
    ran = command("check", "hw", *arguments.split())
    assert (ran.status, cause in ran.err) == (2, True)
    assert {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")} == before


@pytest.mark.parametrize(("text", "cause"), [("[", "damaged"), ('{"version": 2}', "version 2")])
def test_stored_results_that_cannot_be_used_are_named(right, text, cause):
    Path("hw/results.json").write_text(text)
    with pytest.raises(InputError, match=rf"results\.json: .*{cause}"):
        MarkedClass(Path("hw"))


def test_the_points_are_kept_with_the_results(right):
    from tableau_tui.assignments.grading.marked_class import MarkedClass

    marked({"ann1.txt": right["ann1"]}, "--points", 20)
    marked({"ann1.txt": right["ann1"]})
    assert MarkedClass(Path("hw")).points == 20
    marked({}, "--points", "7.5")
    assert MarkedClass(Path("hw")).points == Fraction(15, 2)


def test_one_paper_may_be_a_workbook_on_standard_input(tmp_path, monkeypatch):
    import io

    import openpyxl

    from tableau_tui.cli.main import run

    monkeypatch.chdir(tmp_path)
    Path("problem.txt").write_text("max 3x1\nx1 <= 4\n")
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in ("basis x1 x2 rhs", "x2 1 1 4", "z -3 0 0", "", "basis x1 x2 rhs", "x1 1 1 4", "z 0 3 12"):
        book.active.append(row.split())
    book.save(data)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data.getvalue())))
    assert run(["check", "problem.txt", "-"]) == 0
