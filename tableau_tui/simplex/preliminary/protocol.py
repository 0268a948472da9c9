"""What the history needs to know of a method that has no tableau."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Protocol, runtime_checkable


class Preliminary(Protocol):
    """Where such a method stands: at an interior iterate, in an ellipsoid, or with some cells of a table filled.

    It is immutable. A state that has one also holds a first tableau, which is not shown and cannot be pivoted.
    """

    @property
    def finished(self) -> bool:
        """Whether it has no further step. Every method must come to that, whatever the problem."""

    def advanced(self) -> "Preliminary":
        """Where it stands one step later."""

    def suggested_columns(self) -> Sequence[str]:
        """Columns of the standard form that should be basic, the likeliest first. They need not be a basis."""


@runtime_checkable
class Iterate(Protocol):
    """A `Preliminary` whose steps are iterations, each of which ends at a rounded point."""

    @property
    def number(self) -> int:
        """How many iterations led to it."""

    @property
    def point(self) -> Mapping[str, Decimal]:
        """In the author's variables."""

    @property
    def objective(self) -> Decimal: ...


def measures(iterate: Iterate) -> dict[str, Decimal]:
    """What it has besides its point, under the names that JSON and CSV give them."""
    return {name: getattr(iterate, name) for name in ("objective", "mu", "gap", "volume") if hasattr(iterate, name)}
