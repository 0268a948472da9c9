"""What every exploration gives a front end, and what it is told."""

from typing import ClassVar, Literal

from tableau_tui.document.blocks import Block
from tableau_tui.document.picture import Picture, Point
from tableau_tui.errors import Cannot
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.session import Session

Gesture = Literal["press", "drag", "release"]
NEEDS_ROWS = "This needs every limit to be a row of the tableau. Begin again with upper bounds as rows."


class Exploration:
    """A closer look at the session's step. Making one, or any of its actions, may raise Cannot with the reason."""

    title: ClassVar[str]
    """Its line in the menu."""
    heading: ClassVar[str]
    """Its name above its table, where a small screen has room for about 30 characters."""
    needs_picture: bool = False
    """It is no use without its picture, so a small screen makes room for that."""

    def __init__(self, session: Session, cursor: Cursor) -> None:
        session.require_tableau()
        if session.state.form.bounds:
            raise Cannot(NEEDS_ROWS)
        self.session, self.cursor = session, cursor
        self.finished = False
        """It sets this when it has no more to show."""

    @classmethod
    def applies(cls, session: Session) -> bool:
        """Whether it is worth offering at this step. This is asked often, so it must be quick."""
        return True

    @property
    def hints(self) -> dict[Literal["across", "down", "confirm"], str]:
        """A word or two for each of the actions that do something now, such as `{"across": "slide"}`."""
        return {}

    @property
    def in_sight(self) -> tuple[str | None, str | None] | None:
        """The variables whose column and row a large table must keep in sight, if not the marked ones."""
        return None

    def explanation(self) -> list[Block]:
        raise NotImplementedError

    def view(self) -> list[Block] | None:
        """What takes the place of the tableau, if anything does."""
        return None

    def picture(self, turn: tuple[int, int]) -> Picture | None:
        """What takes the place of the step's picture, if anything does."""
        return None

    def move(self, across: int, down: int) -> None:
        """The arrows."""

    def confirm(self) -> None:
        """Enter."""
        self.finished = True

    def step(self) -> None:
        """The next step, which for most explorations is the session's."""
        self.session.step()
        self.finished = True

    def point_at_cell(self, row: int, column: int) -> None:
        """A click on the table, by the cell's places among the Table's lines and columns."""

    def point_at_picture(self, at: Point, gesture: Gesture) -> None:
        """The mouse in the picture, at a place in its unit square."""
