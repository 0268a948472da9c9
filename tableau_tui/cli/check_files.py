"""`check` on one problem: files of tableaux, models or duals, explained in full or as a mark sheet."""

import json
import os.path
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from tableau_tui.cli.output import Output
from tableau_tui.document.blocks import Document
from tableau_tui.errors import InputError, Place
from tableau_tui.formats.decoding import EmptyFile

if TYPE_CHECKING:
    from tableau_tui.marking import Report
    from tableau_tui.marking.models import ModelReport

_Report = TypeVar("_Report", "Report", "ModelReport")


def mark_files(
    source: str,
    work: Sequence[str],
    out: Output,
    mark: Callable[[str, str], _Report],
    document: Callable[[_Report], Document],
    sheet: Callable[..., Document],
    if_empty: str,
) -> int:
    """Mark every file, write the report or the mark sheet, and return the exit status."""
    names = list(_files(work, source))
    for name in names:
        out.spare(name)
    results = [(name, _marked(mark, name, if_empty)) for name in names]
    errors = [result for _, result in results if isinstance(result, InputError)]
    for error in errors:
        out.complain(str(error))
    only = results[0][1]
    if out.format == "json":
        out.write(json.dumps(_data(name, result)) + "\n" for name, result in results)
    elif len(results) > 1 or out.format == "csv" or names != list(work):
        out.report(lambda: sheet(results, in_full=out.format == "csv"), dict)
    elif not isinstance(only, InputError):
        out.report(lambda: document(only), dict)
    return 2 if errors else int(any(not isinstance(result, InputError) and result.mistakes for _, result in results))


def _files(work: Sequence[str], source: str) -> Iterator[str]:
    """A folder stands for the files in and below it, less the system's own and the problem itself.

    The system's own files are also left out of several names, which a pattern such as `*` may have given.
    """
    from tableau_tui.marking.papers import may_be_paper

    work = [name for name in work if may_be_paper(Path(name).name) or os.path.isdir(name)] or work  # noqa: PTH112
    problem = Path(source).resolve()
    for name in work:
        folder = Path(name)
        if name == "-" or not os.path.isdir(name):  # noqa: PTH112 (pathlib's raises for a name that is too long)
            yield name
            continue
        inside = [
            str(path)
            for path in sorted(folder.rglob("*"))
            if path.is_file() and path.resolve() != problem and all(map(may_be_paper, path.relative_to(folder).parts))
        ]
        yield from inside or [name]


def _marked(mark: Callable[[str, str], _Report], name: str, if_empty: str) -> _Report | InputError:
    from tableau_tui.formats.documents import MAX_DOCUMENT_BYTES, read_document
    from tableau_tui.formats.files import load_text

    try:
        if name == "-":
            data = sys.stdin.buffer.read(MAX_DOCUMENT_BYTES + 1) if sys.stdin else b""
            return mark(read_document(data, "<stdin>"), "<stdin>")
        if os.path.isdir(name):  # noqa: PTH112
            return InputError("there is no file in this folder", Place(name), "Put the work in it.")
        return mark(load_text(Path(name)), name)
    except EmptyFile as empty:
        return EmptyFile(empty.notice.cause, empty.notice.place, if_empty)
    except InputError as error:
        return error


def _data(name: str, result: "Report | ModelReport | InputError") -> dict[str, object]:
    if isinstance(result, InputError):
        return {"file": name, "correct": None, "mistakes": [], "error": str(result)}
    return result.data() | {"file": name}
