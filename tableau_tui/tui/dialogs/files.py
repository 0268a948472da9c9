"""Saving and exporting from the stepper."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from tableau_tui.document.blocks import Block
from tableau_tui.errors import Cannot
from tableau_tui.formats.limits import MAX_BYTES, MAX_MEGABYTES
from tableau_tui.present.pictures import dimension
from tableau_tui.render.registry import FORMATS
from tableau_tui.render.student_edition import student_edition
from tableau_tui.session.handout import stepwise_handout
from tableau_tui.session.recording import write_session
from tableau_tui.session.session import Session
from tableau_tui.storage.settings import remember_file
from tableau_tui.tui.dialogs.choices import Offer
from tableau_tui.tui.dialogs.picker import Picker
from tableau_tui.tui.dialogs.prompts import AskFile
from tableau_tui.tui.slices import Sliced, gathered

_EXPORTED = "Your steps so far are written out in this view and style, and from there those that space would make."
_LEFT_BLANK = "The problem and the questions are written out, with an empty table for each step and room to write."


@dataclass(frozen=True)
class _Export:
    """A line of the export dialog."""

    title: str
    summary: str
    format: str
    fragment: bool = False
    blank: bool = False
    paper: str | None = None


def _exports() -> Iterator[_Export]:
    for name, kind in FORMATS.items():
        yield _Export(name, kind.summary, name)
        if kind.has_fragment:
            yield _Export(f"{name} fragment", "To paste into a document of your own", name, fragment=True)
    yield _Export("latex, Letter", "The handout on US Letter, and not A4", "latex", paper="letter")


_EXPORTS = tuple(_exports())
_BLANK_EXPORTS = tuple(replace(each, title=f"blank {each.title}", blank=True) for each in _EXPORTS if not each.fragment)


class Files:
    """The dialogs that write a session to a file. `in_background` shows some news while it does slow work."""

    def __init__(
        self,
        session: Session,
        write: Callable[[Path, str, str], str],
        in_background: Callable[[str, Sliced[str]], str],
        saved: Callable[[], None],
    ) -> None:
        """`write` is `write_file` for the screen, and `saved` is called after each save that succeeds."""
        self.write, self._saved = write, saved
        self._session, self._in_background, self._saved_as = session, in_background, ""

    def save(self) -> Offer[Path]:
        about = (
            "The whole history is saved as a lesson file, with its branches and your notes. "
            f"It will open at step {self._session.here.number}, where you are now."
        )
        name = self._saved_as or _name(self._session, ".toml")
        return Offer(AskFile("Save your work", name, about, ".toml"), self._save)

    def _save(self, path: Path) -> str:
        self._saved_as = str(path)
        text = write_session(self._session, as_script=True)
        if len(text.encode(errors="replace")) > MAX_BYTES:
            raise Cannot(f"Not saved: the file would be over the {MAX_MEGABYTES} MB that can be opened.")
        news = self.write(path, text, "Saved")
        self._saved()
        remember_file(path)
        return news

    def export(self, *, ascii_only: bool) -> Offer[int]:
        def ask_name(export: _Export) -> Offer[Path]:
            suffix = FORMATS[export.format].extensions[0]
            ending = "-blank" if export.blank else "-slides" if export.format == "slides" else "-solution"
            about = _LEFT_BLANK if export.blank else _EXPORTED
            dialog = AskFile(f"Export as {export.title}", _name(self._session, ending + suffix), about, suffix)
            return Offer(dialog, partial(self._export, export, ascii_only))

        def choose_blank() -> Offer[int]:
            rows = [(export.title, export.summary) for export in _BLANK_EXPORTS]
            return Offer(Picker.of("The student's edition", rows), lambda at: ask_name(_BLANK_EXPORTS[at]))

        rows = [(export.title, export.summary) for export in _EXPORTS]
        picker = Picker.of("Export as", [*rows, ("blank…", "The student's edition, with cells to fill in")])
        return Offer(picker, lambda at: ask_name(_EXPORTS[at]) if at < len(rows) else choose_blank())

    def _export(self, export: _Export, ascii_only: bool, path: Path) -> str:
        session, kind = self._session, FORMATS[export.format]
        drawn = (kind.draws and dimension(session.history) is not None) or session.look.picture
        making = stepwise_handout(session, replace(session.own_look, picture=drawn))
        render = partial(kind.render, fragment=export.fragment, ascii_only=ascii_only, paper=export.paper)
        in_file = str if ascii_only else kind.in_file

        def write() -> Sliced[str]:
            blocks: Iterator[Block] = yield from making()
            if export.blank:
                blocks = _let_go(student_edition((yield from gathered(blocks))))
            parts = yield from gathered(render(blocks))
            return self.write(path, in_file("".join(parts)), "Exported")

        return self._in_background("Exporting…", write())


def _let_go(blocks: list[Block]) -> Iterator[Block]:
    """Each block, taken out of the list. A table keeps its cells, and many of them make garbage collection slow."""
    blocks.reverse()
    while blocks:
        yield blocks.pop()


def _name(session: Session, ending: str) -> str:
    """The file name to offer: saved work's own, or else a name in the current folder."""
    source = Path(session.lesson.source)
    if session.lesson.bookmark and source.suffix == ending and source.is_file():
        return str(source)
    name = source.stem if session.lesson.source.strip("<>") not in ("", "stdin") else session.lesson.title
    return (re.sub(r"[^\w-]+", "-", name).strip("-")[:60] or "problem") + ending
