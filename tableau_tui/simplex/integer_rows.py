"""Exact row arithmetic on Python integers.

A row of fractions is kept as its numerators over one positive denominator, in lowest terms. A row operation is then
integer multiplication and one gcd, many times faster than a `Rational` for each entry.
"""

from collections.abc import Iterable, Sequence
from math import gcd, lcm

from sympy import Rational

IntegerRow = tuple[tuple[int, ...], int]

_SMALL_BITS, _LARGE_BITS, _LONG_BITS = 30, 90, 180
_SAMPLES = 4


def reduced(numerators: Sequence[int], denominator: int, part: int = 0) -> IntegerRow:
    """In lowest terms, over a positive denominator. If only a `part` of that can cancel, the gcd is found sooner."""
    if denominator < 0:
        numerators, denominator = [-numerator for numerator in numerators], -denominator
    common = part or denominator
    if common >> _LONG_BITS:
        # The gcd of all the entries would divide each of them twice. That of their sum and a few of them is nearly
        # always the same, and the sums show whether it is: floor division can only lose, so equal sums lost nothing.
        nonzero = list(filter(None, numerators))
        total = sum(nonzero)
        if (common := gcd(common, total, *nonzero[:: -(len(nonzero) // _SAMPLES + 1)])) == 1:
            return tuple(numerators), denominator
        if common >> _SMALL_BITS:
            quotients = [numerator and numerator // common for numerator in numerators]
            if sum(filter(None, quotients)) * common == total:
                return tuple(quotients), denominator // common
    if (common := gcd(common, *filter(None, numerators))) == 1:
        return tuple(numerators), denominator
    return tuple([numerator and numerator // common for numerator in numerators]), denominator // common


def from_rationals(values: Iterable[Rational]) -> IntegerRow:
    pairs = [(value.p, value.q) for value in values]
    denominator = lcm(*(q for _, q in pairs))
    return tuple([p * (denominator // q) for p, q in pairs]), denominator


def add_multiple(row: IntegerRow, factor: Rational, other: IntegerRow) -> IntegerRow:
    """`row + factor × other`."""
    denominator = lcm(row[1], other[1] * factor.q)
    mine, theirs = denominator // row[1], factor.p * denominator // (other[1] * factor.q)
    return reduced([mine * a + theirs * b for a, b in zip(row[0], other[0], strict=True)], denominator)


def select(row: IntegerRow, places: Iterable[int]) -> IntegerRow:
    return reduced([row[0][place] for place in places], row[1])


def divide_by_pivot(row: IntegerRow, place: int) -> IntegerRow:
    """The pivot row divided by its entry at `place`. That place passes to the leaving variable, whose entry was 1."""
    numerators, denominator = row
    entries = list(numerators)
    pivot, entries[place] = entries[place], denominator
    return (tuple(entries), 1) if pivot == 1 else reduced(entries, pivot)


def eliminate(rows: Iterable[IntegerRow], place: int, pivot_row: IntegerRow, multiple: int = 0) -> list[IntegerRow]:
    """Each row less the multiple of the divided pivot row that clears `place`, where the leaving variable had 0.

    `multiple` is a common multiple of the new rows' denominators, or 0 if none is known.
    """
    pivots, pivot_denominator = pivot_row
    if (
        multiple >> _LARGE_BITS
        and multiple // pivot_denominator >> _SMALL_BITS == 0
        and 4 * pivots.count(0) < len(pivots)
    ):
        return _eliminate_over(multiple, rows, place, pivot_row)
    nonzero = [(at, entry) for at, entry in enumerate(pivots) if entry]
    result = []
    for row in rows:
        numerators, denominator = row
        if factor := numerators[place]:
            if pivot_denominator == 1:
                scale, entries = 1, [*numerators]
            else:
                common = gcd(factor, pivot_denominator)
                factor, scale = factor // common, pivot_denominator // common
                entries = [*numerators] if scale == 1 else _times(numerators, scale)
            entries[place] = 0
            for at, entry in nonzero:
                entries[at] -= factor * entry
            # No prime of `scale` divides the factor or the whole pivot row, so none cancels.
            row = (tuple(entries), scale) if denominator == 1 else reduced(entries, denominator * scale, denominator)
        result.append(row)
    return result


def _times(numerators: Iterable[int], scale: int) -> list[int]:
    return [entry and entry * scale for entry in numerators]


def _eliminate_over(multiple: int, rows: Iterable[IntegerRow], place: int, pivot_row: IntegerRow) -> list[IntegerRow]:
    """The same with no long division for each entry, which pays in dense rows whose denominators are alike.

    Over `multiple` each new numerator is an integer of the form `a × s - p × f`, with fractions s and f. These are cut
    off after `bits` binary places. That moves the result by less than a half, so rounding gives the integer exactly.
    """
    pivots, pivot_denominator = pivot_row
    pivot_bits = max(map(int.bit_length, pivots))
    result = []
    for row in rows:
        numerators, denominator = row
        if factor := numerators[place]:
            bits = max(pivot_bits, *map(int.bit_length, numerators)) + 2
            s, half = (multiple << bits) // denominator, 1 << bits - 1
            f = (multiple * factor << bits) // (denominator * pivot_denominator)
            cleared = (*numerators[:place], 0, *numerators[place + 1 :])
            row = reduced([(a * s - p * f + half) >> bits for a, p in zip(cleared, pivots, strict=True)], multiple)
        result.append(row)
    return result
