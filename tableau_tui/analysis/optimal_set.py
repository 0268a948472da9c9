"""All the optimal points of a linear program, as vertices and rays.

They are the feasible points that are complementary to one optimal dual solution. The vertices of that face are reached
by pivoting. Ties in the ratio test are broken lexicographically, which visits few bases of a degenerate vertex and
still reaches every vertex and every extreme ray.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from sympy import Rational

from tableau_tui.analysis.answer_only import solving_for_answer
from tableau_tui.analysis.linear_systems import primitive
from tableau_tui.controls import setting
from tableau_tui.errors import InputError
from tableau_tui.lp.checker import check_optima
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem, Row, dot, reduced_costs
from tableau_tui.lp.standard_form import Objective
from tableau_tui.simplex.run import Plan
from tableau_tui.simplex.stepwise import Stepwise, completed
from tableau_tui.simplex.tableau import Tableau

MAX_OPTIMA = 1000
"""The cap on vertices and rays together."""
_BASES_FOR_EACH = 20
_CHECKED_AT_ONCE = 8


@dataclass(frozen=True)
class OptimalSet:
    """The weighted averages of the vertices, plus any nonnegative multiples of the rays."""

    problem: Problem
    objective: Rational
    vertices: Sequence[Linear]
    """A set that holds a line has no vertex. These are then the vertices of a section across its lines."""
    rays: Sequence[Linear]
    """Each line comes first, as a ray and then its opposite."""
    lines: int
    cap: int
    reached: str
    """The cap that cut the list short, in words. It is empty if the list is whole."""


def require_continuous(problem: Problem) -> None:
    if integers := problem.integers:
        raise InputError(
            f"{integers[0]} is declared integer, and only a linear program's optima are given by vertices and rays",
            hint=f"Add {setting('relax')} for those of the linear relaxation.",
        )


def optimal_set(problem: Problem, answer: Optimal, cap: int = MAX_OPTIMA) -> OptimalSet:
    return completed(listing_optima(problem, answer, cap))


def listing_optima(problem: Problem, answer: Optimal, cap: int = MAX_OPTIMA) -> Stepwise[OptimalSet]:
    """`optimal_set`, a step at a time."""
    state = (yield from solving_for_answer(_face(problem, answer), Plan())).state
    form, tableau = state.form, state.tableau.without(state.phase.artificials)
    halves = [list(parts) for parts in form.free_halves.values()]
    whole, along_lines = yield from _with_free_basic(tableau, halves)
    free = {plus for plus, _ in halves}

    def columns(part: Tableau, value: Callable[[str], Rational], start: Rational) -> Callable[[str], Rational]:
        """Every column's value or rate, from those in a part of the tableau. `start` is 1 for values, 0 for rates."""
        known = {name: amount for name in part.columns if (amount := value(name))}
        moved = [name for name in known if not whole.is_basic(name)]
        for name in filter(whole.is_basic, free):
            known[name] = sum((whole.edge_rate(each, name) * known[each] for each in moved), start * whole.value(name))
        return lambda name: known.get(name, ZERO)

    lines = [primitive(form.direction(partial(whole.edge_rate, name))) for name in along_lines]
    both_ways: list[Linear] = [{name: sign * rate for name, rate in line.items()} for line in lines for sign in (1, -1)]
    vertices: dict[tuple[Rational, ...], Linear] = {}
    rays: dict[tuple[Rational, ...], Linear] = {}
    reached, bases, most_bases = "", 0, _BASES_FOR_EACH * max(cap, MAX_OPTIMA)
    first = yield from _without_zeros(whole.without(free))
    for basis, endless in _bases_and_rays(first):
        yield None
        if endless is None:
            bases += 1
            listed, item = vertices, form.point(columns(basis, basis.value, ONE))
        else:
            rates = columns(basis, partial(basis.edge_rate, endless), ZERO)
            listed, item = rays, dict(primitive(form.direction(rates)))
        key = tuple(item.values())
        if key not in listed and vertices and len(vertices) + len(rays) + len(both_ways) >= cap:
            reached = f"{cap:,} vertices and rays"
        elif bases > most_bases:
            reached = f"{most_bases:,} bases visited"
        if reached:
            break
        listed[key] = item
    all_vertices = [vertices[key] for key in sorted(vertices)]
    all_rays = [*both_ways, *(rays[key] for key in sorted(rays, reverse=True))]
    for at in range(0, max(len(all_vertices), len(all_rays)), _CHECKED_AT_ONCE):
        yield None
        check_optima(problem, answer, all_vertices[at : at + _CHECKED_AT_ONCE], all_rays[at : at + _CHECKED_AT_ONCE])
    return OptimalSet(problem, answer.objective, all_vertices, all_rays, len(lines), cap, reached)


