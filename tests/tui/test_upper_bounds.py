from tests.tui.driver import using


async def test_the_menu_turns_upper_bounds_on_and_a_flip_can_be_undone():
    async with using("max 3x + 2y\n2x + y <= 9\nx <= 3\ny <= 5") as user:
        await user.press("M", *"in place of rows", "enter", "end", "enter")
        assert user.session.state.tableau.basis == ("s1",) and "own bound 3" in user.screen
        await user.press("space")
        assert "x'" in user.session.state.tableau.columns
        await user.press("u", "right", "enter")
        assert user.session.state.point == {"x": 0, "y": 5}
