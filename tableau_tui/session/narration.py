"""What a front end says about where a session stands."""

from dataclasses import replace
from itertools import groupby

from tableau_tui.analysis.optima import alternative
from tableau_tui.controls import Action, control, has_keys, instruction
from tableau_tui.document.blocks import Block, Heading, Math, Name, Paragraph, Role, Spans
from tableau_tui.document.prose import AuthorText, InlineMath, Prose, joined, say, sentences
from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lessons.markup import as_authors
from tableau_tui.lessons.replay import commentary
from tableau_tui.lp.outcomes import Answer, Cycling, IntegerAnswer, Optimal, Proved, Stopped
from tableau_tui.present import solution
from tableau_tui.present.explain.arrival import perturbation_note
from tableau_tui.present.explain.pivot import explain_cursor
from tableau_tui.present.notation import counted, listing
from tableau_tui.present.preliminary.registry import preliminary_words
from tableau_tui.present.questions.original_problem import original_section
from tableau_tui.present.views.forms import forms
from tableau_tui.present.views.problem import not_read_blocks, not_read_in_brief, problem_formulas
from tableau_tui.present.views.proof import proof, values_formulas
from tableau_tui.present.views.search_tree import standing, tree_blocks
from tableau_tui.present.wording import Wording
from tableau_tui.present.worked_solution import how_read
from tableau_tui.session.cursor import Cursor
from tableau_tui.session.parametric import narrate_parameter
from tableau_tui.session.rereading import left_open
from tableau_tui.session.session import Session
from tableau_tui.session.waiting_question import hides_verdict, verdict
from tableau_tui.simplex.moves import EndPhaseOne, Move, Pivot
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.rules import RULES

_LARGEST_IN_A_LINE = 20
_TREE_LINES = 12


def narrate(session: Session, cursor: Cursor | None = None) -> list[Block]:
    """The explanation of this step, or of the cursor's pivot. A user's own problem begins with how it was read."""
    words, script = session.words, lesson_words(session)
    came = solution.arrival(session.history, session.here, words)
    if cursor and cursor.exploring:
        return [explain_cursor(words, *cursor.marks, session.strategy), *script, came]
    lesson, explanation = session.lesson, _explanation(session, script, came)
    if session.state.problem.parameter:
        explanation = [*narrate_parameter(session), *explanation]
    if session.here is not session.history.root:
        return explanation
    left_out = not_read_in_brief(lesson.not_read, control(Action.PROBLEM), lesson.title)
    if lesson.scripted:
        return [*_warnings(lesson), *explanation, *_how_and_key(lesson), *left_out]
    as_read = [] if lesson.is_given_tableau else [_as_read(words)]
    return [*_warnings(lesson), *_how_and_key(lesson), *as_read, *left_out, *explanation]


def _how_and_key(lesson: Lesson, when: str = "") -> list[Paragraph]:
    """How the source was read, and the key that reads it another way."""
    may_change = " or the ".join(left_open(lesson)) if has_keys() else ""
    key = f"{when}{instruction(Action.READ_AS, lower=bool(when))} to change the {may_change}." if may_change else ""
    return [Paragraph(sentences(lesson.how, key), role=Role.NOTE)] if lesson.how else []


def _as_read(words: Wording) -> Paragraph:
    problem = words.problem
    if len(problem.rows) * len(problem.variables) > _LARGEST_IN_A_LINE:
        size = f"{counted(len(problem.variables), 'variable')} and {counted(len(problem.rows), 'row')}"
        return Paragraph(f"{size}; {control(Action.PROBLEM)} shows them.", "Read:", Role.QUIET)
    lines = [_inline(spans) for _, spans in problem_formulas(problem).lines]
    return Paragraph(joined("; ", [lines[0], *lines[2:]]) + ".", "Read as:", Role.QUIET)


def _inline(spans: Spans) -> Prose:
    """A line of the problem as part of a sentence."""
    runs = groupby(spans, lambda span: isinstance(span, Math | Name))
    return Prose((InlineMath if is_formula else str)("".join(run)) for is_formula, run in runs)


