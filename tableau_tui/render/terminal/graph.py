"""A graph in character cells: a box for each node, and each arc's label on a run of its own, so that none collide."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import itemgetter

from rich.cells import cell_len

from tableau_tui.document.picture import Graph, GraphArc, GraphNode, Pen
from tableau_tui.document.roles import Role
from tableau_tui.render.graph_layers import GraphLayers, layers_of
from tableau_tui.render.terminal.graph_routes import Crossing, Routes, routes_of
from tableau_tui.render.terminal.text_line import TextLine

# Level, upright, the two corners of a step down, and the two of a step up.
_LINES = {Pen.PATH: ("━┃┓┗┛┏", "######"), Pen.ENTERING: ("═║╗╚╝╔", "=:++++")}
_THIN = "─│┐└┘┌", "-|++++"
_BOX = "╭─╮│ │╰─╯", ".-.| |'-'"
_ROOM_FOR_MARKS, _MOST_SPARE = 3, 12


@dataclass(frozen=True)
class _Detail:
    wording: int
    with_notes: bool


_DETAILS = _Detail(0, True), _Detail(1, True), _Detail(2, True), _Detail(2, False)


class _Cells:
    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], tuple[str, Role]] = {}

    def write(self, column: int, row: int, text: str, role: Role) -> None:
        for char in text:
            if size := cell_len(char):
                self._cells |= {(column + at, row): (char * (not at), role) for at in range(size)}
                column += size

    def lines(self) -> list[TextLine]:
        lines: list[TextLine] = []
        for row in range(1 + max(row for _, row in self._cells)):
            width = 1 + max((column for column, each in self._cells if each == row), default=-1)
            cells = (self._cells.get((column, row), (" ", Role.PLAIN)) for column in range(width))
            lines.append([("".join(char for char, _ in run), role) for role, run in groupby(cells, itemgetter(1))])
        return lines


@dataclass(frozen=True)
class _Measures:
    """The texts of a drawing at one level of detail, and the widths of its parts from left to right."""

    texts: list[list[str]]
    labels: list[str]
    boxes: list[int]
    rooms: list[int]
    tracks: list[int]

    @property
    def width(self) -> int:
        return sum(self.boxes) + sum(self.rooms) + sum(self.tracks) + len(self.tracks)


def _measured(
    graph: Graph, layered: GraphLayers, routes: Routes, detail: _Detail, plain: Callable[[str], str]
) -> _Measures:
    texts = [[plain(text) for text in _node_texts(node, detail)] for node in graph.nodes]
    boxes = [
        2 + max((cell_len(t) for stop in layer if stop < len(texts) for t in texts[stop]), default=0)
        for layer in layered.layers
    ]
    labels = [plain(arc.wordings[detail.wording]) for arc in graph.arcs]
    sizes = [
        cell_len(label) + max(_ROOM_FOR_MARKS, len("".join(arc.marks)))
        for label, arc in zip(labels, graph.arcs, strict=True)
    ]
    rooms = [
        2 + max((size for size, route in zip(sizes, layered.routes, strict=True) if route[0] in layer), default=0)
        for layer in layered.layers[:-1]
    ]
    tracks = [1 + max((track for each in gap for track, _ in each.turns), default=-1) for gap in routes.gaps]
    return _Measures(texts, labels, boxes, rooms, tracks)


def least_width(graph: Graph) -> int:
    """The width of the drawing with the shortest labels."""
    layered = layers_of(graph)
    return _measured(graph, layered, routes_of(layered, len(graph.nodes)), _DETAILS[-1], str).width


def graph_lines(graph: Graph, width: int, plain: Callable[[str], str], ascii_only: bool) -> list[TextLine] | None:
    """The drawing with the fullest labels that fit the width, or None if none do. `plain` makes text printable."""
    layered = layers_of(graph)
    routes, count = routes_of(layered, len(graph.nodes)), len(graph.nodes)
    choices = (_measured(graph, layered, routes, detail, plain) for detail in _DETAILS)
    if not (fit := next((each for each in choices if each.width <= width), None)):
        return None
    texts, labels, boxes, rooms, tracks = fit.texts, fit.labels, fit.boxes, fit.rooms, fit.tracks
    spare = width - fit.width
    step = 2 if spare >= sum(tracks) else 1
    spare = min((spare - (step - 1) * sum(tracks)) // len(tracks), _MOST_SPARE)
    cells, left = _Cells(), 0
    for at, layer in enumerate(layered.layers):
        for stop in (stop for stop in layer if stop < count):
            _box(cells, left, boxes[at], routes.rows[stop], texts[stop], graph.nodes[stop].role, _BOX[ascii_only])
        if at == len(tracks):
            break
        start, room = left + boxes[at], rooms[at] + spare
        columns = [start + room + step * track for track in range(tracks[at])]
        end = start + room + step * tracks[at] + 1
        for each in routes.gaps[at]:
            arc, route = graph.arcs[each.arc], layered.routes[each.arc]
            first, last = route[0] in layer, route[-1] in layered.layers[at + 1]
            row = _level_runs(
                cells, each, arc, [start if first else left, *(columns[t] for t, _ in each.turns), end], ascii_only
            )
            if first:
                label = labels[each.arc].join(arc.marks)
                label = f" {label} " if cell_len(label) + 4 <= room else label
                cells.write(start + (room - cell_len(label) + 1) // 2, each.row, label, arc.role)
            if first and route[0] == arc.head:
                cells.write(start, each.row, "◀<"[ascii_only], arc.role)
            if last and route[-1] == arc.head:
                cells.write(end - 1, row, "▶>"[ascii_only], arc.role)
        for each in routes.gaps[at]:
            _upright_runs(cells, each, graph.arcs[each.arc], columns, ascii_only)
        left = end
    return cells.lines()


def _node_texts(node: GraphNode, detail: _Detail) -> tuple[str, str]:
    return (f"{node.name} {node.amount}".strip(), node.note) if detail.with_notes else (node.name, "")


def _box(cells: _Cells, left: int, width: int, rows: range, texts: Sequence[str], role: Role, chars: str) -> None:
    """A box with the name in its top side, and the note in its bottom side."""
    for row in rows:
        at = 0 if row == rows[0] else 6 if row == rows[-1] else 3
        cells.write(left, row, chars[at] + chars[at + 1] * (width - 2) + chars[at + 2], role)
    for row, text, own in zip((rows[0], rows[-1]), texts, (role | Role.HEADER, role), strict=True):
        cells.write(left + (width - cell_len(text)) // 2, row, text, own)


def _level_runs(cells: _Cells, way: Crossing, arc: GraphArc, columns: Sequence[int], ascii_only: bool) -> int:
    """Draw from each column to the next, and give the last row."""
    rows = [way.row, *(row for _, row in way.turns)]
    for row, (start, end) in zip(rows, pairwise(columns), strict=True):
        cells.write(start, row, _LINES.get(arc.pen, _THIN)[ascii_only][0] * (end - start), arc.role)
    return rows[-1]


def _upright_runs(cells: _Cells, way: Crossing, arc: GraphArc, columns: Sequence[int], ascii_only: bool) -> None:
    """They are drawn over the level runs that they cross, so that a crossing never looks like a junction."""
    chars, start = _LINES.get(arc.pen, _THIN)[ascii_only], way.row
    for track, end in way.turns:
        corners = dict(zip((start, end), chars[2:4] if end > start else chars[4:], strict=True))
        for row in range(min(start, end), max(start, end) + 1):
            cells.write(columns[track], row, corners.get(row, chars[1]), arc.role)
        start = end
