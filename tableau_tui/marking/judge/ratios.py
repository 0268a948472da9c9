"""The ratios that a student wrote, each held against the student's own tableau."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from tableau_tui.document.prose import InlineMath, say, sentences
from tableau_tui.formats.grids import WrittenLine
from tableau_tui.formats.grids.cells import Entry
from tableau_tui.formats.grids.ratios import (
    RATIO_WORD,
    RatioList,
    WrittenRatio,
    ratio_list,
    ratio_of,
    without_operation,
)
from tableau_tui.formats.grids.values import Value, finite, leading, parts
from tableau_tui.marking.findings import Mistake
from tableau_tui.marking.judge.pivot_legality import deciding_objectives, improving
from tableau_tui.marking.judge.row_comparison import agrees
from tableau_tui.marking.judge.step import JudgedStep
from tableau_tui.marking.written_tableau import WrittenTableau, written
from tableau_tui.present.notation import bracketed, counted

_UPSIDE_DOWN = "It is upside down: divide the {} by the {}."


@dataclass
class JudgedRatios:
    """The ratios of a paper: how many were checked, the wrong ones, and what could not be checked."""

    checked: int = 0
    mistakes: list[Mistake] = field(default_factory=list)
    read: set[WrittenLine] = field(default_factory=set)
    """The lines of ratios that were checked."""
    unread: list[WrittenLine] = field(default_factory=list)
    """What stands beside a row, and was not checked as a ratio."""


def judge_ratios(steps: Sequence[JudgedStep], notes: Sequence[Sequence[WrittenLine]]) -> JudgedRatios:
    """Judge the ratios beside each tableau and in the `notes` under it. A tableau has at most one such mistake."""
    judged = JudgedRatios()
    for number, (step, lines) in enumerate(zip(steps, notes, strict=True), 1):
        test = _RatioTest(step, steps[number] if number < len(steps) else None)
        wrong = _beside(test, judged)
        for line in lines:
            if (listed := ratio_list(line.text)) and (found := test.wrong_in_list(listed)) is not None:
                judged.checked += len(listed.ratios)
                judged.read.add(line)
                wrong += found
        if wrong:
            more = f"{counted(len(wrong) - 1, 'more ratio')} here {'is' if len(wrong) == 2 else 'are'} wrong too."
            message = sentences(wrong[0].message, more * (len(wrong) > 1))
            first = wrong[0]
            judged.mistakes.append(
                Mistake(number, "ratio", message, first.row, first.column, first.found, first.expected)
            )
    return judged


def _beside(test: "_RatioTest", judged: JudgedRatios) -> list[Mistake]:
    """The wrong ratios in a column beside the tableau. Numbers that nothing shows to be ratios are left unread."""
    step = test.step
    rows = [step.on_paper(line).row for line in step.equations.values()]
    texts = [without_operation(row.ratio or row.after(step.given.layout.end)) for row in rows]
    ratios = {at: ratio for at, text in enumerate(texts) if (ratio := ratio_of(text))}
    titled = any(RATIO_WORD.search(row.titles) for row in rows) or any(map(RATIO_WORD.search, texts))
    wrong = test.wrong_in_column(ratios, titled) if any(ratio.value for ratio in ratios.values()) else None
    judged.checked += 0 if wrong is None else len(ratios)
    judged.unread += [
        WrittenLine(row.order, row.line, text)
        for at, (row, text) in enumerate(zip(rows, texts, strict=True))
        if (wrong is None or at not in ratios) and any(word.lstrip("-(")[:1].isdigit() for word in text.split())
    ]
    return wrong or []


def _is(entry: Entry, value: Value, *, rounded: bool) -> bool:
    """Whether the entry is the value. A ratio of rounded numbers is only near the exact one."""
    near = abs(finite(entry.value) - finite(value)) <= entry.step + abs(finite(value)) / 50
    return agrees(entry, value) or (rounded and near)


class _RatioTest:
    """The ratio test of one tableau. The ratios may be those of any column that could enter."""

    def __init__(self, step: JudgedStep, following: JudgedStep | None) -> None:
        self.step, self.tableau, self.rounded = step, step.own, bool(step.as_written)
        self.versions = [step.own, step.corrected]
        self.wrong_row = bool(following and following.fault and following.fault.kind == "leaving")
        setup = step.notation.setup
        self.objectives = deciding_objectives(step.own, setup)
        entered = [column for _, column in following.pivots] if following and not following.resumes else []
        better = [column for each in self.objectives for column in improving(step.own, each, setup)]
        self.likely = [column for column in dict.fromkeys(entered + better) if column not in step.own.basis]
        self.others = [column for column in range(len(setup.names)) if column not in step.own.basis]
        self.possible = self.likely if entered else self.others

    def wrong_in_column(self, ratios: dict[int, WrittenRatio], titled: bool) -> list[Mistake] | None:
        """The wrong ones of these ratios by row, or None if it is not known what they are ratios of."""

        def wrong(tableaux: Sequence[WrittenTableau], column: int) -> list[int]:
            return [at for at, ratio in ratios.items() if not any(self._fits(ratio, t, at, column) for t in tableaux)]

        if any(not wrong(self.versions, column) for column in self.possible):
            return []
        if len(self.step.pivots) == 1 and len(self.step.parent.rows) == len(self.tableau.rows):
            before = tuple(self.step.parent.rows[at] for at in self.step.equations)
            if not wrong([WrittenTableau(before, (None,) * len(before))], self.step.pivots[0][1]):
                return []  # They are the ratios that led to this tableau.
        if not self.likely or self.tableau.negative:
            return None

        def unexplained(column: int) -> int:
            rows = [at for at in wrong(self.versions, column) if not self._inverted(ratios[at], at, column)]
            return len(rows) + (column != self.likely[0])

        column = min(self.likely, key=unexplained)
        rows = wrong(self.versions, column)
        evident = any(
            ratio.worked or (ratio.value and (at not in rows or self._inverted(ratio, at, column)))
            for at, ratio in ratios.items()
        )
        return [self._mistake(ratios[at], at, column) for at in rows] if titled or evident else None

    def _fits(self, ratio: WrittenRatio, tableau: WrittenTableau, at: int, column: int) -> bool:
        top, bottom = tableau.rhs(at), tableau.entry(at, column)
        if not ratio.value:
            # A row that was passed over in the choice of the pivot is counted there.
            return bottom <= 0 or top < 0 or self.wrong_row
        return bool(bottom) and _is(ratio.value, top / bottom, rounded=self.rounded)

    def _inverted(self, ratio: WrittenRatio, at: int, column: int) -> bool:
        top, bottom = self.tableau.rhs(at), self.tableau.entry(at, column)
        return bool(ratio.value and top and _is(ratio.value, bottom / top, rounded=self.rounded))

    def _division(self, at: int, column: int) -> str:
        top, bottom = self.tableau.rhs(at), self.tableau.entry(at, column)
        return say("${} ÷ {} = {}$", bracketed(written(top)), bracketed(written(bottom)), written(top / bottom))

    def _mistake(self, ratio: WrittenRatio, at: int, column: int) -> Mistake:
        notation, entry = self.step.notation, self.tableau.entry(at, column)
        row, name = notation.basic(self.tableau, at), notation.names[column]
        found = InlineMath(ratio.text) if ratio.value else "left out"
        text = say("With {} entering, the ratio of the {} row is {}, but ", name, row, found)
        if entry <= 0:
            text += say("this row sets no limit, since its {} is {}.", notation.entry, notation.number(entry, column))
            return Mistake(0, "ratio", text, row, name, ratio.text, "no limit")
        text += say("it should be {}.", self._division(at, column))
        cause = _UPSIDE_DOWN.format(notation.rhs, notation.entry) * self._inverted(ratio, at, column)
        found = ratio.value.text if ratio.value else ratio.text
        return Mistake(0, "ratio", sentences(text, cause), row, name, found, written(self.tableau.rhs(at) / entry))

    def _true_lists(self) -> Iterator[list[Value]]:
        """The ratios of each column, and of each row that the dual simplex method may choose."""
        for tableau in self.versions:
            yield from (self._of_column(tableau, column) for column in self.possible)
            for at in tableau.negative:
                for each in tableau.objectives:
                    ratios = [each.row[c] / tableau.entry(at, c) for c in self.others if tableau.entry(at, c)]
                    yield [*ratios, *(-ratio for ratio in ratios)]

    @staticmethod
    def _of_column(tableau: WrittenTableau, column: int) -> list[Value]:
        rows = range(len(tableau.rows))
        return [tableau.rhs(at) / tableau.entry(at, column) for at in rows if tableau.entry(at, column)]

    def wrong_in_list(self, listed: RatioList) -> list[Mistake] | None:
        """What is wrong in a list of ratios, or None if it is not known what they are ratios of."""
        values = [(ratio, ratio.value) for ratio in listed.ratios if ratio.value]

        def strays(true: Sequence[Value]) -> list[WrittenRatio]:
            return [each for each, value in values if not any(_is(value, t, rounded=self.rounded) for t in true)]

        if any(not strays(true) for true in self._true_lists()):
            sizes = [value.value * Fraction(-1 if leading(value.value) < 0 else 1) for _, value in values]
            usable = [value.value for _, value in values if leading(value.value) >= 0]
            least = min(usable or sizes, key=parts, default=None)
            stated = listed.least.value if listed.least else None
            if not stated or least is None or self.wrong_row or self.tableau.negative:
                return []
            text = say("The least of the ratios is {}, not {}.", written(least), InlineMath(stated.text))
            is_least = _is(stated, least, rounded=self.rounded or any(value.step for _, value in values))
            return [] if is_least else [Mistake(0, "ratio", text, found=stated.text, expected=written(least))]
        # A list with no division in it may be of other numbers, such as the entries of the objective row.
        divided = any(ratio.quotient for ratio in listed.ratios)
        if not self.likely or self.tableau.negative or not (divided or listed.named):
            return None
        costs = [value for each in self.objectives for value in each.row]
        if not listed.named and not strays([*costs, *(-value for value in costs)]):
            return None
        column, notation = self.likely[0], self.step.notation
        rows = [at for at in range(len(self.tableau.rows)) if self.tableau.entry(at, column) > 0]
        right = sentences(
            *(say("The {} row gives {}.", notation.basic(self.tableau, at), self._division(at, column)) for at in rows)
        )
        name, mistakes = notation.names[column], []
        for ratio in strays(self._of_column(self.tableau, column)):
            text = say("With {} entering, no row has the ratio {}.", name, InlineMath(ratio.text))
            inverted = any(self._inverted(ratio, at, column) for at in rows)
            text = sentences(text, _UPSIDE_DOWN.format(notation.rhs, notation.entry) * inverted, right)
            mistakes.append(Mistake(0, "ratio", text, column=name, found=ratio.text))
        return mistakes
