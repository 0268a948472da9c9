"""The fast method's answer to an integer program, by key presses."""

from tests.tui.driver import using


async def test_the_answer_is_for_the_whole_problem_even_inside_a_node():
    async with using("max 5x + 8y\nx + y <= 6\n5x + 9y <= 45\nx, y integer") as user:
        await user.press("M", *"jump opt", "enter")
        await user.until("The integer maximum is z = 40")
        await user.press("space", "space")
        step = user.session.here
        assert step.phase.search.current and "integer maximum" not in user.screen
        await user.press("M", *"show integer ans", "enter")
        await user.until("The integer maximum is z = 40")
        assert user.session.here is step
