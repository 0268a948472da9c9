"""All the tableaux under one reading, each judged from the student's own previous one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

from tableau_tui.formats.grids.blocks import Grid
from tableau_tui.formats.grids.values import UNIT
from tableau_tui.marking.judge.candidate_pivots import candidate_pivots
from tableau_tui.marking.judge.endings import Ending, ending
from tableau_tui.marking.judge.one_step import judge_step
from tableau_tui.marking.judge.pivot_legality import ChosenPivot
from tableau_tui.marking.judge.required_rule import RequiredRule
from tableau_tui.marking.judge.reversed_signs import as_sign_slip
from tableau_tui.marking.judge.slips import Cause, Slip
from tableau_tui.marking.judge.step import JudgedStep, StepToJudge
from tableau_tui.marking.layout.columns import aligned, later_layouts
from tableau_tui.marking.layout.readings import Interpretation
from tableau_tui.marking.layout.student_notation import StudentNotation
from tableau_tui.marking.weights import AtMost, Threshold, Weight
from tableau_tui.marking.written_tableau import WrittenTableau


class SearchLimitReached(Exception):
    """The search has tried as many explanations as it may."""


@dataclass
class Requirements:
    """What the course asks for, and the effort spent so far."""

    required: RequiredRule | None
    negated: bool | None
    concluded: bool = False
    """Whether the paper ends by stating an answer."""
    effort: int = 0

    def spend(self, tableau: WrittenTableau, bound: int) -> None:
        """Count one explanation tried. Under a loose bound it is worked to its end, which takes far longer."""
        self.effort += (1 + sum(map(len, tableau.rows)) // 20) * (1 + 3 * (bound > AtMost.LOOSE_BOUND))
        if self.effort > AtMost.EFFORT:
            raise SearchLimitReached


@dataclass(frozen=True)
class JudgedWork:
    """A whole paper judged under one reading, with the total weight of what that assumes."""

    notation: StudentNotation
    steps: Sequence[JudgedStep]
    """Fewer than the grids, if one of them could not be read."""
    ending: Ending | None
    weight: int

    @property
    def clean(self) -> bool:
        return bool(self.ending) and not any(step.has_mistake for step in self.steps)


def judge_work(reading: Interpretation, grids: Sequence[Grid], terms: Requirements, bound: int) -> JudgedWork:
    """Judge each tableau in turn. The result has no ending if one cannot be read, or the weight passes the bound."""
    notation = StudentNotation(reading, grids[0].dictionary)
    steps: list[JudgedStep] = []
    weight = reading.weight
    required = terms.required
    for at, grid in enumerate(grids):
        last = steps[-1] if steps else None
        layouts = later_layouts(grid, reading.layout, last.given.layout, reading.setup) if last else [reading.layout]
        final = at + 1 == len(grids)
        choices = [
            StepToJudge(notation, layout, aligned(grid, layout, notation.setup), required, terms.negated, not at, final)
            for layout in layouts
        ]
        refund = Weight.STAGE * sum(slip.may_be_a_stage for slip in last.slips) if last else 0
        step = _best(choices, last, terms, bound - weight + refund + 1)
        if not step or step.has_mistake:
            step = _resumed(choices, steps, bound - weight + 1) or step
        if not step or (not last and _is_another_problem(step)):
            return JudgedWork(notation, steps, None, Weight.IMPOSSIBLE)
        if last and refund:
            steps[-1] = _settled(last, step)
            weight += steps[-1].weight - last.weight
        steps.append(step)
        notation = notation.with_labels(_labels(step))
        weight += step.weight
        if required and not (last and last.own.purposes == step.own.purposes):
            required = replace(required, first_basis=step.own.basis)
    if notation.aliases:
        steps = [replace(step, given=replace(step.given, notation=notation)) for step in steps]
    end = _ending(steps, notation)
    weight += Weight.MISTAKE * (not end.finished)
    if not end.finished and (slipped := as_sign_slip(steps[-1], concluded=terms.concluded)):
        steps[-1] = slipped
        end = _ending(steps, notation)
    return JudgedWork(notation, steps, end, weight)


def _labels(step: JudgedStep) -> dict[int, str]:
    """The label of each basic column's row."""
    basics = [(step.right.basis[at], line) for at, line in step.equations.items()]
    return {column: step.on_paper(line).label for column, line in basics if column is not None}


def _is_another_problem(first: JudgedStep) -> bool:
    """Whether an equation has an entry in the z column, or so much is wrong that it must be another problem's."""
    if any(any(first.on_paper(line).zs) for line in first.equations.values()):
        return True
    wrong = sum(len(slip.columns) for slip in first.slips if slip.cause is Cause.UNKNOWN)
    written = sum(bool(cell and cell.value) for line in first.lines for cell in line.check.cells)
    return wrong > Threshold.FOREIGN_CELLS and wrong > Threshold.FOREIGN_SHARE * written


