"""What a written solution opens and ends with: the slack equations, and the value of every variable."""

from tableau_tui.analysis.original_problem import states_tableau
from tableau_tui.document.blocks import Block, Formulas, Heading, Math, Name, Paragraph
from tableau_tui.document.prose import Prose, say
from tableau_tui.lp.problem import ONE
from tableau_tui.present.look import Look
from tableau_tui.present.notation import in_order, linear, listing, maths, verb
from tableau_tui.present.slacks import by_kind, substitutions
from tableau_tui.present.views.proof import values_formulas
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.run import Run
from tableau_tui.simplex.state import equations_with


def slack_equations(words: Wording, *, is_given: bool = False) -> list[Block]:
    """The equations behind a first tableau, with the objective written as the style writes its row.

    A tableau that `is_given` has none to show unless artificials join it, since its problem is those equations.
    """
    if is_given and states_tableau(words.state) and not words.state.phase.artificials:
        return []
    form, artificials = words.state.form, {} if words.state.phase.preliminary else words.state.phase.artificials
    columns, costs, write = words.tableau.columns, in_order(form.objective.costs, form.columns), words.in_full
    if words.negated:
        left = linear({words.own_z: ONE, **{name: -cost for name, cost in costs.items()}}, write=write)
        objective = (*left, Math(f" = {write(form.objective.constant)}"))
    else:
        objective = (Name(words.own_z), Math(" = "), *linear(costs, form.objective.constant, write))
    rows = [
        (*linear(in_order(row, columns), write=write), Math(f" = {write(rhs)}"))
        for row, rhs in equations_with(form, artificials)
    ]
    slacks = by_kind(form)
    kinds = [
        (slacks.get("slack"), "is a slack variable", "are slack variables"),
        (slacks.get("surplus"), "is a surplus variable", "are surplus variables"),
        (list(artificials), "is an artificial variable", "are artificial variables"),
    ]
    said = [verb(maths(names), one, several) + ". " for names, one, several in kinds if names]
    if put_in := substitutions(form, write):
        said.append(say("Here {}. ", listing(put_in)))
    return [
        Heading("Slack equations", 3),
        Formulas([("  ", line) for line in (objective, *rows)]),
        Paragraph(Prose([*said, "Every variable of the tableau is at least 0."])),
    ]


def final_values(run: Run, look: Look) -> list[Block]:
    """The objective and every variable at a run's optimum, if it has one. A search's own slacks are left out."""
    if run.outcome.status != "optimal":
        return []
    words = Wording(run.state, look)
    form = run.history.root.phase.form if words.state.problem.integers else words.state.form
    tableau = words.tableau
    values = {words.own_z: tableau.plain_objective, **words.state.point}
    values |= {name: tableau.value(name) for name in form.columns if name not in values}
    return [Heading("The value of every variable", 3), values_formulas(values, words.in_full)]
