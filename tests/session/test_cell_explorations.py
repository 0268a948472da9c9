"""Every sum that is written out for a cell is right, and comes to the number that the screen shows there."""

import re
from dataclasses import replace
from functools import cache
from random import Random

import pytest
from sympy import Rational, sympify

from tableau_tui.document.blocks import Role
from tableau_tui.document.prose import InlineMath, spans_of
from tableau_tui.errors import Cannot
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.lp.problem import Row
from tableau_tui.present.explain.cells.address import column_addresses, row_addresses
from tableau_tui.present.look import STYLES, Look
from tableau_tui.present.views.registry import view
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.cell_meaning import CellMeaning
from tableau_tui.session.explorations.row_operations import RowOperations
from tableau_tui.session.opening import begin
from tableau_tui.simplex.changes.what_if import AddRow, AddVariable, ChangeCost, ChangeRhs
from tableau_tui.simplex.moves import Move, Pivot
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

SEEDS = range(24)
LOOKS = [*(Look(style=style) for style in STYLES), Look("dictionary"), Look("dictionary", "bottom-row")]
PERTURBING = next(name for name, rule in RULES.items() if rule.perturbs)
WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
_POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_SUM = re.compile(r"[-+×÷()/ \dMε⁰¹²³⁴⁵⁶⁷⁸⁹]+ = [-+/ \dMε⁰¹²³⁴⁵⁶⁷⁸⁹]+")


@cache
def read(text):
    """The value of some arithmetic, read as a student would read it."""
    text = re.sub(r"(?<![/\d])(\d+) (\d+/\d+)", r"(\1+\2)", text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: "**" + found[0].translate(_POWERS), text)
    text = re.sub(r"(?<=[\dM)]) ?(?=[Mε])", "*", text)
    return sympify(text.replace("×", "*").replace("÷", "/").replace("ε", "e")).expand()


def number_in(cell, column, look):
    text = cell.text
    if look.view == "dictionary" and column.variable and text.endswith(column.variable):
        text = text.removesuffix(column.variable).strip()
        text += "1" * (text in "+-")
    return read(re.sub("least|tied|▲", "", text).split("=")[-1].strip() or "0")


def check(written, cell, column, look):
    left, right = written.split(" = ")
    assert read(left) == read(right) == number_in(cell, column, look), (written, cell.text)


def check_pointing(session, random, share=1.0):
    """Point at the cells, and return how many sums were checked."""
    pointer, checked = CellMeaning(session, Cursor(session)), 0
    [plain] = view(session.words, *pointer.cursor.marks)
    for line in range(len(plain.lines)):
        for place, column in enumerate(plain.columns):
            if not column.cells[line].text or column.cells[line].text == "=" or random.random() > share:
                continue
            pointer.point_at_cell(line, place)
            assert Role.POINTED in pointer.table().columns[place].cells[line].role
            for paragraph in pointer.explanation():
                for span in spans_of(paragraph.text):
                    if paragraph.lead == "Worked out:" and isinstance(span, InlineMath) and _SUM.fullmatch(span):
                        check(span, column.cells[line], column, session.look)
                        checked += 1
    return checked


def check_watching(session):
    """Watch the next pivot to its end, which makes it."""
    watch, expected = RowOperations(session, Cursor(session)), session.advice
    stages = watch.stages
    for stage, row in enumerate(stages.rows, 1):
        watch.step()
        table = watch.table()
        assert watch.explanation()
        line = row_addresses(stages.before, view(stages.before, None, None)[0]).index(row)
        columns = dict(zip(column_addresses(stages.before, table), table.columns, strict=True))
        for address, written in stages.sums(stage).items():
            check(written, columns[address].cells[line], columns[address], session.look)
    watch.step()
    assert watch.finished and session.here.move == expected
    [made] = view(stages.after, None, None)
    watched = [[cell.text for cell in column.cells] for column in table.columns[:-1]]
    assert list(filter(any, watched)) == list(filter(any, ([c.text for c in each.cells] for each in made.columns)))


def walk(session, random, most=5, share=0.3):
    checked = check_pointing(session, random, share)
    for _ in range(most):
        if not isinstance(session.advice, Move):
            break
        check_watching(session) if isinstance(session.advice, Pivot) else session.step()
        checked += check_pointing(session, random, share)
    return checked


@pytest.mark.parametrize("start", GENERAL_STARTS)
def test_every_sum_comes_to_its_cell(start):
    checked = 0
    for seed in SEEDS[list(GENERAL_STARTS).index(start) :: 2]:
        random = Random(f"{start}{seed}")
        rule = random.choice([PERTURBING, random.choice(list(RULES))])
        session = begin(Lesson(random_problem(seed, size=3)), {"start": start, "rule": rule})
        session.look = replace(random.choice(LOOKS), mixed=random.random() < 0.3)
        checked += walk(session, random, share=0.2)
    assert checked > 40


