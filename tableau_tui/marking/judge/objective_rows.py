"""The rows of a tableau that are not equations: which objective each is, in which signs, and its right values."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from tableau_tui.formats.grids.values import Value, finite
from tableau_tui.marking.judge.row_comparison import RowCheck, agrees, check_at, check_row
from tableau_tui.marking.layout.columns import OBJECTIVE, AlignedRow, WrittenCells, key
from tableau_tui.marking.layout.numeric_big_m import with_number
from tableau_tui.marking.layout.readings import Interpretation
from tableau_tui.marking.weights import Weight
from tableau_tui.marking.written_tableau import ObjectiveRow, Purpose, ValueRow, WrittenTableau, has_m, less, scaled

ObjectiveForm = Literal["priced", "raw", "zj"]
"""What an objective row holds: the reduced costs, the bare costs, or the sums Zj."""
_COSTS = re.compile(r"c[bij]?|costs?")


@dataclass(frozen=True)
class MeantObjective:
    """One thing that a written objective row may be meant as, with its right values."""

    objective: ObjectiveRow
    form: ObjectiveForm
    costs: ValueRow
    carried: bool = False
    """It comes from the last tableau by row operations, and not afresh from the costs."""
    weight: int = 0
    also: Sequence[ValueRow] = ()
    near: Sequence[ValueRow] = ()

    @property
    def purpose(self) -> Purpose:
        return self.objective.purpose


@dataclass(frozen=True)
class MatchedObjective:
    """A written objective row, compared with what it is taken to be."""

    place: int
    meant: MeantObjective
    check: RowCheck
    weight: int
    value_negated: bool
    unpriced: bool = False
    """It is a true form of the objective, but a basic variable is still in it."""
    one_operation: bool = False
    """Its wrong cells are all those of one wrong row operation."""

    @property
    def slips(self) -> int:
        return 0 if self.unpriced else 1 if self.one_operation else len(self.check.wrong)


@dataclass(frozen=True)
class ExpectedTableau:
    """What the objective rows of one tableau are held against."""

    reading: Interpretation
    right: WrittenTableau
    own: WrittenTableau
    """The equations as the student has them."""
    near: Sequence[WrittenTableau]
    followed: Sequence[WrittenTableau]
    moved: bool
    negated: bool | None
    """Whether the course's style shows z_j - c_j, if it is known."""
    before: Mapping[int, MatchedObjective]
    """What the row in each place was in the tableau before."""


def match_objectives(rows: Sequence[tuple[int, AlignedRow]], due: ExpectedTableau) -> list[MatchedObjective]:
    """Match each row that is no equation with the objective row that it is most like."""
    rows = [(place, row) for place, row in rows if row.as_objective]
    if len(rows) > 1:
        rows = [(place, row) for place, row in rows if not _COSTS.fullmatch(key(row.label))]
    penalised = has_m(cell.value for _, row in rows for cell in row.row.cells)
    order = sum(_stated_sign(row) for _, row in rows)
    several = len(rows) > 1
    found: list[MatchedObjective] = []
    for place, row in rows:
        sums = [each for each in found if each.meant.form == "zj"]
        best: tuple[int, MatchedObjective] | None = None
        was = due.before.get(place)
        was_priced = not several or bool(was and was.meant.form == "priced")
        for meant in _meanings(due, penalised, key(row.label).replace(" ", ""), sums, several=several):
            for cells in row.as_objective:
                matched, whole_row = _matched(place, row, cells, meant, due), Weight.WRONG_CELL * len(cells)
                if was_priced and (matched.unpriced or meant.form == "raw") and _is_priced(meant.purpose, due):
                    matched = replace(matched, weight=matched.weight + Weight.UNDOES_PRICING)
                score = matched.weight + Weight.UNPRICED * matched.unpriced + Weight.WRONG_CELL * matched.slips
                score += Weight.OTHER_SIGNS * (not meant.carried and meant.objective.sign != due.reading.row_sign)
                if was and several and (was.meant.purpose, was.meant.form) != (meant.purpose, meant.form):
                    score += whole_row * bool(matched.slips)
                if meant.form == "zj" and order and (carried := due.right.objective(meant.purpose)):
                    score += whole_row * bool(matched.slips and meant.objective.sign != carried.sign * order)
                if best is None or score < best[0]:
                    best = score, matched
            if best and not best[0]:
                break
        found += [best[1]] if best else []
    return found


