"""What is said of a slip: the cell, the cause where the numbers show one, and the sum that makes the right value."""

from tableau_tui.document.prose import InlineMath, joined, say
from tableau_tui.formats.grids.values import NOUGHT, Value, finite, leading
from tableau_tui.formats.numbers import quoted
from tableau_tui.marking.findings import Mistake
from tableau_tui.marking.judge.slips import Cause, JudgedRow, Slip
from tableau_tui.marking.judge.step import JudgedStep
from tableau_tui.marking.written_tableau import scaled, written
from tableau_tui.present.notation import bracketed, listing, verb

KEEP_AS_TEXT = "Format the cells as text before typing fractions."
_CAUSES = {
    Cause.NEGATED: "Every sign in this row is the wrong way round.",
    Cause.SCALED: "Every number in this row is {amount} times what it should be.",
    Cause.PART_DIVIDED: "The pivot row was divided only in part: all of it, the {rhs} too, is divided by {amount}.",
    Cause.RHS_FORGOTTEN: "The {rhs} was forgotten: it is the same as before, but the pivot changes it too.",
    Cause.ROW_FORGOTTEN: "{row} was forgotten: it is the same as before the pivot.",
}


def row_name(step: JudgedStep, line: JudgedRow) -> str:
    if label := step.on_paper(line).label:
        return InlineMath(label)
    if line.equation is not None:
        return step.notation.basic(step.right, line.equation)
    if line.form == "zj":
        return InlineMath("Zj")
    if line.form == "raw" and not line.check.cells[-1]:
        return InlineMath("Cj")
    own = step.notation.setup.form.problem.objective_name or "z"
    return InlineMath(own if line.matched and line.matched.meant.purpose == "main" else "w")


def mistake_of(slip: Slip, step: JudgedStep, number: int) -> Mistake:
    notation, line = step.notation, slip.line
    order = [slot % len(notation.names) for slot in step.given.layout.slots if slot >= -1]
    column = min(slip.columns, key=order.index)
    cell = line.check.cells[column]
    assert cell
    row, name = row_name(step, line), notation.names[column]
    found, expected = found_text(step, line, column), notation.number(line.check.right[column], column)
    what = f"the {notation.rhs}" if notation.is_rhs(column) else say("the {} of {}", notation.entry, name)
    shown = found if cell.legible and not cell.date else quoted(found)
    sentences: list[str] = [say("In the {} row, {} is {} but should be {}.", row, what, shown, expected)]
    if cell.date:
        sentences.append(f"That is a date, which a spreadsheet makes of a fraction. {KEEP_AS_TEXT}")
    sentences += [_cause(slip, step, column), _sum(step, line, column) if slip.cause is not Cause.UNPRICED else ""]
    if slip.more:
        others = [row_name(step, other.line) for other in slip.more]
        sentences.append(say("The same happened in the {}.", verb(others, "row", "rows")))
    elif slip.cause is Cause.UNKNOWN and len(slip.columns) > 2:
        sentences.append(f"{len(slip.columns) - 1} more cells of this row are wrong, so work the row again.")
    return Mistake(number, "cell", joined(" ", filter(None, sentences)), row, name, found, expected)


def found_text(step: JudgedStep, line: JudgedRow, column: int) -> str:
    cell = line.check.cells[column]
    if not cell:
        return ""
    if cell.date or not cell.legible:
        return cell.text
    as_typed = cell.step and not step.notation.dictionary
    return InlineMath(cell.text) if as_typed else step.notation.number(cell.value, column)


def _times(factor: Value) -> str:
    size = -factor if leading(factor) < 0 else factor
    return "the new pivot row" if size == 1 else say("${}$ times the new pivot row", bracketed(written(size)))


def _cause(slip: Slip, step: JudgedStep, column: int) -> str:
    notation, line, cause = step.notation, slip.line, slip.cause
    factor = line.before[line.column] if line.before and line.column is not None else NOUGHT
    done, due = ("added", "subtracted") if leading(factor) > 0 else ("subtracted", "added")
    entering = notation.names[line.column] if line.column is not None else ""
    if cause is Cause.SIGN:
        return _wrong_sign(slip, step, column)
    if cause is Cause.ADDED and notation.dictionary:
        return say("The expression for {} went into this row with the wrong sign.", entering)
    if cause is Cause.ADDED:
        return say("The row operation has the wrong sign: {} was {} instead of {}.", _times(factor), done, due)
    if cause is Cause.UNDIVIDED:
        old = say("The equation of {}", entering) if notation.dictionary else "The pivot row"
        return say("{} was used before it was divided by {}.", old, written(line.pivot))
    if cause is Cause.MULTIPLE:
        taken, needed = (notation.number(value, line.column or 0) for value in (slip.amount, factor))
        return say("The pivot row was multiplied by {} for this row, where the multiplier is {}.", taken, needed)
    if cause is Cause.UNPRICED:
        basics = verb([notation.names[at] for at in slip.columns if at in step.right.basis], "does", "do")
        text = say("The objective row is not priced out: a basic variable must have 0 there, and {} not.", basics)
        return text + " Use each one's own row to clear it before choosing a pivot."
    row = "The objective row" if line.matched else "This row"
    return say(_CAUSES.get(cause, ""), amount=written(slip.amount), rhs=notation.rhs, row=row)


