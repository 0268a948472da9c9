"""Which of a grid's columns is which: the possible layouts, each with a weight for how unusual it is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, islice, product

from tableau_tui.formats.grids.blocks import Grid, GridRow
from tableau_tui.formats.grids.cells import Entry
from tableau_tui.formats.grids.values import Value
from tableau_tui.marking.setups import Setup, Setups
from tableau_tui.marking.weights import AtMost, Weight
from tableau_tui.marking.written_tableau import has_m

RHS, OBJECTIVE, VARIABLE = -1, -2, -3
"""What a column holds, where it is not a known variable's number. `OBJECTIVE` is a z column."""
WrittenCells = tuple[Entry | None, ...]
"""A row's entries in the order of the setup's columns. None where a column is not shown."""

_VALUES = re.compile(r"=|b'?|b[i̅̄]|r\.?h\.?s\.?|sol.*|val.*|q(ty|uant.*)?|const.*|right.*|rs|res.*|p0|1|xb.?b")
_NOTES = re.compile(r"c_?[bij]|[xy]_?b|b\.?v\.?|v\.?b\.?|eq.?|no\.?|θ|.*[^\w'].*|[^\W\d]{3,}|[0-9].*")
_OBJECTIVES = re.compile(r"\(?-?(z|w|p|f|c|i|r|a|g|ζ|ξ|zeta|xi|obj.*|profit|cost)['0*]?\)?")


@dataclass(frozen=True)
class ColumnLayout:
    """What each written column holds, from left to right: a variable's number, `RHS` or `OBJECTIVE`."""

    slots: tuple[int, ...]
    titles: tuple[str, ...]
    """The header's word over each slot, or nothing."""
    lead: int = 0
    """How many numbers stand before the tableau proper, such as the basic variables' costs."""
    weight: int = 0

    @property
    def end(self) -> int:
        """How many of a row's numbers come before any notes on the right."""
        return self.lead + len(self.slots)

    @property
    def by_title(self) -> dict[str, int]:
        """The variable under each word of the header, by the word's key."""
        return {key(title): slot for slot, title in zip(self.slots, self.titles, strict=True) if title and slot >= 0}


@dataclass(frozen=True)
class AlignedRow:
    """A written row in the setup's order of columns, in each way that it may be an equation or an objective row."""

    row: GridRow
    as_equation: Sequence[WrittenCells]
    as_objective: Sequence[WrittenCells]
    zs: Sequence[Value]
    """Its entries in the z columns."""

    @cached_property
    def label(self) -> str:
        names = [label.strip(":=*><←→ ") for label in self.row.labels]
        plain = [name for name in names if re.fullmatch(r"-?[\w']+( ?- ?[\w']+)?", name)]
        named = [name for name in plain if not re.search(r"^[Rr][0-9]|[0-9][Rr][0-9]|^[Rr]ow$", name)]
        return (named or [name for name in plain if "-" not in name] or [""])[-1]


def key(name: str) -> str:
    return name.replace("_", "").lower()


def names_objective(word: str, setup: Setup) -> bool:
    word = key(word).replace(" ", "")
    known = word.lstrip("-") == key(setup.form.problem.objective_name) or bool(_OBJECTIVES.fullmatch(word))
    return bool(word) and known and word not in map(key, setup.form.structural)


def names_value(word: str) -> bool:
    return bool(_VALUES.fullmatch(key(word)))


