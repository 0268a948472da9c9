"""Problems from text and from files. A Problem keeps how it was read, so a given tableau stays the start."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from os import PathLike, fspath
from typing import Any
from warnings import warn

from sympy import Rational

from tableau_tui.api.keywords import PYTHON
from tableau_tui.controls import setting, using
from tableau_tui.errors import InputError, Place, require_choice
from tableau_tui.formats.numbers import read_number
from tableau_tui.formats.reading import DataFile
from tableau_tui.formats.registry import FORMATS
from tableau_tui.lessons.lesson import Lesson, display_for, plan_for
from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.lp.problem import Problem, Sense
from tableau_tui.present.look import STYLES, VIEWS

LetterValues = Mapping[str, int | float | str | Fraction | Rational]
ProblemOrText = Problem | str | PathLike[str]
ModelData = str | PathLike[str]
_USERS_FRAME = 4
"""From a warning up to the user's call: `_read`, its caller here, the public function, and then the user."""


def read_problem(
    text: str,
    *,
    sense: Sense | None = None,
    style: str | None = None,
    at: LetterValues | None = None,
    source_format: str | None = None,
    data: ModelData | None = None,
) -> Problem:
    """The problem in a text. Raises InputError for what cannot be read, and warns where a reading is in doubt.

    `sense` and `style` say how to read a tableau or matrices, and `at` gives letters their values. `data` is the
    data of a MathProg model, as its text or the name of its file.

    >>> read_problem("max 3x + 5y\\nx + 2y <= 4").names
    ('x', 'y')
    """
    return _problem_in(text, False, sense=sense, style=style, at=at, source_format=source_format, data=data)


def load_problem(
    source: str | PathLike[str],
    *,
    sense: Sense | None = None,
    style: str | None = None,
    at: LetterValues | None = None,
    source_format: str | None = None,
    data: ModelData | None = None,
) -> Problem:
    """The problem in a file, or that of a bundled lesson. `data` is as for `read_problem`.

    >>> load_problem("first-pivots").sense
    'max'
    """
    return _problem_in(fspath(source), True, sense=sense, style=style, at=at, source_format=source_format, data=data)


def _problem_in(source: str, is_file: bool, **options: Any) -> Problem:
    lesson = _read(source, is_file, **options)
    return replace(lesson.problem, _origin=lesson)


def lesson_for(
    problem: ProblemOrText,
    sense: Sense | None,
    at: LetterValues | None,
    relax: bool = False,
    data: ModelData | None = None,
    **flags: Any,
) -> Lesson:
    """The problem with its plan and its look, under those of the flags that are not None."""
    require_choice("style", flags.get("style"), STYLES)
    require_choice("view", flags.get("view"), VIEWS)
    if isinstance(problem, Problem):
        if at or sense not in (None, problem.sense):
            raise InputError("sense and at say how to read a text, and this problem has been read already")
        if data is not None:
            raise InputError("data belongs to the text of a model, and this problem has been read already")
        _refuse_parameter(problem)
        lesson = origin_of(problem)
    elif isinstance(problem, str | PathLike):
        is_file = not isinstance(problem, str)
        lesson = _read(fspath(problem), is_file, sense=sense, style=flags.get("style"), at=at, data=data)
    else:
        hint = "Give a Problem, its text or a Path. For arrays, use linprog."
        raise InputError(f"a value of the type {type(problem).__name__} is not a problem", hint=hint)
    lesson = replace(lesson, problem=lesson.problem.relaxed()) if relax else lesson
    return lesson.under(**{name: value for name, value in flags.items() if value is not None})


def origin_of(problem: Problem) -> Lesson:
    """The reading that a problem came from. Of a problem that has since been changed, only the look is kept."""
    origin = problem._origin
    if not isinstance(origin, Lesson):
        return Lesson(problem)
    return replace(origin, problem=problem) if origin.problem == problem else Lesson(problem, display=origin.display)


def _read(source: str, is_file: bool, *, at: LetterValues | None, **options: Any) -> Lesson:
    """A source's problem and the start that it states. A lesson's script and method are left behind."""
    require_choice("sense", options["sense"], ("max", "min"))
    require_choice("style", options["style"], STYLES)
    require_choice("format", options.get("source_format"), FORMATS)
    options["at"] = {name: read_number(str(value), Place(f"at[{name!r}]")) for name, value in (at or {}).items()}
    if (data := options.pop("data")) is not None:  # Every statement of the data has a semicolon.
        options["data"] = [DataFile(data, "<data>") if isinstance(data, str) and ";" in data else fspath(data)]
    with using(PYTHON):
        read = open_source(source, **options) if is_file else from_text(source, "<text>", **options)
    _refuse_parameter(read.problem, read.source)
    reading = read.reading
    if reading and reading.sense_is_open and not read.options.sense:
        warn(read.how, stacklevel=_USERS_FRAME)
    for notice in read.warnings:
        warn(str(notice), stacklevel=_USERS_FRAME)
    lesson = Lesson(read.problem, not_read=read.not_read, reading=reading)
    lesson = replace(lesson, plan=plan_for(reading), display=display_for(reading)) if reading else lesson
    return lesson.under(style=options["style"]) if options["style"] else lesson


@using(PYTHON)
def _refuse_parameter(problem: Problem, source: str = "") -> None:
    if parameter := problem.parameter:
        hint = f"Give it one when the problem is read, as in {setting('at', f'{parameter.name}={parameter.value}')}."
        raise InputError(f"the parameter {parameter.name} has no value", Place(source), hint)
