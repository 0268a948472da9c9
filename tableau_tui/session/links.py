"""Links: a session as the part of an address after #, and back. docs/reference/app.md lists the keys.

A link is untrusted text. It names no file, and its length, its problem and its steps all have limits.
"""

import re
import time
from collections.abc import Collection, Generator, Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any
from urllib.parse import quote, unquote

import tomli_w

from tableau_tui.errors import Cannot, InputError, require_choice, suggestion
from tableau_tui.formats.numbers import read_number
from tableau_tui.formats.registry import FORMATS
from tableau_tui.formats.text.what_if import read_change
from tableau_tui.lessons.catalog import bundled, catalog
from tableau_tui.lessons.lesson import Lesson
from tableau_tui.lessons.move_tables import MOST_ADVANCES, NAMED_MOVES, move_table, read_moves
from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.lessons.toml_tables import TomlTable
from tableau_tui.lessons.writer import problem_text
from tableau_tui.lp.outcomes import Cycling
from tableau_tui.lp.problem import Problem
from tableau_tui.present.look import STYLES, VIEWS, Look, slack_names
from tableau_tui.session.opening import begin
from tableau_tui.session.session import Session
from tableau_tui.simplex.moves import Move, Pivot
from tableau_tui.simplex.preliminary.methods import METHODS
from tableau_tui.simplex.preliminary.moves import Advance
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.rules import RULES, TIES
from tableau_tui.simplex.starts import STARTS

MAX_LINK_CHARACTERS = 32_000
MAX_LINK_ROWS, MAX_LINK_VARIABLES, MAX_LINK_DIGITS, MAX_LINK_STEPS = 60, 120, 30, 300
_MOST_SECONDS = 10
_ASK_AGAIN = "Check that the whole link was copied, or ask for it again."
_USE_A_FILE = "Pass it on as a file instead."
_CHOICES: dict[str, Collection[str]] = {
    "view": VIEWS,
    "style": STYLES,
    "method": METHODS,
    "rule": RULES,
    "ties": TIES,
    "start": STARTS,
    "signs": STYLES,
    "sense": ("max", "min"),
    "from": FORMATS,
    "upper-bounds": ("yes", "no"),
}
_LISTS = ("moves", "basis", "slacks", "at")
_KEYS = ("lesson", "problem", "step", *_LISTS, *_CHOICES)
_BARE_MOVES = ("remark", "advance", "cross-over")
"""The moves that a link gives by their names alone."""
_ADVANCES = re.compile(r"advance\*([1-9][0-9]{0,8})")
_PLAIN_PIVOT = re.compile(r"([^\s/=]+)/([^\s/=]+)")


