"""What the methods with rounded iterates show alike: their numbers, their table, and their first and last words."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from tableau_tui.document.blocks import Block, Cell, Column, Math, Paragraph, Role, Spans, Table, TableRow
from tableau_tui.document.prose import say, sentences
from tableau_tui.interior.decimals import decimal_text, precision
from tableau_tui.present.explain.arrival import explain_start, relaxation_first
from tableau_tui.present.notation import maths, verb
from tableau_tui.present.preliminary.base import PreliminaryWords
from tableau_tui.present.preliminary.iterations import heading_apart
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.preliminary.protocol import Iterate

_LATEST = 6
"""So many iterations are shown, which leaves room for the explanation on a small screen."""
MOST_VARIABLES = 3
"""With more variables than this, the table leaves out the point."""
_DIGITS = 5

_Step = TypeVar("_Step", bound=Iterate)


class IterateColumn(NamedTuple):
    """A column of the table of iterates, with a text for each one that is shown."""

    head: str
    texts: Sequence[str]
    ruled: bool = False


class IterateWords(PreliminaryWords, Generic[_Step]):
    """The table of a method whose steps are rounded iterates."""

    objective_digits: int

    @property
    def so_far(self) -> Sequence[_Step]:
        """The iterates up to the present one."""
        raise NotImplementedError

    @property
    def shows_point(self) -> bool:
        return len(self.words.problem.names) <= MOST_VARIABLES

    def own_columns(self, shown: Sequence[_Step]) -> list[IterateColumn]:
        """The columns that follow the objective's."""
        raise NotImplementedError

    @property
    def label(self) -> str:
        return f"iteration {self.so_far[-1].number}"

    @property
    def value(self) -> str:
        return say("${} ≈ {}$", self.words.own_z, with_zeros(self.so_far[-1].objective, self.objective_digits))

    def view(self) -> list[Block]:
        return self.table(self.so_far[-_LATEST:])

    def printed(self) -> list[Block]:
        return self.table(self.so_far[-1:])

    def table_of(self, numbers: Sequence[int]) -> list[Block]:
        so_far = self.so_far
        return self.table([so_far[number] for number in numbers])

    def table(self, shown: Sequence[_Step]) -> list[Block]:
        number, own = IterateColumn("iteration", [Math(each.number) for each in shown]), self.own_columns(shown)
        taken = [column.head for column in (number, *own)]
        columns = [_column((number.head,), number.texts, ruled=False)]
        for at, name in enumerate(self.words.problem.names if self.shows_point else ()):
            values = [Math(with_zeros(each.point[name], _DIGITS)) for each in shown]
            columns.append(_column(heading_apart("variable", name, taken), values, ruled=not at))
        values = [Math(with_zeros(each.objective, self.objective_digits)) for each in shown]
        columns.append(_column(heading_apart("objective", self.words.own_z, taken), values, ruled=True))
        columns += [_column((head,), texts, ruled=ruled) for head, texts, ruled in own]
        lines = [TableRow(pin=None if at else "start", ruled=at == 1) for at in range(len(shown) + 1)]
        return [Table(lines, columns), Paragraph("These numbers are rounded.", role=Role.QUIET)]


def _column(head: Spans, texts: Sequence[str], *, ruled: bool) -> Column:
    """The last line is that of the present iterate."""
    cells = [Cell((text,), Role.BASIC if at == len(texts) else Role.PLAIN) for at, text in enumerate(texts, 1)]
    return Column(lambda: [Cell(head, Role.HEADER), *cells], ruled=ruled)


def small(value: Decimal) -> str:
    return decimal_text(value, 3)


def with_zeros(value: Decimal, digits: int) -> str:
    """A decimal that keeps its last zeros, so that it does not look exact.

    >>> [with_zeros(Decimal(text), 5) for text in ["3.999999", "0.25", "12345.6", "1e28", "0.00001234567", "0"]]
    ['4.0000', '0.25000', '12346', '1.0000e+28', '1.2e-5', '0']
    """
    with precision(digits):
        short = +value
        if not short or short.adjusted() < -3:
            return decimal_text(short, 2)
        return f"{short:.{digits - 1}e}" if short.adjusted() >= digits else f"{short:.{digits - 1 - short.adjusted()}f}"


def start_paragraph(words: Wording, text: str) -> Paragraph:
    return Paragraph(sentences(relaxation_first(words), text), "Start.", Role.HEADER)


def stop_paragraph(lead: str, why: str, *, hopeful: bool) -> Paragraph:
    then = "Rounded numbers prove nothing, so next comes an exact tableau."
    return Paragraph(sentences(why, then), lead, Role.GOOD if hopeful else Role.NOTE)


def crossover_paragraph(before: Wording, after: Wording, how: str) -> Paragraph:
    """`how` says where the basis came from, if there is one."""
    kept = {equation.name for equation in after.state.form.equations}
    if after.state.phase.artificials:
        how = "No basis solves the equations, so Phase I is left to prove that."
    if dropped := maths(each.name for each in before.state.form.equations if each.name not in kept):
        how += say(" {} from the other rows, and so can be dropped.", verb(dropped, "follows", "follow"))
    text = sentences(how, "From here every number is exact.", explain_start(after).text)
    return Paragraph(text, "Crossover.", Role.HEADER)
