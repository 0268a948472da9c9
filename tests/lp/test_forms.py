"""The forms keep the optimum, and written text reads back."""

from dataclasses import replace

import pytest

from tableau_tui.document.blocks import Paragraph
from tableau_tui.formats.text.reader import read_text
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lp.forms import inequality_form, slack_form
from tableau_tui.lp.problem import Variable
from tableau_tui.lp.standard_form import standard_form
from tableau_tui.present.views.forms import forms
from tests.support.command import command, solve_json
from tests.support.examples import LECTURES
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

AWKWARD = [
    "max 0",
    "min -7/2\n0 <= 5\nr: 0 = 0\n0 >= -1",
    "Max flow #2\nmax z: z + 0a - 3 e1 + 2 e\nb + a <= 4",
    "max 0y + x + 0unused\ny + x10 + x2 <= 1",
    "max 1x\ny <= 1",
    "max -1x - y\nmax: x + y = 3",
    "min profit = x + y + w\na: x >= 0\nb: y <= 0\nc: w >= -5\nd: x <= -3\nw free",
    "max a + b + c + d + f\na <= 0\nb >= -5/2\nc >= -1\nc <= 0\nd >= 0\nd <= 0\nf free",
    "max x + y + w\nx binary\ny integer\nw free\nw integer\ny >= 0\nmix: 1 <= x + y <= 4",
    "Café\nmax α + x' + x[1,2]\nr_1: -α - x' >= -3\ncap: α, x[1,2] <= 4",
]


def read(text):
    reading = read_text(text)
    assert not reading.warnings, text
    return reading.problem


def same_optimum(first, second):
    one, other = second_opinion(first), second_opinion(second)
    return one.status == other.status and one.objective == pytest.approx(other.objective, abs=1e-6)


@pytest.mark.parametrize("text", [*AWKWARD, *(lecture["problem"] for lecture in LECTURES.values())])
def test_text_reads_back_equal(text):
    problem = read_text(text).problem
    assert read(write_text(problem)) == problem


SEEDS = range(50)


def test_the_random_problems_have_every_kind_of_variable_and_row():
    problems = list(map(random_problem, SEEDS))
    limits = {(v.lower and "shifted", v.upper is None) for problem in problems for v in problem.variables}
    assert len(limits) == 6
    assert len({(row.relation, row.far is None) for problem in problems for row in problem.rows}) == 5
    assert len({(problem.sense, second_opinion(problem).status) for problem in problems}) == 6
    assert not all(problem.rows for problem in problems)
    assert not all(row.coefficients for problem in problems for row in problem.rows)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_problems_keep_their_optimum(seed):
    problem = random_problem(seed)
    assert read(write_text(problem)) == problem
    for form, relation in ((inequality_form(problem), "<="), (slack_form(problem), "=")):
        assert all(row.relation == relation and row.far is None for row in form.rows)
        assert form.variables == tuple(map(Variable, form.names)) and form.sense == problem.sense
        assert same_optimum(problem, form)
        assert read(write_text(form)) == form
    assert slack_form(problem).names == standard_form(problem).columns
    assert forms(problem)


@pytest.mark.parametrize("title", ["max x + 1", "x <= 3", "a # b", "two\nlines"])
def test_a_title_that_would_be_misread_is_quoted(title):
    problem = replace(read("max x\nx <= 4"), title=title)
    assert write_text(problem).startswith('"') and read(write_text(problem)) == problem


@pytest.mark.parametrize("target", ["text", "inequality", "slack"])
@pytest.mark.parametrize("flags", [(), ("--ascii",)])
def test_generated_names_read_back(target, flags):
    text = "Café\nmin x' + x[1] + α\nr': x' + x[1] = -2\nα + x' >= 1\nx', x[1] free"
    ran = command("convert", "-", "--to", target, *flags, stdin=text)
    assert ran.out.isascii() == bool(flags)
    solved = solve_json(ran.out)
    assert (solved.json["objective"], solved.err) == ("-2", "")


def test_integrality_survives():
    text = "max x + y + b\nx + y + b <= 7/2\nx >= -5/2\ny free\nx, y integer\nb binary"
    ran = command("convert", "-", "--to", "slack", stdin=text)
    whole = [variable.name for variable in read(ran.out).variables if variable.integer]
    assert whole == ["x_shift", "y_pos", "y_neg", "b"]
    assert "x = x_shift - 2" in ran.prose.replace("# ", "")


def test_only_the_transformations_that_were_needed_are_told():
    def told(text):
        return " ".join(block.text for block in forms(read(text)) if isinstance(block, Paragraph))

    plain = told("max x\nx <= 4")
    assert "s1 in c1" in plain and not any(word in plain for word in ("free", "surplus", "-1", "two rows"))
    mixed = told("max x + y\nx + y = 4\nx - y >= 1\ny free")
    assert all(words in mixed for words in ("y = y_pos - y_neg", "c2 is multiplied by -1", "c1 becomes two rows"))


def test_convert_writes_a_file_and_spares_its_input(tmp_path):
    path = tmp_path / "slack.txt"
    assert command("convert", "first-pivots", "--to", "slack", "-o", path).status == 0
    assert command("solve", path, "--format", "json").json["objective"] == "7"
    assert command("convert", path, "--to", "text", "-o", path).status == 2
