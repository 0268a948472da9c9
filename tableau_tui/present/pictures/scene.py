"""What a picture of a region shows, in exact points: the region, the path so far and the chosen pivot."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from tableau_tui.analysis.geometry.polytope import Box, Polytope, Vector
from tableau_tui.analysis.geometry.region import Region
from tableau_tui.document.picture import Dot, LegendEntry, Mark, Pen, Point, Stroke
from tableau_tui.document.prose import InlineMath, say
from tableau_tui.document.roles import Role
from tableau_tui.present import notation
from tableau_tui.present.look import Look
from tableau_tui.present.notation import maths
from tableau_tui.present.pictures import frame
from tableau_tui.present.pictures.branching import Branching
from tableau_tui.present.pictures.cursor import Choice, fault_of, here_style
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.state import State

Placer = Callable[[Vector], Point]
"""It gives a point's place in a picture."""


@dataclass(frozen=True)
class BeforeChange:
    """The problem before a what-if, and its optimum."""

    region: Region
    point: Vector


@dataclass(frozen=True)
class Scene:
    region: Region
    box: Box
    shape: Polytope
    """The region within the box."""
    state: State
    path: list[Vector]
    choice: Choice | None
    target: Vector | None
    """Where the chosen pivot leads."""
    reach: Vector | None
    """Where the chosen edge or ray ends, or leaves the box."""
    leaving: str | None
    """The variable on whose line the cursor would land. The dual method chooses it before it has a pivot."""
    before: BeforeChange | None = None
    branching: Branching | None = None
    names_slacks: bool = True
    """Whether a line's label names its slack, which a lesson may not have introduced yet."""
    iterates: Sequence[Vector] = ()
    """The points in the region that another method passed before its crossover."""
    extends_edges: bool = True
    """Whether every line is drawn beyond the region. Otherwise only the `leaving` variable's is."""
    style: str = Look.style
    """It names an objective that has no name."""

    @property
    def words(self) -> Wording:
        return Wording(self.state, Look(style=self.style))

    @property
    def here(self) -> Vector:
        return self.path[-1]

    @property
    def added(self) -> Mapping[str, str]:
        return self.branching.added if self.branching else {}

    @property
    def visited(self) -> list[Vector]:
        points = [self.before.point, *self.path] if self.before else self.path
        return [point for point in points if point != self.here]

    def name_of(self, slack: str) -> str:
        """The label of a line or face."""
        return InlineMath(f"{self.added[slack]} ({slack})" if slack in self.added else f"{slack}=0")

    def role_of(self, *names: str) -> Role:
        """How the line or face of these variables is shown: it stands out if the cursor leads to it."""
        if self.leaving not in names:
            return Role.PLAIN if any(name in self.added for name in names) else Role.QUIET
        return self.choice.role if self.choice else Role.NOTE

    def written(self, point: Vector) -> str:
        values = (frame.number_text(value) for value, name in zip(point, self.region.axes, strict=True) if name)
        return say("$({})$", ", ".join(values))

    def strokes(self, place: Placer) -> list[Stroke]:
        strokes = [Stroke(place(a), place(b), Pen.PATH, Role.BASIC) for a, b in pairwise(self.path) if a != b]
        if self.choice and self.reach and self.reach != self.here:
            strokes.append(Stroke(place(self.here), place(self.reach), Pen.MOVE, self.choice.role, arrow=True))
        return strokes

    def dots(self, place: Placer) -> list[Dot]:
        dots = [Dot(place(point), Mark.VISITED, Role.BASIC) for point in self.visited]
        dots += [Dot(place(point), Mark.CORNER, Role.BASIC) for point in self.iterates]
        if self.branching and self.branching.best:
            dots.append(Dot(place(self.branching.best), Mark.BEST, Role.NOTE))
        if self.choice and self.target and self.target == self.reach != self.here:
            dots.append(Dot(place(self.target), self.choice.mark, self.choice.role))
        return [*dots, Dot(place(self.here), *here_style(not self.state.feasible))]

    def legend(self, objective: list[LegendEntry], *more: LegendEntry) -> tuple[LegendEntry, ...]:
        """The present point and its `objective` come first, and then where the cursor leads."""
        fault, here = fault_of(self.state), self.written(self.here)
        text, detail = ("now: infeasible", say(", {} at {}", fault, here)) if fault else ("now " + here, "")
        mark, role = here_style(bool(fault))
        legend = [LegendEntry(mark, text, role, detail), *objective]
        if self.choice and self.choice.effect and self.choice.effect.length and self.target == self.here:
            legend.append(self.choice.staying("next: the same place"))
        elif self.choice:
            legend.append(self.choice.legend_entry(self.written(self.target) if self.target else ""))
        elif self.leaving:
            detail = say(", where ${}$ would leave", self.leaving)
            legend.append(LegendEntry(None, say("aim: ${}=0$", self.leaving), Role.NOTE, detail))
        if self.region.empty:
            where = f" {self.branching.where}" if self.branching else ""
            legend.append(LegendEntry(None, f"no point is feasible{where}", Role.BAD))
        if self.branching and self.branching.best == self.here:
            legend.append(LegendEntry(None, "the best so far", Role.NOTE))
        elif self.branching and (best := self.branching.best):
            value = self.branching.best_value
            detail = ": " + notation.equals(self.words.own_z, value) if value else ""
            legend.append(LegendEntry(Mark.BEST, "best " + self.written(best), Role.NOTE, detail))
        legend += more
        if self.visited:
            legend.append(LegendEntry(Mark.VISITED, "visited", Role.BASIC))
        if self.iterates:
            legend.append(LegendEntry(Mark.CORNER, "feasible iterates", Role.BASIC, ", rounded"))
        return tuple(legend)

    @property
    def title(self) -> str:
        region = self.region
        name = f"The region {self.branching.where}" if self.branching else "The feasible region"
        if region.empty:
            return f"{name} is empty"
        if not region.bounded:
            return f"{name} is unbounded"
        return name + {1: " is one point", 2: " is a segment"}.get(len(region.vertices), "")

    @property
    def remarks(self) -> list[str]:
        """Sentences for the caption."""
        region, remarks = self.region, []
        if self.target and self.target != self.reach:
            remarks.append("The next point is outside the frame.")
        if region.eliminated and any(map(self.state.tableau.value, self.state.basic_artificials)):
            inside = all(boundary.value(self.here) >= 0 for boundary in region.boundaries)
            remarks.append(f"The point {'looks inside, but ' * inside}misses an equation.")
        boundaries = [
            boundary for boundary in region.boundaries if any(boundary.value.slope) and not boundary.value(self.here)
        ]
        if (
            self.state.feasible
            and len(boundaries) > len(region.axes)
            and not any(boundary.equation for boundary in boundaries)
        ):
            remarks.append(
                say("Degenerate: {} are all 0 here.", notation.listing(maths(boundary.name for boundary in boundaries)))
            )
        if region.eliminated:
            remarks.append(say("The equations give {}.", notation.listing(maths(region.eliminated))))
        return remarks
