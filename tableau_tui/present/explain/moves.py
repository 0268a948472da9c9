"""The words for each kind of move. A new kind needs one entry in MOVE_WORDS, and a test fails until it has one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from tableau_tui.document.blocks import Paragraph
from tableau_tui.present.explain import arrival, bounded, integer, what_if
from tableau_tui.present.explain.jump import after_jump, before_jump
from tableau_tui.present.explain.pivot import explain_flip, explain_leave_at_upper, explain_pivot
from tableau_tui.present.explain.remark import after_remark, before_remark
from tableau_tui.present.notation import brief
from tableau_tui.present.preliminary import registry as preliminary
from tableau_tui.present.questions import parameter_moves
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.changes.parametric import SetParameter
from tableau_tui.simplex.changes.what_if import AddRow, AddVariable, ChangeCost, ChangeRhs
from tableau_tui.simplex.integer.branch_and_cut import Branch, Cut, ReturnToBest, SeekIntegerPoint, Visit
from tableau_tui.simplex.moves import EndPhaseOne, Move, Pivot
from tableau_tui.simplex.preliminary.jump import Jump
from tableau_tui.simplex.preliminary.moves import Advance, CrossOver
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.strategy import Strategy

_Move = TypeVar("_Move", bound=Move)


@dataclass(frozen=True)
class MoveWords(Generic[_Move]):
    kind: type[_Move]
    label: Callable[[_Move], str]
    """A few words, for the list of steps."""
    before: Callable[[Wording, _Move, Strategy], Paragraph]
    """What the move will do and why, from the tableau before it."""
    after: Callable[[Wording, Wording, _Move], Paragraph]
    """How the new tableau came about, from the tableaux before and after."""


MOVE_WORDS: list[MoveWords[Any]] = [
    MoveWords(Pivot, lambda m: f"{m.entering} in, {m.leaving} out", explain_pivot, arrival.after_pivot),
    MoveWords(EndPhaseOne, lambda m: "to Phase II", arrival.before_phase_two, arrival.after_phase_one),
    MoveWords(Flip, lambda m: f"flip {m.variable}", explain_flip, bounded.after_flip),
    MoveWords(LeaveAtUpper, lambda m: f"rewrite {m.leaving}", explain_leave_at_upper, bounded.after_leave),
    MoveWords(Branch, lambda m: f"branch on {m.variable}", integer.before_branch, integer.after_branch),
    MoveWords(Visit, lambda m: f"to node {m.node}", integer.before_visit, integer.after_visit),
    MoveWords(ReturnToBest, lambda m: "to the best point", integer.before_return, integer.after_return),
    MoveWords(Cut, lambda m: f"cut from {m.source or 'the objective'}", integer.before_cut, integer.after_cut),
    MoveWords(SeekIntegerPoint, lambda m: "seek a point", integer.before_seeking, integer.after_seeking),
    MoveWords(ChangeCost, lambda m: f"cost {m.variable} = {brief(m.cost)}", *what_if.COST),
    MoveWords(ChangeRhs, lambda m: f"rhs {m.row} = {brief(m.rhs)}", *what_if.RHS),
    MoveWords(AddVariable, lambda m: f"add {m.name}", *what_if.VARIABLE),
    MoveWords(SetParameter, parameter_moves.label, parameter_moves.before, parameter_moves.after),
    MoveWords(AddRow, lambda m: "add a row", *what_if.ROW),
    MoveWords(Jump, lambda m: "jump", before_jump, after_jump),
    MoveWords(Remark, lambda m: "remark", before_remark, after_remark),
    MoveWords(Advance, lambda m: "next step", preliminary.before_either, preliminary.after_advance),
    MoveWords(CrossOver, lambda m: "to a basis", preliminary.before_either, preliminary.after_crossover),
]
_BY_KIND = {words.kind: words for words in MOVE_WORDS}


def move_label(move: Move | None) -> str:
    """A few words that name a move. None stands for the start, which no move leads to."""
    return "start" if move is None else _BY_KIND[type(move)].label(move)


def before_move(words: Wording, move: Move, strategy: Strategy) -> Paragraph:
    return parameter_moves.breakpoint_pivot(words, move) or _BY_KIND[type(move)].before(words, move, strategy)


def after_move(before: Wording, after: Wording, move: Move) -> Paragraph:
    return _BY_KIND[type(move)].after(before, after, move)
