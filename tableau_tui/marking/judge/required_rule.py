"""A pivot held to the rule that the course asks for. The solver's own rules choose, on the student's numbers."""

from dataclasses import dataclass

from tableau_tui.formats.grids.values import finite, parts
from tableau_tui.lp.numerals import as_rational
from tableau_tui.lp.standard_form import Objective
from tableau_tui.marking.findings import MistakeKind
from tableau_tui.marking.layout.readings import Interpretation
from tableau_tui.marking.written_tableau import ObjectiveRow, PivotPlace, WrittenTableau, scaled
from tableau_tui.simplex.rules import RULES, break_tie, first_choice
from tableau_tui.simplex.sides import Dual, Primal
from tableau_tui.simplex.state import Phase, PhaseKind, State
from tableau_tui.simplex.strategy import Strategy
from tableau_tui.simplex.tableau import Tableau


@dataclass(frozen=True)
class RequiredRule:
    """The pivot rule and the tie rule that the course asks for, by name."""

    rule: str | None
    ties: str | None
    first_basis: tuple[int | None, ...] = ()
    """Where the phase began, for the lexicographic rule."""


def rule_breach(
    tableau: WrittenTableau, objective: ObjectiveRow, pivot: PivotPlace, reading: Interpretation, required: RequiredRule
) -> tuple[MistakeKind, int] | None:
    """The choice that breaks the rule, and the column of the variable that the rule takes.

    Of equally good candidates any may be taken, unless the rule itself or the tie rule says which.
    """
    names = reading.setup.names
    if not (state := _state(tableau, objective, pivot[1], reading, required)):
        return None
    entering, leaving = names[pivot[1]], state.tableau.basis[pivot[0]]
    side = Dual(state) if tableau.negative else Primal(state)
    first, second = (leaving, entering) if tableau.negative else (entering, leaving)
    kinds: tuple[MistakeKind, MistakeKind] = ("leaving", "entering") if tableau.negative else ("entering", "leaving")
    strategy = Strategy(required.rule or Strategy().rule, required.ties or Strategy().ties)
    if first not in side.candidates():
        return None
    if required.rule not in (None, "random") and (best := first_choice(side, strategy)) != first:
        equal = required.rule != "bland" and RULES[strategy.rule].choose(side, [first, best], strategy) == first
        if not equal:
            return kinds[0], names.index(best)
    tied = side.least(first)
    if (required.ties or RULES[strategy.rule].ties) and second in tied:
        try:
            best = break_tie(side, first, tied, strategy)
        except (KeyError, IndexError):
            return None
        if best != second:
            return kinds[1], names.index(best)
    return None


def _state(
    tableau: WrittenTableau, objective: ObjectiveRow, entering: int, reading: Interpretation, required: RequiredRule
) -> State | None:
    setup = reading.setup
    names = setup.names
    basis = [column for column in tableau.basis if column is not None]
    if len(basis) < len(tableau.rows) or not all(row[column] for row, column in zip(tableau.rows, basis, strict=True)):
        return None
    order = list(range(len(names)))
    if setup.auxiliary:
        order.insert(len(setup.form.structural), order.pop())
    equations = [
        (
            {name: as_rational(finite(value)) for name, value in zip(names, row, strict=False)},
            as_rational(finite(row[-1])),
        )
        for row in tableau.rows
    ]
    open_to = [at for at in order if at not in basis and (at not in setup.artificials or at == entering)]
    costs = {names[at]: parts(value) for at, value in enumerate(scaled(objective.row, objective.sign)) if at in open_to}
    own = Objective(
        "max" if setup.direction(objective.purpose) > 0 else "min",
        {name: as_rational(plain) for name, (_, plain) in costs.items()},
        penalties={name: as_rational(big) for name, (big, _) in costs.items() if big},
    )
    exact = Tableau.of([names[at] for at in order], equations, [names[at] for at in basis]).priced(own)
    anchors = tuple(names[at] for at in required.first_basis or basis if at is not None)
    kind = PhaseKind.AUXILIARY if setup.auxiliary else PhaseKind.MAIN
    return State(Phase(kind, setup.form, own, anchors, {names[at]: {} for at in setup.artificials}), exact)
