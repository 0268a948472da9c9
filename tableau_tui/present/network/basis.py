"""A tableau in the terms of its network: flows, the tree, potentials, and what an entering variable changes."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property

from sympy import Expr, Rational

from tableau_tui.lp.problem import ZERO, Row
from tableau_tui.lp.symbols import M
from tableau_tui.networks.graphs import joined_to
from tableau_tui.networks.minimum_cut import MinimumCut, minimum_cut
from tableau_tui.networks.network import Arc, FlowNode, Network
from tableau_tui.simplex.multipliers import duals, penalty_duals
from tableau_tui.simplex.state import PhaseKind, State

Part = Arc | FlowNode | str
"""What a column or an equation belongs to: an arc, a node, or the name of any other row."""


class NetworkBasis:
    def __init__(self, network: Network, state: State) -> None:
        self.network, self.state, self.flow = network, state, state.point
        form, arcs = state.form, {arc.name: arc for arc in network.arcs}
        nodes = {node.row.name: node for node in network.nodes if node.row}
        limited = {row.name: next(iter(row.coefficients)) for row in form.problem.rows if len(row.coefficients) == 1}
        self.owner: dict[str, Part] = {
            column: arcs[name] for name, each in form.substitutions.items() for column in each.parts
        }
        self._equations: list[Part] = []
        for equation in form.equations:
            if equation.row is None:
                self._equations.append(self.owner[next(iter(equation.coefficients))])
            else:
                self._equations.append(
                    nodes.get(equation.row) or arcs.get(limited.get(equation.row, "")) or equation.row
                )
        self.columns: dict[Part, list[str]] = {part: [] for part in (*network.arcs, *network.nodes, *self._equations)}
        for column in state.tableau.columns:
            entries = state.phase.matrix[column]
            if column not in self.owner and len(entries) == 1:
                self.owner[column] = self._equations[next(iter(entries))]
            if column in self.owner:
                self.columns[self.owner[column]].append(column)

    def basic(self, part: Part) -> list[str]:
        return [column for column in self.columns.get(part, ()) if self.state.tableau.is_basic(column)]

    def nonbasic(self, part: Part) -> list[str]:
        return [column for column in self.columns.get(part, ()) if not self.state.tableau.is_basic(column)]

    @cached_property
    def tree(self) -> list[Arc]:
        """The arcs that no limit holds: each has one basic variable more than it has equations of its own."""
        equations = Counter(self._equations)
        return [arc for arc in self.network.arcs if len(self.basic(arc)) > equations[arc]]

    @cached_property
    def roots(self) -> list[FlowNode]:
        """The nodes that need no arc to balance them: they have no equation, or a basic slack or artificial."""
        equations = Counter(self._equations)
        return [node for node in self.network.nodes if len(self.basic(node)) >= equations[node]]

    @cached_property
    def spans(self) -> bool:
        """Whether the tree's arcs join every node to one root, by one path."""
        joined = joined_to(self.roots, ((arc.tail, arc.head) for arc in self.tree))
        return len(self.tree) + len(self.roots) == len(self.network.nodes) == len(joined)

    @cached_property
    def _duals(self) -> Mapping[Part, Expr]:
        state = self.state
        big = penalty_duals(state) if state.phase.objective.penalties else [ZERO] * len(self._equations)
        result: dict[Part, Expr] = {}
        for part, plain, penalty in zip(self._equations, duals(state), big, strict=True):
            result[part] = result.get(part, ZERO) + plain + M * penalty
        return result

    def potential(self, node: FlowNode) -> Expr:
        """The dual value of its row, when that is written as out - in."""
        return self._duals.get(node, ZERO) * node.factor

    def price(self, shared: Row) -> Expr:
        return self._duals.get(shared.name, ZERO)

    def drop(self, arc: Arc) -> Expr:
        """What the duals take off its cost: the fall in potential along it, and the prices of what it shares."""
        prices = (self.price(row) * row.coefficients.get(arc.name, ZERO) for row in self.network.shared)
        return sum(prices, self.potential(arc.tail) - self.potential(arc.head))

    def cost(self, arc: Arc) -> Expr:
        """Its cost in this phase."""
        column, sign = next(iter(self.state.form.substitutions[arc.name].parts.items()))
        return sign * self.state.phase.objective.cost(column)

    def changes(self, entering: str) -> dict[Arc, Rational]:
        """The arcs whose flow changes, with the change for each unit of a nonbasic variable."""
        rates = self.state.form.direction(lambda name: self.state.tableau.edge_rate(entering, name))
        return {arc: rates[arc.name] for arc in self.network.arcs if rates[arc.name]}

    @cached_property
    def cut(self) -> MinimumCut | None:
        state = self.state
        ended = state.phase.kind in (PhaseKind.MAIN, PhaseKind.BIG_M) and state.feasible and state.tableau.optimal
        return minimum_cut(self.network, state.problem, self.flow) if ended else None
