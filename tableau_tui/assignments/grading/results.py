"""The marked papers of a class."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from tableau_tui.assignments.class_lists.students import Student
from tableau_tui.assignments.questions.marks import Deduction, Part

PaperStatus = Literal["marked", "missing", "doubled", "needs-a-person", "other-variant"]
SET_BY_INSTRUCTOR = "Your instructor set this score."


@dataclass(frozen=True)
class PaperRecord:
    """What marking found for one student. It holds no score, so the rubric can change afterwards."""

    status: PaperStatus
    files: Sequence[str] = ()
    fingerprint: str = ""
    """A digest of the files' contents, which tells whether they have changed."""
    text: str = ""
    """The paper as it was read, from which the marked work can be made again."""
    parts: Sequence[Part] = ()
    deductions: Sequence[Deduction] = ()
    reason: str = ""
    """Why the paper was not marked. A student may read it, so it names no other student and no file."""
    note: str = ""
    """What only the instructor is told."""
    data: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Override:
    score: Fraction
    fingerprint: str
    """That of the paper which the instructor scored."""


@dataclass(frozen=True)
class LostMark:
    deduction: Deduction
    lost: Fraction
    """The share of the whole score that it cost."""


@dataclass(frozen=True)
class StudentResult:
    student: Student
    status: PaperStatus
    marker_score: Fraction | None
    """From 0 to 1. None where there is no paper, or it needs a person."""
    comment: str
    """One line: the reasons for the lost marks, or why there is no score."""
    files: Sequence[str] = ()
    override: Fraction | None = None
    """The instructor's own score, which wins."""
    changed_since_override: bool = False
    """Whether the paper is no longer the one that the instructor scored."""
    lost_marks: Sequence[LostMark] = ()
    note: str = ""
    """What only the instructor is told, such as whose variant the work fits."""
    data: Mapping[str, object] = field(default_factory=dict)
    """The paper's JSON as `check` gives it."""

    @property
    def score(self) -> Fraction | None:
        return self.marker_score if self.override is None else self.override
