"""The final answer that a student states, held against the student's own last tableau."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from tableau_tui.document.prose import InlineMath, say, sentences
from tableau_tui.formats.grids import WrittenLine
from tableau_tui.formats.grids.answers import OBJECTIVE_WORD, Conclusion, StatedValue, heads_other_matter, statements
from tableau_tui.formats.grids.cells import Entry
from tableau_tui.formats.grids.values import NOUGHT, finite
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import Problem
from tableau_tui.marking.findings import Mistake
from tableau_tui.marking.judge.all_steps import JudgedWork
from tableau_tui.marking.judge.labels import JudgedLabels
from tableau_tui.marking.judge.row_comparison import agrees
from tableau_tui.marking.layout.columns import key, names_objective
from tableau_tui.marking.written_tableau import WrittenTableau, written

_SHOWN = {
    "optimal": "is optimal",
    "unbounded": "shows that the problem is unbounded",
    "infeasible": "shows that the problem is infeasible",
}


@dataclass
class JudgedAnswer:
    """A paper's stated answer: the parts that were checked, what is wrong, and the lines that were read whole."""

    checked: list[str] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    read: set[WrittenLine] = field(default_factory=set)


@dataclass(frozen=True)
class _Comparison:
    """A stated number, and the values that would be right. The first of them is the last tableau's own."""

    name: str
    stated: Entry
    right: Sequence[Fraction]
    is_objective: bool = False

    @property
    def subject(self) -> str:
        return "" if self.is_objective else key(self.name)

    @property
    def agrees(self) -> bool:
        return any(agrees(self.stated, value) for value in self.right)


def judge_answer(
    work: JudgedWork, lines: Sequence[WrittenLine], labels: JudgedLabels, primal: Problem | None
) -> JudgedAnswer:
    """Judge what these lines state, as at most one mistake. `primal` is the problem, if the work solves its dual."""
    last, judged = _LastTableau(work, labels, primal), JudgedAnswer()
    by_line: dict[WrittenLine, list[_Comparison]] = {}
    conclusions: set[Conclusion] = set()
    aside = in_words = False
    for line in lines:
        said = [] if aside else statements(line.text)
        found = [last.compare(value) for each in said for value in each.values]
        by_line[line] = [comparison for each in found for comparison in each]
        stated = {conclusion for each in said for conclusion in each.conclusions}
        conclusions |= stated
        if (found or stated) and all(found) and all(each.whole for each in said):
            judged.read.add(line)
        in_words = in_words or (not (found or stated) and len(line.text.split()) > 3)
        aside = aside or heads_other_matter(line.text)
    compared = [each for own in by_line.values() for each in own]
    passing = set(map(id, _passing(compared)))
    judged.read -= {line for line, own in by_line.items() if passing & set(map(id, own))}
    compared = [each for each in compared if id(each) not in passing]
    status = work.ending.status if work.ending else None
    if primal and status in ("unbounded", "infeasible"):
        return JudgedAnswer()
    if compared and not conclusions and not in_words:
        conclusions = {"optimal"} if status != "optimal" else set()
    judged.checked = list(
        dict.fromkeys([*(each.name for each in compared), *(["conclusion"] * bool(status and conclusions))])
    )
    number, noun = len(work.steps), work.notation.noun
    if status and (claim := _false_conclusion(conclusions, status)):
        says = {"optimal": "gives an optimum", "no optimum": "says that there is no optimum"}.get(claim)
        text = f"The answer {says or f'says that the problem is {claim}'}, but your last {noun} {_SHOWN[status]}."
        judged.mistakes.append(Mistake(number, "answer", text, found=claim, expected=status))
    elif wrong := list({each.subject: each for each in compared if not each.agrees}.values()):
        text = "The answer has ${} = {}$, but your last {} gives ${} = {}$."
        told = [say(text, each.name, each.stated.text, noun, each.name, written(each.right[0])) for each in wrong]
        first = wrong[0]
        message = sentences(*told, last.advice(first))
        judged.mistakes.append(
            Mistake(number, "answer", message, None, first.name, first.stated.text, written(first.right[0]))
        )
    return judged


def _false_conclusion(conclusions: set[Conclusion], status: str) -> Conclusion | None:
    """A conclusion that the last tableau denies. Phase I may be called optimal where the problem is infeasible."""
    true = {status} if status == "optimal" else {status, "no optimum"}
    false = conclusions - true - ({"optimal"} if conclusions & true else set())
    return min(false, default=None)


def _passing(compared: Sequence[_Comparison]) -> list[_Comparison]:
    """Other values of a name that is stated rightly too: those on the way to it, or in a list of several points."""
    values = Counter(name for name, _ in {(each.subject, each.stated.value) for each in compared})
    listed = max(values.values(), default=0) > 2
    right_at = {each.subject: at for at, each in enumerate(compared) if each.agrees}
    return [
        each
        for at, each in enumerate(compared)
        if not each.agrees and each.subject in right_at and (listed or at < right_at[each.subject])
    ]


