"""The command that solves a problem."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import click

from tableau_tui.cli.grouped_help import FlagGroup, GroupedCommand
from tableau_tui.cli.options import export_options, forms_option, given, output_of, problem_options, read_source
from tableau_tui.cli.output import Output, progress
from tableau_tui.document.blocks import Block
from tableau_tui.errors import InputError, Notice, Place

if TYPE_CHECKING:
    from tableau_tui.lessons.lesson import Lesson

_ASKING = FlagGroup("Asking for more than the answer")
_MOST_VARIABLES_DRAWN = 3
_TRY_FAST = "This is a long run. If only the answer matters, --method fast usually finds it much sooner."


@click.command(
    cls=GroupedCommand,
    short_help="Print a problem's answer and its proof.",
    epilog="""\b
Examples:
  tableau-tui solve homework.txt --steps
  tableau-tui solve homework.txt --steps -o handout.tex
  tableau-tui solve large.mps --method fast
  tableau-tui solve cycling --rule lexicographic
  tableau-tui solve three-variables --pivots x1/x5,x3/x4 --format json""",
)
@click.argument("source")
@_ASKING.option("--steps", is_flag=True, help="Print every step, explained.")
@_ASKING.option("--sensitivity", is_flag=True, help="Add shadow prices, and the ranges of the data.")
@_ASKING.option("--all-optima", is_flag=True, help="Add the whole optimal set, as vertices and rays.")
@_ASKING.option(
    "--max-optima",
    metavar="N",
    type=click.IntRange(min=1),
    rare=True,
    help="List N vertices and rays at most; 1,000 by default.",
)
@_ASKING.option(
    "--what-if",
    "changes",
    metavar="CHANGE",
    multiple=True,
    help='At the optimum, change the problem and go on:\n"cost x1 = 4", "rhs c2 = 13", "row x1 + x2 <= 7".',
)
@problem_options
@forms_option
@export_options
def solve(
    source: str,
    steps: bool,
    changes: tuple[str, ...],
    sensitivity: bool,
    forms: bool,
    all_optima: bool,
    max_optima: int | None,
    **flags: Any,
) -> int:
    """Print the answer to SOURCE and its proof.

    SOURCE is a file, a lesson's name, or - for standard input. A lesson gives its problem and its defaults,
    not its script.
    """
    from tableau_tui.analysis.sensitivity import require_linear
    from tableau_tui.formats.text.what_if import read_change
    from tableau_tui.lp.outcomes import Answer, Optimal
    from tableau_tui.lp.unknowns import HasUnknowns
    from tableau_tui.present import solution
    from tableau_tui.present.wording import Wording
    from tableau_tui.present.worked_solution import worked_solution
    from tableau_tui.simplex.history import History
    from tableau_tui.simplex.preliminary.methods import FAST, NO_HIGHSPY, has_highspy
    from tableau_tui.simplex.run import finish, solve_from

    out = output_of(flags)
    asked = {"steps": steps, "blank": out.blank, "what_if": changes, "format": out.format}
    steps |= out.blank or out.format == "slides"
    all_optima |= max_optima is not None
    if fast := flags["method"] == FAST:
        del flags["method"]
    try:
        lesson = read_source(
            source, out.defaults | given(flags), out, with_parameter=not (all_optima or sensitivity or changes)
        )
    except HasUnknowns as question:
        if all_optima:
            hint = "Give them values, as in --at a=2."
            raise InputError("the optima cannot be listed while entries are unknown", Place(source), hint) from None
        from tableau_tui.cli.questions.conditions import report_conditions

        return report_conditions(question.tableau, out, given(flags))
    if fast:
        from tableau_tui.lessons.fast_method import for_fast_method, play_jump

        lesson = for_fast_method(lesson, flags | asked)
    if lesson.problem.parameter:
        from tableau_tui.cli.questions.pieces import report_pieces

        return report_pieces(lesson, out, steps=steps)
    if sensitivity:
        require_linear(lesson.problem)
    if all_optima:
        from tableau_tui.analysis.optimal_set import MAX_OPTIMA, optimal_set, require_continuous

        require_continuous(lesson.problem)
    if fast and lesson.problem.integers:
        return _report_fast(lesson, out, with_forms=forms)
    suggests_fast = lesson.plan.is_simplex and not (fast or steps)
    if fast and not has_highspy():
        out.warn([NO_HIGHSPY])
        fast = False
    # A format that draws by default is worth a tableau only if there is a region to draw.
    drawn = flags["picture"] or (lesson.look().picture and len(lesson.problem.variables) <= _MOST_VARIABLES_DRAWN)
    needs_tableau = steps or sensitivity or all_optima or changes or drawn or out.format == "csv"
    if fast and not needs_tableau:
        return _report_fast(lesson, out, with_forms=forms)
    with progress(_TRY_FAST if suggests_fast else "") as watch:
        history = History(lesson.first_state(), keep_steps=steps)
        pivots_to_jump = play_jump(history, lesson.plan) if fast else 0
        run = solve_from(history, lesson.plan, watch)
        for text in changes:
            run.history.play(read_change(text, Place(f'--what-if "{text}"')))
            run = finish(run.history, lesson.plan, watch)
    out.warn(Notice(text) for text in solution.run_warnings(run, lesson.plan.strategy))
    optima = None
    if all_optima and isinstance(run.outcome, Optimal):
        optima = optimal_set(run.state.problem, run.outcome, max_optima or MAX_OPTIMA)
        if optima.reached:
            cause = f"the list of optima stopped at its cap of {optima.reached}"
            out.warn([Notice(cause, hint="Give a larger --max-optima for more.")])

    def document() -> Iterator[Block]:
        look = lesson.look()
        yield from worked_solution(
            run,
            lesson.plan.strategy,
            look,
            steps=steps,
            with_forms=forms,
            sensitivity=sensitivity,
            not_read=lesson.not_read,
            how=lesson.how,
        )
        if all_optima:
            from tableau_tui.present.questions.optimal_set import optima_section

            named = optima and replace(optima, problem=Wording(run.state, look).problem)
            yield from optima_section(named, picture=bool(look.picture))

    def data() -> dict[str, object]:
        from tableau_tui.reports.point_json import optima_json
        from tableau_tui.reports.run_json import run_json

        report = run_json(run, steps=steps, with_ranges=sensitivity, not_read=lesson.not_read, how=lesson.how)
        report["pivots"] = pivots_to_jump + run.last.pivots
        return report | ({"optima": optima and optima_json(optima)} if all_optima else {})

    out.report(document, data)
    return 0 if isinstance(run.outcome, Answer) else 1


def _report_fast(lesson: "Lesson", out: Output, *, with_forms: bool) -> int:
    """Print the fast method's answer, with no tableau."""
    from tableau_tui.fast.integer.solve import IntegerRun, solve_integer
    from tableau_tui.fast.linear import FastAnswer, solve_linear
    from tableau_tui.lp.outcomes import Answer
    from tableau_tui.present.fast_solution import fast_solution
    from tableau_tui.reports.fast_integer_json import search_json
    from tableau_tui.reports.run_json import answer_json, reading_json

    problem, plan, not_read, how = lesson.problem, lesson.plan, lesson.not_read, lesson.how
    found: FastAnswer | IntegerRun
    found = solve_integer(problem, plan.max_nodes) if problem.integers else solve_linear(problem, plan.max_pivots)
    search = search_json(found) if isinstance(found, IntegerRun) else {}
    out.report(
        lambda: fast_solution(problem, found, lesson.look(), with_forms=with_forms, not_read=not_read, how=how),
        lambda: answer_json(found.outcome, found.pivots) | reading_json(how, not_read) | search,
    )
    return 0 if isinstance(found.outcome, Answer) else 1
