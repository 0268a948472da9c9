"""Which of a grid's cells are the variables' columns, which the right-hand side, and which are notes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from sympy import Expr

from tableau_tui.formats.given_tableau import words
from tableau_tui.formats.given_tableau.page import Remarks
from tableau_tui.formats.grids.blocks import Grid, GridRow
from tableau_tui.formats.grids.cells import BLANK, Entry, entry_of
from tableau_tui.formats.grids.fields import split
from tableau_tui.formats.grids.values import finite
from tableau_tui.formats.numbers import quoted

_COST_LABEL = re.compile(r"(?:^|(?<=[^a-z]))(cj?-zj?|zj?-cj?|zj|cj)(?![a-z])")
_WORD = re.compile(r"[^\W\d_]\w*'*")
_NO_VARIABLE = re.compile(r"bas(is|ic|e)\w*|var(iable)?s?|current|rows?|eq\w*|side|hand|coeff\w*|iter\w*|mix", re.I)
_LEFT_OUT = "What stands to the right of the tableau, such as ratios, is left out."
EVERY_ENTRY = "Write every entry, 0 too, or part the cells with tabs, commas or bars."


@dataclass(frozen=True)
class GivenRow:
    line: int
    label: str
    cells: tuple[Expr, ...]
    value: Expr
    has_value: bool = True

    @property
    def is_cost_row(self) -> bool:
        return bool(_COST_LABEL.fullmatch(self.label))


@dataclass(frozen=True)
class GivenTable:
    """A tableau as it is written, with its objective rows and z columns still among the others."""

    titles: tuple[str, ...]
    """Empty if it has no header."""
    rows: tuple[GivenRow, ...]
    value_first: bool = False
    dictionary: bool = False
    system: bool = False


_Cut = tuple[GridRow, Sequence[Entry], Entry]
"""A row with its entries under the variables, and its right-hand side."""


def table_of(grid: Grid, remarks: Remarks, value_first: bool) -> GivenTable:
    """The grid's columns. `value_first` says where the right-hand side is, if nothing in the text does."""
    remarks.used.update(row.line for row in grid.rows)
    if grid.dictionary or grid.system:
        return _from_equations(grid, remarks)
    titles: Sequence[str]
    if placed := _by_place(grid, remarks):
        titles, cuts, value_first = placed
    else:
        titles, cuts, value_first = _by_count(grid, remarks, value_first)
    if titles and grid.rows[0].titles_order >= 0:
        remarks.used.add(grid.rows[0].titles_order)
    if twice := next((title for title in titles if titles.count(title) > 1), None):
        raise remarks.page.error(f"two columns are named {twice}", grid.rows[0].line, "Give each its own name.")
    cuts = [*_costs_above(grid, len(cuts[0][1]), remarks), *cuts]
    return GivenTable(tuple(titles), _rows(cuts, remarks), value_first)


def label_of(row: GridRow) -> str:
    if (costs := _COST_LABEL.search(" ".join(row.labels).lower().replace("_", "").replace(" - ", "-"))) is not None:
        return costs[1]
    labels = [label for text in row.labels if (label := words.bare_label(text))]
    named = [label for label in labels if not re.search(r"^[Rr](ow)? ?[0-9]|[0-9]R[0-9]|^[Rr]ow$|^[v^]$", label)]
    objectives = [label for label in named for word in label.split()[:1] if words.is_objective(word)]
    return (objectives or named[::-1] or labels or [""])[0]


def _rows(cuts: Sequence[_Cut], remarks: Remarks) -> tuple[GivenRow, ...]:
    page, rows, rounded = remarks.page, [], []
    for row, cells, value in cuts:
        value = value if value.text or not row.value else row.value
        for entry in (*cells, value):
            if entry.others:
                cause = f"{quoted(entry.text)} is read as {entry.value}, but may mean {entry.others[0]}"
                remarks.warn(cause, row.line, "Write it as a whole number or a fraction.")
            near = finite(entry.value).limit_denominator(12)
            if entry.step <= Fraction(1, 100) and 0 < abs(near - finite(entry.value)) < entry.step:
                rounded.append((row.line, f"{quoted(entry.text)} is read exactly, though it may be {near} rounded"))
        values = tuple(page.value(cell, row.line) for cell in cells)
        rows.append(GivenRow(row.line, label_of(row), values, page.value(value, row.line), bool(value.text)))
    ringed = [
        row.line for row, cells, value in cuts for each in (*cells, value) if re.fullmatch(r"\([0-9./]+\)", each.text)
    ]
    if len(ringed) > 1:
        remarks.warn(
            "numbers in brackets are read as positive", ringed[0], "Write a negative number with a minus sign."
        )
    for line, cause in rounded[:1]:
        remarks.warn(cause, line, "Write fractions to get the exact answer.")
    return tuple(rows)


