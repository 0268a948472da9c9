"""What to branch on: the integer variables, and whole sums of them where the variables alone would not finish.

Along a ray, branching on variables can go on for ever. A sum that no ray changes has only so many values. Once all
such sums are whole, the region is wide in every other direction, and rounding far enough along a ray gives an integer
point. An equation with large coefficients has integer points that lie far apart, and sums step from one to the next.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count

from tableau_tui.fast.integer.lattice import LatticeBasis, add_terms
from tableau_tui.fast.integer.model import LimitBox, Terms, WholeModel
from tableau_tui.fast.integer.propagation import propagate
from tableau_tui.fast.integer.relaxation import PivotCount, best_direction
from tableau_tui.simplex.stepwise import Stepwise

_MOST_TO_SHORTEN = 60
"""The time of LLL reduction grows with the fourth power of the number of integer variables."""
_LARGE_COEFFICIENT = 10


@dataclass(frozen=True)
class Directions:
    model: WholeModel
    """The model, with a free row for each sum."""
    bounded: Sequence[int]
    """The variables and sums that are bounded on the whole region."""
    others: Sequence[int] = ()
    """Those that are bounded wherever the objective is at least some value."""
    basis: LatticeBasis | None = None
    ray: Sequence[Fraction] = ()
    """It keeps the objective as it is, and leads away from every limit that such a ray can."""

    def roundings(self, point: Sequence[Fraction]) -> Iterator[Terms]:
        """Whole values for the integer variables, ever further along the ray from a point whose sums are whole."""
        assert self.basis
        for power in count():
            moved = [value + (2**power - 1) * rate for value, rate in zip(point, self.ray, strict=True)]
            values: Terms = {}
            for terms, step in zip(self.basis.sums, self.basis.steps, strict=True):
                add_terms(values, round(_at(terms, moved)), step)
            yield values


def choosing_directions(model: WholeModel, pivots: PivotCount) -> Stepwise[Directions | None]:
    """None if the integer variables themselves will do."""
    box, integers = model.box, sorted(model.integers)
    equations = [model.terms(at) for at in range(len(box.lower)) if box.is_fixed(at)]
    small = len(integers) <= _MOST_TO_SHORTEN
    far_apart = small and any(_has_large_coefficients(terms, model) for terms in equations)
    groups: list[list[Terms]] = [equations, [{at: 1} for at in integers], []]
    ray = [Fraction(0)] * model.size
    if any(box.lower[at] is None or box.upper[at] is None for at in integers):
        level = model.with_free_rows([model.costs])
        level.box.lower[-1] = level.box.upper[-1] = 0
        groups[1], _ = yield from _unchanged_by_rays(model, pivots)
        groups[2], ray = yield from _unchanged_by_rays(level, pivots)
    elif not far_apart:
        return None
    basis, ranks = LatticeBasis(integers), []
    for group in groups:
        for terms in group:
            if basis.rank < len(integers):
                yield from basis.adding(terms)
        ranks.append(basis.rank)
    if ranks[1] == len(integers) and not far_apart:
        return None
    if small:
        yield from basis.shortening(ranks)
    sums, numbers = list[Terms](), list[int]()
    for terms in basis.sums[: ranks[2]]:
        numbers.append(next(iter(terms)) if len(terms) == 1 else len(box.lower) + len(sums))
        sums += [terms] * (len(terms) > 1)
    return Directions(model.with_free_rows(sums), numbers[: ranks[1]], numbers[ranks[1] :], basis, ray)


def _has_large_coefficients(terms: Terms, model: WholeModel) -> bool:
    return model.integers.issuperset(terms) and sum(abs(value) >= _LARGE_COEFFICIENT for value in terms.values()) > 1


def _unchanged_by_rays(model: WholeModel, pivots: PivotCount) -> Stepwise[tuple[list[Terms], list[Fraction]]]:
    """The limited variables and left sides that no ray changes, and one ray that changes all the other limited ones."""
    cone = LimitBox(*([None if end is None else 0 for end in ends] for ends in (model.box.lower, model.box.upper)))
    limited = [at for at, ends in enumerate(zip(cone.lower, cone.upper, strict=True)) if ends != (None, None)]
    propagate(model, cone, limited)
    inwards = {at: (cone.upper[at] is None) - (cone.lower[at] is None) for at in limited}
    ray, more = [Fraction(0)] * model.size, [Fraction(_free_way(model, cone, at)) for at in range(model.size)]
    while True:
        ray = [rate + other for rate, other in zip(ray, more, strict=True)]
        inwards = {at: way for at, way in inwards.items() if not _at(model.terms(at), more)}
        costs: Terms = {}
        for at, way in inwards.items():
            if way:
                add_terms(costs, way, model.terms(at))
        found = yield from best_direction(replace(model, box=cone), costs, pivots)
        if not found.value:
            return [model.terms(at) for at in inwards], ray
        more = found.point()


def _free_way(model: WholeModel, box: LimitBox, variable: int) -> int:
    """1 or -1 if the variable alone can rise or fall for ever, and otherwise 0. It spares a linear program."""
    for way in (1, -1):
        rates = ((at, way * model.terms(at)[variable]) for at in (variable, *model.rows_of[variable]))
        if all((box.upper if rate > 0 else box.lower)[at] is None for at, rate in rates):
            return way
    return 0


def _at(terms: Terms, point: Sequence[Fraction]) -> Fraction:
    return sum((value * point[at] for at, value in terms.items()), Fraction(0))
