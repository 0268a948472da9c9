"""The experiments, their defaults, and the problems behind each point."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from sympy import Rational

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, suggestion
from tableau_tui.experiments.families import perturbed_cube, random_problem
from tableau_tui.lp.problem import ZERO, Problem
from tableau_tui.portable_random import PortableRandom
from tableau_tui.simplex.preliminary.methods import METHODS, other_methods, require_steps
from tableau_tui.simplex.rules import RULES


@dataclass(frozen=True)
class AxisValue:
    """One value on a plot's horizontal axis, and the maker of its problems."""

    against: str
    at: Rational
    make: Callable[[PortableRandom], Problem]
    size: tuple[int, ...]
    """The rows and columns, or a cube's dimension. It is a part of each trial's seed, and other values are not."""
    is_random: bool = True
    """Whether the problem differs from trial to trial."""


@dataclass(frozen=True)
class Design:
    """An experiment's name and all its settings, which together decide every run."""

    name: str
    rules: Sequence[str]
    trials: int
    seed: int = 0
    sizes: Sequence[int] = ()
    fixed: int = 0
    """In `size`, the columns while the rows vary, and the rows while the columns do."""
    dimension: int = 0
    noise: Sequence[Rational] = ()
    methods: Sequence[str] = ()
    """The methods that are run beside the simplex method's rules."""

    @property
    def experiment(self) -> "Experiment":
        return EXPERIMENTS[self.name]

    @property
    def axis_values(self) -> list[AxisValue]:
        return self.experiment.axis_values(self)

    def runs_at(self, value: AxisValue, rule: str) -> int:
        """The number of runs of a rule or a method at a value: one, unless the problem or the rule is random."""
        return self.trials if value.is_random or rule == "random" else 1

    @property
    def runs(self) -> int:
        return sum(self.runs_at(value, name) for value in self.axis_values for name in (*self.rules, *self.methods))

    def trial(self, value: AxisValue, number: int) -> tuple[Problem, int]:
        """A trial's problem, which every rule gets, and its seed for the random rule."""
        random = PortableRandom(self.seed)
        for part in (*value.size, number):
            random = PortableRandom(random.below(2**64) + part)
        seed = random.below(2**32)
        return value.make(random), seed


@dataclass(frozen=True)
class Experiment:
    title: str
    summary: str
    axis_values: Callable[[Design], list[AxisValue]]
    defaults: Mapping[str, Any]
    """The settings that it takes besides the seed, with their defaults."""
    logarithmic: bool = True


def _cube(against: str, at: Rational, n: int, noise: Rational) -> AxisValue:
    return AxisValue(against, at, partial(perturbed_cube, n, noise), (n,), is_random=bool(noise))


def _cubes(design: Design) -> list[AxisValue]:
    return [_cube("dimension", Rational(n), n, ZERO) for n in design.sizes]


def _random_problems(design: Design) -> list[AxisValue]:
    cases = [("rows", n, (n, design.fixed)) for n in design.sizes]
    cases += [("columns", n, (design.fixed, n)) for n in design.sizes]
    return [AxisValue(against, Rational(at), partial(random_problem, *size), size) for against, at, size in cases]


def _perturbed_cubes(design: Design) -> list[AxisValue]:
    n = design.dimension
    levels = design.noise or [ZERO, *(Rational(1, 10**power) for power in range(2 * n - 1, 0, -2))]
    return [_cube("noise", level, n, level) for level in levels]


EXPERIMENTS: Mapping[str, Experiment] = {
    "klee-minty": Experiment(
        "Klee-Minty cubes",
        "Pivots against the cube's dimension, for each rule.",
        _cubes,
        {"rules": tuple(RULES), "trials": 10, "sizes": range(2, 11)},
    ),
    "size": Experiment(
        "Random problems",
        "Pivots against rows, and against columns.",
        _random_problems,
        {"rules": ("dantzig", "bland", "steepest-edge"), "trials": 20, "sizes": (5, 10, 20, 30, 40), "fixed": 10},
        logarithmic=False,
    ),
    "smoothed": Experiment(
        "A perturbed cube",
        "Pivots on a Klee-Minty cube against random noise.",
        _perturbed_cubes,
        {"rules": ("dantzig", "bland"), "trials": 10, "dimension": 8, "noise": ()},
    ),
}


def design_of(name: str, seed: int = 0, methods: Sequence[str] = (), **settings: Any) -> Design:
    """An experiment's defaults with these settings. Raises InputError for what cannot be run."""
    if name not in EXPERIMENTS:
        raise InputError(f"there is no experiment called {name}", hint=suggestion(name, EXPERIMENTS, "experiments"))
    defaults = EXPERIMENTS[name].defaults
    for given in settings:
        if given not in defaults:
            hint = f"It takes {', '.join(map(setting, defaults))} and {setting('seed')}."
            raise InputError(f"{setting(given)} does not go with {name}", hint=hint)
    design = Design(name, seed=seed, methods=other_methods(methods), **{**defaults, **settings})
    for rule in design.rules:
        if rule not in RULES:
            raise InputError(f"there is no rule called {rule}", hint=suggestion(rule, RULES, "rules"))
    for method in design.methods:
        require_steps(method)
        if method not in METHODS:
            raise InputError(f"there is no method called {method}", hint=suggestion(method, METHODS, "methods"))
    if not all(0 <= level < 1 for level in design.noise):
        raise InputError("the noise must be at least 0 and less than 1", hint="From 1 on, a cube may be unbounded.")
    rules = tuple(dict.fromkeys(design.rules))
    return replace(design, rules=rules, sizes=sorted(set(design.sizes)), noise=sorted(set(design.noise)))
