"""The commands that list a problem's bases and compare the pivot rules on it."""

from typing import Any

import click

from tableau_tui.cli.grouped_help import FlagGroup, GroupedCommand
from tableau_tui.cli.options import (
    ascii_option,
    methods_option,
    output_of,
    output_options,
    page_options,
    read_source,
    run_options,
    source_options,
)
from tableau_tui.cli.output import progress
from tableau_tui.errors import InputError, Place

_LISTING = FlagGroup("Listing the bases")


@click.command(
    cls=GroupedCommand,
    short_help="List every basis of a problem.",
    epilog="""\b
Examples:
  tableau-tui bases basic-solutions
  tableau-tui bases homework.txt --max-bases 20000 --format json""",
)
@click.argument("source")
@_LISTING.option(
    "--max-bases", metavar="N", type=click.IntRange(min=1), help="Refuse a list longer than N; 5,000 by default."
)
@source_options
@ascii_option
@output_options
@page_options
def bases(source: str, max_bases: int | None, **flags: Any) -> int:
    """List every basis of SOURCE as singular, infeasible, feasible, degenerate or optimal.

    A basis is called optimal if its point is, whether or not its reduced costs show that. SOURCE is a file,
    a lesson's name, or - for standard input.
    """
    from tableau_tui.analysis.bases import MAX_BASES, list_bases
    from tableau_tui.present.views.bases import bases_document
    from tableau_tui.reports.analysis_json import bases_json

    out = output_of(flags)
    lesson = read_source(source, flags, out)
    try:
        survey = list_bases(lesson.problem, max_bases or MAX_BASES)
    except InputError as error:
        raise InputError(error.notice.cause, Place(lesson.source), error.notice.hint) from None
    out.report(lambda: bases_document(survey), lambda: bases_json(survey))
    return 0


@click.command(
    cls=GroupedCommand,
    short_help="Run every pivot rule, side by side.",
    epilog="""\b
Examples:
  tableau-tui compare klee-minty-dantzig
  tableau-tui compare klee-minty-dantzig --method interior-point,ellipsoid
  tableau-tui compare cycling --on-cycle bland --ties top-row
  tableau-tui compare homework.txt --start auxiliary --format json""",
)
@click.argument("source")
@source_options
@methods_option
@run_options
@ascii_option
@output_options
@page_options
def compare(source: str, methods: tuple[str, ...] | None, **flags: Any) -> int:
    """Solve SOURCE under every pivot rule, and count the pivots of each.

    Each rule stops after 2,000 pivots unless --max-pivots says otherwise. Another method begins in its own way,
    whatever the start of the rules. The exit status is 1 if no run reaches an answer. SOURCE is a file, a lesson's
    name, or - for standard input.
    """
    from tableau_tui.analysis import rule_comparison
    from tableau_tui.lp.outcomes import Answer
    from tableau_tui.present.views.rule_comparison import comparison_document
    from tableau_tui.reports.analysis_json import comparison_json
    from tableau_tui.simplex.run import Run
    from tableau_tui.simplex.stepwise import completed

    out = output_of(flags)
    lesson = read_source(source, flags, out)
    named, lesson = methods or [lesson.plan.method], lesson.under(method="simplex")
    lesson.first_state()  # A start that cannot be made is refused here, under the source's name.
    with progress() as watch:
        runs = rule_comparison.compare(lesson.problem, lesson.plan, watch)
        others = completed(rule_comparison.comparing_methods(lesson.problem, lesson.plan, named), watch)
    out.report(lambda: comparison_document(lesson.problem, runs, others), lambda: comparison_json(runs, others))
    made = [run for run in (*runs.values(), *others.values()) if isinstance(run, Run)]
    return 0 if any(isinstance(run.outcome, Answer) for run in made) else 1
