"""Where the nodes, arcs and labels of a graph go on paper. Lengths are in points."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import dist

from tableau_tui.document.picture import Graph, Point, between
from tableau_tui.render.graph_layers import layers_of

NODE_HEIGHT = 13
"""From the middle of a node to its top."""
_ROW, _BOW, _LABEL_HEIGHT, _SAMPLES = 52, 34, 11, 40


@dataclass(frozen=True)
class PaperGraph:
    centres: Sequence[Point]
    half_widths: Sequence[float]
    lines: Sequence[Sequence[Point]]
    """Each arc's points, from the side of its tail to the side of its head."""
    labels: Sequence[Point]


def on_paper(graph: Graph, measure: Callable[[str], float]) -> PaperGraph:
    """The drawing is spread out until no label covers another, or a node."""
    sizes = [measure(arc.wordings[0]) + measure("[+]") for arc in graph.arcs]
    half = [max(measure(f"{node.name} {node.amount}"), measure(node.note), 18) / 2 + 4 for node in graph.nodes]
    layered = layers_of(graph)
    for spread in (1, 1.25, 1.6, 2, 3):
        across = (2 * max(half) + max(sizes) + 16) * spread * (2 if len(layered.layers) == 2 else 1)
        at = {
            stop: (column * across, _ROW * spread * ((len(layer) - 1) / 2 - row))
            for column, layer in enumerate(layered.layers)
            for row, stop in enumerate(layer)
        }
        centres = [at[node] for node in range(len(graph.nodes))]
        lines = []
        for number, (arc, route) in enumerate(zip(graph.arcs, layered.routes, strict=True)):
            twins = [other for other, each in enumerate(layered.routes) if each == route]
            bow = _BOW * spread * (twins.index(number) - (len(twins) - 1) / 2)
            points = _curve([at[stop] for stop in route], bow)[:: 1 if route[0] == arc.tail else -1]
            lines.append(
                [p for p in points if not any(_inside(p, centres[end], half[end]) for end in (arc.tail, arc.head))]
            )
        labels, clear = _labels(lines, sizes, [(c, 2 * w, 2 * NODE_HEIGHT) for c, w in zip(centres, half, strict=True)])
        if clear:
            break
    return PaperGraph(centres, half, lines, labels)


def _inside(point: Point, centre: Point, half_width: float) -> bool:
    return ((point[0] - centre[0]) / (half_width + 1)) ** 4 + ((point[1] - centre[1]) / (NODE_HEIGHT + 1)) ** 4 < 1


def _curve(stops: Sequence[Point], bow: float) -> list[Point]:
    """Points about a point apart, on a line through the stops with its corners rounded. A bow bends a straight one."""
    points = list(stops)
    if bow:
        (x, y), (far_x, far_y) = points
        points.insert(1, ((x + far_x) / 2, (y + far_y) / 2 + bow))
    for _ in range(3 * (len(points) > 2)):
        points = [points[0], *(between(a, b, part) for a, b in pairwise(points) for part in (0.25, 0.75)), points[-1]]
    return [
        between(a, b, step / count)
        for a, b in pairwise(points)
        for count in [int(dist(a, b)) + 1]
        for step in range(count)
    ]


def corners(line: Sequence[Point]) -> Iterator[Point]:
    """The few points of a line that are enough to draw it."""
    last = 0
    yield line[0]
    for at in range(2, len(line)):
        middle = (last + at) // 2
        if dist(line[last], line[middle]) + dist(line[middle], line[at]) - dist(line[last], line[at]) > 0.01:
            yield line[last := at - 1]
    yield line[-1]


def _labels(
    lines: Sequence[Sequence[Point]], sizes: Sequence[float], taken: list[tuple[Point, float, float]]
) -> tuple[list[Point], bool]:
    """Each label on its own arc, where it hides least of the others, and whether all are clear of each other."""
    labels, clear = [], True
    for line, size in zip(lines, sizes, strict=True):
        others = [point for other in lines if other is not line for point in other[::4]]
        options = []
        for step in range(4, _SAMPLES - 4):
            x, y = spot = line[len(line) * step // _SAMPLES]
            covers = sum(abs(x - a) < (size + w) / 2 and abs(y - b) < (_LABEL_HEIGHT + h) / 2 for (a, b), w, h in taken)
            hides = sum(abs(x - a) < size / 2 and abs(y - b) < _LABEL_HEIGHT / 2 + 2 for a, b in others)
            options.append((covers, hides + abs(step - _SAMPLES / 2) / 8, spot))
        covers, _, spot = min(options)
        clear = clear and not covers
        labels.append(spot)
        taken.append((spot, size, _LABEL_HEIGHT))
    return labels, clear
