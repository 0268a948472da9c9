"""The fast method's answer to an integer program as JSON, with the keys that the default method gives."""

from tableau_tui.fast.integer.solve import IntegerRun
from tableau_tui.lp.outcomes import IntegerAnswer, optimum
from tableau_tui.reports.run_json import VERSION, number, numbers


def integer_run_json(run: IntegerRun) -> dict[str, object]:
    objective, solution = optimum(run.outcome)
    search: dict[str, object] = {
        "method": "branch-and-bound",
        "nodes": run.nodes,
        "cuts": 0,
        "bound": number(run.bound),
        "best": run.best and {"objective": number(run.best.objective), "solution": numbers(run.best.point)},
    }
    if isinstance(run.outcome, IntegerAnswer) and run.outcome.ray:
        search |= {"point": numbers(run.outcome.point), "ray": numbers(run.outcome.ray)}
    return {
        "version": VERSION,
        "status": run.outcome.status,
        "objective": number(objective),
        "solution": numbers(solution),
        "certificate": None,
        "pivots": run.pivots,
        "trials": run.trials,
        "integer": search,
    }
