"""Practice: the tableau with its answers hidden, and one question at a time."""

from collections.abc import Callable

from rich.cells import cell_len
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from tableau_tui.document.blocks import Block, Heading, Paragraph, Role, Table
from tableau_tui.errors import Cannot
from tableau_tui.practice import pages
from tableau_tui.practice.attempt import Attempt
from tableau_tui.practice.skills import TOP_LEVEL
from tableau_tui.present.look import VIEWS
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.tui.dialogs.viewer import Viewer
from tableau_tui.tui.keys import bindings
from tableau_tui.tui.keys.practice import PRACTICE, footer
from tableau_tui.tui.screens.base import KeyedScreen
from tableau_tui.tui.widgets.bars import KeyBar, TopBar
from tableau_tui.tui.widgets.canvas import Canvas
from tableau_tui.tui.widgets.page import Page
from tableau_tui.tui.widgets.question_view import Asked, QuestionView
from tableau_tui.tui.widgets.table_view import TableView

_LEAST_QUESTION = 8
_WIDEST, _SIDE, _WIDE = 170, 52, 124
_LONGEST_ANSWER = 60
_COMMANDS = "hcizZpqQ?:"
"""The characters that are keys while no word is being typed."""


class Practice(KeyedScreen):
    KEYS = PRACTICE
    BINDINGS = bindings(KEYS)
    TYPED = "0123456789/-+.<>=*() MmnNyYuUvVoltfeardb"
    GUIDE = (
        Heading("How it is scored"),
        Paragraph(
            "Every legal answer is right, whatever the pivot rule would choose. A question counts for you if you "
            "answer it at the first try with no hint. Four in five on an exercise of your level take you up a level, "
            "and under half take you down. Your pivots stay in the history when you leave."
        ),
    )
    DEFAULT_CSS = f"""
    Practice #desk {{ height: 1fr; align-horizontal: center; }}
    Practice #sheets {{ width: 1fr; max-width: {_WIDEST - _SIDE}; }}
    Practice #sheets.alone {{ max-width: 100%; }}
    Practice #margin {{ width: {_SIDE}; }}
    Practice QuestionView {{ padding: 0 1; }}
    """

    def __init__(self, attempt: Attempt, go_on: Callable[[], None]) -> None:
        super().__init__()
        self.drill, self._attempt, self._go_on = attempt.drill, attempt, go_on
        self.bar, self.key_bar = TopBar(), KeyBar(self.KEYS)
        self.grid, self.next_grid = TableView(classes="panel"), TableView(classes="panel")
        self.asked = QuestionView(classes="panel")
        self._given, self._problem = Page("Problem", classes="panel"), Page("Problem", classes="panel")
        self._earlier = Page("Your work so far", classes="panel")
        self._record = Page("Your skills", classes="panel")
        self._sheets = Vertical(self._given, self.grid, self.next_grid, self.asked, self._earlier, id="sheets")
        self._margin = Vertical(self._problem, self._record, id="margin")
        self._leaving = False
        """At the score, the option to leave is the one looked at."""

    def compose(self) -> ComposeResult:
        yield from (self.bar, Horizontal(self._sheets, self._margin, id="desk"), self.key_bar)

    def on_resize(self) -> None:
        self.show()

    def show(self, refusal: str = "") -> None:
        drill, words = self.drill, self.drill.words
        if drill.question is None:
            self._attempt.end()
        width, room = self.size.width, self.size.height - 2
        table = pages.present_table(drill)
        self._show_tables(table)
        beside = min(width, _WIDEST) - _SIDE
        wide = width >= _WIDE and (table is None or self.grid.fits(beside - 2))
        self._margin.display, width = wide, beside if wide else width
        self._sheets.set_class(not wide, "alone")
        title = drill.question.skill.value if drill.question and drill.question.skill else "practice"
        self.asked.show(self._question(refusal), title[0].upper() + title[1:])
        wanted = self.asked.wanted_height(width)
        self._given.display = table is None
        self._given.show([problem_formulas(words.problem)])
        tops: list[tuple[Canvas, int]] = [
            (grid, grid.wanted_height) for grid in (self.grid, self.next_grid) if grid.display
        ]
        least = min(_LEAST_QUESTION - 3 * (len(tops) > 1), self.size.height // 3)
        share = (room - least) // max(len(tops), 1)
        for panel, height in tops or [(self._given, self._given.wanted_height(width))]:
            panel.styles.height = height = max(min(height, share), 3)
            room -= height
        height = max(wanted, _LEAST_QUESTION + 3)
        earlier = pages.work_so_far(drill)
        self._earlier.display = room - height >= 6
        self._earlier.show(earlier if self._earlier.display else ())
        self._earlier.styles.height = max(room - height, 3)
        self.asked.styles.height = height if room - height >= 6 else room
        if wide:
            self._show_margin(with_problem=table is not None)
        facts = [
            words.phase * bool(words.state.phase.artificials and table),
            "practice" + ", with cells" * drill.with_cells,
            f"score {drill.unaided.total()} of {drill.asked.total()}" * bool(drill.asked),
        ]
        self.bar.show([(drill.session.lesson.title, Role.HEADER)], [(" · ".join(filter(None, facts)), Role.PLAIN)])
        self.key_bar.show(footer(asking=bool(drill.question), typing=bool(drill.question and drill.question.typed)))

    def _show_tables(self, table: Table | None) -> None:
        drill, words = self.drill, self.drill.words
        following, place = pages.next_table(drill), drill.question and drill.question.place
        in_sight = (place.column, place.row) if place else None
        self.grid.display, self.next_grid.display = table is not None, following is not None
        if table:
            title = f"{VIEWS[words.look.view]} · {'maximize' if words.maximising else 'minimize'} {words.z}"
            self.grid.show(table, title, (), keep_in_sight=None if following else in_sight)
        if following:
            self.next_grid.show(following, "The next tableau", (), keep_in_sight=in_sight)

    def _show_margin(self, *, with_problem: bool) -> None:
        record = self._attempt.record
        self._problem.display = with_problem
        self._problem.show([problem_formulas(self.drill.words.problem)] if with_problem else ())
        self._record.show(pages.record_page(record), f"Your skills · level {record.level} of {TOP_LEVEL}")
        self._problem.styles.height = min(self._problem.wanted_height(_SIDE), (self.size.height - 2) // 2)
        self._record.styles.height = "1fr"

    def _question(self, refusal: str) -> Asked:
        drill, question = self.drill, self.drill.question
        above = pages.above_answer(drill)
        below: list[Block] = [Paragraph(refusal, role=Role.BAD)] if refusal else pages.below_answer(drill)
        if question is None:
            verdict = [Paragraph(self._attempt.verdict, role=Role.NOTE)] * bool(self._attempt.verdict)
            return Asked([*above, *verdict], below, [self._attempt.next_up, "Leave practice"], self._leaving)
        if drill.made_the_pivot and not (below or drill.with_cells):
            below = [Paragraph("Press c to work out the cells of the next pivots yourself.", role=Role.QUIET)]
        if question.typed:
            typing = [
                (f"▶ {drill.typed}_", Role.HEADER),
                (f"   type {question.typed.form}" * (not drill.typed), Role.QUIET),
            ]
            return Asked(above, below, typing=typing)
        options = [option.label for option in question.options]
        in_line = question.on_table or sum(cell_len(option) + 4 for option in options) < 50
        return Asked(above, below, options, drill.option, in_line)

    def _try(self, action: Callable[[], object]) -> None:
        try:
            action()
        except Cannot as why:
            self.show(str(why))
        else:
            self.show()

    def action_hint(self) -> None:
        self._try(self.drill.hint)

    def action_cells(self) -> None:
        self.drill.toggle_cells()
        self._attempt.keep_cells(self.drill.with_cells)
        self.show()

    def action_move(self, by: int) -> None:
        self._leaving = not self.drill.question and not self._leaving
        self._try(lambda: self.drill.move(by))

    def action_turn(self, pages: int) -> None:
        self.asked.slide(pages * max(self.asked.size.height - 1, 1))

    def action_answer(self) -> None:
        if self.drill.question:
            self._try(self.drill.answer)
            return
        self.dismiss()
        if not self._leaving:
            self._go_on()

    def on_question_view_clicked(self, message: QuestionView.Clicked) -> None:
        if self.drill.question:
            self.drill.move(message.option - self.drill.option)
        else:
            self._leaving = bool(message.option)
        self.action_answer()

    def on_table_view_pointed(self, message: TableView.Pointed) -> None:
        chosen = self.drill.point_at(message.entering, message.leaving)
        self._try(self.drill.answer if chosen and message.twice else lambda: None)

    def on_key(self, event: events.Key) -> None:
        drill, character = self.drill, event.character or ""
        if not (drill.question and drill.question.typed):
            return
        # An i is typed where it may be part of "no limit" or "inf".
        in_word = character == "i" and "limit" in drill.question.typed.form
        if event.key == "backspace":
            drill.typed = drill.typed[:-1]
        elif event.is_printable and (in_word or character not in _COMMANDS):
            drill.typed = (drill.typed + character)[:_LONGEST_ANSWER]
        else:
            return
        event.stop()
        event.prevent_default()
        self.show()

    def on_paste(self, event: events.Paste) -> None:
        """A short line is an answer where one is to be typed. Anything else is a new problem, as on every screen."""
        text, question = event.text.strip(), self.drill.question
        if question and question.typed and text.isprintable() and len(text) <= _LONGEST_ANSWER:
            event.stop()
            self.drill.typed = (self.drill.typed + text)[:_LONGEST_ANSWER]
            self.show()

    def action_problem(self) -> None:
        self.app.push_screen(Viewer("Problem", [problem_formulas(self.drill.words.problem)]))

    def action_back(self) -> None:
        if self.drill.question and self.drill.asked:
            self._try(self.drill.give_up)
        else:
            self.dismiss()
