"""What if, and integer programs, by key press."""

from tableau_tui.lessons.reader import read_lesson
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import write_session
from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
BOOK = "max 5x1 + 8x2\nx1 + x2 <= 6\n5x1 + 9x2 <= 45\nx1, x2 integer"


def reopened(session):
    return begin(read_lesson(write_session(session, as_script=True)))


async def test_a_change_is_a_branch_of_the_history():
    async with using(WYNDOR) as user:
        await user.press("W")
        assert "tried at an optimum" in user.why
        await user.press("space", "space", "W", "enter", "x", "enter")
        assert "Sorry:" in user.screen
        await user.press("backspace", "9", "enter")
        assert "the cost of x1 is 9" in user.why and "x4 improves z" in user.why
        await user.press("space")
        assert "z = 51" in user.why and reopened(user.session).state.tableau.objective == 51
        await user.press("u", "u")
        assert "The maximum is z = 36" in user.why


async def test_the_user_chooses_the_variable_and_the_node_and_walks_the_tree():
    async with using(BOOK, size=(140, 40)) as user:
        await user.press("space", "space", "I")
        await user.click("Branch on x2")
        await user.press("I", "end", "enter", "space")
        assert "2: x2 >= 4" in user.why and "z = 41" in user.screen
        await user.press("f")
        await user.settle()
        assert "The integer maximum is z = 40" in user.why and "infeasible" in user.why
        assert reopened(user.session).advice == user.session.advice
        await user.press("I", "enter")
        assert user.session.here.number == 2


async def test_the_integer_moves_open_on_the_one_that_space_would_make():
    async with using("branch-and-bound") as user:
        await user.step_to(6)
        await user.press("I", "enter")
        assert "step 7 of 17" in user.screen and "Node 3." in user.why


async def test_the_user_picks_the_row_of_a_cut():
    async with using(BOOK) as user:
        await user.press("space", "space", "I")
        await user.click("2x1 + 3x2 <= 15", row="x2 ")
        await user.press("space")
        assert "The integer maximum is z = 40" in user.why


async def test_a_script_that_cannot_be_played_says_so():
    async with using('version = 1\ntitle = "T"\nproblem = "max x\\nx <= 1"\n[[steps]]\nvisit = 4') as user:
        assert "next step cannot be made" in user.why
        await user.press("space")
        assert "Optimal." in user.why
