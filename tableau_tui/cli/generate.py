"""The command that makes exercises."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from tableau_tui.cli.grouped_help import WRITING, FlagGroup, GroupedCommand
from tableau_tui.cli.options import (
    Registered,
    display_options,
    general_start_option,
    given,
    output_of,
    page_options,
    rule_option,
)
from tableau_tui.cli.output import Output
from tableau_tui.controls import as_flag
from tableau_tui.errors import InputError, Place
from tableau_tui.render.registry import FORMATS, implied_by

_WORKSHEET_FORMATS = ("text", "markdown", "latex", "slides", "html")
_DISPLAY_FLAGS = ("view", "style", "decimals", "picture", "mixed", "slacks")
_SETTING = FlagGroup("Setting the work")
_PROBLEM = FlagGroup("Choosing the kind of problem")
_POSITIVE = click.IntRange(min=1)


@click.command(
    cls=GroupedCommand,
    short_help="Make exercises, with a worksheet and a key.",
    epilog="""\b
Examples:
  tableau-tui generate --seed 7
  tableau-tui generate --variables 3 --length 3 --phase-one -o homework.txt
  tableau-tui generate --outcome unbounded | tableau-tui solve - --steps
  tableau-tui generate --count 30 --format latex -o week3
  tableau-tui generate --roster class.csv --question fill-in -o quiz2
  tableau-tui generate --klee-minty 5 | tableau-tui solve -""",
)
@_SETTING.option("--question", cls=Registered, table="assignments.questions.kinds.QUESTIONS", help="What is asked:")
@_SETTING.option("--roster", metavar="FILE", help="Give each student in it a problem, in the folder of -o.")
@_SETTING.option("--id-column", metavar="NAME", rare=True, help="The roster's column that identifies a student.")
@_PROBLEM.option("--variables", metavar="N", type=int, help="How many variables, up to 10; 2 by default.")
@_PROBLEM.option("--constraints", metavar="N", type=int, help="How many constraints, up to 10; 3 by default.")
@_PROBLEM.option("--equalities", metavar="N", type=int, rare=True, help="Make N of the constraints equations.")
@_PROBLEM.option("--integer", is_flag=True, default=None, help="Make the variables integers.")
@_PROBLEM.option("--outcome", cls=Registered, table="exercises.request.OUTCOMES", help="How it ends:")
@_PROBLEM.option("--length", metavar="N", type=int, help="The pivots it takes in all; by default, to suit the size.")
@_PROBLEM.option("--degenerate", is_flag=True, default=None, help="Make a basic variable 0 on the way.")
@_PROBLEM.option("--phase-one", is_flag=True, default=None, help="Make the origin infeasible.")
@_PROBLEM.option(
    "--sense", type=click.Choice(["max", "min"]), rare=True, help="The sense; by default, to suit the rest."
)
@rule_option
@general_start_option
@_PROBLEM.option(
    "--max-denominator",
    metavar="N",
    type=_POSITIVE,
    rare=True,
    help="The largest denominator in any tableau; 6 by default.",
)
@_PROBLEM.option("--allow-ties", is_flag=True, default=None, rare=True, help="Let columns and ratios tie.")
@_SETTING.option(
    "--seed", metavar="N", type=int, default=0, help="The same seed gives the same problems; 0 by default."
)
@_PROBLEM.option(
    "--tries", metavar="N", type=_POSITIVE, rare=True, help="The cap on the search for each problem; 40000 by default."
)
@_SETTING.option("--count", metavar="N", type=click.IntRange(1, 1000), help="Make N different problems of one length.")
@WRITING.option(
    "--format",
    "format_name",
    metavar="NAME",
    type=click.Choice(_WORKSHEET_FORMATS),
    help="The format of the worksheet and the key:",
)
@_SETTING.option("--key", is_flag=True, help="Give the worked key, not the problems. A folder gets both anyway.")
@WRITING.option(
    "-o",
    "--output",
    metavar="PATH",
    help="A file or, with --count or --roster, a folder for problems, sheets and keys.",
)
@_PROBLEM.option(
    "--klee-minty",
    "cube",
    metavar="N",
    type=click.IntRange(1, 100),
    rare=True,
    help="Write the Klee-Minty cube of dimension N.",
)
@WRITING.option("--force", is_flag=True, rare=True, help="Overwrite files.")
@page_options
@display_options
def generate(
    seed: int,
    count: int | None,
    key: bool,
    force: bool,
    cube: int | None,
    roster: str | None,
    id_column: str | None,
    question: str | None,
    **flags: Any,
) -> int:
    """Make a problem that is easy to work by hand, and print it as text.

    With --count and -o FOLDER, write a file for each problem, a worksheet and a worked key, in LaTeX unless --format
    says otherwise. With --roster and -o FOLDER, give each student a problem of their own; run it again on a longer
    roster to add late students.
    """
    from tableau_tui.assignments.questions.kinds import QUESTIONS
    from tableau_tui.assignments.recipe import Recipe
    from tableau_tui.cli.generating.for_class import write_assignment
    from tableau_tui.cli.generating.numbered import check_folder, write_exercises
    from tableau_tui.exercises import Request
    from tableau_tui.present.look import GENERAL_VIEWS, Look

    output = None if flags["output"] == "-" else flags["output"]
    if roster is not None:
        _check_class_flags(output, given({"count": count, "key": key or None, "klee_minty": cube}))
    elif id_column is not None:
        raise InputError("--id-column names a column of a roster", hint="Add --roster FILE.")
    folder = Path(output) if output and not cube and (roster is not None or _is_folder(output, count)) else None
    flags |= {"output": None, "format_name": flags["format_name"] or "latex"} if folder else {"output": output}
    out = output_of(flags)
    if cube:
        others = {"seed": seed or None, "count": count, "key": key or None, "blank": out.blank or None}
        _write_cube(cube, given({**flags, **others, "question": question}), out, force)
        return 0
    kind, look = question or "solve", Look(**given({name: flags.pop(name) for name in _DISPLAY_FLAGS}))
    if look.view not in GENERAL_VIEWS:
        raise InputError(f"the {look.view} view does not fit the problems that are generated", hint="Leave out --view.")
    recipe = Recipe(kind, Request(**{**QUESTIONS[kind].suits, **given(flags)}), look, seed)
    recipe.request.check()
    if out.format not in _WORKSHEET_FORMATS:
        raise InputError(f"exercises are not written as {out.format}", hint="Give -o a .txt, .md, .tex or .html file.")
    if out.blank and key:
        raise InputError("--blank does not go with --key", hint="Leave out one of the two.")
    if out.blank and kind != "solve":
        raise InputError(f"--blank does not go with --question {kind}", hint="Its sheet has an answer form already.")
    if folder and roster is not None:
        write_assignment(recipe, Path(roster), id_column, folder, out, force=force)
        return 0
    if folder:
        check_folder(folder, force=force)
    _check_file(out.path, force)
    command = _command(given({**flags, "seed": seed, "count": count, "question": question}))
    write_exercises(recipe, count or 1, command, folder, out, key=key)
    return 0


def _check_class_flags(output: str | None, others: Mapping[str, object]) -> None:
    if others:
        hint = "Each student gets one problem, and the keys are written to the folder."
        raise InputError(f"{as_flag(next(iter(others)), '')} does not go with --roster", hint=hint)
    if not output or not _is_folder(output, count=1):
        raise InputError("--roster needs a folder to write to", hint="Give -o a folder, as in -o week3.")


def _write_cube(n: int, others: Mapping[str, object], out: Output, force: bool) -> None:
    from tableau_tui.experiments.families import klee_minty
    from tableau_tui.formats.text.writer import write_text

    if others:
        flag = as_flag(next(iter(others)), "")
        raise InputError(f"{flag} does not go with --klee-minty", hint="There is one cube of each dimension.")
    if out.format != "text":
        raise InputError(f"the cube is not written as {out.format}", hint="Write it to a .txt file, and solve that.")
    _check_file(out.path, force)
    comment = f"The Klee-Minty cube of dimension {n}. Pivots by Dantzig's rule: 2^{n} - 1."
    out.write([write_text(klee_minty(n), [comment])])


def _check_file(output: str | None, force: bool) -> None:
    if output and os.path.isfile(output) and not force:  # noqa: PTH113 (Path.is_file raises on some names)
        raise InputError("the file exists", Place(output), "Add --force to overwrite it, or give -o another name.")


def _is_folder(output: str, count: int | None) -> bool:
    """Whether -o names a folder. With --count it does, unless it has a document's extension."""
    if output.endswith(("/", os.sep)) or os.path.isdir(output):  # noqa: PTH112 (Path.is_dir raises on some names)
        return True
    return count is not None and Path(output).suffix.lower() not in FORMATS[implied_by(output)].extensions


def _command(flags: Mapping[str, object]) -> str:
    words = (as_flag(name, "" if value is True else str(value)) for name, value in flags.items())
    return f"tableau-tui generate {' '.join(sorted(words))}"
