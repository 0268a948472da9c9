"""The divisibility test: a left side that is always a multiple of some number, between limits that hold none."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import gcd

from sympy import Rational

from tableau_tui.fast.integer.lattice import LatticeBasis, add_terms
from tableau_tui.fast.integer.model import primitive
from tableau_tui.fast.model import common_denominator
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import ONE, ZERO, Linear, Problem
from tableau_tui.simplex.stepwise import Stepwise


@dataclass(frozen=True)
class LimitedSum:
    """`lower <= coefficients · x <= upper`."""

    coefficients: Linear
    lower: Rational | None
    upper: Rational | None
    lower_from: str | None = None
    """The row that sets the lower limit. None if it is a variable's own."""
    upper_from: str | None = None


@dataclass(frozen=True)
class Indivisible:
    """A proof that no integer point exists. The parts, each times its factor, add up to limits on `coefficients · x`.

    That sum has only integer variables, and `divisor` divides its coefficients, but no multiple is within the limits.
    """

    parts: Sequence[tuple[Rational, LimitedSum]]
    coefficients: Linear
    lower: Rational
    upper: Rational
    divisor: int


def testing_divisibility(problem: Problem) -> Stepwise[Indivisible | None]:
    """Test each left side alone, and then every combination of the equations."""
    sums, integers = _limited_sums(problem), set(problem.integers)
    alone = {name: each for each in sums if len(each.coefficients) == 1 for name in each.coefficients}
    loose = {name for name, each in alone.items() if name not in integers or _is_equation(each)}
    for each in sums:
        yield None
        if each.lower is None or each.upper is None:
            continue
        moved = [(-value, alone[name]) for name, value in each.coefficients.items() if name in loose]
        found = _proof([(ONE, each)], integers) or (_proof([(ONE, each), *moved], integers) if moved else None)
        if found:
            return found
    return (yield from _across_equations(problem, [each for each in sums if _is_equation(each)]))


def _is_equation(limited: LimitedSum) -> bool:
    return limited.lower is not None and limited.lower == limited.upper


def _across_equations(problem: Problem, equations: Sequence[LimitedSum]) -> Stepwise[Indivisible | None]:
    """The equations fix the first new variables of the Hermite normal form, one by one, and each must be whole."""
    place = {name: at for at, name in enumerate(problem.names)}
    basis = LatticeBasis({place[name] for name in problem.integers})
    recipes: list[dict[int, Fraction]] = []  # For each new variable, the factors of the equations that add up to it.
    for number, equation in enumerate(equations):
        form = {place[name]: as_fraction(value) for name, value in equation.coefficients.items()}
        if (added := (yield from basis.adding({**form, ~number: 1}))) is None:
            continue
        *earlier, own = (
            sum(added[at] * entry for at, entry in step.items() if at in added) for step in basis.steps[: basis.rank]
        )
        recipe = {~at: factor / own for at, factor in added.items() if at < 0}
        for entry, other in zip(earlier, recipes, strict=True):
            if entry:
                add_terms(recipe, -Fraction(entry) / own, other)
        recipes.append(recipe)
        if sum(factor * as_fraction(equations[at].lower or ZERO) for at, factor in recipe.items()) % 1:
            factors = sorted(primitive(recipe)[0].items())
            sign = 1 if factors[0][1] > 0 else -1
            return _proof([(Rational(sign * factor), equations[at]) for at, factor in factors], set(problem.integers))
    return None


def _proof(parts: Sequence[tuple[Rational, LimitedSum]], integers: set[str]) -> Indivisible | None:
    """Add up the parts in the author's own numbers, and see whether that is a proof."""
    total: dict[str, Rational] = {}
    lower = upper = ZERO
    for factor, each in parts:
        if each.lower is None or each.upper is None or each.lower > each.upper:
            return None
        least, most = sorted([factor * each.lower, factor * each.upper])
        lower, upper = lower + least, upper + most
        for name, value in each.coefficients.items():
            total[name] = total.get(name, ZERO) + factor * value
    total = {name: value for name, value in total.items() if value}
    if not total or not integers.issuperset(total):
        return None
    scale = common_denominator(total.values())
    total, lower, upper = {name: scale * value for name, value in total.items()}, scale * lower, scale * upper
    divisor = gcd(*(value.p for value in total.values()))
    if upper.p // (upper.q * divisor) * divisor >= as_fraction(lower):
        return None
    return Indivisible([(scale * factor, each) for factor, each in parts], total, lower, upper, divisor)


def _limited_sums(problem: Problem) -> list[LimitedSum]:
    """The variables' limits and the rows. Those whose left sides are multiples of each other are made one."""
    place = {name: at for at, name in enumerate(problem.names)}
    stated = [LimitedSum({v.name: ONE}, v.lower, v.upper) for v in problem.variables]
    stated += [LimitedSum(r.coefficients, r.lower, r.upper, r.name, r.name) for r in problem.rows if r.coefficients]
    found: dict[frozenset[tuple[int, Fraction]], LimitedSum] = {}
    for each in stated:
        terms = {place[name]: as_fraction(value) for name, value in each.coefficients.items()}
        first = terms[min(terms)]
        key = frozenset((at, value / first) for at, value in terms.items())
        found[key] = _narrowed(found[key], each) if key in found else each
    return list(found.values())


def _narrowed(kept: LimitedSum, other: LimitedSum) -> LimitedSum:
    """Add what one more row says of the same left side."""
    name = next(iter(kept.coefficients))
    factor = kept.coefficients[name] / other.coefficients[name]
    lower, upper = (None if end is None else factor * end for end in (other.lower, other.upper))
    if factor < 0:
        lower, upper = upper, lower
    if lower is not None and (kept.lower is None or lower > kept.lower):
        kept = replace(kept, lower=lower, lower_from=other.lower_from)
    if upper is not None and (kept.upper is None or upper < kept.upper):
        kept = replace(kept, upper=upper, upper_from=other.lower_from)
    return kept
