"""Practice accepts exactly the legal answers, judged here by making the pivots."""

from collections import Counter
from itertools import product
from random import Random

import pytest

from tableau_tui.errors import Cannot, InputError
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lessons.reader import read_lesson
from tableau_tui.lessons.sources import from_text
from tableau_tui.lp.symbols import sign
from tableau_tui.practice import pages
from tableau_tui.practice.drill import Drill
from tableau_tui.practice.skills import Skill
from tableau_tui.practice.syllabus import DECISIONS
from tableau_tui.present.look import STYLES
from tableau_tui.present.notation import exact
from tableau_tui.render.terminal.plain_text import text_lines
from tableau_tui.session.opening import begin
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.problems import random_problem

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"


def drill_on(text, **flags):
    return Drill(begin(from_text(text, "p.txt"), flags))


def choose(drill, start):
    drill.option = next(at for at, option in enumerate(drill.question.options) if option.text.startswith(start))
    drill.answer()
    return drill.reply


def legal(state, entering, leaving):
    """A pivot that keeps what its method keeps, on an entry of the sign that it needs."""
    before = state.tableau
    entry = before.entry(before.row_of(leaving), entering)
    if not entry:
        return False
    after = before.pivot(entering, leaving)
    return entry > 0 and after.feasible if before.feasible else entry < 0 and not after.gains


def test_every_legal_answer_is_right_and_leads_to_the_true_ending():
    seen, endings, styles = Counter(), set(), set()
    for seed in range(70):
        random, problem = Random(seed), random_problem(seed, size=3)
        flags = {"start": list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)], "style": random.choice(list(STYLES))}
        drill = Drill(begin(Lesson(problem), flags), with_cells=seed % 7 == 0)
        while question := drill.question:
            state = drill.session.state
            assert "".join(text_lines([pages.present_table(drill), *pages.above_answer(drill)]))
            seen[question.skill] += 1
            if place := question.place:
                drill.typed = question.hints[-1].rpartition("= ")[2].rstrip(".")
                after = state.tableau.pivot(*drill.marks)
                if place.row and place.column:
                    assert drill.typed == exact(after.entry(after.row_of(place.row), place.column))
                assert pages.next_table(drill)
            else:
                for option in question.options if question.skill is Skill.RATIO else ():
                    if all(option.marks):
                        assert option.reply.right == legal(state, *option.marks), seed
                for option in question.options if question.skill is Skill.CHOOSING and state.tableau.feasible else ():
                    up = 1 if state.tableau.sense == "max" else -1
                    assert option.reply.right == (sign(state.tableau.reduced_cost(option.text)) == up)
                drill.option = random.choice([at for at, each in enumerate(question.options) if each.reply.right])
            drill.answer()
            assert drill.reply.right
        truth = solve(problem).outcome
        assert drill.finished and drill.asked == drill.unaided
        assert drill.session.state.feasible == (truth.status != "infeasible"), seed
        assert truth.status != "optimal" or drill.session.state.tableau.objective == truth.objective
        endings.add((flags["start"], truth.status))
        styles.add(flags["style"])
    assert set(seen) == DECISIONS | {Skill.CELLS}
    assert endings == set(product(GENERAL_STARTS, ("optimal", "unbounded", "infeasible")))
    assert styles == set(STYLES)


def test_wrong_answers_are_explained_in_their_own_numbers_and_scored():
    drill = drill_on(WYNDOR)
    assert choose(drill, "optimal").text == "The entry in the -z row for x1 is 3, so raising x1 would raise z."
    assert "x3 stops x1 at 4 and x4 stops x2 at 6" in choose(drill, "unbounded").text
    choose(drill, "neither")
    assert choose(drill, "x2").right
    assert "makes x4 = -6" in choose(drill, "x5").text
    assert "x4 and x5 have a positive entry" in choose(drill, "none").text
    choose(drill, "x4")
    choose(drill, "neither")
    assert (drill.unaided.total(), drill.asked.total(), drill.unaided[Skill.RATIO]) == (2, 4, 0)


def test_hints_come_in_stages_and_cost_the_point():
    drill = drill_on(WYNDOR, style="row-zero")
    choose(drill, "neither")
    hints = []
    for _ in range(4):
        drill.hint()
        hints.append(pages.below_answer(drill)[-1].text)
    assert "x1" not in hints[0] and "z row is negative" in hints[1] and hints[2:] == ["x1 or x2 may enter."] * 2
    choose(drill, "x1")
    assert (drill.asked[Skill.CHOOSING], drill.unaided[Skill.CHOOSING]) == (1, 0)


@pytest.mark.parametrize(
    ("typed", "right", "said"),
    [("1/3", True, "1 ÷ 3"), ("0.33", True, "keep the fraction"), ("3", False, "multiplied"), ("-1/3", False, "sign")],
)
def test_a_typed_cell(typed, right, said):
    drill = drill_on("max x\n3x <= 2")
    drill.toggle_cells()
    for answer in ("neither", "x", "s1"):
        choose(drill, answer)
    drill.typed = "1/0"
    with pytest.raises(Cannot):
        drill.answer()
    drill.typed = typed
    drill.answer()
    assert drill.reply.right == right and said in drill.reply.text


LESSON = 'version = 1\ntitle = "T"\nproblem = "max -x"\nquestion = "Why?"\nchoices = ["a", "b"]\nright = "%s"\n'


def test_a_lessons_own_question_is_scored():
    drill = Drill(begin(read_lesson(LESSON % "b")))
    choose(drill, "optimal")
    assert not choose(drill, "a").right and choose(drill, "b").right and drill.asked[Skill.LESSON] == 1
    with pytest.raises(InputError, match="6:1: c is not one of the choices"):
        read_lesson(LESSON % "c")
