"""Stored work opens whole: that of format version 1, and that of version 2 with its exact form.

The first release (commit fe1baf9) wrote the files in tests/data/version-1, and its sessions are in expected.json there.
"""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.formats import registry
from tableau_tui.formats.reading import NotRead, Reading
from tableau_tui.formats.text.what_if import read_change
from tableau_tui.lessons import reader, stored_problem, writer
from tableau_tui.lessons.reader import read_lesson
from tableau_tui.lessons.replay import faults_of
from tableau_tui.lessons.sources import from_text
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import write_session
from tableau_tui.storage import kept_work, settings

OLD = Path(__file__).parent.parent / "data" / "version-1"
EXPECTED = json.loads((OLD / "expected.json").read_text(encoding="utf-8"))
TYPED = "max 3x + 5y\nx + y <= 10\ny <= 4\n"


def described(session):
    def step(node):
        tableau = session.history.state_at(node).tableau
        values = " ".join(f"{name}={tableau.rhs(row)}" for row, name in enumerate(tableau.basis))
        return [node.number, repr(node.move), values, str(tableau.objective), session.script.step_at(node).note]

    steps = sorted(map(step, session.history.nodes()))
    return {"problem": repr(session.lesson.problem), "here": step(session.here), "steps": steps}


def forbid_reading(monkeypatch):
    def read(*_, **__):
        pytest.fail("the text was read")

    for module, name in (stored_problem, "read_text"), (registry, "read_any"), (reader, "read_change"):
        monkeypatch.setattr(module, name, read)


def saved(lesson):
    return write_session(begin(lesson), as_script=True)


@pytest.mark.parametrize("folder", ["saved", "kept"])
@pytest.mark.parametrize("name", EXPECTED)
def test_work_of_version_1_opens_whole_and_again_from_its_exact_form(folder, name, monkeypatch):
    old = begin(read_lesson((OLD / folder / f"{name}.toml").read_text(encoding="utf-8")))
    assert described(old) == EXPECTED[name]
    text = write_session(old, as_script=folder == "saved")
    forbid_reading(monkeypatch)
    new = begin(read_lesson(text))
    assert text.startswith("version = 2") and new.lesson.text == old.lesson.text
    assert described(new) == EXPECTED[name] and faults_of(new.lesson) == []
    assert [each.cause for each in new.lesson.warnings] == [each.cause for each in old.lesson.warnings]


def test_kept_work_a_draft_and_settings_of_version_1_are_found(tmp_path, monkeypatch):
    monkeypatch.setattr(kept_work, "work_folder", lambda: tmp_path / "kept")
    monkeypatch.setattr(settings, "settings_path", lambda: OLD / "settings.toml")
    shutil.copytree(OLD / "kept", tmp_path / "kept")
    found = {work.path.stem: work for work in kept_work.all_kept()}
    assert found.keys() == {*EXPECTED, "draft"}
    assert found["draft"].text() == "max 3x + 5y\nx + y <="
    assert settings.remembered() == {"view": "dictionary", "style": "cj-zj", "theme": "light"}


def test_an_edited_problem_is_read_afresh():
    lesson = read_lesson(saved(from_text(TYPED, "p.txt")).replace("y <= 4", "y <= 6"))
    assert (lesson.problem.rows[1].rhs, lesson.warnings) == (6, ())


def test_line_ends_and_trailing_spaces_are_no_edit(monkeypatch):
    lesson = from_text(TYPED, "p.txt")
    text = saved(lesson).replace("y <= 4", "y <= 4  ").replace("\n", "\r\n")
    forbid_reading(monkeypatch)
    assert read_lesson(text).problem == lesson.problem


def test_an_edited_exact_form_is_ignored_with_a_warning():
    text = saved(from_text(TYPED, "p.txt")).replace('rhs = "4"', 'rhs = "6"')
    lesson = read_lesson(text)
    [warning] = lesson.warnings
    assert lesson.problem.rows[1].rhs == 4 and "exact form has been edited" in warning.cause
    assert warning.place.text == "[exact]"


def test_an_edited_change_is_read_afresh():
    session = begin(from_text("max x\nx <= 4", "p.txt"))
    session.step()
    session.play(read_change("row x <= 3"))
    text = write_session(session, as_script=True).replace("row x <= 3", "row x <= 2", 1)
    assert read_lesson(text).main.move_after(1) == read_change("row x <= 2")


def test_a_solver_file_is_kept_as_written_and_can_be_edited():
    text = "Maximize\n 3 x\nSubject To\n a: x <= 4\nBounds\n x <= 9\nEnd\n"
    assert read_lesson(saved(from_text(text, "p.lp"))).text == text
    assert read_lesson(saved(from_text(text, "p.lp")).replace("x <= 9", "x <= 2")).problem.variables[0].upper == 2


def test_a_problem_too_large_to_store_twice_is_stored_exactly(monkeypatch):
    monkeypatch.setattr(writer, "_LARGEST_PROBLEM", 10)
    lesson = from_text(TYPED, "p.txt")
    again = read_lesson(saved(lesson))
    assert (again.text, again.problem) == ("", lesson.problem)


def test_what_was_noticed_keeps_its_line_through_saving_and_resuming():
    lesson = from_text(TYPED, "p.txt")
    noticed = Reading(lesson.problem, (Notice("a doubt", Place("p.txt", 2, 1)),), (NotRead(3, "wood"),))
    text = saved(read_lesson(saved(replace(lesson, reading=noticed))))
    again, lines = read_lesson(text), ["", *text.split("\n")]
    assert lines[again.warnings[0].place.line] == again.warnings[0].place.text == "x + y <= 10"
    assert lines[again.not_read[0].line] == "y <= 4"
    assert again.resumed("p.txt").not_read == noticed.not_read


LESSON = 'version = 2\ntitle = "T"\nproblem = """\nmax x\nx <= 1\n"""\nnote = "It’s “fine”\xa0here."\n'
LESSON += '[method]\nrule = "bland"\n[[steps]]\nenter = "x"\nleave = "s1"\nobjective = 1\n'


@pytest.mark.parametrize(
    ("plain", "stray", "line", "column", "named"),
    [
        ("title =", "title\xa0=", 2, 6, "a no-break space (U+00A0)"),
        ("problem =", "problem\xa0=", 3, 8, "a no-break space"),
        ("[method]", "\xa0\xa0[method]", 8, 1, "a no-break space"),
        ("[method]", "\u200b[method]", 8, 1, "a zero width space"),
        ('"T"', "“T”", 2, 9, "a curly quote"),
        ('"T"', '"T”', 2, 11, "a curly quote"),
        ('"""\nmax', "“““\nmax", 3, 11, "a curly quote"),
        ('1\n"""', "1\n”””", 6, 1, "a curly quote"),
        ("objective = 1", "objective = –1", 13, 13, "an en dash"),
        ('"bland"', '"bland\xa0"', 9, 14, "a no-break space"),
        ('"s1"', '"s1\u200b"', 12, 12, "a zero width space"),
    ],
)
def test_a_stray_character_is_named_at_its_place(plain, stray, line, column, named):
    with pytest.raises(InputError) as raised:
        from_text(LESSON.replace(plain, stray), "<stdin>")
    notice = raised.value.notice
    assert named in notice.cause and (notice.place.line, notice.place.column) == (line, column)


def test_such_characters_are_not_blamed_in_a_note():
    assert faults_of(read_lesson(LESSON)) == []
    with pytest.raises(InputError, match="not valid TOML"):
        read_lesson(LESSON.replace('"bland"', "bland"))
