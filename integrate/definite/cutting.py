"""Cutting a span at the places that lie inside it."""

from __future__ import annotations

from functools import cmp_to_key
from itertools import pairwise

from gmpy2 import floor, inf, is_finite

from integrate.analysis.cases import required_sign
from integrate.analysis.points import Point
from integrate.analysis.signs import floor_of
from integrate.analysis.spans import Span
from integrate.analysis.zeros import Family, zeros
from integrate.expr import Expr, Sym, differentiate, size, substitute
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Interval
from integrate.tower.flat import Flat


def compare(a: Point, b: Point) -> int:
    """The sign of a - b. Raises `Undetermined` if it depends on the parameters."""
    if isinstance(a, Expr) and isinstance(b, Expr):
        return required_sign(a - b)
    gap = (0 if isinstance(a, Expr) else a.sign) - (0 if isinstance(b, Expr) else b.sign)
    return (gap > 0) - (gap < 0)


def inside(points: list[Expr], span: Span) -> list[Expr]:
    """The distinct points that lie in the span, from left to right."""
    kept = [
        point
        for point in sorted(dict.fromkeys(points), key=size)
        if not span.excludes(point) and compare(point, span.low) > 0 > compare(point, span.high)
    ]
    kept.sort(key=cmp_to_key(compare))
    return kept[:1] + [b for a, b in pairwise(kept) if compare(a, b)]


def cut(span: Span, points: list[Expr]) -> list[Span]:
    """The spans between points that are in order."""
    ends: list[Point] = [span.low, *points, span.high]
    return [Span(low, high) for low, high in pairwise(ends)]


class Turns:
    """A family of places as those where a linear function, which rises with x, is an integer."""

    def __init__(self, slope: Expr, offset: Expr, x: Sym) -> None:
        direction = required_sign(slope)
        self._slope, self._offset, self._x = direction * slope, direction * offset, x

    @staticmethod
    def of(family: Family, x: Sym) -> Turns | None:
        """None if the family's angle is not linear."""
        count = (family.angle - family.start) / family.period
        slope = differentiate(count, x.name)
        return None if x.name in slope.free else Turns(slope, substitute(count, {x: 0 * x}), x)

    def count_at(self, point: Expr) -> Expr:
        """The linear function at the point."""
        return self._tidy(self._slope * point + self._offset)

    def place(self, k: Expr | int) -> Expr:
        """The point at which it is k."""
        return self._tidy((k - self._offset) / self._slope)

    def _tidy(self, expr: Expr) -> Expr:
        flat = Flat(expr, self._x)
        return flat.to_expr(flat.element)


def members(family: Family, x: Sym, span: Span, most: int) -> list[Expr] | None:
    """A list that holds the family's places in the span; None if they are too many or unknown."""
    turns = Turns.of(family, x)
    if turns is None:
        return _members_of_curve(family, x, span, most)
    if len(span.ends) < 2:
        return None
    first, last = (floor_of(turns.count_at(end)) for end in span.ends)
    if first is None or last is None:
        return None
    return [turns.place(k) for k in range(first + 1, last + 1)] if last - first <= most else None


def _members_of_curve(family: Family, x: Sym, span: Span, most: int) -> list[Expr] | None:
    bounds = []
    for end, outward in ((span.low, -1), (span.high, 1)):
        box = enclose(end) if isinstance(end, Expr) and not end.free else None
        bounds.append(inf(outward) if box is None else (box.real.low, box.real.high)[outward > 0])
    count = (family.angle - family.start) / family.period
    box = enclose(count, {x.name: Interval.between(*bounds)}) if count.free == x.free else None
    if box is None or not is_finite(box.real.high - box.real.low):
        return None
    first, last = int(floor(box.real.low)), int(floor(box.real.high))
    if last - first > most:
        return None
    found = [zeros(count - k, x, span) for k in range(first, last + 1)]
    if any(level.hidden for level in found):
        return None
    points = [point for level in found for point in level.points]
    for inner in (inner for level in found for inner in level.families):
        more = members(inner, x, span, most)
        if more is None:
            return None
        points += more
    return points
