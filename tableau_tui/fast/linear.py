"""The proved answer to a linear program, with no tableau."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from sympy import Rational

from tableau_tui.fast.model import IntegerColumns, Number, SuggestedBasis, integer_columns, over_one_denominator
from tableau_tui.fast.revised_simplex import RevisedSimplex
from tableau_tui.lp.checker import check
from tableau_tui.lp.outcomes import Infeasible, Optimal, Proved, Stopped, Unbounded
from tableau_tui.lp.problem import ZERO, Linear, Problem
from tableau_tui.lp.standard_form import StandardForm
from tableau_tui.simplex.preliminary.methods import has_highspy
from tableau_tui.simplex.stepwise import Stepwise, completed

Suggester = Callable[[IntegerColumns], SuggestedBasis]


@dataclass(frozen=True)
class FastAnswer:
    outcome: Proved | Stopped
    pivots: int
    """The exact pivots that were made from the suggested basis."""
    only_optimum: bool = False
    """The reduced costs show that no other point is optimal. If they do not, there may or may not be another."""
    sides: Mapping[str, int] = field(default_factory=dict)
    """For each nonbasic variable, 1 if it is at its upper limit and otherwise -1."""
    row_sides: Mapping[str, int] = field(default_factory=dict)
    """The same for the rows that the basis holds at a limit."""
    negative: frozenset[str] = frozenset()
    """The variables that are below 0 at the last basis."""

    def columns_in(self, form: StandardForm) -> tuple[str, ...]:
        """The basic columns of a standard form. An equality that the basis holds at no limit leaves them one short."""
        columns, owners = [], {}
        for variable in form.problem.variables:
            name, parts = variable.name, list(form.substitutions[variable.name].parts)
            owners[parts[0]] = name
            if name not in self.sides or (self.sides[name] > 0 and variable.lower is not None):
                columns.append(parts[-1] if name in self.negative else parts[0])
        for equation in form.equations:
            if equation.slack:
                if equation.row is None:
                    side = self.sides.get(owners[next(iter(equation.coefficients))])
                else:
                    side = self.row_sides.get(equation.row)
                if side != equation.coefficients[equation.slack].p:
                    columns.append(equation.slack)
        return tuple(columns)


def suggest_by_highs(model: IntegerColumns) -> SuggestedBasis:
    """Without highspy there is no suggestion, and the pivots begin at the basis of the rows' own variables."""
    if not has_highspy():
        return SuggestedBasis()
    from tableau_tui.fast.highs import suggest

    return suggest(model)


def solve_linear(problem: Problem, max_pivots: int | None = None, suggest: Suggester = suggest_by_highs) -> FastAnswer:
    """The checked answer to a problem, or to its relaxation if it has integer variables."""
    return completed(solving_linear(problem, max_pivots, suggest))


def solving_linear(
    problem: Problem, max_pivots: int | None = None, suggest: Suggester = suggest_by_highs
) -> Stepwise[FastAnswer]:
    """`solve_linear` as a generator, which yields at each exact pivot."""
    if any(each.lower is not None and each.upper is not None and each.lower > each.upper for each in problem.variables):
        check(problem, conflict := Infeasible({row.name: ZERO for row in problem.rows}))
        return FastAnswer(conflict, 0, sides=dict.fromkeys(problem.names, -1))
    model = integer_columns(problem)
    simplex, pivots = RevisedSimplex(model, suggest(model)), 0
    for _ in simplex.pivots():
        if pivots == max_pivots:
            return FastAnswer(Stopped("limit", "max_pivots"), pivots)
        pivots += 1
        yield None
    names = [*problem.names, *(row.name for row in problem.rows)]
    values = [simplex.value(variable) for variable in range(len(problem.variables))]
    outcome = _outcome(problem, simplex, values, names)
    check(problem, outcome)
    # What would make a variable rise: in an infeasible problem its entry in the row that proves it, or else its cost.
    pull = simplex.prices()[1] if simplex.farkas is None else [-each for each in model.times(simplex.farkas)]
    nonbasic = [variable for variable in range(len(names)) if variable not in simplex.place]
    sides: tuple[dict[str, int], dict[str, int]] = {}, {}
    for each in nonbasic:
        at_upper = pull[each] < 0 if model.is_fixed(each) else each in simplex.at_upper
        sides[each in model.row_variables][names[each]] = 1 if at_upper else -1
    only = isinstance(outcome, Optimal) and all(pull[each] or model.is_fixed(each) for each in nonbasic)
    negative = frozenset(name for name, value in zip(names, values, strict=False) if value < 0)
    return FastAnswer(outcome, pivots, only, *sides, negative)


def _outcome(problem: Problem, simplex: RevisedSimplex, values: Sequence[Number], names: Sequence[str]) -> Proved:
    model = simplex.model

    def by_row(multipliers: Sequence[int], denominator: int) -> Linear:
        scaled = zip(problem.rows, multipliers, model.row_scales, strict=True)
        return {row.name: Rational(multiplier * scale, denominator) for row, multiplier, scale in scaled}

    if simplex.farkas is not None:
        return Infeasible(by_row([-each for each in simplex.farkas], max(map(abs, simplex.farkas))))
    point = {name: Rational(value.numerator, value.denominator) for name, value in zip(names, values, strict=False)}
    if (ray := simplex.ray) is not None:
        entering = next(iter(ray))
        rates = {name: Rational(ray.get(at, 0), abs(ray[entering])) for at, name in enumerate(problem.names)}
        return Unbounded(point, rates, names[entering])
    numerators, common = over_one_denominator(values)
    cost = sum(each * numerator for each, numerator in zip(model.costs, numerators, strict=False))
    duals, _, denominator = simplex.prices()
    objective = Rational(cost, common * model.cost_scale) + problem.constant
    return Optimal(objective, point, by_row(duals, denominator * model.cost_scale))
