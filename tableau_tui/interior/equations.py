"""A problem as `min cx, Ax = b, x >= 0` in decimals, with independent rows and no free variable."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from tableau_tui.interior.decimals import DIGITS, NIL, Matrix, Vector, dot, to_decimal
from tableau_tui.lp.problem import Linear
from tableau_tui.lp.standard_form import StandardForm

_CANCELLED = Decimal(f"1e-{DIGITS - 25}")


def eliminate(rows: list[Vector], place: int, column: int) -> None:
    """Pivot on an entry, in place. A difference that is only rounding error becomes 0."""
    pivot = rows[place][column]
    rows[place] = unit = [entry / pivot for entry in rows[place]]
    for other, row in enumerate(rows):
        if other != place and (factor := row[column]):
            rows[other] = [_less(old, factor * entry) if entry else old for old, entry in zip(row, unit, strict=True)]


def _less(old: Decimal, change: Decimal) -> Decimal:
    new = old - change
    return new if abs(new) > abs(old) * _CANCELLED else NIL


@dataclass(frozen=True, eq=False)
class DecimalForm:
    """The standard form, solved for some basis.

    The two halves of a free variable could grow together for ever, and then there would be no central path. So each
    free variable is solved for in one row, which is set aside.
    """

    form: StandardForm
    columns: tuple[str, ...]
    rows: Matrix
    """Each row of A, followed by its right-hand side."""
    basis: tuple[int, ...]
    """For each row, a column that has 1 there, and 0 in the other rows and in the costs."""
    costs: Vector
    free: Mapping[str, Vector]
    """By free variable, the row that it is solved for in."""
    contradictory: bool
    """Some of the equations combine into 0 = 1."""

    @cached_property
    def rhs(self) -> Vector:
        return [row[-1] for row in self.rows]

    @cached_property
    def by_column(self) -> Matrix:
        return [[row[column] for row in self.rows] for column in range(len(self.columns))]

    def point(self, x: Vector) -> dict[str, Decimal]:
        """The author's variables, where the columns have these values."""
        values = dict(zip(self.columns, x, strict=True))
        point = {
            name: to_decimal(each.offset) + sum(sign.p * values.get(part, NIL) for part, sign in each.parts.items())
            for name, each in self.form.substitutions.items()
        }
        return point | {name: row[-1] - dot(x, row) for name, row in self.free.items()}


def equations_of(form: StandardForm) -> DecimalForm:
    place_of = {name: place for place, name in enumerate(form.columns)}

    def dense(linear: Linear, last: Decimal, sign: int = 1) -> Vector:
        return [*(sign * to_decimal(linear[name]) if name in linear else NIL for name in form.columns), last]

    rows = [dense(equation.coefficients, to_decimal(equation.rhs)) for equation in form.equations]
    rows.append(dense(form.objective.costs, NIL, -1 if form.objective.sense == "max" else 1))
    left, free, gone = list(range(len(form.equations))), {}, set()
    for name, substitution in form.substitutions.items():
        halves = [place_of[part] for part in substitution.parts]
        if len(halves) == 2:
            if (place := next((place for place in left if rows[place][halves[0]]), None)) is not None:
                eliminate(rows, place, halves[0])
                left.remove(place)
                free[name] = place
            # A free variable that no row limits stays at 0, unless it improves the objective.
            if not rows[-1][halves[0]]:
                gone.update(halves)
    kept = [place for place in range(len(form.columns)) if place not in gone]
    rows = [[*(row[place] for place in kept), row[-1]] for row in rows]
    columns = tuple(form.columns[place] for place in kept)
    basis: dict[int, int] = {}
    for place in sorted(left, key=lambda place: form.equations[place].slack is None):
        own = form.equations[place].slack
        if own or any(rows[place][:-1]):
            basis[place] = columns.index(own) if own else max(range(len(kept)), key=lambda at: abs(rows[place][at]))
            eliminate(rows, place, basis[place])
    return DecimalForm(
        form,
        columns,
        [rows[place] for place in basis],
        tuple(basis.values()),
        rows[-1][:-1],
        {name: rows[place] for name, place in free.items()},
        any(rows[place][-1] for place in left if place not in basis),
    )
