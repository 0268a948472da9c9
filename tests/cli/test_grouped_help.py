import re
import subprocess
import sys

import click
import pytest

from tableau_tui.cli.grouped_help import Flag
from tableau_tui.cli.main import COMMANDS, commands, open_app
from tableau_tui.simplex.rules import RULES, TIES
from tableau_tui.simplex.starts import STARTS
from tests.support.command import command

every_command = pytest.mark.parametrize("words", [[], *([name] for name in COMMANDS)], ids=str)


@pytest.fixture(autouse=True)
def eighty_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def flags_of(words):
    found = commands.get_command(None, words[0]) if words else open_app
    return [flag for flag in found.params if isinstance(flag, click.Option) and flag.name != "help_all"]


@every_command
def test_examples_come_before_the_flags_and_every_flag_is_named(words):
    ran = command(*words, "--help")
    assert (ran.status, ran.err) == (0, "")
    flags = flags_of(words)
    assert [flag.name for flag in flags if not isinstance(flag, Flag)] == []
    listed = ran.out[ran.out.index(flags[0].heading) :]
    assert "Examples:" in ran.out.removesuffix(listed)
    named = set(re.findall(r"--?[\w-]+", listed.replace("[no-]", "")))
    assert [flag.name for flag in flags if flag.opts[0] not in named] == []


@every_command
def test_help_all_explains_every_flag(words):
    ran = command(*words, "--help-all")
    text = " ".join(ran.out.split())
    assert ran.status == 0
    assert [flag.name for flag in flags_of(words) if " ".join(flag.help.split()) not in text] == []


@every_command
def test_help_is_short_and_breaks_no_name(words):
    lines = command(*words, "--help").out.splitlines()
    assert len(lines) <= (65 if words else 42)
    assert [line for line in lines if len(line) > 80 or re.search(r"\w-$", line)] == []


def test_the_commands_and_the_choices_are_listed():
    assert [name for name in COMMANDS if f"\n  {name} " not in command("--help").out] == []
    text = command("solve", "--help-all").out
    assert [name for name in (*RULES, *TIES, *STARTS) if name not in text] == []


def test_the_first_help_needs_no_sympy():
    script = "import sys; from tableau_tui.cli.main import run; run(['--help']); sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=False).returncode == 0


def test_an_experiment_takes_rule_and_rules_alike():
    one, other = (command("experiment", "klee-minty", "--sizes", "3", flag, "bland") for flag in ("--rule", "--rules"))
    assert (one.status, one.out) == (0, other.out)
