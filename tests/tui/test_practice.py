from textual import events

from tableau_tui.practice.attempt import kept_record
from tableau_tui.tui import practice_flow
from tests.tui.driver import using


async def test_a_run_from_start_to_score_and_on_to_a_fresh_exercise():
    async with using("max x1 + x2\n-x1 + 2x2 <= 2\n3x1 - 2x2 <= 6") as user:
        await user.press("p")
        assert "optimal, unbounded, or neither?" in user.screen
        assert not any(giveaway in user.screen for giveaway in ("ratio ", "▼", "least", "[3]"))
        await user.press("up", "enter", "enter", "enter")
        assert "Not quite." in user.screen
        await user.press("c", "down", "enter")
        assert "What goes in R2 under x2?" in user.screen and "[?]" in user.screen
        await user.press(*"-2/4", "backspace", "3", "enter")
        assert "Right. -2 ÷ 3 = -2/3." in user.screen
        await user.press("c", "up", "enter", "enter", "enter", "enter", "4", "enter", "0", "enter", "7", "enter")
        assert "10 of 11" in user.screen and "Work on the ratio test" in user.screen
        await user.press("enter")
        assert "Level 1" in user.screen
        await user.press("escape", "escape")
        assert "The maximum is z = 7" in user.why


async def test_practice_from_home_by_mouse_and_typing_goes_up_a_level():
    async with using(size=(140, 40)) as user:
        user.app.sessions.practise()
        await user.until("Level 1")
        await user.press("h")
        assert "Hint." in user.screen and "rhs" not in user.screen
        drill = user.app.screen.drill
        while question := drill.question:
            if question.typed:
                await user.press(*question.typed.answer, "enter")
            else:
                at = next(at for at, option in enumerate(question.options) if option.reply.right)
                text = f"{'▶' if at == drill.option else ' '} {question.options[at].label} "
                rows = [y for y in range(40) if y > user.app.screen.asked.region.y and text in user.lines[y][:88]]
                await user.pilot.click(offset=(user.lines[rows[0]].index(text) + 2, rows[0]))
                await user.press()
            assert drill.question is not question, user.screen
        assert "You go up to level 2." in user.screen
        await user.click("Next exercise")
        await user.until("Level 2")
        await user.press("c")
        assert "Level 2: fractions" in user.screen
    assert kept_record().level == 2 and kept_record().with_cells


async def test_a_constraint_may_be_pasted_and_the_screen_stays_ascii():
    async with using("duality", size=(140, 40), ascii_only=True) as user:
        await user.press("p")
        await user.click("minimize 10y1")
        user.app.post_message(events.Paste("4 <= 2y1 + y2"))
        await user.press()
        await user.press("enter")
        assert "constraint for x2" in user.screen and "2 of 2" in user.screen
        assert "?" not in next(line for line in user.lines if "writing the dual" in line)


WORK = "-1 2 1 0 2\n3 -2 0 1 6\n-1 -1 0 0 0\n\n0 4/3 1 1/3 4\n1 2/3 0 1/3 2\n0 -5/3 0 1/3 2\n"


async def test_pasted_work_is_marked_on_its_cell():
    async with using("first-pivots") as user:
        await user.press("c", "ctrl+s")
        assert "there is no tableau" in user.screen
        user.app.post_message(events.Paste(WORK))
        await user.press()
        await user.press("ctrl+s")
        assert any("2/3" in line and "-2/3" in line and "│" in line for line in user.lines)
        await user.press("escape", "escape", "c")
        assert user.app.screen.area.text == WORK


async def test_work_is_opened_from_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.txt").write_text(WORK)
    async with using("first-pivots") as user:
        await user.press("c", "ctrl+o", "enter")
        assert "Your work, marked" in user.screen


async def test_the_endings_are_explained_and_a_pivot_made_for_the_student_offers_the_cells():
    async with using("max x1 + x2\n-x1 + 2x2 <= 2\n3x1 - 2x2 <= 6") as user:
        await user.press("p")
        assert "optimal: z can get no better" in user.screen
        assert "unbounded: z can get better without limit" in user.screen
        assert "Press c" not in user.screen
        await user.press("up", "enter", "enter", "down", "enter")
        assert "Press c to work out the cells" in user.screen
        await user.press("c")
        assert "Press c" not in user.screen
        await user.press("up", "enter", "enter", "enter")
        assert "What goes in R1 under x3?" in user.screen


async def test_a_large_screen_keeps_the_earlier_tableau_under_the_question():
    async with using("max 3x + 5y\nx <= 4\n2y <= 12\n3x + 2y <= 18", size=(200, 50)) as user:
        await user.press("p", "up", "enter", "right", "enter")
        assert user.screen.count("basis │") == 1
        await user.press("right", "enter")
        first, earlier = (line.split("│")[2:4] for line in user.lines if "R0" in line)
        assert (first[1].strip(), earlier[1].strip()) == ("-30", "0")


async def test_a_click_on_the_next_exercise_opens_it_even_after_practice_has_closed(monkeypatch):
    async with using("first-pivots") as user:
        await user.press("p", "up", "enter", "escape")
        old, making = user.app.screen, practice_flow.making_like

        def slowly(*arguments):
            while old.is_running:
                yield
            return (yield from making(*arguments))

        monkeypatch.setattr(practice_flow, "making_like", slowly)
        await user.click("A fresh exercise")
        await user.until("Exercise: First pivots")
