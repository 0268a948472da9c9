import pytest

from tableau_tui.storage.settings import settings_path
from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
COVER = "min 2x1 + x2\nx1 + x2 >= 2\n3x1 + x2 >= 4\n3x1 + 2x2 <= 10"


async def test_a_view_keeps_the_cursor_and_takes_pivots():
    async with using(WYNDOR) as user:
        await user.press("left", "v")
        assert "[- x1]" in user.screen and "x1 in, x3 out" in user.why
        await user.press("enter", "v")
        assert "y = c_B B⁻¹" in user.screen and "θ* = x5 ÷ (-d) = 3" in user.screen
        await user.press("v", "v", "s", "s")
        assert "negative entry in the z row" in user.why and "step 1" in user.screen


async def test_what_is_remembered_and_what_wins():
    async with using(WYNDOR) as user:
        await user.press("v", "s", "T")
    async with using(WYNDOR) as user:
        assert (user.session.look.view, user.session.look.style) == ("dictionary", "lecture")
        assert not user.app.current_theme.dark
    async with using("revised-simplex") as user:
        assert "Revised simplex" in user.screen
    async with using("revised-simplex", view="tableau") as user:
        assert "Tableau · lecture" in user.screen


@pytest.mark.parametrize(
    "damage", [b"\xff\x00", b"view = [", b"view = 3\nstyle = 'gone'\ntheme = {}", b"a=" + b"[" * 9000]
)
async def test_damaged_settings_do_not_stop_the_app(damage):
    settings_path().parent.mkdir(parents=True)
    settings_path().write_bytes(damage)
    async with using(WYNDOR) as user:
        await user.press("v")
        assert "Dictionary" in user.screen and 'view = "dictionary"' in settings_path().read_text()


async def test_in_the_dual_method_the_row_comes_first():
    async with using(COVER, start="dual") as user:
        assert "▶x4" in user.screen and "▲2/3" in user.screen
        await user.press("up")
        assert "x3 out, x2 in." in user.why
        await user.press("left")
        assert "not the least ratio: 2, against 1 for x2" in user.why and "would become -1" in user.why
        await user.press("down", "down")
        assert "x5 = 10 is not negative" in user.why


async def test_other_optima_can_be_visited():
    async with using("max x + y\nx + y <= 4\nx <= 3\ny <= 3") as user:
        await user.press("space", "space")
        assert "not the only optimal point" in user.why and "x = 1 and y = 3 is optimal too" in user.why
        await user.press("m")
        assert "at x = 1 and y = 3" in user.why


async def test_the_picture_follows_the_cursor_and_turns():
    async with using("first-pivots") as user:
        await user.press("g")
        assert "next (2, 0)" in user.screen
        await user.press("right")
        assert "next (0, 1)" in user.screen
        await user.press("g", "g")
        assert "next (" not in user.screen
    async with using("klee-minty", size=(140, 40)) as user:
        before = user.screen
        await user.press("right_square_bracket")
        assert user.screen != before
        await user.press("left_square_bracket")
        assert user.screen == before


async def test_a_basis_and_a_rules_run_open_in_the_stepper():
    async with using(WYNDOR) as user:
        await user.press("B")
        await user.until("Every basis")
        await user.click("x2, x3, x4")
        assert "This tableau is infeasible. x4 = -6" in user.why
        await user.press("escape", "C")
        await user.until("Every rule")
        await user.click("bland")
        await user.settle()
        assert "rule: bland · step 3 · optimal" in user.screen


async def test_another_start():
    async with using(COVER) as user:
        await user.press("S")
        await user.click("big-m")
        assert "2 - 4M" in user.screen


async def test_ascii_everywhere():
    async with using("first-pivots", size=(140, 40), ascii_only=True, rule="perturbation") as user:
        await user.press("space")
        assert user.screen.isascii() and "R2 <- R2 / 3" in user.screen and "eps^2" in user.screen
