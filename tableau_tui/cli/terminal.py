"""Open the app, where there is a terminal for it."""

import os
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread
from typing import Any, TextIO

from tableau_tui.errors import InputError
from tableau_tui.storage.assignment_folder import assignment_folder
from tableau_tui.storage.settings import remember_file, remembered_look

_NO_TERMINAL = "the app needs a terminal, and this is a pipe or a file"
_HUNG_UP = 129  # What a shell reports for SIGHUP.


def open_in_terminal(source: str | None, flags: dict[str, Any], *, ascii_only: bool) -> int:
    session = unsettled = None
    assignment = assignment_folder(Path(source)) if source else None
    if source is not None and not assignment:
        from tableau_tui.formats.reading import TwoReadings
        from tableau_tui.lessons.sources import from_text, load_source, source_flags
        from tableau_tui.lp.unknowns import HasUnknowns
        from tableau_tui.session.opening import begin

        reading, rest = source_flags(flags)
        text, name = load_source(source)
        try:
            session = begin(from_text(text, name, data_beside=True, **reading), rest, remembered_look())
        except (TwoReadings, HasUnknowns):
            unsettled = text, name
    if not sys.stdout.isatty() or not (sys.stdin.isatty() or (source == "-" and _keyboard_as_stdin())):
        if assignment:
            hint = f"To print the scores instead: tableau-tui check {shlex.quote(str(assignment))}"
            raise InputError(_NO_TERMINAL, hint=hint)
        hint = f"To print the steps instead: tableau-tui solve {source or 'SOURCE'} --steps"
        raise InputError(_NO_TERMINAL, hint=f"{hint}\nTo step line by line, add --plain.")
    from tableau_tui.tui.app import TableauApp

    if source is not None and Path(source).is_file():
        remember_file(Path(source))
    app = TableauApp(session, flags, ascii_only=ascii_only, unsettled=unsettled, assignment=assignment)
    if sys.platform != "win32":
        from tableau_tui.tui.input.unix_driver import read_keys_together

        read_keys_together(app)
    with _ending_with(sys.stdout):
        app.run()
    if app.return_code:
        print("Sorry: that is a fault in tableau-tui. Start it again to resume your work.", file=sys.stderr)
    return app.return_code or 0


@contextmanager
def _ending_with(terminal: TextIO) -> Iterator[None]:
    """End the process if the terminal is closed. Under make no SIGHUP comes, and Textual would read it for ever.

    An orderly exit can block on writing to it, so this ends as the signal would. Work is saved as it is done.
    """
    over = Event()

    def watch() -> None:
        while not over.wait(1):
            if not terminal.isatty():
                os._exit(_HUNG_UP)

    Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        over.set()


def _keyboard_as_stdin() -> bool:
    """Read keys from the terminal itself, after a problem came through a pipe. Return whether that worked."""
    try:
        os.dup2(os.open("CONIN$" if os.name == "nt" else "/dev/tty", os.O_RDWR), 0)
    except OSError:
        return False
    return True
