"""The account of a paper: what was checked besides its tableaux, what was skipped, and what was not checked."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from tableau_tui.formats.grids import WrittenLine, WrittenWork
from tableau_tui.formats.grids.answers import statements
from tableau_tui.lp.problem import Problem
from tableau_tui.marking.findings import Checked, Mistake, UncheckedText
from tableau_tui.marking.judge.all_steps import JudgedWork
from tableau_tui.marking.judge.labels import judge_labels
from tableau_tui.marking.judge.ratios import judge_ratios
from tableau_tui.marking.judge.stated_answer import judge_answer
from tableau_tui.marking.judge.step import JudgedStep

_ANSWER_HEADING = re.compile(r"\W*(?:(?:final |my |the )?answer|optimal solution)\b *(?::|is\b)", re.IGNORECASE)


@dataclass(frozen=True)
class Account:
    """The mistakes outside the tableaux' cells and pivots, and the record of what was and was not checked."""

    mistakes: Sequence[Mistake]
    checked: Checked
    skipped: int
    not_checked: Sequence[UncheckedText]


def account_of(work: JudgedWork, lines: Sequence[WrittenLine], primal: Problem | None, *, every_step: bool) -> Account:
    """Every line is a row or a header of a marked tableau, or is checked here, or is listed as not checked."""
    steps = work.steps
    rows = [[step.on_paper(line).row for line in step.lines] for step in steps]
    marked = {row.order for each in rows for row in each}
    marked |= {row.row.titles_order for step in steps if any(step.given.layout.titles) for row in step.given.rows}
    notes = [line for line in lines if line.order not in marked and re.search(r"[^\W_]", line.text)]
    starts = [min(row.order for row in each) for each in rows]
    under = [[n for n in notes if a < n.order < b] for a, b in zip(starts, [*starts[1:], len(lines)], strict=True)]
    labels, ratios = judge_labels(steps), judge_ratios(steps, under)
    closing = [line for line in under[-1] if line not in ratios.read]
    opening = [line for line in notes if line.order < starts[0] and _ANSWER_HEADING.match(line.text)]
    answer = judge_answer(work, opening + closing, labels, primal)
    unread = [line for line in notes if line not in ratios.read and line not in answer.read] + ratios.unread
    not_checked = [
        UncheckedText(line.number, " ".join(line.text.split()), line in closing or line in opening)
        for line in sorted(unread, key=lambda line: line.order)
    ]
    skips = [_skipped(step) for step in steps]
    mistakes = [_skip(number, count, work) for number, count in enumerate(skips, 1) if count and every_step]
    checked = Checked(
        set_up=not (skips[0] or _goes_on(steps[0])),
        pivots=sum(len(step.pivots) == 1 for step in steps if _goes_on(step)),
        cells=sum(bool(cell) for step in steps for line in step.lines for cell in line.check.cells),
        labels=labels.checked,
        ratios=ratios.checked,
        answer=tuple(answer.checked),
    )
    return Account([*mistakes, *labels.mistakes, *ratios.mistakes, *answer.mistakes], checked, sum(skips), not_checked)


def ends_in_answer(work: WrittenWork) -> bool:
    """Whether a line after the last block of numbers states values, or calls something optimal."""
    end = max((row.order for way in work.ways for grid in way if len(grid.rows) > 1 for row in grid.rows), default=0)
    said = (each for line in work.lines[end + 1 :] for each in statements(line.text))
    return any("optimal" in each.conclusions or len(each.values) > 1 for each in said)


def pivots_made(step: JudgedStep) -> int:
    """How many pivots lead to this tableau from the last. One that only names a row's basic variable is none."""
    parent = step.parent
    return sum(
        parent.basis[at] not in (None, column) and not _changes_nothing(step, at, column) for at, column in step.pivots
    )


def _skipped(step: JudgedStep) -> int:
    """How many tableaux are left out before this one."""
    count = pivots_made(step)
    return max(count - 1, 0) if _goes_on(step) else count


def _goes_on(step: JudgedStep) -> bool:
    """Whether it follows a tableau that the student has seen: one of their own, or the question's."""
    return not step.given.first or bool(step.pivots and step.notation.setup.given_basis)


def _changes_nothing(step: JudgedStep, at: int, column: int) -> bool:
    """Whether the column is the row's unit column already, and has no cost to price out."""
    parent, setup = step.parent, step.notation.setup
    unit = parent.count_nonzero(column) == 1 and abs(parent.entry(at, column)) == 1
    return unit and (not setup.costs("main")[column] or parent.basis[at] in setup.artificials or parent.rhs(at) < 0)


def _skip(number: int, count: int, work: JudgedWork) -> Mistake:
    missing = work.notation.count(count)
    text = f"Every step was asked for, but at least {missing} before this one {'is' if count == 1 else 'are'} left out."
    return Mistake(number, "skipped", text)
