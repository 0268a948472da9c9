"""What a pivot would do and why it is, or is not, the one to make, in the numbers of its tableau."""

from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.document.prose import say, sentences
from tableau_tui.errors import InputError
from tableau_tui.lp.symbols import sign, size
from tableau_tui.present.explain import bounded
from tableau_tui.present.explain.choice import reason_for_first, reason_for_tie
from tableau_tui.present.explain.dual_pivot import explain_dual_pivot, explain_lone_row
from tableau_tui.present.explain.ending import explain_ending, no_limit
from tableau_tui.present.explain.own_words import own_words
from tableau_tui.present.notation import capital, listing, maths, verb
from tableau_tui.present.wording import Wording
from tableau_tui.simplex import proofs, rules
from tableau_tui.simplex.algorithm import auxiliary_pivot
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.moves import Effect, Pivot, Verdict
from tableau_tui.simplex.sides import Bounded, Dual, Primal, chosen_move, primal_side, side_of
from tableau_tui.simplex.strategy import Strategy


def explain_pivot(words: Wording, pivot: Pivot, strategy: Strategy) -> Paragraph:
    """What a pivot would do, and why. The rule is named only where this is the choice that it makes."""
    state = words.state
    if refusal := pivot.refusal(state):
        return _refused(refusal)
    if own := own_words("explain_choice", words, pivot.entering, pivot.leaving, strategy):
        return own
    effect = Effect(state, pivot)
    if isinstance(side := side_of(state), Dual):
        return explain_dual_pivot(words, side, effect, strategy)
    lead = say("${}$ in, ${}$ out.", pivot.entering, pivot.leaving)
    if not words.tableau.feasible:
        return _from_infeasible(words, effect, strategy, lead)
    pivots_out = state.handing_over and pivot.leaving in state.phase.artificials
    if state.form.bounds and not pivots_out:
        if Bounded(state).stops_at_upper(pivot.entering, pivot.leaving):
            text = say(
                "${}$ rises with ${}$, so it should leave at its upper bound, not at 0.", pivot.leaving, pivot.entering
            )
            return Paragraph(text, "Careful: " + lead, Role.BAD)
        return _bounded_step(words, pivot.entering, pivot.leaving, strategy, lead)
    if state.handing_over and not state.basic_artificials:
        text = words.say("No pivot is needed now: hand over first, and then pivot to improve ${own_z}$.")
        return Paragraph(sentences(text, _row(words, effect, strategy)), "Careful: " + lead, Role.BAD)
    if state.handing_over and pivot.leaving in state.phase.artificials and pivot.entering in state.form.columns:
        return Paragraph(_pivot_out(words, effect), lead, Role.HEADER)
    wrong = effect.verdict in (Verdict.WORSENING, Verdict.LOSES_FEASIBILITY)
    text = sentences(explain_column(words, pivot.entering, None if wrong else strategy), _row(words, effect, strategy))
    if state.phase.number == 1 and state.feasible and not wrong:
        text = words.say("${z}$ is 0 already, but Phase I ends only when no column promises more. ") + text
    if state.phase.dual and words.tableau.gains:
        text = "The point is feasible but a column improves, so the primal method takes over. " + text
    return Paragraph(text, "Careful: " + lead if wrong else lead, Role.BAD if wrong else Role.HEADER)


def _refused(refusal: InputError) -> Paragraph:
    return Paragraph(f"{capital(refusal.notice.cause)}. {refusal.notice.hint}", "No pivot here.", Role.BAD)


def explain_flip(words: Wording, move: Flip, strategy: Strategy) -> Paragraph:
    lead = say("${}$ flips to its other bound.", move.variable)
    return _bounded_step(words, move.variable, move.variable, strategy, lead)


def explain_leave_at_upper(words: Wording, move: LeaveAtUpper, strategy: Strategy) -> Paragraph:
    lead = say("${}$ in, ${}$ out at its upper bound.", move.entering, move.leaving)
    return _bounded_step(words, move.entering, move.leaving, strategy, lead)