def layouts(grid: Grid, setups: Setups) -> Iterator[ColumnLayout]:
    """The layouts of a first grid, with its variables not yet told apart."""
    rank = max(setups.rank, 1)
    widths = sorted((len(row.cells) for row in grid.rows), reverse=True)
    headed = list(_headed(grid, setups.plain))
    for layout, lead in product(headed, range(1 if grid.dictionary else 4)):
        if (spare := widths[min(rank, len(widths)) - 1] - lead - len(layout.slots)) >= 0:
            notes = Weight.COLUMN_BEFORE * bool(lead) + Weight.COLUMN_AFTER * bool(spare)
            yield replace(layout, lead=lead, weight=layout.weight + notes)
    if grid.dictionary:
        return
    for width in dict.fromkeys(widths[rank - 1 : rank + 1]):
        full = [row.cells for row in grid.rows if len(row.cells) >= width]
        for lead, spare, left, front, back in product(range(3), range(3), (False, True), range(3), range(3)):
            count = width - lead - spare - 1 - front - back
            if count < len(setups.forms[0].columns) or front + back > 2:
                continue
            body = [VARIABLE] * count + [OBJECTIVE] * back
            slots = (*[OBJECTIVE] * front, *([RHS, *body] if left else [*body, RHS]))
            zs = [lead + at for at, slot in enumerate(slots) if slot == OBJECTIVE]
            if all(sum(bool(cells[at].value) for cells in full) <= 1 for at in zs):
                weight = Weight.COLUMN_BEFORE * lead + Weight.GUESSED_COLUMN_AFTER * spare + Weight.RHS_FIRST * left
                weight += Weight.Z_FIRST * bool(front) + Weight.Z_LAST * bool(back)
                weight += Weight.HEADER_IGNORED * bool(headed)
                named = any(len(each.slots) > len(slots) for each in headed[:1])
                weight += Weight.COLUMN_LEFT_OUT * bool(spare and (named or _is_unit_column(grid, width - spare)))
                yield ColumnLayout(slots, ("",) * len(slots), lead, weight)


def _is_unit_column(grid: Grid, at: int) -> bool:
    cells = [row.cells[at] for row in grid.rows if len(row.cells) > at and row.cells[at].text]
    return len(cells) == len(grid.rows) and [cell.value for cell in cells if cell.value] == [1]


def _headed(grid: Grid, setup: Setup) -> Iterator[ColumnLayout]:
    own = set(map(key, setup.form.columns))
    words: list[tuple[int, str]] = []
    for word in (word.strip("*[]: ") for word in grid.header):
        if key(word) in own:
            words.append((VARIABLE, word))
        elif key(word) == "xb" and words[-1:] == [(RHS, "B")]:
            words[-1] = RHS, word
        elif names_value(word) and not (grid.dictionary and word != "="):
            words.append((RHS, word))
        elif names_objective(word, setup):
            words.append((OBJECTIVE, word))
        elif word and (grid.dictionary or not _NOTES.fullmatch(key(word))):
            words.append((VARIABLE, word))
    values = [at for at, (slot, _) in enumerate(words) if slot == RHS]
    doubtful = [at for at, (slot, word) in enumerate(words) if slot != VARIABLE and re.fullmatch(r"\w{1,2}", word)]
    changes: list[dict[int, int | None]] = [{}]
    changes += [{at: slot} for at in doubtful[:4] for slot in (VARIABLE, None)]
    changes += [dict.fromkeys(doubtful, VARIABLE)] * (len(doubtful) > 1)
    for change in changes:
        for value in [at for at in values[::-1][:3] if at not in change] or [-1, len(words)]:
            kept = [
                (change.get(at, slot), word) for at, (slot, word) in enumerate(words) if slot != RHS or at in change
            ]
            before = sum(slot != RHS or at in change for at, (slot, _) in enumerate(words) if at < value)
            kept.insert(before, (RHS, words[value][1] if value in values else ""))
            slots = tuple(slot for slot, _ in kept if slot is not None)
            if slots.count(VARIABLE) >= len(own):
                titles = tuple(word for slot, word in kept if slot is not None)
                weight = Weight.TITLE_REREAD * bool(change) + Weight.RHS_FIRST * (value < 0)
                yield ColumnLayout(slots, titles, weight=weight)


