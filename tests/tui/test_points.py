"""Checking a point and listing the optima from the menu."""

from tests.tui.driver import using

SEGMENT = "max 3x1 + 2x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


async def test_a_typed_point_is_checked_and_exported(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with using(SEGMENT) as user:
        await user.press("M", *"check a p", "enter", "3", "enter")
        assert "the number of values is 1" in user.screen
        await user.press(*",4.5", "enter")
        await user.until("Optimal. (x1, x2) = (3, 9/2) is feasible")
        await user.press("x", "enter")
        await user.until("Exported to")
        assert "Complementary slackness" in (tmp_path / "point.html").read_text()


async def test_the_optima_are_listed_from_any_step():
    async with using(SEGMENT) as user:
        await user.press("M", *"all opt", "enter")
        await user.until("form a segment")
        assert "x1 = 2 + 2t" in user.screen and "x2 = 6 - 3t" in user.screen
