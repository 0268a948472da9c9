"""The `[exact]` table of a lesson file: the problem and its changes as plain data, which no reader of text touches.

Two digests tell whether the typed problem, or the table itself, has been edited since the program wrote them.
"""

import json
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, replace
from decimal import Decimal
from hashlib import sha256

from sympy import Rational

from tableau_tui.errors import Notice, Place
from tableau_tui.formats.reading import NotRead, Reading, ReadingOptions
from tableau_tui.formats.text.what_if import KINDS, write_change
from tableau_tui.lessons.toml_tables import TomlTable
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.lp.problem import Linear, Parameter, Problem, Relation, Row, Variable
from tableau_tui.present.look import STYLES, VIEWS
from tableau_tui.simplex.changes.what_if import WhatIf
from tableau_tui.simplex.starts import STARTS

_NUMBER = re.compile(r"(-?[0-9]+)(?:/([1-9][0-9]*))?")
_RELATIONS: Mapping[str, Relation] = {"<=": "<=", ">=": ">=", "=": "="}
_PROBLEM_KEYS = ("sense", "title", "objective-name", "objective", "constant", "variables", "rows", "parameter")
_READING_KEYS = ("not-read", "warnings", "how", "basis", "start", "style", "view", "open")


def exact_table(reading: Reading, text: str, options: ReadingOptions) -> dict[str, object]:
    """The table for a reading of this text."""
    problem = reading.problem
    place = {name: at for at, name in enumerate(problem.names, 1)}

    def terms(linear: Linear) -> str:
        return " ".join(f"{place[name]}:{fraction_text(value)}" for name, value in linear.items())

    left_open = [
        what for what, is_open in (("sense", reading.sense_is_open), ("signs", reading.signs_are_open)) if is_open
    ]
    return _sealed(
        {
            "text-digest": _text_digest(text, options),
            "sense": problem.sense,
            "title": problem.title or None,
            "objective-name": problem.objective_name or None,
            "objective": terms(problem.objective),
            "constant": fraction_text(problem.constant),
            "variables": [_variable_keys(variable) for variable in problem.variables],
            "rows": [_row_keys(row, terms(row.coefficients)) for row in problem.rows],
            "not-read": [{"line": each.line, "text": each.text} for each in reading.not_read] or None,
            "warnings": [_warning_keys(notice) for notice in reading.warnings] or None,
            "parameter": problem.parameter and _parameter_keys(problem.parameter),
            "how": reading.how or None,
            "basis": reading.basis,
            "start": reading.start,
            "style": reading.style,
            "view": reading.view,
            "open": left_open or None,
        }
    )


def change_tables(moves: Iterable[WhatIf]) -> list[dict[str, object]]:
    """A table for each different change, under the text that its step has."""
    by_text = {write_change(move): move for move in moves}
    return [_sealed({"what-if": text, **_change_keys(move)}) for text, move in by_text.items()]


def is_as_written(table: TomlTable) -> bool:
    """Whether a table of the exact form still holds what the program put there."""
    return table.values.get("digest") == _data_digest(table.values)


def is_exact_form_of(table: TomlTable, text: str, options: ReadingOptions) -> bool:
    return is_as_written(table) and table.values.get("text-digest") == _text_digest(text, options)


def read_exact(table: TomlTable, text: str, source: str) -> Reading:
    """The reading that was stored, with its places in the typed text."""
    table.only("digest", "text-digest", *_PROBLEM_KEYS, *_READING_KEYS, "changes")
    variables = tuple(map(_variable, table.tables("variables")))
    names = {str(at): variable.name for at, variable in enumerate(variables, 1)}

    def terms(holder: TomlTable, key: str) -> Linear:
        pairs = (term.partition(":") for term in holder.need(key, str).split())
        return {names[column]: _rational(value, holder, key) for column, _, value in pairs}

    problem = Problem(
        "max" if table.need("sense", str) == "max" else "min",
        terms(table, "objective"),
        variables,
        tuple(_row(row, terms(row, "terms")) for row in table.tables("rows")),
        _number(table, "constant"),
        table.get("objective-name", str) or "",
        table.get("title", str) or "",
        parameter=_parameter(table.table("parameter")) if "parameter" in table.values else None,
    )
    lines = dict(enumerate(text.split("\n"), 1))
    warnings = tuple(_warning(each, lines, source) for each in table.tables("warnings"))
    not_read = tuple(NotRead(each.need("line", int), each.need("text", str)) for each in table.tables("not-read"))
    basis, left_open = table.items("basis", str), table.items("open", str) or ()
    return replace(
        Reading(problem, warnings, not_read, table.get("how", str) or ""),
        basis=None if basis is None else tuple(basis),
        start=table.choice("start", STARTS),
        style=table.choice("style", STYLES),
        view=table.choice("view", VIEWS),
        sense_is_open="sense" in left_open,
        signs_are_open="signs" in left_open,
    )


def values_text(values: Mapping[str, Rational]) -> str:
    """The values of letters as a lesson's `at` has them."""
    return ", ".join(f"{name}={fraction_text(value)}" for name, value in values.items())


