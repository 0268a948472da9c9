"""One name that stands for many: `x_i >= 0 for all i`, `x >= 0` for a vector, `all variables integer`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from tableau_tui.formats.limits import MAX_IMPLIED, TOO_MUCH_IMPLIED
from tableau_tui.formats.numbers import quoted
from tableau_tui.formats.text.grammar.statements import (
    Comparison,
    IndexRange,
    Statement,
    StatementGroup,
    VariableList,
    WrittenObjective,
    WrittenSide,
)
from tableau_tui.formats.text.grammar.syntax_errors import unexpected
from tableau_tui.formats.text.scanner import EVERY
from tableau_tui.formats.text.tokens import Token, TokenStream

_MEMBER = re.compile(r"([^\W\d_]+)(?:_?([0-9]+(?:_[0-9]+)*)|\[([^\]]+)\]|_(\w+))")
_INDEXED = re.compile(r"([^\W\d_]+?)(?:_?([ijknt]|ijk?|(?<=_)[a-z])|\[([ijkt](?:,[ijkt])*)\])")
_RANGE_HINT = 'Write it as "j = 1, ..., 4", or list the variables.'


def read_ranges(cursor: TokenStream) -> dict[str, IndexRange]:
    """What follows `for`: `i`, `i, j`, `j = 1, ..., n`, `j in {1, 2}`, `j = 1 to 4` or `1 <= j <= 4`."""
    ranges: dict[str, IndexRange] = {}
    while True:
        while cursor.accept("for", "("):
            pass
        if cursor.sees("number", "relation", "name", "relation") and cursor.peek(1).text == cursor.peek(3).text == "<=":
            first, _, index, _, last = (cursor.take() for _ in range(5))
            ranges[index.text] = _index_range([first, last], has_dots=True, marks=[cursor.peek(-4), cursor.peek(-2)])
        elif len(cursor.next.word) == 1:
            name = cursor.take()
            if cursor.next.is_equals or cursor.next.word == "in":
                cursor.take()
                ranges[name.text] = _read_values(cursor)
        else:
            raise unexpected(cursor.next, "an index", _RANGE_HINT)
        cursor.accept(")")
        ahead = int(cursor.next.kind in (",", ";", "and"))
        is_index = len(cursor.peek(ahead).word) == 1 and cursor.peek(ahead + 1).kind in ("end", ".", "for", ")")
        if cursor.peek(ahead).kind != "for" and not is_index:
            return ranges
        cursor.skip(ahead)


def _read_values(cursor: TokenStream) -> IndexRange:
    is_braced = cursor.accept("{")
    values, has_dots = [cursor.take()], False
    while True:
        ahead = int(cursor.next.kind in (",", "and"))
        if cursor.peek(ahead).kind == "dots" or cursor.peek(ahead).word == "to":
            cursor.skip(ahead + 1)
            cursor.accept(",")
            has_dots = True
            values.append(cursor.take())
            break
        if not (ahead and cursor.peek(1).kind == "number" and cursor.peek(2).kind not in ("name", "relation")):
            break
        cursor.take()
        values.append(cursor.take())
    if is_braced:
        cursor.accept("}")
    return _index_range(values, has_dots, [])


def _index_range(values: list[Token], has_dots: bool, marks: list[Token]) -> IndexRange:
    is_open = has_dots and len(values[-1].word) == 1
    for token in [*values[: len(values) - is_open], *marks]:
        if not (token.text.isdecimal() and len(token.text) < 10) and token.written not in ("<=", "≤", "⩽"):
            raise token.error(f"{quoted(token.written)} is not clear in the range of an index", _RANGE_HINT)
    numbers = [int(token.text) for token in values[: len(values) - is_open] if token.kind == "number"]
    if not has_dots:
        return IndexRange(frozenset(numbers))
    leading = numbers if is_open else numbers[:-1]
    if not leading or leading != list(range(leading[0], leading[0] + len(leading))):
        raise values[0].error("dots are filled in only in steps of 1", _RANGE_HINT)
    return IndexRange(onward=numbers[0]) if is_open else IndexRange(range(numbers[0], numbers[-1] + 1))


def spelled_out(objective: WrittenObjective, groups: list[StatementGroup]) -> Iterator[Statement]:
    """The statements, with one for each variable that a name stands for. A name that a row uses is only itself."""
    used: dict[str, object] = dict(objective.side.value.terms)
    alone: dict[str, None] = {}
    for statement in (statement for group in groups for statement in group.statements):
        if isinstance(statement, VariableList):
            used |= dict.fromkeys(token.text for token in statement.variables)
        elif statement.variable:
            (used if statement.variable.is_quoted else alone)[statement.variable.text] = None
        elif isinstance(statement, Comparison):
            for side in statement.sides:
                used |= side.value.terms
    families = _Families(dict.fromkeys(used), alone)

    def unused_name(statement: Statement) -> Token | None:
        token = None if isinstance(statement, VariableList) else statement.variable
        return token if token and token.text not in used else None

    families.check_count(token for group in groups for token in map(unused_name, group.statements) if token)
    for group in groups:
        found = False
        for statement in group.statements:
            members = families.members(token, group.ranges) if (token := unused_name(statement)) else []
            found |= bool(members)
            yield from (_for_variable(statement, member) for member in members) if members else [statement]
        if group.quantifier and not found:
            cause = '"for" is read only after a limit or a declaration of one indexed variable, such as x_i >= 0'
            raise group.quantifier.error(cause, "Write out each row.")


def family_names(names: Iterable[str]) -> set[str]:
    """The names that would stand for others of these, if no row used them."""
    known = dict.fromkeys(names)
    families = _Families(known, {})
    return {name for name in known if _is_every(name) or families.stem(name)[0]}


class _Families:
    def __init__(self, used: dict[str, None], alone: dict[str, None]) -> None:
        self._by_stem: defaultdict[str, dict[str, str]] = defaultdict(dict)
        for name in used | alone:
            if (member := _MEMBER.fullmatch(name)) and (name in used or member[2]):
                self._by_stem[member[1]][name] = member[2] or member[3] or member[4]
            elif name in used and len(name) == 2 and name[1].isupper():
                self._by_stem[name[0]][name] = name[1]
        self._all = [name for name in used | alone if name in used or not (_is_every(name) or self.stem(name)[0])]

    def stem(self, name: str) -> tuple[str, str]:
        """The family that the name stands for, and its index letters."""
        if name in self._by_stem:
            return name, ""
        match = _INDEXED.fullmatch(name)
        return (match[1], (match[2] or match[3]).replace(",", "")) if match and match[1] in self._by_stem else ("", "")

    def check_count(self, tokens: Iterable[Token]) -> None:
        """Refuse names that stand for too many variables in all, before any is spelled out."""
        implied = 0
        for token in tokens:
            if stem := self.stem(token.text)[0]:
                implied += len(self._by_stem[stem])
            elif _is_every(token.text):
                implied += len(self._all)
            if implied > MAX_IMPLIED:
                raise token.error(*TOO_MUCH_IMPLIED)

    def members(self, token: Token, ranges: dict[str, IndexRange]) -> list[Token]:
        stem, letters = self.stem(token.text)
        if _is_every(token.text):
            names = self._all
        elif not stem:
            return []
        else:
            names = [name for name, index in self._by_stem[stem].items() if _fits(index, letters, ranges, token)]
        if not names:
            raise token.error(f"{quoted(token.written)} stands for no variable of the problem", _RANGE_HINT)
        return [token._replace(text=name) for name in names]


def _is_every(name: str) -> bool:
    return name.lower() in (EVERY, "all", "variables")


def _fits(index: str, letters: str, ranges: dict[str, IndexRange], at: Token) -> bool:
    if ranges.keys().isdisjoint(letters):
        return True
    parts = re.split("[_,]", index)
    parts = list(index) if len(parts) < len(letters) else parts
    if len(parts) != len(letters) or not all(part.isdecimal() and len(part) < 10 for part in parts):
        raise at.error(f"the indices of {quoted(at.written)} do not match those of the variables", _RANGE_HINT)
    return all(int(part) in ranges[letter] for letter, part in zip(letters, parts, strict=True) if letter in ranges)


def _for_variable(statement: Statement, variable: Token) -> Statement:
    if isinstance(statement, Comparison):
        sides = [WrittenSide.of(variable) if side.value.terms else side for side in statement.sides]
        return replace(statement, sides=sides, listed=variable if statement.label else None)
    return statement if isinstance(statement, VariableList) else replace(statement, variable=variable)
