"""Pieces against plain solves of texts in which the parameter's value is written out."""

from itertools import pairwise
from random import Random

import pytest
from sympy import Rational

from tableau_tui import InputError, solve
from tableau_tui.analysis.parametric import piece_of, pieces
from tableau_tui.formats.text.reader import read_text
from tableau_tui.present.questions.parametric_solution import through_breakpoints
from tableau_tui.simplex.changes.parametric import is_ready
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Plan
from tableau_tui.simplex.starts import GENERAL_STARTS


def read_problem(text):
    return read_text(text).problem


def outline(text):
    return [(piece.lower, piece.upper, piece.status) for piece in pieces(read_problem(f"parameter t\n{text}"))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("max x\nx + y = 1\n2x + 2y = t", [(None, 2, "infeasible"), (2, 2, "optimal"), (2, None, "infeasible")]),
        ("max x\nx <= t - 1000", [(None, 1000, "infeasible"), (1000, None, "optimal")]),
        ("max (1000 + t)x + y\ny <= 1", [(None, -1000, "optimal"), (-1000, None, "unbounded")]),
        ("max (t - 5)x\nx free", [(None, 5, "unbounded"), (5, 5, "optimal"), (5, None, "unbounded")]),
        ("max (1 + t)x + (1 - t)y", [(None, None, "unbounded")]),
        ("max x\ny <= t - 3", [(None, 3, "infeasible"), (3, None, "unbounded")]),
        ("max t*x\nx + y <= -1", [(None, None, "infeasible")]),
        ("max t*x + y\nx + y <= 0", [(None, None, "optimal")]),
    ],
)
def test_hard_cases(text, expected):
    assert outline(text) == expected


def test_integers_are_refused():
    with pytest.raises(InputError, match="linear programs only"):
        outline("max t*x\nx <= 3\nx integer")


def random_text(seed):
    random = Random(seed)

    def number(varies, low):
        return f"({random.randint(low, 3)} + {random.choice([0, 1, -1, 2]) * varies}*{{t}})"

    in_costs = seed % 2
    lines = [random.choice(["max ", "min "]) + " + ".join(f"{number(in_costs, -2)}*{name}" for name in "xyw")]
    for _ in range(random.randint(2, 4)):
        left = " + ".join(f"{random.randint(-1, 2)}{name}" for name in "xyw")
        lines.append(f"{left} {random.choice(['<=', '<=', '<=', '>=', '='])} {number(not in_costs, 0)}")
    lines.append(random.choice(["", "", "x free", "y in [1, 3]"]))
    return "\n".join(lines), random.choice(["", "", ">= 1", "in [-2, 1]"])


@pytest.mark.parametrize("seed", range(50))
def test_pieces_agree_with_plain_solves_and_with_the_steps(seed):
    text, limits = random_text(seed)
    problem = read_problem(f"parameter t {limits}\n" + text.format(t="t"))
    found = pieces(problem)
    assert (found[0].lower, found[-1].upper) == (problem.parameter.lower, problem.parameter.upper)
    assert all(a.upper == b.lower and (a.status, a.solution) != (b.status, b.solution) for a, b in pairwise(found))
    middles = []
    for piece in found:
        low = piece.lower if piece.lower is not None else (piece.upper or Rational(0)) - 50
        high = piece.upper if piece.upper is not None else low + 100
        near = (high - low) / 1000
        middles += [(low + high) / 2] * (piece.status == "optimal")
        for value in {low + near * int(piece.open_below), (low + high) / 2, high - near * int(piece.open_above)}:
            plain = solve(read_problem(text.format(t=f"({value})") + "\nvariables x, y, w"))
            assert plain.status == piece.status
            assert plain.objective == (piece.objective and piece.objective.at(value))
    plan = Plan(start=list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)])
    run = through_breakpoints(History(plan.first_state(problem)), plan)
    states = map(run.history.state_at, run.last.path())
    seen = [piece_of(state) for state in states if state.optimal and is_ready(state)]
    for value in middles:
        assert any((p.lower is None or p.lower <= value) and (p.upper is None or value <= p.upper) for p in seen)
