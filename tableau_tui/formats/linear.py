"""Linear expressions and limits, as every reader holds them before there is a Problem."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Generic, Protocol, TypeVar

from tableau_tui.formats.numbers import Exact, rational
from tableau_tui.lp.problem import Linear, Relation

MIRROR: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}
"""Each relation as it reads once its sides are swapped."""


class Coefficient(Protocol):
    """Anything that can be added to and multiplied by its like. One that is false adds nothing as a constant."""

    def __add__(self, other: Any, /) -> Any: ...
    def __mul__(self, other: Any, /) -> Any: ...


C = TypeVar("C", bound=Coefficient)


@dataclass(slots=True)
class Sum(Generic[C]):
    """`terms · x + constant`. A variable that was written keeps its term, even at 0.

    >>> total = Sum({"x": 1}, 2).times(Sum({}, 3))
    >>> total.add(Sum({"x": 3, "y": 1}, 0), -1)
    >>> total
    Sum(terms={'x': 0, 'y': -1}, constant=6)
    """

    terms: dict[str, C]
    constant: C
    rates: dict[str, C] = field(default_factory=dict, repr=False)
    """What a parameter multiplies: the coefficient of each variable, and under the empty name that of 1."""

    @property
    def is_number(self) -> bool:
        return not (self.terms or self.rates)

    def add(self, other: "Sum[C]", scale: C | None = None) -> None:
        """Add another sum, or a multiple of it, to this one."""
        terms = self.terms
        for name, value in other.terms.items():
            term = value if scale is None else value * scale
            terms[name] = terms[name] + term if name in terms else term
        for name, value in other.rates.items():
            term = value if scale is None else value * scale
            self.rates[name] = self.rates[name] + term if name in self.rates else term
        if other.constant:
            self.constant += other.constant if scale is None else other.constant * scale

    def times(self, other: "Sum[C]") -> "Sum[C]":
        """The product, multiplied out. Raises ValueError if both sums hold variables."""
        if self.terms and other.terms:
            raise ValueError("a product of variables is not linear")
        body, factor = (other, self.constant) if other.terms else (self, other.constant)
        return Sum({name: each * factor for name, each in body.terms.items()}, body.constant and body.constant * factor)


@dataclass(kw_only=True)
class StatedLimits:
    """The lower and upper limits of a variable or a row. None is a limit that has not been stated."""

    lower: Exact | None = None
    upper: Exact | None = None

    def limit(self, relation: Relation, value: Exact) -> None:
        """Take in `relation value`, in place of any earlier limit on its side."""
        if relation != "<=":
            self.lower = value
        if relation != ">=":
            self.upper = value

    def tighten(self, lower: Exact | None, upper: Exact | None) -> None:
        """Take in further limits. Of two on one side the tighter holds."""
        if lower is not None:
            self.lower = lower if self.lower is None else max(self.lower, lower)
        if upper is not None:
            self.upper = upper if self.upper is None else min(self.upper, upper)


_whole = lru_cache(maxsize=4096)(rational)
"""For whole numbers only, since a Fraction takes longer to hash than to convert."""


def as_linear(terms: dict[str, Exact]) -> Linear:
    """The terms as a Problem stores them: as Rationals, and without zeros."""
    return {name: _whole(value) if type(value) is int else rational(value) for name, value in terms.items() if value}
