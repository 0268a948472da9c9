"""An experiment: a bar while it runs, and then its plots, its tables and what they show."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.worker import Worker

from tableau_tui.document.blocks import Heading, Paragraph, Role
from tableau_tui.experiments import report
from tableau_tui.experiments.chart import chart
from tableau_tui.experiments.counting import ExperimentCounts
from tableau_tui.experiments.design import Design
from tableau_tui.render.registry import FORMATS
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.simplex.preliminary.methods import other_methods
from tableau_tui.tui import keys
from tableau_tui.tui.dialogs.prompts import AskFile
from tableau_tui.tui.dialogs.writing import write_and_notify
from tableau_tui.tui.screens.base import KeyedScreen
from tableau_tui.tui.slices import Slicer
from tableau_tui.tui.widgets.bars import KeyBar, TopBar
from tableau_tui.tui.widgets.canvas import Canvas
from tableau_tui.tui.widgets.page import Page, PageActions
from tableau_tui.tui.widgets.plot import Plot

_LONGEST_BAR = 60
_LAYOUTS = (True, True), (False, True), (True, False)
"""Whether the plots are shown, and whether the table is."""


class Progress(Canvas):
    _made, _total, _words = 0, 1, ""

    def show(self, made: int, total: int, words: str) -> None:
        self._made, self._total, self._words = made, total, words
        self.redraw()

    def draw(self, width: int, height: int) -> list[TextLine]:
        size = min(width, _LONGEST_BAR)
        done, (full, empty) = size * self._made // self._total, "#." if self.ascii_only else "█░"
        bar = [
            (" " * ((width - size) // 2), Role.PLAIN),
            (full * done, Role.BASIC),
            (empty * (size - done), Role.QUIET),
        ]
        words = f"{self._made:,} of {self._total:,} runs. {self._words}"
        return [*([] for _ in range(height // 2 - 2)), bar, [], [(words.center(width), Role.PLAIN)]]


class ExperimentScreen(PageActions, KeyedScreen):
    KEYS = keys.EXPERIMENT
    BINDINGS = keys.bindings(KEYS)
    GUIDE = (
        Heading("Reading the plot"),
        Paragraph(
            "Each rule or method has a letter. Rules with the same counts throughout share one line, and "
            "where two letters meet only one is shown: the table has every figure. For other sizes, rules and numbers "
            "of trials, the installed program has the command tableau-tui experiment."
        ),
    )

    def __init__(self, design: Design) -> None:
        super().__init__()
        self._design = design
        self._counts: ExperimentCounts | None = None
        """The counts, once they are complete."""
        self._worker: Worker[None] | None = None
        self._made = self._layout_at = 0
        self._slicer = Slicer()
        self.bar = TopBar()
        self.progress = Progress(id="progress")
        self.plots = Horizontal(id="charts")
        self.page = Page("", "▼ ↓ for more", id="counts", classes="panel")

    def compose(self) -> ComposeResult:
        yield from (self.bar, self.progress, self.plots, self.page, KeyBar(self.KEYS))

    def on_mount(self) -> None:
        self._begin()

    def _begin(self) -> None:
        design = self._design
        self._counts, self._made = None, 0
        self.bar.show([(design.experiment.title, Role.HEADER)], [(report.facts(design), Role.PLAIN)])
        self.progress.show(0, design.runs, "Escape stops.")
        self._arrange()
        self._worker = self.run_worker(self._count, exclusive=True)

    async def _count(self) -> None:
        counts = ExperimentCounts(self._design)
        total = counts.design.runs

        def show_progress() -> None:
            if counts.made > self._made + total // _LONGEST_BAR:
                self._made = counts.made
                self.progress.show(counts.made, total, "Escape stops.")

        await self._slicer.run(counts.pivoting(), show_progress)
        await self.plots.remove_children()
        await self.plots.mount_all(Plot(partial(chart, counts, each), str, id=f"by-{each}") for each in counts.sweeps)
        self._counts, self._worker = counts, None
        steps = "Pivots or iterations" if counts.design.methods else "Pivots"
        self.page.show(list(report.document(counts, with_plots=False)), f"{steps}, or their mean over several runs")
        self._arrange()

    def _arrange(self) -> None:
        self.progress.display = self._counts is None
        self.plots.display, self.page.display = _LAYOUTS[self._layout_at] if self._counts else (False, False)

    def action_back(self) -> None:
        if self._worker:
            self._worker.cancel()
            self._worker = None
            self.progress.show(self._made, self._design.runs, "Stopped. Escape goes back.")
        else:
            self.dismiss()

    def action_next_seed(self) -> None:
        self._design = replace(self._design, seed=self._design.seed + 1)
        self._begin()

    def action_methods(self) -> None:
        """Add one method at a time, since some are slow. After the last, take them all away."""
        every, count = other_methods(), len(self._design.methods)
        self._design = replace(self._design, methods=every[: (count + 1) % (len(every) + 1)])
        self._begin()

    def action_enlarge(self) -> None:
        if self._counts:
            self._layout_at = (self._layout_at + 1) % len(_LAYOUTS)
            self._arrange()

    def action_export(self) -> None:
        if self._counts is None:
            self.notify("There is nothing to write until the experiment has ended.")
            return
        about = "A line for each rule at each point, for a spreadsheet."
        dialog = AskFile("Write the counts as CSV", f"{self._design.name}.csv", about, ".csv")
        self.app.push_screen(dialog, partial(self._write, FORMATS["csv"].in_file(report.csv_text(self._counts))))

    def _write(self, text: str, path: Path | None) -> None:
        if path is not None:
            write_and_notify(self, path, text, "Written")
