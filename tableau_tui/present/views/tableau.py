"""A state as a tableau, in one of the textbooks' styles."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

from tableau_tui.document.blocks import Cell, Column, Math, Name, Pin, Role, Table, TableRow
from tableau_tui.document.prose import InlineMath
from tableau_tui.lp.problem import ONE, ZERO
from tableau_tui.present.views.cells import number_cell, value_cell
from tableau_tui.present.wording import Wording


@dataclass(frozen=True)
class _TableauLine:
    """A line of the tableau, with what it has in each kind of column."""

    line: TableRow
    label: Cell
    under: Callable[[str], Cell]
    rhs: Callable[[], Cell] = Cell
    number: str = ""
    extra: Callable[[], Cell] = Cell
    """The cell in the z column or the CB column."""
    derived: bool = False
    """Whether it is worked out from the objective's row, and so is blank where that row is covered."""


Cover = Callable[[str | None, str | None], Cell | None]
"""What to show in place of a number, given its row (None for the objective) and its column (None for the value)."""


def tableau_table(words: Wording, cover: Cover = lambda row, column: None) -> Table:
    zero = cache(partial(number_cell, words, ZERO))
    style, body = words.style, [_body_row(words, at, zero) for at in range(len(words.tableau.basis))]
    above, below = [_header(words)], []
    if style.cj_zj:
        label = Cell((InlineMath("Cj"),), Role.HEADER)
        above.append(_TableauLine(TableRow(pin="start"), label, lambda name: number_cell(words, words.cost(name))))
        below.append(_zj_row(words))
    (above if style.on_top else below).append(_cost_row(words))
    rows = [*above, *_ruled(body), *_ruled(below)]

    def under(name: str) -> list[Cell]:
        return [covered(row, name) or row.under(name) for row in rows]

    def covered(row: _TableauLine, name: str | None) -> Cell | None:
        cell = cover(row.line.variable, name) if row.number or row.derived else None
        return Cell() if cell and row.derived else cell

    names = [
        Column(
            lambda: [Cell((InlineMath(row.number),), Role.QUIET) for row in rows], align="left", pin="start", aside=True
        ),
        Column(lambda: [row.label for row in rows], align="left", pin="start", terse=True),
    ]
    if style.z_column or style.cj_zj:
        names.append(Column(lambda: [row.extra() for row in rows], ruled=style.z_column, pin="start"))
    edge: Pin = "start" if style.rhs_on_left else "end"
    rhs = Column(lambda: [covered(row, None) or row.rhs() for row in rows], ruled=True, pin=edge)
    variables = [
        Column(partial(under, name), name, ruled=not at and not style.z_column)
        for at, name in enumerate(words.tableau.columns)
    ]
    return Table([row.line for row in rows], [*names, *([rhs, *variables] if style.rhs_on_left else [*variables, rhs])])


def _ruled(rows: list[_TableauLine]) -> list[_TableauLine]:
    return [*(replace(row, line=replace(row.line, ruled=True)) for row in rows[:1]), *rows[1:]]


def _header(words: Wording) -> _TableauLine:
    return _TableauLine(
        TableRow(pin="start"),
        Cell(("basis",), Role.HEADER, lambda: ""),
        lambda name: Cell((Name(name),), Role.HEADER | Role.BASIC if words.tableau.is_basic(name) else Role.HEADER),
        lambda: Cell(("rhs",), Role.HEADER),
        extra=lambda: Cell((InlineMath("CB") if words.style.cj_zj else Name(words.z),), Role.HEADER),
    )


def _body_row(words: Wording, row: int, zero: Callable[[Role], Cell]) -> _TableauLine:
    """Most entries are 0, and share the cell that `zero` gives."""

    def under(name: str) -> Cell:
        entry, role = words.tableau.entry(row, name), _role(words, name)
        return number_cell(words, entry, role) if entry.p else zero(role)

    basic = words.tableau.basis[row]
    return _TableauLine(
        TableRow(basic),
        Cell((Name(basic),), Role.BASIC),
        under,
        lambda: value_cell(words, basic),
        f"R{row + 1}",
        lambda: number_cell(words, words.cost(basic)) if words.style.cj_zj else zero(Role.QUIET),
    )


def _cost_row(words: Wording) -> _TableauLine:
    def under(name: str) -> Cell:
        role = Role.GOOD if name in words.tableau.gains else _role(words, name)
        return number_cell(words, words.shown_cost(name), role)

    line = TableRow(pin="start" if words.style.on_top else "end")
    if words.style.cj_zj:
        return _TableauLine(line, Cell((words.cost_label,), Role.HEADER), under, number="R0")
    return _TableauLine(
        line,
        Cell((Name(words.z),) if words.negated else (Math("-"), Name(words.z)), Role.HEADER),
        under,
        lambda: number_cell(words, words.shown_objective if words.negated else -words.shown_objective),
        "R0",
        lambda: number_cell(words, ONE, Role.QUIET),
    )


def _zj_row(words: Wording) -> _TableauLine:
    return _TableauLine(
        TableRow(pin="end"),
        Cell((InlineMath("Zj"),), Role.HEADER),
        lambda name: number_cell(words, words.cost(name) - words.shown_cost(name)),
        lambda: number_cell(words, words.shown_objective),
        derived=True,
    )


def _role(words: Wording, name: str) -> Role:
    return Role.QUIET if words.tableau.is_basic(name) else Role.PLAIN
