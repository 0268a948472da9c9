"""The labels of the rows, each held against the variable that is basic in the student's own row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from tableau_tui.document.prose import InlineMath, say, sentences
from tableau_tui.formats.grids.sums import NAME
from tableau_tui.marking.findings import Mistake
from tableau_tui.marking.judge.slips import JudgedRow
from tableau_tui.marking.judge.step import JudgedStep
from tableau_tui.marking.layout.columns import key

_VARIABLE = re.compile(r"[stuvwxy][0-9]*'?|a[0-9]+|r")
_SLACK = re.compile(r"[as][0-9]+")


@dataclass
class JudgedLabels:
    """The labels of a paper: what they name, how many were checked, and the wrong ones."""

    columns: dict[str, int]
    """The column of each name that the problem, the header or a label's first use gives."""
    checked: int = 0
    mistakes: list[Mistake] = field(default_factory=list)
    last: dict[int, int] = field(default_factory=dict)
    """For each wrongly labelled row of the last tableau, the column that it names and the column that is basic."""


def judge_labels(steps: Sequence[JudgedStep]) -> JudgedLabels:
    """Judge each label. One that is copied on from the tableau before is counted once."""
    notation = steps[0].notation
    columns = {key(name): at for at, name in enumerate(notation.setup.form.structural)}
    columns |= notation.reading.layout.by_title
    judged = JudgedLabels(columns)
    carried: set[tuple[str, int]] = set()
    for number, step in enumerate(() if notation.dictionary else steps, 1):
        following = steps[number] if number < len(steps) else None
        wrong: list[tuple[str, int]] = []
        judged.last = {}
        for at, line in step.equations.items():
            label, basic = _label(step, line), step.right.basis[at]
            name = key(label)
            if basic is None or not line.check.own[basic] or not (name in columns or _VARIABLE.fullmatch(name)):
                continue
            own_variable = basic < len(notation.setup.form.structural)
            if name not in columns and not (own_variable and _SLACK.fullmatch(name)):
                columns[name] = basic
            judged.checked += 1
            if not _may_label(columns.get(name), at, step, following):
                wrong.append((label, basic))
                judged.last |= {columns[name]: basic} if name in columns else {}
        if fresh := [each for each in wrong if each not in carried]:
            judged.mistakes.append(_mistake(number, fresh, step))
        carried = set(wrong)
    return judged


def _label(step: JudgedStep, line: JudgedRow) -> str:
    """The row's label: before it, in its right-hand side as `x1 = 4`, or after it."""
    row, value = step.on_paper(line), line.check.cells[-1]
    beside = row.row.after(step.given.layout.end)
    found = re.match(rf"({NAME}) *=", value.text if value else "") or re.match(rf"=? *({NAME}) *(?:=|$)", beside)
    return found[1] if found and not _VARIABLE.fullmatch(key(row.label)) and found[1] != "x" else row.label


def _may_label(column: int | None, at: int, step: JudgedStep, following: JudgedStep | None) -> bool:
    """Whether the column is the row's own, or may be called so while a pivot is made in stages."""
    if column is None or column == step.right.basis[at]:
        return column is not None
    if step.equations[at].check.own[column] and step.own.count_nonzero(column) == 1:
        basic = step.right.basis[at]
        # Of two equal columns, an objective row that is priced out shows which is basic.
        rows = [each.row for each in step.own.objectives]
        if step.given.first or basic is None or any(row[basic] or not row[column] for row in rows):
            return True
    if step.fault and column not in step.parent.basis and not step.parent.rows[at][column]:
        return True  # The label is what showed a pivot on 0.
    if not following or step.given.first:
        return False
    if not step.pivots:
        return column in following.own.basis and column not in step.own.basis
    return not step.own.has_unit_columns and column == step.parent.basis[at]


def _mistake(number: int, wrong: Sequence[tuple[str, int]], step: JudgedStep) -> Mistake:
    names = step.notation.names
    text = "The row labelled {} should be labelled {}."
    said = [say(text, InlineMath(label), names[basic]) for label, basic in wrong]
    why = "A row is named after its basic variable, whose column is 0 in every other row."
    label, basic = wrong[0]
    return Mistake(number, "label", sentences(*said, why), row=label, found=label, expected=names[basic])
