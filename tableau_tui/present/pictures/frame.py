"""The frame: the box that a picture shows. Exact numbers become floats only once they are fractions of it."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, product
from math import ceil, floor, log10

from tableau_tui.analysis.geometry.polytope import Affine, Box, Vector, crossing
from tableau_tui.analysis.geometry.region import Region
from tableau_tui.document.picture import Axis
from tableau_tui.document.prose import InlineMath
from tableau_tui.lp.numerals import as_rational
from tableau_tui.present import notation

_MOST_BOUNDARIES_CROSSED = 8
_MOST_TICKS = 6
_ROOM_TO_GO_ON = Fraction(3, 5)
_FURTHEST_BOUNDARY = 2
"""The frame grows to show a line that misses the region if that is within so many of its widths."""


@lru_cache(maxsize=256)
def number_text(value: Fraction) -> str:
    return notation.short(as_rational(value))


def points_to_show(region: Region) -> list[Vector]:
    """The points that a frame must hold: the vertices, and if those are too few, points on the boundaries."""
    if len(region.vertices) > len(region.axes) or (region.vertices and not region.bounded):
        return region.vertices
    boundaries = [boundary.value for boundary in region.boundaries if any(boundary.value.slope)]
    points = list(region.vertices)
    for boundary, axis in product(boundaries, range(len(region.axes))):
        if entry := boundary.slope[axis]:
            points.append(tuple(-boundary.constant / entry * (at == axis) for at in range(len(boundary.slope))))
    if region.empty and len(region.axes) == 2 and len(boundaries) <= _MOST_BOUNDARIES_CROSSED:
        points += [point for pair in combinations(boundaries, 2) if (point := crossing(*pair))]
    return points


def box_around(points: Sequence[Vector], unbounded_axes: Sequence[tuple[bool, bool]]) -> Box:
    """The least box that has some width along each axis, with room to go on where the region does."""
    lows, highs = [*map(min, zip(*points, strict=True))], [*map(max, zip(*points, strict=True))]
    widest = max(high - low for low, high in zip(lows, highs, strict=True)) or Fraction(1)
    for axis, (down, up) in enumerate(unbounded_axes):
        width = highs[axis] - lows[axis]
        flat = not (width or down or up)
        room = width * _ROOM_TO_GO_ON or widest
        lows[axis] -= room * (down or flat)
        highs[axis] += room * (up or flat)
    return Box(tuple(lows), tuple(highs))


def with_near_boundaries(box: Box, region: Region) -> Box:
    """The box, grown along an axis to each line that passes close by, since the ratio test considers those too."""
    if len(region.axes) != 2 or len(region.boundaries) > _MOST_BOUNDARIES_CROSSED:
        return box
    corners, widths = list(product(*box.ranges)), [high - low for low, high in box.ranges]
    points = []
    for function in (boundary.value for boundary in region.boundaries if boundary.name):
        corner = min(corners, key=function)
        falls = [abs(entry) * width for entry, width in zip(function.slope, widths, strict=True)]
        if 0 < function(corner) <= _FURTHEST_BOUNDARY * max(falls):
            along = falls.index(max(falls))
            step = function(corner) / function.slope[along]
            points.append(tuple(value - step * (at == along) for at, value in enumerate(corner)))
    return enlarged(box, points)


def enlarged(box: Box, points: Sequence[Vector]) -> Box:
    return box_around([box.low, box.high, *points], ())


def padded(box: Box, share: Fraction) -> Box:
    ends = [(low - share * (high - low), high + share * (high - low)) for low, high in box.ranges]
    return Box(*zip(*ends, strict=True))


def unit(box: Box, point: Vector) -> tuple[float, ...]:
    """A point in or near the box, with the box as the unit square or cube."""
    return tuple(_share(*along) for along in zip(point, box.low, box.high, strict=True))


def _share(value: Fraction, low: Fraction, high: Fraction) -> float:
    """The float nearest to `(value - low) / (high - low)`. No fraction is reduced on the way, which is quicker."""
    rise = value.numerator * low.denominator - low.numerator * value.denominator
    width = high.numerator * low.denominator - low.numerator * high.denominator
    return rise * high.denominator / (width * value.denominator)


def normal(box: Box, function: Affine) -> tuple[float, ...]:
    """A function's slope with the box as the unit square or cube, scaled to a largest entry of 1."""
    slope = [entry * (high - low) for entry, (low, high) in zip(function.slope, box.ranges, strict=True)]
    largest = max(map(abs, slope)) or 1
    return tuple(float(entry / largest) for entry in slope)


def exit_point(box: Box, start: Vector, direction: Vector) -> Vector:
    """Where a ray from inside the box leaves it."""
    limits = zip(start, direction, box.ranges, strict=True)
    length = min((((high if rate > 0 else low) - at) / rate for at, rate, (low, high) in limits if rate), default=0)
    return tuple(at + length * rate for at, rate in zip(start, direction, strict=True))


@lru_cache(maxsize=16, typed=True)
def axis(name: str, low: Fraction, high: Fraction, *, whole: bool = False) -> Axis:
    """Ticks at multiples of 1, 2 or 5 times a power of ten, less those that are too long to write exactly."""
    width = high - low
    power = Fraction(10) ** (floor(log10(width.numerator) - log10(width.denominator)) - 1)
    step = next(power * times for times in (1, 2, 5, 10, 20, 50) if width < power * times * _MOST_TICKS)
    step = max(step, Fraction(1)) if whole else step
    values = [step * count for count in range(ceil(low / step), floor(high / step) + 1)]
    ticks = [(float((at - low) / width), InlineMath(notation.rounded(as_rational(at)))) for at in values]
    return Axis(name, tuple(tick for tick in ticks if not tick[1].startswith("≈")))
