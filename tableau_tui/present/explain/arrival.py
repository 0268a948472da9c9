"""How a tableau came about: the start, the row operations of a pivot, or the end of Phase I."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr

from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.document.prose import InlineMath, joined, say, sentences
from tableau_tui.lp.symbols import sign, size
from tableau_tui.present.explain.bounded import conflict, limits_note
from tableau_tui.present.explain.own_words import own_words
from tableau_tui.present.fitting import why_not
from tableau_tui.present.notation import bracketed, counted, in_order, listing, maths, verb
from tableau_tui.present.slacks import introduced, substitutions
from tableau_tui.present.views.revised import step_length
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.moves import Effect, EndPhaseOne, Pivot
from tableau_tui.simplex.sides import Dual
from tableau_tui.simplex.state import PhaseKind, State
from tableau_tui.simplex.strategy import Strategy

_MOST_OPERATIONS = 12


def explain_start(words: Wording) -> Paragraph:
    said = Paragraph(how_it_starts(words), "Start.", Role.HEADER)
    return own_words("with_key", words, said, True) or said


def how_it_starts(words: Wording) -> str:
    if conflict(words):
        return limits_note(words)
    return sentences(
        relaxation_first(words), limits_note(words), _substitutions(words), _slacks(words), _first_basis(words)
    )


def relaxation_first(words: Wording) -> str:
    return "First solve the relaxation, in which no variable need be whole." * bool(words.state.problem.integers)


def _substitutions(words: Wording) -> str:
    changed = substitutions(words.state.form, words.number)
    return say("The tableau's variables must be at least 0, so put {}.", listing(changed)) if changed else ""


def _slacks(words: Wording) -> str:
    form = words.state.form
    if not form.slacks:
        return ""
    parts = Counter(equation.row for equation in form.equations)
    split = maths(row.name for row in form.problem.rows if parts[row.name] > 1)
    text = verb(split, "is", "are each") + " written as two inequalities. " if split else ""
    turn = "turns the inequality into an equation" if len(form.slacks) == 1 else "turn the inequalities into equations"
    text += say("The {} {}.", introduced(form, form.slacks), turn)
    if words.is_tableau and (turned := maths(_turned(words))):
        text += say(" {} multiplied by $-1$.", verb(turned, "is", "are"))
    return text


def _turned(words: Wording) -> list[str]:
    """The equations that a first tableau shows with their signs turned, unless it took more than that to make it."""
    matrix, basis = words.state.phase.matrix, words.tableau.basis
    if any(set(matrix[name]) != {row} for row, name in enumerate(basis)):
        return []
    return [words.state.form.equations[row].name for row, name in enumerate(basis) if matrix[name][row] == -1]


def _first_basis(words: Wording) -> str:
    state, basis = words.state, words.tableau.basis
    if state.phase.kind is PhaseKind.AUXILIARY:
        [x0] = state.phase.artificials
        template = (
            "Taking {} as the basis gives {}, which is infeasible. So Phase I loosens every row by ${x0}$ and "
            "minimizes ${z} = {x0}$: the problem has a feasible point exactly if ${x0}$ can reach 0."
        )
        negative = words.values([name for name in basis if words.tableau.value(name) < 0])
        return words.say(template, "those" if len(basis) > 1 else maths(basis)[0], negative, x0=x0)
    if state.phase.dual:
        return _first_dual_basis(words)
    if state.phase.artificials:
        return _artificials(words)
    if not basis:
        return "There are no rows, so every variable of the tableau is nonbasic and starts at 0."
    text = "The first basis is " + words.values(basis)
    text += "; the other variables are 0." if words.tableau.nonbasic else "."
    if priced := maths(name for name in basis if state.form.objective.costs.get(name)):
        text += say(" {} been eliminated from the objective.", verb(priced, "has", "have"))
    return text


def _artificials(words: Wording) -> str:
    artificials, basis = list(words.state.phase.artificials), words.tableau.basis
    if len(artificials) == len(basis):
        need = f"{'Every' if len(basis) > 1 else 'The'} row starts with an artificial variable. "
    else:
        rows = _rows_of(words, artificials)
        need = verb(rows, "has", "have") + " no feasible basic variable to start with, "
        need += f"so {'each' if len(rows) > 1 else 'it'} gets an artificial one. "
    if words.state.phase.kind is PhaseKind.BIG_M:
        template = (
            "${z}$ is charged $M$ for each unit of {}, where $M$ is larger than any number: "
            "a term in $M$ outweighs the rest, so the artificials go to 0 if they can."
        )
    else:
        template = "Phase I minimizes ${z} =$ {}: the problem has a feasible point exactly if ${z}$ can reach 0."
    return need + words.say(template, _sum_of(artificials, f"the {len(artificials)} artificials"))


def _rows_of(words: Wording, artificials: Sequence[str]) -> list[str]:
    state = words.state
    return maths(state.form.equations[place].name for name in artificials for place in state.phase.artificials[name])


def _sum_of(names: Sequence[str], described: str) -> str:
    return InlineMath(" + ".join(names)) if len(names) < 7 else f"the sum of {described}"


def _first_dual_basis(words: Wording) -> str:
    state, tableau = words.state, words.tableau
    text = say("The first basis is {}.", words.values(tableau.basis)) if tableau.basis else "There are no rows."
    if state.phase.kind is not PhaseKind.DUAL:
        text += words.say(" It is dual feasible: no {cost_entry} is {good_sign}.")
        mend = " The dual simplex method keeps it so while it pivots the negative variables out."
        return text if tableau.feasible else text + mend
    improving = next(iter(tableau.priced(state.form.objective).gains))
    text += words.say(" It is not dual feasible, since ${}$ would improve ${own_z}$. ", improving)
    if tableau.feasible:
        return text + words.say(
            "But it is feasible, so the dual Phase I, with its stand-in objective ${z}$, has nothing to do, "
            "and the primal method takes over."
        )
    return text + words.say(
        "So a dual Phase I minimizes ${z} =$ {} instead, which no variable improves, until no variable is negative.",
        _sum_of(tableau.nonbasic, "the nonbasic variables"),
    )


def perturbation_note(words: Wording) -> list[Paragraph]:
    if words.epsilon_side is None:
        return []
    where = "nonbasic costs" if isinstance(words.epsilon_side, Dual) else "right-hand sides"
    template = (
        "The {} of this phase's first tableau were moved by $ε$, $ε²$, ... in turn, so that no ratios tie. "
        "$ε$ is positive but as tiny as need be; the point and ${z}$ are read with $ε = 0$."
    )
    return [Paragraph(words.say(template, where), role=Role.QUIET)]


def after_pivot(before: Wording, after: Wording, pivot: Pivot) -> Paragraph:
    if own := own_words("after_pivot", before, pivot):
        return own
    effect = Effect(before.state, pivot)
    how = {"tableau": _operations, "dictionary": _substitution}.get(before.look.view, _update)
    lead = say("Last pivot, ${}$ for ${}$:", pivot.entering, pivot.leaving)
    return Paragraph(how(before, effect), lead, Role.QUIET)


def _substitution(words: Wording, effect: Effect) -> str:
    entering, leaving, tableau = effect.pivot.entering, effect.pivot.leaving, words.tableau
    others = [name for row, name in enumerate(tableau.basis) if name != leaving and tableau.entry(row, entering)]
    others += [words.z] * bool(words.shown_cost(entering))
    into = say(", and put that in place of ${}$ in {}", entering, listing(maths(others))) if others else ""
    return say("solve the equation of ${}$ for ${}${}.", leaving, entering, into)


def _update(words: Wording, effect: Effect) -> str:
    template = "the column of ${}$ replaced that of ${}$ in $B$, after a step $θ* = {}$."
    if words.look.view == "network":
        template = "${}$ replaced ${}$ in the basis, after a step of ${}$."
    return words.say(template, effect.pivot.entering, effect.pivot.leaving, step_length(words, effect))


def _operations(words: Wording, effect: Effect) -> str:
    """A pivot's row operations in the order in which they are done, so each later one uses the divided pivot row."""
    tableau, entering = words.tableau, effect.pivot.entering
    pivot_row = f"R{effect.row + 1}"
    factors: dict[str, Expr] = {
        f"R{row + 1}": tableau.entry(row, entering) for row in range(len(tableau.basis)) if row != effect.row
    }
    factors["R0"] = words.shown_cost(entering)
    changed = [(name, factor) for name, factor in factors.items() if factor]
    done = maths(
        f"{row} ← {row} {added_multiple(words, -factor, pivot_row)}" for row, factor in changed[:_MOST_OPERATIONS]
    )
    if len(changed) > _MOST_OPERATIONS:
        done.append(f"and likewise {counted(len(changed) - _MOST_OPERATIONS, 'more row')}")
    if effect.entry != 1:
        divide = say("${row} ← {row} ÷ {}$", bracketed(words.number(effect.entry)), row=pivot_row)
        return say("{}, then {}.", divide, joined(", ", done)) if done else divide + "."
    return joined(", ", done) + "." if done else "its column was a unit column already, so no number changed."


