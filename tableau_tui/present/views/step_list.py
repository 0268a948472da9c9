"""The history as a list."""

import re
from itertools import islice

from tableau_tui.present.explain.moves import move_label
from tableau_tui.present.notation import short
from tableau_tui.present.preliminary.base import PreliminaryWords
from tableau_tui.present.preliminary.registry import preliminary_words
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.preliminary.moves import Advance

_NAME_OF_VALUE = re.compile(r"^.*(= |(?=≈))")


def step_label(node: Node, room: int = 80) -> str:
    early = _preliminary_words(node) if isinstance(node.move, Advance) else None
    name = early.label if early else move_label(node.move)
    label = f"{node.number} ({name})" if name[0].isdigit() and early else f"{node.number} {name}"
    return f"{node.number} {node.move}" if len(label) > room and isinstance(node.move, Pivot) else label


def step_value(node: Node) -> str:
    if early := _preliminary_words(node):
        return _NAME_OF_VALUE.sub("", early.value)
    return short(node.objective)


def _preliminary_words(node: Node) -> PreliminaryWords | None:
    return preliminary_words(Wording(node.checkpoint)) if node.phase.preliminary and node.checkpoint else None


def around(node: Node, count: int) -> list[Node]:
    """Up to `count` steps around a node: those that led to it, and those that redo would make."""
    before = list(islice(node.ancestry(), count))[::-1]
    after: list[Node] = []
    while node.redo and len(after) < max(count // 3, count - len(before)):
        node = node.redo
        after.append(node)
    return (before + after)[-count:]


def outline(history: History) -> list[tuple[Node, int, bool]]:
    """Every node with its depth of branching, and whether it opens a branch.

    A later try stands indented under the step that it parts from, before the first try goes on.
    """
    rows, stack = [], [(history.root, 0, False)]
    while stack:
        node, depth, opens = stack.pop()
        rows.append((node, depth, opens))
        while len(node.children) == 1:
            node = node.children[0]
            rows.append((node, depth, False))
        stack += [(child, depth, False) for child in node.children[:1]]
        stack += [(child, depth + 1, True) for child in reversed(node.children[1:])]
    return rows
