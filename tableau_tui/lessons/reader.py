"""Read a lesson file. docs/reference/lesson-format.md describes the format."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

from tableau_tui.errors import InputError, Place, suggestion
from tableau_tui.formats.numbers import read_number
from tableau_tui.formats.reading import ReadingOptions
from tableau_tui.formats.text.what_if import read_change
from tableau_tui.lessons.exact_form import read_changes
from tableau_tui.lessons.lesson import (
    EXPLORATION_NAMES,
    Bookmark,
    Lesson,
    ScriptLine,
    ScriptStep,
    display_for,
    plan_for,
)
from tableau_tui.lessons.markup import read_markup
from tableau_tui.lessons.move_tables import MOST_ADVANCES, read_moves
from tableau_tui.lessons.stored_problem import placed_in_file, read_stored_problem, stored_options
from tableau_tui.lessons.toml_tables import TomlTable
from tableau_tui.lp.outcomes import STATUSES
from tableau_tui.lp.problem import Problem
from tableau_tui.present.first_steps.views import LESSON_VIEWS
from tableau_tui.present.look import STYLES, VIEWS, slack_names
from tableau_tui.simplex.changes.what_if import WhatIf
from tableau_tui.simplex.integer.branch_and_cut import INTEGER_METHODS
from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.preliminary.methods import METHODS
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.rules import RULES, TIES
from tableau_tui.simplex.run import ON_CYCLE, Plan
from tableau_tui.simplex.starts import STARTS
from tableau_tui.simplex.strategy import Strategy

VERSION = 2
_TABLES = ("method", "display", "bookmark", "steps", "branches")
_STEP_KEYS = ("note", "tip", "question", "answer", "objective", "choices", "right")
_ADDED_STEP_KEYS = ("explore", "view", "column", "row")
"""The keys of a step that version 1 did not have."""
_StepReader = Callable[[TomlTable], list[ScriptStep]]
"""It gives one step, or the several of a table that lists `pivots`."""


def read_lesson(text: str, source: str = "", said: ReadingOptions | None = None) -> Lesson:
    """The lesson in a file's text. A sense or values that the user has `said` win over the file's own, and if they
    make another problem of it, the script is dropped."""
    top = TomlTable.parse(text, source)
    version = top.need("version", int)
    if not 1 <= version <= VERSION:
        newer = "Update tableau-tui to open it." if version > VERSION else f"Write version = {VERSION}."
        raise top.error(
            "version", f"the file has format version {version}, and this program reads 1 and {VERSION}", newer
        )
    _refuse_added_keys(top, version)
    top.only("version", "title", "summary", "order", "problem", "status", *_TABLES, *_STEP_KEYS, *_added_keys(version))
    top.get("order", int)
    source_format, stored = stored_options(top)
    said = said or stored
    options = replace(stored, sense=said.sense or stored.sense, at={**stored.at, **said.at})
    reading = read_stored_problem(top, version, source, options)
    in_file, read_step = placed_in_file(reading, top), _step_reader(top, version, reading.problem)
    steps = (_script_step(top, None, version), *_steps(top, read_step))
    lines = [ScriptLine("", steps, status=top.choice("status", STATUSES))]
    for table in top.tables("branches"):
        lines.append(_branch(table, lines, read_step))
    title, summary = top.need("title", str), _prose(top, "summary")
    plan = _plan(top.table("method"), plan_for(reading))
    display = display_for(reading) | _display(top.table("display"))
    problem = replace(reading.problem, slack_names=display.get("slacks", reading.problem.slack_names))
    lesson = Lesson(problem, title, summary, plan, tuple(lines), source, in_file.warnings, display)
    lesson = replace(lesson, text=top.need("problem", str), not_read=in_file.not_read, reading=reading)
    lesson = replace(lesson, bookmark=_bookmark(top, lesson), options=options, source_format=source_format)
    if options.at == stored.at and (options.sense == stored.sense or not reading.sense_is_open):
        return lesson
    with suppress(InputError):
        if read_stored_problem(top, version, source, stored).problem == reading.problem:
            return lesson
    if reading.style:
        plan = replace(plan, start=plan_for(reading).start, basis=reading.basis)
    return replace(lesson.unscripted(), plan=plan)


def _bookmark(top: TomlTable, lesson: Lesson) -> Bookmark | None:
    if "bookmark" not in top.values:
        return None
    table = top.table("bookmark").only("branch", "step", "played", "rule", "ties", "escaped")
    by_name = {line.name: line for line in lesson.lines}
    line, step = by_name[table.choice("branch", by_name) or ""], table.need("step", int)
    if not 0 <= step <= line.last:
        raise table.error("step", f"there is no step {step} to open at", f"The steps are 0 to {line.last}.")
    rule, ties = table.choice("rule", RULES), table.choice("ties", TIES) or lesson.plan.ties
    strategy = (
        Strategy(rule, ties, lesson.plan.seed, lesson.plan.integer_method, bool(table.get("escaped", bool)))
        if rule
        else None
    )
    return Bookmark(line.name, step, strategy, table.items("played", int) or ())


def _added_keys(version: int) -> tuple[str, ...]:
    """The keys at the top of a file that version 1 did not have."""
    return ("exact", "at", "reading", *_ADDED_STEP_KEYS) if version > 1 else ()


def _step_reader(top: TomlTable, version: int, problem: Problem) -> _StepReader:
    exact, in_names = read_changes(top.table("exact")), set("".join(problem.names))

    def change(text: str, place: Place) -> WhatIf:
        return exact.get(text) or read_change(text, place, version=version)

    def moves(step: TomlTable) -> list[Move]:
        for key in ("enter", "leave", "branch", "cut"):
            step.refuse_invisible(key, in_names)
        keys = {*_STEP_KEYS, *_ADDED_STEP_KEYS}
        remark = step.values.get("move") == "remark" or bool(
            step.values.keys() - {"objective"} and step.values.keys() <= keys
        )
        _refuse_added_keys(step, version)
        if remark and version == 1:
            raise step.error(None, "enter is missing", "Add it, or for a step that is text alone, write version = 2.")
        if remark and "move" not in step.values:
            return [Remark()]
        return read_moves(step, change, *_STEP_KEYS, *(_ADDED_STEP_KEYS if version > 1 else ()))

    advances = 0

    def steps(step: TomlTable) -> list[ScriptStep]:
        nonlocal advances
        *leading, last = moves(step)
        if "times" in step.values and (advances := advances + len(leading) + 1) > MOST_ADVANCES:
            raise step.error("times", f"the counts in this file come to more than {MOST_ADVANCES:,}", "Lower them.")
        bare = cache(lambda move: ScriptStep(move, place=step.place()))  # A long run has few different pivots.
        return [*map(bare, leading), _script_step(step, last, version)]

    return steps


def _refuse_added_keys(table: TomlTable, version: int) -> None:
    for key in _ADDED_STEP_KEYS:
        if version == 1 and key in table.values:
            raise table.error(key, f"{key} is not a key that belongs here in version 1", "Write version = 2 to use it.")


def _plan(table: TomlTable, usual: Plan) -> Plan:
    """The file's plan. Where it names neither a start nor a basis, it starts as the `usual` one does."""
    start_keys = ("start", "basis", "any-basis", "upper-bounds")
    table.only("name", "rule", "ties", *start_keys, "on-cycle", "seed", "integer-method")
    if table.values.keys() & {"start", "basis"}:
        usual = Plan()
    return Plan(
        rule=table.choice("rule", RULES) or usual.rule,
        ties=table.choice("ties", TIES) or usual.ties,
        start=table.choice("start", STARTS) or usual.start,
        basis=table.items("basis", str) if usual.basis is None else usual.basis,
        on_cycle=table.choice("on-cycle", ON_CYCLE) or usual.on_cycle,
        seed=table.get("seed", int) or usual.seed,
        integer_method=table.choice("integer-method", INTEGER_METHODS) or usual.integer_method,
        any_basis=bool(table.get("any-basis", bool)),
        upper_bounds=bool(table.get("upper-bounds", bool)),
        method=table.choice("name", METHODS) or usual.method,
    )


