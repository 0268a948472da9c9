"""Marking work done by hand."""

from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING

from tableau_tui.api.keywords import PYTHON
from tableau_tui.api.reading import LetterValues, ProblemOrText, lesson_for
from tableau_tui.controls import using
from tableau_tui.errors import InputError, require_choice
from tableau_tui.formats.files import load_text
from tableau_tui.lp.problem import Sense
from tableau_tui.simplex.rules import RULES, TIES

if TYPE_CHECKING:
    from tableau_tui.api.report import CheckReport


def check(
    problem: ProblemOrText,
    work: str | PathLike[str],
    *,
    rule: str | None = None,
    ties: str | None = None,
    style: str | None = None,
    every_step: bool = False,
    sense: Sense | None = None,
    at: LetterValues | None = None,
) -> "CheckReport":
    """Mark tableaux or dictionaries, given as text or by a Path. The keywords are the flags of `tableau-tui check`.

    >>> check("max 3x\\n2x <= 4", "x s1 rhs\\n2 1 4\\n-3 0 0\\n\\nx s1 rhs\\n1 1/2 2\\n0 3/2 6").correct
    True
    """
    # The marker is large, and most programs never use it.
    from tableau_tui.api.report import CheckReport
    from tableau_tui.marking import Marker

    require_choice("rule", rule, RULES)
    require_choice("tie rule", ties, TIES)
    if not isinstance(work, str | PathLike):
        raise InputError(f"a value of the type {type(work).__name__} cannot be marked", hint="Give text or a Path.")
    lesson = lesson_for(problem, sense, at, style=style)
    with using(PYTHON):
        text, source = (work, "<work>") if isinstance(work, str) else (load_text(Path(work)), fspath(work))
        basis = lesson.given_basis
        marker = Marker(lesson.problem, rule=rule, ties=ties, style=style, every_step=every_step, given_basis=basis)
        return CheckReport(**vars(marker.mark(text, source)))
