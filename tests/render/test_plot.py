"""Pictures in character cells."""

import re
from itertools import combinations, pairwise
from math import cos, hypot, pi, sin

import pytest
from rich.cells import cell_len

from tableau_tui.api import read_problem
from tableau_tui.document.picture import Dot, Label, Mark, Pen, Picture, Stroke
from tableau_tui.present.pictures import picture_of
from tableau_tui.render.terminal.plot import plot_lines, plotted
from tableau_tui.render.terminal.raster import covered
from tableau_tui.simplex.run import solve
from tests.support.examples import POLYGON, klee_minty
from tests.support.problems import random_problem

SIZES = [(30, 8), (38, 11), (56, 22), (100, 36)]


def drawn(picture: Picture, width: int, height: int, ascii_only: bool = False) -> list[str]:
    return ["".join(text for text, _ in line) for line in plot_lines(picture, width, height, ascii_only=ascii_only)]


@pytest.mark.parametrize("seed", range(30))
def test_a_plot_fills_its_size_exactly(seed: int) -> None:
    history = solve(random_problem(seed, size=5)).history
    picture = picture_of(history, history.here, next(iter(history.state.tableau.nonbasic), None))
    for width, height in [*SIZES, (3, 2), (0, 0)]:
        assert [cell_len(line) for line in drawn(picture, width, height)] == [width] * height
        plain = drawn(picture, width, height, ascii_only=True)
        assert [len(line) for line in plain] == [width] * height
        assert "".join(plain).isascii()


@pytest.mark.parametrize("size", SIZES)
def test_the_polygon_shows_its_labels_and_marks(size: tuple[int, int]) -> None:
    history = solve(read_problem(POLYGON)).history
    text = "\n".join(drawn(picture_of(history, history.root, "x1", "x4"), *size))
    for part in ("▶◆", "● now (0, 0)", "◆ next (2, 0)"):
        assert text.count(part) == 1, part
    for ways in ("x1=0|x1≥0", "x2=0|x2≥0", r"x3=0|-x1\+2x2≤2", "x4=0|3x1-2x2≤6"):
        assert re.search(ways, text.replace(" ", "")), ways
    assert not re.search(r"(?<!now )z = 0", text)


@pytest.mark.parametrize("size", SIZES)
def test_the_badly_scaled_cube_shows_eight_corners(size: tuple[int, int]) -> None:
    history = solve(read_problem(klee_minty(3))).history
    drawing = "\n".join(drawn(picture_of(history, history.here), *size)).partition("● now")[0]
    assert (drawing.count("○"), drawing.count("●")) == (7, 1)


def test_a_line_between_two_marks() -> None:
    dots = Dot((0, 1), Mark.HERE), Dot((1, 1), Mark.NEXT)
    picture = Picture("", strokes=(Stroke((0, 1), (1, 1), Pen.MOVE, arrow=True),), dots=dots)
    assert drawn(picture, 8, 4)[0] == "●═════▶◆"
    assert drawn(picture, 8, 4, ascii_only=True)[0] == "@=====>*"


def test_labels_are_whole_or_absent_and_are_never_markup() -> None:
    labels = tuple(Label(text, ((1, 0.5),)) for text in ("x[/]\x1b", "変数", "w" * 31))
    lines = drawn(Picture("", labels=labels), 30, 8)
    assert sorted(line.strip() for line in lines if line.strip()) == ["x[/]", "変数"]
    assert {cell_len(line) for line in lines} == {30}


def polygon() -> Picture:
    history = solve(read_problem(POLYGON)).history
    return picture_of(history, history.root, "x1", "x4")


@pytest.mark.parametrize("size", [(56, 22), (100, 36), (198, 46)])
def test_with_room_each_label_is_whole_and_outside_the_region(size: tuple[int, int]) -> None:
    picture = polygon()
    plot = plotted(picture, *size, tinted=True)
    rows = ["".join(text for text, _ in line) for line in plot.lines][: plot.bottom_right[1] + 1]
    sides = list(pairwise(picture.areas[0].corners * 2))
    for label in ("c1: -x1 + 2x2 ≤ 2", "(x3=0)", "c2: 3x1 - 2x2 ≤ 6", "(x4=0)", "(0, 0)", "(0, 1)", "(2, 0)", "(4, 3)"):
        ((row, start),) = ((row, text.index(label)) for row, text in enumerate(rows) if label in text)
        for x, y in (plot.point_at(start + at, row) for at in range(len(label))):
            assert any((c - a) * (y - b) < (d - b) * (x - a) for (a, b), (c, d) in sides), label


@pytest.mark.parametrize("tinted", [False, True])
def test_a_cell_is_traced_back_to_its_place_and_none_is_braille(tinted: bool) -> None:
    picture = polygon()
    plot = plotted(picture, 70, 24, tinted=tinted)
    rows = ["".join(text for text, _ in line) for line in plot.lines]
    row = next(row for row, text in enumerate(rows) if "◆" in text)
    (place,) = (dot.at for dot in picture.dots if dot.mark is Mark.NEXT)
    assert plot.point_at(rows[row].index("◆"), row) == pytest.approx(place, abs=0.03)
    assert not re.search("[\u2800-\u28ff]", "".join(rows))
    assert ("░" in "".join(rows)) != tinted


def test_a_polygon_covers_its_area() -> None:
    masks = covered(((0.3, 0.2), (20.6, 3.1), (7.2, 11.9))).values()
    assert sum(mask.bit_count() for mask in masks) / 64 == pytest.approx((20.3 * 11.7 - 6.9 * 2.9) / 2, rel=0.01)


@pytest.mark.parametrize("around", range(0, 24, 5))
def test_faces_that_share_an_edge_differ_in_tint(around: int) -> None:
    history = solve(read_problem(klee_minty(3))).history
    faces = picture_of(history, history.here, turn=(around, 0)).areas
    assert len(faces) > 1
    for one, other in combinations(faces, 2):
        assert one.depth != other.depth or len({*one.corners} & {*other.corners}) < 2


@pytest.mark.parametrize("pen", [Pen.ELLIPSE, Pen.GUIDE])
def test_a_curve_is_one_thin_unbroken_line(pen: Pen) -> None:
    start, *via = ((0.5 + cos(at * pi / 24) / 2, 0.5 + sin(at * pi / 24) / 2) for at in range(48))
    lines = drawn(Picture("", strokes=(Stroke(start, start, pen, via=tuple(via)),)), 31, 15, ascii_only=True)
    cells = {(x, y) for y, line in enumerate(lines) for x, char in enumerate(line) if char != " "}
    assert all(abs(hypot((x - 15) / 15, (y - 5.5) / 5.5) - 1) < 0.1 for x, y in cells)
    assert {sum(max(abs(x - a), abs(y - b)) == 1 for a, b in cells) for x, y in cells} == {2}
