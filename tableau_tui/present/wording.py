"""The numbers and words of one tableau as it is shown.

Views and explanations both take their signs and names from here, so that what is said is true of what is seen.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from sympy import Expr, Rational

from tableau_tui.document.prose import InlineMath, Prose, field_names, say
from tableau_tui.lp.problem import ZERO, Linear, Problem, Sense, unused
from tableau_tui.lp.symbols import EPSILON
from tableau_tui.present import notation
from tableau_tui.present.fitting import fitted
from tableau_tui.present.look import STYLES, Look, Style
from tableau_tui.simplex.sides import Dual, Primal, Side
from tableau_tui.simplex.state import PhaseKind, State
from tableau_tui.simplex.tableau import Tableau

_LONGEST_POINT = 6


def objective_name(problem: Problem, usual: str = "z") -> str:
    """The objective's name: the author's, or else one that no variable has."""
    names = {*problem.names, *problem.slack_names}
    free = (name for name in (usual, usual.swapcase()) if name not in names)
    return problem.objective_name or next(free, unused(usual, names))


def extreme_of(sense: Sense) -> str:
    return "maximum" if sense == "max" else "minimum"


@dataclass(frozen=True)
class Wording:
    state: State
    look: Look = field(default_factory=Look)
    perturbed: bool = False
    """The rule is perturbation, so powers of ε are shown."""
    concludes: bool = True
    """Whether a view may say what follows from its numbers. It may not while a lesson's question waits."""
    instead_of: str = ""
    """The view that was asked for, if it does not fit this state's problem. The look then has the tableau."""

    def __post_init__(self) -> None:
        if (look := fitted(self.look, self.state.problem)) is not self.look:
            object.__setattr__(self, "instead_of", self.look.view)
            object.__setattr__(self, "look", look)

    @property
    def tableau(self) -> Tableau:
        return self.state.tableau

    @property
    def style(self) -> Style:
        return STYLES[self.look.style]

    @property
    def is_tableau(self) -> bool:
        return self.look.view == "tableau"

    def say(self, template: str, /, *values: object, **named: object) -> Prose:
        """`prose.say`, where a value may be a number, and a field that is not given, such as `{z}`, is read here."""
        own = {name: getattr(self, name) for name in field_names(template) if name and name not in named}
        written = [self.number(value) if isinstance(value, Expr) else value for value in values]
        own |= {name: self.number(value) if isinstance(value, Expr) else value for name, value in named.items()}
        return say(template, *written, **own)

    # Names

    @cached_property
    def own_z(self) -> str:
        """The name of the problem's own objective."""
        return objective_name(self.state.problem, self.style.objective)

    @property
    def problem(self) -> Problem:
        """The problem, with its objective named as it is here."""
        return replace(self.state.problem, objective_name=self.own_z)

    @cached_property
    def z(self) -> str:
        """The name of this phase's objective."""
        if self.state.phase.number == 2:
            return self.own_z
        taken = {*self.state.form.taken, self.own_z}
        return next((name for name in "wW" if name not in taken), unused("w", taken))

    @property
    def phase(self) -> str:
        if self.state.phase.kind is PhaseKind.BIG_M:
            return "Big-M"
        return "Phase I" if self.state.phase.number == 1 else "Phase II"

    @property
    def maximising(self) -> bool:
        return self.tableau.sense == "max"

    @property
    def improve(self) -> str:
        return "raise" if self.maximising else "lower"

    @property
    def extreme(self) -> str:
        return extreme_of(self.tableau.sense)

    # The reduced costs

    @property
    def negated(self) -> bool:
        return self.is_tableau and self.style.negated

    @property
    def cost_label(self) -> str:
        return InlineMath("Cj - Zj" if self.style.cj_zj else self.z if self.negated else f"-{self.z}")

    @property
    def cost_entry(self) -> str:
        """What one of the numbers that show the reduced costs is called."""
        if self.is_tableau:
            return say("entry in the {} row", self.cost_label)
        return say("coefficient in ${}$", self.z) if self.look.view == "dictionary" else "reduced cost"

    @property
    def good_sign(self) -> str:
        """The sign, as shown, of a column that improves the objective."""
        return "positive" if self.maximising != self.negated else "negative"

    def shown_cost(self, name: str) -> Expr:
        cost: Expr = self.tableau.reduced_cost(name)
        if isinstance(self.epsilon_side, Dual) and not self.tableau.is_basic(name):
            cost += self._worse * self.epsilons(self.epsilon_side, name)
        return -cost if self.negated else cost

    def cost(self, name: str) -> Expr:
        """The cost c_j, for the styles that show it."""
        cost = self.state.phase.objective.cost(name)
        if isinstance(self.epsilon_side, Dual) and name in self._anchors:
            return cost + self._worse * self._anchors[name]
        return cost

    # The rows

    @property
    def entry(self) -> str:
        """What a number in the body is called."""
        return "coefficient" if self.look.view == "dictionary" else "entry"

    @property
    def rhs_word(self) -> str:
        return {"tableau": "right-hand side", "dictionary": "constant"}.get(self.look.view, "value")

    def shown_entry(self, row: int, name: str) -> Rational:
        """An entry as it is shown. The dictionary and the direction d turn the tableau's signs."""
        return self.tableau.entry(row, name) if self.is_tableau else -self.tableau.entry(row, name)

    @property
    def limiting_sign(self) -> str:
        """The sign, as shown, of an entry whose basic variable falls as its column's variable rises."""
        return "positive" if self.is_tableau else "negative"

    @property
    def lifting_sign(self) -> str:
        return "negative" if self.is_tableau else "positive"

    def shown_value(self, name: str) -> Expr:
        """A basic variable's right-hand side."""
        side = self.epsilon_side
        return self.tableau.value(name) + (self.epsilons(side, name) if isinstance(side, Primal) else ZERO)

    @property
    def shown_objective(self) -> Expr:
        """The objective's value at the perturbed point, or under the perturbed costs."""
        tableau, cost = self.tableau, self.state.phase.objective.cost
        if isinstance(self.epsilon_side, Dual):
            return sum((self._worse * tableau.value(n) * e for n, e in self._anchors.items()), tableau.objective)
        return sum(((cost(n) - tableau.reduced_cost(n)) * e for n, e in self._anchors.items()), tableau.objective)

    # Perturbation

    @cached_property
    def epsilon_side(self) -> Side | None:
        """The side that shows ε: the primal method perturbs the right-hand sides, and the dual method the costs."""
        if not self.perturbed or self.state.phase.search or self.state.form.bounds or self.look.view == "network":
            return None
        if self.state.phase.dual:
            return None if self.look.is_sheet else Dual(self.state)
        return Primal(self.state)

    @cached_property
    def _anchors(self) -> dict[str, Expr]:
        anchors = self.epsilon_side.anchors if self.epsilon_side else ()
        return {name: EPSILON**power for power, name in enumerate(anchors, 1)}

    def epsilons(self, side: Side, name: str) -> Expr:
        """The powers of ε in the numerator of a variable's ratio."""
        if side != self.epsilon_side:
            return ZERO
        return sum((share * e for anchor, e in self._anchors.items() if (share := side.share(anchor, name))), ZERO)

    @property
    def _worse(self) -> int:
        return -1 if self.maximising else 1

    def shown_ratio(self, side: Side, first: str, second: str) -> Expr:
        return side.ratio(first, second) + self.epsilons(side, second) / abs(side.entry(first, second))

    # Writing numbers

    def number(self, value: Expr) -> str:
        """A number as a sentence writes it."""
        return notation.rounded(value) if self.look.decimals else self._as_chosen(notation.brief(value), value)

    def short(self, value: Expr) -> str:
        """A number as a narrow place writes it."""
        return notation.rounded(value) if self.look.decimals else self._as_chosen(notation.short(value), value)

    def cell(self, value: Expr) -> str:
        """A number as a table writes it."""
        return notation.rounded(value) if self.look.decimals else self.in_full(value)

    def in_full(self, value: Expr) -> str:
        """A number as an answer writes it, which is never rounded."""
        return notation.mixed(value) if self.look.mixed else notation.exact(value)

    def _as_chosen(self, text: str, value: Expr) -> str:
        return notation.mixed(value) if self.look.mixed and isinstance(value, Rational) and "/" in text else text

    def equals(self, name: str, value: Expr) -> str:
        return notation.equals(name, self.number(value))

    def point(self, point: Linear) -> str:
        """The values at a point, as a list in a sentence. A long list leaves out those that are 0."""
        used = {name: value for name, value in point.items() if value}
        if len(point) <= _LONGEST_POINT or len(used) == len(point):
            return notation.listing(notation.assignments(point, self.number))
        some = notation.listing(notation.assignments(used, self.number))
        return say("{}, with the rest at 0", some) if used else "every variable 0"

    def values(self, names: Iterable[str]) -> str:
        return notation.listing([self.equals(name, self.tableau.value(name)) for name in names])

    @property
    def objective(self) -> str:
        """The objective and its value, such as `z = 7`."""
        return self.equals(self.z, self.tableau.objective)

    def objective_change(self, after: Expr) -> str:
        template = "${z}$ stays at ${}$" if after == self.tableau.objective else "${z}$ goes from ${}$ to ${}$"
        return self.say(template, self.tableau.objective, after)

    def linear(self, coefficients: Mapping[str, Expr], constant: Expr = ZERO, *, constant_first: bool = False) -> str:
        return InlineMath("".join(notation.linear(coefficients, constant, self.number, constant_first=constant_first)))