def _is_priced(purpose: Purpose, due: ExpectedTableau) -> bool:
    """Whether the tableau before had this objective priced out already, at the same basis."""
    objective = due.right.objective(purpose)
    return not due.moved and objective is not None and due.right.priced(objective.row) == objective.row


def _meanings(
    due: ExpectedTableau, penalised: bool, label: str, sums: Sequence[MatchedObjective], *, several: bool
) -> Iterator[MeantObjective]:
    setup, right, big = due.reading.setup, due.right, due.reading.big
    purposes: list[Purpose] = ["main", "artificial"] if setup.added and not big else ["main"]
    if due.reading.stand_in and not right.objective("main"):
        purposes = ["stand-in", "main"] if right.objectives else ["stand-in"]
    for purpose in sorted(purposes, key=lambda each: right.objective(each) is None):
        costs = setup.costs(purpose, penalised=penalised or bool(big), constant=due.reading.constant)
        costs = with_number(costs, big) if big else costs
        carried = right.objective(purpose)
        weight = Weight.STAND_IN * (purpose == "stand-in" and not carried)
        if right.objectives and not carried:
            weight += Weight.NEW_OBJECTIVE + Weight.LATE_PHASE_ONE * (purpose == "artificial")
        if label != "zj" or not several:
            if carried:
                yield from _carried(carried, costs, due, sums)
            row_sign = carried.sign if carried else due.reading.row_sign
            for sign in (row_sign,) if carried and due.moved else (row_sign, -row_sign):
                signed = scaled(costs, sign)
                also = [due.own.priced(signed), *_differences(sums, purpose, sign)]
                also += due.own.summed(signed) if sums or (right.objectives and not carried and not due.moved) else []
                near = [tableau.priced(signed) for tableau in due.near]
                objective = ObjectiveRow(purpose, sign, right.priced(signed))
                afresh = Weight.REWORKED if sign == row_sign else Weight.SIGNS_CHANGED
                yield MeantObjective(objective, "priced", signed, False, weight + afresh * bool(carried), also, near)
                if signed != objective.row and not (carried and due.moved and not several):
                    bare = replace(objective, row=signed)
                    yield MeantObjective(bare, "raw", signed, weight=weight + Weight.BARE_COSTS)
        if label == "zj" or (several and "-" not in label):
            weight += Weight.UNLABELLED_ZJ * (label != "zj")
            for sign in (1, -1):
                signed = scaled(costs, sign)
                first, own, *near = (_minus(signed, tableau.priced(signed)) for tableau in (right, due.own, *due.near))
                others = due.own.summed(signed)
                for kept in filter(None, (tableau.objective(purpose) for tableau in (right, *due.followed))):
                    others.append(scaled(kept.row, sign * kept.sign))
                also = [own, *(_minus(signed, row) for row in others)]
                for row in dict.fromkeys((first, (*first[:-1], first[-1] - signed[-1]))):
                    yield MeantObjective(ObjectiveRow(purpose, sign, row), "zj", signed, False, weight, also, near)


def _carried(
    objective: ObjectiveRow, costs: ValueRow, due: ExpectedTableau, sums: Sequence[MatchedObjective]
) -> Iterator[MeantObjective]:
    also = [other.row for tableau in due.followed if (other := tableau.objective(objective.purpose))]
    also += _differences(sums, objective.purpose, objective.sign)
    near = [other.row for tableau in due.near if (other := tableau.objective(objective.purpose))]
    priced, signed = due.right.priced(objective.row), scaled(costs, objective.sign)
    for row in dict.fromkeys((objective.row, priced) if due.moved else (priced,)):
        yield MeantObjective(replace(objective, row=row), "priced", signed, True, 0, also, near)


def _minus(row: ValueRow, other: ValueRow) -> ValueRow:
    return tuple(value - each for value, each in zip(row, other, strict=True))


def _differences(sums: Sequence[MatchedObjective], purpose: Purpose, sign: int) -> list[ValueRow]:
    """What follows from the student's own Zj row. One that should be all 0 does not show the costs' sign."""
    return [
        scaled(_minus(scaled(each.meant.costs, way), each.check.own), sign * each.meant.objective.sign * way)
        for each in sums
        if each.meant.purpose == purpose and each.check.own != each.meant.objective.row
        for way in ((1,) if any(each.meant.objective.row) else (1, -1))
    ]


