"""The tree of branch and bound as a list, with each node's bound and status."""

from tableau_tui.document.blocks import Block, Formulas, Paragraph, Role
from tableau_tui.document.prose import joined, say
from tableau_tui.lp.problem import Problem
from tableau_tui.present.notation import brief, counted, equals
from tableau_tui.present.views.problem import row_text
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.integer.review import overall_bound, review
from tableau_tui.simplex.integer.tree import SearchTree, Subproblem

_DEEPEST_INDENT = 10
_MOST_LIMITS = 3


def node_name(node: Subproblem, problem: Problem) -> str:
    limits, at = list[str](), node
    while at.limit and at.parent:
        limits.insert(0, row_text(at.limit, problem))
        at = at.parent
    shown = limits if len(limits) <= _MOST_LIMITS else ["…", *limits[1 - _MOST_LIMITS :]]
    return say("node {} ({})", node.number, joined(", ", shown)) if limits else "the root"


def tree_rows(search: SearchTree, words: Wording) -> list[tuple[Subproblem, str, str]]:
    """Each node after its parent, with its indented label and what is known of it."""
    children: dict[int, list[Subproblem]] = {}
    for node in search.nodes:
        if node.parent:
            children.setdefault(node.parent.number, []).append(node)
    rows, stack = list[tuple[Subproblem, str, str]](), [search.nodes[0]]
    while stack:
        node = stack.pop()
        limit = row_text(node.limit, search.problem) if node.limit else "root"
        here = "●" if node.number == search.current else " "
        label = say("{} {}{}: {}", here, "│ " * min(node.depth, _DEEPEST_INDENT), node.number, limit)
        rows.append((node, label, _status(node, words)))
        stack += reversed(children.get(node.number, ()))
    return rows


def _status(node: Subproblem, words: Wording) -> str:
    if node.fate == "infeasible":
        return "infeasible"
    value = "" if node.bound is None else equals(words.own_z, brief(node.bound))
    if node.bound is not None and not node.solved:
        value = say("${} {} {}$", words.own_z, "<=" if words.maximising else ">=", brief(node.bound))
    if node.fate == "pruned":
        return "pruned" if node.beaten_by is None else value + say(", pruned: cannot beat ${}$", brief(node.beaten_by))
    fate = {"open": "open", "current": "being worked on", "branched": "branched", "integer": "an integer point"}
    return joined(", ", filter(None, [value, fate[node.fate]]))


def standing(words: Wording) -> Paragraph:
    """A paragraph on the best integer point so far, and on the bound that no other can pass."""
    search, bound = review(words.state), overall_bound(words.state)
    if search.ray is not None and search.best is None:
        text = "The relaxation is unbounded, but no integer point has been found, and there may be none."
        return Paragraph(text, "So far.", Role.HEADER)
    if search.best is None:
        best = "No relaxation has had a whole optimum yet."
    else:
        point = words.point(search.best.point)
        best = say("The best integer point has {}, at {}.", words.equals(words.own_z, search.best.objective), point)
    if bound is not None:
        past = "above" if search.problem.sense == "max" else "below"
        best += say(" No integer point has ${}$ {} ${}$.", words.own_z, past, words.number(bound))
    return Paragraph(best, "So far.", Role.HEADER)


def tree_blocks(words: Wording, most: int) -> list[Block]:
    """Up to `most` lines of the tree, around the current node. Nothing before the first branch."""
    search = review(words.state)
    if len(search.nodes) == 1:
        return []
    if len(search.nodes) > 10 * most:
        return [Paragraph(f"The tree has {counted(len(search.nodes), 'node')}, {len(search.waiting):,} of them open.")]
    rows = tree_rows(search, words)
    at = next(at for at, (node, _, _) in enumerate(rows) if node.number == search.current)
    first = max(min(at - most // 2, len(rows) - most), 0)
    lines = [(label + " ", (fate,)) for _, label, fate in rows[first : first + most]]
    return [Formulas([*[("  …", ("",))] * (first > 0), *lines, *[("  …", ("",))] * (first + most < len(rows))])]
