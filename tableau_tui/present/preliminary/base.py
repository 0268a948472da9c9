"""What is shown of a method that works before the first pivot."""

from collections.abc import Sequence

from tableau_tui.document.blocks import Block, Paragraph, Role
from tableau_tui.document.picture import Picture
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import History, Node


class PreliminaryWords:
    """The view and the sentences for a state that has a `Preliminary`. Each kind of those has a subclass."""

    def __init__(self, words: Wording) -> None:
        self.words = words

    @property
    def title(self) -> str:
        """What stands over the view, such as `Interior point`."""
        raise NotImplementedError

    @property
    def label(self) -> str:
        """A few words for this step in a heading or a list, such as `iteration 3`."""
        raise NotImplementedError

    @property
    def value(self) -> str:
        """The objective so far, such as `z ≈ 6.93`, in place of a tableau's. It may be empty."""
        raise NotImplementedError

    def view(self) -> list[Block]:
        """What stands in the tableau's place."""
        raise NotImplementedError

    def printed(self) -> list[Block]:
        """The view in a document, where the steps before it can still be read."""
        return self.view()

    def table_of(self, numbers: Sequence[int]) -> list[Block]:
        """The lines of these iterations, none of which is later than this one. Only an `Iterate` has them."""
        raise NotImplementedError

    def arrival(self) -> Paragraph:
        """How the method begins, or what its last step did."""
        raise NotImplementedError

    def departure(self) -> Paragraph:
        """What its next step does, or why it stops and crosses over."""
        raise NotImplementedError

    def early_departure(self) -> Paragraph:
        """What is said in place of that when the next step crosses over before the method has finished."""
        text = "The method could go on, but next comes the exact tableau of the basis that it suggests so far."
        return Paragraph(text, "Stop early.", Role.NOTE)

    def after_crossover(self, after: Wording) -> Paragraph:
        """How the first exact tableau came from this last step."""
        raise NotImplementedError

    def picture(self, history: History, node: Node, turn: tuple[int, int]) -> Picture:
        raise NotImplementedError
