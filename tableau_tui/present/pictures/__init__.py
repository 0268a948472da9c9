"""The picture of a place in a history: the region in the plane or in space, or else a chart of the objective."""

from dataclasses import replace
from functools import partial
from weakref import WeakKeyDictionary

from tableau_tui.document.picture import Picture
from tableau_tui.present.look import Look
from tableau_tui.present.pictures.cursor import choice_at
from tableau_tui.present.pictures.objective_chart import ObjectiveChart
from tableau_tui.present.pictures.plane import plane_picture
from tableau_tui.present.pictures.plane_shapes import place_in
from tableau_tui.present.pictures.regions import FramedRegion, framed_at
from tableau_tui.present.pictures.scene import Placer, Scene
from tableau_tui.present.pictures.solid import solid_picture
from tableau_tui.present.preliminary.registry import preliminary_words
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import History, Node

_charts: WeakKeyDictionary[History, ObjectiveChart] = WeakKeyDictionary()


def dimension(history: History) -> int | None:
    """The number of axes of the region at the present step, or None where the objective is charted instead."""
    framed = framed_at(history, history.here)
    return len(framed.region.axes) if isinstance(framed, FramedRegion) else None


def picture_of(
    history: History,
    node: Node,
    entering: str | None = None,
    leaving: str | None = None,
    turn: tuple[int, int] = (0, 0),
    style: str = Look.style,
) -> Picture:
    """The picture of a step, with the cursor at `entering` and `leaving`. `turn` is steps around a solid, and up."""
    state = history.state_at(node)
    words = Wording(state, Look(style=style))
    if early := preliminary_words(words):
        return early.picture(history, node, turn)
    choice = choice_at(state, entering, leaving)
    if choice:
        leaving = choice.leaving if choice.effect else None
    elif entering is not None or leaving not in state.tableau.basis:
        leaving = None
    elif state.problem.integers and state.tableau.feasible:
        leaving = None  # The row is the source of a cut, and its variable stays.
    framed = framed_at(history, node)
    if not isinstance(framed, FramedRegion):
        return _charts.setdefault(history, ObjectiveChart()).picture(history, node, words, choice, framed)
    return drawn(replace(framed.scene(history, node, choice, leaving), style=style), turn)[0]


def drawn(scene: Scene, turn: tuple[int, int] = (0, 0)) -> tuple[Picture, Placer]:
    """A scene's picture, and the function that gives a point's place in it."""
    if len(scene.region.axes) == 2:
        return plane_picture(scene), partial(place_in, scene.box)
    return solid_picture(scene, turn)
