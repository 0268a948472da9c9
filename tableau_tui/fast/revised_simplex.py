"""The revised simplex method with bounds, in exact arithmetic, from any basis.

The dual method first makes the basis feasible, and the primal method then makes it optimal. Each chooses greedily, but
by Bland's rule from the moment that a basis comes back until the objective next moves, so neither can cycle.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import gcd, log2

from tableau_tui.fast.factors import Factors
from tableau_tui.fast.model import IntegerColumns, Number, SuggestedBasis


class RevisedSimplex:
    """A basis and its point. When `pivots` ends, it has a `farkas` row, or a `ray`, or else it is optimal."""

    def __init__(self, model: IntegerColumns, suggested: SuggestedBasis) -> None:
        self.model = model
        self._height = len(model.row_scales)
        self.basic = list(dict.fromkeys(suggested.basic)) or list(model.row_variables)
        self.at_upper = {
            variable
            for variable, upper in enumerate(model.upper)
            if upper is not None and (variable in suggested.at_upper or model.lower[variable] is None)
        }
        """The variables that rest at their upper limit while they are nonbasic."""
        self._try_first, self._broken = suggested.try_first, suggested.broken
        self._level_bases: set[tuple[frozenset[int], frozenset[int]]] = set()
        self._by_bland = False
        self._prices: tuple[list[int], list[int], int] | None = None
        self.farkas: list[int] | None = None
        self.ray: dict[int, int] | None = None
        self._factorise()

    def pivots(self) -> Iterator[None]:
        """Make one pivot each time a value is asked for. It yields just before each, so a caller can stop there."""
        if self._limits_are_passed(self._broken):
            self._sum_of_rows(self._broken)
        if self.farkas is None:
            yield from self._dual_pivots()
        if self.farkas is None:
            self._note_progress(moved=True)
            yield from self._primal_pivots()

    def value(self, variable: int) -> Number:
        if (place := self.place.get(variable)) is None:
            return self._resting_value(variable)
        return Fraction(self._numerators[place], self._denominator)

    def prices(self) -> tuple[list[int], list[int], int]:
        """The duals and the reduced costs, as numerators, and their positive denominator."""
        if self._prices is None:
            costs = self.model.costs
            duals, denominator = self._factors.solve([costs[each] for each in self.basic], transposed=True)
            reduced = [cost * denominator - used for cost, used in zip(costs, self.model.times(duals), strict=True)]
            self._prices = duals, reduced, denominator
        return self._prices

    def _can_move(self, variable: int, direction: int) -> bool:
        """Whether a nonbasic variable can rise, for a positive direction, or fall, for a negative one."""
        if not direction or variable in self.place or self.model.is_fixed(variable):
            return False
        if variable in self.at_upper:
            return direction < 0
        return direction > 0 or self.model.lower[variable] is None

    def _resting_value(self, variable: int) -> Number:
        return (self.model.upper if variable in self.at_upper else self.model.lower)[variable] or 0

    def _factorise(self) -> None:
        """Factor the basis. Dependent columns are dropped, and rows' own variables fill the gaps."""
        columns = self.model.columns
        factors = Factors([columns[each] for each in self.basic], self._height)
        if factors.spare_rows or factors.spare_columns:
            spare = set(factors.spare_columns)
            self.basic = [each for place, each in enumerate(self.basic) if place not in spare]
            self.basic += [self.model.row_variables[row] for row in factors.spare_rows]
            factors = Factors([columns[each] for each in self.basic], self._height)
        self._factors = factors
        self._prices = None
        self.place = {variable: place for place, variable in enumerate(self.basic)}
        self._find_point()

    def _find_point(self) -> None:
        right: list[Number] = [0] * self._height
        for variable, column in enumerate(self.model.columns):
            if variable not in self.place and (value := self._resting_value(variable)):
                for row, entry in column.items():
                    right[row] -= entry * value
        self._numerators, self._denominator = self._factors.solve(right)

    def _exchange(self, entering: int, leaving: int, *, to_upper: bool) -> None:
        """If the two are one variable, it goes from one of its limits to the other."""
        self.at_upper.discard(leaving)
        if to_upper:
            self.at_upper.add(leaving)
        if entering == leaving:
            self._find_point()
        else:
            self.basic[self.place[leaving]] = entering
            self._factorise()

    def _note_progress(self, *, moved: bool) -> None:
        if moved:
            self._level_bases.clear()
        here = frozenset(self.basic), frozenset(self.at_upper.difference(self.basic))
        self._by_bland = not moved and (self._by_bland or here in self._level_bases)
        self._level_bases.add(here)

    def _choose(self, sizes: Mapping[int, float]) -> int:
        return min(sizes) if self._by_bland else max(sizes, key=sizes.__getitem__)

    def _log_length(self, variable: int) -> float:
        return log2(max(map(abs, self.model.columns[variable].values()), default=1))

    def _excess(self, variable: int, limit: Number) -> Number:
        """How far a variable is above a limit, times the point's denominator."""
        if (place := self.place.get(variable)) is None:
            return (self._resting_value(variable) - limit) * self._denominator
        return self._numerators[place] - limit * self._denominator

    def _violations(self) -> dict[int, Number]:
        """How far each basic variable is above its upper limit or, as a negative number, below its lower one."""
        found = {}
        for variable in self.basic:
            for limit, side in (self.model.lower[variable], -1), (self.model.upper[variable], 1):
                if limit is not None and side * (excess := self._excess(variable, limit)) > 0:
                    found[variable] = excess
        return found

    def _limits_are_passed(self, weights: Mapping[int, int]) -> bool:
        """Whether this sum of basic variables is more than their limits allow."""
        total: Number = 0
        for variable, weight in weights.items():
            limit = (self.model.upper if weight > 0 else self.model.lower)[variable]
            if limit is None or variable not in self.place:
                return False
            total += weight * self._excess(variable, limit)
        return total > 0

    def _sum_of_rows(self, weights: Mapping[int, int]) -> tuple[list[int], list[int]]:
        """The tableau's row for a sum of basic variables that is too high, and the variables that can lower it.

        If there are none, no point is feasible, and the row's multipliers are kept as the proof.
        """
        multipliers, _ = self._factors.solve([weights.get(each, 0) for each in self.basic], transposed=True)
        row = self.model.times(multipliers)
        helpful = [variable for variable, entry in enumerate(row) if self._can_move(variable, entry)]
        if not helpful:
            self.farkas = [-each for each in multipliers]
        return row, helpful

    def _dual_pivots(self) -> Iterator[None]:
        reduced: Sequence[int] = ()
        while violations := self._violations():
            leaving = self._choose({each: _log(excess) + self._log_length(each) for each, excess in violations.items()})
            side = 1 if violations[leaving] > 0 else -1
            row, helpful = self._sum_of_rows({leaving: side})
            if not helpful:
                return
            yield
            reduced = reduced or self._dual_feasible_costs()
            entering = helpful[0]
            for other in helpful:
                if abs(reduced[other] * row[entering]) < abs(reduced[entering] * row[other]):
                    entering = other
            step, scale = abs(reduced[entering]), abs(row[entering])
            # Only the ratios of the reduced costs matter, so they are kept as integers with no common factor.
            reduced = [cost * scale - step * entry for cost, entry in zip(reduced, row, strict=True)]
            common = gcd(*reduced) or 1
            reduced = [cost // common for cost in reduced]
            self._exchange(entering, leaving, to_upper=side > 0)
            self._note_progress(moved=bool(step))

    def _dual_feasible_costs(self) -> list[int]:
        """The reduced costs of a stand-in objective, in which each one that would improve has its sign turned."""
        return [
            cost if not self._can_move(variable, -cost) else 0 if self._can_move(variable, cost) else -cost
            for variable, cost in enumerate(self.prices()[1])
        ]

    def _primal_pivots(self) -> Iterator[None]:
        model = self.model
        while improving := {each: cost for each, cost in enumerate(self.prices()[1]) if self._can_move(each, -cost)}:
            entering = self._choose({each: _log(cost) - self._log_length(each) for each, cost in improving.items()})
            if self._try_first is not None and self._try_first in improving:
                entering = self._try_first
            self._try_first = None
            sign, column = 1 if improving[entering] < 0 else -1, model.columns[entering]
            rates, scale = self._factors.solve([-sign * column.get(row, 0) for row in range(self._height)])
            ray = {entering: sign * scale} | {each: rate for each, rate in zip(self.basic, rates, strict=True) if rate}
            if not (stop := self._ratio_test(ray)):
                self.ray = ray
                return
            yield
            leaving, room = stop
            self._exchange(entering, leaving, to_upper=ray[leaving] > 0)
            self._note_progress(moved=bool(room))

    def _ratio_test(self, ray: Mapping[int, int]) -> tuple[int, Number] | None:
        """The lowest variable of those that reach a limit first along the ray, and the room that it has."""
        best: tuple[int, Number] | None = None
        for variable, rate in sorted(ray.items()):
            if (limit := (self.model.upper if rate > 0 else self.model.lower)[variable]) is None:
                continue
            room = self._excess(variable, limit) * (-1 if rate > 0 else 1)
            if best is None or room * abs(ray[best[0]]) < best[1] * abs(rate):
                best = variable, room
        return best


def _log(number: Number) -> float:
    return log2(abs(number.numerator)) - log2(number.denominator)
