"""The interior-point and ellipsoid methods through the commands, the lesson file, links and Python."""

import re
from decimal import Decimal

import pytest

from tableau_tui import InputError, Stepper, solve
from tableau_tui.lessons.replay import faults_of
from tableau_tui.lessons.sources import from_text
from tableau_tui.present.look import Look
from tableau_tui.session import links
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import write_session
from tableau_tui.simplex.stepwise import completed
from tests.cli.test_plain import replies
from tests.support.command import command, solve_json, solve_text

METHODS = ["interior-point", "ellipsoid"]
INTERIOR = ("--method", "interior-point")
NEEDS_PHASE_ONE = "min 2x + 3y\nx + y >= 4\nx + 3y >= 6"
"""Its placeholder tableau is one of Phase I, with artificials and the objective w. Its optimum is 9, at (3, 1)."""
OPTIMAL_AT_ONCE = "min x + y\nx + 2y <= 4"
"""Its placeholder tableau is optimal."""
LESSON = f"version = 2\ntitle = 'T'\nproblem = '''{NEEDS_PHASE_ONE}'''\n[method]\nname = 'interior-point'\n"


@pytest.mark.parametrize("method", METHODS)
def test_the_json_counts_iterations_apart_and_has_only_real_tableaux(method):
    data = solve_json(NEEDS_PHASE_ONE, "--method", method, "--steps").json
    usual = solve_json(NEEDS_PHASE_ONE, "--steps").json
    assert data.keys() - usual.keys() == {"iterations", "iterates"}
    assert (data["objective"], data["certificate"]) == ("9", usual["certificate"])
    assert len(data["iterates"]) == data["iterations"] + 1 > 3
    assert [step["columns"] for step in data["steps"]] == [usual["steps"][-1]["columns"]] * (data["pivots"] + 1)
    for iterate in data["iterates"]:
        assert iterate.keys() - {"point", "objective"} == ({"volume"} if method == "ellipsoid" else {"mu", "gap"})
        assert max(map(len, iterate["point"].values())) <= 22
        x, y = (Decimal(iterate["point"][name]) for name in "xy")
        assert abs(2 * x + 3 * y - Decimal(iterate["objective"])) < Decimal("1e-6")
    assert solve_json(NEEDS_PHASE_ONE, "--method", method).json["iterations"] == data["iterations"]


@pytest.mark.parametrize("method", METHODS)
def test_no_page_shows_the_placeholder(method):
    iterations = solve_json(NEEDS_PHASE_ONE, "--method", method).json["iterations"]
    text = solve_text(NEEDS_PHASE_ONE, "--method", method, "--steps", "--rule", "perturbation").prose
    assert f"after {iterations} iterations and then 0 exact pivots" in text
    assert not re.search(r"Phase I|artificial|\bw\b|\ba1\b|same basis", text)
    assert "ε" not in text.partition(f"Step {iterations + 1},")[0]
    iterates, table = solve_text(NEEDS_PHASE_ONE, "--method", method, "--steps", "--format", "csv").out.split("\n\n")
    head, *rows = (line.split(",") for line in iterates.splitlines())
    assert head[:4] == ["iteration (rounded)", "x", "y", "objective"] and len(rows) == iterations + 1
    assert list(map(float, rows[-1][:4])) == pytest.approx([iterations, 3, 1, 9], rel=1e-5)
    assert len(table.splitlines()) == 4 and "a1" not in table


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (NEEDS_PHASE_ONE, ["--start", "two-phase"], "--start does not go with the interior-point method"),
        (NEEDS_PHASE_ONE, ["--basis", "x,y"], "--basis does not go with"),
        (NEEDS_PHASE_ONE, ["--upper-bounds"], "--upper-bounds does not go with"),
        ("parameter t\nmax (1 + t)x\nx <= 2", [], "cannot follow the parameter t"),
        ("max\nz = 3 + x1 - x2\nx3 = 4 - x1 - x2", [], "cannot go on from a given tableau"),
    ],
)
def test_what_does_not_go_with_a_method_is_refused(text, flags, cause):
    ran = solve_text(text, *INTERIOR, *flags)
    assert ran.status == 2 and cause in " ".join(ran.err.split())


