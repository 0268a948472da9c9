"""The values of a model: exact numbers, strings, sets of tuples, and how each is written."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from operator import eq, ge, gt, le, lt, ne
from typing import Any

from tableau_tui.errors import Place
from tableau_tui.formats.mathprog.limits import ModelFault
from tableau_tui.formats.mathprog.source import NUMERAL
from tableau_tui.formats.numbers import Exact, numeral_value, quoted
from tableau_tui.formats.solver_files.source import may_be_too_long

Quantity = Exact | float
"""The only floats are MathProg's Infinity and its negative."""
Value = Quantity | str
Member = tuple[Value, ...]
SIGNED_NUMERAL = re.compile(rf"[-+]?{NUMERAL}")
_PLAIN_STRING = re.compile(r"[^\W\d][\w.+-]*")
_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {"<": lt, "<=": le, ">": gt, ">=": ge}
_RELATIONS |= {"=": eq, "==": eq, "<>": ne, "!=": ne}
_SHOWN_DIGITS = Context(prec=15)


class MemberSet:
    """A set whose members keep the order in which they came. A single value is a tuple of one."""

    def __init__(self, members: Iterable[Member]) -> None:
        self.members = dict.fromkeys(members)
        self._slices: dict[tuple[int, ...], dict[Member, list[Member]]] = {}

    def matching(self, places: tuple[int, ...], values: Member) -> Sequence[Member]:
        """The members that have these values in these places."""
        if places not in self._slices:
            groups = self._slices[places] = {}
            for member in self.members:
                groups.setdefault(tuple(member[place] for place in places), []).append(member)
        return self._slices[places].get(values, ())


def as_number(value: Value, at: int) -> Quantity:
    """A value where a number is needed. A string that spells a number is that number."""
    if not isinstance(value, str):
        return value
    if not SIGNED_NUMERAL.fullmatch(value) or may_be_too_long(value):
        raise ModelFault(at, f"{quoted(value)} is not a number", "Only numbers can be used in arithmetic.")
    size = numeral_value(value.lstrip("+-"), Place)
    return -size if value[0] == "-" else size


def is_whole(value: Value) -> bool:
    return isinstance(value, int | Fraction) and value.denominator == 1


def as_string(value: Value) -> str:
    """A value where a string is needed. A number has 15 digits at most, as in GLPK.

    >>> [as_string(value) for value in (1200, Fraction(-1, 8), Fraction(1, 3), 10**20, Fraction(1, 10**5))]
    ['1200', '-0.125', '0.333333333333333', '1e+20', '1e-05']
    """
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return "Infinity" if value == math.inf else "-Infinity"
    number = _SHOWN_DIGITS.normalize(_SHOWN_DIGITS.divide(Decimal(value.numerator), Decimal(value.denominator)))
    power = number.adjusted()
    return f"{number:f}" if -5 < power < _SHOWN_DIGITS.prec else f"{number.scaleb(-power):f}e{power:+03}"


def written(value: Value) -> str:
    """A value as a subscript or a message has it. No two values are written alike."""
    if isinstance(value, str):
        return value if _PLAIN_STRING.fullmatch(value) else "'" + value.replace("'", "''") + "'"
    short = as_string(value)
    return short if isinstance(value, float) or Fraction(short) == value else str(value)


def written_member(member: Member) -> str:
    return written(member[0]) if len(member) == 1 else f"({','.join(map(written, member))})"


def subscripted(name: str, member: Member) -> str:
    """
    >>> subscripted("x", ("San-Diego", "New York", Fraction(1, 2)))
    "x[San-Diego,'New York',0.5]"
    """
    return f"{name}[{','.join(map(written, member))}]" if member else name


def holds(left: Value, relation: str, right: Value) -> bool:
    """Whether a comparison is true. Every number comes before every string."""
    if isinstance(left, str) != isinstance(right, str):
        left, right = isinstance(left, str), isinstance(right, str)
    return _RELATIONS[relation](left, right)
