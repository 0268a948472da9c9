"""A step, or a whole run, as a Document. The screen and the commands use the same pieces."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import groupby, islice, pairwise, zip_longest

from tableau_tui.document.blocks import Block, Heading, Paragraph, Role, Table
from tableau_tui.document.prose import joined
from tableau_tui.lp.outcomes import (
    Answer,
    Cycling,
    Infeasible,
    IntegerAnswer,
    Optimal,
    Outcome,
    Proved,
    Stopped,
    Unbounded,
)
from tableau_tui.present.explain import integer
from tableau_tui.present.explain.arrival import explain_start, perturbation_note, with_change_of_view
from tableau_tui.present.explain.ending import explain_ending, proved_answer, uniqueness
from tableau_tui.present.explain.moves import after_move, before_move
from tableau_tui.present.look import Look
from tableau_tui.present.notation import counted
from tableau_tui.present.preliminary.iterations import all_iterates, is_routine, routine_section
from tableau_tui.present.preliminary.registry import preliminary_words
from tableau_tui.present.views.problem import problem_formulas
from tableau_tui.present.views.registry import view
from tableau_tui.present.views.search_tree import standing
from tableau_tui.present.views.tableau import tableau_table
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.changes.what_if import WhatIf
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.moves import Move, Pivot
from tableau_tui.simplex.preliminary.jump import Jump
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Run
from tableau_tui.simplex.state import PhaseKind, State
from tableau_tui.simplex.strategy import Strategy

Commentary = Callable[[Node], Sequence[Block]]
_StepAndNext = tuple[Node, Node | None]


def phase_label(history: History, words: Wording) -> list[str]:
    """The phase's name, for a heading. A run of one phase has none, and nor has a step before the first tableau."""
    phase = words.state.phase if history.root.phase.preliminary else history.root.phase
    return [] if phase.preliminary or phase.kind is PhaseKind.MAIN else [words.phase]


def step_title(history: History, node: Node, words: Wording) -> str:
    early = preliminary_words(words)
    facts = [early.label, early.value] if early else [*phase_label(history, words), words.objective]
    return joined(", ", [f"Step {node.number}", *filter(None, facts)])


def effort(iterations: int | None, pivots: int) -> str:
    """The work that led to a step, such as `2 pivots`. Iterations are counted apart from the pivots after them."""
    if iterations is None:
        return counted(pivots, "pivot")
    return f"{counted(iterations, 'iteration')} and then {counted(pivots, 'exact pivot')}"


def wording(state: State, look: Look, strategy: Strategy) -> Wording:
    return Wording(state, look, RULES[strategy.rule].perturbs and not state.phase.preliminary)


@lru_cache(maxsize=1)
def arrival(history: History, node: Node, words: Wording) -> Paragraph:
    """How the node's tableau came about."""
    step = history.step_to(node)
    if step is None:
        said = early.arrival() if (early := preliminary_words(words)) else explain_start(words)
    else:
        said = after_move(replace(words, state=step.before), words, step.move)
    return with_change_of_view(said, words, step.before if step else None)


def departure(words: Wording, advice: Move | Outcome, strategy: Strategy) -> Paragraph:
    """What happens next, or why nothing does."""
    if isinstance(advice, Move):
        return before_move(words, advice, strategy)
    if isinstance(advice, IntegerAnswer):
        return integer.explain_answer(words, advice)
    return explain_ending(words, advice, strategy)


def repetition(node: Node) -> list[Paragraph]:
    if not node.repeats:
        return []
    text = f"Step {node.number} is step {node.repeats.number} again: it has the same basis."
    if node.strategy and node.strategy.after_cycle and node.repeats.strategy != node.strategy:
        text += " That was before Bland's rule took over, so this is no new cycle."
    return [Paragraph(text, role=Role.QUIET)]


def marks(advice: Move | Outcome) -> tuple[str | None, str | None]:
    """The entering and leaving variables to mark."""
    if isinstance(advice, Move):
        return advice.marked
    if isinstance(advice, Infeasible):
        return None, advice.leaving
    return advice.entering if isinstance(advice, Unbounded) else None, None


def exact_tableau(state: State, look: Look) -> Callable[[], Table] | None:
    """What a heading holds for the formats that have only tableaux."""
    return None if state.phase.preliminary else partial(tableau_table, Wording(state, Look(style=look.style)))


