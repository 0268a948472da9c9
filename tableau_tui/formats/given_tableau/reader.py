"""Read a problem that is given as a tableau or a dictionary."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Expr, Rational, Symbol

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, Place
from tableau_tui.formats.given_tableau import words
from tableau_tui.formats.given_tableau.basis import (
    Equations,
    by_costs,
    equations_of,
    split_m,
    terms_of,
    with_basic_columns,
)
from tableau_tui.formats.given_tableau.columns import GivenTable, table_of
from tableau_tui.formats.given_tableau.detect import detect_tableau
from tableau_tui.formats.given_tableau.letters import is_positive, spelt
from tableau_tui.formats.given_tableau.lost_blanks import short_row
from tableau_tui.formats.given_tableau.objective import GivenObjective, Parted, parted
from tableau_tui.formats.given_tableau.page import GivenText, Remarks
from tableau_tui.formats.grids.blocks import Grid
from tableau_tui.formats.grids.fields import split
from tableau_tui.formats.reading import SENSE_NOUNS, NotRead, Reading, ReadingOptions, TwoReadings
from tableau_tui.lp.problem import ZERO, Problem, Row, Sense, Variable
from tableau_tui.lp.symbols import M
from tableau_tui.lp.unknowns import HasUnknowns, TableauWithUnknowns

__all__ = ["detect_tableau", "read_tableau"]


@dataclass(frozen=True)
class _GivenSense:
    sense: Sense
    reason: str
    is_open: bool = True
    is_assumed: bool = False


def read_tableau(text: str, source: str, options: ReadingOptions) -> Reading:
    """Read the last tableau or dictionary of a text, as a problem whose rows are its equations.

    >>> reading = read_tableau("x3 = 4 - x1 - x2\\nz = 3x1 + 2x2", "", ReadingOptions())
    >>> reading.problem.objective, reading.basis
    ({'x1': 3, 'x2': 2}, ('x3',))
    """
    page = GivenText(text, source)
    if not (candidates := page.candidates()):
        hint = "Write a row a line, with the objective's row first or last."
        raise short_row(page) or InputError("there is no tableau or dictionary here", Place(source), hint)
    errors = []
    for grid in candidates[-1]:
        remarks = Remarks(page)
        if len(candidates) > 1:
            line = page.numbers[grid.rows[0].line]
            remarks.how.append(f"The text has {len(candidates)} of them, and the last is taken, from line {line}.")
        try:
            table = table_of(grid, remarks, value_first=options.style == "lecture")
        except InputError as error:
            errors.append(error)
            continue
        _check_neighbours(grid, remarks)
        return _reading(_with_values(table, page, options), remarks, options)
    raise errors[0]


def _check_neighbours(grid: Grid, remarks: Remarks) -> None:
    """Refuse a tableau if a line that touches it looks like a row of it that could not be read."""
    page, first, last = remarks.page, grid.rows[0].line, grid.rows[-1].line
    width = len(grid.rows[0].cells)
    for start, step in ((first - 1, -1), (first + 1, 1), (last + 1, 1)):
        at = start
        while 0 <= at < len(page.lines) and (words.is_rule(page.lines[at]) or (step > 0 and at in remarks.used)):
            at += step
        if not 0 <= at < len(page.lines) or at in remarks.used:
            continue
        line = page.written[at]
        if grid.dictionary or grid.system:
            is_row = bool(re.match(r"\W*\w+\W*=[^=,]*[-+]\W*\w|[^=,:]*[-+][^=,:]*=[^=,]*$", line))
            is_row = is_row and not re.search(r"[^\W\d]{4}", line.partition("=")[0])
        else:
            cells = re.findall(r"(?<![\w.])[0-9][0-9./]*", line)
            is_row = len(cells) >= max(2, width - 2) and not re.search(r"[^\W\d]{3}|[=←→θ]|R[0-9].*R[0-9]", line)
            is_row = is_row and at != grid.rows[0].titles_order - 1 and cells != [str(n + 1) for n in range(len(cells))]
            fields = split(line)
            is_row |= fields.placed and len(fields.texts) == len(grid.rows[0].texts) and len(cells) >= width > 2
        if is_row:
            error = page.error("this line looks like a row, but cannot be read", at, "Mend it, or leave it out.")
            short = short_row(page)
            raise short if short and short.notice.place == error.notice.place else error


def _letters(table: GivenTable) -> dict[str, Symbol]:
    found = {str(s): s for row in table.rows for cell in (*row.cells, row.value) for s in cell.free_symbols if s != M}
    return dict(sorted(found.items()))


def _with_values(table: GivenTable, page: GivenText, options: ReadingOptions) -> GivenTable:
    if not options.at:
        return table
    letters, given = _letters(table), {spelt(name): value for name, value in options.at.items()}
    place = Place(page.source)
    if unknown := [name for name in given if name not in letters]:
        hint = f"Its letters are {', '.join(letters)}." if letters else f"Leave out {setting('at')}."
        raise InputError(f"the tableau has no letter {unknown[0]}", place, hint)
    if missing := [name for name in letters if name not in given]:
        hint = f"Give every letter a value: {_example(list(letters))}."
        raise InputError(f"no value is given for {', '.join(missing)}", place, hint)
    values = {letters[name]: value for name, value in given.items()}
    rows = [
        replace(row, cells=tuple(cell.xreplace(values) for cell in row.cells), value=row.value.xreplace(values))
        for row in table.rows
    ]
    return replace(table, rows=tuple(rows))


def _example(letters: Sequence[str]) -> str:
    return setting("at", ",".join(f"{name}=1" for name in letters))


def _sense(remarks: Remarks, options: ReadingOptions) -> _GivenSense:
    page = remarks.page
    outside = {at: line for at, line in enumerate(page.written) if at not in remarks.used}
    stated = {sense: at for at, line in outside.items() if (sense := words.stated_sense(line))}
    if len(stated) == 1:
        ((sense, at),) = stated.items()
        if options.sense not in (None, sense):
            cause = f"this line asks for a {SENSE_NOUNS[sense]}, but {setting('sense', options.sense)} is given"
            raise page.error(cause, at, "Leave out one of the two.")
        remarks.used.add(at)
        return _GivenSense(sense, f"line {page.numbers[at]} says so", is_open=False)
    if options.sense:
        return _GivenSense(options.sense, "that was chosen")
    mentioned = {
        *stated,
        *(sense for line in (*page.written, *page.comments) for sense in words.mentioned_senses(line)),
    }
    if len(mentioned) > 1:
        senses: tuple[Sense, ...] = ("max", "min")
        choices = tuple((f"It is a {SENSE_NOUNS[each]}.", replace(options, sense=each)) for each in senses)
        hint = f"Choose with {setting('sense', 'max')} or {setting('sense', 'min')}."
        raise TwoReadings("the text speaks of both a maximum and a minimum", Place(page.source), hint, choices)
    if mentioned:
        return _GivenSense(mentioned.pop(), "the text says so")
    return _GivenSense("max", "nothing says minimize", is_assumed=True)


def _without_artificials(
    table: Parted, equations: Equations, sense: _GivenSense, remarks: Remarks
) -> tuple[Equations, GivenObjective, _GivenSense, str | None]:
    """The problem's own equations and objective, with the start that a tableau with M or a Phase I row calls for."""
    page, objective = remarks.page, by_costs(table, equations, remarks)
    for row in equations.rows:
        if any(M in cell.free_symbols for cell in (*row.cells, row.value)):
            raise page.error("M stands in a row that is not the objective's", row.line, "Label the objective row z.")
    objective, penalties = split_m(objective)
    naming = "Name the artificial variables a1, a2, ..., or give the problem itself."
    if len(table.objectives) > 1:
        sums = [equations.artificials(terms_of(each))[0] for each in table.objectives]
        if len(sums) > 2 or sum(map(bool, sums)) != 1:
            cause = "there is more than one objective row, and none is the sum of the artificial variables"
            raise page.error(cause, table.objectives[-1].line, naming)
        gone, objective, start, mark = sums[0] or sums[1], table.objectives[bool(sums[0])], "two-phase", "a Phase I row"
    elif any(part != ZERO for part in penalties):
        gone, sign = equations.artificials(penalties)
        signs = {1 if is_positive(part) else -1 for part in penalties[:-1] if part != ZERO}
        if not gone and penalties[-1] == ZERO and len(signs) == 1:
            gone, sign = [at for at, part in enumerate(penalties) if part != ZERO], signs.pop()
        if not gone:
            raise page.error("the terms in M are not those of any artificial variables", objective.line, naming)
        implied: Sense = "min" if sign > 0 else "max"
        if sense.sense != implied and not sense.is_assumed:
            cause = f"M is a penalty only in a {SENSE_NOUNS[implied]}, but this is read as a {SENSE_NOUNS[sense.sense]}"
            raise page.error(cause, objective.line, "Check the sense, and the signs of this row.")
        if sense.is_assumed:
            sense = _GivenSense(implied, "only then is M a penalty", is_open=False)
        start, mark = "big-m", "M"
    else:
        summed, sign = equations.artificials(terms_of(objective))
        if summed and objective.name in ("", "w", "W", "I", "r") and equations.columns[summed[0]][0] in "aAx":
            remarks.how.append("Its objective is that of Phase I, so the run ends where Phase I does.")
            if sense.is_assumed and sign > 0:
                sense = _GivenSense("min", "its objective is the sum of the artificial variables")
        elif basic := [
            n for at, n in enumerate(equations.columns) if at in equations.basis and re.fullmatch(r"[aA]\d+", n)
        ]:
            cause = f"{basic[0]} is read as an ordinary variable, since no M or Phase I row makes it an artificial one"
            remarks.warn(cause, objective.line)
        return equations, objective, sense, None
    names = ", ".join(equations.columns[at] for at in gone)
    is_needed = any(at in gone for at in equations.basis)
    remarks.how.append(
        f"It has {mark}, and the problem is that of its other columns, without the artificial {names}."
        + (f" The {'Big-M' if mark == 'M' else 'two-phase'} method starts from these rows." if is_needed else "")
    )
    objective = replace(objective, costs=tuple(cost for at, cost in enumerate(objective.costs) if at not in gone))
    return equations.without(gone), objective, sense, start if is_needed else None


