"""The names of a table's columns, from the lines above its rows."""

import re
from dataclasses import dataclass

from tableau_tui.formats.transportation.lines import TableCell, TableLine, joined
from tableau_tui.formats.transportation.parts import CORNER, Side, side_of

_BEFORE_AMOUNTS = re.compile(r"(?i)total|max\w*\.?|\w+ly|annual|units|amount|quantity|plant|factory|production")
_AFTER_AMOUNTS = r"(?<![\s|:])(?: *+\([^()]*\)| ++(?:in|per|of) [\w ]++|[, ]++[absd]_?[ij])?[\s|:]*+$"


@dataclass(frozen=True)
class ColumnHeading:
    """A line that may name the columns."""

    line: TableLine
    side: Side | None
    """What its last column holds, if it says so."""
    ways: list[list[str]]
    """The ways to split the rest of it into names, the likeliest first."""

    @property
    def is_in_columns(self) -> bool:
        """Whether it is laid out as a heading. A title may happen to have a word for each column."""
        words = self.line.words
        is_short = len(words) > 1 and all(len(word.text) < 4 or word.text[-1].isdigit() for word in words[1:])
        return bool(self.line.cells[1:] and self.line.filled[1:]) or "  " in self.line.text or is_short

    def names(self, count: int) -> list[str]:
        return next((way for way in self.ways if len(way) == count), [])


def column_heading(line: TableLine, first_entry: int) -> ColumnHeading:
    """Read a line as a heading, given where the entries begin in the rows below it."""
    if line.cells and not any("  " in cell.text for cell in line.cells):
        cells = line.filled
        side = side_of(cells[-1].text) if sum(side_of(c.text) == side_of(cells[-1].text) for c in cells) < 2 else None
        cells = cells[: -1 if side or cells[-1].text.lower() == "total" else None]
        texts = [cell.text for cell in cells]
        has_corner = bool(cells) and cells[0] in line.cells[: 2 if line.text.lstrip().startswith("|") else 1]
        is_corner = bool(cells) and bool(CORNER.fullmatch(texts[0]))
        ways = [texts[1:]] * (has_corner or is_corner) + [texts] * (not is_corner)
        return ColumnHeading(line, side, ways + [text.split() for text in texts if len(texts) == 1])
    end = re.search(_AFTER_AMOUNTS, line.text)
    words = [word for word in line.words if not end or word.start < end.start()]
    if not (words and side_of(words[-1].text)) and side_of(line.words[-1].text):
        words = line.words  # A symbol such as a_i heads the column by itself.
    side = side_of(words[-1].text) if words else None
    if side or (words and words[-1].text.lower() == "total"):
        last = words.pop()
        while words and last.start - words[-1].end == 1 and _BEFORE_AMOUNTS.fullmatch(words[-1].text):
            last = words.pop()
    else:
        words = line.words
    ways = []
    for groups in (_set_apart(words), _numbered(words), [[word] for word in words]):
        texts = [joined(group) for group in groups]
        corner = max(count for count in range(min(len(texts), 4) + 1) if CORNER.fullmatch(" ".join(texts[:count])))
        ways.append(texts[corner:])
        if len(groups) > 1 and groups[0][-1].end < min(first_entry, groups[1][0].start - 1):
            ways.append(texts[1:])
    return ColumnHeading(line, side, ways)


def _set_apart(words: list[TableCell]) -> list[list[TableCell]]:
    """The words in groups, with more than one space between two groups."""
    groups: list[list[TableCell]] = []
    for word in words:
        if groups and word.start - groups[-1][-1].end == 1:
            groups[-1].append(word)
        else:
            groups.append([word])
    return groups


def _numbered(words: list[TableCell]) -> list[list[TableCell]]:
    """The words in groups such as `City 1` and `City 2`, where a repeated word takes the next one."""
    texts = [word.text for word in words]
    groups: list[list[TableCell]] = []
    for word in words:
        if groups and len(groups[-1]) == 1 and texts.count(groups[-1][0].text) > 1:
            groups[-1].append(word)
        else:
            groups.append([word])
    return groups
