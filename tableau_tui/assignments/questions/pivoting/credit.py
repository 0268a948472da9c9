"""Partial credit for the tableaux of a paper, with follow-through.

Each pivot is worth an equal share of the marks for choices and for arithmetic. A slip costs half of what is left of
its pivot's share, so work that is written down never costs more than work that is left out. Pivots beyond the number
that the key needs have the last share between them.
"""

from collections.abc import Iterator
from fractions import Fraction

from tableau_tui.assignments.questions.marks import Deduction, Part
from tableau_tui.document.prose import say
from tableau_tui.marking.findings import Mistake, Report
from tableau_tui.present.notation import counted

ALL, HALF = Fraction(1), Fraction(1, 2)
_PIVOT_PARTS: tuple[Part, ...] = ("choices", "arithmetic")
SLIPS: dict[str, tuple[Part, Fraction, str, str]] = {
    "entering": ("choices", ALL, "wrong entering variable", "first-pivots"),
    "leaving": ("choices", ALL, "wrong leaving variable", "ratio-test"),
    "ratio": ("choices", HALF, "wrong ratio", "ratio-test"),
    "cell": ("arithmetic", HALF, "slip in a row operation", "first-pivots"),
    "label": ("arithmetic", Fraction(1, 4), "wrong row label", "reading-a-tableau"),
}
"""For each kind of mistake: its part, what it costs of what is left of its pivot's share, its name and its lesson."""


class TableauCredit:
    """What the tableaux of one paper lose. `needed` is the number of pivots in the key."""

    def __init__(self, report: Report, needed: int, *, with_set_up: bool) -> None:
        self._report, self._with_set_up, extent = report, with_set_up, report.extent
        self._made = extent.pivots[-1]
        self._stop = next((each for each in report.mistakes if each.kind == "unfinished"), None)
        is_whole = extent.at_final_basis and not report.skipped
        self._shares = max(min(needed, self._made) if is_whole else needed, 1)
        self._left: dict[tuple[Part, int], Fraction] = {}
        self.ends = not self._stop and (extent.at_final_basis or (bool(extent.status) and 2 * self._made >= needed))
        """Whether the work reaches an end from which an answer may be followed through."""

    def deductions(self) -> list[Deduction]:
        found = [*self._left_out(), *self._not_reached(), *self._slips()]
        return [each for each in found if each.share]

    def _take(self, part: Part, pivot: int, cost: Fraction) -> Fraction:
        """Take this much of what is left of a pivot's share, and return it as a share of the whole part."""
        place = part, min(max(pivot, 1), self._shares)
        left = self._left.get(place, ALL if part == "set-up" else ALL / self._shares)
        self._left[place] = left * (1 - cost)
        return left * cost

    def _lose(self, pivots: range, cost: Fraction, reason: str, slip: str, lesson: str) -> Iterator[Deduction]:
        for part in _PIVOT_PARTS:
            yield Deduction(part, sum((self._take(part, at, cost) for at in pivots), Fraction()), reason, slip, lesson)

    def _left_out(self) -> Iterator[Deduction]:
        report, noun = self._report, self._report.noun
        if self._with_set_up and not report.checked.set_up:
            reason = f"The starting {noun} is not shown."
            yield Deduction("set-up", self._take("set-up", 0, ALL), reason, "step left out", "building-a-tableau")
        counts = report.extent.pivots
        for number, (before, after) in enumerate(zip((0, *counts), counts, strict=False), 1):
            is_last = number == len(counts)
            if is_last and report.extent.at_final_basis and (after - before > 1 or number == 1):
                after = max(after, self._shares) if after else 0
            alone = is_last and number == 1 and bool(report.skipped)
            if missing := range(before + 1, after + alone):
                reason = f"The working of {counted(len(missing), 'pivot')} is not shown before {noun} {number}."
                yield from self._lose(missing, ALL, reason, "step left out", "first-pivots")

    def _not_reached(self) -> Iterator[Deduction]:
        if self._stop:
            rest = range(min(self._made + 1, self._shares), self._shares + 1)
            yield from self._lose(rest, ALL, self._stop.message, "stops early", "reading-a-tableau")
        elif not self._report.extent.at_final_basis and (rest := range(self._made + 1, self._shares + 1)):
            reason = (
                f"After the mistake the work ends in {counted(self._made, 'pivot')}, where the key has {self._shares}."
            )
            yield from self._lose(rest, HALF if self.ends else ALL, reason, "stops early", "reading-a-tableau")

    def _slips(self) -> Iterator[Deduction]:
        for mistake in self._report.mistakes:
            if mistake.kind not in SLIPS:
                continue
            part, cost, slip, lesson = SLIPS[mistake.kind]
            pivot = self._report.extent.pivots[mistake.tableau - 1] + (mistake.kind == "ratio")
            if not pivot and part == "arithmetic":
                if self._with_set_up:
                    part, slip, lesson = "set-up", "slip in the set-up", "building-a-tableau"
                else:
                    slip = "slip in copying the question"
            yield Deduction(part, self._take(part, pivot, cost), _placed(mistake, self._report), slip, lesson)


def _placed(mistake: Mistake, report: Report) -> str:
    """A mistake's message, after the number of its tableau."""
    return say("{} {}: {}", report.noun.capitalize(), mistake.tableau, mistake.message)
