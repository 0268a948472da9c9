"""Letters in the cells of a tableau. Numerals stand in for them while `grids/` finds the rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

from sympy import Expr, Rational, Symbol

from tableau_tui.formats.given_tableau.words import is_objective, is_rule, is_variable, key
from tableau_tui.formats.grids.cells import Entry, entry_of
from tableau_tui.formats.grids.fields import split
from tableau_tui.formats.grids.markup import NumberedLines
from tableau_tui.formats.grids.sums import whole_sum
from tableau_tui.formats.grids.values import Value, parts
from tableau_tui.formats.numbers import rational
from tableau_tui.lp.symbols import M

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η", "theta": "θ", "kappa": "κ",
    "lambda": "λ", "mu": "μ", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "omega": "ω",
}  # fmt: skip
_COMMAND = re.compile(rf"\\(?:var)?({'|'.join(_GREEK)})(?![a-z])")
_LETTER = re.compile(r"(?![MOol]$|[RLE][0-9])[^\W\d_][0-9]{0,2}")
_TERM = r"[^\s|;&]+"
_CELL = re.compile(rf"{_TERM}(?: [-+] {_TERM})*")
_COEFFICIENT = r"(?:[0-9]+(?:/[0-9]+)?)?[a-hkα-εη-μρ-ω][0-9]{0,2}"
_IN_EQUATION = re.compile(rf"\([^()=]{{1,40}}\)|(?<![\w.]){_COEFFICIENT}(?![0-9]|[^\W\d]{{2}})")
_FIRST_NUMERAL = 918_273_645_546_372_001


def with_greek(text: str) -> str:
    """The text with LaTeX's Greek letters as characters, since other commands are dropped as markup."""
    return _COMMAND.sub(lambda match: _GREEK[match[1]], text)


def spelt(name: str) -> str:
    """A letter's name as it is held: `theta` is θ, and `a_1` is a1."""
    return _GREEK.get(name, name.replace("_", ""))


def exact(value: Value) -> Expr:
    big, plain = parts(value)
    return rational(plain) + M * rational(big) if big else rational(plain)


def is_positive(value: Expr) -> bool:
    """Whether it is a number above 0."""
    return isinstance(value, Rational) and value > 0


@lru_cache(maxsize=1024)
def _expression(text: str) -> Expr | None:
    """The value of a cell such as `2 - k`. None unless it has a letter and is linear."""
    total = whole_sum(text.strip("[]*")) if len(text) < 60 else None
    if not total or not total.terms or not all(_LETTER.fullmatch(spelt(name)) for name in total.terms):
        return None
    value = exact(total.constant.value)
    for name, term in total.terms.items():
        value += exact(term.value) * Symbol(spelt(name), real=True)
    return value


