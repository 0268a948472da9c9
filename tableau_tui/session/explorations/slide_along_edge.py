"""Slide the entering variable along its edge."""

from typing import Literal

from tableau_tui.analysis.geometry.edge import RisingVariable
from tableau_tui.document.blocks import Block
from tableau_tui.document.picture import Picture, Point
from tableau_tui.errors import Cannot
from tableau_tui.lp.problem import ZERO
from tableau_tui.present.geometry import background
from tableau_tui.present.geometry.edge import PointOnEdge
from tableau_tui.present.pictures import drawn
from tableau_tui.session.cursor import Cursor, at_column
from tableau_tui.session.explorations.base import Exploration, Gesture
from tableau_tui.session.explorations.corners import has_region
from tableau_tui.session.session import Session


class SlideAlongEdge(Exploration):
    """Across raises or lowers the entering variable, and down chooses another."""

    title = "Slide the entering variable along its edge"
    heading = "Along the edge"

    def __init__(self, session: Session, cursor: Cursor) -> None:
        super().__init__(session, cursor)
        tableau = session.state.tableau
        if not tableau.feasible:
            raise Cannot(
                f"A slide keeps every variable at least 0, and here {tableau.negative[0]} is negative already."
            )
        if not tableau.nonbasic:
            raise Cannot("Every variable is basic, so none can enter.")
        self._turn = (0, 0)
        entering = cursor.marks[0]
        self._begin(entering if entering and entering in tableau.nonbasic else tableau.nonbasic[0])

    @classmethod
    def applies(cls, session: Session) -> bool:
        return session.state.tableau.feasible and bool(session.state.tableau.nonbasic)

    def _begin(self, entering: str) -> None:
        session = self.session
        self.edge = RisingVariable(session.state, entering)
        self._leaving = self.cursor.marks[1] if self.cursor.marks[0] == entering else None
        if self._leaving not in self.edge.blocking:
            self._leaving = at_column(session.state, session.strategy, entering)[1] if self.edge.blocking else None
        self._scene = background.scene_at(session.history, entering, self._leaving) if has_region(session) else None
        self._stops, self.length = self.edge.stops(), ZERO
        if (scene := self._scene) and scene.reach and not self.edge.blocking:
            one = self._shown.place(scene, ZERO + 1)
            ways = zip(scene.here, one, scene.reach, strict=True)
            if ray := next(((end - start) / (on - start) for start, on, end in ways if on != start), None):
                self._stops = self.edge.stops(ray)

    @property
    def hints(self) -> dict[Literal["across", "down", "confirm"], str]:
        hints: dict[Literal["across", "down", "confirm"], str] = {"across": "slide"}
        if len(self.session.state.tableau.nonbasic) > 1:
            hints["down"] = "variable"
        if self._leaving:
            hints["confirm"] = "pivot"
        return hints

    @property
    def _shown(self) -> PointOnEdge:
        return PointOnEdge(self.session.words, self.edge, self.length, self._stops[-1])

    def explanation(self) -> list[Block]:
        return [self._shown.paragraph()]

    def view(self) -> list[Block]:
        return [self._shown.table()]

    def picture(self, turn: tuple[int, int]) -> Picture | None:
        self._turn = turn
        return self._shown.picture(self._scene, turn) if self._scene else None

    def move(self, across: int, down: int) -> None:
        if down:
            names = self.session.state.tableau.nonbasic
            self._begin(names[(names.index(self.edge.entering) + down) % len(names)])
        else:
            self.length = self._stops[min(max(self._stops.index(self.length) + across, 0), len(self._stops) - 1)]

    def confirm(self) -> None:
        """Make the pivot of the ratio test, wherever the slide has got to."""
        if not self._leaving:
            raise Cannot(f"Nothing stops {self.edge.entering}, so no variable leaves and there is no pivot.")
        self.cursor.point_at(self.edge.entering, self._leaving)
        self.cursor.pivot()
        self.finished = True

    def point_at_picture(self, at: Point, gesture: Gesture) -> None:
        if scene := self._scene:
            shown = self._shown
            place = drawn(shown.framed(scene), self._turn)[1]
            self.length = min(self._stops, key=lambda stop: background.gap(place(shown.place(scene, stop)), at))
