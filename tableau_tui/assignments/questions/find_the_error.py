"""The question: Find the error."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from textwrap import fill
from typing import Any

from sympy import Rational

from tableau_tui.assignments.questions.marks import Deduction, PaperMarks, Part
from tableau_tui.assignments.questions.pivoting.error_form import FIELDS, ErrorForm, read_error_form
from tableau_tui.assignments.questions.pivoting.planted_slip import (
    CAUSES,
    OBJECTIVE_ROW,
    VALUE_COLUMN,
    PlantedSlip,
    cell_of,
    possible_slips,
    with_slip,
)
from tableau_tui.assignments.questions.pivoting.recognition import RunNumbers
from tableau_tui.assignments.questions.pivoting.worked_question import plain_tableau, states_of, unwrapped_text
from tableau_tui.assignments.questions.question import SetQuestion, UnsuitableProblem
from tableau_tui.document.blocks import Block, Heading, Paragraph, Role
from tableau_tui.document.prose import say, sentences
from tableau_tui.errors import InputError, Place
from tableau_tui.formats.grids import check_length
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import Problem
from tableau_tui.marking.judge.row_comparison import agrees
from tableau_tui.marking.layout.columns import key
from tableau_tui.portable_random import PortableRandom
from tableau_tui.present.look import STYLES, Look
from tableau_tui.present.notation import bracketed, exact, listing
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.present.wording import Wording
from tableau_tui.present.worked_solution import worked_solution
from tableau_tui.simplex.run import Plan, Run, solve
from tableau_tui.simplex.state import State

_PARTS: tuple[Part, ...] = ("arithmetic", "answer")
_LONGEST_DENOMINATOR = 30


class FindTheErrorQuestion(SetQuestion):
    """Its details are the fields of a PlantedSlip. The work is always shown as tableaux, of one phase."""

    title = "Find the error"

    @classmethod
    def choose_details(cls, problem: Problem, plan: Plan, look: Look, seed: int) -> Mapping[str, Any]:
        """A slip that leaves the numbers easy, before the last pivot if there is one such."""
        right, from_costs = cls(problem, plan, look, {})._right, STYLES[look.style].cj_zj
        slips, random = list(possible_slips(right, from_costs=from_costs)), PortableRandom(seed)
        slips.sort(key=lambda slip: (slip.tableau == len(right), random.below(10**6)))
        longest = max(_LONGEST_DENOMINATOR, _longest_denominator(right))
        for slip in slips:
            if (work := with_slip(right, slip, from_costs=from_costs)) and _longest_denominator(work) <= longest:
                return asdict(slip)
        raise UnsuitableProblem("no slip in it can be carried through to the end")

    @cached_property
    def _run(self) -> Run:
        return solve(replace(self.problem.relaxed(), slack_names=self.look.slacks), self.plan)

    @cached_property
    def _right(self) -> list[State]:
        """The true tableaux of the phase with the most pivots."""
        phases = [list(states) for _, states in groupby(states_of(self._run), lambda state: state.phase)]
        return max(reversed(phases), key=len)

    @cached_property
    def _slip(self) -> PlantedSlip:
        return PlantedSlip(**self.details)

    @cached_property
    def _work(self) -> list[State]:
        work = with_slip(self._right, self._slip, from_costs=STYLES[self.look.style].cj_zj)
        if work is None:
            raise InputError("the stored slip does not fit its problem", hint="Make the assignment again.")
        return work

    def _wording(self, state: State) -> Wording:
        return Wording(state, Look(style=self.look.style))

    def _shown(self, state: State, row: str, column: str) -> Rational:
        value = cell_of(state.tableau, row, column)
        return -value if row == OBJECTIVE_ROW and self._wording(state).negated else value

    @cached_property
    def _right_value(self) -> Rational:
        return self._shown(self._right[self._slip.tableau - 1], self._slip.row, self._slip.column)

    def _instructions(self) -> str:
        first, words = self._right[0], self._wording(self._right[0])
        phases = {state.phase for state in states_of(self._run)}
        return sentences(
            "This work allows fractional values." * bool(self.problem.integers),
            f"Only {words.phase} is shown." * (len(phases) > 1 or first.phase.number == 1),
            "The first tableau is right. One number in a later tableau is worked out wrongly, and all that comes after "
            "follows rightly from it. Give that tableau's number, the label of the row, the heading of the column, "
            "and the value that should stand there.",
        )

    def _tableaux(self) -> Iterator[Block]:
        for number, state in enumerate(self._work, 1):
            yield Heading(f"Tableau {number} of {len(self._work)}", 3)
            yield plain_tableau(self._wording(state))

    def sheet(self) -> list[Block]:
        form = [Paragraph("..........", f"{field}:") for field in FIELDS]
        return [problem_formulas(self.problem), Paragraph(self._instructions()), *self._tableaux(), *form]

    @cached_property
    def _text(self) -> str:
        problem, work = unwrapped_text([problem_formulas(self.problem)]), unwrapped_text(self._tableaux())
        form = "\n".join(f"{field}: " for field in FIELDS)
        return "\n\n".join([problem.strip("\n"), fill(self._instructions(), 78), work.strip("\n"), form]) + "\n"

    def text(self) -> str:
        return self._text

    @property
    def _labels(self) -> tuple[str, str]:
        return self._slip.row or self._wording(self._right[0]).z, self._slip.column or "rhs"

    def _explanation(self) -> str:
        slip = self._slip
        before, after = self._right[slip.tableau - 2 : slip.tableau]
        entering = next(name for name in after.tableau.basis if not before.tableau.is_basic(name))
        old, factor = self._shown(before, slip.row, slip.column), self._shown(before, slip.row, entering)
        wrong, right = self._shown(self._work[slip.tableau - 1], slip.row, slip.column), exact(self._right_value)
        terms = [bracketed(exact(each)) for each in (factor, cell_of(after.tableau, entering, slip.column))]
        where = say(
            "In tableau {}, row ${}$, column {}, ${}$ should be ${}$.", slip.tableau, *self._labels, exact(wrong), right
        )
        rule = "Take the row's old entry under ${}$, times the new pivot row, from the old value: ${} - {} × {} = {}$."
        return sentences(where, CAUSES[slip.cause], say(rule, entering, exact(old), *terms, right))

    def key(self) -> list[Block]:
        worked = worked_solution(self._run, self.plan.strategy, replace(self.look, view="tableau"), steps=True)
        return [Paragraph(self._explanation()), Paragraph("The work without the slip follows."), *worked]

    def model_answer(self) -> str:
        answers = (self._slip.tableau, *self._labels, exact(self._right_value))
        return "".join(f"{field}: {answer}\n" for field, answer in zip(FIELDS, answers, strict=True))

    @cached_property
    def _numbers(self) -> RunNumbers:
        return RunNumbers(self._work)

    def is_answered_by(self, text: str) -> bool:
        """The form alone does not tell whose it is, but a copy of the tableaux does."""
        return self._numbers.are_in(text)

    def mark(self, text: str, source: str) -> PaperMarks:
        check_length(text, source)
        slip, words = self._slip, self._wording(self._right[0])
        variables = {key(name): name for name in words.tableau.columns}
        rows = dict.fromkeys(("z", "r0", "objective", "obj", "cost", key(words.z)), OBJECTIVE_ROW) | variables
        rows = {f"r{at}": name for at, name in enumerate(self._work[slip.tableau - 1].tableau.basis, 1)} | rows
        columns = dict.fromkeys(("rhs", "b", "value", "solution", "constant"), VALUE_COLUMN) | variables
        form = read_error_form(text, self._text, rows, columns)
        row, column = {rows[name] for name in form.rows}, {columns[name] for name in form.columns}
        counts = [len(form.tableaux), len(row), len(column), len(form.values)]
        if not any(counts) and not form.has_labels:
            hint = f"Give it in four lines that begin {listing([f'{field}:' for field in FIELDS])}"
            raise InputError("no answer to the question was found", Place(source), hint)
        unread = [
            name
            for name, count in zip(FIELDS, counts, strict=True)
            if count > 1 or name in form.hedged or (not count and name in form.filled)
        ]
        if unread:
            doubt = f"No one answer could be read for {listing([name.lower() for name in unread])}."
            return PaperMarks(_PARTS, (), doubt, [Paragraph(self._explanation())], {"file": source, "correct": None})
        lost = list(self._deductions(form, row == {slip.row}, column == {slip.column}))
        verdict = Paragraph(self._explanation(), *(("Not right.", Role.BAD) if lost else ("Correct.", Role.GOOD)))
        mistakes = [{"tableau": slip.tableau, "kind": "answer", "message": each.reason} for each in lost]
        return PaperMarks(_PARTS, lost, "", [verdict], {"file": source, "correct": not lost, "mistakes": mistakes})

    def _deductions(self, form: ErrorForm, row: bool, column: bool) -> Iterator[Deduction]:
        """The tableau, the row and the column are each a third of the answer. Nothing counts in another tableau."""
        tableau = form.tableaux == {self._slip.tableau}
        if lost := Fraction(2 - row - column, 3) if tableau else Fraction(1):
            reason = say("The slip is in tableau {}, row ${}$, column {}.", self._slip.tableau, *self._labels)
            yield Deduction("answer", lost, reason, "slip not found", "first-pivots")
        if not (tableau and (row or column) and form.values and agrees(form.values[0], as_fraction(self._right_value))):
            reason = say("The right value of the cell with the slip is ${}$.", exact(self._right_value))
            yield Deduction("arithmetic", Fraction(1), reason, "slip not put right", "first-pivots")


def _longest_denominator(states: list[State]) -> int:
    tableaux = [state.tableau for state in states]
    return max(
        cell_of(each, row, column).q
        for each in tableaux
        for row in each.basis
        for column in (*each.nonbasic, VALUE_COLUMN)
    )
