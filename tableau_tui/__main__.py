"""The `tableau-tui` command, which `python -m tableau_tui` runs too."""

import sys

from tableau_tui.process import exit_with


def main() -> None:
    exit_with(_run)


def _run() -> int:
    """In a terminal and with no arguments, the app opens without waiting for the code that reads arguments."""
    if sys.argv[1:] or not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout)):
        from tableau_tui.cli.main import run

        return run(sys.argv[1:])
    from tableau_tui.cli.terminal import open_in_terminal

    try:
        return open_in_terminal(None, {}, ascii_only=False)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    main()
