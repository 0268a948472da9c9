"""A tableau whose zeros were left blank, and whose blank cells were then lost in pasting."""

from itertools import takewhile

from tableau_tui.errors import InputError
from tableau_tui.formats.given_tableau import words
from tableau_tui.formats.given_tableau.columns import EVERY_ENTRY
from tableau_tui.formats.given_tableau.page import GivenText
from tableau_tui.formats.grids.cells import entry_of
from tableau_tui.formats.grids.fields import split
from tableau_tui.formats.matrices.matrix_form import counted


def short_row(page: GivenText) -> InputError | None:
    """The error for the first row that has too few numbers for the header above it, if there is such a row."""
    lines = [(at, line) for at, line in enumerate(page.written) if line.strip() and not words.is_rule(line)]
    for place, (_, header) in enumerate(lines):
        if not (width := _width(header)):
            continue
        rows = list(takewhile(lambda row: row[1], ((at, _count(line)) for at, line in lines[place + 1 :])))
        for at, count in rows if len(rows) > 1 else ():
            if count < width - 1:  # An objective's row may lack its value.
                return page.error(f"this row has {counted(count)}, but the header calls for {width}", at, EVERY_ENTRY)
    return None


def _width(line: str) -> int:
    """How many numbers a row needs under this line, or 0 if it is not some variables and then a right-hand side."""
    *titles, last = [text for text in split(line).texts if text] or [""]
    count = len(list(takewhile(words.is_variable, reversed(titles))))
    return count + 1 if count > 2 and len(titles) - count < 3 and words.is_value_title(last) else 0


def _count(line: str) -> int:
    """How many numbers a line has after its label, or 0 if it has anything else or keeps its cells in their places."""
    fields = split(line)
    texts = [text for text in fields.texts if text]
    numbers = texts[1:] if texts and not entry_of(texts[0]) else texts
    return len(numbers) if all(map(entry_of, numbers)) and not (fields.placed and "" in fields.texts[1:-1]) else 0
