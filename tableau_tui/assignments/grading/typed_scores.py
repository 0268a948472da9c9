"""Read a score, or the gradebook's scale, as an instructor types it."""

import re
from fractions import Fraction

from tableau_tui.assignments.grading.scores import in_points
from tableau_tui.errors import InputError
from tableau_tui.formats.numbers import quoted

# A fraction is refused, since 8/10 may mean 0.8 points or 80%. So is 1,000, which may mean 1.
_DECIMAL = re.compile(r"-?(?:[0-9]{1,9}(?:\.[0-9]{0,9}|,[0-9]{1,2})?|\.[0-9]{1,9})")


def read_score(text: str, points: Fraction) -> Fraction | None:
    """The share of full marks that some points or a percentage are, or None for an empty line. Raises InputError."""
    if not (text := text.strip()):
        return None
    hint = f"Type points from 0 to {in_points(Fraction(1), points)}, or a percentage such as 85%."
    share = _decimal(text.removesuffix("%"), hint) / (100 if text.endswith("%") else points)
    if not 0 <= share <= 1:
        raise InputError(f"{text} is {'below 0' if share < 0 else 'more than full marks'}", hint=hint)
    return share


def read_scale(text: str) -> Fraction:
    """The points for full marks. Raises InputError."""
    hint = "Type the points for full marks, such as 20."
    if (points := _decimal(text, hint)) <= 0 or (points * 100).denominator != 1:
        raise InputError("full marks must be above 0, with at most two decimal places", hint=hint)
    return points


def _decimal(text: str, hint: str) -> Fraction:
    if not _DECIMAL.fullmatch(text := text.strip()):
        raise InputError(f"{quoted(text)} is not a whole number or a decimal", hint=hint)
    return Fraction(text.replace(",", "."))
