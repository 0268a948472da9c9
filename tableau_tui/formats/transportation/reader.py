"""From a table of costs, supplies and demands to a balanced problem."""

import re
from dataclasses import replace
from fractions import Fraction

from tableau_tui.controls import setting
from tableau_tui.formats.files import check_size
from tableau_tui.formats.grids import check_length
from tableau_tui.formats.limits import MAX_VARIABLES, TOO_MANY_VARIABLES
from tableau_tui.formats.matrices.matrix_form import counted
from tableau_tui.formats.names import claim
from tableau_tui.formats.numbers import rational
from tableau_tui.formats.reading import Reading, ReadingOptions
from tableau_tui.formats.table_source import TableSource
from tableau_tui.formats.transportation.amounts import TableNumbers
from tableau_tui.formats.transportation.assignment import is_assignment, is_surely_assignment
from tableau_tui.formats.transportation.layout import lay_out, lay_out_assignment
from tableau_tui.formats.transportation.lines import table_lines
from tableau_tui.formats.transportation.parts import parts_of
from tableau_tui.formats.transportation.remarks import (
    charges_of,
    check_amount_labels,
    is_charge_line,
    leave_out,
    scale_of,
    sense_of,
)
from tableau_tui.lp.problem import ONE, Problem, Row, Sense, Variable

_Costs = list[list[Fraction | None]]


def read_cost_table(text: str, name: str, options: ReadingOptions) -> Reading:
    check_size(len(text), name)
    check_length(text, name)
    source = TableSource(text, name, options)
    if options.at:
        cause = f"a table of costs has no letters, so {next(iter(options.at))} cannot be given a value"
        raise source.error(None, cause, f"Leave out {setting('at')}.")
    lines = table_lines(source)
    charge_lines = [line for line in lines if is_charge_line(line)]
    parts = parts_of([line for line in lines if line not in charge_lines])
    assigns = is_assignment(parts)
    layout = lay_out_assignment(source, parts) if assigns else lay_out(source, parts)
    if len(layout.costs) * len(layout.costs[0]) > MAX_VARIABLES:
        raise source.error(None, *TOO_MANY_VARIABLES)
    numbers = TableNumbers(source, layout)
    costs, supplies, demands = numbers.costs, numbers.rows, numbers.columns
    sources, destinations = layout.rows.names, layout.columns.names
    if is_turned := layout.rows.side == "demand":
        costs = [list(column) for column in zip(*costs, strict=True)]
        supplies, demands, sources, destinations = demands, supplies, destinations, sources
    sense, is_open = sense_of(source, parts.others)
    for line in layout.unused:
        leave_out(source, line, layout)
    how = [
        f"Read as a transportation table, with {counted(len(sources), 'source', 'sources')} in its "
        f"{'columns' if is_turned else 'rows'} and {counted(len(destinations), 'destination', 'destinations')}.",
        "The total cost is minimized." if sense == "min" else "The total profit is maximized.",
    ]
    if assigns:
        how.append("It is an assignment problem, so every supply and every demand is 1.")
        if not is_surely_assignment(parts):
            hint = "If that is meant, title it Assignment problem. If not, take the word assignment out."
            source.warn(parts.rows[0].at, "this table is read as an assignment problem", hint)
    if scale := scale_of(lines):
        how.append(scale)
    if forbidden := sum(cost is None for row in costs for cost in row):
        how.append(f"{counted(forbidden, 'route is forbidden and has', 'routes are forbidden and have')} no variable.")
    supply, demand = sum(supplies, Fraction(0)), sum(demands, Fraction(0))
    totals = f"The supply is {supply} and the demand is {demand}, so a"
    free = f"at a {'cost' if sense == 'min' else 'profit'} of 0"
    check_amount_labels(source, parts, supply - demand, sense)
    charges = [Fraction(0)] * len(demands)
    if charge_lines and supply < demand:
        charges = [each if sense == "min" else -each for each in charges_of(source, charge_lines, destinations)]
        free = f"at {'costs' if sense == 'min' else 'profits'} of {', '.join(map(str, charges))} a unit"
    else:
        for line in charge_lines:
            leave_out(source, line, layout)
    if supply > demand:
        how.append(f"{totals} destination named dummy takes the {supply - demand} left unshipped, {free}.")
        costs = [[*row, Fraction(0)] for row in costs]
        destinations, demands = [*destinations, "dummy"], [*demands, supply - demand]
    elif supply < demand:
        how.append(f"{totals} source named dummy stands for the {demand - supply} left unmet, {free}.")
        costs = [*costs, [*charges]]
        sources, supplies = [*sources, "dummy"], [*supplies, demand - supply]
    problem = _problem(sense, costs, sources, destinations, supplies + demands)
    for row in (row for row in problem.rows if not row.coefficients):
        raise source.error(None, f"every route of {row.name} is forbidden", "Give one of them a cost.")
    first = problem.rows[0]
    route = next(iter(first.coefficients))
    goal = next(row for row in problem.rows[1:] if route in row.coefficients)
    how.insert(2, f"{route} is the amount shipped from {first.name} to {goal.name}.")
    reading = source.reading(problem, " ".join(how))
    return replace(reading, sense_is_open=is_open, view="transportation", start="northwest")


def _problem(sense: Sense, costs: _Costs, sources: list[str], goals: list[str], amounts: list[Fraction]) -> Problem:
    joint = "_" if max(len(sources), len(goals)) > 9 else ""
    routes = {
        f"x{i + 1}{joint}{j + 1}": (i, j, cost)
        for i, row in enumerate(costs)
        for j, cost in enumerate(row)
        if cost is not None
    }
    members: list[list[str]] = [[] for _ in amounts]
    for name, (i, j, _) in routes.items():
        members[i].append(name)
        members[len(sources) + j].append(name)
    names = _row_names(sources, goals, set(routes))
    rows = tuple(
        Row(name, dict.fromkeys(each, ONE), "=", rational(amount))
        for name, each, amount in zip(names, members, amounts, strict=True)
    )
    objective = {name: rational(cost) for name, (_, _, cost) in routes.items() if cost}
    return Problem(sense, objective, tuple(map(Variable, routes)), rows)


def _row_names(sources: list[str], destinations: list[str], taken: set[str]) -> list[str]:
    def spelt(names: list[str], letter: str) -> list[str]:
        words = [re.sub(r"\W+", "_", name).strip("_") or str(number) for number, name in enumerate(names, 1)]
        return [word if word[0].isalpha() else letter + word for word in words]

    starts, ends = spelt(sources, "S"), spelt(destinations, "D")
    if set(starts) & set(ends):
        starts = [name if name == "dummy" else f"from_{name}" for name in starts]
        ends = [name if name == "dummy" else f"to_{name}" for name in ends]
    return [claim(name, taken) for name in starts + ends]
