"""Flags that several commands share."""

import re
from collections.abc import Callable, Collection
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

import click

from tableau_tui.cli.grouped_help import READING, SHOWING, SOLVING, WRITING, Flag
from tableau_tui.cli.output import Output
from tableau_tui.errors import InputError, Place, suggestion
from tableau_tui.render.registry import FORMATS, PAPERS

if TYPE_CHECKING:
    from sympy import Rational

    from tableau_tui.lessons.lesson import Lesson
    from tableau_tui.simplex.moves import Pivot

_PIVOT = re.compile(r"((?:\[[^\[\]]*\]|[^/])*)/?(.*)", re.S)
"""The two sides of the first slash that is outside an index."""
_Command = TypeVar("_Command", bound=Callable[..., Any])


class Registered(Flag):
    """A flag whose values are the keys of a table in the package, which is imported only if they are needed.

    The help names only the keys of `listed`, for a command that refuses the others with a reason of its own.
    """

    def __init__(self, *names: Any, table: str, listed: str = "", has_default: bool = True, **settings: Any) -> None:
        self._table, self._listed, self._has_default = table, listed or table, has_default
        super().__init__(*names, metavar="NAME", callback=self._check, **settings)

    @property
    def known(self) -> Collection[str]:
        return _imported(self._table)

    def _check(self, context: click.Context, parameter: click.Parameter, value: str | None) -> str | None:
        if value is not None and value not in self.known:
            raise click.BadParameter(f"there is no {value}. {suggestion(value, self.known, 'choices')}")
        return value

    def values(self) -> list[str]:
        first, *rest = _imported(self._listed)
        return [first + " (the default)" * self._has_default, *rest]


def _imported(table: str) -> Collection[str]:
    module, _, name = table.rpartition(".")
    keys: Collection[str] = getattr(import_module(f"tableau_tui.{module}"), name)
    return keys


def _items(text: str) -> list[str]:
    """Split at commas, but not at those inside an index such as x[1,2]."""
    return [item.strip() for item in re.findall(r"(?:\[[^\[\]]*\]|[^,])+", text) if item.strip()]


def _pivots(value: str) -> "list[Pivot]":
    from tableau_tui.simplex.moves import Pivot

    pivots = []
    for item in _items(value):
        entering, leaving = (part.strip() for part in _PIVOT.findall(item)[0])
        if not (entering and leaving):
            raise click.BadParameter(f"{item} is not ENTERING/LEAVING. Write pivots as in x1/x5,x3/x4.")
        pivots.append(Pivot(entering, leaving))
    return pivots


def _methods(context: click.Context, parameter: click.Parameter, values: tuple[str, ...]) -> tuple[str, ...] | None:
    """The methods that are named, in one list or in several."""
    if not values:
        return None
    from tableau_tui.simplex.preliminary.methods import METHODS, require_steps

    names = [name for value in values for name in _items(value) or [""]]
    for name in names:
        require_steps(name)
        if name not in (*METHODS, "all"):
            raise click.BadParameter(f"there is no {name or 'empty name'}. {suggestion(name, METHODS, 'choices')}")
    return tuple(METHODS if "all" in names else names)


def _slack_names(value: str) -> tuple[str, ...]:
    from tableau_tui.present.look import slack_names

    return slack_names(value)


def _values(value: str) -> "dict[str, Rational]":
    from tableau_tui.formats.letter_values import read_values

    return read_values(_items(value), "Write values as in t=2,a=-1.")


def _together(*options: Callable[[_Command], _Command]) -> Callable[[_Command], _Command]:
    def decorate(command: _Command) -> _Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


