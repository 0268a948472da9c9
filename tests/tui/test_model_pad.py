"""The check pad marks a dual, and keeps it apart from the tableaux."""

from tests.tui.driver import using

PROBLEM = "max 3x + 2y\nx + y <= 4\nx <= 3"
DUAL = "min 4u+3v;u+v>=3;u>=2"


async def test_a_dual_is_marked_and_kept_beside_the_tableaux():
    async with using(PROBLEM) as user:
        await user.burst("c1 2")
        assert "For a model or a dual, choose its button below" in user.screen
        await user.click("Dual", row="Mark it")
        assert (user.app.screen.kind, user.app.screen.area.text) == ("dual", "")
        await user.burst(DUAL)
        await user.press("ctrl+s")
        assert user.app.screen.page.document[0].lead == "Correct."
    async with using(PROBLEM) as user:
        await user.press("c")
        assert user.app.screen.area.text == DUAL
        await user.press(*["tab"] * 4, "enter")
        assert (user.app.screen.kind, user.app.screen.area.text) == ("tableaux", "1 2")