def added_multiple(words: Wording, factor: Expr, row: str) -> str:
    """What a row operation adds, such as `- 2R1`."""
    times = bracketed(words.number(size(factor)))
    return f"{'+' if sign(factor) > 0 else '-'} {'' if times == '1' else times}{row}"


def before_phase_two(words: Wording, move: EndPhaseOne, strategy: Strategy) -> Paragraph:
    state = words.state
    artificials = maths(state.phase.artificials)
    if not artificials:
        template = "No variable is negative, so the point is feasible. Next, bring back ${own_z}$ in place of ${z}$."
        return Paragraph(words.say(template), "Phase I is done.", Role.GOOD)
    zero = words.objective if state.phase.number == 1 else "Every artificial is 0"
    text = say("{}, so the point is feasible without {}.", zero, listing(artificials, "or"))
    columns = "its column" if len(artificials) == 1 else "their columns"
    if idle := state.basic_artificials:
        text += say(" The {} of {} ", "row" if len(idle) == 1 else "rows", verb(maths(idle), "has", "have"))
        text += "only zeros under the problem's own variables: " + verb(_rows_of(words, idle), "follows", "follow")
        text += " from the other rows and can be dropped."
        columns = "the artificial columns"
    text += f" Next, drop {columns}"
    if state.phase.number == 2:
        return Paragraph(text + say(", and $M$ too."), "The penalty has done its work.", Role.GOOD)
    return Paragraph(text + words.say(" and bring back ${own_z}$."), "Phase I is done.", Role.GOOD)


