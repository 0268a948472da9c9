"""What a format gives back when it is asked to recognise a text, and to read one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto

from sympy import Rational

from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.lp.problem import Problem, Sense

SENSE_NOUNS = {"max": "maximum", "min": "minimum"}


@dataclass(frozen=True)
class NotRead:
    """Text of the source that is no part of the problem as it was read. Comments and markup do not count."""

    line: int
    text: str


@dataclass(frozen=True)
class DataFile:
    """The data of a MathProg model, from a file of its own."""

    text: str
    name: str


@dataclass(frozen=True)
class ReadingOptions:
    """What the user has said of a source, where its text may leave that open."""

    sense: Sense | None = None
    style: str | None = None
    at: Mapping[str, Rational] = field(default_factory=dict)
    """Values for its letters."""
    data: tuple[DataFile, ...] = ()


@dataclass(frozen=True)
class Reading:
    """The problem as it was understood, and warnings of what may have been meant otherwise."""

    problem: Problem
    warnings: tuple[Notice, ...]
    not_read: tuple[NotRead, ...] = ()
    how: str = ""
    """Sentences that say how the source was read, for a format that leaves something to be inferred."""
    basis: tuple[str, ...] | None = None
    """The basic variable of each row, for a source that is a tableau with a basis."""
    start: str | None = None
    """The start that the source calls for, by its name in STARTS."""
    style: str | None = None
    """The style that the source is written in, by its name in STYLES. Only a tableau or a dictionary has one."""
    view: str | None = None
    """The view that the source is written in, by its name in VIEWS."""
    sense_is_open: bool = False
    """The text does not say whether to maximize or to minimize, so `ReadingOptions.sense` may."""
    signs_are_open: bool = False
    """The text does not settle the signs of its objective row, so `ReadingOptions.style` may."""
    whole: str = ""
    """For a source that was read with data files, one text that states the same problem without them."""


class MissingData(InputError):
    """The source is a model that needs data, and has none at all."""


class DataAlone(InputError):
    """The source is the data of a model, without the model."""


class TwoReadings(InputError):
    """The source can be read in ways that give different answers, and nothing in it says which is meant."""

    def __init__(self, cause: str, place: Place, hint: str, choices: Sequence[tuple[str, ReadingOptions]]) -> None:
        super().__init__(cause, place, hint)
        self.choices = tuple(choices)
        """Each way in words, with the options that choose it."""


class Likeness(IntEnum):
    """How much a text looks like a format, from least to most."""

    NONE = auto()
    PARTIAL = auto()  # It may be a damaged file. Problem text is preferred.
    PUNCTUATION = auto()  # It is punctuated as the format is. It is read both ways, and the readings are compared.
    KEYWORDS = auto()  # It opens and closes with the format's words. It is read both ways too.
    SECTIONS = auto()  # It has sections that problem text lacks. Problem text is tried only if reading fails.
    DECLARATIONS = auto()  # No other format is tried. Problem text is if reading fails, with a warning.
    CERTAIN = auto()  # Nothing else is tried.
