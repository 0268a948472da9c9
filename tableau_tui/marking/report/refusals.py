"""The errors for a paper that cannot be marked, each with its place, its cause and what to do."""

from collections.abc import Sequence
from fractions import Fraction

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, Place
from tableau_tui.formats.grids.blocks import Grid
from tableau_tui.formats.grids.values import finite
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import ZERO
from tableau_tui.marking.judge.all_steps import JudgedWork
from tableau_tui.marking.judge.best_reading import ReadingSearch
from tableau_tui.marking.report.from_judgement import mistakes_of, reading_of
from tableau_tui.marking.setups import Setups
from tableau_tui.present.notation import counted


def why_unread(search: ReadingSearch, text: str, source: str) -> InputError:
    """The error for a search that found no reading of the whole paper."""
    form = search.setups.forms[0]
    rows, width = counted(len(form.equations), "row"), len(form.columns) + 1
    shape = f"A tableau of this problem has {rows} and an objective row, each of at least {width} numbers."

    def place(line: int) -> Place:
        return Place(source, line, 1, "".join(text.splitlines()[line - 1 : line]))

    if not search.grids:
        where = place(max(search.scraps, key=lambda grid: len(grid.rows)).rows[0].line) if search.scraps else None
        return InputError("there is no tableau or dictionary of this problem here", where or Place(source), shape)
    if search.exhausted and search.furthest:
        return InputError("the search for this work's layout reached its limit", Place(source), _add_header())
    grid = search.grids[search.furthest]
    widths = [len(row.cells) for row in grid.rows]
    row = min(grid.rows, key=lambda row: len(row.cells))
    if widths.count(len(row.cells)) == 1 < len(widths):
        cause = "this row has fewer numbers than the others, so its tableau cannot be read"
        return InputError(cause, place(row.line), "Write a number in every column, 0 too.")
    cause = "these numbers cannot be read as a tableau of this problem"
    return InputError(cause, place(grid.rows[0].line), f"Check that the work is for this problem. {shape}")


def refuse_if_no_rhs(ways: Sequence[Sequence[Grid]], setups: Setups, source: str) -> None:
    """Raise InputError if the work opens with the problem's coefficients and slacks, but no right-hand sides."""
    start, count = setups.plain.start, len(setups.forms[0].structural)
    equations = [
        [abs(as_fraction(each.coefficients.get(name, ZERO))) for name in setups.forms[0].structural]
        for each in setups.forms[0].equations
    ]
    grid = next((grid for way in ways[:1] for grid in way if len(grid.rows) >= len(equations) > 0), None)
    if not grid or grid.dictionary or grid.system:
        return
    rows = [[abs(finite(cell.value)) for cell in row.cells] for row in grid.rows]

    def lacks_rhs(sizes: Sequence[Fraction]) -> bool:
        rests = [row[:at] + row[at + count :] for row in rows for at in (0, 1) if row[at : at + count] == sizes]
        return any(set(rest) <= {0, 1} for rest in rests)

    narrow = max(map(len, rows)) <= len(setups.forms[0].columns)
    if all(map(lacks_rhs, equations)) and (narrow or any(abs(finite(row[-1])) not in (0, 1) for row in start.rows)):
        hint = "Add a last column with the number on the right of each constraint, and carry it through the pivots."
        raise InputError("this tableau has no right-hand side column", Place(source, grid.rows[0].line), hint)


def refuse_if_bounded(search: ReadingSearch, without_limits: ReadingSearch, source: str) -> None:
    """Raise InputError if the work fits the problem better once the limits on single variables take no rows."""
    if not search.best:
        fits = bool(without_limits.best or (without_limits.furthest and not search.furthest))
    else:
        fits = without_limits.opens_well
    if fits:
        rows = counted(len(search.setups.forms[0].equations), "row")
        cause = (
            "this work has no rows for the limits on single variables, "
            "and work by the bounded-variable method cannot be marked"
        )
        hint = f"To have it marked, give each limit a row, so that a tableau has {rows} and an objective row."
        raise InputError(cause, Place(source, without_limits.grids[0].rows[0].line), hint)


def refuse_if_ambiguous(tied: Sequence[JudgedWork], source: str) -> None:
    """Raise InputError if readings of equal weight find different mistakes."""

    def marks(work: JudgedWork) -> list[tuple[object, ...]]:
        return [(each.tableau, each.kind, each.found, each.expected) for each in mistakes_of(work)]

    if other := next((work for work in tied[1:] if marks(work) != marks(tied[0])), None):
        one, two = (f"{reading_of(w)} {mistakes_of(w)[0].message if marks(w) else ''}" for w in (tied[0], other))
        cause = "the work can be read in two ways that would be marked differently, so it is not marked"
        raise InputError(cause, Place(source), f"Either: {one}\nOr: {two}\n{_add_header()}")


def _add_header() -> str:
    return f"Add a header that names the columns, or give {setting('style')}."
