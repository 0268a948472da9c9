"""The lists that the stepper offers to choose from: rules, starts, branches, steps and bases."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from textual.screen import Screen

from tableau_tui.analysis.bases import Basis
from tableau_tui.analysis.rule_comparison import MethodRuns
from tableau_tui.controls import setting
from tableau_tui.document.blocks import Role
from tableau_tui.errors import Cannot, InputError, Notice
from tableau_tui.lp.bounded_form import has_bounds
from tableau_tui.present.views.bases import basis_label
from tableau_tui.present.views.rule_comparison import run_label
from tableau_tui.present.views.step_list import outline, step_label, step_value
from tableau_tui.render.terminal.text_line import TextLine
from tableau_tui.session.commands import take_line
from tableau_tui.session.opening import begin_again
from tableau_tui.session.session import Session
from tableau_tui.simplex.preliminary.methods import METHODS, other_methods
from tableau_tui.simplex.rules import RULES, TIES
from tableau_tui.simplex.run import Run
from tableau_tui.simplex.starts import STARTS
from tableau_tui.tui.dialogs.picker import Picker

Open = Callable[[Session], None]
_Answer = TypeVar("_Answer")


@dataclass(frozen=True)
class Offer(Generic[_Answer]):
    """A dialog, and what to do with its answer. That may return news to show, or another Offer."""

    dialog: Screen[_Answer]
    then: Callable[[_Answer], object]


def _named(title: str, choices: Mapping[str, str], current: str, then: Callable[[str], object]) -> Offer[int]:
    names = list(choices)
    return Offer(Picker.of(title, list(choices.items()), names.index(current)), lambda at: then(names[at]))


def rule(session: Session) -> Offer[int]:
    strategy, choices = (
        session.strategy,
        {name: each.summary.format(seed=setting("seed")) for name, each in RULES.items()},
    )
    return _named(
        "Pivot rule", choices, strategy.rule, lambda name: session.choose_strategy(replace(strategy, rule=name))
    )


def ties(session: Session) -> Offer[int]:
    strategy = session.strategy
    if RULES[strategy.rule].ties:
        raise Cannot(f"The rule {strategy.rule} breaks its own ties. Press r for another rule.")
    choices = {name: each.summary for name, each in TIES.items()}
    return _named(
        "Which tied row leaves",
        choices,
        strategy.ties,
        lambda name: session.choose_strategy(replace(strategy, ties=name)),
    )


def start(session: Session, open_: Open) -> Offer[int]:
    """Every way to begin the problem again: by a start, by another method, or with or without upper bounds."""
    problem, plan = session.lesson.problem, session.lesson.plan
    ways: dict[str, tuple[str, dict[str, object]]] = {
        name: (each.title.partition(", with ")[2] or each.title, {"start": name})
        for name, each in STARTS.items()
        if not each.why_not(problem)
    }
    ways |= {name: (METHODS[name].title, {"method": name}) for name in other_methods()}
    primal = "two-phase" if plan.start == "dual" else plan.start
    if plan.upper_bounds:
        ways["bounds as rows"] = "upper bounds as rows, one for each", {"start": primal, "upper_bounds": False}
    elif has_bounds(problem) and not (problem.integers or problem.parameter):
        ways["upper bounds"] = "a limit on one variable takes no row", {"start": primal, "upper_bounds": True}
    choices, current = {name: way[0] for name, way in ways.items()}, plan.start if plan.is_simplex else plan.method
    return _named("Begin again with", choices, current, lambda name: open_(begin_again(session, **ways[name][1])))


def branch(session: Session) -> Offer[int]:
    lines = session.lesson.script
    if len(lines) == 1:
        raise Cannot("There is no lesson branch here. Any pivot of your own makes one, and t shows them all.")
    choices = [
        (line.name, f"from step {line.fork}") if line.parent else ("Main line", "from the start") for line in lines
    ]
    offered = [*session.script.branches_here, session.script.line][0]
    return Offer(
        Picker.of("The lesson's lines", choices, lines.index(offered)), lambda at: take_line(session, lines[at])
    )


def tree(session: Session) -> Offer[int]:
    rows, here = outline(session.history), session.here

    def row(at: int) -> tuple[TextLine, TextLine]:
        node, depth, opens = rows[at]
        indent = "│ " * (min(depth, 12) - opens) + "├ " * opens
        label = step_label(node) + "  ● you are here" * (node is here)
        return [(indent, Role.QUIET), (label, Role.PLAIN)], [(step_value(node), Role.PLAIN)]

    index = next(at for at, (node, _, _) in enumerate(rows) if node is here)
    return Offer(Picker("Every step tried", len(rows), row, index), lambda at: session.go_to(rows[at][0]))


def basis(session: Session, bases: list[Basis], open_: Open) -> Offer[int]:
    if not bases:
        raise Cannot("The equations contradict each other, so no basis solves them.")

    def row(at: int) -> tuple[TextLine, TextLine]:
        role = Role.GOOD if bases[at].status == "optimal" else Role.PLAIN if bases[at].feasible else Role.QUIET
        return [(basis_label(bases[at], session.lesson.problem), role)], []

    def chosen(at: int) -> None:
        if bases[at].values is None:
            raise Cannot(f"The columns of {', '.join(bases[at].variables)} are dependent, so they have no tableau.")
        open_(begin_again(session, start="two-phase", basis=bases[at].variables, any_basis=True))

    return Offer(Picker("Every basis", len(bases), row), chosen)


def run(runs: MethodRuns, open_: Callable[[str, Run], object], add_methods: Callable[[], object]) -> Offer[int]:
    """The runs to choose from. Some methods are slow, so they are run only when the last row asks for them."""
    rows = [[(run_label(name, each), Role.PLAIN)] for name, each in runs.items()]
    if missing := [name for name in other_methods() if name not in runs]:
        rows.append([(f"Add the other methods: {', '.join(missing)}", Role.NOTE)])
    title = f"Every rule{'' if runs.keys() <= RULES.keys() else ', and other methods'}, from the start"

    def chosen(at: int) -> object:
        if at == len(runs):
            return add_methods()
        name, made = [*runs.items()][at]
        if isinstance(made, Notice):
            raise InputError(made.cause, hint=made.hint)
        return open_(name, made)

    return Offer(Picker(title, len(rows), lambda at: (rows[at], [])), chosen)
