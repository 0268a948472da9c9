"""The runs of every pivot rule, and of other methods, side by side."""

from collections.abc import Iterator, Mapping

from tableau_tui.analysis.rule_comparison import MethodRuns, RunCounts, count_pivots
from tableau_tui.controls import setting
from tableau_tui.document.blocks import Block, Cell, Heading, Math, Paragraph, Role, Table
from tableau_tui.document.prose import InlineMath, say
from tableau_tui.errors import Notice
from tableau_tui.lp.outcomes import Answer, Stopped, optimum
from tableau_tui.lp.problem import Problem
from tableau_tui.present.notation import brief, counted, equals, listing, verb
from tableau_tui.present.solution import effort
from tableau_tui.present.views.cells import (
    headed_table,
)
from tableau_tui.present.views.problem import problem_formulas, title_blocks
from tableau_tui.present.wording import objective_name
from tableau_tui.simplex.run import Run

_LONGEST_PATH = 16


def run_label(rule: str, run: Run | Notice) -> str:
    """One line, such as `dantzig: optimal, z = 7, 2 pivots`."""
    if isinstance(run, Notice):
        return f"{rule}: refused, since {run.cause}"
    parts = [run.outcome.status, effort(run.last.iterations, run.last.pivots)]
    if (value := optimum(run.outcome)[0]) is not None:
        parts.insert(1, equals(objective_name(run.state.problem), brief(value)))
    return f"{rule}: {', '.join(parts)}{' (cycled; Bland took over)' if run.strategy.after_cycle else ''}"


def comparison_document(
    problem: Problem, runs: Mapping[str, Run], methods: MethodRuns | None = None
) -> Iterator[Block]:
    methods = methods or {}
    tallies = {rule: count_pivots(run) for rule, run in runs.items()}
    yield from title_blocks(problem.title)
    yield from (Heading("Problem"), problem_formulas(problem))
    yield from (Heading("Rules and methods" if methods else "Rules"), _table(problem, {**runs, **methods}, tallies))
    yield from map(Paragraph, _method_remarks(methods))
    yield from map(Paragraph, _remarks(runs, tallies, " among the rules" * bool(methods)))
    sharing: dict[str, list[str]] = {}
    for rule, counts in tallies.items():
        if 0 < len(counts.path) <= _LONGEST_PATH:
            sharing.setdefault(", ".join(f"{p.entering}/{p.leaving}" for p in counts.path), []).append(rule)
    if sharing:
        yield Heading("Paths, as entering/leaving")
        yield from (Paragraph(path, f"{', '.join(rules)}:") for path, rules in sharing.items())
        if any(len(counts.path) > _LONGEST_PATH for counts in tallies.values()):
            yield Paragraph(f"Paths of more than {_LONGEST_PATH} pivots are left out.", role=Role.QUIET)


def _table(problem: Problem, runs: MethodRuns, tallies: Mapping[str, RunCounts]) -> Table:
    """`tallies` are those of the rules, and any other run is a method's."""
    made = {name: run for name, run in runs.items() if isinstance(run, Run)}
    counted_runs = {name: tallies.get(name) or count_pivots(run) for name, run in made.items()}
    firsts = [run.history.root.phase for run in made.values()]
    phased = any(phase.number == 1 and not phase.preliminary for phase in firsts)
    phased |= any(counts.phase_one for counts in counted_runs.values())
    iterated = any(run.last.iterations is not None for run in made.values())
    titles = ["rule" if len(runs) == len(tallies) else "rule or method", "outcome", InlineMath(objective_name(problem))]
    titles += [*["iterations"] * iterated, "pivots", *["Phase I", "II"] * phased, "degenerate"]

    def row(name: str) -> list[Cell]:
        if not (run := made.get(name)):
            return [Cell((name,)), Cell(("refused",)), *[Cell(())] * (len(titles) - 2)]
        counts, outcome = counted_runs[name], run.outcome
        numbers = [*[run.last.iterations] * iterated, len(counts.path), *[counts.phase_one, counts.phase_two] * phased]
        status = outcome.status + ("*" if run.strategy.after_cycle else "")
        objective = Cell(() if (value := optimum(outcome)[0]) is None else (Math(brief(value)),))
        figures = (Cell(() if count is None else (Math(str(count)),)) for count in (*numbers, counts.degenerate))
        return [Cell((name,)), Cell((status,)), objective, *figures]

    return headed_table(titles, map(row, runs), "ll")


def _method_remarks(methods: MethodRuns) -> Iterator[str]:
    for name, run in methods.items():
        if isinstance(run, Notice):
            yield f"{name} is refused: {run.cause}."
        else:
            work = effort(run.last.iterations, run.last.pivots)
            escape = " * Its finish cycles, and Bland's rule takes over." * run.strategy.after_cycle
            yield f"{name} {'takes' if isinstance(run.outcome, Answer) else 'has no answer after'} {work}.{escape}"
    if any(isinstance(run, Run) and run.last.iterations is not None for run in methods.values()):
        yield (
            "An iteration is not a pivot, and the two cost different amounts of work. "
            "A method's pivots are those that finish from the basis that its last iterate suggests."
        )


def _remarks(runs: Mapping[str, Run], tallies: Mapping[str, RunCounts], among: str) -> Iterator[str]:
    for rule, run in runs.items():
        if (after := tallies[rule].cycled_after) is not None:
            cycle = f"{rule} cycles: after {counted(after, 'pivot')} it is back at an earlier basis."
            yield (
                f"* {cycle} Bland's rule takes over, and the counts include it." if run.strategy.after_cycle else cycle
            )
    if capped := [rule for rule, run in runs.items() if run.outcome == Stopped("limit")]:
        cap = counted(runs[capped[0]].last.pivots, "pivot")
        yield say("{} at the cap of {}. {} $N$ lifts it.", verb(capped, "stops", "stop"), cap, setting("max_pivots"))
    if any(run.outcome == Stopped("off-course") for run in runs.values()):
        yield "The chosen pivots lead to a tableau from which the method cannot go on."
    finished = {rule: run.last.pivots for rule, run in runs.items() if isinstance(run.outcome, Answer)}
    if finished:
        fewest = min(finished.values())
        best = [rule for rule, pivots in finished.items() if pivots == fewest]
        if len(best) == len(runs):
            yield f"Every rule takes {counted(fewest, 'pivot')} here."
        else:
            yield f"Fewest pivots to an answer on this problem{among}: {fewest:,}, by {listing(best)}."
    points = {tuple(point.items()) for run in runs.values() if (point := optimum(run.outcome)[1]) is not None}
    if len(points) > 1:
        yield f"The rules end at {len(points)} different optimal points, all with the same objective."
    if any(counts.degenerate for counts in tallies.values()):
        yield "A degenerate pivot changes the basis but not the point."
