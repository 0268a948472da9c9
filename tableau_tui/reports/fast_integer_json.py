"""The fast method's search for integer points as JSON, with the keys that the default method gives."""

from tableau_tui.fast.integer.solve import IntegerRun
from tableau_tui.lp.outcomes import IntegerAnswer
from tableau_tui.reports.run_json import number, numbers


def search_json(run: IntegerRun) -> dict[str, object]:
    search: dict[str, object] = {
        "method": "branch-and-bound",
        "nodes": run.nodes,
        "cuts": 0,
        "bound": number(run.bound),
        "best": run.best and {"objective": number(run.best.objective), "solution": numbers(run.best.point)},
    }
    if isinstance(run.outcome, IntegerAnswer) and run.outcome.ray:
        search |= {"point": numbers(run.outcome.point), "ray": numbers(run.outcome.ray)}
    return {"trials": run.trials, "integer": search}
