"""The command that marks work done by hand: tableaux, a model, a dual, or the papers of a class."""

import os.path
import re
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tableau_tui.cli.check_files import mark_files
from tableau_tui.cli.grouped_help import FlagGroup, GroupedCommand
from tableau_tui.cli.options import Registered, ascii_option, lesson_of, output_options, source_options
from tableau_tui.cli.output import Output
from tableau_tui.storage.assignment_folder import assignment_folder, is_assignment

if TYPE_CHECKING:
    from tableau_tui.marking.models import ModelKind, ModelReport

_MARKING = FlagGroup("Saying what counts as right")
_CLASS = FlagGroup("Marking a class")
_FOR_A_CLASS = ("points", "feedback", "feedback_format")
_FOR_ANY_WORK = ("source", "work", "format_name", "output", "ascii_only")


def _points(text: str) -> Fraction:
    if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,2})?", text) or not Fraction(text):
        raise click.BadParameter(f"{text} is not a number above 0 with at most two decimals, such as 20 or 7.5.")
    return Fraction(text)


@click.command(
    cls=GroupedCommand,
    short_help="Mark tableaux worked by hand, a model, a dual or a class.",
    epilog="""\b
Examples:
  tableau-tui check homework.txt my-work.txt
  tableau-tui check homework.txt answers/ --rule dantzig -o marks.csv
  tableau-tui check homework.txt my-dual.txt --as dual
  tableau-tui check hw3 submissions.zip -o marks.csv --feedback feedback

Exit status: 0 if all is correct, 1 for mistakes, 2 if anything could not be read.
For a class, a paper that is missing or not marked gives 1.""",
)
@click.argument("source")
@click.argument("work", nargs=-1, metavar="WORK...")
@_MARKING.option("--as", "kind", type=click.Choice(["model", "dual"]), help="WORK is a model of SOURCE, or its dual.")
@_MARKING.option(
    "--rule", cls=Registered, table="simplex.rules.RULES", has_default=False, help="Accept only this rule's pivots:"
)
@_MARKING.option(
    "--ties",
    cls=Registered,
    table="simplex.rules.TIES",
    has_default=False,
    rare=True,
    help="Accept only this choice among tied rows:",
)
@_MARKING.option("--style", cls=Registered, table="present.look.STYLES", has_default=False, help="Your book's layout:")
@_MARKING.option("--every-step", is_flag=True, help="Count a tableau that is left out as a mistake.")
@_CLASS.option("--points", metavar="N", type=_points, help="The full marks, which are kept; 100 by default.")
@_CLASS.option("--feedback", metavar="FOLDER", help="Write a page for each student in FOLDER.")
@_CLASS.option(
    "--feedback-format",
    metavar="NAME",
    type=click.Choice(["html", "text", "markdown", "latex"]),
    rare=True,
    help="Its format, html by default:",
)
@source_options
@ascii_option
@output_options
def check(
    source: str,
    work: tuple[str, ...],
    kind: "ModelKind | None",
    rule: str | None,
    ties: str | None,
    style: str | None,
    format_name: str | None,
    output: str | None,
    every_step: bool,
    ascii_only: bool,
    points: Fraction | None,
    feedback: str | None,
    feedback_format: str | None,
    **flags: Any,
) -> int:
    """Mark WORK, the tableaux or dictionaries of a solution to SOURCE.

    WORK is a file, a folder of files, or - for standard input. One file is explained in full; several give a
    mark sheet. Any legal pivot is right unless --rule is given. With --as, WORK is a problem, in any order, scale
    or names.

    For a class, SOURCE is the folder that generate --roster made, and WORK is the papers: files, folders or a zip.
    Then -o marks.csv is the gradebook. With no papers, the last results are given again.
    """
    if assignment := _assignment_folder(source):
        from tableau_tui.cli.check_class import check_class

        if flag := _flag_given(but=(*_FOR_ANY_WORK, *_FOR_A_CLASS)):
            raise click.UsageError(f"{flag} does not go with an assignment, which is marked as its sheets ask.")
        if feedback_format and not feedback:
            raise click.UsageError("--feedback-format needs --feedback FOLDER.")
        out, pages = Output(format_name, output, ascii_only), feedback and os.path.expanduser(feedback)  # noqa: PTH111
        return check_class(assignment, work, out, points, pages, feedback_format or "html")
    if not work:
        raise click.UsageError("Missing argument 'WORK...'.")
    if points or feedback or feedback_format:
        raise click.UsageError("--points and --feedback are for a class. Give the folder that generate --roster made.")

    from tableau_tui.marking import Marker, mark_sheet, report_document
    from tableau_tui.marking.models import mark_model, model_document, model_sheet, right_answers

    if kind and (rule or ties or every_step):
        raise click.UsageError(f"--rule, --ties and --every-step are for tableaux, and do not go with --as {kind}.")
    if [source, *work].count("-") > 1:
        raise click.UsageError("Only one of SOURCE and WORK can be standard input.")
    out = Output(format_name, output, ascii_only)
    for name in (source, *work, *(flags["data"] or ())):
        out.spare(name)
    lesson = lesson_of(source, flags)
    out.warn(lesson.warnings)
    if kind:
        right_answers(lesson.problem, kind)  # A fault of SOURCE is told once, and not for each paper.

        def mark(text: str, name: str) -> "ModelReport":
            return mark_model(lesson.problem, text, kind, name)

        return mark_files(source, work, out, mark, model_document, model_sheet, f"Write the {kind} in it.")
    marker = Marker(
        lesson.problem, rule=rule, ties=ties, style=style, every_step=every_step, given_basis=lesson.given_basis
    )
    hint = "Write the tableaux in it, one after another."
    return mark_files(source, work, out, marker.mark, report_document, mark_sheet, hint)


def _assignment_folder(source: str) -> str | None:
    """The folder of the assignment that SOURCE names. Any folder is taken for one, unless a lesson has its name."""
    from tableau_tui.lessons.catalog import catalog

    if os.path.isdir(source):  # noqa: PTH112 (pathlib's can raise)
        return source if is_assignment(source) or source not in catalog() else None
    return (os.path.split(source)[0] or ".") if assignment_folder(Path(source)) else None


def _flag_given(but: tuple[str, ...]) -> str | None:
    context = click.get_current_context()
    given = (each for each in context.command.params if each.name not in but and context.params.get(each.name or ""))
    return next((each.opts[0] for each in given), None)
