"""The steps that led to a tableau, each as a table with its pivot marked and its row operations."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from tableau_tui.document.blocks import Block, Cell, Column, Role, Table
from tableau_tui.document.prose import InlineMath, say
from tableau_tui.present.explain.arrival import added_multiple
from tableau_tui.present.explain.bounded import substitution
from tableau_tui.present.explain.moves import move_label
from tableau_tui.present.notation import bracketed
from tableau_tui.present.solution import phase_label
from tableau_tui.present.views.registry import view
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.moves import EndPhaseOne, Pivot
from tableau_tui.simplex.remark import Remark

Operations = dict[str | None, str]
"""How each row was made, by its basic variable. None stands for the objective's row."""


@dataclass(frozen=True)
class ShownStep:
    history: History
    node: Node
    words: Wording
    marks: tuple[str | None, str | None] = (None, None)
    """The column and the row of the move that was made from it."""

    @cached_property
    def _origin(self) -> Node:
        """The step that made this tableau. A lesson's remarks since then have left it as it was."""
        return next(node for node in self.node.ancestry() if not isinstance(node.move, Remark))

    @cached_property
    def before(self) -> "ShownStep | None":
        parent, move = self._origin.parent, self._origin.move
        if not (parent and move) or parent.phase.preliminary:
            return None
        words = Wording(self.history.state_at(parent), self.words.look, self.words.perturbed)
        return ShownStep(self.history, parent, words, move.marked)

    def earlier(self) -> Iterator["ShownStep"]:
        """The steps before this one, the nearest first."""
        step = self
        while step.before:
            yield (step := step.before)

    @property
    def caption(self) -> str:
        move = self._origin.move
        phased = bool(phase_label(self.history, self.words)) and isinstance(move, Pivot | None)
        how = ", after" if isinstance(move, Pivot) else ":"
        return f"Step {self.node.number}{how} {move_label(move)}" + f" ({self.words.phase})" * phased

    @property
    def blocks(self) -> list[Block]:
        """Its whole view, with the ratio test."""
        return view(self.words, *self.marks)

    @cached_property
    def table(self) -> Table:
        """Its tableau or dictionary, with no ratio test."""
        [table] = view(self.words, None, None)
        assert isinstance(table, Table)
        return replace(table, entering=self.marks[0], leaving=self.marks[1])

    @cached_property
    def operations(self) -> Column | None:
        """A column to stand beside its table, that says how each row came from the step before."""
        made, lines = self._operations(), self.table.lines
        if not made:
            return None
        objective = max(at for at, line in enumerate(lines) if not (line.variable or line.aside))
        texts = [made.get(line.variable, "") * bool(line.variable or at == objective) for at, line in enumerate(lines)]
        cells = [
            Cell(("made by" * self.words.is_tableau,), Role.HEADER),
            *(Cell((t,), Role.QUIET) for t in texts[1:]),
        ]
        return Column(lambda: cells, align="left", ruled=True, pin="end", aside=True)

    def _operations(self) -> Operations:
        if not self.before:
            return {}
        before, move = self.before.words, self._origin.move
        if isinstance(move, Pivot):
            return (_row_operations if before.is_tableau else _substitutions)(before, move)
        if isinstance(move, Flip):
            return {None: substitution(before, move.variable)}
        if isinstance(move, LeaveAtUpper):
            return {move.pivot(before.state).leaving: substitution(before, move.leaving)}
        if isinstance(move, EndPhaseOne):
            return {None: "new objective"}
        old, new = set(before.tableau.basis), set(self.words.tableau.basis)
        return dict.fromkeys(new - set(before.tableau.columns), "new row") if old < new else {}


def _row_operations(before: Wording, pivot: Pivot) -> Operations:
    """The pivot row is divided first, and the other operations use the divided row."""
    tableau = before.tableau
    row = tableau.row_of(pivot.leaving)
    entry, source = tableau.entry(row, pivot.entering), f"R{row + 1}"
    divided = say("${} ÷ {}$ first", source, bracketed(before.number(entry)))
    made: Operations = {pivot.entering: InlineMath(f"{source} ÷ 1") if entry == 1 else divided}
    others = [(name, at + 1, tableau.entry(at, pivot.entering)) for at, name in enumerate(tableau.basis) if at != row]
    for name, number, factor in [(None, 0, before.shown_cost(pivot.entering)), *others]:
        made[name] = InlineMath(f"R{number} {added_multiple(before, -factor, source)}") if factor else "unchanged"
    return made


def _substitutions(before: Wording, pivot: Pivot) -> Operations:
    tableau, entering = before.tableau, pivot.entering
    factors = [(name, tableau.entry(at, entering)) for at, name in enumerate(tableau.basis)]
    made: Operations = {
        name: say("${}$ replaced", entering) if factor else "unchanged"
        for name, factor in [(None, before.shown_cost(entering)), *factors]
    }
    return made | {entering: say("solved for ${}$", entering)}
