"""A range of integration, cut into arms that each have one difficult end at most."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Final, NamedTuple

from gmpy2 import mpq

from integrate.analysis.points import Infinity, Point
from integrate.expr import Expr
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Interval, precision

_MOST_BREAKS: Final = 40
_FOLDED_SHARE: Final = 1 / 8


class Arm(NamedTuple):
    """The points anchor + reach*u for 0 < u <= 1, or anchor + reach/u if it is `endless`.

    A `folded` arm takes each point together with its mirror image in the anchor, as Cauchy's
    principal value does.
    """

    anchor: Interval
    reach: float
    endless: bool = False
    folded: bool = False


class Layout(NamedTuple):
    """The integral is `orientation` times the sum of those over the arms, taken left to right."""

    arms: list[Arm]
    orientation: int


def lay_out(
    limits: tuple[Point, Point],
    breaks: Sequence[Expr],
    point: Mapping[str, mpq],
    principal: bool,
    bits: int,
) -> Layout | None:
    """The arms at these values of the parameters. None if the limits are no usable numbers."""
    ends = [_located(limit, point, bits) for limit in limits]
    lower, upper = ends
    if lower is None or upper is None:
        return None
    orientation = 1 if lower.low <= upper.low else -1
    lower, upper = (lower, upper)[::orientation]
    if lower.meets(upper):
        return Layout([], 1) if limits[0] == limits[1] or lower.width == upper.width == 0 else None
    found = [place for b in breaks if (place := _located(b, point, bits)) is not None]
    if not principal or not (found or lower.is_bounded or upper.is_bounded):
        found.append(precision(bits).zero)  # where most kinks and peaks are
    inner: list[Interval] = []
    for place in sorted(found, key=lambda place: place.low):
        if (inner[-1] if inner else lower).high < place.low and place.high < upper.low:
            inner.append(place)
    if len(inner) > _MOST_BREAKS:
        return None
    return Layout(_arms(lower, inner, upper, principal), orientation)


def _located(place: Point, point: Mapping[str, mpq], bits: int) -> Interval | None:
    p = precision(bits)
    if isinstance(place, Infinity):
        end = p.up.mul(place.sign, math.inf)
        return Interval(end, end, p)
    box = enclose(place, point, bits)
    if box is None or not box.imag.contains_zero or not abs(box.real).high < 1e100:
        return None
    return box.real


def _arms(lower: Interval, inner: list[Interval], upper: Interval, principal: bool) -> list[Arm]:
    left, right = lower.low > -math.inf, upper.high < math.inf
    finite = [lower] * left + inner + [upper] * right
    arms: list[Arm] = []
    if principal and not left and not right:
        radius = 2 * max(float(abs(place).high) for place in inner) + 1
        arms.append(Arm(lower.precision.zero, radius, endless=True, folded=True))
        finite = [lower.precision.number(-radius), *inner, lower.precision.number(radius)]
    else:
        for bounded, index, side in ((left, 0, -1), (right, -1, 1)):
            if not bounded:
                anchor = finite[index]
                reach = side * max(1.0, float(abs(anchor).high))
                arms.append(Arm(anchor, reach, endless=True))
                start = anchor + mpq(reach)
                finite = [start, *finite] if side < 0 else [*finite, start]
    radii = [0.0] * len(finite)
    if principal:
        gaps = [float((b - a).low) for a, b in pairwise(finite)]
        radii[1:-1] = [_FOLDED_SHARE * min(pair) for pair in pairwise(gaps)]
        arms += [Arm(c, r, folded=True) for c, r in zip(finite, radii, strict=True) if r]
    for (a, after), (b, before) in pairwise(zip(finite, radii, strict=True)):
        if principal:
            a, b = a + mpq(after), b - mpq(before)
        half = float((b - a).low) / 2
        arms += [Arm(a, half), Arm(b, -half)]
    return arms
