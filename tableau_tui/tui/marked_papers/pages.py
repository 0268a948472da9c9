"""What the screen of marked papers says: the rows of its list, and the page beside them."""

import shlex
from collections.abc import Mapping
from pathlib import Path

from tableau_tui.assignments.grading.marked_class import MarkedClass, needs_a_person
from tableau_tui.assignments.grading.results import PaperStatus, StudentResult
from tableau_tui.document.blocks import Block, Document, Formulas, Heading, Paragraph, Role
from tableau_tui.errors import InputError
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.tui.dialogs.viewer import error_blocks

_MOST_LINES = 300
_STATUS: Mapping[PaperStatus, str] = {
    "marked": "marked",
    "missing": "missing",
    "doubled": "doubled",
    "needs-a-person": "not marked",
    "other-variant": "other variant",
}


def name_of(result: StudentResult) -> str:
    return " ".join((result.student.name or result.student.id).split())


def student_row(marked: MarkedClass, result: StudentResult) -> tuple[TextLine, TextLine]:
    """The name, and at the other end the status and the score. An override follows the marker's own score."""
    waits = needs_a_person(result)
    own = "-" if result.marker_score is None else marked.in_points(result.marker_score)
    name = [("! " * waits, Role.BAD), (name_of(result), Role.PLAIN)]
    if result.override is not None:
        return name, [(f"{own} → ", Role.QUIET), (f"{marked.in_points(result.override):>3}", Role.NOTE)]
    status = (_STATUS[result.status], Role.BAD if waits else Role.QUIET)
    return name, [status, *[(f" {own:>3}", Role.PLAIN)] * (result.marker_score is not None)]


def markers_score(marked: MarkedClass, result: StudentResult) -> str:
    if result.marker_score is None:
        return f"The marker gave no score ({_STATUS[result.status]})."
    return f"The marker gave {marked.in_points(result.marker_score)} out of {marked.in_points(1)}."


def student_page(marked: MarkedClass, result: StudentResult) -> Document:
    """What only the instructor is told, the student's own feedback, and then a paper that was not marked."""
    blocks: list[Block] = []
    if result.override is not None:
        lead = f"Override: {marked.in_points(result.override)} out of {marked.in_points(1)}."
        blocks.append(Paragraph(markers_score(marked, result), lead, Role.NOTE))
    if needs_a_person(result):
        why = "The paper has changed since you scored it. " * result.changed_since_override
        blocks.append(Paragraph(f"{why}Press enter to give it a score.", "Needs a person.", Role.BAD))
    if result.note:
        blocks.append(Paragraph(result.note))
    if result.override is not None and result.status != "marked":
        blocks.append(Paragraph(result.comment))
    if result.files:
        blocks.append(Paragraph(", ".join(result.files), "Handed in:", Role.QUIET))
    try:
        blocks += marked.feedback(result)
    except InputError as error:
        blocks += error_page(error)
    if result.status != "marked" and (lines := marked.paper_text(result).expandtabs().splitlines()):
        blocks += [Heading("The paper as it was read", 3), Formulas([("", (line,)) for line in lines[:_MOST_LINES]])]
        if len(lines) > _MOST_LINES:
            blocks.append(Paragraph("Open the student's file for the rest.", role=Role.QUIET))
    return blocks


def not_marked_page(folder: Path) -> Document:
    return [
        Heading("No papers have been marked yet"),
        Paragraph("Mark them with this command, and then open this folder again."),
        Paragraph(f"tableau-tui check {shlex.quote(str(folder))} PAPERS", role=Role.NOTE),
        Paragraph("PAPERS is the zip from your course site, a folder of papers, or the files themselves."),
    ]


def error_page(error: InputError) -> Document:
    """An error with its file, since an assignment has several."""
    source = error.notice.place.source
    return [*[Paragraph(source, role=Role.QUIET)] * bool(source), *error_blocks(error)]
