"""What the pictures say, before anything is drawn."""

from itertools import combinations, product
from math import dist

import pytest

from tableau_tui.api import load_problem, read_problem
from tableau_tui.document.picture import Mark, Pen, Picture, Point
from tableau_tui.document.roles import Role
from tableau_tui.lp.problem import Problem
from tableau_tui.present.pictures import dimension, picture_of
from tableau_tui.render.terminal.plot import plot_lines
from tableau_tui.simplex.history import History
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tableau_tui.simplex.state import State
from tests.support.examples import POLYGON, klee_minty
from tests.support.problems import random_problem


def start(text: str) -> History:
    return History(Plan().first_state(read_problem(text)))


def at(history: History, entering: str | None = None, leaving: str | None = None) -> Picture:
    return picture_of(history, history.here, entering, leaving)


def marked(picture: Picture, mark: Mark) -> list[Point]:
    return [dot.at for dot in picture.dots if dot.mark is mark]


def read_off(picture: Picture, point: Point) -> tuple[float, ...]:
    """A place in the problem's own units, as a reader finds it from the ticks."""
    assert picture.axes
    values = []
    for place, axis in zip(point, picture.axes, strict=True):
        (a, low), (b, high) = axis.ticks[:2]
        values.append(round(float(low) + (place - a) / (b - a) * (float(high) - float(low)), 6))
    return tuple(values)


def words(picture: Picture) -> list[str]:
    return [key.text + key.detail for key in picture.legend]


def meets(problem: Problem, state: State) -> bool:
    point = state.point
    values = [(sum(entry * point[name] for name, entry in row.coefficients.items()), row) for row in problem.rows]
    values += [(point[variable.name], variable) for variable in problem.variables]
    return all((i.lower is None or v >= i.lower) and (i.upper is None or v <= i.upper) for v, i in values)


def test_the_polygon_after_one_pivot() -> None:
    history = start(POLYGON)
    history.play(Pivot("x1", "x4"))
    picture = at(history, "x2", "x3")
    places = {dot.mark: read_off(picture, dot.at) for dot in picture.dots if dot.mark is not Mark.CORNER}
    assert places == {Mark.VISITED: (0, 0), Mark.HERE: (2, 0), Mark.NEXT: (4, 3)}
    assert {read_off(picture, corner) for corner in picture.areas[0].corners} == {(0, 0), (0, 1), (2, 0), (4, 3)}
    assert words(picture)[:3] == ["now (2, 0)", "now z = 2", "next (4, 3): x2 in, x3 out"]
    lines = {
        "x1 ≥ 0": (1, 0, 0),
        "x2 ≥ 0": (0, 1, 0),
        "c1: -x1 + 2x2 ≤ 2 (x3=0)": (-1, 2, 2),
        "c2: 3x1 - 2x2 ≤ 6 (x4=0)": (3, -2, 6),
    }
    labels = {f"{label.text} {label.detail}".strip(): read_off(picture, label.spots[0]) for label in picture.labels}
    for x, y in (0, 0), (0, 1), (2, 0), (4, 3):
        assert labels.pop(f"({x}, {y})") == (x, y)
    assert set(labels) == set(lines)
    for text, (x, y) in labels.items():
        a, b, c = lines[text]
        assert a * x + b * y == pytest.approx(c, abs=1e-4)


@pytest.mark.parametrize(("sense", "sign"), [("max", 1), ("min", -1)])
def test_the_level_line_and_its_better_side(sense: str, sign: int) -> None:
    picture = at(start(f"{sense} 2x - y\nx + y <= 4"))
    ends = {stroke.pen: [read_off(picture, stroke.start), read_off(picture, stroke.end)] for stroke in picture.strokes}
    assert [2 * x - y for x, y in ends[Pen.LEVEL]] == pytest.approx([0, 0], abs=1e-4)
    x, y = ends[Pen.GRADIENT][1]
    assert sign * (2 * x - y) > 0


def test_a_wrong_pivot_leads_outside() -> None:
    history = start(POLYGON)
    picture = at(history, "x1", "x3")
    assert [read_off(picture, point) for point in marked(picture, Mark.NEXT_INFEASIBLE)] == [(-2, 0)]
    history.play(Pivot("x1", "x3"))
    assert words(at(history))[0] == "now: infeasible, x1 < 0 at (-2, 0)"


