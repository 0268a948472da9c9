"""A solver's file while it is being read: its places, errors, warnings and numbers."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from math import gcd
from typing import TypeVar

from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.formats.decoding import check_size, place_at, with_newlines
from tableau_tui.formats.limits import MAX_DIGITS
from tableau_tui.formats.numbers import Exact, numeral_value
from tableau_tui.formats.reading import NotRead

INFINITY = 10**30
"""A bound or right-hand side of this magnitude or more is no limit."""

MANTISSA = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)"
_FILLED_LINE = re.compile(r"\S.*")
_LONG_EXPONENT = re.compile(r"[eEdD][-+]?[0-9]{4}")
_LONG_FILE = 1024 * 1024

K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V]):
    """The results of a function, each worked out when it is first looked up."""

    def __init__(self, work_out: Callable[[K], V]) -> None:
        self._work_out = work_out

    def __missing__(self, key: K) -> V:
        result = self[key] = self._work_out(key)
        return result


class UnsupportedInput(InputError):
    """The error for a file that is past a limit or beyond linear programming. No other reading is tried."""


class SolverSource:
    """The text of a solver's file, and the warnings about it. Each `at` is an offset into the text."""

    def __init__(self, text: str, name: str) -> None:
        check_size(len(text), name)
        self.text = with_newlines(text)
        self.name = name
        self._warnings: dict[str, tuple[int, str, str]] = {}
        self._repeats: dict[str, int] = {}
        self._left_out: dict[int, str] = {}
        self._values: dict[str, Exact] = {}

    def place(self, at: int) -> Place:
        return place_at(self.text, min(at, len(self.text.rstrip())), self.name)

    def error(self, at: int, cause: str, hint: str) -> InputError:
        return InputError(cause, self.place(at), hint)

    def refusal(self, at: int, cause: str, hint: str) -> UnsupportedInput:
        return UnsupportedInput(cause, self.place(at), hint)

    def unsupported(self, at: int, what: str) -> UnsupportedInput:
        hint = "Only linear and integer programs are solved. Take these out, or use a general solver such as HiGHS."
        return self.refusal(at, f"{what} are not supported", hint)

    def warn(self, kind: str, at: int, cause: str, hint: str = "") -> None:
        """Note a warning. Of each kind the first is shown, and the others are counted."""
        self._warnings.setdefault(kind, (at, cause, hint))
        self._repeats[kind] = self._repeats.get(kind, -1) + 1

    def warnings(self) -> tuple[Notice, ...]:
        notices = []
        for kind, (at, cause, hint) in sorted(self._warnings.items(), key=lambda item: item[1]):
            more = f" (and {self._repeats[kind]:,} more like it)" if self._repeats[kind] else ""
            notices.append(Notice(cause + more, self.place(at), hint))
        return tuple(notices)

    def leave_out(self, at: int, text: str = "") -> None:
        """Note text that is no part of the problem: by default, the rest of the line."""
        end = self.text.find("\n", at)
        self._left_out[at] = " ".join((text or self.text[at : end if end >= 0 else None]).split())

    def leave_out_rest(self, start: int, text: str) -> None:
        """Note every line from `start` on. `text` is the file's, with its comments blanked."""
        for line in _FILLED_LINE.finditer(text, start):
            self.leave_out(line.start(), line[0])

    def not_read(self) -> tuple[NotRead, ...]:
        listed, line, last = [], 1, 0
        for at, text in sorted(self._left_out.items()):
            line, last = line + self.text.count("\n", last, at), at
            listed.append(NotRead(line, text))
        return tuple(listed)

    def value(self, numeral: str, at: int) -> Exact:
        """The value of a MANTISSA with an optional sign and exponent."""
        if (value := self._values.get(numeral)) is None:
            top, bottom = self.ratio(numeral, at)
            value = self._values[numeral] = top if bottom == 1 else Fraction(top, bottom)
        return value

    def ratio(self, numeral: str, at: int) -> tuple[int, int]:
        """The same value as a numerator and a denominator in lowest terms."""
        whole, _, decimals = numeral.partition(".")
        digits = whole + decimals
        if len(digits) <= MAX_DIGITS and digits.lstrip("+-").isdecimal():
            top, bottom = int(digits), 10 ** len(decimals)
            common = gcd(top, bottom)
            return top // common, bottom // common
        try:
            value = numeral_value(numeral.lstrip("+-").lower().replace("d", "e"), lambda: self.place(at))
        except InputError as error:
            raise UnsupportedInput(error.notice.cause, error.notice.place, error.notice.hint) from None
        return (-value if numeral[0] == "-" else value).as_integer_ratio()

    @contextmanager
    def limits_first(self, check_limits: Callable[[], None], *, at_once: bool = False) -> Iterator[None]:
        """Let a refusal for size come before any error in the reading that this encloses.

        Reading meets every limit too, so only a long file is checked beforehand, to be refused without delay.
        """
        if is_checked := at_once or len(self.text) > _LONG_FILE:
            check_limits()
        try:
            yield
        except InputError:
            if not is_checked:
                check_limits()
            raise


def is_finite(limit: Exact) -> bool:
    return -INFINITY < limit < INFINITY


def may_be_too_long(numeral: str) -> bool:
    """A quick test that every numeral past a limit meets."""
    return len(numeral) > MAX_DIGITS or _LONG_EXPONENT.search(numeral) is not None


def blanked(text: str, comment: re.Pattern[str]) -> str:
    """The text with spaces for its comments, so that every offset stays as it was."""
    return comment.sub(lambda match: " " * len(match[0]), text)
