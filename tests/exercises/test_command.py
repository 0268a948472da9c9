import re
import shutil
import subprocess
from hashlib import sha256

import pytest

from tableau_tui.exercises import Request
from tests.exercises.audit import audit
from tests.support.command import command, solve_json


@pytest.mark.parametrize(
    ("flags", "digest"),
    [
        ("--count 3", "e6f388d59b88"),
        ("--variables 3 --degenerate --seed 12", "dbe2f42105e1"),
        ("--outcome infeasible --start big-m --seed -1", "1b7044f5ed80"),
        ("--outcome unbounded --rule random --seed 99", "129d79c7641f"),
        ("--variables 3 --start dual --rule bland --seed 5", "8b29f3135476"),
        ("--variables 3 --start auxiliary --rule lexicographic --seed 5 --degenerate", "f1d637ccfcc7"),
        ("--variables 3 --start two-phase-all --rule steepest-edge --seed 5", "d1e8c6214fbd"),
        ("--variables 3 --start big-m --rule greatest-improvement --seed 5", "9730bdcb8e26"),
    ],
)
def test_a_seed_gives_the_same_text_everywhere(flags, digest):
    """The digests are of what the first release printed. Instructors keep seeds, so they must never change."""
    assert sha256(command("generate", *flags.split()).out.encode()).hexdigest()[:12] == digest


def test_the_text_says_how_to_solve_it():
    text = command("generate", "--variables", 3, "--length", 3, "--rule", "random", "--start", "dual", "--seed", 4).out
    flags = text.splitlines()[0].removeprefix("# Solve with ").split()
    assert solve_json(text, *flags).json["pivots"] == 3


def test_the_help_states_the_defaults():
    words = command("generate", "--help-all").prose
    assert f"{Request().tries} by default" in words
    assert f"{Request().max_denominator} by default" in words


@pytest.mark.parametrize(("name", "extension"), [("latex", "tex"), ("html", "html"), ("markdown", "md")])
def test_a_folder_gets_problems_a_worksheet_and_a_key(tmp_path, name, extension):
    folder = tmp_path / "course" / "week3"
    ran = command("generate", "--count", 2, "--format", name, "-o", folder)
    assert (ran.status, ran.out) == (0, "")
    names = ["exercise-01.txt", "exercise-02.txt", f"key.{extension}", f"worksheet.{extension}"]
    assert sorted(path.name for path in folder.iterdir()) == names
    first, second, key, worksheet = ((folder / name).read_text(encoding="utf-8") for name in names)
    audit(first, Request(), 0)
    audit(second, Request(), 0)
    assert "Optimal." in key
    assert "Exercise" in worksheet
    assert "Optimal." not in worksheet


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_key_compiles(tmp_path):
    command("generate", "--count", 2, "--phase-one", "-o", tmp_path)
    subprocess.run(["pdflatex", "-halt-on-error", "key.tex"], cwd=tmp_path, check=True, capture_output=True, input=b"")


def test_the_key_names_the_command_that_makes_it_again():
    flags = ["--key", "--format", "markdown"]
    key = command("generate", "--count", 2, "--phase-one", "--max-denominator", 4, "--seed", 3, *flags).out
    line = re.search(r"tableau-tui (generate[-\w ]*)", key.replace("\\", ""))[1]
    assert command(*line.split(), *flags).out == key


def test_the_key_follows_the_view_and_the_style():
    keys = [command("generate", "--key", *flags).out for flags in ([], ["--view", "dictionary"], ["--style", "cj-zj"])]
    assert len(set(keys)) == 3


def test_without_a_folder_the_problems_or_the_worksheet_are_printed(tmp_path):
    text = command("generate", "--count", 3).out
    assert re.findall("Exercise .", text) == ["Exercise 1", "Exercise 2", "Exercise 3"]
    assert command("generate", "--count", 3, "-o", "-").out == text
    assert text.startswith("Exercise 1\n" + command("generate").out)
    command("generate", "--count", 3, "-o", tmp_path / "sheet.md")
    assert (tmp_path / "sheet.md").read_text("utf-8") == command("generate", "--count", 3, "--format", "markdown").out


@pytest.mark.parametrize(("flags", "name", "target"), [([], "p.txt", "p.txt"), (["--count", 2], "key.tex", "")])
def test_nothing_is_overwritten_without_force(tmp_path, flags, name, target):
    (tmp_path / name).write_text("mine")
    ran = command("generate", *flags, "-o", tmp_path / target)
    assert ran.status == 2
    assert "--force" in ran.err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert command("generate", *flags, "-o", tmp_path / target, "--force").status == 0
    assert (tmp_path / name).read_text("utf-8") != "mine"


def test_files_left_from_a_larger_set_are_named(tmp_path):
    command("generate", "--count", 3, "-o", tmp_path)
    assert "exercise-03.txt" in command("generate", "--count", 2, "-o", tmp_path, "--force").err


def test_a_search_that_fails_writes_nothing(tmp_path):
    ran = command("generate", "--count", 2, "--length", 4, "--tries", 5, "-o", tmp_path / "set")
    assert (ran.status, ran.out, list(tmp_path.iterdir())) == (2, "", [])


def test_a_file_in_the_folders_place_is_an_error(tmp_path):
    (tmp_path / "set").write_text("mine")
    ran = command("generate", "--count", 2, "-o", tmp_path / "set")
    assert ran.status == 2
    assert "folder cannot be made" in ran.err
