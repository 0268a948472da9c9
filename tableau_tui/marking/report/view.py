"""A report as a Document, and many as a mark sheet."""

import re
from collections.abc import Sequence
from dataclasses import replace
from textwrap import shorten

from tableau_tui.document.blocks import Block, Cell, Heading, Math, Name, Paragraph, Role, Table, plain_table
from tableau_tui.document.prose import say, sentences
from tableau_tui.errors import InputError
from tableau_tui.marking.findings import MarkedTableau, Report, UncheckedText
from tableau_tui.marking.report.mark_sheet import sheet_of_marks
from tableau_tui.present.notation import counted, listing

_LEADS = {
    "cell": "Slip.",
    "entering": "Entering variable.",
    "leaving": "Leaving variable.",
    "unfinished": "Not finished.",
    "answer": "Answer.",
    "label": "Row label.",
    "ratio": "Ratio.",
    "skipped": "Left out.",
}
_KINDS = {
    "entering": "entering variable",
    "leaving": "leaving variable",
    "unfinished": "stops early",
    "answer": "stated answer",
    "label": "row label",
    "ratio": "ratio",
    "skipped": "step left out",
}
_MOST_LISTED = 8


def report_document(report: Report) -> list[Block]:
    """The verdict, how the work was read, and each tableau with what is wrong in it."""
    blocks: list[Block] = [_verdict(report), Paragraph(report.reading, "Read as:", Role.QUIET)]
    blocks += [Paragraph(remark, "Remark.", Role.NOTE) for remark in report.remarks]
    for number, marked in enumerate(report.tableaux, 1):
        blocks += [Heading(f"{report.noun.capitalize()} {number}: " + marked.heading), _table(marked)]
        mistakes = [mistake for mistake in report.mistakes if mistake.tableau == number]
        blocks += [Paragraph(mistake.message, _LEADS[mistake.kind], Role.BAD) for mistake in mistakes]
        if not mistakes and any(mistake.tableau < number for mistake in report.mistakes):
            blocks.append(Paragraph("This step follows from your own work above.", "Right.", Role.GOOD))
    if report.not_checked:
        blocks.append(Paragraph(_quoted(report.not_checked), "Not checked:", Role.QUIET))
    return blocks


def _quoted(texts: Sequence[UncheckedText]) -> str:
    """The texts with their lines. Of a long list, the later ones are named by their lines alone."""
    shown = [f'line {each.line}, "{shorten(each.text, 70, placeholder=" ...")}"' for each in texts[:_MOST_LISTED]]
    if rest := [str(line) for line in dict.fromkeys(each.line for each in texts[_MOST_LISTED:])]:
        shown.append(f"and line{'s' * (len(rest) > 1)} {', '.join(rest)}")
    return "; ".join(shown) + "." * (not shown[-1].endswith('."'))


def _limits(report: Report) -> list[str]:
    """What a reader of the verdict must know was left out of the work, or out of the marking."""
    limits = []
    if report.skipped:
        limits.append(f"The work skips {counted(report.skipped, 'pivot')}.")
    closing = [each for each in report.not_checked if each.may_be_answer]
    if doubtful := [each for each in closing if not report.checked.answer or re.search(r"\b[0-9]", each.text)]:
        lead = "Not all of the answer was checked" if report.checked.answer else "No final answer was checked"
        limits.append(f"{lead}. Compare this with the last {report.noun} yourself: {_quoted(doubtful)}")
    return limits


def _claims(report: Report) -> list[str]:
    """What is right in a paper with no mistake. It names only what was checked."""
    checked = report.checked
    parts = ["the row labels"] * bool(checked.labels) + ["the ratios"] * bool(checked.ratios)
    values = [name for name in checked.answer if name != "conclusion"]
    claims = [f"Every {report.noun} shown is right" if report.skipped else "Every step is right"]
    claims[0] += f", and so are {listing(parts)}." if parts else "."
    claims.append(report.ending)
    if values:
        claims.append(say("Your answer for {} agrees with it.", listing(values)))
    elif checked.answer:
        claims.append("Your conclusion agrees with it.")
    elif not any(each.may_be_answer for each in report.not_checked):
        claims.append("No final answer is stated under it.")
    return claims


def _verdict(report: Report) -> Paragraph:
    if report.correct:
        return Paragraph(sentences(*_claims(report), *_limits(report)), "Correct.", Role.GOOD)
    numbers = list(dict.fromkeys(mistake.tableau for mistake in report.mistakes))
    text = f"Look at {listing([f'{report.noun} {number}' for number in numbers])}."
    if numbers[0] < len(report.tableaux):
        text += " Each step is judged from your own numbers, so a slip counts only once."
    return Paragraph(sentences(text, *_limits(report)), f"{counted(len(report.mistakes), 'mistake')}.", Role.BAD)


def _table(marked: MarkedTableau) -> Table:
    def cell(row: int, column: int) -> Cell:
        text = marked.cells[row][column]
        if (right := marked.corrections.get((row, column))) is not None:
            return Cell((text or "0", Math(" → "), Math(right)), Role.BAD)
        return Cell((text,))

    rows = [[Cell(), *(Cell((Name(name),), Role.HEADER) for name in marked.columns)]]
    rows += [
        [Cell((Name(label),), Role.BASIC), *(cell(row, column) for column in range(len(marked.columns)))]
        for row, label in enumerate(marked.labels)
    ]
    objective = [row in marked.objective_rows for row in range(len(marked.labels))]
    ruled = [row + 1 for row in range(1, len(objective)) if objective[row] != objective[row - 1]]
    table = plain_table(rows, "l" + "r" * len(marked.columns), ruled)
    edges = {1, max(marked.value_column + 1, 2)}
    return replace(table, columns=[replace(column, ruled=at in edges) for at, column in enumerate(table.columns)])


def mark_sheet(results: Sequence[tuple[str, Report | InputError]], *, in_full: bool) -> list[Block]:
    """A row for each file. `in_full` adds the first mistake's message, for a spreadsheet."""
    return sheet_of_marks(results, _sheet_row, in_full=in_full)


def _sheet_row(result: Report) -> list[Cell]:
    count, remarks = Cell((Math(len(result.mistakes)),)), Cell((sentences(*result.remarks, *_limits(result)),))
    if result.correct:
        notes = [f"skips {counted(result.skipped, 'pivot')}"] * bool(result.skipped)
        notes += ["answer not checked"] * (
            not result.checked.answer and any(e.may_be_answer for e in result.not_checked)
        )
        return [Cell((", ".join(["correct", *notes]),), Role.GOOD), count, Cell(), Cell(), remarks]
    first = result.mistakes[0]
    where = _KINDS.get(first.kind) or say("row {}, column {}", first.row, first.column)
    return [
        Cell(("mistakes",)),
        count,
        Cell((f"{result.noun} {first.tableau}: ", where)),
        Cell((first.message,)),
        remarks,
    ]
