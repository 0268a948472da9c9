"""Why a run ends where it does."""

from dataclasses import replace

from tableau_tui.analysis.optima import alternative, level_columns
from tableau_tui.controls import setting
from tableau_tui.document.blocks import Block, Paragraph, Role
from tableau_tui.document.prose import say, sentences
from tableau_tui.lp.outcomes import Answer, Cycling, Infeasible, Optimal, Proved, Stopped, Unbounded
from tableau_tui.lp.problem import Problem
from tableau_tui.lp.symbols import size
from tableau_tui.present.explain.bounded import conflict, primes_note
from tableau_tui.present.explain.own_words import own_words
from tableau_tui.present.notation import Write, counted, listing, maths, rounded
from tableau_tui.present.views.proof import proof, values_formulas
from tableau_tui.present.wording import Wording, extreme_of, objective_name
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.state import PhaseKind
from tableau_tui.simplex.strategy import Strategy


def ending(answer: Answer, text: str) -> Paragraph:
    """A paragraph that the kind of answer leads, as in `Optimal.`"""
    return Paragraph(text, f"{answer.status.capitalize()}.", Role.BAD if answer.status == "infeasible" else Role.GOOD)


def proved_answer(problem: Problem, answer: Proved, write: Write, work: str, other_optima: str) -> list[Block]:
    """The answer and its proof. `work` says how it was found, and `other_optima` whether an optimum is the only one."""
    z, extreme = objective_name(problem), extreme_of(problem.sense)
    said: list[Block]
    if isinstance(answer, Optimal):
        near = rounded(answer.objective)
        about = f" ({near})" if near.startswith("≈") and answer.objective.q > 1 else ""
        text = say("The {} is ${} = {}{}$, {}.", extreme, z, write(answer.objective), about, work)
        said = [ending(answer, text), values_formulas(answer.solution, write), Paragraph(other_optima)]
    elif isinstance(answer, Infeasible):
        said = [ending(answer, f"No point meets every constraint, as found {work}.")]
    else:
        said = [ending(answer, say("${}$ has no {}, as found {}.", z, extreme, work))]
    return [*said, *proof(problem, answer)]


def explain_ending(words: Wording, outcome: Proved | Cycling | Stopped, strategy: Strategy) -> Paragraph:
    if own := own_words("explain_ending", words, outcome):
        return own
    match outcome:
        case Optimal():
            where = ", at " + words.point(outcome.solution) if outcome.solution else ""
            text = words.say("{}. The {extreme} is {objective}{}.", _nothing_improves(words), where)
            feasible = "No variable is negative." if words.state.phase.dual else ""
            said = ending(outcome, sentences(feasible, text, uniqueness(words), primes_note(words)))
        case Infeasible():
            said = ending(outcome, conflict(words) or _infeasible(words, outcome.leaving))
        case Unbounded():
            said = ending(outcome, _unbounded(words, outcome.entering))
        case Cycling():
            template = (
                "Step {} is step {} again: the same basis, and ${z}$ has not moved. "
                "Under {}, {} went round in a circle. Bland's rule never cycles."
            )
            pivots = counted(outcome.step - outcome.repeats, "step" if words.state.form.bounds else "pivot")
            text = words.say(template, outcome.step, outcome.repeats, RULES[strategy.rule].title, pivots)
            return Paragraph(text, "Cycling.", Role.BAD)
        case Stopped():
            return _off_course(words) if outcome.reason == "off-course" else stopped(outcome)
    return replace(said, lead=f"This relaxation is {outcome.status}.") if words.state.problem.integers else said


def stopped(outcome: Stopped) -> Paragraph:
    cap = outcome.cap and f" It has reached the cap that {setting(outcome.cap)} sets; a higher one lets it go on."
    return Paragraph(f"The run ends here, before it has an answer.{cap or ''}", "Stopped.", Role.BAD)


def _off_course(words: Wording) -> Paragraph:
    negative = words.values(words.tableau.negative)
    if words.state.phase.dual:
        template = (
            "{}, and the {cost_entry} for ${}$ is {good_sign}. The primal method needs no variable negative and the "
            "dual method no column that improves, so neither can go on from here."
        )
        text = words.say(template, negative, next(iter(words.tableau.gains)))
        return Paragraph(text, "This tableau is neither feasible nor dual feasible.", Role.BAD)
    text = negative + words.say(
        ", but no variable may be negative. The primal method moves between feasible points only, so it cannot go on "
        "from here, and {objective} is no answer."
    )
    return Paragraph(text, "This tableau is infeasible.", Role.BAD)


def uniqueness(words: Wording) -> str:
    """Whether an optimal tableau's point is the only optimal one."""
    if other := alternative(words.state):
        if other.endless:
            way: str = say("${}$ can rise for ever at no cost", other.endless)
        elif words.state.form.bounds:
            way = "the point can move at no cost"
        elif len(other.pivots) == 1:
            way = say("${}$ can enter at no cost", other.pivots[0].entering)
        else:
            way = f"{len(other.pivots)} pivots that cost nothing lead away from it"
        return say("It is not the only optimal point: {}, and {} is optimal too.", way, words.point(other.point))
    if level := level_columns(words.state):
        text = say("It is the only optimal point: the reduced cost is 0 for {}, ", listing(maths(level)))
        return text + "but no feasible move that costs nothing changes the point."
    return "It is the only optimal point, since no nonbasic variable can rise without a loss."


def no_limit(words: Wording, entering: str) -> str:
    if words.look.view == "network":
        return "No basic variable changes at a negative rate"
    if words.look.is_sheet:
        return say("No basic variable has a negative entry in $d$")
    return words.say("No basic variable's row has a {limiting_sign} {entry} for ${}$", entering)


def _nothing_improves(words: Wording) -> str:
    return words.say("No {cost_entry} is {good_sign}, so no variable can {improve} ${z}$")


def _infeasible(words: Wording, leaving: str | None) -> str:
    if leaving:
        return words.values([leaving]) + words.say(
            ", and no nonbasic variable has a {lifting_sign} {entry} in its row, so none can raise it. "
            "No point has every variable at 0 or more."
        )
    if words.state.phase.kind is PhaseKind.BIG_M:
        template = (
            "No {cost_entry} has a {good_sign} multiple of $M$, so the sum of the artificials can fall no further, "
            "and {}. A point that met every constraint would have them all 0, so there is none."
        )
        return words.say(template, words.values(filter(words.tableau.value, words.state.basic_artificials)))
    template = "{} below ${}$. A point that met every constraint would have ${z} = 0$, so there is none."
    return words.say(template, _nothing_improves(words), words.tableau.objective)


def _unbounded(words: Wording, entering: str) -> str:
    template = (
        "Each unit of ${x}$ {improve}s ${z}$ by ${}$. {}, so none falls as ${x}$ rises. "
        + "Neither it nor any variable that rises with it has an upper bound. " * bool(words.state.form.bounds)
        + "It can rise for ever: ${z}$ has no {extreme}."
    )
    return words.say(template, size(words.tableau.reduced_cost(entering)), no_limit(words, entering), x=entering)
