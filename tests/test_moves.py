"""Every kind of move in the package has its words and its place in a lesson file."""

import pkgutil
from importlib import import_module

import pytest
from sympy import Rational

import tableau_tui
from tableau_tui.lessons.move_tables import move_table
from tableau_tui.lessons.reader import VERSION
from tableau_tui.lessons.sources import from_text
from tableau_tui.lp.problem import Row
from tableau_tui.present.explain.moves import MOVE_WORDS, after_move, before_move, move_label
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.changes.parametric import SetParameter
from tableau_tui.simplex.changes.what_if import AddRow, AddVariable, ChangeCost, ChangeRhs
from tableau_tui.simplex.integer.branch_and_cut import Branch, Cut, ReturnToBest, SeekIntegerPoint, Visit
from tableau_tui.simplex.moves import EndPhaseOne, Move, Pivot
from tableau_tui.simplex.preliminary.jump import Jump
from tableau_tui.simplex.preliminary.moves import Advance, CrossOver
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.run import Plan, solve

LINEAR = "max x + y\n2x + 3y <= 7\n3x + y <= 5"
EXAMPLES = [
    # A move, and a problem whose run reaches a tableau where the move can be made.
    (Pivot("x", "s2"), LINEAR),
    (EndPhaseOne(), "min x + y\n2x + 3y >= 2"),
    (Flip("x"), f"{LINEAR}\nx <= 1"),
    (LeaveAtUpper("y", "x"), "max 2x + y\nx - y <= 1\nx <= 3"),
    (Branch("x"), f"{LINEAR}\nx, y integer"),
    (Visit(1), f"{LINEAR}\nx, y integer"),
    (ReturnToBest(), f"{LINEAR}\nx, y integer"),
    (Cut("x"), f"{LINEAR}\nx, y integer"),
    (SeekIntegerPoint(), "max x\nx - y <= 1\nx, y integer"),
    (ChangeCost("x", Rational(5, 2)), LINEAR),
    (ChangeRhs("c1", Rational(1)), LINEAR),
    (SetParameter(Rational(2)), "parameter t\nmax (1 + t)x + y\n2x + 3y <= 7\n3x + y <= 5"),
    (AddRow(Row("", {"x": Rational(1)}, "<=", Rational(1))), LINEAR),
    (AddVariable("v", Rational(4), {"c1": Rational(1)}), LINEAR),
    (Jump(("x", "y")), LINEAR),
    (Remark(), LINEAR),
    (Advance(), LINEAR),
    (CrossOver(), LINEAR),
]


def kinds_below(kind):
    return {leaf for sub in kind.__subclasses__() for leaf in kinds_below(sub)} or {kind}


def test_every_kind_has_words_and_an_example_here():
    for module in pkgutil.walk_packages(tableau_tui.__path__, "tableau_tui."):
        import_module(module.name)
    # A dataclass with slots leaves a first copy of its class behind, so the kinds go by name.
    kinds = {kind.__name__ for kind in kinds_below(Move)}
    assert {words.kind.__name__ for words in MOVE_WORDS} == kinds, "add the move to MOVE_WORDS"
    assert {type(move).__name__ for move, _ in EXAMPLES} == kinds, "add the move to EXAMPLES"
    assert len({move_label(move) for move, _ in EXAMPLES}) == len(EXAMPLES)


@pytest.mark.parametrize(("move", "text"), EXAMPLES, ids=lambda value: type(value).__name__)
def test_a_move_is_explained_and_reads_back_from_a_lesson(move, text):
    method = "interior-point" if isinstance(move, Advance | CrossOver) else "simplex"
    plan = Plan(upper_bounds=isinstance(move, Flip | LeaveAtUpper), method=method)
    run = solve(from_text(text, "problem.txt").problem, plan)
    for node in run.last.path():
        before = run.history.state_at(node)
        try:
            after = move.make(before)
        except tableau_tui.InputError:
            continue
        break
    assert before_move(Wording(before), move, Plan().strategy).text.endswith(".")
    assert after_move(Wording(before), Wording(after), move).text.endswith(".")
    step = "\n".join(f"{key} = {value!r}" for key, value in move_table(move).items())
    version = VERSION if isinstance(move, Remark | SetParameter) else 1
    lesson = from_text(f"version = {version}\ntitle = 'T'\nproblem = '''{text}'''\n[[steps]]\n{step}\n", "lesson.toml")
    assert lesson.main.move_after(0) == move
