"""The reader of lp_solve's LP format."""

import re
from fractions import Fraction
from itertools import islice

from tableau_tui.formats.limits import MAX_ROWS, TOO_MANY_ROWS
from tableau_tui.formats.linear import MIRROR, Sum, as_linear
from tableau_tui.formats.numbers import Exact, quoted
from tableau_tui.formats.reading import Likeness, Reading
from tableau_tui.formats.solver_files.lp_grammar import ANY_RELATION, INFINITE, NUMBER, SENSE, LpReader, relation_of
from tableau_tui.formats.solver_files.model import ModelRow
from tableau_tui.formats.solver_files.source import INFINITY, SolverSource, blanked, is_finite
from tableau_tui.lp.problem import Relation

_COMMENT = re.compile(r"/(?:\*(?s:.*?)(?:\*/|\Z)|/.*)")
_OPENING = re.compile(rf"\s*+({SENSE})\s*+:")

_NAME = r"[^\W\d][\w\[\]{}/.&#$%~'@^]*+"
_WRITTEN_NAME = rf"{_NAME}(?:(?:\((?:[\w,.]|\([\w,.]*+\))*+\)|(?:,[\w.]++)++\])[\w\[\]]*+)?+"
"""lp_solve writes the names of other programs as they are, `x(1,2)` too. Typed, that could be a function."""
_WRITERS_MARK = "/* Objective function */"
_DECLARING = r"(?i:(int|integer|general|gen|bin|binary|free|sec|sin|sos[0-9]*+))(?:\s++(?=[^\W\d])|\s*+(?=;|\Z))"
_DECLARATION = re.compile(_DECLARING)
_KEYWORDS = frozenset(
    {"int", "integer", "general", "gen", "bin", "binary", "free"}
    | {"sec", "sin", "sos", "sos1", "sos2", "inf", "infinity"}
)
_HEADING = re.compile(r"(?:subject\s++to|such\s++that|s\.t\.|st)\s++(?=[\w.])", re.I)
_NO_NAMES = rf"(?:[-+*<>=\s]++|{NUMBER}|{INFINITE}\b)*+"
_ROW = re.compile(
    rf";\s*+(?!{_DECLARING})(?:{_WRITTEN_NAME}\s*+:\s*+[^\s<>=]|{_NO_NAMES}{_WRITTEN_NAME}{_NO_NAMES}[^\W\d])"
)
_SENSE_OR_RELATION = re.compile(rf"\b{SENSE}\b|[<>=:]")
_RelationsToNumbers = list[tuple[Relation, Exact]]


def detect_lp_solve(text: str, has_suffix: bool) -> Likeness:
    statements = _COMMENT.sub(" ", text).strip()
    first, semicolon, _ = statements.partition(";")
    has_sense = _OPENING.match(first)
    if statements.endswith(";") and (has_sense or not _SENSE_OR_RELATION.search(first)):
        return Likeness.PUNCTUATION
    opens_so = text.lstrip().startswith(("/*", "//")) or (has_sense and has_suffix)
    return Likeness.PARTIAL if opens_so and (semicolon or "/*" in text) else Likeness.NONE


def read_lp_solve(text: str, source: str = "") -> Reading:
    """
    >>> read_lp_solve("max: 3x + y; wood: x + y <= 4; 2 x <= 5;").problem.variables[0]
    Variable(name='x', lower=0, upper=5/2, integer=False)
    """
    return _LpSolveReader(SolverSource(text, source)).read()