def test_the_frame_stays_while_the_cursor_is_in_it() -> None:
    history = start(POLYGON)
    assert at(history).axes == at(history, "x1", "x4").axes == at(history, "x2", "x3").axes == at(history, "x3").axes


def test_a_ray_runs_to_the_frame() -> None:
    history = start("max x + y\nx - y <= 1\n-x + y <= 1")
    history.play(Pivot("x", "s1"))
    picture = at(history, "y")
    (ray,) = (stroke for stroke in picture.strokes if stroke.pen is Pen.MOVE)
    x, y = read_off(picture, ray.end)
    assert (x - y, max(ray.end)) == pytest.approx((1, 1))
    assert words(picture)[2] == "y grows without limit"


def test_an_entry_of_zero_and_a_degenerate_pivot() -> None:
    history = start("max x + y\nx <= 1\ny <= 1\nx - y <= 0")
    assert words(at(history, "x", "s2"))[2] == "no pivot: x does not move s2"
    assert words(at(history, "x", "s3"))[2] == "next: the same point: x in, s3 out"
    assert at(history).caption == "Degenerate: x, y and s3 are all 0 here."


@pytest.mark.parametrize(
    ("rows", "shape"),
    [("x + y <= -1", "empty"), ("x + y <= 0", "one point"), ("x + y = 1", "a segment"), ("x <= 1", "unbounded")],
)
def test_the_title_names_an_odd_region(rows: str, shape: str) -> None:
    assert at(start(f"max x + y\n{rows}")).title == f"The feasible region is {shape}"


@pytest.mark.parametrize("lesson", ["klee-minty", "klee-minty-dantzig"])
def test_a_cube_has_eight_corners_well_apart_and_three_hidden_edges(lesson: str) -> None:
    picture = at(History(Plan().first_state(load_problem(lesson))))
    corners, pens = marked(picture, Mark.CORNER), [stroke.pen for stroke in picture.strokes]
    assert (len(corners), pens.count(Pen.EDGE), pens.count(Pen.HIDDEN)) == (8, 9, 3)
    assert min(dist(a, b) for a, b in combinations(corners, 2)) > 0.12


def test_the_path_visits_every_corner_from_any_viewpoint() -> None:
    history = solve(read_problem(klee_minty(3))).history
    for turn in [(0, 0), (5, 1), (-2, -7)]:
        picture = picture_of(history, history.here, turn=turn)
        assert {*marked(picture, Mark.VISITED), *marked(picture, Mark.HERE)} == set(marked(picture, Mark.CORNER))
    assert picture_of(history, history.here, turn=(24, 0)) == at(history) != picture


def test_the_course_follows_the_history_back_and_forth() -> None:
    history = solve(read_problem(klee_minty(4))).history
    path = history.here.path()
    assert dimension(history) is None
    for number in (15, 3, 7):
        picture = picture_of(history, path[number])
        found = [read_off(picture, point) for point in marked(picture, Mark.VISITED)]
        assert found == [pytest.approx((node.pivots, int(node.objective)), abs=1e-3) for node in path[: number + 1]]


def test_a_long_course_is_sampled() -> None:
    picture = at(solve(read_problem(klee_minty(10))).history)
    assert len(picture.strokes) <= 120
    assert read_off(picture, marked(picture, Mark.HERE)[0]) == pytest.approx((1023, 1e18))


def test_numbers_beyond_floats() -> None:
    picture = at(start(f"max x + y\nx <= {10**400}\n{10**400}y <= 1"), "x", "s1")
    assert marked(picture, Mark.NEXT) == [pytest.approx((0.9, 0.1))]


@pytest.mark.parametrize("seed", range(40))
def test_every_cursor_stays_in_the_square_and_claims_only_what_is_so(seed: int) -> None:
    problem = random_problem(seed)
    history = solve(problem, Plan(start=list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)])).history
    for node in history.here.path()[:: 1 + seed % 2]:
        state = history.state_at(node)
        for entering, leaving in product(state.tableau.nonbasic[:3], (None, *state.tableau.basis[:3])):
            picture = picture_of(history, node, entering, leaving, (seed, -seed))
            points = [dot.at for dot in picture.dots] + [end for s in picture.strokes for end in (s.start, s.end)]
            assert all(-1e-9 <= value <= 1 + 1e-9 for point in points for value in point)
            assert not marked(picture, Mark.HERE) or meets(problem, state)
            if leaving and marked(picture, Mark.NEXT):
                assert meets(problem, Pivot(entering, leaving).make(state))


