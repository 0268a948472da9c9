"""The page that a student gets back. It names no other student and no file."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from tableau_tui.assignments.assignment import Assignment
from tableau_tui.assignments.grading.results import SET_BY_INSTRUCTOR, PaperRecord, StudentResult
from tableau_tui.assignments.grading.scores import in_points, worth_of_parts
from tableau_tui.document.blocks import Block, Cell, Document, Heading, Math, Paragraph, Role, Table, plain_table
from tableau_tui.lessons.catalog import catalog
from tableau_tui.present.notation import listing

USUAL_POINTS = Fraction(100)


def feedback_page(
    assignment: Assignment, result: StudentResult, record: PaperRecord, work: Document, points: Fraction
) -> list[Block]:
    """The score by part, each lost mark with its reason, the question and the marked work, as one section."""
    student = result.student
    blocks: list[Block] = [Heading(f"{assignment.title}: {student.name or student.id}", 1), _score(result, points)]
    if result.status == "marked":
        blocks += [_by_part(assignment, result, record, points), *_reasons(result, points)]
    elif result.override is None:
        blocks.append(Paragraph(result.comment))
    blocks += [Heading("Your question", 3), *map(_within_section, assignment.question(student.id).sheet())]
    if work and result.status == "marked":
        blocks += [Heading("Your work", 3), *map(_within_section, work)]
    return blocks


def _within_section(block: Block) -> Block:
    return replace(block, level=4, tableau=None) if isinstance(block, Heading) else block


def _score(result: StudentResult, points: Fraction) -> Paragraph:
    if result.score is None:
        return Paragraph("", "No score yet.", Role.NOTE)
    text = ""
    if result.override is not None:
        text = SET_BY_INSTRUCTOR
        text += " It replaces the total below." * (result.status == "marked")
    lead = f"Score: {in_points(result.score, points)} out of {in_points(Fraction(1), points)}."
    return Paragraph(text, lead, Role.GOOD if result.score == 1 else Role.NOTE)


def _by_part(assignment: Assignment, result: StudentResult, record: PaperRecord, points: Fraction) -> Table:
    def row(name: str, *shares: Fraction) -> list[Cell]:
        return [Cell((name,)), *(Cell((Math(in_points(share, points)),)) for share in shares)]

    rows = [[Cell((head,), Role.HEADER) for head in ("part", "points", "out of")]]
    for part, worth in worth_of_parts(record.parts, assignment.rubric.weights).items():
        rows.append(row(part, worth - sum(m.lost for m in result.lost_marks if m.deduction.part == part), worth))
    rows.append(row("total", result.marker_score or Fraction(0), Fraction(1)))
    return plain_table(rows, "lrr", [1, len(rows) - 1])


def _reasons(result: StudentResult, points: Fraction) -> Iterator[Block]:
    if not result.lost_marks:
        return
    yield Heading("Where marks were lost", 3)
    for mark in result.lost_marks:
        cost = f"{in_points(mark.lost, points)} lost" if mark.lost else "nothing more lost"
        yield Paragraph(mark.deduction.reason, f"{mark.deduction.part.capitalize()}, {cost}.", Role.BAD)
    names = dict.fromkeys(mark.deduction.lesson for mark in result.lost_marks)
    if lessons := [f'"{catalog()[name].title}" ({name})' for name in names if name in catalog()]:
        yield Paragraph(
            f"To go over this in tableau-tui, open the lesson{'s' * (len(lessons) > 1)} {listing(lessons)}."
        )