def _display(table: TomlTable) -> dict[str, Any]:
    table.only("view", "style", "decimals", "picture", "mixed", "slacks")
    table.choice("view", VIEWS)
    table.choice("style", STYLES)
    table.get("decimals", bool)
    table.get("picture", bool)
    table.get("mixed", bool)
    try:
        slacks = slack_names(" ".join(table.items("slacks", str) or ()))
    except InputError as error:
        raise table.error("slacks", error.notice.cause, error.notice.hint) from None
    return {**table.values, **({"slacks": slacks} if slacks else {})}


def _branch(table: TomlTable, earlier: list[ScriptLine], read_step: _StepReader) -> ScriptLine:
    table.only("name", "parent", "from", "rule", "status", "scripted", "steps")
    by_name = {line.name: line for line in earlier}
    name = table.need("name", str)
    if name in by_name:
        raise table.error("name", "each branch needs a name of its own")
    parent = by_name[table.choice("parent", by_name) or ""]
    fork = table.need("from", int)
    if not 0 <= fork <= parent.last:
        raise table.error("from", f"there is no step {fork} to branch from", f"The steps are 0 to {parent.last}.")
    if not (steps := _steps(table, read_step)):
        raise table.error(None, f"the branch {name} has no steps", "Add one under [[branches.steps]].")
    rule = table.choice("rule", RULES) or parent.rule
    scripted = parent.scripted and table.get("scripted", bool) is not False
    whole = (*parent.steps[: fork + 1], *steps)
    return ScriptLine(name, whole, parent, fork, rule, table.choice("status", STATUSES), scripted)


