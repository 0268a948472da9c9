"""Why a rule makes its choices: the first among the candidates, and the second in a tie."""

from collections.abc import Mapping, Sequence

from sympy import Expr

from tableau_tui.document.prose import say
from tableau_tui.present.notation import capital, listing
from tableau_tui.present.wording import Wording
from tableau_tui.simplex import rules
from tableau_tui.simplex.sides import Dual, Side
from tableau_tui.simplex.strategy import Strategy

_MOST_SCORES = 6


def reason_for_first(words: Wording, side: Side, first: str, strategy: Strategy) -> str | None:
    """Why the rule takes this variable first, or None if it takes another."""
    if first != rules.first_choice(side, strategy):
        return None
    rule, ranks = rules.RULES[strategy.rule], side.candidates()
    tied = sum(rank == ranks[first] for rank in ranks.values()) > 1
    if isinstance(side, Dual):
        best = f"{'a' if tied else 'the'} most negative {words.rhs_word}"
        leftmost = "the lowest-numbered negative variable"
    else:
        most = "largest" if words.good_sign == "positive" else "most negative"
        best = words.say("the {} {cost_entry}", most) + " (the leftmost, in a tie)" * tied
        leftmost = words.say("the leftmost {good_sign} {cost_entry}")
    takes = say(rule.takes, best=best, first=leftmost, rate="value" if isinstance(side, Dual) else "rate")
    if rule.score and len(ranks) <= _MOST_SCORES:
        takes += say(" ({})", _for_each(words, {name: rule.score(side, name) for name in ranks}))
    return say("{} takes {}", capital(rule.title), takes)


def _for_each(words: Wording, values: Mapping[str, Expr | None]) -> str:
    """A list such as `2 for x1 and no limit for x2`."""
    return listing([words.say("${}$ for ${}$", "no limit" if v is None else v, name) for name, v in values.items()])


def reason_for_tie(words: Wording, side: Side, first: str, second: str, tied: Sequence[str], strategy: Strategy) -> str:
    does = "enter" if isinstance(side, Dual) else "leave"
    if second != rules.break_tie(side, first, tied, strategy):
        if side == words.epsilon_side:
            sound = say("The pivot is sound once $ε$ is 0, but it gives up the guard against cycling.")
            return say("{}, so this is not the least. {}", _lexicographic(words, side, first, tied), sound)
        return f"{'Either' if len(tied) == 2 else 'Any of them'} may {does}, though the rule takes another."
    if rules.ends_auxiliary(words.state, second):
        return say("${}$ wins the tie, since its leaving ends Phase I.", second)
    ties = rules.ties_of(strategy, side)
    if ties == "lexicographic":
        return say("{}, so ${}$ {}s.", _lexicographic(words, side, first, tied), second, does)
    if isinstance(side, Dual):
        return say("${}$ enters, as the leftmost of the tie.", second)
    if ties == "top-row":
        return say("${}$ leaves, as the tableau's top row in the tie.", second)
    if ties == "largest-pivot":
        template = "${}$ leaves: no tied row has a pivot of greater size than ${}$."
        return words.say(template, second, side.entry(first, second))
    return say("${}$ leaves, since it comes first in the order of the variables.", second)


def _lexicographic(words: Wording, side: Side, first: str, tied: Sequence[str]) -> str:
    if side == words.epsilon_side:
        ratios = _for_each(words, {name: words.shown_ratio(side, first, name) for name in tied})
        return say("With $ε$ the ratios are {}; each power of $ε$ outweighs all higher ones", ratios)
    rounds = rules.lexicographic_rounds(side, first, tied)
    anchor, tied = rounds[-1][0], rounds[-2][1] if len(rounds) > 1 else tied
    ratios = _for_each(words, {name: side.share(anchor, name) / abs(side.entry(first, name)) for name in tied})
    if isinstance(side, Dual) and side.state.phase.gomory_order:
        how = say("keep the problem's own variables as great as can be, in order. The fall in ${}$ per unit is", anchor)
    elif isinstance(side, Dual):
        how = say("compare how the first nonbasic variables change per unit of ${}$. ${}$ gives", first, anchor)
    else:
        columns = "columns" if words.is_tableau else "tableau columns"
        how = say("divide the first basis's {} by the pivot column, in turn. That of ${}$ gives", columns, anchor)
    return say("To break the tie, {} {}", how, ratios)
