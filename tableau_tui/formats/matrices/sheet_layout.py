"""Find the parts of a spreadsheet's table: its objective, its constraints and its variables' columns."""

import csv
import re
from dataclasses import dataclass
from fractions import Fraction

from tableau_tui.errors import InputError
from tableau_tui.formats.characters import PAD, folded
from tableau_tui.formats.numbers import has_decimal_commas, quoted, read_number
from tableau_tui.formats.table_source import TableSource
from tableau_tui.lp.problem import Relation

RELATION_CELLS: dict[str, Relation] = {
    **dict.fromkeys(("<=", "≤", "=<", "<", "⩽"), "<="),
    **dict.fromkeys((">=", "≥", "=>", ">", "⩾"), ">="),
    **dict.fromkeys(("=", "=="), "="),
}
_NUMBER = re.compile(r"([-+(]?)[$€£]? ?(-?(?:\d[\d.,/ ]*|\.\d+)(?:[eE][-+]?\d+)?) ?(%?)[$€£]?\)?")
OBJECTIVE_LABEL = re.compile(
    r"(?i)\b(?:obj|profit|cost|revenue|contribution|margin|return|price"
    r"|(?:max|min)imi[sz]e|(?:max|min|z|c)\W*$|m(?:ax|in) z)"
)
VALUES_LABEL = re.compile(
    r"(?i)value|solution|decision|variable|produce|quantity|number|amount|changing|make|units|batches"
)
_TOTALS = re.compile(
    r"(?i)\b(?:totals?|used|usage|lhs|l\.h\.s|left|sum|sumproduct|actual|achieved|consumed|provided)\b"
)
_RELATED_NUMBER = re.compile(r"^([<>=]=?|[≤≥]) ?([-$]?[\d.,/]+)$")
_LIMITS = re.compile(r"(?i)availab|capacity|limit|supply|stock|requir|demand|need|minimum|maximum")
BOUND_LABEL = re.compile(r"(?i)(lower|upper)(?: (?:bound|limit)s?)?\W*$")


@dataclass(frozen=True)
class SheetRow:
    at: int
    cells: list[str]

    @property
    def label(self) -> str:
        return next((cell for cell in self.cells if cell and not _is_number(cell) and cell not in RELATION_CELLS), "")

    @property
    def relations(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell in RELATION_CELLS]

    @property
    def numbers(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if _is_number(cell)]


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def _table(text: str) -> list[SheetRow]:
    """The rows that are not empty, all of one width, split at the separator that gives the most numbers."""
    lines = list(re.finditer(r"[^\n]+", text))

    def split(separator: str, line: str) -> list[str]:
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            cells = [line]
        cells = [" ".join(folded(cell).replace(PAD, "").replace("−", "-").split()).removeprefix("'") for cell in cells]
        return [part for cell in cells for part in _RELATED_NUMBER.sub("\\1\n\\2", cell).split("\n")]

    def count(separator: str) -> int:
        cells = (cell for line in lines[:50] for cell in split(separator, line[0]))
        return sum(_is_number(cell) + 10 * (cell in RELATION_CELLS) for cell in cells)

    separator = max("\t;,|", key=count)
    rows = [(line.start(), split(separator, line[0])) for line in lines if not line[0].startswith(("sep=", "#"))]
    width = max((len(cells) for _, cells in rows), default=0)
    return [SheetRow(at, cells + [""] * (width - len(cells))) for at, cells in rows if any(cells)]


def is_sheet(text: str) -> bool:
    """Whether a text is a table of bare coefficients that cannot be a tableau."""
    rows = _table(text)
    if any(
        re.fullmatch(r"[-+]|[-+]? ?[\d.]+ ?\*?[a-z]_?\d*", cell) and cell != "-" for row in rows for cell in row.cells
    ):
        return False
    has_objective = any(OBJECTIVE_LABEL.search(row.label) and row.numbers and not row.relations for row in rows)
    related = [row for row in rows if len(row.relations) == 1 and row.numbers]
    related = [row for row in related if row.numbers[0] < row.relations[0] < row.numbers[-1]]
    if related:
        if any(
            not _is_number(row.cells[column]) and re.fullmatch(r"[a-z]_?\d*", row.cells[column])
            for row in related
            for column in range(row.numbers[0], row.relations[0])
        ):
            return False
        return has_objective or any(RELATION_CELLS[row.cells[row.relations[0]]] != "=" for row in related)
    last = max((row.numbers[-1] for row in rows if row.numbers), default=0)
    is_named = any(re.search(r"(?i)profit|cost|revenue|objective", row.label) and not row.cells[last] for row in rows)
    return has_objective and is_named and any(_LIMITS.search(row.cells[last]) for row in rows)


