"""The model that the readers of solvers' files fill in, and how it becomes a Problem."""

from dataclasses import dataclass, field

from tableau_tui.formats.limits import (
    MAX_ROWS,
    MAX_VARIABLES,
    TOO_MANY_ROWS,
    TOO_MANY_VARIABLES,
)
from tableau_tui.formats.linear import StatedLimits
from tableau_tui.formats.names import claim, in_order
from tableau_tui.formats.numbers import Exact, quoted, rational
from tableau_tui.formats.reading import Reading
from tableau_tui.formats.solver_files.source import INFINITY, SolverSource
from tableau_tui.lp.problem import ZERO, Linear, Problem, Relation, Row, Sense, Variable, unused


@dataclass
class ModelVariable(StatedLimits):
    """A variable of a solver's file. `at` is the offset at which the file last speaks of it."""

    at: int
    integer: bool = False


@dataclass(kw_only=True)
class ModelRow(StatedLimits):
    """A row of a solver's file. `relation` tells which limit is the right-hand side, if there are two."""

    name: str
    at: int
    relation: Relation
    coefficients: Linear = field(default_factory=dict)
    lower: Exact = -INFINITY
    upper: Exact = INFINITY


class Model:
    """A problem that is being read from a solver's file."""

    def __init__(self, source: SolverSource) -> None:
        self.source = source
        self.title = ""
        self.sense: Sense = "min"
        self.objective_name = ""
        self.objective: Linear = {}
        self.constant: Exact = 0
        self.columns: dict[str, ModelVariable] = {}
        self.rows: list[ModelRow] = []

    def column(self, name: str, at: int) -> ModelVariable:
        if (column := self.columns.get(name)) is None:
            if len(self.columns) == MAX_VARIABLES:
                raise self.source.refusal(at, *TOO_MANY_VARIABLES)
            column = self.columns[self._printable(name, at)] = ModelVariable(at)
        return column

    def add_row(self, name: str, at: int, relation: Relation) -> ModelRow:
        if len(self.rows) == MAX_ROWS:
            raise self.source.refusal(at, *TOO_MANY_ROWS)
        self.rows.append(ModelRow(name=self._printable(name, at), at=at, relation=relation))
        return self.rows[-1]

    def _printable(self, name: str, at: int) -> str:
        if not name.isprintable():
            raise self.source.error(at, "this name holds a character that cannot be shown", "Type the name again.")
        return name

    def reading(self) -> Reading:
        if not self.columns:
            raise self.source.error(0, "the problem has no variables", "Give it an objective or a row that has one.")
        variables = tuple(self._variable(name) for name in in_order(self.columns))
        limited = [
            (name, row)
            for name, row in zip(self._row_names(), self.rows, strict=True)
            if self._has_finite_limit(name, row)
        ]
        name = self._printable(self.objective_name, 0)
        problem = Problem(
            sense=self.sense,
            objective=self.objective,
            variables=variables,
            rows=tuple(_row(name, row) for name, row in limited),
            constant=rational(self.constant),
            objective_name=name and unused(name, self.columns),
            title=self.title,
        )
        return Reading(problem, self.source.warnings(), self.source.not_read())

    def _variable(self, name: str) -> Variable:
        column = self.columns[name]
        if column.lower is None and column.upper is None:
            return Variable(name, ZERO, None, column.integer)
        lower, upper = column.lower or 0, INFINITY if column.upper is None else column.upper
        self._refuse_infinite(name, column.at, lower, upper)
        if column.lower is None and upper < 0:
            cause = f"{quoted(name)} has a negative upper bound, and its lower bound is left at 0: no value fits"
            self.source.warn("negative", column.at, cause, "State a lower bound, such as minus infinity.")
        return Variable(
            name,
            rational(lower) if lower > -INFINITY else None,
            rational(upper) if upper < INFINITY else None,
            column.integer,
        )

    def _refuse_infinite(self, name: str, at: int, lower: Exact, upper: Exact) -> None:
        if lower >= INFINITY or upper <= -INFINITY:
            hint = "A magnitude of 1e30 or more is infinite. Check the sign, or use a smaller number."
            raise self.source.error(at, f"{quoted(name)} would have to be infinite", hint)

    def _has_finite_limit(self, name: str, row: ModelRow) -> bool:
        self._refuse_infinite(name, row.at, row.lower, row.upper)
        if row.lower > row.upper:
            cause = f"the lower limit of the range {quoted(name)} is above its upper limit"
            raise self.source.error(row.at, cause, "Swap the limits, or write two rows.")
        if row.lower <= -INFINITY and row.upper >= INFINITY:
            self.source.warn("unlimited", row.at, f"the row {quoted(name)} has no finite limit, and is left out")
            self.source.leave_out(row.at)
            return False
        return True

    def _row_names(self) -> list[str]:
        taken = {row.name for row in self.rows}
        names: dict[str, None] = {}
        for place, row in enumerate(self.rows, start=1):
            name = row.name
            if not name or name in names:
                name = claim(f"{name}_{place}" if name else f"c{place}", taken)
                if row.name:
                    cause = f"a row is named {quoted(row.name)} already, so this one is {quoted(name)}"
                    self.source.warn("namesake", row.at, cause, "Give each row a name of its own.")
            names[name] = None
        return list(names)


def _row(name: str, row: ModelRow) -> Row:
    coefficients, lower, upper = row.coefficients, row.lower, row.upper
    if lower == upper:
        return Row(name, coefficients, "=", rational(lower))
    if upper >= INFINITY:
        return Row(name, coefficients, ">=", rational(lower))
    if lower <= -INFINITY:
        return Row(name, coefficients, "<=", rational(upper))
    rhs, far = (upper, lower) if row.relation == "<=" else (lower, upper)
    return Row(name, coefficients, "<=" if row.relation == "<=" else ">=", rational(rhs), rational(far))
