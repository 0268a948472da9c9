"""A quick run of the simplex method on a candidate, which notes what would trouble a student.

It follows `simplex/` pivot for pivot, without names or proofs. The search takes a candidate only if the solver then
makes the same pivots, so a difference between the two can cost time but cannot give a wrong exercise.
"""

from collections.abc import Sequence
from math import gcd

from tableau_tui.exercises.candidates import Candidate
from tableau_tui.exercises.integer_tableau import IntegerTableau, Numbers
from tableau_tui.exercises.request import Request
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.rules import RULES, lot

_M = 10**24
_NUMERATORS = 25
"""How many times the largest denominator, or 6 if that is more, the numerator of a right-hand side may be."""


class TrialSolve:
    """One run on a candidate, with its pivots, its outcome and the counts of its faults.

    The variables are numbered in the order of their columns: the problem's, x0, the slacks, the artificials.
    The objective rows are the problem's own and then, while there is one, that of Phase I or the multiples of M.
    """

    def __init__(self, candidate: Candidate, request: Request, seed: int, most_pivots: int) -> None:
        self._request, self._seed, self._most = request, seed, most_pivots
        self._width, self._height = len(candidate.costs), len(candidate.rows)
        self._first_artificial = self._width + 1 + self._height
        self._tableau = self._first_tableau(candidate)
        self._phase = 1 if len(self._tableau.rows) > self._height + 1 and request.start != "big-m" else 2
        self._first_basis: Sequence[int] = ()
        self.made: list[tuple[int, int]] = []
        self.ties = self.degenerate_pivots = self.zeros = 0
        self.awkward_numbers = 0
        """A score for the tableaux' large numerators and denominators."""
        self.unclear_endings = 0
        """A count of endings that can be seen early or that are ambiguous, as with a second optimum."""
        self.outcome = self._run()
        """The status, or None if the run was cut short."""

    @property
    def pivots(self) -> list[Pivot]:
        return [Pivot(self._name(entering), self._name(leaving)) for entering, leaving in self.made]

    def _name(self, variable: int) -> str:
        if variable >= self._first_artificial:
            return f"a{variable - self._first_artificial + 1}"
        return "x0" if variable == self._width else f"x{variable + (variable < self._width)}"

    def _first_tableau(self, candidate: Candidate) -> IntegerTableau:
        start, width = self._request.start, self._width
        rows: list[Numbers] = [*candidate.rows, [*(-cost for cost in candidate.costs), 0]]
        basis, nonbasic = list(range(width + 1, self._first_artificial)), list(range(width))
        inequalities = self._height - self._request.equalities
        everywhere = start == "two-phase-all"
        lacking = [at for at, row in enumerate(candidate.rows) if row[-1] < 0 or everywhere or at >= inequalities]
        if start == "dual":
            rows += [[1] * width + [0]] * (max(candidate.costs) > 0)
        elif start == "auxiliary" and lacking:
            rows = [[*row[:-1], -(at < self._height), row[-1]] for at, row in enumerate(rows)]
            rows.append([0] * width + [1, 0])
            nonbasic.append(width)
        elif lacking:
            rows = [
                [*row[:-1], *[int(at == other) for other in lacking if other < inequalities], row[-1]]
                for at, row in enumerate(rows)
            ]
            for at in lacking:
                if rows[at][-1] < 0:
                    rows[at] = [-entry for entry in rows[at]]
                nonbasic += [basis[at]] * (at < inequalities)
                basis[at] = self._first_artificial + at
            rows.append([-sum(column) for column in zip(*[rows[at] for at in lacking], strict=True)])
        return IntegerTableau(rows, basis, nonbasic)

    def _run(self) -> str | None:
        tableau, height, start = self._tableau, self._height, self._request.start
        self._first_basis = tableau.basis[:]
        self._count_faults()
        if start == "dual":
            if (ending := self._dual_pivots()) != "optimal":
                return ending
        elif self._phase == 1:
            if start == "auxiliary":
                lowest = min(row[-1] for row in tableau.rows[:height])
                tied = [at for at in range(height) if tableau.rows[at][-1] == lowest]
                self._pivot(self._leaving(tied, self._width), self._width)
            if self._primal_pivots() is None:
                return None
            if tableau.rows[-1][-1]:
                return "infeasible"
        if self._phase == 1:
            if any(map(self._is_artificial, tableau.basis)):
                self.unclear_endings += 1
            tableau.rows.pop()
            tableau.drop_columns(self._is_artificial)
            self._phase, self._first_basis = 2, tableau.basis[:]
            self._count_faults()
        ending = self._primal_pivots()
        values = {variable: tableau.rows[at][-1] for at, variable in enumerate(tableau.basis)}
        if ending and start == "big-m":
            left = [value for variable, value in values.items() if self._is_artificial(variable)]
            self.unclear_endings += bool(left) and (ending == "unbounded" or not any(left))
            if any(left):
                return "infeasible"
        if ending == "optimal":
            self.unclear_endings += self._faults_of_other_optima()
            own = [value for variable, value in values.items() if variable < self._width]
            self.unclear_endings += self._request.integer and not any(value % tableau.denominator for value in own)
            self.unclear_endings += not any(own)
        return ending

    def _faults_of_other_optima(self) -> int:
        """Count the zero reduced costs, but for the one that leads to another corner if several optima are wanted."""
        level = [place for place, cost in enumerate(self._costs()) if not cost]
        if self._request.outcome != "multiple":
            return len(level)
        rows = self._tableau.rows[: self._height]
        return abs(len(level) - 1) + sum(all(row[place] <= 0 for row in rows) for place in level)

    def _is_artificial(self, variable: int) -> bool:
        return variable == self._width or variable >= self._first_artificial

    def _costs(self) -> Numbers:
        rows = self._tableau.rows
        if self._phase == 2 and len(rows) > self._height + 1:
            return [_M * big + plain for plain, big in zip(rows[-2], rows[-1], strict=True)][:-1]
        return rows[-1][:-1]

    def _primal_pivots(self) -> str | None:
        tableau = self._tableau
        while rates := {place: -cost for place, cost in enumerate(self._costs()) if cost < 0}:
            columns = list(zip(*tableau.rows[: self._height], strict=True))
            place = self._choose(rates, tableau.nonbasic, columns, columns[-1], 1)
            if not (tied := _ratio_test(columns[place], columns[-1], 1)):
                return "unbounded"
            if len(self.made) >= self._most:
                return None
            if self._request.outcome == "unbounded":
                self.unclear_endings += any(max(columns[other]) <= 0 for other in rates)
            self.degenerate_pivots += not columns[-1][tied[0]]
            self._pivot(self._leaving(tied, place), place)
        return "optimal"

    def _dual_pivots(self) -> str | None:
        tableau = self._tableau
        while rates := {at: -row[-1] for at, row in enumerate(tableau.rows[: self._height]) if row[-1] < 0}:
            lines, costs = [row[:-1] for row in tableau.rows], self._costs()
            at = self._choose(rates, tableau.basis, lines, costs, -1)
            if not (tied := _ratio_test(lines[at], costs, -1)):
                return "infeasible"
            if len(self.made) >= self._most:
                return None
            self.unclear_endings += any(min(lines[other]) >= 0 for other in rates)
            self._pivot(at, self._entering(tied, at))
        return "optimal"

    def _choose(
        self, rates: dict[int, int], names: Numbers, lines: Sequence[Numbers], numerators: Numbers, sign: int
    ) -> int:
        """The rule's first choice: a column or, in the dual method, a row. Ratios are `numerators` over its line."""
        if len(rates) == 1:
            return next(iter(rates))
        rule, candidates = self._request.rule, sorted(rates, key=names.__getitem__)
        best = max(rates.values())
        leaders = [each for each in candidates if rates[each] == best]
        self.ties += len(leaders) > 1
        if rule == "bland":
            return candidates[0]
        if rule == "random":
            basis = tuple(map(self._name, self._tableau.basis))
            return candidates[lot(self._seed, self._phase, basis) % len(candidates)]
        if not RULES[rule].score:
            return leaders[0]
        top, bottom, leaders = -1, 1, []
        for each in candidates:
            line = lines[each]
            if rule == "steepest-edge":
                over, under = rates[each] ** 2, self._tableau.denominator**2 + sum([entry * entry for entry in line])
            elif least := _ratio_test(line, numerators, sign):
                over, under = rates[each] * numerators[least[0]], abs(line[least[0]])
            else:
                return each
            if (lead := over * bottom - top * under) > 0:
                top, bottom, leaders = over, under, [each]
            elif lead == 0:
                leaders.append(each)
        self.ties += len(leaders) > 1
        return leaders[0]

    def _leaving(self, tied: list[int], place: int) -> int:
        if len(tied) == 1:
            return tied[0]
        tableau = self._tableau
        self.ties += 1
        if self._width in tableau.basis and (at := tableau.basis.index(self._width)) in tied:
            return at
        if RULES[self._request.rule].ties != "lexicographic":
            return min(tied, key=tableau.basis.__getitem__)
        return min(tied, key=lambda at: tableau.ratios(at, place, self._first_basis))

    def _entering(self, tied: list[int], at: int) -> int:
        """The entering column of a dual pivot. A lexicographic tie is not followed here, so it counts as a fault."""
        if len(tied) > 1:
            self.ties += 1
            self.unclear_endings += RULES[self._request.rule].ties == "lexicographic"
        return min(tied, key=self._tableau.nonbasic.__getitem__)

    def _pivot(self, at: int, place: int) -> None:
        tableau = self._tableau
        self.made.append((tableau.nonbasic[place], tableau.basis[at]))
        tableau.pivot(at, place)
        self._count_faults()

    def _count_faults(self) -> None:
        tableau, height = self._tableau, self._height
        shown = [*tableau.rows[:height], tableau.rows[-1]] if self._phase == 1 else tableau.rows
        values, denominator = [row[-1] for row in shown], tableau.denominator
        self.zeros += 0 in values[:height]
        most = self._request.max_denominator
        largest = _NUMERATORS * max(most, 6)
        self.awkward_numbers += any(abs(value) > largest * gcd(value, denominator) for value in values)
        if denominator > most:
            awkward = sum([gcd(entry, denominator) * most < denominator for row in shown for entry in row])
            if awkward:
                self.awkward_numbers += 1 + (awkward > 3) + (denominator > 2 * most) + (denominator > 6 * most)


def _ratio_test(line: Numbers, numerators: Numbers, sign: int) -> list[int]:
    """The places that tie for the least ratio, among the entries of the line that have this sign."""
    tied: list[int] = []
    top, bottom = 1, 0
    for at, entry in enumerate(line):
        if (entry := sign * entry) > 0:
            if (difference := numerators[at] * bottom - top * entry) < 0:
                tied, top, bottom = [at], numerators[at], entry
            elif difference == 0:
                tied.append(at)
    return tied