@pytest.mark.parametrize("look", [LOOKS[0], LOOKS[2], LOOKS[4], LOOKS[5]], ids=lambda look: look.view + look.style)
def test_sums_after_a_branch_a_cut_and_a_change(look):
    for name in ("branch-and-bound", "gomory-cuts"):
        session = begin(open_source(name).unscripted())
        session.look = look
        assert walk(session, Random(1), most=9, share=0.4)
    one = Rational(1)
    new_row = Row("", {"x1": one, "x2": 2 * one}, ">=", 15 * one)
    for change in (
        ChangeRhs("c2", 30 * one),
        ChangeCost("x1", 9 * one),
        AddRow(new_row),
        AddVariable("v", one, {"c3": one}),
    ):
        session = solved(begin(from_text(WYNDOR, "w.txt"), {"rule": PERTURBING}))
        session.look = look
        session.play(change)
        assert check_pointing(session, Random(1), 0.6)


def solved(session):
    while isinstance(session.advice, Move):
        session.step()
    return session


def said_at(session, line, variable):
    pointer = CellMeaning(session, Cursor(session))
    pointer.point_at_cell(line, [column.variable for column in pointer.table().columns].index(variable))
    return " ".join(f"{each.lead} {each.text}" for each in pointer.explanation())


def test_a_shadow_price_is_what_another_solver_finds():
    priced = 0
    for seed in range(150):
        problem = random_problem(seed, size=3)
        session = solved(begin(Lesson(problem), {"start": Random(seed).choice(list(GENERAL_STARTS))}))
        session.look = Look(style=Random(seed).choice(["standard", "row-zero"]))
        for slack in session.state.form.slacks:
            text = said_at(session, 1, slack)
            if found := re.search(r"shadow price of (\w+) is (\S+):", text):
                assert isinstance(session.advice, Optimal)
                if "even a small change" not in text:
                    step = Rational(1, 1000)
                    rows = tuple(replace(r, rhs=r.rhs + step) if r.name == found[1] else r for r in problem.rows)
                    gain = second_opinion(replace(problem, rows=rows)).objective - second_opinion(problem).objective
                    assert gain * 1000 == pytest.approx(float(read(found[2])), abs=1e-5)
                    priced += found[2] != "0"
    assert priced > 3


@pytest.mark.parametrize("style", ["standard", "row-zero"])
def test_a_rate_is_told_the_same_way_whatever_its_sign_on_screen(style):
    session = begin(from_text(WYNDOR, "w.txt"), {"style": style})
    assert "Each unit of x2 raises z by 5," in said_at(session, 1, "x2")
    assert "Each unit of x2 lowers x5 by 2," in said_at(session, 4, "x2")
    session.step()
    assert "Each unit of x4 lowers z by 5/2," in said_at(session, 1, "x4")
    assert "shadow" not in said_at(session, 1, "x4")
    assert "Each unit of x4 raises x5 by 1," in said_at(session, 4, "x4")


def test_a_surplus_and_an_artificial_name_their_constraint():
    session = begin(from_text("min x + y\nneed: x + 2y >= 4\n2x + y <= 9", "p.txt"))
    assert "s1 is the surplus of need (x + 2y >= 4)" in said_at(session, 0, "s1")
    assert "met exactly" not in said_at(session, 0, "s1")
    assert "a1 is the artificial variable of need" in said_at(session, 0, "a1")
    assert "met exactly" in said_at(solved(session), 0, "s1")


@pytest.mark.parametrize("exploration", [CellMeaning, RowOperations])
def test_neither_opens_while_a_question_waits(exploration):
    lesson = (
        'version = 1\ntitle = "T"\nproblem = "max x\\nx <= 1"\n[[steps]]\nenter = "x"\nleave = "s1"\nquestion = "So?"'
    )
    session = begin(from_text(lesson, "lesson.toml"))
    session.step()
    assert not exploration.applies(session)
    with pytest.raises(Cannot, match="give the question away"):
        exploration(session, Cursor(session))


def test_each_names_the_place_to_keep_in_sight():
    session = begin(from_text(WYNDOR, "w.txt"))
    pointer, watch = CellMeaning(session, Cursor(session)), RowOperations(session, Cursor(session))
    pointer.move(1, 0)
    pointer.move(0, 1)
    watch.step()
    watch.step()
    assert (pointer.in_sight, watch.in_sight) == (("x3", "x5"), ("x2", "x3"))
