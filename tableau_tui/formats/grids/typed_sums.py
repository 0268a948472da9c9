"""A sum or a constraint that is typed on one line, in names that are known."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from sympy import Rational

from tableau_tui.formats.grids.markup import plain_lines
from tableau_tui.formats.grids.sums import whole_sum
from tableau_tui.formats.numbers import rational
from tableau_tui.lp.problem import ZERO, Relation, Row

_RELATIONS: Mapping[str, Relation] = {"<=": "<=", "=<": "<=", "≤": "<=", ">=": ">=", "=>": ">=", "≥": ">=", "=": "="}


def read_sum(text: str, names: Sequence[str]) -> dict[str, Rational] | None:
    """The coefficients of a sum in these names, with its constant under the empty name. None if it is no such sum.

    >>> read_sum("-1 2/3", []), read_sum("2 - M/2", ["M"]), read_sum("1 2", [])
    ({'': -5/3}, {'': 2, 'M': -1/2}, None)
    >>> read_sum("(M - 2/3)/2", ["M"]), read_sum("-(1 + 2)", []), read_sum("1½", []), read_sum("0", [])
    ({'': -1/3, 'M': 1/2}, {'': -3}, {'': 3/2}, {'': 0})
    """
    known = {name.lower(): name for name in names}
    plain = " ".join(line for _, line in plain_lines(text)).lower()
    if "," in text or (written := whole_sum(plain)) is None:
        return None
    total: dict[str, Rational] = {}
    for word, number in [*[("", written.constant)] * bool(written.constant), *written.terms.items()]:
        if (name := word and known.get(word.replace("_", ""))) is None or not isinstance(number.value, Fraction):
            return None
        total[name] = total.get(name, ZERO) + rational(number.value)
    return total or None


def read_constraint(text: str, names: Sequence[str]) -> Row | None:
    """A constraint in these names, with its variables moved to the left. None if the text is no such constraint."""
    parts = re.split(f"({'|'.join(_RELATIONS)})", text)
    if len(parts) != 3 or not (left := read_sum(parts[0], names)) or not (right := read_sum(parts[2], names)):
        return None
    moved = {name: left.get(name, ZERO) - right.get(name, ZERO) for name in ("", *names)}
    rhs = -moved.pop("")
    return Row("", {name: value for name, value in moved.items() if value}, _RELATIONS[parts[1]], rhs)
