"""The stepper: keys and clicks become calls on the Session. Its features are in `tui/stepper/`."""

from collections.abc import Callable
from functools import partial

from textual import events

from tableau_tui.controls import Action
from tableau_tui.document.blocks import Heading, Paragraph
from tableau_tui.present.pictures import dimension
from tableau_tui.session.explorations import picture_clicks
from tableau_tui.session.explorations.base import Exploration
from tableau_tui.session.explorations.cell_meaning import CellMeaning
from tableau_tui.tui import keys
from tableau_tui.tui.dialogs.command_menu import MenuItem
from tableau_tui.tui.host import host_of
from tableau_tui.tui.input.ordered_app import OrderedApp
from tableau_tui.tui.stepper.entry import MenuEntry
from tableau_tui.tui.stepper.features import BY_KEY, ENTRIES
from tableau_tui.tui.stepper.footer import footer_keys
from tableau_tui.tui.stepper.session_screen import SessionScreen
from tableau_tui.tui.widgets.plot import Plot
from tableau_tui.tui.widgets.step_list import StepList
from tableau_tui.tui.widgets.table_view import TableView

_RIGHT_BUTTON = 3


class StepperScreen(SessionScreen):
    KEYS = keys.STEPPER
    GROUPS = keys.STEPPER_GROUPS
    BINDINGS = keys.bindings(KEYS)
    GUIDE = (
        Heading("Reading the tableau"),
        Paragraph(
            "Each row is an equation. Its basic variable is named on the left and has the value under rhs, the "
            "right-hand side; every other variable is 0. R0 holds the reduced costs, which say how the objective "
            "changes for each unit of a variable; some styles turn their signs."
        ),
        Paragraph(
            "▼ marks the entering variable, ▶ the leaving one, and [ ] the pivot. ! marks a negative value, "
            "≈ a rounded number, and … something cut short."
        ),
        Heading("The mouse"),
        Paragraph(
            "Click a cell to choose it, and double-click to pivot. Click a label, a right-hand side, a ratio or the "
            "objective row, or right-click any cell, to be told what it means. In the picture, click a corner to go "
            "there, or drag a line. A click on a key in the bottom line presses it."
        ),
    )
    _button = 0
    """The mouse button that was last pressed."""

    def show(self, refusal: str = "", news: str = "") -> None:
        super().show(refusal, news)
        self.key_bar.show(footer_keys(self))

    # The menu

    def menu_items(self) -> list[MenuItem]:
        offered = [entry for entry in ENTRIES if entry.is_offered(self.session)]
        offered = [entry for entry in offered if entry.in_terminal or not host_of(self).is_terminal]
        return [MenuItem(each.title, each.group, each.key, partial(self._run, each), each.also) for each in offered]

    def action_entry(self, key: str) -> None:
        self._run(BY_KEY[key])

    def _run(self, entry: MenuEntry) -> None:
        (self.attempt if entry.stops_a_run else self.meanwhile)(entry.do, self)

    # The keys

    def explore_or(self, exploring: Callable[[Exploration], None], otherwise: Callable[[], object]) -> None:
        """Give an action to the open exploration, or else do the usual thing."""
        self.attempt(partial(self.explorer.act, exploring) if self.explorer.current else otherwise)

    def action_next(self) -> None:
        if self._answer_is_next:
            self.attempt(self.session.script.show_answer)
        else:
            self.explore_or(lambda exploration: exploration.step(), self.session.step)

    @property
    def _answer_is_next(self) -> bool:
        """Whether a lesson's question waits, and the user has not opened anything of their own over it."""
        return self.session.asking and (self.explorer.current is None or self.explorer.by_lesson)

    async def action_pivot(self) -> None:
        assert isinstance(self.app, OrderedApp)
        is_taken = self.cursor.exploring or self.explorer.takes_enter
        if self._answer_is_next and not is_taken:
            self.action_next()
        elif is_taken or not self.session.lesson_finished:
            self.explore_or(lambda exploration: exploration.confirm(), self.cursor.pivot)
        elif not self.app.key_is_repeat:
            self.app.drop_repeats()
            await self.app.run_action("sessions('next_lesson')")

    def action_cursor(self, across: int, down: int) -> None:
        self.explore_or(lambda exploration: exploration.move(across, down), partial(self.cursor.move, across, down))

    def action_back(self) -> None:
        if self.busy:
            self.stop()
        elif self.explorer.current:
            self.attempt(self.explorer.close)
        elif self.cursor.exploring:
            self.attempt(self.cursor.reset)
        else:
            self.leave()

    def action_turn(self, around: int, up: int) -> None:
        if dimension(self.session.history) != 3:
            self.show("Only a picture in three dimensions can be turned.")
            return
        if self.panels.shows_picture:
            self.panels.turn = self.panels.turn[0] + around, self.panels.turn[1] + up
        else:
            self.panels.next_picture()
        self.show()

    def action_page(self, panel: str, pages: int) -> None:
        (self.panels.sheet if panel == "sheet" else self.panels.why).turn(pages)

    # The mouse

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._button = event.button

    def on_table_view_pointed(self, message: TableView.Pointed) -> None:
        chooses = self._button != _RIGHT_BUTTON and message.entering and message.leaving
        if chooses and message.twice and isinstance(self.explorer.current, CellMeaning):
            self.explorer.close()  # A stray click may have opened it, and must not take the double click away.
        if chooses and not self.explorer.current:
            self.attempt(self.cursor.point_at, message.entering, message.leaving)
            if message.twice:
                self.attempt(self.cursor.pivot)
        else:
            self.attempt(self._explore_cell, *message.cell)

    def on_table_view_cell_chosen(self, message: TableView.CellChosen) -> None:
        if not self.explorer.current:
            self.attempt(self.cursor.point_at_cell, message.variable)
            if message.twice:
                self.attempt(self.cursor.pivot)

    def _explore_cell(self, row: int, column: int) -> None:
        if not self.explorer.current:
            self.explorer.open(Action.CELL_MEANING)
        self.explorer.act(lambda exploration: exploration.point_at_cell(row, column))

    def on_plot_pointed(self, message: Plot.Pointed) -> None:
        if self.explorer.current:
            self.attempt(
                self.explorer.act, lambda exploration: exploration.point_at_picture(message.at, message.gesture)
            )
        elif message.gesture == "press":
            self.attempt(
                picture_clicks.on_press, self.explorer, self.session, message.at, self.panels.turn, self.cursor
            )

    def on_step_list_chosen(self, message: StepList.Chosen) -> None:
        self.attempt(self.session.go_to, message.node)
