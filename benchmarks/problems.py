"""The generated problems, as problem text or as CPLEX LP, which GLPK reads too."""

from collections.abc import Sequence
from dataclasses import dataclass

from tableau_tui.portable_random import PortableRandom


@dataclass(frozen=True)
class Inequalities:
    """Maximise `costs · x` with `rows · x <= limits` and `x >= 0`."""

    costs: Sequence[int]
    rows: Sequence[Sequence[int]]
    limits: Sequence[int]

    def lp(self) -> str:
        return self.text() + "End\n"

    def text(self) -> str:
        """As problem text, in which 1e30 and more is not infinity."""

        def total(coefficients: Sequence[int]) -> str:
            return " ".join(f"{entry:+} x{place}" for place, entry in enumerate(coefficients, 1) if entry)

        rows = [f" c{at + 1}: {total(row)} <= {self.limits[at]}" for at, row in enumerate(self.rows)]
        return "\n".join(["Maximize", f" z: {total(self.costs)}", "Subject To", *rows, ""])


def dense(n: int, seed: int = 0) -> Inequalities:
    dice = PortableRandom(seed)
    costs = [dice.between(1, 9) for _ in range(n)]
    rows = [[dice.between(-9, 9) for _ in range(n)] for _ in range(n - 1)]
    return Inequalities(costs, [*rows, [1] * n], [*(dice.between(10, 99) for _ in rows), 10 * n])


def klee_minty(n: int) -> Inequalities:
    rows = [[2 * 10 ** (i - j) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    return Inequalities([10 ** (n - 1 - j) for j in range(n)], rows, [100**i for i in range(n)])


def sparse(height: int, width: int, seed: int = 0) -> Inequalities:
    """Activities that each use 5 to 10 resources. No entry is negative, so the problem is feasible and bounded."""
    dice = PortableRandom(seed)
    rows = [[0] * width for _ in range(height)]
    for column in range(width):
        for _ in range(dice.between(5, 10)):
            rows[dice.between(0, height - 1)][column] = dice.between(1, 9)
    return Inequalities([dice.between(1, 9) for _ in range(width)], rows, [dice.between(10, 99) for _ in rows])
