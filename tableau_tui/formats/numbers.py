"""Numbers as people write them, read exactly."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache

from sympy import Rational

from tableau_tui.errors import InputError, Place
from tableau_tui.formats.characters import FRACTION, shapes
from tableau_tui.formats.limits import MAX_DIGITS, MAX_EXPONENT

Exact = int | Fraction
NUMERAL = rf"(?:(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|{FRACTION})"
"""The pattern of an unsigned number, in the alphabet of `shapes`."""

_NUMBER = re.compile(rf"([-+]?) *({NUMERAL})(?: */ *({NUMERAL}))?")

in_lowest_terms: Callable[[int, int], Rational] = lru_cache(4096)(getattr(Rational, "from_coprime_ints", Rational))
"""The Rational of a numerator and a positive denominator with no common factor. SymPy 1.14 has a quick way to it."""


def read_number(text: str, place: Place | None = None) -> Rational:
    """A whole number, decimal or fraction, with or without a sign.

    >>> read_number("-5/4"), read_number("0.1"), read_number("2e3")
    (-5/4, 1/10, 2000)
    """
    text, where = text.strip(), place or Place()
    match = _NUMBER.fullmatch(shapes(text))
    if not match:
        raise InputError(f"{quoted(text)} is not a number", where, "Write a number such as 3, -5/4 or 0.1.")
    top = numeral_value(text[match.start(2) : match.end(2)], lambda: where)
    bottom = numeral_value(text[match.start(3) : match.end(3)], lambda: where) if match[3] else 1
    if bottom == 0:
        raise division_by_zero(where)
    return rational(Fraction(-top if match[1] == "-" else top, bottom))


def numeral_value(text: str, locate: Callable[[], Place]) -> Exact:
    """The value of a text whose shape matches NUMERAL."""
    shape = text if text.isascii() else shapes(text)
    if shape.isdecimal() and len(shape) <= MAX_DIGITS:
        return int(shape)
    if shape == FRACTION:
        top, bottom = unicodedata.normalize("NFKD", text).split("⁄")
        return Fraction(int(top), int(bottom))
    mantissa, _, exponent = shape.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    if len(whole) + len(decimals) > MAX_DIGITS:
        raise InputError(f"this number is over the limit of {MAX_DIGITS:,} digits", locate(), "Use fewer digits.")
    power = (exponent_value(exponent, locate) if exponent else 0) - len(decimals)
    digits = int(whole + decimals)
    return digits * int(10**power) if power >= 0 else Fraction(digits, 10**-power)


def exponent_value(text: str, locate: Callable[[], Place]) -> int:
    digits = text.lstrip("+-0") or "0"
    if len(digits) > len(str(MAX_EXPONENT)) or int(digits) > MAX_EXPONENT:
        raise InputError(f"this exponent is over the limit of {MAX_EXPONENT:,}", locate(), "Rescale the problem.")
    return -int(digits) if text.startswith("-") else int(digits)


def has_decimal_commas(numerals: Iterable[str]) -> bool:
    """Whether a table's numbers show that its commas are decimal marks, and do not part thousands."""
    return any(re.search(r",(?!\d{3}(?!\d))|(?<!\d)0,|\.\d{3},", numeral) for numeral in numerals)


def rational(value: Exact) -> Rational:
    return in_lowest_terms(*value.as_integer_ratio())


def division_by_zero(place: Place) -> InputError:
    return InputError("this is a division by zero", place, "Divide by a number other than 0.")


def quoted(text: str) -> str:
    """The user's words for a message, cut short if they are long."""
    return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}..."'
