"""The chosen pivot in a network: the arcs that rise and fall, and the one that blocks."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sympy import Rational

from tableau_tui.networks.graphs import joined_to
from tableau_tui.networks.network import Arc, FlowNode
from tableau_tui.present.network.basis import NetworkBasis
from tableau_tui.present.views.ratio_test import has_ratio_test
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.sides import primal_side


@dataclass(frozen=True)
class FlowChange:
    entering: str | None = None
    leaving: str | None = None
    rates: Mapping[Arc, Rational] = field(default_factory=dict)
    blocking: Sequence[str] | None = None
    """The variables with the least ratio, the chosen one first. None where the ratio test does not apply."""
    length: Rational | None = None

    @property
    def shape(self) -> str:
        """`Cycle` or `Path`, if the same amount goes along one of those, and otherwise `Change`."""
        net: Counter[FlowNode] = Counter()
        for arc, rate in self.rates.items():
            net[arc.tail] += rate.p
            net[arc.head] -= rate.p
        degrees = Counter(node for arc in self.rates for node in (arc.tail, arc.head))
        simple = all(abs(rate) == 1 for rate in self.rates.values()) and max(degrees.values(), default=3) <= 2
        joined = joined_to(list(degrees)[:1], ((arc.tail, arc.head) for arc in self.rates))
        if not simple or len(joined) < len(degrees) or len({node.commodity for node in degrees}) > 1:
            return "Change"
        return {0: "Cycle", 2: "Path"}.get(sum(map(abs, net.values())), "Change")


def flow_change(words: Wording, basis: NetworkBasis, entering: str | None, leaving: str | None) -> FlowChange:
    if entering is None or words.tableau.is_basic(entering):
        return FlowChange(leaving=leaving)
    rates = basis.changes(entering)
    if not has_ratio_test(words, entering):
        return FlowChange(entering, leaving, rates)
    side = primal_side(words.state)
    least = sorted(side.least(entering), key=lambda name: name != (leaving or entering))
    return FlowChange(entering, leaving, rates, least, side.ratio(entering, least[0]) if least else None)
