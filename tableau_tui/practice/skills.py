"""The skills that practice tests, and a student's record in them. Home shows it, so this needs no mathematics.

>>> record = Record().answered(Skill.RATIO, right=False).answered(Skill.RATIO, right=True)
>>> Record.read(record.stored()).score(Skill.RATIO)
Score(right=1, asked=2, recent='01')
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from fractions import Fraction

TOP_LEVEL = 9
_RECENT = 8
_GOOD, _BAD = Fraction(4, 5), Fraction(1, 2)
_FEWEST_ANSWERS = 4


class Skill(Enum):
    GRAPH = "the graphical method"
    SETUP = "setting up a tableau"
    READING = "reading a tableau"
    CHOOSING = "choosing a variable that helps"
    RATIOS = "working out ratios"
    RATIO = "the ratio test"
    CELLS = "row operations"
    PHASE_ONE = "Phase I"
    SOLUTION = "reading off the solution"
    DUAL = "writing the dual"
    PRICE = "shadow prices"
    RANGE = "ranges"
    LESSON = "the lesson's questions"


@dataclass(frozen=True)
class Score:
    right: int = 0
    """The questions answered rightly at the first try, with no hint."""
    asked: int = 0
    recent: str = ""
    """The last few answers, oldest first: 1 for a right one and 0 for a wrong one."""

    @property
    def share(self) -> Fraction:
        """The part of the recent answers that were right."""
        return Fraction(self.recent.count("1"), len(self.recent)) if self.recent else Fraction(1)


@dataclass(frozen=True)
class Record:
    level: int = 1
    scores: Mapping[Skill, Score] = field(default_factory=dict)
    with_cells: bool = False
    """The student has chosen to be asked for every cell of each pivot."""

    @staticmethod
    def read(stored: Mapping[str, object]) -> "Record":
        """The record that `stored` gave. A part that is missing or damaged starts afresh."""
        level, skills, scores = stored.get("level"), stored.get("skills"), {}
        for skill in Skill:
            match skills.get(skill.name.lower()) if isinstance(skills, Mapping) else None:
                case {"right": int(right), "asked": int(asked), "recent": str(recent)} if 0 <= right <= asked:
                    scores[skill] = Score(right, asked, recent[-_RECENT:])
        return Record(_on_ladder(level) if isinstance(level, int) else 1, scores, stored.get("cells") is True)

    def stored(self) -> dict[str, object]:
        skills = {skill.name.lower(): dict(vars(score)) for skill, score in self.scores.items()}
        return {"level": self.level, "cells": self.with_cells, "skills": skills}

    def score(self, skill: Skill) -> Score:
        return self.scores.get(skill, Score())

    def answered(self, skill: Skill, *, right: bool) -> "Record":
        old = self.score(skill)
        new = Score(old.right + right, old.asked + 1, (old.recent + "01"[right])[-_RECENT:])
        return replace(self, scores={**self.scores, skill: new})

    def after_run(self, right: int, asked: int, *, finished: bool) -> "Record":
        """The record after an exercise of its level: one up for a good one that was finished, one down for a bad."""
        if asked < _FEWEST_ANSWERS:
            return self
        share = Fraction(right, asked)
        return replace(self, level=_on_ladder(self.level + (finished and share >= _GOOD) - (share < _BAD)))

    def weak(self, among: Iterable[Skill] = Skill) -> list[Skill]:
        """The skills that have gone badly of late, the worst first."""
        weak = [skill for skill in among if skill is not Skill.LESSON and self.score(skill).share < _GOOD]
        return sorted(weak, key=lambda skill: self.score(skill).share)


def _on_ladder(level: int) -> int:
    return min(max(level, 1), TOP_LEVEL)
