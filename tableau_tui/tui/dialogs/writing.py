"""Give the user a file, and say where it is or why it is not."""

from pathlib import Path

from textual.widget import Widget

from tableau_tui.errors import Cannot
from tableau_tui.tui.host import host_of


def write_file(screen: Widget, path: Path, text: str, done: str) -> str:
    """Write a file and return the news, whose first word is `done`. Raises Cannot."""
    try:
        return f"{done} to {host_of(screen).write(path, text)}."
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise Cannot(
            f"Not {done.lower()}: {path}: {reason.lower()}. Your work is still here, and no file has changed."
        ) from None


def write_and_notify(screen: Widget, path: Path, text: str, done: str) -> None:
    """`write_file`, for a screen that has no panel for news."""
    try:
        screen.notify(write_file(screen, path, text, done), markup=False)
    except Cannot as why:
        screen.notify(str(why), severity="error", markup=False)