def _gathered(pairs: Iterable[_StepAndNext], commentary: Commentary) -> Iterator[list[_StepAndNext]]:
    """Each step alone, except that routine iterations with nothing said of them come together."""
    for routine, group in groupby(pairs, lambda pair: is_routine(*pair) and not commentary(pair[0])):
        if routine:
            yield list(group)
        else:
            yield from ([pair] for pair in group)


def steps_section(
    run: Run,
    strategy: Strategy,
    look: Look,
    commentary: Commentary = lambda node: (),
    first: int = 0,
    count: int | None = None,
) -> Iterator[Block]:
    """Each step from `first` on, or `count` of them: how it came about, its tableau, and what is done with it.

    A move that no method proposed is explained under `method`.
    """
    path = run.last.path()[first:]
    pairs = islice(zip_longest(path, path[1:]), count)
    for (node, following), *others in _gathered(pairs, commentary):
        if others:
            nodes = [node, *(other for other, _ in others)]
            yield from routine_section(run, nodes, Wording(run.history.state_at(nodes[-1]), look))
            continue
        advice = (following and following.move) or run.outcome
        chooser = (following.strategy or strategy) if following else run.strategy
        words = wording(run.history.state_at(node), look, chooser)
        title = step_title(run.history, node, words)
        yield Heading(title, tableau=exact_tableau(words.state, look), iterates=all_iterates(run, node))
        yield arrival(run.history, node, words)
        if node is path[0] or not isinstance(node.move, Pivot):
            yield from perturbation_note(words)
        yield from early.printed() if (early := preliminary_words(words)) else view(words, *marks(advice))
        if look.picture:
            from tableau_tui.present.pictures import picture_of

            yield picture_of(run.history, node, *marks(advice), style=look.style)
        yield from commentary(node)
        if chooser.after_cycle and not strategy.after_cycle and node.repeats:
            cycle = explain_ending(words, Cycling(node.number, node.repeats.number), strategy)
            yield Paragraph(cycle.text + " It takes over from here.", cycle.lead, cycle.role)
            strategy = chooser
        elif not isinstance(advice, Cycling):
            yield from repetition(node)
        yield departure(words, advice, chooser)


def answer_section(run: Run, look: Look, *, with_tableau: bool = False) -> list[Block]:
    words, outcome = Wording(run.state, look), run.outcome
    work = effort(run.last.iterations, run.last.pivots)
    if any(isinstance(node.move, Jump) for node in run.last.ancestry()):
        work = f"a jump and {work}" if run.last.pivots or run.last.iterations else "a jump"
    tableau = exact_tableau(run.state, look) if with_tableau else None
    blocks: list[Block] = [Heading("Answer" if isinstance(outcome, Answer) else "No answer", tableau=tableau)]
    if any(isinstance(node.move, WhatIf) for node in run.last.ancestry()):
        blocks += [Paragraph("The problem is now:"), problem_formulas(words.problem)]
    if isinstance(outcome, Proved):
        others = uniqueness(words) if isinstance(outcome, Optimal) else ""
        return [*blocks, *proved_answer(words.problem, outcome, words.in_full, f"after {work}", others)]
    if isinstance(outcome, IntegerAnswer):
        return [*blocks, *integer.answer_blocks(words, outcome, work)]
    so_far = [standing(words), *integer.try_fast(outcome)] if words.state.problem.integers else []
    return [*blocks, explain_ending(words, outcome, run.strategy), *so_far]


def run_warnings(run: Run, strategy: Strategy) -> list[str]:
    """What somebody who reads only the answer should know of the run."""
    if run.strategy.after_cycle and not strategy.after_cycle:
        nodes = run.last.path()
        cycle = next((before for before, node in pairwise(nodes) if node.strategy == run.strategy), run.last)
        again = f"step {cycle.number} is step {(cycle.repeats or cycle).number} again"
        return [f"{RULES[strategy.rule].title} cycles: {again}. Bland's rule takes over."]
    if run.outcome == Stopped("off-course"):
        return [f"the chosen pivots lead to an infeasible tableau at step {run.last.number}, so the rule cannot go on"]
    return []