def _face(problem: Problem, answer: Optimal) -> Problem:
    """The problem in which each row with a dual, and each variable with a reduced cost, is held at its limit."""
    reduced = reduced_costs(problem, problem.objective, answer.duals)
    rows = tuple(
        Row(row.name, row.coefficients, "=", dot(row.coefficients, answer.solution)) if answer.duals[row.name] else row
        for row in problem.rows
    )
    variables = tuple(
        replace(each, lower=answer.solution[each.name], upper=answer.solution[each.name])
        if reduced[each.name]
        else each
        for each in problem.variables
    )
    return Problem(problem.sense, {}, variables, rows)


def _with_free_basic(tableau: Tableau, halves: list[list[str]]) -> Stepwise[tuple[Tableau, list[str]]]:
    """A tableau with one column of any sign for each free variable, and those of them that cannot be made basic.

    No limit stops one of those in either direction, so it moves along a line.
    """
    for plus, minus in halves:
        if tableau.is_basic(minus):
            tableau = tableau.pivot(plus, minus)
            yield None
    tableau = tableau.without({minus for _, minus in halves})
    free, along_lines = {plus for plus, _ in halves}, []
    for name, _ in halves:
        if tableau.is_basic(name):
            continue
        rows = [row for row, basic in enumerate(tableau.basis) if basic not in free and tableau.entry(row, name)]
        if rows:
            _, nearest = min((abs(tableau.ratio(row, name)), row) for row in rows)
            tableau = tableau.pivot(name, tableau.basis[nearest])
            yield None
        else:
            along_lines.append(name)
    return tableau, along_lines


def _without_zeros(tableau: Tableau) -> Stepwise[Tableau]:
    """The tableau without the variables that are 0 at every feasible point, which would only multiply the bases."""
    zeros, first = set(tableau.columns), tableau.basis
    priced: set[str] | None = None
    while True:
        yield None
        zeros = {name for name in zeros if not tableau.value(name)}
        if zeros != priced:
            tableau, priced = tableau.priced(Objective("max", dict.fromkeys(zeros, ONE))), zeros
        if not tableau.gains:
            break
        entering = max(tableau.gains, key=tableau.gains.__getitem__)
        if leaving := _leaving(tableau, entering, first):
            tableau = tableau.pivot(entering, leaving)
        else:
            zeros = {name for name in zeros if not tableau.edge_rate(entering, name)}
    for row, name in enumerate(tableau.basis):
        if name in zeros:
            others = (other for other in tableau.nonbasic if other not in zeros and tableau.entry(row, other))
            if other := next(others, None):
                tableau = tableau.pivot(other, name)
                yield None
    return tableau.without(zeros)


def _leaving(tableau: Tableau, entering: str, first: Sequence[str]) -> str | None:
    """The lexicographic ratio test, on the columns of the first basis."""
    rows = tableau.least_ratio_rows(entering)
    for name in first:
        if len(rows) < 2:
            break
        if tableau.is_basic(name):
            rows = [row for row in rows if tableau.basis[row] != name]
        else:
            ratios = {row: tableau.entry(row, name) / tableau.entry(row, entering) for row in rows}
            least = min(ratios.values())
            rows = [row for row in rows if ratios[row] == least]
    return tableau.basis[rows[0]] if rows else None


def _bases_and_rays(start: Tableau) -> Iterator[tuple[Tableau, str | None]]:
    """Each basis that pivots reach, first with None, and then with each variable that can rise from it for ever."""
    seen = {frozenset(start.basis)}
    waiting: deque[Callable[[], Tableau]] = deque([lambda: start])
    while waiting:
        tableau = waiting.popleft()()
        yield tableau, None
        for entering in tableau.nonbasic:
            leaving = _leaving(tableau, entering, start.basis)
            if leaving is None:
                yield tableau, entering
            elif (basis := frozenset(tableau.basis) ^ {entering, leaving}) not in seen:
                seen.add(basis)
                waiting.append(partial(tableau.pivot, entering, leaving))
