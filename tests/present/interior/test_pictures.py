"""The pictures of the interior-point and ellipsoid methods, read back into the problem's own units."""

from functools import cache
from itertools import groupby, pairwise
from math import cos, hypot, log10, pi, sin

import pytest

from tableau_tui.api import read_problem
from tableau_tui.document.picture import Mark, Pen, Picture, Point, Shade
from tableau_tui.document.roles import Role
from tableau_tui.present.interior.ellipse_outline import outline_of
from tableau_tui.present.interior.simplex_path import MOST_PIVOTS
from tableau_tui.present.pictures import picture_of
from tableau_tui.render.figure import figure
from tableau_tui.render.terminal.plot import plot_lines
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Plan, solve
from tests.present.test_pictures import marked, words
from tests.support.examples import POLYGON, klee_minty

NEEDS_PHASE_ONE = "max x + 3y\nx + y >= 2\nx - y <= 1\nx + 2y <= 8\n-x + y <= 2"
ON_A_PLANE = "max x + 2y + w\nx + y + w = 6\ny - x <= 2\nx <= 4"
NARROW = "max x + y\nx + 2y <= 8\n2x + y <= 8\nx + y <= 5.33"


@cache
def steps(text, method):
    history = solve(read_problem(text), Plan(method=method)).history
    return history, [node for node in history.here.path() if node.phase.preliminary]


def drawn(text, method, number):
    history, nodes = steps(text, method)
    return picture_of(history, nodes[number]), nodes[number].phase.preliminary


def read_off(picture: Picture, point: Point):
    values = []
    for place, axis in zip(point, picture.axes, strict=True):
        (a, low), (b, high) = ((at, float(text)) for at, text in axis.ticks[:2])
        values.append(low + (place - a) / (b - a) * (high - low))
    return tuple(values)


def along(picture, pen):
    return [read_off(picture, point) for stroke in picture.strokes if stroke.pen is pen for point in stroke.points]


def in_plane(values):
    return tuple(map(float, list(values.values())[:2]))


def radius(ellipsoid, point):
    """1 on the ellipse, by Cramer's rule."""
    (a, b), (c, d) = map(in_plane, ellipsoid.axes)
    x, y = (at - middle for at, middle in zip(point, in_plane(ellipsoid.point), strict=True))
    return hypot(x * d - y * c, a * y - b * x) / abs(a * d - b * c)


def rise(ellipsoid, point):
    """How far a point is on the side that the cut drops. With a third variable, the three add up to 6."""
    whole = dict(zip(ellipsoid.point, (*point, 6 - sum(point)), strict=False))
    return sum(
        float(entry) * (whole[name] - float(ellipsoid.point[name])) for name, entry in ellipsoid.cut.normal.items()
    )


@pytest.mark.parametrize("text", [POLYGON, NEEDS_PHASE_ONE, ON_A_PLANE, NARROW])
def test_the_ellipses_the_cut_and_the_kept_half_are_the_methods_own(text):
    nodes = steps(text, "ellipsoid")[1]
    for number in range(0, min(len(nodes) - 1, 24), 3):
        picture, now = drawn(text, "ellipsoid", number)
        following = nodes[number + 1].phase.preliminary
        for pen, ellipsoid in (Pen.ELLIPSE, now), (Pen.GUIDE, following):
            points = along(picture, pen)
            assert [radius(ellipsoid, point) for point in points] == pytest.approx([1] * 65)
            area = abs(sum(a * d - b * c for (a, b), (c, d) in pairwise(points))) / 2
            assert area == pytest.approx(float(ellipsoid.volume), rel=0.01)
        ends = along(picture, Pen.CUT)
        assert [(a + b) / 2 for a, b in zip(*ends, strict=True)] == pytest.approx(in_plane(now.point))
        assert [rise(now, end) for end in ends] == pytest.approx([0, 0], abs=1e-9)
        assert [radius(now, end) for end in ends] == pytest.approx([1, 1])
        (half,) = (area for area in picture.areas if area.shade is Shade.KEPT)
        kept = [read_off(picture, corner) for corner in half.corners]
        assert all(rise(now, point) < 0 and radius(following, point) < 1 + 1e-9 for point in kept[1:-1])
        (centre,) = marked(picture, Mark.HERE if now.feasible else Mark.HERE_INFEASIBLE)
        assert read_off(picture, centre) == pytest.approx(in_plane(now.point))


def test_half_a_solid_ellipsoid_is_drawn_as_far_as_its_points_reach_in_every_direction():
    axes, kept = [(0.3, 0.1), (-0.1, 0.2), (0.05, -0.15)], (2 / 7, -3 / 7, 6 / 7)
    turns = [at * pi / 60 for at in range(120)]
    sphere = [(cos(a) * sin(b), sin(a) * sin(b), cos(b)) for a in turns for b in turns[:61]]
    heights = [sum(a * b for a, b in zip(kept, point, strict=True)) for point in sphere]
    seen = [tuple(sum(t * axis[at] for t, axis in zip(point, axes, strict=True)) for at in (0, 1)) for point in sphere]
    outline = outline_of((0, 0), axes, kept)
    for shape, low, high in (outline.whole, -2, 2), (outline.kept, -0.005, 2), (outline.cut, -0.005, 0.005):
        points = [point for point, height in zip(seen, heights, strict=True) if low <= height <= high]
        for turn in turns[::10]:
            one, other = (max(x * cos(turn) + y * sin(turn) for x, y in each) for each in (shape, points))
            assert one == pytest.approx(other, abs=0.01)