def _reading(given: GivenTable, remarks: Remarks, options: ReadingOptions) -> Reading:
    page = remarks.page
    sense = _sense(remarks, options)
    table = parted(given, remarks, options if sense.is_assumed else replace(options, sense=sense.sense))
    if not table.rows or not table.columns:
        raise page.error("the tableau has no row but the objective's", given.rows[0].line, "Add its other rows.")
    table = with_basic_columns(table, remarks) if given.titles else table
    if signed := [name for name in table.columns if name.startswith("-")]:
        raise page.error(f"a column is headed {signed[0]}", given.rows[0].line, "Head it with a variable's name.")
    equations = equations_of(table, remarks, is_headed=bool(given.titles))
    equations, objective, sense, start = _without_artificials(table, equations, sense, remarks)
    *reduced, value = equations.priced(terms_of(objective))
    if not table.costs and tuple(reduced) != objective.costs and not start:
        remarks.how.append("The objective row has entries under basic variables, so their rows price it out first.")
    if not given.titles:
        remarks.how.append(f"It has no header, so its columns are named x1 to x{len(table.columns)}.")
    kind = "a dictionary" if given.dictionary else "equations" if given.system else f"a {objective.style} tableau"
    first = f"Read as {kind} for a {SENSE_NOUNS[sense.sense]}, since {sense.reason}; {objective.signs}."
    basis = tuple(equations.columns[at] for at in equations.basis if at is not None)
    name = "" if objective.name in equations.columns else objective.name
    if letters := list(_letters(given)):
        hint = f"Give the letters values with {_example(letters)}."
        if len(basis) < len(equations.rows):
            line = equations.rows[equations.basis.index(None)].line
            raise page.error(
                "the tableau has letters, and this row has no unit column of the problem's own", line, hint
            )
        how = " ".join([first, *remarks.how, *(f"On line {w.place.line}, {w.cause}." for w in remarks.warnings)])
        cells, values = tuple(row.cells for row in equations.rows), tuple(row.value for row in equations.rows)
        unknown = TableauWithUnknowns(
            equations.columns, basis, cells, values, tuple(reduced), value, sense.sense, name, objective.style, how
        )
        unknown = replace(unknown, not_read=tuple((each.line, each.text) for each in _not_read(remarks)))
        raise HasUnknowns(unknown, f"the tableau has unknown entries: {', '.join(letters)}", Place(page.source), hint)
    start = start or _start(equations, reduced, sense.sense, remarks)
    return Reading(
        _problem(equations, objective, sense.sense, name),
        tuple(remarks.warnings),
        _not_read(remarks),
        " ".join([first, *remarks.how]),
        basis=basis if start in (None, "dual") else None,
        start=start,
        style=objective.style,
        view="dictionary" if given.dictionary else None,
        sense_is_open=sense.is_open,
        signs_are_open=objective.is_open,
    )


