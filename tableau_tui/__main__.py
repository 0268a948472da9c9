"""The `tableau-tui` command, which `python -m tableau_tui` runs too."""

import sys

from tableau_tui.garbage_collection import collect_less_often, collect_no_more


def main() -> None:
    """In a terminal and with no arguments, open the app without waiting for the code that reads arguments."""
    if sys.argv[1:] or not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout)):
        from tableau_tui.cli.main import main as command

        command()
        return
    collect_less_often()
    from tableau_tui.cli.terminal import open_in_terminal

    status = open_in_terminal(None, {}, ascii_only=False)
    collect_no_more()
    sys.exit(status)


if __name__ == "__main__":
    main()
