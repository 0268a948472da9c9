"""An objective row whose signs are the wrong way round, so that its tableau looks optimal.

Books differ in these signs, so the numbers alone would also fit a student of the other custom who stops early.
"""

from dataclasses import replace

from tableau_tui.formats.grids.values import leading
from tableau_tui.marking.judge.objective_rows import hinted_sign
from tableau_tui.marking.judge.pivot_legality import gain, improving
from tableau_tui.marking.judge.row_comparison import check_at
from tableau_tui.marking.judge.slips import JudgedRow, explained
from tableau_tui.marking.judge.step import JudgedStep
from tableau_tui.marking.layout.columns import names_objective
from tableau_tui.marking.written_tableau import scaled


def as_sign_slip(step: JudgedStep, *, concluded: bool) -> JudgedStep | None:
    """The last step with its objective row read in the other signs, if it looks optimal so and that seems meant.

    `concluded` says that the student states an answer, and so takes the work for finished.
    """
    setup, objective = step.notation.setup, step.own.objective("main")
    lines = [line for line in step.lines if line.matched and line.form == "priced"]
    if not objective or len(lines) != 1 or step.own.negative or not improving(step.own, objective, setup):
        return None
    line, matched = lines[0], lines[0].matched
    if not matched or step.parent.objective("main") or matched.value_negated or matched.unpriced:
        return None
    if any(leading(gain(objective, at, setup)) < 0 for at in range(len(setup.form.columns))):
        return None
    meant_sign = _meant_sign(step, line)
    if meant_sign == objective.sign or not (meant_sign or concluded):
        return None
    right = matched.meant.objective
    turned = replace(right, sign=-right.sign, row=scaled(right.row, -1))
    check = check_at(line.check.cells, turned.row, line.check.scale)
    meant = replace(matched.meant, objective=turned, costs=scaled(matched.meant.costs, -1))
    new, slips = explained(replace(line, check=check, before=None, matched=replace(matched, meant=meant, check=check)))
    return replace(
        step,
        lines=[new if each is line else each for each in step.lines],
        slips=[*(slip for slip in step.slips if slip.line.place != line.place), *slips],
    )


def _meant_sign(step: JudgedStep, line: JudgedRow) -> int:
    """The sign that the layout speaks for, or 0. A maximum's last row, if named as its objective, is `z - cx = 0`."""
    row, setup = step.on_paper(line), step.notation.setup
    if -1 in row.zs or any(title.startswith("-") for title in step.given.layout.titles):
        return 0
    if hinted := hinted_sign(row, step.given.negated, step.notation.reading):
        return hinted if setup.direction("main") > 0 or not row.zs else 0
    before = [each.row.cells[0].value for each in step.given.rows if step.given.layout.lead == 1]
    if before == [int(at == line.place) for at in range(len(step.given.rows))] and setup.direction("main") > 0:
        return -1  # The column on the left is a z column without a title.
    equation = step.notation.dictionary or line.place == len(step.given.rows) - 1
    named = names_objective(row.label, setup) and row.label.lower() != "c"
    return -1 if equation and named and setup.direction("main") > 0 else 0
