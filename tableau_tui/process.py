"""Run a command as a whole process: prepare its streams, and end with its exit status."""

import io
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TextIO

from tableau_tui.garbage_collection import collect_less_often, collect_no_more


def exit_with(command: Callable[[], int]) -> None:
    collect_less_often()
    if sys.stdout is None:  # started with standard output closed
        sys.stdout = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115 (it lasts as long as the process)
    _set_encoding(sys.stdout)
    _set_encoding(sys.stderr)
    try:
        status = command()
        sys.stdout.flush()
    except OSError as error:
        # Python flushes once more as it exits, so give that somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            print(f"tableau-tui: {error}", file=sys.stderr)
        status = 1 if isinstance(error, BrokenPipeError) else 2
    collect_no_more()
    sys.exit(status)


def _set_encoding(stream: TextIO | None) -> None:
    """Make a redirected stream UTF-8, unless the user chose an encoding. What it cannot hold is shown by its code."""
    if isinstance(stream, io.TextIOWrapper):
        chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
        stream.reconfigure(encoding=None if chosen or stream.isatty() else "utf-8", errors="backslashreplace")
