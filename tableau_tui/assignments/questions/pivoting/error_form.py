"""The answer form of a question that asks where a slip is, read as a form or as a sentence."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from tableau_tui.formats.grids.cells import Entry, entry_of
from tableau_tui.formats.grids.markup import plain_lines
from tableau_tui.marking.layout.columns import key

FIELDS = ("Tableau", "Row", "Column", "Right value")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_GAP = r"(?:[ \t:=,;|#\"(]|\b(?:is|of|for|number|no\.?|the)\b)*"
_NUMBER = r"[-+]? ?(?:[0-9]+ [0-9]+/[0-9]+|[0-9]*[.,]?[0-9]+(?: ?/ ?[0-9]+)?)(?![\w/-])"
_RIGHT = (
    r"\b(?:(?:right|correct(?:ed)?|true)(?: (?:value|number|entry))?|correction"
    r"|(?:should|must|ought to) (?:be|read)|^value)"
)


@dataclass(frozen=True)
class ErrorForm:
    """Every different thing that a paper says in each field. One is an answer, and more are for a person."""

    tableaux: set[int]
    rows: set[str]
    columns: set[str]
    values: list[Entry]
    filled: set[str]
    """The fields that have something after their label, whether or not it could be read."""
    hedged: set[str]
    """The fields that offer a choice, as `2 or 3` does."""
    has_labels: bool


def read_error_form(text: str, question: str, rows: Collection[str], columns: Collection[str]) -> ErrorForm:
    """Read a paper without its copy of the question. `rows` and `columns` are the names that may be meant, as keys."""
    given = {_words(line) for _, line in plain_lines(question)} - {_words(field) for field in FIELDS}
    lines = [line.strip(" \t|-*") if line.lstrip()[:1] in "|*" else line.strip() for _, line in plain_lines(text)]
    own = "\n".join(line for line in lines if _words(line) and _words(line) not in given).lower()
    labels = "|".join(FIELDS).lower()
    own = re.sub(rf"^({labels})[ \t:,;|]*\n(?!(?:{labels})\b)", r"\1: ", own, flags=re.MULTILINE)
    own = re.sub(r"right[- ]hand[- ]side|r\.h\.s\.?", "rhs", own)
    numbers = {int(each) for each in re.findall(rf"\b(?:tableau|table){_GAP}t?([0-9]{{1,3}})(?![0-9/])", own)}
    numbers |= {int(each) for each in re.findall(r"\b([0-9]{1,3})(?:st|nd|rd|th) table", own)}
    numbers |= {at for at, word in enumerate(_ORDINALS, 1) if re.search(rf"\b{word} table|tableau{_GAP}{word}\b", own)}
    hedged = set(re.findall(rf"^({labels})\b.*\bor\b", own, re.MULTILINE))
    found = re.findall(rf"{_RIGHT}{_GAP}({_NUMBER})", own, re.MULTILINE)
    values = {entry.value: entry for each in found if (entry := entry_of(each.strip()))}
    filled = {field for field in FIELDS if re.search(rf"\b{field.lower()}\b[^\w\n]*[^\W_]", own)}
    return ErrorForm(
        numbers,
        _named(own, "row", rows),
        _named(own, "col(?:umn)?", columns),
        list(values.values()),
        filled,
        {field for field in FIELDS if field.lower() in hedged},
        bool(re.search(rf"^(?:{labels})\b", own, re.MULTILINE)),
    )


def _words(line: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W_]+", line.lower()))


def _named(text: str, noun: str, names: Collection[str]) -> set[str]:
    """The names that follow the noun, as in `row: x3`, or stand before it, as in `the x3 row`."""
    found = set()
    for match in re.finditer(rf"(?:\bthe -?([\w']+)[ -])?\b{noun}\b(?:{_GAP}-?([\w']+(?: [0-9]+\b)?))?", text):
        before, after = match[1] or "", match[2] or ""
        candidates = (key(before), key(after.replace(" ", "")), key(after.partition(" ")[0]))
        found |= set([name for name in candidates if name in names][:1])
    return found