def _explanation(session: Session, script: list[Paragraph], came: Paragraph) -> list[Block]:
    """What comes next, what the script says and how this step came about. The most pressing is first."""
    move = session.here.move
    if session.paused:
        return [*script, *[came] * (move is not None and not isinstance(move, Remark))]
    if session.asking:
        return [*verdict(session), *script, *[came] * isinstance(move, Pivot)]
    words, advice = session.words, session.advice
    going: list[Block] = [solution.departure(words, advice, session.strategy)]
    if tip := _what_to_do(session):
        going.append(Paragraph(tip, role=Role.NOTE))
    if not isinstance(advice, Cycling):
        going = [*solution.repetition(session.here), *going]
    if session.state.phase.search:
        going += [*[standing(words)] * (not isinstance(advice, IntegerAnswer)), *tree_blocks(words, _TREE_LINES)]
    if isinstance(advice, Answer) and (iterations := session.here.iterations) is not None:
        going.insert(1, Paragraph(f"It took {solution.effort(iterations, session.here.pivots)}.", role=Role.NOTE))
    if isinstance(move, Remark):
        return [*script, *going, *(proof(words.problem, advice) if isinstance(advice, Proved) else ())]
    if isinstance(advice, IntegerAnswer):
        return [*going[:1], *script, *going[1:], came]
    if isinstance(advice, Proved):
        return [*going, *script, came, *proof(words.problem, advice)]
    if isinstance(advice, Cycling | Stopped):
        return [*going, *script, came]
    going += perturbation_note(words)
    noted = bool(session.script.step.note)
    if isinstance(move, Pivot) or (noted and (move is None or isinstance(move, EndPhaseOne))):
        return [*script, *going, came]
    return [*script, came, *going]


def _what_to_do(session: Session) -> str:
    advice = session.advice
    if isinstance(advice, Move) and advice.in_search:
        return f"{instruction(Action.STEP)} for that, or {control(Action.INTEGER)} to choose for yourself."
    if isinstance(advice, Cycling):
        return f"{instruction(Action.STEP)} to go on with Bland's rule, or {control(Action.RULE)} to choose another."
    if isinstance(advice, Optimal) and (other := alternative(session.state)) and other.pivots:
        return f"{instruction(Action.OTHER_OPTIMUM)} to pivot to another optimum."
    if not isinstance(advice, Stopped):
        return ""
    if session.here.parent:
        return f"{instruction(Action.UNDO)} to undo, and choose again."
    return f"{instruction(Action.BASES)} for another basis, or {control(Action.START)} to let Phase I find one."


def lesson_words(session: Session) -> list[Paragraph]:
    """What the lesson and the user's notes say here, and how to follow the lesson."""
    script, step, next_step = session.script, session.script.step, control(Action.STEP).capitalize()
    lead = "Note." if any(node is session.here for _, node in script.notes) else "Lesson."
    tip = step.tip if has_keys() else ""
    note = sentences(as_authors(step.note), as_authors(tip))
    marked = isinstance(step.note, Prose) or isinstance(tip, Prose)
    with_tip = replace(step, note=note if marked else str(note))
    said = commentary(with_tip, answered=script.answer_shown, lead=lead)
    if step.question and not script.answer_shown and (step.told or session.asking):
        what = "answer" if step.told else "explanation"
        key = Action.STEP if session.asking and has_keys() else Action.SHOW_ANSWER
        text = say("{} ({} for the {}.)", as_authors(step.question), instruction(key), what)
        said[-1] = replace(said[-1], text=text)
    if session.following and (fault := script.fault):
        lead = "The lesson's next step cannot be made:"
        said.append(Paragraph(f"{fault}. {next_step} follows the rule.", lead, Role.BAD))
    if branches := [say("“{}”", AuthorText(line.name)) for line in script.branches_here]:
        text = say("{} for {}.", instruction(Action.BRANCH), listing(branches, "or"))
        said.append(Paragraph(text, "The lesson branches here.", Role.NOTE))
    if session.lesson.scripted and not session.following:
        left = session.script.last_followed.number
        lead = "Past the lesson's end." if left == session.script.line.last else f"You left the lesson at step {left}."
        how = f"{next_step} follows {RULES[session.strategy.rule].title}; {control(Action.RETURN_TO_LESSON)} returns."
        said.append(Paragraph(how, lead, Role.NOTE))
    return [*said, *(_what_follows(session.lesson) if session.lesson_finished else ())]


