"""The network as a Picture: nodes with their supplies and potentials, and arcs with their flows."""

from tableau_tui.document.picture import Graph, GraphArc, GraphNode, LegendEntry, Pen, Picture
from tableau_tui.document.prose import say
from tableau_tui.document.roles import Role
from tableau_tui.networks.minimum_cut import MinimumCut, terminals
from tableau_tui.networks.network import Arc, FlowNode
from tableau_tui.present.network.basis import NetworkBasis
from tableau_tui.present.network.choice import FlowChange
from tableau_tui.present.network.tables import limits_text, supply_text
from tableau_tui.present.wording import Wording


def network_picture(words: Wording, basis: NetworkBasis, change: FlowChange, cut: MinimumCut | None) -> Picture:
    network, problem = basis.network, words.state.problem
    place = {node: at for at, node in enumerate(network.nodes)}
    flow_from = next((sources for sources, _, _ in terminals(network, problem)), None)
    sources = flow_from or {node for node in network.nodes if node.supply > 0}
    has_costs = not flow_from and any(map(basis.cost, network.arcs))
    entering = basis.owner.get(change.entering or "")
    blocking = basis.owner.get(change.blocking[0]) if change.blocking else None

    def node(each: FlowNode) -> GraphNode:
        supply = supply_text(words, each)
        role = Role.GOOD if cut and each in cut.source_side else Role.PLAIN
        potential = f"p={words.cell(basis.potential(each))}".replace(" ", "")
        return GraphNode(each.name, supply * (supply != "0"), potential, role, each in sources)

    def arc(each: Arc) -> GraphArc:
        limits, rate = limits_text(words, each), change.rates.get(each)
        flow = words.cell(basis.flow[each.name])
        if limits:  # A fraction and its capacity would run together.
            flow += f" of {limits}" if set("/ .") & set(flow + limits) else f"/{limits}"
        elif "/" in flow:
            flow += " of ∞"
        cost = f" @{words.cell(basis.cost(each))}" * has_costs
        pen = Pen.ENTERING if each is entering else Pen.PATH if each in basis.tree else Pen.CONSTRAINT
        role, before, after = Role.BASIC if each in basis.tree else Role.PLAIN, "", ""
        if rate:
            role, before = Role.NOTE, "+" if rate > 0 else "-"
        if each is blocking:
            role, before, after = Role.BAD, f"[{before}", "]"
        if cut and each in cut.forward and not change.entering:
            role, before = Role.GOOD, "cut "
        wordings = f"{each.name} {flow}{cost}", f"{flow}{cost}", flow
        return GraphArc(place[each.tail], place[each.head], wordings, pen, role, (before, after))

    has_limits = any(limits_text(words, each) for each in network.arcs)
    legend = [
        LegendEntry(None, "flow" + "/limit" * has_limits + " @cost" * has_costs, Role.QUIET),
        LegendEntry(Pen.PATH, "tree" if basis.spans else "basic", Role.BASIC),
        *[LegendEntry(Pen.ENTERING, "enters", Role.NOTE)] * isinstance(entering, Arc),
        *[LegendEntry(None, say("$+$ rises, $-$ falls"), Role.NOTE)] * bool(change.rates),
        *[LegendEntry(None, "[ ] blocks", Role.BAD)] * isinstance(blocking, Arc),
        LegendEntry(None, say("$p$ potential"), Role.QUIET),
    ]
    return Picture(
        "", legend=tuple(legend), graph=Graph(tuple(map(node, network.nodes)), tuple(map(arc, network.arcs)))
    )