def test_questions_and_chosen_pivots_come_after_the_crossover():
    for flags in (["--sensitivity", "--all-optima"], ["--what-if", "rhs c1 = 7"]):
        own, usual = (solve_json(NEEDS_PHASE_ONE, *flags, *more).json for more in (INTERIOR, ()))
        assert {**own, "iterations": 0, "pivots": 0} == {**usual, "iterations": 0, "pivots": 0}
    data = solve_json(NEEDS_PHASE_ONE, *INTERIOR, "--pivots", "s1/x", "--steps", "--max-pivots", 1).json
    assert [step["entering"] for step in data["steps"]] == [None, "s1"]


def test_a_flag_takes_the_place_of_a_lessons_method_or_start():
    assert "iterations" in solve_json(LESSON).json
    assert "iterations" not in solve_json(LESSON, "--start", "big-m").json
    assert "iterations" in command("solve", "big-m", *INTERIOR, "--format", "json").json
    assert "does not go with" in solve_text(LESSON + "start = 'big-m'\n").err


def test_saved_work_and_a_link_hold_the_method_and_no_placeholders_objective():
    session = begin(from_text(NEEDS_PHASE_ONE, ""), {"method": "interior-point"})
    session.step()
    session.step()
    saved, link = write_session(session, as_script=True), completed(links.writing(session))
    assert not re.search(r'^objective = "', saved.partition("[exact]")[0], re.MULTILINE)
    assert link.endswith("moves=advance*2") and "times = 2" in saved
    for again in (begin(from_text(saved, "work.toml")), completed(links.opening(links.Link(link), Look()))):
        assert again.here.phase.preliminary.point == session.here.phase.preliminary.point
    [fault] = faults_of(from_text(LESSON + "[[steps]]\nmove = 'advance'\nobjective = '10'\n", "lesson.toml"))
    assert "no tableau yet" in fault.cause


def test_counted_advances_have_a_limit_of_their_own():
    assert links.Link("lesson=ellipsoid&moves=advance*5000,cross-over&step=5001")
    with pytest.raises(InputError, match="50,000 iterations"):
        links.Link("lesson=ellipsoid&moves=advance*40000,advance*40000")
    for counts in ([0], [50_001], [40_000, 40_000]):
        with pytest.raises(InputError, match="50,000"):
            from_text(LESSON + "".join(f"[[steps]]\nmove = 'advance'\ntimes = {each}\n" for each in counts), "l.toml")


def test_a_start_that_a_basis_overrides_is_warned_of():
    assert "--start big-m is not used" in solve_text(NEEDS_PHASE_ONE, "--start", "big-m", "--basis", "x,y").err
    assert not solve_text(NEEDS_PHASE_ONE, "--start", "dual", "--basis", "s1,s2").err


def test_a_large_problem_begins_at_once_and_ends_rightly(monkeypatch):
    monkeypatch.setattr("tableau_tui.interior.primal_dual._LARGEST_SEARCH", 1)
    text = solve_text(NEEDS_PHASE_ONE, *INTERIOR, "--steps").prose
    assert "This problem is large, so" in text and re.search(r"z = 9, after \d+ iterations and then 0 exact", text)


def test_the_plain_stepper_draws_nothing_from_the_placeholder(tmp_path):
    (tmp_path / "p.txt").write_text(OPTIMAL_AT_ONCE)
    lines = ["sensitivity", "what-if cost x = 2", "x/s1", "right", "cone", "cell-meaning"]
    _, begun, *refused, problem, ended, _ = replies(tmp_path / "p.txt", "method ellipsoid", *lines, "problem", "finish")
    assert "rule" not in begun.partition("step 0")[0] and "current point" not in problem
    assert all("no tableau yet" in reply for reply in refused) and len(refused) == len(lines)
    assert re.search(r"It took \d+ iterations? and then \d+ exact pivot", ended)


