"""The commands that list, check and print lessons."""

from itertools import groupby
from pathlib import Path
from typing import Any

import click

from tableau_tui.cli.grouped_help import WRITING, FlagGroup, GroupedCommand
from tableau_tui.cli.options import ascii_option, display_options, export_options, forms_option, given, output_of
from tableau_tui.cli.output import Output
from tableau_tui.document.blocks import Block, Formulas, Heading, Paragraph
from tableau_tui.errors import InputError, Place
from tableau_tui.lessons.catalog import catalog

_CHECKING = FlagGroup("Checking lessons")


@click.command(
    cls=GroupedCommand,
    short_help="Print a lesson, with its commentary.",
    epilog="""\b
Examples:
  tableau-tui replay klee-minty
  tableau-tui replay first-pivots -o lecture.html
  tableau-tui replay first-pivots --format slides -o lecture.tex
  tableau-tui replay my-lecture.toml --format json""",
)
@click.argument("lesson")
@display_options
@forms_option
@export_options
def replay(lesson: str, forms: bool, **flags: Any) -> int:
    """Print LESSON, a bundled lesson's name or a lesson file: its scripted steps with their commentary."""
    from tableau_tui.lessons import replay as replaying
    from tableau_tui.lessons.sources import open_lesson
    from tableau_tui.reports.run_json import run_json

    out = output_of(flags)
    out.spare(lesson)
    played = replaying.replay(open_lesson(lesson).under(**out.defaults | given(flags)))
    faults = list(played.faults())
    out.warn([*played.lesson.warnings, *faults])
    out.report(
        lambda: played.document(played.lesson.look(), with_forms=forms, with_problem=out.blank),
        lambda: run_json(played.main, steps=True, not_read=played.lesson.not_read),
    )
    return 0 if played.complete and not faults else 1


@click.command(
    cls=GroupedCommand,
    short_help="List lessons, or check them.",
    epilog="""\b
Examples:
  tableau-tui lessons
  tableau-tui lessons --verify my-course/""",
)
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@_CHECKING.option("--verify", is_flag=True, help="Replay each lesson against its stated results.")
@WRITING.option("--format", "format_name", type=click.Choice(["text", "json"]), help="The format; text by default.")
@ascii_option
def lessons(paths: tuple[str, ...], verify: bool, format_name: str | None, ascii_only: bool) -> int:
    """List the bundled lessons by chapter, in teaching order, or the lesson files and folders that are named."""
    out = Output(format_name, ascii_only=ascii_only)
    listed: list[dict[str, object]] = []
    status = 0
    if not paths and not verify:
        listed = [
            {"name": e.name, "title": e.title, "summary": e.summary, "chapter": e.chapter} for e in catalog().values()
        ]
    else:
        for source in _sources(paths):
            try:
                listed.append(_entry(source, out, verify=verify))
            except InputError as error:
                out.complain(str(error))
                status = 2
    out.report(lambda: _listing(listed), lambda: listed)
    return status or int(any(entry.get("faults") for entry in listed))


def _sources(paths: tuple[str, ...]) -> list[str]:
    sources = []
    for path in paths:
        found = sorted(map(str, Path(path).glob("*.toml"))) if Path(path).is_dir() else [path]
        if not found:
            raise InputError("this folder holds no lesson", Place(path), "A lesson file's name ends in .toml.")
        sources += found
    return sources or [str(entry.path) for entry in catalog().values()]


def _entry(source: str, out: Output, *, verify: bool) -> dict[str, object]:
    from tableau_tui.lessons.replay import faults_of
    from tableau_tui.lessons.sources import open_lesson

    lesson = open_lesson(source)
    out.warn(lesson.warnings)
    entry: dict[str, object] = {"name": Path(source).stem, "title": lesson.title, "summary": lesson.summary}
    if verify:
        faults = faults_of(lesson)
        for fault in faults:
            out.complain(str(fault))
        entry["faults"] = [fault.cause for fault in faults]
    return entry


def _listing(listed: list[dict[str, object]]) -> list[Block]:
    def about(entry: dict[str, object]) -> str:
        match entry.get("faults"):
            case None:
                return f"{entry['title']}. {entry['summary']}"
            case [first, *_]:
                return f"FAILS at {first}"
        return "ok"

    width = max((len(str(entry["name"])) for entry in listed), default=0)
    blocks: list[Block] = []
    for chapter, entries in groupby(listed, key=lambda entry: entry.get("chapter")):
        blocks += [Heading(str(chapter))] if chapter else []
        blocks.append(Formulas([(f"{entry['name']:<{width}} ", (about(entry),)) for entry in entries]))
    verified = any("faults" in entry for entry in listed)
    return blocks if verified or not listed else [*blocks, Paragraph("Open one with: tableau-tui NAME")]
