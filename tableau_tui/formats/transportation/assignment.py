"""The table of an assignment problem, which has costs alone: every supply and every demand is 1."""

import re

from tableau_tui.formats.transportation.lines import TableLine, joined
from tableau_tui.formats.transportation.parts import TableParts, label_length, side_of

_NAMED = re.compile(r"(?i)\b(?:assignment (?:problem|matrix|table)|hungarian|zuordnungsproblem)\b")
_ASKED = re.compile(r"(?i)\b(?:assign\w*|asignaci[oó]n|affectation|zuordnung\w*)\b(?!\W*[0-9])")
_PEOPLE = re.compile(r"(?i)\b(?:workers?|persons?|people|employees?|operators?|contractors?)\b")
_JOBS = re.compile(r"(?i)\b(?:jobs?|tasks?)\b")
_TABLEAU = re.compile(r"(?i)\b(?:tableaux?|simplex|basi[sc]|bv|rhs|solution|obj\w*|[xs]_?[0-9]+|[cz]_?j|z)\b")
_NO_NAME = re.compile(
    r"(?i)\b(?:totals?|sums?|profits?|costs?|revenues?|prices?|limits?|hours|minutes|(?:max|min)(?:imum)?"
    r"|value|weight)\b"
)


def is_assignment(parts: TableParts) -> bool:
    """Whether the words around a table with no amounts say that its rows are assigned to its columns.

    A piece of homework is called an assignment too, so a table that may be a tableau or a product mix is not one.
    """
    if parts.amount_lines or len(parts.rows) < 2:
        return False
    labels = [joined(line.filled[: label_length(line.filled)]) for line in parts.rows]
    names = " ".join(labels + [_column_names(line) for line in parts.headings[:1]])
    text = "\n".join([line.text for line in parts.others] + labels)
    if _TABLEAU.search(text) or _NO_NAME.search(names) or any(side_of(word) for word in names.split()):
        return False
    if _NAMED.search(text):
        return True
    if any(word.text in labels for line in parts.headings[:1] for word in line.words):
        return False  # A tableau's rows are named after its columns.
    if any(cell.numeral.startswith("-") for line in parts.rows for cell in line.filled):
        return False
    is_headed = all(labels) or any(word.numeral for line in parts.headings[:1] for word in line.words[2:])
    return is_headed and bool(_ASKED.search(text) or (_PEOPLE.search(text) and _JOBS.search(text)))


def is_surely_assignment(parts: TableParts) -> bool:
    """Whether more says so than the word assignment, which may be the title of the homework."""
    text = "\n".join(line.text for line in parts.others + parts.rows)
    return any(words.search(text) for words in (_NAMED, _PEOPLE, _JOBS, re.compile(r"(?i)\bassign(?:ed)?\b")))


def _column_names(line: TableLine) -> str:
    """The last words of the line above the rows, unless that line is a title."""
    return "" if _ASKED.search(line.text) else joined(line.filled[1:][-2:])
