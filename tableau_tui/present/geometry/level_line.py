"""The graphical method: the objective's line at a chosen value, what it shows, and the list of corners."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from tableau_tui.analysis.geometry.levels import Contact, Levels
from tableau_tui.analysis.geometry.polytope import Vector, cut
from tableau_tui.document.blocks import Cell, Name, Paragraph, Role, Table
from tableau_tui.document.picture import Dot, LegendEntry, Mark, Pen, Picture, Stroke, inside
from tableau_tui.document.prose import say, sentences
from tableau_tui.lp.numerals import as_rational
from tableau_tui.present import notation
from tableau_tui.present.first_steps.staging import lesson_view
from tableau_tui.present.geometry import background
from tableau_tui.present.pictures import drawn
from tableau_tui.present.pictures.scene import Scene
from tableau_tui.present.views.cells import headed_table, number_cell
from tableau_tui.present.wording import Wording, extreme_of

_ARROW = 0.12


@dataclass(frozen=True)
class LevelLine:
    words: Wording
    scene: Scene
    levels: Levels
    level: Fraction
    chosen: Vector | None
    """The corner that is chosen in the list."""

    @property
    def _noun(self) -> str:
        return "line" if len(self.scene.region.axes) == 2 else "plane"

    def _equals(self, value: Fraction) -> str:
        return self.words.equals(self.words.own_z, as_rational(value))

    def paragraph(self) -> Paragraph:
        words, problem = self.words, self.words.state.problem
        left = words.linear(notation.in_order(problem.objective, problem.names), problem.constant)
        equation = notation.equals(left, words.number(as_rational(self.level)))
        lead, role, text = self._finding()
        if any(self.scene.region.objective.slope):
            text = sentences(say("The {} {} holds the points with {}.", self._noun, equation, self._now), text)
        return Paragraph(sentences(text, background.relaxation_note(words)), lead, role)

    @property
    def _now(self) -> str:
        return self._equals(self.level)

    def _finding(self) -> tuple[str, Role, str]:
        levels, z, now = self.levels, self.words.own_z, self._now
        better, worse = ("Raise", "Lower") if levels.sense == "max" else ("Lower", "Raise")
        extreme = extreme_of(levels.sense)
        corners = [background.point_text(self.words, self.scene, corner) for corner in levels.corners_at(self.level)]
        at = say(" at {}", notation.listing(corners)) if corners else ""
        onward = say("{} ${}$ to do better.", better, z)
        if levels.best is None:
            onward = say("It meets the region however far ${}$ improves, so the problem is unbounded.", z)
        match levels.contact(self.level):
            case Contact.EMPTY:
                return "Infeasible.", Role.BAD, "The region is empty: no point meets every constraint."
            case Contact.CONSTANT:
                return "Optimal.", Role.GOOD, say("Every feasible point has {}, so each is optimal.", now)
            case Contact.TOO_GOOD:
                text = say("It misses the region: no feasible point is that good. {} ${}$ until it touches.", worse, z)
                return "Too far.", Role.BAD, text
            case Contact.TOO_POOR:
                text = say("It misses the region: every feasible point is better. {} ${}$ until it touches.", better, z)
                return "Not there yet.", Role.NOTE, text
            case Contact.FIRST:
                return "First touch.", Role.NOTE, say("It touches the region{}, where ${}$ is worst. {}", at, z, onward)
            case Contact.CROSSES:
                through = say(", through {}", notation.listing(corners)) if corners else ""
                return "Feasible.", Role.NOTE, say("It crosses the region{}. {}", through, onward)
        if levels.one_optimum:
            text = say(
                "It touches the region last{}: any further and it would miss. So the {} is {}.", at, extreme, now
            )
            return "Optimal.", Role.GOOD, text
        part = "an edge" if self._noun == "line" else "an edge or a face"
        through = say(" through {}", notation.listing(corners)) if corners else ""
        text = say(
            "It touches the region last along {}{}. Every point of that has the {}, {}.", part, through, extreme, now
        )
        return "Several optima.", Role.GOOD, text

    def table(self) -> Table:
        words, region, rows = self.words, self.scene.region, []
        names = list(region.variables)
        for corner in self.levels.corners:
            value, role = region.objective(corner), Role.NOTE if corner == self.chosen else Role.PLAIN
            best = value == self.levels.best and words.concludes
            notes = ["best"] * best + [f"on the {self._noun}"] * (value == self.level)
            is_here = corner == self.scene.here and self.scene.state.feasible and not lesson_view(words)
            notes += ["the tableau is here"] * is_here
            numbers = [number_cell(words, each, role) for each in (*region.values(corner).values(), as_rational(value))]
            remark = Cell((", ".join(notes),), Role.GOOD if best else Role.QUIET)
            rows.append([Cell(("▶" * (corner == self.chosen),), role), *numbers, remark])
        heads = ["Corners" if rows else "No corners", *map(Name, names), Name(words.own_z), ""]
        return headed_table(heads, rows, "r" * (len(heads) - 1) + "l")

    def picture(self, turn: tuple[int, int]) -> Picture:
        scene, region = self.scene, self.scene.region
        base, place = drawn(replace(scene, names_slacks=not lesson_view(self.words)), turn)
        strokes = background.without(base.strokes, Pen.LEVEL, Pen.GRADIENT, Pen.PATH)
        dots = [dot for dot in base.dots if dot.mark not in (Mark.HERE, Mark.HERE_INFEASIBLE, Mark.VISITED)]
        dots += [Dot(place(corner), Mark.HERE, Role.NOTE) for corner in self.levels.corners_at(self.level)]
        legend = [LegendEntry(Pen.LEVEL, self._now, Role.NOTE)]
        function = region.objective.less(self.level)
        if any(function.slope):
            meets = cut(scene.box, [function, -function, *region.half_spaces])
            whole = cut(scene.box, [function, -function]).vertices if self._noun == "line" else ()
            strokes += [Stroke(place(a), place(b), Pen.LEVEL, Role.NOTE) for a, b in combinations(whole, 2)]
            ends = [(place(meets.vertices[a]), place(meets.vertices[b])) for a, b, _ in meets.edges]
            strokes += [Stroke(*pair, Pen.PATH, Role.NOTE) for pair in ends]
            legend += [LegendEntry(Pen.PATH, "its feasible part", Role.NOTE)] * bool(ends)
            if len(whole) == 2:
                x, y = ((a + b) / 2 for a, b in zip(*map(place, whole), strict=True))
                dx, dy = background.screen_normal(scene.box, function if self.levels.sense == "max" else -function)
                tip = inside((x + _ARROW * dx, y + _ARROW * dy))
                strokes.append(Stroke((x, y), tip, Pen.GRADIENT, arrow=True))
                legend.append(LegendEntry(Pen.GRADIENT, "better"))
        return replace(base, strokes=tuple(strokes), dots=tuple(dots), legend=tuple(legend), caption="")
