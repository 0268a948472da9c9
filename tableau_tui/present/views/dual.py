"""The primal and dual view: each primal condition beside its complementary dual one, with both solutions."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import islice

from sympy import Expr

from tableau_tui.analysis.duality import DualSolution, Pair, dual_solution
from tableau_tui.document.blocks import Block, Cell, Formulas, Math, Name, Paragraph, Role, Spans, Table, TableRow
from tableau_tui.document.prose import say
from tableau_tui.lp.problem import ZERO
from tableau_tui.lp.standard_form import Bounds
from tableau_tui.lp.symbols import sign
from tableau_tui.present.notation import counted, equals, linear, listing, maths
from tableau_tui.present.slacks import substitutions
from tableau_tui.present.views.cells import (
    headed_column,
    named_values,
    number_cell,
)
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.bounded.as_rows import bounds_as_rows, leaving_row
from tableau_tui.simplex.sides import Dual, side_of
from tableau_tui.simplex.state import PhaseKind, equations_with

_MOST_TERMS = 8
_TIGHT = " ●"


def dual_blocks(words: Wording, entering: str | None, leaving: str | None) -> list[Block]:
    bounds = words.state.form.bounds
    if bounds:
        leaving = leaving_row(words.state, entering, leaving)
        words = replace(words, state=bounds_as_rows(words.state), perturbed=False)
    tableau, solution = words.tableau, dual_solution(words.state)
    if entering is not None and tableau.is_basic(entering):
        entering = None
    costs = {name: words.shown_cost(name) for name in tableau.nonbasic}
    lines = [("reduced costs:", named_values(words, costs, entering))]
    if leaving and (words.state.handing_over or isinstance(side_of(words.state), Dual)):
        rates = {name: tableau.edge_rate(name, leaving) for name in tableau.nonbasic}
        lines.append((say("${}$'s row, per unit of", leaving), named_values(words, rates, entering)))
    verdict = [_verdict(words, solution, entering, leaving)] if words.concludes else []
    return [
        _table(words, solution, entering, leaving),
        Formulas(lines),
        *verdict,
        Paragraph(_legend(words, bounds), role=Role.QUIET),
    ]


def _table(words: Wording, solution: DualSolution, entering: str | None, leaving: str | None) -> Table:
    tableau, objective, pairs = words.tableau, words.state.phase.objective, solution.pairs
    costs = {name: cost for name in tableau.columns if (cost := objective.cost(name))}
    goal = (f"{tableau.sense} ", *_sum(words, costs, objective.constant))
    dual_goal = ("min " if words.maximising else "max ", *_sum(words, solution.costs, objective.constant))
    values = [_primal_value(words, pair.column, entering, leaving) for pair in pairs]
    columns = [
        replace(headed_column(goal, _primal_conditions(words, pairs)), pin="start", terse=True),
        headed_column(_equation(words, words.z, tableau.objective), values),
    ]
    basic = [pair.column if pair.column and tableau.is_basic(pair.column) else None for pair in pairs]
    if entering:
        rates = [number_cell(words, tableau.edge_rate(entering, name)) if name else Cell() for name in basic]
        columns.append(replace(headed_column((Math("d"),), rates), variable=entering, align="right"))
    columns += [
        replace(headed_column(dual_goal, [_dual_condition(words, pair) for pair in pairs]), ruled=True, pin="start"),
        headed_column(_equation(words, "", solution.objective), [_dual_value(words, pair) for pair in pairs]),
    ]
    lines = [TableRow(), *(TableRow(name, ruled=not at) for at, name in enumerate(basic))]
    return Table(lines, columns, entering, leaving)


def _primal_conditions(words: Wording, pairs: tuple[Pair, ...]) -> list[Cell]:
    cells = []
    equations = iter(equations_with(words.state.form, words.state.phase.artificials))
    for pair in pairs:
        if pair.equation is None:
            cells.append(Cell((Name(pair.column), Math(" >= 0"))))
            continue
        terms, rhs = next(equations)
        relation = "=" if pair.column is None else "<=" if terms[pair.column] > 0 else ">="
        names = sorted(terms.keys() - {pair.column}, key=words.tableau.index)
        spans = (*_sum(words, {name: terms[name] for name in names}), Math(f" {relation} {words.cell(rhs)}"))
        cells.append(Cell((Name(pair.equation.name), ": ", *spans), brief=partial("".join, spans)))
    return cells


def _primal_value(words: Wording, name: str | None, entering: str | None, leaving: str | None) -> Cell:
    if name is None:
        return Cell(("no slack", _TIGHT), Role.QUIET)
    basic = words.tableau.is_basic(name)
    value = words.shown_value(name) if basic else ZERO
    role = Role.BASIC if basic else Role.ENTERING | Role.HEADER if name == entering else Role.PLAIN
    # The mark of the leaving variable takes the place of that of a negative one, so this adds it again.
    mark = _TIGHT if not words.tableau.value(name) else "!" * (name == leaving and sign(value) < 0)
    return Cell((*_equation(words, name, value), mark), role | Role.BAD if sign(value) < 0 else role)


def _dual_condition(words: Wording, pair: Pair) -> Cell:
    right = Math(f" {pair.relation} {words.cell(pair.limit)}") if pair.relation else " free"
    return Cell((*_sum(words, pair.coefficients), right))


def _dual_value(words: Wording, pair: Pair) -> Cell:
    if pair.equation:
        spans = _equation(words, next(iter(pair.coefficients)), pair.value)
    else:
        spans = (Math(f"{words.cell(pair.value)} {'<=>'[pair.excess + 1]} {words.cell(pair.limit)}"),)
    tight = pair.relation is not None and not pair.excess
    return Cell((*spans, _TIGHT * tight), Role.BAD if pair.broken else Role.PLAIN)


def _equation(words: Wording, name: str, value: Expr) -> Spans:
    rest = equals("", words.cell(value))
    return (Name(name), Math(rest)) if name else (Math(rest.lstrip()),)


def _sum(words: Wording, terms: Mapping[str, Expr], constant: Expr = ZERO) -> Spans:
    if len(terms) <= _MOST_TERMS:
        return linear(terms, constant, words.cell)
    return *linear(dict(islice(terms.items(), _MOST_TERMS // 2)), ZERO, words.cell), Math(" + "), "…"


def _verdict(words: Wording, solution: DualSolution, entering: str | None, leaving: str | None) -> Paragraph:
    state, tableau = words.state, words.tableau
    own = state.phase.kind is PhaseKind.MAIN
    lead = "" if own else f"{words.phase}'s problem, not the original."
    if own and state.problem.integers:
        lead = "A linear relaxation, not the integer program."
    if broken := sum(pair.broken for pair in solution.pairs):
        text = f"The basis's dual solution breaks {counted(broken, 'condition')}"
        ray = tableau.feasible and entering and entering in tableau.gains and not tableau.least_ratio_rows(entering)
        ending = ". This primal is unbounded, so its dual has no feasible point." if ray else ", so it proves no bound."
        return Paragraph(text + ending, lead, Role.PLAIN)
    if not tableau.feasible:
        if leaving and leaving in tableau.negative and not tableau.least_ratio_columns(tableau.row_of(leaving)):
            text = say("Nothing can raise ${}$: this primal is infeasible, and its dual unbounded.", leaving)
            return Paragraph(text, lead)
        bound = f"{words.z} {'<=' if words.maximising else '>='} {words.number(solution.objective)}"
        return Paragraph(say("The dual solution is feasible, so ${}$ at every feasible point.", bound), lead)
    text = "Both solutions are feasible and their objectives agree: both are optimal."
    if stuck := [name for name in state.basic_artificials if tableau.value(name)]:
        text += say(" Even so {}, so the original has no feasible point.", words.values(stuck))
    return Paragraph(text, lead, Role.GOOD if own else Role.PLAIN)


def _legend(words: Wording, bounds: Bounds | None) -> str:
    """What the marks mean, and where the primal differs from what its author wrote."""
    form = words.state.form
    text = say("● tight: one or both of each pair. ! broken. $d$: change per unit of ▼.")
    if changed := substitutions(form, words.number):
        text += say(" Here {}.", listing(changed))
    if form.free_halves and words.state.phase.kind is not PhaseKind.DUAL:
        text += " The dual constraints of a free variable's two halves make one equality."
    kept = {equation.row for equation in form.equations}
    if bounds:
        kept |= set(bounds.rows)
        text += " The dual needs a variable for each upper bound, so here each is a row." * bool(bounds.widths)
    if dropped := [row.name for row in form.problem.rows if row.name not in kept]:
        text += say(" Dropped as redundant, with the price 0: {}.", listing(maths(dropped)))
    return text
