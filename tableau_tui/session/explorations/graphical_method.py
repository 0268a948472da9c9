"""The graphical method: slide the profit line."""

from fractions import Fraction
from itertools import product
from typing import Literal

from tableau_tui.analysis.geometry.levels import Levels
from tableau_tui.analysis.geometry.polytope import Vector
from tableau_tui.analysis.geometry.round_values import round_step, round_values
from tableau_tui.document.blocks import Block
from tableau_tui.document.picture import Picture, Point
from tableau_tui.errors import Cannot
from tableau_tui.present.geometry import background
from tableau_tui.present.geometry.level_line import LevelLine
from tableau_tui.present.pictures import drawn
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.base import Exploration, Gesture
from tableau_tui.session.explorations.corners import go_to_corner, has_region
from tableau_tui.session.session import Session

_LEAST_STOPS = 9


class GraphicalMethod(Exploration):
    """Across raises or lowers the objective's value, and down goes through the corners."""

    title = "The graphical method: slide the profit line"
    heading = "The graphical method"
    needs_picture = True

    def __init__(self, session: Session, cursor: Cursor) -> None:
        super().__init__(session, cursor)
        scene = self._scene = background.scene_at(session.history)
        levels = self._levels = Levels(scene.region, session.state.problem.sense)
        objective = scene.region.objective
        values = [objective(corner) for corner in product(*scene.box.ranges)]
        low, high, self.level = min(values), max(values), objective(scene.here)
        special = [self.level, *map(objective, levels.corners), levels.best, levels.worst]
        step = round_step(high - low, _LEAST_STOPS)
        beyond = step * (len(scene.region.axes) == 3)  # A solid fills its frame, and the plane must be able to miss it.
        self._stops = round_values(low - beyond, high + beyond, step, [each for each in special if each is not None])
        self.chosen = scene.here if scene.here in levels.corners else None
        self._pressed: Vector | None = None
        self._turn = (0, 0)

    @classmethod
    def applies(cls, session: Session) -> bool:
        return has_region(session)

    @property
    def hints(self) -> dict[Literal["across", "down", "confirm"], str]:
        hints: dict[Literal["across", "down", "confirm"], str] = {"across": "slide"}
        if self._levels.corners:
            hints["down"] = "corner"
        if self.chosen:
            hints["confirm"] = "its tableau"
        return hints

    @property
    def _line(self) -> LevelLine:
        return LevelLine(self.session.words, self._scene, self._levels, self.level, self.chosen)

    def explanation(self) -> list[Block]:
        return [self._line.paragraph()]

    def view(self) -> list[Block]:
        return [self._line.table()]

    def picture(self, turn: tuple[int, int]) -> Picture:
        self._turn = turn
        return self._line.picture(turn)

    def move(self, across: int, down: int) -> None:
        corners = self._levels.corners
        if across:
            self._slide_to(self._stops[min(max(self._stops.index(self.level) + across, 0), len(self._stops) - 1)])
        elif not corners:
            raise Cannot("This region has no corner.")
        elif self.chosen:
            self._choose(corners[(corners.index(self.chosen) + down) % len(corners)])
        else:
            self._choose(corners[0 if down > 0 else -1])

    def confirm(self) -> None:
        if self.chosen:
            go_to_corner(self.session, self._scene.region, self.chosen)
        self.finished = True

    def point_at_cell(self, row: int, column: int) -> None:
        """A click chooses a corner, and a click on the chosen one goes to its basis."""
        if 0 < row <= len(self._levels.corners):
            if (corner := self._levels.corners[row - 1]) == self.chosen:
                self.confirm()
            self._choose(corner)

    def point_at_picture(self, at: Point, gesture: Gesture) -> None:
        """A click on a corner goes to its basis. Anything else brings the line to the mouse."""
        scene = self._scene
        corner = background.corner_near(scene, drawn(scene, self._turn)[1], at)
        if gesture == "press" or corner != self._pressed:
            self._pressed = corner if gesture == "press" else None
        if corner:
            self._choose(corner)
        elif len(scene.region.axes) == 2:
            value = scene.region.objective(background.point_at(scene.box, at))
            self._slide_to(min(self._stops, key=lambda stop: abs(stop - value)))
        if gesture == "release" and self._pressed:
            self.confirm()

    def _slide_to(self, level: Fraction) -> None:
        if level != self.level:
            self.level, self.chosen = level, next(iter(self._levels.corners_at(level)), None)

    def _choose(self, corner: Vector) -> None:
        self.level, self.chosen = self._scene.region.objective(corner), corner
