"""The picture follows the problem through a what-if, a branch and a cut."""

from itertools import product
from random import Random

import pytest

from tableau_tui.api import load_problem, read_problem
from tableau_tui.document.picture import Mark, Pen, Picture, Shade
from tableau_tui.document.roles import Role
from tableau_tui.formats.text.what_if import read_change
from tableau_tui.present.pictures import dimension, picture_of
from tableau_tui.render.html.svg import picture_html
from tableau_tui.render.latex.tikz import picture_latex
from tableau_tui.render.terminal.plot import plot_lines
from tableau_tui.simplex.history import History
from tableau_tui.simplex.integer.branch_and_cut import INTEGER_METHODS, Visit
from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.strategy import Strategy
from tests.present.test_pictures import at, marked, meets, read_off, start, words

Places = set[tuple[float, ...]]


def lesson_at(name: str, step: int) -> Picture:
    history = solve(load_problem(name)).history
    return picture_of(history, history.here.path()[step])


def changed(text: str, change: str) -> History:
    history = solve(read_problem(text)).history
    history.play(read_change(change))
    return history


def played(text: str, strategy: Strategy, steps: int) -> History:
    history = start(text)
    while isinstance(move := history.advice(strategy), Move) and history.here.number < steps:
        history.play(move)
    return history


def corners(picture: Picture, shade: Shade = Shade.REGION) -> Places:
    return {read_off(picture, corner) for area in picture.areas if area.shade is shade for corner in area.corners}


def places(picture: Picture, mark: Mark) -> Places:
    return {read_off(picture, point) for point in marked(picture, mark)}


def lines(picture: Picture, pen: Pen) -> list[list[tuple[float, ...]]]:
    return [[read_off(picture, s.start), read_off(picture, s.end)] for s in picture.strokes if s.pen is pen]


SQUARE = "max x + 2y\nx <= 2\ny <= 2"


def test_a_new_right_hand_side_moves_the_wall_without_a_pivot() -> None:
    picture = at(changed(SQUARE, "rhs c1 = 3"))
    assert corners(picture) == {(0, 0), (3, 0), (3, 2), (0, 2)}
    assert (places(picture, Mark.HERE), places(picture, Mark.VISITED)) == ({(3, 2)}, {(2, 2)})
    assert not lines(picture, Pen.PATH)
    assert {x for x, _ in lines(picture, Pen.FAINT)[0]} == {2}


def test_a_new_cost_tilts_the_level_line() -> None:
    picture = at(changed(SQUARE, "cost x = -1"))
    assert [2 * y - x for x, y in lines(picture, Pen.LEVEL)[0]] == pytest.approx([2, 2], abs=1e-4)
    assert [2 * y + x for x, y in lines(picture, Pen.FAINT)[0]] == pytest.approx([6, 6], abs=1e-4)


def test_a_new_variable_adds_a_dimension_and_undo_takes_it_away() -> None:
    history = changed(SQUARE, "variable v: cost = 4, c1 = 1")
    assert (dimension(history), words(at(history))[0]) == (3, "now (2, 2, 0)")
    history.undo()
    assert dimension(history) == 2


def test_a_new_equation_is_not_solved_while_the_point_may_miss_it() -> None:
    history = changed("max x + y + w\nx <= 1\ny <= 1\nw <= 1", "row x + y + w = 2")
    assert dimension(history) == 3
    assert words(at(history))[0].endswith("at (1, 1, 1)")


def test_a_branch_removes_a_strip() -> None:
    picture = lesson_at("branch-and-bound", 3)
    assert corners(picture, Shade.REMOVED) == {(2, 0), (3, 0), (3, 0.75), (2.75, 1.125), (2, 1.5)}
    assert {"x1≤2", "x1≥3"} <= {label.text for label in picture.labels}


def test_a_node_is_shown_in_the_whole_relaxation() -> None:
    root, picture = lesson_at("branch-and-bound", 0), lesson_at("branch-and-bound", 9)
    assert (picture.axes, corners(picture, Shade.RELAXATION)) == (root.axes, corners(root))
    assert corners(picture) == {(3, 0), (3.5, 0), (3, 0.75)}
    assert [read_off(picture, d.at) for d in picture.dots if d.mark is Mark.LATTICE and d.role is Role.GOOD] == [(3, 0)]
    assert places(picture, Mark.BEST) == {(2, 1)}
    assert "x1≥3 (x5)" in {label.text for label in picture.labels}
    assert not lines(picture, Pen.PATH)


