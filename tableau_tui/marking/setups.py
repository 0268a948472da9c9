"""The systems of equations that a student may start from: the problem, with slacks and any artificials."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import combinations, islice
from math import lcm

from tableau_tui.formats.grids.values import NOUGHT, UNIT, Value, finite, with_m
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import ZERO, Problem, unused
from tableau_tui.lp.standard_form import StandardForm, standard_form
from tableau_tui.marking.weights import AtMost, Weight
from tableau_tui.marking.written_tableau import Purpose, ValueRow, WrittenTableau


@dataclass(frozen=True, eq=False)
class Setup:
    """One starting system. Its columns are the problem's variables, the slacks and then the artificials."""

    form: StandardForm
    added: tuple[tuple[str, tuple[int, ...]], ...] = ()
    """Each artificial's name, and its entry in each equation."""
    auxiliary: bool = False
    weight: int = 0
    """How far it is from what a course would teach."""
    given_basis: Sequence[str] = ()
    """The basic variable of each equation, where the question gives the first tableau."""

    @cached_property
    def names(self) -> tuple[str, ...]:
        return (*self.form.columns, *(name for name, _ in self.added))

    @cached_property
    def artificials(self) -> range:
        return range(len(self.form.columns), len(self.names))

    @cached_property
    def equation_of(self) -> dict[int, int]:
        """The equation of each slack and each artificial."""
        equation_of = {self.names.index(each.slack): at for at, each in enumerate(self.form.equations) if each.slack}
        for column, (_, entries) in zip(self.artificials, self.added, strict=True):
            equation_of[column] = next(at for at, entry in enumerate(entries) if entry)
        return equation_of

    @cached_property
    def start(self) -> WrittenTableau:
        rows: list[ValueRow] = [
            (
                *(as_fraction(equation.coefficients.get(name, ZERO)) for name in self.form.columns),
                *(Fraction(entries[at]) for _, entries in self.added),
                as_fraction(equation.rhs),
            )
            for at, equation in enumerate(self.form.equations)
        ]
        tableau = WrittenTableau(tuple(rows), (None,) * len(rows))
        if self.given_basis:
            return WrittenTableau(tableau.rows, tuple(map(self.names.index, self.given_basis)))
        own = {
            at: column for column, at in self.equation_of.items() if not (self.auxiliary and column in self.artificials)
        }
        for at, row in enumerate(rows):
            column = own.get(at)
            if column is None or (self.added and not self.auxiliary and finite(row[column]) * finite(row[-1]) < 0):
                column = next(iter(_ready_columns(self.form, at)), column)
            if column is not None:
                tableau = tableau.pivot(at, column)
        return tableau

    @cached_property
    def solved(self) -> WrittenTableau:
        """The start with a basic variable in every row that can have one."""
        tableau = self.start
        for at in range(len(tableau.rows)):
            column = next((place for place, value in enumerate(tableau.rows[at][:-1]) if value), None)
            if tableau.basis[at] is None and column is not None:
                tableau = tableau.pivot(at, column)
        return tableau

    @cached_property
    def checksum(self) -> tuple[int, ...]:
        """A multiplier for each column, under which every true equation sums to 0, and a false one seldom does."""
        tableau = self.solved
        factors = [Fraction(7 + at * at * 3 + at % 2) for at in range(len(self.names) + 1)]
        free = [at for at in range(len(factors)) if at not in tableau.basis]
        for row, column in zip(tableau.rows, tableau.basis, strict=True):
            if column is not None:
                factors[column] = -sum((finite(row[at]) * factors[at] for at in free), NOUGHT)
        common = lcm(*(factor.denominator for factor in factors))
        return tuple(int(factor * common) for factor in factors)

    def costs(self, purpose: Purpose, *, penalised: bool = False, constant: bool = True) -> ValueRow:
        """An objective row before it is priced out."""
        objective, count = self.form.objective, len(self.names)
        if purpose != "main":
            counted = self.artificials if purpose == "artificial" else range(len(self.form.structural))
            return tuple(UNIT if at in counted else NOUGHT for at in range(count + 1))
        penalty: Value = with_m(Fraction(-self.direction("main") * penalised), NOUGHT)
        own = [as_fraction(objective.costs.get(name, ZERO)) for name in self.form.columns]
        return (*own, *[penalty] * len(self.added), -as_fraction(objective.constant) * constant)

    def direction(self, purpose: Purpose) -> int:
        """The sign of a reduced cost that improves."""
        return 1 if purpose == "main" and self.form.objective.sense == "max" else -1


