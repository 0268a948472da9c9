"""The questions about what to do with a tableau. Every legal answer is right, whatever the rule would choose."""

import re
from dataclasses import replace

from sympy import Expr

from tableau_tui.document.prose import Prose, say, sentences
from tableau_tui.lp.outcomes import Infeasible
from tableau_tui.practice.answers import number_answer
from tableau_tui.practice.question import Option, Question, Reply
from tableau_tui.practice.skills import Skill
from tableau_tui.present.explain.ending import explain_ending, no_limit
from tableau_tui.present.explain.pivot import explain_column, explain_cursor
from tableau_tui.present.notation import bracketed, equals, listing, maths, verb
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.sides import Dual, Primal, Side
from tableau_tui.simplex.strategy import Strategy

NEITHER = "neither: there is a pivot to make"


def unlimited(side: Side) -> list[str]:
    """The candidates whose ratio test proves the problem unbounded, or in the dual method infeasible."""
    proves = isinstance(side, Dual) or side.state.feasible
    return [name for name in side.candidates() if proves and not side.least(name)]


def status_question(words: Wording, side: Side, advice: object) -> Question:
    """Whether the run ends here. The reply to "neither" names no variable, since the next question asks for one."""
    candidates, endless = list(side.candidates()), unlimited(side)
    if isinstance(side, Dual):
        ending, go_on = "infeasible", say("{}, and no variable may be negative.", words.values(candidates))
        stuck = words.say("has no {lifting_sign} {entry} in its row, so nothing can raise it to 0")
        unstuck = words.say("Each negative variable has a {lifting_sign} {entry} in its row, which can raise it.")
        rule = say("Optimal: no variable is negative. Infeasible: a negative one {}.", stuck)
        more = say("A variable is still negative.")
        best, no_best = say("this point is feasible, and none is better"), say("no point meets all the constraints")
    else:
        ending, go_on = "unbounded", _improvers(words, candidates)
        stuck = words.say("improves ${z}$ and has no {limiting_sign} {entry} in its column, so nothing stops it")
        unstuck = _limits(words, side) if candidates else go_on + " So nothing can run away."
        rule = words.say("Optimal: no {cost_entry} is {good_sign}. Unbounded: some variable {}.", stuck)
        more = words.say("Some {cost_entry} is {good_sign}, so this is not yet the end.")
        best, no_best = words.say("${z}$ can get no better"), words.say("${z}$ can get better without limit")
    no_end = say("${}$ {}.", endless[0], stuck) if endless else unstuck
    pivots = isinstance(advice, Pivot)
    if pivots:
        neither = sentences(more, f"But look again, since “{ending}” is right too." * bool(endless))
    else:
        neither = no_end if endless else go_on
    options = [
        Option("optimal", Reply(not candidates, go_on), meaning=best),
        Option(ending, Reply(bool(endless), no_end), meaning=no_best),
        Option(NEITHER, Reply(pivots, neither)),
    ]
    answer = next(option for option in options if option.reply.right)
    nudge = "Look at the signs, before you work anything out."
    hints = [nudge, rule, say("It is {}. {}", answer.text, answer.reply.text)]
    prompt = f"Is this {'tableau' if words.is_tableau else 'dictionary'} optimal, {ending}, or neither?"
    return Question(Skill.READING, prompt, hints, options)


def _improvers(words: Wording, names: list[str]) -> Prose:
    if not names:
        return words.say("No {cost_entry} is {good_sign}, so no variable can {improve} ${z}$.")
    template = "The {cost_entry} for ${}$ is ${}$, so raising ${}$ would {improve} ${z}$."
    return words.say(template, names[0], words.shown_cost(names[0]), names[0])


def _limits(words: Wording, side: Primal) -> Prose:
    limits = {name: side.least(name) for name in side.candidates()}
    if not all(limits.values()):
        return say("A column with no limit proves nothing while an artificial variable is positive.")
    stops = [words.say("${}$ stops ${}$ at ${}$", tied[0], x, side.ratio(x, tied[0])) for x, tied in limits.items()]
    return words.say("Every variable that improves ${z}$ has a limit: {}.", listing(stops))


