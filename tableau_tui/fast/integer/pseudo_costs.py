"""Estimates of what a branch will cost. They are floats, and only ever choose the branch."""

from collections import Counter
from fractions import Fraction

_RELIABLE = 4
"""An estimate is trusted once each side of the branch has been seen this often."""
_SMALLEST, _LARGEST = 1e-6, 1e100


class PseudoCosts:
    """The mean loss of the objective for each unit that a variable was pushed down (-1) or up (1)."""

    def __init__(self) -> None:
        self._seen = Counter[tuple[int, int]]()
        self._means: dict[tuple[int, int], float] = {}

    def record(self, at: int, way: int, value: Fraction, loss: Fraction) -> None:
        self._seen[at, way] += 1
        mean = self._means.get((at, way), 0.0)
        self._means[at, way] = mean + (approximate(loss / (-way * value % 1)) - mean) / self._seen[at, way]

    def is_reliable(self, at: int) -> bool:
        return min(self._seen[at, -1], self._seen[at, 1]) >= _RELIABLE

    def scores(self, values: dict[int, Fraction]) -> dict[int, float]:
        """The expected score of a branch on each fractional value."""
        usual = sum(self._means.values()) / len(self._means) if self._means else 1.0
        parts = {at: float(value % 1) for at, value in values.items()}
        return {
            at: score(part * self._means.get((at, -1), usual), (1 - part) * self._means.get((at, 1), usual))
            for at, part in parts.items()
        }


def score(down: float, up: float) -> float:
    """A branch is good if both of its sides lose much."""
    return max(down, _SMALLEST) * max(up, _SMALLEST)


def approximate(loss: Fraction) -> float:
    return float(loss) if loss < _LARGEST else _LARGEST
