"""A problem as `Ax = b, x >= 0`, with the way back to the author's variables and rows.

>>> from tableau_tui import read_problem
>>> form = standard_form(read_problem("max x + y\\nx + 2y <= 4\\ny free"))
>>> form.columns, form.equations[0].coefficients
(('x', 'y_pos', 'y_neg', 's1'), {'x': 1, 'y_pos': 2, 'y_neg': -2, 's1': 1})
"""

import re
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

from sympy import Expr, Rational

from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem, Relation, Row, Sense, Variable, unused
from tableau_tui.lp.symbols import M


@dataclass(frozen=True)
class Objective:
    """Optimise `(costs + M × penalties) · x + constant`."""

    sense: Sense
    costs: Linear
    constant: Rational = ZERO
    penalties: Linear = field(default_factory=dict)

    def cost(self, name: str) -> Expr:
        plain = self.costs.get(name, ZERO)
        return plain + M * self.penalties[name] if name in self.penalties else plain


@dataclass(frozen=True)
class Substitution:
    """An author's variable as `offset + Σ sign × column`, in nonnegative columns."""

    offset: Rational
    parts: Linear


@dataclass(frozen=True)
class Equation:
    """`coefficients · x = rhs`, slack included. It keeps its author's signs, so `rhs` may be negative."""

    name: str
    label: str
    """The row's place among all rows, which numbers its slack and its artificial."""
    coefficients: Linear
    rhs: Rational
    slack: str | None
    row: str | None
    """The author's row that it comes from. None for a variable's upper limit."""


@dataclass(frozen=True)
class Bounds:
    """The limits on single variables, which the bounded-variable method keeps out of the equations."""

    limits: Mapping[str, Variable]
    """Each of the author's variables with its tightest limits."""
    rows: tuple[str, ...]
    """The author's rows that limit one variable, and so have no equation."""
    lower_rows: Mapping[str, Row]
    upper_rows: Mapping[str, Row]
    """By variable, the row that gives its tightest limit, if a row does."""
    widths: Mapping[str, Rational]
    """The upper bound u of each column x that has one, and of its complement x' = u - x."""
    complements: Mapping[str, str]
    """x' under x, and x under x'. A form has one of the two among its columns."""
    primed: frozenset[str]

    @cached_property
    def conflict(self) -> str | None:
        """A variable whose lower limit is above its upper one."""
        both = [(name, each.lower, each.upper) for name, each in self.limits.items()]
        return next((name for name, low, high in both if low is not None and high is not None and low > high), None)


@dataclass(frozen=True)
class StandardForm:
    problem: Problem
    structural: tuple[str, ...]
    slacks: tuple[str, ...]
    equations: tuple[Equation, ...]
    objective: Objective
    substitutions: Mapping[str, Substitution]
    bounds: Bounds | None = None
    """Only the bounded-variable method has them: see `bounded_form.py`."""

    def upper(self, column: str) -> Rational | None:
        """A column's upper bound, if it has one that is not a row."""
        return self.bounds.widths.get(column) if self.bounds else None

    @property
    def columns(self) -> tuple[str, ...]:
        return self.structural + self.slacks

    @property
    def taken(self) -> set[str]:
        """The names that a generated one must not take."""
        return {*self.problem.names, *self.columns, self.problem.objective_name}

    @property
    def row_names(self) -> set[str]:
        return {*(row.name for row in self.problem.rows), *(equation.name for equation in self.equations)}

    @property
    def replaced(self) -> dict[str, Substitution]:
        """The author's variables that are not columns themselves."""
        return {name: each for name, each in self.substitutions.items() if name not in each.parts}

    @property
    def free_halves(self) -> dict[str, Linear]:
        """The two columns of each free variable, with their signs."""
        return {name: each.parts for name, each in self.substitutions.items() if len(each.parts) == 2}

    def next_name(self, otherwise: str) -> str:
        """A name for one more column: the next of x1, x2, ... if those are the names, and `otherwise` if not."""
        numbers = [int(name[1:]) for name in self.columns if re.fullmatch(r"x[0-9]{1,9}", name)]
        goes_on = numbers and len(numbers) == len(self.columns) and not self.problem.is_table
        return unused(f"x{max(numbers) + 1}" if goes_on else otherwise, self.taken)

    def point(self, value: Callable[[str], Rational]) -> dict[str, Rational]:
        """The author's variables, where the columns have these values."""
        return {name: self.substitutions[name].offset + change for name, change in self.direction(value).items()}

    def direction(self, rate: Callable[[str], Rational]) -> dict[str, Rational]:
        """How the author's variables change, where the columns change at these rates."""
        return {
            name: sum((sign * rate(column) for column, sign in substitution.parts.items()), ZERO)
            for name, substitution in self.substitutions.items()
        }

    def by_row(self, multipliers: Sequence[Rational]) -> dict[str, Rational]:
        """A multiplier for each of the author's rows, from one for each equation."""
        result = {row.name: ZERO for row in self.problem.rows}
        for equation, multiplier in zip(self.equations, multipliers, strict=True):
            if equation.row is not None:
                result[equation.row] += multiplier
        return result

    def without(self, names: Container[str]) -> "StandardForm":
        """The form without these equations, which must follow from the others."""
        return replace(self, equations=tuple(equation for equation in self.equations if equation.name not in names))