def test_a_small_ellipse_is_magnified_as_much_as_is_said():
    def width(picture):
        return read_off(picture, (1, 0))[0] - read_off(picture, (0, 0))[0]

    text = "max 3x + 2y\nx + 2y <= 8\n2x + y <= 8\n3x + 2y <= 13.33\n4x + 3y <= 18.66"
    picture, _ = drawn(text, "ellipsoid", 24)
    whole = picture_of(history := steps(text, "ellipsoid")[0], history.here)
    assert picture.title == f"Magnified {round(width(whole) / width(picture))} times"
    (outline,) = (stroke.points for stroke in picture.strokes if stroke.pen is Pen.ELLIPSE)
    assert max(max(values) - min(values) for values in zip(*outline, strict=True)) > 0.25


@pytest.mark.parametrize("method", ["interior-point", "ellipsoid"])
@pytest.mark.parametrize("text", [POLYGON, NEEDS_PHASE_ONE, ON_A_PLANE])
def test_the_simplex_path_is_the_plain_runs(text, method):
    run, (picture, _) = solve(read_problem(text)), drawn(text, method, 0)
    corners = [point for point, _ in groupby(in_plane(run.history.state_at(node).point) for node in run.last.path())]
    assert along(picture, Pen.COMPARISON) == [pytest.approx(end) for part in pairwise(corners) for end in part]
    assert [read_off(picture, at) for at in marked(picture, Mark.BEST)] == [pytest.approx(corners[-1])]
    assert f"simplex: {run.last.pivots} pivots by Dantzig's rule" in words(picture)


def test_the_iterates_are_drawn_beside_points_at_which_a_barrier_is_level():
    picture, now = drawn(POLYGON, "interior-point", 3)
    dots = marked(picture, Mark.VISITED) + marked(picture, Mark.HERE)
    assert [read_off(picture, at) for at in dots] == [pytest.approx(in_plane(each.point)) for each in now.so_far]
    assert words(picture)[0].startswith("now ≈ (") and words(picture)[0].endswith("rounded")
    path = along(picture, Pen.GUIDE)
    assert path[-1] == pytest.approx((4, 3), abs=0.01)
    for x, y in path[:16]:
        first, second = 2 + x - 2 * y, 6 - 3 * x + 2 * y
        assert 1 / x + 1 / first - 3 / second == pytest.approx(1 / y - 2 / first + 2 / second, rel=0.02, abs=0.01)


def test_the_cube_has_eight_corners_on_its_simplex_path():
    picture, _ = drawn(klee_minty(3), "interior-point", 2)
    assert len(set(marked(picture, Mark.COMPARISON))) == 8
    assert "simplex: 7 pivots by Dantzig's rule" in words(picture)


@pytest.mark.parametrize(("method", "name"), [("interior-point", "gap"), ("ellipsoid", "volume")])
def test_with_no_region_the_chart_is_logarithmic(method, name):
    picture, _ = drawn(klee_minty(4), method, 6)
    values = [log10(getattr(node.phase.preliminary, name)) for node in steps(klee_minty(4), method)[1][:7]]
    dots = marked(picture, Mark.VISITED) + marked(picture, Mark.HERE)
    assert [read_off(picture, at)[0] for at in dots] == pytest.approx(range(7))
    (a, low), (b, high) = ((at, log10(float(text))) for at, text in picture.axes[1].ticks[:2])
    assert [low + (y - a) / (b - a) * (high - low) for _, y in dots] == pytest.approx(values)
    assert words(picture)[1] == "simplex: 15 pivots by Dantzig's rule"


def test_the_simplex_method_is_not_followed_round_a_large_cube():
    history = History(Plan(method="interior-point").first_state(read_problem(klee_minty(20))))
    assert words(picture_of(history, history.root))[1].startswith(f"simplex: over {MOST_PIVOTS} pivots")


@pytest.mark.parametrize("method", ["interior-point", "ellipsoid"])
@pytest.mark.parametrize(
    "text",
    [
        "max x\nx <= 3",
        "max x + y\nx - y <= 1",
        "max x + y\nx + y <= 1\nx + y >= 3",
        "max x + y\nx + y = 1\nx + y = 2",
        "max x + y\nx + y = 3\nx - y = 1",
        "max x + y\nx + 2y <= 1e400\n3x + y <= 1e400",
        "max x + y\nx + y <= 3.5\nx - y <= 1/2\nint x, y",
        "min -x - w\ny - x <= 2\nw <= 0",
        "max a + b + c + d + e\na + b + c + d + e = 1\na + b + c + d + e = 2",
    ],
)
def test_an_odd_problem_is_drawn_within_the_frame(text, method):
    for number in 0, len(steps(text, method)[1]) // 2, -1:
        picture, _ = drawn(text, method, number)
        points = [dot.at for dot in picture.dots] + [point for stroke in picture.strokes for point in stroke.points]
        points += [corner for area in picture.areas for corner in area.corners]
        assert all(-1e-9 < value < 1 + 1e-9 for point in points for value in point)
    assert figure(picture).shapes
    assert "simplex: " in "".join(text for line in plot_lines(picture, 64, 22, ascii_only=True) for text, _ in line)


def test_the_first_tableau_still_shows_the_iterates():
    history, nodes = steps(POLYGON, "interior-point")
    picture = picture_of(history, history.here)
    dots = [read_off(picture, dot.at) for dot in picture.dots if (dot.mark, dot.role) == (Mark.CORNER, Role.BASIC)]
    assert dots == [pytest.approx(in_plane(node.phase.preliminary.point)) for node in nodes]