class Setups:
    """All the setups of one problem, made as they are asked for."""

    def __init__(self, problem: Problem, given_basis: Sequence[str] = ()) -> None:
        self.problem = problem
        self.forms = [standard_form(problem)]
        if len((split := standard_form(problem, split_equalities=True)).equations) > len(self.forms[0].equations):
            self.forms.append(split)
        self.plain = Setup(self.forms[0], given_basis=given_basis)
        self.showing = lru_cache(maxsize=None)(self._showing)
        self.rank = sum(column is not None for column in self.plain.solved.basis)

    def _showing(self, count: int) -> Sequence[Setup]:
        """The setups whose tableaux can have this many columns of variables. Artificials need not be written."""
        return [
            self.plain if self.plain.given_basis and setup.form is self.forms[0] and not setup.added else setup
            for form in self.forms
            if count >= len(form.columns)
            for setup in _setups(form, count - len(form.columns), split=form is not self.forms[0])
        ]


def _ready_columns(form: StandardForm, at: int) -> list[int]:
    """The problem's own variables that stand in this equation alone, and can be its basic variable."""
    equation = form.equations[at]
    ready = [
        name
        for name in form.structural
        if equation.coefficients.get(name, ZERO) == (-1 if equation.rhs < 0 else 1)
        and sum(name in other.coefficients for other in form.equations) == 1
    ]
    return [form.columns.index(name) for name in sorted(ready, key=lambda name: name in form.objective.costs)]


def _setups(form: StandardForm, count: int, *, split: bool) -> Iterator[Setup]:
    equations = form.equations
    places = range(len(equations))
    slack = [int(as_fraction(each.coefficients[each.slack])) if each.slack else 0 for each in equations]
    needy = tuple(at for at in places if not slack[at] or slack[at] * equations[at].rhs < 0)
    if not count:
        yield Setup(form, weight=Weight.OTHER_SETUP * split)
    if count == 1 and all(slack):
        for rank, rows in enumerate(dict.fromkeys((tuple(places), needy)), 1):
            entries = tuple(-slack[at] * (at in rows) for at in places)
            if rows:
                yield Setup(form, ((unused("x0", form.taken), entries),), True, Weight.OTHER_SETUP * rank)
    if split:
        return
    usual = [needy, tuple(at for at in needy if not _ready_columns(form, at))]
    usual += [tuple(at for at in places if at in needy or (slack[at] < 0 and not equations[at].rhs)), tuple(places)]
    others = islice(combinations(sorted(places, key=lambda at: at not in needy), count), AtMost.ARTIFICIAL_SETS)
    for rows in dict.fromkeys([*usual, *(tuple(sorted(rows)) for rows in others)]):
        if rows and (len(rows) == count or (len(rows) > count and needy)):
            signs = {at: -1 if equations[at].rhs < 0 else 1 for at in rows}
            weight = Weight.ODD_ARTIFICIALS * (rows not in usual) + Weight.HIDDEN_ARTIFICIALS * (len(rows) > count)
            yield Setup(form, _artificials(form, signs), weight=weight)
            if level := {at: -1 for at in rows if not equations[at].rhs}:
                yield Setup(form, _artificials(form, signs | level), weight=weight + Weight.OTHER_SETUP)


def _artificials(form: StandardForm, signs: dict[int, int]) -> tuple[tuple[str, tuple[int, ...]], ...]:
    places = range(len(form.equations))
    return tuple(
        (unused(f"a{form.equations[row].label}", form.taken), tuple(sign * (at == row) for at in places))
        for row, sign in signs.items()
    )
