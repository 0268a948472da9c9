"""The marker's four stages: read the text, find the layout, judge each step, and report.

The first is `formats/grids`, and the others are the folders here. Each imports only from the earlier ones and from
the modules beside this one. A paper can be explained in many ways, and `weights.py` says which is the likeliest.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from tableau_tui.analysis.duality import dual_of
from tableau_tui.errors import InputError
from tableau_tui.formats.grids import read_work
from tableau_tui.formats.grids.blocks import Grid
from tableau_tui.lp.bounded_form import bounded_form
from tableau_tui.lp.problem import Problem
from tableau_tui.marking.findings import Report
from tableau_tui.marking.judge.all_steps import Requirements
from tableau_tui.marking.judge.best_reading import ReadingSearch
from tableau_tui.marking.judge.required_rule import RequiredRule
from tableau_tui.marking.layout.grouping import groupings
from tableau_tui.marking.layout.rescaling import rescaled
from tableau_tui.marking.layout.sign_rows import with_sign_rows
from tableau_tui.marking.report.account import account_of, ends_in_answer
from tableau_tui.marking.report.from_judgement import report_of
from tableau_tui.marking.report.refusals import refuse_if_ambiguous, refuse_if_bounded, refuse_if_no_rhs, why_unread
from tableau_tui.marking.setups import Setups
from tableau_tui.present.look import STYLES

MAX_CONSTRAINTS = 20
MAX_VARIABLES = 30
_ON_THE_DUAL = "The work solves the dual problem, so it is marked as work on the dual."


def mark(
    problem: Problem,
    text: str,
    source: str = "",
    *,
    rule: str | None = None,
    ties: str | None = None,
    style: str | None = None,
    every_step: bool = False,
    given_basis: Sequence[str] = (),
) -> Report:
    """Mark one paper. Raises InputError if it cannot be read, or two readings would be marked differently."""
    marker = Marker(problem, rule=rule, ties=ties, style=style, every_step=every_step, given_basis=given_basis)
    return marker.mark(text, source)


def _is_small(problem: Problem) -> bool:
    return len(problem.rows) <= MAX_CONSTRAINTS and len(problem.variables) <= MAX_VARIABLES


class Marker:
    """Marks any number of answers to one problem."""

    def __init__(
        self,
        problem: Problem,
        *,
        rule: str | None = None,
        ties: str | None = None,
        style: str | None = None,
        every_step: bool = False,
        given_basis: Sequence[str] = (),
    ) -> None:
        """With a `given_basis`, the problem is a tableau that the work goes on from, and need not copy first."""
        if not _is_small(problem):
            raise InputError(
                f"marking has a limit of {MAX_CONSTRAINTS} constraints and {MAX_VARIABLES} variables",
                hint="It is meant for problems that are worked by hand.",
            )
        self._setups = Setups(problem, given_basis)
        self._every_step = every_step
        self._required = RequiredRule(rule, ties) if rule or ties else None
        self._negated = STYLES[style].negated if style else None

    def mark(self, text: str, source: str = "") -> Report:
        work = read_work(text, source)
        concluded = ends_in_answer(work)

        def judged(setups: Setups, *, sound_only: bool) -> ReadingSearch:
            tableaux = groupings(work.ways, setups, source)
            terms = Requirements(self._required, self._negated, concluded)
            return ReadingSearch(tableaux, setups, terms, sound_only=sound_only)

        search, restated = judged(self._setups, sound_only=False), ""
        for remark, setups in () if search.opens_well else self._restatements(search.grids):
            if (other := judged(setups, sound_only=True)).opens_well and other.weight < search.weight:
                search, restated = other, remark
                break
        if not search.opens_well:
            refuse_if_no_rhs(work.ways, self._setups, source)
            if self._without_limits:
                refuse_if_bounded(search, judged(self._without_limits, sound_only=bool(search.best)), source)
        if not search.best:
            raise why_unread(search, text, source)
        refuse_if_ambiguous(search.best, source)
        primal = self._setups.problem if restated == _ON_THE_DUAL else None
        account = account_of(search.best[0], work.lines, primal, every_step=self._every_step)
        return report_of(search.best[0], source, search.scraps, restated, account)

    def _restatements(self, grids: Sequence[Grid]) -> Iterator[tuple[str, Setups]]:
        """Other problems that a student may rightly solve in its place, each with the remark that says so."""
        if grids and (scaled := rescaled(self._setups.problem, grids[0])):
            yield scaled[0], Setups(scaled[1])
        if (signed := with_sign_rows(self._setups.problem)) and _is_small(signed):
            yield (
                "The work gives each sign condition a row of its own. That is not needed, but is no mistake.",
                Setups(signed),
            )
        if self._dual:
            yield _ON_THE_DUAL, self._dual

    @cached_property
    def _without_limits(self) -> Setups | None:
        """The problem with only the rows that the bounded-variable method keeps, if it keeps fewer."""
        problem = self._setups.problem
        form = bounded_form(problem)
        if not form.bounds or not form.equations:
            return None
        rows = tuple(row for row in problem.rows if len(row.coefficients) != 1)
        limits = form.bounds.limits.values()
        variables = tuple(each if each.lower is None else replace(each, upper=None) for each in limits)
        return Setups(replace(problem, rows=rows, variables=variables))

    @cached_property
    def _dual(self) -> Setups | None:
        dual = dual_of(self._setups.problem.relaxed())
        return Setups(dual) if dual.rows and dual.variables and _is_small(dual) else None
