"""The problem behind a given tableau, and how B⁻¹ gives it back."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import Rational

from tableau_tui.analysis.original_problem import OriginalProblem, original_problem
from tableau_tui.document.blocks import Block, Cell, Formulas, Heading, Math, Name, Paragraph, Role, Table
from tableau_tui.document.prose import say
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.present.notation import exact, linear, listing, maths, verb
from tableau_tui.present.views.cells import headed_table
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.present.views.sensitivity import sensitivity_section
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.state import State
from tableau_tui.simplex.tableau import Tableau


def original_section(start: Wording) -> list[Block]:
    """The original problem of the tableau that a run starts at, with the working. Nothing if it cannot be told."""
    if not (original := original_problem(start.state)):
        return []
    blocks: list[Block] = [Heading("The original problem"), Paragraph(which_slacks(original))]
    blocks.append(problem_formulas(replace(original.problem, objective_name=start.own_z)))
    if not original.is_later:
        text = "Each row is solved for its own slack, so this is a first tableau. A slack is at least 0, so "
        return [*blocks, Paragraph(text + "leaving it out of its row leaves an inequality."), *_turned(original)]
    return [*blocks, Heading("How it is recovered"), *_rows(original), *_objective(original, start)]


def which_slacks(original: OriginalProblem) -> str:
    """The sentence that says which columns are taken for slacks, and on what grounds."""
    taken = verb(maths(original.slacks), "is taken for the slack", "are taken for the slacks")
    grounds = "the names" if original.by_name else "the order of the columns"
    return say("Going by {}, {}. The tableau then belongs to this problem.", grounds, taken)


def _rows(original: OriginalProblem) -> list[Block]:
    given, first, slacks = original.given, original.first, original.slacks
    why = say(
        "All the pivots together multiplied the first tableau's rows by $B⁻¹$. The slacks' columns began as the "
        "identity matrix, so in the given tableau they hold $B⁻¹$ itself:"
    )
    undo = say("Multiplying the given rows by $B$ undoes the pivots, and gives the rows of the first tableau:")
    return [
        Paragraph(why),
        _columns(given, slacks),
        Paragraph(say("Its inverse is $B$, which holds the first tableau's columns of the given basis:")),
        _columns(first, given.basis),
        Paragraph(undo),
        Formulas([("  ", _row_recovered(original, at)) for at in range(len(slacks))]),
        Paragraph("A slack is at least 0, so leaving it out of its row leaves an inequality."),
        *_turned(original),
    ]


def _row_recovered(original: OriginalProblem, at: int) -> tuple[str, ...]:
    first = original.first
    factors = {f"R{row}": first.entry(at, name) for row, name in enumerate(original.given.basis, 1)}
    terms = {name: first.entry(at, name) for name in first.columns}
    return (*linear(_nonzero(factors)), ":  ", *linear(_nonzero(terms)), Math(f" = {exact(first.rhs(at))}"))


def _turned(original: OriginalProblem) -> list[Block]:
    rows = maths(row.name for row in original.problem.rows if row.relation == ">=")
    text = say("{} multiplied by $-1$, to make the right-hand side positive.", verb(rows, "is", "are")) if rows else ""
    return [Paragraph(text)] if rows else []


def _objective(original: OriginalProblem, start: Wording) -> list[Block]:
    def written(tableau: Tableau) -> tuple[str, ...]:
        costs = _nonzero({name: tableau.plain_cost(name) for name in tableau.nonbasic})
        return (Name(start.own_z), Math(" = "), *linear(costs, tableau.plain_objective))

    if not (priced := maths(name for name in original.slacks if original.given.plain_cost(name))):
        return [Paragraph("The given objective row holds no slack, so it is the objective as it stands.")]
    text = say("A slack has no cost. So use those rows to eliminate {} from the given objective row:", listing(priced))
    blocks: list[Block] = [
        Paragraph(text),
        Formulas([("  ", written(original.given)), ("  ", written(original.first))]),
    ]
    if constant := original.problem.constant:
        doubt = "The constant ${}$ is left over. If the problem had none, check the tableau's numbers and signs."
        blocks.append(Paragraph(say(doubt, exact(constant)), role=Role.NOTE))
    return blocks


def _nonzero(values: dict[str, Rational]) -> dict[str, Rational]:
    return {name: value for name, value in values.items() if value}


def _columns(tableau: Tableau, names: Sequence[str]) -> Table:
    rows = [[Cell((Math(exact(tableau.entry(at, name))),)) for name in names] for at in range(len(tableau.basis))]
    return headed_table(list(map(Name, names)), rows, "")


def original_sensitivity(start: State, end: Wording) -> list[Block]:
    """The sensitivity of the original problem at the optimum that a run from a later tableau has reached."""
    original = original_problem(start)
    if not (original and original.is_later and end.state.problem == start.problem and end.tableau.optimal):
        return []
    run = solve(original.problem, Plan(basis=end.tableau.basis))
    assert isinstance(run.outcome, Optimal)
    words = Wording(run.state, end.look)
    about = "The figures above are for the rows and costs of the given tableau. Those below are for the original ones."
    return [
        Heading("Sensitivity of the original problem"),
        Paragraph(say("{} {}", about, which_slacks(original))),
        problem_formulas(words.problem),
        *sensitivity_section(words, run.outcome)[1:],
    ]
