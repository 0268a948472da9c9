"""The question: Solve the problem."""

from textwrap import wrap

from tableau_tui.assignments.questions.pivoting.worked_question import WorkedQuestion
from tableau_tui.document.blocks import Block, Paragraph
from tableau_tui.document.prose import sentences
from tableau_tui.exercises.worksheets import DUAL_PHASE_ONE
from tableau_tui.formats.text.writer import write_text
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.present.worked_solution import worked_solution
from tableau_tui.simplex.starts import STARTS
from tableau_tui.simplex.state import PhaseKind


class SolveQuestion(WorkedQuestion):
    title = "Solve the problem"

    def _instructions(self) -> str:
        first = self.states[0]
        is_plain = first.phase.kind is PhaseKind.MAIN and first.tableau.feasible
        text = f"Solve by {'the simplex method' if is_plain else STARTS[self.plan.start].title}."
        if first.phase.kind is PhaseKind.DUAL:
            text += DUAL_PHASE_ONE
        return sentences(text, self.how_to_answer())

    def sheet(self) -> list[Block]:
        return [problem_formulas(self.problem), Paragraph(self._instructions())]

    def text(self) -> str:
        return write_text(self.problem, wrap(self._instructions(), 76))

    def key(self) -> list[Block]:
        run = self.whole_run
        return [Paragraph(self.answer(run.outcome)), *worked_solution(run, self.plan.strategy, self.look, steps=True)]
