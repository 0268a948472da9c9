"""The cone of the outward normals of the constraints that are tight at a point, and the objective's place in it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sympy import Rational

from tableau_tui.lp.outcomes import Optimal
from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem, Relation, Row, Variable, dot
from tableau_tui.simplex.run import solve


@dataclass(frozen=True)
class Cone:
    tight: tuple[Row, ...]
    """The side of each row or limit that holds with equality. A variable's limit has no name."""
    direction: Linear
    """The way in which the objective gets better: its costs, or for a minimum their negatives."""
    multipliers: tuple[Rational, ...] | None
    """They combine the normals into the direction, and are as little negative as can be. None if no numbers do."""

    @property
    def negative(self) -> list[Row]:
        """The inequalities with a negative multiplier. An equation's may have either sign."""
        pairs = zip(self.tight, self.multipliers or (), strict=False)
        return [row for row, multiplier in pairs if multiplier < 0 and row.relation != "="]

    @property
    def holds_objective(self) -> bool:
        return self.multipliers is not None and not self.negative


def outward_normal(row: Row) -> Linear:
    return {name: -entry if row.relation == ">=" else entry for name, entry in row.coefficients.items()}


def cone_at(problem: Problem, point: Linear) -> Cone:
    """The cone at a feasible point. Integer variables are taken as continuous."""
    tight = tuple(_tight(problem, point))
    direction = {name: cost if problem.sense == "max" else -cost for name, cost in problem.objective.items()}
    return Cone(tight, direction, _multipliers(tight, direction, problem.names))


def _tight(problem: Problem, point: Linear) -> Iterator[Row]:
    limits = [(row, row.lower, row.upper) for row in problem.rows if row.coefficients]
    limits += [(Row("", {each.name: ONE}, "=", ZERO), each.lower, each.upper) for each in problem.variables]
    for row, lower, upper in limits:
        value = dot(row.coefficients, point)
        if value in (lower, upper):
            relation: Relation = "=" if lower == upper else "<=" if value == upper else ">="
            yield replace(row, relation=relation, rhs=value, far=None)


def _multipliers(tight: tuple[Row, ...], direction: Linear, names: tuple[str, ...]) -> tuple[Rational, ...] | None:
    """Each multiplier is a part `p` less a part `n`, and a small linear program keeps the inequalities' `n` least."""
    if not tight:
        return None if direction else ()
    parts = {f"{part}{at}": (sign, row) for at, row in enumerate(tight) for part, sign in (("p", ONE), ("n", -ONE))}
    rows = []
    for at, name in enumerate(names):
        entries = {part: sign * outward_normal(row).get(name, ZERO) for part, (sign, row) in parts.items()}
        used = {part: entry for part, entry in entries.items() if entry}
        rows.append(Row(f"r{at}", used, "=", direction.get(name, ZERO)))
    costs = {part: ONE for part, (sign, row) in parts.items() if sign < 0 and row.relation != "="}
    answer = solve(Problem("min", costs, tuple(map(Variable, parts)), tuple(rows))).outcome
    if not isinstance(answer, Optimal):
        return None
    return tuple(answer.solution[f"p{at}"] - answer.solution[f"n{at}"] for at in range(len(tight)))