def test_the_course_leaves_out_values_with_m() -> None:
    history = solve(load_problem("diet"), Plan(start="big-m")).history
    first, last = picture_of(history, history.root), at(history)
    assert not first.dots
    assert words(first)[0].startswith("now cost depends on M")
    assert last.caption.startswith("Values that depend on M are left out.")
    assert read_off(last, marked(last, Mark.HERE)[0])[1] == pytest.approx(float(history.here.objective))


def stressed(picture: Picture) -> list[str]:
    return [label.shorter[-1] for label in picture.labels if label.shorter and label.role & ~Role.QUIET]


def test_the_frame_shows_the_near_losers_of_the_ratio_test() -> None:
    picture = at(start("max x1\n3x1 + 2x2 <= 1\n2x1 <= 1\nx1 <= 1\nx1 <= 100"))
    assert {label.shorter[-1] for label in picture.labels if label.shorter} == {
        f"x{number}=0" for number in range(1, 6)
    }


def test_a_row_alone_shows_its_line() -> None:
    picture = at(History(Plan(start="dual").first_state(load_problem("dual-simplex"))), None, "x4")
    assert stressed(picture) == ["x4=0"]
    assert words(picture)[2] == "aim: x4=0, where x4 would leave"


def test_no_line_stands_out_if_the_pivot_does_not_land_on_it() -> None:
    history = History(Plan(start="auxiliary").first_state(load_problem("auxiliary-infeasible")))
    history.play(Pivot("x0", "x3"))
    assert stressed(at(history, "x2", "x4")) == []


def test_a_pivot_that_moves_no_axis_promises_no_new_mark() -> None:
    history = History(Plan().first_state(load_problem("multicommodity-flow")))
    picture = at(history, "b23")
    assert words(picture)[1].startswith("next: the same place")
    assert picture.caption.startswith("The point misses an equation.")


def test_the_arrow_keeps_its_length_in_a_corner() -> None:
    picture = at(History(Plan(start="dual").first_state(load_problem("dual-simplex"))))
    (arrow,) = (stroke for stroke in picture.strokes if stroke.pen is Pen.GRADIENT)
    x, y = read_off(picture, arrow.end)
    assert dist(arrow.start, arrow.end) > 0.15
    assert 3 * x + 2 * y < 0


@pytest.mark.parametrize(("objective", "head"), [("x", "→"), ("-x", "←"), ("0x + y", "↑"), ("0x - y", "↓")])
def test_the_legend_points_as_the_arrow_does(objective: str, head: str) -> None:
    lines = plot_lines(at(start(f"max {objective}\nx + y <= 4")), 60, 20)
    text = "".join(text for line in lines for text, _ in line)
    assert f"{head} better" in text
    assert text.count(head) == 2


def test_the_course_of_phase_one_shows_its_goal() -> None:
    picture = at(History(Plan().first_state(load_problem("diet"))))
    assert picture.axes
    assert picture.axes[1].ticks[0][1] == "0"


def test_a_line_is_labelled_in_the_authors_variables() -> None:
    picture = at(start("max x + y\nwood: 2x - 3y <= 7\nx + y >= -1/2\nx - y = 1\nx >= -2\nx <= 6\ny free"))
    texts = {label.text.rpartition(": ")[2] for label in picture.labels}
    assert {"2x - 3y ≤ 7", "x + y ≥ -1/2", "x - y = 1", "x ≥ -2", "x ≤ 6"} <= texts


def test_an_equation_that_was_dropped_as_dependent_keeps_its_label() -> None:
    history = solve(read_problem("max x + 2y\nx + y = 4\n2x + 2y = 8")).history
    assert len(history.state.form.equations) == 1
    assert "c1: x + y = 4" in {label.text for label in at(history).labels}
