"""The bundled lessons: their scripts hold, and their words fit the screen."""

import re
from dataclasses import replace
from itertools import combinations, product

import pytest
from sympy import Rational

from tableau_tui.controls import Action, Controls, using
from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lessons.reader import read_lesson
from tableau_tui.lessons.replay import faults_of, replay
from tableau_tui.session.narration import narrate
from tableau_tui.session.recording import write_session
from tableau_tui.session.session import Session
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.tableau import Tableau
from tests.support.command import command

# In teaching order: how the main line ends, and its objective at each step.
MAIN_LINES = {
    "graphical-method": ("stopped", "0 0 0 0 0 0 0 0"),
    "building-a-tableau": ("stopped", "0 0 0 0 0 0 0 0 0 0 0 0"),
    "first-pivots": ("optimal", "0 2 7"),
    "reading-a-tableau": ("optimal", "0 20 20 20 20 20 24 24 24"),
    "ratio-test": ("optimal", "0 1/3"),
    "three-variables": ("optimal", "0 -2 -14 -30 -30 -32"),
    "dictionary": ("optimal", "3 6/5 12/23"),
    "basic-solutions": ("optimal", "6 34/9 7/2"),
    "standard-form": ("optimal", "0 6 8"),
    "unbounded": ("unbounded", "0 -1"),
    "two-phase": ("optimal", "3 1 5/23 0 12/23"),
    "auxiliary-feasible": ("optimal", "0 1 0 2 1"),
    "auxiliary-infeasible": ("infeasible", "0 2 3/2"),
    "redundant-row": ("optimal", "18 12 0 -2 -7"),
    "big-m": ("optimal", "6*M 2*M + 2 3"),
    "cycling": ("cycling", "0 0 0 0 0 0 0"),
    "perturbation": ("optimal", "0 0 -5/4"),
    "klee-minty": ("optimal", "63/64 15/16 13/16 49/64 15/64 3/16 1/16 1/64"),
    "klee-minty-dantzig": ("optimal", "0 100 900 1000 9000 9100 9900 10000"),
    "revised-simplex": ("optimal", "20/3 5 4 3"),
    "optimality-certificate": ("optimal", "5 4 3"),
    "duality": ("optimal", "0 20 26"),
    "dual-simplex": ("optimal", "0 9 10"),
    "sensitivity": ("optimal", "0 30 36"),
    "gomory-cuts": ("optimal", "0 10/3 13 13 19/2 19/2 9"),
    "branch-and-bound": ("optimal", "0 10 51/4 51/4 51/4 12 12 12 10 51/4 12 12 12 11 12 21/2 12 11"),
    "sat": ("optimal", "0 1 2 3 3 3"),
    "diet": ("optimal", "2855 30085/19 366675/562 0 744870/8831 208200/3103"),
    "max-flow": ("optimal", "0 1 2 4 5"),
    "min-cost-flow": ("optimal", "24 18 17"),
    "multicommodity-flow": ("optimal", "6 3 1 1 0 0 0"),
    "transportation": ("optimal", "200 200 200 200 200 200 200 920 850 805 735 705"),
    "given-tableau": ("optimal", "25 31 31 31"),
    "matrices": ("optimal", "0 -15 -16"),
    "parametric": ("optimal", "0 30 36 45 45"),
    "unknown-entries": ("optimal", "10 10 10 13"),
    "checking-a-point": ("optimal", "27 27 36 36"),
    "all-optima": ("optimal", "4 4 4 4"),
    "checking-a-model": ("optimal", "0 9 11"),
    "upper-bounds": ("optimal", "0 9 15 15 16"),
    "interior-point": ("optimal", "0 0 0 0 0 0 0 0 0 0 0 0 0 0 22"),
    "ellipsoid": ("optimal", "0 0 0 0 0 6"),
}
LONG = ("sat", "components")
"""These pass over some pivots without a word."""
BAKERY = ("graphical-method", "building-a-tableau", "reading-a-tableau")
"""Most steps of these are remarks, which state no objective."""


def bundled(name: str) -> Lesson:
    return read_lesson(catalog()[name].path.read_text(encoding="utf-8"), name)


def tableaux(name: str, line: int = 0) -> list[Tableau]:
    run = list(replay(bundled(name)).runs.values())[line]
    return [run.history.state_at(node).tableau for node in run.last.path()]


def test_the_lessons_come_in_teaching_order() -> None:
    assert [name for name in catalog() if name != "components"] == list(MAIN_LINES)


