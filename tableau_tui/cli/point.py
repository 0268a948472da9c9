"""The command that tests a point."""

from collections.abc import Iterator
from typing import Any

import click

from tableau_tui.cli.grouped_help import READING, WRITING, GroupedCommand
from tableau_tui.cli.options import (
    Registered,
    ascii_option,
    export_options,
    given,
    max_nodes_option,
    output_of,
    read_source,
    source_options,
)
from tableau_tui.document.blocks import Block


@click.command(
    cls=GroupedCommand,
    short_help="Say whether a point is feasible, a vertex and optimal.",
    context_settings={"ignore_unknown_options": True},  # A negative value is no flag.
    epilog="""\b
Examples:
  tableau-tui point homework.txt x1=2 x2=6
  tableau-tui point checking-a-point "(4, 3)" --picture
  tableau-tui point homework.txt x1=1/2,x2=0.25 --format json""",
)
@click.argument("source")
@click.argument("values", nargs=-1, metavar="x1=2 x2=6 ...")
@source_options
@READING.option(
    "--style", cls=Registered, table="present.look.STYLES", rare=True, help="Your book's layout, for a given tableau:"
)
@max_nodes_option
@WRITING.option("--picture/--no-picture", default=None, help="Draw the point in the region.")
@ascii_option
@export_options
def point(source: str, values: tuple[str, ...], **flags: Any) -> int:
    """Say whether a point of SOURCE is feasible, a vertex, degenerate and optimal, and why.

    The reason is the complementary slackness argument, a direction that improves, or the constraints that the point
    breaks. SOURCE is a file, a lesson's name, or - for standard input. The exit status is 0 whatever is found.
    """
    from tableau_tui.analysis.point_check import check_point
    from tableau_tui.formats.text.point import read_point
    from tableau_tui.present.questions.point_check import point_questions, point_section
    from tableau_tui.present.questions.question_page import question_page
    from tableau_tui.reports.point_json import point_json
    from tableau_tui.reports.run_json import reading_json

    if flag := next((word for word in values if word.startswith("--")), None):
        raise click.NoSuchOption(flag)
    out = output_of(flags)
    lesson = read_source(source, out.defaults | given(flags), out)
    problem = lesson.problem
    claimed = read_point(" ".join(values), problem, from_equations=bool(lesson.how and lesson.plan.basis))
    found = check_point(problem, claimed, lesson.plan.max_nodes)

    def document() -> Iterator[Block]:
        section = point_questions(found) if out.blank else point_section(found, picture=bool(lesson.look().picture))
        return question_page(problem, section, lesson.how, lesson.not_read)

    out.report(document, lambda: point_json(found) | reading_json(lesson.how, lesson.not_read))
    return 0
