"""The parts of a drawing, which every format that draws can show.

Places are floats in the unit square, with (0, 0) at the bottom left. All text is plain, and may hold a user's names.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto

from tableau_tui.document.roles import Role

Point = tuple[float, float]


def between(start: Point, end: Point, share: float) -> Point:
    """The point that is this share of the way from one to the other."""
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def inside(at: Point) -> Point:
    """The nearest place in the unit square."""
    return min(max(at[0], 0), 1), min(max(at[1], 0), 1)


class Pen(Enum):
    """What a line stands for. A later one is drawn over an earlier one."""

    FAINT = auto()
    """An axis in space, where the frame cuts off a solid that goes on, or a line of another problem."""
    HIDDEN = auto()
    """An edge at the back of a solid."""
    CONSTRAINT = auto()
    LEVEL = auto()
    """Where the objective has its present value."""
    EDGE = auto()
    """An edge of the region."""
    LATTICE = auto()
    """Feasible points of a mixed integer program."""
    NORMAL = auto()
    """The outward normal of a constraint."""
    GRADIENT = auto()
    """The way in which the objective gets better."""
    GUIDE = auto()
    """A curve that a method heads for: the central path, or the next ellipse."""
    COMPARISON = auto()
    """The path of another method, shown for comparison."""
    ELLIPSE = auto()
    CUT = auto()
    """The line that halves an ellipse."""
    PATH = auto()
    MOVE = auto()
    """The chosen edge, or the ray."""
    ENTERING = auto()
    """The arc that enters the tree of a network."""


class Mark(Enum):
    """What a dot stands for. A later one is drawn over an earlier one."""

    LATTICE_OUTSIDE = auto()
    CORNER = auto()
    COMPARISON = auto()
    """A point on the path of another method."""
    VISITED = auto()
    LATTICE = auto()
    """A feasible integer point."""
    BEST = auto()
    """The best integer point known."""
    NEXT = auto()
    NEXT_INFEASIBLE = auto()
    HERE = auto()
    HERE_INFEASIBLE = auto()


class Shade(Enum):
    """What an area stands for."""

    RELAXATION = auto()
    """The region before any branch or cut."""
    REGION = auto()
    REMOVED = auto()
    """The strip between the two sides of a branch."""
    CONE = auto()
    """The directions between the normals of the constraints that are tight at a point."""
    KEPT = auto()
    """The half of an ellipse that a cut keeps."""


@dataclass(frozen=True)
class Area:
    """A filled convex polygon."""

    corners: tuple[Point, ...]
    role: Role = Role.PLAIN
    shade: Shade = Shade.REGION
    depth: float = 1
    """How strong its tint is, against the usual one. The faces of a solid have from 0.65 to 1.85."""


@dataclass(frozen=True)
class Stroke:
    start: Point
    end: Point
    pen: Pen
    role: Role = Role.PLAIN
    arrow: bool = False
    """It points towards its end."""
    via: tuple[Point, ...] = ()
    """The points between the ends of a curve, which has no arrow."""

    @property
    def points(self) -> tuple[Point, ...]:
        return self.start, *self.via, self.end


@dataclass(frozen=True)
class Dot:
    at: Point
    mark: Mark
    role: Role = Role.PLAIN


@dataclass(frozen=True)
class Label:
    """Text at or beside one of its spots, of which the first is the best. It is left out if none has room."""

    text: str
    spots: tuple[Point, ...]
    role: Role = Role.PLAIN
    centred: bool = False
    """It names what is under it, so it must not be moved beside its spot."""
    outside: bool = False
    """It belongs outside the region."""
    detail: str = ""
    """Where there is room it follows the text, or the first of the shorter ones, or goes under it."""
    shorter: tuple[str, ...] = ()
    """What is written in place of the text where that has no room, the shortest last."""

    def reworded(self, write: Callable[[str], str]) -> "Label":
        """The label with each of its wordings as a format writes it."""
        return replace(self, text=write(self.text), detail=write(self.detail), shorter=tuple(map(write, self.shorter)))


@dataclass(frozen=True)
class Axis:
    name: str
    ticks: tuple[tuple[float, str], ...] = ()


@dataclass(frozen=True)
class LegendEntry:
    """An entry of the legend: a mark, a line or an area as it is drawn, or nothing, and what is to be said of it."""

    sample: Mark | Pen | Shade | None
    text: str
    role: Role = Role.PLAIN
    detail: str = ""
    """It follows the text where there is room."""


@dataclass(frozen=True)
class GraphNode:
    name: str
    amount: str = ""
    """It follows the name."""
    note: str = ""
    """It goes under the name."""
    role: Role = Role.PLAIN
    is_source: bool = False


@dataclass(frozen=True)
class GraphArc:
    tail: int
    head: int
    """The places of two different nodes among the graph's."""
    wordings: tuple[str, str, str]
    """Its label, from the fullest to the shortest."""
    pen: Pen
    role: Role = Role.PLAIN
    marks: tuple[str, str] = ("", "")
    """They stand before and after the label. Room is kept for them, so the drawing keeps still as they change."""


@dataclass(frozen=True)
class Graph:
    """Nodes and arcs. They have no places, since each format lays them out in its own way."""

    nodes: tuple[GraphNode, ...]
    arcs: tuple[GraphArc, ...]


@dataclass(frozen=True)
class Picture:
    """A drawing. Its labels and its legend come in order of importance, so a small picture drops the last."""

    title: str
    areas: tuple[Area, ...] = ()
    strokes: tuple[Stroke, ...] = ()
    dots: tuple[Dot, ...] = ()
    labels: tuple[Label, ...] = ()
    axes: tuple[Axis, Axis] | None = None
    """Along the bottom and up the left side."""
    legend: tuple[LegendEntry, ...] = ()
    caption: str = ""
    aspect: float | None = None
    """Its width over its height, for a drawing that should not be stretched far."""
    graph: Graph | None = None
    """It is drawn in place of the areas, strokes, dots and labels."""
