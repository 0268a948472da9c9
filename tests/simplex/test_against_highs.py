from collections import Counter
from functools import cache
from itertools import product

import pytest

from tableau_tui.lp.checker import check
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.simplex.rules import RULES, TIES
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.highs import second_opinion
from tests.support.problems import random_problem


@cache
def cases():
    problems = [random_problem(seed) for seed in range(100)]
    return [(problem, second_opinion(problem)) for problem in problems]


def share(number):
    """The cases are dealt out among the tie rules, so that each rule meets all of them from each start."""
    return list(enumerate(cases()))[number % len(TIES) :: len(TIES)]


@pytest.mark.parametrize(("rule", "ties", "start"), list(product(RULES, TIES, GENERAL_STARTS)))
def test_every_method_agrees_with_highs(rule, ties, start):
    for seed, (problem, opinion) in share(list(RULES).index(rule) + list(TIES).index(ties)):
        outcome = solve(problem, Plan(rule=rule, ties=ties, start=start)).outcome
        assert opinion.agrees_with(outcome), (seed, opinion, outcome)
        check(problem, outcome)


def test_a_final_basis_is_a_start_that_needs_no_pivot():
    for problem, _ in cases():
        first = solve(problem)
        if isinstance(first.outcome, Optimal):
            basis = first.state.tableau.basis[::-1]
            again = solve(problem, Plan(basis=basis))
            assert (again.last.pivots, again.state.tableau.basis) == (0, basis)
            assert again.outcome.solution == first.outcome.solution


def test_the_problems_are_as_awkward_as_they_are_meant_to_be():
    seen, in_a_share = Counter(), set()
    for seed, (problem, opinion) in enumerate(cases()):
        last = solve(problem).state
        traits = {
            opinion.status: True,
            "no rows": not problem.rows,
            "zero row": any(not row.coefficients for row in problem.rows),
            "range": any(row.far is not None for row in problem.rows),
            "free": any(v.lower is None and v.upper is None for v in problem.variables),
            "turned": any(v.lower is None and v.upper is not None for v in problem.variables),
            "shifted": any(v.lower for v in problem.variables),
            "boxed": any(v.lower is not None and v.upper is not None for v in problem.variables),
            "degenerate": not all(map(last.tableau.value, last.tableau.basis)),
            "redundant": len(last.tableau.basis) < len(Plan().first_state(problem).tableau.basis),
        }
        seen.update({trait: int(holds) for trait, holds in traits.items()})
        in_a_share |= {(seed % len(TIES), trait) for trait, holds in traits.items() if holds}
    assert len(seen) == 12
    assert in_a_share == set(product(range(len(TIES)), seen))
    assert min(seen.values()) >= 3, seen
