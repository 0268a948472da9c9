"""A class, as its roster lists it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Site = Literal["canvas", "moodle", "spreadsheet", "names"]


@dataclass(frozen=True)
class Student:
    id: str
    """The student's entry in the roster's identifying column."""
    name: str
    fields: Mapping[str, str]
    """The entries by column that tell who the student is, which matching papers and a gradebook need."""

    @property
    def label(self) -> str:
        """The name and the ID on one line."""
        return " ".join((self.id if self.name in ("", self.id) else f"{self.name} ({self.id})").split())


@dataclass(frozen=True)
class Roster:
    site: Site
    id_column: str
    students: tuple[Student, ...]
    remarks: tuple[str, ...] = ()
    """Sentences on how it was read, such as which rows were left out."""
