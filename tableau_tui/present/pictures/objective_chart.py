"""A chart of the objective against the pivots of one phase or search, for a problem whose region is not drawn."""

from bisect import bisect_left
from fractions import Fraction
from functools import partial
from itertools import pairwise

from sympy import Rational

from tableau_tui.analysis.geometry.polytope import Vector
from tableau_tui.analysis.geometry.region import NoRegion
from tableau_tui.document.picture import Dot, LegendEntry, Mark, Pen, Picture, Stroke
from tableau_tui.document.prose import InlineMath, joined, say
from tableau_tui.document.roles import Role
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.present import notation
from tableau_tui.present.pictures import frame
from tableau_tui.present.pictures.cursor import Choice, fault_of, here_style
from tableau_tui.present.pictures.plane_shapes import place_in
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.changes.what_if import WhatIf
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.integer.review import review

_MOST_POINTS = 120
_MOST_MARKED = 20
_FEWEST_PIVOTS = 4
WHY_NOT_DRAWN = {
    NoRegion.TOO_MANY_DIMENSIONS: "The region has too many dimensions to draw.",
    NoRegion.TOO_BIG: "The region is too big to draw.",
}


class ObjectiveChart:
    def __init__(self) -> None:
        self._line: list[Node] = []
        """The steps from the start to the node that was drawn last."""

    def picture(self, history: History, node: Node, words: Wording, choice: Choice | None, reason: NoRegion) -> Picture:
        state = words.state
        name, fault, in_search = words.z, fault_of(state), bool(_subproblem(node))
        first, nodes = self._sample(history, node)
        steps = [(point, _subproblem(step)) for step in nodes if (point := _point(step.pivots, step.objective))]
        points = [point for point, _ in steps]
        search = review(state) if state.problem.integers else None
        best = as_fraction(search.best.objective) if search and search.best and search.ray is None else None
        here = _point(node.pivots, node.objective)
        target = _point(node.pivots + 1, choice.effect.objective) if choice and choice.effect else None
        values = [value for _, value in (*points, *([target] if target else []))] or [Fraction(0)]
        if state.phase.number == 1 and state.phase.artificials:
            values.append(Fraction(0))  # The goal stays in sight.
        values += [] if best is None else [best]
        last = max(node.pivots + 1, first.pivots + _FEWEST_PIVOTS)
        box = frame.box_around(
            [(Fraction(first.pivots), min(values)), (Fraction(last), max(values))], [(False, False)] * 2
        )
        box = frame.padded(box, Fraction(1, 25))

        place = partial(place_in, box)

        def value_of(label: str, value: Fraction) -> str:
            return say("{} {}", label, notation.equals(name, frame.number_text(value)))

        pairs = [(a, b) for (a, one), (b, other) in pairwise(steps) if one == other and a != b]
        strokes = [Stroke(place(a), place(b), Pen.PATH, Role.BASIC) for a, b in pairs]
        few = len(points) <= _MOST_MARKED
        dots = [Dot(place(at), Mark.VISITED if few else Mark.CORNER, Role.BASIC) for at in points if few or in_search]
        mark, role = here_style(bool(fault))
        now = value_of("now", here[1]) if here else say("now ${}$ depends on $M$", name)
        legend = [LegendEntry(mark, now, role, ", infeasible: " + fault if fault else "")]
        if here:
            dots.append(Dot(place(here), mark, role))
        if choice and target:
            dots.append(Dot(place(target), choice.mark, choice.role))
            strokes += [Stroke(place(here), place(target), Pen.MOVE, choice.role, arrow=True)] if here else []
            detail = ", infeasible: " + choice.fault if choice.fault else choice.swap
            legend.append(LegendEntry(choice.mark, value_of("next", target[1]), choice.role, detail))
        elif choice:
            legend.append(choice.legend_entry(""))
        if best is not None:
            level = place((box.low[0], best))[1]
            strokes.append(Stroke((0, level), (1, level), Pen.LEVEL, Role.NOTE))
            legend.append(LegendEntry(Pen.LEVEL, value_of("best integer", best), Role.NOTE))
        remarks: list[str] = [say("Values that depend on $M$ are left out.")] * (len(points) < len(nodes))
        remarks += ["Each node starts from its parent's value."] * in_search + [WHY_NOT_DRAWN[reason]]
        if len(nodes) <= node.number - first.number:
            remarks.append(f"{len(nodes)} of the steps are shown.")
        return Picture(
            say("The course of ${}${}", name, " since the change" * isinstance(first.move, WhatIf))
            + " in Phase I" * (state.phase.number == 1),
            strokes=tuple(strokes),
            dots=tuple(dots),
            axes=(frame.axis("pivots", *box.ranges[0], whole=True), frame.axis(InlineMath(name), *box.ranges[1])),
            legend=tuple(legend),
            caption=joined(" ", remarks),
        )

    def _sample(self, history: History, node: Node) -> tuple[Node, list[Node]]:
        """The first step of the node's phase or search, and evenly spaced steps from there to the node."""
        if not history.keeps_steps:
            first = next(step for step in node.path() if _chart_key(step) == _chart_key(node))
            numbers = range(first.number, node.number, (node.number - first.number) // _MOST_POINTS + 1)
            return first, [*history.nodes_at(node, numbers), node]
        line, new = self._line, []
        for step in node.ancestry():
            if step.number < len(line) and line[step.number] is step:
                break
            new.append(step)
        line[node.number + 1 - len(new) :] = reversed(new)
        start = bisect_left(line, True, key=lambda step: _chart_key(step) == _chart_key(node))
        stride = (node.number - start) // _MOST_POINTS + 1
        return line[start], [*line[start:-1:stride], node]


def _chart_key(node: Node) -> object:
    """A value that is equal for the steps of one chart. Branches and cuts begin phases, but keep the objective."""
    phase = node.phase
    if phase.preliminary or not phase.form.problem.integers:
        return phase
    return phase.kind, bool(phase.search and phase.search.ray)


def _subproblem(node: Node) -> int:
    return node.phase.search.current if node.phase.search else 0


def _point(pivots: int, objective: object) -> Vector | None:
    return (Fraction(pivots), as_fraction(objective)) if isinstance(objective, Rational) else None
