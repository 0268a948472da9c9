"""The table of input formats, and the choice among them. A new format is one module and one entry in FORMATS."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, Notice, Place, suggestion
from tableau_tui.formats.files import check_size
from tableau_tui.formats.given_tableau.reader import detect_tableau, read_tableau
from tableau_tui.formats.mathprog.detect import detect_mathprog, read_mathprog
from tableau_tui.formats.matrices.reader import detect_matrices, read_matrices
from tableau_tui.formats.reading import Likeness, Reading, ReadingOptions
from tableau_tui.formats.solver_files.cplex import detect_cplex, read_cplex
from tableau_tui.formats.solver_files.difference import difference
from tableau_tui.formats.solver_files.lp_solve import detect_lp_solve, read_lp_solve
from tableau_tui.formats.solver_files.mps.reader import detect_mps, read_mps
from tableau_tui.formats.solver_files.plain_form import is_plain
from tableau_tui.formats.solver_files.source import UnsupportedInput
from tableau_tui.formats.text.reader import read_text
from tableau_tui.formats.transportation import detect_transportation, read_transportation

_LONGEST_TYPED = 200_000
"""A longer `.lp` file is a program's work, and is not read a second time to see if it was meant as problem text."""
_CLOSING_SEMICOLON = re.compile(r"(?<!\\);(?=[ \t\r]*+$)", re.M)


@dataclass(frozen=True)
class InputFormat:
    title: str
    read: Callable[[str, str, ReadingOptions], Reading]
    """Given the text, the name of its source, and what the user has said of it."""
    detect: Callable[[str, bool], Likeness] = lambda _text, _has_suffix: Likeness.NONE
    """Given the text, whose lines end in newlines, and whether its source's name has the suffix."""
    suffix: str = ""

    def is_suffix_of(self, source: str) -> bool:
        return bool(self.suffix) and source.lower().removesuffix(".gz").endswith(self.suffix)


def _read_typed(text: str, source: str, options: ReadingOptions) -> Reading:
    """Read problem text without a last `End` and the semicolons that end its lines, which say nothing there."""
    body, newline, last = text.rstrip().rpartition("\n")
    text = body + newline if body and last.strip().lower() == "end" else text
    return read_text(_CLOSING_SEMICOLON.sub("", text), source, at=options.at)


def _plain(read: Callable[[str, str], Reading]) -> Callable[[str, str, ReadingOptions], Reading]:
    """The reader of a format that leaves nothing for the user to say."""

    def read_plain(text: str, source: str, options: ReadingOptions) -> Reading:
        reading = read(text, source)
        if options.at:
            cause = f"a solver's file has no letters, so {next(iter(options.at))} cannot be given a value"
            raise UnsupportedInput(cause, Place(source), f"Leave out {setting('at')}.")
        return reading

    return read_plain


FORMATS: Mapping[str, InputFormat] = {
    "text": InputFormat("problem text", _read_typed),
    "tableau": InputFormat("a tableau", read_tableau, detect_tableau),
    "matrices": InputFormat("matrices", read_matrices, detect_matrices),
    "transportation": InputFormat("a transportation table", read_transportation, detect_transportation),
    "lp": InputFormat("CPLEX LP", _plain(read_cplex), detect_cplex, ".lp"),
    "lp-solve": InputFormat("lp_solve LP", _plain(read_lp_solve), detect_lp_solve, ".lp"),
    "mps": InputFormat("MPS", _plain(read_mps), detect_mps, ".mps"),
    "mathprog": InputFormat("GNU MathProg", read_mathprog, detect_mathprog, ".mod"),
}
"""A text gets the format that it is most like, and of two that it is equally like, the later."""


def read_any(text: str, source: str = "", format: str | None = None, options: ReadingOptions | None = None) -> Reading:
    """Read a problem in the named format, or else in the one that its content shows.

    >>> read_any("max: 3x + 5y; x + y <= 4;").problem.objective
    {'x': 3, 'y': 5}
    """
    options = options or ReadingOptions()
    reading = _read(text, source, format, options)
    if options.sense not in (None, reading.problem.sense):
        stated = "maximum" if reading.problem.sense == "max" else "minimum"
        cause = f"the problem asks for a {stated}, but {setting('sense', options.sense)} is given"
        raise InputError(cause, Place(source), f"Leave out {setting('sense')}, or change the problem.")
    return reading


def _read(text: str, source: str, format: str | None, options: ReadingOptions) -> Reading:
    if options.data and (format := format or _detected(text, source)[0]) != "mathprog":
        cause = "only a MathProg model takes a data file, and this is not read as one"
        raise InputError(cause, Place(source), f"Leave out {setting('data')}.")
    if format is not None:
        if format not in FORMATS:
            raise InputError(f"there is no format named {format}", hint=suggestion(format, FORMATS, "formats"))
        return FORMATS[format].read(text, source, options)
    check_size(len(text), source)
    format, likeness = _detected(text, source)
    if likeness is Likeness.NONE:
        return read_text(text, source, at=options.at)
    if likeness is Likeness.CERTAIN:
        return FORMATS[format].read(text, source, options)
    return _read_both_ways(text, source, options, format, likeness)


def _detected(text: str, source: str) -> tuple[str, Likeness]:
    text = text.removeprefix("\ufeff").replace("\r", "\n")
    best, most = "text", Likeness.NONE
    for name, known in reversed(list(FORMATS.items())):
        if most < Likeness.DECLARATIONS and (likeness := known.detect(text, known.is_suffix_of(source))) > most:
            best, most = name, likeness
    return best, most


def _as_text(text: str, source: str, options: ReadingOptions) -> Reading | None:
    try:
        return _read_typed(text, source, options)
    except InputError:
        return None


def _read_both_ways(text: str, source: str, options: ReadingOptions, format: str, likeness: Likeness) -> Reading:
    """Read a text that looks like this format, and may be problem text as well or instead."""
    is_whole = likeness > Likeness.PARTIAL
    is_named = is_whole and FORMATS[format].is_suffix_of(source)
    try:
        solver = FORMATS[format].read(text, source, options)
    except InputError as error:
        if (is_whole and isinstance(error, UnsupportedInput)) or (typed := _as_text(text, source, options)) is None:
            raise
        cause = f"the file is read as problem text, since in {FORMATS[format].title} {error.notice.cause}"
        hint = f"If that is meant, say so with {setting('from', 'text')}."
        is_doubtful = is_named or likeness is Likeness.DECLARATIONS
        return _warned(typed, Notice(cause, error.notice.place, hint)) if is_doubtful else typed
    is_generated = likeness >= Likeness.SECTIONS or (
        is_named and (len(text) > _LONGEST_TYPED or is_plain(text, solver))
    )
    if is_generated or (typed := _as_text(text, source, options)) is None:
        return solver
    return _chosen(format if is_named else "text", format, typed, solver, source)


def _chosen(chosen: str, format: str, typed: Reading, solver: Reading, source: str) -> Reading:
    """One of two readings, with a warning if they differ."""
    reading, other = (typed, format) if chosen == "text" else (solver, "text")
    if not (differs := difference(typed.problem, solver.problem, FORMATS[format].title)):
        return reading
    cause = f"the file is read as {FORMATS[chosen].title}, but is {FORMATS[other].title} too: {differs}"
    hint = f"Choose with {setting('from', chosen)} or {setting('from', other)}."
    return _warned(reading, Notice(cause, Place(source), hint))


def _warned(reading: Reading, notice: Notice) -> Reading:
    return replace(reading, warnings=(notice, *reading.warnings))