@pytest.mark.parametrize("name", catalog())
def test_a_lesson_states_every_result_and_verifies(name: str) -> None:
    lesson = bundled(name)
    assert faults_of(lesson) == []
    assert lesson.warnings == ()
    assert None not in [line.status for line in lesson.lines]
    for line, run in replay(lesson).runs.items():
        for scene, node in zip(line.steps, run.last.path(), strict=True):
            holds_m = bool(run.history.state_at(node).tableau.objective.free_symbols)
            assert name in BAKERY or (scene.objective is None) == (
                holds_m or not scene.note or bool(node.phase.preliminary)
            )


@pytest.mark.parametrize("name", MAIN_LINES)
def test_the_main_line_takes_its_known_course(name: str) -> None:
    run = replay(bundled(name)).main
    objectives = " ".join(str(run.history.state_at(node).tableau.objective) for node in run.last.path())
    assert (run.outcome.status, objectives) == MAIN_LINES[name]


@pytest.mark.parametrize(
    ("name", "branches"),
    [
        ("ratio-test", [(0, None, "0 1"), (0, None, "0 1/2")]),
        ("dual-simplex", [(0, None, "0 12 10")]),
        ("three-variables", [(0, "dantzig", "0 -28 -32")]),
        ("basic-solutions", [(0, None, "6 18/5 3 4 7/2")]),
        ("cycling", [(0, "bland", "0 0 0 0 0 -1/5 -5/4"), (0, "lexicographic", "0 0 -5/4")]),
        ("klee-minty", [(0, "dantzig", "63/64 1/64")]),
        ("klee-minty-dantzig", [(2, "bland", "0 100 900 9100 9900 10000")]),
    ],
)
def test_the_branches_take_their_known_courses(name: str, branches: list[tuple[int, str | None, str]]) -> None:
    lines = bundled(name).lines[1:]
    assert [(line.fork, line.rule, " ".join(str(s.objective) for s in line.steps)) for line in lines] == branches


@pytest.mark.parametrize("name", catalog())
def test_the_words_fit_a_small_screen(name: str) -> None:
    lesson = bundled(name)
    room = 240 if len(lesson.first_state().tableau.basis) >= 5 else 300
    if lesson.display.get("view") == "revised":
        room = 200
    assert len(lesson.title) < 32
    assert 0 < len(lesson.summary) < 110
    for scene in (scene for line in lesson.lines for scene in line.steps):
        assert scene.note or name in LONG
        assert len(scene.note + scene.tip) <= room, scene.note
        assert bool(scene.question) == bool(scene.answer)


def test_a_lesson_sets_at_most_its_view() -> None:
    assert {name: display for name in catalog() if (display := bundled(name).display)} == {
        "dictionary": {"view": "dictionary"},
        "revised-simplex": {"view": "revised"},
        "optimality-certificate": {"view": "revised"},
        "duality": {"view": "dual"},
        "transportation": {"view": "transportation"},
        "max-flow": {"view": "network"},
        "min-cost-flow": {"view": "network"},
        "multicommodity-flow": {"view": "network"},
        # A tableau that is given keeps the style that it was written in.
        "given-tableau": {"style": "bottom-row"},
        "unknown-entries": {"style": "standard"},
    }


@pytest.mark.parametrize("name", [name for name in catalog() if name not in BAKERY])
def test_a_lesson_names_the_key_for_the_picture_once(name: str) -> None:
    assert " ".join(scene.tip for scene in bundled(name).main.steps).count(" g ") == (name != "perturbation")


@pytest.mark.parametrize("name", catalog())
def test_only_tips_speak_of_keys(name: str) -> None:
    for scene in (scene for line in bundled(name).lines for scene in line.steps):
        assert not re.search(r"[Pp]ress |the key |\([gi] ", f"{scene.note} {scene.question} {scene.answer}", re.I)


def test_a_tip_is_shown_in_the_app_and_saved_but_not_printed() -> None:
    session = Session(bundled("first-pivots"))
    with using(Controls("Press", {Action.STEP: "space"})):
        assert "as it rises. Press space to pivot" in narrate(session)[0].text
    assert narrate(session)[0].text.endswith("as it rises.")
    assert read_lesson(write_session(session, as_script=True)).main.steps == session.lesson.main.steps
    printed = command("replay", "first-pivots").prose
    assert "as it rises." in printed
    assert "Press" not in printed


