from fractions import Fraction
from math import gcd
from random import Random

import pytest
from sympy import Rational

from tableau_tui.lp.standard_form import Objective
from tableau_tui.simplex import integer_rows
from tableau_tui.simplex.tableau import Tableau


def as_fractions(tableau):
    rows = [
        [*(tableau.entry(row, name) for name in tableau.columns), tableau.rhs(row)] for row in range(len(tableau.basis))
    ]
    costs = [*map(tableau.reduced_cost, tableau.columns), -tableau.objective]
    return [[Fraction(entry.p, entry.q) for entry in row] for row in [*rows, costs]]


@pytest.mark.parametrize(("size", "rounds"), [(9, False), (10**12, True), (2**70, True)])
def test_pivots_agree_with_elimination_on_fractions_and_stay_in_lowest_terms(size, rounds, monkeypatch):
    random, calls, by_rounding = Random(size), [], integer_rows._eliminate_over
    monkeypatch.setattr(integer_rows, "_eliminate_over", lambda *given: calls.append(1) or by_rounding(*given))

    def number():
        return Rational(random.randint(-size, size) * (random.random() < 0.8), random.choice([1, 1, 1, 2, 3]))

    names, slacks = [f"x{at}" for at in range(6)], [f"s{at}" for at in range(5)]
    changes = [
        lambda tableau: tableau.priced(Objective("min", {name: number() / 7 for name in names}, number() / 11)),
        lambda tableau: tableau.without({tableau.basis[0], tableau.nonbasic[0]}),
        lambda tableau: tableau.with_row("t", {"t": Rational(1), "x0": number() / 13}, number() / 17),
        lambda tableau: tableau.flipped(tableau.nonbasic[0], "flipped", Rational(5, 19)),
    ]
    for change in changes * 2:
        equations = [({slack: Rational(1), **{name: number() for name in names}}, number()) for slack in slacks]
        tableau = Tableau.of([*names, *slacks], equations, slacks)
        tableau = tableau.priced(Objective("max", {name: number() for name in names}, number()))
        for step in range(16):
            tableau = change(tableau) if step == 8 else tableau
            rows, places = as_fractions(tableau), range(len(tableau.basis))
            at, name = random.choice([(at, x) for at in places for x in tableau.nonbasic if tableau.entry(at, x)])
            column = tableau.index(name)
            divided = [entry / rows[at][column] for entry in rows[at]]
            rows = [[a - row[column] * b for a, b in zip(row, divided, strict=True)] for row in rows]
            rows[at] = divided
            tableau = tableau.pivot(name, tableau.basis[at])
            assert as_fractions(tableau) == rows
            assert all(gcd(denominator, *numerators) == 1 for numerators, denominator in tableau._rows)
    assert bool(calls) == rounds
