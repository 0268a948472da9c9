"""One tableau judged from the one before, on the supposition that certain pivots were made."""

from collections.abc import Sequence
from dataclasses import replace

from tableau_tui.document.prose import say
from tableau_tui.formats.grids.values import NOUGHT, UNIT, finite
from tableau_tui.marking.judge.objective_rows import (
    ExpectedTableau,
    MatchedObjective,
    match_objectives,
    negate_value,
)
from tableau_tui.marking.judge.pivot_legality import WrongMove, artificials_in_use, illegal_choice
from tableau_tui.marking.judge.row_comparison import RowCheck, check_at, check_row
from tableau_tui.marking.judge.slips import ROW_CAUSES, Cause, JudgedRow, Slip, explained, merged
from tableau_tui.marking.judge.step import JudgedStep, StepToJudge
from tableau_tui.marking.layout.columns import key, names_objective
from tableau_tui.marking.weights import Weight
from tableau_tui.marking.written_tableau import PivotPlace, Pivots, ValueRow, WrittenTableau, has_m, scaled

_Equations = dict[int, tuple[int, RowCheck]]
"""For each equation, the place of its written row, and how that compares."""
_Offer = tuple[int, int, int, RowCheck]
"""A possible match: the count of wrong cells, the equation, the written row's place, and how that compares."""


def judge_step(given: StepToJudge, parent: WrittenTableau, pivots: Pivots, bound: int) -> JudgedStep | None:
    """Explain a tableau by these pivots. None if its rows cannot be matched, or the weight reaches the bound."""
    if not (right := parent.after(pivots)):
        return None
    near = [tableau] if given.rounded and (tableau := given.rounded.after(pivots)) else []
    if (checks := _match_equations(given, parent, pivots, right, near, bound)) is None:
        return None
    followed: list[WrittenTableau] = []
    if len(pivots) == 1 and pivots[0][0] in checks:
        pivot_row = checks[pivots[0][0]][1]
        if pivot_row.wrong:
            followed = [_following(parent, pivots[0], pivot_row.own, pivot_row)]
        if pivot_row.inexact:
            near.append(_following(given.rounded or parent, pivots[0], pivot_row.as_written, pivot_row))
        for at, (place, found) in checks.items():
            if found.wrong and at != pivots[0][0] and (followed or near):
                also, close = [tableau.rows[at] for tableau in followed], [tableau.rows[at] for tableau in near]
                checks[at] = place, check_row(found.cells, right.rows[at], right.basis[at], also, close)
    rows = tuple(checks[at][1].own if at in checks else row for at, row in enumerate(right.rows))
    own = replace(right, rows=rows)
    if any(found.inexact for _, found in checks.values()):
        rounded = tuple(checks[at][1].as_written if at in checks else row for at, row in enumerate(own.rows))
        near.append(WrittenTableau(rounded, own.basis))
    taken = {place for place, _ in checks.values()}
    due = ExpectedTableau(
        given.notation.reading, right, own, near, followed, bool(pivots), given.negated, given.earlier
    )
    matched = match_objectives([(place, row) for place, row in enumerate(given.rows) if place not in taken], due)
    if not matched:
        return None
    lines, slips = _judged_rows(parent, pivots, checks, matched, due)
    weight = Weight.SKIP * bool(pivots) if given.first else given.layout.weight + Weight.SKIP * max(len(pivots) - 1, 0)
    weight += sum(each.weight for each in matched) + sum(_slip_weight(slip, given) for slip in slips)
    step = JudgedStep(given, parent, pivots, right, lines, slips, None, weight)
    weight += _contrary_evidence(step)
    if weight >= bound:
        return None
    fault = _wrong_move(given, parent, pivots, own, matched)
    if fault and given.chosen_on and given.chosen_on.after(pivots):
        fault = _wrong_move(given, given.chosen_on, pivots, own, matched) and fault
    far_fetched = len(pivots) > 1 or any(column in given.notation.setup.artificials for _, column in pivots)
    weight += (Weight.MISTAKE + Weight.FAR_FETCHED * far_fetched) * bool(fault)
    return replace(step, fault=fault, weight=weight) if weight < bound else None


