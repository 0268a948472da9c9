"""The ratio test as a movement: each basic variable's value and bar as the entering variable rises."""

from dataclasses import dataclass, replace
from functools import partial

from sympy import Rational

from tableau_tui.analysis.geometry.edge import RisingVariable
from tableau_tui.analysis.geometry.polytope import Vector
from tableau_tui.document.blocks import Cell, Math, Name, Paragraph, Role, Table
from tableau_tui.document.picture import Dot, LegendEntry, Mark, Pen, Picture, Stroke, inside
from tableau_tui.document.prose import say, sentences
from tableau_tui.lp.problem import ZERO
from tableau_tui.present import notation
from tableau_tui.present.geometry import background
from tableau_tui.present.pictures import drawn, frame
from tableau_tui.present.pictures.cursor import here_style
from tableau_tui.present.pictures.scene import Scene
from tableau_tui.present.views.cells import headed_table, number_cell
from tableau_tui.present.wording import Wording

_BAR = 12


@dataclass(frozen=True)
class PointOnEdge:
    words: Wording
    edge: RisingVariable
    length: Rational
    """The entering variable's value."""
    furthest: Rational

    def _value(self, name: str) -> Rational:
        return self.edge.value(name, self.length)

    @property
    def _beyond(self) -> bool:
        return self.edge.limit is not None and bool(self.length > self.edge.limit)

    def paragraph(self) -> Paragraph:
        words, edge, limit = self.words, self.edge, self.edge.limit
        basis, now = words.tableau.basis, words.equals(edge.entering, self.length)
        blocking = notation.maths(edge.blocking)
        if limit is not None and self._beyond:
            negative = notation.listing(
                [words.equals(name, value) for name in basis if (value := self._value(name)) < 0]
            )
            text = words.say(
                "At {}, {}. No variable may be negative, so ${}$ stops at ${}$.", now, negative, edge.entering, limit
            )
            return Paragraph(text, "Too far.", Role.BAD)
        objective = say("{}.", words.objective_change(edge.objective(self.length)))
        if self.length == limit:
            stop = say(
                "At {}, {} 0.",
                now,
                notation.verb(blocking, *(("reaches", "reach") if limit else ("is already", "are already"))),
            )
            leaves = say("{} leaves", blocking[0]) if len(blocking) == 1 else "one of them leaves"
            test = say("That is the least ratio, so {} as ${}$ enters.", leaves, edge.entering)
            degenerate = "The point cannot move: the pivot is degenerate."
            return Paragraph(sentences(stop, test, objective if limit else degenerate), "The ratio test.", Role.GOOD)
        falling = notation.maths(name for name in basis if edge.rate(name) < 0)
        if falling:
            course = say("{}, and the first to reach 0 stops it.", notation.verb(falling, "falls", "fall"))
        else:
            course = say("no basic variable falls, so nothing ever stops it.")
        text = say("As ${}$ rises, with the other nonbasic variables kept at 0, {}", edge.entering, course)
        return Paragraph(sentences(text, objective if self.length else ""), say("{}.", now), Role.NOTE)

    def table(self) -> Table:
        words, edge, tableau = self.words, self.edge, self.words.tableau
        rows = [self._row(name) for name in (edge.entering, *tableau.basis)]
        cost = tableau.reduced_cost(edge.entering)
        formula = notation.linear(
            {edge.entering: cost} if cost else {}, tableau.objective, words.cell, constant_first=bool(tableau.objective)
        )
        objective = number_cell(words, edge.objective(self.length))
        rows.append([Cell((Name(words.z), Math(" = "), *formula)), objective, Cell(), Cell()])
        return headed_table(["Along the edge", "Value", "", ""], rows, "lrll")

    def _row(self, name: str) -> list[Cell]:
        """A variable's formula, value, bar and course. Each bar is full at that variable's greatest value."""
        words, edge, value, rate = self.words, self.edge, self._value(name), self.edge.rate(name)
        start, zero_at = edge.value(name, ZERO), edge.zero_at(name)
        stops_here = name in edge.blocking and not value
        role = (
            Role.BAD if value < 0 else Role.GOOD if stops_here else Role.NOTE if name == edge.entering else Role.PLAIN
        )
        formula: tuple[str, ...] = (Name(name),)
        course = "enters"
        if name != edge.entering:
            terms = notation.linear(
                {edge.entering: rate} if rate else {}, start, words.cell, constant_first=bool(start)
            )
            formula += (Math(" = "), *terms)
            course = "rises" if rate else "stays"
        if zero_at is not None:
            course = f"falls, to 0 at {words.equals(edge.entering, zero_at)}"
        share = _BAR * value / max(start, edge.value(name, self.furthest)) if value > 0 else ZERO
        full = -(-share.p // share.q)
        bar = "below 0".ljust(_BAR) if value < 0 else ("█" * full).ljust(_BAR)
        rest = Role.PLAIN if value < 0 else role
        return [Cell(formula, rest), number_cell(words, value, role), Cell((bar,), rest), Cell((course,), Role.QUIET)]

    def place(self, scene: Scene, length: Rational) -> Vector:
        return scene.region.place(self.words.state.form.point(partial(self.edge.value, length=length)))

    def framed(self, scene: Scene) -> Scene:
        """The scene in a frame that holds the whole slide."""
        return background.in_box(scene, frame.enlarged(scene.box, [self.place(scene, self.furthest)]))

    def picture(self, scene: Scene, turn: tuple[int, int]) -> Picture:
        scene, point = self.framed(scene), self.place(scene, self.length)
        base, place = drawn(replace(scene, path=[scene.here, point]) if len(point) == 2 else scene, turn)
        outside = self._beyond or any(map(self._value, scene.state.phase.artificials))
        mark, role = here_style(outside)
        strokes = background.without(base.strokes, Pen.PATH, Pen.MOVE, Pen.GRADIENT)
        ends = [(scene.here, point, Pen.PATH, role)]
        ends += [] if self._beyond or not scene.reach else [(point, scene.reach, Pen.MOVE, Role.NOTE)]
        strokes += [Stroke(place(a), place(b), pen, tone) for a, b, pen, tone in ends if a != b]
        dots = [dot for dot in base.dots if dot.mark not in (Mark.HERE, Mark.HERE_INFEASIBLE)]
        dots += [Dot(place(scene.here), Mark.VISITED, Role.BASIC), Dot(inside(place(point)), mark, role)]
        now = say(
            "{} at {}",
            self.words.equals(self.edge.entering, self.length),
            background.point_text(self.words, scene, point),
        )
        legend = [LegendEntry(mark, now, role, ", infeasible" * outside)]
        if self.edge.blocking and scene.target:
            stop = self.words.equals(self.edge.blocking[0], ZERO)
            legend.append(
                LegendEntry(
                    Mark.NEXT, say("{} at {}", stop, background.point_text(self.words, scene, scene.target)), Role.NOTE
                )
            )
        return replace(base, strokes=tuple(strokes), dots=tuple(dots), legend=tuple(legend), caption="")
