"""A tableau as a source in the app: how it was read, the other readings, and what is asked first."""

from tableau_tui.lessons.sources import from_text
from tableau_tui.marking import mark
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import write_session
from tests.tui.driver import using

HEAD = "Basic x y r s Value\n"
MIDWAY = HEAD + "r 0 1/2 1 -1/2 2\nx 1 1/2 0 1/2 5\nP 0 -3/2 0 5/2 25\n"
NEXT = HEAD + "y 0 1 2 -1 4\nx 1 0 -1 1 3\nP 0 0 3 1 31\n"
LETTERS = HEAD + "r 0 a 1 -1/2 2\nx 1 1/2 0 1/2 b\nP 0 -3/2 0 5/2 25\n"


def pasted(text):
    return f"\x1b[200~{text}\x1b[201~"


async def test_a_pasted_tableau_is_stepped_on_and_one_key_changes_its_sense():
    async with using() as user:
        await user.burst(pasted(MIDWAY))
        await user.click("Start pivoting")
        assert "Press F to change the sense" in user.why
        assert (user.session.state.tableau.basis, user.session.look.style) == (("r", "x"), "bottom-row")
        await user.press("space")
        assert user.session.state.tableau.objective == 31
        await user.press("F")
        assert "The other signs" in user.screen
        await user.press("enter", "space")
        assert (user.session.lesson.problem.sense, user.session.state.tableau.objective) == ("min", 0)


async def test_the_original_problem_is_shown_and_can_be_stepped_in():
    async with using(MIDWAY, size=(100, 50)) as user:
        await user.press("i")
        assert "5x + 4y" in user.screen
        await user.press("escape", "M", *"origin", "enter")
        assert [row.rhs for row in user.session.lesson.problem.rows] == [7, 10]
        assert user.session.state.tableau.basis == ("r", "x")


async def test_a_tableau_with_letters_shows_its_conditions_and_opens_their_screen():
    async with using(size=(140, 40)) as user:
        await user.burst(pasted(LETTERS))
        assert "Not understood" not in user.screen
        assert "easible" in user.screen
        await user.click("Start pivoting")
        assert type(user.app.screen).__name__ == "UnknownsScreen"


def test_saved_work_keeps_how_it_was_read():
    session = begin(from_text(LETTERS, "", sense="min", at=from_text(lesson_at("a=1/2, b=5"), "").options.at))
    session.step()
    again = begin(from_text(write_session(session, as_script=False), "saved.toml"))
    assert (again.lesson.reading, again.lesson.options) == (session.lesson.reading, session.lesson.options)
    assert again.state.tableau.objective == session.state.tableau.objective == 0


def lesson_at(values):
    return (
        f'version = 2\ntitle = "T"\nproblem = """\n{LETTERS}"""\nat = "{values}"\n[[steps]]\nenter = "y"\nleave = "r"\n'
    )


def test_other_values_win_over_a_lessons_and_drop_its_script():
    own = from_text(lesson_at("a=1/2, b=5"), "")
    other = from_text(lesson_at("a=1/2, b=5"), "", at={"b": own.options.at["a"]})
    assert (own.scripted, str(own.first_state().point["x"])) == (True, "5")
    assert (other.scripted, str(other.first_state().point["x"])) == (False, "1/2")


def test_work_need_not_copy_the_given_tableau():
    lesson = from_text(MIDWAY, "")
    for work in (NEXT, f"{MIDWAY}\n{NEXT}"):
        report = mark(lesson.problem, work, every_step=True, given_basis=lesson.given_basis)
        assert (list(report.mistakes), report.checked.pivots) == ([], 1)
    [slip] = mark(lesson.problem, NEXT.replace("31", "30"), given_basis=lesson.given_basis).mistakes
    assert (slip.found, slip.expected) == ("30", "31")


async def test_a_file_with_two_readings_is_asked_about(tmp_path):
    path = tmp_path / "bare.txt"
    path.write_text(f"maximize\nminimize\n{MIDWAY}", encoding="utf-8")
    found = set()
    async with using() as user:
        for down in (0, 1):
            await user.burst(pasted(path))
            assert "Which reading is meant?" in user.screen
            await user.press(*["down"] * down, "enter")
            found.add(user.session.lesson.problem.sense)
    assert found == {"max", "min"}
