"""Sort a table's lines into rows of costs, lines of supplies or demands, and the rest."""

import re
from dataclasses import dataclass
from typing import Literal

from tableau_tui.formats.transportation.lines import TableCell, TableLine, counts_up, joined
from tableau_tui.formats.transportation.words import DEMAND_WORDS, SUPPLY_WORDS

Side = Literal["supply", "demand"]
OTHER_SIDE: dict[Side, Side] = {"supply": "demand", "demand": "supply"}
CORNER = re.compile(
    r"(?i)(?:(?:from|to|sources?|origins?|destinations?|plants?|factory|factories|warehouses?|depots?|markets?"
    r"|stores?|mills?|workers?|persons?|machines?|jobs?|tasks?|id|unit|costs?|profits?|c_?ij)\b|\W)*+"
)
_SIDES: dict[Side, re.Pattern[str]] = {
    "supply": re.compile(rf"(?i)\b(?:{SUPPLY_WORDS})\b"),
    "demand": re.compile(rf"(?i)\b(?:{DEMAND_WORDS})\b"),
}
_PAIR = re.compile(r"\s*(?:and )?([^\W\d][\w .]*?|[0-9]+(?= *[:=]))(?: *[:=] *| +)([^\s:=]+?)\.?\s*")
_HEADINGS = 3
"""How many lines above the costs may head their columns."""


@dataclass(frozen=True)
class AmountLine:
    """A line of supplies or of demands."""

    line: TableLine
    side: Side
    amounts: list[TableCell]
    names: list[str]
    """The name before each amount, in a line such as `Supply: A = 20, B = 30`."""


@dataclass(frozen=True)
class TableParts:
    rows: list[TableLine]
    amount_lines: list[AmountLine]
    headings: list[TableLine]
    """The lines just above the rows, the nearest first."""
    others: list[TableLine]
    """All lines but the rows and the lines of amounts."""


def side_of(text: str) -> Side | None:
    sides = [side for side, words in _SIDES.items() if words.search(text)]
    return sides[0] if len(sides) == 1 else None


def label_length(cells: list[TableCell]) -> int:
    """How many cells stand before the first entry."""
    return next((at for at, cell in enumerate(cells) if cell.is_entry), len(cells))


def parts_of(lines: list[TableLine]) -> TableParts:
    remarks = [line for line in lines if line.text.lstrip().startswith("#") and not line.cells]
    lines = [line for line in lines if line not in remarks]
    amount_lines = [found for line in lines if (found := _amount_line(line))]
    for side in _SIDES:
        same = [each for each in amount_lines if each.side == side]
        if len(same) > 1 and (counts_up([each.amounts[0] for each in same]) or _are_named_apart(same)):
            amount_lines = [each for each in amount_lines if each.side != side]  # They are rows such as Supply 1.
    taken = {each.line for each in amount_lines}
    rows = [line for line in lines if line not in taken and _is_row(line)]
    if len(rows) > 1 and _numbers_the_columns(rows[0], rows[1]):
        rows = rows[1:]
    taken.update(rows)
    others = [line for line in lines if line not in taken]
    above = lines[: lines.index(rows[0])] if rows else []
    headings = [line for line in above[::-1][:_HEADINGS] if line in others]
    return TableParts(rows, amount_lines, headings, remarks + others)


def _are_named_apart(lines: list[AmountLine]) -> bool:
    labels = [joined(each.line.filled[: label_length(each.line.filled)]) for each in lines]
    return all(re.search(r" (?:[A-Z]|[A-Z]?[0-9]+)$", label) for label in labels)


def _amount_line(line: TableLine) -> AmountLine | None:
    head, colon, rest = line.text.partition(":")
    pairs = [_PAIR.fullmatch(piece) for piece in re.split(r";|,(?![0-9])", rest)] if colon else []
    if len(pairs) > 1 and all(pairs) and (side := side_of(head)):
        named = [(pair[1], TableCell(pair[2], 0, line.at)) for pair in pairs if pair]
        if all(cell.numeral for _, cell in named):
            return AmountLine(line, side, [cell for _, cell in named], [name for name, _ in named])
    cells = line.filled
    is_placed = bool(line.cells) and not re.search(r"[\s:=][0-9]+$", cells[0].text)
    if not is_placed:
        cells = [_without_punctuation(word) for word in line.words if word.text not in ("and", "respectively.")]
    length = next((at for at, cell in enumerate(cells) if cell.numeral), len(cells))
    label, amounts = cells[:length], cells[length:]
    side = side_of(joined(label))
    if not side or 2 * sum(bool(cell.numeral) for cell in amounts) <= len(amounts):
        return None
    if any(side_of(cell.text) for cell in amounts):
        return None
    if label[-1].is_forbidden:
        amounts = [label[-1], *amounts]
    if is_placed:
        amounts = line.cells[line.cells.index(amounts[0]) : line.cells.index(amounts[-1]) + 1]
    if len(amounts) > 1 and amounts[-2].text.lower().strip(":=") == "total":
        amounts = [*amounts[:-2], amounts[-1]]
    return AmountLine(line, side, amounts, [])


def _without_punctuation(word: TableCell) -> TableCell:
    return TableCell(word.text.removesuffix("."), word.start, word.at)


def _is_row(line: TableLine) -> bool:
    """Whether a line is a name and then mostly entries. A mistyped entry does not make it a remark."""
    cells = line.filled
    entries = cells[label_length(cells) :]
    numbers = [cell for cell in entries if cell.numeral or cell.is_shipment]
    is_numbering = len(cells) >= 2 * len(numbers) and len({cell.text for cell in cells[-2 * len(numbers) :: 2]}) == 1
    if counts_up(numbers) and (not entries[-1].is_entry or (is_numbering and not cells[-2].is_entry)):
        return False
    if not numbers:
        return len(entries) > 1 and len({cell.text for cell in entries}) == 1
    mistyped = sum(not cell.is_entry and not cell.text[0].isdigit() for cell in entries)
    is_wide = len(entries) > 1 or (len(line.cells) > 2 and len(cells) > 1)
    return is_wide and 2 * mistyped < len(entries)


def _numbers_the_columns(line: TableLine, below: TableLine) -> bool:
    """Whether the first line of numbers is a heading such as `1 2 3`."""
    length = label_length(line.filled)
    if not counts_up(line.filled[length:]):
        return False
    label = joined(line.filled[:length])
    if not label:
        return len(line.filled) < len(below.filled)
    return bool(CORNER.fullmatch(label)) and label != below.filled[0].text
