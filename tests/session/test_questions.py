"""Nothing on the screen answers a lesson's question before the student asks for the answer."""

import pytest

from tableau_tui.document.blocks import Role
from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.practice.drill import Drill
from tableau_tui.practice.skills import Skill
from tableau_tui.present.solution import departure, marks
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.narration import narrate, status
from tableau_tui.session.opening import begin
from tests.tui.driver import using

DONE = """version = 1
title = "T"
problem = "max x\\nx <= 1"
[[steps]]
enter = "x"
leave = "s1"
question = "Is this optimal?"
"""


@pytest.mark.parametrize("name", catalog())
def test_a_question_waits_with_only_the_lessons_words(name):
    session = begin(open_source(name))
    cursor, asked = Cursor(session), 0
    for step in session.lesson.main.steps:
        if step.move:
            session.step()
        if step.question and session.lesson.main.status != "cycling":
            asked += 1
            said = [each for each in narrate(session, cursor) if not each.lead.startswith("Last pivot")]
            assert cursor.marks == (None, None)
            assert all(each.role == Role.NOTE or each.text == "The reasons follow the question." for each in said)
            session.script.show_answer()
            assert cursor.marks == marks(session.advice)
            assert session.paused or departure(session.words, session.advice, session.strategy) in narrate(
                session, cursor
            )
    assert asked or name == "cycling"


def test_a_question_about_the_ending_hides_it_until_the_next_step():
    session = begin(from_text(DONE, "lesson.toml"))
    session.step()
    assert (status(session)[2], [each.lead for each in narrate(session)]) == (
        "",
        ["Question.", "Last pivot, x for s1:"],
    )
    session.step()
    assert (status(session)[2], narrate(session)[0].lead) == ("optimal", "Optimal.")


def test_practice_does_not_give_its_reasons_above_the_question():
    drill = Drill(begin(open_source("auxiliary-infeasible")))
    drill.answer()
    assert (drill.question.skill, drill.reply.right, drill.reply.text) == (Skill.LESSON, True, "")


async def test_the_pivot_and_its_ratios_come_with_the_answer():
    telling = ["1 ÷ 3", "▼x1", "next (", "x1 in, x3 out"]
    async with using("ratio-test", size=(140, 40)) as user:
        assert [text for text in telling if text in user.screen] == []
        await user.press("A")
        assert [text for text in telling if text in user.screen] == telling
