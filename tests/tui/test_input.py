"""Bursts of keys, pastes that the terminal does not mark, dragged files, and plain keys."""

import pytest
from textual.screen import ModalScreen

from tableau_tui.tui import keys
from tableau_tui.tui.input.paths import typed_path
from tableau_tui.tui.screens.stepper import StepperScreen
from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


async def test_a_burst_of_enters_answers_a_dialog_once(folder):
    async with using(WYNDOR) as user:
        stepper = user.app.screen
        await user.burst("w\r\r\r")
        assert user.app.screen is stepper and "Saved to" in user.why
        await user.burst("x\r\r\r\r")
        await user.until("Exported to")
        await user.press(":")
        await user.burst("decimals")
        await user.settle()
        await user.burst("\r\r\r")
        assert user.app.screen is stepper and user.session.look.decimals and user.session.here.number == 0
    assert sorted(path.name for path in folder.iterdir()) == ["problem-solution.txt", "problem.toml"]


async def test_any_dialog_can_close_only_itself():
    async with using(WYNDOR) as user:
        dialog, answers = ModalScreen(), []
        await user.app.push_screen(dialog, answers.append)
        for answer in range(3):
            dialog.dismiss(answer)
        await user.press()
        assert isinstance(user.app.screen, StepperScreen) and answers == [0]


async def test_commands_in_a_burst_and_a_held_key_are_no_paste():
    async with using(WYNDOR) as user:
        await user.burst("  v")
        assert (user.session.here.number, user.session.look.view) == (2, "dictionary")
        await user.burst("u" * 12)
        assert user.session.here.number == 0
        await user.burst("Nhi")
        assert user.app.screen.area.text == "hi"


async def test_every_kind_of_paste_opens_the_editor_on_the_whole_text():
    text = "quiz 2\n" + WYNDOR.replace(" <= 4", "\t≤ 4")
    sent = [text.replace("\n", end) for end in ("\r", "\n", "\r\n")]
    async with using(WYNDOR) as user:
        for paste in (*sent, f"\x1b[200~{sent[0]}\x1b[201~"):
            await user.burst(paste)
            assert user.app.screen.area.text == text
            await user.burst("\x1b")
        for part in (sent[0][:18], sent[0][18:]):
            await user.burst(part)
        assert user.app.screen.area.text == text
        await user.burst("\x1b")
        assert user.session.history.size == 1
        await user.burst("c")
        await user.burst("1\t2\t3\r4\t5\t6\r")
        assert user.app.screen.area.text == "1\t2\t3\n4\t5\t6\n"


@pytest.mark.parametrize(
    ("typed", "path"),
    [
        (r"/a/week\ 2\ \(new\).txt ", "/a/week 2 (new).txt"),
        ("'/a/week 2.txt' ", "/a/week 2.txt"),
        (r"'/a/Jo'\''s.txt'", "/a/Jo's.txt"),
        ("/a/Jos'", "/a/Jos'"),
        ('"/a/half typed', "/a/half typed"),
        ("file:///a/week%202.txt\r\n", "/a/week 2.txt"),
        ("file://localhost/a/b.txt", "/a/b.txt"),
        ("file:///C:/a%20b/c.txt", "C:/a b/c.txt"),
        (r"C:\a b\(c)\.d.txt", r"C:\a b\(c)\.d.txt"),
        (r'"\\server\a b\c.txt"', r"\\server\a b\c.txt"),
        (r"& 'C:\a b\c.txt'", r"C:\a b\c.txt"),
        (r"sheets\one.txt", r"sheets\one.txt"),
    ],
)
def test_a_path_as_terminals_spell_it(typed, path):
    assert typed_path(typed) == path


async def test_a_dragged_file_is_understood_everywhere(folder):
    (folder / "week 2.txt").write_text("max 7x\nx <= 4")
    dragged = str(folder / "week 2.txt").replace(" ", "\\ ") + " "
    async with using() as user:
        await user.burst(dragged)
        assert "week 2.txt" in user.lines[0]
        await user.burst("w")
        await user.burst(dragged.replace(".txt", ".toml") + "\r")
        assert (folder / "week 2.toml").exists()
        await user.burst("o")
        await user.burst(f"\x1b[200~{dragged}\x1b[201~")
        assert "maximize z = 7x" in user.screen
        await user.burst("\rn")
        await user.burst(dragged)
        assert user.app.screen.area.text == "max 7x\nx <= 4"


def test_every_action_has_a_plain_key_and_hints_name_it():
    swallowed = ("ctrl+", "shift+", "page", "pg", "home", "end")
    for key in (*keys.HOME, *keys.STEPPER, *keys.PRACTICE, *keys.EXPERIMENT):
        for names in (key.shown.lower(), *key.actions):
            assert not all(name.startswith(swallowed) for name in names.split(",")), key


async def test_the_plain_keys_and_the_editors_buttons():
    async with using(WYNDOR) as user:
        await user.burst(" 0")
        assert user.session.here.number == 0
        await user.burst("e")
        buttons = {button.action for button in user.app.screen.query("Button")}
        assert {f"screen.{key.command}" for key in keys.EDITOR if key.shown != "tab"} <= buttons
        await user.burst("7")
        await user.burst("\t\t\t\r")
        assert user.app.screen.area.text.startswith("max") and "Close" in user.screen
        await user.burst("# 12345\r")
        assert user.app.screen.area.text.startswith("# 12345\nmax")


async def test_with_no_wait_for_a_paste_keys_that_arrive_together_are_still_one():
    async with using(WYNDOR) as user:
        user.app.key_wait_seconds = 0
        await user.burst(" ")
        assert user.session.here.number == 1
        await user.burst(WYNDOR)
        assert user.app.screen.area.text == WYNDOR
