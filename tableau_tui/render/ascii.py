"""The program's own signs in ASCII."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace

from tableau_tui.document.blocks import Column, Formulas, Heading, Paragraph, Table, TextBlock

ONE_FOR_ONE = dict(zip("─═│┼▼▶◀▲●÷×·≈…←→↑↓−–—‘’“”\u00a0", "-=|+v><^*/**~~<>^v---''\"\" ", strict=True))
ONE_FOR_ONE |= dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", strict=True))
ONE_FOR_ONE |= {"█": "#", "«": "{", "»": "}"}
"""For text that is laid out already."""
_WORDS = {
    "←": "<-",
    "→": "->",
    "…": "...",
    "≤": "<=",
    "≥": ">=",
    "δ": "delta",
    "ε": "eps",
    "μ": "mu",
    "θ": "theta",
    "⁻": "-",
}
_SPELLED = str.maketrans(ONE_FOR_ONE | _WORDS | {"ⁿ": "n", "ᵀ": "T", "Σ": "sum"})
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵀ]+")
_ENCODING = ContextVar("encoding", default="ascii")


@contextmanager
def keeping_letters_of(encoding: str) -> Iterator[None]:
    """Within this, `to_ascii` spells the signs but leaves whole a name that the encoding can hold."""
    token = _ENCODING.set(encoding)
    try:
        yield
    finally:
        _ENCODING.reset(token)


def to_ascii(text: str) -> str:
    """The text in ASCII. A character that has no spelling becomes its escape, so distinct names stay distinct."""
    if text.isascii():
        return text
    encoding = _ENCODING.get()
    return _POWER.sub(r"^\g<0>", text).translate(_SPELLED).encode(encoding, "backslashreplace").decode(encoding)


def ascii_block(block: TextBlock) -> TextBlock:
    """The block with its text in ASCII, before it is laid out, so that columns still line up."""
    match block:
        case Heading():
            return replace(block, text=to_ascii(block.text))
        case Paragraph():
            return replace(block, text=to_ascii(block.text), lead=to_ascii(block.lead))
        case Formulas():
            return Formulas([(to_ascii(label), tuple(map(to_ascii, spans))) for label, spans in block.lines])
    return ascii_table(block)


def ascii_table(table: Table) -> Table:
    return replace(table, columns=[_column(column) for column in table.columns])


def _column(column: Column) -> Column:
    return replace(
        column, make=lambda: [replace(cell, spans=tuple(map(to_ascii, cell.spans))) for cell in column.cells]
    )
