"""Branches, cuts and the end of a search, in words."""

from sympy import Rational

from tableau_tui.controls import setting
from tableau_tui.document.blocks import Block, Paragraph, Role
from tableau_tui.document.prose import say, sentences
from tableau_tui.lp.outcomes import IntegerAnswer, Outcome, Stopped, Unbounded
from tableau_tui.lp.problem import Linear, Problem, Row
from tableau_tui.present.explain.ending import ending
from tableau_tui.present.notation import assignments, counted, exact, linear, listing, maths, verb
from tableau_tui.present.slacks import slack_or_surplus
from tableau_tui.present.views.problem import row_text
from tableau_tui.present.views.proof import ray_proof, values_formulas
from tableau_tui.present.views.search_tree import node_name, tree_blocks
from tableau_tui.present.wording import Wording, extreme_of, objective_name
from tableau_tui.simplex.integer import branch_and_cut
from tableau_tui.simplex.integer.branch_and_cut import Branch, Cut, ReturnToBest, SeekIntegerPoint, Visit
from tableau_tui.simplex.integer.cuts import Derivation, fractional_part
from tableau_tui.simplex.integer.review import fractional, review
from tableau_tui.simplex.integer.tree import SearchTree
from tableau_tui.simplex.preliminary.methods import FAST
from tableau_tui.simplex.strategy import Strategy

_LONGEST_SUM = 8


def before_cut(words: Wording, move: Cut, strategy: Strategy) -> Paragraph:
    text = sentences(_not_whole(words), _derived(words, move, *move.derivation(words.state)))
    return Paragraph(text, say("Cut from the row of ${}$.", move.source or words.z), Role.HEADER)


def before_visit(words: Wording, move: Visit, strategy: Strategy) -> Paragraph:
    search = review(words.state)
    return Paragraph(_closed(words, search) + _why_next(search, move), f"To node {move.node}.", Role.HEADER)


def before_return(words: Wording, move: ReturnToBest, strategy: Strategy) -> Paragraph:
    search = review(words.state)
    assert search.best
    closed = "" if search.best.node == search.current else _closed(words, search)
    template = "No node is left open, so the search is over. Its best integer point has {}, and is not this tableau's."
    text = closed + say(template, words.equals(words.z, search.best.objective))
    return Paragraph(text, f"Back to node {search.best.node}.", Role.HEADER)


def before_seeking(words: Wording, move: SeekIntegerPoint, strategy: Strategy) -> Paragraph:
    text = words.say(
        "A column improves ${z}$ with no limit. But the integer program is unbounded only if it has an integer "
        "point at all, and it may have none. So search for one, under a stand-in objective."
    )
    return Paragraph(text, "The relaxation is unbounded.", Role.HEADER)


def _not_whole(words: Wording) -> str:
    values = assignments(fractional(words.state), words.number)
    return words.say("The relaxation is optimal at {objective}, but {} not whole.", verb(values, "is", "are"))


def before_branch(words: Wording, move: Branch, strategy: Strategy) -> Paragraph:
    search = review(words.state)
    down, up = (f"{move.variable} {relation} {words.number(rhs)}" for relation, rhs in move.limits(words.state))
    every = "Every integer point of this node" if search.here.parent else "Every integer point"
    text = _not_whole(words) + say(" {} has ${}$ or ${}$: two nodes, and this point is in neither.", every, down, up)
    if strategy.integer == "gomory" and len(search.nodes) == 1 and search.cuts in branch_and_cut.MOST_CUTS.values():
        text += f" After {search.cuts} cuts that have not finished, branching takes over."
    return Paragraph(text, say("Branch on ${}$.", move.variable), Role.HEADER)


