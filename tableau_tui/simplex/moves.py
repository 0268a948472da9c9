"""Moves, and the one function that applies them. A key, a rule and a lesson all propose a Move."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import ClassVar

from sympy import Expr, Rational

from tableau_tui.errors import InputError, suggestion
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.lp.outcomes import Cap
from tableau_tui.lp.standard_form import StandardForm
from tableau_tui.simplex.starts import drop_artificials, replacement_for
from tableau_tui.simplex.state import PhaseKind, State, begin


class RefusedMove(InputError):
    """A move that cannot be made at all, unlike one that is merely unwise."""


def past_a_bound(form: StandardForm, names: Iterable[str], value: Callable[[str], Rational]) -> RefusedMove | None:
    """The refusal of a move to these values, if one is above its upper bound. No tableau would show that fault."""
    if form.bounds and form.bounds.conflict:
        return RefusedMove(f"the limits of {form.bounds.conflict} contradict each other", hint="No step can mend that.")
    for name in names:
        if (upper := form.upper(name)) is not None and value(name) > upper:
            cause = f"this takes {name} to {fraction_text(value(name))}, past its upper bound of {fraction_text(upper)}"
            return RefusedMove(cause, hint="The step must end at the least ratio.")
    return None


class Move:
    """Anything that leads from one state to another. Equal moves from one state lead to the same step.

    A new kind of move also needs its words in `present/explain/moves.py` and its key in `lessons/move_tables.py`.
    """

    __slots__ = ()

    cap: ClassVar[Cap | None] = None
    """The cap that limits how many moves of this kind a run makes."""
    in_search: ClassVar[bool] = False
    """It is a choice in an integer program's search, which the user may make differently."""
    restarts_path: ClassVar[bool] = False
    """It jumps to another problem, so a picture's path begins again after it."""
    before_tableau: ClassVar[bool] = False
    """It may be made while a `Preliminary` stands in the tableau's place."""

    def make(self, state: State) -> State:
        """The state that the move leads to. Raises RefusedMove if it cannot be made."""
        raise NotImplementedError

    @property
    def marked(self) -> tuple[str | None, str | None]:
        """The variables whose column and row are marked in the tableau before the move."""
        return None, None

    def renamed(self, names: Mapping[str, str]) -> "Move":
        """The same move in a tableau whose slacks have other names."""
        return self


@dataclass(frozen=True, slots=True)
class Pivot(Move):
    """Exchange a nonbasic variable for a basic one."""

    entering: str
    leaving: str

    cap = "max_pivots"

    @property
    def marked(self) -> tuple[str, str]:
        return self.entering, self.leaving

    def renamed(self, names: Mapping[str, str]) -> Move:
        return Pivot(names[self.entering], names[self.leaving])

    def __str__(self) -> str:
        return f"{self.entering}/{self.leaving}"

    def refusal(self, state: State) -> RefusedMove | None:
        if (refusal := self.impossible(state)) or not state.form.bounds:
            return refusal
        return past_a_bound(state.form, (self.entering, *state.tableau.basis), Effect(state, self).value)

    def impossible(self, state: State) -> RefusedMove | None:
        """Why the row operations cannot be done, if they cannot."""
        tableau = state.tableau
        for name in (self.entering, self.leaving):
            if name not in tableau.columns:
                hint = suggestion(name, tableau.columns, "columns")
                return RefusedMove(f"{name} is not a variable of this tableau", hint=hint)
        if tableau.is_basic(self.entering):
            hint = "Only a nonbasic variable can enter."
            return RefusedMove(f"{self.entering} is basic already, so it cannot enter", hint=hint)
        if not tableau.is_basic(self.leaving):
            hint = suggestion("", tableau.basis, "basic variables")
            return RefusedMove(f"{self.leaving} is not basic, so it cannot leave", hint=hint)
        if not tableau.entry(tableau.row_of(self.leaving), self.entering):
            cause = f"the entry of {self.entering} in the row of {self.leaving} is 0"
            return RefusedMove(cause, hint="A pivot divides its row by that entry, so it cannot be 0.")
        return None

    def make(self, state: State) -> State:
        if state.phase.form.bounds and (refusal := self.refusal(state)):
            raise refusal
        try:
            return state.after(state.tableau.pivot(self.entering, self.leaving))
        except (ValueError, ZeroDivisionError) as error:
            raise self.refusal(state) or error from None