def _from_equations(grid: Grid, remarks: Remarks) -> GivenTable:
    names = grid.header[:-1]
    used = [at for at in range(len(names)) if any(row.cells[at].value for row in grid.rows)]
    used.sort(key=lambda at: names[at][0] not in "xyzXYZ")
    cuts = [(row, [row.cells[at] for at in used], row.cells[-1]) for row in grid.rows]
    return GivenTable(tuple(names[at] for at in used), _rows(cuts, remarks), False, grid.dictionary, grid.system)


def _variables(header: Sequence[str], labels: Sequence[str]) -> list[int]:
    """The places of the titles that name variables. Long words do so only in a header that shows what it is."""
    values = [at for at, word in enumerate(header) if words.is_value_title(word)]
    short = [at for at, word in enumerate(header) if words.is_variable(word.removeprefix("-"))]
    if len(values) > 1:
        short += [at for at in values[:-1] if header[at] == "b"]
    if values or any(label in header for label in labels):
        short += [
            at
            for at, word in enumerate(header)
            if at not in values
            and _WORD.fullmatch(word)
            and (len(word) > 2 or (word == "B" and "A" in header))
            and not (_NO_VARIABLE.fullmatch(word) or words.is_ratio_title(word) or words.is_counter_title(word))
        ]
    elif 2 * len(short) < sum(map(bool, header)):
        return []
    ratios = [at for at, word in enumerate(header) if words.is_ratio_title(word) and short and at > min(short)]
    return sorted({at for at in short if at < min(ratios, default=len(header))}) if len(short) > 1 else []


def _by_place(grid: Grid, remarks: Remarks) -> tuple[list[str], list[_Cut], bool] | None:
    """Each cell by the title above it, where separators keep the header and the rows in line."""
    lines, above = remarks.page.lines, grid.rows[0].titles_order
    fields = [split(lines[row.line]) for row in grid.rows]
    if above < 0 or not all(each.placed for each in (split(lines[above]), *fields)):
        return None
    header = [words.bare_label(word) or word for word in split(lines[above]).texts]
    texts = [(*each.texts, *[""] * len(header)) for each in fields]
    variables = _variables(header, [label_of(row) for row in grid.rows])
    if variables and variables[0] == 0 and not any(entry_of(row[0]) for row in texts):
        variables = variables[1:] if len(header[0]) > 2 else []
    if not variables or any(any(each.texts[len(header) :]) for each in fields):
        return None
    numeric = [at for at in range(len(header)) if at not in variables and any(entry_of(row[at]) for row in texts)]
    titled = [at for at in numeric if words.is_value_title(header[at]) and not words.is_ratio_title(header[at])]
    titled += [at for at in numeric if words.key(header[at]) == "xb" or header[at] == "B"]
    values = titled or [at for at in numeric if not header[at] and at in (variables[0] - 1, variables[-1] + 1)][::-1]
    if not values or any(
        not any(entry_of(row[at]) for row in texts) and any(row[at] for row in texts) for at in variables[:1]
    ):
        return None
    for at in numeric:
        if at != values[0] and variables[0] < at < max(variables[-1], values[0]):
            cause = f"the column {quoted(header[at])} is no variable's" if header[at] else "a column has no name"
            raise remarks.page.error(cause, above, "Name each column by its variable, such as x1.")
    if any(any(row[max(values[0], variables[-1]) + 1 :]) for row in texts):
        remarks.how.append(_LEFT_OUT)

    def cell(text: str) -> Entry:
        is_blank = re.fullmatch(r"[-_.]*", text)
        return entry_of(text) or (BLANK if is_blank else Entry(text, legible=False))

    def value(text: str) -> Entry:
        return Entry(text) if words.is_objective(text) else cell(text)

    cuts: list[_Cut] = [
        (row, [cell(each[at]) for at in variables], value(each[values[0]]))
        for row, each in zip(grid.rows, texts, strict=True)
    ]
    return [header[at] for at in variables], cuts, values[0] < variables[0]


