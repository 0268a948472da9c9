"""What the interior-point method shows and says."""

import re

import pytest

from tests.support.command import solve_text
from tests.support.examples import POLYGON, REDUNDANT_ROW, klee_minty


def steps(text):
    return solve_text(text, "--method", "interior-point", "--steps")


@pytest.mark.parametrize(
    ("text", "said", "not_said"),
    [
        (POLYGON, ["can improve by at most the gap", "These numbers are rounded.", "Nearly optimal."], "off by"),
        ("max x + y\nx - y <= 1", ["no central path was found", "looks unbounded."], "at most the gap"),
        ("max x\nx + y <= 1\nx + y >= 2", ["off by", "It looks infeasible.", "Infeasible."], "still strictly inside"),
        ("max x\nx + y <= 1\nx + y >= 1", ["No point strictly inside", "Nearly optimal."], "still strictly inside"),
        ("max x\nx + y = 1\nx + y = 2", ["seem to contradict", "No basis solves the equations"], "Newton"),
        ("max x\nx + y = 3\nx - y = 5\nx, y free", ["No step is needed.", "Optimal."], "Newton"),
        (REDUNDANT_ROW, ["c3 follows from the other rows"], "Phase I"),
    ],
)
def test_the_words_fit_the_case(text, said, not_said):
    prose = steps(text).prose
    assert [words for words in said if words not in prose] == []
    assert not_said not in prose


def test_a_rounded_number_does_not_look_exact():
    assert "│ 4.0000 3.0000 │" in steps(POLYGON).prose


def test_the_gap_that_is_told_is_the_one_in_the_table():
    told = re.findall(r"the gap, about (\S+)\. iteration .*?(\S+) \S+ These numbers", steps(klee_minty(3)).prose)
    assert len(told) > 10
    assert all(sentence == cell for sentence, cell in told)
