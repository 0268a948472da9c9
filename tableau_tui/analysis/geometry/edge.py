"""The edge along which one nonbasic variable rises from 0, in any number of dimensions."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from sympy import Expr, Rational

from tableau_tui.analysis.geometry.round_values import next_value, round_step, round_values
from tableau_tui.lp.numerals import as_fraction, as_rational
from tableau_tui.simplex.state import State

_LEAST_STOPS, _STOPS_ON_A_RAY = 4, 8


@dataclass(frozen=True)
class RisingVariable:
    """A nonbasic variable of a tableau that has no negative value."""

    state: State
    entering: str

    @cached_property
    def blocking(self) -> list[str]:
        """The basic variables that reach 0 first."""
        tableau = self.state.tableau
        return [tableau.basis[row] for row in tableau.least_ratio_rows(self.entering)]

    @property
    def limit(self) -> Rational | None:
        return self.zero_at(self.blocking[0]) if self.blocking else None

    def rate(self, name: str) -> Rational:
        return self.state.tableau.edge_rate(self.entering, name)

    def zero_at(self, name: str) -> Rational | None:
        """Where a variable that falls reaches 0: its ratio."""
        return -self.state.tableau.value(name) / self.rate(name) if self.rate(name) < 0 else None

    def value(self, name: str, length: Rational) -> Rational:
        return self.state.tableau.value(name) + length * self.rate(name)

    def objective(self, length: Rational) -> Expr:
        return self.state.tableau.objective + length * self.state.tableau.reduced_cost(self.entering)

    def stops(self, ray: Fraction = Fraction(_STOPS_ON_A_RAY)) -> list[Rational]:
        """Round values from 0 to the limit, and one beyond it. With no limit, they go as far as `ray`."""
        end = ray if self.limit is None else as_fraction(self.limit)
        step = round_step(end, _LEAST_STOPS)
        also = [] if self.limit is None else [end, next_value(end, step, 1)]
        return [as_rational(value) for value in round_values(Fraction(0), end, step, also)]