def _bounded_step(words: Wording, entering: str, chosen: str, strategy: Strategy, lead: str) -> Paragraph:
    """A step of the bounded-variable method, which ends when the chosen variable reaches a bound."""
    tableau = words.tableau
    if words.state.handing_over or not tableau.feasible:
        why = "Phase I has found a feasible point" if tableau.feasible else "A variable is negative"
        return Paragraph(f"{why}, so the ratio test does not apply here.", "Careful: " + lead, Role.BAD)
    test, sound = bounded.ratio_test(words, entering, chosen, strategy)
    wrong = not sound or (entering not in tableau.gains and bool(tableau.reduced_cost(entering)))
    column = explain_column(words, entering, None if wrong else strategy)
    follows = bounded.what_follows(words, entering, chosen) if sound else ""
    text = sentences(column, test, follows, bounded.primes_note(words))
    return Paragraph(text, "Careful: " + lead if wrong else lead, Role.BAD if wrong else Role.HEADER)


def explain_cursor(words: Wording, entering: str | None, leaving: str | None, strategy: Strategy) -> Paragraph:
    """What is said of whatever is chosen: a cell, a column alone, or in the dual method a row alone."""
    if own := own_words("explain_choice", words, entering, leaving, strategy):
        return own
    if entering is None:
        assert leaving, "something is chosen"
        return explain_lone_row(words, Dual(words.state), leaving, strategy)
    if contradiction := bounded.conflict(words):
        return Paragraph(contradiction, "No pivot here.", Role.BAD)
    match chosen_move(words.state, entering, leaving):
        case Flip() as flip:
            return explain_flip(words, flip, strategy)
        case LeaveAtUpper() as move:
            return explain_leave_at_upper(words, move, strategy)
    return (
        explain_pivot(words, Pivot(entering, leaving), strategy) if leaving else _lone_column(words, entering, strategy)
    )


def _lone_column(words: Wording, entering: str, strategy: Strategy) -> Paragraph:
    """What is said of a column that is chosen with no row: a basic one, or one in which the ratio test finds none."""
    state = words.state
    if words.tableau.is_basic(entering):
        text = say("${}$ is basic already, so it cannot enter. Only a nonbasic variable can.", entering)
        return Paragraph(text, "No pivot here.", Role.BAD)
    if state.feasible and entering in words.tableau.gains:
        return explain_ending(words, proofs.unbounded(state, entering), strategy)
    text = say("{}, so the ratio test finds no variable to leave.", no_limit(words, entering))
    if words.tableau.feasible and entering in words.tableau.gains:
        text += " That proves nothing while an artificial variable is positive, since the point is not feasible."
    column = explain_column(words, entering, strategy) if words.tableau.feasible else ""
    return Paragraph(sentences(column, text), "No pivot here.", Role.BAD)


def explain_column(words: Wording, entering: str, strategy: Strategy | None) -> str:
    tableau = words.tableau
    cost = tableau.reduced_cost(entering)
    if not cost:
        return words.say("The {cost_entry} for ${x}$ is 0, so raising ${x}$ leaves ${z}$ as it is.", x=entering)
    rate = words.say("unit of ${}$ {} ${z}$ by ${}$", entering, "raises" if sign(cost) > 0 else "lowers", size(cost))
    if entering not in tableau.gains:
        return words.say("Each {}, the wrong way when you want a {extreme}.", rate)
    if len(tableau.gains) == 1:
        return words.say("Only ${}$ has a {good_sign} {cost_entry}: each {}.", entering, rate)
    side = primal_side(words.state)
    usual = strategy and rules.first_choice(side, strategy)
    if usual and usual != entering and not words.state.feasible and not side.least(usual):
        passed = "but that proves nothing while an artificial is positive, so it is passed over"
        return say("No row limits ${}$, {}. Each {}.", usual, passed, rate)
    reason = strategy and reason_for_first(words, side, entering, strategy)
    return say("{}: each {}.", reason, rate) if reason else say("Each {}.", rate)


