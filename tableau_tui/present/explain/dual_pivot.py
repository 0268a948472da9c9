"""What a pivot of the dual simplex method would do, and why it is or is not the one to make."""

from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.document.prose import say, sentences
from tableau_tui.present.explain.choice import reason_for_first, reason_for_tie
from tableau_tui.present.explain.ending import explain_ending
from tableau_tui.present.notation import listing, maths, verb
from tableau_tui.present.wording import Wording
from tableau_tui.simplex import proofs
from tableau_tui.simplex.moves import Effect
from tableau_tui.simplex.sides import Dual
from tableau_tui.simplex.strategy import Strategy


def explain_dual_pivot(words: Wording, side: Dual, effect: Effect, strategy: Strategy) -> Paragraph:
    entering, leaving = effect.pivot.entering, effect.pivot.leaving
    lead = say("${}$ out, ${}$ in.", leaving, entering)
    if fault := _fault(words, side, effect):
        return Paragraph(fault, "Careful: " + lead, Role.BAD)
    value, least = words.values([leaving]), side.least(leaving)
    if len(side.candidates()) == 1:
        row = say("Only {} is negative, so it leaves.", value)
    elif reason := reason_for_first(words, side, leaving, strategy):
        row = say("{}: {} leaves.", reason, value)
    else:
        row = say("{} is negative, so it may leave.", value)
    which = words.say("{lifting_sign} {entry} in the row of ${}$", leaving)
    if sum(1 for name in words.tableau.nonbasic if side.entry(leaving, name) < 0) == 1:
        column = say("Only ${x}$ has a {}, so only ${x}$ can raise it to 0.", which, x=entering)
    else:
        template = (
            "A variable with a {} can raise it to 0. Of those, {} least, ${}$ for each unit that ${}$ rises, "
            "so no {cost_entry} turns {good_sign}."
        )
        column = words.say(template, which, verb(maths(least), "costs", "cost"), side.ratio(leaving, entering), leaving)
    tie = reason_for_tie(words, side, leaving, entering, least, strategy) if len(least) > 1 else ""
    return Paragraph(sentences(row, column, tie, words.objective_change(effect.objective) + "."), lead, Role.HEADER)


def _fault(words: Wording, side: Dual, effect: Effect) -> str | None:
    entering, leaving = effect.pivot.entering, effect.pivot.leaving
    if leaving not in side.candidates():
        return _not_negative(words, leaving)
    if effect.entry > 0:
        template = (
            "This {entry} is {limiting_sign}, so raising ${}$ takes ${}$ further below 0. "
            "The pivot makes {}, which mends nothing."
        )
        return words.say(template, entering, leaving, words.equals(entering, effect.length))
    least = side.least(leaving)
    if entering in least:
        return None
    tableau, first = words.tableau, least[0]
    cost = tableau.plain_cost(first) - tableau.plain_cost(entering) * side.entry(leaving, first) / effect.entry
    template = (
        "This is not the least ratio: ${}$, against ${}$ for ${first}$. The {cost_entry} for ${first}$ would become "
        "${}$, and the dual method needs none to be {good_sign}."
    )
    ratios = side.ratio(leaving, entering), side.ratio(leaving, first)
    return words.say(template, *ratios, -cost if words.negated else cost, first=first)


def explain_lone_row(words: Wording, side: Dual, leaving: str, strategy: Strategy) -> Paragraph:
    """What is said of a row that is chosen with no column."""
    if leaving in side.candidates():
        return explain_ending(words, proofs.infeasible_row(words.state, leaving), strategy)
    return Paragraph(_not_negative(words, leaving), "No dual pivot here.", Role.BAD)


def _not_negative(words: Wording, leaving: str) -> str:
    template = "{} is not negative. The dual method takes out a variable that is: {}."
    return say(template, words.values([leaving]), listing(maths(words.tableau.negative), "or"))
