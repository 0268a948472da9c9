"""The report on a model or a dual as a Document, and many as a mark sheet."""

from collections.abc import Sequence

from tableau_tui.document.blocks import Block, Cell, Heading, Math, Paragraph, Role
from tableau_tui.document.prose import joined, sentences
from tableau_tui.errors import InputError
from tableau_tui.marking.models.findings import ModelMistake, ModelReport
from tableau_tui.marking.report.mark_sheet import sheet_of_marks
from tableau_tui.present.notation import counted
from tableau_tui.present.views.problem import not_read_blocks, problem_formulas


def _where(mistake: ModelMistake) -> str:
    what = {"rhs": "right-hand side", "sign": "sign condition"}.get(mistake.kind, mistake.kind.replace("_", " "))
    return f"line {mistake.line}: {what}" if mistake.line else what


def model_document(report: ModelReport) -> list[Block]:
    """The verdict, the reader's warnings, each mistake, and how the text was read."""
    if report.correct:
        blocks: list[Block] = [Paragraph(f"Your {report.kind} is equivalent to the right one.", "Correct.", Role.GOOD)]
    else:
        lead = f"{counted(len(report.mistakes), 'mistake')}."
        blocks = [Paragraph(f"Your {report.kind} differs from the right one.", lead, Role.BAD)]
    for each in report.warnings:
        lead = f"Warning, line {each.place.line}:" if each.place.line else "Warning:"
        blocks.append(Paragraph(sentences(f"{each.cause}.", each.hint), lead, Role.NOTE))
    blocks += [Paragraph(each.message, f"{_where(each).capitalize()}.", Role.BAD) for each in report.mistakes]
    blocks += [Paragraph(remark, "Remark.", Role.NOTE) for remark in report.remarks]
    blocks += [Heading(f"Your {report.kind}, as it was read"), problem_formulas(report.problem)]
    if report.matches:
        blocks.append(Paragraph(joined("; ", report.matches) + ".", "Variables:", Role.QUIET))
    return blocks + not_read_blocks(report.not_read)


def model_sheet(results: Sequence[tuple[str, ModelReport | InputError]], *, in_full: bool) -> list[Block]:
    """A row for each file. `in_full` adds the first mistake's message and the remarks, for a spreadsheet."""
    return sheet_of_marks(results, _cells, in_full=in_full)


def _cells(result: ModelReport) -> list[Cell]:
    verdict = ("correct" if result.correct else "mistakes") + ", read with a warning" * bool(result.warnings)
    first = [Cell((text,)) for each in result.mistakes[:1] for text in (_where(each), each.message)]
    remarks = sentences(*result.remarks, *(f"Warning: {each.cause}." for each in result.warnings))
    return [Cell((verdict,)), Cell((Math(len(result.mistakes)),)), *(first or [Cell(), Cell()]), Cell((remarks,))]
