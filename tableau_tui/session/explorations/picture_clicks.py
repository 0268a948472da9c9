"""What a press in the picture does while no exploration is open."""

from tableau_tui.controls import Action, instruction
from tableau_tui.document.picture import Point
from tableau_tui.present.geometry import background
from tableau_tui.present.notation import counted
from tableau_tui.present.pictures import drawn
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.base import NEEDS_ROWS
from tableau_tui.session.explorations.corners import go_to_corner, has_region
from tableau_tui.session.explorations.explorer import Explorer
from tableau_tui.session.explorations.nudge import grasp
from tableau_tui.session.session import Session


def on_press(
    explorer: Explorer, session: Session, at: Point, turn: tuple[int, int] = (0, 0), cursor: Cursor | None = None
) -> str:
    """A corner leads to its basis, and a line begins a drag. Gives news for the user, if there is any.

    The turn and the cursor are those that the picture was drawn with.
    """
    if session.here.phase.preliminary or not has_region(session):
        return ""
    if session.state.form.bounds:
        return NEEDS_ROWS
    scene = background.scene_at(session.history, *(cursor or Cursor(session)).marks)
    if corner := background.corner_near(scene, drawn(scene, turn)[1], at):
        where = background.point_text(session.words, scene, corner)
        if steps := go_to_corner(session, scene.region, corner):
            return (
                f"This is the corner {where}, {counted(steps, 'step')} on. {instruction(Action.UNDO)} to undo a step."
            )
        return f"This is the tableau of {where} already."
    if grasp(scene, at):
        # The picture is in sight already, and must not change its size under the mouse.
        explorer.open("nudge").needs_picture = False
        explorer.act(lambda nudge: nudge.point_at_picture(at, "press"))
    return ""
