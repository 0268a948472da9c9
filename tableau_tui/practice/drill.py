"""One run of practice: the questions in turn, the hints, and the score."""

from collections import Counter
from collections.abc import Callable, Generator, Iterable
from dataclasses import replace

from tableau_tui.analysis.sensitivity import sensitivity
from tableau_tui.controls import Action, instruction
from tableau_tui.document.prose import sentences
from tableau_tui.errors import Cannot
from tableau_tui.lp.outcomes import Infeasible, Optimal, Stopped
from tableau_tui.practice.question import CellPlace, Question, Reply
from tableau_tui.practice.questions import cells, decisions, dual_problem, graphical, ranges, reading_off, setting_up
from tableau_tui.practice.questions.of_lessons import lesson_questions
from tableau_tui.practice.skills import Skill
from tableau_tui.practice.syllabus import Syllabus
from tableau_tui.present.wording import Wording
from tableau_tui.session.cursor import Marks
from tableau_tui.session.opening import begin_again
from tableau_tui.session.session import Session
from tableau_tui.simplex.algorithm import auxiliary_pivot, propose_linear
from tableau_tui.simplex.moves import Move, Pivot, apply
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.sides import Dual, Side, side_of

Asking = Generator[Question, int, None]
"""Yields a question, and is sent the place of the right option that was chosen."""


_MOST_RATIOS = 4
_MOST_FOR_A_DUAL = 6
_PIVOT_MADE = "The pivot has been made for you."


