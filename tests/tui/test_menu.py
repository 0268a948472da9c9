"""The menu, the footer and the mouse."""

import pytest

from tableau_tui.present.geometry import background
from tableau_tui.present.pictures import drawn
from tableau_tui.session.explorations.cell_meaning import CellMeaning
from tableau_tui.storage.settings import remembered_look
from tableau_tui.tui import keys
from tableau_tui.tui.dialogs.command_menu import CommandMenu
from tableau_tui.tui.screens.stepper import StepperScreen
from tableau_tui.tui.stepper.features import BY_KEY, ENTRIES
from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
THIRDS = "max x + y\n3x <= 5\ny <= 1"


def footer(user):
    return user.lines[-1].strip().split("  ")


def offered(user):
    return {item.key for item in user.app.screen.menu_items()}


def test_every_key_for_one_thing_is_in_the_menu_once():
    in_menu = [entry.key for entry in ENTRIES if entry.key]
    assert len(in_menu) == len(set(in_menu))
    assert {key.shown for key in keys.STEPPER if key.command} - set(BY_KEY) == {"space", "escape", "M"}


async def test_the_footer_follows_the_work():
    async with using(WYNDOR) as user:
        always = ["M menu", "? help"]
        assert footer(user) == ["space next", "←→↑↓ choose", "enter pivot", "p practice", "c check work", *always]
        await user.press("left")
        assert footer(user)[:3] == ["enter pivot", "←→↑↓ choose", "escape cursor back"]
        await user.press("up", "up")  # The cell holds 0.
        assert "enter pivot" not in footer(user)
        await user.press("escape", "a")
        assert footer(user) == ["escape stop", "a pause", *always]
        await user.press("a")
        assert "u undo" in footer(user)
        await user.press("f")
        await user.settle()
        assert footer(user) == ["c check work", "p practice", "u undo", "x export", "y sensitivity", *always]
        await user.pilot.resize_terminal(40, 12)
        assert footer(user) == ["c check work", *always]


async def test_the_menu_offers_what_applies_and_runs_what_is_typed():
    async with using(WYNDOR) as user:
        assert not offered(user) & set("uUyWmILAb") and set("fpc") <= offered(user)
        await user.press("M", *"sensit", "enter")
        assert "Nothing that can be done now matches" in user.screen
        await user.press("escape", "space", "space")
        assert set("uyW") <= offered(user) and not offered(user) & set("fam")
        await user.press("colon", *"sensit")
        assert "After the optimum" in user.screen and "Your work" not in user.screen
        await user.press("enter")
        assert "Sensitivity · escape closes" in user.screen
        await user.press("escape", "ctrl+p", "u", "enter")
        assert user.session.here.number == 1


@pytest.mark.parametrize(("source", "before"), [(None, []), (WYNDOR, ["p"])])
async def test_other_screens_have_the_menu(source, before):
    async with using(source) as user:
        await user.press(*before)
        await user.click("menu", row="? help")
        assert isinstance(user.app.screen, CommandMenu)
        await user.press(*"theme")
        await user.click("Switch between the dark")
        assert not user.app.current_theme.dark


async def test_mixed_numbers_and_slack_names_are_chosen_and_remembered():
    async with using(THIRDS) as user:
        await user.press("space", "M", *"mix", "enter")
        assert "x = 1 2/3" in user.screen
        depth = len(user.app.screen_stack)
        await user.press("M", *"slacks", "enter", *"r,r", "enter")
        assert "r is given twice" in user.screen
        await user.press("backspace", "t", "enter")
        assert user.session.state.tableau.basis == ("x", "t") and len(user.app.screen_stack) == depth
    assert (remembered_look().mixed, remembered_look().slacks) == (True, ("r", "t"))


async def test_the_mouse_alone_finishes_a_lesson_and_opens_the_next():
    async with using("first-pivots") as user:
        first = user.session
        await user.click("help", row="M menu")
        assert "The six keys" in user.screen
        await user.click("escape closes")
        while not first.lesson_finished:
            before = first.revision, first.script.answer_shown
            await user.click(footer(user)[0], row="M menu")
            assert (first.revision, first.script.answer_shown) != before
        await user.click("enter next lesson", row="M menu")
        assert user.session.lesson.title != first.lesson.title


async def test_each_arrow_in_the_footer_is_pressed_by_a_click():
    async with using(WYNDOR) as user:
        await user.click("←", row="M menu")
        assert user.app.screen.cursor.marks == ("x1", "x3")
        await user.click("↓", row="M menu")
        assert user.app.screen.cursor.marks == ("x1", "x4")


@pytest.mark.parametrize(("text", "button"), [("18", 1), ("x5", 1), ("3   2", 3)])
async def test_a_click_that_is_no_pivot_asks_what_the_cell_means(text, button):
    async with using(WYNDOR) as user:
        await user.click(text, row="R3", button=button)
        assert isinstance(user.app.screen.explorer.current, CellMeaning)
        assert "escape close" in footer(user)
        await user.click("1   0", row="R1", times=2)
        assert user.session.state.tableau.basis == ("x1", "x4", "x5")


async def test_a_burst_of_enters_stops_at_the_end_of_a_lesson():
    async with using("first-pivots") as user:
        first = user.session
        await user.burst("\r" * 20)
        assert user.session is first and first.lesson_finished
        user.app.last_key = None
        await user.burst("\r" * 20)
        assert isinstance(user.app.screen, StepperScreen)
        assert user.session is not first and user.session.here.number == 0


async def test_a_press_on_a_corner_of_the_picture_goes_to_its_basis():
    async with using(WYNDOR, size=(140, 40)) as user:
        plot, start = next(each for each in user.app.screen.panels.plots.values() if each.shown), user.session.here
        scene = background.scene_at(user.session.history, *user.app.screen.cursor.marks)
        places, area = drawn(scene, (0, 0))[1], plot.content_region
        under = {
            (area.x + x, area.y + y): background.corner_near(scene, places, at)
            for x in range(area.width)
            for y in range(area.height)
            if (at := plot._plotted.point_at(x, y)) and 0 <= min(at) <= max(at) <= 1
        }
        words = user.session.words
        offset = next(
            at for at, each in under.items() if each and "(4, 3)" in background.point_text(words, scene, each)
        )
        await user.pilot.click(offset=offset)
        await user.press()
        assert user.session.here is not start and user.session.state.point == {"x1": 4, "x2": 3}
        assert "This is the corner" in user.why


async def test_after_an_infeasible_pivot_the_footer_leads_with_undo():
    async with using(WYNDOR) as user:
        await user.press("down", "enter")
        assert "Press u to undo" in user.why and footer(user)[0] == "u undo"


async def test_space_shows_a_questions_answer_before_it_goes_on():
    async with using("graphical-method") as user:
        await user.press("space", "space")
        assert "Press space for the answer" in user.why and footer(user)[0] == "space answer"
        await user.press("space")
        assert user.session.here.number == 2 and "Answer." in user.why and footer(user)[0] == "space next"
        await user.press("space")
        assert "─ The graphical method ─" in user.screen


async def test_a_first_negative_multiplier_keeps_its_sign_close():
    async with using(WYNDOR) as user:
        await user.press("V")
        assert "(3, 5) = -3 (-1, 0) - 5 (0, -1)" in user.why


async def test_the_students_editions_are_behind_the_last_row_of_the_exports():
    async with using(WYNDOR) as user:
        await user.press("x")
        assert user.screen.count("blank") == 1
        await user.press("end", "enter", "end", "enter")
        assert "Export as blank latex, Letter" in user.screen and "-blank.tex" in user.screen
