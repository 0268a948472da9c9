"""The explorations of the region, against brute force and HiGHS."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
from sympy import Matrix, Rational

from tableau_tui import read_problem
from tableau_tui.analysis.geometry.cone import cone_at, outward_normal
from tableau_tui.analysis.geometry.corner_basis import moves_to
from tableau_tui.analysis.geometry.levels import Contact, Levels
from tableau_tui.analysis.geometry.region import Region, region_of
from tableau_tui.errors import Cannot
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lessons.sources import from_text
from tableau_tui.lp.problem import Row
from tableau_tui.lp.standard_form import standard_form
from tableau_tui.present.geometry import background
from tableau_tui.present.pictures import drawn
from tableau_tui.session.commands import undo
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.explorer import Explorer
from tableau_tui.session.explorations.picture_clicks import on_press
from tableau_tui.session.session import Session
from tableau_tui.simplex.changes.what_if import ChangeRhs
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

WYNDOR = "max 3x + 5y\nx <= 4\n2y <= 12\n3x + 2y <= 18"
PROBLEMS = [random_problem(seed, size=3) for seed in range(30)]


def opened(text, name=None):
    session = Session(from_text(text, "problem.txt"))
    explorer = Explorer(session, Cursor(session))
    return session, explorer, name and explorer.open(name)


def press(explorer, across=0, down=0, times=1):
    for _ in range(times):
        explorer.act(lambda exploration: exploration.move(across, down))
    return said(explorer.current)


def said(exploration):
    return " ".join(f"{paragraph.lead} {paragraph.text}" for paragraph in exploration.explanation())


def place(session, *point):
    return drawn(background.scene_at(session.history))[1](tuple(map(Fraction, point)))


def value(coefficients, point):
    return sum(entry * point[name] for name, entry in coefficients.items())


def brute_force_corners(problem):
    limits = [(row.coefficients, row.lower, row.upper) for row in problem.rows]
    limits += [({each.name: 1}, each.lower, each.upper) for each in problem.variables]
    planes = {(*(row.get(name, 0) for name in problem.names), end) for row, *ends in limits for end in ends}
    for chosen in combinations([plane for plane in planes if plane[-1] is not None], len(problem.names)):
        reduced, pivots = Matrix(chosen).rref()
        point = dict(zip(problem.names, reduced[:, -1], strict=True))
        if pivots == tuple(range(len(point))) and all(
            (low is None or low <= value(row, point)) and (high is None or value(row, point) <= high)
            for row, low, high in limits
        ):
            yield tuple(point.values())


@pytest.mark.parametrize("problem", PROBLEMS, ids=range(len(PROBLEMS)))
def test_corners_levels_cones_and_bases_agree_with_brute_force_and_highs(problem):
    region, opinion = region_of(standard_form(problem)), second_opinion(problem)
    assert isinstance(region, Region)
    levels = Levels(region, problem.sense)
    points = [region.values(corner) for corner in levels.corners]
    assert {tuple(point.values()) for point in points} == set(brute_force_corners(problem))
    assert levels.best == (pytest.approx(opinion.objective) if opinion.status == "optimal" else None)
    for level in (Rational(-3), Rational(1, 2), Rational(7)):
        line = Row("level", problem.objective, "=", level - problem.constant)
        misses = second_opinion(replace(problem, rows=(*problem.rows, line))).status == "infeasible"
        contact = levels.contact(Fraction(level.p, level.q))
        assert misses == (contact in (Contact.EMPTY, Contact.TOO_GOOD, Contact.TOO_POOR))
    for corner, point in zip(levels.corners, points, strict=True):
        cone, optimal = cone_at(problem, point), region.objective(corner) == levels.best
        assert cone.holds_objective == optimal
        for name in problem.names:
            terms = zip(cone.multipliers, map(outward_normal, cone.tight), strict=True)
            cost = problem.objective.get(name, 0) * (1 if problem.sense == "max" else -1)
            assert sum(multiplier * normal.get(name, 0) for multiplier, normal in terms) == cost
        for start in GENERAL_STARTS.values():
            state = start.begin(problem)
            for move in moves_to(state, point):
                state = move.make(state)
            assert (state.point, state.feasible, state.phase.number) == (point, True, 2)
            assert state.tableau.optimal == optimal


@pytest.mark.parametrize("seed", range(len(PROBLEMS)))
def test_any_keys_and_drags_leave_a_picture_words_and_a_true_answer(seed):
    random = Random(seed)
    for name in ("graphical-method", "cone", "slide", "nudge"):
        session, explorer, _ = opened(write_text(PROBLEMS[seed]))
        with suppress(Cannot):
            explorer.open(name)
        for gesture in ("press", "drag", "release") if explorer.current else ():
            with suppress(Cannot):
                press(explorer, *random.choice([(1, 0), (-3, 0), (0, 1), (5, 0)]))
                at = random.random(), random.random()
                explorer.act(lambda exploration, at=at, gesture=gesture: exploration.point_at_picture(at, gesture))
            if exploration := explorer.current:
                assert said(exploration).endswith(".")
                assert all(0 <= share <= 1 for dot in exploration.picture((0, 0)).dots for share in dot.at)
                assert all(column.cells for table in exploration.view() or () for column in table.columns)
        if name == "nudge" and session.here.number:
            assert second_opinion(session.state.problem).agrees_with(session.advice)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WYNDOR, "Optimal. The line 3x + 5y = 36 holds the points with z = 36. It touches the region last at (2, 6)"),
        (WYNDOR, "Too far."),
        ("max x + y\nx + y <= 4\nx <= 3", "last along an edge through (0, 4) and (3, 1)"),
        ("min x + y\nx + y >= 2\nx - y <= 1", "Every point of that has the minimum, z = 2"),
        ("max x + y\nx - y <= 1", "unbounded"),
        ("max x + y\nx + y <= 1\nx + y >= 2", "The region is empty"),
        ("max x + y\n2x + 3y <= 7\nx, y integer", "the relaxation"),
    ],
)
def test_the_profit_line_says_what_it_shows(text, words):
    _, explorer, _ = opened(text, "graphical-method")
    assert any(words in press(explorer, 1) for _ in range(30))


def test_the_slide_stops_at_the_least_ratio_and_then_goes_negative():
    session, explorer, slide = opened(WYNDOR, "slide")
    assert "At y = 6, s2 reaches 0" in press(explorer, 1, times=6)
    assert [cell.text for cell in slide.view()[0].columns[1].cells] == ["Value", "6", "4", "0", "6", "30"]
    assert "At y = 7, s2 = -2." in press(explorer, 1, times=3)
    explorer.act(lambda exploration: exploration.confirm())
    assert (session.state.point, explorer.current) == ({"x": 0, "y": 6}, None)


def test_the_slide_needs_no_picture_and_tells_of_degenerate_and_endless_edges():
    _, explorer, slide = opened("max 2a + b + c + d\na - b + c <= 0\nc + d <= 3", "slide")
    assert slide.picture((0, 0)) is None
    assert "degenerate" in said(slide)
    assert "nothing ever stops it" in press(explorer, down=1)
    with pytest.raises(Cannot, match="no pivot"):
        slide.confirm()


def test_a_degenerate_optimum_is_in_the_cone_before_the_tableau_shows_it():
    _, _, cone = opened("max x - y\n2x - y <= 0\nx + y <= 4", "cone")
    assert "In the cone." in said(cone)
    assert "does not show it yet" in said(cone)


def test_a_drag_leaves_one_change_in_the_history_and_the_frame_as_it_was():
    session, explorer, _ = opened(WYNDOR)
    ends = [place(session, 1, y) for y in (6, 5, 3, 3)]
    on_press(explorer, session, ends[0])
    box = explorer.current.box
    for at, gesture in zip(ends[1:], ("drag", "drag", "release"), strict=True):
        explorer.act(lambda nudge, at=at, gesture=gesture: nudge.point_at_picture(at, gesture))
    assert (session.state.point, explorer.current.box) == ({"x": 4, "y": 3}, box)
    assert [node.move for node in session.history.nodes() if isinstance(node.move, ChangeRhs)] == [ChangeRhs("c2", 6)]
    undo(session)
    assert session.state.problem == read_problem(WYNDOR)


def test_there_is_a_way_on_from_an_infeasible_nudge_even_after_leaving():
    session, explorer, _ = opened("max x + y\nx + y <= 4\nx + y >= 4", "nudge")
    assert "Infeasible." in press(explorer, -1)
    explorer.close()
    explorer.open("nudge")
    press(explorer, down=1)
    assert "Optimal." in press(explorer, -1)
    assert session.state.problem.rows[0].rhs == session.state.problem.rows[1].rhs < 4


def test_the_objective_turns_all_the_way_round_through_unbounded_costs():
    session, explorer, _ = opened("min x + y\nx + 2y >= 4\n2x + y >= 4", "nudge")
    press(explorer, down=-1)
    first, statuses = session.state.problem, []
    while not statuses or session.state.problem != first:
        press(explorer, 1)
        statuses.append(session.advice.status)
        assert second_opinion(session.state.problem).agrees_with(session.advice)
    assert set(statuses) == {"optimal", "unbounded"}


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        ("max a + b + c + d\na + b + c + d <= 1", "graphical-method", "only two or three variables"),
        ("max x + y\nx + y <= -1", "cone", "is empty"),
        ("max x + y\n2x + 3y <= 7\nx, y integer", "nudge", "integer optimum"),
        ("max x + y\nx - y <= 1", "nudge", "has none"),
    ],
)
def test_a_refusal_gives_its_reason(text, name, reason):
    with pytest.raises(Cannot, match=reason):
        opened(text, name)
