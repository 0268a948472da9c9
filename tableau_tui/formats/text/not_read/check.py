"""The one check of all that was not read. It alone decides between listing it, a warning and a refusal."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice

from tableau_tui.errors import InputError, Notice, printable
from tableau_tui.formats.characters import BULLET
from tableau_tui.formats.numbers import quoted
from tableau_tui.formats.reading import NotRead
from tableau_tui.formats.text import words
from tableau_tui.formats.text.cleanup.wording import is_keyword
from tableau_tui.formats.text.grammar.variables import DeclaredVariable
from tableau_tui.formats.text.not_read.clues import (
    AS_ROW,
    declared_kind,
    holds_already,
    is_variable,
    only_names,
    other_unit,
)
from tableau_tui.formats.text.not_read.comments import comment_warnings
from tableau_tui.formats.text.scanner import written_out
from tableau_tui.formats.text.source import NeedsEveryToken, Tag
from tableau_tui.formats.text.tokens import Token, TokenLine, has, has_condition, kind_at

_CHECKED = (Tag.NOT_READ, Tag.SENTENCE, Tag.ANSWER, Tag.NAME)
_JOINTS = ("opening", "and", ",", ";", ":", ".", "dots", "arrow", "-", "*", "{", "}")
_MARKS = (*_JOINTS, "(", ")", "[", "]")
_MOST_WARNINGS = 20


@dataclass(frozen=True)
class _Passage:
    """Neighbouring tokens that are no mathematics, and the mathematics on their line."""

    tokens: list[Token]
    tag: int
    read: list[Token]
    is_title: bool
    is_on_objective: bool

    @property
    def text(self) -> str:
        source = self.tokens[0].source
        return printable(" ".join(source.code[self.tokens[0].start : self.tokens[-1].end].split()))

    @cached_property
    def beside(self) -> list[Token]:
        if any(token.kind == "terms" and "\n" in token.written for token in self.read):
            raise NeedsEveryToken
        return written_out(self.read)

    @cached_property
    def texts_beside(self) -> set[str]:
        return {token.text for token in self.beside}


def check_not_read(
    scanned: list[TokenLine], objective: TokenLine, variables: Mapping[str, DeclaredVariable]
) -> tuple[tuple[NotRead, ...], list[Notice]]:
    """All that was left out, and a warning for each part of it that could change the problem."""
    source = objective[0].source
    listed: defaultdict[int, list[str]] = defaultdict(list)
    warnings = list(islice(comment_warnings(objective[0], scanned, variables), _MOST_WARNINGS))
    has_answer = False
    units: dict[tuple[str, str], Token] = {}
    for passage in _passages(scanned, objective):
        first = passage.tokens[0]
        if passage.tag != Tag.NAME:
            listed[source.line(first.start)].append(passage.text)
        if passage.tag == Tag.ANSWER:
            if not has_answer:
                cause = "this line and what follows are taken for the answer, and are not read"
                warnings.append(
                    first.warning(cause, "If it is part of the problem, take out its heading. If not, delete it.")
                )
            has_answer = True
        elif (passage.is_title or len(warnings) < _MOST_WARNINGS) and (notice := _judged(passage, variables)):
            warnings += [notice] if len(warnings) < _MOST_WARNINGS else []
        elif len(warnings) < _MOST_WARNINGS:
            warnings += islice(_unit_clashes(passage, units), 1)
    return tuple(NotRead(line, text) for line, texts in listed.items() for text in texts), warnings


def _unit_clashes(passage: _Passage, units: dict[tuple[str, str], Token]) -> Iterator[Notice]:
    """Warn where rows with no coefficients, whose unit is therefore their variables', give one variable two units."""
    unit = passage.tokens[0]
    measure = words.UNITS.get(words.folded_word(unit.written))
    if measure is None or sum(token.kind == "number" for token in passage.beside) != 1:
        return
    for name in [token.text for token in passage.beside if token.kind == "name"]:
        earlier = units.setdefault((name, measure[0]), unit)
        if words.UNITS[words.folded_word(earlier.written)] != measure:
            cause = (
                f"units are not read, and {name} is in {quoted(unit.written)} here but {quoted(earlier.written)} above"
            )
            yield unit.warning(cause, "Write both rows in one unit.")


def _passages(scanned: list[TokenLine], objective: TokenLine) -> Iterator[_Passage]:
    tags, mathematics = objective[0].source.tags, Tag.MATHEMATICS
    start, end = min(token.start for token in objective), max(token.end for token in objective)
    for line in scanned:
        read = [token for token in line[:-1] if tags[token.start] == mathematics]
        if len(read) == len(line) - 1:
            continue
        for tag, group in groupby(line[:-1], lambda token: tags[token.start]):
            run = list(group) if tag in _CHECKED else []
            if any(token.kind not in _MARKS and token.text != BULLET for token in run):
                inner = [at for at, token in enumerate(run) if token.kind not in _JOINTS and token.text != BULLET]
                run = run[inner[0] : inner[-1] + 1]
                run = run[run[0].kind in (")", "]") : len(run) - (run[-1].kind in ("(", "["))]
                is_title = run[0].start < start
                yield _Passage(
                    run, tag, [] if is_title else read, is_title, line[0].start < end and not has(read, "opening")
                )


