"""From what the user names (a file, a bundled lesson, standard input) to a Lesson."""

import os.path
import re
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from tableau_tui.errors import InputError, Place, suggestion
from tableau_tui.formats.files import decode, load_text
from tableau_tui.formats.limits import MAX_BYTES
from tableau_tui.formats.reading import DataFile, MissingData, Reading, ReadingOptions
from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.lesson import Lesson, display_for, plan_for
from tableau_tui.lessons.reader import read_lesson
from tableau_tui.lessons.toml_tables import TomlTable

_READING_FLAGS = ("source_format", "relax", "sense", "at", "data")
_LESSON_KEY = re.compile(r"""^problem[^\S\n]*=[^\S\n]*["'“”„]""", re.MULTILINE)


def open_source(source: str, **flags: Any) -> Lesson:
    """The flags are those of `from_text`."""
    return from_text(*load_source(source), **flags)


def source_flags(flags: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The flags that say how to read a source, and those that say how to solve and show it. A style does both."""
    reading = {name: value for name, value in flags.items() if name in _READING_FLAGS}
    rest = {name: value for name, value in flags.items() if name not in reading}
    return reading | ({"style": flags["style"]} if "style" in flags else {}), rest


def open_lesson(source: str) -> Lesson:
    text, name = load_source(source)
    if not _is_lesson(text, name):
        hint = f"For a plain problem use: tableau-tui solve {source} --steps"
        raise InputError("this is not a lesson file", Place(name), hint)
    return read_lesson(text, name)


def load_source(source: str) -> tuple[str, str]:
    """The text and its name in messages. A file wins over a bundled lesson of the same name."""
    if source == "-":
        return decode(sys.stdin.buffer.read(MAX_BYTES + 1) if sys.stdin else b"", "<stdin>"), "<stdin>"
    path = _path(source)
    if source in catalog() and not path.is_file():
        return load_text(catalog()[source].path), source
    if re.fullmatch(r"[\w -]*", source) and not os.path.lexists(path):
        raise InputError("there is no such file or lesson", Place(source), suggestion(source, catalog(), "lessons"))
    return load_text(path), source


def _path(name: str) -> Path:
    return Path(os.path.expanduser(name))  # noqa: PTH111 (pathlib's raises for a user that does not exist)


def _is_lesson(text: str, source: str) -> bool:
    return source.lower().endswith(".toml") or ("problem" in text and bool(_LESSON_KEY.search(text)))


def _data_file(given: str | DataFile) -> DataFile:
    if isinstance(given, DataFile):
        return given
    return DataFile(*load_source(given)) if given == "-" else DataFile(load_text(_path(given)), given)


def _read_problem(text: str, source: str, format: str | None, said: ReadingOptions, data_beside: bool) -> Reading:
    from tableau_tui.formats.registry import read_any  # Most lessons need only the reader of problem text.

    try:
        return read_any(text, source, format, said)
    except MissingData:
        beside = os.path.splitext(source)[0] + ".dat"  # noqa: PTH122 (pathlib's raises for an empty name)
        if said.data or not (data_beside and source and _path(beside).is_file()):
            raise
    reading = read_any(text, source, format, replace(said, data=(_data_file(beside),)))
    return replace(
        reading, how=f"{reading.how} The model has no data of its own, and the data file was found beside it."
    )


def from_text(
    text: str,
    source: str,
    *,
    source_format: str | None = None,
    relax: bool = False,
    script_values: bool = True,
    data: Sequence[str | DataFile] = (),
    data_beside: bool = False,
    **options: Any,
) -> Lesson:
    """The lesson or the problem in a text. `options` are the fields of ReadingOptions.

    Without `script_values`, the values that a lesson gives its letters are ignored unless the options give some too.
    Saved work keeps its own. `data` has a model's data files, or their names. With `data_beside`, a model that has no
    data takes the `.dat` file of its own name.
    """
    said = ReadingOptions(**options, data=tuple(map(_data_file, data)))
    is_lesson = source_format is None and _is_lesson(text, source)
    if is_lesson and data:  # Other data makes another problem, so only the lesson's model is of use.
        text, is_lesson = TomlTable.parse(text, source).need("problem", str), False
    if is_lesson:
        lesson = read_lesson(text, source, said)
        if lesson.options.at and not (script_values or said.at or lesson.bookmark):
            bare = replace(lesson.options, at={})
            reading = _read_problem(lesson.text, source, lesson.source_format, bare, data_beside=False)
            lesson = replace(lesson.unscripted(), problem=reading.problem, reading=reading, options=bare)
    else:
        reading = _read_problem(text, source, source_format, said, data_beside)
        text, said = reading.whole or text, replace(said, data=())
        title = reading.problem.title or Path(source).name
        lesson = Lesson(reading.problem, title, plan=plan_for(reading), source=source, warnings=reading.warnings)
        lesson = replace(lesson, display=display_for(reading), text=text, not_read=reading.not_read, reading=reading)
        said = replace(said, style=said.style if reading.style else None, sense=said.sense if reading.how else None)
        lesson = replace(lesson, options=said, source_format=source_format if reading.how else None)
    if relax and lesson.problem.integers:
        title = f"{lesson.title} (relaxed)".strip()
        lesson = replace(lesson.unscripted(), options=ReadingOptions(), source_format=None)
        how = Reading(lesson.problem.relaxed(), (), how=lesson.how) if lesson.how else None
        return replace(lesson, problem=lesson.problem.relaxed(), title=title, text="", reading=how)
    return lesson
