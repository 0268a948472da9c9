"""Write a lesson file that reads back as the same Lesson, and that a person can edit."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

import tomli_w

from tableau_tui.errors import InputError
from tableau_tui.formats.limits import MAX_BYTES
from tableau_tui.formats.reading import Reading
from tableau_tui.formats.text.reader import read_text
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lessons.exact_form import change_tables, exact_table, values_text
from tableau_tui.lessons.lesson import Lesson, ScriptLine, ScriptStep
from tableau_tui.lessons.markup import write_markup
from tableau_tui.lessons.move_tables import move_table
from tableau_tui.lessons.reader import VERSION
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.simplex.changes.what_if import WhatIf
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.preliminary.moves import Advance

LONGEST_LINE_IN_FULL = 200
"""A longer line states no objectives, and its pivots with nothing said of them are written many to a step."""
_LONGEST_OBJECTIVE = 200
_LARGEST_PROBLEM = MAX_BYTES * 4 // 5
_EXACT_REMARK = "# The program's exact copy of the problem. Edit the text above: this copy is then ignored.\n"
_PLAIN_NAME = re.compile(r"[^\s/]+")


@dataclass(frozen=True)
class WrittenProblem:
    """A problem as a lesson file holds it: its text, and the TOML of its exact form."""

    text: str
    exact: str


@lru_cache(maxsize=8)
def written_problem(lesson: Lesson) -> WrittenProblem:
    """What the user typed, and its exact form. If both would make the file too large to open, the text is left out."""
    text = (lesson.text or write_text(lesson.problem)).rstrip("\r\n") + "\n"
    noticed = lesson.reading or Reading(lesson.problem, ())
    reading = replace(noticed, problem=lesson.problem)
    exact = tomli_w.dumps({"exact": exact_table(reading, text, lesson.options)})
    if len((text + exact).encode(errors="replace")) > _LARGEST_PROBLEM:
        reading = replace(reading, warnings=(), not_read=())
        text, exact = "", tomli_w.dumps({"exact": exact_table(reading, "", lesson.options)})
    return WrittenProblem(text, exact)


def write_lesson(lesson: Lesson, problem: WrittenProblem) -> str:
    plan, main, mark = lesson.plan, lesson.main, lesson.bookmark
    head = {"version": VERSION, "title": lesson.title, "summary": lesson.summary, "status": main.status}
    name = None if plan.is_simplex else plan.method
    method = {"name": name, "rule": plan.rule, "ties": plan.ties, "start": plan.start, "on-cycle": plan.on_cycle}
    start = {"basis": plan.basis, "any-basis": plan.any_basis or None, "seed": plan.seed or None}
    start["integer-method"] = plan.integer_method if lesson.problem.integers else None
    start["upper-bounds"] = plan.upper_bounds or None
    said = {"format": lesson.source_format, "sense": lesson.options.sense, "style": lesson.options.style}
    values = values_text(lesson.options.at) or None
    parts = [
        _table("", {**head, "problem": problem.text, "at": values, **_step_keys(main.steps[0])}),
        *[_table("[reading]", said)] * any(said.values()),
        _table("[method]", method | start),
        _table("[display]", lesson.display),
    ]
    if mark:
        own = {"rule": mark.strategy.rule, "ties": mark.strategy.ties} if mark.strategy else {}
        escaped = (mark.strategy and mark.strategy.after_cycle) or None
        place = {"branch": mark.line or None, "step": mark.step, "played": mark.played or None}
        parts.append(_table("[bookmark]", {**place, **own, "escaped": escaped}))
    parts += _steps("[[steps]]", main.steps[1:])
    for line in lesson.lines[1:]:
        parts += _branch(line)
    return "\n".join([*parts, _EXACT_REMARK + problem.exact, *_changes(lesson)])


def _changes(lesson: Lesson) -> Iterator[str]:
    moves = (step.move for line in lesson.lines for step in line.steps if isinstance(step.move, WhatIf))
    for table in change_tables(moves):
        terms = table.pop("terms", None)
        yield _table("[[exact.changes]]", table)
        if isinstance(terms, dict):
            yield _table("[exact.changes.terms]", terms)


@lru_cache(maxsize=8)
def problem_text(lesson: Lesson) -> str:
    """Text to edit: the author's own where that is read today as exactly this problem."""
    if lesson.text and (lesson.how or lesson.options.at):
        return lesson.text.rstrip("\n") + "\n"
    try:
        if lesson.text and read_text(lesson.text).problem == lesson.problem:
            return lesson.text.rstrip("\n") + "\n"
    except InputError:
        pass
    return write_text(lesson.problem)


def _branch(line: ScriptLine) -> Iterator[str]:
    assert line.parent
    keys = {"name": line.name, "parent": line.parent.name or None, "from": line.fork, "rule": line.rule}
    yield _table("[[branches]]", {**keys, "status": line.status, "scripted": None if line.scripted else False})
    yield from _steps("[[branches.steps]]", line.steps[line.fork + 1 :])


def _steps(header: str, steps: Sequence[ScriptStep]) -> Iterator[str]:
    long = len(steps) > LONGEST_LINE_IN_FULL
    distinct = {id(written): written for written in steps} if long else {}
    texts = {key: str(written.move) for key, written in distinct.items() if _is_bare(written)}
    for bare, group in groupby(steps, lambda written: id(written) in texts):
        if bare:
            yield _table(header, {"pivots": _wrapped([texts[id(written)] for written in group])})
        else:
            yield from (_table(header, keys) for keys in _counted(group))


def _counted(steps: Iterable[ScriptStep]) -> Iterator[dict[str, object]]:
    """The keys of each step. Advances with nothing said of them share one step, which counts them."""
    for silent, group in groupby(steps, lambda written: written == ScriptStep(Advance())):
        tables = [{**move_table(written.move), **_step_keys(written)} for written in group if written.move]
        yield from [{**tables[0], "times": len(tables)}] if silent and len(tables) > 1 else tables


def _is_bare(written: ScriptStep) -> bool:
    move = written.move
    plain = isinstance(move, Pivot) and _PLAIN_NAME.fullmatch(move.entering + move.leaving) is not None
    return plain and written == ScriptStep(move, objective=written.objective)


def _wrapped(pivots: Sequence[str]) -> str:
    return "".join([pivot + (" " if at % 10 else "\n") for at, pivot in enumerate(pivots, 1)])


def _step_keys(written: ScriptStep) -> dict[str, object]:
    objective = "" if written.objective is None else fraction_text(written.objective)
    texts = {"note": written.note, "tip": written.tip, "question": written.question, "answer": written.answer}
    return {
        "objective": objective if 0 < len(objective) <= _LONGEST_OBJECTIVE else None,
        **{key: write_markup(text).replace("\n", "\n\n") or None for key, text in texts.items()},
        "choices": written.choices or None,
        "right": written.right or None,
        "explore": written.explore or None,
        "view": written.view or None,
        "column": written.column or None,
        "row": written.row or None,
    }


def _table(header: str, values: Mapping[str, object]) -> str:
    """Each table is written on its own, so that every step keeps a header and no long list is set inline."""
    body = tomli_w.dumps({key: value for key, value in values.items() if value is not None}, multiline_strings=True)
    return f"{header}\n{body}" if header else body
