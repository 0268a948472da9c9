"""The coefficients of an MPS file, as its COLUMNS section gives them."""

from collections.abc import Iterable

from sympy import Rational

from tableau_tui.formats.numbers import in_lowest_terms, quoted
from tableau_tui.formats.solver_files.model import Model
from tableau_tui.formats.solver_files.mps import layout
from tableau_tui.formats.solver_files.mps.line import DIFFER, ORDINARY, MpsLine
from tableau_tui.formats.solver_files.source import Memo
from tableau_tui.lp.problem import ZERO, Linear


class MpsEntries:
    def __init__(self, model: Model, line: MpsLine) -> None:
        self.model, self.source, self.line = model, model.source, line
        self.rows: dict[str, dict[str, str]] = {}
        """The coefficients as written, by row and column. They are worked out once the file is within the limits."""
        self.column = ""
        self.in_integers = False
        self._ordinary = Memo(ORDINARY.fullmatch)
        self._values: Memo[str, Rational] = Memo(lambda numeral: in_lowest_terms(*model.source.ratio(numeral, 0)))

    def coefficients(self, row: str) -> Linear:
        values = self._values
        written = self.rows.get(row, {})
        return {column: value for column, numeral in written.items() if (value := values[numeral]) is not ZERO}

    def take_plain(self, lines: Iterable[tuple[str, int]], at: int) -> tuple[str, int, int]:
        """Take in lines as `take` would, but in far less time, while they need no warning and no error.

        Each comes with its plain width, and the first starts at `at`. Returns the first that is left, with its width
        and its place. At the end of the file that is an empty line.
        """
        rows, ordinary, last = self.rows, self._ordinary, self.column
        for text, width in lines:
            if width == 3:
                column, row, numeral = text.split()
            elif width == 5:
                column, row, numeral, second_row, second_numeral = text.split()
                second = rows.get(second_row)
                if second is None or column in second or second_row == row or not ordinary[second_numeral]:
                    break
            else:
                break
            first = rows.get(row)
            if first is None or column in first or not ordinary[numeral]:
                break
            if column != last:
                last = self.column = column
                self.model.column(column, at + text.find(column)).integer |= self.in_integers
            first[last] = numeral
            if width == 5:
                rows[second_row][last] = second_numeral
            at += len(text) + 1
        else:
            return "", 0, at
        return text, width, at

    def pairs(self, fields: list[str]) -> list[tuple[str, str]]:
        """The rows and numerals at the end of a line."""
        start = len(fields) % 2
        pairs = [(fields[at], fields[at + 1]) for at in range(start, len(fields), 2)]
        if not pairs:
            raise self.line.error("a row and a number are missing", "Write a name, a row and a number:  x  wood  3")
        for row, numeral in pairs:
            if row not in self.rows:
                if fields[-1] in self.rows:
                    raise self.line.error("a number is missing after this row", "Add it.", fields[-1])
                raise self.line.unknown(row, "ROWS", self.rows)
            self.line.check(numeral)
        return pairs

    def take(self, fields: list[str]) -> None:
        """Take in any line of COLUMNS."""
        if "'MARKER'" in fields or (len(fields) == 3 and fields[1] == "MARKER" and "MARKER" not in self.rows):
            self._marker(fields[-1])
            return
        pairs = self.pairs(fields)
        if len(fields) % 2 and fields[0] != self.column:
            self.column = fields[0]
            self.model.column(self.column, self.line.find(self.column)).integer |= self.in_integers
        if not self.column:
            raise self.line.error("this line names no column", "Write a column, a row and a number:  x  wood  3")
        for row, numeral in pairs:
            if self.column in self.rows[row]:
                cause = f"{quoted(self.column)} has a second coefficient in {quoted(row)}, and the first is kept"
                self.source.warn("repeated", self.line.at, cause, DIFFER)
                self.source.leave_out(self.line.find(row), f"{self.column} {row} {numeral}")
            elif numeral[-1].isalpha():
                raise self.line.error("a coefficient cannot be infinite", "Use a finite number.", numeral)
            else:
                self.rows[row][self.column] = numeral

    def _marker(self, written: str) -> None:
        kind = written.strip("'").upper()
        if kind.startswith("SOS"):
            raise self.source.unsupported(self.line.find(written), layout.UNSUPPORTED["SOS"])
        if kind not in ("INTORG", "INTEND"):
            raise self.line.error(f"{quoted(written)} is not a marker", "Write 'INTORG' or 'INTEND'.", written)
        self.in_integers = kind == "INTORG"
