"""The region and the simplex method's path, on which the steps of another method are drawn."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import groupby, pairwise
from weakref import WeakKeyDictionary

from tableau_tui.analysis.geometry.polytope import Box, Vector
from tableau_tui.analysis.geometry.region import NoRegion
from tableau_tui.document.picture import Dot, LegendEntry, Mark, Pen, Picture, Shade, Stroke
from tableau_tui.document.prose import say, sentences
from tableau_tui.document.roles import Role
from tableau_tui.interior.decimals import decimal_text
from tableau_tui.present import notation
from tableau_tui.present.geometry.background import in_box, without
from tableau_tui.present.interior.simplex_path import SimplexPath, simplex_path
from tableau_tui.present.pictures import drawn, frame
from tableau_tui.present.pictures.regions import framed_at
from tableau_tui.present.pictures.scene import Placer, Scene
from tableau_tui.simplex.history import History

_FURTHEST_HELD = Fraction(1)
"""A frame grows to hold a point that is within so many of its widths."""
_MARGIN = Fraction(1, 25)
DIGITS = 4
_kept: WeakKeyDictionary[History, "Background | NoBackground"] = WeakKeyDictionary()


@dataclass(frozen=True)
class NoBackground:
    reason: NoRegion
    simplex: SimplexPath


@dataclass(frozen=True, eq=False)
class Background:
    scene: Scene
    simplex: SimplexPath
    corners: list[Vector]
    """The simplex method's points along the axes, with no repeat after a pivot that does not move."""

    @property
    def box(self) -> Box:
        """The frame of the whole region."""
        return grown(self.scene.box, self.corners)

    def along_axes(self, values: Mapping[str, Decimal]) -> Vector:
        return tuple(Fraction(values[name] if name else 0) for name in self.scene.region.axes)

    def written(self, point: Mapping[str, Decimal]) -> str:
        """A rounded point, such as `≈ (3.142, 2)`."""
        values = (decimal_text(point[name], DIGITS) for name in self.scene.region.axes if name)
        return say("$≈ ({})$", ", ".join(values))

    def picture(
        self, box: Box, turn: tuple[int, int], in_view: Sequence[Vector], broken: str | None = None
    ) -> tuple[Picture, Placer]:
        """The picture in a frame, and how it places a point.

        A solid leaves room for the points `in_view`. The boundary of the column `broken` stands out. The legend has
        the simplex path first.
        """
        shown = [*in_view, *ends_within(box, self.corners)]
        scene = replace(in_box(self.scene, box), path=shown or [box.low], branching=None, names_slacks=False)
        plain, place = drawn(replace(scene, leaving=broken, extends_edges=False, iterates=()), turn)
        strokes = without(plain.strokes, Pen.LEVEL, Pen.GRADIENT, Pen.PATH)
        strokes = [replace(stroke, role=Role.QUIET) if stroke.pen is Pen.CONSTRAINT else stroke for stroke in strokes]
        strokes += [Stroke(place(a), place(b), Pen.COMPARISON, Role.NOTE) for a, b in parts_within(box, self.corners)]
        dots = [dot for dot in plain.dots if dot.mark is Mark.CORNER]
        dots += [Dot(place(corner), Mark.COMPARISON, Role.NOTE) for corner in self.corners if box.holds(corner)]
        legend = [self.simplex.legend_entry(), *(entry for entry in plain.legend if entry.sample is Shade.REGION)]
        if self.simplex.optimal and box.holds(best := self.corners[-1]):
            dots.append(Dot(place(best), Mark.BEST, Role.NOTE))
            name = "relaxed optimum" if scene.state.problem.integers else "optimum"
            legend.insert(1, LegendEntry(Mark.BEST, name, Role.NOTE, say(" {}", scene.written(best))))
        legend += [LegendEntry(None, "no point is feasible", Role.BAD)] * scene.region.empty
        solved = scene.region.eliminated
        caption = sentences(
            say("The equations give {}.", notation.listing(notation.maths(solved))) if solved else "",
            "Each axis has its own scale." * all(scene.region.axes),
        )
        # A corner's coordinates would be read as those of an iterate near it.
        corners = {scene.written(corner) for corner in scene.shape.vertices}
        labels = [replace(label, role=Role.BAD) for label in plain.labels if label.role is Role.NOTE]
        labels += [label for label in plain.labels if label.role is not Role.NOTE and label.text not in corners]
        picture = replace(plain, strokes=tuple(strokes), dots=tuple(dots), labels=tuple(labels), legend=tuple(legend))
        return replace(picture, caption=caption), place


def background_of(history: History) -> Background | NoBackground:
    if history not in _kept:
        framed, problem = framed_at(history, history.root), history.root.phase.form.problem
        simplex = simplex_path(problem, with_points=not isinstance(framed, NoRegion))
        if isinstance(framed, NoRegion):
            _kept[history] = NoBackground(framed, simplex)
        else:
            corners = [corner for corner, _ in groupby(map(framed.region.place, simplex.points))]
            _kept[history] = Background(framed.scene(history, history.root, None, None), simplex, corners)
    return _kept[history]


def grown(box: Box, points: Iterable[Vector]) -> Box:
    """The frame, enlarged for those of the points that are not too far outside it."""
    reach = frame.padded(box, _FURTHEST_HELD)
    outside = [point for point in points if not box.holds(point) and reach.holds(point)]
    return frame.padded(frame.enlarged(box, outside), _MARGIN) if outside else box


def parts_within(box: Box, path: Sequence[Vector]) -> Iterator[tuple[Vector, Vector]]:
    """The part of each step of a path that lies in the frame."""
    for start, end in pairwise(path):
        first, last = Fraction(0), Fraction(1)
        for a, b, (low, high) in zip(start, end, box.ranges, strict=True):
            if not (low <= a <= high and low <= b <= high):
                shares = sorted((side - a) / (b - a) for side in (low, high)) if a != b else [last, first]
                first, last = max(first, shares[0]), min(last, shares[1])
        if first < last and start != end:
            yield _between(start, end, first), _between(start, end, last)


def ends_within(box: Box, path: Sequence[Vector]) -> list[Vector]:
    """The points of a path that are in the frame, and those at which it leaves the frame or comes back."""
    return [*filter(box.holds, path), *(end for part in parts_within(box, path) for end in part)]


def _between(start: Vector, end: Vector, share: Fraction) -> Vector:
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))