def _start(equations: Equations, reduced: Sequence[Expr], sense: Sense, remarks: Remarks) -> str | None:
    """The start for a tableau that the primal method cannot go on from."""
    if None in equations.basis:
        line = remarks.page.numbers[equations.rows[equations.basis.index(None)].line]
        remarks.how.append(
            f"The row on line {line} has no unit column, so there is no basis: "
            "each row is an equation, and the two-phase method finds one."
        )
        return "two-phase"
    for row, at in zip(equations.rows, equations.basis, strict=True):
        if at is not None and is_positive(-row.value):
            fault = f"The basis is not feasible, since {equations.columns[at]} = {row.value}"
            if any(is_positive(cost) if sense == "max" else is_positive(-cost) for cost in reduced):
                remarks.how.append(f"{fault}, and a column still improves, so the two-phase method is used.")
                return "two-phase"
            remarks.how.append(f"{fault}, but no column improves, so the dual simplex method goes on from it.")
            return "dual"
    return None


def _number(value: Expr) -> Rational:
    assert isinstance(value, Rational)
    return value


def _problem(equations: Equations, objective: GivenObjective, sense: Sense, name: str) -> Problem:
    def linear(cells: Sequence[Expr]) -> dict[str, Rational]:
        return {column: _number(cell) for column, cell in zip(equations.columns, cells, strict=True) if cell != ZERO}

    rows = tuple(Row(f"c{at}", linear(row.cells), "=", _number(row.value)) for at, row in enumerate(equations.rows, 1))
    variables = tuple(map(Variable, equations.columns))
    return Problem(sense, linear(objective.costs), variables, rows, _number(objective.constant), name)


def _not_read(remarks: Remarks) -> tuple[NotRead, ...]:
    page = remarks.page
    left = [(at, line) for at, line in enumerate(page.written) if at not in remarks.used and not words.is_rule(line)]
    return tuple(
        NotRead(page.numbers[at], line.strip()) for at, line in sorted(left + remarks.beside) if re.search(r"\w", line)
    )
