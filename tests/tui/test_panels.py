"""How the stepper's panels share the screen."""

from pathlib import Path

import pytest

from tableau_tui.lessons.sources import open_source
from tableau_tui.render.terminal.layout import lay_out
from tableau_tui.session import narration
from tableau_tui.session.session import Session
from tests.support.examples import klee_minty
from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
LESSONS = sorted(path.stem for path in (Path(__file__).parents[2] / "lessons").glob("*.toml"))


def headers(user):
    return [line for line in user.lines if "basis │" in line]


async def test_earlier_tableaux_stand_above_with_their_columns_aligned():
    async with using("two-phase", size=(200, 70)) as user:
        await user.step_to(4)
        assert len(headers(user)) >= 3 and "a1" in headers(user)[0] and "a1" not in headers(user)[-1][:100]
        assert len({(line.index("x5"), line.index("rhs")) for line in headers(user)}) == 1
        assert "[23/5]" in user.screen and "new objective" in user.screen
        await user.press("comma")
        assert len(headers(user)) == 1


async def test_a_small_screen_shows_the_one_before_on_a_key():
    async with using(WYNDOR) as user:
        await user.press("comma")
        assert "no tableau before it" in user.why
        await user.press("space")
        assert len(headers(user)) == 1 and "R3 - 2R2" in user.screen
        await user.press("comma")
        assert len(headers(user)) == 2 and "[2]" in user.screen and "[3]" in user.screen
        await user.click("x3", row="▼x2")
        assert not user.app.screen.cursor.exploring
        await user.press("comma")
        assert len(headers(user)) == 1


async def test_where_two_do_not_fit_the_one_before_takes_the_place():
    async with using(klee_minty(12)) as user:
        await user.press("space", "comma")
        assert "Step 0, the one before" in user.screen and "▼x1 " in user.screen
        await user.press("right")
        assert "the one before" not in user.screen


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_the_layout_keeps_still_under_the_cursor(size):
    async with using("three-variables", size=size) as user:
        await user.press("space", "space")
        panels, places = user.app.screen.panels, set()
        for key in ["right", "right", "down", "left", "left", "left"]:
            places.add((panels.grid.region, panels.why.region.offset, panels.side.region))
            await user.press(key)
        assert len(places) == 1


async def test_no_step_of_any_lesson_is_cut_off_without_a_sign():
    """Each step's words go through the real panel, at the least and the most height that it has at 80x24."""
    async with using(WYNDOR) as user:
        page, cut = user.app.screen.panels.why, 0
        for name in LESSONS:
            session = Session(open_source(name))
            while True:
                session.script.show_answer() if session.asking else None
                page.document = narration.narrate(session)
                words = "".join(text for line in lay_out(page.document, 76, fit=True) for text, _ in line).split()
                for height in (5, 12):
                    seen = "".join(text for line in page.draw(76, height) for text, _ in line).split()
                    assert (seen != words) == ("z for more" in (page.border_subtitle or "")), name
                    cut += seen != words
                if not session.scripted_move:
                    break
                session.step()
        assert cut


async def test_the_key_on_the_sign_reaches_the_end_of_a_proof():
    async with using("first-pivots") as user:
        await user.press("f")
        await user.settle()
        assert "▼ z for more" in user.screen
        await user.press("z", "z", "z")
        assert "reaches that bound" in user.why and "for more" not in user.screen


@pytest.mark.parametrize("name", ["graphical-method", "nudge", "cone"])
async def test_an_exploration_that_needs_its_picture_has_a_large_one_on_a_small_screen(name):
    async with using("first-pivots") as user:
        screen = user.app.screen
        screen.attempt(screen.explorer.open, name)
        await user.press()
        [plot] = [plot for plot in screen.panels.plots.values() if plot.shown]
        assert plot.size.height >= 12 and plot.size.area >= 500 and user.why


async def test_a_lessons_remarks_are_not_stacked_and_its_views_have_their_own_titles():
    async with using("building-a-tableau", size=(140, 40)) as user:
        await user.press("space")
        assert "The numbers" in user.lines[1] and "maximize" not in user.screen
    async with using("reading-a-tableau", size=(140, 50)) as user:
        await user.press("space")
        assert len(headers(user)) == user.session.here.pivots + 1


async def test_the_value_of_a_parameter_stays_in_sight_while_the_cursor_moves():
    async with using("parameter t\nmax (3 + t)x + 5y\nx <= 4\n2y <= 12\n3x + 2y <= 18") as user:
        await user.press("left")
        assert "t = 0, z = 0, x = 0" in user.screen
