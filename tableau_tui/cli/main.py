"""The `tableau-tui` command. Each subcommand imports what it needs when it runs, so that starting stays quick."""

import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import click

from tableau_tui.cli.grouped_help import Flag, FlagGroup, GroupedCommand, write_rows
from tableau_tui.cli.options import given, problem_options
from tableau_tui.cli.output import Output
from tableau_tui.cli.paths import expanding_paths
from tableau_tui.errors import InputError, Notice, suggestion
from tableau_tui.process import exit_with

_ABOUT = """Learn and teach the simplex method, on exact tableaux.
SOURCE is a file, a lesson's name, or - for standard input."""
_EXAMPLES = """\b
Examples:
  tableau-tui                              choose a lesson
  tableau-tui first-pivots                 step through the first one
  tableau-tui homework.txt --rule bland    step through your own problem
  tableau-tui solve homework.txt --steps   print every step, explained

\b
A problem file looks like this:
  maximize 3x1 + 5x2
  x1 <= 4
  3x1 + 2x2 <= 18"""
_MORE_HELP = """\b
--plain steps line by line, for screen readers. For the other flags, see
"tableau-tui solve --help" or --help-all. Every command has its own --help.
Exit status: 0 for an answer, 1 for none or for mistakes, 2 for bad input."""
_RUNNING = FlagGroup("Running the app")


COMMANDS = {
    "solve": "solving",
    "replay": "lessons",
    "lessons": "lessons",
    "bases": "analysis",
    "compare": "analysis",
    "convert": "convert",
    "check": "check",
    "point": "point",
    "generate": "generate",
    "experiment": "experiment",
}
"""Each command, and the module of this package that has it."""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command = getattr(import_module(f"tableau_tui.cli.{COMMANDS[cmd_name]}"), cmd_name)
        return expanding_paths(command)


commands = _Commands()


class _AppCommand(GroupedCommand):
    """Its help fits one screen: it lists the commands, and only names the flags."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        super().format_epilog(ctx, formatter)
        commands.format_commands(ctx, formatter)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write("\nFlags:\n")
        write_rows(formatter, [(task, " ".join(f.opts[0] for f in flags)) for task, flags in self.groups().items()])
        formatter.write_paragraph()
        formatter.write_text(_MORE_HELP)


@click.command(cls=_AppCommand, help=_ABOUT, epilog=_EXAMPLES, options_metavar="[COMMAND] [OPTIONS]")
@click.argument("source", nargs=-1, metavar="[SOURCE]")
@problem_options
@_RUNNING.option("--plain", is_flag=True, help="Step line by line, for screen readers and dumb terminals.")
@click.version_option(package_name="tableau-tui", message="%(prog)s %(version)s", cls=Flag, heading=_RUNNING.heading)
def open_app(source: tuple[str, ...], ascii_only: bool, plain: bool, **flags: Any) -> int:
    if len(source) > 1:
        hint = suggestion(source[0], COMMANDS, "commands")
        later = next((word for word in source if word in COMMANDS), None)
        if not later and os.path.lexists(source[0]):
            raise click.UsageError(f"Open one file at a time: {source[0]} or {source[1]}.")
        raise click.UsageError(f"Put {later} first." if later else f"There is no command {source[0]}. {hint}")
    if plain:
        from tableau_tui.cli.plain.prompt import step_plainly

        return step_plainly(source[0] if source else None, given(flags), ascii_only=ascii_only)
    from tableau_tui.cli.terminal import open_in_terminal

    return open_in_terminal(source[0] if source else None, given(flags), ascii_only=ascii_only)


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    command = commands if arguments and arguments[0] in COMMANDS else expanding_paths(open_app)
    try:
        status: int = command.main(
            list(arguments), "tableau-tui", standalone_mode=False, help_option_names=["-h", "--help"]
        )
    except click.ClickException as error:
        error.show()
        return 2
    except InputError as error:
        Output(ascii_only="--ascii" in arguments).complain(str(error))
        return 2
    except click.Abort:
        return 130
    except MemoryError:
        pass  # The message waits until the traceback has let go of all that was made.
    else:
        return status
    gc.collect()
    hint = "Leave out --steps, which keeps every step, or stop sooner with --max-pivots N."
    Output().complain(str(Notice("the computer ran out of memory", hint=hint if "--steps" in arguments else "")))
    return 2


def main() -> None:
    """The entry point that the scripts of earlier installations name."""
    exit_with(lambda: run(sys.argv[1:]))
