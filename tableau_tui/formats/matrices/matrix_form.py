"""A problem made from matrices, and from the arguments of SciPy's `linprog`. The variables are x1, x2, ..."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf

from sympy import Rational

from tableau_tui.errors import InputError
from tableau_tui.lp.problem import Linear, Problem, Relation, Row, Sense, Variable

Entry = Fraction | float
"""An exact number, or one of the two infinite floats."""
Nested = Entry | Sequence["Nested"] | None
"""A number, None, or lists of them to any depth."""


class ArrayError(InputError):
    """An array that does not fit the others. `array` is its name."""

    def __init__(self, array: str, cause: str) -> None:
        super().__init__(f"{array} {cause}")
        self.array = array


@dataclass(frozen=True)
class MatrixRows:
    """The rows `matrix · x  relation  rhs`, with the author's names for the two arrays."""

    matrix: Nested
    relation: Relation
    rhs: Nested
    matrix_name: str = "A"
    rhs_name: str = "b"


def flattened(array: Nested) -> list[Entry | None]:
    return [entry for item in array for entry in flattened(item)] if isinstance(array, Sequence) else [array]


def vector(array: Nested, name: str) -> list[Entry]:
    """The entries of a row or a column. None has no entries."""
    while isinstance(array, Sequence) and len(array) == 1 and isinstance(array[0], Sequence):
        array = array[0]
    if isinstance(array, Sequence) and len(array) > 1 and any(len(flattened(item)) != 1 for item in array):
        raise ArrayError(name, "must be one row or one column of numbers")
    entries = [] if array is None else flattened(array)
    if None in entries:
        raise ArrayError(name, "has an entry that is not a number")
    return [entry for entry in entries if entry is not None]


def counted(number: int, one: str = "entry", many: str = "entries") -> str:
    return f"{number} {one if number == 1 else many}"


def finite(entry: Entry, name: str) -> Rational:
    if isinstance(entry, float):
        raise ArrayError(name, "has an infinite entry where a number is needed")
    return Rational(entry.numerator, entry.denominator)


def limited(name: str, lower: Entry | None, upper: Entry | None, integer: bool, array: str) -> Variable:
    """A variable whose limits come from the named array. None is no limit, and so is the matching infinity."""
    low = None if lower is None or lower == -inf else finite(lower, array)
    return Variable(name, low, None if upper is None or upper == inf else finite(upper, array), integer)


def from_matrices(
    sense: Sense, costs: Sequence[Entry], blocks: Sequence[MatrixRows], variables: Sequence[Variable], name: str = "c"
) -> Problem:
    """The problem with these costs, whose name is `name`, and these rows, which are named c1, c2, ..."""
    if not costs:
        raise ArrayError(name, "has no entries, so the problem has no variables")

    def linear(entries: Sequence[Entry], array: str) -> Linear:
        return {x.name: finite(entry, array) for x, entry in zip(variables, entries, strict=True) if entry}

    rows: list[Row] = []
    for block in blocks:
        left, right = block.matrix_name, block.rhs_name
        lines = block.matrix if isinstance(block.matrix, Sequence) else [block.matrix]
        lines = [] if block.matrix is None or not flattened(lines) else lines
        if not all(isinstance(line, Sequence) for line in lines):
            raise ArrayError(left, "must be a list of rows, such as [[1, 2]]")
        if len(rhs := vector(block.rhs, right)) != len(lines):
            raise ArrayError(right, f"has {counted(len(rhs))}, but {left} has {counted(len(lines), 'row', 'rows')}")
        for at, (line, limit) in enumerate(zip(lines, rhs, strict=True), 1):
            if len(entries := vector(line, left)) != len(costs):
                raise ArrayError(left, f"has {counted(len(entries))} in row {at}, but {name} has {len(costs)}")
            rows.append(Row(f"c{len(rows) + 1}", linear(entries, left), block.relation, finite(limit, right)))
    return Problem(sense, linear(costs, name), tuple(variables), tuple(rows))


def from_linprog(
    c: Nested,
    A_ub: Nested = None,
    b_ub: Nested = None,
    A_eq: Nested = None,
    b_eq: Nested = None,
    bounds: Nested = None,
    integrality: Nested = None,
) -> Problem:
    """The problem that SciPy's `linprog` would solve: a minimum, over x >= 0 unless `bounds` says otherwise."""
    costs = vector(c, "c")
    kinds = vector(integrality, "integrality") or [Fraction(0)]
    if len(kinds) not in (1, len(costs)):
        raise ArrayError("integrality", f"has {counted(len(kinds))}, but c has {len(costs)}")
    if any(kind not in (0, 1) for kind in kinds):
        raise ArrayError("integrality", "may hold only 0 and 1, since semi-continuous variables are not supported")
    variables = [
        limited(f"x{at + 1}", lower, upper, bool(kinds[at % len(kinds)]), "bounds")
        for at, (lower, upper) in enumerate(_pairs(bounds, len(costs)))
    ]
    blocks = [MatrixRows(A_ub, "<=", b_ub, "A_ub", "b_ub"), MatrixRows(A_eq, "=", b_eq, "A_eq", "b_eq")]
    return from_matrices("min", costs, blocks, variables)


def _pairs(bounds: Nested, count: int) -> list[list[Entry | None]]:
    if bounds is None or not (entries := flattened(bounds)):
        return [[Fraction(0), None]] * count
    if len(entries) == 2:
        return [entries] * count
    pairs = [flattened(pair) for pair in bounds] if isinstance(bounds, Sequence) else []
    if len(pairs) != count or any(len(pair) != 2 for pair in pairs):
        raise ArrayError("bounds", f"must be one pair (lower, upper), or a pair for each of the {count} variables")
    return pairs
