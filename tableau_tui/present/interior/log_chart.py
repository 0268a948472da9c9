"""A chart of the gap or the volume by iteration, for a problem whose region is not drawn."""

from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from tableau_tui.analysis.geometry.polytope import Box
from tableau_tui.document.picture import Axis, Dot, LegendEntry, Mark, Pen, Picture, Stroke
from tableau_tui.document.prose import InlineMath, say, sentences
from tableau_tui.document.roles import Role
from tableau_tui.interior.decimals import decimal_text
from tableau_tui.present.interior.background import DIGITS, NoBackground
from tableau_tui.present.pictures import frame
from tableau_tui.present.pictures.objective_chart import WHY_NOT_DRAWN
from tableau_tui.present.pictures.plane_shapes import place_in

_MOST_POINTS = 120
_MOST_MARKED = 30
_FEWEST_ITERATIONS = 5
_FEWEST_POWERS = 2
_MARGIN = Fraction(1, 25)
_CONTEXT = Context(prec=12)


def log_chart(name: str, values: Sequence[Decimal], background: NoBackground) -> Picture:
    """The values from iteration 0 to the present one. A value of 0 has no place on the scale, and is left out."""
    last = len(values) - 1
    shown = [*range(0, last, last // _MOST_POINTS + 1), last]
    points = [(Fraction(at), Fraction(values[at].log10(_CONTEXT))) for at in shown if values[at] > 0]
    powers = [power for _, power in points] or [Fraction(0)]
    top = ceil(max(powers))
    low = Fraction(0), Fraction(min(floor(min(powers)), top - _FEWEST_POWERS))
    box = frame.padded(Box(low, (Fraction(max(last + 1, _FEWEST_ITERATIONS)), Fraction(top))), _MARGIN)
    places = [place_in(box, point) for point in points]
    marks = [Mark.HERE if at == last else Mark.VISITED for at, _ in points]
    dots = [Dot(place, mark, Role.BASIC) for place, mark in zip(places, marks, strict=True)]
    dots = dots if last <= _MOST_MARKED else dots[-1:]
    ticks = frame.axis(name, *box.ranges[1], whole=True).ticks
    up = Axis(name, tuple((at, InlineMath(decimal_text(10 ** Decimal(power), DIGITS))) for at, power in ticks))
    now = LegendEntry(Mark.HERE, say("now {} $≈ {}$", name, decimal_text(values[-1], DIGITS)), Role.BASIC, ", rounded")
    return Picture(
        f"The {name} by iteration",
        strokes=tuple(Stroke(a, b, Pen.PATH, Role.BASIC) for a, b in pairwise(places)),
        dots=tuple(dots),
        axes=(frame.axis("iteration", *box.ranges[0], whole=True), up),
        legend=(now, background.simplex.legend_entry()),
        caption=sentences("The scale is logarithmic.", WHY_NOT_DRAWN[background.reason]),
    )
