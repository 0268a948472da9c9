"""The dual view and the sensitivity panel in the app."""

from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


def seen(user):
    return " ".join(user.screen.split())


async def test_the_dual_view_follows_every_step():
    async with using("duality") as user:
        assert "breaks 2 conditions" not in seen(user)
        await user.press("A")
        assert "min 10y1 + 8y2" in seen(user) and "0 < 4!" in seen(user) and "breaks 2 conditions" in seen(user)
        assert "▼x1 = 0 ●" in user.screen and "▶x3 = 10" in user.screen and "[-2]" in user.screen
        await user.press("space")
        assert "y1 = 2" in user.screen and "2 < 3!" in user.screen
        await user.step_to(2)
        await user.press("A")
        assert "both are optimal" in user.screen and "for more" not in "".join(user.lines[:13])


async def test_a_pivot_is_chosen_in_the_dual_view():
    async with using(WYNDOR) as user:
        await user.press("v", "v", "v", "left", "enter")
        assert "Primal and dual · z = 12" in user.screen and "y1 = 3" in user.screen


async def test_the_panel_opens_at_an_optimum_only():
    async with using(WYNDOR) as user:
        await user.press("y")
        await user.settle()
        assert "read from an optimal tableau" in user.why
        await user.press("space", "space", "y")
        await user.settle()
        assert "c3 0 yes 1 18 12 24" in seen(user) and "x1 2 0 3 0 15/2" in seen(user) and "press W" in seen(user)
        await user.press("escape")
        assert "Optimal." in user.why


async def test_the_title_says_when_the_problem_is_phase_ones():
    async with using("two-phase", view="dual") as user:
        assert "Primal and dual · Phase I's problem" in user.screen
