"""The text that holds a given tableau: its lines, the grids among them, and what is to be said of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from sympy import Expr

from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.formats.given_tableau.letters import Letters, with_greek
from tableau_tui.formats.grids import check_length
from tableau_tui.formats.grids.blocks import Grid, grids
from tableau_tui.formats.grids.cells import Entry
from tableau_tui.formats.grids.equations import dictionaries, equation_blocks, systems
from tableau_tui.formats.grids.markup import NumberedLines, plain_lines
from tableau_tui.formats.numbers import quoted

_PREAMBLE = re.compile(
    r"^(?:\\(?:provide[a-z]+|(?:re)?newcommand|setlength|usepackage|documentclass|definecolor)\b|%| *\\.*#[12])"
    r"(?!.*(?:&|\\begin\{(?:array|tabular))).*",
    re.MULTILINE,
)
_SPREAD_EQUATION = re.compile(r"[\s|']*+([^,|&=\t]{1,40})([,|&\t]) *= *\2(?=[^=]*?(?:\2|$))")
"""The start of an equation that has a cell of a table for each term."""
_FORMULA_CELL = re.compile(r"(?<![^|&\t\n]) *(?:\\\([^|&\n=$()]*\\\)|\$[^|&\n=$]*\$)(?= *(?:[|&\t\n]|\\\\|\Z))")
"""A cell that is one formula, in which LaTeX gives spaces no meaning."""
_PART = r"(?:[0-9]+/[0-9]+ M|[0-9./]*M|[0-9./]+)"
_SUM_WITH_M = re.compile(rf"(?<=  |\| )-?{_PART}(?: [-+] {_PART})?(?=  | \||$)")
"""A cell such as `4/3 M - 5`, which wider gaps part from its neighbours."""


class GivenText:
    """A text without its markup. Its lines are counted from 0, and a line of the file may hold several."""

    def __init__(self, text: str, source: str) -> None:
        check_length(text, source)
        self.source = source
        self.file_lines = text.splitlines()
        plain = plain_lines(with_greek(_FORMULA_CELL.sub(_tight, _PREAMBLE.sub("", text))))
        self.numbers = [number for number, _ in plain]
        self.written = ["" if line.lstrip().startswith("# ") else line for _, line in plain]
        self.comments = [line for _, line in plain if line.lstrip().startswith("# ")]
        self.letters = Letters()
        numbered = self.letters.hidden([(at, _tidied(line)) for at, line in enumerate(self.written)])
        self.lines = [line for _, line in numbered]
        spaced, tables = numbered, grids(numbered, joining=False)
        numbered = _closed_up(spaced, tables)
        if any("=" in line for line in self.lines):
            numbered = _closed_up(numbered, equation_blocks(numbered))
        self.tables = tables if numbered == spaced else grids(numbered, joining=False)
        self.joined_tables = grids(numbered, joining=True)
        self.dictionaries = [grid for grid in dictionaries(numbered) if len(grid.rows) > 1]
        self.systems = [grid for grid in systems(numbered) if len(grid.rows) > 1]

    def place(self, line: int) -> Place:
        number = self.numbers[line]
        return Place(
            self.source, number, text=self.file_lines[number - 1] if 0 < number <= len(self.file_lines) else ""
        )

    def error(self, cause: str, line: int, hint: str) -> InputError:
        return InputError(cause, self.place(line), hint)

    def value(self, entry: Entry, line: int) -> Expr:
        if not entry.legible:
            hint = "Write a number such as 3 or -5/4, or a sum with letters such as 2 - k."
            raise self.error(f"the entry {quoted(entry.text)} cannot be read", line, hint)
        if self.letters.is_mixed_in(entry):
            hint = "Write each coefficient once, in brackets if it is a sum: (2 - k)x1."
            raise self.error("the letters of this row cannot be read", line, hint)
        return self.letters.value(entry)

    def candidates(self) -> list[list[Grid]]:
        """Each tableau of the text, in order, with the ways to read it."""
        found: list[list[Grid]] = []
        equations = {row.line for grid in self.dictionaries for row in grid.rows}
        for at, grid in enumerate(self.tables):
            if len(grid.rows) > 1 and not all(row.line in equations for row in grid.rows):
                ways = [grid, *(each for each in self.joined_tables[at : at + 1] if each != grid)]
                header = grid.header or (found[-1][0].header if found and grid.adjoins else ())
                found.append([replace(way, header=header) for way in ways])
        longer = [grid for grid in self.systems if not self.dictionaries or _holds(grid, equations)]
        return found or [[grid] for grid in longer or self.dictionaries]


def _tight(cell: re.Match[str]) -> str:
    r"""The cell without the spaces in `s _ { 1 }` or `- 1 \frac { 2 } { 3 }`. Those between words or numbers stay."""
    return re.sub(r"(?<=[-+_{}]) +|(?<=[^\s\\]) +(?=[-+_{}]|\\[dt]?frac)|(?<=[0-9]) +(?=[A-Za-z]\b)", "", cell[0])


def _tidied(line: str) -> str:
    """The line as `grids/` is to see it: a row of ratios is none of the tableau's, and a sum with M is one cell."""
    if re.match(r"\W*ratios?\b", line, re.IGNORECASE):
        return "-"
    if spread := _SPREAD_EQUATION.match(line):
        first, *others = (cell.strip(" '\t") for cell in line[spread.end() :].split(spread[2]))
        # The last cell may be a note, such as a ratio.
        *terms, last = [first, *filter(None, others)]
        is_note = bool(terms) and not re.match(r"\[? *[-+]", last) and bool(re.search(r"[=:]|limit", last))
        return " ".join([spread[1], "=", *terms, *([] if is_note else [last])])
    return _SUM_WITH_M.sub(_unspaced, line)


def _unspaced(cell: re.Match[str]) -> str:
    return cell[0].replace(" ", "") if "M" in cell[0] else cell[0]


def _closed_up(lines: NumberedLines, found: Sequence[Grid]) -> NumberedLines:
    """The lines without the empty ones that set a single row apart from the rest of its tableau."""
    gaps = {
        at
        for above, below in pairwise(found)
        if below.adjoins and 1 in (len(above.rows), len(below.rows))
        for at in range(above.rows[-1].line + 1, below.rows[0].line)
    }
    return [(at, line) for at, line in lines if at not in gaps or re.search(r"\w", line)]


def _holds(system: Grid, lines: set[int]) -> bool:
    """Whether a system has every line that was found in a dictionary, and so is more than it."""
    return lines < {row.line for row in system.rows}


@dataclass
class Remarks:
    """What is to be said of one reading."""

    page: GivenText
    how: list[str] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    used: set[int] = field(default_factory=set)
    """The lines that were read."""
    beside: list[tuple[int, str]] = field(default_factory=list)
    """Text beside a row that was not read, with its line."""

    def warn(self, cause: str, line: int, hint: str = "") -> None:
        self.warnings.append(Notice(cause, self.page.place(line), hint))
