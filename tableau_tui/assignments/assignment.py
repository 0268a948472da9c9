"""An assignment, and the file `assignment.toml` that holds all that is needed to mark it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, cast, get_args

import tomli_w

from tableau_tui.assignments.class_lists.students import Roster, Site, Student
from tableau_tui.assignments.difficulty import Difficulty
from tableau_tui.assignments.questions.question import SetQuestion
from tableau_tui.assignments.recipe import Recipe
from tableau_tui.assignments.rubric import Rubric
from tableau_tui.assignments.variant_codes import variant_code
from tableau_tui.controls import setting
from tableau_tui.errors import InputError, Place
from tableau_tui.formats.text.reader import read_text
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lessons.toml_tables import TomlTable
from tableau_tui.storage.assignment_folder import ASSIGNMENT_FILE

VERSION = 1
_OPENING = "# An assignment of tableau-tui. It holds the answers, so do not hand it out.\n"
_DIVIDER = "# The rest records what each student was given. Do not edit it.\n"
_RECORD = re.compile(rf"^(?:{re.escape(_DIVIDER)})?\[settings\]", re.MULTILINE)


@dataclass(frozen=True)
class Variant:
    """One student's question as it is stored."""

    problem: str
    details: Mapping[str, Any]
    seed: int | None = None
    """Its own seed for the random rule."""
    place: Place = field(default=Place(), compare=False)

    @staticmethod
    def of(question: SetQuestion) -> "Variant":
        seed = question.plan.seed if question.plan.rule == "random" else None
        return Variant(write_text(question.problem), question.details, seed)


@dataclass(frozen=True)
class Assignment:
    title: str
    rubric: Rubric
    roster: Roster
    recipe: Recipe
    difficulty: Difficulty
    variants: Mapping[str, Variant]
    """By the student's ID."""
    editable_text: str = field(default="", compare=False)
    """The top of the file that it was read from, with the instructor's own comments."""
    _questions: dict[str, SetQuestion] = field(default_factory=dict, init=False, repr=False, compare=False)

    def question(self, student_id: str) -> SetQuestion:
        """What a student was given. Raises KeyError for an unknown ID, and InputError if the record is damaged."""
        if student_id not in self._questions:
            variant = self.variants[student_id]
            try:
                problem = read_text(variant.problem).problem
            except InputError as error:
                cause = f"the problem of {student_id} cannot be read: {error.notice.cause}"
                raise InputError(cause, variant.place, "Put back the problem that the student was given.") from None
            self._questions[student_id] = self.recipe.question(problem, variant.details, variant.seed)
        return self._questions[student_id]

    def code(self, student_id: str) -> str:
        """The code that is printed on a student's sheet."""
        return variant_code(student_id, self.variants[student_id].problem)

    def toml(self) -> str:
        """The text of its file. The instructor's own wording of the top is kept, where it says the same."""
        record = {
            "settings": self.recipe.settings,
            "difficulty": vars(self.difficulty),
            "roster": {"site": self.roster.site, "id_column": self.roster.id_column},
            "students": [self._record(student) for student in self.roster.students],
        }
        rest = _DIVIDER + tomli_w.dumps(record, multiline_strings=True)
        with suppress(InputError):
            top = TomlTable.parse(self.editable_text, "").only("version", "title", "rubric")
            if top.values.get("title") == self.title and Rubric.read(top.table("rubric")) == self.rubric:
                return self.editable_text + rest
        return f"{_OPENING}{tomli_w.dumps({'version': VERSION, 'title': self.title})}\n{self.rubric.toml()}\n{rest}"

    def _record(self, student: Student) -> dict[str, object]:
        variant = self.variants[student.id]
        person = {"id": student.id, "name": student.name, "fields": dict(student.fields)}
        seed = {} if variant.seed is None else {"seed": variant.seed}
        return {**person, **seed, "problem": variant.problem, "details": dict(variant.details)}


def load_assignment(folder: str | Path) -> Assignment:
    """The assignment in a folder. Raises InputError, which names the line of a mistake in its file."""
    path = Path(folder) / ASSIGNMENT_FILE
    try:
        text = path.read_text(encoding="utf-8-sig")
    except OSError as error:
        hint = f"Give the folder that was made with {setting('roster')}."
        if isinstance(error, FileNotFoundError) and path.parent.is_dir():
            hint += " To mark work on one problem, give that problem's file."
            cause = f"this folder is not an assignment: it has no {ASSIGNMENT_FILE}"
            raise InputError(cause, Place(str(folder)), hint) from None
        raise InputError(f"the assignment cannot be read: {error.strerror}", Place(str(path)), hint) from None
    except UnicodeDecodeError:
        raise InputError("the assignment is not UTF-8 text", Place(str(path)), "Save it as UTF-8.") from None
    return read_assignment(text, str(path))


def read_assignment(text: str, source: str) -> Assignment:
    top = TomlTable.parse(text, source)
    if (version := top.need("version", int)) != VERSION:
        cause = f"the assignment has version {version}, and this tableau-tui reads version {VERSION}"
        raise top.error("version", cause, "Install a newer tableau-tui." * (version > VERSION))
    top.only("version", "title", "rubric", "settings", "difficulty", "roster", "students")
    students, variants = [], dict[str, Variant]()
    for entry in top.tables("students"):
        student_id, columns = entry.need("id", str), entry.table("fields")
        if student_id in variants:
            raise entry.error("id", f"the student {student_id} is listed twice", "Remove one of the two.")
        students.append(Student(student_id, entry.need("name", str), {c: columns.need(c, str) for c in columns.values}))
        variants[student_id] = Variant(
            entry.need("problem", str), entry.table("details").values, entry.get("seed", int), entry.place("problem")
        )
    if not students:
        raise top.error(None, "the assignment has no students", "The file may have been cut short.")
    roster, band = top.table("roster"), top.table("difficulty")
    site = cast("Site", roster.choice("site", get_args(Site)) or "spreadsheet")
    return Assignment(
        top.need("title", str),
        Rubric.read(top.table("rubric")),
        Roster(site, roster.need("id_column", str), tuple(students)),
        Recipe.read(top.table("settings")),
        Difficulty(*(band.need(key, int) for key in ("pivots", "fewest_fractions", "most_fractions"))),
        variants,
        _RECORD.split(text, maxsplit=1)[0],
    )