def _row(words: Wording, effect: Effect, strategy: Strategy) -> str:
    entering, leaving = effect.pivot.entering, effect.pivot.leaving
    tableau = words.tableau
    least = tableau.least_ratio_rows(entering)
    reached = words.equals(entering, effect.length)
    if effect.entry < 0:
        template = "${out}$ rises with ${x}$, so its row sets no limit and is no part of the ratio test. "
        if effect.length:
            template += "Forcing ${out}$ to 0 takes ${x}$ backwards and makes {}: the point is infeasible, "
            template += "so its {} means nothing."
        else:
            template += "Since ${out}$ is 0, this pivot changes the basis all the same, but not the point."
        objective = words.equals(words.z, effect.objective)
        return say(template, _negatives(words, effect), objective, x=entering, out=leaving)
    if effect.row not in least:
        limit = words.equals(entering, tableau.ratio(least[0], entering))
        text = say("This is not the least ratio: ${}$ reaches 0 first, at {}.", tableau.basis[least[0]], limit)
        return text + say(" Going on to {} makes {}: the point is infeasible.", reached, _negatives(words, effect))
    names = [tableau.basis[row] for row in least]
    tie = " " + reason_for_tie(words, Primal(words.state), entering, leaving, names, strategy) if len(names) > 1 else ""
    are = verb(maths(names), "is", "are")
    if not effect.length and isinstance(words.epsilon_side, Primal):
        return say("Without $ε$, {} 0 already, so only the terms in $ε$ change.", are) + tie
    if not effect.length:
        text = say("But {} 0 already and would turn negative, so ${}$ stays at 0.", are, entering) + tie
        return text + words.say(" The pivot is degenerate: a new basis for the same point, with {objective}.")
    first = verb(maths(names), "is the first to reach 0", "reach 0 first, together")
    link = "and" if effect.objective == tableau.objective else "so"
    return say("{}, at {}, {} {}.", first, reached, link, words.objective_change(effect.objective)) + tie


def _pivot_out(words: Wording, effect: Effect) -> str:
    template = (
        "{objective}, but ${}$ is still basic, at 0, and must go before Phase II. Since its value is 0, any variable "
        "with a nonzero {entry} in its row can take its place, here ${}$: the point does not move."
    )
    return words.say(template, effect.pivot.leaving, effect.pivot.entering)


def _from_infeasible(words: Wording, effect: Effect, strategy: Strategy, lead: str) -> Paragraph:
    entering, leaving = effect.pivot.entering, effect.pivot.leaving
    special = auxiliary_pivot(words.state, strategy)
    if effect.negatives:
        text = say("This makes {}, so the point is still infeasible.", _negatives(words, effect))
        if special:
            template = " Bring ${}$ in on the most negative {rhs_word}, that of ${}$."
            text += words.say(template, special.entering, special.leaving)
        return Paragraph(text, "Careful: " + lead, Role.BAD)
    reached = words.equals(entering, effect.length)
    if special and special.entering == entering:
        template = (
            "This pivot is for feasibility, not for ${z}$. No value is more negative than {}, and each unit of ${}$ "
            "raises every basic variable by 1, so {} lifts them all to 0 or more."
        )
        text = words.say(template, words.values([leaving]), entering, reached)
    else:
        text = say(
            "With {} no variable is negative any more, and {}.", reached, words.objective_change(effect.objective)
        )
    return Paragraph(text, lead, Role.HEADER)


def _negatives(words: Wording, effect: Effect) -> str:
    shown = [words.equals(name, effect.value(name)) for name in effect.negatives[:3]]
    rest = len(effect.negatives) - len(shown)
    return listing([*shown, f"{rest} more negative"] if rest else shown)
