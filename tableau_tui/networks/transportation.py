"""Recognising a transportation problem: each variable is the amount shipped from one source to one destination.

>>> from tableau_tui import read_problem
>>> text = "min 2x11 + 3x12 + 4x21 + x22\\nA: x11 + x12 <= 5\\nB: x21 + x22 <= 4\\nP: x11 + x21 = 3\\nQ: x12 + x22 = 4"
>>> table = transportation_table(read_problem(text))
>>> [(each.name, each.amount) for each in table.destinations], table.routes[1, 2].variable
([('P', 3), ('Q', 4), ('dummy', 2)], 's2')
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from os.path import commonprefix

from sympy import Rational

from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import ONE, TURNED, ZERO, Problem, Relation, Row, Sense, unused
from tableau_tui.lp.standard_form import StandardForm, standard_form
from tableau_tui.networks.graphs import joined_to
from tableau_tui.networks.node_names import subscripts
from tableau_tui.networks.node_rows import WrongShape

Position = tuple[int, int]
"""A cell's row and column, from 0."""

_SOURCE_NAME = re.compile("supply|source|origin", re.IGNORECASE)
_DESTINATION_NAME = re.compile("demand|destination", re.IGNORECASE)


@dataclass(frozen=True)
class Site:
    """A source with its supply, or a destination with its demand."""

    name: str
    amount: Rational
    added: bool = False
    """It is no row of the problem, but the dummy whose cells are the slacks of the other side."""


@dataclass(frozen=True)
class Route:
    variable: str
    cost: Rational


@dataclass(frozen=True, eq=False)
class TransportationTable:
    sense: Sense
    sources: tuple[Site, ...]
    destinations: tuple[Site, ...]
    routes: Mapping[Position, Route]
    """Row by row. A cell that is missing is a forbidden route."""
    surpluses: Mapping[int, str]
    """For each destination that may get more than its demand, the variable that says how much more."""

    @cached_property
    def positions(self) -> Mapping[str, Position]:
        """The cell of each variable. The surpluses stand in one more row under the sources."""
        below = {name: (len(self.sources), column) for column, name in self.surpluses.items()}
        return {route.variable: position for position, route in self.routes.items()} | below

    @cached_property
    def best_first(self) -> Sequence[Position]:
        """The routes from the cheapest, or from the most profitable. Equals stay in reading order."""
        sign = 1 if self.sense == "min" else -1
        return sorted(self.routes, key=lambda position: sign * as_fraction(self.routes[position].cost))

    def without_idle_dummies(self) -> "TransportationTable":
        """The table as a textbook draws it, with a dummy only where the totals differ."""
        sources, destinations = (
            tuple(site for site in sites if site.amount or not site.added)
            for sites in (self.sources, self.destinations)
        )
        routes = {(i, j): route for (i, j), route in self.routes.items() if i < len(sources) and j < len(destinations)}
        return replace(self, sources=sources, destinations=destinations, routes=routes)


def why_no_table(problem: Problem, write: Callable[..., str] | None = None) -> str | None:
    """What keeps a problem from being a transportation problem, or None if it is one. `write` fills a template."""
    try:
        _sides(problem)
    except WrongShape as error:
        return write(error.template, *error.names) if write else error.notice.cause
    return None


def transportation_table(problem: Problem, form: StandardForm | None = None) -> TransportationTable:
    """The table, with the slacks named as in this form. Raises WrongShape for a problem of another shape."""
    supplies, demands = _sides(problem)
    equations = (form or standard_form(problem)).equations
    slack = {equation.row: equation.slack for equation in equations}
    column = {name: at for at, row in enumerate(demands) for name in row.coefficients}
    routes = {
        (at, column[name]): Route(name, problem.objective.get(name, ZERO))
        for at, row in enumerate(supplies)
        for name in row.coefficients
    }

    def slacks(rows: Sequence[Row], relation: Relation) -> dict[int, str]:
        return {at: name for at, row in enumerate(rows) if row.relation == relation and (name := slack.get(row.name))}

    names = _site_names([*supplies, *demands])
    sources, destinations = ([Site(names[row.name], row.rhs) for row in rows] for rows in (supplies, demands))
    excess = sum((row.rhs for row in supplies), ZERO) - sum((row.rhs for row in demands), ZERO)
    dummy = unused("dummy", {*names, *names.values()})
    if unshipped := slacks(supplies, "<="):
        destinations.append(Site(dummy, max(excess, ZERO), added=True))
        routes |= {(at, len(demands)): Route(name, ZERO) for at, name in unshipped.items()}
    if unmet := slacks(demands, "<="):
        sources.append(Site(dummy, max(-excess, ZERO), added=True))
        routes |= {(len(supplies), at): Route(name, ZERO) for at, name in unmet.items()}
    in_order = {position: routes[position] for position in sorted(routes)}
    return TransportationTable(problem.sense, tuple(sources), tuple(destinations), in_order, slacks(demands, ">="))


def _site_names(rows: Sequence[Row]) -> dict[str, str]:
    """By row, `Leeds` for `supply[Leeds]` if such subscripts tell all the rows apart, and otherwise the row's name."""
    short = {row.name: found[0] for row in rows if len(found := subscripts(row.name)) == 1}
    return short if len(set(short.values())) == len(rows) else {row.name: row.name for row in rows}


