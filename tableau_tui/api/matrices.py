"""SciPy's `linprog`, on exact numbers. NumPy is used only if the caller has loaded it."""

import numbers
import sys
from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import inf
from typing import Any

from sympy import Float, MatrixBase

from tableau_tui.api.results import Result
from tableau_tui.api.solving import solve
from tableau_tui.errors import InputError, Place, require_choice, suggestion
from tableau_tui.formats.matrices.matrix_form import ArrayError, Entry, Nested, from_linprog
from tableau_tui.formats.numbers import read_number
from tableau_tui.lp.numerals import as_fraction

_METHODS = ("highs", "highs-ds", "highs-ipm", "simplex", "revised simplex", "interior-point")
_SOLVE_KEYWORDS = sorted(set(solve.__kwdefaults__ or ()) - {"sense", "at"})
_INFINITIES = {"inf", "infinity", "oo", "∞"}
_DEEPEST = 8
_DOUBLE_PRECISION = 53


def linprog(
    c: object,
    A_ub: object = None,
    b_ub: object = None,
    A_eq: object = None,
    b_eq: object = None,
    bounds: object = (0, None),
    integrality: object = None,
    *,
    method: str = "highs",
    callback: object = None,
    options: Mapping[str, object] | None = None,
    x0: object = None,
    **keywords: Any,
) -> Result:
    """Minimise `c · x` subject to `A_ub x <= b_ub`, `A_eq x = b_eq` and the bounds, exactly.

    A float stands for the decimal that it prints as. Each of SciPy's methods gives the exact simplex method, and the
    other keywords are those of `solve`.

    >>> result = linprog([-1, -2], A_ub=[[1, 1], [0, 3]], b_ub=[0.5, 1])
    >>> result.success, result.fun, result.x
    (True, -5/6, [1/6, 1/3])
    """
    require_choice("method", str(method).lower(), _METHODS)
    for name, given, hint in [
        ("callback", callback is not None, "Read the result's steps instead."),
        ("options", bool(options), "The arithmetic is exact, so it has no tolerances. For a cap, give max_pivots."),
        ("x0", x0 is not None, "To choose the start, give basis."),
    ]:
        if given:
            raise InputError(f"linprog does not support {name}", hint=hint)
    if unknown := [name for name in keywords if name not in _SOLVE_KEYWORDS]:
        known = ["A_ub", "b_ub", "A_eq", "b_eq", "bounds", "integrality", *_SOLVE_KEYWORDS]
        raise InputError(f"linprog has no argument {unknown[0]}", hint=suggestion(unknown[0], known, "arguments"))
    arrays = {"c": c, "A_ub": A_ub, "b_ub": b_ub, "A_eq": A_eq, "b_eq": b_eq}
    arrays |= {"bounds": bounds, "integrality": integrality}
    problem = from_linprog(**{name: _nested(array, name) for name, array in arrays.items()})
    if problem.integers and method.lower() != "highs":
        raise InputError(f"SciPy ignores integrality under the method {method}", hint="Leave out one of the two.")
    return solve(problem, **keywords)


def _nested(array: Any, name: str, index: tuple[int, ...] = ()) -> Nested:
    """An array of any kind as lists of exact numbers."""
    if len(index) > _DEEPEST:
        raise ArrayError(name, "has too many dimensions")
    if isinstance(array, MatrixBase):
        array = array.tolist()
    elif hasattr(array, "toarray"):
        return _nested(array.toarray(), name, index)
    elif hasattr(array, "__array__") and (numpy := sys.modules.get("numpy")):
        # The entries keep their own type, since as a Python float a float32 would not print as it was written.
        array = numpy.asarray(array)
        array = list(array) if array.ndim else array[()]
        array = bool(array) if isinstance(array, numpy.bool_) else array
    if isinstance(array, Sequence) and not isinstance(array, str | bytes):
        return [_nested(item, name, (*index, at)) for at, item in enumerate(array)]
    return None if array is None else _entry(array, name, index)


def _entry(value: Any, name: str, index: tuple[int, ...]) -> Entry | None:
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    is_double = isinstance(value, Float) and value._prec == _DOUBLE_PRECISION
    text = str(float(value) if is_double else value).strip()
    if text.lower().removeprefix("-").removeprefix("+") in _INFINITIES:
        return -inf if text.startswith("-") else inf
    if name == "bounds" and text.lower() == "nan":
        return None  # In an array of floats, None has become NaN, and SciPy takes it for no limit.
    return as_fraction(read_number(text, Place(name + "".join(f"[{at}]" for at in index))))
