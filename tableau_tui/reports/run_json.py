"""Runs as JSON. Every number of the mathematics is an exact string, such as "-5/4"."""

from collections.abc import Sequence

from sympy import Rational

from tableau_tui.analysis.sensitivity import sensitivity
from tableau_tui.formats.reading import NotRead
from tableau_tui.lessons.move_tables import move_table
from tableau_tui.lp.numerals import fraction_text, value_text
from tableau_tui.lp.outcomes import IntegerAnswer, Optimal, Outcome, certificate, optimum
from tableau_tui.lp.problem import Linear
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.integer.branch_and_cut import ReturnToBest
from tableau_tui.simplex.integer.review import overall_bound, review
from tableau_tui.simplex.moves import EndPhaseOne, Pivot
from tableau_tui.simplex.run import Run

VERSION = 1


def run_json(
    run: Run, *, steps: bool, with_ranges: bool = False, not_read: Sequence[NotRead] | None = None, how: str = ""
) -> dict[str, object]:
    """The report of a run. One that is part of a larger report is given no `not_read`, and has none."""
    outcome = run.outcome
    report = answer_json(outcome, run.last.pivots)
    if (iterations := run.last.iterations) is not None:
        report["iterations"] = iterations
    if not_read is not None:
        report |= reading_json(how, not_read)
    if with_ranges:
        report["sensitivity"] = _ranges(run) if isinstance(outcome, Optimal) else None
    if run.state.problem.integers:
        report["integer"] = _search(run)
    if steps:
        nodes = [node for node in run.last.path() if not node.phase.preliminary]
        report["steps"] = [_step(run.history, node) for node in nodes if not isinstance(node.move, ReturnToBest)]
        if best := next((node for node in nodes if isinstance(node.move, ReturnToBest)), None):
            report["best_step"] = _step(run.history, best)
        if preliminaries := run.last.preliminaries():
            from tableau_tui.reports.preliminary_json import preliminaries_json

            report |= preliminaries_json(preliminaries)
    return report


def answer_json(outcome: Outcome, pivots: int) -> dict[str, object]:
    """The keys that every method reports."""
    proof, (objective, solution) = certificate(outcome), optimum(outcome)
    return {
        "version": VERSION,
        "status": outcome.status,
        "objective": number(objective),
        "solution": numbers(solution),
        "certificate": proof and {part: numbers(values) for part, values in proof.items()},
        "pivots": pivots,
    }


def reading_json(how: str, not_read: Sequence[NotRead]) -> dict[str, object]:
    """What was left out of a source, and how it was read where that needs saying."""
    left_out = [{"line": each.line, "text": each.text} for each in not_read]
    return {"not_read": left_out, **({"read_as": str(how)} if how else {})}


def _ranges(run: Run) -> dict[str, object]:
    return {
        part: {name: [number(end) for end in ends] for name, ends in ranges.items()}
        for part, ranges in sensitivity(run.state).ranges.items()
    }


def _search(run: Run) -> dict[str, object]:
    search, bound = review(run.state), overall_bound(run.state)
    best = search.best if search.ray is None else None
    found = run.outcome if isinstance(run.outcome, IntegerAnswer) else None
    return {
        "method": run.strategy.integer,
        "nodes": search.visited,
        "cuts": search.cuts,
        "bound": number(bound),
        "best": best and {"objective": fraction_text(best.objective), "solution": numbers(best.point)},
        **({"point": numbers(found.point), "ray": numbers(found.ray)} if found and found.point and found.ray else {}),
    }


def _step(history: History, node: Node) -> dict[str, object]:
    tableau = history.state_at(node).tableau
    rows = range(len(tableau.basis))
    pivot = node.move if isinstance(node.move, Pivot) else None
    return {
        "phase": node.phase.number,
        "entering": pivot and pivot.entering,
        "leaving": pivot and pivot.leaving,
        "columns": tableau.columns,
        "basis": tableau.basis,
        "rows": [[fraction_text(tableau.entry(row, name)) for name in tableau.columns] for row in rows],
        "rhs": [fraction_text(tableau.rhs(row)) for row in rows],
        "reduced_costs": [value_text(tableau.reduced_cost(name)) for name in tableau.columns],
        "objective": value_text(tableau.objective),
        **({"move": move_table(node.move)} if node.move and not isinstance(node.move, Pivot | EndPhaseOne) else {}),
    }


def number(value: Rational | None) -> str | None:
    return None if value is None else fraction_text(value)


def numbers(values: Linear | None) -> dict[str, str] | None:
    return None if values is None else {name: fraction_text(value) for name, value in values.items()}
