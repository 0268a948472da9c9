"""One user's work on one problem: the history, and the method or script that advises the next move in it.

A front end holds a Session, acts on it with `commands.py` and `cursor.py`, and shows it with `narration.py`.
"""

from dataclasses import replace

from tableau_tui.analysis.parametric_walk import parametric_move
from tableau_tui.controls import Action, control, instruction
from tableau_tui.errors import Cannot
from tableau_tui.lessons.lesson import Lesson, ScriptStep
from tableau_tui.lessons.replay import strategy_of
from tableau_tui.lessons.staging import last_switch, pauses, with_view
from tableau_tui.lp.outcomes import Answer, Cycling, Outcome, Stopped
from tableau_tui.present.first_steps.staging import SheetLook, staged
from tableau_tui.present.first_steps.views import LESSON_VIEWS
from tableau_tui.present.fitting import fitted
from tableau_tui.present.look import Look
from tableau_tui.present.solution import wording
from tableau_tui.present.wording import Wording
from tableau_tui.session.script import Script
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.moves import Move, RefusedMove
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.state import State
from tableau_tui.simplex.strategy import Strategy


class Session:
    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        self.history = History(lesson.first_state())
        self.script = Script(lesson, self.history)
        self.own_look = lesson.look()
        """The look apart from any view that a step of the lesson has switched to."""
        self._switches = any(step.view for line in lesson.lines for step in line.steps)
        self._overruled: ScriptStep | None = None
        """The step whose view the user has switched away from."""
        self.own_strategy: Strategy | None = None
        """The user's choice, or Bland's rule after a cycle."""
        self.revision = 0
        """A number that rises whenever the place or the method is set."""
        self._words = Wording(self.state)
        self._advice: Move | Outcome | None = None

    @property
    def look(self) -> Look:
        """Its view is always one of VIEWS. A view that only lessons have is in `words`."""
        view = self._step_view
        if view in LESSON_VIEWS or self.here.phase.preliminary:
            return SheetLook(**vars(self.own_look))
        return fitted(with_view(self.own_look, view), self.state.problem)

    @look.setter
    def look(self, look: Look) -> None:
        """A look with another view, or with no change at all, asks for its view in place of the lesson's."""
        if look.view != self.look.view or look == self.look:
            self._overruled = self._switch
        else:
            look = replace(look, view=self.own_look.view)
        self.own_look = Look(**vars(look))

    @property
    def _switch(self) -> ScriptStep | None:
        return last_switch(self.script.line.steps, self.here.number) if self._switches and self.following else None

    @property
    def _step_view(self) -> str:
        switch = self._switch
        return switch.view if switch and switch is not self._overruled else ""

    @property
    def words(self) -> Wording:
        words = wording(self.state, with_view(self.own_look, self._step_view), self.strategy)
        if self.following:
            step = self.script.step
            words = staged(words, self._step_view, step.column, step.row)
        if self.asking or self.paused:
            words = replace(words, concludes=False)
        if words != self._words:
            self._words = words
        return self._words

    @property
    def here(self) -> Node:
        return self.history.here

    @property
    def state(self) -> State:
        return self.history.state

    @property
    def following(self) -> bool:
        """Whether the script leads here, and no rule of the user's overrides it."""
        return self.script.leads_here and (self.own_strategy is None or self.own_strategy.after_cycle)

    @property
    def asking(self) -> bool:
        """Whether the lesson's question is waiting. Until it is answered, nothing that follows from the tableau is
        shown: no explanation, no marked pivot and no proof. A run that has gone wrong says so all the same."""
        waiting = self.following and bool(self.script.step.question) and not self.script.answer_shown
        return waiting and (isinstance(self.advice, Move | Answer) or self.paused)

    @property
    def paused(self) -> bool:
        """Whether the lesson has not come to what the method does next, so that this is neither shown nor explained."""
        return self.lesson.scripted and self.following and pauses(self.script.line.steps, self.here.number, self.advice)

    @property
    def lesson_finished(self) -> bool:
        """Whether this is the last step of a line of the lesson, with no question waiting."""
        return self.lesson.scripted and self._at_end and not self.asking

    @property
    def _at_end(self) -> bool:
        return self.following and self.here.number == self.script.line.last

    @property
    def scripted_move(self) -> Move | None:
        return self.script.line.move_after(self.here.number) if self.following and not self.script.fault else None

    @property
    def strategy(self) -> Strategy:
        usual = strategy_of(self.lesson, self.script.line)
        return usual if self.following else self.own_strategy or usual

    @property
    def advice(self) -> Move | Outcome:
        """The next move, the script's or else the rule's, or why there is none. A last remark ends the run."""
        if self._advice is None:
            advice = self.scripted_move or self.history.advice(self.strategy)
            advice = parametric_move(self.history, advice) or advice
            at_last_remark = isinstance(self.here.move, Remark) and self._at_end
            self._advice = Stopped("limit") if at_last_remark and isinstance(advice, Move) else advice
        return self._advice

    def require_tableau(self) -> None:
        """Refuse what can only be done at a tableau, if the method has not come to one."""
        if self.here.phase.preliminary:
            raise Cannot(f"There is no tableau yet. {instruction(Action.STEP)} until the method has reached a basis.")

    def step(self) -> None:
        """Make the next move. In a cycle, take up the offer of Bland's rule; at the end, answer a waiting question."""
        strategy = self.strategy
        advice = self.advice
        if isinstance(advice, Cycling) and not strategy.after_cycle:
            strategy = self.own_strategy = strategy.escaping()
            advice = self.history.advice(strategy)
        if isinstance(advice, Move):
            at_breakpoint = self.state.problem.parameter and self.state.optimal
            self.play(advice, None if self.scripted_move or at_breakpoint else strategy)
        elif self.asking:
            self.script.show_answer()
        elif isinstance(advice, Stopped) and not self.paused:
            raise Cannot("There is no next step from here.")
        else:
            raise Cannot(f"This is the end. {instruction(Action.UNDO)} to undo, or {control(Action.BACK)} to leave.")

    def play(self, move: Move, strategy: Strategy | None = None) -> None:
        try:
            self.history.play(move, strategy)
        except RefusedMove as refusal:
            raise Cannot(f"That step cannot be made: {refusal.notice.cause}.") from None
        self.refresh()

    def go_to(self, node: Node) -> None:
        self.history.go_to(node)
        self.refresh()

    def choose_strategy(self, strategy: Strategy) -> None:
        self.own_strategy = replace(strategy, after_cycle=False)
        self.refresh()

    def refresh(self) -> None:
        """Bring the script and the advice up to date, after the place or the method has changed."""
        if self._overruled and self._overruled.view in LESSON_VIEWS:
            self._overruled = None
        self._advice = None
        self.revision += 1
        self.script.arrive(self.here)
