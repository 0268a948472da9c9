"""The results and the instructor's overrides, as they are kept in an assignment's folder.

They are two files, so that marking again never rewrites an override.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeVar, get_args

from tableau_tui.assignments.assignment import Assignment, load_assignment
from tableau_tui.assignments.grading.feedback import USUAL_POINTS
from tableau_tui.assignments.grading.one_paper import NO_PAPER
from tableau_tui.assignments.grading.results import Override, PaperRecord, PaperStatus, StudentResult
from tableau_tui.assignments.grading.scores import result_of
from tableau_tui.assignments.questions.marks import PARTS, Deduction
from tableau_tui.errors import InputError, Place
from tableau_tui.storage.assignment_folder import OVERRIDES_FILE, RESULTS_FILE
from tableau_tui.storage.output_files import write_output

VERSION = 1
_MARK_AGAIN = "Delete it, and mark the papers again."
_Entry = TypeVar("_Entry")


def results_of(
    assignment: Assignment, records: Mapping[str, PaperRecord], overrides: Mapping[str, Override]
) -> list[StudentResult]:
    """Each student's result under today's rubric, in the roster's order."""
    return [
        result_of(student, records.get(student.id, NO_PAPER), assignment.rubric.weights, overrides.get(student.id))
        for student in assignment.roster.students
    ]


def set_override(folder: str | Path, student_id: str, score: Fraction | None) -> None:
    """Keep the instructor's own score, from 0 to 1, or drop it. Raises InputError."""
    if student_id not in load_assignment(folder).variants:
        raise InputError(f"there is no student {student_id} in the assignment", Place(str(folder)))
    if score is not None and not 0 <= score <= 1:
        raise InputError("a score must lie between no marks and full marks")
    overrides = load_overrides(folder)
    if score is None:
        overrides.pop(student_id, None)
    else:
        overrides[student_id] = Override(score, load_records(folder).get(student_id, NO_PAPER).fingerprint)
    entries = {name: {"score": str(each.score), "fingerprint": each.fingerprint} for name, each in overrides.items()}
    _save(Path(folder) / OVERRIDES_FILE, students=entries)


def load_overrides(folder: str | Path) -> dict[str, Override]:
    def override(entry: Any) -> Override:
        return Override(_share(entry["score"]), entry["fingerprint"])

    return _load(Path(folder) / OVERRIDES_FILE, override, "Mend it, or delete it and enter your scores again.")


def load_records(folder: str | Path) -> dict[str, PaperRecord]:
    def record(entry: Any) -> PaperRecord:
        if entry["status"] not in get_args(PaperStatus) or not set(entry["parts"]) <= set(PARTS):
            raise ValueError(entry)
        deductions = [Deduction(**each | {"share": _share(each["share"])}) for each in entry["deductions"]]
        return PaperRecord(**entry | {"deductions": deductions})

    return _load(Path(folder) / RESULTS_FILE, record, _MARK_AGAIN)


def load_unmatched(folder: str | Path) -> list[tuple[str, str]]:
    """The name of each file that was nobody's, and why."""
    return list(_load(Path(folder) / RESULTS_FILE, str, _MARK_AGAIN, "unmatched").items())


def load_points(folder: str | Path) -> Fraction:
    """The full marks that the results were last given out of."""

    def points(text: str) -> Fraction:
        if (number := Fraction(text)) <= 0:
            raise ValueError(text)
        return number

    return _load(Path(folder) / RESULTS_FILE, points, _MARK_AGAIN, "scale").get("points", USUAL_POINTS)


def save_records(
    folder: str | Path,
    records: Mapping[str, PaperRecord],
    unmatched: Sequence[tuple[str, str]] = (),
    points: Fraction = USUAL_POINTS,
) -> None:
    def entry(record: PaperRecord) -> dict[str, object]:
        return vars(record) | {"deductions": [vars(each) | {"share": str(each.share)} for each in record.deductions]}

    students = {name: entry(record) for name, record in records.items()}
    _save(Path(folder) / RESULTS_FILE, students=students, unmatched=dict(unmatched), scale={"points": str(points)})


def _share(text: str) -> Fraction:
    if not 0 <= (share := Fraction(text)) <= 1:
        raise ValueError(text)
    return share


def _load(path: Path, read: Callable[[Any], _Entry], if_damaged: str, table: str = "students") -> dict[str, _Entry]:
    try:
        stored = json.loads(path.read_text(encoding="utf-8-sig"))
        if (version := stored["version"]) == VERSION:
            return {name: read(entry) for name, entry in ({"scale": {}} | stored)[table].items()}
    except FileNotFoundError:
        return {}
    except OSError as error:
        raise InputError(f"the file cannot be read: {error.strerror}", Place(str(path))) from None
    except (ValueError, LookupError, TypeError, AttributeError, ZeroDivisionError):
        raise InputError("the file is damaged", Place(str(path)), if_damaged) from None
    cause = f"the file has version {version}, and this tableau-tui reads version {VERSION}"
    raise InputError(cause, Place(str(path)), "Install a newer tableau-tui.")


def _save(path: Path, **tables: Mapping[str, object]) -> None:
    write_output(path, json.dumps({"version": VERSION, **tables}, indent=1) + "\n")
