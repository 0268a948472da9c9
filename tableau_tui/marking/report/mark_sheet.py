"""The table of many marked files, whether they hold tableaux, models or duals."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from tableau_tui.document.blocks import Block, Cell, Paragraph, Role, plain_table
from tableau_tui.errors import InputError
from tableau_tui.present.notation import counted


class _MarkedFile(Protocol):
    @property
    def correct(self) -> bool: ...


_Report = TypeVar("_Report", bound=_MarkedFile)


def sheet_of_marks(
    results: Sequence[tuple[str, _Report | InputError]], cells: Callable[[_Report], list[Cell]], *, in_full: bool
) -> list[Block]:
    """A row for each file, with a report's `cells` after its name. `in_full` keeps the last two, for a spreadsheet."""
    heads = ["file", "result", "mistakes", "first mistake", *["message", "remarks"] * in_full]
    rows = [[Cell((head,), Role.HEADER) for head in heads]]
    for name, result in results:
        own = _refusal_cells(result) if isinstance(result, InputError) else cells(result)
        rows.append([Cell((name,)), *own][: len(heads)])
    reports = [result for _, result in results if not isinstance(result, InputError)]
    unread = len(results) - len(reports)
    summary = f"{sum(report.correct for report in reports)} of {counted(len(results), 'file')} correct"
    summary += f", {unread} not marked" * bool(unread) + ". Check one file alone to see its mistakes explained."
    return [plain_table(rows, "llrlll"[: len(heads)], [1]), Paragraph(summary)]


def _refusal_cells(error: InputError) -> list[Cell]:
    return [Cell(("not marked",)), Cell(), Cell(), Cell((error.notice.cause,)), Cell()]