def _derived(words: Wording, move: Cut, cut: Derivation, row: Row) -> str:
    state = words.state

    def total(coefficients: Linear) -> str:
        return words.linear(coefficients) if len(coefficients) <= _LONGEST_SUM else "(its terms)"

    if move.source is None:
        factor = Rational(cut.scale if words.maximising else -cut.scale)
        head = words.linear({words.z: factor}, -factor * state.problem.constant)
    else:
        head = f"{cut.scale if cut.scale > 1 else ''} {move.source}".strip()
    terms = total(cut.entries)
    said = f"{head} - {terms[1:]}" if terms.startswith("-") else f"{head} + {terms}" if cut.entries else head
    text = words.say("The row says ${} = {}$. ", said, cut.rhs)
    if cut.mixed:
        loose = maths(name for name in cut.entries if name not in cut.units)
        text += listing(loose) + " need not be whole, so Gomory's mixed-integer cut applies:"
    else:
        whole = maths([head, *(f"{unit} {name}".removeprefix("1 ") for name, unit in cut.units.items())])
        keep = "Write the row in terms of those, and keep" if any(unit > 1 for unit in cut.units.values()) else "Keep"
        template = "At an integer point {} whole. {} only each number's fractional part: "
        text += say(template, verb(whole, "is", "are"), keep)
        text += "the two sides then differ by a whole number, and the left is not negative, so"
    template = " ${} >= {}$, which this point breaks. In the problem's own variables that is ${}$."
    return text + words.say(template, total(cut.weights), fractional_part(cut.rhs), row_text(row, state.problem))


def _closed(words: Wording, search: SearchTree, *, last: bool = False) -> str:
    """Why the current node needs no more work."""
    node, tableau = search.here, words.tableau
    name = f"Node {node.number}" if node.parent else "The relaxation"
    if node.fate == "infeasible":
        stuck = next(n for n in tableau.negative if not tableau.least_ratio_columns(tableau.row_of(n)))
        return say("{} is infeasible: {}, and no variable can raise it. ", name, words.values([stuck]))
    if node.fate == "pruned" and search.best and node.bound is not None:
        near = search.rounded(node.bound)
        whole = words.say(", and so at best ${}$ at an integer point", near) * (near != node.bound)
        template = "{} is pruned: it has {objective}{}, which does not beat ${}$. "
        return words.say(template, name, whole, search.best.objective)
    if node.fate != "integer":
        return ""
    point = words.point(words.state.point)
    if search.ray is not None:
        return say("{} gives an integer point: {}. ", name, point)
    before = words.state.phase.search
    waiting = before.waiting if before else ()
    lost = [str(each.number) for each in waiting if search.nodes[each.number].fate == "pruned"]
    pruned = f"That prunes {'node' if len(lost) == 1 else 'nodes'} {listing(lost)}, which cannot beat it. " * bool(lost)
    best = "" if last else ", the best so far"
    return words.say("{} gives an integer point with {objective}{}: {}. ", name, best, point) + pruned


def _why_next(search: SearchTree, move: Visit) -> str:
    node = search.nodes[move.node]
    name = node_name(node, search.problem)
    if len(search.waiting) == 1:
        return say("Only {} is still open.", name)
    if node is not branch_and_cut.next_node(search, search.waiting):
        return say("Take up {}.", name)
    deep = "going deep is a quick way to an integer point to prune by"
    return say("Take up {}: {}.", name, deep if branch_and_cut.dives(search) else "no open node has a better bound")


def after_branch(before: Wording, after: Wording, move: Branch) -> Paragraph:
    search = review(after.state)
    names = [node_name(node, search.problem) for node in search.nodes[-2:]]
    text = say("The tree now has {}. The tableau is still their parent's.", listing(names))
    return Paragraph(text, "Branched.", Role.QUIET)


def after_seeking(before: Wording, after: Wording, move: SeekIntegerPoint) -> Paragraph:
    goal = "".join(linear(after.state.problem.objective))
    text = after.say("The rows are as they were, and the objective is now to minimize ${z} = {}$.", goal)
    return Paragraph(text, "Seeking.", Role.QUIET)


