"""Solving a problem, at once or one pivot at a time."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from sympy import Rational

from tableau_tui.api.keywords import PYTHON
from tableau_tui.api.pages import HasOutput, NotebookOutput, look_in, present_step, public_tableau
from tableau_tui.api.reading import LetterValues, ModelData, ProblemOrText, lesson_for
from tableau_tui.api.results import Rerun, Result, fast_result, result_of
from tableau_tui.controls import using
from tableau_tui.errors import InputError
from tableau_tui.lessons.fast_method import for_fast_method
from tableau_tui.lp.displayable import Medium
from tableau_tui.lp.problem import Sense
from tableau_tui.present.worked_solution import how_read
from tableau_tui.simplex import run
from tableau_tui.simplex.history import History
from tableau_tui.simplex.moves import Move, Pivot
from tableau_tui.simplex.preliminary.methods import FAST, NO_HIGHSPY, has_highspy
from tableau_tui.simplex.preliminary.protocol import Iterate
from tableau_tui.simplex.state import State
from tableau_tui.simplex.tableau import Tableau


def solve(
    problem: ProblemOrText,
    *,
    method: str = "simplex",
    rule: str = "dantzig",
    ties: str = "lowest-index",
    start: str | None = None,
    basis: Sequence[str] | None = None,
    pivots: Iterable[tuple[str, str]] = (),
    on_cycle: str = "bland",
    max_pivots: int | None = None,
    seed: int = 0,
    integer_method: str = "branch-and-bound",
    max_nodes: int = run.MAX_NODES,
    upper_bounds: bool = False,
    relax: bool = False,
    style: str | None = None,
    view: str | None = None,
    sense: Sense | None = None,
    at: LetterValues | None = None,
    data: ModelData | None = None,
) -> Result:
    """Solve a problem exactly. The arguments are the flags of `tableau-tui solve`.

    The start is two-phase unless `start` names another, or the problem is a given tableau.

    >>> from tableau_tui import load_problem
    >>> result = solve(load_problem("first-pivots"), rule="bland")
    >>> result.status, result.objective, result.solution
    ('optimal', 7, {'x1': 4, 'x2': 3})
    >>> result.certificate
    {'duals': {'c1': 5/4, 'c2': 3/4}}
    """
    first = [Pivot(*pair) for pair in pivots]
    lesson = lesson_for(
        problem,
        sense,
        at,
        relax,
        data,
        style=style,
        view=view,
        method=run.Plan.method if method == FAST else method,
        rule=rule,
        ties=ties,
        start=start,
        basis=None if basis is None else tuple(basis),
        pivots=first,
        on_cycle=on_cycle,
        max_pivots=max_pivots,
        seed=seed,
        integer_method=integer_method,
        max_nodes=max_nodes,
        upper_bounds=upper_bounds,
    )
    with using(PYTHON):
        if method == FAST:
            settings = {"start": start, "basis": basis, "upper_bounds": upper_bounds, "pivots": first}
            lesson = for_fast_method(lesson, settings | {"integer_method": integer_method, "max_pivots": max_pivots})
            if lesson.problem.integers or has_highspy():
                return fast_result(lesson)
            warnings.warn(str(NO_HIGHSPY), stacklevel=2)
        ended = run.solve_from(History(lesson.first_state(), keep_steps=False), lesson.plan)
    return result_of(ended, Rerun(lesson))


class Stepper(HasOutput):
    """One pivot at a time, by choice or by rule.

    >>> from tableau_tui import load_problem
    >>> stepper = Stepper(load_problem("first-pivots"))
    >>> stepper.pivot("x2", "x3").objective
    1
    >>> stepper.undo()
    True
    >>> while stepper.step():
    ...     print(stepper.tableau.basis, stepper.tableau.objective)
    ('x3', 'x1') 2
    ('x2', 'x1') 7
    >>> stepper.finish().status
    'optimal'
    """

    def __init__(
        self,
        problem: ProblemOrText,
        *,
        method: str = "simplex",
        rule: str = "dantzig",
        ties: str = "lowest-index",
        start: str | None = None,
        basis: Sequence[str] | None = None,
        seed: int = 0,
        upper_bounds: bool = False,
        relax: bool = False,
        style: str | None = None,
        view: str | None = None,
        sense: Sense | None = None,
        at: LetterValues | None = None,
        data: ModelData | None = None,
    ) -> None:
        self._lesson = lesson_for(
            problem,
            sense,
            at,
            relax,
            data,
            style=style,
            view=view,
            method=method,
            rule=rule,
            ties=ties,
            start=start,
            basis=None if basis is None else tuple(basis),
            seed=seed,
            upper_bounds=upper_bounds,
        )
        self._plan = self._lesson.plan
        with using(PYTHON):
            self._history = History(self._lesson.first_state())
        self._last_given = self._history.here, public_tableau(self._history.state, self._lesson.look())

    @property
    def tableau(self) -> Tableau:
        """Raises InputError while the method has not reached a basis."""
        state = self._exact_state
        if self._last_given[0] is not self._history.here:
            self._last_given = self._history.here, public_tableau(state, self._lesson.look())
        return self._last_given[1]

    @property
    def point(self) -> Mapping[str, Rational]:
        """The tableau's basic point, in the problem's own variables."""
        return self._exact_state.point

    @property
    def iterate(self) -> Mapping[str, Decimal] | None:
        """The rounded point of the interior-point or the ellipsoid method. None at a tableau."""
        early = self._history.here.phase.preliminary
        return early.point if isinstance(early, Iterate) else None

    @property
    def _exact_state(self) -> State:
        if self._history.here.phase.preliminary:
            raise InputError("there is no tableau yet", hint="Call step() until the method has reached a basis.")
        return self._history.state

    @using(PYTHON)
    def pivot(self, entering: str, leaving: str) -> Tableau:
        """Make any pivot, wise or not. Raises InputError for a zero entry or a basic column."""
        self._history.play(Pivot(entering, leaving))
        return self.tableau

    def step(self) -> bool:
        """Make the method's next move. False if there is none: at an answer, in a cycle, or after a wrong pivot."""
        advice = self._history.advice(self._plan.strategy)
        if isinstance(advice, Move):
            self._history.play(advice, self._plan.strategy)
        return isinstance(advice, Move)

    def undo(self) -> bool:
        """Go back one step. False at the start."""
        return self._history.undo()

    def finish(self) -> Result:
        """Follow the rule from here to the end, with Bland's if it cycles."""
        moves = [(node.move, node.strategy) for node in self._history.here.path() if node.move]
        return result_of(run.finish(self._history, self._plan), Rerun(self._lesson, moves))

    def _output(self, medium: Medium) -> NotebookOutput:
        history = self._history
        look = look_in(medium, self._lesson.look(), history.state)
        reading = how_read(self._lesson.how) if history.here is history.root else []
        return NotebookOutput([*reading, *present_step(history, self._plan.strategy, look)])
