"""A search ends on the tableau of its best point, however it is run."""

import json

import pytest

import tableau_tui
from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.replay import faults_of, replay
from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.lp.outcomes import IntegerAnswer
from tableau_tui.session.narration import status
from tableau_tui.session.opening import begin
from tableau_tui.simplex.integer.branch_and_cut import ReturnToBest
from tableau_tui.simplex.moves import RefusedMove
from tableau_tui.simplex.run import Plan, solve
from tests.support.command import solve_text

TEXT = "max 3x1 + 4x2\n6x1 + 4x2 <= 21\n2x1 + 4x2 <= 10\nx1, x2 integer"


@pytest.mark.parametrize("start", ["two-phase", "big-m", "dual"])
def test_the_last_tableau_shows_the_answer(start):
    returns = 0
    for n in range(20):
        text = f"max {3 + n % 4}x + 4y\n6x + 4y <= {21 + n}\n2x + 5y <= {11 + n % 7}\nx + y >= 1\nx, y integer"
        run = solve(tableau_tui.read_problem(text), Plan(start=start))
        assert run.state.tableau.optimal
        assert (run.state.point, run.state.tableau.objective) == (run.outcome.point, run.outcome.objective)
        returns += run.last.move == ReturnToBest()
    assert 0 < returns < 20


def test_the_result_the_json_and_the_printed_steps_end_there():
    assert tableau_tui.solve(tableau_tui.read_problem(TEXT)).tableau.objective == 11
    last = json.loads(solve_text(TEXT, "--steps", "--format", "json").out)["best_step"]
    assert (last["move"], last["objective"]) == ({"move": "best"}, "11")
    before, _, after = solve_text(TEXT, "--steps").prose.partition("Back to node")
    assert "Optimal." not in before
    assert "Optimal." in after


def test_a_session_says_optimal_only_there():
    session = begin(from_text(TEXT, "problem.txt"))
    while not status(session)[2]:
        session.step()
    assert session.state.point == {"x1": 1, "x2": 2}


def test_the_search_must_be_over():
    run = solve(tableau_tui.read_problem(TEXT))
    for node in run.last.path()[:-2]:
        with pytest.raises(RefusedMove):
            ReturnToBest().make(run.history.state_at(node))


def test_a_script_may_leave_the_last_step_out():
    text = catalog()["branch-and-bound"].path.read_text(encoding="utf-8")
    start = text.index('[[steps]]\nmove = "best"')
    lesson = from_text(text[:start] + text[text.index("[[branches]]") :], "older.toml")
    assert (lesson.main.status, faults_of(lesson)) == ("optimal", [])
    assert replay(lesson).main.state.point == {"x1": 1, "x2": 2}
    assert list(replay(lesson).document(lesson.look()))


@pytest.mark.parametrize("name", ["branch-and-bound", "gomory-cuts", "sat", "components"])
def test_a_bundled_lesson_writes_it(name):
    for line, run in replay(open_source(name)).runs.items():
        assert isinstance(run.outcome, IntegerAnswer)
        assert run.last.number == line.last
