"""A written tableau before it is judged, and with an explanation of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from tableau_tui.marking.judge.objective_rows import (
    MatchedObjective,
    objectives_of,
)
from tableau_tui.marking.judge.pivot_legality import WrongMove
from tableau_tui.marking.judge.required_rule import RequiredRule
from tableau_tui.marking.judge.slips import JudgedRow, Slip
from tableau_tui.marking.layout.columns import AlignedRow, ColumnLayout, key
from tableau_tui.marking.layout.student_notation import StudentNotation
from tableau_tui.marking.written_tableau import Pivots, WrittenTableau, scaled


@dataclass(frozen=True)
class StepToJudge:
    """A written tableau under one layout, with what is known from the work before it."""

    notation: StudentNotation
    layout: ColumnLayout
    rows: Sequence[AlignedRow]
    required: RequiredRule | None
    negated: bool | None
    first: bool
    last: bool
    rounded: WrittenTableau | None = None
    """The tableau before with its decimals as written, if it has rounded ones."""
    earlier: Mapping[int, MatchedObjective] = field(default_factory=dict)
    """The objective rows of the tableau before by their places, if it had as many rows."""
    chosen_on: WrittenTableau | None = None
    """The tableau before without its slips, if they were made in dividing a row: the pivot was chosen by then."""
    after_wrong_pivot: bool = False

    @cached_property
    def labelled(self) -> list[int | None]:
        """For each written row, the column that its label names, if any."""
        names = [key(name) for name in self.notation.names[:-1]]
        return [names.index(key(row.label)) if key(row.label) in names else None for row in self.rows]


@dataclass(frozen=True)
class JudgedStep:
    """One explanation of a tableau: the pivots made on `parent`, the `right` result, and the mistakes made."""

    given: StepToJudge
    parent: WrittenTableau
    pivots: Pivots
    right: WrittenTableau
    lines: Sequence[JudgedRow]
    slips: Sequence[Slip]
    fault: WrongMove | None
    weight: int
    resumes: int = 0
    """The number of the earlier tableau that the work goes back to, if it does."""

    @property
    def notation(self) -> StudentNotation:
        return self.given.notation

    @property
    def has_mistake(self) -> bool:
        return bool(self.slips or self.fault)

    def on_paper(self, line: JudgedRow) -> AlignedRow:
        """A judged row as it stands on the paper."""
        return self.given.rows[line.place]

    @cached_property
    def equations(self) -> dict[int, JudgedRow]:
        """The written equations in the student's order, each by its place in `right`."""
        return {line.equation: line for line in self.lines if line.equation is not None}

    @cached_property
    def own(self) -> WrittenTableau:
        """The tableau as the student has it, from which the next step is judged."""
        matched = [replace(line.matched, check=line.check) for line in self.lines if line.matched]
        rows = tuple(line.check.own for line in self.equations.values())
        basis = tuple(self.right.basis[at] for at in self.equations)
        return WrittenTableau(rows, basis, objectives_of(matched, corrected=False))

    @cached_property
    def corrected(self) -> WrittenTableau:
        """The tableau as it would be without this step's slips."""
        rows = tuple(scaled(self.right.rows[at], line.check.scale) for at, line in self.equations.items())
        matched = [line.matched for line in self.lines if line.matched]
        tableau = WrittenTableau(rows, self.own.basis, objectives_of(matched, corrected=True))
        priced = tuple(replace(each, row=tableau.priced(each.row)) for each in tableau.objectives)
        return replace(tableau, objectives=priced)

    @cached_property
    def as_written(self) -> WrittenTableau | None:
        if all(line.check.as_written == line.check.own for line in self.lines):
            return None
        lines = [replace(line, check=replace(line.check, own=line.check.as_written)) for line in self.lines]
        return replace(self, lines=lines).own
