"""A local search for exercises: it changes a random candidate a little at a time until no fault is left."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from tableau_tui.analysis.optima import alternative
from tableau_tui.controls import setting
from tableau_tui.errors import InputError
from tableau_tui.exercises.candidates import Candidate, RandomCandidates, TangentCandidates
from tableau_tui.exercises.integer_tableau import is_feasible
from tableau_tui.exercises.redundancy import RedundancyCounter, visible_faults
from tableau_tui.exercises.request import SEARCH_PIVOTS, Request
from tableau_tui.exercises.trial_solve import TrialSolve
from tableau_tui.lp.inequality_arrays import from_arrays
from tableau_tui.lp.problem import Problem
from tableau_tui.portable_random import PortableRandom
from tableau_tui.present.notation import counted
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.stepwise import Stepwise, completed

_VISIBLE_FAULT, _PIVOT, _OUTCOME, _TRIAL_FAULT, _REDUNDANT = 3, 3, 4, 1, 2
"""The weight of each kind of fault."""
_WORSE_ONCE_IN = 4
"""A change for the worse is taken once in this many times, for each unit that it is worse."""
_RESTART_AFTER = 600
"""The search takes a new candidate after this many changes without a new best."""
_STRICT_TRIES = 6000
_ORDINARY_CELLS = 25
_MANY_ROWS = 5
"""With this many rows, random ones are so often redundant that a failed search is made again with tangent ones."""


def generate(request: Request, seed: int) -> Problem:
    """The same problem for the same request and seed, everywhere. Raises InputError if none can be found.

    >>> len(generate(Request(constraints=4), seed=1).rows)
    4
    """
    return completed(generating(request, seed))


def generating(request: Request, seed: int) -> Stepwise[Problem]:
    """`generate`, a candidate at a time."""
    return (yield from _finding_first(request, seed))[1]


def variants(request: Request, seed: int) -> Iterator[Problem]:
    """Problems with different constraints and the same number of pivots, until InputError says there are no more."""
    search, first = completed(_finding_first(request, seed))
    yield first
    found = 1
    while problem := completed(search.finding(request.tries)):
        yield problem
        found += 1
    raise _not_found(request, found)


def _finding_first(request: Request, seed: int) -> Stepwise[tuple["_Search", Problem]]:
    request.check()
    random, lengths = PortableRandom(seed), request.lengths
    sources = [RandomCandidates, *[TangentCandidates] * (request.constraints >= _MANY_ROWS)]
    for source, length in product(sources, lengths):
        search = _Search(request, length, seed, random, source)
        if problem := (yield from search.finding(request.tries // len(lengths))):
            return search, problem
    raise _not_found(request, 0)


class _Search:
    def __init__(
        self, request: Request, length: int, seed: int, random: PortableRandom, source: type[RandomCandidates]
    ) -> None:
        self._request, self._seed, self._random, self._source = request, seed, random, source
        self._length = length - SEARCH_PIVOTS * request.integer
        self._redundancy = RedundancyCounter()
        self._evaluated = 0
        self._seen: set[object] = set()
        self._needs_degenerate_pivot = request.degenerate and length > request.shortest and request.start != "dual"
        self._strict = True

    @property
    def _tries_used(self) -> int:
        """The linear programs tried so far. A large one counts for several, so that failure takes as long."""
        cells = self._request.variables * self._request.constraints
        if self._source is TangentCandidates:  # It is the last resort, so it may take longer.
            return self._evaluated
        return (self._evaluated + self._redundancy.solved) * max(cells, _ORDINARY_CELLS) // _ORDINARY_CELLS

    def finding(self, tries: int) -> Stepwise[Problem | None]:
        """A new problem. The first tries are strict: degeneracy comes of a tie, and a contradiction needs all rows."""
        begun = self._tries_used
        while (spent := self._tries_used - begun) < tries:
            self._strict = spent < _STRICT_TRIES
            candidate = yield from self._local_search(begun + (min(tries, _STRICT_TRIES) if self._strict else tries))
            if candidate and candidate.sorted_rows not in self._seen and (problem := self._confirmed(candidate)):
                self._seen.add(candidate.sorted_rows)
                return problem
        return None

    def _local_search(self, limit: int) -> Stepwise[Candidate | None]:
        request = self._request
        # In the plane, a third line through a corner is redundant unless the corner is on an axis, as the origin is.
        can_tie = request.variables > 2 and self._length > request.shortest
        source = self._source(request, self._random, zero_rhs=request.degenerate and not (self._strict and can_tie))
        candidate = source.new()
        best = faults = self._faults(candidate, 10**6)
        waited = 0
        while faults:
            yield None
            if waited > _RESTART_AFTER or self._tries_used >= limit:
                return None
            threshold = faults
            while not self._random.below(_WORSE_ONCE_IN):
                threshold += 1
            if (changed := source.changed(candidate)) == candidate:
                continue
            if (weight := self._faults(changed, threshold)) <= threshold:
                candidate, faults = changed, weight
            best, waited = (faults, 0) if faults < best else (best, waited + 1)
        return candidate

    def _faults(self, candidate: Candidate, threshold: int) -> int:
        """The total weight of the candidate's faults. Once it is above `threshold`, the slower tests are left out."""
        request = self._request
        self._evaluated += 1
        weight = _VISIBLE_FAULT * visible_faults(candidate, request)
        if weight > threshold:
            return weight
        run = self._trial_solve(candidate)
        weight += _PIVOT * abs(len(run.made) - self._length) + _OUTCOME * (run.outcome != request.status)
        weight += _TRIAL_FAULT * (run.awkward_numbers + run.unclear_endings)
        if request.degenerate:
            lacking = (not run.zeros) + (self._needs_degenerate_pivot and not run.degenerate_pivots)
            weight += 2 * _TRIAL_FAULT * lacking
        elif not request.allow_ties:
            weight += _TRIAL_FAULT * (run.ties + bool(run.zeros))
        if weight > threshold:
            return weight
        enough = (threshold - weight) // _REDUNDANT
        if request.equalities and request.outcome == "infeasible":
            return weight + _REDUNDANT * (not is_feasible(candidate.rows))
        if request.equalities:
            return weight + _REDUNDANT * self._redundancy.beside_equalities(candidate, enough, request.equalities)
        if request.outcome == "infeasible":
            # With n variables, some n + 1 rows hold any contradiction; and to bring a row into it takes a pivot.
            irreducible = self._strict and request.constraints <= min(request.variables + 1, self._length + 1)
            return weight + _REDUNDANT * self._redundancy.in_infeasible(candidate, enough, irreducible=irreducible)
        return weight + _REDUNDANT * self._redundancy.in_feasible(candidate, enough, degenerate=bool(run.zeros))

    def _trial_solve(self, candidate: Candidate) -> TrialSolve:
        return TrialSolve(candidate, self._request, self._seed, self._length + 2)

    def _confirmed(self, candidate: Candidate) -> Problem | None:
        """The problem, if the solver makes the trial solve's pivots and proves the outcome."""
        request = self._request
        problem = from_arrays(candidate.costs, candidate.rows, request.sense or request.usual_sense)
        inequalities = request.constraints - request.equalities
        equations = (replace(row, relation="=") for row in problem.rows[inequalities:])
        problem = replace(problem, rows=(*problem.rows[:inequalities], *equations))
        run = solve(problem, replace(request.plan(self._seed), max_pivots=self._length))
        pivots = [node.move for node in run.last.path() if isinstance(node.move, Pivot)]
        if run.outcome.status != request.status or pivots != self._trial_solve(candidate).pivots:
            return None
        if request.outcome == "multiple" and not alternative(run.state):
            return None
        return self._with_one_branch(problem) if request.integer else problem

    def _with_one_branch(self, problem: Problem) -> Problem | None:
        """The problem in integers, if one branch and a pivot in each of its nodes solve it."""
        problem = replace(problem, variables=tuple(replace(each, integer=True) for each in problem.variables))
        pivots = self._length + SEARCH_PIVOTS
        run = solve(problem, replace(self._request.plan(self._seed), max_pivots=pivots, max_nodes=3))
        return problem if run.outcome.status == "optimal" and run.last.pivots == pivots else None


def _not_found(request: Request, found: int) -> InputError:
    ways = [f"another {setting('length')}"] * (request.length is not None)
    ways += [f"a smaller {setting('count')}"] * bool(found)
    ways += [f"a larger {setting('max_denominator')}", "another size"]
    ways += [f"no {setting('degenerate')}"] * request.degenerate
    ways += [setting("allow_ties")] * (not request.degenerate and not request.allow_ties)
    ways += [f"another {setting('rule')}"] * (request.rule == "greatest-improvement")
    tries = counted(request.tries, "try", "tries")
    cause = f"no such problem was found in {tries}"
    if found:
        cause = f"after {counted(found, 'problem')}, no different one was found in {tries}"
    return InputError(cause, hint=f"There may be none. Try {', '.join(ways)}, or more {setting('tries')}.")
