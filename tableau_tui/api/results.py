"""How a run ended, and its steps, which are made again when they are asked for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, cast, overload

from sympy import Rational

from tableau_tui.analysis.sensitivity import Ends, require_linear, sensitivity
from tableau_tui.api.keywords import PYTHON
from tableau_tui.api.pages import (
    HasOutput,
    NotebookOutput,
    look_in,
    problem_blocks,
    public_tableau,
    run_output,
    run_steps,
)
from tableau_tui.api.size_limits import MOST_ROWS, MOST_VARIABLES, is_small
from tableau_tui.controls import using
from tableau_tui.document.blocks import Block, Formulas, Math, Name, Paragraph, Role
from tableau_tui.errors import InputError
from tableau_tui.lessons.fast_method import play_jump
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lp.displayable import Medium
from tableau_tui.lp.outcomes import certificate, optimum
from tableau_tui.present.look import STYLES
from tableau_tui.present.notation import exact
from tableau_tui.present.solution import effort
from tableau_tui.present.wording import objective_name
from tableau_tui.simplex.history import History
from tableau_tui.simplex.moves import Move, Pivot
from tableau_tui.simplex.preliminary.protocol import Iterate
from tableau_tui.simplex.run import Run, solve_from
from tableau_tui.simplex.state import State
from tableau_tui.simplex.strategy import Strategy
from tableau_tui.simplex.tableau import Tableau

if TYPE_CHECKING:
    from tableau_tui.fast.integer.solve import IntegerRun


@dataclass(frozen=True)
class Rerun:
    """All that is needed to make a run again: its problem and plan, and the moves made before the rule took over."""

    lesson: Lesson
    moves: Sequence[tuple[Move, Strategy | None]] = ()
    is_fast: bool = False
    """The fast method gave the answer, so the run begins with its jump."""

    @cached_property
    def run(self) -> Run:
        if self.is_fast and self.lesson.problem.integers:
            hint = 'Leave out method="fast" to see them.'
            raise InputError("the fast method's search for integer points keeps no steps and no tableaux", hint=hint)
        history = History(self.lesson.first_state())
        if self.is_fast:
            play_jump(history, self.lesson.plan)
        for move, strategy in self.moves:
            history.play(move, strategy)
        return solve_from(history, self.lesson.plan)

    def __getstate__(self) -> dict[str, object]:
        """A copy or a pickle leaves the run behind, since its chain of steps may be too deep for either."""
        return {"lesson": self.lesson, "moves": self.moves, "is_fast": self.is_fast}


@dataclass(frozen=True)
class ResultStep(HasOutput):
    """One tableau of a run. `entering` and `leaving` are the pivot made on it, and None if no pivot follows."""

    number: int
    entering: str | None
    leaving: str | None
    point: Mapping[str, Rational]
    tableau: Tableau = field(repr=False, compare=False)
    _rerun: Rerun = field(repr=False, compare=False)

    def _output(self, medium: Medium) -> NotebookOutput:
        lesson, run = self._rerun.lesson, self._rerun.run
        look = look_in(medium, lesson.look(), run.state)
        return NotebookOutput(next(run_steps(run, lesson.plan.strategy, look, self.number)))


class ResultSteps(Sequence[ResultStep], HasOutput):
    """The steps of a run, from its first tableau to its last. Each is made when it is asked for."""

    def __init__(self, rerun: Rerun) -> None:
        self._rerun, self._nodes = rerun, [node for node in rerun.run.last.path() if not node.phase.preliminary]

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        return f"<steps {self._nodes[0].number} to {self._nodes[-1].number}>"

    @overload
    def __getitem__(self, at: int) -> ResultStep: ...
    @overload
    def __getitem__(self, at: slice) -> list[ResultStep]: ...
    def __getitem__(self, at: int | slice) -> ResultStep | list[ResultStep]:
        if isinstance(at, slice):
            return [self[number] for number in range(len(self))[at]]
        node = self._nodes[at]
        state = self._rerun.run.history.state_at(node)
        move = node.redo and node.redo.move
        entering, leaving = (move.entering, move.leaving) if isinstance(move, Pivot) else (None, None)
        tableau = public_tableau(state, self._rerun.lesson.look())
        return ResultStep(node.number, entering, leaving, state.point, tableau, self._rerun)

    def _output(self, medium: Medium) -> NotebookOutput:
        lesson, run = self._rerun.lesson, self._rerun.run
        look = look_in(medium, lesson.look(), run.state)
        if medium == "text":
            return NotebookOutput([block for step in run_steps(run, lesson.plan.strategy, look) for block in step])
        if not is_small(lesson.problem):
            return NotebookOutput([_TOO_LARGE])
        return run_output(lesson, run, look, with_steps=True)


_TOO_LARGE = Paragraph(
    f"The steps are shown for up to {MOST_ROWS} constraints and {MOST_VARIABLES} variables. "
    "For one of them, ask for result.steps[0], result.steps[1] and so on.",
    role=Role.QUIET,
)


class LastTableau:
    """The field `Result.tableau`. Where none is given, as after the fast method, it is built when it is asked for."""

    @overload
    def __get__(self, result: None, _: object = None) -> "LastTableau": ...
    @overload
    def __get__(self, result: "Result", _: object = None) -> Tableau: ...
    def __get__(self, result: "Result | None", _: object = None) -> "Tableau | LastTableau":
        if result is None:
            return self
        if (tableau := vars(result)["tableau"]) is None:
            tableau = vars(result)["tableau"] = public_tableau(result._state, result._rerun.lesson.look())
        return cast(Tableau, tableau)

    def __set__(self, result: "Result", tableau: Tableau | None) -> None:
        vars(result)["tableau"] = tableau


@dataclass(frozen=True)
class Result(HasOutput):
    """How a run ended. The fields are those of `solve --format json`, with `sympy.Rational`s for numbers."""

    status: str
    objective: Rational | None
    solution: Mapping[str, Rational] | None
    certificate: Mapping[str, Mapping[str, Rational]] | None
    pivots: int
    tableau: LastTableau = field(default=LastTableau(), repr=False, compare=False)
    """The last one."""
    _last_state: State | None = field(default=None, repr=False, compare=False)
    """None if the answer was found with no tableau."""
    _rerun: Rerun = field(kw_only=True, repr=False, compare=False)
    iterates: Sequence[Mapping[str, Decimal]] = field(default=(), repr=False, compare=False)
    """The rounded points of the interior-point or the ellipsoid method, from the one that it begins at."""
    _search: "IntegerRun | None" = field(default=None, repr=False, compare=False)
    """The fast method's search, in an integer program."""

    @property
    def _state(self) -> State:
        return self._last_state or self._rerun.run.state

    @property
    def iterations(self) -> int | None:
        """How many were made before the `pivots` of the exact finish. None for the simplex method."""
        return len(self.iterates) - 1 if self.iterates else None

    @property
    def sensitivity(self) -> Mapping[str, Mapping[str, Ends]] | None:
        """The ranges of `costs` and of `rhs` over which the basis stays optimal. None without an optimum.

        >>> from tableau_tui import solve
        >>> solve("max 3x + y\\nx + y <= 4").sensitivity
        {'costs': {'x': (1, None), 'y': (None, 3)}, 'rhs': {'c1': (0, None)}}
        """
        with using(PYTHON):
            require_linear(self._rerun.lesson.problem)
        return sensitivity(self._state).ranges if self.success else None

    @property
    def steps(self) -> ResultSteps:
        """Every tableau of the run. The first use solves the problem again, and keeps the steps."""
        return ResultSteps(self._rerun)

    @property
    def success(self) -> bool:
        """Whether an optimum was found, as in SciPy."""
        return self.status == "optimal"

    @property
    def fun(self) -> Rational | None:
        """SciPy's name for the objective."""
        return self.objective

    @property
    def x(self) -> list[Rational] | None:
        """The solution as a list, in the order of the variables, as in SciPy."""
        return None if self.solution is None else [self.solution[name] for name in self._rerun.lesson.problem.names]

    def _output(self, medium: Medium) -> NotebookOutput:
        lesson = self._rerun.lesson
        if self._search:
            from tableau_tui.present.explain.fast_integer import integer_answer_section

            stated = problem_blocks(lesson) if medium != "text" and is_small(lesson.problem) else []
            with using(PYTHON):
                return NotebookOutput([*stated, *integer_answer_section(self._search, lesson.look())])
        if not is_small(lesson.problem):
            return NotebookOutput([*self._summary(), *[_TOO_LARGE] * (medium != "text")])
        look = look_in(medium, lesson.look(), self._state)
        return run_output(lesson, self._rerun.run, look, with_steps=medium != "text")

    def _summary(self) -> list[Block]:
        """The answer of a large problem, which is not solved again to be shown."""
        role = Role.GOOD if self.success else Role.BAD
        lesson, text = self._rerun.lesson, f"The run made {effort(self.iterations, self.pivots)}."
        if self._rerun.is_fast:
            from tableau_tui.present.fast_solution import fast_effort

            text = f"The run used {fast_effort(self.pivots)}."
        lead = Paragraph(text, f"{self.status.capitalize()}.", role)
        if self.objective is None or self.solution is None:
            return [lead]
        z = objective_name(lesson.problem, STYLES[lesson.look().style].objective)
        values = [(z, self.objective), *self.solution.items()]
        return [lead, Formulas([("  ", (Name(name), Math(f" = {exact(value)}"))) for name, value in values])]


def result_of(ended: Run, rerun: Rerun) -> Result:
    outcome, state = ended.outcome, ended.state
    objective, solution = optimum(outcome)
    iterates = tuple(each.point for each in ended.last.preliminaries() if isinstance(each, Iterate))
    proof, pivots = certificate(outcome), ended.last.pivots
    return Result(outcome.status, objective, solution, proof, pivots, None, state, iterates, _rerun=rerun)


def fast_result(lesson: Lesson) -> Result:
    rerun = Rerun(lesson, is_fast=True)
    if lesson.problem.integers:
        from tableau_tui.fast.integer.solve import solve_integer

        search = solve_integer(lesson.problem, lesson.plan.max_nodes)
        objective, solution = optimum(search.outcome)
        return Result(
            search.outcome.status, objective, solution, None, search.pivots, None, _rerun=rerun, _search=search
        )
    from tableau_tui.fast.linear import solve_linear

    found = solve_linear(lesson.problem, lesson.plan.max_pivots)
    objective, solution = optimum(found.outcome)
    return Result(
        found.outcome.status, objective, solution, certificate(found.outcome), found.pivots, None, _rerun=rerun
    )
