"""The cone of the tight constraints' normals: its drawing, the table of multipliers, and what they prove."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from math import atan2, cos, hypot, remainder, sin, tau

from tableau_tui.analysis.geometry.cone import Cone, outward_normal
from tableau_tui.analysis.geometry.polytope import Affine, Box, Vector
from tableau_tui.document.blocks import Cell, Math, Paragraph, Role, Table
from tableau_tui.document.picture import Area, Dot, LegendEntry, Mark, Pen, Picture, Point, Shade, Stroke, inside
from tableau_tui.document.prose import joined, say, sentences
from tableau_tui.lp.problem import ZERO, Linear
from tableau_tui.present import notation
from tableau_tui.present.geometry import background
from tableau_tui.present.pictures import drawn, frame
from tableau_tui.present.pictures.scene import Scene
from tableau_tui.present.views.cells import headed_table, number_cell
from tableau_tui.present.views.problem import row_text
from tableau_tui.present.wording import Wording

_NORMAL, _OBJECTIVE = 0.27, 0.33
"""The lengths of the arrows, in heights of the picture."""
_ROOM = 0.04
"""The room that is kept beyond the arrows, in widths of the frame."""
_ARC_POINTS, _ROUNDS = 8, 3


@dataclass(frozen=True)
class ConeAtPoint:
    words: Wording
    scene: Scene
    point: Vector
    cone: Cone

    def _vector(self, entries: Linear) -> str:
        names = self.words.state.problem.names
        return f"({', '.join(self.words.number(entries.get(name, ZERO)) for name in names)})"

    @property
    def _symbol(self) -> str:
        return "c" if self.words.state.problem.sense == "max" else "-c"

    def paragraphs(self) -> list[Paragraph]:
        words, cone = self.words, self.cone
        where = background.point_text(words, self.scene, self.point)
        moves = "rises" if words.state.problem.sense == "max" else "falls"
        rule = say(
            "Each constraint that is tight at {} has a normal that points out of the region, and ${}$ {} along"
            " ${} = {}$. The point is optimal exactly when that lies in their cone: when it is a sum of the normals"
            " with no negative multiplier.",
            *(where, words.own_z, moves, self._symbol, self._vector(cone.direction)),
        )
        free = "An equation's multiplier may have either sign." * any(row.relation == "=" for row in cone.tight)
        general = Paragraph(sentences(rule, free, background.relaxation_note(words)))
        return [self._verdict(where), general] if words.concludes else [general]

    def _verdict(self, where: str) -> Paragraph:
        words, cone = self.words, self.cone
        if cone.multipliers is None:
            return Paragraph(
                say("No sum of the normals at {} gives ${}$.", where, self._symbol), "Outside the cone.", Role.BAD
            )
        pairs = [(row, multiplier) for row, multiplier in zip(cone.tight, cone.multipliers, strict=True) if multiplier]
        terms = [
            f"{'-' if multiplier < 0 else '+' * bool(at)}{' ' * bool(at)}{words.number(abs(multiplier))} "
            + self._vector(outward_normal(row))
            for at, (row, multiplier) in enumerate(pairs)
        ]
        total = say("${} = {}$", self._vector(cone.direction), " ".join(terms) or "0")
        if cone.holds_objective:
            state = words.state
            hidden = (
                self.point == self.scene.here and state.feasible and state.phase.number == 2 and state.tableau.gains
            )
            lag = "The tableau does not show it yet, since the point has other bases." * bool(hidden)
            return Paragraph(sentences(say("{}, so {} is optimal.", total, where), lag), "In the cone.", Role.GOOD)
        rows = [row_text(row, words.state.problem) for row in cone.negative]
        negative = notation.verb(rows, "has a negative multiplier", "have negative multipliers")
        others = ", and no other sum avoids one" * (len(cone.tight) > len(words.state.problem.names))
        text = say("{}. Here {}{}, so {} is not optimal.", total, negative, others, where)
        return Paragraph(text, "Outside the cone.", Role.BAD)

    def table(self) -> Table:
        words, cone, rows = self.words, self.cone, []
        multipliers = cone.multipliers if words.concludes else None
        for at, row in enumerate(cone.tight):
            role = Role.BAD if row in cone.negative else Role.GOOD
            text = joined(": ", [*filter(None, [row.name]), row_text(row, words.state.problem)])
            multiplier = number_cell(words, multipliers[at], role) if multipliers else Cell(("?",), Role.QUIET)
            rows.append([Cell((str(text),)), Cell((Math(self._vector(outward_normal(row))),)), multiplier])
        goal = Cell((f"the objective, {self._symbol}",), Role.NOTE)
        rows.append([goal, Cell((Math(self._vector(cone.direction)),), Role.NOTE), Cell()])
        return headed_table(["Tight constraint", "Normal", "Multiplier"], rows, "l")

    def picture(self, turn: tuple[int, int]) -> Picture:
        region, point = self.scene.region, self.point
        scene = self.framed
        base, place = drawn(scene, turn)
        start = place(point)

        def tip(function: Affine, length: float) -> Point:
            if len(region.axes) == 2:
                dx, dy = background.screen_normal(scene.box, function)
                return inside((start[0] + length * dx, start[1] + length * dy))
            slope = frame.normal(scene.box, function)
            steps = (Fraction(length * entry / hypot(*slope)) for entry in slope)
            ends = zip(point, steps, scene.box.ranges, strict=True)
            return inside(place(tuple(value + step * (high - low) for value, step, (low, high) in ends)))

        normals = self._normals
        tips = [tip(normal, _NORMAL) for normal in normals]
        areas = [
            Area(
                _sector(start, tips[a], tips[b]) if len(region.axes) == 2 else (start, tips[a], tips[b]),
                Role.NOTE,
                Shade.CONE,
            )
            for a, b in combinations(range(len(tips)), 2)
            if not _parallel(normals[a].slope, normals[b].slope)
        ]
        strokes = background.without(base.strokes, Pen.GRADIENT, Pen.LEVEL)
        strokes += [Stroke(start, end, Pen.NORMAL, Role.NOTE, arrow=True) for end in tips]
        legend = [LegendEntry(Mark.HERE, background.point_text(self.words, scene, point), Role.BASIC)]
        if any(region.objective.slope):
            role = Role.PLAIN if not self.words.concludes else Role.GOOD if self.cone.holds_objective else Role.BAD
            strokes.append(Stroke(start, tip(self._gain, _OBJECTIVE), Pen.GRADIENT, role, arrow=True))
            legend.append(LegendEntry(Pen.GRADIENT, say("objective, ${}$", self._symbol), role))
        legend += [LegendEntry(Pen.NORMAL, "normals", Role.NOTE)] * bool(tips)
        legend += [LegendEntry(Shade.CONE, "their cone", Role.NOTE)] * bool(areas)
        dots = [dot for dot in base.dots if dot.mark not in (Mark.HERE, Mark.HERE_INFEASIBLE)]
        return replace(
            base,
            areas=(*base.areas, *areas),
            strokes=tuple(strokes),
            dots=(*dots, Dot(start, Mark.HERE, Role.BASIC)),
            legend=tuple(legend),
            caption="The arrows are drawn within the equations." * bool(region.eliminated),
        )

    @property
    def framed(self) -> Scene:
        """The scene as it is drawn."""
        return replace(background.in_box(self.scene, self._box()), path=[self.point], before=None)

    @property
    def _normals(self) -> list[Affine]:
        """The tight constraints along the axes, each rising outwards. An equation has both its sides."""
        lines = [each for each in self.scene.region.boundaries if each.name and any(each.value.slope)]
        tight = [each for each in lines if not each.value(self.point)]
        return [-each.value for each in tight] + [each.value for each in tight if each.equation]

    @property
    def _gain(self) -> Affine:
        objective = self.scene.region.objective
        return objective if self.scene.state.problem.sense == "max" else -objective

    def _box(self) -> Box:
        """The frame, with room for the arrows and the cone. They grow with it, so the room is made a few times."""
        box = self.scene.box
        for _ in range(_ROUNDS * (len(box.low) == 2)):
            x, y = frame.unit(box, self.point)
            steps = (background.screen_normal(box, function) for function in (*self._normals, self._gain))
            tips = [(x + (_OBJECTIVE + _ROOM) * dx, y + (_OBJECTIVE + _ROOM) * dy) for dx, dy in steps]
            tips += [corner for pair in combinations(tips[:-1], 2) for corner in _sector((x, y), *pair)]
            box = frame.enlarged(box, [background.point_at(box, (round(a, 2), round(b, 2))) for a, b in tips])
        return box


def _parallel(first: Vector, second: Vector) -> bool:
    return all(first[a] * second[b] == first[b] * second[a] for a, b in combinations(range(len(first)), 2))


def _sector(centre: Point, first: Point, second: Point) -> tuple[Point, ...]:
    """The part of a disc between two arrows, the shorter way round."""
    x, y = centre
    start, end = (atan2(tip[1] - y, (tip[0] - x) * background.ASPECT) for tip in (first, second))
    angles = (start + remainder(end - start, tau) * at / _ARC_POINTS for at in range(_ARC_POINTS + 1))
    return centre, *((x + _NORMAL * cos(angle) / background.ASPECT, y + _NORMAL * sin(angle)) for angle in angles)