def _by_count(grid: Grid, remarks: Remarks, value_first: bool) -> tuple[list[str], list[_Cut], bool]:
    """Each cell by its place in its row."""
    page = remarks.page
    header = [words.bare_label(word) or word for title in grid.header for word in title.split()]
    variables = _variables(header, [label_of(row) for row in grid.rows])
    body = [row for row in grid.rows if not _COST_LABEL.fullmatch(label_of(row))] or list(grid.rows)
    values = [at for at, word in enumerate(header) if words.is_value_title(word) and at not in variables]
    values = values or [at for at, word in enumerate(header) if words.key(word) == "xb" and at][-1:]
    counters = sum(map(words.is_counter_title, header[: variables[0]])) if variables else 0

    def lead_of(row: GridRow) -> int:
        """How many of its cells stand before the tableau. A number before the label is none of its cells."""
        before = sum(entry_of(text) is not None for text in row.texts[: row.spots[0]])
        return max(counters - before, _is_counted(body))

    if variables:
        width = len(variables) + 1
        value_first = values[-1] < variables[0] if values else _has_bar_after_first(body, remarks)
        if len(variables) > 2 and not values and all(len(row.cells) == len(variables) for row in body):
            cause = f"the header names {len(variables)} columns, and none is the right-hand side"
            raise page.error(cause, body[0].line, "Head the right-hand side with rhs, or add it to each row.")
    elif values and len(header) >= len(body[0].cells) and any(word.lower() in ("rhs", "value") for word in header):
        hint = "Head each column with a variable's name, such as x1."
        raise page.error("the names in the header cannot be read", max(grid.rows[0].titles_order, 0), hint)
    else:
        width = _width(body, _is_counted(body))
        value_first = value_first or _has_bar_after_first(body, remarks)
    leads = {row.line: max(0, min(lead_of(row), len(row.cells) - width)) for row in grid.rows}
    trimmed = [replace(row, cells=row.cells[leads[row.line] :]) for row in grid.rows]
    has_notes = bool(variables) and any(map(words.is_ratio_title, header[variables[-1] :]))
    extra = [row for row in trimmed if any(cell.text and "=" not in cell.text for cell in row.cells[width:])]
    if extra and (has_notes or _are_ratios(extra, width, value_first)):
        remarks.how.append(_LEFT_OUT)
        extra = []
    cuts: list[_Cut] = []
    for row in trimmed:
        label, cells = label_of(row), row.cells[:width]
        may_lack_value = words.is_objective(label) or bool(_COST_LABEL.fullmatch(label))
        may_lack_value |= bool(variables) and not label and row.line in (trimmed[0].line, trimmed[-1].line)
        if row in extra or len(cells) < width - may_lack_value:
            wanted = f"the header calls for {width}" if variables else f"others have {width}"
            raise page.error(f"this row has {len(row.cells)} entries, but {wanted}", row.line, EVERY_ENTRY)
        if len(cells) < width:
            if not _COST_LABEL.fullmatch(label) and not row.value:
                remarks.warn("this row is one entry short, so it is read as having no value", row.line, EVERY_ENTRY)
            cuts.append((row, cells, BLANK))
        else:
            cuts.append((row, cells[1:], cells[0]) if value_first else (row, cells[:-1], cells[-1]))
        after = row.after(leads[row.line] + width)
        if after and after != label and _LEFT_OUT not in remarks.how:
            remarks.beside.append((row.line, after))
    return [header[at] for at in variables], cuts, value_first


def _is_counted(rows: Sequence[GridRow]) -> int:
    """1 if the rows open with their own numbers, such as (0), (1), (2)."""
    return int(all(re.fullmatch(r"\([0-9]+\)|[0-9]+[.)]", row.cells[0].text) for row in rows))


def _width(rows: Sequence[GridRow], lead: int) -> int:
    """How many entries a row of a tableau with no header has, without any ratio."""
    widths = [len(row.cells) - lead for row in rows]
    least = min(widths) - (rows[0].placed and not (rows[0].cells[-1].text and rows[-1].cells[-1].text))
    longer = [replace(row, cells=row.cells[lead:]) for row in rows if any(c.text for c in row.cells[lead + least :])]
    return least if longer and _are_ratios(longer, least, False) else max(widths, key=lambda w: (widths.count(w), w))


def _are_ratios(rows: Sequence[GridRow], width: int, value_first: bool) -> bool:
    """Whether what follows the entries is the right-hand side divided by the entry in one column."""

    def fits(row: GridRow, at: int) -> bool:
        value, entry = finite(row.cells[0 if value_first else width - 1].value), finite(row.cells[at].value)
        written = row.cells[width]
        is_worked = row.after(width + 1).startswith(("÷", "/")) and written.value == value
        return is_worked or (bool(entry) and abs(finite(written.value) - value / entry) <= written.step)

    return any(all(fits(row, at) for row in rows) for at in range(value_first, width - 1 + value_first))


def _has_bar_after_first(rows: Sequence[GridRow], remarks: Remarks) -> bool:
    """Whether one bar parts each row's first number from all the others."""

    def counts(row: GridRow) -> list[int]:
        pieces = remarks.page.lines[row.line].split("|")
        return [count for piece in pieces if (count := sum(entry_of(word) is not None for word in piece.split()))]

    return all(len(found := counts(row)) == 2 and found[0] == 1 < found[1] for row in rows)


def _costs_above(grid: Grid, count: int, remarks: Remarks) -> list[_Cut]:
    """The Cj row, where it stands above the header."""
    above, lines = grid.rows[0].titles_order, remarks.page.lines
    for row in (each.rows[0] for each in remarks.page.tables if len(each.rows) == 1):
        cells = [cell for cell in row.cells if cell.text]
        is_next = row.line < above and all(words.is_rule(line) for line in lines[row.line + 1 : above])
        if is_next and len(cells) == count and label_of(row) in ("cj", "c", "C", ""):
            remarks.used.add(row.line)
            return [(replace(row, labels=("Cj",)), cells, BLANK)]
    return []
