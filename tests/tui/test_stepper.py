import pytest

from tableau_tui.tui import runner
from tests.support.examples import klee_minty
from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


async def test_a_beginner_goes_from_home_to_the_optimum():
    async with using() as user:
        assert "New here? Press enter" in user.screen
        await user.click("The simplex method")
        await user.press("enter")
        assert "▼x1" in user.screen and "▶x4" in user.screen and "[3]" in user.screen
        assert "6 ÷ 3 = 2  least" in user.screen and "entry < 0: no limit" in user.screen
        await user.press("space")
        assert "R2 ← R2 ÷ 3, then R1 ← R1 + R2, R0 ← R0 - R2." in user.why
        await user.press("space", "space")
        assert "The maximum is z = 7, at x1 = 4 and x2 = 3." in user.why
        await user.press("space")
        assert "This is the end." in user.why
        await user.press("escape")
        assert "✓ First pivots" in user.screen


async def test_home_keeps_its_place_among_the_lessons():
    async with using() as user:
        await user.click("The simplex method")
        await user.click("Three variables")
        await user.press("space", "escape")
        assert "▶   Three variables" in user.screen and "Resume" not in user.screen
        await user.press("down", "enter")
        assert user.session.lesson.title == "Dictionaries"
        await user.press("escape", "up", "enter")
        assert "step 1 of 5" in user.screen


async def test_a_wrong_ratio_is_explained_made_and_undone():
    async with using(WYNDOR) as user:
        await user.press("down")
        assert "x4 reaches 0 first, at x2 = 6. Going on to x2 = 9 makes x4 = -6" in user.why
        await user.press("enter")
        assert "This tableau is infeasible. x4 = -6" in user.why and "-6!" in user.screen
        assert "optimal" not in user.screen.lower()
        await user.press("space")
        assert "Press u to undo" in user.why and user.session.here.number == 1
        await user.press("u", "f")
        await user.settle()
        assert "z = 36" in user.why and user.session.history.size == 4


async def test_a_worsening_pivot_a_zero_and_a_basic_column():
    async with using(WYNDOR) as user:
        await user.press("up", "enter")
        assert "No pivot was made." in user.why and "x2 in the row of x3 is 0" in user.why
        await user.press("right", "enter")
        assert "x3 is basic already" in user.why and user.session.here.number == 0
        await user.press("space", "left")
        assert "x5 is basic already" in user.why
        await user.press("left")
        assert "lowers z by 5/2, the wrong way" in user.why and "z goes from 30 to 0" in user.why
        await user.press("enter")
        assert "Step 2 is step 0 again" in user.why and "Cycling" not in user.why


async def test_the_mouse_chooses_and_pivots():
    async with using(WYNDOR) as user:
        await user.click("1   0", row="R1")
        assert "x1 in, x3 out." in user.why
        await user.click("3   2", row="R3", times=2)
        assert user.session.state.tableau.basis == ("x3", "x4", "x1")
        await user.click("0 start")
        assert user.session.here.number == 0
        await user.click("next", row="space")
        assert user.session.state.tableau.basis == ("x3", "x2", "x5")


async def test_history_is_a_tree():
    async with using(WYNDOR) as user:
        await user.press("space", "space", "home", "left", "enter", "t")
        assert "├ 1 x1 in, x3 out  ● you are here" in user.screen
        await user.press("end", "enter")
        assert "z = 36" in user.why
        await user.press("u", "u", "u")
        assert "nothing to undo" in user.why
        await user.press("U", "U")
        assert "z = 36" in user.why


async def test_a_cycle_is_named_and_blands_rule_offered():
    async with using("cycling") as user:
        await user.press("f")
        await user.settle()
        assert "Step 6 is step 0 again" in user.why and "Press space to go on with Bland's rule" in user.why
        await user.press("space", "f")
        await user.settle()
        assert "rule: bland" in user.screen and "The minimum is z = -5/4" in user.why
        await user.press("home")
        assert "rule: dantzig" in user.screen


