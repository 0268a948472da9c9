"""The menu's entries for points and the optimal set."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from textual.binding import Binding, BindingType

from tableau_tui.analysis.answer_only import solving_for_answer
from tableau_tui.analysis.optimal_set import listing_optima
from tableau_tui.analysis.point_check import checking_point
from tableau_tui.document.blocks import Block, Document, Paragraph
from tableau_tui.document.prose import say
from tableau_tui.errors import Cannot
from tableau_tui.formats.text.point import read_point
from tableau_tui.lp.outcomes import Optimal
from tableau_tui.lp.problem import Linear, Problem
from tableau_tui.present.notation import exact
from tableau_tui.present.questions.optimal_set import optima_section
from tableau_tui.present.questions.point_check import point_section
from tableau_tui.present.questions.question_page import question_page
from tableau_tui.render.registry import FORMATS, implied_by
from tableau_tui.session.session import Session
from tableau_tui.simplex.run import Plan
from tableau_tui.tui.dialogs.choices import Offer
from tableau_tui.tui.dialogs.prompts import AskFile, AskLine
from tableau_tui.tui.dialogs.viewer import Viewer
from tableau_tui.tui.slices import Sliced, gathered
from tableau_tui.tui.stepper.entry import KEYS, MenuEntry
from tableau_tui.tui.stepper.session_screen import SessionScreen

_GROUP = KEYS["c"][1]
_ENDINGS = "The name's ending chooses the format: .html, .tex, .md or .txt."


class _AnswerViewer(Viewer):
    """A Viewer whose page can be exported."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("x", "export")]

    def __init__(self, title: str, document: Document, export: Callable[[], None]) -> None:
        super().__init__(f"{title} · x exports", document, wide=True)
        self._export = export

    def action_export(self) -> None:
        self.dismiss()
        self._export()


def _problem(session: Session) -> Problem:
    """The problem with the user's changes, but without the branches and cuts of a search."""
    node = next(node for node in session.here.ancestry() if not node.phase.search)
    return replace(node.phase.form.problem, objective_name=session.words.own_z)


def _answer(screen: SessionScreen, title: str, name: str, work: Sliced[list[Block]]) -> str:
    """Work an answer out in slices, and show it. `name` is offered for the file that it is exported to."""
    problem, lesson = _problem(screen.session), screen.session.lesson

    def write(blocks: Document, path: Path) -> str:
        kind, page = FORMATS[implied_by(str(path))], question_page(problem, blocks, lesson.how, lesson.not_read)
        if path.suffix.lower() not in kind.extensions:
            raise Cannot(f"Not exported: a {path.suffix} file cannot be written. {_ENDINGS}")

        def writing() -> Sliced[str]:
            parts = yield from gathered(kind.render(page, fragment=False, ascii_only=False))
            return screen.files.write(path, kind.in_file("".join(parts)), "Exported")

        return screen.in_background("Exporting…", writing())

    def show(blocks: Document) -> Offer[Any]:
        def ask() -> Offer[Path]:
            return Offer(AskFile("Export", f"{name}.html", _ENDINGS, ".html"), partial(write, blocks))

        return Offer(_AnswerViewer(title, blocks, partial(screen.attempt, ask)), lambda _: None)

    letter = problem.parameter
    note = [Paragraph(say("This is for ${} = {}$ only.", letter.name, exact(letter.value)))] if letter else []
    return screen.offer_after("Working it out…", work, lambda blocks: show([*note, *blocks]))


def _check_point(screen: SessionScreen) -> Offer[Linear]:
    session = screen.session
    problem, plan = _problem(session), session.lesson.plan
    here = " ".join(f"{name}={exact(session.state.point[name])}" for name in problem.names)
    about = "This is the present tableau's point. Type another in its place, by name or as (2, 6)."
    if session.here.phase.preliminary:
        here, about = "", "Type a point, by name or as (2, 6)."
    read = partial(read_point, problem=problem, from_equations=bool(session.lesson.how and plan.basis))

    def check(point: Linear) -> str:
        def work() -> Sliced[list[Block]]:
            found = yield from checking_point(problem, point, plan.max_nodes)
            return (yield from gathered(point_section(found, picture=True)))

        return _answer(screen, "Check a point", "point", work())

    return Offer(AskLine("Check a point", here, about, read, replaces=True), check)


def _all_optima(screen: SessionScreen) -> str:
    problem, advice = _problem(screen.session), screen.session.advice

    def work() -> Sliced[list[Block]]:
        answer = advice
        if not isinstance(answer, Optimal):
            answer = (yield from solving_for_answer(problem, Plan())).outcome
        if not isinstance(answer, Optimal):
            raise Cannot(f"The problem is {answer.status}, so it has no optimal point.")
        found = yield from listing_optima(problem, answer)
        return (yield from gathered(optima_section(found, picture=True)))

    return _answer(screen, "All optimal points", "optima", work())


ENTRIES = [
    MenuEntry("Check a point: is it feasible, a vertex, optimal?", _GROUP, _check_point, lambda at: not at.asking),
    MenuEntry("List all optimal points", _GROUP, _all_optima, lambda at: not (at.asking or at.state.problem.integers)),
]