def standard_form(problem: Problem, *, split_equalities: bool = False, without: Container[str] = ()) -> StandardForm:
    """Substitute nonnegative columns for the variables, and give each inequality a slack. Rows may be left out."""
    taken = {*problem.names, problem.objective_name}
    substitutions = {variable.name: _substitution(variable, taken) for variable in problem.variables}
    structural = tuple(column for substitution in substitutions.values() for column in substitution.parts)
    numbered = set(problem.names) == {f"x{number + 1}" for number in range(len(problem.variables))}
    row_names = {row.name for row in problem.rows}
    equations: list[Equation] = []
    slacks: list[str] = []
    own_names = (name for name in _continued(problem.slack_names) if name not in taken)
    for place, (row, authors) in enumerate(_rows_and_limits(problem, row_names), 1):
        for suffix, relation, rhs in () if row.name in without else _sides(row, split_equalities):
            coefficients, offset = substitute(row.coefficients, substitutions)
            slack = None
            if relation != "=":
                number = len(problem.variables) + len(slacks) + 1
                slack = _claim(next(own_names, f"x{number}" if numbered else f"s{place}{suffix}"), taken)
                coefficients[slack] = ONE if relation == "<=" else -ONE
                slacks.append(slack)
            name = _claim(row.name + suffix, row_names) if suffix else row.name
            origin = row.name if authors else None
            equations.append(Equation(name, f"{place}{suffix}", coefficients, rhs - offset, slack, origin))
    costs, offset = substitute(problem.objective, substitutions)
    objective = Objective(problem.sense, costs, problem.constant + offset)
    return StandardForm(problem, structural, tuple(slacks), tuple(equations), objective, substitutions)


def amended_form(old: StandardForm, problem: Problem) -> StandardForm:
    """The form of a changed problem, in which every column and equation keeps its name, and what is new comes last.

    A new equality is split, so that each new equation has a slack. An equation that was dropped as dependent comes
    back in the same way once any row has changed, since it may no longer follow from the others.
    """
    fresh = {v.name: Substitution(ZERO, {v.name: ONE}) for v in problem.variables if v.name not in old.substitutions}
    substitutions = {**old.substitutions, **fresh}
    before, rows = ({row.name: row for row in each.rows} for each in (old.problem, problem))

    def rewritten(equation: Equation) -> Equation:
        if equation.row is None or (row := rows[equation.row]) is before[equation.row]:
            return equation
        coefficients, offset = substitute(row.coefficients, substitutions)
        rhs: Rational | None = row.rhs
        if equation.slack:
            sign = coefficients[equation.slack] = equation.coefficients[equation.slack]
            rhs = row.upper if sign > 0 else row.lower
        assert rhs is not None
        return replace(equation, coefficients=coefficients, rhs=rhs - offset)

    equations = tuple(rewritten(equation) for equation in old.equations if equation.row is None or equation.row in rows)
    costs, offset = substitute(problem.objective, substitutions)
    objective = Objective(problem.sense, costs, problem.constant + offset)
    slacks = tuple(equation.slack for equation in equations if equation.slack)
    form = StandardForm(problem, (*old.structural, *fresh), slacks, equations, objective, substitutions)
    present = {equation.row for equation in equations}
    disturbed = any(row is not before.get(name, row) for name, row in rows.items())
    for row in problem.rows:
        if row.name not in present and (disturbed or row.name not in before):
            form = _with_row(form, row, {*old.taken, *form.taken})
    return form


