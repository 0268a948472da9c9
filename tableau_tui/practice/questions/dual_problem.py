"""The questions that write the dual of a problem: its objective, a constraint, and a variable's sign."""

from collections.abc import Iterator

from tableau_tui.analysis.duality import dual_of
from tableau_tui.document.prose import InlineMath, say, sentences
from tableau_tui.formats.grids.typed_sums import read_constraint
from tableau_tui.lp.problem import TURNED, ZERO, Problem, Relation, Row
from tableau_tui.practice.question import Option, Question, Reply, Typed
from tableau_tui.practice.questions.setting_up import written
from tableau_tui.practice.skills import Skill
from tableau_tui.present.notation import listing, maths
from tableau_tui.present.wording import Wording

_VERBS = {"max": "maximize", "min": "minimize"}


def dual_questions(words: Wording, most_constraints: int) -> Iterator[Question]:
    dual = dual_of(words.state.problem)
    yield _objective_question(words, dual)
    for row in [row for row in dual.rows if row.coefficients][-most_constraints:]:
        yield _constraint_question(words, dual, row)
    yield _sign_question(words, dual)


def _objective_question(words: Wording, dual: Problem) -> Question:
    primal = words.state.problem
    rule = words.say(
        "The dual of a problem to {} is one to {}, and its costs are the right-hand sides.",
        _VERBS[primal.sense],
        _VERBS[dual.sense],
    )
    kept = {y: cost for y, name in zip(dual.names, primal.names, strict=False) if (cost := primal.objective.get(name))}
    sums = [dual.objective] if kept == dual.objective else [dual.objective, kept]
    options = []
    for costs in sorted(sums, key=words.linear):
        for sense, verb in _VERBS.items():
            cause = "The dual goes the other way." * (sense != dual.sense)
            cause = sentences(cause, "Those are the costs of the problem itself." * (costs != dual.objective))
            text = say("{} {}", verb, words.linear(costs, dual.constant))
            options.append(Option(text, Reply(not cause, cause or rule)))
    names = listing(maths(dual.names))
    prompt = say(
        "The dual has a variable for each constraint as it stands, in order: {}. What is its objective?", names
    )
    answer = say("It is to {}.", next(option.text for option in options if option.reply.right))
    hints = ["Costs and right-hand sides change places.", rule, answer]
    return Question(Skill.DUAL, prompt, hints, options, on_problem=True)


def _scaled(row: Row, like: Row) -> Row:
    """The same constraint, scaled so that its left side is that of the other, if some multiple is."""
    name = next(iter(like.coefficients))
    if name not in row.coefficients:
        return row
    factor = like.coefficients[name] / row.coefficients[name]
    coefficients = {each: factor * value for each, value in row.coefficients.items()}
    if coefficients != like.coefficients:
        return row
    return Row("", coefficients, row.relation if factor > 0 else TURNED[row.relation], factor * row.rhs)


def _constraint_question(words: Wording, dual: Problem, row: Row) -> Question:
    primal = words.state.problem
    right = InlineMath(f"{words.linear(row.coefficients)} {row.relation} {words.number(row.rhs)}")
    left = say("The coefficients are those of ${}$, read down the constraints.", row.name)
    relation = say(
        "Since ${} >= 0$ in a problem to {}, the sign is ${}$.", row.name, _VERBS[primal.sense], row.relation
    )
    cost = say("The right-hand side is the cost of ${}$.", row.name)
    across = [
        {y: a for y, x in zip(dual.names, primal.names, strict=False) if (a := each.coefficients.get(x))}
        for each in primal.rows
    ]

    def judge(text: str) -> Reply | None:
        if (typed := read_constraint(text, dual.names)) is None:
            return None
        typed = _scaled(typed, row)
        if typed.coefficients != row.coefficients:
            return Reply(False, sentences("That reads along a row." * (typed.coefficients in across), left))
        faults = sentences(relation * (typed.relation != row.relation), cost * (typed.rhs != row.rhs))
        if faults:
            return Reply(False, sentences("The left side is right.", faults))
        return Reply(True, say("The column and the cost of ${}$ give {}.", row.name, right))

    prompt = say("Write the dual's constraint for ${}$, in {}.", row.name, listing(maths(dual.names)))
    hints = [say("Look down the column of ${}$.", row.name), sentences(left, relation, cost), say("It is {}.", right)]
    form = f"a constraint, with <=, >= or =, such as 7{dual.names[0]} = 10"
    return Question(Skill.DUAL, prompt, hints, typed=Typed(judge, form, right), on_problem=True)


def _sign_question(words: Wording, dual: Problem) -> Question:
    """The sign of a dual variable: one that is not just nonnegative, if there is such a one."""
    primal = words.state.problem
    row, y = min(zip(primal.rows, dual.variables, strict=True), key=lambda pair: pair[1].lower == ZERO)
    usual: Relation = "<=" if primal.sense == "max" else ">="
    rule = say(
        "In a problem to {}, a ${}$ constraint has a dual variable $>= 0$, a ${}$ one has one $<= 0$, "
        "and an equation has a free one.",
        _VERBS[primal.sense],
        usual,
        TURNED[usual],
    )
    signs = [say("${} >= 0$", y.name), say("${} <= 0$", y.name), say("${}$ is free", y.name)]
    right = signs[0 if y.lower is not None else 1 if y.upper is not None else 2]
    prompt = say("${}$ belongs to {}, as it stands. What sign may it have?", y.name, written(words, row))
    hints = ["Look at the direction of the constraint.", rule, right + "."]
    return Question(
        Skill.DUAL, prompt, hints, [Option(each, Reply(each == right, rule)) for each in signs], on_problem=True
    )