def _wrong_sign(slip: Slip, step: JudgedStep, column: int) -> str:
    notation, setup = step.notation, step.notation.setup
    text = "The size is right, but the sign is wrong"
    if others := [notation.names[at] for at in slip.columns if at != column]:
        return say("{}, and so it is under {}.", text, listing(others))
    own_slack = column not in setup.artificials and setup.equation_of.get(column, -1) == slip.line.equation
    if own_slack and step.given.first and not step.pivots:
        return f"{text}: a slack is added to the smaller side of its inequality, or subtracted from the larger."
    return f"{text}."


def _factor(value: Value) -> str:
    text = written(value)
    return text if text.isalnum() else bracketed(text)


def _first(value: Value) -> str:
    text = written(value)
    return f"({text})" if " " in text else text


def _sum(step: JudgedStep, line: JudgedRow, column: int) -> str:
    """The one sum that makes the right value, or nothing if no short one does."""
    notation, right, scale = step.notation, line.check.right[column], line.check.scale

    def shown(value: Value) -> Value:
        return notation.shown(value, column)

    def finished(lead: str, text: str) -> str:
        text = text if scale == 1 else f"{f'({text})' if ' ' in text else text} × {_factor(scale)}"
        return say("{}{}: ${} = {}$.", lead, ", at the scale of your row" * (scale != 1), text, written(shown(right)))

    sums = next((each for each in step.lines if each.form == "zj"), None)
    if sums and sums.matched and line.form == "priced":
        cost, total = sums.matched.meant.costs[column], sums.check.own[column]
        if cost - total == right:
            return finished(say("Take this column's $Zj$ from its $Cj$"), f"{_first(cost)} - {_factor(total)}")
        if total - cost == right:
            return finished(say("Take this column's $Cj$ from its $Zj$"), f"{_first(total)} - {_factor(cost)}")
    if line.before and line.column is not None:
        old, factor, entering = line.before[column], line.before[line.column], notation.names[line.column]
        if line.equation is not None and not line.pivot_rows and old / finite(factor) * scale == right:
            return finished("Divide the old value by the pivot", f"{_factor(shown(old))} ÷ {_factor(factor)}")
        for pivot_row in line.pivot_rows:
            if (old - factor * finite(pivot_row[column])) * scale != right:
                continue
            if not factor:
                return say("This row has 0 for {}, so the pivot does not change it.", entering)
            if notation.dictionary:
                text = f"{_first(shown(old))} + {_factor(-factor)} × {_factor(shown(pivot_row[column]))}"
                return finished(say("Put in the new expression for {}", entering), text)
            move, sign, size = ("subtract", "-", factor) if leading(factor) > 0 else ("add", "+", -factor)
            lead = say("This row had {} under {}, so {} {}", written(factor), entering, move, _times(factor))
            return finished(lead, f"{_first(old)} {sign} {_factor(size)} × {_factor(pivot_row[column])}")
    if line is sums and not any(line.check.right):
        return say("Every basic variable has a cost of 0, so every $Zj$ is 0.")
    if line.matched and not line.matched.meant.carried and (text := _pricing(step, line, column)):
        return finished("Work it out from the costs of the basic variables and this column", text)
    if step.pivots or (line.matched and line.matched.meant.carried):
        return ""
    if abs(scale) != 1:
        source = "the problem's value" if step.given.first else "the old value"
        return finished(f"Take {source}", _first(shown(right / scale)))
    if step.given.first:
        return "It comes straight from the problem."
    return "No pivot was made, so it stays as it was." if scale == 1 else ""


def _pricing(step: JudgedStep, line: JudgedRow, column: int) -> str:
    """The sum over the basic variables' costs that makes an objective row's cell, or nothing."""
    assert line.matched
    meant, notation = line.matched.meant, step.notation
    flip = line.matched.value_negated if notation.is_rhs(column) else notation.dictionary
    costs = scaled(meant.costs, -1 if flip else 1)
    for tableau in (step.right, step.own):
        terms = [
            (costs[basic], finite(row[column]) / finite(row[basic]))
            for row, basic in zip(tableau.rows, tableau.basis, strict=True)
            if basic is not None and costs[basic] and row[basic]
        ]
        total: Value = sum((cost * entry for cost, entry in terms), NOUGHT)
        text = " + ".join(f"{_factor(cost)} × {_factor(entry)}" for cost, entry in terms)
        if meant.form != "zj":
            total, text = costs[column] - total, f"{_first(costs[column])} - ({text})"
        if terms and total * line.check.scale == notation.shown(line.check.right[column], column):
            return text
    return ""
