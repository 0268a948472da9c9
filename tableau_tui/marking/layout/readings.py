"""The likely readings of a first grid: a layout, a setup, and a variable for each column."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, islice
from math import lcm
from operator import mul

from tableau_tui.formats.grids.blocks import Grid
from tableau_tui.formats.grids.equations import natural
from tableau_tui.formats.grids.values import finite
from tableau_tui.marking.layout.column_order import orders
from tableau_tui.marking.layout.columns import OBJECTIVE, RHS, VARIABLE, ColumnLayout, key, layouts
from tableau_tui.marking.setups import Setup, Setups
from tableau_tui.marking.weights import AtMost, Threshold, Weight


@dataclass(frozen=True)
class Interpretation:
    """One reading of a paper: its setup, its layout and its conventions for the objective row."""

    setup: Setup
    layout: ColumnLayout
    row_sign: int = 1
    """The sign of the objective row, where its numbers leave a doubt."""
    value_negated: bool = False
    """The value cell has the other sign than row operations give it, as z has beside c_j - z_j."""
    constant: bool = True
    """The value cell counts the objective's constant."""
    stand_in: bool = False
    """The work opens with the dual method's Phase I, which minimises the sum of the nonbasic variables."""
    big: Fraction | None = None
    """The number that stands for M."""

    @property
    def weight(self) -> int:
        conventions = Weight.NO_CONSTANT * (not self.constant) + Weight.NUMBER_FOR_M * bool(self.big)
        return self.layout.weight + self.setup.weight + conventions


def readings(grid: Grid, setups: Setups, *, shuffled: bool = False) -> list[tuple[int, Interpretation]]:
    """The readings, best first, each with its count of false equations. `shuffled` tries orders that no book uses."""
    found: dict[tuple[object, ...], tuple[int, Interpretation]] = {}
    pairs = [
        (layout, setup) for layout in layouts(grid, setups) for setup in setups.showing(layout.slots.count(VARIABLE))
    ]
    rows = _whole_rows(grid)
    most = AtMost.CELLS_TESTED // sum(len(row.cells) for row in grid.rows)
    for tried, (layout, setup) in enumerate(sorted(pairs, key=lambda pair: pair[0].weight + pair[1].weight)):
        if len(found) + tried * AtMost.SHUFFLE_EFFORT * shuffled > most:
            break
        for weight, order in (_shuffled_orders if shuffled else _usual_orders)(grid, layout, setup):
            columns = iter(order)
            slots = tuple(next(columns) if slot == VARIABLE else slot for slot in layout.slots)
            if (setup, slots, layout.lead) not in found:
                named = replace(layout, slots=slots, weight=layout.weight + weight)
                found[setup, slots, layout.lead] = _false_equations(rows, named, setup), Interpretation(setup, named)
    return sorted(found.values(), key=lambda each: (each[0], each[1].weight))


def _whole_rows(grid: Grid) -> list[tuple[list[int], list[int]]]:
    """Each row's values and their rounding steps, times a number that makes them all whole."""
    rows = []
    for row in grid.rows:
        values, steps = [finite(cell.value) for cell in row.cells], [cell.step for cell in row.cells]
        steps = [step * bool(value) for step, value in zip(steps, values, strict=True)]
        common = lcm(*(each.denominator for each in (*values, *steps)))
        rows.append(([int(each * common) for each in values], [int(each * common) for each in steps]))
    return rows


def _false_equations(rows: Sequence[tuple[list[int], list[int]]], layout: ColumnLayout, setup: Setup) -> int:
    factors = [0] * layout.lead + [0 if slot == OBJECTIVE else setup.checksum[slot] for slot in layout.slots]
    true = 0
    for values, steps in rows:
        if len(values) >= len(factors) and any(values[layout.lead : len(factors)]):
            leeway = sum(map(mul, steps, map(abs, factors)))
            true += abs(sum(map(mul, values, factors))) <= leeway
    return max(len(setup.form.equations) - true, 0)


def _titles(layout: ColumnLayout) -> list[str]:
    return [key(title) for slot, title in zip(layout.slots, layout.titles, strict=True) if slot == VARIABLE]


def _fixed(titles: Sequence[str], setup: Setup) -> dict[int, int]:
    """The places that the header settles. A student's names for slacks settle nothing: their x5 need not be ours."""
    names = {key(name): at for at, name in enumerate(setup.form.structural)}
    if setup.auxiliary:
        names.setdefault("x0", setup.artificials[0])
    return {titles.index(name): column for name, column in names.items() if name in titles}


def _usual_orders(grid: Grid, layout: ColumnLayout, setup: Setup) -> Iterator[tuple[int, list[int]]]:
    """The orders in which books set their columns."""
    titles = _titles(layout)
    fixed = _fixed(titles, setup)
    free = [at for at in range(len(titles)) if at not in fixed]
    own = list(range(len(setup.form.structural)))
    slacks = list(range(len(own), len(setup.form.columns)))
    by_name = sorted(free, key=lambda at: natural(titles[at]))
    by_kind = sorted(by_name, key=lambda at: titles[at][:1] in ("a", "r"))
    by_number = sorted(by_kind, key=lambda at: natural(titles[at])[1])
    ways = [list(each) for each in dict.fromkeys(map(tuple, (by_kind, by_number, free)))]
    surplus_first = sorted(
        slacks, key=lambda at: setup.form.equations[setup.equation_of[at]].coefficients[setup.names[at]]
    )
    for chosen in islice(combinations(setup.artificials, len(titles) - len(setup.form.columns)), AtMost.SHOWN_SETS):
        shown = list(chosen)
        orders = [
            own + slacks + shown,
            own + sorted(slacks + shown, key=setup.equation_of.__getitem__),
            own + shown + slacks,
            shown + own + slacks,
            own + surplus_first + shown,
            own + sorted(slacks, key=lambda at: -surplus_first.index(at) * (at not in setup.start.basis)) + shown,
            own + sorted(slacks + shown, key=lambda at: (at in setup.start.basis, setup.equation_of[at])),
            slacks + shown + own,
        ]
        for rank, order in enumerate(orders):
            if order in orders[:rank]:
                continue
            rest = [column for column in order if column not in fixed.values()]
            for places in ways if len(rest) == len(free) else ():
                columns = fixed | dict(zip(places, rest, strict=True))
                weight = Weight.OTHER_ORDER * (min(rank, 2) + (places != by_kind))
                yield weight, [columns[at] for at in range(len(titles))]


def _shuffled_orders(grid: Grid, layout: ColumnLayout, setup: Setup) -> Iterator[tuple[int, list[int]]]:
    titles = _titles(layout)
    if (
        len(titles) != len(setup.names)
        or layout.weight + setup.weight > Threshold.ODDEST_SHUFFLED
        or not setup.start.rows
    ):
        return
    places = [*(at for at, slot in enumerate(layout.slots) if slot == VARIABLE), layout.slots.index(RHS)]
    full = [row.cells[layout.lead :] for row in grid.rows if len(row.cells) >= layout.end]
    yield from orders([tuple(cells[at].value for at in places) for cells in full], setup, _fixed(titles, setup))
