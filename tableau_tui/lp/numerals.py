"""Exact numbers as text, and as Fractions."""

from decimal import Decimal
from fractions import Fraction

from sympy import Expr, Rational

from tableau_tui.lp.symbols import terms

_SAFE_BITS = 2000


def fraction_text(value: Rational) -> str:
    """
    >>> fraction_text(Rational(-10, 8))
    '-5/4'
    """
    return integer_text(value.p) if value.q == 1 else f"{integer_text(value.p)}/{integer_text(value.q)}"


def integer_text(value: int) -> str:
    """All the digits. `str` refuses integers past a length that the interpreter sets; `Decimal` holds them exactly."""
    return str(value) if value.bit_length() < _SAFE_BITS else str(Decimal(value))


def value_text(value: Expr) -> str:
    """For programs: a number, or a sum in M that SymPy can read.

    >>> from tableau_tui.lp.symbols import M
    >>> value_text(2 - M / 3)
    '-1/3*M + 2'
    """
    if isinstance(value, Rational):
        return fraction_text(value)
    return " + ".join(fraction_text(factor) + "*M" * power for power, _, factor in terms(value)).replace("+ -", "- ")


def as_fraction(value: Rational) -> Fraction:
    """For long calculations, in which the standard library's fractions are the faster."""
    return Fraction(value.p, value.q)


def as_rational(value: Fraction) -> Rational:
    return Rational(value.numerator, value.denominator)