def after_phase_one(before: Wording, after: Wording, move: EndPhaseOne) -> Paragraph:
    tableau, objective = after.tableau, after.state.form.objective
    kept = {equation.name for equation in after.state.form.equations}
    dropped = [say("the redundant row ${}$", e.name) for e in before.state.form.equations if e.name not in kept]
    gone = [*maths(before.state.phase.artificials), *dropped] or maths([before.z])
    own = after.linear(in_order(objective.costs, tableau.columns), objective.constant)
    back = f"{after.z} = {own}" if len(objective.costs) <= 8 else after.z
    text = say("{} gone, and ${}$ is back.", verb(gone, "is", "are"), back)
    priced = maths(name for name in tableau.basis if objective.costs.get(name))
    rows = "its row prices it" if len(priced) == 1 else "their rows price them"
    costs = {name: cost for name in tableau.nonbasic if (cost := tableau.reduced_cost(name))}
    if not priced:
        text += " It holds no basic variable, so there is nothing to price out."
    elif len(tableau.nonbasic) > 8:
        text += after.say(" {} basic, so {} out, which leaves {objective}.", verb(priced, "is", "are"), rows)
    else:
        total = after.linear(costs, tableau.objective, constant_first=True)
        text += after.say(" {} basic, so {} out: ${z} = {}$.", verb(priced, "is", "are"), rows, total)
    said = Paragraph(text, "Phase II.", Role.HEADER)
    return own_words("with_key", after, said) or said


def with_change_of_view(said: Paragraph, words: Wording, before: State | None) -> Paragraph:
    """The paragraph, with one more sentence at the step where the chosen view stops fitting the problem."""
    view = words.instead_of
    if not view or (before and why_not(view, before.problem)):
        return said
    reason = why_not(view, words.state.problem)
    return replace(
        said, text=say("{} The tableau is shown, since the {} view does not fit: {}.", said.text, view, reason)
    )
