"""Scores, from what marking found and the rubric."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from tableau_tui.assignments.class_lists.students import Student
from tableau_tui.assignments.grading.results import LostMark, Override, PaperRecord, StudentResult
from tableau_tui.assignments.questions.marks import Deduction, Part

Weights = Mapping[Part, Fraction]


def worth_of_parts(parts: Sequence[Part], weights: Weights) -> dict[Part, Fraction]:
    """Each part's share of the whole score. It is empty if the rubric gives these parts no weight."""
    total = sum(weights[part] for part in parts)
    return {part: weights[part] / total for part in parts} if total else {}


def lost_marks(deductions: Sequence[Deduction], worth: Weights) -> list[LostMark]:
    """What each deduction costs. Once a part's marks are gone, its later deductions cost nothing."""
    left, marks = dict(worth), []
    for deduction in deductions:
        lost = min(deduction.share * worth[deduction.part], left[deduction.part])
        left[deduction.part] -= lost
        marks.append(LostMark(deduction, lost))
    return marks


def result_of(student: Student, record: PaperRecord, weights: Weights, override: Override | None) -> StudentResult:
    score = Fraction(0) if record.status == "other-variant" else None
    result = StudentResult(
        student, record.status, score, record.reason, record.files, note=record.note, data=record.data
    )
    if record.status == "marked":
        if worth := worth_of_parts(record.parts, weights):
            marks = lost_marks([each for each in record.deductions if each.part in worth], worth)
            reasons = dict.fromkeys(mark.deduction.reason for mark in marks)
            comment = " ".join(" ".join(reasons).split()) or "Full marks."
            score = Fraction(1) - sum(mark.lost for mark in marks)
            result = replace(result, marker_score=score, comment=comment, lost_marks=marks)
        else:
            comment = "The rubric gives no weight to any part of this question."
            result = replace(result, status="needs-a-person", comment=comment)
    if override is None:
        return result
    return replace(result, override=override.score, changed_since_override=override.fingerprint != record.fingerprint)


def in_points(share: Fraction, points: Fraction) -> str:
    """A share of the points as a decimal of at most two places, with a half rounded up.

    >>> [in_points(Fraction(*share), Fraction(10)) for share in [(1, 1), (2, 3), (1, 80), (0, 1)]]
    ['10', '6.67', '0.13', '0']
    """
    whole, hundredths = divmod(int(share * points * 100 + Fraction(1, 2)), 100)
    return f"{whole}.{hundredths:02}".rstrip("0").rstrip(".")
