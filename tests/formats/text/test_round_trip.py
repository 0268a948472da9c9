"""Any Problem, written as text, reads back as itself and without a warning."""

from itertools import pairwise, product
from random import Random

import pytest
from sympy import Rational

from tableau_tui.formats.files import decode
from tableau_tui.formats.text.reader import read_text
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lp.problem import ONE, Problem, Row, Variable

WORDS = [
    "x",
    "y",
    "xy",
    "X",
    "x1",
    "x2",
    "x10",
    "x_1",
    "x_i",
    "x₁",
    "e",
    "e1",
    "E3",
    "c1",
    "c2",
    "z",
    "X.1",
    "1",
    "x/4",
    "<b>x",
    "a%_b",
    "x|y",
    "=1+1",
    "x[/]",
    "x[1,2]",
    "x'",
    "free",
    "max",
    "st",
    "s.t.",
    "and",
    "inf",
    "in",
    "is",
    "up",
    "to",
    "for",
    "all",
    "variables",
    "constraints",
    "end",
    "R",
    "Z",
    "int",
    "sign",
    "objective",
    "hours",
    "α",
    "𝑥",
    "ﬁ",
    "#",
    '"',
    "\\",
    "\\le",
    "$",
    ":",
    "<=",
    "=",
    "&",
    "```",
    "//",
    "subject",
    "non",
    "negative",
    "of",
    "the",
    "let",
    "find",
    "i",
    "j",
    "n",
    "a",
    "gin",
    "positive",
    "solution",
    "cost",
    "given",
    "maxz",
    "sc",
    "libre",
    "et",
    "million",
    "most",
    "integer",
    "!",
    "/*",
    "*/",
    "£",
    "s",
    "t",
]
CODES = [*pairwise([0, 0x20, 0x7F, 0x100, 0x3000, 0xD800]), *pairwise([0xE000, 0x20000, 0x110000])]
"""Ranges that hold every character but the surrogates."""
HUGE = [10**40, 10**1000, 10**2001 - 1, 7**1500]


def assert_reads_back(reading, problem):
    assert (reading.problem, reading.warnings) == (problem, ())


def a_name(dice):
    phrase = " ".join(dice.choices(WORDS, k=dice.randint(2, 4)))
    anything = "".join(chr(dice.randrange(*dice.choice(CODES))) for _ in range(dice.randint(1, 5)))
    return dice.choice([*dice.choices(WORDS, k=2), phrase, anything])


def a_problem(dice):
    def names(most):
        return list(dict.fromkeys(a_name(dice) for _ in range(dice.randint(0, most))))

    def size():
        return dice.choice([dice.randint(1, 3), dice.randint(1, 99), dice.choice(HUGE)])

    def nonzero():
        return Rational(dice.choice([1, -1]) * size(), size())

    def number():
        return dice.choice([Rational(0), nonzero()])

    def limit():
        return dice.choice([None, number()])

    def a_sum():
        return {name: nonzero() for name in dice.sample(columns, dice.randint(0, len(columns)))}

    columns = names(5)
    variables = [Variable(name, limit(), limit(), dice.random() < 0.5) for name in columns]
    rows = []
    for name in names(3):
        relation = dice.choice(["<=", ">=", "="])
        rows.append(Row(name, a_sum(), relation, number(), None if relation == "=" else limit()))
    name, title = (dice.choice(["", a_name(dice)]) for _ in range(2))
    return Problem(dice.choice(["max", "min"]), a_sum(), tuple(variables), tuple(rows), number(), name, title)


def test_any_problem_reads_back():
    shapes, names = set(), set()
    for seed in range(200):
        problem = a_problem(Random(seed))
        text = write_text(problem, ascii_only=seed % 2 == 0)
        assert_reads_back(read_text(decode(text.encode(), "")), problem)
        shapes.add((len(problem.variables), len(problem.rows)))
        names |= {*problem.names, *(row.name for row in problem.rows), problem.objective_name, problem.title}
    assert shapes == set(product(range(6), range(4))) and names >= set(WORDS)


@pytest.mark.parametrize("name", ["x", "x_i", "all"])
def test_a_name_that_could_stand_for_a_family(name):
    problem = Problem("max", {"x1": ONE}, (Variable("x1"), Variable(name)), (Row("r", {name: ONE}, "<=", ONE),))
    assert_reads_back(read_text(write_text(problem)), problem)


@pytest.mark.parametrize("form", ["v{}", "v={}+1: (a"])
def test_a_problem_at_the_limits(form):
    variables = tuple(Variable(form.format(j), ONE * (j % 3 - 1), [None, 0 * ONE, ONE][j % 7 % 3]) for j in range(2000))
    rows = tuple(Row(form.format(-i), {variables[i].name: ONE}, ">=", ONE, ONE * i) for i in range(1000))
    problem = Problem("min", {variables[5].name: ONE}, variables, rows, objective_name="cost", title="Min cost flow")
    assert_reads_back(read_text(write_text(problem)), problem)


def test_the_exact_forms():
    text = """\
"max flow <= 3"
maximize 2 "X.1" + x2
subject to
  "row 1": "X.1" + x1 <= 4 down to 1
  r2: x2 - x1 >= -1 up to 2
  "X.1" in [1, 4]
  x2 in (-inf, 3]
  x1 in [2, inf)
variables "X.1", x2, x1
"""
    problem = read_text(text).problem
    assert problem.variables == (Variable("X.1", 1, 4), Variable("x2", None, 3), Variable("x1", 2, None))
    assert [(row.name, row.rhs, row.far) for row in problem.rows] == [("row 1", 4, 1), ("r2", -1, 2)]
    assert write_text(problem) == text
