"""All that decides which question a seed gives."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from tableau_tui.assignments.questions.kinds import QUESTIONS
from tableau_tui.assignments.questions.question import SetQuestion
from tableau_tui.errors import InputError
from tableau_tui.exercises.request import Request
from tableau_tui.lessons.toml_tables import TomlTable
from tableau_tui.lp.problem import Problem
from tableau_tui.present.look import GENERAL_VIEWS, STYLES, Look

_OPTIONAL_KINDS = {"length": int, "sense": str}
"""The types of the fields of a Request whose default is None."""


@dataclass(frozen=True)
class Recipe:
    """The kind of question, the properties of its problem, and how it is shown."""

    kind: str = "solve"
    request: Request = field(default_factory=Request)
    look: Look = field(default_factory=Look)
    seed: int = 0

    @property
    def question_type(self) -> type[SetQuestion]:
        return QUESTIONS[self.kind]

    def question(self, problem: Problem, details: Mapping[str, Any], seed: int | None = None) -> SetQuestion:
        """The question on a problem. `seed` is for the random rule, where it is not the recipe's."""
        named = replace(problem, slack_names=self.look.slacks)
        return self.question_type(named, self.request.plan(self.seed if seed is None else seed), self.look, details)

    @property
    def settings(self) -> dict[str, Any]:
        """Each setting that has a value, by name. The seed is text, since TOML's integers have only 64 bits."""
        values = {"question": self.kind, "seed": str(self.seed), **asdict(self.request), **asdict(self.look)}
        return {name: value for name, value in values.items() if value is not None}

    @staticmethod
    def read(table: TomlTable) -> "Recipe":
        """The recipe whose `settings` are in a table. Raises InputError, which names the line."""
        kinds = {f.name: _OPTIONAL_KINDS.get(f.name, type(f.default)) for f in fields(Request)}
        table.only("question", "seed", *kinds, *(f.name for f in fields(Look)))
        values: dict[str, Any] = {name: table.get(name, kind) for name, kind in kinds.items() if name in table.values}
        look = Look(
            view=table.choice("view", GENERAL_VIEWS) or Look.view,
            style=table.choice("style", STYLES) or Look.style,
            decimals=bool(table.get("decimals", bool)),
            picture=bool(table.get("picture", bool)),
            mixed=bool(table.get("mixed", bool)),
            slacks=tuple(table.items("slacks", str) or ()),
        )
        seed = table.need("seed", str)
        if not seed.removeprefix("-").isdecimal():
            raise table.error("seed", "the seed must be a whole number")
        recipe = Recipe(table.choice("question", QUESTIONS) or "solve", Request(**values), look, int(seed))
        try:
            recipe.request.plan(recipe.seed)
        except InputError as error:
            raise table.error(None, error.notice.cause, error.notice.hint) from None
        return recipe
