"""The answer to a problem for every value of its parameter, in pieces whose proofs have been checked.

>>> from tableau_tui.formats.text.reader import read_text
>>> problem = read_text("parameter t\\nmax (3 + t)x + 5y\\nx <= 4\\n2y <= 12\\n3x + 2y <= 18").problem
>>> [(piece.lower, piece.upper) for piece in pieces(problem)]
[(None, -3), (-3, 9/2), (9/2, None)]
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sympy import Rational

from tableau_tui.errors import InputError
from tableau_tui.lp.checker import check
from tableau_tui.lp.outcomes import Infeasible, Optimal, Unbounded
from tableau_tui.lp.problem import ONE, ZERO, Parameter, Problem, Sense, Variable, dot
from tableau_tui.simplex import proofs
from tableau_tui.simplex.changes.parametric import (
    Breakpoint,
    next_breakpoint,
    optimal_range,
    parameter_of,
    rates,
    same_basis,
)
from tableau_tui.simplex.changes.what_if import how_to_relax
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.state import State


class ParameterFormula(NamedTuple):
    """`constant + slope × parameter`."""

    constant: Rational
    slope: Rational

    @staticmethod
    def through(parameter: Parameter, now: Rational, slope: Rational) -> "ParameterFormula":
        """The one that is `now` at the parameter's present value."""
        return ParameterFormula(now - slope * parameter.value, slope)

    def at(self, value: Rational) -> Rational:
        return self.constant + self.slope * value


@dataclass(frozen=True)
class Piece:
    """An interval of the parameter with one answer. None is no limit."""

    lower: Rational | None
    upper: Rational | None
    status: str
    objective: ParameterFormula | None = None
    solution: Mapping[str, ParameterFormula] = field(default_factory=dict)
    bases: tuple[tuple[str, ...], ...] = ()
    """The optimal bases from its lower end to its upper. A degenerate solution may need more than one."""
    open_below: bool = False
    open_above: bool = False


def pieces(problem: Problem) -> list[Piece]:
    """The pieces in order. They cover the declared range, and neighbours with one solution are one piece."""
    parameter = problem.parameter
    assert parameter
    if problem.integers:
        cause = f"the intervals of {parameter.name} are found for linear programs only, and this one has integers"
        raise InputError(cause, hint=how_to_relax())
    first = first_optimum(problem)
    if first is None:
        if (feasible := _feasible_range(problem, parameter)) is None:
            return [Piece(parameter.lower, parameter.upper, "infeasible")]
        return _within(parameter, [Piece(*feasible, "unbounded")], "infeasible")
    found = [*reversed(list(_beyond(first, -1))), _checked_piece(first), *_beyond(first, 1)]
    wide = [piece for piece in found if piece.lower is None or piece.lower != piece.upper]
    merged: list[Piece] = []
    for piece in wide or found[:1]:
        if merged and merged[-1].solution == piece.solution:
            merged[-1] = replace(merged[-1], upper=piece.upper, bases=merged[-1].bases + piece.bases)
        else:
            merged.append(piece)
    return _within(parameter, merged, "infeasible" if parameter.rhs else "unbounded")


def _within(parameter: Parameter, inner: list[Piece], status: str) -> list[Piece]:
    """The pieces, and one of this status for what is left of the declared range on either side."""
    low, high = inner[0].lower, inner[-1].upper
    below = [Piece(parameter.lower, low, status, open_above=True)] * (low != parameter.lower)
    return [*below, *inner, *[Piece(high, parameter.upper, status, open_below=True)] * (high != parameter.upper)]


def first_optimum(problem: Problem) -> State | None:
    """An optimal state at the value nearest to the present one that has an optimum. None if no value has."""
    parameter = problem.parameter
    assert parameter
    while True:
        run = solve(problem.at(parameter.value), keep_steps=False)
        if isinstance(run.outcome, Optimal):
            return same_basis(run.state, parameter.value)
        if isinstance(run.outcome, Unbounded):
            # The ray rules out every value on one side of that at which it stops improving.
            here, ray = run.state.problem, run.outcome.ray
            if not (slope := dot(parameter.costs, ray)):
                return None
            value = parameter.value - dot(here.objective, ray) / slope
            if not parameter.allows(value):
                return None
            rises = value > parameter.value
            parameter = replace(parameter, lower=value) if rises else replace(parameter, upper=value)
        elif feasible := _feasible_range(problem, parameter):
            low, high = feasible
            nearest = low if low is not None and low > parameter.value else high
            assert nearest is not None
            value = nearest
        else:
            return None
        parameter = replace(parameter, value=value)


def _feasible_range(problem: Problem, parameter: Parameter) -> tuple[Rational | None, Rational | None] | None:
    """The least and greatest values with a feasible point, as two programs with the parameter as a variable prove."""
    name, base = parameter.name, problem.at(ZERO)
    rows = tuple(
        replace(row, coefficients={**row.coefficients, name: -parameter.rhs[row.name]})
        if row.name in parameter.rhs
        else row
        for row in base.rows
    )
    variables = (*base.variables, Variable(name, parameter.lower, parameter.upper))
    senses: tuple[Sense, Sense] = ("min", "max")
    ends = [solve(Problem(sense, {name: ONE}, variables, rows), keep_steps=False).outcome for sense in senses]
    low, high = (end.objective if isinstance(end, Optimal) else None for end in ends)
    return None if isinstance(ends[0], Infeasible) else (low, high)


def _beyond(state: State, direction: int) -> Iterator[Piece]:
    """The piece of each basis that follows this one in a direction."""
    while point := next_breakpoint(state, direction):
        if point.pivot is None:
            _check_beyond(state, point, direction)
            return
        state = point.pivot.make(same_basis(state, point.value))
        yield _checked_piece(state)


def _check_beyond(state: State, point: Breakpoint, direction: int) -> None:
    """Check the ray or the impossible row past a last breakpoint. Its margin is linear, and is 0 at the breakpoint."""
    past = same_basis(state, point.value + direction)
    (proofs.infeasible_row if state.tableau.is_basic(point.variable) else proofs.unbounded)(past, point.variable)


def piece_of(state: State) -> Piece:
    """The interval in which a state's basis is optimal, with its solution and value."""
    parameter, rate = parameter_of(state), rates(state)
    slopes = state.form.direction(lambda name: rate.values.get(name, ZERO))
    solution = {name: ParameterFormula.through(parameter, now, slopes[name]) for name, now in state.point.items()}
    objective = ParameterFormula.through(parameter, state.tableau.plain_objective, rate.objective)
    return Piece(*optimal_range(state), "optimal", objective, solution, (state.tableau.basis,))


def _checked_piece(state: State) -> Piece:
    """A basis's piece, with its formulas checked at both ends, or far out on a side that has no end."""
    piece, now = piece_of(state), parameter_of(state).value
    assert piece.objective
    far = Rational(10**12)
    for value in {now - far if piece.lower is None else piece.lower, now + far if piece.upper is None else piece.upper}:
        there = same_basis(state, value)
        solution = {name: each.at(value) for name, each in piece.solution.items()}
        check(there.problem, Optimal(piece.objective.at(value), solution, proofs.optimal(there).duals))
    return piece
