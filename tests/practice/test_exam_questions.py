"""The questions of an exam, with their answers checked by solving changed problems."""

from collections import Counter
from dataclasses import replace

import pytest
from sympy import Rational

from tableau_tui.analysis.sensitivity import sensitivity
from tableau_tui.errors import InputError
from tableau_tui.lessons.sources import from_text
from tableau_tui.practice import pages
from tableau_tui.practice.answers import number_answer
from tableau_tui.practice.drill import Drill
from tableau_tui.practice.questions import ranges
from tableau_tui.practice.skills import Skill
from tableau_tui.practice.syllabus import Syllabus
from tableau_tui.present.look import STYLES
from tableau_tui.present.wording import Wording
from tableau_tui.render.terminal.plain_text import text_lines
from tableau_tui.session.opening import begin
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.starts import GENERAL_STARTS, from_basis

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
DIET = "min 2x1 + 3x2\nx1 + x2 >= 4\nx1 + 3x2 >= 6\nx1 <= 5"
DEGENERATE = "max 3x1 + 9x2\nx1 + 4x2 <= 8\nx1 + 2x2 <= 4"
EVERYTHING = Syllabus(frozenset(Skill), frozenset({Skill.DUAL, Skill.PRICE, Skill.RANGE}))


def answer_rightly(drill):
    question = drill.question
    if question.typed:
        drill.typed = question.typed.answer
    else:
        drill.option = max(at for at, each in enumerate(question.options) if each.reply.right)
    drill.answer()
    assert drill.reply.right, question.prompt


def question_on(text, words, **flags):
    drill = Drill(begin(from_text(text, "p.txt"), flags), EVERYTHING)
    while words not in drill.question.prompt:
        answer_rightly(drill)
    return drill.question


@pytest.mark.parametrize("typed", ["-5/4", "-1 1/4", "-1.25", "−10/8", " - 5 / 4 "])
def test_every_form_of_a_number(typed):
    assert number_answer(Rational(-5, 4), "", "").judge(typed).right


@pytest.mark.parametrize("typed", ["", "1/0", "1 2", "x", "1..2", "2 3M 4", "no limit"])
def test_what_is_no_number_is_not_marked(typed):
    assert number_answer(Rational(1), "", "").judge(typed) is None


@pytest.mark.parametrize(
    ("words", "flags", "typed", "right", "said"),
    [
        ("-z row for x1", {}, "3", True, "own signs"),
        ("z row for x1", {"style": "row-zero"}, "3", False, "wrong sign"),
        ("comes from", {"view": "dictionary"}, "-2", True, "changes its sign"),
        ("ratio in the row of x3", {}, "No limit", True, "entry is 0"),
        ("ratio in the row of x4", {}, "1/6", False, "upside down"),
        ("What is x4 here", {}, "2", False, "No row belongs to x4"),
        ("What is z here", {}, "-36", False, "wrong sign"),
        ("constraint for x1", {}, "3 <= 3y3 + y1", True, "y1 + 3y3 >= 3"),
        ("constraint for x1", {}, "-y1/3 - y3 <= -1", True, ""),
        ("constraint for x1", {}, "y1 + 3*y3 <= 3", False, "the sign is >="),
        ("constraint for x2", {}, "3y1 + 2y2 >= 18", False, "along a row"),
        ("shadow price of 2x2", {}, "1 1/2", True, ""),
        ("How high can the right-hand side", {}, "6", False, ""),
        ("How high can the cost of x1", {}, "7.5", True, ""),
        ("cross at a corner", {}, "6", False, "other coordinate"),
    ],
)
def test_answers_on_a_textbook_problem(words, flags, typed, right, said):
    reply = question_on(WYNDOR, words, **flags).typed.judge(typed)
    assert reply.right == right and said in reply.text


@pytest.mark.parametrize("text", [WYNDOR, DIET, DEGENERATE])
def test_the_basis_is_optimal_at_the_end_of_a_range_and_not_past_it(text):
    problem = from_text(text, "p.txt").problem
    run = solve(problem)
    state = run.history.state_at(run.last)
    asked = list(ranges.range_questions(Wording(state), sensitivity(state), thorough=True))
    row = next(r for r, e in zip(problem.rows, state.form.equations, strict=True) if f" {e.slack})" in asked[0].prompt)
    name = next(name for name in problem.names if f"cost of {name}" in asked[2].prompt)

    def optimal(at, value):
        rows = tuple(replace(each, rhs=value) if each is row and at < 2 else each for each in problem.rows)
        changed = replace(problem, rows=rows, objective={**problem.objective, **({name: value} if at >= 2 else {})})
        try:
            return from_basis(changed, state.tableau.basis).tableau.optimal
        except InputError:
            return False

    for at, question in enumerate(asked):
        way, answer = (-1, 1)[at % 2], question.typed.answer
        if answer == "no limit":
            assert optimal(at, Rational(way * 10**6))
        else:
            assert optimal(at, Rational(answer)) and not optimal(at, Rational(answer) + Rational(way, 1000))


def test_every_question_in_every_style_and_start_hides_its_cell_and_has_feedback():
    seen = Counter()
    looks = [{"style": style} for style in STYLES] + [{"view": "dictionary"}]
    for at, look in enumerate(looks * 2):
        start = list(GENERAL_STARTS)[at % len(GENERAL_STARTS)]
        drill = Drill(begin(from_text([DIET, DEGENERATE][at > 7], "p.txt"), {**look, "start": start}), EVERYTHING)
        while question := drill.question:
            seen[question.skill] += 1
            table = pages.next_table(drill) or pages.present_table(drill)
            assert (table is None) == question.on_problem
            assert ("?" in "".join(text_lines([table] if table else []))) == bool(question.place)
            assert all(option.reply.text for option in question.options)
            if question.typed and question.skill is not Skill.DUAL:
                wrong = question.typed.judge("987")
                assert wrong.text and not wrong.right
            answer_rightly(drill)
    assert set(seen) == set(Skill) - {Skill.LESSON}
