"""Watch a pivot one row operation at a time."""

from dataclasses import replace
from typing import Literal

from tableau_tui.controls import Action, instruction
from tableau_tui.document.blocks import Block, Paragraph, Role, Table
from tableau_tui.errors import Cannot
from tableau_tui.present.explain.cells.pivot_stages import PivotStages
from tableau_tui.present.explain.pivot import explain_pivot
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.explorations.table_exploration import TableExploration
from tableau_tui.session.session import Session
from tableau_tui.simplex.moves import Pivot, apply


class RowOperations(TableExploration):
    """It watches the cursor's pivot and then makes it. Where no pivot comes next, it replays the last one."""

    title = "Watch this pivot one row operation at a time"
    heading = "Row operations"

    def __init__(self, session: Session, cursor: Cursor) -> None:
        super().__init__(session, cursor)
        entering, leaving = cursor.marks
        self.replay = not (entering and leaving)
        if entering and leaving:
            self.pivot = Pivot(entering, leaving)
            if refusal := self.pivot.refusal(session.state):
                raise Cannot(f"There is no pivot to watch here: {refusal.notice.cause}.")
            step = apply(session.state, self.pivot)
        elif not cursor.exploring and (last := session.history.step_to(session.here)) and isinstance(last.move, Pivot):
            self.pivot, step = last.move, last
        else:
            raise Cannot("There is no pivot to watch here. Choose a cell to pivot on first.")
        self._states = step.before, step.after
        self._stages: PivotStages | None = None
        self._stage = 0
        self.show_table()

    @classmethod
    def applies(cls, session: Session) -> bool:
        return super().applies(session) and (isinstance(session.advice, Pivot) or isinstance(session.here.move, Pivot))

    @property
    def stages(self) -> PivotStages:
        """The pivot in the present look, which may change while it is watched."""
        before, after = (replace(self.session.words, state=state) for state in self._states)
        if self._stages is None or self._stages.before != before:
            self._stages = PivotStages(before, after, self.pivot)
        return self._stages

    @property
    def stage(self) -> int:
        return min(self._stage, len(self.stages.rows))

    @property
    def hints(self) -> dict[Literal["across", "down", "confirm"], str]:
        return {"across": "row by row", "confirm": "close" if self.replay else "pivot"}

    def table(self) -> Table:
        return self.stages.table(self.stage)

    @property
    def in_sight(self) -> tuple[str | None, str | None] | None:
        """The variables of the column and the row that a table too large for the screen should scroll to."""
        if self.session.look.is_sheet or not self.stage:
            return None
        row = self.stages.rows[self.stage - 1]
        return self.pivot.entering, self.stages.after.tableau.basis[row.index] if row.kind == "body" else None

    def about_table(self) -> list[Block]:
        stages, stage = self.stages, self.stage
        said = stages.paragraph(stage)
        if stage == len(stages.rows):
            end = "close" if self.replay else "make the pivot"
            said = replace(said, text=said.text + f" {instruction(Action.STEP)} to {end}.")
        if stage:
            return [said, *stages.working(stage)]
        prompt = Paragraph(f"{instruction(Action.STEP)} for the first row.", role=Role.QUIET)
        if self.replay:
            return [Paragraph("No pivot comes next, so this is the last one again.", role=Role.NOTE), said, prompt]
        verdict = explain_pivot(stages.before, self.pivot, self.session.strategy)
        return [verdict, replace(said, lead=""), prompt] if verdict.role == Role.BAD else [said, prompt]

    def move_in_table(self, across: int, down: int) -> None:
        if across + down < 0:
            self._stage = max(self.stage - 1, 0)
        elif self.stage < len(self.stages.rows):
            self._stage = self.stage + 1
        else:
            self.confirm()

    def step(self) -> None:
        self.move(1, 0)

    def confirm(self) -> None:
        self.finished = True
        if not self.replay:
            self.cursor.pivot()
