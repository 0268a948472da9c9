"""The explorations of the region, by keys and by the mouse."""

from fractions import Fraction
from itertools import product

from textual import events

from tableau_tui.present.geometry import background
from tableau_tui.present.pictures import drawn
from tableau_tui.tui.widgets.plot import Plot
from tests.tui.driver import using

WYNDOR = "max 3x + 5y\nx <= 4\n2y <= 12\n3x + 2y <= 18"


def cell_of(user, *point):
    """The screen's cell at a point of the step's picture."""
    scene = background.scene_at(user.session.history)
    at = drawn(scene)[1](tuple(map(Fraction, point)))
    [plot] = [plot for plot in user.app.screen.query(Plot) if plot.shown]
    area = plot.content_region
    cells = product(range(area.width), range(area.height))
    x, y = min(cells, key=lambda cell: background.gap(plot._plotted.point_at(*cell), at))
    return area.x + x, area.y + y


async def mouse(user, first, *rest):
    """Press at the first cell, move through the others, and let go."""
    path = [(events.MouseDown, first), *((events.MouseMove, cell) for cell in rest)]
    for kind, (x, y) in [*path, (events.MouseUp, path[-1][1])]:
        user.app.post_message(kind(None, x, y, 0, 0, 1, False, False, False, x, y))
        await user.press()


async def test_a_corner_of_the_list_leads_to_its_tableau_and_undo_leads_back():
    async with using(WYNDOR) as user:
        await user.press("G", "up")
        assert "touches the region last at (2, 6)" in user.why
        await user.press("enter")
        assert user.session.state.point == {"x": 2, "y": 6}
        await user.press("u", "u")
        assert user.session.here.number == 0


async def test_the_slide_ends_in_the_pivot_of_the_ratio_test():
    async with using(WYNDOR) as user:
        await user.press("E", "down", *["right"] * 4)
        assert "At x = 4, s1 reaches 0" in user.why
        await user.press("enter")
        assert user.session.state.point == {"x": 4, "y": 0}


async def test_the_mouse_goes_to_a_corner_drags_a_constraint_and_turns_the_objective():
    async with using(WYNDOR, size=(140, 40)) as user:
        await mouse(user, cell_of(user, 4, 3))
        assert user.session.state.point == {"x": 4, "y": 3}
        await mouse(user, *(cell_of(user, 1, y) for y in (6, 5, 4, 3)))
        assert "It was 2y <= 12" in user.why
        assert 5 <= user.session.state.problem.rows[1].rhs <= 7
    async with using(WYNDOR, size=(140, 40)) as user:
        await user.press("space", "space")
        await mouse(user, *(cell_of(user, *point) for point in [("22/5", "114/25"), (4, 3), (3, 2)]))
        assert "Turning the objective" in user.why
        assert user.session.state.point == {"x": 4, "y": 3}


async def test_the_certificate_lesson_shows_the_cone_and_its_multipliers():
    async with using("optimality-certificate", size=(140, 40)) as user:
        await user.press("space")
        assert "Tight constraint" in user.screen
        assert "Outside the cone" not in user.why
        await user.step_to(user.session.lesson.main.last)
        await user.press("space")
        assert "(-2, -1) = 1/2 (-1, -1) + 1/2 (-3, -1), so (1, 1) is optimal" in user.why
