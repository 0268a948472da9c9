"""A problem that is being nudged: what has changed, what follows, and its picture in a frame that keeps still."""

from dataclasses import replace

from tableau_tui.analysis.geometry.handles import Handle
from tableau_tui.analysis.geometry.polytope import Box, cut
from tableau_tui.analysis.optima import alternative
from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.document.picture import LegendEntry, Pen, Picture, Stroke
from tableau_tui.document.prose import say, sentences
from tableau_tui.lp.outcomes import Infeasible, Outcome, Unbounded
from tableau_tui.lp.problem import Problem
from tableau_tui.present import notation
from tableau_tui.present.geometry import background
from tableau_tui.present.pictures import drawn
from tableau_tui.present.pictures.scene import BeforeChange, Scene
from tableau_tui.present.views.problem import row_text
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.state import State


def handle_text(words: Wording, handle: Handle, problem: Problem) -> str:
    """The row or the objective of a handle, as it stands in a problem."""
    if row := next((row for row in problem.rows if row.name == handle.row), None):
        return say("${}$", row_text(row, problem))
    costs = words.linear(notation.in_order(problem.objective, problem.names), problem.constant)
    return say("${} = {}$", words.own_z, costs)


def chosen(words: Wording, handle: Handle, first: Problem) -> Paragraph:
    """What the arrows change, and what it was."""
    now = words.state.problem
    was = say(" It was {}.", handle_text(words, handle, first)) if handle.read(now) != handle.read(first) else ""
    if handle.row is not None:
        lead = f"Moving {handle.row}:"
    else:
        lead = (
            "Turning the objective:" if len(handle.variables) == 2 else f"Changing the cost of {handle.variables[0]}:"
        )
    return Paragraph(say("{}.{}", handle_text(words, handle, now), was), lead, Role.NOTE)


def result(words: Wording, outcome: Outcome | None, first: State) -> Paragraph:
    """What the changes lead to, beside the `first` optimum. With no outcome, nothing has been nudged yet."""
    state, before = words.state, words.equals(words.own_z, first.tableau.objective)
    if outcome is None:
        return Paragraph("The first nudge goes on to the optimum. The region, the optimum and the tableau then follow.")
    if isinstance(outcome, Infeasible):
        text = "No point meets every constraint now. Nudge it back, or loosen another constraint."
        return Paragraph(text, "Infeasible.", Role.BAD)
    if isinstance(outcome, Unbounded):
        text = words.say("Now ${own_z}$ improves without limit, so there is no optimum. Turn the objective back.")
        return Paragraph(text, "Unbounded.", Role.BAD)
    text = words.say("{objective} at {}.", words.point(state.point))
    if state.problem != first.problem:
        same = set(state.tableau.basis) == set(first.tableau.basis)
        basis = "The same basis is optimal." if same else "The basis has changed."
        stays = state.tableau.objective == first.tableau.objective
        text = sentences(text, "Its value has not changed." if stays else say("Before, {}.", before), basis)
    return Paragraph(sentences(text, "Other points tie with it." * bool(alternative(state))), "Optimal.", Role.GOOD)


def picture(
    words: Wording, scene: Scene, box: Box, before: BeforeChange | None, handle: Handle, turn: tuple[int, int]
) -> Picture:
    """The scene in a given frame, with the handle's line picked out."""
    problem, region = scene.state.problem, scene.region
    scene = replace(background.in_box(scene, box), path=[scene.here], before=before, style=words.look.style)
    base, place = drawn(scene, turn)
    strokes = list(base.strokes)
    if row := next((row for row in problem.rows if row.name == handle.row), None):
        line = region.function(row.coefficients).less(handle.read(problem)[0])
        face = cut(box, [line, -line, *(region.half_spaces if len(region.axes) == 3 else ())])
        edges = face.edges if any(line.slope) else []
        strokes += [Stroke(place(face.vertices[a]), place(face.vertices[b]), Pen.PATH, Role.NOTE) for a, b, _ in edges]
    else:
        strokes = [replace(each, role=Role.NOTE) if each.pen in (Pen.LEVEL, Pen.GRADIENT) else each for each in strokes]
    entry = LegendEntry(Pen.PATH if row else Pen.LEVEL, handle_text(words, handle, problem), Role.NOTE)
    dots = tuple(dot for dot in base.dots if all(0 <= share <= 1 for share in dot.at))
    caption = base.caption if box.holds(scene.here) else "The point is outside the frame."
    return replace(base, strokes=tuple(strokes), dots=dots, legend=(entry, *base.legend), caption=caption)
