"""The stepper's panels, and how they share the screen."""

from collections.abc import Callable

from textual.app import ComposeResult

from tableau_tui.document.blocks import Block, Table
from tableau_tui.document.picture import Picture
from tableau_tui.present.first_steps.staging import lesson_view
from tableau_tui.present.pictures import dimension
from tableau_tui.present.sequence.steps import ShownStep
from tableau_tui.render.terminal.layout import table_width
from tableau_tui.render.terminal.stack import TableStack
from tableau_tui.session.explorations.base import Exploration
from tableau_tui.session.session import Session
from tableau_tui.simplex.preliminary.moves import CrossOver
from tableau_tui.simplex.preliminary.protocol import Iterate
from tableau_tui.tui.widgets.canvas import Group
from tableau_tui.tui.widgets.earlier_tableaux import RATIO_ROOM, fitting_stack
from tableau_tui.tui.widgets.page import Page
from tableau_tui.tui.widgets.plot import Plot
from tableau_tui.tui.widgets.step_list import StepList
from tableau_tui.tui.widgets.table_view import TableView

WIDE, _TALL = 120, 26
_LEAST_WHY, SQUEEZED_WHY, _WIDEST_WHY = 8, 4, 100
LEAST_PICTURE, _CHART_HEIGHT = 12, 18
_LEAST_SIDE, _LEAST_SIDE_BY_CHART = 46, 36
_STEP_LIST_WIDTH, _LEAST_STEP_LIST = 29, 5
_OPERATIONS_ROOM = 16
_BORDER = 2
_WIDTH_OF_ITERATES, _LEAST_AT_CROSSOVER = 64, 10
_BEFORE_THE_PROBLEM = ("text", "data", "objective")
"""The lesson views at which the problem and its region would give away what is still to be built."""


