"""Whether a pivot is a legal one, on the student's own numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from tableau_tui.document.prose import say
from tableau_tui.formats.grids.values import Value, leading, parts
from tableau_tui.marking.findings import MistakeKind
from tableau_tui.marking.judge.required_rule import RequiredRule, rule_breach
from tableau_tui.marking.layout.student_notation import StudentNotation
from tableau_tui.marking.setups import Setup
from tableau_tui.marking.weights import AtMost
from tableau_tui.marking.written_tableau import ObjectiveRow, Pivots, WrittenTableau, has_m, written
from tableau_tui.present.notation import bracketed, listing
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.strategy import Strategy


@dataclass(frozen=True)
class WrongMove:
    """A mistake in method: a wrong choice of pivot, or a phase left too early."""

    kind: MistakeKind
    message: str


def gain(objective: ObjectiveRow, column: int, setup: Setup) -> Value:
    """A column's entry in an objective row, signed so that it is positive if the column improves."""
    return objective.row[column] * Fraction(objective.sign * setup.direction(objective.purpose))


def improving(tableau: WrittenTableau, objective: ObjectiveRow, setup: Setup) -> list[int]:
    """The nonbasic columns that improve the objective. Artificials are left out, as none need come back."""
    own = range(len(setup.form.columns))
    return [at for at in own if at not in tableau.basis and leading(gain(objective, at, setup)) > 0]


def artificials_in_use(tableau: WrittenTableau, setup: Setup) -> list[int]:
    positive = [column for at, column in enumerate(tableau.basis) if column is not None and tableau.rhs(at) > 0]
    return [column for column in positive if column in setup.artificials]


def deciding_objectives(tableau: WrittenTableau, setup: Setup) -> list[ObjectiveRow]:
    """The objective rows that may choose the next pivot, the likeliest first."""
    first, main = tableau.objective("artificial") or tableau.objective("stand-in"), tableau.objective("main")
    if first and (tableau.negative or artificials_in_use(tableau, setup)):
        return [first, *([main] if main and not improving(tableau, first, setup) else [])]
    return [objective for objective in (main, first) if objective]


def illegal_choice(
    tableau: WrittenTableau, pivots: Pivots, notation: StudentNotation, required: RequiredRule | None, *, first: bool
) -> WrongMove | None:
    """What is wrong with these pivots, if anything. `first` says that they lead to the opening tableau."""
    if not pivots or any(column is None and any(row) for row, column in zip(tableau.rows, tableau.basis, strict=True)):
        return None
    if len(pivots) > 1:
        return _skipped(tableau, pivots, notation, required, first=first)
    return ChosenPivot(tableau, *pivots[0], notation).mistake(required)