def _sides(problem: Problem) -> tuple[list[Row], list[Row]]:
    """The rows of the supplies and those of the demands, each as a plain sum and in the author's order."""
    rows = [_as_sum(row) for row in problem.rows]
    _check_variables(problem)
    is_source: dict[int, bool] = {}
    for first, second in _connected_parts(rows):
        if _are_supplies([rows[at] for at in second], [rows[at] for at in first]):
            first, second = second, first
        is_source |= dict.fromkeys(first, True) | dict.fromkeys(second, False)
    first_demand, sources_lead = min(at for at in is_source if not is_source[at]), is_source[min(is_source)]
    first_supply = min(at for at in is_source if is_source[at])
    for at, row in enumerate(rows):
        if at not in is_source:  # It has no route, so only its relation and its place tell its side.
            is_source[at] = row.relation != ">=" and (at < first_demand if sources_lead else at > first_supply)
    supplies, demands = ([row for at, row in enumerate(rows) if is_source[at] == side] for side in (True, False))
    if unlimited := next((row for row in supplies if row.relation == ">="), None):
        raise WrongShape("${}$ would be a supply, but it sets no upper limit on what is shipped", unlimited.name)
    column = {name: row.name for row in demands for name in row.coefficients}
    for row in supplies:
        seen: dict[str, str] = {}
        for name in row.coefficients:
            if (other := seen.setdefault(column[name], name)) != name:
                raise WrongShape("${}$ and ${}$ stand in the same two rows, so they would share one cell", other, name)
    return supplies, demands


def _as_sum(row: Row) -> Row:
    """The row with every coefficient 1."""
    if row.far is not None:
        raise WrongShape("${}$ has two limits, and a supply or a demand has one", row.name)
    signs = set(row.coefficients.values())
    if signs == {-ONE}:
        row = Row(row.name, dict.fromkeys(row.coefficients, ONE), TURNED[row.relation], -row.rhs)
    elif signs - {ONE}:
        name = next(name for name, coefficient in row.coefficients.items() if coefficient != 1)
        raise WrongShape("${}$ is not a plain sum of shipments, since the coefficient of ${}$ is not 1", row.name, name)
    if row.rhs < 0:
        raise WrongShape("${}$ would be a negative supply or demand", row.name)
    return row


def _check_variables(problem: Problem) -> None:
    if not problem.variables:
        raise WrongShape("it has no variable")
    counts = Counter(name for row in problem.rows for name in row.coefficients)
    for variable in problem.variables:
        name, count = variable.name, counts[variable.name]
        if count != 2:
            rows = f"{count} row{'s' * (count != 1)}"
            raise WrongShape("${}$ stands in {}, and a shipment stands in one supply and one demand", name, rows)
        if variable.integer and variable.lower == 0 and variable.upper == 1:
            template = "${}$ is binary, but a shipment has no upper limit; an assignment needs only ${} >= 0$"
            raise WrongShape(template, name, name)
        if variable.lower != 0 or variable.upper is not None:
            raise WrongShape("the only limit on a shipment is ${} >= 0$, and ${}$ is declared otherwise", name, name)


def _connected_parts(rows: Sequence[Row]) -> Iterator[tuple[list[int], list[int]]]:
    """Each set of rows that variables join, as two sides such that every variable goes from one to the other."""
    ends: dict[str, list[int]] = {}
    for at, row in enumerate(rows):
        for name in row.coefficients:
            ends.setdefault(name, []).append(at)
    edges, side = [(first, second) for first, second in ends.values()], dict[int, bool]()
    for start in (at for at, row in enumerate(rows) if row.coefficients and at not in side):
        part = joined_to([start], edges)
        for at, before in part.items():
            side[at] = before is None or not side[before]
        yield [at for at in part if side[at]], [at for at in part if not side[at]]
    for name, (first, second) in ends.items():
        if side[first] == side[second]:
            template = "its rows do not split into supplies and demands: ${}$ joins ${}$ and ${}$"
            raise WrongShape(template, name, rows[first].name, rows[second].name)


def _are_supplies(these: Sequence[Row], others: Sequence[Row]) -> bool:
    """Whether these rows are the supplies, by the first sign that tells the two sides apart. With none they are not."""
    signs: list[Callable[[Sequence[Row]], bool]] = [
        lambda rows: all(row.relation != ">=" for row in rows),
        lambda rows: all(_SOURCE_NAME.match(row.name) for row in rows),
        lambda rows: not all(_DESTINATION_NAME.match(row.name) for row in rows),
        _share_a_first_index,
        lambda rows: any(row.relation == "<=" for row in rows),
    ]
    return next((sign(these) for sign in signs if sign(these) != sign(others)), False)


def _share_a_first_index(rows: Sequence[Row]) -> bool:
    """Whether each row's variables, and no others, begin alike, as x11, x12 and x13 do."""
    names = [name for row in rows for name in row.coefficients]
    starts = [(commonprefix(list(row.coefficients)), len(row.coefficients)) for row in rows]  # noqa: RUF071
    if len(rows) == 1 or len(names) == len(rows):
        return False  # That would hold whichever index they share.
    return all(sum(name.startswith(start) for name in names) == count for start, count in starts if count > 1)
