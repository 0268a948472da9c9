"""The transportation view: the costs and shipments, with u and v, the reduced costs, and the chosen cell's loop."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from tableau_tui.document.blocks import Block, Cell, CellTable, Math, Role
from tableau_tui.document.prose import InlineMath, say
from tableau_tui.lp.problem import Problem
from tableau_tui.lp.symbols import sign
from tableau_tui.networks.allocation import TableLine
from tableau_tui.networks.transportation import Position, Site, why_no_table
from tableau_tui.present.notation import equals
from tableau_tui.present.transportation.grid import Margin, TableFrame, cost_word, given
from tableau_tui.present.transportation.plan import shipping_plan
from tableau_tui.present.views.cells import number_cell
from tableau_tui.present.wording import Wording

_SIGN_ROOM = 2


def why_not_transportation(problem: Problem) -> str | None:
    """Why the problem is no transportation problem, as a clause with no full stop. None if it is one."""
    return why_no_table(problem, say)


def transportation_blocks(words: Wording, entering: str | None, leaving: str | None) -> list[Block]:
    """It is called only for a state whose problem fits."""
    plan, tableau = shipping_plan(words.state), words.tableau
    table, entries = plan.table, dict(_entries(words))
    marked = next((table.positions[name] for name in (entering, leaving) if name in entries), None)
    frame = replace(_frame(words), has_surplus_line=plan.shows_surpluses(entering))
    unmarked = frame.drawn(_legend(words), None)
    if marked is None:
        return [unmarked]
    corner = {}
    if entering and plan.is_whole and not tableau.is_basic(entering):
        loop = plan.loop(entering)
        entries |= {name: _signed(entries[name], by) for name, by in loop.items()}
        if leaving in loop and tableau.is_basic(leaving):
            step = words.short(-loop[leaving] * words.shown_value(leaving))
            corner = {(1, 0): Cell((InlineMath(equals("θ", step)),), Role.STRONG)}
    for name, role in ((leaving, Role.LEAVING | Role.BASIC), (entering, Role.PIVOT)):
        if name in entries:
            entries[name] = replace(entries[name], role=role)
    cells = {table.positions[name]: cell for name, cell in entries.items()}
    drawn: CellTable = replace(frame, entries=cells, corner=corner).drawn(_legend(words), marked)
    return [replace(drawn, unmarked=unmarked)]


def _signed(cell: Cell, by: int) -> Cell:
    """A cell of the loop, with its plus or minus."""
    mark, role = (" +", Role.ENTERING) if by > 0 else (" -", Role.LEAVING)
    brief = cell.brief
    return Cell((*cell.spans, Math(mark)), role | (cell.role & Role.BAD), (lambda: brief() + mark) if brief else None)


@lru_cache(maxsize=2)
def _entries(words: Wording) -> Mapping[str, Cell]:
    """By variable, a basic cell's shipment, or an empty cell's reduced cost in brackets."""
    plan, tableau = shipping_plan(words.state), words.tableau
    columns = set(tableau.columns)

    def entry(name: str) -> Cell:
        if name not in columns or tableau.is_basic(name) or plan.amount(name):
            amount = words.shown_value(name) if plan.is_whole else plan.amount(name)
            return number_cell(words, amount, Role.BAD if sign(amount) < 0 else Role.BASIC)
        cost = words.shown_cost(name)
        role = Role.GOOD if name in tableau.gains else Role.PLAIN
        return Cell((Math(f"({words.cell(cost)})"),), role, lambda: f"({words.short(cost)})")

    return {name: entry(name) for name in plan.table.positions}


@lru_cache(maxsize=2)
def _frame(words: Wording) -> TableFrame:
    plan = shipping_plan(words.state)
    table = plan.table
    entries: dict[Position, Cell] = {table.positions[name]: cell for name, cell in _entries(words).items()}

    def margins(lines: Sequence[TableLine], sites: Sequence[Site], head: str, potential: str) -> list[Margin]:
        # A dummy has no amount of its own: it takes whatever the real lines leave.
        amounts = [plan.shipped(line) if site.added else site.amount for line, site in zip(lines, sites, strict=True)]
        first = Margin(head, [given(words, amount) for amount in amounts])
        if plan.is_whole:
            return [first, Margin(InlineMath(potential), [number_cell(words, plan.potentials[at]) for at in lines])]
        return [first, Margin("shipped", [number_cell(words, plan.shipped(line)) for line in lines])]

    beside = margins([("row", at) for at in range(len(table.sources))], table.sources, "supply", "u")
    below = margins([("column", at) for at in range(len(table.destinations))], table.destinations, "demand", "v")
    widths = [0] * len(table.destinations)
    for (_, column), cell in entries.items():
        widths[column] = max(widths[column], len(cell.text) + _SIGN_ROOM * plan.is_whole)
    return TableFrame(words, table, entries, beside, below, widths)


def _legend(words: Wording) -> str:
    plan = shipping_plan(words.state)
    cost = cost_word(plan.table)
    under = f"{cost} - u - v" if plan.is_whole else say("reduced cost in ${}$", words.z)
    return f"under each {cost}: the shipment, or ({under})"
