"""The exceptions that users see, and the way that they and warnings are worded."""

import difflib
import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import dataclass

_EXCERPT_WIDTH = 72


@dataclass(frozen=True)
class Place:
    """Where in the user's input something stands. Lines and columns count from 1; 0 is unknown."""

    source: str = ""
    line: int = 0
    column: int = 0
    text: str = ""

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.source, self.line, self.column) if part)

    def excerpt(self) -> list[str]:
        """The line, cut down to what is near the column, with a caret under the column."""
        if not self.text.strip():
            return []
        text = "".join(" " if unicodedata.category(char) == "Cc" else char for char in self.text[: self.column + 200])
        at = max(self.column - 1, 0)
        start = max(0, at - _EXCERPT_WIDTH + 16) if len(text) > _EXCERPT_WIDTH else 0
        before = ("..." if start else "") + text[start:at]
        after = text[at : start + _EXCERPT_WIDTH] + ("..." if len(text) > start + _EXCERPT_WIDTH else "")
        indent = sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in before)
        return [f"    {before}{after}".rstrip()] + ([" " * (4 + indent) + "^"] if self.column else [])


@dataclass(frozen=True)
class Notice:
    """A cause, its place, and how to mend it. On its own it is a warning."""

    cause: str
    place: Place = Place()
    hint: str = ""

    def __str__(self) -> str:
        head = f"{self.place}: {self.cause}" if str(self.place) else self.cause
        return printable("\n".join([head, *self.place.excerpt(), *([self.hint] if self.hint else [])]))


class InputError(ValueError):
    """Input that cannot be used. Its text reads `FILE:LINE:COLUMN: cause`, shows the line, and says how to mend it."""

    def __init__(self, cause: str, place: Place | None = None, hint: str = "") -> None:
        self.notice = Notice(cause, place or Place(), hint)
        super().__init__(str(self.notice))


class Cannot(Exception):
    """What the user asked for cannot be done just now. The text is a sentence that says why."""


def printable(text: str) -> str:
    """The text without what would steer a terminal: control characters, overrides of direction, lone surrogates."""
    if text.isprintable():
        return text
    return "".join(
        char
        for char in text.replace("\t", " ")
        if char == "\n" or not (unicodedata.category(char) in ("Cc", "Cs") or char in _DIRECTION_MARKS)
    )


_DIRECTION_MARKS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def suggestion(word: str, known: Iterable[str], what: str) -> str:
    """A hint for a misspelt word: the nearest known one, or else the first few of them."""
    names = list(known)
    by_case = {name.lower(): name for name in names}
    if near := difflib.get_close_matches(word.lower(), by_case, n=1, cutoff=0.7):
        return f"Did you mean {by_case[near[0]]}?"
    return f"The {what} are {', '.join(names[:12])}{', ...' if len(names) > 12 else '.'}" if names else ""


def require_choice(what: str, name: str | None, known: Collection[str]) -> None:
    """Raises InputError for a name that is given and is not one of the known ones."""
    if name is not None and name not in known:
        raise InputError(f"there is no {what} called {name}", hint=suggestion(str(name), known, "choices"))
