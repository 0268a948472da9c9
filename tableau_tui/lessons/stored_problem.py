"""The problem of a lesson file: which reading of it holds, and where its lines stand in the file."""

from contextlib import suppress
from dataclasses import replace

from sympy import Rational

from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.formats.letter_values import read_values
from tableau_tui.formats.numbers import read_number
from tableau_tui.formats.reading import Reading, ReadingOptions
from tableau_tui.formats.text.reader import read_text
from tableau_tui.lessons.exact_form import is_as_written, is_exact_form_of, read_exact
from tableau_tui.lessons.toml_tables import TomlTable
from tableau_tui.lp.problem import Sense
from tableau_tui.lp.unknowns import HasUnknowns
from tableau_tui.present.look import STYLES

_LONGEST_COMPARED = 100_000
"""A longer problem is a program's work, and is not read a second time to see what version 2 would make of it."""


def stored_options(top: TomlTable) -> tuple[str | None, ReadingOptions]:
    """What the file says of how to read its problem: the format, and the options."""
    table = top.table("reading").only("format", "sense", "style")
    senses: dict[str | None, Sense] = {"max": "max", "min": "min"}
    sense = senses.get(table.choice("sense", ("max", "min")))
    return _format(table), ReadingOptions(sense, table.choice("style", STYLES), _values(top))


def _format(table: TomlTable) -> str | None:
    if "format" not in table.values:
        return None
    from tableau_tui.formats.registry import FORMATS  # It imports the reader of every format.

    return table.choice("format", FORMATS)


def _values(top: TomlTable) -> dict[str, Rational]:
    hint = 'Write at = "a=2, b=-1/2".'
    if isinstance(stored := top.values.get("at"), dict):
        if any(type(value) not in (str, int) for value in stored.values()):
            raise top.error("at", "the values in at must be exact", hint)
        return {name: read_number(str(value), top.place("at")) for name, value in stored.items()}
    return read_values((top.get("at", str) or "").split(","), hint, top.place("at"))


def read_stored_problem(top: TomlTable, version: int, source: str, options: ReadingOptions) -> Reading:
    """The reading, with its places in the problem's own text. An error has its place in the file."""
    text, exact = top.need("problem", str), top.table("exact")
    source_format, stored = stored_options(top)
    if options == stored and is_exact_form_of(exact, text, options):
        return read_exact(exact, text, source)
    try:
        if version == 1 and not options.at:
            return _as_version_1(text, source)
        from tableau_tui.formats.registry import read_any

        return read_any(text, source, source_format, options)
    except InputError as error:
        notice = _moved(error.notice, top.place("problem"))
        if isinstance(error, HasUnknowns):
            raise HasUnknowns(error.tableau, notice.cause, notice.place, notice.hint) from None
        raise InputError(notice.cause, notice.place, notice.hint) from None


def placed_in_file(reading: Reading, top: TomlTable) -> Reading:
    """The reading with its places moved to where the problem stands in the lesson file."""
    key, exact = top.place("problem"), top.table("exact")
    warnings = [_moved(notice, key) for notice in reading.warnings]
    if exact.values and not is_as_written(exact):
        cause = "the exact form has been edited, so it is ignored and the problem's text is read"
        warnings.append(Notice(cause, exact.place(), "Make changes in problem, and delete [exact] and its tables."))
    not_read = (replace(each, line=key.line + each.line * _starts_below(key)) for each in reading.not_read)
    return replace(reading, warnings=tuple(warnings), not_read=tuple(not_read))


def _as_version_1(text: str, source: str) -> Reading:
    """The problem that version 1 made of the text, with today's doubts about it."""
    old = read_text(text, source, version=1)
    if len(text) > _LONGEST_COMPARED:
        return old
    with suppress(InputError):
        new = read_text(text, source)
        if replace(new.problem, title="") == replace(old.problem, title=""):
            return replace(new, problem=old.problem)
    cause = "the problem is read as in format version 1, and the same text typed today would not be read that way"
    hint = "Check that the problem shown is the one that you meant."
    return replace(old, warnings=(Notice(cause, Place(source), hint), *old.warnings))


def _starts_below(key: Place) -> bool:
    """Whether the problem's first line is the one after its key."""
    return key.text.rstrip().endswith(('"""', "'''"))


def _moved(notice: Notice, key: Place) -> Notice:
    if not (notice.place.line and _starts_below(key)):
        return replace(notice, place=key)
    return replace(notice, place=replace(notice.place, line=key.line + notice.place.line))
