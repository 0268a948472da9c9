"""An assignment's folder: what is handed out, and apart from it the keys."""

import shlex
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from tableau_tui.assignments.assignment import Assignment, load_assignment
from tableau_tui.assignments.class_lists.roster import file_stem, read_roster
from tableau_tui.assignments.class_lists.students import Roster
from tableau_tui.assignments.recipe import Recipe
from tableau_tui.assignments.setting import Watch, conflicts, set_assignment, with_edits_of, with_roster
from tableau_tui.assignments.sheets import key_of, sheet_of, with_steps
from tableau_tui.assignments.variant_codes import with_code
from tableau_tui.cli.generating.folders import (
    refuse_to_overwrite,
    some_of,
    warn_of_leftovers,
    write_document,
    write_file,
    write_record,
)
from tableau_tui.cli.generating.numbered import exercise_files
from tableau_tui.cli.output import Output, status_line
from tableau_tui.document.blocks import Block
from tableau_tui.errors import InputError, Notice, Place, printable
from tableau_tui.formats.decoding import EmptyFile
from tableau_tui.formats.files import load_text
from tableau_tui.present.notation import counted
from tableau_tui.render.latex.inline import latex
from tableau_tui.render.registry import FORMATS
from tableau_tui.storage.assignment_folder import (
    ASSIGNMENT_FILE,
    KEYS,
    PROBLEMS,
    SHEETS,
    is_assignment,
)


def write_assignment(
    recipe: Recipe, roster_path: Path, id_column: str | None, folder: Path, out: Output, *, force: bool
) -> None:
    """Set an assignment in a folder, or add a roster's new students to the one that is there."""
    roster = _load_roster(roster_path, id_column)
    students = counted(len(roster.students), "student")
    out.complain(printable(f"Read {students}, identified by {roster.id_column}."))
    for remark in roster.remarks:
        out.complain(printable(remark))
    earlier = _earlier(folder, force=force)
    reasons = conflicts(earlier, recipe, roster) if earlier else []
    if reasons and not force:
        hint = "To add students, give the same flags as before. --force replaces every student's problem."
        raise InputError(f"the folder holds another assignment: {reasons[0]}", Place(str(folder)), hint)
    kept = None if reasons else earlier
    with status_line() as show:
        show("Choosing the difficulty; Ctrl+C stops")
        assignment = _assignment(recipe, roster, earlier, kept, lambda n, of: show(_progress("Drawing", n, of)))
        write_record(folder, assignment)
        written = _write_files(assignment, folder, out, show)
    if earlier and not kept:
        _remove_files(earlier, folder, written)
    if not kept or kept.variants.keys() != assignment.variants.keys():
        warn_of_leftovers(
            folder, _leftovers(folder, written, every=not kept), out, "Do not hand out what is out of date."
        )
    if left := [student.label for student in assignment.roster.students[len(roster.students) :]]:
        hint = f"They keep their problems. To drop one, delete their [[students]] entry in {ASSIGNMENT_FILE}."
        out.warn([Notice(f"no longer on the roster: {some_of(left)}", Place(str(roster_path)), hint)])
    if out.format in ("latex", "slides"):
        _warn_of_letters(roster, out)
    out.complain(printable(_summary(assignment, kept, folder, FORMATS[out.format].extensions[0])))


def _warn_of_letters(roster: Roster, out: Output) -> None:
    if labels := [each.label for each in roster.students if "U+" in latex((each.label,)) and "U+" not in each.label]:
        cause = f"pdflatex lacks letters of these names, so their sheets show codes for them: {some_of(labels)}"
        out.warn([Notice(cause, hint="--format html shows every letter.")])


def _load_roster(path: Path, id_column: str | None) -> Roster:
    try:
        text = load_text(path)
    except EmptyFile:
        text = ""  # The roster's reader says what such a file should hold.
    return read_roster(text, str(path), id_column)


def _earlier(folder: Path, *, force: bool) -> Assignment | None:
    """The assignment that is in the folder. Without one, files that would be overwritten are refused."""
    if is_assignment(folder):
        try:
            return load_assignment(folder)
        except InputError:
            if not force:
                raise
    if not force:
        refuse_to_overwrite(folder, exercise_files(folder) or _leftovers(folder, set(), every=True))
    return None


