"""The report on a judged paper: its mistakes, how it was read, its tableaux and any remarks."""

from collections.abc import Iterator, Sequence

from tableau_tui.document.prose import InlineMath, joined, say
from tableau_tui.formats.grids.blocks import Grid
from tableau_tui.formats.numbers import quoted
from tableau_tui.marking.findings import MarkedTableau, Mistake, Report
from tableau_tui.marking.judge.all_steps import JudgedWork
from tableau_tui.marking.judge.slips import JudgedRow
from tableau_tui.marking.judge.step import JudgedStep
from tableau_tui.marking.layout.columns import OBJECTIVE, RHS
from tableau_tui.marking.report.account import Account
from tableau_tui.marking.report.extent import extent_of
from tableau_tui.marking.report.slip_messages import KEEP_AS_TEXT, found_text, mistake_of, row_name
from tableau_tui.marking.written_tableau import has_m
from tableau_tui.present.notation import counted, listing, verb

_ORDER = ("skipped", "entering", "leaving", "cell", "label", "ratio", "unfinished", "answer")
_DATE = "In {where}, a spreadsheet turned the fraction {exact} into the date {typed}{more}. It is taken as right. "
_ROUNDED = "In {where}, {typed} is accepted as {exact} rounded{more}. "
_SAFER = "Fractions are safer, since rounding errors grow with each pivot."


def mistakes_of(work: JudgedWork) -> list[Mistake]:
    found = []
    for number, step in enumerate(work.steps, 1):
        if step.fault:
            found.append(Mistake(number, step.fault.kind, step.fault.message))
        found += [mistake_of(slip, step, number) for slip in step.slips]
    if work.ending and not work.ending.finished:
        found.append(Mistake(len(work.steps), "unfinished", work.ending.text))
    return found


def report_of(work: JudgedWork, source: str, scraps: Sequence[Grid], restated: str, account: Account) -> Report:
    mistakes = sorted([*mistakes_of(work), *account.mistakes], key=lambda each: (each.tableau, _ORDER.index(each.kind)))
    pages = [_marked_tableau(step) for step in work.steps]
    remarks = [restated] * bool(restated) + list(_remarks(work))
    if lines := [str(grid.rows[0].line) for grid in scraps if len(grid.rows) > 1]:
        where = f"line{'s' * (len(lines) > 1)} {listing(lines)}"
        remarks.append(f"The numbers at {where} are not a whole {work.notation.noun}, and were not marked.")
    ending = work.ending.text if work.ending and not mistakes else ""
    record = account.checked, account.skipped, account.not_checked, extent_of(work, bool(lines))
    return Report(source, work.notation.noun, reading_of(work), pages, mistakes, remarks, ending, *record)


def reading_of(work: JudgedWork) -> str:
    """The sentences that tell the student how the paper was read."""
    notation, first = work.notation, work.steps[0]
    reading, count = notation.reading, len(work.steps)
    setup, slots = reading.setup, reading.layout.slots
    sentences = [f"{notation.count(count)}."]
    if not notation.dictionary:
        others = {OBJECTIVE: say("a $z$ column"), RHS: "the right-hand side"}
        names = [others.get(slot) or notation.names[slot] for slot in slots]
        for at in reversed(range(len(slots) - 2)):
            if slots[at] == slots[at + 1] == OBJECTIVE:
                names[at : at + 2] = ["two objectives' own columns"]
        sentences.append(say("The columns are {} and {}.", joined(", ", names[:-1]), names[-1]))
    slacks = range(len(setup.form.structural), len(setup.form.columns))
    for kind, columns in (("slack", slacks), ("artificial", setup.artificials)):
        if columns and setup.auxiliary and kind == "artificial":
            sentences.append(say("{} is the auxiliary variable.", notation.names[columns[0]]))
        elif columns:
            labels = [setup.form.equations[setup.equation_of[at]].label for at in columns]
            places = [InlineMath(label.replace("_hi", " (as <=)").replace("_lo", " (as >=)")) for label in labels]
            names = [notation.names[at] for at in columns]
            subject = verb(names, f"is the {kind} of constraint", f"are the {kind}s of constraints")
            sentences.append(say("{} {}.", subject, listing(places)))
    line = max((line.matched for line in first.lines if line.matched), key=lambda line: line.meant.form == "priced")
    objective = line.meant.objective
    rises = (objective.sign * setup.direction(objective.purpose) > 0) != notation.dictionary
    place = {0: "first", len(first.given.rows) - 1: "last"}.get(line.place, f"row {line.place + 1}")
    method = "" if objective.purpose == "main" else " of Phase I"
    method += " (Big-M)" * has_m(objective.row)
    method += say(" (Big-M, with $M = {}$)", reading.big) * bool(reading.big)
    text = "The objective row{} is {}, and a {} {} in it improves the objective."
    sentences.append(say(text, method, place, "positive" if rises else "negative", notation.entry))
    if any(step.given.layout.lead for step in work.steps):
        sentences.append("The numbers to the left of these columns are not checked.")
    if reading.value_negated:
        sentences.append("Its value has the opposite sign to the one that row operations give, as in some books.")
    return joined(" ", sentences)


