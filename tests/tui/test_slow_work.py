"""Slow work comes in short steps, is announced, and can be stopped."""

from itertools import count

import pytest

from tableau_tui.analysis.optimal_set import listing_optima
from tableau_tui.analysis.point_check import checking_point
from tableau_tui.analysis.sensitivity import finding_sensitivity
from tableau_tui.document.blocks import Cell, Cells, Column, Heading, Math, Table, TableRow
from tableau_tui.errors import InputError
from tableau_tui.exercises import Request
from tableau_tui.exercises.search import generating
from tableau_tui.exercises.trial_solve import TrialSolve
from tableau_tui.lessons.sources import from_text
from tableau_tui.lp.problem import ONE
from tableau_tui.present.look import Look
from tableau_tui.render.registry import FORMATS
from tableau_tui.session.handout import stepwise_handout
from tableau_tui.session.opening import begin
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.stepwise import completed
from tableau_tui.simplex.tableau import Tableau
from tableau_tui.tui import practice_flow
from tests.tui.driver import using

NAMES = [f"x{at}" for at in range(1, 7)]
BOX = "\n".join(f"{name} <= 1" for name in NAMES)
CORNER = f"max {' + '.join(NAMES)}\n{BOX}"


def calls_in_each_step(monkeypatch, owner, method, work):
    """The work's result, and how often the method was called between each two of its yields."""
    calls, real = [0], getattr(owner, method)

    def counted(*arguments, **named):
        calls[-1] += 1
        return real(*arguments, **named)

    monkeypatch.setattr(owner, method, counted)
    return completed(work, lambda _: calls.append(0)), calls


def test_a_point_is_checked_a_pivot_at_a_time(monkeypatch):
    problem = from_text(CORNER, "").problem
    found, pivots = calls_in_each_step(
        monkeypatch, Tableau, "pivot", checking_point(problem, dict.fromkeys(NAMES, ONE))
    )
    assert found.optimal and sum(pivots) >= 6 and max(pivots) == 1


def test_the_optima_are_listed_a_pivot_at_a_time(monkeypatch):
    problem = from_text(f"max x1\n{BOX}", "").problem
    found, pivots = calls_in_each_step(monkeypatch, Tableau, "pivot", listing_optima(problem, solve(problem).outcome))
    assert len(found.vertices) == 32 and sum(pivots) >= 31 and max(pivots) == 1


def test_the_ranges_are_found_a_pivot_at_a_time(monkeypatch):
    work = finding_sensitivity(solve(from_text(CORNER, "").problem).state)
    found, pivots = calls_in_each_step(monkeypatch, Tableau, "pivot", work)
    assert found.costs["x1"].ends == (0, None) and sum(pivots) == 6 and max(pivots) == 1


def test_a_handout_is_solved_a_pivot_at_a_time(monkeypatch):
    session = begin(from_text(CORNER, ""))
    for _ in range(3):
        session.step()
    _, pivots = calls_in_each_step(monkeypatch, Tableau, "pivot", stepwise_handout(session, Look())())
    assert sum(pivots) == 6 and max(pivots) == 1


def test_an_exercise_is_sought_a_candidate_at_a_time(monkeypatch):
    _, trials = calls_in_each_step(monkeypatch, TrialSolve, "__init__", generating(Request(3, 3), 1))
    assert sum(trials) > 10 and max(trials) <= 3


@pytest.mark.parametrize("name", sorted(FORMATS))
def test_a_table_is_exported_a_line_at_a_time(name):
    made = [0]

    def cell(at):
        made[-1] += 1
        return Cell((Math(str(at)),))

    table = Table([TableRow()] * 9, [Column(lambda: Cells(9, cell)) for _ in range(9)])
    for _ in FORMATS[name].render([Heading("Step 1"), table]):
        made.append(0)
    assert sum(made) == 81 and max(made) <= 18


async def test_escape_stops_the_making_of_an_exercise(monkeypatch):
    steps = count()
    monkeypatch.setattr(practice_flow, "making_like", lambda *_: (step for step in steps))
    async with using(CORNER) as user:
        stepper = user.app.screen
        await user.press("P")
        assert "Making an exercise… Escape stops." in user.screen
        await user.press("escape")
        stopped_at = next(steps)
        await user.press("space")
        assert user.app.screen is stepper and user.session.here.number == 1
        assert next(steps) == stopped_at + 1


async def test_an_exercise_that_cannot_be_made_says_why(monkeypatch):
    def failing(*_):
        yield None
        raise InputError("no such problem was found")

    monkeypatch.setattr(practice_flow, "making_at_level", failing)
    async with using() as user:
        await user.press("P")
        await user.until("no such problem was found")
