"""A problem's feasible region, exactly, in the plane or the space of two or three of its variables.

Equations are solved for the last variables that they hold, until only the axes are left.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from operator import mul

from sympy import Rational

from tableau_tui.analysis.geometry.polytope import Affine, Box, Polytope, Vector, cut
from tableau_tui.lp.numerals import as_fraction, as_rational
from tableau_tui.lp.problem import ZERO, Linear, Row
from tableau_tui.lp.standard_form import StandardForm

_MOST_VARIABLES = 40
_MOST_BOUNDARIES = {2: 200, 3: 60}
_MOST_BITS = 60_000


class NoRegion(Enum):
    """Why a region is not worked out."""

    TOO_MANY_DIMENSIONS = auto()
    TOO_BIG = auto()


@dataclass(frozen=True)
class Boundary:
    """A line or plane that limits the region. Its `value` must be at least 0, or for an equation exactly 0."""

    name: str
    value: Affine
    equation: bool = False


@dataclass(frozen=True, eq=False)
class Region:
    axes: tuple[str, ...]
    """A problem with one variable has a second axis with no name, along which every point is at 0."""
    boundaries: tuple[Boundary, ...]
    objective: Affine
    eliminated: tuple[str, ...]
    """The variables that follow from the axes by the equations."""
    variables: Mapping[str, Affine]
    """Each of the author's variables as a function of the axes."""

    def place(self, values: Linear) -> Vector:
        """A point or a direction in the author's variables, along the axes."""
        return tuple(as_fraction(values[name]) if name else Fraction(0) for name in self.axes)

    @cached_property
    def half_spaces(self) -> list[Affine]:
        """One for each boundary, in order, and then the other side of each equation."""
        return [boundary.value for boundary in self.boundaries] + [
            -boundary.value for boundary in self.boundaries if boundary.equation
        ]

    def holds(self, point: Vector) -> bool:
        whole = Affine(point, Fraction(1)).integers
        return all(sum(map(mul, half.integers, whole)) >= 0 for half in self.half_spaces)

    def within(self, box: Box) -> Polytope:
        return cut(box, self.half_spaces)

    @cached_property
    def _whole(self) -> Polytope:
        """The region in a box that, by Cramer's rule, no vertex reaches."""
        largest = max((abs(entry) for half in self.half_spaces for entry in half.integers), default=1)
        reach = Fraction(6 * largest ** len(self.axes) + 1)
        return self.within(Box((-reach,) * len(self.axes), (reach,) * len(self.axes)))

    @cached_property
    def vertices(self) -> list[Vector]:
        whole = self._whole
        return [point for point, tight in zip(whole.vertices, whole.tight, strict=True) if not whole.on_box(tight)]

    @property
    def empty(self) -> bool:
        return not self._whole.vertices

    @property
    def bounded(self) -> bool:
        return len(self.vertices) == len(self._whole.vertices)

    @cached_property
    def _rays(self) -> Sequence[Vector]:
        """Directions that span all those in which the region goes on for ever."""
        ones = (Fraction(1),) * len(self.axes)
        cone = [Affine(half.slope, Fraction(0)) for half in self.half_spaces]
        return () if self.bounded else cut(Box(tuple(-one for one in ones), ones), cone).vertices

    @cached_property
    def unbounded_axes(self) -> list[tuple[bool, bool]]:
        """For each axis, whether the region goes on for ever down it, and up it."""
        rays = self._rays
        return [(any(ray[at] < 0 for ray in rays), any(ray[at] > 0 for ray in rays)) for at in range(len(self.axes))]

    def highest(self, function: Affine) -> list[Vector]:
        """Points at which a function is greatest: one if there is only one, and none if it has no greatest value."""
        if self.empty or any(function(ray) > function.constant for ray in self._rays):
            return []
        most = max(map(function, self._whole.vertices))
        return [point for point in self._whole.vertices if function(point) == most]

    def function(self, coefficients: Linear) -> Affine:
        """An expression in the author's variables, as a function of the axes."""
        return _combined(coefficients, ZERO, self.variables)

    def values(self, point: Vector) -> Linear:
        """A point along the axes, in the author's variables."""
        return {name: as_rational(value(point)) for name, value in self.variables.items()}