def negate_value(row: ValueRow) -> ValueRow:
    return (*row[:-1], -row[-1])


def _matched(
    place: int, row: AlignedRow, cells: WrittenCells, meant: MeantObjective, due: ExpectedTableau
) -> MatchedObjective:
    value_negated = due.reading.value_negated and meant.form != "zj"
    shown = negate_value if value_negated else tuple
    target, also, near = shown(meant.objective.row), [*map(shown, meant.also)], [*map(shown, meant.near)]
    weight = meant.weight
    if not meant.carried and meant.form != "zj" and meant.purpose == "main":
        weight += Weight.AGAINST_HINT * (meant.objective.sign == -hinted_sign(row, due.negated, due.reading))
    if meant.form != "priced":
        return MatchedObjective(place, meant, check_at(cells, target, also=also, near=near), weight, value_negated)
    if 1 in row.zs or -1 in row.zs:  # The z column settles the scale.
        found = check_at(cells, target, 1 / meant.objective.scale, also, near)
    else:
        found = check_row(cells, target, None, also, near)
    weight += Weight.MULTIPLE * (found.scale != 1)
    if any(at in due.right.basis for at in found.wrong):
        plain = check_at(cells, target)
        priced = due.right.priced(shown(plain.own))
        if all(priced[at] == meant.objective.row[at] for at, cell in enumerate(cells) if cell):
            return MatchedObjective(place, meant, plain, weight, value_negated, unpriced=True)
    if meant.carried and due.moved and len(found.wrong) > 1:
        plain = check_at(cells, target, also=also, near=near)
        if any(_is_off_by(plain, shown(other), due.right) for other in due.right.rows):
            return MatchedObjective(place, meant, plain, meant.weight, value_negated, one_operation=True)
    return MatchedObjective(place, meant, found, weight, value_negated)


def _is_off_by(found: RowCheck, other: ValueRow, tableau: WrittenTableau) -> bool:
    """Whether the row is right but for a multiple of the other. Basic columns are written by habit."""
    places = [at for at, cell in enumerate(found.cells) if cell and at not in tableau.basis]
    if not (moved := [at for at in places if other[at]]):
        return False
    factor = (found.right[moved[-1]] - found.own[moved[-1]]) / finite(other[moved[-1]])
    row = less(found.right, factor, other)
    return all(agrees(cell, row[at]) for at in places if (cell := found.cells[at]))


def _stated_sign(row: AlignedRow) -> int:
    """1 for a row labelled Cj - Zj, -1 for Zj - Cj, or 0."""
    return {"cj-": 1, "zj-": -1}.get(key(row.label).replace(" ", "")[:3], 0)


def hinted_sign(row: AlignedRow, negated: bool | None, reading: Interpretation) -> int:
    """The sign that the label, the style or the layout suggests, or 0."""
    if stated := _stated_sign(row):
        return stated
    if negated is not None:
        return -1 if negated else 1
    if row.label.startswith("-"):
        return 1
    return -1 if OBJECTIVE in reading.layout.slots else 0


def objectives_of(found: Sequence[MatchedObjective], *, corrected: bool) -> tuple[ObjectiveRow, ...]:
    """The objective rows to go on from: for each purpose, the last and most finished."""
    objectives: dict[Purpose, ObjectiveRow] = {}
    summed: dict[Purpose, Value] = {}  # A value of the student's own that stands only in the Zj row.
    for each in sorted(found, key=lambda each: (each.meant.form == "priced", not each.unpriced)):
        objective, own = each.meant.objective, negate_value(each.check.own) if each.value_negated else each.check.own
        row = scaled(objective.row, each.check.scale) if corrected else own
        if each.meant.form == "zj":
            row = _minus(each.meant.costs, row)
        if not each.check.cells[-1] and objective.purpose in summed and not corrected:
            row = (*row[:-1], summed[objective.purpose] * Fraction(objective.sign))
        elif each.meant.form == "zj" and each.check.cells[-1] and each.check.own[-1] != objective.row[-1]:
            summed[objective.purpose] = row[-1] * Fraction(objective.sign)
        objectives[objective.purpose] = replace(objective, row=row, scale=objective.scale * each.check.scale)
    return tuple(objectives.values())
