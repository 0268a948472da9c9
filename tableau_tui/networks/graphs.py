"""The one search of a graph that trees, cuts, cycles and potentials are all found by."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

_Node = TypeVar("_Node", bound=Hashable)


def reached(starts: Iterable[_Node], steps: Iterable[tuple[_Node, _Node]]) -> dict[_Node, _Node | None]:
    """Each node that the steps lead to, the nearest first, with the node before it. A start has None.

    >>> reached("a", [("b", "c"), ("a", "b"), ("d", "a")])
    {'a': None, 'b': 'a', 'c': 'b'}
    """
    onward: dict[_Node, list[_Node]] = {}
    for tail, head in steps:
        onward.setdefault(tail, []).append(head)
    before: dict[_Node, _Node | None] = dict.fromkeys(starts)
    waiting = list(before)
    for node in waiting:
        for head in onward.get(node, ()):
            if head not in before:
                before[head] = node
                waiting.append(head)
    return before


def joined_to(starts: Iterable[_Node], edges: Iterable[tuple[_Node, _Node]]) -> dict[_Node, _Node | None]:
    """The same, where each edge may be taken either way."""
    return reached(starts, (step for tail, head in edges for step in ((tail, head), (head, tail))))
