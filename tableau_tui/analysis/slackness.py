"""The conditions that complementary slackness puts on the duals of a feasible point."""

from dataclasses import dataclass

from sympy import Rational

from tableau_tui.analysis.duality import dual_letter
from tableau_tui.analysis.linear_systems import solve_system
from tableau_tui.analysis.point_check import Activity, PointCheck
from tableau_tui.lp.problem import ONE, ZERO, Linear, Relation, dot


@dataclass(frozen=True)
class DualCondition:
    """`coefficients · y  relation  rhs`, which a row or a variable asks for. The duals known to be 0 are left out."""

    source: Activity
    coefficients: Linear
    relation: Relation
    rhs: Rational

    def holds(self, duals: Linear) -> bool:
        excess = dot(self.coefficients, duals) - self.rhs
        return bool({"<=": excess <= 0, ">=": excess >= 0, "=": excess == 0}[self.relation])


@dataclass(frozen=True)
class Slackness:
    names: dict[str, str]
    """The name of each row's dual."""
    equations: list[DualCondition]
    """One for each variable that is at no limit."""
    inequalities: list[DualCondition]
    """The signs of the tight rows' duals, and the dual constraints of the variables that are at a limit."""
    solvable: bool
    unique: bool
    duals: Linear | None
    """The only solution of the equations, or else the one that proves the point optimal, by the duals' names."""


def slackness(found: PointCheck) -> Slackness:
    problem, letter = found.problem, dual_letter(found.problem)
    names = {row.name: f"{letter}{place}" for place, row in enumerate(problem.rows, 1)}
    tight = {names[each.of.name]: each for each in found.rows if each.tight}
    maximising = problem.sense == "max"
    equations: list[DualCondition] = []
    inequalities = [
        DualCondition(each, {y: ONE}, ">=" if each.at_upper == maximising else "<=", ZERO)
        for y, each in tight.items()
        if each.at_lower != each.at_upper
    ]
    for each in found.variables:
        name = each.of.name
        column = {y: row.coefficients[name] for y, row in tight.items() if name in row.coefficients}
        cost = problem.objective.get(name, ZERO)
        if not each.tight:
            equations.append(DualCondition(each, column, "=", cost))
        elif each.at_lower != each.at_upper:
            inequalities.append(DualCondition(each, column, ">=" if each.at_lower == maximising else "<=", cost))
    system = solve_system((each.coefficients, each.rhs) for each in equations)
    unique = system.consistent and system.rank == len(tight)
    duals = {y: system.settled.get(y, ZERO) for y in names.values()} if unique else None
    if found.duals is not None:
        duals = {names[row]: value for row, value in found.duals.items()}
    return Slackness(names, equations, inequalities, system.consistent, unique, duals)
