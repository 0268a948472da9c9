"""Both ways to solve a basis, checked by multiplying out."""

from fractions import Fraction
from random import Random

import pytest

from tableau_tui.fast.factors import Factors
from tableau_tui.fast.lifting import PRIME, lifted_system


def matrix(random, size, density, largest):
    return [
        {
            row: random.choice((1, -1)) * random.randint(1, largest)
            for row in range(size)
            if row == column or random.random() < density
        }
        for column in range(size)
    ]


def assert_solves(columns, random):
    size = len(columns)
    factors = Factors(columns, size)
    assert not factors.spare_rows and not factors.spare_columns
    right = [Fraction(random.randint(-99, 99), random.randint(1, 4)) for _ in columns]
    x, scale = factors.solve(right)
    assert scale > 0
    assert [Fraction(sum(columns[j].get(i, 0) * x[j] for j in range(size)), scale) for i in range(size)] == right
    y, scale = factors.solve(right, transposed=True)
    assert [Fraction(sum(y[i] * entry for i, entry in column.items()), scale) for column in columns] == right
    assert factors.solve([0] * size)[0] == [0] * size


@pytest.mark.parametrize(
    ("size", "density", "largest"),
    [(1, 1, 9), (8, 0.5, 99), (40, 0.03, 99), (70, 0.05, 99), (33, 1, 9), (13, 1, 10**40)],
)
def test_a_solution_meets_its_equations(size, density, largest):
    for seed in range(3):
        random = Random(seed)
        assert_solves(matrix(random, size, density, largest), random)


def test_a_determinant_that_the_prime_divides_is_not_taken_for_0():
    random = Random(0)
    columns = matrix(random, 14, 1, 9)
    columns[3] = {row: entry * PRIME for row, entry in columns[3].items()}
    assert lifted_system(columns) is None
    assert_solves(columns, random)


def test_a_dependent_column_is_found():
    columns = matrix(Random(0), 14, 1, 9)
    columns[5] = {row: 2 * entry for row, entry in columns[9].items()}
    factors = Factors(columns, 14)
    assert factors.spare_columns in ([5], [9]) and len(factors.spare_rows) == 1
