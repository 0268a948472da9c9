"""The line of an MPS file that is being read: the places, errors and numbers in it."""

import re
from collections.abc import Iterable
from itertools import islice

from tableau_tui.errors import InputError, suggestion
from tableau_tui.formats.limits import MAX_VARIABLES
from tableau_tui.formats.numbers import Exact, quoted
from tableau_tui.formats.solver_files.source import INFINITY, MANTISSA, SolverSource

DIFFER = "Solvers differ on this."
_NUMBER = re.compile(rf"[-+]?{MANTISSA}(?:[eEdD][-+]?[0-9]+)?")
ORDINARY = re.compile(r"[-+]?(?:[0-9]{1,99}+\.?+[0-9]{0,99}+|\.[0-9]{1,99}+)(?:[eEdD][-+]?[0-9]{1,3})?")
_INFINITE = re.compile(r"[-+]?inf(?:inity)?", re.I)


class MpsLine:
    def __init__(self, source: SolverSource) -> None:
        self.source = source
        self.at = 0
        self.text = ""

    def find(self, field: str = "") -> int:
        """The place of a field, or of the first one."""
        column = f" {self.text} ".replace("\t", " ").find(f" {field} ") if field else -1
        return self.at + (column if column >= 0 else len(self.text) - len(self.text.lstrip()))

    def error(self, cause: str, hint: str, field: str = "") -> InputError:
        return self.source.error(self.find(field), cause, hint)

    def unknown(self, name: str, section: str, known: Iterable[str]) -> InputError:
        names = (other[:40] for other in islice(known, MAX_VARIABLES))
        hint = suggestion(name[:40], names, section.lower()) or f"Add it under {section}."
        return self.error(f"{quoted(name)} is not named under {section}", hint, name)

    def check(self, numeral: str) -> None:
        """Raise what `value` would, in less time."""
        if not ORDINARY.fullmatch(numeral):
            self.value(numeral)

    def value(self, numeral: str) -> Exact:
        if ORDINARY.fullmatch(numeral):  # It is within the limits, so no error needs its place.
            return self.source.value(numeral, self.at)
        if _NUMBER.fullmatch(numeral):
            return self.source.value(numeral, self.find(numeral))
        if _INFINITE.fullmatch(numeral):
            return -INFINITY if numeral[0] == "-" else INFINITY
        raise self.error(f"{quoted(numeral)} is not a number", "Write a number such as 3, -1.25 or 2e-3.", numeral)
