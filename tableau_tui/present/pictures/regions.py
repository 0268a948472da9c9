"""The region of each problem in a history, and the frame in which a step is shown."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from itertools import islice
from weakref import WeakKeyDictionary

from tableau_tui.analysis.geometry.polytope import Box, Vector
from tableau_tui.analysis.geometry.region import NoRegion, Region, region_of
from tableau_tui.lp.bounded_form import with_bound_rows
from tableau_tui.present.pictures import frame
from tableau_tui.present.pictures.branching import branching_at
from tableau_tui.present.pictures.cursor import Choice
from tableau_tui.present.pictures.scene import BeforeChange, Scene
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.preliminary.protocol import Iterate

_LONGEST_PATH = 60
_MOST_KEPT = 32
_MARGIN = {2: Fraction(1, 8), 3: Fraction(1, 50)}
_FURTHEST_FOLLOWED = Fraction(1)
"""The frame grows to hold the cursor's point if that is within so many of its widths."""


class FramedRegion:
    """A region, with what is kept from one picture of it to the next.

    `first` is the step at which its problem was posed. A node of a search is shown in the frame of the `whole`
    relaxation, and a changed problem in one that holds the region `before` the change too.
    """

    def __init__(
        self, region: Region, first: Node, whole: "FramedRegion | None" = None, before: Region | None = None
    ) -> None:
        self.region, self._first, self._whole, self._before = region, first, whole, before
        self._points: dict[Node, Vector] = {}
        self._within = lru_cache(maxsize=16)(region.within)
        self._box: Box | None = None

    def scene(self, history: History, node: Node, choice: Choice | None, leaving: str | None) -> Scene:
        region, whole, state = self.region, self._whole or self, history.state_at(node)
        path = [whole._point(history, step) for step in _path_to(node)]
        before = branching = None
        if self._before and self._first.parent:
            before = BeforeChange(self._before, self._point(history, self._first.parent))
        if state.problem.integers:
            branching = branching_at(state, whole.region)
        margin = _MARGIN[len(region.axes)]
        best = [branching.best] if branching and branching.best else []
        inner = frame.enlarged(whole._least_box(history), [*path, *best, *([before.point] if before else [])])
        box = frame.padded(inner, margin)
        target = reach = None
        if choice and choice.effect:
            target = reach = region.place(state.form.point(choice.effect.value))
            if not frame.padded(inner, _FURTHEST_FOLLOWED).holds(target):
                reach = frame.exit_point(box, path[-1], tuple(b - a for a, b in zip(path[-1], target, strict=True)))
            elif not box.holds(target):
                box = frame.padded(frame.enlarged(inner, [target]), margin)
        elif choice and choice.leaving is None:
            ray = state.form.direction(partial(state.tableau.edge_rate, choice.entering))
            reach = frame.exit_point(box, path[-1], region.place(ray))
        if not any(
            boundary.name == leaving and not (target and boundary.value(target)) for boundary in region.boundaries
        ):
            leaving = None  # Artificial variables have no line, and a positive one moves the others' lines.
        scene = Scene(region, box, self._within(box), state, path, choice, target, reach, leaving, before, branching)
        return replace(scene, iterates=self._iterates(node, box)) if self._first.phase.preliminary else scene

    def _iterates(self, node: Node, box: Box) -> list[Vector]:
        values = (each.point for each in node.preliminaries() if isinstance(each, Iterate))
        points = (tuple(Fraction(point[name] if name else 0) for name in self.region.axes) for point in values)
        return [point for point in points if box.holds(point) and self.region.holds(point)]

    def _least_box(self, history: History) -> Box:
        if self._box is None:
            points = [*frame.points_to_show(self.region), self._point(history, self._first)]
            points += self._before.vertices if self._before else []
            self._box = frame.with_near_boundaries(frame.box_around(points, self.region.unbounded_axes), self.region)
        return self._box

    def _point(self, history: History, node: Node) -> Vector:
        if node not in self._points:
            self._points[node] = self.region.place(history.state_at(node).point)
        return self._points[node]


class _FramedRegions:
    """The regions of one history. A what-if, a branch or a cut makes another, and the last few are kept."""

    def __init__(self, root: Node) -> None:
        self._root = root
        region = region_of(with_bound_rows(root.phase.form))
        self._original = FramedRegion(region, root) if isinstance(region, Region) else region
        self._later: dict[int, FramedRegion | NoRegion] = {}
        """By the identity of the problem, which the history keeps alive."""

    def at(self, node: Node) -> FramedRegion | NoRegion:
        problem = node.phase.form.problem
        if problem is self._root.phase.form.problem:
            return self._original
        if id(problem) not in self._later:
            if len(self._later) >= _MOST_KEPT:
                del self._later[next(iter(self._later))]
            self._later[id(problem)] = self._made(node)
        return self._later[id(problem)]

    def _made(self, node: Node) -> FramedRegion | NoRegion:
        while node.parent and node.parent.phase.form.problem is node.phase.form.problem:
            node = node.parent
        region = region_of(node.phase.form, self._root.phase.form)
        if not isinstance(region, Region):
            return region
        if node.phase.search:
            original = self._original
            return FramedRegion(region, node, whole=original) if isinstance(original, FramedRegion) else original
        before = region_of((node.parent or node).phase.form, self._root.phase.form)
        comparable = before if isinstance(before, Region) and before.axes == region.axes else None
        return FramedRegion(region, node, before=comparable)


_regions: WeakKeyDictionary[History, _FramedRegions] = WeakKeyDictionary()


def framed_at(history: History, node: Node) -> FramedRegion | NoRegion:
    if history not in _regions:
        _regions[history] = _FramedRegions(history.root)
    return _regions[history].at(node)


def _path_to(node: Node) -> list[Node]:
    """The last steps to a node, back to a move that jumps: a what-if, or taking up another node of a search."""
    steps = []
    for step in islice(node.ancestry(), _LONGEST_PATH):
        steps.append(step)
        if step.move and step.move.restarts_path:
            break
    return steps[::-1]
