"""A class's results as they are reviewed, apart from any screen."""

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from tableau_tui.assignments.assignment import load_assignment
from tableau_tui.assignments.class_lists.gradebook import write_gradebook
from tableau_tui.assignments.grading import stored
from tableau_tui.assignments.grading.feedback import feedback_page
from tableau_tui.assignments.grading.one_paper import NO_PAPER, marked_work
from tableau_tui.assignments.grading.results import StudentResult
from tableau_tui.assignments.grading.scores import in_points
from tableau_tui.document.blocks import Document


def needs_a_person(result: StudentResult) -> bool:
    """Whether a paper is in doubt, and the instructor has not scored it as it now stands."""
    if result.override is not None:
        return result.changed_since_override
    return result.status not in ("marked", "missing")


class MarkedClass:
    """Every method that reads or writes the folder raises InputError."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.points = folder, stored.load_points(folder)
        self.results: Sequence[StudentResult] = ()
        """In the roster's order. There are none until the papers have been marked."""
        self.reload()

    def reload(self) -> None:
        """Read the folder, where the papers may have been marked again or the rubric edited."""
        assignment, records = load_assignment(self.folder), stored.load_records(self.folder)
        self.results = stored.results_of(assignment, records, stored.load_overrides(self.folder)) if records else []
        self.assignment, self._records, self._work = assignment, records, dict[str, Document]()

    def in_points(self, share: Fraction | int) -> str:
        return in_points(Fraction(share), self.points)

    def feedback(self, result: StudentResult) -> Document:
        """The student's page, on the scale that is shown."""
        student_id = result.student.id
        record = self._records.get(student_id, NO_PAPER)
        if student_id not in self._work:
            self._work[student_id] = marked_work(self.assignment, student_id, record)
        return feedback_page(self.assignment, result, record, self._work[student_id], self.points)

    def paper_text(self, result: StudentResult) -> str:
        """The paper as it was read. It is empty for one that holds no text, such as a photo."""
        return self._records.get(result.student.id, NO_PAPER).text

    def override(self, student_id: str, score: Fraction | None) -> None:
        stored.set_override(self.folder, student_id, score)
        self.reload()

    def gradebook(self) -> str:
        self.reload()
        return write_gradebook(self.assignment.roster, self.results, self.assignment.title, self.points)
