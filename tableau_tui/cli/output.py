"""Results go to standard output or a file; warnings, errors and progress go to standard error."""

import json
import os
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from tableau_tui.document.blocks import Block
from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.formats.limits import MAX_BYTES
from tableau_tui.render.ascii import keeping_letters_of, to_ascii
from tableau_tui.render.registry import FORMATS, implied_by

if TYPE_CHECKING:
    from tableau_tui.simplex.history import Node

_WIDEST_PROSE = 100
_BAR_WIDTH = 30
_LONG_RUN_SECONDS = 3
_FOREIGN = """pdf ps eps dvi epub doc docx odt rtf pages xls xlsx ods numbers ppt pptx odp
    png jpg jpeg gif bmp tif tiff webp svg zip gz tar ipynb xml yaml yml toml"""
_NOT_WRITTEN = frozenset(_FOREIGN.split())
_LESSON_KEY = re.compile(rb"""^problem[ \t]*=[ \t]*["']""", re.MULTILINE)


@dataclass(frozen=True)
class Output:
    format_name: str | None = None
    path: str | None = None
    ascii_only: bool = False
    fragment: bool = False
    blank: bool = False
    """The student's edition is wanted. `report` makes it from the document, and `rendered` does not."""
    paper: str | None = None

    def __post_init__(self) -> None:
        if self.blank and self.format == "json":
            raise InputError("--blank does not go with json", Place(), "Give another --format, such as latex.")
        if self.fragment and not (self.format in FORMATS and FORMATS[self.format].has_fragment):
            names = " or ".join(name for name, known in FORMATS.items() if known.has_fragment)
            raise InputError(f"--fragment does not go with {self.format}", Place(), f"Give --format {names}.")
        extension = Path(self.path or "").suffix.lower()
        if self.path and _holds_lesson(Path(self.path)):
            raise InputError("the output would overwrite a lesson", Place(self.path), "Give -o another name.")
        if self.format_name is None and extension[1:] in _NOT_WRITTEN:
            hint = "Give -o a .txt, .tex or .html file. For a PDF, run pdflatex on the .tex or print the .html."
            raise InputError(f"the output cannot be written as {extension}", Place(self.path or ""), hint)

    @property
    def format(self) -> str:
        path = self.path or ""
        return self.format_name or ("json" if path.lower().endswith(".json") else implied_by(path))

    @property
    def defaults(self) -> dict[str, object]:
        """The display flags that the format implies, unless the user gives others."""
        return {"picture": True} if self.format in FORMATS and FORMATS[self.format].draws else {}

    @property
    def needs_ascii(self) -> bool:
        """Whether to write only ASCII: the user asks for it, or the stream takes nothing else."""
        return self.ascii_only or (self.path is None and not _takes_unicode(sys.stdout))

    def spare(self, source: str) -> None:
        """Refuse to write over the file that is being read."""
        with suppress(OSError):
            if self.path and Path(self.path).samefile(source):
                raise InputError("the output would overwrite the input", Place(self.path), "Give -o another name.")

    def report(self, document: Callable[[], Iterable[Block]], data: Callable[[], object]) -> None:
        """Write the document or the data, whichever the format asks for."""
        if self.format == "json":
            self.write([json.dumps(data()), "\n"])
        else:
            from tableau_tui.render.student_edition import student_edition

            narrow = self.needs_ascii and not self.ascii_only and self.format in ("text", "markdown", "csv")
            with keeping_letters_of((narrow and sys.stdout.encoding) or "ascii"):
                self.write(self.rendered(student_edition(document()) if self.blank else document()))

    def rendered(self, document: Iterable[Block]) -> Iterable[str]:
        """The pieces of a document, as it stands, in this format and for this paper."""
        on_screen = self.path is None and sys.stdout.isatty()
        width = prose_width() if on_screen else 80
        render = FORMATS[self.format].render
        return render(document, fragment=self.fragment, ascii_only=self.needs_ascii, width=width, paper=self.paper)

    def write(self, pieces: Iterable[str]) -> None:
        if self.path is None:
            sys.stdout.writelines(pieces)
            sys.stdout.flush()
            return
        from tableau_tui.storage.output_files import write_output

        text = "".join(pieces).encode("utf-8", "backslashreplace").decode()
        if self.format in FORMATS and not self.ascii_only and not _is_stream(self.path):
            text = FORMATS[self.format].in_file(text)
        write_output(self.path, text)

    def warn(self, notices: Iterable[Notice]) -> None:
        for notice in notices:
            self.complain(str(Notice(f"warning: {notice.cause}", notice.place, notice.hint)))

    def complain(self, message: str) -> None:
        print(to_ascii(message) if self.ascii_only else message, file=sys.stderr)


def _holds_lesson(path: Path) -> bool:
    """Whether a file is a lesson. Its content decides, so it may have any name, or a mistake in it."""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                return bool(_LESSON_KEY.search(file.read(MAX_BYTES)))
    return False


def _is_stream(path: str) -> bool:
    """Whether a path is a pipe or a device, such as /dev/stdout."""
    return os.path.exists(path) and not os.path.isfile(path)  # noqa: PTH110, PTH113 (pathlib's can raise)


def _takes_unicode(stream: TextIO) -> bool:
    return (stream.encoding or "").lower().replace("-", "").startswith("utf")


def prose_width() -> int:
    return min(shutil.get_terminal_size().columns, _WIDEST_PROSE)


def progress_bar(done: int, total: int) -> str:
    return f"[{'#' * (_BAR_WIDTH * done // total):.<{_BAR_WIDTH}}]"


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """A line on a terminal's standard error that each text replaces, and that is wiped at the end."""
    shown, on_terminal = "", sys.stderr.isatty()

    def show(text: str) -> None:
        nonlocal shown
        if on_terminal and text != shown:
            shown = text
            print(f"\r{text}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if shown:
            print("\r" + " " * len(shown), end="\r", file=sys.stderr, flush=True)


@contextmanager
def progress(advice: str = "") -> Iterator["Callable[[Node], None] | None"]:
    """A count of pivots on a terminal's standard error, once a run has taken a second.

    The advice is printed once, on a terminal or not, if the run has used much of the processor's time.
    """
    due, began, on_terminal = time.monotonic() + 1, time.process_time(), sys.stderr.isatty()
    with status_line() as show:

        def watch(node: "Node") -> None:
            nonlocal due, advice
            if time.monotonic() > due:
                due = time.monotonic() + 0.2
                if advice and time.process_time() - began > _LONG_RUN_SECONDS:
                    print("\r" * on_terminal + advice, file=sys.stderr, flush=True)
                    advice = ""
                show(f"{node.pivots:,} pivots so far; Ctrl+C stops")

        yield watch if on_terminal or advice else None
