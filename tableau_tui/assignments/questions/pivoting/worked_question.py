"""A question whose answer is a run of tableaux."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

from tableau_tui.assignments.questions.marks import PARTS, Deduction, PaperMarks, Part
from tableau_tui.assignments.questions.pivoting.credit import ALL, HALF, TableauCredit
from tableau_tui.assignments.questions.pivoting.final_answer import FinalAnswer, answer_sentence
from tableau_tui.assignments.questions.pivoting.recognition import RunNumbers
from tableau_tui.assignments.questions.question import SetQuestion
from tableau_tui.document.blocks import Block, Paragraph, Table
from tableau_tui.document.prose import sentences
from tableau_tui.errors import InputError
from tableau_tui.formats.grids import read_work
from tableau_tui.lp.outcomes import Outcome
from tableau_tui.lp.problem import Problem
from tableau_tui.marking.findings import Report
from tableau_tui.marking.marker import Marker
from tableau_tui.marking.report.view import report_document
from tableau_tui.present.notation import listing
from tableau_tui.present.views.dictionary import dictionary_table
from tableau_tui.present.views.tableau import tableau_table
from tableau_tui.present.wording import Wording
from tableau_tui.render.registry import FORMATS
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Run, solve
from tableau_tui.simplex.state import State

_INTEGER_ANSWER = re.compile(r"\b(?:integer|integral|whole|branch\w*|cut)\b", re.IGNORECASE)
_LIKE_AN_ANSWER = re.compile(
    r"= *[-(]?[0-9]|\( *-?[0-9].*,|\b(?:answer|max|min|optim|solution).*\b[0-9]", re.IGNORECASE
)
_MOST_SLIPS_A_TABLEAU = 2


def unwrapped_text(blocks: Iterable[Block]) -> str:
    return "".join(FORMATS["text"].render(blocks, ascii_only=True, width=10_000))


def plain_tableau(words: Wording) -> Table:
    """A tableau or a dictionary as it is written by hand, without the numbers of its rows."""
    table = (dictionary_table if words.look.view == "dictionary" else tableau_table)(words)
    return replace(table, columns=[column for column in table.columns if not column.aside])


def states_of(run: Run) -> list[State]:
    return [run.history.state_at(node) for node in run.last.path()]


class WorkedQuestion(SetQuestion):
    """A question that is marked from its tableaux. Of an integer program, those are the relaxation's."""

    parts: ClassVar[tuple[Part, ...]] = PARTS

    @cached_property
    def named_problem(self) -> Problem:
        return replace(self.problem, slack_names=self.look.slacks or self.problem.slack_names)

    @cached_property
    def run(self) -> Run:
        return solve(self.named_problem.relaxed(), self.plan)

    @cached_property
    def whole_run(self) -> Run:
        return solve(self.named_problem, self.plan) if self.problem.integers else self.run

    @property
    def first_step(self) -> int:
        """The step of the run at which the student's work begins."""
        return 0

    @cached_property
    def states(self) -> list[State]:
        return states_of(self.run)[self.first_step :]

    @cached_property
    def marker(self) -> Marker:
        return Marker(self.named_problem.relaxed(), rule=self.required_rule)

    @property
    def required_rule(self) -> str | None:
        """The rule that pivots are held to. The usual one is only the key's choice."""
        return None if self.plan.rule in ("dantzig", "random") else self.plan.rule

    @property
    def noun(self) -> str:
        return "dictionary" if self.look.view == "dictionary" else "tableau"

    def wording(self, state: State) -> Wording:
        return Wording(state, replace(self.look, view=self.noun, decimals=False, mixed=False))

    def table(self, state: State) -> Table:
        return plain_tableau(self.wording(state))

    def how_to_answer(self) -> str:
        rule, noun = self.required_rule, self.noun
        choice = f"Choose the pivots by {RULES[rule].title}." if rule else "Choose any pivot that the method allows."
        ending = f"Show every {noun}, in fractions, up to the one that is optimal or shows that there is no optimum."
        if not self.problem.integers:
            return sentences(choice, ending, "Any answer that you state under it is marked too.")
        whole = f"Then find the optimum with {listing(self.problem.integers)} whole."
        form = 'Give that point and its value on a last line that begins "Integer answer:".'
        return sentences("At first allow fractional values.", choice, ending, whole, form)

    def answer(self, outcome: Outcome) -> str:
        return answer_sentence(outcome, self.wording(self.states[-1]).own_z)

    def model_answer(self) -> str:
        blocks = [unwrapped_text([self.table(state)]).rstrip() for state in self.states]
        blocks.append(self.answer(self.run.outcome))
        if self.problem.integers:
            blocks.append(f"Integer answer: {self.answer(self.whole_run.outcome)}")
        return "\n\n".join(blocks) + "\n"

    @cached_property
    def _numbers(self) -> RunNumbers:
        return RunNumbers(self.states)

    def is_answered_by(self, text: str) -> bool:
        return self._numbers.are_in(text)

    def mark(self, text: str, source: str) -> PaperMarks:
        lines = text.splitlines()
        end = self._end_of_relaxation(text, source) if self.problem.integers else None
        try:
            report = self.marker.mark(text if end is None else "\n".join(lines[:end]), source)
        except InputError as error:
            return self._without_tableaux(lines, source, error)
        needed = self.run.last.pivots - self.run.last.path()[self.first_step].pivots
        credit = TableauCredit(report, needed, with_set_up="set-up" in self.parts)
        stated = FinalAnswer(self.problem).read(lines[report.extent.last_line if end is None else end :])
        doubt = ""
        if self.problem.integers:
            report, lost, doubt = self._integer_answer(report, stated, lines[end:] if end else [])
        elif credit.ends:
            lost = self._followed_through(report)
            doubt = "" if stated.earned(self.run.outcome) == 1 else _unread_answer(report)
        else:
            lost = self._against_the_key(stated)
        deductions = [*credit.deductions(), *lost]
        data = dict(report.data())
        if self.problem.integers and lost and not any(each.kind == "answer" for each in report.mistakes):
            wrong = {"tableau": len(report.tableaux), "kind": "answer", "message": lost[0].reason}
            data |= {"correct": False, "mistakes": [*(each.data() for each in report.mistakes), wrong]}
        feedback = report_document(report)
        if report.correct and deductions:
            feedback[0] = Paragraph(f"Every {report.noun} shown is right.")
        return PaperMarks(self.parts, deductions, doubt or _unexplained(report), feedback, data)

    def _end_of_relaxation(self, text: str, source: str) -> int | None:
        """How many lines come before the first word of whole values, or the first tableau with an added row."""
        work, height = read_work(text, source), len(self.states[0].tableau.basis)
        grids = next((found for way in work.ways if (found := [g for g in way if len(g.rows) > height])), [])
        if not grids:
            return None
        ends = [grid.rows[0].line for grid in grids if len(grid.rows) > len(grids[0].rows)]
        last = max(grid.rows[-1].line for grid in grids if not ends or grid.rows[0].line < ends[0])
        ends += [line.number for line in work.lines if line.number > last and _INTEGER_ANSWER.search(line.text)]
        return min(ends) - 1 if ends else None

    def _integer_answer(
        self, report: Report, stated: FinalAnswer, search: Sequence[str]
    ) -> tuple[Report, list[Deduction], str]:
        """The report without its verdict on an answer that is not the relaxation's, what is lost, and any doubt."""
        if not search and stated.earned(self.whole_run.outcome):
            report = replace(report, mistakes=[each for each in report.mistakes if each.kind != "answer"])
        lost = self._against_the_key(stated)
        if not lost:
            return report, [replace(each, share=each.share / 2) for each in self._followed_through(report)], ""
        slipped = any(each.kind == "cell" for each in report.mistakes)
        worked = sum(bool(re.search("[0-9]", line)) for line in search) > len(self.problem.names) + 1
        if (search and slipped) or worked or not stated.is_all_read:
            return (
                report,
                lost,
                "The integer answer is not the key's, and the work towards it cannot be followed through.",
            )
        return report, lost, ""

    def _followed_through(self, report: Report) -> list[Deduction]:
        """A wrong value costs half of the answer, and a wrong conclusion all of it."""
        return [
            Deduction("answer", HALF if each.column else ALL, each.message, "answer misread", "reading-a-tableau")
            for each in report.mistakes
            if each.kind == "answer"
        ]

    def _against_the_key(self, stated: FinalAnswer) -> list[Deduction]:
        outcome, kind = self.whole_run.outcome, "integer answer" if self.problem.integers else "answer"
        if not (lost := 1 - stated.earned(outcome)):
            return []
        fault = f"The {kind} is wrong or incomplete." if stated.is_stated else f"No {kind} is reached."
        slip = f"{'wrong' if stated.is_stated else 'no'} {kind}"
        lesson = "branch-and-bound" if self.problem.integers else "reading-a-tableau"
        return [Deduction("answer", lost, sentences(fault, self.answer(outcome)), slip, lesson)]

    def _without_tableaux(self, lines: Sequence[str], source: str, error: InputError) -> PaperMarks:
        """The marks of a bare answer. Work on this variant that the marker refuses is for a person."""
        stated, text = FinalAnswer(self.problem).read(lines), "\n".join(lines)
        if self.is_answered_by(text):
            data: dict[str, object] = {"file": source, "correct": None, "error": error.notice.cause}
            return PaperMarks(self.parts, unsure=f"The work could not be marked: {error.notice.cause}.", data=data)
        numbers = len(re.findall(r"(?<![\w/.])[0-9]", text))
        if not (stated.is_stated and stated.is_all_read) or numbers > len(self.states[0].form.columns) + 4:
            raise error
        reason = "No working is shown."
        lost = [Deduction(part, ALL, reason, "no working", "first-pivots") for part in self.parts if part != "answer"]
        mistakes = [{"tableau": 1, "kind": "skipped", "message": reason}]
        data = {"file": source, "correct": False, "mistakes": mistakes}
        return PaperMarks(self.parts, [*lost, *self._against_the_key(stated)], "", [Paragraph(reason)], data)


def _unread_answer(report: Report) -> str:
    unread = (each for each in report.not_checked if each.may_be_answer and _LIKE_AN_ANSWER.search(each.text))
    if not report.checked.answer or report.checked.answer == ("conclusion",):
        return next((f"Line {each.line} may be an answer, but could not be read as one." for each in unread), "")
    return ""


def _unexplained(report: Report) -> str:
    slips = sum(each.kind == "cell" for each in report.mistakes)
    if slips > max(3, _MOST_SLIPS_A_TABLEAU * (len(report.tableaux) - 1)):
        return f"There seem to be {slips} slips, so many that the work may have been misread."
    if report.extent.unread_numbers and (report.skipped or any(each.kind == "unfinished" for each in report.mistakes)):
        return f"A step seems to be missing, but some numbers could not be read as a {report.noun}."
    return ""
