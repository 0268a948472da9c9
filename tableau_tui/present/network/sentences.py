"""What the network view says of its tree, of the chosen cycle, and of a minimum cut."""

from collections.abc import Iterable, Sequence

from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.document.prose import joined, say, sentences
from tableau_tui.networks.minimum_cut import MinimumCut
from tableau_tui.networks.network import Arc, FlowNode
from tableau_tui.present.network.basis import NetworkBasis
from tableau_tui.present.network.choice import FlowChange
from tableau_tui.present.notation import listing, maths, verb
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.state import PhaseKind

_LONGEST_LIST = 10


def _some(names: Iterable[str]) -> list[str]:
    every = maths(names)
    return (
        every
        if len(every) <= _LONGEST_LIST
        else [*every[: _LONGEST_LIST - 2], f"{len(every) - _LONGEST_LIST + 2} more"]
    )


def change_paragraph(words: Wording, basis: NetworkBasis, change: FlowChange) -> Paragraph:
    assert change.entering
    moves = []
    for rate in sorted(set(change.rates.values()), reverse=True):
        names = _some(arc.name for arc, each in change.rates.items() if each == rate)
        way = verb(names, "rises", "rise") if rate > 0 else verb(names, "falls", "fall")
        moves.append(way if abs(rate) == 1 else words.say("{} by ${}$ a unit", way, abs(rate)))
    text = joined("; ", moves) + "." if moves else "no flow changes."
    lead = say("{} of {}:", change.shape, _described(basis, change.entering))
    return Paragraph(sentences(text, _blocked(words, basis, change)), lead, Role.NOTE)


def _described(basis: NetworkBasis, column: str) -> str:
    """A column's name, with its arc or its row if the name does not tell that."""
    owner = basis.owner.get(column)
    if owner is None or (isinstance(owner, Arc) and owner.name == column):
        return say("${}$", column)
    if isinstance(owner, Arc):
        return say("${}$ (on ${}$)", column, owner.name)
    return say("${}$ (at ${}$)", column, owner if isinstance(owner, str) else owner.name)


def _blocked(words: Wording, basis: NetworkBasis, change: FlowChange) -> str:
    if change.blocking is None:
        return ""
    if change.length is None:
        return "Nothing blocks."
    column = change.blocking[0]
    owner = basis.owner.get(column)
    what = say("${}$ reaches 0", column) if owner is None else say("{} reaches 0", _described(basis, column))
    if isinstance(owner, Arc) and owner in change.rates and column not in words.state.phase.artificials:
        flow = basis.flow[owner.name] + change.length * change.rates[owner]
        state = (
            "full"
            if flow == owner.upper and change.rates[owner] > 0
            else words.say("at ${}$", flow)
            if flow
            else "empty"
        )
        slack = say(" (${} = 0$)", column) * (column in words.state.form.slacks)
        what = say("${}$ is {}{}", owner.name, state, slack)
    return (
        words.say("After a step of ${}$, {}.", change.length, what) if change.length else say("But {} at once.", what)
    )


def cut_paragraph(words: Wording, cut: MinimumCut) -> Paragraph:
    side = joined(", ", _some(node.name for node in cut.source_side))
    if not cut.forward:
        text = say("no arc leaves {{{}}}.", side)
    else:
        full = verb(_some(arc.name for arc in cut.forward), "leaves", "leave")
        text = say("{} {{{}}} and {} full.", full, side, "are" if len(cut.forward) > 1 else "is")
    back = [arc for arc in cut.backward if arc.lower]
    terms = joined(" + ", [words.number(arc.upper) for arc in cut.forward if arc.upper is not None])
    if back:
        total = words.say("Less the least that must flow back, the capacity is ${}$", cut.capacity)
    elif 1 < len(cut.forward) <= _LONGEST_LIST and not words.look.decimals:
        total = words.say("Capacity ${} = {}$", terms, cut.capacity)
    else:
        total = words.say("Capacity ${}$", cut.capacity)
    return Paragraph(sentences(text, total + ", the flow."), "Minimum cut:", Role.GOOD)


def tree_paragraph(words: Wording, basis: NetworkBasis) -> Paragraph:
    roots = basis.roots
    if not basis.spans:
        full = _some(row.name for row in basis.network.shared if not basis.basic(row.name))
        extra = [name for name in words.tableau.basis if name not in basis.owner]
        why = [*[verb(full, "is a full shared capacity", "are full shared capacities")] * bool(full)]
        why += [say("${}$ is basic and is in several rows", name) for name in extra]
        text = "the basic arcs are no spanning tree" + (say(", since {}.", listing(why)) if why else ".")
    elif len(roots) == 1:
        text = say("the basic arcs form a spanning tree. Its root is {}.", _roots(basis, roots))
    else:
        text = say("the basic arcs form a spanning tree once these roots count as one node: {}.", _roots(basis, roots))
    return Paragraph(text, "Basis:", Role.QUIET)


def _roots(basis: NetworkBasis, roots: Sequence[FlowNode]) -> str:
    kinds: dict[str, list[str]] = {}
    for node in roots:
        if not (columns := basis.basic(node)):
            kind = "no row in the tableau" if node.row else "no row"
        else:
            kind = f"a basic {'artificial' if set(columns) & set(basis.state.phase.artificials) else 'slack'}"
        kinds.setdefault(kind, []).append(node.name)
    return joined("; ", [say("{}, with {}", listing(_some(names)), kind) for kind, names in kinds.items()])


def potentials_paragraph(words: Wording, basis: NetworkBasis) -> Paragraph:
    text: str = say(
        "$p$ is the dual value of a node's row, written as out less in, and 0 with no row. An arc's drop is"
    )
    text += say(" $p$ at its start less $p$ at its end") + ", plus the prices of what it shares" * bool(
        basis.network.shared
    )
    if words.state.phase.kind is not PhaseKind.DUAL and all(basis.cost(arc) == basis.drop(arc) for arc in basis.tree):
        text += ". On a basic arc it equals the cost"
        if not any(
            column in words.state.phase.artificials for arc in basis.network.arcs for column in basis.basic(arc)
        ):
            text += ". On another, cost less drop is the reduced cost of more flow; for less flow the sign is turned"
    phase = words.say(" In Phase I the costs are those of ${z}$.") * (words.state.phase.number == 1)
    return Paragraph(text + "." + phase, "Potentials:", Role.QUIET)
