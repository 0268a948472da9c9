"""The nodes of a graph in layers from its sources to its sinks, in an order that lets few arcs cross."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise
from statistics import mean

from tableau_tui.document.picture import Graph

_Pairs = tuple[tuple[int, int], ...]
_SWEEPS = 6


@dataclass(frozen=True, eq=False)
class GraphLayers:
    """A stop is a node, by its number, or under a higher number the place where an arc passes through a layer."""

    layers: Sequence[Sequence[int]]
    """The stops of each layer, from the top."""
    routes: Sequence[Sequence[int]]
    """The stops of each arc from left to right, whichever way it points."""


def layers_of(graph: Graph) -> GraphLayers:
    sources = tuple(at for at, node in enumerate(graph.nodes) if node.is_source)
    return _layers(len(graph.nodes), tuple((arc.tail, arc.head) for arc in graph.arcs), sources)


@lru_cache(maxsize=8)
def _layers(count: int, arcs: _Pairs, sources: tuple[int, ...]) -> GraphLayers:
    forward = _without_circles(count, arcs, sources)
    depth = [0] * count
    for _ in range(count):
        for left, right in forward:
            depth[right] = max(depth[right], depth[left] + 1)
    for node in set(range(count)) - {right for _, right in forward}:
        depth[node] = min((depth[right] - 1 for left, right in forward if left == node), default=0)
    part = list(range(count))
    for left, right in forward:
        low, high = sorted((part[left], part[right]))
        part = [low if each == high else each for each in part]
    routes = []
    for left, right in forward:
        between = range(depth[left] + 1, depth[right])
        routes.append([left, *range(len(depth), len(depth) + len(between)), right])
        depth += between
        part += [part[left]] * len(between)
    stops = sorted(range(len(depth)), key=part.__getitem__)
    layers = [[stop for stop in stops if depth[stop] == at] for at in range(max(depth) + 1)]
    return GraphLayers(_untangled(layers, [link for route in routes for link in pairwise(route)], part), routes)


def _without_circles(count: int, arcs: _Pairs, sources: tuple[int, ...]) -> list[tuple[int, int]]:
    """The arcs, with those reversed that would close a circle. Those that lead back towards a source are tried last."""
    heads = {head for _, head in arcs}
    distance = [0 if node in sources or node not in heads else count for node in range(count)]
    for start in range(count):
        distance[start] %= count  # A part that no source reaches starts at its first node.
        for _ in range(count):
            for tail, head in arcs:
                distance[head] = min(distance[head], distance[tail] + 1)
    reaches, forward = [{node} for node in range(count)], list(arcs)
    for at in sorted(range(len(arcs)), key=lambda at: distance[arcs[at][0]] - distance[arcs[at][1]]):
        tail, head = arcs[at]
        left, right = forward[at] = (head, tail) if tail in reaches[head] else (tail, head)
        reaches = [each | reaches[right] if left in each else each for each in reaches]
    return forward


def _untangled(layers: list[list[int]], links: Sequence[tuple[int, int]], part: Sequence[int]) -> list[list[int]]:
    """Sort each layer by where its neighbours are, to and fro, and keep the order with the fewest crossings."""
    depth = {stop: at for at, layer in enumerate(layers) for stop in layer}

    def crossings(order: list[list[int]]) -> int:
        place = {stop: at for layer in order for at, stop in enumerate(layer)}
        pairs = ((a, b, c, d) for (a, b), (c, d) in combinations(links, 2) if depth[a] == depth[c])
        return sum((place[a] - place[c]) * (place[b] - place[d]) < 0 for a, b, c, d in pairs)

    tried = [layers]
    for sweep in range(_SWEEPS):
        order, way = [list(layer) for layer in tried[-1]], -1 if sweep % 2 else 1
        for before, layer in pairwise(order[::way]):
            keys = {}
            for at, stop in enumerate(layer):
                near = [before.index(link[::way][0]) for link in links if link[::way][1] == stop]
                keys[stop] = part[stop], mean(near or [at])
            layer.sort(key=keys.__getitem__)
        tried.append(order)
    return min(tried, key=crossings)
