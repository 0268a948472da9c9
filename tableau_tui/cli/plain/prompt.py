"""The loop of `--plain`: read a line, do what it says, and print what follows. Nothing is ever drawn over."""

import os
import sys
from collections.abc import Iterator
from typing import Any

from tableau_tui.cli.output import Output, prose_width
from tableau_tui.cli.plain.commands import PlainStepper, lesson_list
from tableau_tui.controls import Action, Controls, using
from tableau_tui.document.blocks import Document, Paragraph
from tableau_tui.errors import Cannot, InputError, printable
from tableau_tui.render.terminal.plain_text import text_lines

_CONTROLS = Controls("Type", {Action.BACK: "quit"}, has_keys=False)


def step_plainly(source: str | None, flags: dict[str, Any], *, ascii_only: bool) -> int:
    """Step through a source until `quit` or the end of the input. With no source, ask for a lesson."""
    if source == "-":
        raise InputError("--plain reads its commands from standard input", hint="Put the problem in a file.")
    ascii_only = Output(ascii_only=ascii_only).needs_ascii or os.environ.get("TERM") == "dumb"

    def show(document: Document) -> None:
        sys.stdout.writelines(text_lines(document, prose_width(), ascii_only=ascii_only))

    with using(_CONTROLS):
        stepper = PlainStepper(flags)
        show(stepper.open(source) if source else lesson_list())
        for line in _typed_lines():
            if line.lower() in ("quit", "q", "exit"):
                break
            try:
                show(stepper.do(line))
            except Cannot as why:
                show([Paragraph(str(why))])
            except InputError as error:
                place = f"{error.notice.place}: " if error.notice.place.source else ""
                show([Paragraph(f"Not possible: {place}{error.notice.cause}. {error.notice.hint}")])
    return 0


def _typed_lines() -> Iterator[str]:
    """The lines of standard input. Those that come from a pipe or a file are echoed, so the output reads as a talk."""
    while True:
        print("\n> ", end="", flush=True)
        try:
            line = sys.stdin.readline() if sys.stdin else ""
        except UnicodeDecodeError:
            raise InputError("standard input is not text") from None
        if not (line and sys.stdin.isatty()):
            print(printable(line.strip()))
        if not line:
            return
        yield line.strip()
