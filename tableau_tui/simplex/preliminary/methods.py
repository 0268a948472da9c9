"""The table of solution methods, which the flag `--method` chooses among."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from importlib import import_module

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, Notice
from tableau_tui.lp.problem import Problem
from tableau_tui.simplex.preliminary.protocol import Preliminary


@dataclass(frozen=True)
class SolutionMethod:
    title: str
    begin: Callable[[Problem], Preliminary] | None = None
    """What it does before the first tableau. It raises InputError for a problem that it is not meant for."""


def _begin_of(module: str) -> Callable[[Problem], Preliminary]:
    """The function `begin` of a module that is imported only when it is used."""
    return lambda problem: import_module(f"tableau_tui.{module}").begin(problem)


METHODS: Mapping[str, SolutionMethod] = {
    "simplex": SolutionMethod("the simplex method"),
    "interior-point": SolutionMethod("the interior-point method", _begin_of("interior.primal_dual")),
    "ellipsoid": SolutionMethod("the ellipsoid method", _begin_of("interior.ellipsoid")),
}
"""The methods that go step by step."""
FAST = "fast"
"""The method that gives only the answer. It is in `fast/`, and is no plan's method."""
METHOD_NAMES = (*METHODS, FAST)
NO_HIGHSPY = Notice(
    "the fast method needs highspy, which is not installed, so every pivot is made exactly",
    hint='To install it, run pip install ".[fast]" in the source folder, or pipx inject tableau-tui highspy.',
)


def has_highspy() -> bool:
    try:
        import_module("highspy")
    except ImportError:
        return False
    return True


def require_steps(name: str) -> None:
    if name == FAST:
        hint = f"Only solve takes {setting('method', FAST)}. In the app, the menu has Jump to the optimal tableau."
        raise InputError("the fast method has no steps to show or to count", hint=hint)


def other_methods(names: Iterable[str] = METHODS) -> tuple[str, ...]:
    """Each of these methods once, without the simplex method."""
    return tuple(name for name in dict.fromkeys(names) if name != "simplex")
