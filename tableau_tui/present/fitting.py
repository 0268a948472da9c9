"""Whether a view fits a problem. Most fit every problem, but those in `SHAPED_VIEWS` need one of their own shape."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from typing import Any

from tableau_tui.errors import InputError, Place
from tableau_tui.lp.problem import Problem
from tableau_tui.present.look import SHAPED_VIEWS, VIEWS, Look

_latest: dict[str, tuple[Problem, str | None]] = {}
"""By view, the last problem that was asked about, and the answer. A problem cannot be a dictionary's key."""


def view_function(view: str, name: str) -> Callable[..., Any]:
    """A function of `present/VIEW/view.py`, which is loaded only when it is first called."""
    return lambda *values: getattr(import_module(f"tableau_tui.present.{view}.view"), name)(*values)


def why_not(view: str, problem: Problem) -> str | None:
    """Why the view does not fit the problem, as a clause with no full stop. None if it fits."""
    if view not in SHAPED_VIEWS:
        return None
    if view not in _latest or _latest[view][0] is not problem:
        _latest[view] = problem, view_function(view, f"why_not_{view}")(problem)
    return _latest[view][1]


def fitted(look: Look, problem: Problem) -> Look:
    """The look, with the tableau in place of a view that does not fit."""
    return replace(look, view="tableau") if why_not(look.view, problem) else look


def next_view(view: str, problem: Problem) -> str:
    """The next view that fits the problem."""
    names = list(VIEWS)
    at = names.index(view) + 1
    return next(name for name in names[at:] + names[:at] if not why_not(name, problem))


def require_fit(view: str, problem: Problem, source: str = "") -> None:
    """Raises InputError, which says why, if the view does not fit."""
    if reason := why_not(view, problem):
        hint = "The tableau view fits every problem."
        raise InputError(f"the {view} view does not fit this problem: {reason}", Place(source), hint)