class Sheet:
    def __init__(self, source: TableSource) -> None:
        self.source = source
        self.rows = _table(source.text)
        related = [row for row in self.rows if row.relations and row.numbers]
        self.has_relations = bool(related)
        if related:
            self.edge = related[0].relations[0]
            self.constraints = [row for row in related if row.relations == [self.edge]]
        else:
            self.edge = max((row.numbers[-1] for row in self.rows if row.numbers), default=0)
            self.constraints = [row for row in self.rows if self.edge in row.numbers and row.numbers[1:]]
        for row in self.rows:
            if row.relations and row not in self.constraints and (row.numbers or row.relations[1:]):
                raise self.error(row, row.relations[-1], "this relation is not in the column of relations")
        if not self.constraints:
            raise source.error(None, "the table has no constraints", "Give each a row such as wood, 1, 2, <=, 40.")
        self.others = [row for row in self.rows if row not in self.constraints]
        cells = [cell for row in self.rows for cell in row.cells if _is_number(cell)]
        self.has_decimal_commas = has_decimal_commas(cells)

    def place(self, row: SheetRow, column: int) -> int:
        at, end = row.at, (self.source.text + "\n").index("\n", row.at)
        for cell in row.cells[:column]:
            at = max(at, self.source.text.find(cell, at, end) + len(cell))
        return max(at, self.source.text.find(row.cells[column], at, end))

    def error(self, row: SheetRow, column: int, cause: str, hint: str = "") -> InputError:
        hint = hint or "Give each constraint a row: its name, its coefficients, <=, >= or =, and its limit."
        return self.source.error(self.place(row, column), cause, hint)

    def number(self, row: SheetRow, column: int) -> Fraction:
        if (cell := row.cells[column]).strip("$ ") in ("", "-"):
            return Fraction(0)
        match = _NUMBER.fullmatch(cell)
        digits = match[2].strip() if match else cell
        if re.fullmatch(r"-?[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?", digits):
            digits = digits.replace(" ", "")
        group, point = ".," if self.has_decimal_commas else ",."
        if re.fullmatch(rf"-?[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+(?:[{point}]\d+)?", digits):
            digits = digits.replace(group, "")
            if cell.count(group) == 1 and point not in cell and "$" not in cell:
                self.source.warn(
                    self.place(row, column), f"{cell} is read as {digits}", "Write it without a separator of thousands."
                )
        try:
            value = read_number(digits.replace(point, "."))
        except InputError:
            raise self.error(
                row, column, f"{quoted(cell)} is not a number", "Write a number, or leave it empty for 0."
            ) from None
        sign = -1 if match and match[1] in ("-", "(") else 1
        return Fraction(sign * value.p, value.q * (100 if match and match[3] else 1))

    def objective(self) -> SheetRow:
        left = min(row.numbers[0] for row in self.constraints)
        rows = [
            row
            for row in self.others
            if any(left <= c < self.edge for c in row.numbers) and not BOUND_LABEL.match(row.label)
        ]
        named = [row for row in rows if OBJECTIVE_LABEL.search(row.label)]
        named = [row for row in named if not re.match("(?i)total", row.label) or row.numbers[1:]] or named
        rows = named or [
            row for row in rows if not VALUES_LABEL.search(row.label) and any(self.number(row, c) for c in row.numbers)
        ]
        hint = "Keep one row of costs or profits, and name it maximize or minimize."
        if not rows:
            raise self.source.error(None, "the table has no objective row", hint)
        if len(rows := [row for row in rows if row.numbers[1:]] or rows) > 1:
            raise self.error(rows[1], 0, "this row and an earlier one could each be the objective", hint)
        return rows[0]

    def columns(self, objective: SheetRow) -> dict[int, str]:
        """The columns of the variables, each with its heading."""
        body = [objective, *self.constraints]
        columns = sorted({column for row in body for column in row.numbers if column < self.edge})
        numbering = [row.cells[columns[0]] for row in self.constraints]
        if objective.cells[columns[0]] == objective.label != "" and numbering == [
            str(at + 1) for at in range(len(numbering))
        ]:
            columns = columns[1:] or columns
        words = [row for row in self.others if not row.numbers and row.at < self.constraints[0].at]
        words = [row for row in words if not all(re.fullmatch(r"(?:[(\[].*)?", row.cells[c]) for c in columns)]
        header = max(reversed(words), key=lambda row: len({row.cells[c] for c in columns} - {""}), default=None)
        if header and sum(bool(header.cells[c]) for c in columns) < min(2, len(columns)):
            header = None
        headings = {c: header.cells[c] if header else "" for c in range(columns[0], columns[-1] + 1)}
        if len(columns) > 1 and self._is_totals(columns, headings, objective, words):
            for row in body:
                self.source.leave_out(row.at, row.cells[columns[-1]])
            columns.pop()
        first = columns[0]
        if first not in objective.numbers and not any(row.label for row in self.constraints) and not headings[first]:
            self.source.warn(
                self.place(self.constraints[0], first), "this column is read as a variable's, with no cost"
            )
        used = (c for c in range(first, columns[-1] + 1) if headings[c] or any(row.cells[c] for row in body))
        return {c: headings[c] for c in used}

    def _is_totals(
        self, columns: list[int], headings: dict[int, str], objective: SheetRow, words: list[SheetRow]
    ) -> bool:
        *before, last = columns
        totals = [self.number(row, last) for row in self.constraints]
        present = [row for row in self.others if row is not objective and set(before) <= set(row.numbers)]
        for values in (row for row in present if not row.cells[last]):
            sums = [
                sum((self.number(row, c) * self.number(values, c) for c in before), Fraction(0))
                for row in self.constraints
            ]
            if all(abs(total - exact) <= (1 + abs(exact)) / 100 for total, exact in zip(totals, sums, strict=True)):
                return True
        if any(_TOTALS.search(row.cells[last]) for row in words):
            if self.number(objective, last):
                hint = "If it is a variable's, give it another heading."
                self.source.warn(self.place(objective, last), "this column is read as totals, and left out", hint)
            return True
        if headings[last] and objective.cells[last]:
            if any(VALUES_LABEL.search(row.label) and not row.cells[last] for row in present):
                hint = "Head it Total if it holds totals."
                self.source.warn(self.place(objective, last), "this column is read as a variable's", hint)
            return False
        if not any(totals) and not self.number(objective, last):
            return True
        is_unnamed = not headings[last] and all(headings[c] for c in before)
        if is_unnamed or not objective.cells[last]:
            cause = f"this column is read as {'totals, and left out' if is_unnamed else 'a variable that costs 0'}"
            hint = "Head it Total if it holds totals. Give it a name and a cost if it is a variable's."
            self.source.warn(self.place(self.constraints[0], last), cause, hint)
        return is_unnamed
