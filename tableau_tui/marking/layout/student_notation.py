"""The student's own names and signs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from tableau_tui.document.prose import InlineMath
from tableau_tui.formats.grids.values import Value
from tableau_tui.marking.layout.columns import RHS
from tableau_tui.marking.layout.readings import Interpretation
from tableau_tui.marking.setups import Setup
from tableau_tui.marking.written_tableau import WrittenTableau, written
from tableau_tui.present.notation import counted

_VARIABLE = re.compile(r"[astuvwxy]_?[0-9]*", re.IGNORECASE)


@dataclass(frozen=True)
class StudentNotation:
    """How the student names the columns and signs the numbers, so that messages can do the same."""

    reading: Interpretation
    dictionary: bool
    aliases: tuple[tuple[int, str], ...] = ()
    """The names that row labels give to slacks and artificials, where no header does."""

    def with_labels(self, labels: Mapping[int, str]) -> "StudentNotation":
        """The notation with these row labels as the names of their basic columns, if all are plausible names."""
        new = {column: label for column, label in labels.items() if label != self.names[column]}
        settled = {*range(len(self.setup.form.structural)), *dict(self.aliases)}
        fresh = len(set(new.values()) - set(self.names)) == len(new) and all(map(_VARIABLE.fullmatch, new.values()))
        if not new or not fresh or settled & set(new) or any(self.reading.layout.titles):
            return self
        return replace(self, aliases=(*self.aliases, *new.items()))

    @property
    def setup(self) -> Setup:
        return self.reading.setup

    @property
    def noun(self) -> str:
        return "dictionary" if self.dictionary else "tableau"

    @property
    def entry(self) -> str:
        return "coefficient" if self.dictionary else "entry"

    @property
    def rhs(self) -> str:
        return "constant" if self.dictionary else "right-hand side"

    @cached_property
    def names(self) -> list[str]:
        """A name for each column, and then for the right-hand side."""
        layout = self.reading.layout
        titles = {slot: title for slot, title in zip(layout.slots, layout.titles, strict=True) if title}
        titles |= dict(self.aliases)
        value = "constant" if self.dictionary else InlineMath(titles[RHS]) if RHS in titles else "rhs"
        return [*(InlineMath(titles.get(at, name)) for at, name in enumerate(self.setup.names)), value]

    def count(self, number: int) -> str:
        """So many tableaux or dictionaries, in words."""
        return counted(number, self.noun, "dictionaries" if self.dictionary else "tableaux")

    def basic(self, tableau: WrittenTableau, at: int) -> str:
        column = tableau.basis[at]
        return f"row {at + 1}" if column is None else self.names[column]

    def is_rhs(self, column: int) -> bool:
        return column in (RHS, len(self.names) - 1)

    def shown(self, value: Value, column: int) -> Value:
        return -value if self.dictionary and not self.is_rhs(column) else value

    def number(self, value: Value, column: int) -> str:
        return written(self.shown(value, column))
