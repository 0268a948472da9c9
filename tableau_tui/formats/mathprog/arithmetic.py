"""MathProg's operators and functions, on exact numbers. What has no exact value is refused by name."""

import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from sympy import integer_nthroot

from tableau_tui.formats.limits import MAX_COMPUTED_DIGITS, MAX_EXPONENT
from tableau_tui.formats.mathprog.limits import ModelFault, Operations, OverLimit
from tableau_tui.formats.mathprog.values import Quantity, Value, as_number, as_string, is_whole, written
from tableau_tui.formats.numbers import Exact

_MOST_BITS = math.ceil(MAX_COMPUTED_DIGITS * math.log2(10))
_BITS_AN_OPERATION = 32
_COST_OF_A_FRACTION = 6
_WRITE_IT_OUT = "Every number here is exact. Write a decimal or a fraction in its place."
_ONLY_A_LIMIT = "Infinity cannot be used in this calculation", "Use it only as a bound, or in a comparison."


def _bits(number: Exact) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def _too_long(at: int) -> OverLimit:
    return OverLimit(at, f"this result is over the limit of {MAX_COMPUTED_DIGITS:,} digits", "Use smaller numbers.")


def _irrational(what: str, at: int) -> ModelFault:
    return ModelFault(at, f"{what} is irrational, so it cannot be read exactly", _WRITE_IT_OUT)


def finite(value: Value, at: int) -> Exact:
    if isinstance(number := as_number(value, at), float):
        raise ModelFault(at, *_ONLY_A_LIMIT)
    return number


def _whole(value: Value, what: str, at: int) -> int:
    if not is_whole(number := as_number(value, at)):
        raise ModelFault(at, f"{what} must be a whole number, and is {written(number)}")
    return int(number)


def _power(base: Exact, exponent: Exact, at: int) -> Exact:
    def shown() -> str:
        return f"{written(base)} to the power {written(exponent)}"

    if (base == 0 and exponent <= 0) or (base < 0 and exponent.denominator > 1):
        raise ModelFault(at, f"{shown()} is undefined")
    if base in (0, 1):
        return base
    if exponent.denominator > 1:
        if exponent.denominator > _bits(base):
            raise _irrational(shown(), at)
        top, bottom = (integer_nthroot(part, exponent.denominator) for part in (base.numerator, base.denominator))
        if not (top[1] and bottom[1]):
            raise _irrational(shown(), at)
        base = Fraction(int(top[0]), int(bottom[0]))
    if (_bits(base) - 1) * abs(exponent.numerator) > _MOST_BITS:
        raise _too_long(at)
    power: Exact = (base if exponent >= 0 else Fraction(base)) ** exponent.numerator
    return power


_OPERATORS: Mapping[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": Fraction,
    "less": lambda left, right: max(left - right, 0),
    "div": lambda left, right: math.trunc(Fraction(left, right)),
    "mod": lambda left, right: left % right if right else left,
}


