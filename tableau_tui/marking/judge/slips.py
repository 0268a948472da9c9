"""Wrong cells, gathered into slips. A cause is named only where it accounts for the numbers exactly."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction

from tableau_tui.formats.grids.values import NOUGHT, UNIT, Value, WithM, finite
from tableau_tui.marking.judge.objective_rows import MatchedObjective, ObjectiveForm
from tableau_tui.marking.judge.row_comparison import RowCheck, agrees, check_at, check_row
from tableau_tui.marking.weights import Threshold
from tableau_tui.marking.written_tableau import ValueRow, less, scaled

_PENALTIES = (WithM(UNIT, NOUGHT), WithM(-UNIT, NOUGHT))


class Cause(Enum):
    UNKNOWN = auto()
    SIGN = auto()
    NEGATED = auto()
    SCALED = auto()
    PART_DIVIDED = auto()
    ADDED = auto()
    MULTIPLE = auto()
    UNDIVIDED = auto()
    ROW_FORGOTTEN = auto()
    RHS_FORGOTTEN = auto()
    UNPRICED = auto()


ROW_CAUSES = (Cause.ROW_FORGOTTEN, Cause.ADDED, Cause.UNDIVIDED)
"""Each accounts for a whole row, and is one slip however many rows it spoils."""


@dataclass(frozen=True)
class JudgedRow:
    """A written row, and what it was to be made from."""

    place: int
    check: RowCheck
    equation: int | None = None
    matched: MatchedObjective | None = None
    before: ValueRow | None = None
    column: int | None = None
    """The pivot's column, if it is one pivot on from `before`."""
    pivot_rows: Sequence[ValueRow] = ()
    """The new pivot row as it should be, and as the student has it. It is empty for the pivot row itself."""
    pivot: Fraction = NOUGHT

    @property
    def form(self) -> ObjectiveForm | None:
        return self.matched.meant.form if self.matched else None


@dataclass(frozen=True)
class Slip:
    """One mistake in arithmetic, with the cells of a row that it spoils."""

    line: JudgedRow
    columns: tuple[int, ...]
    cause: Cause
    amount: Value = NOUGHT
    """The divisor, or the multiple of the pivot row that was taken."""
    more: tuple["Slip", ...] = ()
    """The same slip in other rows."""

    @property
    def each_row(self) -> tuple["Slip", ...]:
        return (self, *self.more)

    @property
    def may_be_a_stage(self) -> bool:
        """Whether it is only work left undone, and so no slip if the next tableau finishes it."""
        if self.cause is Cause.ROW_FORGOTTEN and self.line.column is not None:
            return bool(self.line.check.own[self.line.column] or not self.line.pivot_rows)
        return self.cause is Cause.UNPRICED


def explained(line: JudgedRow) -> tuple[JudgedRow, list[Slip]]:
    """The slips in a row, and the row at the scale that their cause implies."""
    if not line.check.wrong:
        return line, []
    unscaled = scaled(line.check.right, 1 / line.check.scale)
    for cause, scale, amount in _row_causes(line, unscaled):
        rescaled = replace(line, check=_unrounded(check_at(line.check.cells, unscaled, scale), line, amount))
        if line.column is None and len(rescaled.check.wrong) > len(line.check.wrong):
            continue
        if len(rescaled.check.wrong) > (cause not in (Cause.PART_DIVIDED, Cause.ROW_FORGOTTEN)):
            return rescaled, [Slip(rescaled, rescaled.check.wrong, cause, amount)]
    if line.matched and line.matched.unpriced:
        return line, [Slip(line, line.check.wrong, Cause.UNPRICED)]
    slips = [Slip(line, (column,), _cell_cause(line, column)) for column in line.check.wrong]
    if all(slip.cause is Cause.SIGN and line.check.own[slip.columns[0]] in _PENALTIES for slip in slips):
        return line, [Slip(line, line.check.wrong, Cause.SIGN)]
    if len(slips) > Threshold.SEPARATE_SLIPS:
        return line, [Slip(line, line.check.wrong, Cause.UNKNOWN)]
    return line, slips


