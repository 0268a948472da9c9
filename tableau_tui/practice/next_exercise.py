"""A fresh exercise: the next on the ladder of levels, or one of the same kind as a given problem."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from tableau_tui.errors import InputError
from tableau_tui.exercises import Request
from tableau_tui.exercises.request import OUTCOMES
from tableau_tui.exercises.search import generating
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lp.problem import Problem
from tableau_tui.portable_random import PortableRandom
from tableau_tui.practice.skills import Record, Skill
from tableau_tui.practice.syllabus import DECISIONS, Syllabus, syllabus_of
from tableau_tui.session.rereading import original_of
from tableau_tui.session.session import Session
from tableau_tui.simplex.history import History
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.run import Plan, Run, solve, solving
from tableau_tui.simplex.stepwise import Stepwise

_TRIES = 9000
_MOST_EXTRAS = 3
_LARGEST = 4
_MOST_PIVOTS = 60


@dataclass(frozen=True)
class Level:
    title: str
    request: Request
    brings: tuple[Skill, ...] = ()
    """The skills that are first asked at this level."""
    outcomes: tuple[str, ...] = ("optimal",)


LEVELS = (
    Level("whole numbers", Request(2, 2, max_denominator=1), (Skill.SETUP, Skill.RATIOS)),
    Level("fractions", Request(2, 3, max_denominator=4), (Skill.CELLS,)),
    Level("three variables", Request(3, 3), (Skill.PRICE,)),
    Level("minimizing", Request(3, 3, sense="min"), (Skill.DUAL,)),
    Level("is there an optimum?", Request(3, 3), (Skill.RANGE,), ("optimal", "unbounded")),
    Level("ties and degeneracy", Request(3, 3, degenerate=True)),
    Level("an infeasible start", Request(2, 3, phase_one=True), (Skill.PHASE_ONE,)),
    Level("any ending", Request(3, 3, phase_one=True), (), OUTCOMES[:3]),
    Level("exam size", Request(4, 3, length=4, phase_one=True, max_denominator=12), (), ("optimal", *OUTCOMES)),
)


@dataclass(frozen=True)
class Exercise:
    lesson: Lesson
    syllabus: Syllabus


def making_at_level(record: Record, seed: int, start: str) -> Stepwise[Exercise]:
    """An exercise of the student's level. It keeps the start, so a student of Big-M or the dual method goes on so."""
    level, skills = LEVELS[record.level - 1], _skills(record)
    at_optimum = any(skill in (Skill.PRICE, Skill.RANGE) for skill in record.weak(skills))
    outcome = "optimal" if at_optimum else PortableRandom(seed).choice(level.outcomes)
    request = replace(level.request, start=start, outcome=outcome)
    if Skill.PHASE_ONE in record.weak():
        request = replace(request, phase_one=True)
    if start == "dual":
        request = replace(request, phase_one=False, sense="min", outcome=outcome.replace("unbounded", "infeasible"))

    def has_fractions(problem: Problem) -> bool:
        run = solve(problem, request.plan(seed))
        tableau = run.history.state_at(run.last).tableau
        return any(tableau.value(name).q > 1 for name in tableau.basis)

    problem = yield from _making(request, seed, has_fractions if record.level == 2 else None)
    lesson = Lesson(problem, f"Level {record.level}: {level.title}", plan=Plan(start=start))
    return Exercise(lesson, Syllabus(DECISIONS | {Skill.SOLUTION, *skills}))


def _skills(record: Record) -> list[Skill]:
    """The few skills to ask besides the decisions: the level's own, then the weak ones, then the least practised."""
    own = list(LEVELS[record.level - 1].brings)
    if Skill.PHASE_ONE in own:
        own.append(Skill.SETUP)
    known = [skill for level in LEVELS[: record.level] for skill in level.brings]
    weak = record.weak(skill for level in LEVELS for skill in level.brings)
    ratios = [Skill.RATIOS] * (Skill.RATIO in record.weak())
    in_turn = [*own, *weak, *ratios, *sorted(known, key=lambda skill: record.score(skill).asked)]
    return [skill for skill in dict.fromkeys(in_turn) if skill not in DECISIONS][:_MOST_EXTRAS]


def making_like(session: Session, seed: int) -> Stepwise[Exercise]:
    """An exercise with the start, rule, ending, view and subject of a session's problem, and its size up to 4 by 4."""
    lesson, syllabus = session.lesson, syllabus_of(session.lesson)
    problem, strategy = lesson.problem.relaxed(), session.own_strategy or lesson.plan.strategy
    if original := original_of(session):
        problem = original.problem
    start = Plan.start if session.history.root.phase.preliminary else lesson.plan.start
    plan = Plan(rule=strategy.rule, ties=strategy.ties, start=start, seed=seed)
    run = yield from solving(History(plan.first_state(problem)), replace(plan, max_pivots=_MOST_PIVOTS))
    first, outcome = run.history.state_at(run.history.root), run.outcome.status
    outcome = outcome if outcome in OUTCOMES else "optimal"
    small = len(problem.rows) <= _LARGEST
    request = Request(
        variables=min(max(len(problem.variables), 2), _LARGEST if small else 3),
        constraints=min(max(len(problem.rows), 2), _LARGEST if small else 3),
        outcome=outcome,
        degenerate=small and syllabus.solves and _stalls(run),
        phase_one=first.phase.number == 1 and not _origin_is_feasible(problem),
        sense=problem.sense,
        rule=plan.rule,
        start=plan.start,
    )
    view = "dictionary" if session.own_look.view == "dictionary" else "tableau"
    title = lesson.title if lesson.title.startswith("Exercise") else f"Exercise: {lesson.title or 'one like yours'}"
    made = yield from _making(request, seed)
    return Exercise(Lesson(made, title, plan=plan, display={"view": view}), syllabus)


def _origin_is_feasible(problem: Problem) -> bool:
    return all((row.lower is None or row.lower <= 0) and (row.upper is None or row.upper >= 0) for row in problem.rows)


def _stalls(run: Run) -> bool:
    """Whether some pivot of a run's last phase leaves the point where it was."""
    for node in run.last.path():
        if node.parent and isinstance(node.move, Pivot):
            before = run.history.state_at(node.parent)
            if before.phase.number == 2 and not before.tableau.value(node.move.leaving):
                return True
    return False


def _making(request: Request, seed: int, wanted: Callable[[Problem], bool] | None = None) -> Stepwise[Problem]:
    """A problem for a request. Where none is found soon, its numbers may be less kind, and then it may be smaller."""
    problem = None
    for at, each in enumerate(_eased(replace(request, tries=_TRIES))):
        try:
            problem = yield from generating(each, seed + at)
        except InputError:
            continue
        if wanted is None or wanted(problem):
            break
    return replace(problem or (yield from generating(Request(start=request.start), seed)), title="")


def _eased(request: Request) -> Iterable[Request]:
    yield from [request] * 2
    eased = replace(request, length=None, allow_ties=True, max_denominator=max(2 * request.max_denominator, 6))
    yield from [eased] * 2
    smaller = replace(eased, variables=min(request.variables, 3), constraints=min(request.constraints, 3))
    yield from [smaller] * 2
    yield replace(smaller, degenerate=False)
