"""Setting an assignment for a class, and adding late students to one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from tableau_tui.assignments.assignment import Assignment, Variant
from tableau_tui.assignments.class_lists.students import Roster, Student
from tableau_tui.assignments.difficulty import Difficulty, effort_of
from tableau_tui.assignments.questions.question import SetQuestion
from tableau_tui.assignments.recipe import Recipe
from tableau_tui.assignments.rubric import Rubric
from tableau_tui.assignments.variants import draw_for_students, usual_difficulty
from tableau_tui.controls import setting

Watch = Callable[[int, int], None]
"""It is told how many students have their question, and how many need one."""


def set_assignment(recipe: Recipe, roster: Roster, watch: Watch = lambda done, total: None) -> Assignment:
    """A new assignment, under the usual rubric."""
    nobody = replace(roster, students=())
    empty = Assignment(recipe.question_type.title, Rubric(), nobody, recipe, usual_difficulty(recipe), {})
    return with_roster(empty, roster, watch)


def with_roster(assignment: Assignment, roster: Roster, watch: Watch = lambda done, total: None) -> Assignment:
    """The assignment with a question for each new student. One who has left the roster stays, at the end."""
    listed = {student.id for student in roster.students}
    new = listed - assignment.variants.keys()
    taken = [assignment.question(student_id).problem for student_id in assignment.variants]
    drawn = draw_for_students(assignment.recipe, assignment.difficulty, new, taken, lambda done: watch(done, len(new)))
    left = [student for student in assignment.roster.students if student.id not in listed]
    return replace(
        assignment,
        roster=replace(roster, students=(*roster.students, *left)),
        variants={**assignment.variants, **{student_id: Variant.of(each) for student_id, each in drawn.items()}},
    )


def with_edits_of(earlier: Assignment, new: Assignment) -> Assignment:
    """A new assignment, with the title, rubric and comments that the instructor gave to the one that it replaces."""
    title = new.title if earlier.title == earlier.recipe.question_type.title else earlier.title
    return replace(new, title=title, rubric=earlier.rubric, editable_text=earlier.editable_text)


def without_class(recipe: Recipe, questions: Mapping[str, SetQuestion]) -> Assignment:
    """An assignment whose papers go by the names of its questions, and not by students."""
    efforts = [effort_of(question.problem, question.plan) for question in questions.values()]
    fractions = [effort.fractions for effort in efforts]
    roster = Roster("spreadsheet", "exercise", tuple(Student(name, name, {"exercise": name}) for name in questions))
    difficulty = Difficulty(efforts[0].pivots, min(fractions), max(fractions))
    variants = {name: Variant.of(question) for name, question in questions.items()}
    return Assignment(recipe.question_type.title, Rubric(), roster, recipe, difficulty, variants)


def conflicts(assignment: Assignment, recipe: Recipe, roster: Roster) -> Sequence[str]:
    """Why a recipe and a roster are not this assignment with more students, in clauses. The cap on tries is free."""
    old, new = assignment.recipe.settings, recipe.settings
    found = [
        f"it was made {_made_with(name, old.get(name))}"
        for name in {**old, **new}
        if name != "tries" and old.get(name) != new.get(name)
    ]
    if roster.id_column != assignment.roster.id_column:
        found.append(f"it identifies students by {assignment.roster.id_column}, and this roster by {roster.id_column}")
    elif not any(student.id in assignment.variants for student in roster.students):
        found.append("none of its students is on this roster")
    return found


def _made_with(name: str, value: object) -> str:
    if value is None or value is False or value == ():
        return f"without {setting(name)}"
    return f"with {setting(name, '' if value is True else ','.join(value) if isinstance(value, tuple) else value)}"