def test_a_cell_of_the_first_tableau_has_no_earlier_value(tmp_path):
    (tmp_path / "p.txt").write_text("max x + y\nx <= 2\ny <= 3\nx + y <= 9")
    said = replies(tmp_path / "p.txt", "finish", "cell-meaning", *["down"] * 4, flags=INTERIOR)[2:-1]
    assert any("This row is" in each for each in said) and not any("last step" in each for each in said)


def test_python_solves_and_steps_by_a_method():
    result, stepper = solve(NEEDS_PHASE_ONE, method="interior-point"), Stepper(NEEDS_PHASE_ONE, method="interior-point")
    assert (result.objective, result.pivots, solve(NEEDS_PHASE_ONE).iterations) == (9, 0, None)
    assert [(step.number, step.point) for step in result.steps] == [(result.iterations + 1, {"x": 3, "y": 1})]
    assert "Phase I" not in stepper._repr_html_()
    for point in result.iterates:
        assert stepper.iterate == point
        with pytest.raises(InputError, match="no tableau yet"):
            _ = stepper.tableau
        stepper.step()
    assert (stepper.iterate, stepper.point, stepper.finish()) == (None, result.solution, result)


@pytest.fixture
def cube(monkeypatch):
    """The cube of dimension 5, which is made too large for the ellipsoid method."""
    monkeypatch.setattr("tableau_tui.interior.ellipsoid.MAX_DIMENSION", 4)
    return command("generate", "--klee-minty", 5).out


def test_compare_sets_methods_beside_the_rules(cube):
    flags = ("compare", "-", *INTERIOR, "--method", "ellipsoid,simplex", "--max-pivots", 3)
    runs = {run["rule"]: run for run in command(*flags, "--format", "json", stdin=cube).json["runs"]}
    alone = solve_json(cube, *INTERIOR).json
    assert {key: runs["interior-point"][key] for key in ("iterations", "pivots")}.items() <= alone.items()
    assert runs["ellipsoid"]["status"] == "refused" and "iterations" not in runs["dantzig"]
    text = command(*flags, stdin=cube).prose
    assert "ellipsoid refused" in text and f"interior-point takes {alone['iterations']} iterations and then" in text
    assert command("compare", "diet", "--method", "inside").status == 2


def test_an_experiment_counts_iterations_apart_from_pivots(cube):
    flags = ("experiment", "klee-minty", "--rules", "dantzig", "--sizes", "2,5", "--method", "interior-point,ellipsoid")
    points = {(point["rule"], point["at"]): point for point in command(*flags, "--format", "json").json["points"]}
    alone = solve_json(cube, *INTERIOR).json
    inside = points["interior-point", "5"]
    assert (inside["iterations"], inside["pivots"]) == ([alone["iterations"]], [alone["pivots"]])
    assert points["dantzig", "5"]["pivots"] == [31] and alone["iterations"] <= 24
    assert "at most" in points["ellipsoid", "5"]["refused"]
    assert re.search(r"ellipsoid iterations \d+ refused then exact pivots", command(*flags).prose)
    assert {line.count(",") for line in command(*flags, "--format", "csv").out.splitlines()} == {15}


def test_a_transportation_start_lists_its_cells_and_makes_no_iterations():
    text = "min 4a + 6b + 5c + 3d\np: a + b = 3\nq: c + d = 4\nu: a + c = 5\nv: b + d = 2"
    data = solve_json(text, "--start", "northwest", "--steps").json
    assert [tuple(cell.values()) for cell in data["cells"]] == [
        ("p", "u", "a", "3"),
        ("q", "u", "c", "2"),
        ("q", "v", "d", "2"),
    ]
    assert not data.keys() & {"iterations", "iterates"} and [step["phase"] for step in data["steps"]] == [2]
