"""Nudge a constraint, or turn the objective."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from typing import Literal

from tableau_tui.analysis.geometry.handles import Handle, handles_of, level_through
from tableau_tui.analysis.geometry.polytope import Vector
from tableau_tui.analysis.geometry.region import Region, region_of
from tableau_tui.analysis.geometry.round_values import round_values
from tableau_tui.document.blocks import Block
from tableau_tui.document.picture import Picture, Point
from tableau_tui.errors import Cannot
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.outcomes import Proved
from tableau_tui.present.geometry import background, nudge
from tableau_tui.present.pictures import frame
from tableau_tui.present.pictures.scene import BeforeChange, Scene
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.base import Exploration, Gesture
from tableau_tui.session.explorations.corners import has_region
from tableau_tui.session.session import Session
from tableau_tui.simplex.changes.trial_changes import Trial, to_the_end, with_changes
from tableau_tui.simplex.changes.what_if import ChangeCost, ChangeRhs, WhatIf, how_to_relax
from tableau_tui.simplex.history import Node

_GROWTH = Fraction(1, 8)


def grasp(scene: Scene, at: Point) -> Handle | None:
    """The handle whose line is under the mouse."""
    region, state = scene.region, scene.state
    if len(region.axes) != 2:
        return None
    rows = {equation.slack or equation.name: equation.row for equation in state.form.equations}
    lines = [(Handle(rows[each.name]), each.value) for each in region.boundaries if rows.get(each.name)]
    objective = handles_of(state.problem, region)[-1]
    if len(objective.variables) == 2 and state.phase.number == 2:
        lines.append((objective, level_through(region.objective.slope, scene.here)))
    line = background.within_reach(lines, lambda line: background.gap_to_line(scene.box, line[1], at))
    return line[0] if line else None


class Nudge(Exploration):
    """Down chooses a handle, and across changes it.

    Each nudge is played afresh from one optimum, in place of the nudge before it. So the history holds one what-if for
    each number that differs, and a nudge that left no optimum can be taken back by the next.
    """

    title = "Nudge a constraint, or turn the objective"
    heading = "Nudging the problem"
    needs_picture = True

    def __init__(self, session: Session, cursor: Cursor) -> None:
        super().__init__(session, cursor)
        scene = background.scene_at(session.history, *cursor.marks)
        if session.state.problem.integers:
            raise Cannot(f"A basis says nothing of how an integer optimum changes. {how_to_relax()}")
        self._anchor, self._start, self._added = _last_optimum(session)
        self._first = self._start.state.problem
        self._region, self.box, self._step_box = scene.region, scene.box, scene.box
        old = region_of(self._start.state.form, session.history.root.phase.form)
        self._before = None
        if isinstance(old, Region) and old.axes == scene.region.axes:
            self._before = BeforeChange(old, old.place(self._start.state.point))
        self._handles = handles_of(self._first, scene.region)
        changed = (each for each in self._handles if each.read(self._first) != self._values(each))
        self.handle = next(changed, self._handles[0])
        self._own: Node | None = None
        """The first of the steps that the last nudge added to the history."""
        self._drag: Callable[[Point], list[Vector]] | None = None
        """During a drag, the handle's values for a place of the mouse, the best first."""

    @classmethod
    def applies(cls, session: Session) -> bool:
        return has_region(session) and not session.state.problem.integers

    @property
    def hints(self) -> dict[Literal["across", "down", "confirm"], str]:
        return {"across": "turn" if len(self.handle.variables) == 2 else "nudge", "down": "choose", "confirm": "keep"}

    def explanation(self) -> list[Block]:
        session, words = self.session, self.session.words
        advice = session.history.advice(session.strategy)
        outcome = advice if isinstance(advice, Proved) and words.concludes else None
        return [nudge.chosen(words, self.handle, self._first), nudge.result(words, outcome, self._start.state)]

    def picture(self, turn: tuple[int, int]) -> Picture:
        scene = background.scene_at(self.session.history)
        before = self._before if scene.state.problem != self._first else None
        return nudge.picture(self.session.words, scene, self.box, before, self.handle, turn)

    def move(self, across: int, down: int) -> None:
        if down:
            self.handle = self._handles[(self._handles.index(self.handle) + down) % len(self._handles)]
        else:
            self._set(self.handle.onward(self._values(self.handle), across, self._first, self._region, self._step_box))
            self._keep_in_sight()

    def point_at_picture(self, at: Point, gesture: Gesture) -> None:
        if gesture == "press":
            scene = background.in_box(background.scene_at(self.session.history), self.box)
            self._drag = None
            if (handle := grasp(scene, at)) and handle in self._handles:
                self.handle = handle
                self._drag = partial(self._turned, scene.here) if handle.row is None else self._row_drag(at)
        elif gesture == "release":
            self._drag = None
            self._keep_in_sight()
        elif self._drag:
            self._set(self._drag(at))

    def _row_drag(self, pressed: Point) -> Callable[[Point], list[Vector]]:
        """The round right-hand side that brings the line under the mouse. Of a range, it is the pressed side's line."""
        row = next(row for row in self.session.state.problem.rows if row.name == self.handle.row)
        function = self._region.function(row.coefficients)
        step = self.handle.step(self._first, self._region, self._step_box)
        rhs, level = as_fraction(row.rhs), function(background.point_at(self.box, pressed))
        sides = (as_fraction(side) for side in (row.lower, row.upper) if side is not None)
        offset = rhs - min(sides, key=lambda side: abs(side - level))

        def dragged(at: Point) -> list[Vector]:
            wanted = function(background.point_at(self.box, at)) + offset
            stops = round_values(wanted - step, wanted + step, step, [rhs, *self.handle.read(self._first)])
            return [(min(stops, key=lambda stop: abs(stop - wanted)),)]

        return dragged

    def _turned(self, centre: Vector, at: Point) -> list[Vector]:
        """Costs, by how near the mouse their line through the centre passes, with the better side kept as it is."""
        now = self._values(self.handle)
        x, y = background.screen_normal(self.box, level_through(now, centre))

        def distance(costs: Vector) -> tuple[bool, float]:
            line = level_through(costs, centre)
            across, up = background.screen_normal(self.box, line)
            return across * x * background.ASPECT**2 + up * y < 0, background.gap_to_line(self.box, line, at)

        return sorted([now, *self.handle.turns(self._first, self._region, self._step_box)], key=distance)

    def _values(self, handle: Handle) -> Vector:
        return handle.read(self.session.state.problem)

    def _set(self, choices: Iterable[Vector]) -> None:
        """Give the handle the first of these values that what-ifs can reach.

        Each what-if starts from an optimum, so costs are out of reach if a change of either one alone leaves none.
        """
        now = {handle: self._values(handle) for handle in self._handles}
        for values in choices:
            if values == now[self.handle]:
                return
            wanted = now | {self.handle: values}
            changes = [change for handle, each in wanted.items() for change in handle.changes(self._first, each)]
            if trial := with_changes(self._start, [*changes, *self._added], self.session.strategy):
                self._play(trial)
                return
        raise Cannot("A change starts from an optimum, and now there is none. Nudge the last change back first.")

    def _play(self, trial: Trial) -> None:
        session = self.session
        session.go_to(self._anchor)
        if self._own and (parent := self._own.parent):
            parent.children, parent.redo = tuple(child for child in parent.children if child is not self._own), None
        self._own, size = None, session.history.size
        for move, strategy in trial.moves:
            session.play(move, strategy)
            if not self._own and session.history.size > size:
                self._own = session.here

    def _keep_in_sight(self) -> None:
        """Let the frame grow once the optimum has left it."""
        state = self.session.state
        if state.feasible and not self.box.holds(point := self._region.place(state.point)):
            self.box = frame.padded(frame.enlarged(self.box, [point]), _GROWTH)


def _last_optimum(session: Session) -> tuple[Node, Trial, list[WhatIf]]:
    """The latest step that leads to an optimum, the way there, and the rows and variables that were added since."""
    added: list[WhatIf] = []
    for node in session.here.ancestry():
        if node.phase.preliminary:
            break
        if (trial := to_the_end(session.history.state_at(node), session.strategy)).optimal:
            return node, trial, added
        if isinstance(node.move, WhatIf) and not isinstance(node.move, ChangeCost | ChangeRhs):
            added.insert(0, node.move)
    raise Cannot("A nudge starts from an optimum, and this problem has none. Edit the problem instead.")
