"""Home as a course: its chapters, what is done, the next thing, and the student's own work."""

import json

import pytest

from tableau_tui.lessons.catalog import catalog, chapters, lesson_after, next_to_do
from tableau_tui.practice.skills import Record, Skill
from tableau_tui.storage import kept_work, progress
from tableau_tui.storage.kept_work import WorkKind
from tableau_tui.tui.screens.home import Home
from tests.support.command import command
from tests.tui.driver import using

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
NAMES = list(catalog())
RATIO_TEST = catalog()["ratio-test"]


def done_up_to(name):
    for earlier in NAMES[: NAMES.index(name)]:
        progress.mark_done(earlier)


def words(widget):
    return " ".join(
        " ".join("".join(text for text, _ in line) for line in widget.lines()[: widget.size.height]).split()
    )


async def finish(user):
    for _ in range(60):
        if user.session.lesson_finished:
            return
        await user.press("space")
    raise AssertionError(user.screen)


def test_the_next_lesson_follows_the_last_one_done_and_then_fills_the_gaps():
    assert next_to_do([]).name == NAMES[0]
    assert next_to_do([NAMES[5], NAMES[4], "withdrawn"]).name == NAMES[6]
    assert next_to_do([NAMES[0], NAMES[-1]]).name == NAMES[1]
    assert next_to_do(NAMES) is None


@pytest.mark.parametrize("size", [(80, 24), (100, 30), (140, 40)])
async def test_every_chapter_and_the_whole_summary_are_in_sight_beside_much_work(size):
    for number in range(5):
        kept_work.put(kept_work.new_path(WorkKind.DRAFT), f"max {number}x", "Draft", "")
    async with using(size=size) as user:
        home = user.app.screen
        await user.press("left")
        for lesson in catalog().values():
            assert words(home.preview).startswith(lesson.summary)
            assert lesson.title in words(home.course) and lesson.title in words(home.welcome)
            assert all(chapter in words(home.course) for chapter in chapters())
            home.action_move(1)


async def test_a_finished_lesson_is_done_and_enter_opens_the_next_in_its_place():
    done_up_to("ratio-test")
    following = lesson_after(RATIO_TEST)
    async with using() as user:
        assert "the next lesson, “The ratio test”" in user.screen
        await user.press("enter")
        await finish(user)
        await user.press("enter")
        assert user.session.lesson.title == following.title
        await user.press("escape")
        assert isinstance(user.app.screen, Home) and "✓ The ratio test" in user.screen
        assert f"▶   {following.title}" in user.screen
    assert progress.lessons_done()[-1] == "ratio-test" and not kept_work.all_kept()


async def test_the_last_lesson_tells_what_is_left():
    done_up_to(NAMES[-2])
    async with using(NAMES[-1]) as user:
        await finish(user)
        await user.press("enter")
        assert "the 1 lesson that you have not done" in user.why
        progress.mark_done(NAMES[-2])
        await user.press("enter")
        assert "The course is over" in user.why


async def test_a_file_with_a_bundled_lessons_name_is_not_that_lesson(tmp_path):
    (copy := tmp_path / "ratio-test.toml").write_text(RATIO_TEST.path.read_text(encoding="utf-8"), encoding="utf-8")
    async with using(str(copy)) as user:
        await finish(user)
        await user.press("enter")
        assert "This is the end of the lesson." in user.why
    assert not progress.lessons_done()


async def test_a_try_of_ones_own_in_a_lesson_is_kept():
    async with using("first-pivots") as user:
        await user.press("right", "enter")
    assert [work.title for work in kept_work.all_kept()] == ["First pivots"]


async def test_homework_is_next_until_a_lesson_is_done_and_stays_in_reach():
    async with using(WYNDOR) as user:
        await user.press("space")
    async with using() as user:
        assert "Enter resumes your work." in user.screen
    done_up_to("ratio-test")
    async with using() as user:
        assert "▶   The ratio test" in user.screen
        await user.press("right", "enter")
        assert user.session.here.number == 1


async def test_p_practises_the_chosen_lesson_and_no_drill_is_work():
    done_up_to("ratio-test")
    async with using() as user:
        await user.press("p")
        stepper = user.app.screen_stack[-2]
        assert stepper.session.lesson.title == "The ratio test"
    async with using() as user:
        await user.press("P")
        await user.until("Level 1")
        user.app.screen_stack[-2].session.step()
    assert not kept_work.all_kept()


async def test_the_mouse_alone_unfolds_a_chapter_and_opens_a_lesson_and_the_editor():
    async with using(ascii_only=True) as user:
        assert "?" not in user.screen.replace("New here?", "").replace("? help", "")
        await user.click("Integer programs")
        await user.click("Branch and bound")
        assert user.session.lesson.title == "Branch and bound"
        await user.press("escape")
        await user.click("Type or paste")
        assert user.app.screen.area.text


async def test_the_scores_show_with_the_weakest_skill_first():
    record = Record(level=2).answered(Skill.READING, right=True).answered(Skill.RATIO, right=False)
    progress.update_practice(lambda _: record.stored())
    async with using() as user:
        assert words(user.app.screen.scores) == "Level 2 of 9 1 of 2 right ! The ratio test 0 of 1"


def test_the_command_lists_the_chapters_too():
    listed = {entry["name"]: entry["chapter"] for entry in json.loads(command("lessons", "--format", "json").out)}
    assert listed["cycling"] == "Degeneracy and running time" and listed["diet"] == "Models and networks"
    text = command("lessons").out
    assert text.index("Degeneracy and running time\n") < text.index("\ncycling") < text.index("Integer programs\n")
