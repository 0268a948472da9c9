"""Shadow prices, reduced costs and ranges, and the tableau's entries that give each end of a range."""

from collections.abc import Mapping

from tableau_tui.analysis.sensitivity import Range, Sensitivity, finding_sensitivity, sensitivity
from tableau_tui.controls import Action, instruction
from tableau_tui.document.blocks import Block, Cell, Formulas, Heading, Math, Name, Paragraph, Role, Spans, Table
from tableau_tui.document.prose import say
from tableau_tui.errors import Cannot
from tableau_tui.lp.outcomes import Optimal, Outcome
from tableau_tui.lp.problem import unused
from tableau_tui.present.notation import linear, listing, maths, verb
from tableau_tui.present.views.cells import (
    headed_table,
    number_cell,
    row_label,
)
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.changes.what_if import how_to_relax
from tableau_tui.simplex.stepwise import Stepwise, completed


def sensitivity_section(words: Wording, outcome: Outcome) -> list[Block]:
    none = Paragraph("This run found no optimum, so there are no shadow prices or ranges.")
    return [
        Heading("Sensitivity"),
        *(_report(words, sensitivity(words.state)) if isinstance(outcome, Optimal) else [none]),
    ]


def sensitivity_page(words: Wording) -> list[Block]:
    """The report as a page of its own. Raises Cannot unless the tableau is the optimum of a linear program."""
    return completed(making_sensitivity_page(words))


def making_sensitivity_page(words: Wording) -> Stepwise[list[Block]]:
    """`sensitivity_page`, a step at a time."""
    state = words.state
    if state.problem.integers:
        raise Cannot(f"Shadow prices and ranges hold for linear programs only. {how_to_relax()}")
    if not state.optimal:
        raise Cannot("Shadow prices and ranges are read from an optimal tableau of Phase II, and this is not one.")
    how = instruction(Action.WHAT_IF)
    found = yield from finding_sensitivity(state)
    return _report(words, found, f"To try a change, close this and {how[0].lower()}{how[1:]}.")


def _report(words: Wording, found: Sensitivity, hint: str = "") -> list[Block]:
    """The sensitivity report of an optimal state. The hint goes under the two tables."""
    opening = (
        "Change one number, and leave the rest: from its lowest to its highest value, both included, "
        "this basis stays optimal."
    )
    blocks: list[Block] = [Paragraph(opening), *([_degeneracy(found)] if found.degenerate else [])]
    blocks += [_rows(words, found)] if found.rhs else []
    blocks += [_variables(words, found), *[Paragraph(hint, role=Role.NOTE)] * bool(hint)]
    meaning = say(
        "Within a right-hand side's range, ${z}$ changes by the shadow price for each unit added, and the prices "
        "stay. Within a cost's range the point stays. A reduced cost is the cost less the column's worth at the "
        "shadow prices.",
        z=words.z,
    )
    return [*blocks, Paragraph(meaning), *map(Paragraph, _conventions(words, found)), *_workings(words, found)]


def _rows(words: Wording, found: Sensitivity) -> Table:
    rows = []
    for name, each in found.rhs.items():
        slack, price = number_cell(words, found.room[name]), number_cell(words, found.prices[name])
        rows.append(_line(words, name, [slack, Cell(("no" if found.room[name] else "yes",)), price], each))
    relations = {row.relation for row in found.state.problem.rows}
    room = "slack" if ">=" not in relations else "slack/surplus" if "<=" in relations else "surplus"
    return headed_table(["row", room, "binding", "shadow price", "rhs", "lowest", "highest"], rows, "l")


def _variables(words: Wording, found: Sensitivity) -> Table:
    columns = found.state.point, found.reduced_costs
    rows = [
        _line(words, name, [number_cell(words, column[name]) for column in columns], each)
        for name, each in found.costs.items()
    ]
    return headed_table(["variable", "value", "reduced cost", "cost", "lowest", "highest"], rows, "l")


def _line(words: Wording, name: str, cells: list[Cell], each: Range) -> list[Cell]:
    """A line of either table: a name, its own cells, and then a number with the two ends of its range."""
    ends = [Cell(("no limit",), Role.QUIET) if end is None else number_cell(words, end) for end in each.ends]
    return [Cell((Name(name),)), *cells, number_cell(words, each.now), *ends]


