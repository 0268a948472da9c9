"""The question: Give the conditions on the unknowns.

The tableau has the numbers of the problem's last one, with letters in four cells. Some signs are changed so that each
thing that is asked holds for some values of the letters, under conditions that are linear and have no "or".
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from sympy import Expr, Rational, Symbol

from tableau_tui.analysis.unknowns.cases import Alternatives
from tableau_tui.analysis.unknowns.conditions import Conditions
from tableau_tui.analysis.unknowns.systems import NOUGHT
from tableau_tui.assignments.questions.forms.answer_form import FilledForm, FormItem
from tableau_tui.assignments.questions.forms.final_tableau import final_tableau
from tableau_tui.assignments.questions.forms.form_question import FormQuestion, ItemVerdict, one_answer
from tableau_tui.assignments.questions.forms.paper_text import as_text
from tableau_tui.assignments.questions.forms.written_conditions import implies, weakened, written_conditions
from tableau_tui.assignments.questions.question import UnsuitableProblem
from tableau_tui.document.blocks import Block, Paragraph
from tableau_tui.document.prose import joined, say, sentences
from tableau_tui.lp.problem import ONE, ZERO, Problem
from tableau_tui.lp.unknowns import TableauWithUnknowns
from tableau_tui.portable_random import PortableRandom
from tableau_tui.present.look import Look
from tableau_tui.present.notation import listing, maths
from tableau_tui.present.questions.letters import formula, system_text, unknowns_table
from tableau_tui.simplex.run import Plan

_SHIFTS = (-5, -4, -3, -2, -1, 1, 2, 3, 4, 5)


class _AskedCondition(NamedTuple):
    prompt: str
    right: Alternatives
    why: str


class UnknownsQuestion(FormQuestion):
    """`rows` and `columns` name the two of each that hold letters, and `shifts` are added to the letters."""

    title = "Give the conditions on the unknowns"
    lesson = "unknown-entries"

    @classmethod
    def choose_details(cls, problem: Problem, plan: Plan, look: Look, seed: int) -> Mapping[str, Any]:
        tableau, random = final_tableau(problem, plan, look).tableau, PortableRandom(seed)
        rows, columns = list(tableau.basis), list(tableau.nonbasic)
        if min(len(rows), len(columns)) < 2:
            raise UnsuitableProblem("A tableau with unknowns needs two rows and two nonbasic variables.")
        return {
            "rows": [rows.pop(random.below(len(rows))) for _ in range(2)],
            "columns": [columns.pop(random.below(len(columns))) for _ in range(2)],
            "shifts": [random.choice(_SHIFTS) for _ in range(4)],
        }

    @cached_property
    def _letters(self) -> list[str]:
        return self.unused_letters("abcdfghkmnpq")[:4]

    @cached_property
    def tableau(self) -> TableauWithUnknowns:
        words, old = self.words, self.words.tableau
        (leaving, other), (ray, entering) = self.details["rows"], self.details["columns"]
        a, b, c, d = (
            Symbol(x, real=True) + shift for x, shift in zip(self._letters, self.details["shifts"], strict=True)
        )
        turn, worse = -1 if words.negated else 1, -1 if words.maximising else 1

        def entry(row: str, column: str) -> Expr:
            value = old.entry(old.row_of(row), column)
            if column == ray:
                return c if row == other else -abs(value)
            return abs(value) or ONE if column == entering and row in (leaving, other) else value

        costs: dict[str, Expr] = {name: worse * (abs(old.plain_cost(name)) or ONE) for name in old.nonbasic}
        costs |= {ray: turn * b, entering: turn * d}
        return TableauWithUnknowns(
            old.columns,
            old.basis,
            tuple(tuple(entry(row, column) for column in old.columns) for row in old.basis),
            tuple(a if row == leaving else old.value(row) or ONE for row in old.basis),
            tuple(costs.get(name, ZERO) for name in old.columns),
            old.objective,
            old.sense,
            words.z,
            self.look.style,
        )

    @cached_property
    def _asked(self) -> dict[str, _AskedCondition]:
        here, words = Conditions(self.tableau), self.words
        leaving, (ray, entering) = self.details["rows"][0], self.details["columns"]
        found, cases = here.findings, here.cases
        value = formula(self.tableau.rhs[self.tableau.basis.index(leaving)])
        lines = zip(self.tableau.rhs, here.column(entering), strict=True)
        ratios = listing(
            maths(formula(rhs / entry) for rhs, entry in lines if isinstance(entry, Rational) and entry > 0)
        )
        asked = [
            (
                "The basic solution is feasible",
                found["feasible"],
                words.say("No right-hand side may be negative, so ${} >= 0$.", value),
            ),
            (
                "It is feasible and degenerate",
                found["degenerate"],
                words.say("A basic variable must be 0, and only ${} = {}$ can be.", leaving, value),
            ),
            (
                "The tableau is feasible and optimal",
                found["optimal"],
                words.say("It must be feasible, with no {good_sign} {cost_entry} under a variable."),
            ),
            (
                f"It is optimal, and {ray} can enter to give another optimum",
                cases.every([found["optimal"] or (), cases.sign(here.gain(ray), NOUGHT)]),
                words.say("It must be optimal, and the {cost_entry} under ${}$ must be 0.", ray),
            ),
            (
                "It is feasible, and a column shows unboundedness",
                found["unbounded"],
                words.say(
                    "It must be feasible, and a column with a {good_sign} {cost_entry} must have no positive "
                    "entry in the other rows. Only that of ${}$ can.",
                    ray,
                ),
            ),
            (
                f"It is feasible, {entering} may enter, and then {leaving} may leave",
                here.of_pivot(entering, leaving)["primal"],
                words.say(
                    "It must be feasible, with a {good_sign} {cost_entry} under ${}$. The ratios are {}, "
                    "and none may be less than that of ${}$.",
                    entering,
                    ratios,
                    leaving,
                ),
            ),
        ]
        return {f"Q{at}": _AskedCondition(prompt, right or (), why) for at, (prompt, right, why) in enumerate(asked, 1)}

    @cached_property
    def items(self) -> Sequence[FormItem]:
        return [
            FormItem(label, each.prompt, joined(" or ", map(system_text, each.right)))
            for label, each in self._asked.items()
        ]

    def statement(self) -> list[Block]:
        opening = (
            "This is a tableau of a problem to {} ${}$, in which every variable is at least 0. "
            "The letters {} are unknown numbers."
        )
        task = (
            "For each statement below, give all the conditions on the letters under which it holds. A tableau is "
            "optimal when no entry shows a way to improve the objective. Any variable that improves it may enter, and "
            "any row that ties in the ratio test may leave. Join inequalities and equations with commas, as in "
            "$u >= 7, v < 9$, and leave out a letter that may have any value."
        )
        verb = "maximize" if self.words.maximising else "minimize"
        return [
            Paragraph(say(opening, verb, self.words.z, listing(maths(self._letters)))),
            unknowns_table(self.tableau),
            Paragraph(say(task)),
        ]

    def key(self) -> list[Block]:
        answers = (Paragraph(say("{}. {}", item.answer, self._asked[item.label].why), item.line) for item in self.items)
        return [unknowns_table(self.tableau), *answers]

    def signatures(self) -> list[str]:
        return [as_text([unknowns_table(self.tableau)])]

    def judge(self, item: FormItem, form: FilledForm) -> ItemVerdict:
        _, right, why = self._asked[item.label]
        found = one_answer(
            form.answers[item.label], lambda text: written_conditions(text, self._letters, right), whole=True
        )
        enough, needed = implies(found, right), implies(right, found)
        if enough and needed:
            return ItemVerdict()
        answer = say("The answer is {}. {}", item.answer, why)
        if implies(weakened(found), weakened(right)) and implies(weakened(right), weakened(found)):
            cause = "Your conditions are right except at a limit, where it matters whether a sign is strict."
            return ItemVerdict(Fraction(1, 2), sentences(cause, answer), "Strict and weak signs confused")
        if enough:
            cause, slip = "Your conditions leave out values for which it holds.", "Conditions too narrow"
        else:
            cause = "Your conditions allow values for which it does not hold."
            slip = "A condition is missing" if needed else "Wrong conditions"
        return ItemVerdict(Fraction(1), sentences(cause, answer), slip)
