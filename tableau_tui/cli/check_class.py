"""`check` on the folder of an assignment: a class's papers into scores, a gradebook and feedback."""

import json
import os.path
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

from tableau_tui.assignments.assignment import Assignment, load_assignment
from tableau_tui.assignments.class_lists.gradebook import write_gradebook
from tableau_tui.assignments.class_lists.matching import match
from tableau_tui.assignments.class_lists.roster import file_stem
from tableau_tui.assignments.class_lists.submissions import collect
from tableau_tui.assignments.grading import stored, summary
from tableau_tui.assignments.grading.all_papers import GradedPaper, Grader, Paper, grade_all
from tableau_tui.assignments.grading.feedback import USUAL_POINTS
from tableau_tui.assignments.grading.one_paper import NO_PAPER
from tableau_tui.assignments.grading.results import PaperRecord, StudentResult
from tableau_tui.cli.output import Output, progress_bar, status_line
from tableau_tui.errors import InputError, Notice, Place, printable
from tableau_tui.present.notation import counted
from tableau_tui.render.ascii import to_ascii
from tableau_tui.render.registry import FORMATS
from tableau_tui.reports.class_json import student_json
from tableau_tui.storage.assignment_folder import (
    ASSIGNMENT_FILE,
    KEYS,
    OVERRIDES_FILE,
    PROBLEMS,
    RESULTS_FILE,
    SHEETS,
)
from tableau_tui.storage.output_files import make_folder, write_output

_OF_THE_ASSIGNMENT = (ASSIGNMENT_FILE, RESULTS_FILE, OVERRIDES_FILE, PROBLEMS, SHEETS, KEYS)


def check_class(
    folder: str,
    paths: Sequence[str],
    out: Output,
    asked_points: Fraction | None,
    feedback: str | None,
    page_format: str,
) -> int:
    """Mark the papers, or with none take the stored results, and return the exit status."""
    assignment, overrides = load_assignment(folder), stored.load_overrides(folder)
    pages = _page_paths(assignment, feedback, page_format) if feedback else {}
    _check_outputs(folder, paths, out.path, pages.values())
    papers, unmatched = _handed_in(assignment, paths) if paths else _marked_before(assignment, folder)
    points = asked_points or _earlier_points(folder)
    grader = Grader(assignment, overrides, points, page_format if feedback else None, out.ascii_only)
    graded = _with_progress(grader, papers)
    records = {each.student.id: each.record for each in graded}
    if paths or points != _earlier_points(folder):
        _keep(folder, records, unmatched, points, out)
    results = stored.results_of(assignment, records, overrides)
    _write_results(assignment, results, unmatched, points, out)
    if feedback and not _write_pages(graded, pages, feedback, out):
        return 2
    return int(any(result.score != 1 for result in results) or bool(summary.to_look_at(results, unmatched)))


def _earlier_points(folder: str) -> Fraction:
    with suppress(InputError):  # Marking again replaces damaged results.
        return stored.load_points(folder)
    return USUAL_POINTS


def _handed_in(assignment: Assignment, paths: Sequence[str]) -> tuple[list[Paper], list[tuple[str, str]]]:
    for path in paths:
        if not os.path.lexists(path):
            raise InputError("there is no such file or folder", Place(path), "Give the papers, their folder or a zip.")
    matching = match(assignment.roster, collect(paths))
    papers: list[Paper] = [(student, matching.papers.get(student.id, ())) for student in assignment.roster.students]
    return papers, [(each.submission.name, each.reason) for each in matching.unmatched]


def _marked_before(assignment: Assignment, folder: str) -> tuple[list[Paper], list[tuple[str, str]]]:
    if not (records := stored.load_records(folder)):
        hint = f"Give them after the folder, as in: tableau-tui check {folder} submissions.zip"
        raise InputError("no papers have been marked yet", Place(folder), hint)
    papers: list[Paper] = [(student, records.get(student.id, NO_PAPER)) for student in assignment.roster.students]
    return papers, stored.load_unmatched(folder)


def _page_paths(assignment: Assignment, feedback: str, page_format: str) -> dict[str, Path]:
    extension = FORMATS[page_format].extensions[0]
    return {student.id: Path(feedback, file_stem(student) + extension) for student in assignment.roster.students}


