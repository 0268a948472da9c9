"""Values given to letters, as in `a = 1, b = -2/3`."""

import re
from collections.abc import Iterable, Sequence

from sympy import Rational

from tableau_tui.errors import InputError, Place, suggestion
from tableau_tui.formats.numbers import read_number


def read_values(items: Iterable[str], hint: str, place: Place | None = None) -> dict[str, Rational]:
    """The value in each item such as `a = 1`. No letter may come twice."""
    values: dict[str, Rational] = {}
    for item in filter(None, map(str.strip, items)):
        name, _, number = (part.strip() for part in item.partition("="))
        if not (name and number) or name in values:
            raise InputError(f"{item} does not give one more letter its value", place or Place(), hint)
        values[name] = read_number(number, place)
    return values


def read_every_value(letters: Sequence[str], text: str) -> dict[str, Rational]:
    """The values in a typed line, which must give each of a tableau's letters once.

    >>> read_every_value(["a", "b"], "a = 1 b=-2/3")
    {'a': 1, 'b': -2/3}
    """
    values = read_values(re.split(r"[,;]|\s+(?=\w+\s*=)", text), f"Write {letters[0]} = 1/2.")
    if name := next((name for name in values if name not in letters), None):
        raise InputError(f"the tableau has no letter {name}", hint=suggestion(name, letters, "letters"))
    if missing := [letter for letter in letters if letter not in values]:
        raise InputError(f"there is no value for {', '.join(missing)}", hint=f"Add one, as in {missing[0]} = 1.")
    return values