def read_changes(table: TomlTable) -> dict[str, WhatIf]:
    """The stored changes, by the text of their steps. A step that has been edited is not among them."""
    return {each.need("what-if", str): _change(each) for each in table.tables("changes") if is_as_written(each)}


def _sealed(keys: Mapping[str, object]) -> dict[str, object]:
    values = _present(keys)
    return {"digest": _data_digest(values), **values}


def _data_digest(values: Mapping[str, object]) -> str:
    data = {key: value for key, value in values.items() if key not in ("digest", "changes")}
    return _digest(json.dumps(data, sort_keys=True, default=str))


def _text_digest(text: str, options: ReadingOptions) -> str:
    """Line ends and the spaces before them do not count, since editors and version control change them unasked."""
    said = filter(None, [options.sense, options.style, values_text(options.at)])
    return _digest("\n".join([*(line.rstrip() for line in text.rstrip().splitlines()), *said]))


def _digest(text: str) -> str:
    return sha256(text.encode("utf-8", "replace")).hexdigest()[:16]


def _present(keys: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in keys.items() if value is not None}


def _limit_text(limit: Rational | None) -> str | None:
    return None if limit is None else fraction_text(limit)


def _variable_keys(variable: Variable) -> dict[str, object]:
    limits = {"lower": _limit_text(variable.lower), "upper": _limit_text(variable.upper)}
    return _present({"name": variable.name, **limits, "integer": variable.integer or None})


def _variable(table: TomlTable) -> Variable:
    integer = bool(table.get("integer", bool))
    return Variable(table.need("name", str), _limit(table, "lower"), _limit(table, "upper"), integer)


def _parameter_keys(parameter: Parameter) -> dict[str, object]:
    numbers = {
        "lower": parameter.lower,
        "upper": parameter.upper,
        "value": parameter.value,
        "constant": parameter.constant,
    }
    rates = {"costs": _named_terms(parameter.costs), "rhs": _named_terms(parameter.rhs)}
    return _present({"name": parameter.name, **{key: _limit_text(each) for key, each in numbers.items()}, **rates})


def _parameter(table: TomlTable) -> Parameter:
    limits = _limit(table, "lower"), _limit(table, "upper")
    rates = _read_terms(table.table("costs")), _read_terms(table.table("rhs"))
    return Parameter(table.need("name", str), *limits, _number(table, "value"), *rates, _number(table, "constant"))


def _named_terms(linear: Linear) -> dict[str, str]:
    return {name: fraction_text(value) for name, value in linear.items()}


def _read_terms(table: TomlTable) -> Linear:
    return {key: _number(table, key) for key in table.values}


def _row_keys(row: Row, terms: object) -> dict[str, object]:
    limits = {"rhs": fraction_text(row.rhs), "far": _limit_text(row.far)}
    return _present({"name": row.name, "terms": terms, "relation": row.relation, **limits})


def _row(table: TomlTable, terms: Linear) -> Row:
    relation = _RELATIONS[table.need("relation", str)]
    return Row(table.need("name", str), terms, relation, _number(table, "rhs"), _limit(table, "far"))


def _warning_keys(notice: Notice) -> dict[str, object]:
    return {"line": notice.place.line, "column": notice.place.column, "cause": notice.cause, "hint": notice.hint}


def _warning(table: TomlTable, lines: Mapping[int, str], source: str) -> Notice:
    line = table.need("line", int)
    place = Place(source, line, table.need("column", int), lines.get(line, ""))
    return Notice(table.need("cause", str), place, table.need("hint", str))


def _change_keys(move: WhatIf) -> dict[str, object]:
    """A change's fields, each stored as its type calls for, so that no kind of change needs code of its own here."""
    keys: dict[str, object] = {"kind": next(word for word, kind in KINDS.items() if isinstance(move, kind))}
    for field in fields(move):
        match value := getattr(move, field.name):
            case str():
                keys["name"] = value
            case Rational():
                keys[field.name] = fraction_text(value)
            case Row():
                keys |= _row_keys(value, _named_terms(value.coefficients))
            case _:
                keys["terms"] = _named_terms(value)
    return keys


def _change(table: TomlTable) -> WhatIf:
    kind, terms = KINDS[table.choice("kind", KINDS) or "row"], _read_terms(table.table("terms"))
    by_type: dict[object, Callable[[str], object]] = {
        str: lambda _: table.need("name", str),
        Rational: lambda key: _number(table, key),
        Row: lambda _: _row(table, terms),
        Linear: lambda _: terms,
    }
    return kind(*(by_type[field.type](field.name) for field in fields(kind)))


def _limit(table: TomlTable, key: str) -> Rational | None:
    return _number(table, key) if key in table.values else None


def _number(table: TomlTable, key: str) -> Rational:
    return _rational(table.need(key, str), table, key)


def _rational(text: str, table: TomlTable, key: str) -> Rational:
    if not (found := _NUMBER.fullmatch(text)):
        raise table.error(
            key, f"{key} must hold whole numbers or fractions", "Delete [exact] and all that is under it."
        )
    return Rational(int(Decimal(found[1])), int(Decimal(found[2] or 1)))
