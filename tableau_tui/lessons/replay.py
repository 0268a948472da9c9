"""Play a lesson's script: to check it against its stated results, and to print it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tableau_tui.document.blocks import Block, Heading, Paragraph, Role, Table
from tableau_tui.document.prose import AuthorText, say
from tableau_tui.errors import InputError, Notice
from tableau_tui.lessons.lesson import Lesson, ScriptLine, ScriptStep
from tableau_tui.lessons.markup import as_authors
from tableau_tui.lessons.printed_steps import printed_steps
from tableau_tui.lessons.staging import staged_at
from tableau_tui.lp.outcomes import Answer, Stopped
from tableau_tui.present import solution
from tableau_tui.present.first_steps.staging import StagedWording
from tableau_tui.present.look import Look
from tableau_tui.present.notation import exact
from tableau_tui.present.views.registry import view
from tableau_tui.present.wording import Wording
from tableau_tui.present.worked_solution import problem_section
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.integer.branch_and_cut import ReturnToBest
from tableau_tui.simplex.moves import Move, RefusedMove
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.run import Run
from tableau_tui.simplex.strategy import Strategy


class ScriptError(InputError):
    """A step of a script that cannot be made."""


@dataclass(frozen=True)
class Replay:
    lesson: Lesson
    runs: dict[ScriptLine, Run]

    @property
    def main(self) -> Run:
        return self.runs[self.lesson.main]

    @property
    def complete(self) -> bool:
        """Whether the main line ends in an answer, or in a remark with which its author breaks it off."""
        return isinstance(self.main.outcome, Answer) or isinstance(self.main.last.move, Remark)

    def faults(self) -> Iterator[Notice]:
        """Where the script's stated results are not what its moves give."""
        for line, run in self.runs.items():
            for node in run.last.path()[line.fork + 1 if line.parent else 0 : line.last + 1]:
                written, found = line.steps[node.number], run.history.state_at(node).tableau.objective
                if written.objective is not None and node.phase.preliminary:
                    yield _fault(line, node.number, "there is no tableau yet, so no exact objective can be stated")
                elif written.objective is not None and written.objective != found:
                    cause = f"the objective is {exact(found)}, not {exact(written.objective)} as stated"
                    yield _fault(line, node.number, cause)
                if (written.column or written.row) and not self._finds_marks(line, node):
                    named = [
                        f"{kind} {name}" for kind, name in [("row", written.row), ("column", written.column)] if name
                    ]
                    yield _fault(line, node.number, f"the view has no {' with a '.join(named)} to mark")
            if line.status not in (None, run.outcome.status):
                found_status = "unfinished" if run.outcome == Stopped("limit") else run.outcome.status
                yield _fault(line, line.last, f"the run is {found_status} here, not {line.status} as stated")

    def _finds_marks(self, line: ScriptLine, node: Node) -> bool:
        words = staged_at(Wording(self.main.history.state_at(node), self.lesson.look()), line.steps, node.number)
        assert isinstance(words, StagedWording)
        return any(words.marked_cells(block)[0] for block in view(words, None, None) if isinstance(block, Table))

    def document(self, look: Look, *, with_forms: bool = False, with_problem: bool = False) -> Iterator[Block]:
        """The lesson in print. It opens with the problem unless a step shows that, or in any case `with_problem`."""
        lesson = self.lesson
        yield Heading(AuthorText(lesson.title), 1)
        if lesson.summary:
            yield Paragraph(AuthorText(lesson.summary))
        if (
            with_forms
            or with_problem
            or lesson.not_read
            or not any(step.view == "problem" for step in lesson.main.steps)
        ):
            yield from problem_section(
                self.main.history,
                look,
                with_forms=with_forms,
                not_read=lesson.not_read,
                title=lesson.title,
                how=lesson.how,
            )
        for line, run in self.runs.items():
            if line.parent:
                yield Heading(say("Branch from step {}: {}", line.fork, AuthorText(line.name)), 1)

            def said(node: Node, line: ScriptLine = line) -> list[Paragraph]:
                shared = line.parent is not None and node.number <= line.fork
                return [] if shared or node.number > line.last else commentary(line.steps[node.number], answered=True)

            yield from printed_steps(run, run.strategy, look, line.steps, said, line.fork)
            if isinstance(run.outcome, Answer):
                yield from solution.answer_section(run, look)


def replay(lesson: Lesson) -> Replay:
    history = History(lesson.first_state())
    runs: dict[ScriptLine, Run] = {}
    for line in lesson.lines:
        history.go_to(runs[line.parent].last.path()[line.fork] if line.parent else history.root)
        while move := line.move_after(history.here.number):
            try:
                history.play(move)
            except RefusedMove as refusal:
                fault = _fault(line, history.here.number + 1, refusal.notice.cause)
                raise ScriptError(fault.cause, fault.place, refusal.notice.hint) from None
        strategy = strategy_of(lesson, line)
        advice = history.advice(strategy)
        if isinstance(advice, ReturnToBest):  # A script that finishes its search need not write this last step.
            history.play(advice, strategy)
            advice = history.advice(strategy)
        runs[line] = Run(history, history.here, strategy, Stopped("limit") if isinstance(advice, Move) else advice)
    return Replay(lesson, runs)


def faults_of(lesson: Lesson) -> list[Notice]:
    try:
        return list(replay(lesson).faults())
    except ScriptError as error:
        return [error.notice]


def strategy_of(lesson: Lesson, line: ScriptLine) -> Strategy:
    return replace(lesson.plan.strategy, rule=line.rule) if line.rule else lesson.plan.strategy


def commentary(written: ScriptStep, *, answered: bool, lead: str = "Lesson.") -> list[Paragraph]:
    said = [
        Paragraph(written.note, lead, Role.NOTE),
        Paragraph(written.question, "Question.", Role.NOTE, "question"),
        Paragraph(written.told if answered else "", "Answer.", Role.NOTE, "answer"),
    ]
    return [replace(each, text=as_authors(each.text)) for each in said if each.text]


def _fault(line: ScriptLine, number: int, cause: str) -> Notice:
    where = f"step {number}" + (f" of the branch {line.name}" if line.parent else "")
    return Notice(f"{where}: {cause}", line.steps[number].place)
