"""Writes a class's scores as the CSV file that its course site imports."""

import csv
import html
import io
import re
from collections.abc import Sequence
from fractions import Fraction

from tableau_tui.assignments.class_lists.columns import column_for, role
from tableau_tui.assignments.class_lists.students import Roster
from tableau_tui.assignments.grading.results import SET_BY_INSTRUCTOR, StudentResult
from tableau_tui.assignments.grading.scores import in_points
from tableau_tui.errors import printable

_CANVAS_COLUMNS = (
    "student", "lastname", "firstname", "id", "sis user id", "sis login id", "integration id", "root account", "section"
)  # fmt: skip
"""Canvas finds these by their order."""


def write_gradebook(roster: Roster, results: Sequence[StudentResult], title: str, points: Fraction | float) -> str:
    """One row for each student, with the columns that identify them and a score out of `points`, to two decimals."""
    scale = Fraction(str(points))
    headings = list(dict.fromkeys(heading for student in roster.students for heading in student.fields))
    if roster.id_column not in headings:
        headings.insert(0, roster.id_column)
    if roster.site == "canvas":
        given = {"section": "Section"} | {heading.casefold(): heading for heading in headings}
        headings = [given[heading] for heading in _CANVAS_COLUMNS if heading in given]
    # Canvas would take any further column for another assignment.
    added = {title: "score"}
    if roster.site == "moodle" and column_for("participant", headings):
        added = {"Grade": "score", "Maximum Grade": "points", "Last modified (grade)": "", "Feedback comments": "html"}
    elif roster.site != "canvas":
        if role(title) or title in (*headings, "Status", "Comment"):
            added = {f"{title} (score)": "score"}
        added |= {"Status": "status", "Comment": "comment"}
    rows = [[*headings, *added]]
    if roster.site == "canvas":
        rows.append(["Points Possible", *[""] * (len(headings) - 1), in_points(Fraction(1), scale)])
    by_id = {result.student.id: result for result in results}
    for student in roster.students:
        fields = {**student.fields, roster.id_column: student.id}
        cells = {"points": in_points(Fraction(1), scale)}
        if result := by_id.get(student.id):
            # A site shows the comment to the student, and the marker's would contradict an override.
            comment = result.comment if result.override is None else SET_BY_INSTRUCTOR
            cells |= {"status": result.status, "comment": comment, "html": html.escape(comment, False)}
            if result.score is not None:
                cells["score"] = in_points(result.score, scale)
        rows.append(
            [*(fields.get(heading, "") for heading in headings), *(cells.get(key, "") for key in added.values())]
        )
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([map(_inert, row) for row in rows])
    return out.getvalue()


def _inert(text: str) -> str:
    """The text, with an apostrophe before what a spreadsheet would run, even one that splits cells at semicolons."""
    text = " ".join(printable(text).split())
    return text if re.fullmatch(r"[+-]?\d*", text) else re.sub(r'(^|; ?)(?="*[=+\-@])', r"\1'", text)
