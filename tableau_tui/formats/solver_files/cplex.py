"""The reader of CPLEX LP, with what GLPK, HiGHS, Gurobi and SCIP add to it when they write."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial

from tableau_tui.formats.linear import MIRROR, as_linear
from tableau_tui.formats.numbers import Exact, quoted
from tableau_tui.formats.reading import Likeness, Reading
from tableau_tui.formats.solver_files.comments import warn_of_constant
from tableau_tui.formats.solver_files.lp_grammar import (
    ANY_RELATION,
    INFINITE,
    NUMBER,
    RELATION,
    SENSE,
    LpReader,
    relation_of,
)
from tableau_tui.formats.solver_files.model import ModelRow, ModelVariable
from tableau_tui.formats.solver_files.source import INFINITY, SolverSource, blanked, is_finite

_COMMENT = re.compile(r"\\(?:\*[^\\]*?\*\\|.*)")
_OPENING = re.compile(rf"\s*+({SENSE})(?:[ \t]*+:|(?!\S))")
# A pattern for a whole line starts with the newline before it, which is found far sooner than `^` is.
_SUBJECT_TO = re.compile(
    r"\n[ \t]*+(?:subject[ \t]++to|such[ \t]++that|s\.t\.?+|st\.?+)(?:[ \t]*+:|(?!\S))", re.I | re.M
)

_NAME = r"""(?:[^\W\d]|[!"\#$%&(?@`'{|~])[\w!"\#$%&()/,.;?@`'{}|~\[\]]*+"""
_SECTIONS = {
    "lazy": r"lazy[ \t]+constraints",
    "cuts": r"user[ \t]+cuts",
    "functions": r"general[ \t]+constraints|gen(?:eral)?[ \t]*cons|pwl(?:obj)?",
    "bounds": r"bounds?",
    "integers": r"generals?|gen|integers?|int",
    "binaries": r"binary|binaries|bin",
    "semi": r"semi-(?:continuous|integers?)|semis?",
    "sos": r"sos[12]?",
    "end": r"end",
}
_UNSUPPORTED = {
    "cuts": "user cuts",
    "functions": "general and piecewise-linear constraints",
    "semi": "semi-continuous variables",
    "sos": "special ordered sets (SOS)",
}
_HEADING = re.compile(
    r"\n[ \t]*+(?:{})(?!\S)(?![ \t]*+(?:[<>=:]|free\b))".format(
        "|".join(f"(?P<{kind}>{words})" for kind, words in _SECTIONS.items())
    ),
    re.I | re.M,
)
KEYWORDS = frozenset(
    {"subject", "to", "such", "that", "st", "st.", "s.t", "s.t.", "free", "inf", "infinity", "continuous", "bound"}
    | {"bounds", "general", "generals", "integer", "integers", "semi", "semis", "sos1", "sos2", "pwl", "pwlobj"}
    | {"gen", "int", "binary", "binaries", "bin", "sos", "lazy", "constraints", "user", "cuts", "cons", "gencons"}
)
_VALUE = rf"[-+\s]*+(?:{NUMBER}|{INFINITE}(?![^\s<>=]))"
_NO_SQUARES = re.compile(r"\+ ?\[ *+\](?: ?/ ?2)?")
_RIGHT_SIDE = re.compile(_VALUE)
_ROW_END = re.compile(rf"[ \t]*+(?:\n|\Z)|(?=[ \t]++{_NAME}[ \t]*+:)")
_FIRST_LIMIT = re.compile(rf"({_VALUE})\s*+({RELATION})(?!{_VALUE}[ \t]*+(?:\n|\Z))")
_BOUND = re.compile(
    rf"(?:(?P<first>{_VALUE})\s*+(?P<before>{RELATION}))?+\s*+(?P<name>{_NAME})"
    rf"(?:\s++(?P<free>(?i:free))(?!\S)|[ \t]*+(?P<after>{RELATION})(?P<last>{_VALUE}))?+(?!\S)"
)
_END = re.compile(r"\n[ \t]*+end[ \t]*+$", re.I | re.M)
_FILLED_SECTION = re.compile(
    r"\n[ \t]*+(?:bounds?|generals?|gen|integers?|binary|binaries|bin)[ \t]*+\n(?!\s*+end\b)", re.I | re.M
)


@dataclass(frozen=True)
class _CplexSection:
    kind: str
    at: int
    start: int
    end: int


def detect_cplex(text: str, has_suffix: bool) -> Likeness:
    text = "\n" + _COMMENT.sub("", text)
    has_sense, has_end = _OPENING.match(text), _END.search(text)
    if has_sense and has_end:
        return Likeness.SECTIONS if _FILLED_SECTION.search(text) else Likeness.KEYWORDS
    is_likely = (has_sense or has_end) and _SUBJECT_TO.search(text) and (has_suffix or _FILLED_SECTION.search(text))
    return Likeness.PARTIAL if is_likely else Likeness.NONE


def read_cplex(text: str, source: str = "") -> Reading:
    r"""
    >>> read_cplex("Maximize\n 3 x + y\nSubject To\n wood: x + 0.1 y <= 4\nEnd").problem.rows[0]
    Row(name='wood', coefficients={'x': 1, 'y': 1/10}, relation='<=', rhs=4, far=None)
    """
    return _CplexReader(SolverSource(text, source)).read()


class _CplexReader(LpReader):
    def __init__(self, source: SolverSource) -> None:
        super().__init__(source, blanked(blanked(source.text, _COMMENT), _NO_SQUARES), _NAME, signs_optional=False)

    def read(self) -> Reading:
        sections = list(self._sections())
        self._refuse_extensions(sections)
        sums = [found for section in sections if section.kind in ("rows", "lazy") for found in self._rows(section)]
        check = partial(self.check_limits, sections[0].start, sections[-1].end, KEYWORDS)
        with self.source.limits_first(check, at_once=self.may_hide_a_product()):
            self._objective(sections[0])
            for row, start, end in sums:
                total = self.sum(start, end)
                row.coefficients = as_linear(total.terms)
                if total.constant:
                    row.lower, row.upper = (
                        limit - total.constant if is_finite(limit) else limit for limit in (row.lower, row.upper)
                    )
            self._declarations(sections)
            warn_of_constant(self.model, is_mps=False)
            return self.model.reading()

    def _declarations(self, sections: list[_CplexSection]) -> None:
        for section in sections:
            if section.kind == "bounds":
                self._bounds(section)
        for section in sections:
            if section.kind in ("integers", "binaries"):
                self._integers(section)

    def _sections(self) -> Iterator[_CplexSection]:
        if not (opening := _OPENING.match(self.text)):
            raise self.source.error(
                self.skip(0), "a CPLEX LP file opens with Maximize or Minimize", "Put one before the objective."
            )
        self.model.sense = "max" if opening[1].lower().startswith("max") else "min"
        kind, at, start = "objective", opening.start(1), opening.end()
        for following, heading in self._headings(start):
            yield _CplexSection(kind, at, start, heading.start() + 1)
            kind, at, start = following, self.skip(heading.start()), heading.end()
            if kind == "end":
                if not self.is_blank(start, len(self.text)):
                    self.source.warn("after", self.skip(start), "what follows End is not read")
                    self.source.leave_out_rest(start, self.text)
                return
        self.source.warn("end", len(self.text), "End is missing, so the file may be cut short", "Close it with End.")
        yield _CplexSection(kind, at, start, len(self.text))

    def _headings(self, start: int) -> Iterator[tuple[str, re.Match[str]]]:
        """Each heading with its kind. An indented word that is used in a sum is a variable, not a heading."""

        @cache
        def is_variable(word: str) -> bool:
            return re.search(rf"[-+:][ \t0-9.]*+{re.escape(word)}(?![^-+\s<>=])", self.text) is not None

        rows = _SUBJECT_TO.search(self.text, start)
        for heading in _HEADING.finditer(self.text, start):
            if rows and rows.start() < heading.start():
                yield "rows", rows
                rows = None
            if not (heading[0][1].isspace() and is_variable(heading[0].strip())):
                yield heading.lastgroup or "", heading
        if rows:
            yield "rows", rows

    def _refuse_extensions(self, sections: list[_CplexSection]) -> None:
        for section in sections:
            if section.kind in _UNSUPPORTED and not self.is_blank(section.start, section.end):
                raise self.source.unsupported(section.at, _UNSUPPORTED[section.kind])
        for mark, what in (
            ("->", "indicator constraints"),
            ("::", _UNSUPPORTED["sos"]),
            ("multi-objectives", "multiple objectives"),
        ):
            if (at := self.text.find(mark, 0, sections[-1].end)) >= 0:
                raise self.source.unsupported(at, what)

    def _objective(self, section: _CplexSection) -> None:
        self.model.objective_name, start = self.label(section.start, section.end)
        hint = "Name the objective with a colon, and put Subject To on a line before the rows."
        self.refuse_relation_in_objective(start, section.end, hint)
        self.take_objective(start, section.end)

    def _rows(self, section: _CplexSection) -> Iterator[tuple[ModelRow, int, int]]:
        """Each row with its limits, and the stretch of text that holds its sum."""
        text, end, at = self.text, section.end, section.start
        while (at := self.skip(at)) < end:
            name, start = self.label(at, end)
            if first := _FIRST_LIMIT.match(text, start, end):
                start = first.end()
            relation = ANY_RELATION.search(text, start, end)
            if not relation or text.find(":", start, relation.start()) >= 0:
                hint = "End each row with <=, >= or = and a number."
                raise self.source.error(at, "this row has no relation and right-hand side", hint)
            right = _RIGHT_SIDE.match(text, relation.end(), end)
            if not right or not (close := _ROW_END.match(text, right.end(), end)):
                hint = "Move the variables to the left, write fractions as decimals, and start each row on a new line."
                where = self.skip((right or relation).end())
                raise self.source.error(min(where, end), "the right-hand side must be one number", hint)
            row = self.model.add_row(name, at, relation_of(relation[0]))
            row.limit(row.relation, self._value(*right.span()))
            if first:
                self.check_chain(relation_of(first[2]), row.relation, relation.start())
                row.limit(MIRROR[row.relation], self._value(*first.span(1)))
            yield row, start, relation.start()
            at = close.end()

    def _value(self, start: int, end: int) -> Exact:
        return self.side(start, end).constant

    def _bounds(self, section: _CplexSection) -> None:
        at = section.start
        while (at := self.skip(at)) < section.end:
            bound = _BOUND.match(self.text, at, section.end)
            if not bound or not (bound["before"] or bound["after"] or bound["free"]):
                hint = "Write a bound as x <= 4, -1 <= x <= 4, x = 2 or x free. Anything else goes under Subject To."
                raise self.source.error(at, "this is not a bound", hint)
            column = self._column(bound["name"], bound.start("name"))
            column.at = at
            if bound["before"] and bound["after"]:
                self.check_chain(relation_of(bound["before"]), relation_of(bound["after"]), bound.start("after"))
            if bound["free"]:
                column.lower, column.upper = -INFINITY, INFINITY
            if bound["before"]:
                column.limit(MIRROR[relation_of(bound["before"])], self._value(*bound.span("first")))
            if bound["after"]:
                column.limit(relation_of(bound["after"]), self._value(*bound.span("last")))
            at = bound.end()

    def _integers(self, section: _CplexSection) -> None:
        for name, at in self.names(section.start, section.end):
            column = self._column(name, at)
            column.integer = True
            if section.kind == "binaries":
                column.upper = 1 if column.upper is None else column.upper
                if (column.lower or 0) < 0 or column.upper > 1:
                    cause = f"the binary {quoted(name)} keeps its stated bounds, which reach beyond 0 and 1"
                    self.source.warn("binary", at, cause, "Take the bounds out, or list it under General.")

    def _column(self, name: str, at: int) -> ModelVariable:
        if name not in self.model.columns:
            cause = f"{quoted(name)} is in no row and not in the objective"
            self.source.warn("unused", at, cause, "Check its spelling.")
        return self.model.column(name, at)
