"""Read MATLAB or Octave that calls `linprog` or `intlinprog`. It is parsed, and nothing in it is run."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import cast

from tableau_tui.errors import InputError
from tableau_tui.formats.matrices.arithmetic import (
    WRITE_IT_OUT,
    Matrix,
    NotComputed,
    check_entries,
    combined,
    filled,
    transposed,
    whole,
)
from tableau_tui.formats.matrices.matrix_form import (
    ArrayError,
    Entry,
    MatrixRows,
    counted,
    from_matrices,
    limited,
    vector,
)
from tableau_tui.formats.numbers import numeral_value, quoted
from tableau_tui.formats.reading import Reading
from tableau_tui.formats.table_source import TableSource, blanked

_STRING = r"""(?<![\w\])}.'])'[^'\n]*'|"[^"\n]*\""""
_SKIPPED = re.compile(rf"({_STRING})|(?s:^[ \t]*%\{{\s*?\n.*?%\}})|\.\.\..*\n?|[%#].*|^[ \t]*>>", re.M)
_TOKEN = re.compile(rf"{_STRING}|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|\w+|\.[*/']|[=<>~]=|\n|\S")
_ARGUMENTS = {
    "linprog": ("f", "A", "b", "Aeq", "beq", "lb", "ub"),
    "intlinprog": ("f", "intcon", "A", "b", "Aeq", "beq", "lb", "ub"),
}
_HARMLESS = ("clc", "close", "format", "pkg", "disp", "display", "fprintf", "printf", "tic", "toc")


@dataclass(frozen=True)
class _Word:
    text: str
    at: int
    after_space: bool


def _statements(text: str) -> Iterator[list[_Word]]:
    code = _SKIPPED.sub(lambda m: m[1] or (" " * len(m[0]) if m[0][0] == "." else blanked(m)), text).replace("−", "-")
    words: list[_Word] = []
    depth = 0
    for match in _TOKEN.finditer(code + "\n"):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        if depth > 0 or match[0] not in ",;\n":
            words.append(_Word(match[0], match.start(), code[match.start() - 1 : match.start()].isspace()))
        elif words:
            yield words
            words = []
    if words:
        yield words


def _scalar(matrix: Matrix) -> Entry | None:
    return matrix[0][0] if len(matrix) == 1 == len(matrix[0]) else None


def _stacked(parts: list[Matrix], what: str) -> Matrix:
    rows = [row for part in parts for row in part]
    if len({len(row) for row in rows}) > 1:
        raise NotComputed(f"the {what} of this matrix differ in length")
    return rows


def _operated(sign: str, left: Matrix, right: Matrix) -> Matrix:
    one, other = _scalar(left), _scalar(right)
    if other is None and (sign == "/" or (sign == "*" and one is None)):
        raise NotComputed("products and quotients of matrices are not worked out")
    if other is not None:
        return cast(Matrix, combined(sign[-1], left, other))
    return cast(Matrix, combined(sign[-1], left if one is None else one, right))


class _MatlabScript:
    def __init__(self, source: TableSource) -> None:
        self.source = source
        self.values: dict[str, Matrix | InputError] = {}
        self.options = {"optimoptions", "optimset"}
        self.words: list[_Word] = []
        self.next = self.entries = 0

    def start(self, words: list[_Word], first: int) -> None:
        self.words, self.next = [*words, *[_Word("", words[-1].at, False)] * 2], first

    @property
    def word(self) -> _Word:
        return self.words[self.next]

    def take(self, *texts: str) -> str:
        text = self.word.text if self.word.text in texts else ""
        self.next += bool(text)
        return text

    def unexpected(self) -> InputError:
        cause = f"{quoted(self.word.text)} is not understood here" if self.word.text.strip() else "this is unfinished"
        return self.source.error(self.word.at, cause, WRITE_IT_OUT)

    def leave_out(self, words: list[_Word]) -> None:
        self.source.leave_out(words[0].at, self.source.text[words[0].at : words[-1].at + len(words[-1].text)])

    def follow(self, words: list[_Word]) -> None:
        """Take note of a statement that comes before the call."""
        name, *rest = (word.text for word in words)
        if name.isidentifier() and rest[:1] == ["="]:
            self.start(words, 2)
            self.options = self.options | {name} if self.word.text in self.options else self.options - {name}
            try:
                value = self.value()
                if self.word.text:
                    raise self.unexpected()
                self.values[name] = value
            except InputError as error:
                self.values[name] = error
                self.leave_out(words)
        elif name in _HARMLESS or (name in self.values and not rest) or ("clear" in name and not self.values):
            self.leave_out(words)
        else:
            cause = "this statement could change an array, and is not understood"
            raise self.source.error(words[0].at, cause, WRITE_IT_OUT)

    def value(self, in_brackets: bool = False) -> Matrix:
        at = self.word.at
        try:
            value = self._sum(in_brackets)
            if self.take(":"):
                first, last = whole(_scalar(value)), whole(_scalar(self._sum(in_brackets)))
                value = [[Fraction(number) for number in range(first, last + 1)]] if first <= last else []
            self.entries += sum(map(len, value))
            check_entries(self.entries)
        except NotComputed as error:
            raise self.source.error(at, str(error), WRITE_IT_OUT) from None
        return value

    def _sum(self, in_brackets: bool) -> Matrix:
        value = self._product(in_brackets)
        while self.word.text in ("+", "-"):
            if in_brackets and self.word.after_space and not self.words[self.next + 1].after_space:
                break  # [1 -1] has two entries, and [1 - 1] has one.
            if in_brackets and self.word.after_space:
                cause = f"with a space on each side, {self.word.text} joins two entries into one"
                self.source.warn(self.word.at, cause, "For a sign, remove the space after it.")
            value = _operated(self.take("+", "-"), value, self._product(in_brackets))
        return value

    def _product(self, in_brackets: bool) -> Matrix:
        value = self._factor(in_brackets)
        while sign := self.take("*", "/", ".*", "./"):
            value = _operated(sign, value, self._factor(in_brackets))
        return value

    def _factor(self, in_brackets: bool) -> Matrix:
        if sign := self.take("+", "-"):
            return _operated(sign, [[Fraction(0)]], self._factor(in_brackets))
        value = self._operand(in_brackets)
        while self.take("'", ".'"):
            value = transposed(value)
        return value

    def _operand(self, in_brackets: bool) -> Matrix:
        word = self.word
        if self.take("["):
            return self._matrix()
        if self.take("("):
            value = self.value()
            if not self.take(")"):
                raise self.unexpected()
            return value
        if re.match(r"\.?[0-9]", word.text):
            self.next += 1
            return [[Fraction(numeral_value(word.text, lambda: self.source.place(word.at)))]]
        if not word.text.isidentifier():
            raise self.unexpected()
        self.next += 1
        if word.text in self.values:
            if isinstance(known := self.values[word.text], InputError):
                raise known
            return known
        if not (in_brackets and self.word.after_space) and self.take("("):
            return _called(word.text, [value for _, value in self.arguments()])
        if word.text in ("inf", "Inf"):
            return [[inf]]
        raise self.source.error(word.at, f"{quoted(word.text)} is given no value above this line", WRITE_IT_OUT)

    def _matrix(self) -> Matrix:
        rows: list[list[Matrix]] = [[]]
        while not self.take("]"):
            if self.take(";", "\n"):
                rows.append([])
            elif rows[-1] and not self.word.after_space and self.words[self.next - 1].text != "," != self.word.text:
                raise self.unexpected()
            elif not self.take(","):
                rows[-1].append(transposed(self.value(in_brackets=True)))
        return _stacked([transposed(_stacked(row, "columns")) for row in rows], "rows")

    def arguments(self, most: int = 9) -> list[tuple[int, Matrix]]:
        """The arguments after an opening bracket, each with its place. Those past `most` are not looked at."""
        found = [(self.word.at, self.value())]
        while self.take(","):
            if len(found) == most or self.word.text in self.options:
                return found
            found.append((self.word.at, self.value()))
        if not self.take(")"):
            raise self.unexpected()
        return found


def _called(function: str, arguments: list[Matrix]) -> Matrix:
    match function, arguments:
        case "zeros" | "ones" | "eye" | "inf" | "Inf", _:
            sizes = [whole(size) for argument in arguments for row in argument for size in row]
            if len(sizes) in (1, 2):
                return [row for row in filled(function.lower(), sizes[0], sizes[-1]) if row]
        case "transpose", [matrix]:
            return transposed(matrix)
        case "size", [[first, *_] as matrix, *which] if which in ([], [[[1]]], [[[2]]]):
            shape: list[Entry] = [Fraction(len(matrix)), Fraction(len(first))]
            return [[shape[whole(_scalar(which[0])) - 1]] if which else shape]
        case "length", [[first, *_] as matrix]:
            return [[Fraction(max(len(matrix), len(first)))]]
        case "numel", [matrix]:
            return [[Fraction(sum(map(len, matrix)))]]
    raise NotComputed(f"this use of {quoted(function)} is not understood")


def _call_in(words: list[_Word]) -> int | None:
    return next(
        (at for at, word in enumerate(words[:-1]) if word.text in _ARGUMENTS and words[at + 1].text == "("), None
    )


def read_matlab(source: TableSource) -> Reading:
    script, statements = _MatlabScript(source), _statements(source.text)
    for words in statements:
        if (at := _call_in(words)) is None:
            script.follow(words)
            continue
        function = words[at].text
        script.start(words, at + 2)
        given = dict(zip(_ARGUMENTS[function], script.arguments(len(_ARGUMENTS[function])), strict=False))
        for later in statements:
            script.leave_out(later)
            if _call_in(later) is not None:
                source.warn(later[0].at, f"only the first call of {function} is read", "Keep the call that you want.")
        try:
            return _read_call(source, function, {name: value for name, (_, value) in given.items()})
        except ArrayError as error:
            place = given[error.array][0] if error.array in given else words[at].at
            raise source.error(place, error.notice.cause) from None
    raise source.error(None, "linprog is never called", "Add a line such as linprog(f, A, b).")


def _read_call(source: TableSource, function: str, given: dict[str, Matrix]) -> Reading:
    costs, lower, upper, integers = (vector(given.get(name), name) for name in ("f", "lb", "ub", "intcon"))
    for name, limits in (("lb", lower), ("ub", upper)):
        if len(limits) > len(costs):
            raise ArrayError(name, f"has {counted(len(limits))}, but f has {len(costs)}")
        if 0 < len(limits) < len(costs):
            cause = f"{name} has {counted(len(limits))}, so it sets no limit on the variables after x{len(limits)}"
            source.warn(None, cause, f"Give {name} an entry for each of the {len(costs)} variables.")
    if any(number not in range(1, len(costs) + 1) for number in integers):
        raise ArrayError("intcon", f"must list the integer variables by their numbers, from 1 to {len(costs)}")
    lows, highs = dict(enumerate(lower, 1)), dict(enumerate(upper, 1))
    variables = [
        limited(f"x{at}", lows.get(at), highs.get(at), at in integers, "lb" if lows.get(at) == inf else "ub")
        for at in range(1, len(costs) + 1)
    ]
    blocks = [
        MatrixRows(given.get("A"), "<=", given.get("b")),
        MatrixRows(given.get("Aeq"), "=", given.get("beq"), "Aeq", "beq"),
    ]
    problem = from_matrices(source.sense("min"), costs, blocks, variables, "f")
    bounds = "" if lower else " With no lb given, the variables may be negative."
    return source.reading(problem, f"Read as a call of MATLAB's {function}, which minimizes.{bounds}")