class _LpSolveReader(LpReader):
    def __init__(self, source: SolverSource) -> None:
        name = _WRITTEN_NAME if _WRITERS_MARK in source.text else _NAME
        super().__init__(source, blanked(source.text, _COMMENT), name, signs_optional=True)
        self.named: dict[str, ModelRow] = {}
        self.used: set[str] = set()
        """The variables that are written in the objective or in a row."""

    def read(self) -> Reading:
        for comment in _COMMENT.finditer(self.source.text):
            if comment[0].startswith("/*") and not comment[0][2:].endswith("*/"):
                raise self.source.error(comment.start(), "this comment is never closed", "End it with */")
        with self.source.limits_first(self._check_size, at_once=self.may_hide_a_product()):
            return self._statements()

    def _statements(self) -> Reading:
        start, statement = 0, self._objective
        while (end := self.text.find(";", start)) >= 0:
            statement(self.skip(start), end)
            start, statement = end + 1, self._statement
        if not self.is_blank(start, len(self.text)):
            raise self.source.error(len(self.text.rstrip()), "the last statement is not closed", "End it with ;")
        self._warn_of_names()
        return self.model.reading()

    def _check_size(self) -> None:
        self.check_limits(0, len(self.text), _KEYWORDS)
        for extra in islice(_ROW.finditer(self.text), MAX_ROWS, None):
            raise self.source.refusal(self.skip(extra.start() + 1), *TOO_MANY_ROWS)

    def _objective(self, start: int, end: int, /) -> None:
        opening = _OPENING.match(self.text, start, end)
        self.model.sense = "min" if opening and opening[1].lower().startswith("min") else "max"
        hint = "The objective comes first, and ends with a semicolon: max: 3x + 2y;"
        self.refuse_relation_in_objective(start, end, hint)
        if not opening and self.label(start, end)[0]:
            raise self.unexpected(start, "Open the objective with max: or min:")
        self.used.update(self.take_objective(opening.end() if opening else start, end).terms)
        if not opening:
            cause = "the objective has no direction, so it is maximised, as lp_solve does"
            self.source.warn("direction", start, cause, "Open it with max: or min:")

    def _statement(self, at: int, end: int, /) -> None:
        if declaration := _DECLARATION.match(self.text, at, end):
            self._declare(declaration[1].lower(), at, declaration.end(), end)
        elif _HEADING.match(self.text, at, end):
            raise self.unexpected(at, "In lp_solve's format the rows follow the objective with no heading.")
        elif at < end:
            self._compare(at, end)

    def _declare(self, word: str, at: int, start: int, end: int) -> None:
        if start < end and word.startswith("sos"):
            raise self.source.unsupported(at, "special ordered sets (SOS)")
        if start < end and word in ("sec", "sin"):
            raise self.source.unsupported(at, "semi-continuous variables")
        for name, place in self.names(start, end):
            if (column := self.model.columns.get(name)) is None:
                cause = f"{quoted(name)} is no variable so far, and its declaration is ignored"
                self.source.warn("unknown", place, cause, "Check its spelling, and put declarations last.")
                self.source.leave_out(place, f"{word} {name}")
            elif word == "free":
                self._reset(name, place, word, -INFINITY, INFINITY)
            else:
                column.integer = True
                if word.startswith("bin"):
                    self._reset(name, place, word, 0, 1)

    def _reset(self, name: str, at: int, word: str, lower: int, upper: int) -> None:
        column = self.model.columns[name]
        if column.lower not in (None, lower) or column.upper not in (None, upper):
            cause = f"{word} resets the stated bounds of {quoted(name)}, as in lp_solve"
            self.source.warn("reset", at, cause, "Keep either the bounds or the declaration.")
        column.lower, column.upper = lower, upper

    def _compare(self, at: int, end: int) -> None:
        name, start = self.label(at, end)
        found = list(islice(ANY_RELATION.finditer(self.text, start, end), 3))
        if not found:
            raise self.source.error(at, "this statement has no relation", "Write a row with <=, >= or =.")
        if len(found) > 2 or self.text.find(":", start, end) >= 0:
            raise self.source.error(at, "this statement runs on into another", "End each statement with ;")
        relations = [relation_of(relation[0]) for relation in found]
        if name and len(found) == 1 and self.is_blank(start, found[0].start()):
            self._extend(name, at, relations[0], self.side(found[0].end(), end))
            return
        starts, ends = [start, *(match.end() for match in found)], [*(match.start() for match in found), end]
        mentions_before = self.mentions
        sides = [self.side(*span) for span in zip(starts, ends, strict=True)]
        terms, limits = _single(sides, relations[0]) if len(found) == 1 else self._double(sides, relations, at)
        if not name and self.mentions == mentions_before + 1:
            self._bound(terms, limits, at)
            return
        row = self.model.add_row(name, at, limits[-1][0])
        row.coefficients = as_linear(terms)
        self.used.update(terms)
        for limit in limits:
            row.limit(*limit)
        self.named.setdefault(name or f"R{len(self.model.rows)}", row)

    def _double(
        self, sides: list[Sum[Exact]], relations: list[Relation], at: int
    ) -> tuple[dict[str, Exact], _RelationsToNumbers]:
        first, middle, last = sides
        if first.terms or last.terms:
            hint = "Write a range as 1 <= x + y <= 4, and end each statement with ;"
            raise self.source.error(at, "a range may have variables only in its middle", hint)
        self.check_chain(relations[0], relations[1], at)
        before, after = _less(first.constant, middle.constant), _less(last.constant, middle.constant)
        return middle.terms, [(MIRROR[relations[0]], before), (relations[1], after)]

    def _extend(self, name: str, at: int, relation: Relation, limit: Sum[Exact]) -> None:
        """`name: <= 6` gives an earlier row its other limit."""
        hint = "Give an earlier inequality its other limit: wood: x + y >= 2; wood: <= 6;"
        if (row := self.named.get(name)) is None:
            raise self.source.error(at, f"no row before this one is named {quoted(name)}", hint)
        is_open = row.upper >= INFINITY if relation == "<=" else row.lower <= -INFINITY
        if limit.terms or relation == "=" or not is_open:
            raise self.source.error(at, f"this is not the other limit of {quoted(name)}", hint)
        row.limit(relation, limit.constant)

    def _bound(self, terms: dict[str, Exact], limits: _RelationsToNumbers, at: int) -> None:
        ((name, factor),) = terms.items()
        column = self.model.columns[name]
        column.at = at
        for relation, limit in limits:
            if not factor:
                if (relation != "<=" and limit > 0) or (relation != ">=" and limit < 0):
                    cause = f"{quoted(name)} has the coefficient 0 in a bound that cannot hold"
                    raise self.source.error(at, cause, "Give the statement a name to make it a row.")
                continue
            value = Fraction(limit, factor) if is_finite(limit) else limit if factor > 0 else -limit
            relation = relation if factor > 0 else MIRROR[relation]
            column.tighten(None if relation == "<=" else value, None if relation == ">=" else value)

    def _warn_of_names(self) -> None:
        """Warn of names that lp_solve takes for variables, but that were likely meant otherwise."""
        for name, column in self.model.columns.items():
            if name in self.named and name not in self.used:
                cause = f"this bounds a new variable {quoted(name)}, not the row of that name, as in lp_solve"
                self.source.warn(
                    "row", column.at, cause, f"To limit the row, write its name and a colon: {name}: <= 8;"
                )
            elif "^" in name and re.search(r"\^[0-9]", name):
                cause = f"{quoted(name)} is read as the name of a variable, as in lp_solve"
                self.source.warn("power", column.at, cause, "Quadratic terms are not supported.")


def _single(sides: list[Sum[Exact]], relation: Relation) -> tuple[dict[str, Exact], _RelationsToNumbers]:
    left, right = sides
    if right.terms and not left.terms:
        left, relation, right = right, MIRROR[relation], left
    limit = _less(right.constant, left.constant)
    left.add(right, -1)
    return left.terms, [(relation, limit)]


def _less(limit: Exact, constant: Exact) -> Exact:
    """A limit less a constant. Infinity stays as it is."""
    if not is_finite(limit):
        return limit
    return limit - constant if is_finite(constant) else -constant