class _LastTableau:
    """The values that may be read off the last tableau: as written, with its slips put right, or by its labels."""

    def __init__(self, work: JudgedWork, labels: JudgedLabels, primal: Problem | None) -> None:
        step = work.steps[-1]
        self.notation, self.setup, self.primal = work.notation, work.notation.setup, primal
        self.optimal = not work.ending or work.ending.status != "infeasible"
        self.problem = primal or self.setup.form.problem
        self.tableaux = [step.own, step.corrected, *filter(None, [step.as_written])]
        self.points = [self._point(tableau) for tableau in self.tableaux]
        if labels.last:
            moved = dict.fromkeys(labels.last.values(), NOUGHT) | {a: self.points[0][b] for a, b in labels.last.items()}
            self.points.append([moved.get(at, value) for at, value in enumerate(self.points[0])])
        self.columns = {key(name): at for at, name in enumerate(self.notation.names[:-1])} | labels.columns
        if not primal and not any(re.fullmatch("x[0-9]+", name) for name in self.columns):
            plain = self.setup.form.structural == self.problem.names
            self.columns |= {f"x{at + 1}": at for at in range(len(self.problem.names) * plain)}
        self.order = [slot for slot in step.given.layout.slots if slot >= 0]
        self.labels = {key(step.on_paper(line).label).lstrip("-") for line in step.lines if line.matched}

    def _point(self, tableau: WrittenTableau) -> list[Fraction]:
        point = [NOUGHT] * len(self.setup.names)
        for row, column in zip(tableau.rows, tableau.basis, strict=True):
            if column is not None and row[column]:
                point[column] = finite(row[-1]) / finite(row[column])
        return point

    def _authors(self, name: str) -> list[Fraction]:
        """The values of one of the problem's variables. Work on the dual has them in its objective row."""
        form = self.setup.form
        if self.primal:
            at = self.primal.names.index(name)
            plain = all(variable.lower == 0 for variable in self.primal.variables)
            slack = form.equations[at].slack if plain and at < len(form.equations) else None
            mains = [main for tableau in self.tableaux if slack and (main := tableau.objective("main"))]
            return [abs(finite(main.row[form.columns.index(slack or "")])) / main.scale for main in mains]
        each = form.substitutions[name]
        return [
            as_fraction(each.offset)
            + sum(as_fraction(sign) * point[form.columns.index(part)] for part, sign in each.parts.items())
            for point in self.points
        ]

    def _objective(self) -> Iterator[Fraction]:
        costs = self.setup.costs("main")
        for tableau in self.tableaux:
            if main := tableau.objective("main"):
                left_out = NOUGHT if self.notation.reading.constant else -finite(costs[-1])
                yield left_out - finite(main.row[-1]) / (main.sign * main.scale)
        for point in self.points:
            yield sum((finite(cost) * value for cost, value in zip(costs, point, strict=False)), -finite(costs[-1]))

    def compare(self, stated: StatedValue) -> list[_Comparison]:
        """The comparisons that a stated value or point calls for. There are none if its meaning is not known."""
        if not stated.name:
            return self._compare_point(stated.values)
        name, sign = key(stated.name), -1 if stated.negated else 1
        right = [value for own in self.problem.names if key(own) == name for value in self._authors(own)]
        if name in self.columns and (self.primal or not right):
            right += [point[self.columns[name]] for point in self.points]
        if right:
            shown = InlineMath("-" * stated.negated + stated.name)
            return [_Comparison(shown, stated.values[0], [sign * value for value in right])]
        return self._compare_objective(stated) if self.optimal else []

    def _compare_objective(self, stated: StatedValue) -> list[_Comparison]:
        name, own = key(stated.name), self.problem.objective_name or "z"
        worded = bool(re.fullmatch(OBJECTIVE_WORD, name))
        if not (worded or name in self.labels or name == key(own) or names_objective(name, self.setup)):
            return []
        shown = InlineMath("-" * stated.negated + (own if worded else stated.name))
        right = [-value if stated.negated else value for value in self._objective()]
        found = _Comparison(shown, stated.values[0], right, is_objective=True)
        if found.agrees:
            return [found]
        if len(name) == 1 and name not in (*"zpfcw", key(own), *self.labels):
            return []
        is_own = worded or name == key(own) or stated.sense == self.problem.sense
        is_own = is_own or (not self.problem.objective_name and name in ("c", "f") and self.problem.sense == "min")
        # Another name, or the other sense, may be that of Phase I or of a minimum that was turned into a maximum.
        turned = agrees(found.stated, -right[0]) and (
            stated.sense not in ("", self.problem.sense)
            or (not is_own and (self.problem.sense == "min" or "'" in name))
        )
        return [] if turned or (not is_own and self.setup.added and not found.stated.value) else [found]

    def _compare_point(self, values: Sequence[Entry]) -> list[_Comparison]:
        """A point has the problem's variables or all the columns, in the problem's order or the student's."""
        ways = [[(name, self._authors(name)) for name in self.problem.names]]
        for order in (
            self.order,
            sorted(self.order),
            range(len(self.setup.form.structural)),
            range(len(self.setup.form.columns)),
        ):
            ways.append([(self.notation.names[at], [point[at] for point in self.points]) for at in order])
        found = [
            [_Comparison(InlineMath(name), value, right) for (name, right), value in zip(way, values, strict=True)]
            for way in ways
            if len(way) == len(values) and all(right for _, right in way)
        ]
        return next((way for way in found if all(each.agrees for each in way)), found[0] if found else [])

    def advice(self, wrong: _Comparison) -> str:
        if not wrong.is_objective:
            rule = f"A basic variable has the value of its row's {self.notation.rhs}, and every other variable is 0."
            plain = not self.primal and key(wrong.name) in self.columns
            return rule * plain
        if agrees(wrong.stated, -wrong.right[0]):
            return "The size is right, but the sign is wrong. Put your point into the objective to see its sign."
        return ""
