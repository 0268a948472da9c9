"""The command that writes a problem in another format or form."""

from typing import TYPE_CHECKING, Any

import click

from tableau_tui.cli.grouped_help import WRITING, GroupedCommand
from tableau_tui.cli.options import ascii_option, read_source, source_options
from tableau_tui.cli.output import Output
from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.render.ascii import to_ascii

if TYPE_CHECKING:
    from tableau_tui.formats.solver_files.portable import WrittenFile
    from tableau_tui.lessons.lesson import Lesson
    from tableau_tui.lp.problem import Problem

TARGETS = {
    "text": "the problem as it was understood",
    "lp": "CPLEX LP, for other solvers",
    "mps": "MPS, for other solvers",
    "inequality": "nonnegative variables and <= rows",
    "slack": "nonnegative variables and equations",
    "dual": "the dual problem",
    "original": "the problem that a given tableau came from",
}


def _converted(problem: "Problem", target: str, ascii_only: bool) -> "WrittenFile":
    """A solver's file, or problem text with comments on how its form came from the author's."""
    from tableau_tui.analysis.duality import dual_of
    from tableau_tui.formats.solver_files.cplex_writer import write_cplex
    from tableau_tui.formats.solver_files.mps.writer import write_mps
    from tableau_tui.formats.solver_files.portable import WrittenFile, size_warnings
    from tableau_tui.formats.text.writer import write_text
    from tableau_tui.lp.forms import inequality_form, slack_form
    from tableau_tui.present.questions.dual_notes import dual_notes
    from tableau_tui.present.views.forms import inequality_notes, slack_notes

    writers = {"lp": write_cplex, "mps": write_mps}
    forms = {
        "inequality": (inequality_form, inequality_notes),
        "slack": (slack_form, slack_notes),
        "dual": (dual_of, dual_notes),
    }
    if target in writers:
        return writers[target](problem)
    comments: list[str] = []
    if target != "text":
        rewrite, explain = forms[target]
        problem, comments = rewrite(problem), explain(problem)
    text = write_text(problem, comments, ascii_only=ascii_only)
    return WrittenFile(text, size_warnings(len(problem.rows), len(problem.variables)))


def _original(lesson: "Lesson", ascii_only: bool) -> "WrittenFile":
    """The problem behind a given tableau, with comments on how the tableau was read."""
    from tableau_tui.analysis.original_problem import original_problem
    from tableau_tui.formats.solver_files.portable import WrittenFile
    from tableau_tui.formats.text.writer import write_text
    from tableau_tui.present.questions.original_problem import which_slacks

    if not lesson.is_given_tableau:
        raise InputError("this is no tableau, so it is its own original", Place(lesson.source), "Use --to text.")
    if not (original := original_problem(lesson.first_state())):
        hint = "Name one slack for each row s1, s2, ..., or use --to text for the tableau's own equations."
        raise InputError("the slack columns of this tableau cannot be told", Place(lesson.source), hint)
    return WrittenFile(write_text(original.problem, [lesson.how, which_slacks(original)], ascii_only=ascii_only), ())


@click.command(
    cls=GroupedCommand,
    short_help="Write a problem in another format or form.",
    epilog="""\b
Examples:
  tableau-tui convert diet --to slack
  tableau-tui convert diet --to dual
  tableau-tui convert diet --to lp -o diet.lp
  tableau-tui convert homework.txt --to inequality -o standard.txt""",
)
@click.argument("source")
@WRITING.option(
    "--to",
    "target",
    required=True,
    type=click.Choice(list(TARGETS)),
    metavar="NAME",
    help="\n".join(f"{name}: {summary}." for name, summary in TARGETS.items()),
)
@source_options
@ascii_option
@WRITING.option("-o", "--output", metavar="FILE", help="Write to FILE.")
def convert(source: str, target: str, output: str | None, ascii_only: bool, **flags: Any) -> int:
    """Write the problem of SOURCE so that it reads back in. Comments say what was changed, and why.

    SOURCE is a file, a lesson's name, or - for standard input.
    """
    out = Output(None, output, ascii_only)
    lesson = read_source(source, flags, out)
    if target == "original":
        written = _original(lesson, out.needs_ascii)
    else:
        written = _converted(lesson.problem, target, out.needs_ascii)
    out.warn(map(Notice, written.warnings))
    out.write([to_ascii(written.text) if out.needs_ascii else written.text])
    return 0
