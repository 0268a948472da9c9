"""A problem as a network: each variable is the flow on an arc, and each row balances a node or limits arcs.

>>> from tableau_tui import load_problem
>>> [(arc.tail.name, arc.head.name, arc.upper) for arc in network_of(load_problem("max-flow")).arcs[:2]]
[('s', 'u', 3), ('s', 'v', 4)]
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from sympy import Rational

from tableau_tui.lp.problem import ONE, TURNED, ZERO, Problem, Relation, Row, Variable, unused
from tableau_tui.networks.node_names import NodeNames, ends_in, names_for
from tableau_tui.networks.node_rows import NodeRows, WrongShape

_SOURCE = re.compile(r"s$|source|supply|origin|plant|factory", re.IGNORECASE)
_SINK = re.compile(r"t$|sink|demand|dest|market|customer", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class FlowNode:
    name: str
    row: Row | None = None
    """None for a node that the problem does not balance, such as the source of a maximum flow."""
    factor: Rational = ONE
    """Its row is this multiple of what leaves less what enters."""
    commodity: int = 0

    @property
    def supply(self) -> Rational:
        return self.row.rhs / self.factor if self.row else ZERO

    @property
    def relation(self) -> Relation:
        """How what leaves less what enters compares with the supply."""
        assert self.row
        return self.row.relation if self.factor > 0 else TURNED[self.row.relation]


@dataclass(frozen=True, eq=False)
class Arc:
    name: str
    tail: FlowNode
    head: FlowNode
    lower: Rational | None
    upper: Rational | None
    """Its tightest limits, whether they are written as rows or as bounds."""


@dataclass(frozen=True, eq=False)
class Network:
    nodes: Sequence[FlowNode]
    arcs: Sequence[Arc]
    shared: Sequence[Row]
    """The capacities that several commodities share."""


def network_of(problem: Problem) -> Network:
    """Raises WrongShape, which names the row or the variable that does not fit."""
    several = [row for row in problem.rows if len(row.coefficients) > 1]
    sure = NodeRows(row for row in several if not _is_capacity(row))
    # Such a row may be a supply as well as a shared capacity. It is a supply if it can be, unless the names say not.
    capacities = [row for row in several if _is_capacity(row)] if len(sure.groups()) > 1 else []
    apart = [row for row in capacities if sure.are_apart(row.coefficients)]
    named = [row for row in apart if _names_one_arc(row, sure)]
    for shared in (named, []) if named else ([],):
        with suppress(WrongShape):
            return _network(problem, _node_rows(problem, shared), shared)
    return _network(problem, _node_rows(problem, apart), apart)


def _node_rows(problem: Problem, shared: Sequence[Row]) -> NodeRows:
    """The rows that are nodes. The rest are shared capacities, or limit one arc each."""
    left_out = {row.name for row in shared}
    rows = NodeRows(row for row in problem.rows if len(row.coefficients) > 1 and row.name not in left_out)
    for row in problem.rows:
        if len(row.coefficients) == 1 and row.relation == "=" and next(iter(row.coefficients)) in rows.rows_of:
            with suppress(WrongShape):  # An arc that has both its ends is fixed by the row.
                rows.add(row)
    joins = any(len(ends) > 1 for ends in rows.rows_of.values())
    if not joins and not any(row.relation == "=" and not _has_one_sign(row) for row in rows.rows.values()):
        raise WrongShape("no variable joins two rows as an arc joins two nodes, and no row says that inflow is outflow")
    return rows


def _has_one_sign(row: Row) -> bool:
    return len({each.p > 0 for each in row.coefficients.values()}) == 1


def _is_capacity(row: Row) -> bool:
    positive = next(iter(row.coefficients.values())).p > 0
    return _has_one_sign(row) and row.relation == ("<=" if positive else ">=")


def _names_one_arc(row: Row, rows: NodeRows) -> bool:
    """Whether the row's variables are named for the same two ends, as `r13` and `b13` are."""
    common = set.intersection(*(set(ends_in(name)) for name in row.coefficients))
    return any(tail != head for tail, head in common) and any(name in rows.rows_of for name in row.coefficients)


