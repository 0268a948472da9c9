"""A transportation problem that is given as its table of costs, supplies and demands.

The reader is loaded only for a text that speaks of supply, demand or assignment.
"""

import re

from tableau_tui.formats.reading import Likeness, Reading, ReadingOptions
from tableau_tui.formats.transportation.words import ASSIGNMENT_WORDS, DEMAND_WORDS

_LONGEST = 50_000


def detect_transportation(text: str, has_suffix: bool) -> Likeness:
    if len(text) > _LONGEST or not re.search(rf"(?i)\b(?:supply|{DEMAND_WORDS}|{ASSIGNMENT_WORDS})\b", text):
        return Likeness.NONE
    from tableau_tui.formats.transportation.detect import likeness

    return likeness(text)


def read_transportation(text: str, source: str, options: ReadingOptions) -> Reading:
    """Read the table, or raise an InputError that names the place and the cause."""
    from tableau_tui.formats.transportation.reader import read_cost_table

    return read_cost_table(text, source, options)
