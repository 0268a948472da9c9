"""Finds constraints that the student multiplied through before adding slacks, which are then in other units."""

from dataclasses import replace
from fractions import Fraction

from tableau_tui.document.prose import say
from tableau_tui.formats.grids.blocks import Grid
from tableau_tui.formats.grids.values import finite
from tableau_tui.lp.numerals import as_fraction, as_rational
from tableau_tui.lp.problem import ZERO, Problem, Row
from tableau_tui.present.notation import listing


def rescaled(problem: Problem, first: Grid) -> tuple[str, Problem] | None:
    """A remark, and the problem with its constraints at the scale that the first tableau has them."""
    written = [[abs(finite(cell.value)) for cell in row.cells] for row in first.rows]
    factors = [_factor(row, problem, written) for row in problem.rows]
    changes = [say("constraint {} by ${}$", at, factor) for at, factor in enumerate(factors, 1) if factor != 1]
    if not changes:
        return None
    rows = tuple(
        replace(
            row, coefficients={name: value * factor for name, value in row.coefficients.items()}, rhs=row.rhs * factor
        )
        for row, factor in zip(problem.rows, map(as_rational, factors), strict=True)
    )
    remark = say("The work multiplies {} before it starts, which leaves the problem the same.", listing(changes))
    return remark, replace(problem, rows=rows)


def _factor(row: Row, problem: Problem, written: list[list[Fraction]]) -> Fraction:
    """The multiple of the constraint whose coefficients stand together in a row, with its right-hand side."""
    sizes = [abs(as_fraction(row.coefficients.get(name, ZERO))) for name in problem.names]
    if not any(sizes) or row.far is not None:
        return Fraction(1)
    factors = [
        factor
        for cells in written
        for run in (cells[at : at + len(sizes)] for at in range(min(3, len(cells) - len(sizes))))
        if (factor := max(run) / max(sizes))
        and run == [size * factor for size in sizes]
        and abs(as_fraction(row.rhs)) * factor in cells
    ]
    return factors[0] if factors and 1 not in factors else Fraction(1)