def _directed(problem: Problem, rows: NodeRows, group: Sequence[str]) -> NodeNames | None:
    """Turn a group so that its arcs point the way that was meant, and give the names that its variables hold.

    The rows alone cannot tell: with every arc reversed and every supply a demand, they are the same rows.
    """

    def likelihood(names: NodeNames | None) -> tuple[int, ...]:
        nodes = [FlowNode(row.name, row, rows.factor(row.name)) for row in problem.rows if row.name in members]
        signs = [(node, 1 if node.supply > 0 else -1) for node in nodes if node.supply]
        arcs = rows.arcs(group)
        onward = sum(1 if place[tail] < place[head] else -1 for tail, head in arcs.values() if tail and head)
        open_ended = [arcs[name] for name in problem.names if None in arcs.get(name, ())]
        return (
            len(names.of_arcs) if names else 0,
            sum(sign * (bool(_SOURCE.match(node.name)) - bool(_SINK.match(node.name))) for node, sign in signs),
            sum(node.relation == "<=" for node in nodes),
            signs[0][1] if signs else bool(open_ended and open_ended[0][1]),
            onward,
        )

    members, options = set(group), []
    place = {row.name: at for at, row in enumerate(problem.rows)}
    for _ in range(2):
        names = names_for(rows.arcs(group))
        options.append((likelihood(names), names))
        rows.turn(group)
    turned = options[1][0] > options[0][0]
    if turned:
        rows.turn(group)
    return options[turned][1]


def _network(problem: Problem, rows: NodeRows, shared: Sequence[Row]) -> Network:
    groups = rows.groups()
    found = [_directed(problem, rows, group) for group in groups]
    closed = not any(row.rhs for row in rows.rows.values())
    nodes: dict[str, FlowNode] = {}
    ends: dict[str, tuple[FlowNode, FlowNode]] = {}
    rowless: dict[tuple[int, str], FlowNode] = {}
    labels = [label for names in found if names for label in names.of_rows.values()]
    from_names = all(found) and len(set(labels)) == len(labels) and not shared
    taken = set(labels if from_names else rows.rows)

    def end(row: str | None, commodity: int, label: str | None, usual: str) -> FlowNode:
        if row:
            return nodes[row]
        label = label or (usual if closed else "rest")
        return rowless.setdefault((commodity, label), FlowNode(unused(label, taken), commodity=commodity))

    for at, (group, names) in enumerate(zip(groups, found, strict=True)):
        commodity = at if shared else 0
        for row in group:
            label = names.of_rows[row] if names and from_names else row
            nodes[row] = FlowNode(label, rows.rows[row], rows.factor(row), commodity)
        for name, (tail, head) in rows.arcs(group).items():
            start, finish = (names and names.of_arcs.get(name)) or (None, None)
            ends[name] = end(tail, commodity, start, "source"), end(head, commodity, finish, "sink")
    for name in (name for name in problem.names if name not in ends):
        ends[name] = _direct_arc(name, ends, rowless.values())
    limits = _limits(problem, (row for row in problem.rows if row.name not in nodes))
    arcs = [Arc(name, *ends[name], limits[name].lower, limits[name].upper) for name in problem.names]
    in_order = [nodes[row.name] for row in problem.rows if row.name in nodes]
    return Network([*in_order, *rowless.values()], arcs, shared)


def _direct_arc(
    name: str, ends: Mapping[str, tuple[FlowNode, FlowNode]], rowless: Iterable[FlowNode]
) -> tuple[FlowNode, FlowNode]:
    """The ends of an arc that is in no node's row, since it goes straight from a source to a sink."""
    nodes = list(rowless)
    wanted = [*ends_in(name), ("source", "sink")]
    pairs = [(a, b) for a in nodes for b in nodes if a is not b and a.commodity == b.commodity]
    if not (pairs := [(a, b) for a, b in pairs if (a.name, b.name) in wanted]):
        raise WrongShape("${}$ is in no row that balances a node, so it is no arc", name)

    def likeness(pair: tuple[FlowNode, FlowNode]) -> int:
        """Of several commodities, it belongs to the one whose names are most like its own."""
        others = (other for other, (tail, _) in ends.items() if tail.commodity == pair[0].commodity)
        return max(sum(a == b for a, b in zip(name, other, strict=False)) for other in others)

    return max(pairs, key=likeness)


def _limits(problem: Problem, rows: Iterable[Row]) -> dict[str, Variable]:
    limits = {variable.name: variable for variable in problem.variables}
    for row in (row for row in rows if len(row.coefficients) == 1):
        [(name, factor)] = row.coefficients.items()
        lower, upper = [None if end is None else end / factor for end in (row.lower, row.upper)][
            :: 1 if factor > 0 else -1
        ]
        lowers = [each for each in (lower, limits[name].lower) if each is not None]
        uppers = [each for each in (upper, limits[name].upper) if each is not None]
        limits[name] = replace(limits[name], lower=max(lowers, default=None), upper=min(uppers, default=None))
    return limits