def _contrary_evidence(step: JudgedStep) -> int:
    """The weight of what speaks against an explanation that the numbers allow."""
    given, pivots = step.given, step.pivots
    solved = [(line, basic) for at, line in step.equations.items() if (basic := step.right.basis[at]) is not None]
    half_done = any(slip.may_be_a_stage for slip in step.slips)
    weight = Weight.AGAINST_LABEL * any(_label_disagrees(step, *each) for each in solved if pivots)
    if pivots and half_done and not (given.first or given.last):
        undivided = any(at in step.equations and step.equations[at].check.scale != 1 for at, _ in pivots)
        weight += Weight.HALF_PIVOT + Weight.CELL * undivided
    only_scaled = given.after_wrong_pivot and not (pivots or step.slips)
    if not (given.first or only_scaled) and (half_done or all(_is_twin(step.parent, *pivot) for pivot in pivots)):
        weight += Weight.IGNORED_PIVOT * any(_shows_a_pivot(step, *each) for each in solved)
    return weight


def _label_disagrees(step: JudgedStep, line: JudgedRow, basic: int) -> bool:
    """Whether the row is read as one variable's, though it is labelled and solved for another."""
    label = key(step.on_paper(line).label)
    return any(
        key(name) == label and line.check.own[at] == 1 and at not in (basic, *step.parent.basis)
        for at, name in enumerate(step.notation.names[:-1])
    )


def _shows_a_pivot(step: JudgedStep, line: JudgedRow, basic: int) -> bool:
    """Whether the row has been divided or relabelled so that a new column is its unit column."""
    label, scale = key(step.on_paper(line).label), line.check.scale
    made_whole = scale > 0 and all(finite(value).denominator == 1 for value in line.check.own)
    divided = scale != 1 and line.check.own[basic] != 1 and not made_whole
    return any(
        divided or (label == key(step.notation.names[column]) and column not in step.parent.basis)
        for column, value in enumerate(line.check.own[:-1])
        if value == 1 and column != basic and step.right.count_nonzero(column) == 1
    )


def _slip_weight(slip: Slip, given: StepToJudge) -> int:
    if slip.may_be_a_stage and not given.last:
        return Weight.STAGE
    if slip.cause in (Cause.UNPRICED, *ROW_CAUSES):
        return Weight.ROW_SLIP + Weight.EXTRA_ROW * len(slip.more)
    cells = sum(len(each.columns) for each in slip.each_row)
    return Weight.CELL * cells + Weight.MISTAKE * (cells if slip.cause is Cause.UNKNOWN else 1)


def _following(parent: WrittenTableau, pivot: PivotPlace, row: ValueRow, found: RowCheck) -> WrittenTableau:
    """The tableau made with the student's own pivot row."""
    at, column = pivot
    divided = list(scaled(row, 1 / found.scale))
    divided[column] = UNIT
    return parent.with_row(at, tuple(divided)).pivot(at, column)


def _match_equations(
    given: StepToJudge,
    parent: WrittenTableau,
    pivots: Pivots,
    right: WrittenTableau,
    near: Sequence[WrittenTableau],
    bound: int,
) -> _Equations | None:
    """For each equation, the written row that is most like it. A row that says only 0 = 0 may be left out."""
    setup = given.notation.setup
    real = len(setup.form.columns)
    labels = {place: row.label for place, row in enumerate(given.rows) if row.as_equation}
    # A Zj row is often a multiple of an equation, but is never one.
    free = [place for place, label in labels.items() if not key(label).startswith(("zj", "cj"))]
    objective = {at for at in free if names_objective(labels[at], setup) and labels[at] not in given.notation.names}
    objective = objective or set(given.earlier)
    free.sort(key=lambda place: place in objective)
    usual = free[:]
    found: _Equations = {}
    offers: list[_Offer] = []
    empty = [at for at, row in enumerate(right.rows) if not any(row[:real]) and not row[-1]]
    least, most = 0, sum(map(len, right.rows)) // 2 if given.first else bound
    for at in sorted(range(len(right.rows)), key=lambda at: at in empty):
        row, basic, close = right.rows[at], right.basis[at], [tableau.rows[at] for tableau in near]
        either_way = given.first or not pivots or (basic is not None and min(finite(row[basic]), finite(row[-1])) < 0)
        own: list[_Offer] = []
        for place, cells in [(other, way) for other in free for way in given.rows[other].as_equation]:
            each = check_row(cells, row, basic, near=close, either_way=either_way)
            if not each.wrong and place not in objective and not (at in empty and len(found) + 1 == len(given.rows)):
                found[at] = place, each
                free.remove(place)
                break
            unchanged = bool(pivots) and not check_at(cells, parent.rows[at]).wrong
            own.append((0 if unchanged else len(each.wrong), at, place, each))
        else:
            if at not in empty:
                offers += own
                least += min((offer[0] for offer in own), default=bound)
                if least > most or least + Weight.MISTAKE * bool(least) >= bound:
                    return None

    def unlikeness(offer: _Offer) -> tuple[int, bool]:
        wrong, at, place, _ = offer
        extra = Weight.OBJECTIVE_AS_EQUATION + len(right.rows[at]) * bool(wrong)
        return wrong + extra * (place in objective), usual.index(place) != at

    for _, at, place, each in sorted(offers, key=unlikeness):
        if at not in found and place in free:
            found[at] = place, each
            free.remove(place)
    return found if all(at in found or at in empty for at in range(len(right.rows))) else None


