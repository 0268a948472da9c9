"""Pivot rules. A rule is a way to make the first choice, and a way to break a tie in the ratio test."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256

from sympy import Expr, Rational

from tableau_tui.lp.problem import ZERO
from tableau_tui.lp.symbols import M, order
from tableau_tui.simplex.sides import Bounded, Dual, Side
from tableau_tui.simplex.state import PhaseKind, State
from tableau_tui.simplex.strategy import Strategy

Choose = Callable[[Side, Sequence[str], Strategy], str]
"""Given the candidates in order. `min` and `max` keep the first of equals, so the leftmost wins a tie."""
Score = Callable[[Side, str], Expr | None]
BreakTie = Callable[[Side, str, Sequence[str]], str]
"""Given the first choice and the variables that tie, from the top or from the left."""


def _best_rate(side: Side, candidates: Sequence[str], strategy: Strategy) -> str:
    return max(candidates, key=side.candidates().__getitem__)


def _first(side: Side, candidates: Sequence[str], strategy: Strategy) -> str:
    return candidates[0]


def _whole_gain(side: Side, name: str) -> Expr | None:
    """None where nothing limits the step."""
    big, plain = side.rate(name)
    least = side.least(name)
    return (plain + M * big if big else plain) * side.ratio(name, least[0]) if least else None


def _slope_squared(side: Side, name: str) -> Expr:
    """Squares order the slopes as their roots would, and they are exact."""
    big, plain = side.rate(name)
    return (plain + M * big if big else plain) ** 2 / side.edge_squared(name)


def _highest(score: Score) -> Choose:
    def choose(side: Side, candidates: Sequence[str], strategy: Strategy) -> str:
        scores = {name: score(side, name) for name in candidates}
        if unlimited := [name for name in candidates if scores[name] is None]:
            return unlimited[0]
        return max(candidates, key=lambda name: order(scores[name] or ZERO))

    return choose


def _random(side: Side, candidates: Sequence[str], strategy: Strategy) -> str:
    basis = side.state.tableau.basis
    if bounds := side.state.form.bounds:  # Rewriting a row for its upper bound must not change the draw.
        basis = tuple(bounds.complements[name] if name in bounds.primed else name for name in basis)
    return candidates[lot(strategy.seed, side.state.phase.number, basis) % len(candidates)]


def lot(seed: int, phase: int, basis: tuple[str, ...]) -> int:
    """Drawn from the seed and the basis, so it is the same after an undo, and on every platform."""
    return int.from_bytes(sha256(ascii((seed, phase, basis)).encode()).digest())


def _lowest_index(side: Side, first: str, tied: Sequence[str]) -> str:
    return min(tied, key=side.state.tableau.index)


def _top_row(side: Side, first: str, tied: Sequence[str]) -> str:
    return tied[0]


def _largest_pivot(side: Side, first: str, tied: Sequence[str]) -> str:
    return max(sorted(tied, key=side.state.tableau.index), key=lambda name: abs(side.entry(first, name)))


def _lexicographic(side: Side, first: str, tied: Sequence[str]) -> str:
    return lexicographic_rounds(side, first, tied)[-1][1][0]


def lexicographic_rounds(side: Side, first: str, tied: Sequence[str]) -> list[tuple[str, list[str]]]:
    """Repeat the ratio test for each anchor in turn: the anchors used, each with the variables it leaves tied.

    The anchors' columns are linearly independent, so one variable is left in the end.
    """
    rounds = []
    for anchor in side.anchors:
        ratios = {name: side.share(anchor, name) / _divisor(side, first, name) for name in tied}
        least = min(ratios.values())
        tied = [name for name in tied if ratios[name] == least]
        rounds.append((anchor, tied))
        if len(tied) == 1:
            break
    return rounds


def _divisor(side: Side, first: str, second: str) -> Rational:
    """The entry's size. A variable that rises to its upper bound keeps the sign, as its room shrinks with its value."""
    entry = side.entry(first, second)
    return entry if isinstance(side, Bounded) else abs(entry)


