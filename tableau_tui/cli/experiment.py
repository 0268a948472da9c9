"""The command that counts pivots over a family of problems."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import click

from tableau_tui.cli.grouped_help import SOLVING, FlagGroup, GroupedCommand
from tableau_tui.cli.options import ascii_option, export_options, given, methods_option, output_of
from tableau_tui.cli.output import progress_bar, status_line
from tableau_tui.errors import InputError

if TYPE_CHECKING:
    from sympy import Rational

    from tableau_tui.experiments.design import Design

_FAMILY = FlagGroup("Choosing the problems")
CAPS = {"dimension": 14, "size": 100, "trials": 200}
_LARGEST = 1000
_SIZE = click.IntRange(1, _LARGEST)
_SPAN = re.compile(r"(\d{1,4})(?:(?:-|\.\.)(\d{1,4}))?")
_LEVEL = re.compile(r"\d{1,30}/0{0,30}[1-9]\d{0,30}|(\d{0,30}\.)?\d{1,30}([eE]-?\d{1,2})?", re.ASCII)


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",")]


def _sizes(value: str) -> list[int]:
    sizes: list[int] = []
    for item in _items(value):
        span = _SPAN.fullmatch(item)
        low, high = (int(span[1]), int(span[2] or span[1])) if span else (0, 0)
        if not 1 <= low <= high <= _LARGEST:
            raise click.BadParameter(f"write sizes from 1 to {_LARGEST}, as in 5,10,20 or 3-8.")
        sizes += range(low, high + 1)
    return sizes


def _noise(value: str) -> "list[Rational]":
    from tableau_tui.formats.numbers import rational

    if not all(map(_LEVEL.fullmatch, _items(value))):
        raise click.BadParameter("write numbers from 0 to below 1, as in 0,1e-6,0.001,1/4.")
    return [rational(Fraction(item)) for item in _items(value)]


def _rules(value: str) -> list[str]:
    from tableau_tui.simplex.rules import RULES

    if not all(_items(value)):
        raise click.BadParameter("write rules as in dantzig,bland, or write all.")
    return list(RULES) if value == "all" else _items(value)


@click.command(
    cls=GroupedCommand,
    short_help="Count pivots over a family of problems, and plot them.",
    epilog="""\b
Examples:
  tableau-tui experiment klee-minty
  tableau-tui experiment klee-minty --rule dantzig --method interior-point
  tableau-tui experiment size --sizes 10,20,40 --rule all -o size.csv
  tableau-tui experiment smoothed --dimension 6 --seed 3 -o smoothed.html""",
)
@click.argument("name")
@_FAMILY.option(
    "--sizes", metavar="LIST", type=_sizes, help="The sizes; by default 2-10 in klee-minty, and 5,10,20,30,40 in size."
)
@_FAMILY.option(
    "--fixed", metavar="N", type=_SIZE, help="In size, the rows or columns that do not vary; 10 by default."
)
@_FAMILY.option("--dimension", metavar="N", type=_SIZE, help="In smoothed, the cube's dimension; 8 by default.")
@_FAMILY.option("--noise", metavar="LIST", type=_noise, help="In smoothed, the sizes of the noise, such as 0,1e-6,1/4.")
@SOLVING.option(
    "--rule", "--rules", "rules", metavar="LIST", type=_rules, help="Pivot rules, such as dantzig,bland; or all."
)
@methods_option
@_FAMILY.option(
    "--trials", metavar="N", type=click.IntRange(min=1), help="The runs behind a mean; 10 by default, or 20 in size."
)
@_FAMILY.option("--seed", metavar="N", type=int, default=0, help="The same seed gives the same counts; 0 by default.")
@_FAMILY.option(
    "--no-cap", is_flag=True, rare=True, help="Lift the caps: dimension 14, 100 rows or columns, 200 trials."
)
@ascii_option
@export_options
def experiment(name: str, seed: int, no_cap: bool, **flags: Any) -> int:
    """Solve a family of problems, and plot the pivots that they take. NAME is one of:

    \b
      klee-minty  pivots against the dimension of a Klee-Minty cube
      size        pivots against rows, and against columns, on random problems
      smoothed    pivots on a Klee-Minty cube against the size of random noise
    """
    from tableau_tui.experiments import report
    from tableau_tui.experiments.counting import ExperimentCounts
    from tableau_tui.experiments.design import design_of

    out = output_of(flags)
    if out.blank:
        raise InputError("--blank does not go with an experiment", hint="It has nothing to leave blank.")
    counts = ExperimentCounts(design_of(name, seed, **given(flags)))
    if not no_cap:
        _check_caps(counts.design)
    _run_with_bar(counts.count(), counts.design.runs)
    if out.format == "csv":
        out.write([report.csv_text(counts)])
    else:
        out.report(lambda: report.document(counts), lambda: report.json_data(counts))
    return 0


def _check_caps(design: "Design") -> None:
    largest = max([design.fixed, design.dimension, *design.sizes])
    for what, value in ("size" if design.fixed else "dimension", largest), ("trials", design.trials):
        if value > CAPS[what]:
            hint = "Add --no-cap to run it anyway; Ctrl+C stops it."
            raise InputError(f"{value} is past the cap on {what}, which is {CAPS[what]}", hint=hint)


def _run_with_bar(runs: Iterable[int], total: int) -> None:
    """Make the runs, under a bar if standard error is a terminal."""
    with status_line() as show:
        for made in runs:
            show(f"{progress_bar(made, total)} {100 * made // total:3}% of {total:,} runs; Ctrl+C stops")
