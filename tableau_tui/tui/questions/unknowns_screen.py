"""A tableau with unknown entries: its conditions, pivots that carry the letters along, and values to go on with."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from sympy import Rational
from textual.app import ComposeResult

from tableau_tui.analysis.unknowns.conditions import Conditions, letters_of
from tableau_tui.analysis.unknowns.pivots import Stage, nonzero_when, pivoted, zero_when
from tableau_tui.analysis.unknowns.systems import System
from tableau_tui.document.blocks import Block, Heading, Paragraph, Role
from tableau_tui.errors import Cannot, InputError
from tableau_tui.formats.letter_values import read_every_value
from tableau_tui.lp.unknowns import TableauWithUnknowns
from tableau_tui.present.questions.conditions import pivot_blocks, reasons, refusal, stages_document, summary
from tableau_tui.present.questions.letters import formula, objective_of, system_text, unknowns_table
from tableau_tui.render.registry import FORMATS
from tableau_tui.simplex.moves import Pivot
from tableau_tui.tui.dialogs.picker import Picker
from tableau_tui.tui.dialogs.prompts import AskFile, AskLine
from tableau_tui.tui.dialogs.writing import write_and_notify
from tableau_tui.tui.keys.key import EVERYWHERE, Key, bindings
from tableau_tui.tui.screens.base import KeyedScreen
from tableau_tui.tui.widgets.bars import KeyBar, TopBar
from tableau_tui.tui.widgets.page import Page, PageActions
from tableau_tui.tui.widgets.table_view import TableView

_ARROWS = {"left,h": "move(-1, 0)", "right,l": "move(1, 0)", "up,k": "move(0, -1)", "down,j": "move(0, 1)"}
_KEYS = [
    Key("←→↑↓", _ARROWS, "Choose a cell, and see when it is the right pivot", "choose", 1),
    Key("enter", "pivot", "Pivot on the chosen cell", "pivot", 1),
    Key("u", "undo", "Undo the last pivot, and what it assumed", "undo", 2),
    Key("v", "values", "Give the letters values, and go on step by step", "values", 1),
    Key("x", "export", "Export the tableaux and their conditions", "export", 2),
    Key("z Z", {"Z,pageup": "turn(-1)", "z,pagedown,space": "turn(1)"}, "Scroll the conditions a page down or up"),
    Key("escape", "back", "Let go of the chosen cell; else go back a screen", "back", 3),
    *EVERYWHERE,
]


class UnknownsScreen(PageActions, KeyedScreen):
    KEYS = _KEYS
    BINDINGS = bindings(KEYS)
    DEFAULT_CSS = """
    UnknownsScreen > #unknowns { max-height: 60%; }
    UnknownsScreen > #conditions { height: 1fr; }
    """

    def __init__(
        self, tableau: TableauWithUnknowns, text: str, open_text: Callable[[str, dict[str, Rational]], object]
    ) -> None:
        """`open_text` opens the text with values for its letters."""
        super().__init__()
        self._here = Conditions(tableau)
        self._given, self._text, self._open_text = tableau, text, open_text
        self._earlier: list[Stage] = []
        self._chosen: Pivot | None = None
        self.bar = TopBar()
        self.table = TableView(id="unknowns", classes="panel")
        self.page = Page("Conditions", "▼ space for more", id="conditions", classes="panel")

    def compose(self) -> ComposeResult:
        yield from (self.bar, self.table, self.page, KeyBar(self.KEYS))

    def on_mount(self) -> None:
        self._show()

    def _show(self) -> None:
        here, chosen, tableau = self._here, self._chosen, self._here.tableau
        sense = f"{'maximize' if tableau.sense == 'max' else 'minimize'} {objective_of(tableau)}"
        self.bar.show([("A tableau with unknown entries", Role.HEADER)], [(sense, Role.PLAIN)])
        title = f"After pivot {len(self._earlier)}" if self._earlier else "The given tableau"
        self.table.show(
            unknowns_table(tableau, chosen), title, [f"{objective_of(tableau)} = {formula(tableau.objective)}"]
        )
        self.table.styles.height = self.table.wanted_height
        blocks: list[Block] = [*summary(here)]
        if tableau.how and not self._earlier:
            blocks.append(Paragraph(tableau.how, role=Role.QUIET))
        if chosen:
            with suppress(Cannot):
                blocks = [
                    *pivot_blocks(here, chosen, offer="Press enter to assume its sign."),
                    Heading("This tableau"),
                    *blocks,
                ]
        heading = f"{chosen.entering} enters and {chosen.leaving} leaves" if chosen else "Conditions"
        self.page.show([*blocks, *reasons(here)], heading)

    def action_move(self, across: int, down: int) -> None:
        columns, rows = self._here.nonbasic, self._here.tableau.basis
        if columns and rows:
            column = columns.index(self._chosen.entering) + across if self._chosen else 0
            row = rows.index(self._chosen.leaving) + down if self._chosen else 0
            self._chosen = Pivot(columns[column % len(columns)], rows[row % len(rows)])
            self._show()

    def on_table_view_pointed(self, message: TableView.Pointed) -> None:
        if message.entering and message.leaving and message.entering in self._here.nonbasic:
            self._chosen = Pivot(message.entering, message.leaving)
            self._show()
            if message.twice:
                self.action_pivot()

    def action_pivot(self) -> None:
        if not (chosen := self._chosen):
            self.notify("Choose a cell with the arrows first.")
            return
        try:
            if not zero_when(self._here, chosen):
                self._pivot(chosen, ())
            elif cases := nonzero_when(self._here, chosen):
                rows = [(f"Assume {system_text(case)}", "and pivot") for case in cases]
                dialog = Picker.of("The entry may be 0", rows)
                self.app.push_screen(dialog, lambda at: None if at is None else self._pivot(chosen, cases[at]))
            else:
                raise Cannot(refusal(self._here, chosen))
        except Cannot as error:
            self._refuse(str(error))

    def _pivot(self, pivot: Pivot, assuming: System) -> None:
        try:
            after = pivoted(self._here, pivot, assuming)
        except Cannot as error:
            self._refuse(str(error))
        else:
            self._earlier.append(Stage(self._here, pivot))
            self._here, self._chosen = after, None
            self._show()

    def _refuse(self, why: str) -> None:
        self.notify(why, severity="error", markup=False)

    def action_undo(self) -> None:
        if self._earlier:
            self._here, self._chosen = self._earlier.pop().conditions, None
            self._show()
        else:
            self.notify("There is no pivot to undo.")

    def action_back(self) -> None:
        if self._chosen:
            self._chosen = None
            self._show()
        else:
            self.dismiss()

    def action_values(self) -> None:
        letters = list(map(str, letters_of(self._given)))
        example = ", ".join(f"{letter} = 1" for letter in letters)
        about = f"Give each letter a value, as in {example}. The steps start from the given tableau."
        self.app.push_screen(
            AskLine("Values of the letters", "", about, partial(read_every_value, letters)), self._go_on
        )

    def _go_on(self, values: dict[str, Rational] | None) -> None:
        if values is not None:
            try:
                self._open_text(self._text, values)
            except InputError as error:
                self._refuse(f"Sorry: {error.notice.cause}. {error.notice.hint}")

    def action_export(self) -> None:
        def ask_name(at: int | None) -> None:
            if at is not None:
                name = list(FORMATS)[at]
                suffix, about = FORMATS[name].extensions[0], "Your tableaux are written out with their conditions."
                dialog = AskFile(f"Export as {name}", f"conditions{suffix}", about, suffix)
                self.app.push_screen(dialog, partial(self._export, name))

        self.app.push_screen(Picker.of("Export as", [(name, kind.summary) for name, kind in FORMATS.items()]), ask_name)

    def _export(self, name: str, path: Path | None) -> None:
        if path is None:
            return
        kind, ascii_only = FORMATS[name], self.page.ascii_only
        try:
            document = stages_document([*self._earlier, Stage(self._here, self._chosen)])
            text = "".join(kind.render(document, fragment=False, ascii_only=ascii_only))
        except (ValueError, Cannot) as error:
            self._refuse(f"Not exported: {path}: {error}")
        else:
            write_and_notify(self, path, text if ascii_only else kind.in_file(text), "Exported")