class Drill:
    def __init__(self, session: Session, syllabus: Syllabus | None = None, *, with_cells: bool = False) -> None:
        """Practice goes on from where the session stands, or from the start if that is an ending.

        It asks about tableaux, so a problem that another method has begun is begun again by the simplex method.
        """
        if session.history.root.phase.preliminary:
            session = begin_again(session, start=Plan.start)
        if session.state.form.bounds:
            raise Cannot(
                "Practice needs every limit to be a row of the tableau. Begin again with upper bounds as rows."
            )
        self.syllabus = syllabus = syllabus or Syllabus()
        if not (syllabus.solves and isinstance(propose_linear(session.state, session.strategy), Move)):
            session.go_to(session.history.root)
        if isinstance(propose_linear(session.state, session.strategy), Stopped):
            raise Cannot("The method cannot start from this tableau, so there is nothing to practise.")
        self.session, self.with_cells = session, with_cells
        self.asked: Counter[Skill] = Counter()
        self.unaided: Counter[Skill] = Counter()
        """The questions answered rightly at the first try, with no hint."""
        self.reply: Reply | None = None
        self.scored = True
        """Whether the reply is to a question that is scored."""
        self.hints = self.option = 0
        self.typed = ""
        self.pivot: Pivot | None = None
        """The pivot that has been chosen and not yet made."""
        self.next_words: Wording | None = None
        """The next tableau, while its cells are asked for."""
        self.unknown: list[CellPlace] = []
        """The cells still to be given: of the next tableau if there is one, and else of this."""
        self.ratios: dict[str, str] = {}
        """The ratios that the student has worked out for this pivot."""
        self.answered: list[tuple[str, str, Wording | None]] = []
        """Each question that has been answered, with the reply to its right answer, and the table that it was about."""
        self.on_score: Callable[[Skill, bool], None] = lambda skill, right: None
        """It is told of each first try, and whether that was right with no hint."""
        self._once = {Skill.RATIOS, Skill.CELLS} & syllabus.skills
        """The skills that are asked at one pivot only, and have not been yet."""
        self.finished = False
        """The run has been taken to its end, and not given up."""
        self._missed = False
        self._asking = self._run()
        self.question: Question | None = next(self._asking, None)

    @property
    def words(self) -> Wording:
        """The wording for practice: exact, with no ε, and as a tableau or a dictionary."""
        look = self.session.own_look
        view = look.view if look.view == "dictionary" and not self.next_words else "tableau"
        return Wording(self.session.state, replace(look, view=view, decimals=False))

    @property
    def marks(self) -> Marks:
        if self.pivot:
            return self.pivot.entering, self.pivot.leaving
        if not (question := self.question):
            return None, None
        return question.options[self.option].marks if question.options else question.marks

    @property
    def made_the_pivot(self) -> bool:
        """Whether the reply that is shown tells of a pivot that was made for the student."""
        return bool(self.reply and _PIVOT_MADE in self.reply.text)

    # What the student does

    def move(self, by: int) -> None:
        if self.question and self.question.options:
            self.option = (self.option + by) % len(self.question.options)

    def point_at(self, column: str | None, row: str | None) -> bool:
        """Choose the option that a clicked cell stands for, if there is one."""
        options = self.question.options if self.question and self.question.on_table else ()
        at = next((at for at, option in enumerate(options) if option.text in (column, row)), None)
        self.option = self.option if at is None else at
        return at is not None

    def hint(self) -> None:
        if not (self.question and self.question.hints):
            raise Cannot("There is no hint for this one.")
        self.hints, self.reply = min(self.hints + 1, len(self.question.hints)), None

    def toggle_cells(self) -> None:
        self.with_cells = not self.with_cells
        if self.next_words and not self.with_cells:
            self.reply, self.unknown = None, []
            self._go_on()

    def answer(self) -> None:
        if not (question := self.question):
            return
        reply = question.typed.judge(self.typed) if question.typed else question.options[self.option].reply
        if reply is None:
            assert question.typed, "an option always has a reply"
            unread = f"“{self.typed.strip()}” cannot be read. " * bool(self.typed.strip())
            raise Cannot(f"{unread}Type {question.typed.form}, and then {instruction(Action.CONFIRM, lower=True)}.")
        self.reply, self.scored, self.typed = reply, question.skill is not None, ""
        if question.skill and not self._missed:
            self.asked[question.skill] += 1
            self.unaided[question.skill] += reply.right and not self.hints
            self.on_score(question.skill, reply.right and not self.hints)
        self._missed = True
        if reply.right:
            about = None if question.on_problem else self.words
            self._go_on()
            if self.question and self.question.skill in (None, Skill.LESSON):
                self.reply = Reply(True, "")  # The reasons for the decision would answer the lesson's question.
            elif self.reply:
                self.answered.append((question.prompt, self.reply.text, about))

    def give_up(self) -> None:
        self.question = self.reply = self.pivot = self.next_words = None
        self.unknown, self.ratios = [], {}

    def _go_on(self) -> None:
        try:
            self.question = self._asking.send(self.option)
        except StopIteration:
            self.question, self.pivot, self.finished = None, None, True
        self.hints = self.option = 0
        self._missed, self.typed = False, ""

    # The questions in turn

    def _run(self) -> Asking:
        session, skills = self.session, self.syllabus.skills
        yield from self._on_problem()
        if self.syllabus.solves:
            yield from self._solve()
        elif skills & {Skill.READING, Skill.SOLUTION}:
            yield from self._watch()
        else:
            return
        if isinstance(propose_linear(session.state, session.strategy), Optimal):
            yield from _in_turn(self._on_optimum())
        if self.syllabus.solves:
            yield from _in_turn(lesson_questions(session))

    def _on_problem(self) -> Asking:
        """The questions that come before any pivot."""
        session, skills, words = self.session, self.syllabus.skills, self.words
        problem = session.state.problem
        if not setting_up.is_plain(problem):
            return
        if Skill.GRAPH in skills and len(problem.variables) == 2 and isinstance(solve(problem).outcome, Optimal):
            yield from _in_turn(graphical.graph_questions(words))
        if Skill.DUAL in skills and not problem.integers and len(problem.rows) <= _MOST_FOR_A_DUAL:
            yield from _in_turn(dual_problem.dual_questions(words, 1 + (Skill.DUAL in self.syllabus.subject)))
        if Skill.SETUP in skills and session.here is session.history.root and not session.lesson.plan.basis:
            yield from _in_turn(setting_up.equation_questions(words))
            self.unknown = setting_up.places(words)
            while self.unknown:
                yield setting_up.cell_question(words, self.unknown[0])
                del self.unknown[0]

    def _on_optimum(self) -> Iterable[Question]:
        state, skills, subject = self.session.state, self.syllabus.skills, self.syllabus.subject
        if Skill.SOLUTION in skills:
            yield from reading_off.solution_questions(self.words)
        if state.problem.integers or state.basic_artificials or not setting_up.is_plain(state.problem):
            return
        if Skill.PRICE in skills:
            yield from ranges.price_questions(self.words, sensitivity(state), thorough=Skill.PRICE in subject)
        if Skill.RANGE in skills and all(row.relation != "=" for row in state.problem.rows):
            yield from ranges.range_questions(self.words, sensitivity(state), thorough=Skill.RANGE in subject)

    def _watch(self) -> Asking:
        """Make the pivots for the student, who reads the tableau after the first, and the last."""
        session, reads = self.session, Skill.READING in self.syllabus.skills
        seen = set[tuple[int, frozenset[str]]]()
        strategy = session.strategy
        while isinstance(move := propose_linear(session.state, strategy), Move):
            if reads and len(seen) == 1 and session.state.phase.number == 2 and session.state.feasible:
                yield from _in_turn(reading_off.solution_questions(self.words))
                yield decisions.status_question(self.words, side_of(session.state), move)
                self._add("The pivots have now been made for you.")
            if (basis := (session.state.phase.number, frozenset(session.state.tableau.basis))) in seen:
                strategy = strategy.escaping()
            seen.add(basis)
            session.play(move)
        if reads and session.state.feasible:
            yield decisions.status_question(self.words, side_of(session.state), move)

    def _solve(self) -> Asking:
        session = self.session
        while True:
            advice = propose_linear(session.state, session.strategy)
            self.pivot = pivot = yield from self._decide(advice)
            if pivot or session.state.handing_over:
                yield from _in_turn(lesson_questions(session))
            if pivot:
                yield from self._cells(pivot)
                while isinstance(remark := session.scripted_move, Remark):
                    session.play(remark)
                session.play(pivot)
                self.pivot, self.ratios = None, {}
            elif session.state.handing_over:
                while session.state.handing_over and isinstance(
                    move := propose_linear(session.state, session.strategy), Move
                ):
                    session.play(move)
                self._add("Phase II now begins, with the problem's own objective.")
            else:
                return

    def _add(self, text: str) -> None:
        """Say after the last reply what has been done for the student."""
        self.reply = self.reply and Reply(True, sentences(self.reply.text, text))

    def _decide(self, advice: object) -> Generator[Question, int, Pivot | None]:
        """Ask the questions that lead to a pivot, and return it. Return None where the phase ends."""
        state, strategy, side = self.session.state, self.session.strategy, side_of(self.session.state)
        if not state.tableau.feasible and (special := auxiliary_pivot(state, strategy)):
            at = yield decisions.auxiliary_question(self.words, special.entering, strategy)
            return Pivot(special.entering, state.tableau.basis[at])
        if not (
            side.candidates() and (state.handing_over or (state.phase.artificials and isinstance(advice, Infeasible)))
        ):
            question = decisions.status_question(self.words, side, None if state.handing_over else advice)
            if question.options[(yield question)].text == decisions.NEITHER:
                return (yield from self._choose(side))
        if state.phase.artificials and not decisions.unlimited(side):
            yield decisions.feasibility_question(self.words, advice, strategy)
        return None

    def _choose(self, side: Side) -> Generator[Question, int, Pivot | None]:
        while True:
            question = decisions.first_question(self.words, side)
            first = question.options[(yield question)].text
            yield from self._ratios(side, first)
            question = decisions.second_question(self.words, side, first, self.session.strategy)
            entering, leaving = question.options[(yield question)].marks
            if entering and leaving:
                return Pivot(entering, leaving)
            if first in decisions.unlimited(side):
                return None
            self.ratios = {}
            self.reply = Reply(True, "But that proves nothing while an artificial is positive. Choose another column.")

    def _ratios(self, side: Side, first: str) -> Asking:
        tableau = self.session.state.tableau
        names = tableau.nonbasic if isinstance(side, Dual) else tableau.basis
        if Skill.RATIOS not in self._once or len(names) > _MOST_RATIOS:
            return
        self._once -= {Skill.RATIOS} - self.syllabus.subject
        for name in names:
            question = decisions.ratio_question(self.words, side, first, name)
            yield question
            assert question.typed, "a ratio is typed"
            self.ratios[name] = question.typed.answer

    def _cells(self, pivot: Pivot) -> Asking:
        """Every cell that changes, if the student has chosen so, or else a few cells of one pivot."""
        if not (self.with_cells or Skill.CELLS in self._once):
            self._add(_PIVOT_MADE)
            return
        self._once.discard(Skill.CELLS)
        before = replace(self.words, look=replace(self.words.look, view="tableau"))
        after = self.next_words = replace(before, state=apply(before.state, pivot).after)
        every = cells.places(before, after, pivot)
        self.unknown = every if self.with_cells else cells.sample(every)
        while self.unknown:
            yield cells.cell_question(before, after, pivot, self.unknown[0])
            del self.unknown[:1]
        self.next_words = None


def _in_turn(questions: Iterable[Question]) -> Asking:
    for question in questions:
        _ = yield question
