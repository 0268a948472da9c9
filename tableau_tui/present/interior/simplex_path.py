"""What the simplex method does with the same problem, for comparison."""

from collections.abc import Sequence
from dataclasses import dataclass

from tableau_tui.document.picture import LegendEntry, Pen
from tableau_tui.document.roles import Role
from tableau_tui.lp.outcomes import Optimal, Stopped
from tableau_tui.lp.problem import Linear, Problem
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Plan, solve_from

MOST_PIVOTS = 1023
"""Enough for the Klee–Minty cube in ten dimensions."""
_MOST_ENTRIES = 600_000
"""The run also stops once its tableaux have had so many entries in all."""


@dataclass(frozen=True)
class SimplexPath:
    points: Sequence[Linear]
    """The basic point of each tableau, Phase I included. It is empty if they were not asked for."""
    pivots: int
    stopped: bool
    optimal: bool
    cycled: bool

    def legend_entry(self) -> LegendEntry:
        count = f"{'over ' * self.stopped}{self.pivots} pivot{'s' * (self.pivots != 1)}"
        pen = Pen.COMPARISON if self.points else None
        rule = " by Dantzig's rule" + " and then Bland's" * self.cycled
        return LegendEntry(pen, f"simplex: {count}", Role.NOTE, rule * bool(self.pivots))


def simplex_path(problem: Problem, *, with_points: bool) -> SimplexPath:
    """The usual run on the problem's relaxation, as far as a picture can wait for it."""
    history = History(first := Plan().first_state(problem.relaxed()), keep_steps=False)
    entries = len(first.tableau.basis) * len(first.tableau.nonbasic)
    plan = Plan(max_pivots=min(MOST_PIVOTS, _MOST_ENTRIES // max(entries, 1)))
    points = [first.point] * with_points
    run = solve_from(history, plan, (lambda _: points.append(history.state.point)) if with_points else None)
    stopped, optimal = isinstance(run.outcome, Stopped), isinstance(run.outcome, Optimal)
    return SimplexPath(points, run.last.pivots, stopped, optimal, run.strategy.after_cycle)
