"""How expressions in letters, conditions on them and tableaux that hold them are written."""

from collections.abc import Sequence
from itertools import groupby
from math import lcm

from sympy import Expr, Rational

from tableau_tui.analysis.unknowns.polynomials import Polynomial, polynomial, quotient
from tableau_tui.analysis.unknowns.systems import (
    NEGATIVE,
    NONNEGATIVE,
    NONPOSITIVE,
    NOUGHT,
    POSITIVE,
    SignCondition,
    System,
)
from tableau_tui.document.blocks import Cell, Column, Math, Name, Role, Spans, Table, TableRow
from tableau_tui.document.prose import InlineMath, Prose, joined, say
from tableau_tui.lp.problem import ONE, ZERO, unused
from tableau_tui.lp.unknowns import TableauWithUnknowns
from tableau_tui.present import notation
from tableau_tui.present.look import STYLES
from tableau_tui.simplex.moves import Pivot

_RELATIONS = {NEGATIVE: "<", NONPOSITIVE: "<=", NOUGHT: "=", NONNEGATIVE: ">=", POSITIVE: ">"}


def sides(condition: SignCondition) -> tuple[Polynomial, str, Polynomial]:
    """A condition as people write it: a bound on one letter, or else whole numbers with no minus before a letter."""
    terms = condition.terms
    scale = lcm(*(size.q for _, size in terms)) if sum(bool(letters) for letters, _ in terms) > 1 else 1
    left = tuple((letters, size * scale) for letters, size in terms if letters and size > 0)
    right = tuple((letters, -size * scale) for letters, size in terms if not letters or size < 0)
    return left, _RELATIONS[condition.signs], right


def _sum(terms: Polynomial) -> Spans:
    ordered = sorted(terms, key=lambda term: term[1].p < 0) if terms and terms[0][1] < 0 else terms
    spans: list[str] = []
    for letters, size in ordered:
        spans += [Math(" ")] * bool(spans) + [*notation.term(size, letters[0] if letters else "", first=not spans)]
        for at, (letter, run) in enumerate(groupby(letters)):
            power = len(list(run))
            spans += [Math("·"), Name(letter)] * bool(at) + [Math(notation.superscript(power))] * (power > 1)
    return tuple(filter(None, spans)) or (Math("0"),)


def expression(value: Expr) -> Spans:
    """An entry. Over a single term it is split, as in `10 + b·c/a`."""
    top, bottom = quotient(value)
    if isinstance(bottom, Rational):
        return _sum(polynomial(top / bottom))
    if len(polynomial(top)) == 1 or len(polynomial(bottom)) > 1:
        return _fraction(top, bottom)
    parts = [quotient(size * term / bottom) for term, size in top.expand().as_coefficients_dict().items()]
    parts.sort(key=lambda part: (bool(part[1].free_symbols), str(part[0])))
    spans: list[str] = []
    for above, below in parts:
        minus = polynomial(above)[0][1].p < 0
        spans += [Math(" - " if minus else " + ")] if spans else []
        spans += expression((-above if minus and spans else above) / below)
    return tuple(spans)


def _fraction(top: Expr, bottom: Expr) -> Spans:
    above, below = _sum(polynomial(top)), _sum(polynomial(bottom))
    above = (Math("("), *above, Math(")")) if len(polynomial(top)) > 1 else above
    return (*above, Math("/"), *((Math("("), *below, Math(")")) if len(below) > 1 else below))


def formula(value: Expr) -> str:
    return InlineMath("".join(expression(value)))


def system_text(system: System) -> Prose:
    """`b >= 0, c > 0 and a <= 0`."""
    written = [say("${} {} {}$", "".join(_sum(a)), relation, "".join(_sum(b))) for a, relation, b in map(sides, system)]
    return joined(" and ", filter(None, [joined(", ", written[:-1]), *written[-1:]]))


def objective_of(tableau: TableauWithUnknowns) -> str:
    usual = STYLES[tableau.style].objective
    return tableau.objective_name or (unused(usual, {*tableau.columns}) if usual in tableau.columns else usual)


def cost_label(tableau: TableauWithUnknowns) -> str:
    style, z = STYLES[tableau.style], objective_of(tableau)
    return InlineMath("Cj - Zj" if style.cj_zj else z if style.negated else f"-{z}")


def unknowns_table(tableau: TableauWithUnknowns, pivot: Pivot | None = None) -> Table:
    """The tableau in its own style, with a pivot marked."""
    style, z = STYLES[tableau.style], objective_of(tableau)
    turn = -1 if style.negated else 1

    def cell(value: Expr, name: str = "") -> Cell:
        plain = Role.QUIET if name in tableau.basis else Role.PLAIN
        return Cell(expression(value), Role.STRONG if value.free_symbols else plain)

    def cells(head: Cell, cost: Cell, body: Sequence[Cell]) -> list[Cell]:
        return [head, cost, *body] if style.on_top else [head, *body, cost]

    def column(at: int, name: str) -> Column:
        head = Cell((Name(name),), Role.HEADER | Role.BASIC if name in tableau.basis else Role.HEADER)
        made = cells(head, cell(turn * tableau.reduced_costs[at], name), [cell(row[at], name) for row in tableau.rows])
        return Column(lambda: made, name, ruled=not at and not style.z_column)

    names = [Cell((Name(name),), Role.BASIC) for name in tableau.basis]
    labels = cells(Cell(("basis",), Role.HEADER), Cell((cost_label(tableau),), Role.HEADER), names)
    first = [Column(lambda: labels, align="left", pin="start")]
    if style.z_column:
        unit = cells(Cell((Name(z),), Role.HEADER), cell(ONE), [cell(ZERO)] * len(names))
        first.append(Column(lambda: unit, ruled=True, pin="start"))
    corner = Cell() if style.cj_zj else cell(-turn * tableau.objective)
    values = cells(Cell(("rhs",), Role.HEADER), corner, [cell(value) for value in tableau.rhs])
    rhs = Column(lambda: values, ruled=True, pin="start" if style.rhs_on_left else "end")
    variables = [column(at, name) for at, name in enumerate(tableau.columns)]
    head, body = TableRow(pin="start"), [TableRow(name, ruled=not at) for at, name in enumerate(tableau.basis)]
    return Table(
        [head, head, *body] if style.on_top else [head, *body, TableRow(ruled=True, pin="end")],
        [*first, *([rhs, *variables] if style.rhs_on_left else [*variables, rhs])],
        pivot.entering if pivot else None,
        pivot.leaving if pivot else None,
    )
