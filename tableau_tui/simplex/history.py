"""The tree of all the steps that were tried, and the current one. Nothing else in this package is mutable.

A node keeps its move, and only now and then its state. The states between are made again when they are asked for,
so a run of many thousand pivots stays small. A run that is wanted only for its answer need not keep its steps at all.
"""

from collections import OrderedDict, deque
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import pairwise, takewhile

from sympy import Expr, Rational

from tableau_tui.lp.outcomes import Cycling, Outcome
from tableau_tui.simplex.algorithm import propose
from tableau_tui.simplex.moves import Move, Pivot, Step, apply
from tableau_tui.simplex.preliminary.moves import Advance
from tableau_tui.simplex.preliminary.protocol import Iterate, Preliminary
from tableau_tui.simplex.state import Phase, State
from tableau_tui.simplex.strategy import Strategy

_CHECKPOINT_EVERY = 32
_RECENT_STATES = 2 * _CHECKPOINT_EVERY
_RECENT_STEPS = 64
"""The last steps, which are always kept. A picture's path is no longer than this."""


class Node:
    """A tableau in the history. `number` counts the steps from the start, and `pivots` those that were pivots."""

    __slots__ = (
        "_objective",
        "basis",
        "checkpoint",
        "children",
        "handing_over",
        "move",
        "number",
        "parent",
        "phase",
        "pivots",
        "redo",
        "repeats",
        "strategy",
    )

    def __init__(
        self, parent: "Node | None", move: Move | None, state: State, strategy: Strategy | None = None
    ) -> None:
        self.parent = parent
        self.move = move
        self.strategy = strategy
        """The strategy that proposed the move. None if it was somebody's own choice."""
        self.phase: Phase = state.phase
        self._objective = state.tableau.packed_objective
        self.handing_over = state.handing_over
        self.children: tuple[Node, ...] = ()
        self.redo: Node | None = None
        """The child visited last."""
        self.repeats: Node | None = None
        """The nearest earlier step with the same basis in the same phase."""
        self.number: int = parent.number + 1 if parent else 0
        self.pivots: int = parent.pivots if parent else 0
        index = state.tableau.index
        self.basis: int
        """The basic columns, one bit each. Above them, a bit for each column that is measured from its upper bound."""
        if parent and isinstance(move, Pivot):
            self.pivots += 1
            self.basis = parent.basis ^ 1 << index(move.entering) ^ 1 << index(move.leaving)
            self.checkpoint = None if self.number % _CHECKPOINT_EVERY else state
        else:
            self.basis = sum(1 << index(name) for name in state.tableau.basis)
            if bounds := state.form.bounds:
                columns = state.tableau.columns
                self.basis |= sum(1 << len(columns) + at for at, name in enumerate(columns) if name in bounds.primed)
            self.checkpoint = state

    @property
    def objective(self) -> Expr:
        return Rational(*self._objective) if isinstance(self._objective, tuple) else self._objective

    def has_objective_of(self, other: "Node") -> bool:
        mine, theirs = self._objective, other._objective
        if isinstance(mine, tuple) and isinstance(theirs, tuple):
            return mine[0] * theirs[1] == theirs[0] * mine[1]
        return self.objective == other.objective

    def ancestry(self) -> Iterator["Node"]:
        """This node, its parent, and so on to the start. Steps that the history did not keep are passed over."""
        node: Node | None = self
        while node:
            yield node
            node = node.parent

    def path(self) -> list["Node"]:
        return list(self.ancestry())[::-1]

    def preliminaries(self) -> list[Preliminary]:
        """Where a method stood at first, and after each of its steps, on the way to the first tableau."""
        own = (node for node in self.path() if node.parent is None or isinstance(node.move, Advance))
        return [node.phase.preliminary for node in own if node.phase.preliminary]

    @property
    def iterations(self) -> int | None:
        """How many were made on the way here. None if the method makes none."""
        stages = self.preliminaries()
        return len(stages) - 1 if stages and isinstance(stages[0], Iterate) else None

    def has_basis_of(self, other: "Node") -> bool:
        """Whether both have one basis in one phase. A basis that comes back as artificials leave is no cycle."""
        return (
            self.basis == other.basis
            and self.phase.origin is other.phase.origin
            and self.handing_over == other.handing_over
        )

    def child(self, move: Move) -> "Node | None":
        return next((child for child in self.children if child.move == move), None)


class _LastSteps:
    """What a history that does not keep its steps knows of the last ones: enough to draw them and to find a cycle."""

    def __init__(self, root: Node) -> None:
        self._nodes = deque([root])
        self._level = {(root.basis << 1) + root.handing_over: 0}
        """The step of each basis since the objective last changed. No rule undoes a change, so no other can recur."""

    def add(self, node: Node, state: State) -> None:
        node.checkpoint = state
        self._note_repeat(self._nodes[-1], node)
        self._nodes.append(node)
        if len(self._nodes) > _RECENT_STEPS:
            self._drop(self._nodes.popleft(), self._nodes[0])

    def _note_repeat(self, parent: Node, node: Node) -> None:
        if (
            node.phase is not parent.phase and node.phase.origin is not parent.phase.origin
        ) or not node.has_objective_of(parent):
            self._level.clear()
        key = (node.basis << 1) + node.handing_over
        if (number := self._level.get(key)) is not None:
            earlier = node.repeats = copy(node)  # It stands in for the step, which may be gone.
            earlier.parent = earlier.move = earlier.strategy = None
            earlier.number, earlier.pivots = number, node.pivots - (node.number - number)
        self._level[key] = node.number

    @staticmethod
    def _drop(node: Node, child: Node) -> None:
        """Take a step out of the line, if it lies between two pivots of one strategy, which can make it again."""
        between_pivots = isinstance(node.move, Pivot) and isinstance(child.move, Pivot)
        if node.parent and between_pivots and node.strategy and node.strategy == child.strategy:
            child.parent, node.parent.children, node.parent.redo = node.parent, (child,), child
            node.children, node.redo = (), None


