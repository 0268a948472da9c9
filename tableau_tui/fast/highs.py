"""Ask HiGHS for a basis. It works in floats on a scaled copy of the problem, and nothing that it says is trusted."""

from collections.abc import Sequence
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from tableau_tui.fast.model import IntegerColumns, Number, SuggestedBasis

_LARGEST_EXPONENT = 48
"""HiGHS refuses an entry above 1e15, so a larger number is cut down to about 2 to this power."""
_SCALING_PASSES = 4
_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "presolve": "off",  # A presolve that settles the problem leaves no basis.
    "solver": "simplex",
    "small_matrix_value": 1e-12,
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
}
_PIVOTS_FOR_EACH_VARIABLE = 100
"""A cap, in case rounding makes HiGHS cycle."""

Floats = NDArray[np.float64]
Places = NDArray[np.intp]


def suggest(model: IntegerColumns) -> SuggestedBasis:
    height, width = len(model.row_scales), model.row_variables.start
    columns = model.columns[:width]
    rows = np.array([row for column in columns for row in column], dtype=np.intp)
    if not len(rows):
        return SuggestedBasis()
    places = np.repeat(np.arange(width), [len(column) for column in columns])
    mantissas, exponents = _split([entry for column in columns for entry in column.values()])
    row_shifts, column_shifts = _balancing_shifts(exponents, rows, places, height, width)
    entries = _joined(mantissas, exponents + row_shifts[rows] + column_shifts[places])
    shifts = np.concatenate([-column_shifts, row_shifts])
    limits = _centred([limit or 0 for limit in (*model.lower, *model.upper)], np.tile(shifts, 2)).reshape(2, -1)
    lower = np.where([limit is None for limit in model.lower], -np.inf, limits[0])
    upper = np.where([limit is None for limit in model.upper], np.inf, limits[1])
    costs = _centred(model.costs[:width], column_shifts)
    solver = _solved(costs, lower, upper, places, rows, entries)
    if solver.getModelStatus() not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kUnbounded):
        return _least_violation(lower, upper, places, rows, entries, row_shifts)
    basic, at_upper = _statuses(solver)
    first = None
    # Of a ray's nonbasic variables, only the one that enters is not 0. highspy 1.9 gives no rays.
    if solver.getModelStatus() == highspy.HighsModelStatus.kUnbounded and hasattr(solver, "getPrimalRay") and basic:
        ray = np.array(solver.getPrimalRay()[2])
        sizes = np.abs(np.concatenate([ray, np.bincount(rows, entries * ray[places], height)]))
        sizes[basic] = 0
        first = int(sizes.argmax())
    return SuggestedBasis(basic, frozenset(at_upper), first)


def _least_violation(
    lower: Floats, upper: Floats, places: Places, rows: Places, entries: Floats, row_shifts: Places
) -> SuggestedBasis:
    """The basis at which the rows are broken least in total. Two new columns let each row fall short or run over."""
    height = len(row_shifts)
    width, ones = len(lower) - height, np.ones(2 * height)
    solver = _solved(
        np.concatenate([np.zeros(width), ones]),
        np.insert(lower, width, 0 * ones),
        np.insert(upper, width, np.inf * ones),
        np.concatenate([places, width + np.arange(2 * height)]),
        np.concatenate([rows, np.tile(np.arange(height), 2)]),
        np.concatenate([entries, np.repeat([1.0, -1.0], height)]),
    )
    basic, at_upper = _statuses(solver)

    def own(variable: int) -> int:
        """A new column stands for its row's own variable."""
        return variable if variable < width else width + (variable - width) % height

    weights = [1 << shift for shift in (row_shifts - row_shifts.min()).tolist()]
    broken = {
        own(each): weights[own(each) - width] * (-1 if each < width + height else 1)
        for each in basic
        if width <= each < width + 2 * height
    }
    return SuggestedBasis(list(map(own, basic)), frozenset(map(own, at_upper)), broken=broken)


def _solved(costs: Floats, lower: Floats, upper: Floats, places: Places, rows: Places, entries: Floats) -> Any:
    """HiGHS, after its run. The limits are the columns' and then the rows', and the entries go column by column."""
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in _OPTIONS.items():
        solver.setOptionValue(option, value)
    solver.setOptionValue("simplex_iteration_limit", 1000 + _PIVOTS_FOR_EACH_VARIABLE * len(lower))
    lp, width = highspy.HighsLp(), len(costs)
    lp.num_col_, lp.num_row_, lp.col_cost_ = width, len(lower) - width, costs
    lp.col_lower_, lp.row_lower_ = lower[:width], lower[width:]
    lp.col_upper_, lp.row_upper_ = upper[:width], upper[width:]
    lp.a_matrix_.start_ = np.searchsorted(places, np.arange(width + 1)).tolist()
    lp.a_matrix_.index_, lp.a_matrix_.value_ = rows.tolist(), entries.tolist()
    if solver.passModel(lp) != highspy.HighsStatus.kError:
        solver.run()
    return solver


def _statuses(solver: Any) -> list[list[int]]:
    """The basic variables, and those at their upper limit. There are none if HiGHS gave up."""
    found = solver.getBasis()
    statuses = np.array([int(status) for status in (*found.col_status, *found.row_status)])
    wanted = highspy.HighsBasisStatus.kBasic, highspy.HighsBasisStatus.kUpper
    return [np.flatnonzero(statuses == int(status)).tolist() for status in wanted]


def _split(numbers: Sequence[Number]) -> tuple[Floats, Places]:
    """Each number as `mantissa × 2^exponent`, even if no float can hold it."""
    mantissas: list[float] = []
    exponents: list[int] = []
    if set(map(type, numbers)) == {int} and -(2**1000) < min(numbers) <= max(numbers) < 2**1000:
        quick = np.frexp(np.array(numbers, dtype=float))
        return quick[0], quick[1].astype(np.intp)
    for number in numbers:
        top, bottom = number.numerator, number.denominator
        exponents.append(exponent := top.bit_length() - bottom.bit_length())
        mantissas.append(top / (bottom << exponent) if exponent > 0 else (top << -exponent) / bottom)
    return np.array(mantissas), np.array(exponents, dtype=np.intp)


def _joined(mantissas: Floats, exponents: Places) -> Floats:
    joined: Floats = np.ldexp(mantissas, exponents.clip(-1000, _LARGEST_EXPONENT).astype(np.int32))
    return joined


def _centred(numbers: Sequence[Number], shifts: Places) -> Floats:
    """The numbers times 2 to these powers, and to one more that brings the middle one near 1."""
    mantissas, exponents = _split(numbers)
    exponents += shifts
    used = np.sort(exponents[mantissas != 0])
    return _joined(mantissas, exponents - (used[len(used) // 2] if len(used) else 0))


def _balancing_shifts(exponents: Places, rows: Places, columns: Places, height: int, width: int) -> list[Places]:
    """A power of 2 for each row and each column, which bring the entries near 1."""
    by_row, by_column = np.zeros(height), np.zeros(width)
    in_row, in_column = np.bincount(rows, minlength=height).clip(1), np.bincount(columns, minlength=width).clip(1)
    for _ in range(_SCALING_PASSES):
        by_row = -np.bincount(rows, exponents + by_column[columns], height) / in_row
        by_column = -np.bincount(columns, exponents + by_row[rows], width) / in_column
    return [np.rint(shifts).astype(np.intp) for shifts in (by_row, by_column)]
