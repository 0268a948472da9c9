"""The blocks of a Document, which every format can show: paragraphs, formulas, and tables whose cells have roles.

Nothing here is markup. A plain string is text, whoever wrote it, and every export must keep it so.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TYPE_CHECKING, Literal, Union, overload

from tableau_tui.document.roles import Role as Role

if TYPE_CHECKING:  # The app's first frame has no picture.
    from tableau_tui.document.picture import Picture


class Name(str):
    """The name of a variable or a row. It may be the user's, and hold any character."""


class Math(str):
    """Numbers and signs that the program wrote, such as `-3/4` or ` <= `."""


class Emphasis(str):
    """Words of a sentence that are stressed, as italics do. A `Prose` holds them among its spans."""


class Strong(str):
    """Words of a sentence that stand out, as bold type does. A `Prose` holds them among its spans."""


class Gap(str):
    """Room for a student to write in: all of a cell, or all of a paragraph. As plain text it is underscores."""


Spans = tuple[str, ...]
"""A run of text, Names and Math."""


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    tableau: "Callable[[], Table] | None" = field(default=None, compare=False, repr=False)
    """The exact tableau that its section tells of, whatever the view, for a format that holds nothing else."""
    new_page: bool = False
    """On paper it begins a page, as each student's sheet does."""
    given: bool = field(default=False, compare=False)
    """Its section states what is asked, so the student's edition keeps it whole, up to the next heading."""
    iterates: "Callable[[], Table] | None" = field(default=None, compare=False, repr=False)
    """If its section tells of rounded iterations, the table of all those of the run, as data."""


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: str = ""
    """A word or two before the text that say what it is. The role colours them."""
    role: Role = Role.PLAIN
    turn: Literal["question", "answer"] | None = field(default=None, compare=False)
    """Its part in a lesson's question. Slides hold the answer back, and the student's edition has only the question."""


@dataclass(frozen=True)
class Formulas:
    """Lines of mathematics, each after a label that may be empty."""

    lines: Sequence[tuple[str, Spans]]


@dataclass(frozen=True)
class Cell:
    spans: Spans = ()
    role: Role = Role.PLAIN
    brief: Callable[[], str] | None = None
    """A short form, marked as such, for a screen too narrow for the whole."""
    given: bool = False
    """It is part of what is asked, so the student's edition keeps it."""

    @property
    def text(self) -> str:
        return "".join(self.spans)

    @property
    def is_gap(self) -> bool:
        return any(isinstance(span, Gap) for span in self.spans)


class Cells(Sequence[Cell]):
    """Cells that are made one by one, so a screen pays only for the rows in sight."""

    def __init__(self, count: int, make: Callable[[int], Cell]) -> None:
        self._places, self._make = range(count), cache(make)

    def __len__(self) -> int:
        return len(self._places)

    @overload
    def __getitem__(self, at: int) -> Cell: ...
    @overload
    def __getitem__(self, at: slice) -> list[Cell]: ...
    def __getitem__(self, at: int | slice) -> Cell | list[Cell]:
        return list(map(self._make, self._places[at])) if isinstance(at, slice) else self._make(self._places[at])


Pin = Literal["start", "end"] | None
"""The edge of the screen that a line or a column stays at while the rest scrolls."""


@dataclass(frozen=True)
class TableRow:
    variable: str | None = None
    """The basic variable whose row this is."""
    ruled: bool = False
    """A rule is drawn above it."""
    pin: Pin = None
    aside: bool = False
    """It comments on the table and is no part of it."""


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a table. Its cells are made when first asked for, so a screen pays only for the columns in sight."""

    make: Callable[[], Sequence[Cell]]
    variable: str | None = None
    align: Literal["left", "right"] = "right"
    ruled: bool = False
    """A rule is drawn to its left."""
    pin: Pin = None
    least_width: int = 0
    aside: bool = False
    """It comments on the table and is no part of it, as the ratio test is."""
    terse: bool = False
    """Its cells' brief forms lose little, so they are the first resort when the table is too wide."""
    terse_width: int | None = None
    """A width that its brief forms are given without being measured."""

    @cached_property
    def cells(self) -> Sequence[Cell]:
        return self.make()


@dataclass(frozen=True, eq=False)
class Table:
    lines: Sequence[TableRow]
    columns: Sequence[Column]
    entering: str | None = None
    leaving: str | None = None

    def role(self, line: int, column: Column) -> Role:
        """A cell's own role, and its part in the marked pivot."""
        role = column.cells[line].role
        if self.entering is not None and column.variable == self.entering:
            role |= Role.ENTERING
        if self.leaving is not None and self.lines[line].variable == self.leaving and not column.aside:
            role |= Role.LEAVING
        return role

    def cells_by_column(self) -> Iterator[list[Cell]]:
        """Make the cells a column at a time, so that a caller can do other things between the columns."""
        return (list(column.cells) for column in self.columns)


@dataclass(frozen=True, eq=False)
class CellTable(Table):
    """A table whose variables are its cells, and not its rows and columns, as in a transportation table."""

    variables: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """By line and column, the variable that a cell tells of."""
    in_sight: tuple[int, int] | None = None
    """The line and the column of the marked cell."""
    legend: str = ""
    unmarked: Table | None = None
    """The same table before a cell was chosen."""


def plain_table(rows: Sequence[Sequence[Cell]], align: str, ruled_rows: Sequence[int] = ()) -> Table:
    """A table from its rows. `align` has an `l` or an `r` for each column."""

    def column(place: int) -> Column:
        return Column(lambda: [row[place] for row in rows], align="left" if align[place] == "l" else "right")

    lines = [TableRow(ruled=at in ruled_rows) for at in range(len(rows))]
    return Table(lines, [column(at) for at in range(len(align))])


TextBlock = Heading | Paragraph | Formulas | Table
Block = Union[TextBlock, "Picture"]
Document = Sequence[Block]
