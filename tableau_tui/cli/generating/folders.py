"""Writing the files of a folder."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from tableau_tui.assignments.assignment import Assignment
from tableau_tui.cli.output import Output
from tableau_tui.document.blocks import Block
from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.storage.assignment_folder import (
    ASSIGNMENT_FILE,
)
from tableau_tui.storage.output_files import make_folder, write_output


def write_file(path: Path, text: str, *, durable: bool = False) -> None:
    """Write a file, and make its folder if need be."""
    make_folder(path.parent)
    write_output(path, text, durable=durable)


def write_record(folder: Path, assignment: Assignment) -> None:
    write_file(folder / ASSIGNMENT_FILE, assignment.toml(), durable=True)


def write_document(path: Path, document: Iterable[Block], out: Output) -> None:
    """Write a document in the output's format, paper and edition."""
    make_folder(path.parent)
    replace(out, path=str(path)).report(lambda: document, dict)


def refuse_to_overwrite(folder: Path, names: Sequence[str]) -> None:
    if names:
        hint = "Add --force to overwrite, or give -o another folder."
        raise InputError(f"the folder holds exercises already, such as {names[0]}", Place(str(folder)), hint)


def warn_of_leftovers(folder: Path, names: Sequence[str], out: Output, hint: str = "") -> None:
    if names:
        out.warn([Notice(f"left over from an earlier set: {some_of(names)}", Place(str(folder)), hint)])


def some_of(names: Sequence[str]) -> str:
    return ", ".join(names[:4]) + ", ..." * (len(names) > 4)
