"""The lines of a table without their markup, each split into words and, where separators allow, into cells."""

import csv
import re
from dataclasses import dataclass

from tableau_tui.formats.grids.markup import plain_lines
from tableau_tui.formats.table_source import TableSource

_CURRENCY = r"(?:[€£¥₹₦₱]|Rs\.?|USD|EUR|GBP|INR)"
_UNIT = r"(?:units?|tons?|tonnes?|kg|km|miles|cases|loads|truckloads)"
_NUMBER = re.compile(
    rf"(?i)([-+]?){_CURRENCY}? ?(-?(?:[0-9]+(?:[.,' _][0-9]+)*|\.[0-9]+)(?:e[-+]?[0-9]+)?(?:/[0-9]+)?)"
    rf" ?(?:{_CURRENCY}|{_UNIT})?"
)
_FORBIDDEN = re.compile(r"(?i)-+|[mx×✗*]|\+?(?:∞|inf(?:inity)?)|n/?a")
_SHIPMENT = re.compile(r"(?:[0-9.]+|[-M])? ?[(\[] ?[0-9.]+ ?[)\]] ?[0-9.]*")
_WORD = re.compile(
    rf"(?i)(?:{_CURRENCY} )?(?:[^\s|;&,]|(?<=[0-9]),(?=[0-9]))+(?:(?<=[0-9]) (?:{_CURRENCY}|{_UNIT})(?!\S))?"
)
_ONE_NUMBER = re.compile(r"[0-9]+ [0-9]+/[0-9]+|[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?")
_RULE = re.compile(r"[-=_+|:\s\u2500-\u257f]*|[\s,;&\"\[\]()]*|sep=.|(?:markdown|text|latex|csv)")
_SPAN = re.compile(r"\\multicolumn\{([0-9]{1,2})\}\{(?:[^{}]|\{[^{}]*\})*\}\{((?:[^{}]|\{[^{}]*\})*)\}")
_LATEX = (
    (r"\\\$|\\multirow(?:\[\w\])?\{[^{}]*\}\{[^{}]*\}|\\cmidrule\(\w+\)\{[^{}]*\}", ""),
    (r"\\(?:documentclass|usepackage)(?:\[[^][]*\])?\{[^{}]*\}|(?m:^ *%.*)", ""),
    (r"\\(?:diagbox|backslashbox)(?:\[[^][]*\])?\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2"),
    (r"\\&", "and"),
    (r"(?i)(?<=from) ?\\ ?(?=to\b)", "/"),
)


@dataclass(frozen=True)
class TableCell:
    """A cell or a word."""

    text: str
    start: int
    """Where it begins in its line, once the markup is gone."""
    at: int
    """Its offset in the source."""

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def numeral(self) -> str:
        """The number that it holds, without its currency or unit. It is empty if there is none."""
        match = _NUMBER.fullmatch(self.text)
        return match[1] + match[2] if match else ""

    @property
    def is_forbidden(self) -> bool:
        return not self.text or bool(_FORBIDDEN.fullmatch(self.text))

    @property
    def is_shipment(self) -> bool:
        return bool(_SHIPMENT.fullmatch(self.text))

    @property
    def is_entry(self) -> bool:
        """Whether it belongs among the costs, and not among the names."""
        return bool(self.numeral) or self.is_forbidden or self.is_shipment


@dataclass(frozen=True, eq=False)
class TableLine:
    text: str
    at: int
    words: list[TableCell]
    cells: list[TableCell]
    """Empty unless a separator stands between every two cells, so that a blank cell keeps its place."""

    @property
    def filled(self) -> list[TableCell]:
        return [cell for cell in self.cells if cell.text] or self.words


def joined(cells: list[TableCell]) -> str:
    return " ".join(cell.text for cell in cells if cell.text)


def counts_up(cells: list[TableCell]) -> bool:
    """Whether the cells are 1, 2, 3 and so on, as sources and destinations are often named."""
    return len(cells) > 1 and all(cell.text == str(number) for number, cell in enumerate(cells, 1))


def table_lines(source: TableSource) -> list[TableLine]:
    """The lines that say something: rules and blank lines are left out."""
    text = _SPAN.sub(lambda span: span[2] + "&" * (int(span[1]) - 1), source.text)
    for pattern, replacement in _LATEX:
        text = re.sub(pattern, replacement, text)
    lines = []
    for number, plain in plain_lines(re.sub("[\v\f\x1c-\x1e\x85\u2028\u2029]", " ", text)):
        plain = re.sub(r"(?i)\b(?:max|min) +(?=imi)", lambda word: word[0].strip(), plain)
        if not _RULE.fullmatch(plain.strip()):
            lines.append(_line(_without_brackets(plain), source.starts[number - 1], source.lines[number - 1]))
    return [line for line in lines if line.words]


def _without_brackets(text: str) -> str:
    """A line without the brackets around a list of numbers, or those that open and close a matrix."""
    text = re.sub(r"[\[(]((?: *[^\s,()\[\]]++[, ]++)+[0-9.M∞-]+ *)[\])](?:\^T)?", _listed, text)
    return re.sub(r"[][]", " ", text) if text.count("[") != text.count("]") else text


def _listed(match: re.Match[str]) -> str:
    return match[0] if re.search("[a-zA-Z]{2}", match[1]) else f" {match[1].replace(',', ' ')} "


def _line(text: str, at: int, written: str) -> TableLine:
    def located(texts: list[str]) -> list[TableCell]:
        cells, start, column = [], 0, 0
        for each in texts:
            start, found = max(text.find(each, start), start), written.find(each, column)
            cells.append(TableCell(each, start, at + max(found, min(column, len(written)))))
            start, column = start + len(each), found + len(each) if found >= 0 else column
        return cells

    words = located(_WORD.findall(text))
    for separator in "&\t;|,":
        if separator in text:
            fields = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
            cells = located([field.strip(" \t|*") or field.strip(" \t|") for field in fields])
            if len(cells) > 2 and not any(_is_crowded(cell.text, separator) for cell in cells):
                return TableLine(text, at, words, cells)
    return TableLine(text, at, words, [])


def _is_crowded(text: str, separator: str) -> bool:
    """Whether a field holds more than one cell."""
    if separator != "," and _ONE_NUMBER.fullmatch(text):
        return False
    words = [TableCell(word, 0, 0) for word in _WORD.findall(text)]
    entries = [word.is_entry and not word.is_shipment for word in words]
    has_list = separator == "," and bool(re.search(r"[:=] *[-0-9M]", text))
    return has_list or (len(words) > 1 and all(entries[-2:])) or bool(re.search(r"\S {2,}\S", text))