source_options = _together(
    READING.option(
        "--from",
        "source_format",
        cls=Registered,
        table="formats.registry.FORMATS",
        has_default=False,
        rare=True,
        help="The format of SOURCE, if its content does not tell:",
    ),
    READING.option(
        "--data",
        metavar="FILE",
        multiple=True,
        callback=lambda _context, _option, names: names or None,
        rare=True,
        help="A data file for a MathProg model.",
    ),
    READING.option(
        "--sense",
        type=click.Choice(["max", "min"]),
        rare=True,
        help="The sense of a tableau or a table that does not say.",
    ),
    READING.option("--at", metavar="t=2,a=-1", type=_values, help="Give values to a parameter or to unknown entries."),
    READING.option("--relax", is_flag=True, help="Drop integrality, and solve the linear relaxation."),
)
rule_option = SOLVING.option("--rule", cls=Registered, table="simplex.rules.RULES", help="The pivot rule:")
_start_option = partial(
    SOLVING.option, "--start", cls=Registered, table="simplex.starts.STARTS", help="How to find a first basis:"
)
start_option = _start_option()
general_start_option = _start_option(listed="simplex.starts.GENERAL_STARTS")
method_option = SOLVING.option(
    "--method", cls=Registered, table="simplex.preliminary.methods.METHOD_NAMES", help="The method:"
)
methods_option = SOLVING.option(
    "--method",
    "--methods",
    "methods",
    metavar="LIST",
    multiple=True,
    callback=_methods,
    help="Add other methods, such as interior-point,ellipsoid; or all.",
)
max_nodes_option = SOLVING.option(
    "--max-nodes", metavar="N", type=click.IntRange(min=1), rare=True, help="Stop after N nodes; 1,000 by default."
)
run_options = _together(
    SOLVING.option(
        "--ties", cls=Registered, table="simplex.rules.TIES", rare=True, help="Which of the tied rows leaves:"
    ),
    start_option,
    SOLVING.option("--upper-bounds", is_flag=True, default=None, help="Use the bounded-variable method."),
    SOLVING.option(
        "--basis", metavar="x1,x3", type=_items, rare=True, help="Start from this basis, rows in this order."
    ),
    SOLVING.option("--pivots", metavar="x1/x5,x3/x4", type=_pivots, help="Make these entering/leaving pivots first."),
    SOLVING.option("--seed", metavar="N", type=int, rare=True, help="The seed of the random rule; 0 by default."),
    SOLVING.option("--on-cycle", cls=Registered, table="simplex.run.ON_CYCLE", rare=True, help="When the rule cycles:"),
    SOLVING.option(
        "--integer-method",
        cls=Registered,
        table="simplex.integer.branch_and_cut.INTEGER_METHODS",
        rare=True,
        help="The method for integer programs:",
    ),
    max_nodes_option,
    SOLVING.option("--max-cuts", metavar="N", type=click.IntRange(min=0), rare=True, help="Stop after N cuts."),
    SOLVING.option("--max-pivots", metavar="N", type=click.IntRange(min=0), rare=True, help="Stop after N pivots."),
)
"""How to solve a problem, under any rule."""
ascii_option = WRITING.option("--ascii", "ascii_only", is_flag=True, rare=True, help="Write no character beyond ASCII.")
display_options = _together(
    SHOWING.option("--view", cls=Registered, table="present.look.VIEWS", help="What a step is shown as:"),
    SHOWING.option("--style", cls=Registered, table="present.look.STYLES", help="Your book's layout:"),
    SHOWING.option("--decimals", is_flag=True, default=None, rare=True, help="Show rounded decimals, marked as such."),
    SHOWING.option("--mixed", is_flag=True, default=None, rare=True, help="Write mixed numbers, such as 1 2/3."),
    SHOWING.option("--slacks", metavar="r,s,t", type=_slack_names, rare=True, help="Your book's names for the slacks."),
    SHOWING.option("--picture/--no-picture", default=None, help="Draw the region at each step."),
    ascii_option,
)
problem_options = _together(source_options, method_option, rule_option, run_options, display_options)
"""How to read a problem, solve it and show its steps."""
forms_option = SHOWING.option(
    "--forms", is_flag=True, rare=True, help="Show the problem in inequality and slack form too."
)
page_options = _together(
    WRITING.option("--blank", is_flag=True, rare=True, help="Write the student's edition, with the cells left blank."),
    WRITING.option(
        "--paper",
        type=click.Choice(list(PAPERS), case_sensitive=False),
        rare=True,
        help="The page size of LaTeX and of printed HTML.",
    ),
)
output_options = _together(
    WRITING.option(
        "--format",
        "format_name",
        metavar="NAME",
        type=click.Choice([*FORMATS, "json"]),
        help="The format, text by default:",
    ),
    WRITING.option("-o", "--output", metavar="FILE", help="Write to FILE, whose extension implies the format."),
)
export_options = _together(
    output_options,
    page_options,
    WRITING.option("--fragment", is_flag=True, rare=True, help="Write LaTeX or HTML to paste into a document."),
)


def output_of(flags: dict[str, Any]) -> Output:
    """The output that the flags ask for. Those flags are removed."""
    take = flags.pop
    page = take("fragment", False), take("blank", False), take("paper", None)
    return Output(take("format_name"), take("output", None), take("ascii_only"), *page)


def given(flags: dict[str, Any]) -> dict[str, Any]:
    """The flags that the user gave."""
    return {name: value for name, value in flags.items() if value is not None}


def lesson_of(source: str, flags: dict[str, Any], *, with_parameter: bool = False) -> "Lesson":
    """The lesson or problem in a source, with the source, method and display flags applied."""
    from tableau_tui.lessons.sources import open_source, source_flags

    reading, rest = source_flags(given(flags))
    lesson = open_source(source, script_values=not with_parameter, **reading).under(**rest)
    if (parameter := lesson.problem.parameter) and not with_parameter:
        hint = f"Give it one, as in --at {parameter.name}={parameter.value}."
        raise InputError(f"the parameter {parameter.name} has no value", Place(lesson.source), hint)
    return lesson


def read_source(source: str, flags: dict[str, Any], out: Output, *, with_parameter: bool = False) -> "Lesson":
    """`lesson_of`, with its warnings printed. An output that would overwrite the source is refused."""
    for name in (source, *(flags.get("data") or ())):
        out.spare(name)
    lesson = lesson_of(source, flags, with_parameter=with_parameter)
    out.warn(lesson.warnings)
    return lesson