class History:
    """The steps from a first state.

    Without `keep_steps` it only goes forward, and its size does not grow with the pivots. It keeps the start, the last
    steps, and those on either side of anything but a rule's pivot: a new phase or strategy, a what-if, a chosen pivot.
    """

    def __init__(self, first: State, *, keep_steps: bool = True) -> None:
        self.root = self.here = Node(None, None, first)
        self.size = 1
        self._recent: OrderedDict[Node, State] = OrderedDict()
        self._bases = {self.root.basis}
        self.keeps_steps = keep_steps
        self._last_steps = None if keep_steps else _LastSteps(self.root)

    @property
    def state(self) -> State:
        return self.state_at(self.here)

    def state_at(self, node: Node) -> State:
        if state := node.checkpoint or self._recent.get(node):
            return state
        missing = []
        while (state := node.checkpoint or self._recent.get(node)) is None:
            assert node.parent, "the start is a checkpoint"
            missing.append(node)
            node = node.parent
        for node in reversed(missing):
            assert node.move
            state = self._remember(node, apply(state, node.move).after)
        return state

    def nodes_at(self, last: Node, numbers: Iterable[int]) -> Iterator[Node]:
        """The steps with these rising numbers on the way to a node. Those that were not kept are made again."""
        kept = iter(last.path())
        node = following = next(kept)
        for number in numbers:
            while following.number < number:
                node, following = following, next(kept)
            if following.number == number:
                node = following
            while node.number < number:
                assert following.strategy, "only a strategy's pivots are dropped"
                state = self.state_at(node)
                move = propose(state, following.strategy)
                assert isinstance(move, Move)
                state = move.make(state)
                node = Node(node, move, state, following.strategy)
                node.parent, node.checkpoint = None, state
            yield node

    def step_to(self, node: Node) -> Step | None:
        """The step that led to a node. None for the start."""
        if not (node.parent and node.move):
            return None
        assert node.parent.number + 1 == node.number, "the step before was not kept"
        return Step(self.state_at(node.parent), node.move, self.state_at(node))

    def play(self, move: Move, strategy: Strategy | None = None) -> Node:
        """Make a move from here. One that was made here before leads to the same node, so nothing is lost."""
        parent = self.here
        node = parent.child(move) if parent.children else None
        if node is None:
            state = self.state_at(parent)
            state = apply(state, move).after if state.phase.preliminary else move.make(state)
            node = Node(parent, move, state, strategy)
            if self._last_steps:
                assert not parent.children, "a history that does not keep its steps has one line"
                self._last_steps.add(node, state)
            else:
                self._note_repeat(parent, node)
                self._remember(node, state)
            parent.children += (node,)
            self.size += 1
        parent.redo = self.here = node
        return node

    def go_to(self, node: Node) -> None:
        """Stand at any node. Redo then leads from the start to it."""
        for child, parent in pairwise(node.ancestry()):
            parent.redo = child
        self.here = node

    def undo(self) -> bool:
        moved, self.here = self.here.parent is not None, self.here.parent or self.here
        return moved

    def redo(self) -> bool:
        moved, self.here = self.here.redo is not None, self.here.redo or self.here
        return moved

    def nodes(self) -> Iterator[Node]:
        """Every node, each before its children."""
        stack = [self.root]
        while stack:
            yield (node := stack.pop())
            stack.extend(reversed(node.children))

    def advice(self, strategy: Strategy, node: Node | None = None) -> Move | Outcome:
        """What the strategy does next from a node, or from here."""
        node = node or self.here
        if node.repeats and self._would_repeat(strategy, node, node.repeats):
            return Cycling(node.number, node.repeats.number)
        return propose(self.state_at(node), strategy)

    def _would_repeat(self, strategy: Strategy, last: Node, first: Node) -> bool:
        """Whether the strategy would make every pivot between two steps with one basis, and so would cycle."""
        for child, parent in pairwise(last.ancestry()):
            if child.strategy != strategy:
                # Dropped steps of another strategy are those before Bland's rule took over, and it never cycles.
                dropped = parent.number + 1 < child.number
                if dropped or propose(self.state_at(parent), strategy) != child.move:
                    return False
            if parent.number <= first.number:
                break
        return True

    def free_memory(self) -> None:
        """Let go of the states that can be made again."""
        self._recent.clear()

    def _note_repeat(self, parent: Node, node: Node) -> None:
        if node.basis in self._bases:
            in_phase = takewhile(lambda earlier: earlier.phase.origin is node.phase.origin, parent.ancestry())
            node.repeats = next(filter(node.has_basis_of, in_phase), None)
        self._bases.add(node.basis)

    def _remember(self, node: Node, state: State) -> State:
        if len(self._recent) >= _RECENT_STATES:
            self._recent.popitem(last=False)
        self._recent[node] = state
        return state
