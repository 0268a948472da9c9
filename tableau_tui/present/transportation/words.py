"""What is said of a transportation table: of cells, u + v, the loop and θ.

Each function that may give None leaves that case to the usual explanation, which is true of every tableau.
"""

from dataclasses import replace

from tableau_tui.controls import Action, has_keys, instruction, setting
from tableau_tui.document.blocks import Name, Paragraph, Role
from tableau_tui.document.prose import joined, say, sentences
from tableau_tui.lp.outcomes import Infeasible, Optimal, Outcome
from tableau_tui.lp.symbols import size
from tableau_tui.networks.allocation import lines_of
from tableau_tui.present.explain.ending import ending, uniqueness
from tableau_tui.present.notation import bracketed, listing
from tableau_tui.present.transportation.grid import cell_name, cost_word
from tableau_tui.present.transportation.plan import shipping_plan
from tableau_tui.present.wording import Wording
from tableau_tui.simplex import rules
from tableau_tui.simplex.moves import Effect, Pivot
from tableau_tui.simplex.sides import Dual, Primal, side_of
from tableau_tui.simplex.strategy import Strategy


def _is_plan(words: Wording) -> bool:
    """Whether the table has u and v, and no negative shipment."""
    return shipping_plan(words.state).is_whole and words.tableau.feasible


def _cell(words: Wording, name: str) -> str:
    table = shipping_plan(words.state).table
    return cell_name(table, table.positions[name]) if name in table.positions else say("${}$", name)


def with_key(words: Wording, said: Paragraph, advises: bool = False) -> Paragraph:
    """The paragraph of a phase's first table, and how to read that table. It may advise another start."""
    plan = shipping_plan(words.state)
    cost = cost_word(plan.table)
    if plan.is_whole:
        template = (
            "The numbers $u$ and $v$ make $u + v$ equal to the {cost} in every basic cell, with $u = 0$ in row {}. "
            "An empty cell shows its reduced cost in brackets: its {cost} less $u + v$."
        )
        key = say(template, Name(plan.table.sources[0].name), cost=cost)
        if plan.shows_surpluses():
            key += " The line “surplus” holds what each destination gets beyond its demand."
    else:
        template = (
            "The table has $u$ and $v$ only where its cells, at their own {}s, are all of the variables. "
            "Here it shows what is shipped so far, and in brackets the reduced costs in ${z}$."
        )
        key = words.say(template, cost)
        if advises:
            how = instruction(Action.START) if has_keys() else f"Use {setting('start', 'northwest')}"
            key += f" {how} for a start that fills the table directly."
    return replace(said, text=sentences(said.text, key))


def explain_choice(words: Wording, entering: str | None, leaving: str | None, strategy: Strategy) -> Paragraph | None:
    """Why a cell should enter or should not, its loop, and the cell that leaves."""
    if entering and leaving and shipping_plan(words.state).is_whole and isinstance(side_of(words.state), Dual):
        return _dual_choice(words, entering, leaving)
    if not (entering and _is_plan(words)) or entering not in words.tableau.columns:
        return None
    tableau = words.tableau
    if tableau.is_basic(entering):
        return _basic(words, entering)
    if not leaving or Pivot(entering, leaving).refusal(words.state):
        return None
    effect = Effect(words.state, Pivot(entering, leaving))
    least = Primal(words.state).least(entering)
    wrong = leaving not in least or (entering not in tableau.gains and bool(tableau.reduced_cost(entering)))
    text = sentences(_price(words, entering, strategy), _loop(words, entering), _step(words, effect, strategy))
    lead = say("{} in, {} out.", _cell(words, entering), _cell(words, leaving))
    return Paragraph(text, "Careful: " + lead if wrong else lead, Role.BAD if wrong else Role.HEADER)


def _loop(words: Wording, entering: str) -> str:
    plan = shipping_plan(words.state)
    loop = plan.loop(entering)
    signs = joined(", ", [say("${}${}", "+" if by > 0 else "-", _cell(words, name)) for name, by in loop.items()])
    net = sum(by for name, by in loop.items() if name in words.state.problem.names)
    return say("Its loop is {}{}.", signs, ", which changes the total that is really shipped" * bool(net))


def _dual_choice(words: Wording, entering: str, leaving: str) -> Paragraph | None:
    """A pivot that passes the dual ratio test."""
    if leaving not in words.tableau.negative or entering not in Dual(words.state).least(leaving):
        return None
    effect = Effect(words.state, Pivot(entering, leaving))
    template = (
        "It holds ${}$, and no amount may be negative. Of the empty cells whose loop has a plus there, none has a "
        "reduced cost nearer to 0 than {}. {} With {} the negative amount is gone, and {}."
    )
    theta, change = words.equals("θ", effect.length), words.objective_change(effect.objective)
    text = words.say(
        template, words.tableau.value(leaving), _cell(words, entering), _loop(words, entering), theta, change
    )
    return Paragraph(text, say("{} out, {} in.", _cell(words, leaving), _cell(words, entering)), Role.HEADER)


