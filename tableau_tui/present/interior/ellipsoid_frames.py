"""The frame of each ellipsoid. It holds the region too, until the ellipsoid is so small that it must be magnified."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from weakref import WeakKeyDictionary

from tableau_tui.analysis.geometry.polytope import Box, Vector
from tableau_tui.interior.ellipsoid import Ellipsoid
from tableau_tui.present.interior.background import Background
from tableau_tui.present.pictures import frame

_MARGIN = Fraction(1, 20)
_FULLEST = Fraction(9, 10)
"""The most of a new magnified frame's width that the ellipsoid takes."""
_LOOSEST = {2: Fraction(8, 5), 3: Fraction(6, 5)}
"""A frame is kept from one step to the next unless it is so many times as wide as a new one would be.

A solid is drawn smaller than its frame, so it has less room to spare.
"""
_kept: WeakKeyDictionary[Background, list["EllipsoidFrame"]] = WeakKeyDictionary()


@dataclass(frozen=True)
class EllipsoidFrame:
    box: Box
    title: str = ""
    """How much it is magnified, if it is."""


def frame_of(background: Background, steps: Sequence[Ellipsoid], number: int) -> EllipsoidFrame:
    """The frame of one of a run's steps. It holds the one after it too, if that is given."""
    frames, whole = _kept.setdefault(background, []), background.box
    loosest = _LOOSEST[len(whole.low)]
    for at in range(len(frames), number + 1):
        points = [corner for step in steps[at : at + 2] for corner in _extremes(background, step)]
        new, old = _fitted(whole, points), frames[-1] if frames else None
        tight = old and all(a < loosest * b for a, b in zip(_widths(old.box), _widths(new.box), strict=True))
        frames.append(old if old and tight and all(map(old.box.holds, points)) else new)
    return frames[number]


def _extremes(background: Background, ellipsoid: Ellipsoid) -> list[Vector]:
    """Two opposite corners of the least box around an ellipsoid."""
    axes, centre = ellipsoid.axes, background.along_axes(ellipsoid.point)
    squares = {
        name: sum((axis[name] ** 2 for axis in axes), Decimal(0)) for name in background.scene.region.axes if name
    }
    reach = background.along_axes({name: square.sqrt() for name, square in squares.items()})
    return [tuple(at + sign * far for at, far in zip(centre, reach, strict=True)) for sign in (-1, 1)]


def _fitted(whole: Box, points: Sequence[Vector]) -> EllipsoidFrame:
    """It is magnified once two axes can be. In the plane both are magnified alike, so corners keep their angles."""
    columns, widths = list(zip(*points, strict=True)), _widths(whole)
    around = Box(tuple(map(min, columns)), tuple(map(max, columns)))
    needed = [width / _FULLEST for width in _widths(around)]
    times = [_power_of_two(width / least) if least else 1 for width, least in zip(widths, needed, strict=True)]
    if sorted(times)[-2] == 1:
        inside = all(map(whole.holds, points))
        return EllipsoidFrame(whole if inside else frame.padded(frame.enlarged(whole, points), _MARGIN))
    times = [min(times)] * 2 if len(times) == 2 else times
    sizes = [max(width / each, least) for width, each, least in zip(widths, times, needed, strict=True)]
    sides = [((a + b - size) / 2, (a + b + size) / 2) for (a, b), size in zip(around.ranges, sizes, strict=True)]
    title = f"Magnified {'up to ' * (len(set(times)) > 1)}{max(times):,} times"
    return EllipsoidFrame(Box(*zip(*sides, strict=True)), title)


def _power_of_two(most: Fraction) -> int:
    """The greatest that is at most this, or else 1."""
    return 1 << max(int(most).bit_length() - 1, 0)


def _widths(box: Box) -> list[Fraction]:
    return [high - low for low, high in box.ranges]
