"""How each kind of move is written in a lesson file and in JSON, and how it is read back.

A new kind needs one entry in STORED_MOVES, and a test fails until it has one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from tableau_tui.errors import Place
from tableau_tui.formats.numbers import read_number
from tableau_tui.formats.text.what_if import write_change
from tableau_tui.lessons.toml_tables import TomlTable
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.changes.parametric import SetParameter
from tableau_tui.simplex.changes.what_if import WhatIf
from tableau_tui.simplex.integer.branch_and_cut import Branch, Cut, ReturnToBest, SeekIntegerPoint, Visit
from tableau_tui.simplex.moves import EndPhaseOne, Move, Pivot
from tableau_tui.simplex.preliminary.jump import Jump
from tableau_tui.simplex.preliminary.moves import Advance, CrossOver
from tableau_tui.simplex.remark import Remark

_Move = TypeVar("_Move", bound=Move)
ChangeReader = Callable[[str, Place], WhatIf]
"""How the file at hand turns the text of a what-if step into its change."""


@dataclass(frozen=True)
class StoredMove(Generic[_Move]):
    """A kind of move that is stored as one key of a step."""

    kind: type[_Move]
    key: str
    write: Callable[[_Move], object]
    read: Callable[[TomlTable, str, ChangeReader], _Move]


def _read_leave_at_upper(step: TomlTable, key: str, _: ChangeReader) -> LeaveAtUpper:
    names = step.need(key, list)
    if len(names) != 2 or not all(isinstance(name, str) for name in names):
        raise step.error(key, "it must name the entering and the leaving variable", f'Write {key} = ["x1", "x2"].')
    return LeaveAtUpper(*names)


def _read_jump(step: TomlTable, key: str, _: ChangeReader) -> Jump:
    names = step.need(key, list)
    if not all(isinstance(name, str) for name in names):
        raise step.error(key, "it must name the basic variables", f'Write {key} = ["x1", "x2"].')
    return Jump(tuple(names))


STORED_MOVES: list[StoredMove[Any]] = [
    StoredMove(WhatIf, "what-if", write_change, lambda step, key, read: read(step.need(key, str), step.place(key))),
    StoredMove(
        SetParameter,
        "parameter",
        lambda move: fraction_text(move.value),
        lambda step, key, _: SetParameter(read_number(step.need(key, str), step.place(key))),
    ),
    StoredMove(Flip, "flip", lambda move: move.variable, lambda step, key, _: Flip(step.need(key, str))),
    StoredMove(LeaveAtUpper, "leave-at-upper", lambda move: [move.entering, move.leaving], _read_leave_at_upper),
    StoredMove(Jump, "jump", lambda move: list(move.basis), _read_jump),
    StoredMove(Branch, "branch", lambda move: move.variable, lambda step, key, _: Branch(step.need(key, str))),
    StoredMove(Visit, "visit", lambda move: move.node, lambda step, key, _: Visit(step.need(key, int))),
    StoredMove(Cut, "cut", lambda move: move.source, lambda step, key, _: Cut(step.need(key, str))),
]
NAMED_MOVES = {
    "hand-over": EndPhaseOne(),
    "seek": SeekIntegerPoint(),
    "cut-objective": Cut(None),
    "best": ReturnToBest(),
    "remark": Remark(),
    "advance": Advance(),
    "cross-over": CrossOver(),
}
"""A move that holds no data is stored as `move = "NAME"`, and needs an entry here instead."""

MOST_ADVANCES = 50_000
"""The most that counts may stand for in one file or link."""

_BY_KEY = {stored.key: stored for stored in STORED_MOVES}
_KEYS = ("move", "pivots", *_BY_KEY)


def move_table(move: Move) -> dict[str, object]:
    """The keys of a step that makes this move."""
    if isinstance(move, Pivot):
        return {"enter": move.entering, "leave": move.leaving}
    if name := next((name for name, named in NAMED_MOVES.items() if named == move), None):
        return {"move": name}
    stored = next((each for each in STORED_MOVES if isinstance(move, each.kind)), None)
    assert stored, f"add {type(move).__name__} to STORED_MOVES"
    return {stored.key: stored.write(move)}


def read_moves(step: TomlTable, read_change: ChangeReader, *other_keys: str) -> list[Move]:
    """The move of a step, or the several of a step that lists `pivots` or advances so many `times`."""
    key = next((key for key in _KEYS if key in step.values), None)
    counted = step.values.get("move") == "advance" and "times" in step.values
    step.only(*([key] if key else ["enter", "leave", *_KEYS]), *["times"] * counted, *other_keys)
    if counted:
        if not 1 <= (times := step.need("times", int)) <= MOST_ADVANCES:
            raise step.error("times", f"it must be from 1 to {MOST_ADVANCES:,}", "Write times = 10.")
        return [Advance()] * times
    if key is None:
        return [Pivot(step.need("enter", str), step.need("leave", str))]
    if key == "pivots":
        items = step.need(key, str).split()
        pairs = {item: item.split("/") for item in set(items)}  # A long run has few different pivots.
        if not pairs or not all(len(pair) == 2 and all(pair) for pair in pairs.values()):
            raise step.error(key, "each pivot must be ENTERING/LEAVING", 'Write pivots = "x1/x5 x3/x4".')
        pivots = {item: Pivot(*pair) for item, pair in pairs.items()}
        return [pivots[item] for item in items]
    if key == "move":
        return [NAMED_MOVES[step.choice(key, NAMED_MOVES) or ""]]
    return [_BY_KEY[key].read(step, key, read_change)]
