"""Numbered exercises, with a worksheet and a key."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path

from tableau_tui.assignments.questions.question import SetQuestion
from tableau_tui.assignments.recipe import Recipe
from tableau_tui.assignments.setting import without_class
from tableau_tui.assignments.sheets import key_of, sheet_of
from tableau_tui.assignments.variants import numbered_questions
from tableau_tui.cli.generating.folders import (
    refuse_to_overwrite,
    warn_of_leftovers,
    write_document,
    write_file,
    write_record,
)
from tableau_tui.cli.output import Output
from tableau_tui.document.blocks import Block, Paragraph, Role
from tableau_tui.errors import InputError, Place
from tableau_tui.exercises import variants
from tableau_tui.exercises.worksheets import Worksheets
from tableau_tui.present.notation import counted
from tableau_tui.render.registry import FORMATS
from tableau_tui.storage.assignment_folder import (
    ASSIGNMENT_FILE,
    PROBLEMS,
    is_assignment,
)

_GENERATED_NAME = re.compile(rf"exercise-\d+\.txt|(worksheet|key)\.(txt|md|tex|html)|{re.escape(ASSIGNMENT_FILE)}")


@dataclass(frozen=True)
class _ExerciseSet:
    texts: Sequence[str]
    worksheet: Iterable[Block]
    key: Iterable[Block]
    questions: Sequence[SetQuestion] = ()
    """What must be stored for marking. A problem to solve needs only its text."""


def write_exercises(recipe: Recipe, count: int, command: str, folder: Path | None, out: Output, *, key: bool) -> None:
    """Write the problems, the worksheet or the key, or to a folder all three. `command` makes the same set again."""
    made = (_problems if recipe.kind == "solve" else _questions)(recipe, count, command, out)
    if folder:
        _write_folder(folder, recipe, made, out)
    elif key or out.blank or out.format != "text":
        out.report(lambda: made.key if key else made.worksheet, dict)
    else:
        out.write(["\n".join(made.texts)])


def check_folder(folder: Path, *, force: bool) -> None:
    """Refuse a folder that holds an earlier set, unless that is forced, and always one that holds a class's."""
    if is_assignment(folder) and (folder / PROBLEMS).is_dir():
        raise InputError("the folder holds a class's assignment", Place(str(folder)), "Give -o another folder.")
    if not force:
        refuse_to_overwrite(folder, exercise_files(folder))


def exercise_files(folder: Path) -> list[str]:
    """The names of the files in a folder that an earlier set left there."""
    with suppress(OSError):
        return sorted(path.name for path in folder.iterdir() if _GENERATED_NAME.fullmatch(path.name))
    return []


def _problems(recipe: Recipe, count: int, command: str, out: Output) -> _ExerciseSet:
    sheets = Worksheets(list(islice(variants(recipe.request, recipe.seed), count)), recipe.request, recipe.seed)
    worksheet = sheets.worksheet(recipe.look if out.blank else None)
    return _ExerciseSet(list(sheets.texts()), worksheet, sheets.key(recipe.look, command))


def _questions(recipe: Recipe, count: int, command: str, out: Output) -> _ExerciseSet:
    questions = list(islice(numbered_questions(recipe), count))
    labelled = [(f"Exercise {number}", question) for number, question in enumerate(questions, 1)]
    texts = [f"# {label}\n" * (count > 1) + question.text() for label, question in labelled]
    worksheet = chain.from_iterable(sheet_of(label, "", question, own_page=False) for label, question in labelled)
    keys = chain.from_iterable(key_of(label, question, own_page=False) for label, question in labelled)
    return _ExerciseSet(texts, worksheet, chain(keys, [Paragraph(f"Made by: {command}", role=Role.QUIET)]), questions)


def _write_folder(folder: Path, recipe: Recipe, made: _ExerciseSet, out: Output) -> None:
    digits, extension = max(2, len(str(len(made.texts)))), FORMATS[out.format].extensions[0]
    stems = [f"exercise-{number:0{digits}}" for number in range(1, len(made.texts) + 1)]
    for stem, text in zip(stems, made.texts, strict=True):
        write_file(folder / f"{stem}.txt", text)
    worksheet, key = f"worksheet{extension}", f"key{extension}"
    write_document(folder / worksheet, made.worksheet, out)
    write_document(folder / key, made.key, replace(out, blank=False))
    written = {worksheet, key, *(f"{stem}.txt" for stem in stems)}
    if made.questions:
        write_record(folder, without_class(recipe, dict(zip(stems, made.questions, strict=True))))
        written.add(ASSIGNMENT_FILE)
    warn_of_leftovers(folder, [name for name in exercise_files(folder) if name not in written], out)
    out.complain(f"Wrote {counted(len(stems), 'problem')}, {worksheet} and {key} to {folder}.")
    if made.questions:
        out.complain(f"Keep {key} and {ASSIGNMENT_FILE} to yourself. Mark with: tableau-tui check {folder} PAPERS")