def first_question(words: Wording, side: Side) -> Question:
    """Which may enter, or in the dual method which may leave."""
    candidates, tableau = list(side.candidates()), words.tableau
    if isinstance(side, Dual):
        prompt, nudge = "Which variable may leave?", words.say("Look at each {rhs_word}.")
        rule, may = say("In the dual method, any basic variable that is negative may leave."), "may leave"
        options = [
            Option(name, Reply(name in candidates, _sign_of(words, name)), (None, name)) for name in tableau.basis
        ]
    else:
        prompt, nudge = "Which variable may enter?", words.say("You want to {improve} ${z}$. Which would do that?")
        rule, may = words.say("Any variable whose {cost_entry} is {good_sign} may enter."), "may enter"
        options = [
            Option(name, Reply(name in candidates, explain_column(words, name, None)), (name, None))
            for name in tableau.nonbasic
        ]
    answer = say("{} {}.", listing(maths(candidates), "or"), may)
    return Question(Skill.CHOOSING, prompt, [nudge, rule, answer], options, True)


def _sign_of(words: Wording, name: str) -> str:
    negative = words.tableau.value(name) < 0
    return say("{} is {}.", words.values([name]), "negative, so it must be mended" if negative else "not negative")


def _ratio_rule(words: Wording, side: Side, first: str) -> str:
    if isinstance(side, Dual):
        template = "Where the {entry} in the row of ${}$ is {lifting_sign}, divide the {cost_entry} by it"
    else:
        template = "Where the {entry} for ${}$ is {limiting_sign}, divide the {rhs_word} by it"
    signs = ", ignoring signs" * (isinstance(side, Dual) or not words.is_tableau)
    return words.say(template, first) + signs + ". Elsewhere there is no limit."


def ratio_question(words: Wording, side: Side, first: str, name: str) -> Question:
    """One ratio of the test. Books differ on the sign of a ratio in the dual method, so there either is right."""
    dual, entry, rule = isinstance(side, Dual), side.entry(first, name), _ratio_rule(words, side, first)
    shown = entry if words.is_tableau else -entry
    top = abs(words.tableau.plain_cost(name)) if dual else words.tableau.value(name)
    why: str
    slips: list[tuple[Expr, str]]
    if not _counts(side, first, name):
        template = (
            "The {entry} is ${}$, so ${b}$ cannot raise ${a}$"
            if dual
            else "The {entry} is ${}$, so ${b}$ does not fall as ${a}$ rises"
        )
        why = words.say(template + ": there is no limit.", shown, a=first, b=name)
        cause = words.say("Look at the sign of the {entry} before you divide.")
        slips = [(top / entry, cause), (-top / entry, cause)] if entry else []
        typed = number_answer(None, why, rule, slips, limitless=True)
    else:
        right, why = side.ratio(first, name), _division(words, side, first, name) + "."
        slips = [(abs(entry) / top, "That ratio is upside down.")] if top else []
        slips += [(top, "That is not yet divided."), (top * abs(entry), "That is multiplied, not divided.")]
        typed = number_answer(
            right, why + " A ratio of 0 counts like any other." * (not top), rule, slips, limitless=True
        )
        if dual:
            judge = typed.judge
            typed = replace(typed, judge=lambda text: judge(re.sub(r"^\s*-\s*(?=[\d.])", "", text)))
    template = (
        "${}$ leaves. What is the ratio for ${}$?" if dual else "${}$ enters. What is the ratio in the row of ${}$?"
    )
    nudge = words.say("Only a {} {entry} gives a ratio.", words.lifting_sign if dual else words.limiting_sign)
    marks = (name, first) if dual else (first, name)
    return Question(Skill.RATIOS, say(template, first, name), [nudge, rule, why], typed=typed, marks=marks)


