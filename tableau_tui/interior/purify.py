"""From a nearly optimal point inside the region to a basis, by Megiddo's crossover in rounded arithmetic."""

from decimal import Decimal

from tableau_tui.interior.decimals import NIL, Vector, moved
from tableau_tui.interior.equations import DecimalForm, eliminate


class Purification:
    """A rounded tableau. Each push deals with one variable for good, so there is at most one for each column."""

    def __init__(self, equations: DecimalForm) -> None:
        self.equations = equations
        self.rows: list[Vector] = [*equations.rows, [*equations.costs, NIL]]
        self.basis = list(equations.basis)

    def _pivot(self, place: int, column: int) -> None:
        eliminate(self.rows, place, column)
        self.basis[place] = column

    def push_point(self, point: Vector) -> None:
        """Slide to a vertex. A nonbasic column that is not 0 moves the better way, until it or a basic one is 0."""
        x = list(point)
        waiting = [column for column, value in enumerate(x) if value and column not in self.basis]
        # A column that can rise for ever goes last, so that the final tableau may show its ray.
        for last_chance in (False, True):
            for column in waiting:
                if not x[column] or column in self.basis:
                    continue
                entries = [row[column] for row in self.rows[:-1]]
                values = [x[basic] for basic in self.basis]
                improves = self.rows[-1][column] < 0
                if improves and not last_chance and all(entry <= 0 for entry in entries):
                    continue
                change, place = _push(x[column], values, [-entry for entry in entries], upwards=improves)
                for basic, value in zip(self.basis, moved(values, -change, entries), strict=True):
                    x[basic] = max(value, NIL)
                x[column] += change
                if place is not None:
                    x[self.basis[place]] = NIL
                    self._pivot(place, column)

    def push_prices(self, reduced_costs: Vector) -> None:
        """Do the same in the dual, until no basic column has a reduced cost, or a row cannot be met."""
        s = list(reduced_costs)
        for place, basic in enumerate(self.basis):
            if s[basic]:
                *entries, value = self.rows[place]
                if value < 0 and min(entries) >= 0:
                    return
                change, column = _push(s[basic], s, entries, upwards=value < 0)
                s = [max(each, NIL) for each in moved(s, change, entries)]
                if column is not None:
                    s[column] = NIL
                    self._pivot(place, column)

    @property
    def optimal(self) -> bool:
        """Whether the rounded tableau has no negative value and no reduced cost that improves."""
        *rows, costs = self.rows
        return all(row[-1] >= 0 for row in rows) and all(cost >= 0 for cost in costs[:-1])

    def columns(self) -> list[str]:
        """The basis as columns of the standard form, with the half of each free variable that its sign calls for."""
        equations = self.equations
        vertex = [NIL] * len(equations.columns)
        for basic, row in zip(self.basis, self.rows, strict=False):
            vertex[basic] = row[-1]
        point = equations.point(vertex)
        halves = [list(equations.form.substitutions[name].parts)[point[name] < 0] for name in equations.free]
        return [*halves, *(equations.columns[basic] for basic in self.basis)]


def _push(own: Decimal, values: Vector, rates: Vector, *, upwards: bool) -> tuple[Decimal, int | None]:
    """The change in a variable that brings the first of the values to 0, and which it is, or None for the variable.

    It goes downwards if nothing would stop it upwards.
    """
    sign = 1 if upwards and any(rate < 0 for rate in rates) else -1
    limits = [(values[at] / abs(rate), at) for at, rate in enumerate(rates) if sign * rate < 0]
    if sign < 0 and not (limits and min(limits)[0] < own):
        return -own, None
    length, at = min(limits)
    return sign * length, at