class ChosenPivot:
    """One pivot that the student chose, and the tests that it must pass."""

    def __init__(self, tableau: WrittenTableau, at: int, column: int, notation: StudentNotation) -> None:
        self.tableau, self.at, self.column, self.notation = tableau, at, column, notation
        self.entering, self.leaving = notation.names[column], notation.basic(tableau, at)
        self.entry = tableau.entry(at, column)

    def mistake(self, required: RequiredRule | None) -> WrongMove | None:
        tableau, at, column, setup = self.tableau, self.at, self.column, self.notation.setup
        objectives = deciding_objectives(tableau, setup)
        if tableau.basis[at] == column or not objectives:
            return None
        if setup.auxiliary and column in setup.artificials and tableau.negative:
            return self._auxiliary()
        if tableau.basis[at] in setup.artificials and not tableau.rhs(at) and not artificials_in_use(tableau, setup):
            return None
        objective = next((objective for objective in objectives if leading(gain(objective, column, setup)) > 0), None)
        if tableau.negative and not objective and not improving(tableau, objectives[0], setup):
            return self._dual(objectives[0]) or self._by_rule(objectives[0], required)
        if tableau.negative:
            if (tableau.rhs(at) < 0 and self.entry < 0) or (objective and at in tableau.least_ratio_rows(column)):
                return None
            helps = any(tableau.entry(row, column) < 0 for row in tableau.negative)
            return self.ratio_test() if objective or helps else self._not_improving(objectives[0])
        if not objective:
            return self._not_improving(objectives[0])
        big_m = self.notation.reading.big or has_m(objective.row)
        if column in setup.artificials and objective.purpose == "main" and not big_m:
            text = say("{} entered, but it is no variable of the problem: in Phase II it must stay 0.", self.entering)
            return WrongMove("entering", text)
        if (first := tableau.objective("artificial")) and self._undoes_phase_one(first):
            return self._not_improving(first)
        return self.ratio_test() or self._by_rule(objective, required)

    def _undoes_phase_one(self, first: ObjectiveRow) -> bool:
        """Whether a pivot that serves the main objective raises an artificial that is still basic at 0."""
        column, setup = self.column, self.notation.setup
        worsens = not first.row[-1] and leading(gain(first, column, setup)) < 0 and column not in setup.artificials
        return worsens and self.entry > 0 and bool(artificials_in_use(self.tableau.pivot(self.at, column), setup))

    def _not_improving(self, objective: ObjectiveRow) -> WrongMove:
        notation, value = self.notation, objective.row[self.column]
        better = listing([notation.names[at] for at in improving(self.tableau, objective, notation.setup)], "or")
        effect = "makes the objective worse" if value else "does not change the objective"
        advice = say("Choose {}.", better) if better else "No variable improves it, so no pivot was needed."
        why = say("its {} in the objective row is {}", notation.entry, notation.number(value, self.column))
        text = say("{} entered, but it does not improve the objective: {}", self.entering, why)
        return WrongMove("entering", say("{}, so raising it {}. {}", text, effect, advice))

    def _ratio(self, at: int) -> str:
        top, bottom = self.tableau.rhs(at), self.tableau.entry(at, self.column)
        top_text = written(top) if top.denominator == 1 else bracketed(written(top))
        return say("${} ÷ {} = {}$", top_text, bracketed(written(bottom)), written(top / bottom))

    def _basics(self, rows: Sequence[int]) -> str:
        return listing([self.notation.basic(self.tableau, at) for at in rows], "or")

    def ratio_test(self) -> WrongMove | None:
        least = self.tableau.least_ratio_rows(self.column, feasible_only=True)
        if self.at in least:
            return None
        advice: str = " No row can leave for it by the ratio test."
        if least:
            advice = say(" The least ratio is {}, so {} should leave.", self._ratio(least[0]), self._basics(least))
            advice += " A ratio of 0 counts." * (not self.tableau.rhs(least[0]))
        elif not self.tableau.negative:
            advice = say(" No row has one, so {} can rise for ever: the problem is unbounded.", self.entering)
        if self.entry > 0:
            wrong = "is not the least" if self.tableau.rhs(self.at) >= 0 else "is negative"
            why = say("its ratio, {}, {}.", self._ratio(self.at), wrong)
        else:
            sign, limiting = ("positive", "negative") if self.notation.dictionary else ("negative", "positive")
            size = say("{}, which is {}", self.notation.number(self.entry, self.column), sign) if self.entry else "zero"
            why = say("the {} of {} in its row is {}.", self.notation.entry, self.entering, size)
            why += f" Only a {limiting} {self.notation.entry} takes part in the ratio test."
        return WrongMove("leaving", say("{} left when {} entered, but ", self.leaving, self.entering) + why + advice)

    def _auxiliary(self) -> WrongMove | None:
        if not self.tableau.pivot(self.at, self.column).negative:
            return None
        worst = self._basics([min(self.tableau.negative, key=self.tableau.rhs)])
        rule = f"The row with the most negative {self.notation.rhs} must leave, so that none stays negative"
        text = say("{} left when {} entered. {}: that is {}.", self.leaving, self.entering, rule, worst)
        return WrongMove("leaving", text)

    def _dual(self, objective: ObjectiveRow) -> WrongMove | None:
        tableau, at, column, notation = self.tableau, self.at, self.column, self.notation
        if tableau.rhs(at) >= 0:
            text = "{} left, but it is not negative. In the dual simplex method a negative variable leaves: {}."
            return WrongMove("leaving", say(text, self.leaving, self._basics(tableau.negative)))
        able = [
            other
            for other in sorted({*range(len(notation.setup.form.columns)), column})
            if tableau.entry(at, other) < 0
        ]
        ratios = {other: gain(objective, other, notation.setup) / tableau.entry(at, other) for other in able}
        least = min(ratios.values(), key=parts, default=None)
        if column in ratios and ratios[column] == least:
            return None
        names = listing([notation.names[other] for other in able if ratios[other] == least], "or")
        advice = say(" The least ratio is {}, so {} should enter.", written(least), names) if least is not None else ""
        if column in ratios:
            cause = say("its ratio in the dual ratio test, {}, is not the least", written(ratios[column]))
        else:
            cause = say("its {} in that row is {}", notation.entry, notation.number(self.entry, column))
            cause += say(", so raising it cannot bring {} up to 0", self.leaving)
        text = say("{} entered when {} left, but {}.", self.entering, self.leaving, cause)
        return WrongMove("entering", text + advice)

    def _by_rule(self, objective: ObjectiveRow, required: RequiredRule | None) -> WrongMove | None:
        pivot = self.at, self.column
        wanted = required and rule_breach(self.tableau, objective, pivot, self.notation.reading, required)
        if not required or not wanted:
            return None
        kind, column = wanted
        title = RULES[required.rule or Strategy().rule].title
        own, move = (self.entering, "enter") if kind == "entering" else (self.leaving, "leave")
        own_ties = required.rule and RULES[required.rule].ties
        if kind == "leaving" and required.ties and not own_ties and not self.tableau.negative:
            title = f"the tie rule {required.ties}"
        text = "{} may {} in general, but {} was asked for, and it takes {}."
        return WrongMove(kind, say(text, own, move, title, self.notation.names[column]))