def _what_follows(lesson: Lesson) -> list[Paragraph]:
    """The next lesson and an exercise, after a bundled lesson."""
    titles = [entry.title for entry in catalog().values()]
    if lesson.title not in titles:
        return []
    later = titles[titles.index(lesson.title) + 1 :]
    ways = [
        *((Action.NEXT_LESSON, f"“{title}”") for title in later[:1]),
        *[(Action.EXERCISE, "an exercise")] * has_keys(),
    ]
    text = ", or ".join(f"{(control if at else instruction)(way)} for {what}" for at, (way, what) in enumerate(ways))
    return [Paragraph(text and f"{text}.", "Next lesson." if later else "That was the last lesson.", Role.GOOD)]


def status(session: Session) -> tuple[str, str, str]:
    """The parts of a status line: the title, where the run stands, and how it has ended."""
    advice, line = session.advice, session.script.line
    title = " · ".join(filter(None, [session.lesson.title, line.name if session.following else ""]))
    step = f"step {session.here.number}" + (f" of {line.last}" if session.following and line.last else "")
    if session.paused:
        return title, step, ""
    if early := preliminary_words(session.words):
        return title, f"{early.title} · {step}", ""
    by_rule = session.scripted_move in (None, session.scripted_move and session.history.advice(session.strategy))
    chooser = f"rule: {session.strategy.rule}" if by_rule else "the lesson's choice"
    dual = ["dual"] * (session.state.phase.dual and not session.state.tableau.gains)
    facts = [*dual, *solution.phase_label(session.history, session.words), chooser, step]
    ending = "" if isinstance(advice, Move) else "off course" if isinstance(advice, Stopped) else advice.status
    return title, " · ".join(facts), "" if hides_verdict(session) else ending


def problem_page(session: Session) -> list[Block]:
    words = session.words
    values = values_formulas({words.z: words.tableau.objective, **session.state.point})
    start = Wording(session.history.state_at(session.history.root), words.look)
    written = start.problem
    now: list[Block] = (
        [] if words.problem == written else [Heading("The problem at this step"), problem_formulas(words.problem)]
    )
    heading, formulas, *other_forms = forms(written)
    if session.lesson.is_given_tableau:
        heading, other_forms = Heading("The problem that the tableau states"), original_section(start)
    as_read = [*how_read(session.lesson.how), heading, formulas, *not_read_blocks(session.lesson.not_read)]
    point: list[Block] = [] if session.here.phase.preliminary else [Heading("The current point"), values]
    return [*_warnings(session.lesson), *now, *as_read, *other_forms, *point]


def understood(lesson: Lesson) -> list[Block]:
    """A problem as it was read, with the doubts about it."""
    title = Paragraph(AuthorText(lesson.summary), AuthorText(lesson.title), Role.HEADER)
    has_title = bool(lesson.scripted or lesson.problem.title)
    left_out = not_read_blocks(lesson.not_read, lesson.title if has_title else "")
    how = _how_and_key(lesson, "Once you have started, ")
    return [*[title] * has_title, *_warnings(lesson), *how, problem_formulas(lesson.problem), *left_out]


def _warnings(lesson: Lesson) -> list[Paragraph]:
    def lead(line: int) -> str:
        return f"Warning, line {line}:" if line else "Warning:"

    return [Paragraph(f"{each.cause}. {each.hint}", lead(each.place.line), Role.BAD) for each in lesson.warnings]
