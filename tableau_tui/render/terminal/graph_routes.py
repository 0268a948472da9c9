"""The rows of a graph's boxes, and the way that each arc takes between two layers, in level and upright runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count, pairwise
from statistics import median_low

from tableau_tui.render.graph_layers import GraphLayers

_LOW = 12
"""The rows that a drawing may have on a small screen."""


@dataclass(frozen=True)
class Crossing:
    """An arc's way across the gap after a layer."""

    arc: int
    row: int
    turns: Sequence[tuple[int, int]]
    """Each upright run: its track, counted from the left, and the row that it leads to."""


@dataclass(frozen=True)
class Routes:
    rows: Mapping[int, range]
    """Of each stop."""
    gaps: Sequence[Sequence[Crossing]]


@lru_cache(maxsize=8)
def routes_of(graph: GraphLayers, nodes: int) -> Routes:
    """The most open drawing that is low enough."""
    for pitch, space in ((2, 1), (1, 1), (1, 0)):
        routes = _routes(graph, nodes, pitch, space)
        if max(rows.stop for rows in routes.rows.values()) <= (_LOW - 3 if pitch > 1 else _LOW):
            break
    return routes


def _routes(graph: GraphLayers, nodes: int, pitch: int, space: int) -> Routes:
    place = {stop: at for layer in graph.layers for at, stop in enumerate(layer)}
    links = [(arc, left, right) for arc, route in enumerate(graph.routes) for left, right in pairwise(route)]
    leaving, coming = (
        {
            stop: sorted((each for each in links if each[own] == stop), key=lambda each: place[each[3 - own]])
            for stop in place
        }
        for own in (1, 2)
    )
    size = {
        stop: max(pitch * (max(len(leaving[stop]), len(coming[stop])) - 1) + 1, pitch + 1) if stop < nodes else 1
        for stop in place
    }
    starts, ends = (
        {
            link: (size[stop] - 1 - pitch * (len(side[stop]) - 1)) // 2 + pitch * at
            for stop in place
            for at, link in enumerate(side[stop])
        }
        for side in (leaving, coming)
    )
    height = max(sum(size[stop] + space for stop in layer) - space for layer in graph.layers)
    top: dict[int, int] = {}

    def stack(layer: Sequence[int], wanted: Mapping[int, int]) -> None:
        """Each stop as near its wanted row as leaves room for the others."""
        free, needed = 0, sum(size[stop] + space for stop in layer) - space
        for stop in layer:
            top[stop] = min(max(wanted.get(stop, top.get(stop, (height - needed + free) // 2)), free), height - needed)
            free, needed = top[stop] + size[stop] + space, needed - size[stop] - space

    for layer in graph.layers:
        stack(layer, {})
    for _ in range(2):
        for layer in reversed(graph.layers):
            pulls = {stop: [top[each[2]] + ends[each] - starts[each] for each in leaving[stop]] for stop in layer}
            stack(layer, {stop: median_low(rows) for stop, rows in pulls.items() if rows})
        for layer in graph.layers:
            pulls = {stop: [top[each[1]] + starts[each] - ends[each] for each in coming[stop]] for stop in layer}
            stack(layer, {stop: median_low(rows) for stop, rows in pulls.items() if rows})
    for _ in range(2):
        # An arc leaves or meets a box in the row of its other end, if the box's other arcs allow that.
        for side, own, other, far in ((coming, ends, starts, 1), (leaving, starts, ends, 2)):
            for stop, its in side.items():
                free = 0
                for at, link in enumerate(its):
                    level = top[(link[1], link[2])[far - 1]] + other[link] - top[stop]
                    own[link] = min(max(level, free), size[stop] - len(its) + at)
                    free = own[link] + 1
    gaps = [
        _across(
            {
                each[0]: (top[each[1]] + starts[each], top[each[2]] + ends[each])
                for stop in layer
                for each in leaving[stop]
            }
        )
        for layer in graph.layers[:-1]
    ]
    return Routes({stop: range(top[stop], top[stop] + size[stop]) for stop in place}, gaps)


def _across(rows: Mapping[int, tuple[int, int]]) -> list[Crossing]:
    """The way of each arc from its row on the left to its row on the right, so that no two share a run.

    An arc may turn into a row only once the arc that starts in it has left. Where all wait, one steps aside.
    """
    now, turns = {arc: start for arc, (start, _) in rows.items()}, {arc: list[tuple[int, int]]() for arc in rows}
    runs: list[tuple[int, int, int]] = []
    while waiting := [arc for arc in rows if now[arc] != rows[arc][1]]:
        waiting.sort(key=lambda arc: -now[arc] if rows[arc][1] > now[arc] else now[arc])
        arc = next((arc for arc in waiting if rows[arc][1] not in now.values()), waiting[0])
        goal = rows[arc][1]
        if goal in now.values():
            used = {*now.values(), *(end for _, end in rows.values())}
            goal = next(row for far in count(1) for row in (goal - far, goal + far) if row >= 0 and row not in used)
        low, high = sorted((now[arc], goal))
        track = 1 + max((track for track, first, last in runs if first <= high and low <= last), default=-1)
        runs.append((track, low, high))
        turns[arc].append((track, goal))
        now[arc] = goal
    return [Crossing(arc, start, turns[arc]) for arc, (start, _) in rows.items()]
