"""Branch and bound with reliability branching. Every bound that prunes a node is exact."""

from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count
from math import ceil, floor

from tableau_tui.fast.integer.directions import Directions
from tableau_tui.fast.integer.model import LimitBox
from tableau_tui.fast.integer.propagation import fix_near, propagate
from tableau_tui.fast.integer.pseudo_costs import PseudoCosts, approximate, score
from tableau_tui.fast.integer.relaxation import Relaxation
from tableau_tui.simplex.stepwise import Stepwise

_TRIAL_PIVOTS = 25
_GUESS_EVERY = 20
_LOOKAHEAD = 4
"""Strong branching ends after this many candidates in a row that are no better than the best."""


@dataclass(frozen=True)
class OpenNode:
    relaxation: Relaxation
    """Dual feasible within the node's limits, so its value is a bound."""
    branch: tuple[int, int, Fraction, Fraction] | None = None
    """If no trial has measured its branch: the variable, the way, its value, and the parent's objective."""


class ReliabilitySearch:
    """The search below one root. A node counts when it is taken up, and a trial is one side of a branch tried out."""

    def __init__(self, directions: Directions, start: Relaxation) -> None:
        self.nodes = self.trials = 0
        self.best: Relaxation | None = None
        self._order = count()
        self.begin_again(directions, start)

    def begin_again(self, directions: Directions, start: Relaxation) -> None:
        """Open the root alone, at a dual feasible basis. The counts and the best point are kept."""
        self._directions, self._model = directions, directions.model
        self._root, self._costs = start.within(directions.model.box), PseudoCosts()
        self._open: list[tuple[Fraction, int, OpenNode]] = []
        self._keep(OpenNode(self._root))

    @property
    def finished(self) -> bool:
        return not self._open or self._is_beaten(-self._open[0][0])

    @property
    def bound(self) -> Fraction | None:
        """No integer point does better. None if there is no integer point."""
        if not self.finished:
            return -self._open[0][0]
        return self.best.value if self.best else None

    def running(self, max_nodes: int) -> Stepwise[None]:
        """Take up the node with the best bound, dive from it for as long as that looks good, and begin again."""
        while not self.finished and self.nodes < max_nodes:
            node = heappop(self._open)[-1]
            for left in reversed(range(2 * len(self._model.integers) + 10)):
                self.nodes += 1
                children = yield from self._children(node)
                children.sort(key=lambda child: child.relaxation.value)
                dives = left and children and self.nodes < max_nodes and self._is_promising(children[-1])
                if dives:
                    node = children.pop()
                for child in children:
                    self._keep(child)
                if not dives:
                    break

    def _keep(self, node: OpenNode) -> None:
        heappush(self._open, (-self._rounded(node.relaxation.value), -next(self._order), node))

    def _rounded(self, bound: Fraction) -> Fraction:
        return Fraction(floor(bound)) if self._model.whole_objective else bound

    def _is_beaten(self, bound: Fraction) -> bool:
        return self.best is not None and self._rounded(bound) <= self.best.value

    @property
    def _needed(self) -> Fraction | None:
        """A point with a lower objective is of no use."""
        return self.best.value + self._model.whole_objective if self.best else None

    def _is_promising(self, node: OpenNode) -> bool:
        bound = node.relaxation.value
        if self.best is None:
            return True
        return not self._is_beaten(bound) and (not self._open or 2 * bound >= self.best.value - self._open[0][0])

    def _children(self, node: OpenNode) -> Stepwise[list[OpenNode]]:
        """Solve a node, and give those of its children that may hold a better point."""
        yield None
        relaxation = node.relaxation.within(node.relaxation.box)
        ended = yield from relaxation.solving(self._needed)
        if node.branch and ended == "optimal":
            at, way, value, before = node.branch
            self._costs.record(at, way, value, before - relaxation.value)
        if ended == "hopeless" or (yield from self._settles(relaxation)):
            return []
        if self.nodes % _GUESS_EVERY == 1:
            yield from self._guessing(relaxation)
        if self._is_beaten(relaxation.value) or (box := self._narrowed_by_costs(relaxation)) is None:
            return []
        values = self._candidates(relaxation)
        scores = self._costs.scores(values)
        best_score, chosen, since = -1.0, next(iter(values)), 0
        tried: dict[int, list[Relaxation]] = {}
        for at in sorted(values, key=lambda at: -scores[at]):
            if not self._costs.is_reliable(at):
                tried[at] = yield from self._trying(relaxation, box, at, values[at])
                if len(tried[at]) < 2:
                    chosen = at
                    break
                scores[at] = score(*(approximate(relaxation.value - side.value) for side in tried[at]))
            if scores[at] > best_score:
                best_score, chosen, since = scores[at], at, 0
            elif (since := since + 1) == _LOOKAHEAD:
                break
        if chosen in tried:
            return [OpenNode(side) for side in tried[chosen]]
        sides = {way: self._side(relaxation, box, chosen, way, values[chosen]) for way in (-1, 1)}
        return [OpenNode(side, (chosen, way, values[chosen], relaxation.value)) for way, side in sides.items() if side]

    def _candidates(self, relaxation: Relaxation) -> dict[int, Fraction]:
        """Until a point is known the bounded ones go first, so that a search with none to find comes to an end."""
        fractional = relaxation.fractional()
        bounded = {at: fractional[at] for at in self._directions.bounded if at in fractional}
        if bounded and self.best is None:
            return bounded
        return bounded | {at: fractional[at] for at in self._directions.others if at in fractional}

    def _settles(self, solved: Relaxation) -> Stepwise[bool]:
        """Whether a solved relaxation needs no branch. If it gives a better integer point, that is kept."""
        if self._is_beaten(solved.value):
            return True
        if self._model.integers.isdisjoint(solved.fractional()):
            self.best = solved
        elif self._candidates(solved):
            return False
        else:
            self.best = yield from self._rounding(solved)
        return True

    def _rounding(self, solved: Relaxation) -> Stepwise[Relaxation]:
        """An integer point that is as good as a point whose sums are whole."""
        for values in self._directions.roundings(solved.point()):
            yield None
            box = self._model.box.copy()
            for at in self._model.integers:
                value, lower, upper = values.get(at, 0), box.lower[at], box.upper[at]
                box.lower[at] = value if lower is None else max(value, lower)
                box.upper[at] = value if upper is None else min(value, upper)
            if not any(map(box.is_empty, self._model.integers)):
                fixed = self._root.within(box)
                if (yield from fixed.solving(solved.value)) == "optimal":
                    return fixed
        raise AssertionError("the roundings have no end")

    def _guessing(self, solved: Relaxation) -> Stepwise[None]:
        """Round the integer variables one by one, the nearest to whole first. Keep the point if it is a better one."""
        box, point = solved.box, solved.point()
        for at in sorted(self._model.integers, key=lambda at: (abs(point[at] - round(point[at])), -point[at])):
            if not box.is_fixed(at):
                yield None
                if (fixed := fix_near(self._model, box, at, point[at])) is None:
                    return
                box = fixed
        guess = solved.within(box)
        if (yield from guess.solving(self._needed)) == "optimal":
            yield from self._settles(guess)

    def _narrowed_by_costs(self, solved: Relaxation) -> LimitBox | None:
        """The node's limits, less the values whose reduced cost alone loses too much. None if nothing is left."""
        box, changed = solved.box.copy(), []
        for at, way, end in [] if (needed := self._needed) is None else solved.reach(needed):
            limits = box.upper if way > 0 else box.lower
            if at in self._model.integers and ((old := limits[at]) is None or way * end < way * old):
                limits[at] = end
                changed.append(at)
        return box if propagate(self._model, box, changed) else None

    def _side(self, parent: Relaxation, box: LimitBox, at: int, way: int, value: Fraction) -> Relaxation | None:
        """One side of a branch, not yet solved. None if propagation shows that it has no integer point."""
        box = box.copy()
        limits, end = (box.lower, ceil(value)) if way > 0 else (box.upper, floor(value))
        if (old := limits[at]) is None or way * end > way * old:
            limits[at] = end
        return parent.within(box) if propagate(self._model, box, [at]) else None

    def _trying(self, parent: Relaxation, box: LimitBox, at: int, value: Fraction) -> Stepwise[list[Relaxation]]:
        """Strong branching: make some pivots on each side of a branch, and give the sides that remain open."""
        sides = []
        for way in (-1, 1):
            yield None
            self.trials += 1
            if side := self._side(parent, box, at, way, value):
                ended = yield from side.solving(self._needed, _TRIAL_PIVOTS)
                self._costs.record(at, way, value, parent.value - side.value)
                if ended == "unfinished" or (ended == "optimal" and not (yield from self._settles(side))):
                    sides.append(side)
        return sides