def _assignment(
    recipe: Recipe, roster: Roster, earlier: Assignment | None, kept: Assignment | None, watch: Watch
) -> Assignment:
    if kept:
        return with_roster(replace(kept, recipe=recipe), roster, watch)
    new = set_assignment(recipe, roster, watch)
    return with_edits_of(earlier, new) if earlier else new


def _progress(doing: str, done: int, total: int) -> str:
    return f"{doing}: {done} of {counted(total, 'student')}; Ctrl+C stops".ljust(50)


def _files_of(stem: str, folder: Path, extension: str) -> tuple[Path, Path, Path]:
    """A student's question as text, their sheet and their key."""
    return (
        folder / PROBLEMS / f"{stem}.txt",
        folder / SHEETS / (stem + extension),
        folder / KEYS / (stem + extension),
    )


def _write_files(assignment: Assignment, folder: Path, out: Output, show: Callable[[str], None]) -> set[Path]:
    extension, students = FORMATS[out.format].extensions[0], assignment.roster.students
    title = assignment.title
    sheets: list[Block] = []
    written = {together := folder / f"{SHEETS}{extension}"}
    for done, student in enumerate(students):
        show(_progress("Writing", done, len(students)))
        question, label = assignment.question(student.id), student.label
        text_path, sheet_path, key_path = paths = _files_of(file_stem(student), folder, extension)
        code = assignment.code(student.id)
        sheet = sheet_of(label, title, question, code=code)
        sheet = list(with_steps(sheet, question)) if out.blank else sheet
        write_file(text_path, with_code(question.text(), code))
        write_document(sheet_path, sheet, out)
        write_document(key_path, key_of(label, question), replace(out, blank=False))
        sheets += sheet
        written.update(paths)
    write_document(together, sheets, out)
    return written


def _remove_files(earlier: Assignment, folder: Path, written: set[Path]) -> None:
    """Remove what was written for a replaced assignment, so that none of it is handed out by mistake."""
    for extension in {known.extensions[0] for known in FORMATS.values()} - {".csv"}:
        paths = {path for each in earlier.roster.students for path in _files_of(file_stem(each), folder, extension)}
        for path in {*paths, folder / f"{SHEETS}{extension}"} - written:
            with suppress(OSError):
                path.unlink()


def _leftovers(folder: Path, written: set[Path], *, every: bool) -> list[str]:
    """The files of the whole class's sheets that were not just written, and with `every` those of single students."""
    patterns = [f"{SHEETS}.{extension}" for extension in ("pdf", "tex", "html", "md", "txt")]
    patterns += [f"{name}/*" for name in (PROBLEMS, SHEETS, KEYS)] * every
    with suppress(OSError):
        found = {path for pattern in patterns for path in folder.glob(pattern)}
        return sorted(path.relative_to(folder).as_posix() for path in found - written)
    return []


def _summary(assignment: Assignment, kept: Assignment | None, folder: Path, extension: str) -> str:
    students, band = assignment.roster.students, assignment.difficulty
    opening = f"Wrote {counted(len(students), 'different problem') if len(students) > 1 else '1 problem'} to {folder}."
    if kept:
        new = [student.label for student in students if student.id not in kept.variants]
        opening = f"Added {counted(len(new), 'student')}: {some_of(new)}." if new else "No student is new."
        opening += " Nobody's problem has changed."
    fractions = f"{band.fewest_fractions} to {band.most_fractions}"
    return f"""{opening}
Each takes {counted(band.pivots, "pivot")}, and has {fractions} fractions in its tableaux.
Hand out:
  {f"{SHEETS}{extension}":<16} every student's sheet, to print
  {f"{SHEETS}/":<16} the same, a file for each student
  {f"{PROBLEMS}/":<16} each student's question as text
Keep to yourself:
  {f"{KEYS}/":<16} each student's worked key
  {ASSIGNMENT_FILE:<16} the rubric, which you may edit, and what marking needs
Mark with: tableau-tui check {shlex.quote(str(folder))} PAPERS -o marks.csv"""
