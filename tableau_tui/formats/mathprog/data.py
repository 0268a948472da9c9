"""The statements of a data section. How their words group depends on the dimensions that the model declares."""

from collections.abc import Iterator, Mapping

from tableau_tui.errors import suggestion
from tableau_tui.formats.mathprog.declarations import Declared
from tableau_tui.formats.mathprog.limits import ModelFault
from tableau_tui.formats.mathprog.source import ModelFiles, ModelWord, checked_string, no_semicolon, string_value
from tableau_tui.formats.mathprog.values import SIGNED_NUMERAL, Member, MemberSet, Value, subscripted, written_member
from tableau_tui.formats.numbers import quoted

_Slice = list[Value | None]
"""The subscripts that the records after it share. None is a star, which each record fills in."""
_SEMICOLON = "Check that each record is whole, and that the statement ends with a semicolon."
_PLAIN_DATA = "The data has no formulas and no braces. Write as in set I := a b; or param p := a 0.5 b 2;"


class DataStatement:
    """Reads one `set` or `param` statement into the declarations."""

    def __init__(self, words: list[ModelWord], files: ModelFiles, declared: Mapping[str, Declared]) -> None:
        self._words, self._next = [words[0], *(word for word in words[1:] if word.text != ",")], 1
        self._files, self._declared = files, declared

    def read(self) -> None:
        first, last = self._words[0], self._words[-1]
        if first.text not in ("set", "param"):
            hint = "The data has only set and param statements. The whole model belongs above it."
            raise ModelFault(first.at, f"no statement of the data begins with {quoted(first.text)}", hint)
        for before, word, after in zip(self._words, self._words[1:], self._words[2:], strict=False):
            known = self._declared.get(after.text)
            if word.text in ("set", "param") and known and known.keyword == word.text:
                raise no_semicolon(before)
        if last.text != ";" or self._words[-2].text == "end":
            raise no_semicolon(last if last.text != ";" else self._words[-3])
        if first.text == "set":
            self._set()
        elif self._word.text in (":", "default"):
            self._columns()
        else:
            self._parameter()

    # Words

    @property
    def _word(self) -> ModelWord:
        return self._words[self._next]

    def _take(self, *texts: str) -> bool:
        """Pass over these words if they come next."""
        found = tuple(word.text for word in self._words[self._next : self._next + len(texts)]) == texts
        self._next += len(texts) * found
        return found

    def _value(self, wanted: str) -> Value:
        word = self._word
        if word.kind == "mark":
            hint = _SEMICOLON if word.text in (";", ":", ":=") else _PLAIN_DATA
            raise ModelFault(word.at, f"{wanted} is needed here, before {quoted(word.text)}", hint)
        self._next += 1
        if word.kind == "string":
            return string_value(word.text, word.at)
        if SIGNED_NUMERAL.fullmatch(word.text):
            return self._files.number(word.text, word.at)
        return checked_string(word.text, word.at)

    def _declaration(self, keyword: str) -> Declared:
        word = self._word
        self._value("a name")
        declared = self._declared.get(word.text)
        if not declared or declared.keyword != keyword:
            names = [name for name, each in self._declared.items() if each.keyword == keyword]
            what = "set" if keyword == "set" else "parameter"
            cause = f"the model declares no {what} called {word.text}"
            raise ModelFault(word.at, cause, suggestion(word.text, names, f"{what}s"))
        if declared.formula:
            hint = "Take this out, or change := to default in the model."
            raise ModelFault(word.at, f"the model computes {word.text}, so the data cannot give it", hint)
        if declared.has_data and not (keyword == "set" and declared.domain.names):
            raise ModelFault(word.at, f"{word.text} has been given its data already", "Give it in one statement.")
        declared.has_data = True
        return declared

    def _slice(self, closer: str, size: int, name: str) -> _Slice:
        at, places = self._words[self._next - 1].at, _Slice()
        while not self._take(closer):
            places.append(None if self._take("*") else self._value(f"a {closer}"))
        if len(places) != size:
            hint = "A set of pairs is declared with dimen 2, or as within I cross J." if closer == ")" else ""
            raise ModelFault(at, f"these brackets hold {len(places)}, but {name} needs {size}", hint)
        return places

    def _record(self, places: _Slice, name: str) -> Member:
        return tuple(self._value(f"one more subscript of {name}") if each is None else each for each in places)

    def _cells(self, places: _Slice, is_transposed: bool, name: str) -> Iterator[Member]:
        """The member of each cell of a table, at the moment when that cell is the next word."""
        if (stars := places.count(None)) != 2:
            hint = "Put a slice with two stars before it, such as [a, *, *]." if len(places) > 2 else "List the values."
            raise ModelFault(self._word.at, f"a table gives two subscripts, but {name} needs {stars} here", hint)
        columns = []
        while not self._take(":="):
            columns.append(self._value("the := that ends the headings"))
        while self._word.kind != "mark":
            row = self._value("a row")
            for column in columns:
                pair = iter((column, row) if is_transposed else (row, column))
                yield tuple(next(pair) if each is None else each for each in places)

    # Sets

    def _set(self) -> None:
        at, declared = self._word.at, self._declaration("set")
        name, size = declared.name, len(declared.domain.names)
        key = self._record(self._slice("]", size, name), name) if self._take("[") else ()
        if len(key) != size or key in declared.data:
            cause = f"{name} is indexed, and each of its sets is given once, with its subscripts"
            raise ModelFault(at, cause, f"Write as in set {name}[1] := a b;")
        members: dict[Member, None] = {}
        places: _Slice = [None] * declared.dimension
        is_transposed = False
        while not self._take(";"):
            start = self._word.at
            if self._take(":="):
                continue
            if (turned := declared.dimension > 1 and self._take("(", "tr", ")")) or self._take(":"):
                is_transposed |= turned
                self._take(":")
                for member in self._cells(places, is_transposed, name):
                    if self._take("+"):
                        _add(members, member, name, self._words[self._next - 1].at)
                    elif not self._take("-"):
                        raise ModelFault(self._word.at, "each cell of a set's table must be + or -", _SEMICOLON)
                continue
            if self._take("("):
                places, is_transposed = self._slice(")", declared.dimension, name), False
                if None in places:
                    continue
            _add(members, self._record(places, name), name, start)
            places = places if None in places else [None] * declared.dimension
        declared.data[key] = MemberSet(members), at

    # Parameters

    def _parameter(self) -> None:
        declared = self._declaration("param")
        if self._take("default"):
            self._default([declared], self._word.at, self._value("the default"))
        name, is_transposed = declared.name, False
        places: _Slice = [None] * len(declared.domain.names)
        while not self._take(";"):
            if self._take(":="):
                continue
            if self._take("["):
                places, is_transposed = self._slice("]", len(places), name), False
            elif (turned := self._take("(", "tr", ")")) or self._take(":"):
                is_transposed |= turned
                self._take(":")
                for member in self._cells(places, is_transposed, name):
                    if not self._take("."):
                        self._give(declared, member)
            else:
                self._give(declared, self._record(places, name))

    def _columns(self) -> None:
        """The form with a column for each of several parameters, which may give the members of a set too."""
        default = (self._word.at, self._value("the default")) if self._take("default") else None
        if not self._take(":"):
            raise ModelFault(self._word.at, "a colon is needed here", "Write as in param default 0 : cost limit :=")
        has_set = self._word.kind != "mark" and self._words[self._next + 1].text == ":"
        at, rows = self._word.at, self._declaration("set") if has_set else None
        self._take(":")
        columns = [self._declaration("param")]
        while not self._take(":="):
            columns.append(self._declaration("param"))
        sizes = {len(each.domain.names) for each in columns} | ({rows.dimension} if rows else set())
        if len(sizes) > 1 or 0 in sizes or (rows and rows.domain.names):
            raise ModelFault(at, "the columns of one table must all have the same number of subscripts, one or more")
        if default:
            self._default(columns, *default)
        members: dict[Member, None] = {}
        places: _Slice = [None] * sizes.pop()
        while not self._take(";"):
            start, member = self._word.at, self._record(places, columns[0].name)
            if rows:
                _add(members, member, rows.name, start)
            for declared in columns:
                if not self._take("."):
                    self._give(declared, member)
        if rows:
            rows.data[()] = MemberSet(members), at

    def _default(self, columns: list[Declared], at: int, value: Value) -> None:
        for declared in columns:
            if declared.default:
                raise ModelFault(at, f"the model gives {declared.name} a default already", "Keep one of the two.")
            declared.data_default = value, at

    def _give(self, declared: Declared, member: Member) -> None:
        word, name = self._word, subscripted(declared.name, member)
        value = self._value(f"the value of {name}")
        if member in declared.data:
            raise ModelFault(word.at, f"{name} has been given a value already", _SEMICOLON)
        if isinstance(value, str) and "symbolic" not in declared.kinds:
            hint = "Check that no value is missing before it. A parameter that holds words is declared symbolic."
            raise ModelFault(word.at, f"{name} must be a number, and is given {quoted(word.text)}", hint)
        declared.data[member] = value, word.at


def _add(members: dict[Member, None], member: Member, name: str, at: int) -> None:
    if member in members:
        raise ModelFault(at, f"{name} has the member {written_member(member)} already", "List each member once.")
    members[member] = None
