"""The ladder of levels, and exercises like a lesson."""

import pytest

from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.sources import open_source
from tableau_tui.practice.drill import Drill
from tableau_tui.practice.next_exercise import LEVELS, making_at_level, making_like
from tableau_tui.practice.skills import TOP_LEVEL, Record, Skill
from tableau_tui.practice.syllabus import syllabus_of
from tableau_tui.session.opening import begin
from tableau_tui.simplex.run import solve
from tableau_tui.simplex.stepwise import completed
from tests.practice.test_exam_questions import answer_rightly


def at_level(record, seed):
    return completed(making_at_level(record, seed, "two-phase"))


def traits(level, seed):
    problem = at_level(Record(level), seed).lesson.problem
    run = solve(problem)
    states = [run.history.state_at(node) for node in run.last.path()]
    values = [state.tableau.value(name) for state in states for name in state.tableau.basis]
    found = {f"{len(problem.variables)} variables", problem.sense, run.outcome.status}
    marks = {"fractions": any(v.q > 1 for v in values), "zero": 0 in values, "phase": states[0].phase.number == 1}
    return found | {name for name, holds in marks.items() if holds}


def test_each_level_brings_something_that_the_first_has_not():
    seen = {level: [traits(level, seed) for seed in range(3)] for level in range(1, len(LEVELS) + 1)}
    assert len(LEVELS) == TOP_LEVEL and seen[1] == [{"2 variables", "max", "optimal"}] * 3
    for level, trait in {2: "fractions", 3: "3 variables", 4: "min", 6: "zero", 7: "phase", 9: "4 variables"}.items():
        assert all(trait in each for each in seen[level]), level
    assert any("unbounded" in each for each in seen[5])


def test_the_level_follows_the_score_and_weak_skills_come_back():
    runs = [(9, 10, True), (9, 10, False), (6, 10, True), (4, 10, False), (0, 1, False)]
    assert [Record(5).after_run(right, asked, finished=done).level for right, asked, done in runs] == [6, 5, 5, 4, 5]
    assert Skill.DUAL not in at_level(Record(1), 0).syllabus.skills
    assert Skill.DUAL in at_level(Record(1).answered(Skill.DUAL, right=False), 0).syllabus.skills


def test_a_damaged_record_starts_afresh():
    assert Record.read({"level": "x", "skills": {"dual": {"right": 3, "asked": 1, "recent": ""}}}) == Record()


SUBJECTS = {
    "duality": Skill.DUAL,
    "sensitivity": Skill.RANGE,
    "building-a-tableau": Skill.SETUP,
    "reading-a-tableau": Skill.SOLUTION,
    "graphical-method": Skill.GRAPH,
}
ENDINGS = {"unbounded": "unbounded", "auxiliary-infeasible": "infeasible"}


@pytest.mark.parametrize("name", catalog())
def test_an_exercise_like_each_lesson(name):
    session = begin(open_source(name))
    exercise = completed(making_like(session, 1))
    lesson = exercise.lesson
    start = "two-phase" if name == "transportation" else session.lesson.plan.start
    assert lesson.plan.start == start and lesson.problem.sense == session.lesson.problem.sense
    assert name not in ENDINGS or solve(lesson.problem).outcome.status == ENDINGS[name]
    drill = Drill(begin(lesson), exercise.syllabus)
    while drill.question:
        answer_rightly(drill)
    assert drill.asked[SUBJECTS.get(name, Skill.READING)]


@pytest.mark.parametrize("name", SUBJECTS)
def test_practice_on_a_lesson_asks_its_subject(name):
    session = begin(open_source(name))
    drill = Drill(session, syllabus_of(session.lesson))
    while drill.question:
        assert drill.words.is_tableau and not drill.words.look.is_sheet
        answer_rightly(drill)
    assert drill.asked[SUBJECTS[name]] >= 3
