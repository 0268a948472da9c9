"""The pictures of the interior-point and ellipsoid methods, each beside the simplex method's path."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import dist, hypot
from operator import add
from weakref import WeakKeyDictionary

from tableau_tui.analysis.geometry.polytope import Affine, Vector
from tableau_tui.document.picture import Area, Dot, Label, LegendEntry, Mark, Pen, Picture, Point, Shade, Stroke
from tableau_tui.document.prose import say, sentences
from tableau_tui.document.roles import Role
from tableau_tui.interior.ellipsoid import CentralCut, Ellipsoid
from tableau_tui.interior.primal_dual import InteriorIterate, central_path
from tableau_tui.present.interior.background import (
    Background,
    NoBackground,
    background_of,
    ends_within,
    grown,
    parts_within,
)
from tableau_tui.present.interior.ellipse_outline import EllipseOutline, outline_of, overlap
from tableau_tui.present.interior.ellipsoid_frames import frame_of
from tableau_tui.present.interior.log_chart import log_chart
from tableau_tui.present.pictures.cursor import here_style
from tableau_tui.present.pictures.layers import Layer
from tableau_tui.present.pictures.scene import Placer
from tableau_tui.simplex.history import History, Node

_MOST_ROWS_FOR_A_PATH = 20
"""The time that the central path takes grows with the cube of the rows."""
_ASPECT = 1.2
_EARLIER_CENTRES = 6
_DEEPER_WHERE_KEPT = 0.5
_central_paths: WeakKeyDictionary[Background, list[Vector]] = WeakKeyDictionary()


def interior_point_picture(history: History, node: Node, turn: tuple[int, int]) -> Picture:
    """The central path and the iterates so far, or else a chart of the gap."""
    iterate, background = node.phase.preliminary, background_of(history)
    assert isinstance(iterate, InteriorIterate)
    if isinstance(background, NoBackground):
        return log_chart("gap", [each.gap for each in iterate.so_far], background)
    form = node.phase.form
    too_slow = len(form.equations) > _MOST_ROWS_FOR_A_PATH
    if background not in _central_paths:
        _central_paths[background] = [] if too_slow else list(map(background.along_axes, central_path(form.problem)))
    central, points = _central_paths[background], [background.along_axes(each.point) for each in iterate.so_far]
    box = grown(background.box, [*central, *points])
    picture, place = background.picture(box, turn, [*ends_within(box, central), *ends_within(box, points)])
    layer = Layer(strokes=[Stroke(place(a), place(b), Pen.PATH, Role.BASIC) for a, b in parts_within(box, points)])
    if parts := list(parts_within(box, central)):
        layer.strokes.append(_curve([place(parts[0][0]), *(place(end) for _, end in parts)], Pen.GUIDE, Role.PLAIN))
        layer.legend.append(LegendEntry(Pen.GUIDE, "central path"))
    layer.remarks += ["There are too many constraints to draw the central path."] * too_slow
    layer.dots += [Dot(place(point), Mark.VISITED, Role.BASIC) for point in points[:-1] if box.holds(point)]
    if layer.dots:
        layer.legend.append(LegendEntry(Mark.VISITED, "earlier iterates", Role.BASIC))
    here = _present("now", background.written(iterate.point), feasible=iterate.inside or not iterate.violation)
    if box.holds(points[-1]):
        layer.dots.append(Dot(place(points[-1]), *here_style(here.role is Role.BAD)))
    else:
        layer.remarks.append("The iterate is outside the frame.")
    return _with(picture, [here], layer)


def ellipsoid_picture(history: History, node: Node, turn: tuple[int, int]) -> Picture:
    """The present ellipsoid, its cut, the half that is kept and the next one, or else a chart of the volume."""
    ellipsoid, background = node.phase.preliminary, background_of(history)
    assert isinstance(ellipsoid, Ellipsoid)
    steps = ellipsoid.so_far
    if isinstance(background, NoBackground):
        return log_chart("volume", [step.volume for step in steps], background)
    following = [] if ellipsoid.finished else [ellipsoid.advanced()]
    frame = frame_of(background, [*steps, *following], ellipsoid.number)
    broken = ellipsoid.broken.column if ellipsoid.broken else None
    picture, place = background.picture(frame.box, turn, list(product(*frame.box.ranges)), broken)
    *centres, centre = (background.along_axes(step.point) for step in steps[-_EARLIER_CENTRES - 1 :])
    picture = replace(picture, labels=_few_labels(picture, place(centre)), aspect=picture.aspect or _ASPECT)
    layer = Layer(dots=[Dot(place(point), Mark.VISITED, Role.BASIC) for point in centres if frame.box.holds(point)])
    layer.legend += [LegendEntry(Mark.VISITED, "recent centres", Role.BASIC)] * bool(layer.dots)
    layer.dots.append(Dot(place(centre), *here_style(not ellipsoid.feasible)))
    first = [_present("centre", background.written(ellipsoid.point), feasible=ellipsoid.feasible)]
    outlines = [_outline(background, step, place) for step in [ellipsoid, *following] if step.dimension]
    if ellipsoid.dimension == 1:
        first += _add_interval(layer, outlines[0], ellipsoid.cut)
    elif outlines:
        name = "ellipse" if ellipsoid.dimension == 2 else "ellipsoid"
        layer.strokes.append(_curve(outlines[0].whole, Pen.ELLIPSE, Role.BASIC))
        layer.legend.insert(0, LegendEntry(Pen.ELLIPSE, name, Role.BASIC))
        if cut := ellipsoid.cut:
            first += _add_cut(layer, outlines[0], cut, picture.areas)
            layer.strokes.append(_curve(outlines[1].whole, Pen.GUIDE, Role.PLAIN))
            first.append(LegendEntry(Pen.GUIDE, "next", detail=f" {name}"))
    return _with(replace(picture, title=frame.title or picture.title), first, layer)


def _present(name: str, written: str, *, feasible: bool) -> LegendEntry:
    mark, role = here_style(not feasible)
    return LegendEntry(mark, say("{} {}", name, written), role, ", rounded" + ", infeasible" * (not feasible))


def _few_labels(picture: Picture, centre: Point) -> tuple[Label, ...]:
    """The labels, far from the centre. Where a region is seen, only the axes and the broken constraint have one."""
    return tuple(
        replace(label, spots=tuple(sorted(label.spots, key=lambda spot: -dist(spot, centre))), outside=False)
        for label in picture.labels
        if label.role & (Role.HEADER | Role.BAD) or not picture.areas
    )


def _outline(background: Background, ellipsoid: Ellipsoid, place: Placer) -> EllipseOutline:
    centre, axes = background.along_axes(ellipsoid.point), ellipsoid.axes
    x, y = place(centre)
    tips = [place(tuple(map(add, centre, background.along_axes(axis)))) for axis in axes]
    kept: list[float] = []
    if cut := ellipsoid.cut:
        normal = Affine(tuple(map(Fraction, cut.normal.values())), Fraction(0))
        rises = [normal(tuple(Fraction(axis[name]) for name in cut.normal)) for axis in axes]
        shares = [float(rise / max(max(rises), -min(rises))) for rise in rises]
        kept = [-share / hypot(*shares) for share in shares]
    return outline_of((x, y), [(far_x - x, far_y - y) for far_x, far_y in tips], kept)


def _add_cut(layer: Layer, outline: EllipseOutline, cut: CentralCut, region: Sequence[Area]) -> list[LegendEntry]:
    """The cut, and the half that it keeps. The region shows through that as a deeper tint."""
    layer.strokes.append(_curve(outline.cut, Pen.CUT, Role.BAD))
    layer.areas.append(Area(tuple(outline.kept), Role.BASIC, Shade.KEPT))
    for area in region:
        if len(part := overlap(outline.kept, area.corners)) > 2:
            layer.areas.append(replace(area, corners=tuple(part), depth=area.depth + _DEEPER_WHERE_KEPT))
    kept = LegendEntry(Shade.KEPT, "kept", Role.BASIC, " half")
    return [LegendEntry(Pen.CUT, say("cut {}", _by(cut)), Role.BAD), kept]


def _add_interval(layer: Layer, outline: EllipseOutline, cut: CentralCut | None) -> list[LegendEntry]:
    """An ellipsoid in one dimension. The half that is kept is the next one."""
    (x, y), (across, up) = outline.centre, outline.forward
    ahead, behind = (x + across, y + up), (x - across, y - up)
    if not cut:
        layer.strokes.append(Stroke(behind, ahead, Pen.PATH, Role.BASIC))
        return [LegendEntry(Pen.PATH, "interval", Role.BASIC)]
    layer.strokes += [Stroke((x, y), ahead, Pen.PATH, Role.BASIC), Stroke((x, y), behind, Pen.GUIDE, Role.BAD)]
    kept = LegendEntry(Pen.PATH, "kept half", Role.BASIC)
    return [LegendEntry(Pen.GUIDE, say("cut off {}", _by(cut)), Role.BAD), kept]


def _by(cut: CentralCut) -> str:
    return say("by ${}$", cut.name.replace(">=", "≥").replace("<=", "≤")) if cut.name else "by the objective"


def _curve(points: Sequence[Point], pen: Pen, role: Role) -> Stroke:
    return Stroke(points[0], points[-1], pen, role, via=tuple(points[1:-1]))


def _with(picture: Picture, first: Sequence[LegendEntry], layer: Layer) -> Picture:
    """The background with a layer on it. In the legend, the simplex path comes between `first` and the layer's own."""
    return replace(
        picture,
        areas=(*picture.areas, *layer.areas),
        strokes=(*picture.strokes, *layer.strokes),
        dots=(*picture.dots, *layer.dots),
        legend=(*first, picture.legend[0], *layer.legend, *picture.legend[1:]),
        caption=sentences(*layer.remarks, picture.caption),
    )