class PanelLayout(Group):
    """The view is on top, with the explanation under it. A wide screen has the picture, the problem and the steps
    beside them; a narrow one has the picture beside the explanation when asked. Enlarged, it replaces the view.

    The screen is shared out once for each step, so that it keeps still while the cursor moves.
    """

    def __init__(self, session: Session, picture: Callable[[], Picture], hint: Callable[[], str]) -> None:
        super().__init__(classes="abreast")
        self.session = session
        self.grid = TableView(classes="panel")
        self.sheet = Page("", "▼ > for more", id="sheet", classes="panel", compact=True)
        self.why = Page("Why", "▼ z for more", id="why", classes="panel")
        self.problem = Page("Problem", "▼ i for all", id="problem", classes="panel")
        self._problem_under = Page("Problem", "▼ i for all", classes="panel")
        self.plots = {place: Plot(picture, hint, id=place) for place in ("beside", "under", "large")}
        self._steps_under, self._steps_beside = StepList(classes="panel"), StepList(classes="panel")
        self._steps_under.styles.width = _STEP_LIST_WIDTH
        self._below = Group(self.why, self._steps_under, self.plots["under"], classes="abreast")
        self._facts = Group(self.problem, self._steps_beside)
        self.side = Group(self.plots["beside"], self._facts)
        self.enlarged = False
        self.turn = (0, 0)
        self._step = ShownStep(session.history, session.here, session.words)
        self._exploration: Exploration | None = None
        self._blocks: list[Block] = []
        self._is_table = self._is_own = self._is_usual = False
        self._wants_earlier: bool | None = None
        """The user's choice. Without one, a tall screen shows the earlier tableaux."""
        self._looking_back: object = None
        """Where the user stood on asking for the step before, while that step is shown in place of this one."""
        self._arranged_for: object = None
        self._widest_table = self._work_width = self._why_width = self._view_height = self._why_height = 0
        self._widest_iterates = 0

    def compose(self) -> ComposeResult:
        yield Group(self.grid, self.sheet, self.plots["large"], self._below, self._problem_under)
        yield self.side

    def on_resize(self) -> None:
        self._arrange()

    def _arrange(self) -> None:
        if not self.size.width:
            return
        asked = self.enlarged, self._wants_earlier, self._looking_back, self.session.script.answer_shown
        case = self.size, self._step, self._exploration, self._is_table, self._is_usual, bool(self._blocks), asked
        if fresh := case != self._arranged_for:
            self._arranged_for, self._view_height, self._why_height = case, 0, 0
            self._share_width()
        self._share_height(fresh)
        self._share_rest()

    def _share_width(self) -> None:
        """Decide which panels are shown, and how wide."""
        (width, height), exploration = self.size, self._exploration
        pictured = bool(exploration and exploration.needs_picture)
        region = width >= WIDE and dimension(self.session.history) is not None
        enlarged, has_view = self.enlarged and not pictured, bool(self._blocks)
        if pictured:
            work, side = self._width_beside_large_picture()
            under = not side
            has_view = has_view and (self._is_own or not self._is_table or self.grid.table_height <= height * 2 // 3)
        else:
            work, side = self._width_beside_picture(region)
            side = side and not enlarged
            roomy = height - self.grid.table_height >= LEAST_PICTURE
            offered = bool(exploration and not side and roomy and exploration.picture(self.turn))
            offered = offered or (self._shows_iterates and height >= LEAST_PICTURE + _LEAST_WHY)
            offered = offered or (self._has_crossed_over and height - self.grid.table_height >= _LEAST_AT_CROSSOVER)
            under = (self.session.look.picture or offered) and not side and not enlarged
        self._work_width = work = work if side else width
        self.grid.display = has_view and self._is_table and not enlarged
        self.sheet.display = has_view and not self._is_table and not enlarged
        self.plots["large"].display, self.plots["under"].display, self.side.display = enlarged, under, side
        if side:
            self._share_side(width - work, region, pictured or self._shows_iterates)
        plain = has_view and not lesson_view(self.session.words)
        steps = plain and not (side or under) and (width >= 100 or self._has_room_for_steps())
        self._steps_under.display = steps
        self._why_width = min(work * 45 // 100 if under else work - _STEP_LIST_WIDTH * steps, _WIDEST_WHY + 10)
        self.why.styles.width = self._why_width
        self.sheet.styles.width = work if plain or under or self._is_own else self._why_width

    @property
    def _shows_iterates(self) -> bool:
        """Whether the step is an iterate in a region that can be drawn, so that the picture matters most."""
        session = self.session
        stage = session.here.phase.preliminary
        at_iterate = stage is not None and isinstance(stage, Iterate) and not lesson_view(session.words)
        return at_iterate and dimension(session.history) is not None

    @property
    def _has_crossed_over(self) -> bool:
        """Whether the step is the first tableau after such iterates, and has no note that their picture would hide."""
        session, before = self.session, self.session.here.parent
        if not (before and isinstance(session.here.move, CrossOver)) or session.script.step.note:
            return False
        return isinstance(before.phase.preliminary, Iterate) and dimension(session.history) is not None

    def _width_beside_picture(self, region: bool) -> tuple[int, bool]:
        """The view's width, and whether there is room beside it. It does not narrow again at the next step."""
        width, usual = self.size.width, min(self.size.width * 6 // 10, _WIDEST_WHY)
        if lesson_view(self.session.words) in _BEFORE_THE_PROBLEM and not self.session.look.picture:
            return width, False
        if width >= WIDE and self._shows_iterates:
            tables = (table_width(block, width) + 2 * _BORDER for block in self._blocks if isinstance(block, Table))
            self._widest_iterates = max(self._widest_iterates, *tables, _WIDTH_OF_ITERATES)
            return min(self._widest_iterates, width - _LEAST_SIDE), True
        if width < WIDE:
            return width, False
        if self.session.look.is_sheet:
            return self._width_of_sheet(max(usual, width * 55 // 100))
        self._widest_table = max(self._widest_table, table_width(self._step.table, width) + RATIO_ROOM + _BORDER)
        most = width - (_LEAST_SIDE if region else _LEAST_SIDE_BY_CHART)
        wanted = min(max(usual, self._widest_table + _OPERATIONS_ROOM), most)
        return wanted, region or self.session.look.picture or self._widest_table <= most

    def _width_of_sheet(self, usual: int) -> tuple[int, bool]:
        """The usual width, or as much more as a network needs to be drawn. The side gives way to it."""
        for block in self._blocks:
            if isinstance(block, Picture) and block.graph:
                from tableau_tui.render.terminal.graph import least_width

                if (needed := least_width(block.graph) + self.sheet.gutter.width) <= self.size.width:
                    self._widest_table = max(self._widest_table, needed)
        if self._widest_table <= usual:
            return usual, True
        return self._widest_table, self._widest_table <= self.size.width - _LEAST_SIDE

    def _width_beside_large_picture(self) -> tuple[int, bool]:
        """The view's width, and whether the picture is beside it. It goes under a table that needs the whole width."""
        width, height = self.size
        most = width * 55 // 100
        needed = table_width(self.grid.table, width) + _BORDER if self._is_table else 0
        if self._is_table and not self._is_own and width < WIDE:
            return most, True  # The tableau's numbers change, and the picture must not change size with them.
        under = self._is_own and needed > most and height - self.grid.table_height >= LEAST_PICTURE + _BORDER
        return max(min(width * 45 // 100, _WIDEST_WHY), min(needed, most)), not under

    def _has_room_for_steps(self) -> bool:
        width, height = self.size
        if not self.grid.display or self.session.lesson.scripted or width < 80 or self._wants_earlier:
            return False
        spare = height - self.grid.table_height
        return spare > self.why.gutter.height and self.why.wanted_height(width - _STEP_LIST_WIDTH) <= spare

    def _share_side(self, width: int, region: bool, pictured: bool) -> None:
        """The picture has the height that suits its width, over the problem and the steps."""
        height, abreast = self.size.height, width >= 2 * _STEP_LIST_WIDTH + 12
        problem_width = width - _STEP_LIST_WIDTH * abreast
        problem = min(self.problem.wanted_height(problem_width), height // 3 if region else height // 2)
        facts = max(problem, _LEAST_STEP_LIST) if abreast else problem + _LEAST_STEP_LIST
        useful = width // 2 + 6 if region or pictured else _CHART_HEIGHT
        picture = min(useful, height if pictured else max(height - facts, min(LEAST_PICTURE + 6, height - problem)))
        left = height - picture
        elsewhere = self._shows_iterates or lesson_view(self.session.words) == "problem"
        self._facts.display = facts_fit = left >= problem and not elsewhere
        self.side.styles.width = width
        self.plots["beside"].styles.height = picture if facts_fit else min(useful, height)
        self._facts.set_class(abreast, "abreast")
        self.problem.styles.width, self.problem.styles.height = problem_width, problem
        room = left if abreast else left - problem
        self._steps_beside.display = room > _BORDER
        self._steps_beside.styles.height = max(self._steps_beside.wanted_height(room), problem * abreast)

    def _share_height(self, fresh: bool) -> None:
        """The view comes first, then the explanation, then the earlier tableaux. Within a step none gets smaller."""
        height, under = self.size.height, self.plots["under"].display
        said = self.why.wanted_height(self._why_width, compact=False)
        if not fresh and said <= self._why_height and self._wanted_view_height() <= self._view_height:
            return
        self._why_height = max(self._why_height, said + fresh * bool(self._blocks), min(_LEAST_WHY, height // 3))
        kept = min(self._why_height, _LEAST_WHY, height // 3)
        if fresh or self._exploration:
            self._stack_earlier(max(self._why_height, 2 * LEAST_PICTURE * under))
        if self._wants_earlier and self.grid.earlier:
            kept = SQUEEZED_WHY
        self._view_height = max(self._view_height, self._wanted_view_height())
        if self.sheet.display and self._exploration:
            kept = min(self._why_height, height // 2)
        top = min(self._view_height, max(height - kept + (not self.grid.display), 4))
        for panel in (self.grid, self.sheet, self.plots["large"]):
            panel.styles.height = top
        left = max(height - top, 0)
        self._why_height = left if self._why_height + _BORDER >= left or under else self._why_height
        self._below.styles.height = self._why_height

    def _share_rest(self) -> None:
        """Beside iterates the picture has the whole side, so the problem goes under the explanation."""
        left = self.size.height - self._view_height - self._why_height
        self._problem_under.display = shown = self.side.display and self._shows_iterates and left > 2 * _BORDER
        if shown:
            self._problem_under.styles.height = min(self._problem_under.wanted_height(self._work_width), left)

    def _wanted_view_height(self) -> int:
        if self.sheet.display:
            return self.sheet.wanted_height(self._work_width)
        return self.grid.wanted_height if self.grid.display else self.size.height * self.plots["large"].display

    def _stack_earlier(self, kept: int) -> None:
        """Put the earlier tableaux above the present one, in what is left after `kept` lines."""
        height, stack, exploration = self.size.height, None, self._exploration
        if self._is_usual and self.grid.display:
            wanted = height >= _TALL if self._wants_earlier is None else self._wants_earlier
            most = height * (wanted and not (exploration and exploration.needs_picture))
            stack = self._fitting(kept, most)
            if most and not ((stack and stack.earlier) or self.plots["under"].display):
                # One earlier tableau is worth more than the blank lines between paragraphs.
                stack = self._fitting(max(self.why.wanted_height(self._why_width), _LEAST_WHY), 1)
            if self._wants_earlier and most and not (stack and stack.earlier):
                stack = self._fitting(SQUEEZED_WHY, 1)
        self.grid.stack_under(stack)
        self._view_height = 0

    def _fitting(self, kept: int, most: int) -> TableStack | None:
        spare = self.size.height - kept - self.grid.table_height
        return fitting_stack(self._step, self._work_width - _BORDER, spare, most, ascii_only=self.grid.ascii_only)