async def test_a_branch_that_shares_moves_with_the_main_line_is_kept_to():
    async with using("cycling", size=(140, 40)) as user:
        assert "The lesson branches here. Press b for “Bland's rule” or" in user.why
        await user.press("b", "enter", "f")
        await user.settle()
        assert "Cycling · Bland's rule" in user.screen and "step 6 of 6 · optimal" in user.screen


async def test_leaving_the_script_and_returning():
    async with using("three-variables") as user:
        await user.press("space", "left", "enter")
        assert "You left the lesson at step 1." in user.why
        await user.press("L")
        assert "step 1 of 5" in user.screen
        await user.press("r", "down", "enter")
        assert "Space follows Bland's rule" in user.why and "x2 in" in user.why
        await user.press("L", "space")
        assert user.session.state.tableau.objective == -14


async def test_the_hand_over_is_a_step():
    async with using("auxiliary-feasible") as user:
        await user.press("space", "space")
        assert "Phase I is done." in user.why
        await user.press("space")
        assert "Phase II" in user.lines[0] and "z = 2 - x1 + 2x3" in user.why


async def test_play_and_pause(monkeypatch):
    monkeypatch.setattr(runner, "PLAY_SECONDS", 1000)
    async with using(klee_minty(3)) as user:
        await user.press("a")
        assert "step 1 · playing" in user.screen
        await user.press("a")
        assert "playing" not in user.screen and user.session.here.number == 1
        monkeypatch.setattr(runner, "PLAY_SECONDS", 0)
        await user.press("a")
        await user.settle()
        assert "step 7 · optimal" in user.screen


async def test_a_long_run_leaves_the_keys_alive_and_stops_on_escape(monkeypatch):
    async with using(klee_minty(30)) as user:
        monkeypatch.setattr("tests.support.pilot.LONGEST_SECONDS", 0.1)
        await user.press("f")
        assert "Escape stops" in user.why
        await user.press("question_mark")
        assert "Help" in user.screen
        await user.press("escape", "escape")
        stopped_at = user.session.here.number
        await user.press("u")
        assert user.session.here.number == stopped_at - 1 > 0 and "running" not in user.screen


async def test_a_large_tableau_scrolls_under_its_headers():
    async with using(klee_minty(30)) as user:
        await user.press("shift+down", "shift+down", "shift+down")
        assert "▶x60" in user.screen and "rhs" in user.screen and "-z" in user.screen and "of 30" in user.screen
        assert "1e+58" in user.screen
        await user.press("left")
        assert "▼x60" in user.screen and "of 60" in user.screen and "rhs" in user.screen


@pytest.mark.parametrize("size", [(40, 12), (80, 24), (140, 40)])
async def test_the_pivot_stays_in_sight_after_a_resize(size):
    async with using("klee-minty", size=(100, 30)) as user:
        await user.pilot.resize_terminal(*size)
        await user.press("space", "space", "space")
        assert "▼x9" in user.screen and "▶x8" in user.screen and "rhs" in user.screen
        assert ("columns" in user.screen) == (size[0] < 80)


async def test_users_text_is_not_markup():
    async with using("[bold]Title[/] x[/]\nmax x[i] + x[NY]\nx[i] + 2x[NY] <= 4", size=(140, 40)) as user:
        assert "[bold]Title[/] x[/]" in user.screen and "▼x[i]" in user.screen and "x[NY] = 0" in user.screen


async def test_no_rows_and_no_variables():
    async with using("max x\n") as user:
        await user.press("down", "left", "enter")
        assert "Unbounded." in user.why
    async with using("max 0\n") as user:
        await user.press("down", "left", "enter")
        assert "Optimal." in user.why


async def test_the_menu_runs_a_command():
    async with using(WYNDOR) as user:
        await user.press("ctrl+p", *"finish")
        await user.settle()
        await user.press("enter")
        await user.settle()
        assert "z = 36" in user.why
