"""The formats that a Document can be written in. A writer is imported only when it is used."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath

from tableau_tui.document.blocks import Block


@dataclass(frozen=True)
class OutputFormat:
    summary: str
    extensions: tuple[str, ...]
    """The usual one first."""
    writer: str
    """The module of this package whose `render` writes it."""
    draws: bool = False
    """The picture is included unless the user says otherwise."""
    has_fragment: bool = False
    byte_order_mark: bool = False
    """A file begins with one, without which Excel does not take it for UTF-8."""

    def in_file(self, text: str) -> str:
        """What a file of this format holds for a text. Standard output gets the text alone."""
        return "\ufeff" * self.byte_order_mark + text

    def render(
        self,
        document: Iterable[Block],
        *,
        fragment: bool = False,
        ascii_only: bool = False,
        width: int = 80,
        paper: str | None = None,
    ) -> Iterable[str]:
        """The pieces of the file. `fragment`, `width` and `paper` are ignored where they mean nothing.

        Some pieces are empty. They come within a large table, so that a caller can do other things between them.
        """
        writer = import_module(f"tableau_tui.render.{self.writer}")
        pieces: Iterable[str] = writer.render(document, RenderOptions(fragment, ascii_only, width, paper))
        return pieces


@dataclass(frozen=True)
class RenderOptions:
    fragment: bool = False
    ascii_only: bool = False
    width: int = 80
    paper: str | None = None
    """One of PAPERS. Without it LaTeX is A4, and a web page is printed on the printer's own paper."""


PAPERS: Mapping[str, str] = {"a4": "A4", "letter": "US Letter"}

FORMATS: Mapping[str, OutputFormat] = {
    "text": OutputFormat("Plain text", (".txt",), "terminal.plain_text"),
    "markdown": OutputFormat("Markdown, as GitHub shows it", (".md", ".markdown"), "markdown"),
    "latex": OutputFormat("A handout for pdflatex", (".tex", ".latex"), "latex.handout", draws=True, has_fragment=True),
    "slides": OutputFormat("Beamer slides for pdflatex, one step a frame", (".tex",), "latex.slides", draws=True),
    "html": OutputFormat(
        "One web page, stepped by the arrow keys", (".html", ".htm"), "html.page", draws=True, has_fragment=True
    ),
    "csv": OutputFormat("The tableaux alone, for a spreadsheet", (".csv",), "csv", byte_order_mark=True),
}


def implied_by(path: str) -> str:
    """The name of the format that a file's extension stands for. An unknown one is text."""
    extension = PurePath(path).suffix.lower()
    return next((name for name, known in FORMATS.items() if extension in known.extensions), "text")
