"""Pictures of a checked point and of the optimal set. A problem whose region cannot be drawn has none."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tableau_tui.analysis.geometry.polytope import Vector
from tableau_tui.analysis.optimal_set import OptimalSet
from tableau_tui.analysis.point_check import PointCheck
from tableau_tui.document.picture import Dot, LegendEntry, Mark, Pen, Picture, Shade, Stroke
from tableau_tui.document.prose import say
from tableau_tui.document.roles import Role
from tableau_tui.errors import Cannot
from tableau_tui.lp.problem import Linear, Problem
from tableau_tui.present.geometry import background
from tableau_tui.present.notation import listing, maths
from tableau_tui.present.pictures import drawn, frame
from tableau_tui.present.pictures.cursor import here_style
from tableau_tui.present.pictures.scene import Scene
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Plan


def point_picture(found: PointCheck) -> list[Picture]:
    better, points = found.improvement, [found.point]
    if better and better.step is not None:
        points.append({name: value + better.step * better.direction[name] for name, value in found.point.items()})
    if not (scene := _scene(found.problem, points)):
        return []
    base, place = drawn(scene)
    mark, role = here_style(not found.feasible)
    dots, strokes = [Dot(place(scene.here), mark, role)], []
    legend = [LegendEntry(mark, "the point " + scene.written(scene.here), role, ", infeasible" * (not found.feasible))]
    if better:
        end = _far_end(scene, scene.here, better.direction) if better.step is None else scene.region.place(points[1])
        strokes.append(Stroke(place(scene.here), place(end), Pen.MOVE, Role.NOTE, arrow=True))
        if better.step is None:
            legend.append(LegendEntry(Pen.MOVE, "better without end", Role.NOTE))
        else:
            dots.append(Dot(place(end), Mark.NEXT, Role.NOTE))
            legend.append(LegendEntry(Mark.NEXT, "a better point " + scene.written(end), Role.NOTE))
    return [_over(base, scene, strokes, dots, legend)]


def optima_picture(optima: OptimalSet) -> list[Picture]:
    if not (scene := _scene(optima.problem, optima.vertices)):
        return []
    base, place = drawn(scene)
    corners = [scene.region.place(vertex) for vertex in optima.vertices]
    strokes = [Stroke(place(corners[0]), place(corners[1]), Pen.PATH, Role.NOTE)] if len(corners) == 2 else []
    strokes += [
        Stroke(place(corner), place(_far_end(scene, corner, ray)), Pen.PATH, Role.NOTE, arrow=True)
        for corner in corners
        for ray in optima.rays
    ]
    legend = [LegendEntry(Mark.BEST, "an optimal " + ("point" if optima.lines else "vertex"), Role.NOTE)]
    legend += [LegendEntry(Pen.PATH, "optimal too", Role.NOTE)] if strokes else []
    return [_over(base, scene, strokes, [Dot(place(corner), Mark.BEST, Role.NOTE) for corner in corners], legend)]


def _scene(problem: Problem, points: Sequence[Linear]) -> Scene | None:
    """The region, at the first of the points, in a frame that holds them all."""
    try:
        scene = background.scene_at(History(Plan().first_state(problem.relaxed())))
    except Cannot:
        return None
    places = [scene.region.place(point) for point in points]
    if not all(map(scene.box.holds, places)):
        scene = background.in_box(scene, frame.padded(frame.enlarged(scene.box, places), Fraction(1, 12)))
    return replace(scene, path=places[:1])


def _far_end(scene: Scene, start: Vector, ray: Linear) -> Vector:
    return frame.exit_point(scene.box, start, scene.region.place(ray)) or start


def _over(base: Picture, scene: Scene, strokes: list[Stroke], dots: list[Dot], legend: list[LegendEntry]) -> Picture:
    """The region's picture, with these parts in place of those that tell of a tableau."""
    hidden = maths(scene.region.eliminated)
    return replace(
        base,
        strokes=(*base.strokes, *strokes),
        dots=(*(dot for dot in base.dots if dot.mark is Mark.CORNER), *dots),
        legend=(*legend, *(entry for entry in base.legend if entry.sample in (Pen.GRADIENT, Shade.REGION))),
        caption=say("The picture leaves out {}, which the equations give.", listing(hidden)) if hidden else "",
    )
