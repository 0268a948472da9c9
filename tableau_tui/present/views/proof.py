"""An answer, and its proof as a short sum that can be checked by hand."""

from collections.abc import Mapping

from sympy import Expr, Rational

from tableau_tui.document.blocks import Block, Cell, Formulas, Math, Name, Paragraph, Role, Spans, plain_table
from tableau_tui.document.prose import joined, say
from tableau_tui.lp.checker import implied_bound
from tableau_tui.lp.numerals import as_rational
from tableau_tui.lp.outcomes import Infeasible, Optimal, Proved, Unbounded
from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem, Row, Variable, dot, reduced_costs, unused
from tableau_tui.present.notation import Write, bracketed, exact, in_order, linear, maths
from tableau_tui.present.views.cells import row_label
from tableau_tui.present.wording import objective_name

_MOST_LINES = 16
_MOST_VARIABLES = 12


def values_formulas(values: Mapping[str, Expr], write: Write = exact) -> Formulas:
    return Formulas([("  ", (Name(name), Math(f" = {write(value)}"))) for name, value in values.items()])


def proof(problem: Problem, answer: Proved) -> list[Block]:
    if isinstance(answer, Optimal):
        return _bound(problem, answer)
    return _contradiction(problem, answer) if isinstance(answer, Infeasible) else ray_proof(problem, answer)


def _bound(problem: Problem, answer: Optimal) -> list[Block]:
    z, up = objective_name(problem), 1 if problem.sense == "max" else -1
    relation = "<=" if up > 0 else ">="
    constant = say(", once its constant ${}$ is added", exact(problem.constant)) if problem.constant else ""
    bound = say("${} {} {}${}", z, relation, exact(answer.objective), constant)
    if not problem.objective and not any(answer.duals.values()):
        return [_opening("The objective is constant, so every feasible point is optimal.")]
    conclusion = say("So every feasible point has {}, and this point reaches that bound.", bound)
    return [*_sum(problem, answer.duals, problem.objective, up, "dual value"), Paragraph(conclusion)]


def _contradiction(problem: Problem, answer: Infeasible) -> list[Block]:
    for variable in problem.variables:
        if variable.lower is not None and variable.upper is not None and variable.lower > variable.upper:
            limits = exact(variable.lower), exact(variable.upper)
            return [_opening(say("${}$ cannot be at least ${}$ and at most ${}$.", variable.name, *limits))]
    conclusion = "A feasible point would make that sum true, and it is false. So no point is feasible."
    return [*_sum(problem, answer.farkas, {}, -1, "Farkas multiplier"), Paragraph(conclusion)]


def _sum(problem: Problem, multipliers: Linear, target: Linear, up: int, noun: str) -> list[Block]:
    """Multiples of the rows, and of the variables' limits for what is left over, that add up to `target`."""
    relation = "<=" if up > 0 else ">="
    right = as_rational(implied_bound(problem, multipliers, target, up))
    total = say("the objective's terms ${} {}$" if target else "$0 {} {}$", relation, exact(right))
    text: str = say("Each row times its {}, with the variables' limits, adds up to: {}.", noun, total)
    if len(problem.variables) > _MOST_VARIABLES:
        return [_opening(text), values_formulas(multipliers)]
    rest = reduced_costs(problem, target, multipliers)
    parts: list[tuple[Rational, Spans, Linear, Rational]] = []
    for row in problem.rows:
        if weight := multipliers[row.name]:
            parts.append((weight, (Name(row.name),), row.coefficients, _limit(row, weight * up)))
    for variable in problem.variables:
        if weight := rest[variable.name]:
            limit = _limit(variable, weight * up)
            label = Math("("), Name(variable.name), Math(f" {'<=' if weight * up > 0 else '>='} {exact(limit)})")
            parts.append((weight, label, {variable.name: ONE}, limit))
    if len(parts) > _MOST_LINES:
        return [_opening(text), values_formulas(multipliers)]

    def line(label: Spans, coefficients: Linear, rhs: Rational, factor: Rational = ONE) -> list[Cell]:
        left = linear({name: factor * value for name, value in in_order(coefficients, problem.names).items()})
        return [Cell(label), Cell(left), Cell((Math(f"{relation} {exact(factor * rhs)}"),))]

    lines = [
        line((Math(f"{bracketed(exact(weight))} × "), *label), coefficients, limit, weight)
        for weight, label, coefficients, limit in parts
    ]
    text = f"Multiply each row by its {noun}"
    if len(parts) > sum(map(bool, multipliers.values())):
        text += ", bring in the variables' limits,"
    text += " and add."
    if equalities := {row.name for row in problem.rows if row.relation == "=" and multipliers[row.name]}:
        text += say(" An equality holds as ${}$ too.", relation)
    if any(weight < 0 and "".join(label) not in equalities for weight, label, _, _ in parts):
        text += " A negative factor turns an inequality round."
    if idle := [name for name, weight in multipliers.items() if not weight]:
        text += say(" The {} is 0 for {}.", noun, joined(", ", maths(idle)))
    table = plain_table([*lines, line(("sum",), target, right)], "lrl", [len(lines)])
    return [_opening(text), table]


def ray_proof(problem: Problem, answer: Unbounded, *, whole: bool = False) -> list[Block]:
    t = unused("t", {*problem.names, problem.objective_name})

    def along(coefficients: Linear, constant: Rational = ZERO) -> Spans:
        rate = dot(coefficients, answer.ray)
        return linear({t: rate} if rate else {}, constant + dot(coefficients, answer.point), constant_first=True)

    lines = [
        (row_label(row.name), (*along(row.coefficients), Math(f" {row.relation} {exact(row.rhs)}")))
        for row in (problem.rows if len(problem.rows) <= _MOST_LINES else ())
    ]
    point = [("  ", (Name(name), Math(" = "), *along({name: ONE}))) for name in problem.names]
    z = f"{objective_name(problem)} = {''.join(along(problem.objective, problem.constant))}"
    moves = "rises" if problem.sense == "max" else "falls"
    rows: list[Block] = [Paragraph("Every row holds there:"), Formulas(lines)]
    return [
        _opening(say("For any {}${} >= 0$, take this point.", "whole " * whole, t)),
        Formulas(point),
        *(rows if lines else []),
        Paragraph(say("It is feasible, and ${}$ {} without limit as ${}$ grows.", z, moves, t)),
    ]


def _opening(text: str) -> Paragraph:
    return Paragraph(text, "Proof.", Role.HEADER)


def _limit(limited: Row | Variable, sign: Rational) -> Rational:
    limit = limited.upper if sign > 0 else limited.lower
    assert limit is not None, "the checker has passed these signs"
    return limit
