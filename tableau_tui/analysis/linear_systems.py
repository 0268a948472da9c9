"""Systems of linear equations, solved exactly by elimination."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd, lcm

from sympy import Rational

from tableau_tui.lp.problem import ZERO, Linear
from tableau_tui.simplex.stepwise import Stepwise, completed


@dataclass(frozen=True)
class SolvedSystem:
    rank: int
    consistent: bool
    settled: Linear
    """The unknowns that the equations leave only one value, with that value."""


def solve_system(equations: Iterable[tuple[Linear, Rational]]) -> SolvedSystem:
    """Gauss-Jordan elimination on equations `coefficients · x = rhs`.

    >>> solve_system([({"a": Rational(2)}, Rational(1)), ({"b": Rational(1), "c": Rational(1)}, Rational(3))])
    SolvedSystem(rank=2, consistent=True, settled={'a': 1/2})
    """
    return completed(solving_system(equations))


def solving_system(equations: Iterable[tuple[Linear, Rational]]) -> Stepwise[SolvedSystem]:
    """`solve_system`, an equation at a time."""
    solved: dict[str, dict[str | None, Rational]] = {}  # The key None holds the right-hand side.
    consistent = True
    for coefficients, rhs in sorted(equations, key=lambda equation: len(equation[0])):
        yield None
        row: dict[str | None, Rational] = {name: entry for name, entry in (*coefficients.items(), (None, rhs)) if entry}
        for name in coefficients.keys() & solved.keys():
            _eliminate(row, name, solved[name])
        lead = next((name for name in row if name is not None), None)
        if lead is None:
            consistent &= not row
            continue
        row = {name: entry / row[lead] for name, entry in row.items()}
        for other in solved.values():
            _eliminate(other, lead, row)
        solved[lead] = row
    settled = {name: row.get(None, ZERO) for name, row in solved.items() if row.keys() <= {name, None}}
    return SolvedSystem(len(solved), consistent, settled)


def _eliminate(row: dict[str | None, Rational], lead: str, by: dict[str | None, Rational]) -> None:
    if factor := row.get(lead):
        for name, entry in by.items():
            row[name] = row.get(name, ZERO) - factor * entry
            if not row[name]:
                del row[name]


def primitive(direction: Linear) -> Linear:
    """The direction, scaled to the smallest whole numbers."""
    entries = direction.values()
    factor = Rational(lcm(*(entry.q for entry in entries)), gcd(*(entry.p for entry in entries)) or 1)
    return {name: factor * entry for name, entry in direction.items()}
