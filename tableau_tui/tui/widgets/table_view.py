"""A Table that scrolls by whole rows and columns under its pinned ones, and keeps the marked pivot in sight."""

from asyncio import TimerHandle, get_running_loop
from collections.abc import Sequence
from dataclasses import dataclass, replace

from textual import events
from textual.message import Message

from tableau_tui.document.blocks import CellTable, Column, Table, TableRow
from tableau_tui.render.ascii import ascii_table
from tableau_tui.render.terminal.layout import (
    PADDING,
    column_width,
    least_width,
    narrowed,
    rule_line,
    span,
    table_height,
    table_line,
)
from tableau_tui.render.terminal.stack import Sized, TableStack
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.tui.widgets.canvas import Canvas, clipped

_NARROWEST_CAP = 11
_IDLE_SECONDS = 0.025


class TableView(Canvas):
    @dataclass
    class Pointed(Message):
        entering: str | None
        leaving: str | None
        twice: bool
        cell: tuple[int, int]
        """Its places among the table's lines and columns."""

    @dataclass
    class CellChosen(Message):
        """A click in a CellTable."""

        variable: str
        twice: bool

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.table = Table((), ())
        self._title = ""
        self._values: Sequence[str] = ()
        self._left = self._top = 0
        self._preparing: TimerHandle | None = None
        self._column: int | None = None
        self._rows_in_sight: Sequence[int] = ()
        self._follow = True
        self._columns: list[Sized] = []
        self._rows: list[int | None] = []
        self._stack: TableStack | None = None
        self.takes_clicks = True

    def show(
        self,
        table: Table,
        title: str,
        values: Sequence[str],
        keep_in_sight: tuple[str | None, str | None] | None = None,
    ) -> None:
        """`values` go in the lower border, as many as fit. The column and row kept in sight are the marked ones."""
        column, row = keep_in_sight or (table.entering, table.leaving)
        self._column = next((at for at, each in enumerate(table.columns) if column and each.variable == column), None)
        self._rows_in_sight = [at for at, line in enumerate(table.lines) if row and line.variable == row][:1]
        if isinstance(table, CellTable):
            values = [*values[:1], table.legend]
            if table.in_sight:
                line, self._column = table.in_sight
                self._rows_in_sight = [line + 1, line]
        if self.ascii_only:
            table = ascii_table(table)
        self.table, self._title, self._values, self._follow = table, title, values, True
        self.redraw()

    def stack_under(self, stack: TableStack | None) -> None:
        """Draw the table as the last of a stack, or alone."""
        if stack is not self._stack:
            self._stack = stack
            self.redraw()

    @property
    def earlier(self) -> int:
        """How many earlier tables stand above it."""
        return len(self._stack.earlier) if self._stack else 0

    @property
    def table_height(self) -> int:
        """The height of the table alone, with the border."""
        return table_height(self.table) + 2

    @property
    def wanted_height(self) -> int:
        return self.table_height + (self._stack.height_above if self._stack else 0)

    def fits(self, width: int) -> bool:
        return len(_taken(self.table.columns, width, width)) == len(self.table.columns)

    def draw(self, width: int, height: int) -> list[TextLine]:
        above, aligned = self._stack.lay_out(self.table, width) if self._stack else ([], None)
        above = above[max(len(above) + table_height(self.table) - height, 0) :]
        self._columns, across = (aligned, "") if aligned else self._fit_columns(width)
        rows, down = self._fit_rows(height - len(above))
        self._rows = [*[None] * len(above), *rows]
        self.caption(" · ".join(filter(None, [self._title, across, down])), _as_many_as_fit(self._values, width - 4))
        lines = [rule_line(self._columns) if at is None else table_line(self.table, at, self._columns) for at in rows]
        return [*above, *(clipped(line, width) for line in lines)]

    def on_resize(self) -> None:
        self._follow = True

    def _fit_columns(self, width: int) -> tuple[list[Sized], str]:
        """The columns in sight with their widths, and words for where they stand among all."""
        columns = self.table.columns
        cap = max(_NARROWEST_CAP, width // 4)
        for trial in (None, width, cap) if least_width(self.table) <= width else ():
            if len(whole := _taken(columns, width, trial)) == len(columns):
                return whole, ""
        pinned = [_sized(column, cap) for column in columns if column.pin]
        while span(pinned) > width - _NARROWEST_CAP - PADDING - 1 and any(column.aside for column, _ in pinned):
            pinned.remove(next(pair for pair in pinned if pair[0].aside))
        moving = [column for column in columns if not column.pin]
        room = width - span(pinned)
        cap = max(min(cap, room - PADDING - 1), 3)
        if self._left > 0:
            self._left = min(self._left, len(moving) - len(_taken(moving[::-1], room, cap)))
        self._left = max(self._left, 0)
        if self._follow and self._column is not None and columns[self._column] in moving:
            at = moving.index(columns[self._column])
            self._left = min(max(self._left, at + 1 - len(_taken(moving[at::-1], room, cap))), at)
        seen = _taken(moving[self._left :], room, cap)
        self._prepare(moving[max(self._left - 2, 0) : self._left + len(seen) + 3], cap)
        start, end = ([pair for pair in pinned if pair[0].pin == pin] for pin in ("start", "end"))
        return [*start, *seen, *end], _where("columns", self._left, len(seen), len(moving), "◀▶")

    def _prepare(self, columns: Sequence[Column], cap: int) -> None:
        """Make the columns next to those in sight once the screen is painted, before a key asks for them."""
        if self._preparing:
            self._preparing.cancel()
        self._preparing = get_running_loop().call_later(_IDLE_SECONDS, lambda: [_sized(each, cap) for each in columns])

    def _fit_rows(self, height: int) -> tuple[list[int | None], str]:
        """The table's line on each row of the screen, None for a rule, and words for where they stand."""
        lines = _with_fewer_rules(self.table, height) if isinstance(self.table, CellTable) else self.table.lines
        moving = [at for at, line in enumerate(lines) if not line.pin]
        room = max(height - (len(lines) + sum(line.ruled for line in lines) - len(moving)), 1)
        for place in (moving.index(at) for at in self._rows_in_sight if self._follow and at in moving):
            self._top = min(max(self._top, place - room + 1), place)
        self._top = max(min(self._top, len(moving) - room), 0)
        seen = set(moving[self._top : self._top + room])
        rows: list[int | None] = []
        for at, line in enumerate(lines):
            rows += [None] * line.ruled + [at] * (bool(line.pin) or at in seen)
        while len(rows) > height and None in rows:
            rows.remove(None)
        return rows, _where("rows", self._top, len(seen), len(moving), "▲▼")

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset is None or offset.y >= len(self._rows) or (row := self._rows[offset.y]) is None:
            return
        x = offset.x
        for pair in self._columns:
            x -= span([pair])
            if x < 0:
                if self.takes_clicks and (place := self._place_of(pair[0])) is not None:
                    self._clicked(row, place, twice=event.chain == 2)
                return

    def _clicked(self, line: int, column: int, *, twice: bool) -> None:
        table = self.table
        if not isinstance(table, CellTable):
            variables = table.columns[column].variable, table.lines[line].variable
            self.post_message(self.Pointed(*variables, twice, (line, column)))
        elif variable := table.variables.get((line, column)):
            self.post_message(self.CellChosen(variable, twice))

    def _place_of(self, shown: Column) -> int | None:
        """The place in the table of a column in sight, which may be a narrowed copy. None if the stack added it."""

        def kind(column: Column) -> object:
            return column.variable, column.pin, column.aside, column.align, column.terse, column.cells[0].role

        columns = self.table.columns
        if shown in columns:
            return columns.index(shown)
        if isinstance(self.table, CellTable):
            return next(at for at, each in enumerate(columns) if each.cells[0].spans == shown.cells[0].spans)
        alike = [at for at, each in enumerate(columns) if each.variable == shown.variable and kind(each) == kind(shown)]
        seen = [column for column, _ in self._columns if kind(column) == kind(shown)]
        return alike[seen.index(shown) - len(seen)] if len(alike) >= len(seen) else None

    def slide(self, across: int, down: int) -> None:
        self._left, self._top, self._follow = self._left + across, self._top + down, False
        self.redraw()

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.slide(int(event.shift), int(not event.shift))

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.slide(-event.shift, -(not event.shift))

    def on_mouse_scroll_right(self, event: events.MouseScrollRight) -> None:
        self.slide(1, 0)

    def on_mouse_scroll_left(self, event: events.MouseScrollLeft) -> None:
        self.slide(-1, 0)


def _with_fewer_rules(table: Table, height: int) -> Sequence[TableRow]:
    """The table's lines. Before it scrolls it gives up the rules within its body, and then the others."""
    lines = table.lines
    outer = [replace(line, ruled=line.ruled and bool(line.pin or lines[at - 1].pin)) for at, line in enumerate(lines)]
    lowest = [replace(line, ruled=line.ruled and bool(line.pin)) for line in lines]
    trials = lines, outer, lowest, [replace(line, ruled=False) for line in lines]
    return next((each for each in trials if len(each) + sum(line.ruled for line in each) <= height), outer)


def _sized(column: Column, cap: int | None) -> Sized:
    if cap is None:
        return column, column_width(column)
    column = narrowed(column, cap)
    return column, min(column_width(column), cap)


def _taken(columns: Sequence[Column], room: int, cap: int | None) -> list[Sized]:
    """The first columns that fit, and at least one. Those past them are not even made."""
    taken: list[Sized] = []
    for column in columns:
        pair = _sized(column, cap)
        room -= span([pair])
        if room < 0 and taken:
            break
        taken.append(pair)
    return taken


def _where(what: str, first: int, count: int, total: int, arrows: str) -> str:
    if count >= total:
        return ""
    before, after = arrows[0] * (first > 0), arrows[1] * (first + count < total)
    shown = f"{what} {first + 1}-{first + count}" if count > 1 else f"{what.removesuffix('s')} {first + 1}"
    return f"{before} {shown} of {total} {after}".strip()


def _as_many_as_fit(values: Sequence[str], room: int) -> str:
    """Whole items only, so that no number is cut short."""
    text = ""
    for at, value in enumerate(values):
        longer = f"{text}, {value}" if text else value
        if len(longer) > room - 3 * (at < len(values) - 1):
            return f"{text}, …" if text else "…"
        text = longer
    return text
