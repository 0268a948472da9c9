"""The question: Fill in the missing cells.

A column has at most one missing cell below the objective's row. So one of the problem's equations gives that cell
from the rest of its column, and the column then gives its entry in the objective's row.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from sympy import Rational

from tableau_tui.assignments.questions.forms.answer_form import LONGEST_LINE, FilledForm, FormItem
from tableau_tui.assignments.questions.forms.final_tableau import final_tableau, problem_and_equations
from tableau_tui.assignments.questions.forms.form_question import FormQuestion, ItemVerdict, UnclearAnswer, one_answer
from tableau_tui.assignments.questions.forms.paper_text import as_text, plain
from tableau_tui.assignments.questions.forms.written_numbers import final_number
from tableau_tui.assignments.questions.forms.written_rows import RowWithBlanks
from tableau_tui.document.blocks import Block, Cell, Name, Paragraph, Role, Table
from tableau_tui.document.prose import say, sentences
from tableau_tui.lp.problem import ZERO, Linear, Problem
from tableau_tui.portable_random import PortableRandom
from tableau_tui.present.look import Look
from tableau_tui.present.notation import bracketed, exact, listing, maths
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.present.views.tableau import tableau_table
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.run import Plan

_MOST_COLUMNS = 3
_DISTINCTIVE = 6
"""So many different values are taken to be one variant's answers, and no coincidence."""


