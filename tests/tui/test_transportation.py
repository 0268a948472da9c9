from tableau_tui.formats.text.writer import write_text
from tests.support.transportation import shipping
from tests.tui.driver import using

COSTS = [[16, 18, 13, 22, 17], [14, None, 13, 19, 15], [19, 19, 20, 23, 12], [11, 25, 21, 10, 24]]
PROBLEM = write_text(shipping(COSTS, [50, 60, 55, 45], [30, 15, 70, 35, 60]))


async def test_the_arrows_and_a_click_choose_cells_and_a_large_table_fits():
    async with using(PROBLEM, view="transportation", start="northwest") as user:
        await user.press("right")
        assert "no tableau yet" in user.screen
        await user.press(*["space"] * 9)
        assert all(text in user.screen for text in ("S1", "S4", "D5", "demand", "θ =")) and " of 8" not in user.screen
        await user.click("25", row="S4")
        assert user.app.screen.cursor.marks[0] == "x42"
        await user.press("up", "up")
        assert "(S1, D2) is basic already" in user.why  # The forbidden route is passed over.
        await user.press("left", "down", "enter")
        assert user.session.state.point["x21"] == 30


async def test_the_menu_offers_these_starts_only_where_they_fit():
    for source, fits in ((PROBLEM, True), ("first-pivots", False)):
        async with using(source) as user:
            await user.press("S")
            assert "big-m" in user.screen and ("vogel" in user.screen) == fits


async def test_the_user_chooses_which_of_two_tied_cells_leaves():
    text = write_text(shipping([[7, 1], [2, 9]], [13, 17], [17, 13]))
    async with using(text, view="transportation", start="northwest") as user:
        await user.press(*["space"] * 4)
        assert "(S1, D2) in, (S1, D1) out" in user.why
        await user.click("9", row="S2")
        assert "(S1, D2) in, (S2, D2) out" in user.why
        await user.press("M", *"let another", "enter")
        assert "(S1, D2) in, (S1, D1) out" in user.why
        await user.click("9", row="S2")
        await user.press("enter")
        assert set(user.session.state.tableau.basis) == {"x11", "x12", "x21"}
