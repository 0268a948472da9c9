"""What the methods with rounded iterates show alike: their numbers, their table, and their first and last words."""

from collections.abc import Sequence
from decimal import Decimal

from tableau_tui.document.blocks import Block, Cell, Column, Paragraph, Role, Table, TableRow
from tableau_tui.document.prose import say, sentences
from tableau_tui.interior.decimals import decimal_text, precision
from tableau_tui.present.explain.arrival import explain_start, relaxation_first
from tableau_tui.present.notation import maths, verb
from tableau_tui.present.wording import Wording

LATEST = 6
"""So many iterations are shown, which leaves room for the explanation on a small screen."""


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


def iterate_column(head: str, texts: Sequence[str], *, ruled: bool = False) -> Column:
    """A column with a line for each iterate that is shown. The last is the present one."""
    cells = [Cell((text,), Role.BASIC if at == len(texts) else Role.PLAIN) for at, text in enumerate(texts, 1)]
    return Column(lambda: [Cell((head,), Role.HEADER), *cells], ruled=ruled)


def iterate_table(columns: Sequence[Column]) -> list[Block]:
    lines = [TableRow(pin=None if at else "start", ruled=at == 1) for at in range(len(columns[0].cells))]
    return [Table(lines, columns), Paragraph("These numbers are rounded.", role=Role.QUIET)]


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
