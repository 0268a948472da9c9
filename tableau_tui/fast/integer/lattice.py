"""Changes of the integer variables that keep the integer points: the Hermite normal form, and LLL reduction."""

from collections.abc import Collection, Container, Mapping
from fractions import Fraction
from typing import TypeVar

from tableau_tui.fast.integer.model import Terms, primitive
from tableau_tui.simplex.stepwise import Stepwise

_Number = TypeVar("_Number", int, Fraction)


class LatticeBasis:
    """New variables `y[k] = sums[k] · x`, with `x = Σ y[k] steps[k]`. All of y is whole just when all of x is.

    Linear forms are added one at a time. The first `rank` sums then span every combination of those forms that has
    only integer variables. These are the column operations of the Hermite normal form.
    """

    def __init__(self, integers: Collection[int]) -> None:
        self.sums: list[Terms] = [{at: 1} for at in sorted(integers)]
        self.steps: list[Terms] = [{at: 1} for at in sorted(integers)]
        self.rank = 0
        self._integers = integers
        self._solved_for: dict[int, dict[int, Fraction]] = {}

    def adding(self, form: Mapping[int, Fraction | int]) -> Stepwise[dict[int, Fraction] | None]:
        """Add a form. If the rank grows, give it as it is once the earlier forms have cleared its continuous variables.

        A negative key is no variable. It is carried along, so that a caller can see which forms were combined.
        """
        yield None
        rest = {at: Fraction(value) for at, value in form.items()}
        for at, earlier in self._solved_for.items():
            if at in rest:
                add_terms(rest, -rest[at] / earlier[at], earlier)
        if (continuous := next((at for at in rest if at >= 0 and at not in self._integers), None)) is not None:
            self._solved_for[continuous] = rest
            return None
        terms, _ = primitive({at: value for at, value in rest.items() if at >= 0})
        entries = {k: entry for k in range(self.rank, len(self.steps)) if (entry := _dot(terms, self.steps[k]))}
        while len(entries) > 1:
            least = min(entries, key=lambda k: abs(entries[k]))
            for k in entries.keys() - {least}:
                times = _nearest(entries[k], entries[least])
                self._subtract(k, times, least)
                entries[k] -= times * entries[least]
            entries = {k: entry for k, entry in entries.items() if entry}
            yield None
        if not entries:
            return None
        self._swap(self.rank, next(iter(entries)))
        self.rank += 1
        return rest

    def shortening(self, ranks: Container[int]) -> Stepwise[None]:
        """Make the steps short and nearly at right angles, by the LLL method on whole numbers.

        Each of the ranks keeps the span of the sums before it. The earlier a sum is in its group, the fewer values it
        tends to take in a round region.
        """
        last = len(self.steps) - 1
        volumes, shares = [1], list[list[int]]()  # The Gram-Schmidt numbers of the steps, from the last to the first.
        for k in range(last + 1):
            shares.append([])
            for j in range(k + 1):
                share = _dot(self.steps[last - k], self.steps[last - j])
                for i in range(j):
                    share = (volumes[i + 1] * share - shares[k][i] * shares[j][i]) // volumes[i]
                (shares[k] if j < k else volumes).append(share)
            yield None
        k = 1
        while k <= last:
            for j in reversed(range(k)):
                if times := _nearest(shares[k][j], volumes[j + 1]):
                    self._subtract(last - k, times, last - j)
                    for i, share in enumerate([*shares[j], volumes[j + 1]]):
                        shares[k][i] -= times * share
            share = shares[k][k - 1]
            volume = (volumes[k - 1] * volumes[k + 1] + share * share) // volumes[k]
            if last - k + 1 in ranks or 100 * volume >= 99 * volumes[k]:
                k += 1
                continue
            self._swap(last - k, last - k + 1)
            shares[k - 1], shares[k] = shares[k][:-1], [*shares[k - 1], share]
            for later in shares[k + 1 :]:
                old = later[k]
                later[k] = (volumes[k + 1] * later[k - 1] - share * old) // volumes[k]
                later[k - 1] = (volume * old + share * later[k]) // volumes[k + 1]
            volumes[k], k = volume, max(k - 1, 1)
            yield None

    def _subtract(self, k: int, times: int, other: int) -> None:
        add_terms(self.steps[k], -times, self.steps[other])
        add_terms(self.sums[other], times, self.sums[k])

    def _swap(self, k: int, other: int) -> None:
        for vectors in (self.steps, self.sums):
            vectors[k], vectors[other] = vectors[other], vectors[k]


def add_terms(total: dict[int, _Number], times: _Number, terms: Mapping[int, _Number]) -> None:
    for at, value in terms.items():
        total[at] = total.get(at, 0) + times * value
        if not total[at]:
            del total[at]


def _dot(terms: Terms, other: Terms) -> int:
    return sum([value * terms[at] for at, value in other.items() if at in terms])


def _nearest(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)
