"""Help that lists a command's flags by task. `--help` only names the rare ones, and `--help-all` explains them too."""

import inspect
import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

import click

_Command = TypeVar("_Command", bound=Callable[..., Any])
_HELP_ALL = "tableau_tui.help_all"
_NAME_COLUMN = 23
_NO_BREAK = "\N{NO-BREAK SPACE}"


class Flag(click.Option):
    """A flag that has a place in the help. A help text that ends in a colon is followed by the flag's values."""

    def __init__(self, *names: Any, heading: str, rare: bool = False, **settings: Any) -> None:
        super().__init__(*names, **settings)
        self.heading, self.rare = heading, rare

    def values(self) -> Iterable[str]:
        return self.type.choices if isinstance(self.type, click.Choice) else ()

    def usage(self) -> str:
        """The flag as it is typed. Of several long names only the first is shown."""
        short = [name for name in self.opts if not name.startswith("--")]
        long = next(name for name in self.opts if name.startswith("--"))
        names = ", ".join([*short, long.replace("--", "--[no-]", 1) if self.secondary_opts else long])
        return names if self.is_flag else f"{names} {self.metavar or '|'.join(self.values())}"

    def explanation(self) -> str:
        text = self.help or ""
        return f"{text} {', '.join(self.values())}." if text.endswith(":") else text


@dataclass(frozen=True)
class FlagGroup:
    """The flags of one task, which stand under one heading."""

    heading: str

    def option(self, *names: str, cls: type[Flag] = Flag, **settings: Any) -> Callable[[_Command], _Command]:
        return click.option(*names, cls=cls, heading=self.heading, **settings)


READING = FlagGroup("Reading the problem")
SOLVING = FlagGroup("Choosing the method")
SHOWING = FlagGroup("Showing the steps")
WRITING = FlagGroup("Writing the output")


def write_rows(formatter: click.HelpFormatter, rows: Iterable[tuple[str, str]], column: int = _NAME_COLUMN) -> None:
    """Write names beside their texts. Unlike click's own lists, this never breaks a name at its hyphen."""
    for name, text in rows:
        lead = f"  {name}  ".ljust(column)
        if len(lead) > column:
            formatter.write(f"  {name}\n")
            lead = " " * column
        for paragraph in text.splitlines():
            for line in textwrap.wrap(paragraph, max(formatter.width - len(lead), 20), break_on_hyphens=False):
                formatter.write(f"{lead}{line.replace(_NO_BREAK, ' ')}\n")
                lead = " " * len(lead)


def _show_all(context: click.Context, parameter: click.Parameter, asked: bool) -> None:
    if asked:
        context.meta[_HELP_ALL] = True
        click.echo(context.get_help())
        context.exit()


class GroupedCommand(click.Command):
    """A command whose help has its examples first, and then its flags under their headings."""

    def __init__(self, *arguments: Any, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.params.append(
            click.Option(["--help-all"], is_flag=True, is_eager=True, expose_value=False, callback=_show_all)
        )

    def groups(self) -> dict[str, list[Flag]]:
        """The flags under each heading, in the order in which the command declares them."""
        groups: dict[str, list[Flag]] = {}
        for flag in self.params:
            if isinstance(flag, Flag):
                groups.setdefault(flag.heading, []).append(flag)
        return groups

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.format_usage(ctx, formatter)
        formatter.write_paragraph()
        formatter.write_text(inspect.cleandoc(self.help or ""))
        self.format_epilog(ctx, formatter)
        if _HELP_ALL in ctx.meta:
            self._format_groups(formatter, explain_rare=True)
        else:
            self.format_options(ctx, formatter)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        formatter.write_text(self.epilog or "")

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self._format_groups(formatter, explain_rare=False)
        if any(isinstance(flag, Flag) and flag.rare for flag in self.params):
            formatter.write('\n--help-all explains the flags after "Also" too.\n')

    def _format_groups(self, formatter: click.HelpFormatter, *, explain_rare: bool) -> None:
        for heading, flags in self.groups().items():
            explained = [flag for flag in flags if explain_rare or not flag.rare]
            formatter.write(f"\n{heading}:\n")
            write_rows(formatter, [(flag.usage(), flag.explanation()) for flag in explained])
            if named := [flag.usage().replace(" ", _NO_BREAK) for flag in flags if flag not in explained]:
                write_rows(formatter, [("Also", ", ".join(named))], column=len("  Also  "))