def _degeneracy(found: Sensitivity) -> Paragraph:
    text = verb(maths(found.degenerate), "is", "are") + (
        " basic at 0, so another optimal basis may give this point with other "
        "prices and ranges. Within these ranges all that is said here holds. But the point may stay optimal beyond a "
        "cost's range; and where a right-hand side is at an end of its range, its price need not hold for the "
        "smallest move past that end."
    )
    return Paragraph(text, "Degenerate.", Role.NOTE)


def _conventions(words: Wording, found: Sensitivity) -> list[str]:
    state, notes = found.state, list[str]()
    basis = state.tableau.basis
    if words.state.form.bounds:
        notes.append(
            "All this is read from the ordinary tableau at the same point, in which every limit has a row "
            "and the slacks are numbered to match. " + say("Its basis is {}.", listing(maths(basis)))
        )
    elif set(basis) != set(words.tableau.basis):
        end = say(": its basis is {}.", listing(maths(basis))) if basis else "."
        notes.append("All this is read from the tableau without its artificial variables, at the same point" + end)
    if held := maths(name for name, each in found.rhs.items() if each.held):
        notes.append(
            say("The right-hand side of {} cannot move alone: the equalities are dependent, and ", listing(held, "or"))
            + "would have no solution. So a shadow price there is one choice among many, and no rate of change."
        )
    if free := [name for name, parts in state.form.free_halves.items() if any(map(state.tableau.is_basic, parts))]:
        notes.append(
            say("{} free and may cross 0. ", verb(maths(free), "is", "are"))
            + "That only swaps two halves of one variable in the tableau, so it counts as the same basis."
        )
    split = {equation.row for equation in state.form.equations if equation.slack}
    if equalities := [row.name for row in state.problem.rows if row.lower == row.upper and row.name in split]:
        notes.append(
            say("{} split in two. The halves move together, ", verb(maths(equalities), "is", "are each"))
            + "and since their slack and surplus cannot rise from 0, the reduced costs of those set no limit."
        )
    if ranges := [row.name for row in state.problem.rows if row.far is not None and row.lower != row.upper]:
        notes.append(verb(maths(ranges), "has", "each have") + " two limits, which move together.")
    return notes


def _workings(words: Wording, found: Sensitivity) -> list[Block]:
    delta = unused("δ", words.state.form.taken)
    blocks: list[Block] = []
    if found.rhs:
        text = (
            "Add ${0}$ to a right-hand side. Each basic variable gains ${0}$ times its entry in that row's column "
            "of $B⁻¹$, and must stay at least 0. In the tableau that is the column of the row's slack, if it has one, "
            "or of its surplus with the signs turned. The first to reach 0, each way:"
        )
        blocks += [
            Heading("Where the right-hand sides' ranges come from", 3, lambda: _rows(words, found)),
            Paragraph(say(text, delta)),
            _limits(words, found.rhs, delta, "", ">="),
        ]
    relation, side = ("<=", "most") if words.maximising else (">=", "least")
    text = (
        "Add ${0}$ to a variable's cost. If it is basic, each nonbasic reduced cost loses ${0}$ times its entry "
        "in that variable's row of the tableau; if not, its own gains ${0}$."
    )
    if any(sign < 0 for each in found.state.form.substitutions.values() for sign in each.parts.values()):
        text += " For a column that stands for minus a variable, read $-{0}$."
    text += " They must stay at {1} 0"
    text += " (the {2} row shows them with their signs turned)." if words.negated else "."
    return [
        *blocks,
        Heading("Where the costs' ranges come from", 3, lambda: _variables(words, found)),
        Paragraph(say(text + " The first to reach 0, each way:", delta, side, words.cost_label)),
        _limits(words, found.costs, delta, "reduced cost of ", relation),
    ]


def _limits(words: Wording, ranges: Mapping[str, Range], delta: str, what: str, relation: str) -> Formulas:
    lines: list[tuple[str, Spans]] = []
    for name, each in ranges.items():
        reasons: list[Spans] = []
        for limit, way in ((each.down, ">="), (each.up, "<=")):
            if limit:
                moving = linear({delta: limit.rate}, limit.value, words.cell, constant_first=True)
                condition = what, Name(limit.column), Math(" = "), *moving, Math(f" {relation} 0")
                reasons.append((*condition, ", so ", Name(delta), Math(f" {way} {words.cell(limit.change)}")))
        reasons = reasons or [("cannot move alone" if each.held else "nothing limits it",)]
        lines += [("  " if at else row_label(name), spans) for at, spans in enumerate(reasons)]
    return Formulas(lines)
