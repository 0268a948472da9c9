"""The exact arithmetic on arrays that the readers of matrices share."""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import isinf

from tableau_tui.formats.limits import MAX_COMPUTED_DIGITS, MAX_ROWS, MAX_VARIABLES
from tableau_tui.formats.matrices.matrix_form import Entry, Nested

Matrix = list[list[Entry]]

_OPERATIONS: dict[str, Callable[[Entry, Entry], Entry]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
WRITE_IT_OUT = "The text is read and never run. Write the arrays out in numbers."
_MAX_ENTRIES = MAX_ROWS * MAX_VARIABLES
_LARGEST = 10**MAX_COMPUTED_DIGITS


class NotComputed(Exception):
    """An operation that has no exact value here. Its text is the cause."""


def check_entries(count: int) -> None:
    """Refuse a script whose arrays have had too many entries in all."""
    if count > _MAX_ENTRIES:
        raise NotComputed(f"the arrays are over the limit of {_MAX_ENTRIES:,} entries")


def combined(sign: str, left: Nested, right: Nested) -> Nested:
    """One of + - * / entry by entry. A single number is combined with every entry of an array."""
    if isinstance(left, Sequence) and isinstance(right, Sequence):
        if len(left) != len(right) or (left and isinstance(left[0], Sequence) != isinstance(right[0], Sequence)):
            raise NotComputed("these arrays differ in size")
        return [combined(sign, one, other) for one, other in zip(left, right, strict=True)]
    if isinstance(left, Sequence):
        return [combined(sign, item, right) for item in left]
    if isinstance(right, Sequence):
        return [combined(sign, left, item) for item in right]
    if left is None or right is None:
        raise NotComputed("None is not a number")
    try:
        value = _OPERATIONS[sign](left, right)
    except ArithmeticError:
        raise NotComputed("this has no value") from None
    if not (isinf(value) if isinstance(value, float) else max(abs(value.numerator), value.denominator) < _LARGEST):
        raise NotComputed("this has no value that can be held exactly")
    return value


def transposed(matrix: Matrix) -> Matrix:
    return [list(column) for column in zip(*matrix, strict=True)]


def whole(value: Nested) -> int:
    """A size or an index."""
    if not isinstance(value, Fraction) or value.denominator != 1 or not 0 <= value <= MAX_VARIABLES:
        raise NotComputed(f"a whole number from 0 to {MAX_VARIABLES:,} is needed here")
    return int(value)


def filled(function: str, height: int, width: int) -> Matrix:
    """The matrix that `zeros`, `ones`, `eye` or `inf` makes."""
    if function == "eye":
        return [[Fraction(row == column) for column in range(width)] for row in range(height)]
    entry: Entry = float("inf") if function == "inf" else Fraction(function == "ones")
    return [[entry] * width for _ in range(height)]
