"""Warnings of what a solver put in a comment because its format has no place for it. Comments are never obeyed."""

import re

from tableau_tui.formats.solver_files.model import Model
from tableau_tui.formats.solver_files.source import MANTISSA

_CONSTANT = re.compile(
    r"(?:^\*|\\\*?)[ \t]*+(?:constant term|obj(?:ective)?(?: function)? (?:constant(?: term)?|offset))"
    rf"[ \t]*+(?:[=:]|is)?[ \t]*+([-+]?{MANTISSA}(?:e[-+]?[0-9]{{1,3}}+)?+)[ \t]*+(?:\*\\|$)",
    re.I | re.M,
)
_MAXIMUM = re.compile(r"^\*[ \t]*+(?:obj(?:ective)? ?)?sense[:= \t\n*]++max", re.I | re.M)
_NEGATED = re.compile(
    r"^\*[ \t]*+(?:<meta origsense=.MAX|(?=.*\bmax(?:imi[sz]\w+|imum)?\b)(?=.*\b(?:negated|converted\b.*\bmin)))",
    re.I | re.M,
)
_COMMENT_MARKS = re.compile(r"\*(?<![^\n]\*)"), re.compile(r"\\")


def _search(pattern: re.Pattern[str], text: str) -> re.Match[str] | None:
    """The first match of a pattern that starts where a comment does. Trying only those places is far quicker."""
    starts = sorted(mark.start() for marks in _COMMENT_MARKS for mark in marks.finditer(text))
    return next(filter(None, (pattern.match(text, start) for start in starts)), None)


def warn_of_constant(model: Model, *, is_mps: bool) -> None:
    """Warn of an objective's constant that stands only in a comment, as GLPK writes it."""
    source = model.source
    if model.constant or not (remark := _search(_CONSTANT, source.text)):
        return
    if value := source.value(remark[1], remark.start(1)):
        size = remark[1].lstrip("+-")
        cause = f"the objective's constant {remark[1]} stands only in a comment, so it is left out of the objective"
        if is_mps:
            hint = f"To count it, give {model.objective_name} the value {'-' * (value > 0)}{size} under RHS."
        else:
            hint = f"To count it, write {'+' if value > 0 else '-'} {size} at the end of the objective."
        source.warn("comment", remark.start(), cause, hint)


def warn_of_sense(model: Model) -> None:
    """Warn of a maximum that only a comment tells of, in an MPS file that states no direction."""
    source, mend = model.source, "put OBJSENSE MAX on a line before ROWS"
    if remark := _search(_NEGATED, source.text):
        cause = (
            "a comment says that this was a maximum, written with its objective negated: "
            "it is minimised, so the point is the same and the optimum has the opposite sign"
        )
        hint = f"For the maximum itself, {mend}, and change the sign of each number in the row {model.objective_name}."
        source.warn("sense", remark.start(), cause, hint)
    elif remark := _search(_MAXIMUM, source.text):
        cause = "only a comment says to maximise, so the objective is minimised, as solvers do"
        source.warn("sense", remark.start(), cause, f"To maximise, {mend}.")
