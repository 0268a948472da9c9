"""Shells that expand nothing, streams that are not UTF-8, Excel, and too little memory."""

import codecs
import io
import sys
from pathlib import Path

import pytest

from tableau_tui.__main__ import main
from tableau_tui.simplex.history import History
from tests.support.command import command, solve_text

PROBLEM = "max 3coût + 2木\ncoût + 木 <= 4\n"


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "hw[1].txt").write_text(PROBLEM, encoding="utf-8")
    for name in ("ann", "bob"):
        assert command("solve", "hw[1].txt", "--steps", "-o", f"{name}.csv").status == 0
    return tmp_path


@pytest.mark.parametrize(
    "words",
    [
        "solve ~/*.txt",
        "bases hw[1].tx?",
        "compare *.txt",
        "convert ~/h*.txt --to text",
        "check ~/*.txt ~/*.csv",
        "replay unbounded",
        "generate",
        "experiment klee-minty --sizes 2",
    ],
)
def test_every_command_expands_its_paths(words, home):
    ran = command(*words.split(), "-o", "~/out.txt")
    assert ran.status == 0, ran.err
    assert (home / "out.txt").stat().st_size


def test_a_pattern_gives_every_paper_and_never_one_of_several_problems(home):
    assert "ann.csv" in (sheet := command("check", "*.txt", "*.csv").out) and "bob.csv" in sheet
    assert "*.csv matches 2 names" in command("solve", "*.csv").err
    assert "one file at a time" in command("*.csv").err
    assert "*.lp: there is no such file" in command("solve", "*.lp").err


def test_an_expanded_output_cannot_overwrite_the_input(home):
    assert "overwrite the input" in command("solve", "~/hw[1].txt", "-o", "~/hw[1].txt").err


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such names")
def test_a_file_of_that_very_name_wins(home):
    Path("*.txt").write_text("max 7y\ny <= 1")
    assert command("solve", "*.txt", "--format", "json").json["objective"] == "7"


def redirected(monkeypatch, *arguments):
    """The bytes of both streams, where the system would write them in Windows-1252."""
    streams = {name: io.TextIOWrapper(io.BytesIO(), "cp1252", "replace") for name in ("stdout", "stderr")}
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr("gc.set_threshold", lambda count: None)
        for name, value in {**streams, "argv": ["tableau-tui", *arguments]}.items():
            patch.setattr(sys, name, value)
        main()
    return b"".join(stream.detach().getvalue() for stream in streams.values())


def test_redirected_output_and_messages_are_utf8(home, monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    assert redirected(monkeypatch, "solve", "hw[1].txt").decode().splitlines() == solve_text(PROBLEM).out.splitlines()
    assert "木.txt" in redirected(monkeypatch, "solve", "木.txt").decode()


@pytest.mark.parametrize("words", ["solve", "solve --steps", "solve --format csv", "solve --format markdown"])
def test_a_chosen_encoding_keeps_the_names_that_it_can_and_shows_the_rest_by_code(words, home, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    text = redirected(monkeypatch, *words.split(), "hw[1].txt").decode("cp1252")
    assert "coût" in text and "u6728" in text and "?" not in text


@pytest.mark.parametrize("words", ["solve hw[1].txt", "check hw[1].txt ann.csv", "experiment klee-minty --sizes 2"])
def test_csv_has_a_byte_order_mark_only_in_a_file(words, home):
    printed = command(*words.split(), "--format", "csv").out
    command(*words.split(), "-o", "out.csv")
    assert not printed.startswith("\ufeff")
    assert Path("out.csv").read_bytes() == codecs.BOM_UTF8 + printed.encode()
    command(*words.split(), "-o", "out.csv", "--ascii")
    assert Path("out.csv").read_bytes().isascii()


def test_running_out_of_memory_is_an_error_with_a_way_out(monkeypatch):
    def play(*arguments):
        raise MemoryError

    monkeypatch.setattr(History, "play", play)
    ran = solve_text(PROBLEM, "--steps")
    assert ran.status == 2 and "ran out of memory" in ran.err and "Leave out --steps" in ran.err