def later_layouts(grid: Grid, first: ColumnLayout, last: ColumnLayout, setup: Setup) -> list[ColumnLayout]:
    """The layouts of a later grid: by its header, or as the last one less any artificial and z columns."""
    if grid.dictionary:
        return [first]
    known = first.by_title or {key(name): at for at, name in enumerate(setup.names)}
    found = []
    for layout in _headed(grid, setup):
        pairs = zip(layout.slots, layout.titles, strict=True)
        slots = tuple(known.get(key(title), slot) if slot == VARIABLE else slot for slot, title in pairs)
        distinct = len(set(slots) - {OBJECTIVE}) == len(slots) - slots.count(OBJECTIVE)
        if distinct and VARIABLE not in slots and set(range(len(setup.form.columns))) <= set(slots):
            found.append(replace(layout, slots=slots, weight=0))
    width = _width(grid, setup)
    if not found:
        edge = last.end - 1
        as_wide = sum(len(row.cells) > edge and bool(row.cells[edge].text) for row in grid.rows) > len(setup.start.rows)
        found = [ColumnLayout(last.slots, last.titles)] if as_wide else list(_narrowed(last, setup))
    elif all(last.lead + len(layout.slots) > width for layout in found):
        # The header still names an artificial whose column is left empty.
        found = list(_narrowed(found[0], setup))
    fitting = [
        replace(layout, lead=lead, weight=Weight.LAYOUT_CHANGED * (lead != last.lead) + Weight.COLUMN_AFTER * spare)
        for layout in found
        for lead in dict.fromkeys((last.lead, 0, 1))
        if 0 <= (spare := width - lead - len(layout.slots)) <= 2
    ]
    return sorted(dict.fromkeys(fitting), key=lambda layout: layout.weight)


def _width(grid: Grid, setup: Setup) -> int:
    """How many numbers its equations have."""
    widths = sorted((len(row.cells) for row in grid.rows), reverse=True)
    return widths[min(max(sum(at is not None for at in setup.solved.basis), 1), len(widths) - 1) - 1]


def _narrowed(layout: ColumnLayout, setup: Setup) -> Iterator[ColumnLayout]:
    """The layout less any of its artificial and z columns."""
    loose = [at for at, slot in enumerate(layout.slots) if slot == OBJECTIVE or slot in setup.artificials]
    for count in range(len(loose) + 1):
        for gone in islice(combinations(loose, count), AtMost.ARTIFICIAL_SETS):
            kept = [at for at in range(len(layout.slots)) if at not in gone]
            yield ColumnLayout(tuple(layout.slots[at] for at in kept), tuple(layout.titles[at] for at in kept))


def aligned(grid: Grid, layout: ColumnLayout, setup: Setup) -> list[AlignedRow]:
    """The grid's rows under a layout. An objective row may lack the leading cells, its z column and its value."""
    size, full = len(setup.names), layout.slots
    shorter = [tuple(slot for slot in full if slot not in gone) for gone in ({RHS}, {OBJECTIVE}, {RHS, OBJECTIVE})]
    unused = {
        slot
        for at, slot in enumerate(full, layout.lead)
        if slot in setup.artificials and not any(cell.value for row in grid.rows for cell in row.cells[at : at + 1])
    }

    def cut(row: GridRow, start: int, slots: Sequence[int]) -> WrittenCells:
        cells = {slot: cell for slot, cell in zip(slots, row.cells[start:], strict=False) if slot not in unused}
        return tuple(cells.get(slot) for slot in (*range(size), RHS))

    result = []
    for row in grid.rows:
        spare = len(row.cells) - len(full)
        in_place = row.placed and layout.lead <= spare
        starts = dict.fromkeys(at for at in (layout.lead, *(() if in_place else (spare, 0))) if 0 <= at <= spare)
        whole = [cut(row, start, full) for start in starts]
        short = [
            cut(row, start, slots)
            for slots in dict.fromkeys(shorter)
            if slots != full and not in_place and 0 <= (start := len(row.cells) - len(slots)) <= layout.lead
        ]
        short = [(*cells[:-1], cells[-1] or row.value) for cells in short]
        equations = [cells for cells in whole if not has_m(cell.value for cell in cells if cell)]
        if not grid.dictionary:
            whole = [(*cells[:-1], cells[-1] if cells[-1] and cells[-1].text else row.value) for cells in whole]
        zs = [cell.value for slot, cell in zip(full, row.cells[layout.lead :], strict=False) if slot == OBJECTIVE]
        result.append(AlignedRow(row, equations, whole + short, zs if spare >= 0 else ()))
    return result
