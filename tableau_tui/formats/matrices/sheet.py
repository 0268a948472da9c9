"""Read a spreadsheet's table of coefficients, laid out as for Excel's Solver."""

import re
from fractions import Fraction

from tableau_tui.formats.matrices.matrix_form import counted, limited
from tableau_tui.formats.matrices.sheet_layout import (
    BOUND_LABEL,
    OBJECTIVE_LABEL,
    RELATION_CELLS,
    VALUES_LABEL,
    Sheet,
    SheetRow,
)
from tableau_tui.formats.names import claim
from tableau_tui.formats.numbers import rational
from tableau_tui.formats.reading import SENSE_NOUNS, Reading
from tableau_tui.formats.table_source import TableSource
from tableau_tui.lp.problem import Linear, Problem, Relation, Row, Sense

_SENSE = re.compile(r"(?i)\b(max|min)(imi[sz]e|imi[sz]ation)?\b")


def _name(text: str, fallback: str, taken: set[str]) -> str:
    name = re.sub(r"\W+", "_", text).strip("_") or fallback
    return claim(name if name[0].isalpha() else f"{fallback[0]}_{name}", taken)


def read_sheet(source: TableSource) -> Reading:
    sheet = Sheet(source)
    objective = sheet.objective()
    taken: set[str] = set()
    names = {c: _name(text, f"x{at}", taken) for at, (c, text) in enumerate(sheet.columns(objective).items(), 1)}

    def linear(row: SheetRow) -> Linear:
        return {name: rational(value) for column, name in names.items() if (value := sheet.number(row, column))}

    def leave_out(row: SheetRow, cells: list[str]) -> None:
        source.leave_out(row.at, " ".join(filter(None, cells)))

    said = [match for cell in objective.cells for match in _SENSE.finditer(cell)]
    for row in (row for row in sheet.others if not row.numbers[1:]):
        is_short = sum(map(bool, row.cells)) <= 3 and row.label in row.cells[: sheet.edge]
        found = [match for cell in row.cells for match in _SENSE.finditer(cell)]
        said += [match for match in found if match[2] or (is_short and match[0] == match.string)]
    senses = {match[1].lower() for match in said}
    stated: Sense | None = "max" if senses == {"max"} else "min" if senses == {"min"} else None
    sense = source.sense(stated, "min" if re.search("(?i)cost|price", objective.label) else "max")
    assumed: Relation = "<=" if sense == "max" else ">="
    if not sheet.has_relations:
        source.warn(
            None,
            f"the table has no relations, so every row is taken as {assumed}",
            "Add a column of <=, >= or = before the limits.",
        )
    rows = []
    for at, row in enumerate(sheet.constraints, 1):
        after = [
            c
            for c in range(sheet.edge + sheet.has_relations, len(row.cells))
            if any(r.cells[c] for r in sheet.constraints)
        ]
        if not after or not row.cells[after[0]]:
            raise sheet.error(row, sheet.edge, "this row has no right-hand side after its relation")
        relation = RELATION_CELLS[row.cells[sheet.edge]] if sheet.has_relations else assumed
        label = " ".join(row.cells[: min(names)])
        rows.append(Row(_name(label, f"c{at}", taken), linear(row), relation, rational(sheet.number(row, after[0]))))
        leave_out(row, row.cells[after[0] + 1 :])
    leave_out(objective, [cell for cell in objective.cells[sheet.edge :] if not _SENSE.fullmatch(cell)])
    bounds: dict[str, dict[int, Fraction]] = {}
    is_signed = False
    for row in (row for row in sheet.others if row is not objective):
        text = " ".join(filter(None, row.cells))
        inside = [c for c in row.numbers if c in names]
        if bound := BOUND_LABEL.match(row.label):
            bounds[bound[1].lower()] = {c: sheet.number(row, c) for c in names if row.cells[c]}
        elif re.fullmatch(r"(?i)(?:all )?(?:variables? )?(?:are )?non-?negative|x ?(?:>=|≥) ?0", text):
            is_signed = True
        elif re.fullmatch(r"(?i)(?:max|min)(?:imi[sz]e)?", text) or (
            not row.numbers and all(row.cells[c] for c in names) and row.at < sheet.constraints[0].at
        ):
            continue
        else:
            is_values = VALUES_LABEL.search(row.label) and not re.search(r"(?i)\b(?:max|min|limit|demand)", row.label)
            has_rule = re.search(r"(?i)[<>≤≥]|\b(?:int|integers?|bin|binary|free|unrestricted)\b", text)
            if has_rule or (
                not is_values and not OBJECTIVE_LABEL.search(row.label) and any(sheet.number(row, c) for c in inside)
            ):
                hint = "For a constraint, give it coefficients, a relation and a limit."
                source.warn(row.at, "this row is neither the objective nor a constraint, and is left out", hint)
            leave_out(row, row.cells)
    lower, upper = bounds.get("lower", {}), bounds.get("upper", {})
    if not is_signed and len(lower) < len(names):
        hint = "Add a line x >= 0 if that is meant, or else a row named lower with the lower limits."
        source.warn(None, "no sign is given, so the variables are taken to be at least 0", hint)
    variables = tuple(limited(x, lower.get(c, Fraction(0)), upper.get(c), False, "a limit") for c, x in names.items())
    how = (
        f"Read as a table of coefficients: a {SENSE_NOUNS[sense]} of line {source.place(objective.at).line}, "
        f"in {counted(len(names), 'variable', 'variables')}, "
        f"with {counted(len(rows), 'constraint', 'constraints')}."
    )
    return source.reading(Problem(sense, linear(objective), variables, tuple(rows)), how)
