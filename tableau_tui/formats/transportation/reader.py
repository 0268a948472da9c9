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
from tableau_tui.formats.transportation.layout import lay_out
from tableau_tui.formats.transportation.lines import TableLine, joined, table_lines
from tableau_tui.formats.transportation.parts import parts_of
from tableau_tui.lp.problem import ONE, Problem, Row, Sense, Variable

_Costs = list[list[Fraction | None]]
_GOAL = r" +(?:the )?(?:total )?(?:cost|profit|revenue)s?"
_SENSE = re.compile(rf"(?i)\b(max|min)(?:imi[sz]\w+|(?:imum|imal)?{_GOAL})")
_SENSE_LINE = re.compile(rf"(?i)\W*(?:(?:sense|goal|objective)\W+)?(max|min)(?:imi[sz]e|imum)?(?:{_GOAL}| z)?\W*")
_PROFIT = re.compile(r"(?i)\b(?:profit|revenue|return|gain|earning|income|margin|contribution|benefit|payoff)s?\b")
_NUMBERED_TITLE = re.compile(r"(?i)^\W*(?:(?:table|problem|exercise|example|question|homework|q)\W*)?[0-9][0-9.-]*")
_CONDITION = re.compile(
    r"(?i)[0-9]|n't|\b(?:no|not|cannot|must|only|least|most|exactly|except|forbidden|prohibited|closed|blocked"
    r"|unavailable|impossible|penalty|penalties|max|maximum)\b"
)


def read_cost_table(text: str, name: str, options: ReadingOptions) -> Reading:
    check_size(len(text), name)
    check_length(text, name)
    source = TableSource(text, name, options)
    if options.at:
        cause = f"a table of costs has no letters, so {next(iter(options.at))} cannot be given a value"
        raise source.error(None, cause, f"Leave out {setting('at')}.")
    lines = table_lines(source)
    parts = parts_of(lines)
    layout = lay_out(source, parts)
    if len(layout.costs) * len(layout.costs[0]) > MAX_VARIABLES:
        raise source.error(None, *TOO_MANY_VARIABLES)
    numbers = TableNumbers(source, layout)
    costs, supplies, demands = numbers.costs, numbers.rows, numbers.columns
    sources, destinations = layout.rows.names, layout.columns.names
    if is_turned := layout.rows.side == "demand":
        costs = [list(column) for column in zip(*costs, strict=True)]
        supplies, demands, sources, destinations = demands, supplies, destinations, sources
    sense, is_open = _sense(source, parts.others)
    for line in layout.unused:
        _leave_out(source, line)
    how = [
        f"Read as a transportation table, with {counted(len(sources), 'source', 'sources')} in its "
        f"{'columns' if is_turned else 'rows'} and {counted(len(destinations), 'destination', 'destinations')}.",
        "The total cost is minimized." if sense == "min" else "The total profit is maximized.",
    ]
    if forbidden := sum(cost is None for row in costs for cost in row):
        how.append(f"{counted(forbidden, 'route is forbidden and has', 'routes are forbidden and have')} no variable.")
    supply, demand = sum(supplies, Fraction(0)), sum(demands, Fraction(0))
    totals = f"The supply is {supply} and the demand is {demand}, so a"
    free = f"at a {'cost' if sense == 'min' else 'profit'} of 0"
    if supply > demand:
        how.append(f"{totals} destination named dummy takes the {supply - demand} left unshipped, {free}.")
        costs = [[*row, Fraction(0)] for row in costs]
        destinations, demands = [*destinations, "dummy"], [*demands, supply - demand]
    elif supply < demand:
        how.append(f"{totals} source named dummy stands for the {demand - supply} left unmet, {free}.")
        costs = [*costs, [Fraction(0)] * len(demands)]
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


def _sense(source: TableSource, lines: list[TableLine]) -> tuple[Sense, bool]:
    """The sense, and whether the text leaves it open."""
    said = {
        match[1].lower(): line
        for line in lines
        for match in (*_SENSE.finditer(line.text), _SENSE_LINE.fullmatch(line.text))
        if match
    }
    if len(said) > 1:
        raise source.error(said["max"].at, "the text asks for both a maximum and a minimum", "Keep one of them.")
    if said:
        return "max" if "max" in said else "min", False
    if source.options.sense:
        return source.options.sense, True
    for line in lines:
        if word := _PROFIT.search(line.text):
            hint = f"Add a line maximize if that is meant. For costs, use {setting('sense', 'min')}."
            source.warn(line.at, f"the table speaks of {word[0].lower()}, so its total is maximized", hint)
            return "max", True
    return "min", True


def _leave_out(source: TableSource, line: TableLine) -> None:
    text = joined(line.filled) if line.cells and not re.search(", ", line.text) else " ".join(line.text.split())
    if _SENSE_LINE.fullmatch(text):
        return
    source.leave_out(line.at, text)
    title = _NUMBERED_TITLE.match(text)
    if _CONDITION.search(text[title.end() :] if title else text):
        hint = "If it changes a cost, an amount or a route, make that change in the table."
        source.warn(line.at, "this line is no part of the table, and is left out", hint)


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
