"""A state as a network: the drawing, what the chosen pivot does in it, and the tables of its arcs and nodes."""

from functools import lru_cache

from tableau_tui.document.blocks import Block, Formulas, Paragraph, Role
from tableau_tui.document.prose import say
from tableau_tui.lp.problem import Problem
from tableau_tui.networks.network import Network, network_of
from tableau_tui.networks.node_rows import WrongShape
from tableau_tui.present.network import sentences, tables
from tableau_tui.present.network.basis import NetworkBasis
from tableau_tui.present.network.choice import flow_change
from tableau_tui.present.network.drawing import network_picture
from tableau_tui.present.views.cells import named_values
from tableau_tui.present.views.revised import dual_test
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.state import Phase, State

_MOST_NODES, _MOST_ARCS = 14, 25


def why_not_network(problem: Problem) -> str | None:
    """Why the problem is no network, as a clause with no full stop. None if it is one."""
    try:
        network_of(problem)
    except WrongShape as reason:
        return say(reason.template, *reason.names)
    return None


def network_blocks(words: Wording, entering: str | None, leaving: str | None) -> list[Block]:
    basis = _basis(words.state)
    network, change = basis.network, flow_change(words, basis, entering, leaving)
    cut = basis.cut if words.concludes else None
    blocks: list[Block] = []
    if len(network.nodes) <= _MOST_NODES and len(network.arcs) <= _MOST_ARCS:
        blocks.append(network_picture(words, basis, change, cut))
    else:
        blocks.append(
            Paragraph(f"A network is drawn up to {_MOST_NODES} nodes and {_MOST_ARCS} arcs.", role=Role.QUIET)
        )
    if change.entering:
        blocks.append(sentences.change_paragraph(words, basis, change))
    elif cut:
        blocks.append(sentences.cut_paragraph(words, cut))
    blocks += [tables.arc_table(words, basis, change), tables.node_table(words, basis, change)]
    if network.shared:
        blocks.append(tables.shared_table(words, basis, change))
    lines = dual_test(words, entering, leaving)
    for name in (name for name in words.tableau.columns if name not in basis.owner):
        is_basic = words.tableau.is_basic(name)
        value = words.tableau.value(name) if is_basic else words.shown_cost(name)
        lines.append(("basic:" if is_basic else "reduced cost:", named_values(words, {name: value}, entering)))
    blocks += [Formulas(lines)] * bool(lines)
    return [*blocks, sentences.tree_paragraph(words, basis), sentences.potentials_paragraph(words, basis)]


@lru_cache(maxsize=2)
def _network(phase: Phase) -> Network:
    return network_of(phase.form.problem)


@lru_cache(maxsize=2)
def _basis(state: State) -> NetworkBasis:
    return NetworkBasis(_network(state.phase.origin), state)