def calculate(left: Value, sign: str, right: Value, at: int, operations: Operations) -> Quantity:
    """The result of an operator. Long numbers count as more operations."""
    left, right = as_number(left, at), as_number(right, at)
    if not right and sign in ("/", "div"):
        raise ModelFault(at, "this is a division by zero", "Divide by a number other than 0.")
    if isinstance(left, float) or isinstance(right, float):
        return _with_infinity(left, sign, right, at)
    result: Exact = _power(left, right, at) if sign == "^" else _OPERATORS[sign](left, right)
    if (bits := _bits(result)) > _MOST_BITS:
        raise _too_long(at)
    if bits > _BITS_AN_OPERATION or not isinstance(result, int):
        operations.spend(_COST_OF_A_FRACTION + bits // _BITS_AN_OPERATION, at)
    return result.numerator if result.denominator == 1 else result


def _with_infinity(left: Quantity, sign: str, right: Quantity, at: int) -> float:
    """Beside Infinity, only the sign of a finite number matters."""
    first, second = (each if isinstance(each, float) else (each > 0) - (each < 0) for each in (left, right))
    result = math.nan if sign not in ("+", "-", "*", "/") else _OPERATORS[sign.replace("/", "*")](first, second)
    if math.isnan(result) or (sign == "/" and isinstance(right, float)):
        raise ModelFault(at, *_ONLY_A_LIMIT)
    return result


def _rounded(to_whole: Callable[[Exact], int]) -> Callable[..., Value]:
    def rounded(at: int, value: Value, places: Value = 0) -> Value:
        if abs(power := _whole(places, "the number of decimal places", at)) > MAX_EXPONENT:
            raise _too_long(at)
        scale = Fraction(10) ** power
        return to_whole(finite(value, at) * scale) / scale

    return rounded


def _square_root(at: int, value: Value) -> Value:
    if (number := finite(value, at)) < 0:
        raise ModelFault(at, f"sqrt({written(number)}) is undefined")
    root = Fraction(math.isqrt(number.numerator), math.isqrt(number.denominator))
    if root * root != number:
        raise _irrational(f"sqrt({written(number)})", at)
    return root


def _rational_only_at(name: str, argument: int, result: int) -> Callable[..., Value]:
    """A function that is rational at one rational argument. The second argument is that of atan."""

    def value_of(at: int, *values: Value) -> Value:
        numbers = [finite(value, at) for value in values]
        if numbers[0] == argument and numbers[-1] >= 0:
            return result
        shown = f"{name}({', '.join(map(written, numbers))})"
        if name.startswith("log") and numbers[0] <= 0:
            raise ModelFault(at, f"{shown} is undefined")
        raise _irrational(shown, at)

    return value_of


def _common_logarithm(at: int, value: Value) -> Value:
    number = finite(value, at)
    power = len(str(number.numerator)) - len(str(number.denominator))
    return power if number == Fraction(10) ** power else _rational_only_at("log10", 1, 0)(at, number)


def _substring(at: int, value: Value, start: Value, length: Value | None = None) -> Value:
    text, first = as_string(value), _whole(start, "the start of substr", at) - 1
    last = len(text) if length is None else first + _whole(length, "the length of substr", at)
    if not 0 <= first <= last <= len(text):
        raise ModelFault(at, f"substr reaches outside the string {written(text)}", "Its characters count from 1.")
    return text[first:last]


def _refused(name: str, what: str) -> Callable[..., Value]:
    def refuse(at: int, *_: Value) -> Value:
        raise ModelFault(at, f"{name} is not supported, since it {what}", "Write the values in the data instead.")

    return refuse


FUNCTIONS: Mapping[str, tuple[int, float, Callable[..., Value]]] = {
    "abs": (1, 1, lambda at, value: max(number := as_number(value, at), -number)),
    "ceil": (1, 1, _rounded(math.ceil)),
    "floor": (1, 1, _rounded(math.floor)),
    "round": (1, 2, _rounded(lambda number: math.floor(number + Fraction(1, 2)))),
    "trunc": (1, 2, _rounded(math.trunc)),
    "min": (1, math.inf, lambda at, *values: min(as_number(value, at) for value in values)),
    "max": (1, math.inf, lambda at, *values: max(as_number(value, at) for value in values)),
    "length": (1, 1, lambda _, value: len(as_string(value))),
    "substr": (2, 3, _substring),
    "sqrt": (1, 1, _square_root),
    "exp": (1, 1, _rational_only_at("exp", 0, 1)),
    "log": (1, 1, _rational_only_at("log", 1, 0)),
    "log10": (1, 1, _common_logarithm),
    "sin": (1, 1, _rational_only_at("sin", 0, 0)),
    "cos": (1, 1, _rational_only_at("cos", 0, 1)),
    "tan": (1, 1, _rational_only_at("tan", 0, 0)),
    "atan": (1, 2, _rational_only_at("atan", 0, 0)),
    **{
        name: (0, 2, _refused(name, "gives random numbers"))
        for name in ("Irand224", "Uniform01", "Uniform", "Normal01", "Normal")
    },
    **{name: (0, 2, _refused(name, "works with the time")) for name in ("gmtime", "str2time", "time2str")},
}
"""The fewest and the most arguments of each function, and the function, whose first argument is its offset."""
