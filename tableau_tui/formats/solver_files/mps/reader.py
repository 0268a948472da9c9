"""The reader of MPS, fixed and free."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain

from tableau_tui.errors import InputError, printable, suggestion
from tableau_tui.formats.numbers import Exact, quoted
from tableau_tui.formats.reading import Likeness, Reading
from tableau_tui.formats.solver_files.comments import warn_of_constant, warn_of_sense
from tableau_tui.formats.solver_files.model import Model, ModelRow, ModelVariable
from tableau_tui.formats.solver_files.mps import layout
from tableau_tui.formats.solver_files.mps.entries import MpsEntries
from tableau_tui.formats.solver_files.mps.line import DIFFER, MpsLine
from tableau_tui.formats.solver_files.mps.size_check import check_limits
from tableau_tui.formats.solver_files.source import INFINITY, SolverSource, UnsupportedInput, blanked, is_finite
from tableau_tui.lp.problem import Relation

_RELATIONS: dict[str, Relation] = {"L": "<=", "G": ">=", "E": "="}
_TABLES = ("ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS")
_VALUED_BOUNDS = ("UP", "LO", "FX", "LI", "UI")
_PLAIN_BOUNDS: dict[str, tuple[Exact | None, Exact | None]] = {
    "FR": (-INFINITY, INFINITY),
    "MI": (-INFINITY, None),
    "PL": (None, INFINITY),
    "BV": (0, 1),
}
_LATER_SECTION = re.compile(r"^([A-Z]++).*+(?=\n[ \t]++\S)", re.M)
_OPENING = re.compile(r"(?:\s*+[*$].*+)*+\s*+(?:NAME|ROWS|OBJSENSE?|OBJNAME)(?!\S)", re.I)
_HEADING = re.compile(r"^[ \t]*+(?:ROWS|COLUMNS|ENDATA)[ \t]*+$", re.I | re.M)
_ROWS = re.compile(r"\n[ \t]*+ROWS\s++[NLGE][ \t]++\S", re.I | re.M)
_COMMENT = re.compile(r"^[*$].*", re.M)


def detect_mps(text: str, has_suffix: bool) -> Likeness:
    if _OPENING.match(text) and _HEADING.search(text):
        return Likeness.CERTAIN
    return Likeness.PARTIAL if has_suffix or _ROWS.search("\n" + text) else Likeness.NONE


def read_mps(text: str, source: str = "") -> Reading:
    """Read the file by its columns if it keeps to them, and else by its spaces."""
    errors: list[InputError] = []
    for fixed in (True, False):
        try:
            return _MpsReader(SolverSource(text, source), fixed=fixed).read()
        except UnsupportedInput:
            raise
        except InputError as error:
            errors.append(error)
    raise max(reversed(errors), key=lambda error: error.notice.place.line)


class _MpsReader:
    def __init__(self, source: SolverSource, *, fixed: bool) -> None:
        self.source, self.model, self.fixed = source, Model(source), fixed
        self.line = MpsLine(source)
        self.section = ""
        self.sense_is_stated = False
        self.limits_are_checked = False
        self.rows: dict[str, ModelRow | None] = {}
        self.entries = MpsEntries(self.model, self.line)
        self.values: dict[str, dict[str, Exact]] = {"RHS": {}, "RANGES": {}}
        self.sets: dict[str, str] = {}

    def read(self) -> Reading:
        readers: dict[str, Callable[[list[str]], None]] = {
            "OBJSENSE": self._sense,
            "OBJNAME": self._objective_name,
            "ROWS": self._row,
            "LAZYCONS": self._row,
            "COLUMNS": self.entries.take,
            "RHS": self._values,
            "RANGES": self._values,
            "BOUNDS": self._bound,
        }
        with ExitStack() as checks:
            for fields in self._data(checks):
                readers.get(self.section, self._outside_sections)(fields)
            return self._finish()

    def _data(self, checks: ExitStack) -> Iterator[list[str]]:
        """The fields of each line of data. Headings, and the plain lines of COLUMNS, are taken in on the way."""
        line, following = self.line, 0
        lines = zip(self.source.text.split("\n"), layout.plain_widths(self.source.text, fixed=self.fixed), strict=True)
        for text, width in lines:
            if self.section == "COLUMNS":
                text, width, following = self.entries.take_plain(chain([(text, width)], lines), following)
            line.at, line.text, following = following, text, following + len(text) + 1
            words = text.split()
            if width > 1 and self.section in _TABLES:
                yield words
                continue
            if not words or text[0] in "*$" or words[0] in ("*", "$"):
                continue
            if words[0].upper() in layout.HEADINGS and layout.is_heading(text, words, self.section):
                self.section = "OBJSENSE" if words[0].upper() == "OBJSENS" else words[0].upper()
                if self.section == "ENDATA":
                    self._check_after_endata(following)
                    return
                if self.section == "COLUMNS" and not self.limits_are_checked:
                    check = partial(check_limits, self.source, following - 1, list(self.rows))
                    checks.enter_context(self.source.limits_first(check))
                    self.limits_are_checked = True
                elif self.section == "NAME":
                    self.model.title = printable(" ".join(words[1:]))
                elif self.section.startswith("OBJ") and (rest := layout.free_fields(words, 1)[1:]):
                    yield rest
            elif fields := self._fields(text, words):
                yield fields
        raise self.source.error(following, "ENDATA is missing, so the file may be cut short", "Close it with ENDATA.")

    def _check_after_endata(self, start: int) -> None:
        """Refuse or warn of later sections: older files put their quadratic terms in a second model."""
        if not self.source.text[start:].strip():
            return
        self.source.leave_out_rest(start, blanked(self.source.text, _COMMENT))
        for heading in _LATER_SECTION.finditer(self.source.text, start):
            if what := layout.UNSUPPORTED.get(heading[1]):
                raise self.source.unsupported(heading.start(), what)
            if heading[1] in layout.SECTIONS[1:]:
                self.source.warn("after", heading.start(), "what follows ENDATA is not read", "Keep ENDATA for last.")

    def _fields(self, text: str, words: list[str]) -> list[str]:
        if len(words) == 1 and not text[0].isspace() and not self.section.startswith("OBJ"):
            hint = suggestion(words[0][:40], layout.SECTIONS, "sections")
            raise self.line.error(f"{quoted(words[0])} is not a section of an MPS file", hint)
        if self.fixed and self.section in _TABLES:
            if "'MARKER'" in words:
                return words
            if (fields := layout.fixed_fields(text)) is None:
                raise self.line.error("this line is out of its columns", "Fields start at 2, 5, 15, 25, 40 and 50.")
            return fields
        if "$" in text:
            return layout.free_fields(words, 2 if self.section == "ROWS" else 1, self.rows, self.model.columns)
        return words

    def _outside_sections(self, fields: list[str]) -> None:
        if self.section in layout.UNSUPPORTED:
            raise self.source.unsupported(self.line.find(), layout.UNSUPPORTED[self.section])
        raise self.line.error("this line is in no section", "An MPS file goes NAME, ROWS, COLUMNS, RHS, ENDATA.")

    def _sense(self, fields: list[str]) -> None:
        if not (sense := re.fullmatch(r"(max|min)(?:imi[sz]e|imum)?", " ".join(fields).lower())):
            raise self.line.error(f"{quoted(' '.join(fields))} is not a direction", "Write MAX or MIN.", fields[0])
        self.model.sense, self.sense_is_stated = "max" if sense[1] == "max" else "min", True

    def _objective_name(self, fields: list[str]) -> None:
        self.model.objective_name = " ".join(fields)

    def _row(self, fields: list[str]) -> None:
        kind = fields[0].upper()
        if kind != "N" and kind not in _RELATIONS:
            raise self.line.error(f"{quoted(fields[0])} is not a type of row", "The types are N, L, G and E.")
        if len(fields) != 2:
            raise self.line.error("a row needs a type and one name", "Write it as:  L  wood")
        name = fields[1]
        if name in self.rows:
            raise self.line.error(f"a row is named {quoted(name)} already", "Give each row a name of its own.", name)
        self.rows[name] = None if kind == "N" else self.model.add_row(name, self.line.find(name), _RELATIONS[kind])
        self.entries.rows[name] = {}
        if kind == "N" and not self.model.objective_name:
            self.model.objective_name = name
        elif kind == "N" and name != self.model.objective_name:
            self.source.leave_out(self.line.at, f"N {name}")

    def _note_set(self, name: str) -> None:
        if self.sets.setdefault(self.section, name) != name:
            cause = f"{quoted(name)} is a further {self.section} set: all sets apply, and the first value wins"
            self.source.warn(self.section, self.line.find(name), cause, DIFFER)

    def _values(self, fields: list[str]) -> None:
        values, pairs = self.values[self.section], self.entries.pairs(fields)
        if len(fields) % 2:
            self._note_set(fields[0])
        for row, numeral in pairs:
            if row in values:
                cause = f"{quoted(row)} has a second value in {self.section}, and the first is kept"
                self.source.warn("second value", self.line.at, cause, DIFFER)
                self.source.leave_out(self.line.find(row), f"{row} {numeral}")
                continue
            values[row] = self.line.value(numeral)
            if row == self.model.objective_name and self.section == "RHS" and values[row]:
                if numeral[-1].isalpha():
                    raise self.line.error("the objective's constant cannot be infinite", "Take it out.", numeral)
                cause = "a right-hand side b on the objective row is read as the constant -b"
                self.source.warn("constant", self.line.find(numeral), cause, "GLPK and lp_solve read it as +b.")

    def _bound(self, fields: list[str]) -> None:
        kind, rest = fields[0].upper(), fields[1:]
        if kind in ("SC", "SI"):
            raise self.source.unsupported(self.line.find(), "semi-continuous variables")
        if kind not in _VALUED_BOUNDS and kind not in _PLAIN_BOUNDS:
            hint = f"The types are {', '.join([*_VALUED_BOUNDS, *_PLAIN_BOUNDS])}."
            raise self.line.error(f"{quoted(fields[0])} is not a type of bound", hint)
        columns = self.model.columns
        has_value = kind in _VALUED_BOUNDS or len(rest) == 3
        has_value |= len(rest) == 2 and rest[0] in columns and rest[1] not in columns
        names = rest[:-1] if has_value else rest
        if len(names) not in (1, 2) or (has_value and names[-1] not in columns and rest[-1] in columns):
            raise self.line.error("this bound has too few or too many fields", "Write it as:  UP BND  x  4")
        if names[-1] not in columns:
            raise self.line.unknown(names[-1], "COLUMNS", columns)
        if len(names) == 2:
            self._note_set(names[0])
        value = self.line.value(rest[-1]) if has_value else 0
        limits = (None if kind[0] == "U" else value, None if kind[0] == "L" else value)
        columns[names[-1]].integer |= kind in ("BV", "LI", "UI")
        self._limit(names[-1], columns[names[-1]], *_PLAIN_BOUNDS.get(kind, limits))

    def _limit(self, name: str, column: ModelVariable, lower: Exact | None, upper: Exact | None) -> None:
        column.at = self.line.find()
        if any(None not in pair and pair[0] != pair[1] for pair in ((column.lower, lower), (column.upper, upper))):
            cause = f"{quoted(name)} has a bound on this side already, and the first is kept"
            self.source.warn("second bound", column.at, cause, DIFFER)
            self.source.leave_out(column.at)
        column.lower = lower if column.lower is None else column.lower
        column.upper = upper if column.upper is None else column.upper

    def _finish(self) -> Reading:
        model, source = self.model, self.source
        if model.objective_name and self.rows.get(model.objective_name, "missing") is not None:
            cause = f"OBJNAME names {quoted(model.objective_name)}, which is not an N row"
            raise source.error(max(source.text.find("OBJNAME"), 0), cause, "Name one of the N rows.")
        model.objective = self.entries.coefficients(model.objective_name)
        model.constant = -self.values["RHS"].get(model.objective_name, 0)
        for row in model.rows:
            row.coefficients = self.entries.coefficients(row.name)
            _set_limits(row, self.values["RHS"].get(row.name, 0), self.values["RANGES"].get(row.name))
        for name, column in model.columns.items():
            if column.integer and column.lower is None and column.upper is None:
                column.upper = 1
                cause = f"the integer {quoted(name)} has no bound line, and is taken to lie in [0, 1]"
                source.warn("marked", column.at, cause, f"{DIFFER} For no upper bound, add a PL line.")
        if not self.sense_is_stated:
            warn_of_sense(model)
        warn_of_constant(model, is_mps=True)
        return model.reading()


def _set_limits(row: ModelRow, rhs: Exact, width: Exact | None) -> None:
    row.limit(row.relation, rhs)
    if width is None or not is_finite(rhs):
        return
    if row.relation == "=":
        row.relation = ">=" if width > 0 else "<="
    if row.relation == ">=":
        row.upper = rhs + max(width, -width) if is_finite(width) else INFINITY
    else:
        row.lower = rhs - max(width, -width) if is_finite(width) else -INFINITY
