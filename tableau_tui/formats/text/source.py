"""A text in the forms that the reader needs, and the way back from them to the user's own lines and columns."""

from bisect import bisect_right
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from tableau_tui.errors import Place
from tableau_tui.formats.characters import PAD, folded, shapes
from tableau_tui.formats.files import place_at
from tableau_tui.formats.numbers import Exact
from tableau_tui.formats.text.cleanup.markup import unmarked, without_number_signs
from tableau_tui.formats.text.cleanup.mathml import without_mathml

_LINE_BREAKS = ("\r\n", "\r", "\v", "\x85", "\u2028", "\u2029")


class Tag(IntEnum):
    """What a character of `code` was taken for. Comments and markup are the characters of `text` that `code` lacks."""

    NOT_READ = 0  # Every character is this until a pass accounts for it.
    SENTENCE = 1  # Not read, and no title, heading, unit or legend either.
    ANSWER = 2  # Not read, as it stands under a heading such as "Solution".
    MATHEMATICS = 3
    KEYWORD = 4
    NAME = 5
    MARKUP = 6  # A bullet, or the number of a row.


class InnerTerms(NamedTuple):
    """What a token of the kind `terms` stands for."""

    coefficients: dict[str, Exact]
    """Each has its sign, even the first, whose sign is also the token before."""
    names: list[str]
    pieces: list[str]
    """The text, cut before and after each name."""
    computed: list[str]
    """The names that have a + or * beside them."""
    end: int


class NeedsEveryToken(Exception):
    """The reading may depend on what a token of the kind `terms` holds, so the text must be read without any."""


class TextSource:
    """Problem text. `code` is it without markup and styling, and `shape` is `code` in the scanner's alphabet.

    `tags` holds the Tag of each character of `code`. At `version` 1 no wording that was added later is recognised.
    """

    def __init__(self, text: str, name: str = "", version: int = 2) -> None:
        self.name, self.version = name, version
        self.parameter = ""
        """The name that is declared to be a parameter, once that is known."""
        self.text = text.removeprefix("\ufeff")
        for line_break in _LINE_BREAKS:
            self.text = self.text.replace(line_break, "\n")
        plain = folded(self.text)
        self.marked_up = without_number_signs(without_mathml(plain)) if version > 1 else plain
        self.padded = unmarked(self.marked_up)
        self.code = self.padded.replace(PAD, "")
        self.shape = shapes(self.code)
        self.tags = bytearray(len(self.code) + 1)
        self.inner_terms: dict[int, InnerTerms] = {}
        """By the offset of each token of the kind `terms`."""

    def require_every_line(self) -> None:
        """For a pass that is about to decide by how the lines of wrapped rows open."""
        if any("\n" in "".join(terms.pieces) for terms in self.inner_terms.values()):
            raise NeedsEveryToken

    def origin(self, offset: int) -> int:
        """Where in `text` the character at this offset of `code` was written."""
        if len(self.code) == len(self.text):
            return offset
        low, high, kept = 0, len(self.text), 0
        while low < high:
            middle = (low + high) // 2
            through = kept + middle + 1 - low - self.padded.count(PAD, low, middle + 1)
            if through > offset:
                high = middle
            else:
                low, kept = middle + 1, through
        return low

    def place(self, offset: int) -> Place:
        return place_at(self.text, self.origin(offset), self.name)

    def line(self, offset: int) -> int:
        """The number of the line that holds this offset of `code`."""
        return bisect_right(self._line_starts, offset)

    @cached_property
    def _line_starts(self) -> list[int]:
        starts, at = [0], 0
        for line in self.text.split("\n"):
            stop = at + len(line) + 1
            starts.append(starts[-1] + stop - at - self.padded.count(PAD, at, stop))
            at = stop
        return starts
