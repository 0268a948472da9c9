"""An expression that is ready to be worked out, and an indexing that is ready to be gone through."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain
from typing import Any

from tableau_tui.formats.mathprog.limits import MAX_OPERATIONS, Operations
from tableau_tui.formats.mathprog.values import Member, MemberSet, Value

Indices = dict[str, Value]
"""The value that each dummy index has at the moment."""


class Yields(StrEnum):
    """What an expression gives, in the words of a message."""

    VALUE = "a number or a string"
    LINEAR = "an expression with variables"
    TRUTH = "a condition"
    TUPLE = "a tuple"
    SET = "a set"


@dataclass
class Compiled:
    yields: Yields
    run: Callable[[Indices], Any]
    """It gives a Value, a Sum, a bool, a Member or a MemberSet. A Sum is new, so the caller may add to it."""
    dimension: int = 1
    """The length of a tuple, or of a set's members. It is 0 for `{}`, which suits every length."""
    test: Callable[[Indices, Member], bool] | None = None
    """A way to tell a set's members without making the set."""
    factors: Sequence["Compiled"] = ()
    """The sets that it is the product of."""
    at: int = 0
    cost: int = 1
    """The operations that one run takes, apart from its loops."""
    indices: frozenset[str] = frozenset()
    """The dummy indices that it depends on."""

    def has(self, indices: Indices, member: Member) -> bool:
        return self.test(indices, member) if self.test else member in self.run(indices).members


@dataclass(frozen=True)
class IndexEntry:
    """One entry of an indexing, such as `(i, j) in ARCS`."""

    set: Compiled
    free: dict[int, str]
    """The dummy index of each place that has one. A set that stands alone has indices with empty names."""
    fixed: dict[int, Compiled]
    """The value that each other place must have."""

    def members(self, indices: Indices) -> Iterable[Member]:
        whole: MemberSet = self.set.run(indices)
        if not self.fixed:
            return whole.members
        return whole.matching(tuple(self.fixed), tuple(each.run(indices) for each in self.fixed.values()))


class Indexing:
    """Entries and a condition, as in `{i in I, j in J: i < j}`. With no entries it has one member, the empty tuple."""

    def __init__(self, entries: list[IndexEntry], condition: Compiled | None, at: int, operations: Operations) -> None:
        self.entries, self.condition, self.at, self._operations = entries, condition, at, operations
        self.names = [name for entry in entries for name in entry.free.values()]
        self._cost = 1 + (condition.cost if condition else 0)
        self._cost += sum(each.cost for entry in entries for each in (entry.set, *entry.fixed.values()))
        self._is_product = not any(entry.fixed or entry.set.indices.intersection(self.names) for entry in entries)

    def each(self, indices: Indices, cost: int = 0) -> Iterator[Member]:
        """Give the dummy indices each of their values in turn. `cost` is that of what the caller does with each."""
        if self._is_product:
            size = 1
            for entry in self.entries:
                size *= len(entry.set.run(indices).members) if size else 0
            if (least := size * (self._cost + (0 if self.condition else cost))) > MAX_OPERATIONS:
                self._operations.spend(least, self.at)
        return self._from(0, (), indices, cost) if self.entries else iter([()])

    def _from(self, number: int, chosen: Member, indices: Indices, cost: int) -> Iterator[Member]:
        entry, condition, spend = self.entries[number], self.condition, self._operations.spend
        free, is_last = list(entry.free.items()), number == len(self.entries) - 1
        for member in entry.members(indices):
            spend(self._cost, self.at)
            for place, name in free:
                indices[name] = member[place]
            values = chosen + (tuple(member[place] for place in entry.free) if entry.fixed else member)
            if not is_last:
                yield from self._from(number + 1, values, indices, cost)
            elif condition is None or condition.run(indices):
                spend(cost, self.at)
                yield values

    def bind(self, indices: Indices, member: Member) -> bool:
        """Give the dummy indices the values of one member, and tell whether it is one."""
        self._operations.spend(self._cost, self.at)
        values = iter(member)
        for entry in self.entries:
            own = {place: next(values) for place in entry.free}
            fixed = ((place, each.run(indices)) for place, each in entry.fixed.items())
            if not entry.set.has(indices, tuple(value for _, value in sorted(chain(own.items(), fixed)))):
                return False
            indices.update((entry.free[place], value) for place, value in own.items())
        return self.condition is None or bool(self.condition.run(indices))