def _check_outputs(folder: str, paths: Sequence[str], output: str | None, pages: Iterable[Path]) -> None:
    """Refuse, before anything is written, to write over a paper or the assignment."""
    papers = {_real(path) for path in paths}
    own = {_real(Path(folder, name)) for name in _OF_THE_ASSIGNMENT} | set(map(_real, Path(folder).glob(f"{SHEETS}.*")))

    def is_in(path: str | Path, places: set[Path]) -> bool:
        real = _real(path)
        return not places.isdisjoint([real, *real.parents])

    if output and is_in(output, own):
        raise InputError("the output would go among the assignment's own files", Place(output), "Give -o another name.")
    if output and os.path.lexists(output) and is_in(output, papers):
        raise InputError("the output would overwrite one of the papers", Place(output), "Give -o another name.")
    for page in pages:
        if is_in(page, papers) or is_in(page, own):
            cause = f"the feedback would go among the {'papers' if is_in(page, papers) else 'files of the assignment'}"
            raise InputError(cause, Place(str(page.parent)), "Give --feedback a folder of its own.")


def _real(path: str | Path) -> Path:
    return Path(os.path.realpath(path))


def _with_progress(grader: Grader, papers: Sequence[Paper]) -> list[GradedPaper]:
    graded: list[GradedPaper] = []
    with status_line() as show:

        def show_bar() -> None:
            show(f"Marking {progress_bar(len(graded), len(papers))} {len(graded):,} of {len(papers):,}")

        show_bar()
        for each in grade_all(grader, papers):
            graded.append(each)
            show_bar()
    return graded


def _keep(
    folder: str, records: Mapping[str, PaperRecord], unmatched: Sequence[tuple[str, str]], points: Fraction, out: Output
) -> None:
    """Store the results in place of the earlier ones. A run that found nobody's paper leaves those alone."""
    if not any(record.files for record in records.values()):
        out.warn([Notice("no file is the paper of a student on the roster, so no results were stored")])
        return
    with suppress(InputError):
        earlier = stored.load_records(folder)
        if gone := sum(bool(earlier.get(name, NO_PAPER).files) and not now.files for name, now in records.items()):
            cause = f"these results replace the earlier ones, which had papers from {counted(gone, 'more student')}"
            out.warn([Notice(cause, hint="To add a late paper, give it together with all the others.")])
    try:
        stored.save_records(folder, records, unmatched, points)
    except InputError as error:
        out.warn([error.notice])


def _write_results(
    assignment: Assignment,
    results: Sequence[StudentResult],
    unmatched: Sequence[tuple[str, str]],
    points: Fraction,
    out: Output,
) -> None:
    title = assignment.title
    if out.format == "json":
        out.write(json.dumps(student_json(result)) + "\n" for result in results)
    elif out.format == "csv":
        gradebook = write_gradebook(assignment.roster, results, title, points)
        out.write([to_ascii(gradebook) if out.ascii_only else gradebook])
    else:
        out.report(lambda: summary.class_report(title, results, unmatched, points), dict)
    if out.path and os.path.isfile(out.path):  # noqa: PTH113 (pathlib's can raise)
        blocks = [*summary.overview(title, results, points), *summary.commonest_slips(results)]
        Output(ascii_only=out.ascii_only).report(lambda: blocks, dict)
        print(flush=True)
    if out.path or out.format in ("json", "csv"):
        for paragraph in summary.to_look_at(results, unmatched):
            out.complain(printable(f"{paragraph.lead} {paragraph.text}"))


def _write_pages(graded: Sequence[GradedPaper], pages: Mapping[str, Path], feedback: str, out: Output) -> bool:
    """Write each page that can be written, and say whether all were."""
    make_folder(feedback)
    faults = [fault for each in graded if (fault := _write_page(pages[each.student.id], each.page))]
    out.warn(faults)
    out.complain(f"Wrote {counted(len(graded) - len(faults), 'feedback page')} in {feedback}.")
    return not faults


def _write_page(path: Path, page: str) -> Notice | None:
    if not page or os.path.islink(path):  # noqa: PTH114 (pathlib's can raise)
        return Notice("it is a link, so it was left alone" if page else "it could not be made", Place(str(path)))
    try:
        write_output(path, page, durable=False)
    except InputError as error:
        return error.notice
    return None