def test_the_largest_ratio_breaks_two_constraints() -> None:
    last = tableaux("ratio-test", 1)[-1]
    assert [last.value(name) for name in ("x1", "x3", "x4")] == [1, -2, -1]


def test_the_free_variable_ends_negative() -> None:
    assert replay(bundled("standard-form")).main.outcome.solution["x2"] == -2


def test_the_redundant_row_is_dropped() -> None:
    assert [len(tableau.basis) for tableau in tableaux("redundant-row")] == [3, 3, 3, 2, 2]


@pytest.mark.parametrize(
    ("name", "duals"),
    [
        ("optimality-certificate", {"c1": Rational(1, 2), "c2": Rational(1, 2)}),
        ("max-flow", {"v": 1, "cap_su": 1, "cap_vt": 1}),
        ("min-cost-flow", {"s": 6, "u": -5, "v": -2, "cap_uv": -2, "cap_vt": -1}),
    ],
)
def test_the_dual_values_are_those_of_the_commentary(name: str, duals: dict[str, Rational]) -> None:
    assert {row: value for row, value in replay(bundled(name)).main.outcome.duals.items() if value} == duals


@pytest.mark.parametrize("name", ["big-m", "optimality-certificate"])
def test_the_problem_of_the_revised_method_comes_back(name: str) -> None:
    assert bundled(name).problem == bundled("revised-simplex").problem


def test_perturbation_makes_the_lexicographic_pivots() -> None:
    assert bundled("perturbation").problem == bundled("cycling").problem
    assert [t.basis for t in tableaux("perturbation")] == [t.basis for t in tableaux("cycling", 2)]


def test_the_dual_method_is_feasible_only_at_its_end() -> None:
    steps = tableaux("dual-simplex")
    assert all(t.reduced_cost(name) >= 0 for t in steps for name in t.columns)
    assert [all(t.value(name) >= 0 for name in t.basis) for t in steps] == [False, False, True]


@pytest.mark.parametrize("name", ["max-flow", "min-cost-flow"])
def test_a_flow_stays_whole(name: str) -> None:
    for tableau in tableaux(name):
        for row in range(len(tableau.basis)):
            assert tableau.rhs(row).is_integer
            assert {tableau.entry(row, column) for column in tableau.columns} <= {-1, 0, 1}


@pytest.mark.parametrize(
    ("name", "relaxed", "whole"),
    [("gomory-cuts", "13", 9), ("branch-and-bound", "51/4", 11), ("sat", "3", 3), ("components", "31/8", 2)],
)
def test_every_line_of_an_integer_lesson_ends_at_its_optimum(name: str, relaxed: str, whole: int) -> None:
    lesson = bundled(name)
    assert solve(lesson.problem.relaxed()).outcome.objective == Rational(relaxed)
    assert {run.outcome.objective for run in replay(lesson).runs.values()} == {whole}


def test_binary_variables_are_shown_as_they_were_declared() -> None:
    assert "<= 1 y1, y2, y3, x1, x2, x3 binary Step 0" in command("replay", "sat").prose


def test_the_rows_of_sat_are_its_clauses() -> None:
    rows = bundled("sat").problem.rows
    for a, b, c in product((0, 1), repeat=3):
        point = {"x1": a, "x2": b, "x3": c, "y1": 1, "y2": 1, "y3": 1}
        met = [bool(sum(entry * point[name] for name, entry in row.coefficients.items()) <= row.rhs) for row in rows]
        assert met == [bool(a or not b or c), bool(not a or b or not c), bool(a or b or not c)]


def test_the_model_of_components_counts_them() -> None:
    problem, edges = bundled("components").problem, ("x12", "x13", "x23", "x24", "x34")
    for kept in combinations(edges, 3):
        fixed = [replace(v, upper=Rational(kept.count(v.name))) if v.name in edges else v for v in problem.variables]
        triangle = len({vertex for edge in kept for vertex in edge[1:]}) == 3
        assert solve(replace(problem, variables=tuple(fixed))).outcome.objective == 1 + triangle


def test_the_right_choice_is_not_mostly_the_first() -> None:
    steps = [scene for name in catalog() for scene in bundled(name).main.steps if scene.choices]
    assert all(len(set(scene.choices)) == len(scene.choices) > 1 for scene in steps)
    assert 0 < 2 * sum(scene.choices[0] in scene.right for scene in steps) < len(steps)
