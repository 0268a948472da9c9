"""The jump to the optimal tableau, by key presses."""

import sys

import pytest

from tableau_tui.lessons.sources import from_text
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import write_session
from tests.tui.driver import using

COVER = "min 2x1 + x2\nx1 + x2 >= 2\n3x1 + x2 >= 4\n3x1 + 2x2 <= 10"


@pytest.mark.parametrize("has_highspy", [True, False])
async def test_a_jump_is_one_step_that_can_be_undone_and_saved(has_highspy, monkeypatch):
    if not has_highspy:
        monkeypatch.setitem(sys.modules, "highspy", None)
    async with using(COVER) as user:
        await user.press("M", *"jump opt", "enter")
        await user.until("Optimal.")
        assert (user.session.here.number, user.session.here.objective) == (1, 3)
        assert "Jump to the optimal tableau" not in {item.title for item in user.app.screen.menu_items()}
        saved, last = write_session(user.session, as_script=False), user.session.state.tableau
        await user.press("u")
        assert "Phase I" in user.screen
    monkeypatch.setitem(sys.modules, "highspy", None)
    assert begin(from_text(saved, "work.toml")).state.tableau.matrix == last.matrix


async def test_a_jump_in_an_infeasible_problem_goes_on_to_the_proof():
    async with using(f"{COVER}\nx1 + x2 >= 6") as user:
        await user.press("M", *"jump opt", "enter")
        await user.until("Infeasible.")


async def test_a_jump_in_an_integer_program_solves_the_relaxation():
    async with using("max x + y\n2x + 3y <= 7\n3x + y <= 5\nx, y integer") as user:
        await user.press("M", *"jump opt", "enter")
        await user.until("z = 19/7")
        await user.press("f")
        await user.until("integer maximum is z = 2")