def _judged(passage: _Passage, variables: Mapping[str, DeclaredVariable]) -> Notice | None:
    first = passage.tokens[0]
    is_name = passage.tag == Tag.NAME and len(passage.tokens) == 1 and first.kind == "name"
    if is_name and (first.is_quoted or not is_keyword(first.written)):
        return None
    text = quoted(passage.text)
    subjects, rest = _without_legends(passage.tokens, variables)
    if passage.is_title and _is_statement(rest, subjects, variables):
        cause = "this stands above the objective, but reads like part of the problem"
        hint = "Put one objective first and the rows below it. If this is a title, put # before it."
        if first.source.version > 1:
            raise InputError(cause, first.place(), hint)
        return first.warning(cause, hint)
    if passage.tag == Tag.SENTENCE:
        return first.warning(f"{text} is not read as part of the problem", AS_ROW)
    if not (word := next(_telling(passage, rest, subjects, variables), None)):
        return None
    subject = "it" if word.written == passage.text else f"the {quoted(word.written)} in it"
    if passage.tag == Tag.NAME:
        hint = "If it states a condition, write that on a line of its own. Then shorten the name."
        return first.warning(f"{text} is read only as a name, but {subject} could change the problem", hint)
    is_scale = words.folded_word(word.written) in words.SCALE
    hint = (
        "If it scales a number, write that number in full and delete the word. If not, delete it."
        if is_scale
        else AS_ROW
    )
    return first.warning(f"{text} is not read, but {subject} could change the problem", hint)


def _without_legends(tokens: list[Token], variables: Mapping[str, DeclaredVariable]) -> tuple[list[Token], list[Token]]:
    """The names on the left of legends such as `x, y = numbers of chairs`, and all that follows or precedes those."""
    subjects: list[Token] = []
    rest: list[Token] = []
    for at, token in enumerate(tokens):
        after = tokens[at + 1] if at + 1 < len(tokens) else token
        defines = token.is_equals or token.kind == ":" or token.word in words.DEFINING
        is_described = after.kind == "name" and not is_variable(after, variables) and after is not token
        if defines and is_described and rest and (token.is_equals or is_variable(rest[-1], variables)):
            subjects.append(rest.pop())
            while len(rest) > 1 and rest[-1].kind in (",", "and") and is_variable(rest[-2], variables):
                subjects.append(rest[-2])
                del rest[-2:]
        else:
            rest.append(token)
    return subjects, rest


def _is_statement(tokens: list[Token], subjects: list[Token], variables: Mapping[str, DeclaredVariable]) -> bool:
    """Whether this is a row, a declaration or a second objective."""
    compares = any(token.is_inequality for token in tokens)
    if not any(is_variable(token, variables) for token in tokens):
        return compares and (has(tokens, "+") or any(is_variable(token, variables) for token in subjects))
    return tokens[0].kind == "sense" or has_condition(tokens)


def _telling(
    passage: _Passage, tokens: list[Token], subjects: list[Token], variables: Mapping[str, DeclaredVariable]
) -> Iterator[Token]:
    """The words and numbers of a passage that could change the problem."""
    keys = [words.folded_word(token.written) for token in tokens]
    named = [token for token in tokens if is_variable(token, variables) and (token.text != "a" or token is tokens[-1])]
    limits = {at for at, key in enumerate(keys) if key in words.LIMIT}
    starts = {token.start for token in named}
    is_loose = passage.is_title and not named and not subjects
    has_unit = passage.is_title or passage.is_on_objective or bool(subjects)
    for at, (token, key) in enumerate(zip(tokens, keys, strict=True)):
        before = keys[max(at - 3, 0) : at]
        is_unit = has_unit and (is_loose or not {"in", "en", "em"}.isdisjoint(before) or (bool(subjects) and not at))
        if quality := declared_kind(tokens, at, keys):
            about = [variables[each.text] for each in named or subjects or passage.beside if each.text in variables]
            is_telling = not holds_already(quality, about, variables)
        elif token.kind == "number" or key in words.NUMBERS:
            is_near = not limits.isdisjoint(range(at - 2, at + 3))
            is_plain = (
                is_loose
                or ((is_unit or passage.tag == Tag.NAME) and not named)
                or (not named and token.text in passage.texts_beside and not passage.is_on_objective)
            )
            is_plain |= bool(subjects) and before[-1:] == ["of"] and at + 1 < len(tokens) and not named
            is_plain = is_plain and (not is_near or token.text in passage.texts_beside)
            is_telling = not (
                is_plain or only_names(tokens, at, keys, bool(named or limits) or passage.is_on_objective)
            )
        elif not subjects and not is_loose and other_unit(at, keys):
            is_telling = True
        elif key in words.CONDITION:
            numbers = [each for each in range(at - 3, at + 4) if kind_at(tokens, each) == "number"]
            is_telling = not is_loose or any(not only_names(tokens, each, keys, True) for each in numbers)
            is_telling |= not words.NUMBERS.isdisjoint(keys[at + 1 : at + 3])
        elif key in words.SCALE or (not at and token.written in ("M", "B", "m")):
            is_telling = (bool(named) or not is_unit) and not (at and key == "k")
        elif token.start in starts:
            is_echo = (token.text in passage.texts_beside and (at > 0 or passage.tag == Tag.NAME)) or passage.is_title
            is_telling = not is_echo or (bool(limits) and len(passage.texts_beside & variables.keys()) != 1)
        else:
            is_telling = token.kind in ("relation", "+", "infinity", "frac") or token.written in ("%", "≠", "!=", "∈")
            is_telling = is_telling and not is_loose and not (token.written == "==" and not named)
            is_telling = is_telling or (token.is_inequality and has(tokens, "number"))
        if is_telling:
            yield token
