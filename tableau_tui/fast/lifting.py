"""Dixon's method for a square system of integers: invert it modulo a prime p, and find x digit by digit in base p.

NumPy's floats hold only whole numbers below 2^53 here, so its arithmetic is exact. Each solution is also multiplied
out in Python's integers before it is returned.
"""

from collections.abc import Sequence
from itertools import count
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from tableau_tui.fast.model import Column

PRIME = 2**21 - 9
"""Residues lie within ±2^20, so a sum of 8,000 products of two of them is below 2^53."""
_PIECE_BITS = 20
_MARGIN_BITS = 12
"""A fraction is believed only if it is this much shorter than the digits could give by chance."""

Floats = NDArray[np.float64]


class LiftedSystem:
    def __init__(self, columns: Sequence[Column]) -> None:
        """Raises ZeroDivisionError if the matrix is singular modulo the prime."""
        self._size = len(columns)
        self._rows = np.array([row for column in columns for row in column], dtype=np.intp)
        self._columns = np.repeat(np.arange(self._size), [len(column) for column in columns])
        self._entries = np.array([entry for column in columns for entry in column.values()], dtype=object)
        sizes, signs = np.abs(self._entries), np.sign(self._entries)
        shifts = range(0, int(sizes.max(initial=1)).bit_length(), _PIECE_BITS)
        self._pieces = [(shift, ((sizes >> shift) % 2**_PIECE_BITS * signs).astype(float)) for shift in shifts]
        """The entries, cut into pieces that are short enough to multiply in floats."""
        residues = np.zeros((self._size, self._size))
        residues[self._columns, self._rows] = _reduced((self._entries % PRIME).astype(float))
        self._inverse = _inverse(residues)

    def solve(self, right: Sequence[int], *, transposed: bool) -> tuple[list[int], int]:
        """Numerators and their positive denominator."""
        inverse = self._inverse.T if transposed else self._inverse
        rows, columns = (self._columns, self._rows) if transposed else (self._rows, self._columns)
        rest = np.array(right, dtype=object)
        digits: list[Floats] = []
        # One weighted sum of the unknowns is followed, to tell cheaply when there are enough digits.
        weights, weighted, modulus, next_try = np.arange(self._size) % 97 + 1.0, 0, 1, 2
        for made in count(1):
            digit = _reduced(inverse @ _reduced((rest % PRIME).astype(float)))
            digits.append(digit)
            for shift, piece in self._pieces:
                product = np.bincount(rows, piece * digit[columns], self._size).astype(np.int64).astype(object)
                rest -= product << shift if shift else product
            rest //= PRIME
            weighted += int(weights @ digit) * modulus
            modulus *= PRIME
            if made == next_try:
                next_try += 1 + made // 6
                guess = _denominator(weighted, modulus)
                if guess and (found := _fractions(_from_digits(digits), modulus, guess)):
                    left = np.zeros(self._size, dtype=object)
                    np.add.at(left, rows, self._entries * np.array(found[0], dtype=object)[columns])
                    if left.tolist() == [each * found[1] for each in right]:
                        return found
        raise AssertionError("the digits never end")


def lifted_system(columns: Sequence[Column]) -> LiftedSystem | None:
    """None if the matrix is singular, or if the prime happens to divide its determinant."""
    try:
        return LiftedSystem(columns)
    except ZeroDivisionError:
        return None


def _reduced(values: Floats) -> Floats:
    values -= np.rint(values / PRIME) * PRIME
    return values


def _inverse(columns: Floats) -> Floats:
    """Gauss-Jordan elimination in place, by halves, so that nearly all the work is in products of matrices."""
    pivot_rows = np.zeros(len(columns), dtype=np.intp)
    unused = np.ones(len(columns))

    def eliminate(first: int, end: int) -> None:
        if end - first == 1:
            column = columns[first]
            row = pivot_rows[first] = np.abs(column * unused).argmax()
            if not column[row] * unused[row]:
                raise ZeroDivisionError
            factor = pow(int(column[row]), -1, PRIME)
            column[row], unused[row] = -1, 0
            column *= -factor
            _reduced(column)
            return
        middle = (first + end) // 2
        left, right = slice(first, middle), slice(middle, end)
        for done, other in (left, right), (right, left):
            eliminate(done.start, done.stop)
            factors = columns[other, pivot_rows[done]]
            columns[other, pivot_rows[done]] = 0
            columns[other] += factors @ columns[done]
            _reduced(columns[other])

    eliminate(0, len(columns))
    return np.ascontiguousarray(columns[np.argsort(pivot_rows)][:, pivot_rows].T)


def _from_digits(digits: Sequence[Floats]) -> list[int]:
    parts, base = [digit.astype(np.int64) for digit in digits], PRIME
    while len(parts) > 1:
        if base > PRIME:
            parts = [part.astype(object, copy=False) for part in parts]
        pairs = [low + high * base for low, high in zip(parts[::2], parts[1::2], strict=False)]
        parts, base = pairs + parts[2 * len(pairs) :], base * base
    return list(parts[0].tolist())


def _denominator(residue: int, modulus: int) -> int | None:
    """That of the short fraction with this residue, if there is one, by the extended Euclidean algorithm."""
    longest = isqrt(modulus) >> _MARGIN_BITS
    before, numerator, earlier, denominator = modulus, residue % modulus, 0, 1
    while numerator > longest:
        times, remainder = divmod(before, numerator)
        before, numerator, earlier, denominator = numerator, remainder, denominator, earlier - times * denominator
    return abs(denominator) if abs(denominator) <= longest else None


def _fractions(residues: Sequence[int], modulus: int, denominator: int) -> tuple[list[int], int] | None:
    """The short fractions with these residues, over one multiple of the given denominator."""
    longest, half = isqrt(modulus), modulus // 2
    numerators: list[int] = []
    for residue in residues:
        while abs(numerator := (residue * denominator + half) % modulus - half) > longest:
            factor = _denominator(numerator, modulus)
            if factor is None or (denominator := denominator * factor) > longest:
                return None
            numerators = [each * factor for each in numerators]
        numerators.append(numerator)
    return numerators, denominator
