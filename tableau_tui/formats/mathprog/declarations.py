"""What a model declares: sets and parameters, which work out their values when asked, and variables and rows."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from tableau_tui.formats.mathprog.compiled import Compiled, Indexing, Indices
from tableau_tui.formats.mathprog.limits import MAX_RECURSION, ModelFault, Operations, OverLimit
from tableau_tui.formats.mathprog.values import (
    Member,
    MemberSet,
    Value,
    as_number,
    holds,
    is_whole,
    subscripted,
    written,
    written_member,
)

_DEEPEST_CALL = 12
_COST_OF_A_VALUE = 25
_CHANGE_ONE = "Correct the value, or the declaration."


class NoValue(ModelFault):
    """A set or a parameter is needed, and no data has been given for any of it."""


@dataclass(eq=False)
class Declared:
    keyword: str
    """One of `set`, `param`, `var`, `maximize`, `minimize` and `constraint`."""
    name: str
    at: int
    domain: Indexing
    dimension: int = 1
    """The length of a set's members."""
    kinds: set[str] = field(default_factory=set)
    """Which of `integer`, `binary` and `symbolic` it is."""
    bounds: list[tuple[str, Compiled]] = field(default_factory=list)
    """Relations and what stands on their right. For a row, these follow its `formula`."""
    supersets: list[Compiled] = field(default_factory=list)
    formula: Compiled | None = None
    default: Compiled | None = None
    data: dict[Member, tuple[Any, int]] = field(default_factory=dict)
    """The values that the data gives, each with its offset."""
    data_default: tuple[Value, int] | None = None
    has_data: bool = False
    known: dict[Member, Any] = field(default_factory=dict)
    """The values that have been worked out and checked. For a variable, the names of its members."""

    def indices_of(self, member: Member, at: int) -> Indices:
        """The values of its dummy indices at a member, which must be in its domain."""
        indices: Indices = {}
        if not self.domain.bind(indices, member):
            cause = f"there is no {subscripted(self.name, member)}: that is outside the set that indexes {self.name}"
            raise ModelFault(at, cause, "Check the spelling and the order of the subscripts.")
        return indices


class _NeededFirst(Exception):
    """A value is needed so deep in a recursion that it is better worked out on its own."""

    def __init__(self, declared: Declared, member: Member, at: int) -> None:
        self.wanted = declared, member, at


class Evaluator:
    """Works out the values of sets and parameters, each once. A recursion may be far deeper than Python's."""

    def __init__(self, operations: Operations) -> None:
        self.operations = operations
        self._depth = 0

    def value(self, declared: Declared, member: Member, at: int) -> Any:
        """A parameter's Value or a set's MemberSet."""
        if member not in declared.known:
            if self._depth == _DEEPEST_CALL:
                raise _NeededFirst(declared, member, at)
            (self._work_out if self._depth else self._work_out_in_turn)(declared, member, at)
        return declared.known[member]

    def _work_out_in_turn(self, declared: Declared, member: Member, at: int) -> None:
        waiting = {(declared, member): at}
        while waiting:
            (declared, member), at = next(reversed(waiting.items()))
            try:
                self._work_out(declared, member, at)
                waiting.popitem()
            except _NeededFirst as needed:
                declared, member, at = needed.wanted
                if (declared, member) in waiting:
                    raise ModelFault(at, f"{subscripted(declared.name, member)} is defined by its own value") from None
                if len(waiting) * _DEEPEST_CALL > MAX_RECURSION:
                    cause = f"the recursion of {declared.name} is over the limit of {MAX_RECURSION:,} deep"
                    raise OverLimit(at, cause, "Check that it has a case that ends it.") from None
                waiting[declared, member] = at

    def _work_out(self, declared: Declared, member: Member, at: int) -> None:
        self.operations.spend(_COST_OF_A_VALUE, at)
        self._depth += 1
        try:
            indices = declared.indices_of(member, at)
            value, at = self._unchecked(declared, member, indices, at)
            if declared.keyword == "param" and "symbolic" not in declared.kinds:
                value = as_number(value, at)
            declared.known[member] = value  # A restriction may name the value that it restricts.
            try:
                check = self._check_set if declared.keyword == "set" else self._check_parameter
                check(declared, lambda: subscripted(declared.name, member), value, indices, at)
            except _NeededFirst:
                del declared.known[member]
                raise
        finally:
            self._depth -= 1

    def _unchecked(self, declared: Declared, member: Member, indices: Indices, at: int) -> tuple[Any, int]:
        if given := declared.data.get(member) or declared.data_default:
            return given
        if formula := declared.formula or declared.default:
            self.operations.spend(formula.cost, at)
            return formula.run(indices), formula.at
        if any(relation == "=" for relation, _ in declared.bounds):
            hint = "In MathProg = only states a restriction. Write := to give a value."
            raise ModelFault(declared.at, f"the parameter {declared.name} has no value", hint)
        if not declared.has_data:
            what = "set" if declared.keyword == "set" else "parameter"
            raise NoValue(declared.at, f"the {what} {declared.name} has no data")
        hint = f"Add it to the data, or give {declared.name} a default."
        raise ModelFault(at, f"the data has no value for {subscripted(declared.name, member)}", hint)

    def _check_set(
        self, declared: Declared, name: Callable[[], str], value: MemberSet, indices: Indices, at: int
    ) -> None:
        for superset in declared.supersets:
            self.operations.spend(len(value.members) * superset.cost, at)
            for member in value.members:
                if not superset.has(indices, member):
                    cause = f"{name()} has {written_member(member)}, which is not in the set that it must be within"
                    raise ModelFault(at, cause, _CHANGE_ONE)

    def _check_parameter(
        self, declared: Declared, name: Callable[[], str], value: Value, indices: Indices, at: int
    ) -> None:
        def broken(rule: str) -> ModelFault:
            return ModelFault(at, f"{name()} is {written(value)}, but is declared to be {rule}", _CHANGE_ONE)

        if "integer" in declared.kinds and not is_whole(value):
            raise broken("an integer")
        if "binary" in declared.kinds and value not in (0, 1):
            raise broken("0 or 1")
        for relation, bound in declared.bounds:
            self.operations.spend(bound.cost, at)
            if not holds(value, relation, limit := bound.run(indices)):
                raise broken(f"{relation} {written(limit)}")
        for superset in declared.supersets:
            self.operations.spend(superset.cost, at)
            if not superset.has(indices, (value,)):
                raise broken("in a set that does not have it")
