"""The methods that work before the first tableau, by key presses."""

import re
from random import Random

import pytest

from tableau_tui.tui.screens.stepper import StepperScreen
from tests.cli.test_other_methods import NEEDS_PHASE_ONE, OPTIMAL_AT_ONCE
from tests.tui.driver import using

PLACEHOLDER = re.compile(r"Phase I\b|\bw =|\ba1\b|rhs|rule: ")


async def test_the_menu_chooses_a_method_and_the_usual_keys_step_undo_and_finish():
    async with using(NEEDS_PHASE_ONE) as user:
        assert PLACEHOLDER.search(user.screen)
        await user.press("M", *"ellips", "enter", "end", "up", "enter", "space", "enter", "u")
        assert "Interior point · iteration 1" in user.screen and not PLACEHOLDER.search(user.screen)
        assert user.app.screen.panels.shows_picture
        await user.press("f")
        await user.until("optimal")
        assert f"It took {user.session.here.number - 1} iterations and then 0 exact pivots" in user.why
        assert user.app.screen.panels.shows_picture
        await user.press("comma")
        assert "This is the first tableau" in user.why and "Phase I" not in user.screen


async def test_nothing_is_read_from_an_optimal_placeholder():
    async with using(OPTIMAL_AT_ONCE, method="interior-point") as user:
        for key in ("y", "W", "right", "comma", "O"):
            await user.press(key)
            assert isinstance(user.app.screen, StepperScreen) and "no tableau yet" in user.why
        assert "Look closer" not in {item.group for item in user.app.screen.menu_items()}
        await user.press("p")
        assert not user.app.screen.drill.session.here.phase.preliminary


async def test_a_run_from_the_comparison_opens_under_its_own_method():
    async with using(NEEDS_PHASE_ONE) as user:
        await user.press("M", *"comp methods", "enter")
        await user.until("Add the other methods: interior-point, ellipsoid")
        await user.press("end", "enter")
        await user.until("interior-point: optimal, z = 9")
        await user.click("interior-point: optimal")
        await user.until("It took")
        assert user.session.lesson.plan.method == "interior-point"


@pytest.mark.parametrize(("method", "size"), [("interior-point", (140, 40)), ("ellipsoid", (60, 16))])
async def test_random_keys_never_show_the_placeholder(method, size):
    random, checked = Random(method), 0
    keys = [*"uU0gvsdityWmI.O", "comma", "left", "down", "enter", *["space"] * 4]
    async with using(NEEDS_PHASE_ONE, size=size, method=method) as user:
        stepper = user.app.screen
        assert size[0] < 140 or (stepper.panels.side.size.width >= 70 and "c2: x + 3y >= 6" in user.screen)
        for key in random.sample(keys, 7):
            await user.press(key)
            if user.app.screen is not stepper:
                await user.press("escape")
            elif user.session.here.phase.preliminary:
                checked += 1
                assert not PLACEHOLDER.search(user.screen), user.screen
        for _ in range(2):
            await user.pilot.click(offset=(random.randrange(size[0]), random.randrange(1, size[1] - 1)))
            assert not PLACEHOLDER.search(user.screen), user.screen
    assert checked > 3
