"""A set of exercises as problem files, a worksheet and a worked key."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from sympy import Rational

from tableau_tui.analysis.optima import alternative
from tableau_tui.controls import setting
from tableau_tui.document.blocks import Block, Heading, Paragraph, Role
from tableau_tui.document.prose import joined, say
from tableau_tui.exercises.request import Request
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lp.outcomes import IntegerAnswer, Optimal
from tableau_tui.lp.problem import Problem
from tableau_tui.present.look import Look
from tableau_tui.present.notation import assignments, counted, exact
from tableau_tui.present.solution import steps_section
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.present.worked_solution import worked_solution
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Plan, Run, solve
from tableau_tui.simplex.starts import STARTS

DUAL_PHASE_ONE = " Find a feasible basis by minimising the sum of the nonbasic variables, then go on by primal pivots."


@dataclass(frozen=True)
class Worksheets:
    """The documents for a set of exercises. Only the key gives an outcome or a number of pivots."""

    problems: Sequence[Problem]
    request: Request
    seed: int

    @property
    def plan(self) -> Plan:
        return self.request.plan(self.seed)

    def texts(self) -> Iterator[str]:
        """Each problem as text, with the flags that solve it as meant, if it needs any."""
        plan, usual = self.plan, Plan()
        flags = [setting("rule", plan.rule)] * (plan.rule != usual.rule)
        flags += [setting("seed", plan.seed)] * (plan.rule == "random")
        flags += [setting("start", plan.start)] * (plan.start != usual.start)
        comments = [f"Solve with {' '.join(flags)}"] if flags else []
        for number, problem in enumerate(self.problems, 1):
            yield write_text(replace(problem, title=_title(number)) if len(self.problems) > 1 else problem, comments)

    def worksheet(self, steps: Look | None = None) -> Iterator[Block]:
        """The problems. With `steps` each is followed by its steps, for the student's edition to leave blank."""
        yield Heading("Worksheet", 1, given=True)
        yield Paragraph(self._instructions())
        for number, problem in enumerate(self.problems, 1):
            yield Heading(_title(number), given=True)
            yield problem_formulas(problem)
            if steps:
                run = solve(replace(problem, slack_names=steps.slacks), self.plan)
                yield from steps_section(run, self.plan.strategy, steps)

    def key(self, look: Look, command: str) -> Iterator[Block]:
        """The answers at a glance, and then each problem worked. `command` makes the same set again."""
        runs = [solve(replace(problem, slack_names=look.slacks), self.plan) for problem in self.problems]
        yield Heading("Key", 1)
        yield Paragraph(f"Made by: {command}", role=Role.QUIET)
        yield Paragraph(f"Each takes {counted(runs[0].last.pivots, 'pivot')} by {RULES[self.plan.rule].title}.")
        for number, run in enumerate(runs, 1):
            yield Paragraph(_answer(run), f"{_title(number)}.")
        for number, run in enumerate(runs, 1):
            yield Heading(_title(number), 1)
            yield from worked_solution(run, self.plan.strategy, look, steps=True)

    def _instructions(self) -> str:
        request = self.request
        method = "the simplex method"
        if request.origin_infeasible or request.start == "two-phase-all":
            method = STARTS[request.start].title
        text = f"Solve by {method}."
        if request.integer:
            text = f"Solve the linear relaxation by {method}, and go on by branch and bound."
        if request.start == "dual" and not request.dual_feasible:
            text += DUAL_PHASE_ONE
        rule = RULES[request.rule]
        if request.rule == "random":
            text += " Choose any pivot that the method allows."
        else:
            text += f" Choose the pivots by {rule.title}."
            if request.degenerate or request.allow_ties:
                text += f" Of tied variables take the lowest-numbered{' to enter' * (rule.ties == 'lexicographic')}."
        text += " Show each step. Give an optimal point and its value, or say why there is none."
        return text + " If there are other optimal points, give one." * (request.outcome == "multiple")


def _title(number: int) -> str:
    return f"Exercise {number}"


def _answer(run: Run) -> str:
    match run.outcome:
        case Optimal(objective, point) if alternative(run.state):
            sentence = "$z = {}$ at {}, and at other points too."
        case Optimal(objective, point) | IntegerAnswer("optimal", Rational() as objective, Mapping() as point):
            sentence = "$z = {}$ at {}."
        case _:
            return f"It is {run.outcome.status}."
    return say(sentence, exact(objective), joined(", ", assignments(point)))
