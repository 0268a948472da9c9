"""Show the cone of the tight constraints' normals."""

from typing import Literal

from tableau_tui.analysis.geometry.cone import cone_at
from tableau_tui.analysis.geometry.levels import Levels
from tableau_tui.analysis.geometry.polytope import Vector
from tableau_tui.document.blocks import Block
from tableau_tui.document.picture import Picture, Point
from tableau_tui.errors import Cannot
from tableau_tui.present.geometry import background
from tableau_tui.present.geometry.cone import ConeAtPoint
from tableau_tui.present.pictures import drawn
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.base import Exploration, Gesture
from tableau_tui.session.explorations.corners import go_to_corner, has_region
from tableau_tui.session.session import Session


class NormalCone(Exploration):
    """It opens at the tableau's point if that is feasible, and the arrows go through the other corners."""

    title = "Show the cone of the tight constraints' normals"
    heading = "The cone of normals"
    needs_picture = True

    def __init__(self, session: Session, cursor: Cursor) -> None:
        super().__init__(session, cursor)
        scene = self._scene = background.scene_at(session.history)
        self._points = list(Levels(scene.region, session.state.problem.sense).corners)
        self._own = scene.here if session.state.feasible else None
        if self._own and self._own not in self._points:
            self._points.insert(0, self._own)  # A free variable that is nonbasic leaves the point short of a corner.
        if not self._points:
            raise Cannot(
                f"A cone stands at a corner, and this region {'is empty' if scene.region.empty else 'has none'}."
            )
        self._turn = (0, 0)
        self._choose(self._own or self._points[0])

    @classmethod
    def applies(cls, session: Session) -> bool:
        return has_region(session)

    @property
    def hints(self) -> dict[Literal["across", "down", "confirm"], str]:
        if self.point != self._own:
            return {"across": "corner", "confirm": "its tableau"}
        return {"across": "corner"} if len(self._points) > 1 else {}

    @property
    def _shown(self) -> ConeAtPoint:
        return ConeAtPoint(self.session.words, self._scene, self.point, self.cone)

    def explanation(self) -> list[Block]:
        return [*self._shown.paragraphs()]

    def view(self) -> list[Block]:
        return [self._shown.table()]

    def picture(self, turn: tuple[int, int]) -> Picture:
        self._turn = turn
        return self._shown.picture(turn)

    def move(self, across: int, down: int) -> None:
        self._choose(self._points[(self._points.index(self.point) + across + down) % len(self._points)])

    def confirm(self) -> None:
        if self.point != self._own:
            go_to_corner(self.session, self._scene.region, self.point)
        self.finished = True

    def step(self) -> None:
        """A step that only answers the lesson's question leaves the cone open, since the multipliers are the answer."""
        before = self.session.here
        self.session.step()
        self.finished = self.session.here is not before

    def point_at_picture(self, at: Point, gesture: Gesture) -> None:
        if gesture == "press":
            scene = self._shown.framed
            if corner := background.corner_near(scene, drawn(scene, self._turn)[1], at):
                self._choose(corner)

    def _choose(self, point: Vector) -> None:
        self.point = point
        self.cone = cone_at(self.session.state.problem, self._scene.region.values(point))
