"""What the stepper's panels show at a step."""

from dataclasses import replace

from tableau_tui.document.blocks import CellTable, Document, Role, Table
from tableau_tui.document.picture import Picture
from tableau_tui.errors import Cannot
from tableau_tui.present.first_steps.staging import lesson_view
from tableau_tui.present.first_steps.views import LESSON_VIEWS
from tableau_tui.present.look import VIEWS
from tableau_tui.present.notation import assignments
from tableau_tui.present.pictures import dimension, picture_of
from tableau_tui.present.preliminary.latest_lines import latest_lines
from tableau_tui.present.preliminary.registry import preliminary_words
from tableau_tui.present.sequence.steps import ShownStep
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.present.views.registry import view
from tableau_tui.present.wording import Wording
from tableau_tui.render.terminal.layout import table_width
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.base import Exploration
from tableau_tui.session.session import Session
from tableau_tui.simplex.state import PhaseKind
from tableau_tui.tui.widgets.earlier_tableaux import shows_the_same
from tableau_tui.tui.widgets.panel_layout import LEAST_PICTURE, SQUEEZED_WHY, WIDE, PanelLayout

_BESIDE_ITERATES, _LEAST_ITERATES = 22, 2
"""On a narrow screen, the lines that a table of iterates leaves to the rest, and the fewest that it shows."""


class Panels(PanelLayout):
    """The panels, filled with the view, the explanation and the picture of the session's step."""

    def __init__(self, session: Session, cursor: Cursor) -> None:
        super().__init__(session, self._picture, self._hint)
        self._cursor = cursor
        self._words: Wording | None = None
        self._values: list[str] = []

    def show(self, said: Document, exploration: Exploration | None = None) -> None:
        session, words, old = self.session, self.session.words, self._words
        if words != old or session.here is not self._step.node:
            if old is None or (old.state.problem, old.own_z) != (words.state.problem, words.own_z):
                for page in (self.problem, self._problem_under):
                    page.show([problem_formulas(words.problem)])
            if old is None or old.look != words.look:
                self._widest_table = 0
            self._words, self._step = words, ShownStep(session.history, session.here, words)
            self._values = [*_parameter(words), words.objective, *assignments(session.state.point, words.number)]
            for steps in (self._steps_under, self._steps_beside):
                steps.show(session.here)
        self._exploration = exploration
        if self._looking_back != self._place:
            self._looking_back = None
        self._show_view()
        self.why.show(said)
        self._arrange()
        for plot in self.plots.values():
            if plot.shown:
                plot.redraw()

    @property
    def _place(self) -> object:
        return self.session.revision, self.session.look, self._cursor.marks, self._exploration

    def _show_view(self) -> None:
        words, look, values = self.session.words, self.session.look, self._values
        own = self._exploration.view() if self._exploration else None
        style = look.style if words.is_tableau and look.style != "standard" else ""
        title = " · ".join(filter(None, [VIEWS[look.view], style, "≈ is rounded" * look.decimals]))
        if self._looking_back and (before := self._step.before):
            words, blocks, values = before.words, before.blocks, [*_parameter(before.words), before.words.objective]
            title = f"Step {before.node.number}, the one before (press , to return) · {title}"
        else:
            cramped = self._exploration and self._exploration.needs_picture and self.app.size.width < WIDE
            marks = (None, None) if cramped else self._cursor.marks
            blocks = view(words, *marks) if own is None else own
        if self._shows_iterates and self.app.size.width < WIDE:
            count = max(self.app.size.height - _BESIDE_ITERATES, _LEAST_ITERATES)
            blocks = [latest_lines(block, count) for block in blocks]
        if look.view == "dual" and words.state.phase.kind is not PhaseKind.MAIN:
            title += f" · {words.phase}'s problem"
        has_cells = own is not None or not look.is_sheet or any(isinstance(block, CellTable) for block in blocks)
        table = blocks[0] if len(blocks) == 1 and has_cells else None
        self._blocks, self._is_own, self._is_table = blocks, own is not None, isinstance(table, Table)
        self._is_usual = self._is_table and not (look.is_sheet or self._looking_back)
        if isinstance(table, Table):
            if self._exploration and self._is_own:
                small = table_width(table, self.size.width) <= self.size.width
                self._is_usual = self._is_usual and small and shows_the_same(table, self._step.table)
                if not any(column.variable for column in table.columns):
                    title, values = self._exploration.heading, _parameter(words)
                elif small and not self._is_usual:
                    values = _parameter(words)  # The rest are the step's values, which need not be this table's.
            elif early := preliminary_words(words):
                title, values = f"{early.title} · {early.label}", [early.value]
            self.grid.takes_clicks = not self._looking_back
            in_sight = self._exploration.in_sight if self._exploration and not self._looking_back else None
            self.grid.show(table, title, values, in_sight)
            return
        if self._exploration and self._is_own and not self._looking_back:
            title = self._exploration.heading
        elif staged := lesson_view(words):
            title = LESSON_VIEWS[staged].title
        elif early := preliminary_words(words):
            title = " · ".join(filter(None, [early.title, early.label, early.value]))
        else:
            title += f" · {words.objective}"
        self.sheet.show(blocks, " · ".join([*_parameter(words), title]), keep_place=True)
        self.call_after_refresh(self.sheet.reveal, Role.POINTED if self._is_own else Role.LEAVING)

    @property
    def stale(self) -> bool:
        """Whether another screen has moved the session on."""
        return self._words is not None and self._words != self.session.words

    def toggle_previous(self) -> None:
        """Show the tableau before this one, or put it away again. Where both do not fit, it takes this one's place."""
        if lesson_view(self.session.words):
            raise Cannot("This step of the lesson shows no tableau.")
        self.session.require_tableau()
        if not self._step.before:
            raise Cannot("This is the first tableau, so there is no tableau before it.")
        if self._looking_back:
            self._looking_back = None
        elif self.grid.display and self.grid.earlier:
            self._wants_earlier = False
        else:
            self.enlarged, pictured = False, self._exploration and self._exploration.needs_picture
            stack = self._fitting(SQUEEZED_WHY, 1) if self._is_usual and not pictured else None
            if stack and stack.earlier:
                self._wants_earlier = True
            elif self._exploration:
                raise Cannot("There is no room for the tableau before this one while this closer look is open.")
            else:
                self._looking_back = self._place

    # The picture

    def next_picture(self) -> None:
        """Go from no picture to a small one, to a large one, and back to none."""
        look = self.session.look
        small = self.shows_picture or self.size.height - self._view_height < LEAST_PICTURE
        self.session.look = replace(look, picture=not self.enlarged)
        self.enlarged = small and not self.enlarged

    @property
    def shows_picture(self) -> bool:
        return any(plot.shown for plot in self.plots.values())

    def _picture(self) -> Picture:
        own = self._exploration and self._exploration.picture(self.turn)
        session = self.session
        return own or picture_of(session.history, session.here, *self._cursor.marks, self.turn, session.look.style)

    def _hint(self) -> str:
        turns = "[ ] { } turn" * (dimension(self.session.history) == 3)
        fixed = self._exploration and self._exploration.needs_picture
        return " · ".join(filter(None, [turns, "" if fixed else f"g {'closes' if self.enlarged else 'enlarges'}"]))


def _parameter(words: Wording) -> list[str]:
    """The one value of the problem's parameter for which the numbers hold, if it has a parameter."""
    parameter = words.state.problem.parameter
    return list(assignments({parameter.name: parameter.value}, words.number)) if parameter else []
