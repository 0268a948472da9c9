"""A stated answer, held against the problem itself and not against any tableau."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from re import fullmatch

from sympy import Rational

from tableau_tui.document.prose import joined, say
from tableau_tui.formats.grids.answers import OBJECTIVE_WORD, heads_other_matter, statements
from tableau_tui.formats.grids.cells import Entry
from tableau_tui.formats.grids.values import finite
from tableau_tui.lp.numerals import as_fraction, as_rational
from tableau_tui.lp.outcomes import Outcome, optimum
from tableau_tui.lp.problem import ZERO, Problem, dot
from tableau_tui.marking.judge.row_comparison import agrees
from tableau_tui.marking.layout.columns import key
from tableau_tui.marking.models.conditions import allows
from tableau_tui.present.notation import assignments, exact


def answer_sentence(outcome: Outcome, objective_name: str) -> str:
    value, point = optimum(outcome)
    if value is None or point is None:
        return f"The problem is {outcome.status}."
    return say("The optimum is ${} = {}$ at {}.", objective_name, exact(value), joined(", ", assignments(point)))


@dataclass
class FinalAnswer:
    """The last value that some lines give for each variable and for the objective, and their last conclusion."""

    problem: Problem
    point: dict[str, Entry] = field(default_factory=dict)
    value: Entry | None = None
    conclusion: str = ""
    is_all_read: bool = True
    """Whether every equation in the lines was read."""

    def read(self, lines: Iterable[str]) -> "FinalAnswer":
        names = {key(name): name for name in self.problem.names}
        objectives = ("z", "p", "c", "f", key(self.problem.objective_name or "z"))
        for line in lines:
            if heads_other_matter(line) and (self.point or self.value):
                break
            for said in statements(line):
                self.is_all_read &= said.whole or "=" not in line
                for stated in (each for each in said.values if not each.negated):
                    name = key(stated.name)
                    if not name and len(stated.values) >= len(names):
                        self.point = dict(zip(self.problem.names, stated.values, strict=False))
                    elif name in names:
                        self.point[names[name]] = stated.values[0]
                    elif name in objectives or fullmatch(OBJECTIVE_WORD, name):
                        self.value = stated.values[0]
                self.conclusion = next(iter(said.conclusions), "" if said.values else self.conclusion)
        return self

    @property
    def is_stated(self) -> bool:
        return bool(self.point or self.value) or self.conclusion not in ("", "optimal")

    def earned(self, outcome: Outcome) -> Fraction:
        """Half for an optimal point and half for its value, or all for saying rightly why there is none."""
        value, point = optimum(outcome)
        if value is None or point is None:
            return Fraction(1, 2) if self.conclusion == "no optimum" else Fraction(self.conclusion == outcome.status)
        if self.conclusion not in ("", "optimal"):
            return Fraction()
        is_keys = all(
            agrees(self.point[name], as_fraction(at)) if name in self.point else not at for name, at in point.items()
        )
        right_point = bool(self.point) and (is_keys or self._attains(value))
        return Fraction(right_point + bool(self.value and agrees(self.value, as_fraction(value))), 2)

    def _attains(self, best: Rational) -> bool:
        """Whether the point is feasible and has this value, as another optimum does."""
        problem = self.problem
        point = {
            name: as_rational(finite(self.point[name].value)) if name in self.point else ZERO for name in problem.names
        }
        return allows(problem, point) and dot(problem.objective, point) + problem.constant == best
