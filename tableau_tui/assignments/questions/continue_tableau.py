"""The question: Continue from the tableau."""

from collections.abc import Mapping
from functools import cached_property
from textwrap import wrap
from typing import Any, ClassVar

from tableau_tui.assignments.questions.pivoting.worked_question import WorkedQuestion, unwrapped_text
from tableau_tui.assignments.questions.question import UnsuitableProblem
from tableau_tui.document.blocks import Block, Paragraph
from tableau_tui.document.prose import say, sentences
from tableau_tui.errors import InputError
from tableau_tui.formats.reading import Reading
from tableau_tui.formats.registry import read_any
from tableau_tui.lp.problem import Problem
from tableau_tui.marking.marker import Marker
from tableau_tui.present.look import Look
from tableau_tui.present.solution import answer_section, steps_section
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.state import PhaseKind


class ContinueQuestion(WorkedQuestion):
    """Its one detail, `step`, is the step of the run whose tableau is given."""

    title = "Continue from the tableau"
    suits: ClassVar[Mapping[str, Any]] = {"variables": 3}
    parts = ("choices", "arithmetic", "answer")

    @classmethod
    def choose_details(cls, problem: Problem, plan: Plan, look: Look, seed: int) -> Mapping[str, Any]:
        """The earliest tableau after a pivot that has the problem's own objective and leaves a pivot to make."""
        run = solve(problem.relaxed(), plan)
        for step, node in enumerate(run.last.path()):
            if node.phase.kind is PhaseKind.MAIN and 0 < node.pivots < run.last.pivots:
                if not cls(problem, plan, look, {"step": step})._reads_back():
                    raise UnsuitableProblem("its tableau could be read in two ways")
                return {"step": step}
        raise UnsuitableProblem("it has no tableau part-way through Phase II to go on from")

    def _reads_back(self) -> bool:
        """Whether the question's text, read as a source, has the basis and the costs that it was written from."""
        try:
            reading = self._reading
        except InputError:
            return False
        own = self.states[0].tableau
        if reading.basis != tuple(own.basis) or set(reading.problem.names) != set(own.columns):
            return False
        read = Plan(basis=reading.basis, any_basis=True).first_state(reading.problem).tableau
        same_costs = all(read.plain_cost(name) == own.plain_cost(name) for name in own.columns)
        return same_costs and read.plain_objective == own.plain_objective

    @property
    def first_step(self) -> int:
        return int(self.details["step"])

    @cached_property
    def _reading(self) -> Reading:
        return read_any(self.text())

    @cached_property
    def marker(self) -> Marker:
        return Marker(self._reading.problem, rule=self.required_rule, given_basis=self._reading.basis or ())

    def _instructions(self) -> str:
        return sentences(f"Go on from this {self.noun}. You need not copy it.", self.how_to_answer())

    def sheet(self) -> list[Block]:
        words = self.wording(self.states[0])
        lead = say(
            "This {} is part-way to the {} of ${}$. Every variable is at least 0.",
            self.noun,
            words.extreme,
            words.own_z,
        )
        return [Paragraph(lead), self.table(self.states[0]), Paragraph(self._instructions())]

    def text(self) -> str:
        comments = "".join(f"# {line}\n" for line in wrap(self._instructions(), 76))
        return f"{comments}{self.problem.sense}imize\n\n{unwrapped_text([self.table(self.states[0])])}"

    def key(self) -> list[Block]:
        run = self.whole_run
        steps = steps_section(run, self.plan.strategy, self.look, first=self.first_step)
        return [Paragraph(self.answer(run.outcome)), *steps, *answer_section(run, self.look)]
