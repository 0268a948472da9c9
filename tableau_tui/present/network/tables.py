"""The tables of the network view: its arcs, its nodes, and the capacities that are shared."""

from collections.abc import Sequence
from dataclasses import replace

from tableau_tui.document.blocks import Cell, Math, Name, Role, Spans, Table
from tableau_tui.document.prose import say
from tableau_tui.lp.problem import ZERO
from tableau_tui.networks.network import Arc, FlowNode
from tableau_tui.present.network.basis import NetworkBasis, Part
from tableau_tui.present.network.choice import FlowChange
from tableau_tui.present.views.cells import headed_table, number_cell, separated
from tableau_tui.present.wording import Wording

_SIGNS = {"=": "", "<=": "≤", ">=": "≥"}


def limits_text(words: Wording, arc: Arc) -> str:
    """Its capacity, or both its limits if the lower one is not 0."""
    upper = "" if arc.upper is None else words.cell(arc.upper)
    return upper if arc.lower == 0 else f"{'-∞' if arc.lower is None else words.cell(arc.lower)}..{upper or '∞'}"


def supply_text(words: Wording, node: FlowNode) -> str:
    """What leaves less what enters, as the node's row asks."""
    if not node.row:
        return ""
    if node.row.far is not None:
        return "..".join(map(words.cell, sorted([node.supply, node.row.far / node.factor])))
    return _SIGNS[node.relation] + "+" * bool(node.supply > 0) + words.cell(node.supply)


def arc_table(words: Wording, basis: NetworkBasis, change: FlowChange) -> Table:
    tree = set(basis.tree)

    def row(arc: Arc) -> list[Cell]:
        flow, rate = basis.flow[arc.name], change.rates.get(arc)
        outside = (arc.lower is not None and flow < arc.lower) or (arc.upper is not None and flow > arc.upper)
        return [
            Cell((Name(arc.name),), Role.HEADER),
            Cell((Name(arc.tail.name), Math("→"), Name(arc.head.name)), Role.HEADER),
            number_cell(words, flow, Role.BAD if outside else Role.PLAIN),
            Cell((Math(limits_text(words, arc)),), given=True),
            replace(number_cell(words, basis.cost(arc)), given=words.state.phase.number != 1),
            number_cell(words, basis.drop(arc)),
            Cell(("basic",), Role.BASIC) if arc in tree else _reduced_costs(words, basis, arc, change),
            _values(words, [name for name in basis.basic(arc) if name != arc.name], change),
            Cell((Math("+" * bool(rate > 0) + words.cell(rate)),), Role.NOTE) if rate else Cell(),
        ]

    heads = ["arc", "ends", "flow", "limit", "cost", "drop", "reduced cost", "basic", "change"]
    return _table(heads, list(map(row, basis.network.arcs)), "llrrrrllr")


def node_table(words: Wording, basis: NetworkBasis, change: FlowChange) -> Table:
    rows = [
        [
            Cell((Name(node.name),), Role.HEADER),
            Cell((Name(node.row.name if node.row else ""),) * bool(node.row), Role.HEADER),
            Cell((Math(supply_text(words, node)),), given=True),
            number_cell(words, basis.potential(node)),
            _reduced_costs(words, basis, node, change),
            _values(words, basis.basic(node), change),
        ]
        for node in basis.network.nodes
    ]
    return _table(["node", "row", "out less in", say("potential $p$"), "reduced cost", "basic"], rows, "llrrll")


def shared_table(words: Wording, basis: NetworkBasis, change: FlowChange) -> Table:
    rows = []
    for row in basis.network.shared:
        way = 1 if row.relation == "<=" else -1
        used = sum((factor * basis.flow[name] for name, factor in row.coefficients.items()), ZERO)
        rows.append(
            [
                Cell((Name(row.name),), Role.HEADER),
                Cell(separated((Name(name),) for name in row.coefficients), Role.HEADER),
                number_cell(words, way * used),
                replace(number_cell(words, way * row.rhs), given=True),
                number_cell(words, way * basis.price(row)),
                _reduced_costs(words, basis, row.name, change),
                _values(words, basis.basic(row.name), change),
            ]
        )
    return _table(["shared", "by", "used", "limit", "price", "reduced cost", "basic"], rows, "llrrrll")


def _reduced_costs(words: Wording, basis: NetworkBasis, part: Part, change: FlowChange) -> Cell:
    """The nonbasic variables that hold a part at its limit, each with its reduced cost as the tableau has it."""
    names = basis.nonbasic(part)
    items = [
        (*["▼"] * (name == change.entering), Name(name), Math(f": {words.cell(words.shown_cost(name))}"))
        for name in names
    ]
    return Cell(separated(items), Role.NOTE if change.entering in names else Role.PLAIN)


def _values(words: Wording, names: Sequence[str], change: FlowChange) -> Cell:
    items: list[Spans] = [
        (*["▶"] * (name == change.leaving), Name(name), Math(f" = {words.cell(words.tableau.value(name))}"))
        for name in names
    ]
    return Cell(separated(items), Role.BAD if any(words.tableau.value(name) < 0 for name in names) else Role.PLAIN)


def _table(heads: Sequence[str], rows: Sequence[Sequence[Cell]], align: str) -> Table:
    """The table without its empty columns. The first names the rows, and a change is no part of it."""
    kept = [at for at in range(len(heads)) if any(row[at].text for row in rows)]
    columns = (table := headed_table(heads, rows, align)).columns
    return replace(
        table, columns=[replace(columns[at], pin=None if at else "start", aside=heads[at] == "change") for at in kept]
    )