def _best(
    choices: Sequence[StepToJudge], last: JudgedStep | None, terms: Requirements, bound: int
) -> JudgedStep | None:
    """The explanation of least weight. A slip in the last tableau may be carried on or silently put right."""
    best = None
    for given in choices:
        parents = [given.notation.setup.start]
        if last:
            same_height = len(given.rows) == len(last.given.rows)
            matched = {line.place: line.matched for line in last.lines if line.matched and same_height}
            if _lacks_a_cell(given, list(matched)):
                continue
            dividing = not last.pivots and any(slip.line.check.scale != 1 for slip in last.slips)
            chosen_on = last.corrected if dividing else None
            given = replace(
                given, rounded=last.as_written, earlier=matched, chosen_on=chosen_on, after_wrong_pivot=bool(last.fault)
            )
            parents = [last.own, last.corrected, last.own.with_unit_columns()] if last.slips else [last.own]
        options = [(parent, candidate_pivots(given, parent)) for parent in dict.fromkeys(parents)]
        sound = parents[0].has_unit_columns
        tried, enough = 0, AtMost.LIKELY_PIVOTS * len(options)
        while options and given.layout.weight * bool(last) < bound:
            if (tried := tried + 1) > enough and sound and best and _is_one_cell(best):
                break
            parent, source = options.pop(0)
            if (pivots := next(source, None)) is None:
                continue
            options.append((parent, source))
            if found := judge_step(given, parent, pivots, bound):
                best, bound = found, found.weight
                if not found.has_mistake and found.weight < Weight.MISTAKE + given.layout.weight:
                    return best
            terms.spend(parent, bound)
    for given in choices:
        if last and (forced := _zero_taken_for_one(given, last.own, bound)):
            return forced
    return best and _zero_pivot(best)


def _resumed(choices: Sequence[StepToJudge], steps: Sequence[JudgedStep], bound: int) -> JudgedStep | None:
    """A right step from an earlier tableau, if the work goes back to one after a mistake."""
    wrong = next((at for at, step in enumerate(steps) if step.has_mistake), None)
    if wrong is None:
        return None
    for given, at in product(choices[:1], dict.fromkeys((wrong - 1, wrong, 0))):
        if not 0 <= at < len(steps) - 1:
            continue
        for pivots in islice(candidate_pivots(given, steps[at].corrected), AtMost.LIKELY_PIVOTS):
            found = len(pivots) < 2 and judge_step(given, steps[at].corrected, pivots, min(bound, Weight.MISTAKE))
            if found and not found.has_mistake:
                return replace(found, resumes=at + 1, weight=found.weight + Weight.GOING_BACK)
    return None


def _lacks_a_cell(given: StepToJudge, objective_places: Sequence[int]) -> bool:
    """Whether an equation is too short, and could only be read by changing places with a whole objective row."""
    short = [at for at, row in enumerate(given.rows) if not row.as_equation]
    return len(objective_places) == len(short) == 1 and short != objective_places


def _is_one_cell(step: JudgedStep) -> bool:
    """Whether a legal pivot accounts for all but one cell, which an unlikely pivot will not better."""
    cells = sum(len(each.columns) for slip in step.slips for each in slip.each_row)
    return len(step.pivots) == cells == 1 and not step.fault and not step.slips[0].may_be_a_stage


def _zero_taken_for_one(given: StepToJudge, parent: WrittenTableau, bound: int) -> JudgedStep | None:
    """A pivot on 0, carried out exactly as if the 0 were 1."""
    written = {tuple(cell and cell.value for cell in cells) for row in given.rows for cells in row.as_equation}
    for at, row in enumerate(parent.rows if bound > Weight.MISTAKE else ()):
        for column in (column for column, value in enumerate(row[:-1]) if not value and column not in parent.basis):
            if (forced := (*row[:column], UNIT, *row[column + 1 :])) in written:
                found = judge_step(given, parent.with_row(at, forced), ((at, column),), Weight.IMPOSSIBLE)
                if found and not found.slips and (weight := given.layout.weight + Weight.MISTAKE) < bound:
                    fault = ChosenPivot(parent, at, column, given.notation).ratio_test()
                    return replace(found, fault=fault, weight=weight)
    return None


def _zero_pivot(step: JudgedStep) -> JudgedStep:
    """A pivot on 0 that is carried out in some other way, which only a row's new label shows."""
    basis, parent = {step.given.labelled[line.place] for line in step.equations.values()}, step.parent
    if step.given.first or not step.slips or None in basis:
        return step
    entered = {column for column in basis if column is not None and column not in parent.basis}
    left = [at for at, column in enumerate(parent.basis) if column not in basis]
    if len(entered) == len(left) == 1 and not parent.rows[left[0]][column := entered.pop()]:
        return replace(step, slips=(), fault=ChosenPivot(parent, left[0], column, step.notation).ratio_test())
    return step


def _settled(step: JudgedStep, following: JudgedStep) -> JudgedStep:
    """The step, now that it is known whether what it left undone was a stage of the work."""
    same_basis = set(following.own.basis) <= set(step.own.basis)

    def finished(slip: Slip) -> bool:
        purpose = slip.line.matched.meant.purpose if slip.line.matched else None
        if not purpose or not (objective := following.own.objective(purpose)):
            return same_basis and not purpose
        if same_basis or slip.cause is not Cause.UNPRICED:
            return same_basis
        carried = step.own.after(following.pivots)
        unpriced = carried and carried.objective(purpose)
        changed = bool(unpriced and unpriced.row != objective.row)
        return changed and following.own.priced(objective.row) == objective.row and not following.slips

    slips = [slip for slip in step.slips if not (slip.may_be_a_stage and finished(slip))]
    stay, done = sum(slip.may_be_a_stage for slip in slips), len(step.slips) - len(slips)
    unfinished = Weight.STAGE if step.pivots and not step.given.first else Weight.MISTAKE + Weight.CELL
    weight = step.weight + (Weight.FINISHED_STAGE - Weight.STAGE) * done + (unfinished - Weight.STAGE) * stay
    return replace(step, slips=slips, weight=weight)


def _ending(steps: Sequence[JudgedStep], notation: StudentNotation) -> Ending:
    """The work's ending. An early stop is a mistake only if another pivot is due both with the slips and without."""
    last = steps[-1]
    end = ending(last.own, notation, last.corrected)
    if end.finished:
        return end
    slipped = any(step.has_mistake for step in steps)
    if (last.own.negative and slipped) or (last.slips and ending(last.corrected, notation).finished):
        return Ending(True, "")
    return end
