"""Write the model out: a row for each member of each constraint, and a variable for each that the rows use."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from tableau_tui.formats.limits import MAX_ROWS, MAX_VARIABLES, TOO_MANY_ROWS, TOO_MANY_VARIABLES
from tableau_tui.formats.linear import Sum, as_linear
from tableau_tui.formats.mathprog.arithmetic import finite
from tableau_tui.formats.mathprog.compiled import Indices
from tableau_tui.formats.mathprog.declarations import Declared, NoValue
from tableau_tui.formats.mathprog.expressions import LinearSum, combined
from tableau_tui.formats.mathprog.limits import ModelFault, OverLimit
from tableau_tui.formats.mathprog.statements import ModelSection
from tableau_tui.formats.mathprog.values import Quantity, as_number, subscripted, written, written_member
from tableau_tui.formats.numbers import rational
from tableau_tui.lp.problem import Problem, Relation, Row, Sense, Variable

_SHOWN_UNUSED = 4


class WrittenOut:
    """A model with its data, as a Problem. As in GLPK, a variable that is in no row and no objective is left out."""

    def __init__(self, section: ModelSection) -> None:
        self._section, self._operations, self._file = section, section.files.operations, section.files.model
        self._used: set[str] = set()
        self._rows: list[Row] = []
        self._objectives: list[tuple[Declared, str, LinearSum]] = []
        self.unused: list[str] = []
        """The first few of the variables that were left out."""
        self.unused_count = 0
        self.free: list[str] = []
        """The declared names of the variables that are given no bound."""

    def problem(self) -> Problem:
        self._run_checks()
        declarations = self._section.declared.values()
        for declared in declarations:
            if declared.keyword in ("constraint", "maximize", "minimize"):
                self._write_rows(declared)
        variables = tuple(each for declared in declarations if declared.keyword == "var" for each in self._of(declared))
        if not variables:
            raise ModelFault(0, "no constraint and no objective of the model has a variable", "Give it one that has.")
        if not self._objectives:
            return Problem("min", {}, variables, tuple(self._rows))
        (first, name, total), *others = self._objectives
        for declared, other, _ in others:
            cause = f"only the first objective, {name}, is used, and {other} is not"
            self._file.warn("objective", declared.at, cause, "To use another, move it to the top.")
            if declared is not first:
                self._section.leave_out(*self._section.spans[declared.name])
        costs, constant = as_linear(total.terms), rational(finite(total.constant, first.at))
        sense: Sense = "max" if first.keyword == "maximize" else "min"
        return Problem(sense, costs, variables, tuple(self._rows), constant, name)

    def _run_checks(self) -> None:
        for check in self._section.checks:
            indices: Indices = {}
            for member in check.domain.each(indices, check.condition.cost):
                if not check.condition.run(indices):
                    cause = "this check fails" + (f" for {written_member(member)}" if member else "")
                    raise ModelFault(check.condition.at, cause, "Correct the data, or the check.")

    def _write_rows(self, declared: Declared) -> None:
        assert declared.formula
        sides, indices = [declared.formula, *(side for _, side in declared.bounds)], Indices()
        room = MAX_ROWS + 1 - len(self._rows) - max(len(self._objectives) - 1, 0)
        if len(list(islice(declared.domain.each(indices), room + 1))) > room:
            raise OverLimit(declared.at, *TOO_MANY_ROWS)
        for member in declared.domain.each(indices, sum(side.cost for side in sides)):
            name = _shown(subscripted(declared.name, member), declared.at)
            with _naming(name if member else ""):
                sums = [side.run(indices) for side in sides]
                if declared.bounds:
                    self._add_row(declared, name, sums)
                else:
                    self._objectives.append((declared, name, self._noted(sums[0], declared.at)))

    def _noted(self, total: LinearSum, at: int) -> LinearSum:
        self._used.update(name for name, value in total.terms.items() if value)
        if len(self._used) > MAX_VARIABLES:
            raise OverLimit(at, *TOO_MANY_VARIABLES)
        return total

    def _add_row(self, declared: Declared, name: str, sums: list[LinearSum]) -> None:
        at, relation = declared.at, declared.bounds[0][0]
        if len(sums) == 2:
            total = combined(sums[0], "-", sums[1], at, self._operations)
            lower = -math.inf if relation == "<=" else -total.constant
            upper = math.inf if relation == ">=" else -total.constant
        else:
            total, ends = sums[1], sums[::2] if relation == "<=" else sums[::-2]
            lower, upper = (combined(end, "-", Sum({}, total.constant), at, self._operations).constant for end in ends)
        terms = as_linear(self._noted(total, at).terms)
        _refuse_infinite(name, lower, upper, at)
        if lower > upper:
            cause = f"the lower limit of {name}, {written(lower)}, is above its upper limit, {written(upper)}"
            raise ModelFault(at, cause, "Swap the limits, or write two constraints.")
        limits: dict[Relation, Quantity] = {"=": lower} if lower == upper else {"<=": upper, ">=": lower}
        stated = [(each, rational(limit)) for each, limit in limits.items() if not isinstance(limit, float)]
        if not stated:
            self._file.warn("unlimited", at, f"the row {name} has no finite limit, and is left out")
            return
        if len(self._rows) == MAX_ROWS:
            raise OverLimit(at, *TOO_MANY_ROWS)
        (kept, rhs), *far = sorted(stated, key=lambda limit: limit[0] != relation)
        self._rows.append(Row(name, terms, kept, rhs, far[0][1] if far else None))

    def _of(self, declared: Declared) -> Iterator[Variable]:
        """The variables of one declaration that are used, in the order of its indexing."""
        indices = Indices()
        for member in declared.domain.each(indices, 4):
            name = declared.known.get(member, "")
            if name not in self._used:
                self.unused_count += 1
                if len(self.unused) < _SHOWN_UNUSED:
                    self.unused.append(subscripted(declared.name, member))
                continue
            lower: Quantity = 0 if "binary" in declared.kinds else -math.inf
            upper: Quantity = 1 if "binary" in declared.kinds else math.inf
            for relation, bound in declared.bounds:
                self._operations.spend(bound.cost, bound.at)
                with _naming(name if member else ""):
                    limit = as_number(bound.run(indices), bound.at)
                lower = lower if relation == "<=" else max(lower, limit)
                upper = upper if relation == ">=" else min(upper, limit)
            _refuse_infinite(name, lower, upper, declared.at)
            if not (declared.bounds or "binary" in declared.kinds or declared.name in self.free):
                self.free.append(declared.name)
            low, high = (None if isinstance(limit, float) else rational(limit) for limit in (lower, upper))
            yield Variable(_shown(name, declared.at), low, high, bool(declared.kinds))


def _refuse_infinite(name: str, lower: Quantity, upper: Quantity, at: int) -> None:
    if lower == math.inf or upper == -math.inf:
        raise ModelFault(at, f"{name} would have to be infinite", "Check the sign of Infinity.")


def _shown(name: str, at: int) -> str:
    if not name.isprintable():
        raise ModelFault(at, "a subscript of this holds a character that cannot be shown", "Type the name again.")
    return name


@contextmanager
def _naming(name: str) -> Iterator[None]:
    """Say in an error which member of an indexed row or variable was being written out."""
    try:
        yield
    except ModelFault as fault:
        if name and not isinstance(fault, NoValue | OverLimit):
            fault.cause += f" (in {name})"
        raise