class FillInQuestion(FormQuestion):
    """`cells` lists each missing cell as its row and its column. An empty name is the objective, or the value."""

    title = "Fill in the missing cells"
    part = "arithmetic"
    lesson = "revised-simplex"
    mistake_kind = "cell"

    @classmethod
    def choose_details(cls, problem: Problem, plan: Plan, look: Look, seed: int) -> Mapping[str, Any]:
        words, random = final_tableau(problem, plan, look), PortableRandom(seed)
        spare = list(words.tableau.nonbasic)
        columns = [spare.pop(random.below(len(spare))) for _ in range(min(len(spare), _MOST_COLUMNS - 1))]
        columns = [*sorted(columns, key=words.tableau.index), ""]
        cells = []
        for column in columns:
            entries = _column(words, column)
            cells.append([random.choice([name for name in entries if entries[name]] or list(entries)), column])
        return {"cells": cells + [["", column] for column in columns if column or not words.style.cj_zj]}

    @cached_property
    def _cells(self) -> dict[str, tuple[str, str]]:
        letters = self.unused_letters("abcdefghkmnpquvw")
        return {letter: (row, column) for letter, (row, column) in zip(letters, self.details["cells"], strict=False)}

    @cached_property
    def _letters(self) -> dict[tuple[str, str], str]:
        return {cell: letter for letter, cell in self._cells.items()}

    def _value(self, row: str, column: str) -> Rational:
        entries = _column(self.words, column)
        return entries[row] if row else self._objective_entry(column, entries)

    def _objective_entry(self, column: str, entries: Linear) -> Rational:
        objective = self.words.state.form.objective
        worth = sum((objective.costs.get(name, ZERO) * entry for name, entry in entries.items()), ZERO)
        entry = (objective.costs.get(column, ZERO) if column else -objective.constant) - worth
        return -entry if self.words.negated else entry

    @cached_property
    def items(self) -> Sequence[FormItem]:
        return [FormItem(letter, "", self.words.in_full(self._value(*cell))) for letter, cell in self._cells.items()]

    @cached_property
    def _table(self) -> Table:
        def cover(row: str | None, column: str | None) -> Cell | None:
            letter = self._letters.get((row or "", column or ""))
            return Cell((Name(letter),), Role.STRONG) if letter else None

        return tableau_table(self.words, cover)

    def statement(self) -> list[Block]:
        whose = "the linear relaxation of this problem" if self.problem.integers else "this problem"
        task = say("Find the missing numbers {}. You need no pivots.", listing(maths(self._cells)))
        return [
            Paragraph(f"The simplex method was applied to {whose}."),
            *problem_and_equations(self.words),
            Paragraph("It reached this tableau, in which letters stand for some of the numbers."),
            self._table,
            Paragraph(
                task + " Write each after its letter below, or in its place in the tableau. "
                "Give fractions, or decimals with at least two places."
            ),
        ]

    def key(self) -> list[Block]:
        method = (
            "The rows are combinations of the problem's equations. So in each equation, the basic variables' "
            "coefficients times a column of the tableau add up to what the equation has in that column."
        )
        workings = [Paragraph(self._working(item), f"{item.line} {item.answer}.") for item in self.items]
        return [tableau_table(self.words), Paragraph(method), *workings]

    def _working(self, item: FormItem) -> str:
        words, (row, column) = self.words, self._cells[item.label]
        entries = {name: bracketed(exact(entry)) for name, entry in _column(words, column).items()}

        def products(factors: Linear) -> str:
            terms = (f"{bracketed(exact(factors[name]))} × {entries[name]}" for name in entries if factors.get(name))
            return " + ".join(terms) or "0"

        if row:
            entries[row] = item.label
            equation = next(each for each in words.state.form.equations if each.coefficients.get(row))
            total = equation.coefficients.get(column, ZERO) if column else equation.rhs
            where = say("the column of ${}$", column) if column else "the right-hand side"
            template = "With {}, equation ${}$ gives ${} = {}$."
            return say(template, where, equation.name, products(equation.coefficients), exact(total))
        objective = words.state.form.objective
        worth = products(objective.costs)
        if not column:
            worth += f" + {bracketed(exact(objective.constant))}" * bool(objective.constant)
            template = "The costs times the values give ${z} = {} = {}$" + (
                "." if words.negated else ", and the row shows $-{z}$."
            )
            return words.say(template, worth, words.tableau.objective)
        template = "The cost of ${}$, less the basic variables' costs times its column, is ${} - ({}) = {}$"
        template += ", and the row shows it with its sign turned." if words.negated else "."
        return words.say(template, column, words.cost(column), worth, words.tableau.plain_cost(column))

    def signatures(self) -> list[str]:
        distinctive = len({item.answer for item in self.items}) >= _DISTINCTIVE
        return [as_text([problem_formulas(self.words.problem)]), *[self.model_answer()] * distinctive]

    def read(self, text: str) -> FilledForm:
        """The form's answers, together with those that are written into the tableau."""
        lines = self._table.lines
        rows = [RowWithBlanks(self._table, at, self._cells) for at in range(1, len(lines))]
        rest, in_place = [], []
        for line in plain(text).splitlines():
            found = [cells for row in rows if len(line) < LONGEST_LINE and (cells := row.read(line)) is not None]
            in_place += found[:1]
            rest.append("" if found and line.strip() else line)
        form = super().read("\n".join(rest))
        for cells in in_place:
            for letter, cell in cells.items():
                form.is_form = True
                form.answers.setdefault(letter, []).append([cell])
        return form

    def judge(self, item: FormItem, form: FilledForm) -> ItemVerdict:
        row, column = self._cells[item.label]
        right = self._value(row, column)

        def value_of(text: str) -> Rational | None:
            number = final_number(text)
            return None if number is None else right if number.stands_for(right) else number.value

        found = one_answer(form.answers[item.label], value_of)
        if found == right:
            return ItemVerdict()
        if not row and (earlier := self._followed(item, form)):
            return ItemVerdict(
                reason=f"It follows from your {earlier}, so it loses nothing. The right value is {item.answer}."
            )
        slip = (
            "Wrong sign in a cell" if found == -right else "Wrong cell" if row else "Wrong entry in the objective row"
        )
        return ItemVerdict(
            Fraction(1), sentences(say("It is ${}$, not ${}$.", item.answer, exact(found)), self._working(item)), slip
        )

    def _followed(self, item: FormItem, form: FilledForm) -> str:
        """The letter of the student's wrong cell from which this entry of the objective's row follows, if any."""
        column = self._cells[item.label][1]
        letter, row = next((letter, row) for letter, (row, own) in self._cells.items() if row and own == column)
        if letter not in form.answers:
            return ""
        try:
            earlier = one_answer(form.answers[letter][:1], final_number)
        except UnclearAnswer:
            return ""
        follows = self._objective_entry(column, {**_column(self.words, column), row: earlier.value})
        return letter if one_answer(form.answers[item.label][:1], final_number).stands_for(follows) else ""


def _column(words: Wording, column: str) -> Linear:
    """A column's entries by basic variable. With no name it is the right-hand side."""
    tableau = words.tableau
    return {name: tableau.entry(at, column) if column else tableau.rhs(at) for at, name in enumerate(tableau.basis)}
