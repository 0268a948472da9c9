"""The words of the bounded-variable method: its start, its three-way ratio test and its two moves."""

from sympy import Rational

from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.document.prose import joined, say, sentences
from tableau_tui.lp.problem import Variable
from tableau_tui.present.notation import listing, maths, verb
from tableau_tui.present.wording import Wording
from tableau_tui.simplex import rules
from tableau_tui.simplex.bounded.moves import Flip, LeaveAtUpper
from tableau_tui.simplex.sides import Bounded
from tableau_tui.simplex.strategy import Strategy

_TIE_REASONS = {
    "lowest-index": "whose variable comes first",
    "top-row": "which is nearest the top",
    "largest-pivot": "whose pivot is of the greatest size",
    "lexicographic": "which the lexicographic comparison puts first",
}


def limits_note(words: Wording) -> str:
    """Which limits the tableau keeps as bounds. Empty for the ordinary method."""
    if not (bounds := words.state.form.bounds):
        return ""
    from_rows = bounds.lower_rows.keys() | bounds.upper_rows.keys()
    shown = [
        _limits(words, each) for name, each in bounds.limits.items() if name in from_rows or each.upper is not None
    ]
    text = "A limit on one variable takes no row" + (
        say(", and is kept as a bound: {}.", listing(shown)) if shown else "."
    )
    return sentences(text, say("So {} left out.", verb(maths(bounds.rows), "is", "are")) if bounds.rows else "")


def _limits(words: Wording, variable: Variable) -> str:
    if variable.lower is None:
        return words.say("${} <= {}$", variable.name, variable.upper)
    if variable.upper is None:
        return words.say("${} >= {}$", variable.name, variable.lower)
    return words.say("${} <= {} <= {}$", variable.lower, variable.name, variable.upper)


def primes_note(words: Wording) -> str:
    """What the primed columns of a tableau stand for."""
    form = words.state.form
    meanings = [
        words.say("${} = {} - {}$", column, each.offset, name)
        for name, each in form.substitutions.items()
        for column in each.parts
        if form.bounds and column in form.bounds.primed
    ]
    return say("Here {}.", listing(meanings)) if meanings else ""


def conflict(words: Wording) -> str:
    """Why no point is feasible, if a variable's limits contradict each other."""
    bounds = words.state.form.bounds
    if not (bounds and (name := bounds.conflict)):
        return ""
    limits = bounds.limits[name]
    return words.say(
        "${}$ must be at least ${}$ and at most ${}$, and no number is both.", name, limits.lower, limits.upper
    )


def ratio_test(words: Wording, entering: str, chosen: str, strategy: Strategy) -> tuple[str, bool]:
    """The three-way ratio test with this variable chosen to end the step, and whether it is one that does."""
    side, tableau = Bounded(words.state), words.tableau
    least, limits = side.least(entering), side.limits(entering)
    if chosen not in limits:
        moves = "has no upper bound and rises" if tableau.edge_rate(entering, chosen) else "does not move"
        return say("${}$ {} with ${}$, so its row sets no limit.", chosen, moves, entering), False
    if chosen not in least:
        first, then = _event(words, entering, least[0]), words.equals(entering, limits[chosen])
        return say("This is not the least ratio: {}. Going on to {} makes the point infeasible.", first, then), False
    nearest: dict[tuple[bool, bool], str] = {}
    for name in sorted(limits, key=lambda name: (limits[name], name != chosen)):
        nearest.setdefault((name == entering, side.stops_at_upper(entering, name)), name)
    events = [_event(words, entering, name) for name in nearest.values()]
    text = say("First {}", events[0]) if len(events) > 1 else say("Then {}", events[0])
    others = list(zip(nearest.values(), events, strict=True))[1:]
    for when, tied in (("at the same time", True), ("only later", False)):
        if group := [event for name, event in others if (name in least) == tied]:
            text += say("; {} {}", when, joined(", and ", group))
    gain = words.objective_change(tableau.objective + limits[chosen] * tableau.reduced_cost(entering))
    tie = _tie(side, entering, chosen, least, strategy)
    return sentences(text + ".", tie, say("So {}.", gain)), True


def _event(words: Wording, entering: str, name: str) -> str:
    side = Bounded(words.state)
    at = words.equals(entering, side.ratio(entering, name))
    if name == entering:
        return words.say("${}$ reaches its own upper bound of ${}$", name, _upper(words, name))
    if side.stops_at_upper(entering, name):
        return words.say("${}$ rises to its upper bound of ${}$, at {}", name, _upper(words, name), at)
    return say("${}$ falls to 0, at {}", name, at)


def _tie(side: Bounded, entering: str, chosen: str, tied: list[str], strategy: Strategy) -> str:
    if len(tied) == 1:
        return ""
    text = say("The ratios of {} tie", listing(maths(tied)))
    if chosen != rules.break_tie(side, entering, tied, strategy):
        return text + ", and any of them will do, though the rule takes another."
    if rules.ends_auxiliary(side.state, chosen):
        return text + say(", and ${}$ wins, since its leaving ends Phase I.", chosen)
    if chosen == entering:
        return text + ", and the rule takes the flip, which needs no pivot."
    return text + say(", and the rule takes the row of ${}$, {}.", chosen, _TIE_REASONS[rules.ties_of(strategy, side)])


def _upper(words: Wording, name: str) -> Rational:
    upper = words.state.form.upper(name)
    assert upper is not None
    return upper


def substitution(words: Wording, name: str) -> str:
    """The formula that replaces a column by its distance from its upper bound."""
    assert words.state.form.bounds
    return words.say("${} = {} - {}$", name, _upper(words, name), words.state.form.bounds.complements[name])


def what_follows(words: Wording, entering: str, chosen: str) -> str:
    """What is done once the ratio test has chosen a variable."""
    if chosen == entering:
        return say("No pivot is needed: put {}, and the basis stays.", substitution(words, chosen))
    if Bounded(words.state).stops_at_upper(entering, chosen):
        return say("To let ${}$ leave there, put {} in its row, and then pivot.", chosen, substitution(words, chosen))
    return ""


def after_flip(before: Wording, after: Wording, move: Flip) -> Paragraph:
    name = move.variable
    if before.is_tableau:
        how = before.say(
            "the column of ${}$ changed sign, and ${}$ times the old column was taken from the right-hand side.",
            name,
            _upper(before, name),
        )
    else:
        how = say("every equation that held ${}$ was rewritten.", name)
    return Paragraph(say("with {}, {}", substitution(before, name), how), "Last step, a flip:", Role.QUIET)


def after_leave(before: Wording, after: Wording, move: LeaveAtUpper) -> Paragraph:
    other = move.pivot(before.state).leaving
    template = "{} went into the row of ${}$, which now gives {}. The point has not moved."
    text = say(template, substitution(before, move.leaving), move.leaving, after.values([other]))
    return Paragraph(text, "Last step:", Role.QUIET)
