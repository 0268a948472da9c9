"""The numbers of a problem that can be nudged, and the round values that they go through."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import atan2

from tableau_tui.analysis.geometry.polytope import Affine, Box, Vector
from tableau_tui.analysis.geometry.region import Region
from tableau_tui.analysis.geometry.round_values import next_value, round_step, round_values
from tableau_tui.lp.numerals import as_fraction, as_rational
from tableau_tui.lp.problem import ZERO, Problem
from tableau_tui.simplex.changes.what_if import ChangeCost, ChangeRhs, WhatIf

_STEPS_ACROSS, _STEPS_IN_A_COST = 12, 3


@dataclass(frozen=True)
class Handle:
    """A row's right-hand side, or with no row, the costs of one variable or of the two on the axes."""

    row: str | None
    variables: tuple[str, ...] = ()

    def read(self, problem: Problem) -> Vector:
        rhs = [row.rhs for row in problem.rows if row.name == self.row]
        return tuple(map(as_fraction, rhs or [problem.objective.get(name, ZERO) for name in self.variables]))

    def changes(self, problem: Problem, values: Vector) -> list[WhatIf]:
        """The what-ifs that give a problem these values."""
        new = [as_rational(value) for value in values]
        moves: list[WhatIf] = [ChangeCost(*pair) for pair in zip(self.variables, new, strict=False)]
        moves = moves if self.row is None else [ChangeRhs(self.row, new[0])]
        return [move for move, old, value in zip(moves, self.read(problem), values, strict=True) if old != value]

    def step(self, problem: Problem, region: Region, box: Box) -> Fraction:
        """A round step: for a row, one that moves its line a small part of the way across the frame."""
        row = next((row for row in problem.rows if row.name == self.row), None)
        if row is None:
            return round_step(_largest_cost(problem), _STEPS_IN_A_COST)
        values = list(map(region.function(row.coefficients), product(*box.ranges)))
        return round_step(max(values) - min(values) or as_fraction(row.rhs), _STEPS_ACROSS)

    def onward(self, values: Vector, by: int, problem: Problem, region: Region, box: Box) -> list[Vector]:
        """The values `by` stops on, and for the objective those further round, clockwise if `by` is positive.

        The `problem` is the one before any nudge, and its own values are a stop.
        """
        if len(values) == 1:
            return [(next_value(values[0], self.step(problem, region, box), by, self.read(problem)),)]
        ring = sorted({*self.turns(problem, region, box), values}, key=_angle, reverse=by > 0)
        at = ring.index(values)
        others = ring[at + 1 :] + ring[:at]
        return others[(abs(by) - 1) % len(others) :]

    def turns(self, problem: Problem, region: Region, box: Box) -> list[Vector]:
        """Costs all the way round, with the larger one as it was. Those that tie along a constraint are among them."""
        size = _largest_cost(problem) or Fraction(1)
        sides = round_values(-size, size, self.step(problem, region, box), [-size, size])
        ring: set[Vector] = {pair for edge in (-size, size) for each in sides for pair in ((edge, each), (each, edge))}
        slopes = [half.slope for half in region.half_spaces if any(half.slope)]
        up = -1 if problem.sense == "max" else 1
        ring |= {tuple(up * size * entry / max(map(abs, slope)) for entry in slope) for slope in slopes}
        return sorted(ring | {self.read(problem)} - {(0, 0)}, key=_angle)


def handles_of(problem: Problem, region: Region) -> list[Handle]:
    """The rows, and then the objective: as a whole in the plane of two variables, and otherwise cost by cost."""
    rows = [Handle(row.name) for row in problem.rows]
    if len(problem.names) == 2 and region.axes == problem.names:
        return [*rows, Handle(None, problem.names)]
    return [*rows, *(Handle(None, (name,)) for name in problem.names)]


def level_through(costs: Vector, point: Vector) -> Affine:
    """The function that is 0 on the level line of these costs through a point."""
    function = Affine(costs, Fraction(0))
    return function.less(function(point))


def _largest_cost(problem: Problem) -> Fraction:
    return max((abs(as_fraction(cost)) for cost in problem.objective.values()), default=Fraction(0))


def _angle(costs: Vector) -> tuple[float, Vector]:
    size = max(map(abs, costs)) or 1
    return atan2(costs[1] / size, costs[0] / size), costs
