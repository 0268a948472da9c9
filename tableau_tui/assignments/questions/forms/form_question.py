"""What the questions with an answer form share: their text, their model answer, and marking item by item."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import ClassVar, TypeVar

from tableau_tui.assignments.questions.forms.answer_form import FilledForm, FormItem, read_form
from tableau_tui.assignments.questions.forms.final_tableau import final_tableau
from tableau_tui.assignments.questions.forms.paper_text import QuestionText, as_text, formulas_in
from tableau_tui.assignments.questions.marks import Deduction, PaperMarks, Part
from tableau_tui.assignments.questions.question import SetQuestion
from tableau_tui.document.blocks import Block, Formulas, Paragraph, Role
from tableau_tui.errors import printable
from tableau_tui.formats.numbers import quoted
from tableau_tui.present.wording import Wording

_Read = TypeVar("_Read")
_LONGEST_ANSWER = 300


class UnclearAnswer(Exception):
    """An answer is there, but a person must read it. The text says why."""


@dataclass(frozen=True)
class ItemVerdict:
    """What one answer loses of its item's marks, and why. With nothing lost, a reason is a remark."""

    lost: Fraction = Fraction(0)
    reason: str = ""
    slip: str = ""


def one_answer(given: Sequence[Sequence[str]], read: Callable[[str], _Read | None], *, whole: bool = False) -> _Read:
    """What an item's answers say. Unless they must be read `whole`, the lines after the first may be working."""
    found = []
    for lines in given:
        texts = [", ".join(lines), *lines[: not whole]]
        value = next((got for text in texts if len(text) <= _LONGEST_ANSWER and (got := read(text)) is not None), None)
        if value is None:
            raise UnclearAnswer(f"{quoted(printable(texts[0]))} could not be read")
        found.append(value)
    if any(value != found[0] for value in found):
        raise UnclearAnswer("it has two different answers")
    return found[0]


class FormQuestion(SetQuestion):
    """A question whose items have equal marks."""

    part: ClassVar[Part] = "answer"
    lesson: ClassVar[str]
    mistake_kind: ClassVar[str] = "answer"

    @cached_property
    def words(self) -> Wording:
        """The problem's last tableau, on which the question is set."""
        return final_tableau(self.problem, self.plan, self.look)

    def unused_letters(self, letters: str) -> list[str]:
        """Those of the letters that name nothing in the tableau."""
        taken = {name.lower() for name in (*self.words.tableau.columns, self.words.z)}
        return [letter for letter in letters if letter not in taken]

    @property
    def items(self) -> Sequence[FormItem]:
        raise NotImplementedError

    def statement(self) -> list[Block]:
        """The sheet without its form."""
        raise NotImplementedError

    def judge(self, item: FormItem, form: FilledForm) -> ItemVerdict:
        """The verdict on an item that has an answer. Raises UnclearAnswer."""
        raise NotImplementedError

    def signatures(self) -> list[str]:
        """Texts whose formulas, all together, no other variant has."""
        raise NotImplementedError

    def sheet(self) -> list[Block]:
        return [*self.statement(), Formulas([("", (item.line,)) for item in self.items])]

    def text(self) -> str:
        return as_text(self.statement()) + "\n" + "".join(f"{item.line} \n" for item in self.items)

    def model_answer(self) -> str:
        return "".join(f"{item.line} {item.answer}\n" for item in self.items)

    def is_answered_by(self, text: str) -> bool:
        written = formulas_in(text)
        return any(signature <= written for signature in self._signatures)

    @cached_property
    def _signatures(self) -> list[frozenset[str]]:
        return list(map(formulas_in, self.signatures()))

    def read(self, text: str) -> FilledForm:
        return read_form(text, self.items, QuestionText(as_text(self.statement())))

    def mark(self, text: str, source: str) -> PaperMarks:
        form = self.read(text)
        verdicts, doubts = {}, []
        for item in self.items:
            try:
                verdicts[item] = self._verdict(item, form)
            except UnclearAnswer as doubt:
                doubts.append(f"{item.label}: {doubt}.")
        if text.strip() and not form.is_form:
            verdicts, doubts = {}, ["No line of the answer form was found."]
        return self._marks(verdicts, " ".join(doubts), source)

    def _verdict(self, item: FormItem, form: FilledForm) -> ItemVerdict:
        if item.label in form.answers:
            return self.judge(item, form)
        if form.other_lines:
            raise UnclearAnswer(f"it is blank, but {quoted(printable(form.other_lines[0]))} may be meant for it")
        return ItemVerdict(Fraction(1), f"There is no answer. The right one is {item.answer}.", "No answer")

    def _marks(self, verdicts: Mapping[FormItem, ItemVerdict], unsure: str, source: str) -> PaperMarks:
        deductions, mistakes = [], []
        feedback: list[Block] = [Paragraph(unsure, "Not marked.", Role.NOTE)] if unsure else []
        for item, verdict in verdicts.items():
            lead = item.line if item.prompt else f"Cell {item.label}:"
            feedback.append(Paragraph(verdict.reason or "Right.", lead, Role.BAD if verdict.lost else Role.GOOD))
            if verdict.lost:
                reason = f"{lead} " + verdict.reason
                deductions.append(
                    Deduction(self.part, verdict.lost / len(self.items), reason, verdict.slip, self.lesson)
                )
                mistakes.append(
                    {"kind": self.mistake_kind, "item": item.label, "message": reason, "expected": item.answer}
                )
        data = {"file": source, "correct": not (mistakes or unsure), "mistakes": mistakes}
        return PaperMarks((self.part,), deductions, unsure, feedback, data)
