"""The question: Give shadow prices and ranges."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from sympy import Rational

from tableau_tui.analysis.sensitivity import Range, Sensitivity, sensitivity
from tableau_tui.assignments.questions.forms.answer_form import FilledForm, FormItem
from tableau_tui.assignments.questions.forms.final_tableau import final_tableau, problem_and_equations
from tableau_tui.assignments.questions.forms.form_question import FormQuestion, ItemVerdict, UnclearAnswer, one_answer
from tableau_tui.assignments.questions.forms.paper_text import as_text
from tableau_tui.assignments.questions.forms.written_numbers import AnsweredNumber, final_number, written_range
from tableau_tui.assignments.questions.question import UnsuitableProblem
from tableau_tui.document.blocks import Block, Paragraph
from tableau_tui.document.prose import say, sentences
from tableau_tui.lp.problem import Problem
from tableau_tui.portable_random import PortableRandom
from tableau_tui.present.look import Look
from tableau_tui.present.notation import bracketed, exact
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.present.views.tableau import tableau_table
from tableau_tui.simplex.run import Plan

_MOST_PRICES = 3
_CHANGES = (-3, -2, 2, 3), (-1, 1)


class SensitivityQuestion(FormQuestion):
    """It asks for some rows' `prices`, the ranges of one `cost` and one `row`, and the optimum after a `change`."""

    title = "Give shadow prices and ranges"
    lesson = "sensitivity"

    @classmethod
    def choose_details(cls, problem: Problem, plan: Plan, look: Look, seed: int) -> Mapping[str, Any]:
        if problem.integers:
            raise UnsuitableProblem("Shadow prices and ranges hold for linear programs only.")
        words, random = final_tableau(problem, plan, look), PortableRandom(seed)
        tableau = words.tableau
        if not tableau.optimal:
            raise UnsuitableProblem("A problem with no optimum has no shadow prices or ranges.")
        found = sensitivity(words.state)
        if found.degenerate or not all(map(tableau.plain_cost, tableau.nonbasic)):
            raise UnsuitableProblem("With a degenerate optimum or several optima, the answers depend on the basis.")
        rows = [row.name for row in problem.rows if row.relation != "=" and row.far is None]
        costs = [name for name in problem.names if tableau.is_basic(name) and found.costs[name].ends != (None, None)]
        for sizes in _CHANGES:
            changes = [(row, by) for row in rows for by in sizes if found.prices[row] and _allows(found.rhs[row], by)]
            if changes and costs:
                row, change = random.choice(changes)
                priced = sorted(rows, key=lambda name: name != row)[:_MOST_PRICES]
                return {
                    "prices": sorted(priced, key=rows.index),
                    "cost": random.choice(costs),
                    "row": row,
                    "change": change,
                }
        raise UnsuitableProblem("It has no binding inequality whose right-hand side can move by a whole unit.")

    @cached_property
    def _found(self) -> Sensitivity:
        return sensitivity(self.words.state)

    @cached_property
    def _prices(self) -> dict[str, str]:
        """The rows whose prices are asked for, by label."""
        return {f"Q{at}": row for at, row in enumerate(self.details["prices"], 1)}

    @cached_property
    def _ranges(self) -> dict[str, Range]:
        ranges = self._found.costs[self.details["cost"]], self._found.rhs[self.details["row"]]
        return {f"Q{at}": each for at, each in enumerate(ranges, len(self._prices) + 1)}

    def _new_value(self, price: Rational) -> Rational:
        return self.words.tableau.plain_objective + price * int(self.details["change"])

    @cached_property
    def items(self) -> Sequence[FormItem]:
        write, found, row = self.words.in_full, self._found, self.details["row"]
        cost, rhs = (
            " to ".join("no limit" if end is None else write(end) for end in each.ends)
            for each in self._ranges.values()
        )
        asked = [(f"Shadow price of {name}", write(found.prices[name])) for name in self._prices.values()]
        asked += [
            (f"Range of the cost of {self.details['cost']}", cost),
            (f"Range of the right-hand side of {row}", rhs),
        ]
        new = exact(found.rhs[row].now + self.details["change"])
        asked.append(
            (f"Optimal value if the right-hand side of {row} becomes {new}", write(self._new_value(found.prices[row])))
        )
        return [FormItem(f"Q{at}", *each) for at, each in enumerate(asked, 1)]

    def statement(self) -> list[Block]:
        task = (
            "Answer from the tableau. A shadow price is the change in the optimal ${z}$ for each unit added to a "
            "right-hand side. A range holds the values of one number for which this basis stays optimal, with the "
            'rest unchanged. Write it as "lowest to highest", with "no limit" for an end that has none. '
            "Give fractions, or decimals with at least two places."
        )
        words = self.words
        return [
            *problem_and_equations(words),
            Paragraph("This is the optimal tableau."),
            tableau_table(words),
            Paragraph(words.say(task)),
        ]

    def key(self) -> list[Block]:
        workings = (Paragraph(sentences(f"{item.answer}.", self._working(item)), item.line) for item in self.items)
        return [tableau_table(self.words), *workings]

    def _slack(self, row: str) -> tuple[str, bool]:
        """A row's slack or surplus, and whether it is a slack."""
        equation = next(each for each in self.words.state.form.equations if each.row == row)
        assert equation.slack
        return equation.slack, bool(equation.coefficients[equation.slack] > 0)

    def _working(self, item: FormItem) -> str:
        words = self.words
        if item.label in self._ranges:
            return self._range_working(item.label)
        row = self._prices.get(item.label, self.details["row"])
        price, (slack, adds) = self._found.prices[row], self._slack(row)
        if item.label not in self._prices:
            change = self.details["change"]
            template = "A change of ${}$ is within the range, so the shadow price holds: ${z} = {} + {} × {} = {}$."
            factors = bracketed(str(change)), bracketed(exact(price))
            return words.say(template, change, words.tableau.objective, *factors, self._new_value(price))
        if words.tableau.is_basic(slack):
            return words.say("${}$ is basic, so it takes up a small change and ${z}$ stays as it is.", slack)
        template = "One more unit acts as one unit {} of ${}$, whose {cost_entry} is ${}$. So ${z}$ changes by ${}$."
        return words.say(template, "less" if adds else "more", slack, words.shown_cost(slack), price)

    def _range_working(self, label: str) -> str:
        words, each = self.words, self._ranges[label]
        of_cost = label == next(iter(self._ranges))
        if of_cost:
            template = (
                "Add $δ$ to the cost. Each nonbasic {cost_entry} {} $δ$ times its column's entry in the row of ${}$, "
                "and must not turn {good_sign}."
            )
            parts = [words.say(template, "gains" if words.negated else "loses", self.details["cost"])]
        else:
            slack, adds = self._slack(self.details["row"])
            template = (
                "Add $δ$ to the right-hand side. Each basic variable {} $δ$ times its entry under ${}$, "
                "and must stay at least 0."
            )
            parts = [say(template, "gains" if adds else "loses", slack)]
        turn = -1 if of_cost and words.negated else 1
        for way, limit, end in zip(("Downwards", "Upwards"), (each.down, each.up), each.ends, strict=True):
            if limit is None:
                parts.append(say("{} nothing limits it.", way))
                continue
            moving = words.linear({"δ": turn * limit.rate}, turn * limit.value, constant_first=True)
            template = "{}, the first to reach 0 is {} for ${}$, at $δ = {}$, which takes ${}$ to ${}$."
            parts.append(words.say(template, way, moving, limit.column, limit.change, each.now, end))
        return sentences(*parts)

    def signatures(self) -> list[str]:
        return [as_text([problem_formulas(self.words.problem)]), self.model_answer()]

    def judge(self, item: FormItem, form: FilledForm) -> ItemVerdict:
        given = form.answers[item.label]
        if item.label in self._ranges:
            return self._judge_range(item, given)
        found = one_answer(given, final_number)
        price = self._found.prices[self._prices.get(item.label, self.details["row"])]
        if found.stands_for(price if item.label in self._prices else self._new_value(price)):
            return ItemVerdict()
        reason = sentences(say("It is ${}$, not ${}$.", item.answer, exact(found.value)), self._working(item))
        if item.label in self._prices:
            if found.stands_for(-price):
                return ItemVerdict(Fraction(1, 2), reason, "Wrong sign of a shadow price")
            return ItemVerdict(Fraction(1), reason, "Wrong shadow price")
        if (own := self._own_price(form)) and found.stands_for(self._new_value(own.value)):
            return ItemVerdict(
                reason=f"It follows from your shadow price, so it loses nothing. The right value is {item.answer}."
            )
        return ItemVerdict(Fraction(1), reason, "Wrong value after a change")

    def _own_price(self, form: FilledForm) -> AnsweredNumber | None:
        label = next(label for label, row in self._prices.items() if row == self.details["row"])
        try:
            return one_answer(form.answers[label], final_number) if label in form.answers else None
        except UnclearAnswer:
            return None

    def _judge_range(self, item: FormItem, given: Sequence[Sequence[str]]) -> ItemVerdict:
        right = self._ranges[item.label]
        found = one_answer(given, lambda text: written_range(text, right.now))

        def wrong_ends(origin: Rational | int) -> list[str]:
            return [
                name
                for name, own, end in zip(("lower", "upper"), found, right.ends, strict=True)
                if not (own is None and end is None if own is None or end is None else own.stands_for(end - origin))
            ]

        if not (wrong := wrong_ends(0)):
            return ItemVerdict()
        answer = sentences(f"The range is {item.answer}.", self._working(item))
        if not wrong_ends(right.now):
            cause = "That is how far the number may move, not the values that it may take."
            return ItemVerdict(Fraction(1, 2), sentences(cause, answer), "Changes given for a range")
        cause = "Both ends are wrong." if wrong[1:] else f"The {wrong[0]} end is wrong."
        return ItemVerdict(Fraction(len(wrong), 2), sentences(cause, answer), "Wrong end of a range")


def _allows(range_: Range, change: int) -> bool:
    limit = range_.up if change > 0 else range_.down
    return limit is None or bool(abs(change) <= abs(limit.change))