def after_visit(before: Wording, after: Wording, move: Visit) -> Paragraph:
    search = review(after.state)
    parent = search.here.parent
    text = f"In the optimal tableau of node {parent and parent.number}, " + _row_added(after, search)
    if stale := branch_and_cut.superseded_branches(search):
        text += say(" It takes the place of the row {}.", listing(maths(stale)))
    return Paragraph(text, f"Node {move.node}.", Role.HEADER)


def after_return(before: Wording, after: Wording, move: ReturnToBest) -> Paragraph:
    search = review(after.state)
    text = say("This is the last tableau of {} again. No pivot was made.", node_name(search.here, search.problem))
    return Paragraph(text, "The best point.", Role.QUIET)


def after_cut(before: Wording, after: Wording, move: Cut) -> Paragraph:
    search = review(after.state)
    text = _row_added(after, search)
    if idle := branch_and_cut.idle_cuts(before.state):
        text += say(" {} a basic slack, and can go.", verb(maths(idle), "has", "have"))
    return Paragraph(text, f"Cut {search.cuts}.", Role.HEADER)


def _row_added(words: Wording, search: SearchTree) -> str:
    row = row_text(words.state.problem.rows[-1], search.problem)
    new = words.tableau.basis[-1]
    template = "${}$ is added as the last row. Its {} {} is negative"
    text = say(template, row, slack_or_surplus(words.state.form, new), words.values([new]))
    return text + ("." if search.here.fate == "infeasible" else ", so dual pivots follow.")


def explain_answer(words: Wording, answer: IntegerAnswer) -> Paragraph:
    search = review(words.state)
    if answer.status == "infeasible" and words.state.phase.search is None:
        return ending(answer, "Even the relaxation has no feasible point, so no integer point exists.")
    found_here = search.here.fate == "integer"
    done = _closed(words, search, last=True)
    done += "No node is left open. " * (len(search.nodes) > 1 and answer.status != "unbounded")
    return ending(answer, done + _verdict(words, answer, with_point=not found_here))


def _verdict(words: Wording, answer: IntegerAnswer, *, with_point: bool) -> str:
    problem = review(words.state).problem
    where = ", at " + words.point(answer.point) if with_point and answer.point is not None else ""
    return verdict(problem, objective_name(problem, words.style.objective), answer, where)


def verdict(problem: Problem, z: str, answer: IntegerAnswer, where: str = "") -> str:
    extreme = extreme_of(problem.sense)
    if answer.status == "infeasible":
        return "No integer point meets every constraint."
    if answer.objective is None or answer.point is None:
        template = "There is an integer point, and the relaxation is unbounded, so ${}$ has no {} over integer points."
        return say(template, z, extreme)
    return say("The integer {} is ${} = {}${}.", extreme, z, exact(answer.objective), where)


def answer_blocks(words: Wording, answer: IntegerAnswer, effort: str) -> list[Block]:
    search = review(words.state)
    work = [
        effort,
        *[counted(search.visited, "node")] * (len(search.nodes) > 1),
        *[counted(search.cuts, "cut")] * bool(search.cuts),
    ]
    text = say("{} It took {}.", _verdict(words, answer, with_point=False), listing(work))
    said: list[Block] = [ending(answer, text)]
    if answer.point is not None and answer.ray is not None:
        said += ray_proof(search.problem, Unbounded(answer.point, answer.ray, ""), whole=True)
    elif answer.point is not None:
        said.append(values_formulas(answer.point))
    if tree := tree_blocks(words, 60):
        said += [Paragraph("Every integer point lies in a leaf of this tree.", "The search.", Role.HEADER), *tree]
    return said


def try_fast(outcome: Outcome) -> list[Paragraph]:
    """The way on from a search that has reached its cap on nodes."""
    if not (isinstance(outcome, Stopped) and outcome.cap == "max_nodes"):
        return []
    return [Paragraph(f"If only the answer matters, {setting('method', FAST)} usually needs far fewer nodes.")]
