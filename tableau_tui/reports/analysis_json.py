"""The lists of bases and of rules as JSON."""

from tableau_tui.analysis.bases import STATUSES, AllBases
from tableau_tui.analysis.rule_comparison import MethodRuns, count_pivots
from tableau_tui.errors import Notice
from tableau_tui.reports.run_json import VERSION, number, numbers, run_json
from tableau_tui.simplex.run import Run


def bases_json(survey: AllBases) -> dict[str, object]:
    return {
        "version": VERSION,
        "status": survey.status,
        "objective": number(survey.optimum),
        "columns": survey.form.columns,
        "rank": survey.rank,
        "redundant": survey.redundant,
        "contradicting": survey.contradicting,
        "counts": {status: survey.count(status) for status in STATUSES},
        "bases": [
            {
                "basis": basis.variables,
                "status": basis.status,
                "values": numbers(basis.values),
                "point": numbers(survey.point(basis)),
                "objective": number(basis.objective),
                "degenerate": basis.degenerate,
                "proves_optimal": basis.proves_optimal,
                "unbounded_along": basis.unbounded_along,
            }
            for basis in survey.bases
        ],
    }


def comparison_json(runs: dict[str, Run], methods: MethodRuns | None = None) -> dict[str, object]:
    """A method's entry has its name under `method`, and under `rule` too, by which the entries are told apart."""

    def entry(rule: str, run: Run | Notice) -> dict[str, object]:
        if isinstance(run, Notice):
            return {"rule": rule, "status": "refused", "cause": str(run.cause)}
        counts = count_pivots(run)
        return {
            "rule": rule,
            **{key: value for key, value in run_json(run, steps=False).items() if key != "version"},
            "phase_pivots": {"1": counts.phase_one, "2": counts.phase_two},
            "degenerate_pivots": counts.degenerate,
            "cycled": counts.cycled_after is not None,
            "bland_took_over": run.strategy.after_cycle,
            "path": [{"entering": pivot.entering, "leaving": pivot.leaving} for pivot in counts.path],
        }

    others = [{"method": name, **entry(name, run)} for name, run in (methods or {}).items()]
    return {"version": VERSION, "runs": [*(entry(rule, run) for rule, run in runs.items()), *others]}