def _skipped(
    tableau: WrittenTableau, pivots: Pivots, notation: StudentNotation, required: RequiredRule | None, *, first: bool
) -> WrongMove | None:
    """Judge several pivots by the tableau that they reach, since their order is not shown."""
    setup, after = notation.setup, tableau.after(pivots)
    if not after or tableau.negative or not (objectives := deciding_objectives(tableau, setup)):
        return None
    lead = f"This {notation.noun} is {len(pivots)} pivots on, and"
    if after.negative:
        text = "{} {} is negative in it, so one of them did not follow the ratio test."
        return WrongMove("leaving", say(text, lead, notation.basic(after, after.negative[0])))
    if first:
        return None
    ends = [(objective, end) for objective in objectives if (end := after.objective(objective.purpose))]
    if all(leading(gain(end, -1, setup) - gain(objective, -1, setup)) > 0 for objective, end in ends):
        return WrongMove("entering", f"{lead} its objective is worse, so a variable entered that does not improve it.")
    most = AtMost.SKIPPED_PIVOTS
    if required and len(pivots) <= most and not _leads(tableau, set(after.basis), notation, required, most):
        return WrongMove("entering", f"{lead} the rule that was asked for does not lead to it.")
    return None


def _leads(
    tableau: WrittenTableau, basis: set[int | None], notation: StudentNotation, required: RequiredRule, depth: int
) -> bool:
    if set(tableau.basis) == basis:
        return True
    return len(basis - set(tableau.basis)) <= depth and any(
        not ChosenPivot(tableau, at, column, notation).mistake(required)
        and _leads(tableau.pivot(at, column), basis, notation, required, depth - 1)
        for column in range(len(tableau.rows[0]) - 1)
        if column not in tableau.basis
        for at in tableau.least_ratio_rows(column)
    )
