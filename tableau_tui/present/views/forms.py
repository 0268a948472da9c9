"""The problem in general, inequality and slack form, with what each transformation did and why."""

from tableau_tui.document.blocks import Block, Heading, Paragraph
from tableau_tui.document.prose import joined, say
from tableau_tui.lp.forms import inequality_form, slack_form, with_whole_limits
from tableau_tui.lp.problem import Problem, Variable
from tableau_tui.lp.standard_form import StandardForm, standard_form
from tableau_tui.present.notation import exact, linear, listing, maths, verb
from tableau_tui.present.views.problem import problem_formulas, range_names

_INEQUALITY_FORM = say("In inequality form every variable is at least 0 and every row is $<=$.")
_SLACK_FORM = "In slack form every variable is at least 0 and every row is an equation, as a tableau needs."


def forms(problem: Problem) -> list[Block]:
    same_variables = ["The variables and their limits are treated as above."] if _variable_notes(problem) else []
    sections = [
        ("General form", problem, ["This is the problem as it was read."]),
        ("Inequality form", inequality_form(problem), inequality_notes(problem)),
        ("Slack form", slack_form(problem), [_SLACK_FORM, *same_variables, *_slack_row_notes(problem)]),
    ]
    blocks: list[Block] = []
    for title, shown, notes in sections:
        blocks += [Heading(title), problem_formulas(shown), *map(Paragraph, notes)]
    return blocks


def inequality_notes(problem: Problem) -> list[str]:
    """Sentences on the way from the general form to the inequality form."""
    notes = _variable_notes(problem)
    if turned := [row.name for row in problem.rows if row.relation == ">=" and row.far is None]:
        notes.append(verb(maths(turned), "is", "are") + say(" multiplied by $-1$, which turns $>=$ into $<=$."))
    if equalities := [row.name for row in problem.rows if row.relation == "="]:
        notes.append(
            say("An equality says both $<=$ and $>=$, so {}: ", _become_two_rows(equalities))
            + say("the $<=$ half (_hi), and the $>=$ half multiplied by $-1$ (_lo).")
        )
    if ranges := range_names(problem):
        text = "A range has two limits, so {}: the upper limit (_hi), and the lower limit multiplied by $-1$ (_lo)."
        notes.append(say(text, _become_two_rows(ranges)))
    return [_INEQUALITY_FORM, *(notes or ["The problem is in this form already."])]


def slack_notes(problem: Problem) -> list[str]:
    """Sentences on the way from the general form to the slack form."""
    return [_SLACK_FORM, *_variable_notes(problem), *_slack_row_notes(problem)]


def _become_two_rows(names: list[str]) -> str:
    return verb(maths(names), "becomes", "each become") + " two rows"


def _slack_row_notes(problem: Problem) -> list[str]:
    form = standard_form(with_whole_limits(problem))
    notes: list[str] = []
    if ranges := range_names(form.problem):
        notes.append(say("A range has two limits, so {}, _hi and _lo.", _become_two_rows(ranges)))
    slacks = [(say("${}$ in ${}$", e.slack, e.name), e.coefficients[e.slack] > 0) for e in form.equations if e.slack]
    if added := listing([text for text, is_added in slacks if is_added]):
        notes.append(say("A $<=$ row adds a slack, the amount by which its left side falls short: {}.", added))
    if subtracted := listing([text for text, is_added in slacks if not is_added]):
        notes.append(say("A $>=$ row subtracts a surplus, the amount by which its left side is over: {}.", subtracted))
    if kept := maths(equation.name for equation in form.equations if not equation.slack):
        notes.append(verb(kept, "is an equation already, and needs", "are equations already, and need") + " no slack.")
    if slacks and form.problem.integers:
        notes.append("No slack or surplus is declared integer: its row fixes its value.")
    return notes


def _variable_notes(problem: Problem) -> list[str]:
    whole = with_whole_limits(problem)
    form = standard_form(whole)
    notes: list[str] = []
    if rounded := [new for old, new in zip(problem.variables, whole.variables, strict=True) if old != new]:
        limits = joined("; ", maths(map(_limits, rounded)))
        notes.append(say("An integer variable's limits are rounded inwards, which loses no whole number: {}.", limits))
    replaced = [each for each in whole.variables if each.lower != 0]
    kinds = {
        "A free variable may be negative, so it becomes the difference of two that may not": [
            each for each in replaced if each.lower is None and each.upper is None
        ],
        "A variable with only an upper limit is measured down from that limit, a distance that is at least 0": [
            each for each in replaced if each.lower is None and each.upper is not None
        ],
        "A variable whose lower limit is not 0 is measured up from that limit, a distance that is at least 0": [
            each for each in replaced if each.lower is not None
        ],
    }
    for reason, variables in kinds.items():
        if variables:
            notes.append(say("{}: {}.", reason, joined("; ", (_substitution(form, each.name) for each in variables))))
    if form.objective.constant != problem.constant:
        change = say("from ${}$ to ${}$", exact(problem.constant), exact(form.objective.constant))
        notes.append(say("Substituting changes the objective's constant {}, so the objective keeps its value.", change))
    if integers := [each.name for each in replaced if each.integer]:
        notes.append(verb(maths(integers), "is", "are") + " integer, so the variables put in are integer too.")
    capped = [each for each in whole.variables if each.lower is not None and each.upper is not None]
    rows = [equation.name for equation in form.equations if equation.row is None]
    if capped:
        made = [say("${}$ for ${}$", row, each.name) for row, each in zip(rows, capped, strict=True)]
        notes.append(say("Here a variable's only limit is 0, so an upper limit becomes a row: {}.", listing(made)))
    return notes


def _substitution(form: StandardForm, name: str) -> str:
    parts, offset = form.substitutions[name].parts, form.substitutions[name].offset
    return say("${} = {}$", name, "".join(linear(parts, offset, constant_first=max(parts.values()) < 0)))


def _limits(variable: Variable) -> str:
    below = "" if variable.lower is None else f"{exact(variable.lower)} <= "
    above = "" if variable.upper is None else f" <= {exact(variable.upper)}"
    return below + variable.name + above
