"""What is said of a problem's dual when it is written out as a problem of its own."""

from tableau_tui.analysis.duality import priced_rows
from tableau_tui.lp.problem import Problem, Row
from tableau_tui.present.notation import exact
from tableau_tui.present.views.problem import range_names


def dual_notes(problem: Problem) -> list[str]:
    """Sentences that say which variable and row of the dual is whose."""
    priced = priced_rows(problem)
    notes = [
        "The dual. Each row is named after the primal variable that it belongs to. Each variable is a price: the "
        "rate at which the primal's optimum changes with a right-hand side or a limit."
    ]
    ranges = set(range_names(problem))
    notes += [f"{y} is the price of {_owner(row, row.name in ranges)}." for y, row in priced.items()]
    return notes + ["The dual value of a range is the sum of its two prices."] * bool(ranges)


def _owner(row: Row, is_range: bool) -> str:
    if not row.name:
        return f"the limit {next(iter(row.coefficients))} {row.relation} {exact(row.rhs)}"
    return f"the {'upper' if row.relation == '<=' else 'lower'} limit of {row.name}" if is_range else row.name