def _unrounded(found: RowCheck, line: JudgedRow, taken: Value) -> RowCheck:
    """With each wrong decimal or date as the exact value that the slip makes."""
    made = [line.before, *(less(line.before, taken, row) for row in line.pivot_rows)] if line.before else []
    own = list(found.own)
    for at in found.wrong:
        if (cell := found.cells[at]) and (cell.step or cell.date):
            own[at] = next((row[at] for row in made if agrees(cell, row[at])), own[at])
    return replace(found, own=tuple(own))


def _matches(line: JudgedRow, *rows: ValueRow, but: int | None = None) -> bool:
    return all(
        cell is None or at == but or any(agrees(cell, row[at]) for row in rows)
        for at, cell in enumerate(line.check.cells)
    )


def _row_causes(line: JudgedRow, right: ValueRow) -> Iterator[tuple[Cause, Fraction, Value]]:
    before, column, cells = line.before, line.column, line.check.cells
    if before and not line.pivot_rows and line.equation is not None:
        ones = [at for at, cell in enumerate(cells[:-1]) if cell and cell.value == 1]
        for divisor in (finite(before[at]) for at in (ones if column is None else [column])):
            if divisor not in (0, 1) and _matches(line, before, scaled(before, 1 / divisor)):
                if column is not None and _matches(line, before):
                    break
                evident = divisor > 0 and (len(line.check.wrong) > 1 or line.check.scale == 1 / divisor)
                if column is not None or evident or (divisor > 0 and len(ones) > 1):
                    yield Cause.PART_DIVIDED, 1 / divisor if column is None else UNIT, divisor
    if before and column is not None and line.pivot_rows:
        factor, kept = before[column], cells[column]
        cleared = None if kept and kept.value else column
        if factor and _matches(line, before, but=cleared) and (len(line.check.wrong) > 1 or cleared is None):
            yield Cause.ROW_FORGOTTEN, UNIT, NOUGHT
        for pivot_row in line.pivot_rows:
            if factor and _matches(line, less(before, -factor, pivot_row), but=cleared):
                yield Cause.ADDED, UNIT, -factor
        for pivot_row in line.pivot_rows:
            at = next((at for at, cell in enumerate(cells) if cell and at != column and pivot_row[at]), None)
            if at is not None and (cell := cells[at]):
                taken = (before[at] - cell.value) / finite(pivot_row[at])
                explains = _matches(line, less(before, taken, pivot_row), but=cleared)
                if taken not in (factor, 0) and explains:
                    undivided = line.pivot not in (0, 1) and taken == factor * line.pivot
                    yield Cause.UNDIVIDED if undivided else Cause.MULTIPLE, UNIT, taken
    elif before and line.matched and len(line.check.wrong) > 1 and _matches(line, before):
        yield Cause.ROW_FORGOTTEN, UNIT, NOUGHT
    if _matches(line, scaled(right, -1)):
        yield Cause.NEGATED, UNIT, NOUGHT
    if not (multiple := check_row(cells, right)).wrong:
        yield Cause.SCALED, line.check.scale, multiple.scale / line.check.scale


def _cell_cause(line: JudgedRow, column: int) -> Cause:
    cell = line.check.cells[column]
    if not cell or not cell.legible:
        return Cause.UNKNOWN
    is_rhs = column == len(line.check.cells) - 1
    if is_rhs and line.before and line.column is not None and agrees(cell, line.before[-1]):
        return Cause.RHS_FORGOTTEN
    return Cause.SIGN if cell.value and agrees(cell, -line.check.right[column]) else Cause.UNKNOWN


def merged(slips: Sequence[Slip]) -> list[Slip]:
    """The slips, with those that have one cause in several rows, such as a forgotten right-hand side, made one."""
    last = len(slips[0].line.check.cells) - 1 if slips else 0
    result = list(slips)
    for group in (
        [slip for slip in slips if slip.cause in (Cause.RHS_FORGOTTEN, Cause.PART_DIVIDED) and slip.columns == (last,)],
        *([slip for slip in slips if slip.cause is cause] for cause in ROW_CAUSES),
    ):
        if len(group) > 1:
            cause = Cause.RHS_FORGOTTEN if group[0].cause is Cause.PART_DIVIDED else group[0].cause
            result = [slip for slip in result if not any(slip is other for other in group)]
            result.append(replace(group[0], cause=cause, more=tuple(group[1:])))
    return sorted(result, key=lambda slip: slip.line.place)
