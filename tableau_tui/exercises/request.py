"""A request for an exercise, its defaults, and the checks that refuse an impossible one."""

from dataclasses import dataclass
from math import comb

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, suggestion
from tableau_tui.lp.problem import Sense
from tableau_tui.present.notation import counted
from tableau_tui.simplex.run import Plan
from tableau_tui.simplex.starts import TABLE_STARTS

OUTCOMES = ("optimal", "infeasible", "unbounded", "multiple")
SEARCH_PIVOTS = 2
"""The pivots of an integer exercise after its relaxation: one in each of the two nodes of its one branch."""
LARGEST = 10


@dataclass(frozen=True)
class Request:
    """The properties that an exercise must have. A `length` or a `sense` of None is chosen to suit the rest."""

    variables: int = 2
    constraints: int = 3
    outcome: str = "optimal"
    length: int | None = None
    degenerate: bool = False
    phase_one: bool = False
    sense: Sense | None = None
    rule: str = "dantzig"
    start: str = "two-phase"
    max_denominator: int = 6
    allow_ties: bool = False
    tries: int = 40_000
    """The cap on the search for one problem: how many small linear programs it may solve."""
    equalities: int = 0
    """How many of the constraints, the last ones, are equations."""
    integer: bool = False

    @property
    def status(self) -> str:
        """How a run of the exercise ends."""
        return "optimal" if self.outcome == "multiple" else self.outcome

    @property
    def has_greater_row(self) -> bool:
        """Whether a `>=` row must make the origin infeasible, since no equation does."""
        return self.origin_infeasible and not self.equalities

    def plan(self, seed: int) -> Plan:
        """How the exercise of this seed is to be solved. Only the random rule uses the seed."""
        return Plan(rule=self.rule, start=self.start, seed=seed)

    @property
    def origin_infeasible(self) -> bool:
        """Whether x = 0 must be infeasible: it is asked for, or the start is meant for it and the length allows."""
        if self.phase_one or self.equalities or self.outcome == "infeasible":
            return True
        return self.start in ("big-m", "dual") or (self.start == "auxiliary" and self.length != 1)

    @property
    def dual_feasible(self) -> bool:
        """Whether the dual method must be able to start at once, with no Phase I of its own."""
        return self.start == "dual" and not self.phase_one and self.outcome != "unbounded"

    @property
    def usual_sense(self) -> Sense:
        return "min" if self.origin_infeasible and self.status == "optimal" else "max"

    @property
    def shortest(self) -> int:
        """The fewest pivots possible. Each artificial takes one to leave, and x0 takes one to enter."""
        if self.start == "two-phase-all" and self.outcome != "infeasible":
            least = self.constraints
        else:
            least = 2 if self.start == "auxiliary" and self.origin_infeasible else max(1, self.equalities)
        return least + SEARCH_PIVOTS * self.integer

    @property
    def lengths(self) -> list[int]:
        """The numbers of pivots that will do, the most fitting first."""
        if self.length is not None:
            return [self.length]
        usual = max(2, min(self.variables, self.constraints, 3))
        if self.outcome == "infeasible":
            usual = max(usual, min(self.constraints, self.variables + 1, 4))
        elif self.origin_infeasible and not self.dual_feasible:
            usual = 3 + (self.start == "auxiliary" and self.variables > 2)
        beyond_shortest = self.degenerate or self.start == "two-phase-all" or self.equalities > 0
        usual = max(usual + SEARCH_PIVOTS * self.integer, self.shortest + beyond_shortest)
        return [length for length in (usual, usual - 1, usual - 2) if length >= self.shortest]

    def check(self) -> None:
        """Raises InputError where no search is needed to see that no problem fits."""
        self.plan(0)
        if self.outcome not in OUTCOMES:
            hint = suggestion(self.outcome, OUTCOMES, "outcomes")
            raise InputError(f"there is no outcome called {self.outcome}", hint=hint)
        if not (2 <= self.variables <= LARGEST and 1 <= self.constraints <= LARGEST):
            raise InputError(
                f"an exercise has 2 to {LARGEST} variables and 1 to {LARGEST} constraints",
                hint=f"Change {setting('variables')} or {setting('constraints')}.",
            )
        if self.outcome == "infeasible" and self.constraints == 1:
            raise InputError(
                "an infeasible problem needs 2 constraints, or its one would be absurd on its own",
                hint=f"Raise {setting('constraints')}.",
            )
        self._check_kind()
        if self.length is not None:
            self._check_length(self.length)

    def _check_kind(self) -> None:
        if self.start in TABLE_STARTS:
            raise InputError(
                f"the start {self.start} needs a transportation problem, and exercises of that shape are not made",
                hint=f"Choose another {setting('start')}.",
            )
        if not 0 <= self.equalities <= min(self.constraints, self.variables - 1):
            raise InputError(
                "there can be no more equalities than constraints, and there must be fewer than variables",
                hint=f"Change {setting('equalities')}, {setting('constraints')} or {setting('variables')}.",
            )
        if self.equalities and self.start in ("auxiliary", "dual"):
            raise InputError(
                "this start splits an equality into two rows, which makes every tableau degenerate",
                hint=f"Choose another {setting('start')}, or no {setting('equalities')}.",
            )
        if self.integer and (self.outcome != "optimal" or self.start == "big-m"):
            raise InputError(
                "an integer exercise has one optimum, and does not start with Big-M",
                hint=f"Leave out {setting('integer')}, or {setting('outcome')} and {setting('start', 'big-m')}.",
            )

    def _check_length(self, length: int) -> None:
        if length < self.shortest:
            reason = {
                "two-phase-all": "each constraint has an artificial variable that must leave",
                "auxiliary": "the first only brings in x0",
            }.get(self.start if length > 0 else "", "an exercise needs something to do")
            if length > 0 and (self.integer or self.equalities > 1):
                reason = "each node of the branch takes one too" if self.integer else "each equality takes one"
            raise InputError(
                f"this takes at least {counted(self.shortest, 'pivot')}: {reason}",
                hint=f"Raise {setting('length')}" + (f", or choose another {setting('start')}." if length > 0 else "."),
            )
        if self.origin_infeasible or self.start == "two-phase-all":
            longest = comb(self.variables + 2 * self.constraints, self.constraints)
            reason = "there are no more bases to visit"
        elif self.variables == 2 and not (self.degenerate or self.allow_ties):
            longest = self.constraints + (self.status == "optimal")
            reason = f"the feasible region has at most {longest + 1} corners"
        else:
            longest = comb(self.variables + self.constraints, self.constraints) - 1
            reason = f"there are only {longest + 1} bases"
        longest += SEARCH_PIVOTS * self.integer
        if length > longest:
            raise InputError(
                f"a problem of this size takes at most {counted(longest, 'pivot')}: {reason}",
                hint=f"Lower {setting('length')}, or raise {setting('variables')} or {setting('constraints')}.",
            )
