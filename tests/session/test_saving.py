"""Saving and then opening work changes nothing."""

import os
from contextlib import suppress
from dataclasses import replace
from random import Random

import pytest

from tableau_tui.errors import Cannot, InputError
from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lessons.reader import read_lesson
from tableau_tui.lessons.replay import faults_of
from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.session.commands import take_line, undo
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import write_session
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.starts import GENERAL_STARTS
from tableau_tui.storage.atomic_files import write_atomically
from tests.support.examples import klee_minty
from tests.support.problems import random_problem

NOTES = ["plain", '<b>x """ a%_b \\ x|y =1+1 x[/]', "two\nparagraphs", "[[steps]]", "é ε 漢"]


def wander(session, seed):
    random, cursor = Random(seed), Cursor(session)
    actions = [
        *[session.step] * 4,
        *[lambda: undo(session)] * 2,
        lambda: (cursor.move(across=random.choice((1, -1))), cursor.pivot()),
        lambda: (cursor.move(down=1), cursor.pivot()),
        lambda: session.script.write_note(random.choice(NOTES)),
        lambda: session.choose_strategy(replace(session.strategy, rule=random.choice(list(RULES)))),
        lambda: take_line(session, random.choice(session.lesson.script)),
        lambda: session.go_to(random.choice(list(session.history.nodes()))),
    ]
    for _ in range(30):
        with suppress(Cannot):
            random.choice(actions)()
    return session


def route(node):
    return tuple(each.move for each in node.path())


def contents(session):
    """Each step that was made, with what is said when standing on it."""
    return {route(node): session.script.step_at(node).note for node in session.history.nodes()}


def sessions():
    for seed, name in enumerate(catalog()):
        yield wander(begin(open_source(name)), seed)
    for seed in range(60):
        yield wander(
            begin(Lesson(random_problem(seed), "A title"), {"start": list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)]}),
            seed,
        )


@pytest.mark.parametrize("as_script", [True, False])
def test_the_history_the_notes_and_the_place_come_back(as_script):
    for before in sessions():
        text = write_session(before, as_script=as_script)
        after = begin(read_lesson(text))
        assert after.lesson.problem == before.lesson.problem
        assert contents(after) == contents(before), before.lesson.title
        assert (route(after.here), after.look) == (route(before.here), before.look)
        assert faults_of(after.lesson) == []
        if not as_script:
            assert (after.strategy, after.following, after.advice) == (before.strategy, before.following, before.advice)


def test_the_line_you_are_on_becomes_the_script():
    session = begin(from_text("# Mine\nmax x + 2y\nx + y <= 4", "homework.txt"))
    cursor = Cursor(session)
    cursor.point_at("x", None)
    cursor.pivot()
    undo(session)
    session.step()
    session.script.write_note("Straight there.")
    text = write_session(session, as_script=True)
    main, other = read_lesson(text).lines
    assert [(str(step.move), step.note) for step in main.steps[1:]] == [("y/s1", "Straight there.")]
    assert (main.status, other.name, str(other.steps[1].move)) == ("optimal", "Try 1", "x/s1")
    assert "# Mine\nmax x + 2y" in text


def test_a_long_run_is_written_compactly():
    session = begin(from_text(klee_minty(10), "cube.txt"))
    with suppress(Cannot):
        while True:
            session.step()
    text = write_session(session, as_script=True)
    assert len(text) < 10 * 1023 and begin(read_lesson(text)).here.number == 1023


def test_a_newer_format_is_refused_by_name():
    with pytest.raises(InputError, match="format version 3, and this program reads 1 and 2"):
        read_lesson('version = 3\nsomething = "new"')


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (old := tmp_path / "work.toml").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        write_atomically(old, "new")
    assert old.read_text() == "old" and list(tmp_path.iterdir()) == [old]


def test_a_relaxed_problem_is_saved_as_relaxed():
    session = begin(from_text("max x\n2x <= 3\nx integer", "p.txt", relax=True))
    assert replace(read_lesson(write_session(session, as_script=True)).problem, title="") == session.lesson.problem