class Link:
    """The keys of a link, checked. Raises InputError."""

    def __init__(self, fragment: str) -> None:
        if len(fragment) > MAX_LINK_CHARACTERS:
            raise InputError(f"the link is over the limit of {MAX_LINK_CHARACTERS:,} characters", hint=_USE_A_FILE)
        self._written: dict[str, str] = {}
        for key, _, value in (part.partition("=") for part in fragment.split("&") if part):
            if key not in _KEYS:
                raise InputError(f"a link has no key called {key[:40]}", hint=suggestion(key[:40], _KEYS, "keys"))
            if key in self._written:
                raise InputError(f"the link gives {key} twice", hint=_ASK_AGAIN)
            self._written[key] = value
        if ("lesson" in self._written) == ("problem" in self._written):
            raise InputError("a link must give either a lesson or a problem", hint=_ASK_AGAIN)
        for key, known in {"lesson": catalog(), **_CHOICES}.items():
            if key in self._written:
                require_choice(key, self.get(key)[:40], known)
        if not re.fullmatch(r"[0-9]{0,9}", self.get("step")):
            raise InputError("the link's step is not a whole number", hint=_ASK_AGAIN)
        counts = [_times(item)[1] for item in self.items("moves")]
        if (repeats := sum(counts) - len(counts)) >= MOST_ADVANCES:
            raise InputError(f"the link is over the limit of {MOST_ADVANCES:,} iterations", hint=_USE_A_FILE)
        if max(int(self.get("step") or 0) - repeats, len(counts)) > MAX_LINK_STEPS:
            raise InputError(f"the link is over the limit of {MAX_LINK_STEPS} steps", hint=_USE_A_FILE)

    def get(self, key: str) -> str:
        return _decoded(self._written.get(key, ""))

    def items(self, key: str) -> list[str]:
        return [_decoded(item) for item in self._written.get(key, "").split(",") if item]

    def lesson(self) -> Lesson:
        at = {name: read_number(value) for name, _, value in (item.partition("=") for item in self.items("at"))}
        said: dict[str, Any] = {"sense": self.get("sense") or None, "at": at}
        if name := self.get("lesson"):
            return open_source(str(catalog()[name].path), **said)
        said |= {"style": self.get("signs") or self.get("style") or None, "source_format": self.get("from") or None}
        lesson = from_text(self.get("problem"), "", **said).unscripted()
        _refuse_large(lesson.problem)
        return replace(lesson, title=lesson.title or "Your problem")

    def flags(self) -> dict[str, Any]:
        flags: dict[str, Any] = {key: self.get(key) for key in ("view", "style", "rule", "ties", "start")}
        flags |= {"method": self.get("method")}
        flags |= {"basis": self.items("basis"), "any_basis": bool(self.items("basis"))}
        flags = {name: value for name, value in flags.items() if value}
        if "slacks" in self._written:
            flags["slacks"] = slack_names(" ".join(self.items("slacks")))
        if self.get("upper-bounds"):
            flags["upper_bounds"] = self.get("upper-bounds") == "yes"
        return flags


def opening(link: Link, remembered: Look) -> Generator[None, None, Session]:
    """It yields after each step, and returns the session. Raises InputError."""
    session = begin(link.lesson(), link.flags(), replace(remembered, slacks=()))
    moves, spent = [move for move, times in map(_times, link.items("moves")) for _ in range(times)], 0.0
    last = int(link.get("step") or len(moves))
    for number in range(max(last, len(moves))):
        yield
        began = time.monotonic()
        try:
            _play(session, _read_move(moves[number]) if number < len(moves) else None)
        except (Cannot, InputError) as error:
            why = f"{error.notice.cause}." if isinstance(error, InputError) else str(error)
            raise InputError(f"step {number + 1} of the link cannot be made", hint=why[:1].upper() + why[1:]) from None
        if (spent := spent + time.monotonic() - began) > _MOST_SECONDS:
            raise InputError(f"the link's steps take over {_MOST_SECONDS} seconds to make", hint=_USE_A_FILE)
    session.go_to(session.here.path()[last])
    return session


def writing(session: Session) -> Generator[None, None, str]:
    """It returns a link to the session's step, having opened it to see that it leads there. Raises Cannot."""
    lesson, state = session.lesson, session.state
    try:
        fragment = _fragment(session)
        opened = yield from opening(Link(fragment), Look())
    except InputError as error:
        raise Cannot(f"No link was made: {error.notice.cause}. Save the work, and pass on the file.") from None
    same = replace(opened.state.problem, title="") == replace(state.problem, title="")
    if not (same and opened.state.tableau.basis == state.tableau.basis and opened.state.point == state.point):
        raise Cannot(f"No link was made: one cannot hold “{lesson.title}”. Save the work, and pass on the file.")
    return fragment