def test_a_cut_is_a_labelled_line() -> None:
    history = played("max x + 5y\n2x + 2y <= 11\n-2x + 6y <= 4\nx, y integer", Strategy(integer="gomory"), 3)
    picture = at(history)
    (label,) = (label for label in picture.labels if label.text.startswith("cut1: "))
    assert read_off(picture, label.spots[0])[1] == max(y for _, y in corners(picture)) == 1


def test_the_row_of_a_cut_is_not_said_to_leave() -> None:
    history = played("max x + y\n2x + 2y <= 5\nx, y integer", Strategy(), 1)
    assert at(history, None, "x") == at(history)


def test_a_mixed_problem_has_lines() -> None:
    picture = at(start("max x + y\n2x + 2y <= 5\nx integer"))
    assert sorted(map(sorted, lines(picture, Pen.LATTICE))) == [[(x, 0), (x, 2.5 - x)] for x in range(3)]


def test_a_variable_that_an_equation_gives_must_be_whole_too() -> None:
    picture = at(start("max x\nx + y + 2w = 3\nx, y, w integer"))
    assert places(picture, Mark.LATTICE) == {(1, 0), (0, 1), (3, 0), (2, 1), (1, 2), (0, 3)}


def test_one_variable_has_a_row_of_points() -> None:
    assert len(marked(at(start("max x\n2x <= 7\nx integer")), Mark.LATTICE)) == 4


def test_a_fine_lattice_is_left_out_and_said_to_be() -> None:
    picture = at(start(f"max x + y\nx + y <= {10**40}\nx, y integer"))
    assert not marked(picture, Mark.LATTICE)
    assert picture.caption.startswith("The integer points are too close")
    drawn = plot_lines(at(start("max x + y\nx + y <= 18\nx, y integer")), 70, 16)
    text = "".join(text for line in drawn for text, _ in line)
    assert "■" not in text
    assert "No room for the integer points." in text


def test_the_course_of_a_search_breaks_at_each_node() -> None:
    history = solve(load_problem("components")).history
    picture = at(history)
    assert all(end[0] - begin[0] == pytest.approx(1) for begin, end in lines(picture, Pen.PATH))
    assert {y for _, y in lines(picture, Pen.LEVEL)[0]} == {2}


@pytest.mark.parametrize("seed", range(36))
def test_every_step_of_a_search_is_drawn_truly(seed: int) -> None:
    random, names = Random(seed), "xyw"[: 3 if seed % 3 == 0 else 2]

    def terms(least: int) -> str:
        return " ".join(f"{random.randint(least, 6) or 1:+}{name}" for name in names)

    rows = f"{terms(2)} <= {random.randint(7, 19)}\n{terms(-4)} {random.choice(['<=', '>='])} {random.randint(1, 7)}"
    whole = names[: 1 if seed % 5 == 0 else 3]
    history = played(
        f"max {terms(1)}\n{rows}\n{', '.join(whole)} integer", Strategy(integer=INTEGER_METHODS[seed % 2]), 40
    )
    for node in history.here.path():
        state = history.state_at(node)
        picture = picture_of(history, node, state.tableau.nonbasic[0])
        points = [dot.at for dot in picture.dots] + [end for s in picture.strokes for end in (s.start, s.end)]
        assert all(-1e-9 <= value <= 1 + 1e-9 for point in points for value in point)
        assert not marked(picture, Mark.HERE) or meets(state.problem, state)
        assert not (isinstance(node.move, Visit) and any(stroke.pen is Pen.PATH for stroke in picture.strokes))
        if whole == names == "xy" and "too close" not in picture.caption:
            limits = [
                (row.coefficients["x"], row.coefficients["y"], row) for row in history.root.phase.form.problem.rows
            ]
            assert places(picture, Mark.LATTICE) == {
                (x, y)
                for x, y in product(range(10), repeat=2)
                if all((a * x + b * y - row.rhs) * (1 if row.relation == "<=" else -1) <= 0 for a, b, row in limits)
            }
    assert all(text.isascii() for line in plot_lines(picture, 60, 20, ascii_only=True) for text, _ in line)
    assert picture_html(picture)
    assert "".join(picture_latex(picture))