def second_question(words: Wording, side: Side, first: str, strategy: Strategy) -> Question:
    """The ratio test. Its last option is that nothing limits the step."""
    tableau, least, dual = words.tableau, side.least(first), isinstance(side, Dual)
    sign = words.lifting_sign if dual else words.limiting_sign
    counted = [name for name in (tableau.nonbasic if dual else tableau.basis) if _counts(side, first, name)]
    ratios = [say("{} for ${}$", _division(words, side, first, name), name) for name in counted]
    worked = say("The {} {}.", "ratios are" if len(ratios) > 1 else "only ratio is", listing(ratios))
    if not least and dual:
        worked = words.say("The row of ${}$ has no {lifting_sign} {entry}.", first)
    elif not least:
        worked = say("{}.", no_limit(words, first))

    def option(name: str) -> Option:
        pivot = side.pivot(first, name)
        if name in least:
            reply = Reply(True, worked + " In a tie, any of the least will do." * (len(least) > 1))
        elif not side.entry(first, name):
            reply = Reply(False, words.say("That {entry} is 0: it sets no limit, and a pivot cannot divide by it."))
        else:
            reply = Reply(False, explain_cursor(words, pivot.entering, pivot.leaving, strategy).text)
        return Option(name, reply, (pivot.entering, pivot.leaving))

    some = words.say("{} a {} {entry} there, which does set a limit.", verb(maths(counted), "has", "have"), sign)
    none = Option("none of them", Reply(not least, some if least else worked), (None, first) if dual else (first, None))
    hints = [
        f"Which {'reduced cost' if dual else 'basic variable'} would reach 0 first?",
        _ratio_rule(words, side, first) + " The least ratio wins.",
        say("{} So it is {}.", worked, listing(maths(least), "or") or "none of them"),
    ]
    prompt = say("${}$ leaves. Which variable enters?" if dual else "${}$ enters. Which variable leaves?", first)
    return Question(Skill.RATIO, prompt, hints, [*map(option, tableau.nonbasic if dual else tableau.basis), none], True)


def _counts(side: Side, first: str, name: str) -> bool:
    return side.entry(first, name) < 0 if isinstance(side, Dual) else side.entry(first, name) > 0


def _division(words: Wording, side: Side, first: str, name: str) -> str:
    top = abs(words.tableau.plain_cost(name)) if isinstance(side, Dual) else words.tableau.value(name)
    division = f"{words.number(top)} ÷ {bracketed(words.number(abs(side.entry(first, name))))}"
    return equals(division, words.number(side.ratio(first, name)))


def auxiliary_question(words: Wording, x0: str, strategy: Strategy) -> Question:
    tableau = words.tableau
    lowest = min(map(tableau.value, tableau.basis))
    right = [name for name in tableau.basis if tableau.value(name) == lowest]
    options = [
        Option(name, Reply(name in right, explain_cursor(words, x0, name, strategy).text), (x0, name))
        for name in tableau.basis
    ]
    hints = [
        say("${}$ must rise far enough to make every variable at least 0.", x0),
        f"It enters in the row with the most negative {words.rhs_word}.",
        words.say("It is {}, at ${}$.", listing(maths(right), "or"), lowest),
    ]
    return Question(
        Skill.PHASE_ONE, say("${}$ enters, to make this feasible. Which variable leaves?", x0), hints, options, True
    )


def feasibility_question(words: Wording, outcome: object, strategy: Strategy) -> Question:
    """Whether the problem is feasible, asked at the end of Phase I or of Big-M."""
    names = listing(maths(words.state.phase.artificials))
    feasible = not isinstance(outcome, Infeasible)
    if isinstance(outcome, Infeasible):
        why = explain_ending(words, outcome, strategy).text
    else:
        why = say("{}, so this point meets the problem's own constraints.", words.values(words.state.phase.artificials))
    options = [
        Option("yes, it is feasible", Reply(feasible, why)),
        Option("no, it is infeasible", Reply(not feasible, why)),
    ]
    hints = [
        say("What became of {}?", names),
        "The problem is feasible exactly if the added variables can all be 0.",
        why,
    ]
    return Question(Skill.PHASE_ONE, "Does the problem itself have a feasible point?", hints, options)