@dataclass(frozen=True)
class Rule:
    title: str
    summary: str
    choose: Choose
    takes: str
    """What it chooses, to follow "takes". {best} and {first} name the extreme and the leftmost candidate as shown,
    and {rate} what a candidate is ranked by."""
    ties: str | None = None
    """Its own way with ties. None leaves that to the strategy."""
    perturbs: bool = False
    score: Score | None = None
    """What it compares, if that is more than the rates."""


@dataclass(frozen=True)
class Tie:
    summary: str
    choose: BreakTie


TIES: Mapping[str, Tie] = {
    "lowest-index": Tie("The one whose variable comes first.", _lowest_index),
    "top-row": Tie("The one nearest the top.", _top_row),
    "largest-pivot": Tie("The one with the largest entry.", _largest_pivot),
}
_ALL_TIES = {name: tie.choose for name, tie in TIES.items()} | {"lexicographic": _lexicographic}

RULES: Mapping[str, Rule] = {
    "dantzig": Rule("Dantzig's rule", "The best rate per unit enters. It can cycle.", _best_rate, "{best}"),
    "bland": Rule("Bland's rule", "Always the leftmost candidate. It never cycles.", _first, "{first}", "lowest-index"),
    "lexicographic": Rule(
        "the lexicographic rule",
        "Dantzig's, with ties broken so as not to cycle.",
        _best_rate,
        "{best}",
        "lexicographic",
    ),
    "perturbation": Rule(
        "Dantzig's rule with perturbation",
        "The same, shown by adding ε, ε², ...",
        _best_rate,
        "{best}",
        "lexicographic",
        True,
    ),
    "greatest-improvement": Rule(
        "the greatest-improvement rule",
        "The pivot that changes the objective most.",
        _highest(_whole_gain),
        "the pivot that changes the objective most",
        score=_whole_gain,
    ),
    "steepest-edge": Rule(
        "the steepest-edge rule",
        "The best rate per distance moved.",
        _highest(_slope_squared),
        "the greatest {rate}² $÷ (1 +$ the sum of its squared entries)",
        score=_slope_squared,
    ),
    "random": Rule("the random rule", "Any candidate, drawn by {seed}.", _random, "a candidate by lot"),
}


def ties_of(strategy: Strategy, side: Side) -> str:
    if isinstance(side, Dual) and side.state.phase.gomory_order and not strategy.after_cycle:
        return "lexicographic"
    return RULES[strategy.rule].ties or strategy.ties


def first_choice(side: Side, strategy: Strategy, among: Sequence[str] | None = None) -> str:
    """The rule's choice among the candidates, of which there must be one."""
    candidates = list(side.candidates() if among is None else among)
    if isinstance(side, Dual) and ties_of(strategy, side) == "top-row":
        candidates.sort(key=side.state.tableau.row_of)
    return RULES[strategy.rule].choose(side, candidates, strategy)


def second_choice(side: Side, first: str, strategy: Strategy) -> str | None:
    """The variable that the ratio test chooses. None if nothing limits the step."""
    tied = side.least(first)
    return break_tie(side, first, tied, strategy) if tied else None


def break_tie(side: Side, first: str, tied: Sequence[str], strategy: Strategy) -> str:
    if len(tied) == 1:
        return tied[0]
    if isinstance(side, Dual) and ties_of(strategy, side) in TIES:
        return tied[0]
    x0 = next((name for name in tied if ends_auxiliary(side.state, name)), None)
    if not x0 and first in tied and ties_of(strategy, side) in TIES:
        return first  # It has reached its own upper bound, and a flip needs no pivot.
    return x0 or _ALL_TIES[ties_of(strategy, side)](side, first, tied)


def ends_auxiliary(state: State, leaving: str) -> bool:
    """Whether this is x0. It wins every tie, since its leaving ends Phase I."""
    return state.phase.kind is PhaseKind.AUXILIARY and leaving in state.phase.artificials
