"""`--method fast`, on the command line and in Python."""

import itertools
import pickle
import sys

import pytest

from tableau_tui import InputError, Stepper, solve
from tableau_tui.simplex.tableau import Tableau
from tests.support.command import command, solve_json, solve_text

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
FAST = ("--method", "fast")


@pytest.mark.parametrize(
    "flags", [(), ("--sensitivity",), ("--all-optima",), ("--what-if", "rhs c3 = 9"), ("--upper-bounds",)]
)
def test_the_json_is_the_defaults_but_for_the_pivots(flags):
    fast, usual = solve_json(WYNDOR, *FAST, *flags), solve_json(WYNDOR, *flags)
    if flags == ("--upper-bounds",):
        assert fast.status == 2 and "--upper-bounds does not go with the fast method" in fast.err
    else:
        assert fast.json | {"pivots": 0} == usual.json | {"pivots": 0} and not fast.err
        assert fast.json["pivots"] == ("--what-if" in flags)


@pytest.mark.parametrize(
    ("problem", "said"),
    [
        (WYNDOR, "The maximum is z = 36, from a suggested basis and 0 exact pivots. x1 = 2 x2 = 6 It is the only"),
        ("max x + y\nx + y <= 1", "has not settled whether other points are optimal"),
        ("max x\nx + y <= 1\nx + y >= 2", "So no point is feasible."),
        ("max x\nx - y <= 1", "rises without limit"),
    ],
)
def test_an_answer_and_its_proof_need_no_tableau(problem, said, monkeypatch):
    monkeypatch.delattr(Tableau, "of")
    ran = solve_text(problem, *FAST)
    assert ran.status == 0 and said in ran.prose and "Proof." in ran.out
    assert solve(problem, method="fast").status == solve_json(problem, *FAST).json["status"]


def test_steps_and_csv_show_the_optimal_tableau():
    steps = solve_json(WYNDOR, *FAST, "--steps").json["steps"]
    assert [step["objective"] for step in steps] == ["0", "36"]
    assert set(steps[1]["move"]["jump"]) == {"x1", "x2", "x3"}
    assert "z = 36, after a jump." in solve_text(WYNDOR, *FAST, "--steps").prose
    assert "-36" in solve_text(WYNDOR, *FAST, "--format", "csv").out


def test_without_highspy_it_says_how_to_install_it_and_pivots(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    ran = solve_json(WYNDOR, *FAST)
    assert ran.json == solve_json(WYNDOR).json and 'pip install ".[fast]"' in ran.err
    with pytest.warns(UserWarning, match="pipx inject tableau-tui highspy"):
        assert solve(WYNDOR, method="fast").objective == 36


def test_a_result_builds_its_tableau_when_it_is_asked_for():
    result, usual = pickle.loads(pickle.dumps(solve(WYNDOR, method="fast"))), solve(WYNDOR)
    assert (result.solution, result.certificate, result.pivots) == (usual.solution, usual.certificate, 0)
    assert result.tableau.optimal and result.sensitivity == usual.sensitivity and len(result.steps) == 2
    assert "z = 36" in str(result)


def test_what_counts_or_shows_steps_refuses_it():
    for words in ("compare", "cycling"), ("experiment", "klee-minty"):
        ran = command(*words, *FAST)
        assert ran.status == 2 and "has no steps" in ran.err
    with pytest.raises(InputError, match="has no steps"):
        Stepper(WYNDOR, method="fast")
    assert "cannot follow the parameter t" in solve_text("parameter t\nmax t x\nx <= 1", *FAST).err


def test_only_a_long_run_mentions_the_flag(monkeypatch):
    assert not solve_json(WYNDOR).err
    for clock in "monotonic", "process_time":
        monkeypatch.setattr(f"time.{clock}", itertools.count(0, 10).__next__)
    assert solve_json(WYNDOR).err.count("--method fast") == 1
