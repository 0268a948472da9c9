"""The answer for every value of a parameter: a table of its pieces, and a plot of the optimal value."""

from collections.abc import Sequence
from fractions import Fraction

from sympy import Rational

from tableau_tui.analysis.parametric import ParameterFormula, Piece
from tableau_tui.document.blocks import Block, Cell, Heading, Math, Name, Paragraph, Role, Table, plain_table
from tableau_tui.document.picture import Dot, Label, LegendEntry, Mark, Pen, Picture, Point, Stroke
from tableau_tui.document.prose import InlineMath, Prose, joined, say
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import ONE, ZERO, Problem
from tableau_tui.present.notation import exact, linear, maths
from tableau_tui.present.wording import objective_name


def affine(value: ParameterFormula, name: str) -> str:
    """A formula in the parameter, such as `36 + 2t`."""
    return "".join(linear({name: value.slope} if value.slope else {}, value.constant, constant_first=True))


def interval(piece: Piece, name: str) -> Prose:
    low, high = piece.lower, piece.upper
    below, above = ("<" if is_open else "<=" for is_open in (piece.open_below, piece.open_above))
    if low is None:
        return say("every ${}$", name) if high is None else say("${} {} {}$", name, above, exact(high))
    if high is None:
        return say("${} {} {}$", name, below.replace("<", ">"), exact(low))
    if low == high:
        return say("${} = {}$", name, exact(low))
    return say("${} {} {} {} {}$", exact(low), below, name, above, exact(high))


def _breakpoints(found: Sequence[Piece]) -> list[Rational]:
    return list(dict.fromkeys(piece.lower for piece in found[1:] if piece.lower is not None))


def _paragraph(piece: Piece, name: str, z: str) -> Paragraph:
    lead = say("For {}:", interval(piece, name))
    if piece.objective is None:
        return Paragraph(f"the problem is {piece.status}.", lead, Role.BAD)
    point = joined(", ", [say("${} = {}$", each, affine(value, name)) for each, value in piece.solution.items()])
    text = say("${} = {}$", z, affine(piece.objective, name)) + say(" at {}", point) * bool(point) + "."
    bases = joined(", then ", [say("({})", joined(", ", maths(basis))) for basis in piece.bases])
    return Paragraph(text + say(" The basis is {}.", bases) * any(piece.bases), lead, Role.GOOD)


def _table(found: Sequence[Piece], name: str, columns: Sequence[str]) -> Table:
    """The pieces, one a row, for a format that holds only tables. `columns` are the objective and the variables."""
    rows = [["from", "to", "status", *map(Name, columns)]]
    for piece in found:
        ends = [Math("" if end is None else exact(end)) for end in (piece.lower, piece.upper)]
        values = (piece.objective, *piece.solution.values()) if piece.objective else [None] * len(columns)
        rows.append([*ends, piece.status, *(Math(affine(value, name) if value else "") for value in values)])
    return plain_table([[Cell((text,)) for text in row] for row in rows], "l" * len(rows[0]), [1])


def pieces_section(problem: Problem, found: Sequence[Piece], *, with_picture: bool = True) -> list[Block]:
    assert problem.parameter
    name, z = problem.parameter.name, objective_name(problem)
    heading = Heading(say("Answer for each ${}$", name), tableau=lambda: _table(found, name, [z, *problem.names]))
    blocks: list[Block] = [heading, *(_paragraph(each, name, z) for each in found)]
    if points := _breakpoints(found):
        values = joined(", ", [say("${} = {}$", name, exact(point)) for point in points])
        blocks.append(Paragraph(values + ".", "Breakpoints:" if points[1:] else "Breakpoint:"))
    if with_picture and any(piece.objective for piece in found):
        blocks.append(value_picture(found, name, z))
    return blocks


def value_picture(found: Sequence[Piece], name: str, z: str) -> Picture:
    """The optimal value against the parameter, a little past the outer breakpoints. Some piece must be optimal."""
    from tableau_tui.present.pictures import frame
    from tableau_tui.present.pictures.plane_shapes import place_in

    ends = [end for piece in found for end in (piece.lower, piece.upper) if end is not None] or [ZERO]
    margin = (max(ends) - min(ends)) / 2 or max(abs(ends[0]) / 2, 2 * ONE)
    left = min(ends) - (margin if found[0].lower is None else ZERO)
    right = max(ends) + (margin if found[-1].upper is None else ZERO)
    spans = [(left if p.lower is None else p.lower, right if p.upper is None else p.upper, p) for p in found]
    corners = {end: p.objective.at(end) for low, high, p in spans if p.objective for end in (low, high)}
    extent = [(as_fraction(left), as_fraction(min(corners.values())))]
    extent.append((as_fraction(right), as_fraction(max(corners.values()))))
    box = frame.padded(frame.box_around(extent, [(False, False)] * 2), Fraction(1, 25))

    def place(across: Rational, up: Rational) -> Point:
        return place_in(box, (as_fraction(across), as_fraction(up)))

    strokes, labels = [], []
    for low, high, piece in spans:
        middle = (low + high) / 2
        if piece.objective:
            strokes.append(Stroke(place(low, corners[low]), place(high, corners[high]), Pen.PATH, Role.BASIC))
            spot = place(middle, piece.objective.at(middle))
            labels.append(Label(InlineMath(affine(piece.objective, name)), (spot,)))
        else:
            labels.append(Label(piece.status, ((place(middle, ZERO)[0], 0.5),), Role.BAD, centred=True))
    dots = tuple(Dot(place(end, corners[end]), Mark.VISITED, Role.NOTE) for end in _breakpoints(found))
    return Picture(
        say("The optimal ${}$ against ${}$", z, name),
        strokes=tuple(strokes),
        dots=dots,
        labels=tuple(labels),
        axes=(frame.axis(InlineMath(name), *box.ranges[0]), frame.axis(InlineMath(z), *box.ranges[1])),
        legend=(LegendEntry(Mark.VISITED, "breakpoint", Role.NOTE),) * bool(dots),
    )