def _basic(words: Wording, name: str) -> Paragraph:
    plan = shipping_plan(words.state)
    position = plan.table.positions[name]
    text = words.say("{} is basic already, with ${}$", _cell(words, name), words.shown_value(name))
    if route := plan.table.routes.get(position):
        u, v = (plan.potentials[line] for line in lines_of(position))
        template = ", so its {} is $u + v = {} + {} = {}$"
        text += words.say(template, cost_word(plan.table), u, bracketed(words.number(v)), route.cost)
    return Paragraph(text + ". Only a cell with a number in brackets can enter.", "No pivot here.", Role.BAD)


def _price(words: Wording, entering: str, strategy: Strategy) -> str:
    plan, tableau = shipping_plan(words.state), words.tableau
    position, reduced = plan.table.positions[entering], tableau.plain_cost(entering)
    if route := plan.table.routes.get(position):
        u, v = (bracketed(words.number(plan.potentials[line])) for line in lines_of(position))
        template = "Its {} less $u$ and $v$ is ${} - {} - {} = {}$"
        text = words.say(template, cost_word(plan.table), route.cost, u, v, reduced)
    else:
        name = Name(plan.table.destinations[position[1]].name)
        text = words.say("{} may get more than its demand, and the reduced cost of that is ${}$", name, reduced)
    if not reduced:
        return text + words.say(", so using it leaves ${z}$ as it is.")
    if entering not in tableau.gains:
        verb = "lowers" if words.maximising else "raises"
        return text + words.say(", so each unit here {} ${z}$ by ${}$: the wrong way.", verb, size(reduced))
    if len(tableau.gains) == 1:
        text += words.say(", the only {good_sign} one")
    elif tableau.gains[entering] == (best := max(tableau.gains.values())):
        tied = list(tableau.gains.values()).count(best) > 1
        text += f", {'tied for ' * tied}the {'largest' if words.maximising else 'most negative'}"
    elif entering == rules.first_choice(Primal(words.state), strategy):
        text += f", and {rules.RULES[strategy.rule].title} takes it"
    return text + words.say(": each unit here {improve}s ${z}$ by ${}$.", size(reduced))


def _step(words: Wording, effect: Effect, strategy: Strategy) -> str:
    entering, leaving = effect.pivot.entering, effect.pivot.leaving
    side = Primal(words.state)
    least = side.least(entering)
    if leaving not in least:
        template = "The cell to leave is {}, the minus cell that holds least. Taking out {} instead "
        text = say(template, _cell(words, least[0]), _cell(words, leaving))
        negatives = listing([_cell(words, name) for name in effect.negatives])
        return text + (say("makes {} negative.", negatives) if effect.negatives else "changes no shipment.")
    theta = words.equals("θ", effect.length)
    text = say("The least in a minus cell is {}, in {}", theta, listing([_cell(words, name) for name in least]))
    if effect.length:
        text += say(
            ": add $θ$ at each plus and take it from each minus, and {}.", words.objective_change(effect.objective)
        )
    else:
        text += words.say(", so the pivot is degenerate: the basis changes, but no shipment does.")
    if len(least) > 1:
        by_rule = leaving == rules.break_tie(side, entering, least, strategy)
        how = {"lowest-index": "its variable comes first", "top-row": "it is the top one in the tableau"}
        how["largest-pivot"] = how["lowest-index"]  # Every pivot of a transportation problem is 1.
        why = how.get(rules.ties_of(strategy, side), f"{rules.RULES[strategy.rule].title} picks it")
        stay = "the other stays" if len(least) == 2 else "the others stay"
        text += say(" Only {} leaves{}; {} basic at 0.", _cell(words, leaving), f", since {why}" * by_rule, stay)
        text += " To take out another, click it or use the menu." * has_keys()
    return text


def after_pivot(before: Wording, pivot: Pivot) -> Paragraph:
    effect, entering, leaving = Effect(before.state, pivot), _cell(before, pivot.entering), _cell(before, pivot.leaving)
    if shipping_plan(before.state).is_whole:
        template = "{} went round the loop of {}, and {} left the basis. Then $u$ and $v$ were found again."
        return Paragraph(say(template, before.equals("θ", effect.length), entering, leaving), "Last pivot:", Role.QUIET)
    text = before.say("{} entered the basis at ${}$, in place of {}.", entering, effect.length, leaving)
    return Paragraph(text, "Last pivot:", Role.QUIET)


def explain_ending(words: Wording, outcome: Outcome) -> Paragraph | None:
    if words.state.problem.integers:
        return None
    if isinstance(outcome, Infeasible) and outcome.leaving:
        template = "{} is at ${}$, and no nonbasic variable can raise it. So no plan meets every supply and demand."
        return ending(outcome, words.say(template, _cell(words, outcome.leaving), words.tableau.value(outcome.leaving)))
    if not (isinstance(outcome, Optimal) and _is_plan(words)):
        return None
    plan = shipping_plan(words.state)
    template = (
        "No empty cell has a {good_sign} reduced cost: no {} is {} its $u + v$. "
        "So no loop can {improve} ${z}$, and the {extreme} is {objective}."
    )
    text = words.say(template, cost_word(plan.table), "above" if words.maximising else "below")
    return ending(outcome, sentences(text, uniqueness(words)))
