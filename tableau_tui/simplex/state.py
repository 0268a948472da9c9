"""Where the method stands: a tableau, and the phase that it belongs to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property

from sympy import Rational

from tableau_tui.lp.problem import Linear, Problem
from tableau_tui.lp.standard_form import Objective, StandardForm
from tableau_tui.simplex.integer.tree import SearchTree
from tableau_tui.simplex.preliminary.protocol import Preliminary
from tableau_tui.simplex.tableau import Tableau


class PhaseKind(Enum):
    """What a phase optimises."""

    ARTIFICIAL = auto()
    """Phase I: the sum of the artificial variables."""
    AUXILIARY = auto()
    """Phase I: the one variable x0."""
    DUAL = auto()
    """Phase I of the dual method: a stand-in objective for which the first basis is dual feasible."""
    BIG_M = auto()
    """The problem's own objective, with a penalty of M on each artificial variable."""
    MAIN = auto()
    """Phase II: the problem's own objective."""


_END_AT_A_FEASIBLE_POINT = (PhaseKind.DUAL, PhaseKind.BIG_M)
"""The phases that give way to Phase II as soon as their point is feasible, whether or not it is optimal."""


@dataclass(frozen=True, eq=False)
class Phase:
    """What stays the same from one pivot to the next."""

    kind: PhaseKind
    form: StandardForm
    objective: Objective
    first_basis: tuple[str, ...]
    artificials: Mapping[str, Mapping[int, Rational]] = field(default_factory=dict)
    """The columns that this phase adds to the form, x0 among them: their entries by equation."""
    dual: bool = False
    """The dual simplex method may pivot in it."""
    search: SearchTree | None = None
    """In an integer program, the tree as it stood when the phase began."""
    before_flips: "Phase | None" = None
    """The phase as it began, if the bounded-variable method has since substituted for a column."""
    preliminary: Preliminary | None = None
    """Where a method stands that has no tableau yet. Each of its steps is a phase of its own."""

    @property
    def origin(self) -> "Phase":
        """What two states share if they are of one phase, whichever columns they have flipped."""
        return self.before_flips or self

    @property
    def gomory_order(self) -> bool:
        """Whether the dual ratio test breaks ties by Gomory's rule, which keeps the first variables greatest."""
        return self.search is not None and self.search.lexicographic

    @cached_property
    def hands_over(self) -> bool:
        """Whether Phase II follows this phase. It follows Big-M only if branches and cuts are to come."""
        return self.number == 1 or (self.kind is PhaseKind.BIG_M and bool(self.form.problem.integers))

    @property
    def number(self) -> int:
        return 1 if self.kind in (PhaseKind.ARTIFICIAL, PhaseKind.AUXILIARY, PhaseKind.DUAL) else 2

    @cached_property
    def matrix(self) -> Mapping[str, Mapping[int, Rational]]:
        """Every column of the phase's equations: its nonzero entries by equation."""
        columns: dict[str, dict[int, Rational]] = {name: {} for name in self.form.columns}
        for place, equation in enumerate(self.form.equations):
            for name, coefficient in equation.coefficients.items():
                columns[name][place] = coefficient
        return {**columns, **self.artificials}


@dataclass(frozen=True, eq=False)
class State:
    """A tableau together with its phase, which is all that a move needs."""

    phase: Phase
    tableau: Tableau
    handing_over: bool = False
    """Phase I has found a feasible point. That holds while artificials are pivoted out, whatever its cost row shows."""

    @property
    def form(self) -> StandardForm:
        return self.phase.form

    @property
    def problem(self) -> Problem:
        return self.phase.form.problem

    @property
    def point(self) -> dict[str, Rational]:
        """The basic point, in the author's variables."""
        return self.form.point(self.tableau.value)

    @property
    def basic_artificials(self) -> list[str]:
        return [name for name in self.tableau.basis if name in self.phase.artificials]

    @property
    def feasible(self) -> bool:
        """Whether the point meets the author's constraints: no variable is negative, and no artificial is in use."""
        if self.phase.form.bounds and self.phase.form.bounds.conflict:
            return False
        return self.tableau.feasible and not any(map(self.tableau.value, self.basic_artificials))

    @property
    def optimal(self) -> bool:
        """Whether the tableau shows an optimum of the problem's own objective, or of its relaxation's."""
        return self.phase.number == 2 and self.tableau.optimal and self.feasible

    def with_preliminary(self, preliminary: Preliminary) -> "State":
        """A step before the first tableau, for which this state's tableau is only a placeholder."""
        return State(replace(self.phase, preliminary=preliminary), self.tableau)

    def after(self, tableau: Tableau) -> "State":
        """The state of another tableau of the same phase."""
        state = State(self.phase, tableau)
        ended = (
            self.phase.hands_over
            and (self.handing_over or self.phase.kind in _END_AT_A_FEASIBLE_POINT or not tableau.gains)
            and state.feasible
        )
        return State(self.phase, tableau, handing_over=True) if ended else state


def begin(
    kind: PhaseKind,
    form: StandardForm,
    tableau: Tableau,
    objective: Objective,
    artificials: Mapping[str, Mapping[int, Rational]] | None = None,
    *,
    dual: bool = False,
    search: SearchTree | None = None,
) -> State:
    """The first state of a phase: these rows, under this objective."""
    tableau = tableau.priced(objective)
    first = tableau.basis
    if bounds := form.bounds:
        # The lexicographic rule perturbs these upwards, so one at its upper bound is named by its complement.
        first = tuple(bounds.complements[name] if tableau.value(name) == form.upper(name) else name for name in first)
    return State(Phase(kind, form, objective, first, artificials or {}, dual, search), tableau).after(tableau)


def equations_with(
    form: StandardForm, artificials: Mapping[str, Mapping[int, Rational]]
) -> Sequence[tuple[Linear, Rational]]:
    """The form's equations with these columns added."""
    rows = [dict(equation.coefficients) for equation in form.equations]
    for name, entries in artificials.items():
        for place, entry in entries.items():
            rows[place][name] = entry
    return [(row, equation.rhs) for row, equation in zip(rows, form.equations, strict=True)]