@dataclass
class Letters:
    """The cells with letters, by the numerals that stand for them."""

    cells: dict[Fraction, Expr] = field(default_factory=dict)

    def value(self, entry: Entry) -> Expr:
        big, plain = parts(entry.value)
        if not big and abs(plain) in self.cells:
            return self.cells[abs(plain)] * Rational(1 if plain > 0 else -1)
        return exact(entry.value)

    def is_mixed_in(self, entry: Entry) -> bool:
        """Whether a numeral was added to or multiplied by something, so that its letters are lost."""
        size = abs(parts(entry.value)[1])
        return bool(self.cells) and size > _FIRST_NUMERAL // 10**6 and size not in self.cells

    def hidden(self, lines: NumberedLines) -> NumberedLines:
        """The lines with a numeral for each cell that has letters."""
        result: NumberedLines = []
        header: Sequence[str] = ()
        numbered = any(re.match(r"\W*[^\W\d][0-9]+[\s&]*=", line) for _, line in lines)
        subjects = {match[1] for _, line in lines if (match := re.match(r"\W*(\w+)[\s&]*=", line))}
        for is_block, group in groupby(lines, key=lambda each: _is_row(each[1]) or is_rule(each[1])):
            block = list(group)
            if is_block:
                rows = [_cells(line) for _, line in block if not is_rule(line)]
                labelled = not header and all(not entry_of(next(filter(None, row))) for row in rows)
                result += [(at, self._row(line, header, labelled)) for at, line in block]
                continue
            result += [(at, self._equation(line, subjects) if numbered else line) for at, line in block]
            if words := next((split(line).texts for _, line in reversed(block) if line.strip()), None):
                names = [word.strip("*[]:") for title in words for word in title.split()]
                header = names if sum(map(is_variable, names)) > 1 else ()
        return result

    def _numeral(self, value: Expr) -> str:
        numeral = _FIRST_NUMERAL + 1_000_003 * len(self.cells) ** 2
        self.cells[Fraction(numeral)] = value
        return str(numeral)

    def _row(self, line: str, header: Sequence[str], labelled: bool) -> str:
        cells = _cells(line)
        names = {name for name in header if name != "b"}
        shown = [at for at, text in enumerate(cells) if text]
        changed = list(cells)
        for at in shown:
            text = cells[at]
            if entry_of(text) or (value := _expression(text)) is None:
                continue
            opens = not any(entry_of(each) for each in changed[:at])
            is_first = at == shown[0] or (at == shown[1] and bool(re.fullmatch(r"R?\(?[0-9]+\)?", cells[shown[0]])))
            is_label = is_objective(text) and text != "c" and (opens or at == shown[-1])
            is_label |= is_first and (key(text) in map(key, names) or bool(re.fullmatch(r"[r-y][0-9]*|c[0-9]+", text)))
            is_label |= at == shown[0] and labelled
            is_label |= at == shown[-1] and bool(re.fullmatch(r"[xX]|[sxy][0-9]+", text))
            if not is_label and not {str(letter) for letter in value.free_symbols} & names:
                changed[at] = self._numeral(value)
        if changed == list(cells):
            return line
        if split(line).placed:
            return "\t".join(changed)
        pieces = iter(changed)
        return _CELL.sub(lambda match: "  ".join(next(pieces) for _ in _pieces(match[0])), line)

    def _equation(self, line: str, subjects: set[str]) -> str:
        """Among numbered variables, a letter from the start of the alphabet is a coefficient."""
        left, equals, right = line.partition("=")

        def numeral(match: re.Match[str]) -> str:
            value = _expression(match[0])
            names = [str(letter) for letter in value.free_symbols] if value is not None else []
            if value is None or not all(re.fullmatch(_COEFFICIENT, n) and n not in subjects for n in names):
                return match[0]
            # A numbered letter that multiplies nothing, such as a1, is an artificial variable.
            is_variable_itself = match[0][-1].isdigit() and not re.match(r" ?\*? ?[^\W\d]", right[match.end() :])
            return match[0] if is_variable_itself else f"{self._numeral(value)} "

        return left + equals + _IN_EQUATION.sub(numeral, right)


def _pieces(text: str) -> list[str]:
    """A sum with a letter is one cell, and `1 - 2` is two."""
    return [text] if re.search(r"[^\W\d]", text) else re.split(r"(?<![-+]) ", text)


def _cells(line: str) -> Sequence[str]:
    fields = split(line)
    return fields.texts if fields.placed else [piece for text in _CELL.findall(line) for piece in _pieces(text)]


@lru_cache(maxsize=256)
def _is_row(line: str) -> bool:
    cells = [text for text in _cells(line) if text]
    numbers = sum(entry_of(text) is not None and "=" not in text for text in cells)
    letters = sum(not entry_of(text) and _expression(text) is not None for text in cells)
    right = re.sub(r"[][!]", " ", line.partition("=")[2].partition("|")[0])
    is_equation = "=" in line and (numbers < 3 or bool(whole_sum(right)))
    return numbers > 0 and not is_equation and numbers + letters > 2 and len(cells) - numbers - letters < 3