def region_of(form: StandardForm, first: StandardForm | None = None) -> Region | NoRegion:
    """The feasible region. An equation added since the `first` form is not solved, as the basic point may miss it."""
    problem = form.problem
    names = problem.names
    added = _with_slacks(form) - _with_slacks(first) if first else set()
    equations = [row for row in problem.rows if row.relation == "=" and row.name not in added]
    if not names or len(names) - len(equations) > 3:
        return NoRegion.TOO_MANY_DIMENSIONS
    if len(names) > _MOST_VARIABLES or len(form.equations) > _MOST_BOUNDARIES[2]:
        return NoRegion.TOO_BIG
    if sum(_bits(value) for row in problem.rows for value in row.coefficients.values()) > _MOST_BITS:
        return NoRegion.TOO_BIG
    solved = _solved(names, equations)
    axes = tuple(name for name in names if name not in solved)
    if len(axes) > 3:
        return NoRegion.TOO_MANY_DIMENSIONS
    padding = (Fraction(0),) * (len(axes) == 1)
    variables = {}
    for name in names:
        value = solved.get(name) or Affine(tuple(Fraction(other == name) for other in names), Fraction(0))
        variables[name] = Affine((*(value.slope[names.index(axis)] for axis in axes), *padding), value.constant)
    boundaries = list(_boundaries(form, variables))
    if padding:
        axes += ("",)
        boundaries.append(Boundary("", Affine((Fraction(0), Fraction(1)), Fraction(0)), equation=True))
    bits = sum(entry.bit_length() for boundary in boundaries for entry in boundary.value.integers)
    if len(boundaries) > _MOST_BOUNDARIES[len(axes)] or bits > _MOST_BITS:
        return NoRegion.TOO_BIG
    objective = _combined(problem.objective, problem.constant, variables)
    return Region(axes, tuple(boundaries), objective, tuple(name for name in names if name in solved), variables)


def _with_slacks(form: StandardForm) -> set[str | None]:
    return {equation.row for equation in form.equations if equation.slack}


def _bits(value: Rational) -> int:
    return value.p.bit_length() + value.q.bit_length()


def _solved(names: Sequence[str], equations: Sequence[Row]) -> dict[str, Affine]:
    """Variables as functions of the others, by Gauss-Jordan elimination. At least two are left unsolved."""
    rows = [
        Affine(tuple(as_fraction(row.coefficients.get(name, ZERO)) for name in names), -as_fraction(row.rhs))
        for row in equations
    ]
    pivots: dict[int, Affine] = {}
    for place in reversed(range(len(names))):
        at = next((at for at, row in enumerate(rows) if row.slope[place]), None)
        if at is not None and len(names) - len(pivots) > 2:
            pivot = rows.pop(at)
            rows = [_without(row, place, pivot) for row in rows]
            pivots = {other: _without(row, place, pivot) for other, row in pivots.items()} | {place: pivot}
    nothing = Affine((Fraction(0),) * len(names), Fraction(0))
    return {names[place]: nothing.plus(-1 / row.slope[place], row) for place, row in pivots.items()}


def _without(row: Affine, place: int, pivot: Affine) -> Affine:
    return row.plus(-row.slope[place] / pivot.slope[place], pivot) if row.slope[place] else row


def _combined(coefficients: Linear, constant: Rational, values: Mapping[str, Affine]) -> Affine:
    total = Affine(tuple(Fraction(0) for _ in next(iter(values.values())).slope), as_fraction(constant))
    for name, coefficient in coefficients.items():
        if name in values:
            total = total.plus(as_fraction(coefficient), values[name])
    return total


def _boundaries(form: StandardForm, variables: Mapping[str, Affine]) -> Iterator[Boundary]:
    """One for each column and equation, except a free variable, whose first column stands for the whole of it."""
    columns = {}
    for name, substitution in form.substitutions.items():
        column, sign = next(iter(substitution.parts.items()))
        columns[column] = _combined({name: sign}, -sign * substitution.offset, variables)
        if len(substitution.parts) == 1:
            yield Boundary(column, columns[column])
    for equation in form.equations:
        excess = _combined(equation.coefficients, -equation.rhs, columns)
        if equation.slack:
            yield Boundary(equation.slack, -excess if equation.coefficients[equation.slack] > 0 else excess)
        else:
            yield Boundary(equation.name, excess, equation=True)
