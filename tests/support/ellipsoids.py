"""Runs of the ellipsoid method, and problems that suit it."""

from random import Random

from sympy import Rational

from tableau_tui.interior.ellipsoid import Ellipsoid, begin
from tableau_tui.lp.problem import Problem, Row, Variable


def ellipsoids(problem: Problem) -> list[Ellipsoid]:
    steps = [begin(problem)]
    while not steps[-1].finished:
        steps.append(steps[-1].advanced())
    return steps


def well_posed(seed: int, dimension: int) -> Problem:
    """A production problem: its region is bounded and has an interior, and its numbers make ties rare."""
    random = Random(seed)
    names = [f"x{number + 1}" for number in range(dimension)]

    def entries() -> dict[str, Rational]:
        return {name: Rational(random.randint(10, 99), 10) for name in names}

    rows = [Row(f"c{at + 1}", entries(), "<=", Rational(random.randint(40, 80))) for at in range(dimension + 1)]
    return Problem("max", entries(), tuple(map(Variable, names)), tuple(rows))
