"""Nothing that was typed is dropped until its replacement is on disk."""

import json

import pytest

from tableau_tui.storage import kept_work
from tableau_tui.storage.kept_work import WorkKind
from tableau_tui.tui import autosave
from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


@pytest.fixture
def full(monkeypatch, tmp_path):
    """The kinds of kept file that cannot be written for now."""
    kinds, write = set(), kept_work.write_atomically

    def refuse(path, text, **options):
        if path.suffix in kinds:
            raise OSError(28, "No space left on device")
        write(path, text, **options)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(kept_work, "write_atomically", refuse)
    monkeypatch.setattr(autosave, "RETRY_SECONDS", 0)
    monkeypatch.setattr(autosave, "_SHARE_OF_TIME", 0)
    return kinds


def kinds_kept():
    return [work.kind for work in kept_work.all_kept()]


async def warnings(user):
    user.app.sessions.autosaves._keep_and_warn()
    await user.press()
    return " ".join(note.message for note in user.app._notifications)


async def test_the_check_pad_is_resumed_from_home_and_from_its_problem():
    async with using(WYNDOR) as user:
        await user.burst("c1 2")
    assert json.loads(kept_work.all_kept()[0].text())["version"] == 1
    async with using() as user:
        await user.press("enter")
        assert user.app.screen.area.text == "1 2"
        await user.press("escape")
        assert user.session.state.problem.names == ("x1", "x2")
    async with using(WYNDOR) as user:
        await user.press("c")
        assert user.app.screen.area.text == "1 2"
    assert kinds_kept() == [WorkKind.PAD]


async def test_opening_a_file_in_the_pad_keeps_what_was_typed(full, tmp_path):
    (tmp_path / "paper.txt").write_text("7 8")
    async with using(WYNDOR) as user:
        await user.burst("c1 2")
        await user.press("ctrl+o", "enter")
    assert sorted(json.loads(work.text())["work"] for work in kept_work.all_kept()) == ["1 2", "7 8"]


@pytest.mark.parametrize(("text", "said"), [('{"version": 2}', "later version"), ("{", "damaged")])
async def test_a_pad_that_cannot_be_read_is_left_alone(text, said):
    kept_work.put(kept_work.new_path(WorkKind.PAD), text, "Sheet", "")
    async with using() as user:
        await user.press("enter")
        assert said in user.screen
    assert kinds_kept() == [WorkKind.PAD]


async def test_a_draft_of_the_release_stays_until_its_session_is_written(full):
    kept_work.work_folder().mkdir(parents=True)
    (kept_work.work_folder() / "0123.txt").write_text(f'# ["A problem in the editor", "max", ""]\n{WYNDOR}')
    full.update(WorkKind)
    async with using() as user:
        await user.press("enter")
        assert "cannot be kept for next time (no space left on device)" in await warnings(user)
        await user.burst("\t\r")
        assert "Press w" in await warnings(user) and kinds_kept() == [WorkKind.DRAFT]
        full.clear()
        assert "kept again" in await warnings(user) and kinds_kept() == [WorkKind.SESSION]


async def test_a_closed_draft_that_could_not_be_written_is_still_offered(full):
    full.update(WorkKind)
    async with using() as user:
        await user.burst("max 7x\x1b")
        await user.press("enter")
        assert user.app.screen.area.text == "max 7x"


async def test_quitting_asks_while_work_would_be_lost(full):
    full.update(WorkKind)
    async with using(WYNDOR) as user:
        await user.burst(" q")
        assert "Your work is not kept (no space left on device). Quit?" in user.screen
        await user.burst("\rw\r")
        assert "Saved to" in user.why and not user.app._exit
        await user.pilot.press("q")
        await user.taken()
        assert user.app._exit


def test_old_work_is_never_removed():
    for number in range(205):
        kept_work.put(kept_work.new_path(WorkKind.DRAFT), f"max {number}x", "Draft", "")
    assert len(kept_work.all_kept()) == len(list(kept_work.work_folder().iterdir())) == 205
