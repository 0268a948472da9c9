"""Every choice of basic variables in a problem's slack form, and what each gives."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from math import comb
from typing import Literal

from sympy import Rational

from tableau_tui.controls import has_keys, setting
from tableau_tui.errors import InputError
from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem, unused
from tableau_tui.lp.standard_form import StandardForm, standard_form
from tableau_tui.simplex.stepwise import completed
from tableau_tui.simplex.tableau import Tableau

MAX_BASES = 5_000
_QUICK_RANK = 30
"""With at most this many equalities the rank is found before a refusal, which can then give the exact count."""

Status = Literal["singular", "infeasible", "feasible", "degenerate", "optimal"]
STATUSES: tuple[Status, ...] = ("singular", "infeasible", "feasible", "degenerate", "optimal")


@dataclass(frozen=True)
class Basis:
    """A choice of columns. It is `optimal` if its point is, whether or not its reduced costs show that."""

    variables: tuple[str, ...]
    status: Status
    values: Linear | None = None
    """Of the basic variables. None if it is singular, as the objective is."""
    objective: Rational | None = None
    proves_optimal: bool = False
    """It is feasible, and no reduced cost improves the objective."""
    unbounded_along: str | None = None
    """At a feasible basis, the leftmost improving column that no row limits."""

    @property
    def feasible(self) -> bool:
        return self.status not in ("singular", "infeasible")

    @property
    def degenerate(self) -> bool:
        """Feasible, with a basic variable at 0. An optimal basis may be."""
        return self.feasible and not all((self.values or {}).values())


@dataclass(frozen=True)
class AllBases:
    form: StandardForm
    redundant: tuple[str, ...]
    """Equations that follow from the rest, and are left out."""
    contradicting: tuple[str, ...]
    """Equations that contradict the rest. If there is one, no basis is listed."""
    bases: list[Basis]

    @property
    def rank(self) -> int:
        return len(self.form.equations) - len(self.redundant) - len(self.contradicting)

    @property
    def optimum(self) -> Rational | None:
        return next((basis.objective for basis in self.bases if basis.proves_optimal), None)

    @property
    def status(self) -> str:
        """The problem's. One with a point has a feasible basis, and one with an optimum has a basis that proves it."""
        if self.optimum is not None:
            return "optimal"
        return "unbounded" if any(basis.feasible for basis in self.bases) else "infeasible"

    def count(self, status: Status) -> int:
        return sum(basis.status == status for basis in self.bases)

    def point(self, basis: Basis) -> Linear | None:
        """A basis's point in the author's variables."""
        values = basis.values
        return None if values is None else self.form.point(lambda name: values.get(name, ZERO))


def list_bases(problem: Problem, cap: int = MAX_BASES) -> AllBases:
    """In the order of the columns. Raises InputError if there are more than `cap`, or for an integer program."""
    return completed(listing_bases(problem, cap))


def listing_bases(problem: Problem, cap: int = MAX_BASES) -> Generator[None, None, AllBases]:
    """It yields after each basis, and returns them all."""
    if integers := problem.integers:
        way = "Take out the line that says integer or binary" if has_keys() else f"Add {setting('relax')}"
        raise InputError(
            f"{integers[0]} is declared integer, and bases alone do not solve integer programs",
            hint=f"{way} to list the bases of the linear relaxation.",
        )
    form = standard_form(problem)
    tableau, leftovers = _independent_rows(form, cap)
    redundant = tuple(name for name, leftover in leftovers.items() if not leftover)
    if contradicting := tuple(name for name, leftover in leftovers.items() if leftover):
        return AllBases(form, redundant, contradicting, [])
    _refuse_past_cap(len(form.columns), len(tableau.basis), len(tableau.basis), cap)
    survey = AllBases(form, redundant, (), [])
    for basis in _visit(tableau.priced(form.objective)):
        survey.bases.append(basis)
        yield
    best = survey.optimum
    bases = [replace(b, status="optimal") if b.feasible and b.objective == best else b for b in survey.bases]
    return replace(survey, bases=bases)


def _independent_rows(form: StandardForm, cap: int) -> tuple[Tableau, dict[str, Rational]]:
    """Some tableau of the equations, and for each one that elimination turns into `0 = b`, that b."""
    width, taken = len(form.columns), form.taken
    basis = [equation.slack or unused(f"a{equation.label}", taken) for equation in form.equations]
    artificials = {name: each.name for name, each in zip(basis, form.equations, strict=True) if not each.slack}
    least, most = len(form.slacks), min(len(basis), width)
    if not artificials or len(basis) > _QUICK_RANK:
        _refuse_past_cap(width, least, most, cap)
    rows = [({name: ONE, **each.coefficients}, each.rhs) for name, each in zip(basis, form.equations, strict=True)]
    tableau = Tableau.of((*form.columns, *artificials), rows, basis)
    leftovers = {}
    for artificial, equation in artificials.items():
        row = tableau.row_of(artificial)
        entering = next((name for name in form.structural if tableau.entry(row, name)), None)
        if entering is None:
            leftovers[equation] = tableau.rhs(row)
        else:
            tableau, least = tableau.pivot(entering, artificial), least + 1
        if len(basis) > _QUICK_RANK:
            _refuse_past_cap(width, least, min(len(basis) - len(leftovers), width), cap)
    return tableau.without(artificials), leftovers


def _refuse_past_cap(columns: int, least_rank: int, most_rank: int, cap: int) -> None:
    """Refuse if every rank in this range gives too many choices. The fewest are at one end of it."""
    count = min(comb(columns, least_rank), comb(columns, most_rank))
    if count <= cap:
        return
    if least_rank == most_rank and count < 10**15:
        cause = f"there are {count:,} ways to choose {least_rank:,} of the {columns:,} columns"
        raise InputError(
            f"{cause}, and the cap is {cap:,}", hint=f"To list them all, give {setting('max_bases', count)}."
        )
    cause = f"there are more ways to choose a basis from the {columns:,} columns than the cap of {cap:,}"
    raise InputError(cause, hint=f"{setting('max_bases', 'N')} lifts the cap.")


def _visit(tableau: Tableau) -> Iterator[Basis]:
    """Each choice is reached from the one before it, which takes few pivots."""
    for chosen in combinations(tableau.columns, len(tableau.basis)):
        wanted = set(chosen)
        for name in chosen:
            if not tableau.is_basic(name):
                spare = (old for row, old in enumerate(tableau.basis) if old not in wanted and tableau.entry(row, name))
                if (leaving := next(spare, None)) is None:
                    yield Basis(chosen, "singular")
                    break
                tableau = tableau.pivot(name, leaving)
        else:
            yield _basis(chosen, tableau)


def _basis(chosen: tuple[str, ...], tableau: Tableau) -> Basis:
    values = {name: tableau.value(name) for name in chosen}
    if not tableau.feasible:
        return Basis(chosen, "infeasible", values, tableau.plain_objective)
    unlimited = next((name for name in tableau.gains if not tableau.least_ratio_rows(name)), None)
    status: Status = "feasible" if all(values.values()) else "degenerate"
    return Basis(chosen, status, values, tableau.plain_objective, not tableau.gains, unlimited)
