"""What every kind of expression needs while it is compiled: the names in scope, types, and indexings."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

from tableau_tui.formats.limits import MAX_DEPTH, TOO_DEEP
from tableau_tui.formats.linear import Sum
from tableau_tui.formats.mathprog.compiled import Compiled, IndexEntry, Indexing, Indices, Yields
from tableau_tui.formats.mathprog.declarations import Declared, Evaluator
from tableau_tui.formats.mathprog.limits import ModelFault, OverLimit
from tableau_tui.formats.mathprog.parser import Syntax, offset
from tableau_tui.formats.mathprog.source import ModelFiles
from tableau_tui.formats.mathprog.values import MemberSet, as_number

_NOT_LINEAR = "Variables may be added, and multiplied by numbers. Conditions, subscripts and functions take numbers."


class ModelCompiler:
    """Turns trees into functions. `rules` has the function that compiles each rule of the grammar."""

    def __init__(self, files: ModelFiles, rules: Mapping[str, Callable[["ModelCompiler", Syntax], Compiled]]) -> None:
        self.files, self.operations, self._rules = files, files.operations, rules
        self.evaluator = Evaluator(files.operations)
        self.declared: dict[str, Declared] = {}
        self.dummies: list[str] = []
        """The dummy indices that are in scope."""
        self._parts: list[list[Compiled]] = [[]]
        """The parts of each expression that is being compiled, from the outermost in."""

    def compile(self, tree: Syntax) -> Compiled:
        if len(self._parts) > MAX_DEPTH:
            raise OverLimit(offset(tree), *TOO_DEEP)
        self._parts.append([])
        compiled = self._rules[tree.data](self, tree)
        parts = self._parts.pop()
        used = compiled.indices.union(*(part.indices for part in parts)).intersection(self.dummies)
        cost = compiled.cost + sum(part.cost for part in parts)
        compiled = replace(compiled, at=offset(tree), cost=cost, indices=used)
        if compiled.yields is Yields.SET and not used:
            compiled.run, compiled.cost = _once(compiled.run), 1
        self._parts[-1].append(compiled)
        return compiled

    def start_afresh(self) -> None:
        """Forget an expression that could not be compiled."""
        self.dummies, self._parts = [], [[]]

    def of(self, tree: Syntax, wanted: Yields) -> Compiled:
        """An expression that must give one kind of thing."""
        return converted(self.compile(tree), wanted)

    def is_new(self, tree: Syntax) -> bool:
        """Whether an expression is a bare name that means nothing yet."""
        if tree.data != "reference" or any(tree.children[1:]):
            return False
        return tree.children[0] not in self.declared and tree.children[0] not in self.dummies

    @contextmanager
    def indexing(self, tree: Syntax | None) -> Iterator[Indexing]:
        """An indexing, whose dummy indices are in scope within the block."""
        outer, (listed, condition) = len(self.dummies), tree.children if tree else (None, None)
        at = offset(tree) if tree else 0
        if tree and not listed:
            raise ModelFault(at, "these braces hold no set to go through", "Write as in {i in I}.")
        entries = self._entries(listed.children) if listed else []
        yield Indexing(entries, self.of(condition, Yields.TRUTH) if condition else None, at, self.operations)
        del self.dummies[outer:]

    def _entries(self, trees: Sequence[Syntax]) -> list[IndexEntry]:
        entries: list[IndexEntry] = []
        for number, tree in enumerate(trees):
            if tree.data == "member":
                entries += self._bound(tree.children[0], tree.children[2])
                continue
            whole = self.compile(tree)
            if is_list := not number and whole.yields in (Yields.VALUE, Yields.TUPLE):
                whole = self._listed([converted(whole, Yields.TUPLE), *(self.of(t, Yields.TUPLE) for t in trees[1:])])
            entries.append(IndexEntry(converted(whole, Yields.SET), dict.fromkeys(range(whole.dimension or 1), ""), {}))
            if is_list:
                break
        return entries

    def _bound(self, left: Syntax, right: Syntax) -> Iterator[IndexEntry]:
        """The entries for `left in right`. A product gives one for each factor, so that it need not be made."""
        places = dict(enumerate(left.children if left.data == "tuple" else [left]))
        free = {place: str(tree.children[0]) for place, tree in places.items() if self.is_new(tree)}
        if not free or len(set(free.values())) < len(free):
            cause = "an index must be a new name, and this one is in use already"
            raise ModelFault(offset(left), cause, "Choose another name for the index.")
        fixed = {place: self.of(tree, Yields.VALUE) for place, tree in places.items() if place not in free}
        whole = self.of(right, Yields.SET)
        common_dimension([whole], len(places))
        self.dummies += free.values()
        first = 0
        for factor in whole.factors or [whole]:
            own = range(first, first := first + (factor.dimension or 1 if whole.factors else len(places)))
            yield IndexEntry(
                factor,
                {place: free[each] for place, each in enumerate(own) if each in free},
                {place: fixed[each] for place, each in enumerate(own) if each in fixed},
            )

    def _listed(self, items: list[Compiled]) -> Compiled:
        """A set that is written out member by member."""

        def run(indices: Indices) -> MemberSet:
            members = {}
            for item in items:
                if (member := item.run(indices)) in members:
                    raise ModelFault(item.at, "the set has this member already", "List each member once.")
                members[member] = item
            return MemberSet(members)

        used = frozenset[str]().union(*(item.indices for item in items))
        cost = sum(item.cost for item in items) if used else 1
        made = run if used else _once(run)
        return Compiled(Yields.SET, made, common_dimension(items), at=items[0].at, cost=cost, indices=used)


def converted(compiled: Compiled, wanted: Yields) -> Compiled:
    """The expression as another kind of thing. A value may stand for a condition, a linear sum or a tuple of one."""
    run, at = compiled.run, compiled.at
    if compiled.yields is wanted:
        return compiled
    if compiled.yields is Yields.VALUE and wanted is not Yields.SET:
        ways: dict[Yields, Callable[[Indices], object]] = {
            Yields.TRUTH: lambda indices: as_number(run(indices), at) != 0,
            Yields.LINEAR: lambda indices: Sum({}, as_number(run(indices), at)),
            Yields.TUPLE: lambda indices: (run(indices),),
        }
        return replace(compiled, yields=wanted, run=ways[wanted])
    needed = Yields.VALUE if wanted in (Yields.LINEAR, Yields.TUPLE) else wanted
    hint = _NOT_LINEAR if compiled.yields is Yields.LINEAR else ""
    raise ModelFault(at, f"this is {compiled.yields}, but {needed} is needed here", hint)


def common_dimension(parts: Sequence[Compiled], dimension: int = 0) -> int:
    """The length that the tuples or the members of all the parts must share, with `dimension` if that is given."""
    for part in parts:
        if dimension and part.dimension not in (0, dimension):
            cause = f"this {'set' if part.yields is Yields.SET else 'member'} has the dimension {part.dimension}"
            hint = "A set of pairs is declared with dimen 2, or as within I cross J, and is indexed as (i, j) in S."
            raise ModelFault(part.at, f"{cause}, but {dimension} is needed here", hint)
        dimension = dimension or part.dimension
    return dimension


def _once(run: Callable[[Indices], MemberSet]) -> Callable[[Indices], MemberSet]:
    made: list[MemberSet] = []

    def remembered(indices: Indices) -> MemberSet:
        if not made:
            made.append(run(indices))
        return made[0]

    return remembered