def _steps(table: TomlTable, read_step: _StepReader) -> list[ScriptStep]:
    return [step for each in table.tables("steps") for step in read_step(each)]


def _script_step(table: TomlTable, move: Move | None, version: int) -> ScriptStep:
    stated = table.values.get("objective")
    if stated is not None and type(stated) not in (str, int):
        raise table.error("objective", "objective must be exact", 'Write it in quotes, such as "-5/4" or "0.1".')
    objective = None if stated is None else read_number(str(stated), table.place("objective"))
    texts = (_prose(table, key) for key in ("note", "question", "answer", "tip"))
    note, question, answer, tip = texts if version == 1 else map(read_markup, texts)
    place = table.place("objective" if move is None else None)
    return replace(
        ScriptStep(move, note, question, answer, objective, place, *_choices(table), tip),
        explore=table.choice("explore", EXPLORATION_NAMES) or "",
        view=table.choice("view", [*VIEWS, *LESSON_VIEWS]) or "",
        column=table.get("column", str) or "",
        row=table.get("row", str) or "",
    )


def _choices(table: TomlTable) -> tuple[tuple[str, ...], tuple[str, ...]]:
    choices, one = table.items("choices", str) or [], table.values.get("right")
    right = [one] if isinstance(one, str) else table.items("right", str) or []
    if choices and not (right and "question" in table.values):
        raise table.error("choices", "choices need a question and a right answer", 'Add question = and right = "...".')
    for text in right:
        if text not in choices:
            raise table.error("right", f"{text} is not one of the choices", suggestion(text, choices, "choices"))
    return tuple(choices), tuple(right)


def _prose(table: TomlTable, key: str) -> str:
    """Text with its lines joined, to be wrapped afresh. A blank line still parts paragraphs."""
    paragraphs = re.split(r"\n\s*\n", (table.get(key, str) or "").strip())
    return "\n".join(" ".join(paragraph.split()) for paragraph in paragraphs)