@dataclass(frozen=True, slots=True)
class EndPhaseOne(Move):
    """End Phase I: drop its columns and any dependent rows, restore the objective and price it out."""

    def make(self, state: State) -> State:
        if state.phase.kind is PhaseKind.MAIN:
            raise RefusedMove("there is no Phase I to hand over from")
        if not state.feasible:
            raise RefusedMove("Phase I cannot hand over, since its point is not feasible yet")
        if pivot := pivot_out(state):
            raise RefusedMove(f"{pivot.leaving} is still basic", hint=f"Pivot it out first, with {pivot}.")
        form, tableau = drop_artificials(state.form, state.tableau, state.phase.artificials)
        return begin(PhaseKind.MAIN, form, tableau, form.objective)


def pivot_out(state: State) -> Pivot | None:
    """A pivot that takes a basic artificial out of the basis, if one can be."""
    for artificial in state.basic_artificials:
        if entering := replacement_for(state.tableau, artificial, state.phase.artificials):
            return Pivot(entering, artificial)
    return None


class Verdict(Enum):
    """What a pivot does to feasibility and to the objective."""

    IMPROVING = "improving"
    DEGENERATE = "degenerate"
    LEVEL = "level"
    WORSENING = "worsening"
    LOSES_FEASIBILITY = "loses feasibility"
    STAYS_INFEASIBLE = "stays infeasible"
    GAINS_FEASIBILITY = "gains feasibility"


@dataclass(frozen=True, eq=False)
class Effect:
    """What a pivot does, read from the tableau before it. It costs one column, not a whole pivot."""

    state: State
    pivot: Pivot

    @cached_property
    def row(self) -> int:
        return self.state.tableau.row_of(self.pivot.leaving)

    @property
    def entry(self) -> Rational:
        return self.state.tableau.entry(self.row, self.pivot.entering)

    @cached_property
    def length(self) -> Rational:
        """The value that the entering variable takes."""
        return self.state.tableau.ratio(self.row, self.pivot.entering)

    @property
    def objective(self) -> Expr:
        tableau = self.state.tableau
        return tableau.objective + self.length * tableau.reduced_cost(self.pivot.entering)

    def value(self, name: str) -> Rational:
        """A variable's value after the pivot."""
        tableau = self.state.tableau
        if not tableau.is_basic(name):
            return self.length if name == self.pivot.entering else tableau.value(name)
        return tableau.value(name) - self.length * tableau.entry(tableau.row_of(name), self.pivot.entering)

    @cached_property
    def negatives(self) -> list[str]:
        """The variables that are negative after the pivot."""
        return self.state.tableau.negative_after(self.pivot.entering, self.row)

    @property
    def verdict(self) -> Verdict:
        tableau = self.state.tableau
        if self.negatives:
            return Verdict.LOSES_FEASIBILITY if tableau.feasible else Verdict.STAYS_INFEASIBLE
        if not tableau.feasible:
            return Verdict.GAINS_FEASIBILITY
        if not self.length:
            return Verdict.DEGENERATE
        if self.pivot.entering in tableau.gains:
            return Verdict.IMPROVING
        return Verdict.WORSENING if tableau.reduced_cost(self.pivot.entering) else Verdict.LEVEL


@dataclass(frozen=True, eq=False)
class Step:
    """A move with the states before and after it."""

    before: State
    move: Move
    after: State

    @property
    def effect(self) -> Effect | None:
        return Effect(self.before, self.move) if isinstance(self.move, Pivot) else None


def apply(state: State, move: Move) -> Step:
    """Make a move, wise or not. Raises RefusedMove if it cannot be made."""
    if state.phase.preliminary and not move.before_tableau:
        raise RefusedMove("there is no tableau yet", hint="Step on until the method has reached a basis.")
    return Step(state, move, move.make(state))
