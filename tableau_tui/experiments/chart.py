"""The plot of an experiment's counts, as a Picture. Each rule has a letter and a colour; floats only place them."""

from collections.abc import Callable, Mapping, Sequence
from itertools import count, pairwise, takewhile
from math import log10
from string import ascii_uppercase

from sympy import Rational

from tableau_tui.document.picture import Axis, Label, LegendEntry, Pen, Picture, Stroke
from tableau_tui.document.prose import InlineMath, joined, say
from tableau_tui.document.roles import Role
from tableau_tui.experiments.counting import ExperimentCounts, PivotCounts
from tableau_tui.present.notation import exact
from tableau_tui.simplex.preliminary.methods import other_methods
from tableau_tui.simplex.rules import RULES

_COLOURS = Role.BASIC, Role.NOTE, Role.QUIET, Role.HEADER, Role.BAD, Role.GOOD, Role.PLAIN
_LEFT, _RIGHT, _FLOOR, _TOP = 0.03, 0.8, 0.06, 0.9
"""The plot's margins, which leave room for the names of the axes."""
_MOST_TICKS = 6
_NAMES = (*RULES, *other_methods())


def symbol(rule: str) -> str:
    """The first letter of a rule's or a method's name that no earlier one has taken."""
    taken: dict[str, str] = {}
    for name in _NAMES:
        taken[name] = next(letter for letter in name.upper() + ascii_uppercase if letter not in ("-", *taken.values()))
    return InlineMath(taken[rule])


def axis_text(at: Rational) -> str:
    """A size or a level of noise, exactly.

    >>> [axis_text(Rational(*pair)) for pair in [(8, 1), (1, 1000), (1, 4)]]
    ['8', '1e-3', '1/4']
    """
    digits = str(at.q)
    return f"1e-{len(digits) - 1}" if at.p == 1 < at.q and digits.rstrip("0") == "1" else InlineMath(exact(at))


def chart(counts: ExperimentCounts, against: str) -> Picture:
    series, logarithmic = counts.series(against), counts.design.experiment.logarithmic
    places = [point.at for point in next(iter(series.values()))]
    across = _noise_scale(places) if against == "noise" else _spread([at.p for at in places], _LEFT)
    made = [point for point in counts.all_points if not point.refusal]
    highest = max(point.height for point in made)
    up, ticks = (_log_scale if logarithmic else _linear_scale)(highest)
    strokes: list[Stroke] = []
    labels: list[Label] = []
    legend: list[LegendEntry] = []
    methods = {name: [p for p in points if not p.refusal] for name, points in counts.method_series(against).items()}
    # The methods come first, since a small plot leaves out the end of its legend.
    lines, series = [*([name] for name in methods if methods[name]), *_rules_by_line(series)], series | methods
    for rules in lines:
        points = series[rules[0]]
        letter, role = symbol(rules[0]), _COLOURS[_NAMES.index(rules[0]) % len(_COLOURS)]
        spots = [(across[places.index(point.at)], up(point.height)) for point in points]
        on_line = spots if points[0].at else spots[1:]  # 0 has no place on a logarithmic scale.
        strokes += [Stroke(start, end, Pen.CONSTRAINT, role) for start, end in pairwise(on_line)]
        labels += [Label(letter, (spot,), role, centred=True) for spot in spots]
        unit = " (iterations)" * bool(points[0].iterations)
        legend.append(LegendEntry(None, say("{} {}{}", letter, joined(say(" $=$ "), rules), unit), role))
    below = list(zip(across, map(axis_text, places), strict=True))
    if against == "noise" and len(below) > _MOST_TICKS:
        below = below[::2]
    iterated = any(point.iterations for point in made)
    steps, quantity = ("steps", "pivots or iterations") if iterated else ("pivots", "pivots")
    scales = " (log scales)" if against == "noise" else f" (log scale of {steps})" * logarithmic
    means = all(len(point.pivots) > 1 for point in counts.points if point.at)
    quantity = f"Mean {quantity}" if means else quantity.capitalize()
    axes = Axis(against, tuple(below)), Axis(steps, tuple((up(Rational(tick)), str(tick)) for tick in ticks))
    title = f"{quantity} against {against}{scales}"
    return Picture(title, strokes=tuple(strokes), labels=tuple(labels), axes=axes, legend=tuple(legend))


def _rules_by_line(series: Mapping[str, Sequence[PivotCounts]]) -> list[list[str]]:
    """The rules in groups that share a line of the plot, because their means are the same throughout."""
    groups: dict[tuple[Rational, ...], list[str]] = {}
    for rule, points in series.items():
        groups.setdefault(tuple(point.mean for point in points), []).append(rule)
    return list(groups.values())


def _log(value: Rational) -> float:
    return log10(value.p) - log10(value.q)


def _spread(values: Sequence[float], left: float) -> list[float]:
    width = values[-1] - values[0] if values else 0
    return [left + (_RIGHT - left) * ((value - values[0]) / width if width else 0.5) for value in values]


def _noise_scale(levels: Sequence[Rational]) -> list[float]:
    logs = [_log(level) for level in levels if level]
    return _spread(logs, _LEFT) if levels[0] else [0, *_spread(logs, 0.1)]


def _log_scale(highest: Rational) -> tuple[Callable[[Rational], float], list[int]]:
    """A logarithmic scale from 1, and its ticks. A method's count of 0 is drawn under 1."""
    top = max(highest, Rational(3))
    powers = takewhile(lambda tick: tick <= top, (10**power for power in count()))
    ticks = [tick * factor for tick in powers for factor in ((1, 3) if top < 1000 else (1,)) if tick * factor <= top]
    return lambda value: _FLOOR + (_TOP - _FLOOR) * _log(value) / _log(top) if value >= 1 else 0, ticks


def _linear_scale(highest: Rational) -> tuple[Callable[[Rational], float], list[int]]:
    steps = (factor * 10**power for power in count() for factor in (1, 2, 5))
    step = next(step for step in steps if highest < step * _MOST_TICKS)
    ticks = list(range(0, highest.p // highest.q + 1, step))
    return lambda value: _TOP * (value.p * highest.q / (value.q * highest.p)), ticks
