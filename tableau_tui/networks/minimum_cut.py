"""The cut that proves a flow to be the greatest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sympy import Rational

from tableau_tui.lp.problem import ZERO, Linear, Problem
from tableau_tui.networks.graphs import reached
from tableau_tui.networks.network import Arc, FlowNode, Network


@dataclass(frozen=True)
class MinimumCut:
    source_side: Sequence[FlowNode]
    forward: Sequence[Arc]
    """The arcs that leave the source's side. Each is full."""
    backward: Sequence[Arc]
    """The arcs that enter it. Each is at its lower limit."""
    capacity: Rational


def terminals(network: Network, problem: Problem) -> Iterator[tuple[set[FlowNode], set[FlowNode], Sequence[Arc]]]:
    """Each way to read the problem as a maximum flow: its sources, its sinks, and its arcs but for a return arc."""
    gains = {name: cost if problem.sense == "max" else -cost for name, cost in problem.objective.items()}
    if network.shared or any(node.supply or node.relation != "=" for node in network.nodes if node.row):
        return
    counted = [arc for arc in network.arcs if gains.get(arc.name) == 1]
    rowless = {node for node in network.nodes if not node.row}
    for sources in ({arc.tail for arc in counted}, rowless - {arc.head for arc in counted}):
        for side, way in ((sources, 1), (rowless - sources, -1)):
            net = {arc.name: way * ((arc.tail in side) - (arc.head in side)) for arc in network.arcs}
            if sources and sources < rowless and all(gains.get(name, 0) == each for name, each in net.items()):
                yield sources, rowless - sources, network.arcs
    if len(counted) == len(gains) == 1 and rowless <= {counted[0].tail, counted[0].head}:
        yield {counted[0].head}, {counted[0].tail}, [arc for arc in network.arcs if arc is not counted[0]]


def minimum_cut(network: Network, problem: Problem, flow: Linear) -> MinimumCut | None:
    """The nodes that more flow could still reach. None unless the problem is a maximum flow and this flow solves it."""
    for sources, sinks, arcs in terminals(network, problem):
        steps = [(arc.tail, arc.head) for arc in arcs if flow[arc.name] != arc.upper]
        steps += [(arc.head, arc.tail) for arc in arcs if flow[arc.name] != arc.lower]
        near = reached(sources, steps)
        if sinks.isdisjoint(near):
            forward = [arc for arc in arcs if arc.tail in near and arc.head not in near]
            backward = [arc for arc in arcs if arc.head in near and arc.tail not in near]
            capacity = sum((flow[arc.name] for arc in forward), ZERO) - sum(flow[arc.name] for arc in backward)
            side = sorted((node for node in network.nodes if node in near), key=lambda node: node not in sources)
            return MinimumCut(side, forward, backward, capacity)
    return None
