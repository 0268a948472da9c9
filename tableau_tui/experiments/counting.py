"""Make an experiment's runs, and keep their counts of pivots."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, field, replace

from sympy import Rational

from tableau_tui.errors import InputError
from tableau_tui.experiments.design import AxisValue, Design
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.run import Plan, solving
from tableau_tui.simplex.state import State


@dataclass(frozen=True)
class PivotCounts:
    """One point of a plot: the pivots of each run of one rule at one value of the axis."""

    against: str
    at: Rational
    size: tuple[int, ...]
    rule: str
    pivots: tuple[int, ...]
    iterations: tuple[int, ...] = ()
    """Those of a method that iterates, which `rule` then names. Its pivots are those of its exact finish."""
    refusal: str = ""
    """Why a method made no runs here."""

    @property
    def mean(self) -> Rational:
        return Rational(sum(self.pivots), len(self.pivots))

    @property
    def mean_iterations(self) -> Rational:
        return Rational(sum(self.iterations), len(self.iterations))

    @property
    def height(self) -> Rational:
        """What is plotted: the iterations of a method that makes any, and otherwise the pivots."""
        return self.mean_iterations if self.iterations else self.mean


@dataclass
class ExperimentCounts:
    """The results of an experiment, which `count` fills in."""

    design: Design
    points: list[PivotCounts] = field(default_factory=list)
    made: int = 0
    """How many runs have been made."""
    method_points: list[PivotCounts] = field(default_factory=list)
    """Those of the other methods. `points` are those of the simplex method's rules."""

    def count(self) -> Iterator[int]:
        """Fill in the points. After each run it yields how many are made, so the caller can show that, or stop."""
        return (made for made in self.pivoting() if isinstance(made, int))

    def pivoting(self) -> Generator[object, None, None]:
        """As `count`, but it also yields each step of each run, since one run may be long."""
        design, self.made, self.points, self.method_points = self.design, 0, [], []
        for value in design.axis_values:
            counts: dict[str, list[int]] = {rule: [] for rule in design.rules}
            for number in range(max(design.runs_at(value, rule) for rule in counts)):
                problem, seed = design.trial(value, number)
                for rule, pivots in counts.items():
                    if number < design.runs_at(value, rule):
                        plan = Plan(rule=rule, seed=seed)
                        pivots.append((yield from self._one_run(plan.first_state(problem), plan)).pivots)
            for rule, pivots in counts.items():
                self.points.append(PivotCounts(value.against, value.at, value.size, rule, tuple(pivots)))
            for method in design.methods:
                self.method_points.append((yield from self._by_method(value, method)))

    def _by_method(self, value: AxisValue, method: str) -> Generator[object, None, PivotCounts]:
        point, plan = PivotCounts(value.against, value.at, value.size, method, ()), Plan(method=method)
        runs, ends = self.design.runs_at(value, method), list[Node]()
        for number in range(runs):
            try:
                first = plan.first_state(self.design.trial(value, number)[0])
            except InputError as refusal:
                self.made += runs - number
                yield self.made
                return replace(point, refusal=refusal.notice.cause)
            ends.append((yield from self._one_run(first, plan)))
        iterations = tuple(end.iterations for end in ends if end.iterations is not None)
        return replace(point, pivots=tuple(end.pivots for end in ends), iterations=iterations)

    def _one_run(self, first: State, plan: Plan) -> Generator[object, None, Node]:
        """Make a run and count it. Gives its last step."""
        run = yield from solving(History(first, keep_steps=False), plan)
        assert isinstance(run.outcome, Optimal), "every problem of these families has an optimum"
        self.made += 1
        yield self.made
        return run.last

    @property
    def all_points(self) -> list[PivotCounts]:
        """Those of the rules, and then those of the other methods."""
        return [*self.points, *self.method_points]

    @property
    def sweeps(self) -> list[str]:
        """The names of the quantities that vary, such as `rows`. Each has a plot and a table."""
        return list(dict.fromkeys(point.against for point in self.points))

    def series(self, against: str) -> dict[str, list[PivotCounts]]:
        """Each rule's points, from left to right."""
        points = [point for point in self.points if point.against == against]
        return {rule: [point for point in points if point.rule == rule] for rule in self.design.rules}

    def method_series(self, against: str) -> dict[str, list[PivotCounts]]:
        """Each other method's points, from left to right. Some may be refusals."""
        points = [point for point in self.method_points if point.against == against]
        return {method: [point for point in points if point.rule == method] for method in self.design.methods}