def _judged_rows(
    parent: WrittenTableau,
    pivots: Pivots,
    checks: _Equations,
    matched: Sequence[MatchedObjective],
    due: ExpectedTableau,
) -> tuple[list[JudgedRow], list[Slip]]:
    """Each written row with what it was to be made from, and the slips in them."""
    right = due.right
    at, column = pivots[0] if len(pivots) == 1 else (None, None)
    pivot_rows = [tableau.rows[at] for tableau in (right, *due.followed)] if at is not None else []
    pivot = finite(parent.rows[at][column]) if at is not None and column is not None else NOUGHT
    old = parent.rows if len(pivots) < 2 else [None] * len(parent.rows)
    lines = [
        JudgedRow(place, found, row, None, old[row], column, pivot_rows * (row != at))
        for row, (place, found) in checks.items()
    ]
    for each in matched:
        objective = parent.objective(each.meant.purpose)
        if each.meant.form != "priced" or at is None:
            was = due.before.get(each.place) if each.meant.form == "zj" and at is not None else None
            origin = (was.check.own, column) if was else (None, None)
            lines.append(JudgedRow(each.place, each.check, None, each, *origin))
            continue
        flip = negate_value if each.value_negated else tuple
        before = flip(objective.row if objective else parent.priced(each.meant.costs))
        lines.append(JudgedRow(each.place, each.check, None, each, before, column, [*map(flip, pivot_rows)]))
    done = {each.meant.purpose for each in matched if each.meant.form == "priced" and not each.unpriced}
    if any(each.meant.purpose == "artificial" and each.meant.form != "zj" for each in matched):
        done.add("main")
    result, slips = [], []
    for line in sorted(lines, key=lambda line: line.place):
        line, own = explained(replace(line, pivot=pivot) if line.check.wrong else line)
        if line.form == "raw":
            priced = right.priced(line.check.own)
            unpriced = replace(line, check=check_at(line.check.cells, priced))
            own += [Slip(unpriced, unpriced.check.wrong, Cause.UNPRICED)] if unpriced.check.wrong else []
        spared = line.matched and line.matched.meant.purpose in done
        result.append(line)
        slips += [slip for slip in own if not (spared and slip.cause is Cause.UNPRICED)]
    return result, merged(slips)


def _is_twin(tableau: WrittenTableau, at: int, column: int) -> bool:
    basic = tableau.basis[at]
    return basic is not None and all(row[column] == row[basic] for row in tableau.rows)


def _wrong_move(
    given: StepToJudge, parent: WrittenTableau, pivots: Pivots, own: WrittenTableau, matched: Sequence[MatchedObjective]
) -> WrongMove | None:
    notation = given.notation
    objectives = {objective.purpose: objective for objective in parent.objectives}
    shown = {each.meant.purpose for each in matched}
    if shown.isdisjoint(objectives):
        # Of two equal columns, the last phase did not show which one was basic.
        pivots = [pivot for pivot in pivots if not _is_twin(parent, *pivot)]
    for meant in (each.meant for each in matched):
        objectives.setdefault(meant.purpose, replace(meant.objective, row=parent.priced(meant.costs)))
    priced = replace(parent, objectives=tuple(objectives.values()))
    fault = illegal_choice(priced, pivots, notation, given.required, first=given.first)
    first = parent.objective("artificial")
    if fault or not first or not first.row[-1] or "artificial" in shown:
        return fault
    penalised = any(has_m(each.check.own) for each in matched)
    if (in_use := artificials_in_use(own, notation.setup)) and not penalised:
        text = say("Phase I stops early: {} is not yet 0, so Phase II cannot begin here.", notation.names[in_use[0]])
        return WrongMove("unfinished", text)
    return None
