"""Systems of linear equations, solved exactly by elimination."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd, lcm

from sympy import Rational

from tableau_tui.lp.elimination import Elimination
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
    system = Elimination()
    for coefficients, rhs in sorted(equations, key=lambda equation: len(equation[0])):
        yield None
        system.add(coefficients, rhs)
    settled = {name: value.get(None, ZERO) for name, value in system.solved.items() if value.keys() <= {None}}
    return SolvedSystem(len(system.solved), system.consistent, settled)


def primitive(direction: Linear) -> Linear:
    """The direction, scaled to the smallest whole numbers."""
    entries = direction.values()
    factor = Rational(lcm(*(entry.q for entry in entries)), gcd(*(entry.p for entry in entries)) or 1)
    return {name: factor * entry for name, entry in direction.items()}
