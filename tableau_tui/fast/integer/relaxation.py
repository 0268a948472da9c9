"""A node's linear program, solved by the exact dual simplex method with bounded variables."""

from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from operator import mul
from typing import Literal

from tableau_tui.fast.integer.model import LimitBox, Terms, WholeModel
from tableau_tui.simplex.integer_rows import IntegerRow, divide_by_pivot, eliminate
from tableau_tui.simplex.stepwise import Stepwise

_STALLED = 5
"""After this many pivots that leave the objective as it was, a second objective breaks the ratio test's ties."""
_CYCLING = 1000
"""After this many, Bland's rule chooses until the objective moves."""


@dataclass
class PivotCount:
    """The pivots of a relaxation and of all its copies."""

    made: int = 0


class Relaxation:
    """A tableau of the nonbasic columns. A row's last entry is its basic variable's value, and the last row is z's.

    Every nonbasic variable rests at the limit that its cost favours. So `value` is a bound on the objective after
    every pivot, and not only at the optimum.
    """

    def __init__(self, model: WholeModel, costs: Terms, pivots: PivotCount) -> None:
        self._size, self._pivots, self.box = model.size, pivots, model.box
        self._nonbasic, self._resting = list(range(model.size)), [0] * model.size
        self._basis = list(range(model.size, model.size + len(model.rows)))
        self._rows: list[IntegerRow] = [
            (tuple([-terms.get(at, 0) for at in range(model.size + 1)]), 1) for terms in (*model.rows, costs)
        ]

    @property
    def value(self) -> Fraction:
        return Fraction(self._rows[-1][0][-1], self._rows[-1][1])

    def point(self) -> list[Fraction]:
        """The values of the problem's own variables."""
        values = {at: Fraction(value) for at, value in zip(self._nonbasic, self._resting, strict=True)}
        values |= {at: Fraction(row[-1], scale) for at, (row, scale) in zip(self._basis, self._rows, strict=False)}
        return [values[at] for at in range(self._size)]

    def fractional(self) -> dict[int, Fraction]:
        """The variables and left sides whose values are not whole."""
        rows = zip(self._basis, self._rows, strict=False)
        return {at: Fraction(row[-1], scale) for at, (row, scale) in rows if row[-1] % scale}

    def reach(self, floor: Fraction) -> list[tuple[int, int, int]]:
        """For each nonbasic variable with a cost: the way it can move, and the last whole value with z >= floor."""
        costs, scale = self._rows[-1]
        spare = (self.value - floor) * scale
        return [
            (at, way := 1 if cost > 0 else -1, resting + way * (spare.numerator // (spare.denominator * abs(cost))))
            for at, resting, cost in zip(self._nonbasic, self._resting, costs, strict=False)
            if cost
        ]

    def within(self, box: LimitBox) -> "Relaxation":
        """A copy with other limits. Each nonbasic variable must still have the limit that its cost favours."""
        other = copy(self)
        other.box, other._nonbasic, other._basis = box, self._nonbasic.copy(), self._basis.copy()
        other._resting = self._resting.copy()
        targets = {}
        for place, (at, cost, now) in enumerate(zip(self._nonbasic, self._rows[-1][0], self._resting, strict=False)):
            lower, upper = box.lower[at], box.upper[at]
            target = lower if cost > 0 or (cost == 0 and lower is not None and now != upper) else upper
            assert target is not None or not cost, "the tableau is not dual feasible"
            if (target or 0) != now:
                targets[place] = target or 0
        other._rest_at(targets)
        return other

    def take_basis(self, basic: Collection[int]) -> Stepwise[None]:
        """Before any limits are set, bring in as many of these variables as can be basic together."""
        for place in [place for place, at in enumerate(self._nonbasic) if at in basic]:
            if rows := [row for row, held in enumerate(self._basis) if held not in basic and self._rows[row][0][place]]:
                self._pivot(max(rows, key=lambda row: self._rows[row][0].count(0)), place, 0)
                yield None

    def _rest_at(self, targets: dict[int, int]) -> None:
        moves = [(place, target - self._resting[place]) for place, target in targets.items()]
        rows = self._rows = self._rows.copy()
        for at, (row, scale) in enumerate(rows if moves else ()):
            if change := sum([row[place] * move for place, move in moves]):
                rows[at] = ((*row[:-1], row[-1] - change), scale)
        for place, target in targets.items():
            self._resting[place] = target

    def solving(
        self, needed: Fraction | None = None, most_pivots: int | None = None
    ) -> Stepwise[Literal["optimal", "hopeless", "unfinished"]]:
        """Pivot to the optimum. It is hopeless if no point is feasible, or if z falls below what is needed."""
        made = stalled = 0
        ties: IntegerRow = ((0,) * (self._size + 1), 1)
        while needed is None or self.value >= needed:
            by_bland = stalled > _CYCLING
            if stalled == _STALLED:
                ties = self._tie_breaker()
            if (leaving := self._leaving(by_bland=by_bland)) is None:
                return "optimal"
            if made == most_pivots:
                return "unfinished"
            row, limit = leaving
            if (place := self._entering(row, limit, None if by_bland else ties[0])) is None:
                break
            made, stalled = made + 1, 0 if self._rows[-1][0][place] else stalled + 1
            [ties] = eliminate([ties], place, self._pivot(row, place, limit))
            yield None
        return "hopeless"

    def _tie_breaker(self) -> IntegerRow:
        """Costs of many sizes, which favour the limits that the nonbasic variables rest at."""
        lower, upper = self.box.lower, self.box.upper
        pairs = zip(self._nonbasic, self._resting, strict=True)
        return (*[((now == lower[at]) - (now == upper[at])) * (100 + 37 * at % 101) for at, now in pairs], 0), 1

    def _leaving(self, *, by_bland: bool) -> tuple[int, int] | None:
        """The row that is furthest outside its limits for its length, and the limit that it breaks."""
        lowers, uppers = self.box.lower, self.box.upper
        broken = []
        for row, (at, (entries, scale)) in enumerate(zip(self._basis, self._rows, strict=False)):
            if (lower := lowers[at]) is not None and entries[-1] < lower * scale:
                broken.append((row, lower))
            elif (upper := uppers[at]) is not None and entries[-1] > upper * scale:
                broken.append((row, upper))
        if by_bland or len(broken) < 2:
            return min(broken, key=lambda pair: self._basis[pair[0]], default=None)

        def steepness(pair: tuple[int, int]) -> int:
            entries, scale = self._rows[pair[0]]
            length: int = sum(map(mul, entries, entries[:-1])) + scale * scale
            return ((entries[-1] - pair[1] * scale) ** 2 << 64) // length

        return max(broken, key=steepness)

    def _entering(self, row: int, limit: int, ties: Sequence[int] | None) -> int | None:
        """The ratio test. A variable whose whole range cannot mend the row goes to its other limit, and is passed.

        With no costs to break ties by, this is Bland's rule.
        """
        (entries, scale), costs = self._rows[row], self._rows[-1][0]
        excess = entries[-1] - limit * scale
        candidates = []
        for place, (at, entry) in enumerate(zip(self._nonbasic, entries, strict=False)):
            if entry:
                way = 1 if (entry > 0) == (excess > 0) else -1
                far = self.box.upper[at] if way > 0 else self.box.lower[at]
                if far != self._resting[place]:
                    candidates.append((way * costs[place], abs(entry), way * ties[place] if ties else at, place, far))
        # Two different ratios differ by at least 1 over the product of their entries, so this order is exact.
        bits = 2 * max((each[1] for each in candidates), default=0).bit_length()
        candidates.sort(
            key=lambda each: ((each[0] << bits) // each[1], (each[2] << bits) // (each[1] if ties else 1), -each[1])
        )
        excess, passed = abs(excess), dict[int, int]()
        for _, entry, _, place, far in candidates:
            if not ties or far is None or (excess := excess - entry * abs(far - self._resting[place])) <= 0:
                self._rest_at(passed)
                return place
            passed[place] = far
        return None

    def _pivot(self, row: int, place: int, limit: int) -> IntegerRow:
        """Gives the divided pivot row."""
        entries, scale = self._rows.pop(row)
        entries, scale = divided = divide_by_pivot(((*entries[:-1], entries[-1] - limit * scale), scale), place)
        self._rows = eliminate(self._rows, place, divided)
        self._rows.insert(row, ((*entries[:-1], entries[-1] + self._resting[place] * scale), scale))
        self._basis[row], self._nonbasic[place] = self._nonbasic[place], self._basis[row]
        self._resting[place] = limit
        self._pivots.made += 1
        return divided


def best_direction(
    model: WholeModel, costs: Terms, pivots: PivotCount, basic: Collection[int] = ()
) -> Stepwise[Relaxation]:
    """Optimise over the directions in which the region has no end, each part of a direction being at most 1 in size.

    If the value is positive, the point is an improving ray. If it is 0, the basis is dual feasible for the model's box.
    """
    box = LimitBox(_open_ends(model.box.lower, -1), _open_ends(model.box.upper, 1))
    relaxation = Relaxation(model, costs, pivots)
    yield from relaxation.take_basis(basic)
    relaxation = relaxation.within(box)
    yield from relaxation.solving()
    return relaxation


def _open_ends(limits: Sequence[int | None], size: int) -> list[int | None]:
    return [size if limit is None else 0 for limit in limits]
