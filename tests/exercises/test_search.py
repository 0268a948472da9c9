from dataclasses import replace
from itertools import islice, permutations, product

import pytest

from tableau_tui.errors import InputError
from tableau_tui.exercises import Request, generate, variants
from tableau_tui.exercises.candidates import RandomCandidates
from tableau_tui.exercises.redundancy import visible_faults
from tableau_tui.exercises.request import OUTCOMES
from tableau_tui.exercises.trial_solve import TrialSolve
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lp.inequality_arrays import from_arrays
from tableau_tui.portable_random import PortableRandom
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.exercises.audit import audit

REQUESTS = [
    *(Request(3, 3, outcome, 3, start=start) for outcome, start in product(OUTCOMES[:3], GENERAL_STARTS)),
    *(Request(3, 3, length=3, rule=rule, degenerate=flag) for rule, flag in product(RULES, (False, True))),
    *(Request(outcome=outcome, degenerate=True) for outcome in OUTCOMES[:3]),
    *(Request(outcome=outcome, phase_one=True, sense="min") for outcome in OUTCOMES[:3]),
    Request(4, 4, length=4),
    Request(5, 5, length=3, phase_one=True),
    Request(2, 5, length=4),
    Request(2, 4, "infeasible", 2),
    Request(3, 1, length=1),
    Request(3, 3, max_denominator=1, allow_ties=True),
    Request(start="dual", phase_one=True, sense="max"),
    Request(outcome="multiple"),
    Request(3, 3, "multiple", phase_one=True),
    Request(equalities=1),
    Request(4, 3, equalities=2, start="big-m"),
    Request(3, 3, "unbounded", equalities=1),
    Request(integer=True),
    Request(3, 3, length=4, integer=True),
    Request(10, 10, tries=10_000),
    Request(2, 10, tries=10_000),
]


@pytest.mark.parametrize(("seed", "wanted"), list(enumerate(REQUESTS)))
def test_an_exercise_is_what_was_asked(seed, wanted):
    audit(write_text(generate(wanted, seed)), wanted, seed)


@pytest.mark.parametrize(("rule", "start"), list(product(RULES, GENERAL_STARTS)))
def test_a_trial_solve_makes_the_solvers_pivots(rule, start):
    wanted = Request(3, 3, phase_one=True, rule=rule, start=start)
    source = RandomCandidates(wanted, PortableRandom(0), zero_rhs=True)
    candidates = (candidate for candidate in iter(source.new, None) if not visible_faults(candidate, wanted))
    trials = ((candidate, TrialSolve(candidate, wanted, 5, 20)) for candidate in candidates)
    for candidate, trial in islice((pair for pair in trials if not pair[1].unclear_endings), 10):
        run = solve(from_arrays(candidate.costs, candidate.rows), wanted.plan(5))
        assert trial.pivots == [node.move for node in run.last.path() if isinstance(node.move, Pivot)]
        assert trial.outcome == run.outcome.status


def test_a_degenerate_exercise_has_a_pivot_that_gains_nothing():
    for seed in range(3):
        path = solve(generate(Request(3, 3, degenerate=True), seed)).last.path()
        assert len({node.objective for node in path}) < len(path)


def test_variants_take_one_length_and_are_no_permutations_of_each_other():
    problems = list(islice(variants(Request(2, 2, max_denominator=1), 0), 25))
    assert len({solve(problem).last.pivots for problem in problems}) == 1
    regions = {
        frozenset(
            frozenset((*(row.coefficients.get(name, 0) for name in names), row.rhs) for row in problem.rows)
            for names in permutations(problem.names)
        )
        for problem in problems
    }
    assert len(regions) == len(problems)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"length": 5}, "at most 5 corners"),
        ({"length": 0}, "at least 1 pivot"),
        ({"length": 10**9, "phase_one": True}, "no more bases"),
        ({"length": 2, "start": "two-phase-all"}, "at least 3 pivots"),
        ({"length": 1, "start": "auxiliary", "phase_one": True}, "only brings in x0"),
        ({"constraints": 1, "outcome": "infeasible"}, "needs 2 constraints"),
        ({"variables": 11}, "2 to 10 variables"),
        ({"outcome": "optimum"}, "Did you mean optimal"),
        ({"rule": "blend"}, "Did you mean bland"),
        ({"length": 4, "max_denominator": 1, "tries": 300}, "in 300 tries\n.*--max-denominator"),
    ],
)
def test_a_request_that_cannot_be_met_says_why(changes, reason):
    with pytest.raises(InputError, match=reason):
        generate(replace(Request(), **changes), 0)