def _heading(step: JudgedStep) -> str:
    notation, parent = step.notation, step.parent
    entered = [
        notation.names[column] for column in step.right.basis if column is not None and column not in parent.basis
    ]
    left = [notation.names[column] for column in parent.basis if column is not None and column not in step.right.basis]
    phase = "Phase II" if parent.objectives and step.own.objective("main") and not parent.objective("main") else ""
    if step.resumes:
        phase = f"back to {notation.noun} {step.resumes}"
    if not entered or (step.given.first and not left):
        return "the start" if step.given.first else phase or "the same basis"
    move = listing(entered) + " in" + say(", {} out", listing(left)) * bool(left)
    return move + ", from the start" if step.given.first else f"{phase}, " + move if phase else move


def _marked_tableau(step: JudgedStep) -> MarkedTableau:
    notation, layout = step.notation, step.given.layout
    size = len(notation.names)
    columns = [slot % size for slot in layout.slots if slot != OBJECTIVE]
    slips = [each for slip in step.slips for each in slip.each_row]
    if notation.dictionary:
        wrong = {column for slip in slips for column in slip.columns}
        used = {at for line in step.lines for at, cell in enumerate(line.check.cells) if cell and cell.text}
        columns = [size - 1, *(at for at in columns[:-1] if at in used | wrong)]

    def text(line: JudgedRow, column: int) -> str:
        return found_text(step, line, column) if (cell := line.check.cells[column]) and cell.text else ""

    rows = {line.place: at for at, line in enumerate(step.lines)}
    return MarkedTableau(
        [notation.names[column] for column in columns],
        [row_name(step, line) for line in step.lines],
        [[text(line, column) for column in columns] for line in step.lines],
        [at for at, line in enumerate(step.lines) if line.matched],
        columns.index(size - 1),
        _heading(step),
        {
            (rows[slip.line.place], columns.index(column)): notation.number(slip.line.check.right[column], column)
            for slip in slips
            for column in slip.columns
        },
    )


def _remarks(work: JudgedWork) -> Iterator[str]:
    notation = work.notation
    inexact = [
        (number, cell, line.check.own[column], column)
        for number, step in enumerate(work.steps, 1)
        for line in step.lines
        for column in line.check.inexact
        if (cell := line.check.cells[column])
    ]
    for dates in (False, True):
        if found := [each for each in inexact if (each[1].date or each[2] in each[1].as_date) == dates]:
            number, cell, value, column = found[0]
            more = f" (and {counted(len(found) - 1, 'more cell')} likewise)" * (len(found) > 1)
            text = _DATE + KEEP_AS_TEXT if dates else _ROUNDED + _SAFER
            typed = quoted(cell.text) if dates else InlineMath(cell.text)
            yield say(
                text, where=f"{notation.noun} {number}", exact=notation.number(value, column), typed=typed, more=more
            )
