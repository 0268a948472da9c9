"""A problem's rows and limits as one list of conditions, and how two such lists differ number by number."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Rational

from tableau_tui.lp.problem import ONE, TURNED, ZERO, Linear, Problem, Relation, Row


@dataclass(frozen=True, eq=False)
class ModelCondition:
    """`coefficients · x  relation  rhs`."""

    coefficients: Linear
    relation: Relation
    rhs: Rational
    row: str = ""
    """The row that it comes from. A variable's limit has none."""

    @property
    def is_sign(self) -> bool:
        return len(self.coefficients) == 1 and not self.rhs and self.relation != "="

    def times(self, factor: Rational) -> "ModelCondition":
        relation = self.relation if factor > 0 else TURNED[self.relation]
        return ModelCondition(scaled(self.coefficients, factor), relation, self.rhs * factor, self.row)

    @cached_property
    def key(self) -> tuple[frozenset[tuple[str, Rational]], Rational, Relation]:
        """It is the same for every multiple of the condition."""
        unit = self.times(1 / self.coefficients[min(self.coefficients)]) if self.coefficients else self
        return frozenset(unit.coefficients.items()), unit.rhs, unit.relation

    def holds(self, point: Linear) -> bool:
        excess = value_at(self.coefficients, point) - self.rhs
        return not excess or self.relation == ("<=" if excess < 0 else ">=")

    def as_row(self, name: str) -> Row:
        return Row(name, self.coefficients, self.relation, self.rhs)


def scaled(coefficients: Linear, factor: Rational) -> Linear:
    return {name: each * factor for name, each in coefficients.items()}


def value_at(coefficients: Linear, point: Linear) -> Rational:
    return sum((each * point.get(name, ZERO) for name, each in coefficients.items()), start=ZERO)


def allows(problem: Problem, point: Linear) -> bool:
    """Whether a point is feasible. A variable that the problem lacks must be 0."""
    return (
        all(each.holds(point) for each in conditions_of(problem))
        and all(point[name].q == 1 for name in problem.integers)
        and not any(point[name] for name in point.keys() - set(problem.names))
    )


def conditions_of(problem: Problem) -> list[ModelCondition]:
    """Each condition once. Two inequalities that make an equality are that equality."""
    limited: list[tuple[Linear, Rational | None, Rational | None, str]] = [
        *((row.coefficients, row.lower, row.upper, row.name) for row in problem.rows),
        *(({each.name: ONE}, each.lower, each.upper, "") for each in problem.variables),
    ]
    sides: tuple[Relation, Relation] = (">=", "<=")
    found: dict[object, ModelCondition] = {}
    for coefficients, lower, upper, row in limited:
        for relation, limit in zip(sides, (lower, upper), strict=True):
            if limit is not None:
                new = ModelCondition(coefficients, relation, limit, row)
                old = found.setdefault(new.key[:2], new)
                if old.key != new.key:
                    found[new.key[:2]] = replace(old, relation="=")
    return [each for each in found.values() if each.coefficients or not each.holds({})]


def differing(mine: Linear, right: Linear) -> list[str]:
    """The variables whose coefficients differ."""
    return [name for name in {**mine, **right} if mine.get(name, ZERO) != right.get(name, ZERO)]


def ratios(mine: Linear, right: Linear) -> list[Rational]:
    """The multiples of the right coefficients that the student's may be, the commonest first, and then the plainest."""
    seen = [each / right[name] for name, each in mine.items() if name in right]
    return sorted(dict.fromkeys([ONE, -ONE, *seen]), key=lambda each: -seen.count(each))


@dataclass(frozen=True)
class ConditionPair:
    """A condition of the student's, and the right one in the student's scale. One of them may be absent."""

    mine: ModelCondition | None
    right: ModelCondition | None

    @cached_property
    def slips(self) -> int:
        mine, right = self.mine, self.right
        if mine is None or right is None:
            return 1 if any(each and each.is_sign for each in (mine, right)) else 2
        wrong = differing(mine.coefficients, right.coefficients)
        return len(wrong) + (mine.rhs != right.rhs) + (mine.relation != right.relation)


def unlike(mine: Sequence[ModelCondition], right: Sequence[ModelCondition]) -> list[ConditionPair]:
    """The conditions that only one list has, each with the one that it is most like in the other, if any is near."""
    shared = {each.key for each in mine} & {each.key for each in right}
    extra, missing = ([each for each in side if each.key not in shared] for side in (mine, right))
    near = []
    for one in extra:
        for other in missing:
            if one.is_sign == other.is_sign and one.coefficients.keys() & other.coefficients.keys():
                factors = ratios(one.coefficients, other.coefficients)
                pair = min((ConditionPair(one, other.times(each)) for each in factors), key=lambda each: each.slips)
                if pair.slips <= max(2, len(other.coefficients)):
                    near.append((pair, one, other))
    pairs = {}
    for pair, one, other in sorted(near, key=lambda each: each[0].slips):
        if one not in pairs and other in missing:
            pairs[one] = pair
            missing.remove(other)
    return [pairs.get(one, ConditionPair(one, None)) for one in extra] + [ConditionPair(None, each) for each in missing]
