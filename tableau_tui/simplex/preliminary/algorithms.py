"""The table of solution methods, which the flag `--method` chooses among."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from importlib import import_module

from tableau_tui.lp.problem import Problem
from tableau_tui.simplex.preliminary.protocol import Preliminary


@dataclass(frozen=True)
class Algorithm:
    title: str
    begin: Callable[[Problem], Preliminary] | None = None
    """What it does before the first tableau. It raises InputError for a problem that it is not meant for."""


def _begin_of(module: str) -> Callable[[Problem], Preliminary]:
    """The function `begin` of a module that is imported only when it is used."""
    return lambda problem: import_module(f"tableau_tui.{module}").begin(problem)


ALGORITHMS: Mapping[str, Algorithm] = {
    "simplex": Algorithm("the simplex method"),
    "interior-point": Algorithm("the interior-point method", _begin_of("interior.primal_dual")),
    "ellipsoid": Algorithm("the ellipsoid method", _begin_of("interior.ellipsoid")),
}


def other_methods(names: Iterable[str] = ALGORITHMS) -> tuple[str, ...]:
    """Each of these methods once, without the simplex method."""
    return tuple(name for name in dict.fromkeys(names) if name != "simplex")
