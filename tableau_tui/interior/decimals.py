"""Decimal arithmetic of a stated precision, which gives the same iterates on every platform."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from decimal import (
    MAX_EMAX,
    MIN_EMIN,
    ROUND_HALF_EVEN,
    Context,
    Decimal,
    DivisionByZero,
    InvalidOperation,
    localcontext,
)
from operator import mul

from sympy import Rational

from tableau_tui.lp.problem import ZERO, Linear

DIGITS = 80
"""How many significant digits every operation keeps."""
DIGITS_IN_DATA = 15
"""How many of them JSON and CSV give."""

NIL = Decimal(0)
UNIT = Decimal(1)
_ROUNDING_ERROR = Decimal(f"1e-{DIGITS - 15}")

Vector = Sequence[Decimal]
Matrix = Sequence[Vector]


def _context(digits: int) -> Context:
    return Context(digits, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, traps=[DivisionByZero, InvalidOperation])


def precision(digits: int = DIGITS) -> AbstractContextManager[Context]:
    """The context for a `with` block, inside which all arithmetic on iterates belongs."""
    return localcontext(_context(digits))


def to_decimal(value: Rational) -> Decimal:
    """The nearest decimal in the present context."""
    return Decimal(value.p) / Decimal(value.q)


def value_at(linear: Linear, point: Mapping[str, Decimal], constant: Rational = ZERO) -> Decimal:
    """An exact expression's value at a rounded point."""
    with precision():
        return sum((to_decimal(entry) * point[name] for name, entry in linear.items()), to_decimal(constant))


def decimal_text(value: Decimal, digits: int = 12) -> str:
    """A decimal of at most so many significant digits, which `float` can read.

    >>> [decimal_text(Decimal(text), 4) for text in ["2.50", "-0.666666", "1200", "1e28", "0.0000123456", "-0"]]
    ['2.5', '-0.6667', '1200', '1e+28', '1.235e-5', '0']
    """
    short = value.normalize(_context(digits)) if value else NIL
    return f"{short:f}" if -4 <= short.adjusted() < max(digits, 6) else f"{short:e}"


def dot(left: Iterable[Decimal], right: Iterable[Decimal]) -> Decimal:
    """The sum of the products, as far as the shorter of the two goes."""
    return sum(map(mul, left, right), NIL)


def moved(start: Vector, length: Decimal, direction: Vector) -> list[Decimal]:
    """`start + length × direction`."""
    return [value + length * rate for value, rate in zip(start, direction, strict=True)]


def cholesky(matrix: Matrix) -> list[list[Decimal]]:
    """The rows, up to the diagonal, of the triangular L with `L Lᵀ = matrix`. Only that half of the matrix is read.

    The matrix is positive semidefinite. A row that depends on those above it gets 0 on the diagonal.
    """
    factor: list[list[Decimal]] = []
    for place, given in enumerate(matrix):
        row: list[Decimal] = []
        for entry, above in zip(given, factor, strict=False):
            row.append((entry - dot(row, above)) / above[-1] if above[-1] else NIL)
        rest = given[place] - dot(row, row)
        factor.append([*row, rest.sqrt() if rest > given[place] * _ROUNDING_ERROR else NIL])
    return factor


def solve_factored(factor: Matrix, rhs: Vector) -> list[Decimal]:
    """The x with `L Lᵀ x = rhs`, for an L from `cholesky`. It is 0 in the place of a dependent row.

    >>> solve_factored(cholesky([[Decimal(4)], [Decimal(2), Decimal(10)]]), [Decimal(8), Decimal(22)])
    [Decimal('1'), Decimal('2')]
    """
    values: list[Decimal] = []
    for row, entry in zip(factor, rhs, strict=True):
        values.append((entry - dot(values, row)) / row[-1] if row[-1] else NIL)
    for place, row in reversed(list(enumerate(factor))):
        values[place] = values[place] / row[-1] if row[-1] else NIL
        values[:place] = moved(values[:place], -values[place], row[:-1])
    return values
