"""A state as the revised simplex method sees it: B and its inverse, and each number with the formula that gave it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from sympy import Expr

from tableau_tui.analysis.duality import duals_with_penalties
from tableau_tui.document.blocks import Block, Cell, Column, Formulas, Name, Paragraph, Role, Spans, Table, TableRow
from tableau_tui.document.prose import InlineMath, say
from tableau_tui.lp.problem import ZERO
from tableau_tui.present.notation import assignments, listing
from tableau_tui.present.views.cells import headed_column, named_values, number_cell, value_cell
from tableau_tui.present.views.ratio_test import has_ratio_test, ratio_cells
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.moves import Effect, Pivot
from tableau_tui.simplex.multipliers import inverse_row
from tableau_tui.simplex.sides import Dual, Primal, chosen_move, side_of

_LARGEST_MATRIX = 12


def revised_blocks(words: Wording, entering: str | None, leaving: str | None) -> list[Block]:
    tableau = words.tableau
    if entering is not None and tableau.is_basic(entering):
        entering = None
    move = chosen_move(words.state, entering, leaving) if entering else None
    pivot = move if isinstance(move, Pivot) else None
    effect = Effect(words.state, pivot) if pivot and not pivot.refusal(words.state) else None
    costs = named_values(words, {name: words.shown_cost(name) for name in tableau.nonbasic}, entering)
    prices = [(say("reduced costs $c_j - y·A_j$:"), costs), *dual_test(words, entering, leaving)]
    blocks = [*_basis(words), Formulas(prices), _direction(words, entering, leaving, effect)]
    if entering and words.state.form.upper(entering) is not None and has_ratio_test(words, entering):
        blocks.append(Formulas([(say("${}$:", entering), ratio_cells(words, entering)(entering).spans)]))
    if effect:
        length = words.number(step_length(words, effect))
        point = listing(assignments(words.state.form.point(effect.value), words.number))
        text = say("$θ* = {} ÷ (-d) = {}$, and the new point $x + θ*d$ is {}", effect.pivot.leaving, length, point)
        blocks.append(
            Formulas([("", (text + say(", at $ε = 0$") * (words.perturbed and not words.state.form.bounds) + ".",))])
        )
    return blocks


@lru_cache(maxsize=2)
def _basis(words: Wording) -> list[Block]:
    state, basis = words.state, words.tableau.basis
    rows = range(len(basis))
    columns = [_labels([equation.name for equation in state.form.equations])]
    notes: list[Block] = []
    inverse = []
    if len(basis) > _LARGEST_MATRIX:
        notes.append(Paragraph(say("$B$ and $B⁻¹$ are shown for up to {} rows.", _LARGEST_MATRIX), role=Role.QUIET))
    elif basis:
        matrix, inverse = state.phase.matrix, [inverse_row(state, row) for row in rows]
        for at, name in enumerate(basis):
            entries = [matrix[name].get(row, ZERO) for row in rows]
            columns.append(_numbers(words, ("" if at else say("$B$: "), Name(name)), entries, ruled=not at))
    columns.append(_numbers(words, (InlineMath("y = c_B B⁻¹"),), duals_with_penalties(state)))
    columns.append(replace(_labels(basis), ruled=True))
    columns.append(_numbers(words, (InlineMath("c_B"),), [words.cost(name) for name in basis], ruled=False))
    columns += [
        _numbers(words, ("" if at else InlineMath("B⁻¹"),), [row[at] for row in inverse], ruled=not at)
        for at in range(len(inverse))
    ]
    return [*notes, Table([TableRow() for _ in range(len(basis) + 1)], columns)]


def _direction(words: Wording, entering: str | None, leaving: str | None, effect: Effect | None) -> Table:
    tableau = words.tableau
    basis = tableau.basis
    values = headed_column((InlineMath("x_B = B⁻¹b"),), [value_cell(words, name) for name in basis])
    columns = [_labels(basis, Role.BASIC), replace(values, align="right", ruled=True)]
    if entering:
        rates = [tableau.edge_rate(entering, name) for name in basis]
        head = InlineMath("d = -B⁻¹A_"), Name(entering)
        columns.append(replace(_numbers(words, head, rates), variable=entering))
        if has_ratio_test(words, entering):
            ratios = headed_column((InlineMath("x_B ÷ (-d)"),), list(map(ratio_cells(words, entering), basis)))
            columns.append(replace(ratios, ruled=True, aside=True))
        if effect:
            length = step_length(words, effect)
            moved = [words.shown_value(name) + length * rate for name, rate in zip(basis, rates, strict=True)]
            columns.append(replace(_numbers(words, (InlineMath("x_B + θ*d"),), moved), aside=True))
    return Table([TableRow(), *map(TableRow, basis)], columns, entering, leaving)


def step_length(words: Wording, effect: Effect) -> Expr:
    return effect.length + words.epsilons(Primal(words.state), effect.pivot.leaving) / effect.entry


def dual_test(words: Wording, entering: str | None, leaving: str | None) -> list[tuple[str, Spans]]:
    side = side_of(words.state)
    if not (isinstance(side, Dual) and leaving and leaving in words.tableau.negative):
        return []
    rates = {name: words.tableau.edge_rate(name, leaving) for name in words.tableau.nonbasic}
    ratios = {name: side.ratio(leaving, name) for name, rate in rates.items() if rate > 0}
    return [
        (say("${}$'s entry of $-B⁻¹A_j$:", leaving), named_values(words, rates, None)),
        (say("|cost| $÷$ positive entry:"), named_values(words, ratios, entering)),
    ]


def _labels(names: Sequence[str], role: Role = Role.QUIET) -> Column:
    return replace(headed_column(("",), [Cell((Name(name),), role) for name in names]), pin="start")


def _numbers(words: Wording, head: Spans, values: Sequence[Expr], *, ruled: bool = True) -> Column:
    return Column(lambda: [Cell(head, Role.HEADER), *(number_cell(words, value) for value in values)], ruled=ruled)
