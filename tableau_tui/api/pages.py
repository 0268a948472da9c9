"""What each public object shows, as Documents."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from sympy import Rational

from tableau_tui.api.size_limits import MOST_STEPS, is_small
from tableau_tui.document.blocks import Block, Document, Heading, Paragraph, Role
from tableau_tui.document.prose import AuthorText
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lp.displayable import Displayable, Medium
from tableau_tui.present import solution
from tableau_tui.present.explain.arrival import perturbation_note
from tableau_tui.present.look import STYLES, Look
from tableau_tui.present.pictures import dimension, picture_of
from tableau_tui.present.views.problem import not_read_blocks, problem_formulas
from tableau_tui.present.views.registry import view
from tableau_tui.present.wording import Wording, objective_name
from tableau_tui.present.worked_solution import how_read
from tableau_tui.render.sections import sections
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Run
from tableau_tui.simplex.state import Phase, State
from tableau_tui.simplex.strategy import Strategy
from tableau_tui.simplex.tableau import Tableau


@dataclass(frozen=True)
class NotebookOutput:
    """Blocks that are always in sight, and under them steps that are shown one at a time."""

    blocks: Document
    steps: Sequence[Document] = ()


class HasOutput(Displayable):
    """An object of the API that says for itself what it shows."""

    def _output(self, medium: Medium) -> NotebookOutput:
        raise NotImplementedError


@dataclass(frozen=True)
class PhaseAndLook:
    """What a tableau that is handed to the user keeps of its run."""

    phase: Phase
    look: Look

    @property
    def matrix(self) -> Mapping[str, Mapping[int, Rational]]:
        return self.phase.matrix


def public_tableau(state: State, look: Look) -> Tableau:
    """A state's tableau, able to show itself and to give B."""
    return replace(state.tableau, _origin=PhaseAndLook(state.phase, look))


def look_in(medium: Medium, look: Look, state: State) -> Look:
    """The look in a medium. Only HTML draws, and only a small problem."""
    return replace(look, picture=medium == "html" and is_small(state.problem))


def tableau_blocks(tableau: Tableau, origin: PhaseAndLook) -> list[Block]:
    return view(Wording(State(origin.phase, tableau), origin.look), None, None)


def problem_blocks(lesson: Lesson) -> list[Block]:
    problem = lesson.problem
    name = objective_name(problem, STYLES[lesson.look().style].objective)
    title = [Heading(AuthorText(problem.title))] * bool(problem.title)
    formulas = problem_formulas(replace(problem, objective_name=name))
    return [*how_read(lesson.how), *title, formulas, *not_read_blocks(lesson.not_read, problem.title)]


def region_blocks(lesson: Lesson) -> list[Block]:
    """The feasible region, with the method's first point, if it can be drawn."""
    if lesson.problem.parameter or not is_small(lesson.problem):
        return []
    history = History(lesson.first_state())
    return [picture_of(history, history.root, style=lesson.look().style)] if dimension(history) else []


def present_step(history: History, strategy: Strategy, look: Look) -> Iterator[Block]:
    """The step that a history stands at, and what the method would do next."""
    node, advice = history.here, history.advice(strategy)
    words = solution.wording(history.state, look, strategy)
    yield Heading(solution.step_title(history, node, words))
    yield solution.arrival(history, node, words)
    yield from perturbation_note(words)
    yield from view(words, *solution.marks(advice))
    if look.picture:
        yield picture_of(history, node, *solution.marks(advice), style=look.style)
    yield solution.departure(words, advice, strategy)


def run_steps(run: Run, strategy: Strategy, look: Look, first: int = 0) -> Iterator[list[Block]]:
    """The blocks of each step of a run, from one of them on."""
    for heading, blocks in sections(solution.steps_section(run, strategy, look, first=first)):
        yield [heading, *blocks] if heading else blocks


def run_output(lesson: Lesson, run: Run, look: Look, *, with_steps: bool) -> NotebookOutput:
    """The problem, the answer and the steps. Without steps, the last tableau and the answer."""
    strategy, answer = lesson.plan.strategy, solution.answer_section(run, look)
    if not with_steps:
        return NotebookOutput([*how_read(lesson.how), *view(Wording(run.state, look), None, None), *answer])
    count, blocks = run.last.number + 1, [*problem_blocks(lesson), *answer]
    if len(steps := list(islice(run_steps(run, strategy, look), MOST_STEPS + 1))) <= MOST_STEPS:
        return NotebookOutput(blocks, steps)
    steps = [*steps[: MOST_STEPS - 1], *run_steps(run, strategy, look, count - 1)]
    note = f"Steps {MOST_STEPS - 1} to {count - 2} are left out, since at most {MOST_STEPS} are shown."
    note = note if count > MOST_STEPS + 1 else f"Step {count - 2} is left out, since at most {MOST_STEPS} are shown."
    where = "result.steps"
    if run.last.iterations:  # Several iterations may share a page, so pages and steps are not numbered alike.
        note, where = "Some steps before the last are left out.", "result.iterates and result.steps"
    return NotebookOutput([*blocks, Paragraph(f"{note} All are in {where}.", role=Role.QUIET)], steps)