def _fragment(session: Session) -> str:
    lesson, entry = session.lesson, bundled(session.lesson.source)
    keys: dict[str, Any] = {"lesson": entry.name} if entry else {"problem": problem_text(lesson).rstrip("\n")}
    keys |= {"sense": lesson.options.sense, "at": [f"{name}={value}" for name, value in lesson.options.at.items()]}
    if not entry and lesson.reading:
        keys |= {"signs": lesson.reading.style, "from": lesson.source_format}
    usual, plan, strategy = Link(_joined(keys)).lesson(), lesson.plan, session.strategy
    if plan.method != usual.plan.method:
        keys["method"] = plan.method
        usual = usual.under(method=plan.method)
    if plan.start != usual.plan.start or list(plan.basis or ()) != list(usual.plan.basis or ()):
        keys |= {"start": plan.start, "basis": list(plan.basis or ())}
    if plan.upper_bounds != usual.plan.upper_bounds:
        keys["upper-bounds"] = "yes" if plan.upper_bounds else "no"
    if lesson.problem.slack_names != usual.problem.slack_names:
        keys["slacks"] = list(lesson.problem.slack_names)
    if not (entry and lesson.scripted and session.following):
        keys["rule"] = strategy.rule if strategy.rule != usual.plan.rule else None
        keys["ties"] = strategy.ties if strategy.ties != usual.plan.ties else None
    look, usual_look = session.own_look, usual.look()
    keys["view"] = look.view if look.view != usual_look.view else None
    keys["style"] = look.style if look.style != usual_look.style else None
    moves = [node.move for node in session.here.path() if node.move]
    if entry and session.following and moves == [step.move for step in usual.main.steps[1 : len(moves) + 1]]:
        return _joined(keys | {"step": len(moves)})
    return _joined(keys | {"moves": list(_written_moves(m for m in moves if entry or not isinstance(m, Remark)))})


def _joined(keys: dict[str, Any]) -> str:
    def written(value: object) -> str:
        return ",".join(map(written, value)) if isinstance(value, list) else quote(str(value), "/*", errors="replace")

    return "&".join(f"{key}={written(value)}" for key, value in keys.items() if value)


def _decoded(text: str) -> str:
    try:
        return unquote(text, errors="strict")
    except UnicodeDecodeError:
        raise InputError("the link is damaged", hint=_ASK_AGAIN) from None


def _written_moves(moves: Iterable[Move]) -> Iterator[str]:
    """Advances that follow each other are counted, as in `advance*12`."""
    for move, same in groupby(moves):
        times, text = len(list(same)), _written_move(move)
        yield from [f"{text}*{times}"] if isinstance(move, Advance) and times > 1 else [text] * times


def _times(item: str) -> tuple[str, int]:
    """The move in an item of `moves`, and how many times it is made."""
    counted = _ADVANCES.fullmatch(item)
    return ("advance", int(counted[1])) if counted else (item, 1)


def _written_move(move: Move) -> str:
    """A pivot as `x1/x4`, and any other move as a lesson file has it."""
    if type(move) is Pivot and _PLAIN_PIVOT.fullmatch(plain := f"{move.entering}/{move.leaving}"):
        return plain
    table = move_table(move)
    return str(table["move"]) if table.get("move") in _BARE_MOVES else tomli_w.dumps(table).strip()


def _read_move(text: str) -> Move:
    if plain := _PLAIN_PIVOT.fullmatch(text):
        return Pivot(plain[1], plain[2])
    if text in _BARE_MOVES:
        return NAMED_MOVES[text]
    moves = read_moves(TomlTable.parse(text, ""), read_change) if "=" in text else []
    if len(moves) != 1:
        raise InputError(f"{text[:40]} is not a move, such as x1/x4")
    return moves[0]


def _play(session: Session, move: Move | None) -> None:
    """Make a move, or the advised one. One that the rule would make is made as the rule's, so that cycles are seen."""
    advice = session.advice
    if isinstance(advice, Cycling) and not session.strategy.after_cycle:
        advice = session.history.advice(session.strategy.escaping())
    if isinstance(advice, Move) and move in (None, advice):
        session.step()
    elif move:
        session.play(move)
    else:
        raise Cannot(f"The run ends at step {session.here.number}.")


def _refuse_large(problem: Problem) -> None:
    if len(problem.rows) > MAX_LINK_ROWS or len(problem.variables) > MAX_LINK_VARIABLES:
        limit = f"{MAX_LINK_ROWS} rows and {MAX_LINK_VARIABLES} variables"
        raise InputError(f"the problem is over a link's limit of {limit}", hint=_USE_A_FILE)
    numbers = [*problem.objective.values(), *(n for row in problem.rows for n in (row.rhs, *row.coefficients.values()))]
    if any(max(abs(number.p), number.q) >= 10**MAX_LINK_DIGITS for number in numbers):
        raise InputError(f"a number is over a link's limit of {MAX_LINK_DIGITS} digits", hint=_USE_A_FILE)
