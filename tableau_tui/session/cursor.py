"""The cursor: the pivot that the user is looking at, in a front end that lets them look before they pivot."""

from tableau_tui.controls import Action, instruction
from tableau_tui.errors import Cannot
from tableau_tui.present.first_steps.staging import lesson_view
from tableau_tui.present.solution import marks
from tableau_tui.session.session import Session
from tableau_tui.simplex import rules
from tableau_tui.simplex.algorithm import auxiliary_pivot
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.sides import Dual, chosen_move, primal_side, side_of
from tableau_tui.simplex.state import State
from tableau_tui.simplex.strategy import Strategy

Marks = tuple[str | None, str | None]
"""An entering and a leaving variable, either of which may be missing."""


class Cursor:
    """It rests on the advised move, and goes back there whenever the session changes.

    While the lesson pauses or its question waits, it rests nowhere, so nothing shows a pivot or its ratio test.
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        self._chosen: dict[int, Marks] = {}
        """The user's choice, under the session's revision at which it was made."""
        self._on_row: int | None = None
        """The session's revision, while the chosen cell of a transportation table is the one to leave."""

    @property
    def marks(self) -> Marks:
        return self._chosen.get(self._session.revision) or self._resting

    @property
    def exploring(self) -> bool:
        """Whether it has been moved off the advised move."""
        return self.marks != self._resting

    @property
    def _resting(self) -> Marks:
        return (None, None) if self._session.asking or self._session.paused else marks(self._session.advice)

    def move(self, across: int = 0, down: int = 0) -> None:
        self._session.require_tableau()
        tableau, (entering, leaving) = self._session.state.tableau, self.marks
        if self._session.look.view == "transportation":
            from tableau_tui.present.transportation.plan import shipping_plan

            here = leaving if leaving and (self._on_row == self._session.revision or not entering) else entering
            self._rest_on(shipping_plan(self._session.state).cell_beside(here, across, down))
            return
        # Only the tableau shows the basic columns, and from no column the first that can enter is the one to offer.
        columns = tableau.columns if self._session.look.view == "tableau" and entering else tableau.nonbasic
        if not (tableau.basis if down else columns):
            raise Cannot(f"There is no {'row' if down else 'nonbasic column'} to choose.")
        if down:
            self.point_at(None, _moved(tableau.basis, leaving, down))
        else:
            self.point_at(_moved(columns, entering, across), None)

    def point_at(self, entering: str | None, leaving: str | None) -> None:
        """Choose a cell, a column, or a row."""
        if lesson_view(self._session.words):
            raise Cannot(f"There is nothing to choose at this step. {instruction(Action.STEP)} to go on.")
        self._session.require_tableau()
        state, strategy, chosen = self._session.state, self._session.strategy, self.marks
        if entering:
            chosen = (entering, leaving) if leaving else at_column(state, strategy, entering, chosen[1])
        elif leaving:
            chosen = _at_row(state, strategy, chosen[0], leaving)
        self._chosen = {self._session.revision: chosen}

    def point_at_cell(self, name: str) -> None:
        """Choose a variable's cell in a transportation table. A minus cell that ties for least is chosen to leave."""
        self._session.require_tableau()
        if name in self._tied:
            self.point_at(self.marks[0], name)
        else:
            self._rest_on(name)

    def next_tied(self) -> None:
        """Keep the entering cell, and choose the next of the cells that tie to leave."""
        if not self._tied:
            raise Cannot("No minus cells tie to leave here.")
        self.point_at(self.marks[0], _moved(self._tied, self.marks[1], 1))

    @property
    def _tied(self) -> tuple[str, ...]:
        state, entering = self._session.state, self.marks[0]
        if not entering or state.tableau.is_basic(entering) or isinstance(side_of(state), Dual):
            return ()
        least = tuple(name for name in primal_side(state).least(entering) if name != entering)
        return least if len(least) > 1 else ()

    def _rest_on(self, name: str) -> None:
        """The cell enters, but in the dual method a basic one leaves."""
        state = self._session.state
        if name not in state.tableau.columns:
            raise Cannot("This cell is no variable of the tableau at this step.")
        leaves = isinstance(side_of(state), Dual) and state.tableau.is_basic(name)
        self._on_row = self._session.revision if leaves else None
        self.point_at(*((None, name) if leaves else (name, None)))

    def reset(self) -> None:
        self._chosen = {}

    def pivot(self) -> None:
        """Pivot on the chosen cell, wisely or not. On the advised move, this is the next step."""
        session, (entering, leaving) = self._session, self.marks
        move = chosen_move(session.state, entering, leaving) if entering else None
        if not self.exploring:
            session.step()
        elif isinstance(move, Flip):
            session.play(move)
        elif isinstance(move, LeaveAtUpper):
            # The row is rewritten first, and the cursor stays on the pivot that follows.
            follows = move.pivot(session.state).marked
            session.play(move)
            self._chosen = {session.revision: follows}
        elif entering and leaving and not Pivot(entering, leaving).refusal(session.state):
            session.play(Pivot(entering, leaving))
        else:
            raise Cannot("No pivot was made.")


def at_column(state: State, strategy: Strategy, entering: str, leaving: str | None = None) -> Marks:
    """A column with the row of its ratio test. The dual method keeps the row that was chosen."""
    if isinstance(side_of(state), Dual):
        return entering, leaving
    if state.tableau.is_basic(entering):
        return entering, None
    if (special := auxiliary_pivot(state, strategy)) and special.entering == entering:
        return special.marked
    second = rules.second_choice(primal_side(state), entering, strategy)
    return entering, None if second == entering else second


def _at_row(state: State, strategy: Strategy, entering: str | None, leaving: str) -> Marks:
    """A row with the column that was chosen. The dual method takes the column of its ratio test."""
    side, tableau = side_of(state), state.tableau
    if isinstance(side, Dual):
        return rules.second_choice(side, leaving, strategy) if leaving in tableau.negative else None, leaving
    return entering or (tableau.nonbasic or tableau.columns)[0], leaving


def _moved(names: tuple[str, ...], name: str | None, by: int) -> str:
    """The name `by` places on. A single step goes round the ends, and a longer one stops at them."""
    if name not in names:
        return names[0 if by > 0 else -1]
    place = names.index(name) + by
    return names[place % len(names) if abs(by) == 1 else min(max(place, 0), len(names) - 1)]