def _with_row(form: StandardForm, row: Row, taken: set[str]) -> StandardForm:
    label = str(1 + max([len(form.problem.rows) - 1, *(int(each.label.partition("_")[0]) for each in form.equations)]))
    for suffix, relation, rhs in _sides(row, split_equalities=True):
        slack = form.next_name(f"s{label}{suffix}")
        while slack in taken:  # The name of a slack that is just going is not used again at once.
            slack = f"{slack[0]}{int(slack[1:]) + 1}" if slack[1:].isdecimal() else f"{slack}_"
        coefficients, offset = substitute(row.coefficients, form.substitutions)
        coefficients[slack] = ONE if relation == "<=" else -ONE
        name = unused(row.name + suffix, form.row_names) if suffix else row.name
        equation = Equation(name, label + suffix, coefficients, rhs - offset, slack, row.name)
        form = replace(form, slacks=(*form.slacks, slack), equations=(*form.equations, equation))
        taken.add(slack)
    return form


def substitute(linear: Linear, substitutions: Mapping[str, Substitution]) -> tuple[dict[str, Rational], Rational]:
    """An expression in the author's variables as coefficients of the columns and a constant."""
    coefficients, constant = {}, ZERO
    for name, coefficient in linear.items():
        substitution = substitutions[name]
        if substitution.offset:
            constant += coefficient * substitution.offset
        for column, sign in substitution.parts.items():
            coefficients[column] = coefficient if sign.p > 0 else -coefficient
    return coefficients, constant


def _continued(names: Sequence[str]) -> Iterator[str]:
    """The names, and then those that follow the last in its numbering or in the alphabet.

    >>> list(_continued(["r", "s", "t"])), next(name for name in _continued(["s1"]) if name != "s1")
    (['r', 's', 't', 'u', 'v'], 's2')
    """
    yield from names
    if names and (numbered := re.fullmatch(r"(.*?)([0-9]{1,9})", names[-1])):
        yield from (f"{numbered[1]}{number}" for number in count(int(numbered[2]) + 1))
    elif names and re.fullmatch("[a-z]", names[-1]):
        # The letters from w on are left for the objectives and the problem's own variables.
        yield from map(chr, range(ord(names[-1]) + 1, ord("w")))


def _substitution(variable: Variable, taken: set[str]) -> Substitution:
    name = variable.name
    if variable.lower is not None:
        return Substitution(variable.lower, {_claim(f"{name}_shift", taken) if variable.lower else name: ONE})
    if variable.upper is not None:
        return Substitution(variable.upper, {_claim(f"{name}_neg", taken): -ONE})
    return Substitution(ZERO, {_claim(f"{name}_pos", taken): ONE, _claim(f"{name}_neg", taken): -ONE})


def _rows_and_limits(problem: Problem, row_names: set[str]) -> Iterator[tuple[Row, bool]]:
    """The author's rows, then a row for each upper limit that no substitution takes care of."""
    for row in problem.rows:
        yield row, True
    for variable in problem.variables:
        if variable.lower is not None and variable.upper is not None:
            yield Row(_claim(f"{variable.name}_max", row_names), {variable.name: ONE}, "<=", variable.upper), False


def _sides(row: Row, split_equalities: bool) -> list[tuple[str, Relation, Rational]]:
    if row.lower is None or row.upper is None or (row.relation == "=" and not split_equalities):
        return [("", row.relation, row.rhs)]
    return [("_hi", "<=", row.upper), ("_lo", ">=", row.lower)]


def _claim(name: str, taken: set[str]) -> str:
    name = unused(name, taken)
    taken.add(name)
    return name
