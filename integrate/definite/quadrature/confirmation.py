"""A second opinion on an integral, which shares neither rule nor arithmetic with the first.

Any rule that samples can miss a narrow peak. Interval arithmetic cannot. Over a cell of width h,
the integral differs from h*f(middle) by at most h times the spread of f, and by at most h**2/8
times the spread of f' (Moore, Interval Analysis). Cells are halved until these doubts are small.
Only two things are estimated and not bounded: the last 1e-60 of an arm, which must show the decay
of a power, and the folded surroundings of a pole.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Final, NamedTuple

from gmpy2 import mpq

from integrate.definite.quadrature.arms import Arm
from integrate.expr import FUNCTIONS, Call, Expr, Piecewise, Sym, differentiate, size, walk
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Box, Interval, NoBound
from kernel.deadline import checkpoint

BITS: Final = 448
"""Enough to tell 1 - cos(u) from 0 at the end of an arm."""

_EDGES: Final = (1e-60, 1e-30, 1e-12, 1e-4, 1e-2, 0.25, 1.0)
_WILD: Final = 1e20
_SLOWEST_DECAY: Final = 0.05
_MOST_CELLS: Final = 1500
_MOST_NODES: Final = 60_000
_SPECIAL_NODES: Final = 100


class _Cell(NamedTuple):
    """The points of an arm whose distance from the anchor is between `near` and `far`."""

    arm: Arm
    near: float
    far: float


def second_opinion(
    integrand: Expr, x: Sym, point: Mapping[str, mpq], arms: list[Arm], tolerance: float
) -> complex | None:
    """The integral over the arms to within the tolerance, or None if that is out of reach."""
    if not _is_moderate(integrand, x, point):
        return None
    bounds = _Bounds(integrand, x, point)
    try:
        tolerance -= sum(bounds.beyond_the_cells(arm) for arm in arms)
        cells = _fine_cells(bounds, arms, tolerance) if tolerance > 0 else None
        return None if cells is None else sum([bounds.midpoint_rule(cell) for cell in cells], 0j)
    except NoBound:
        return None


def _is_moderate(integrand: Expr, x: Sym, point: Mapping[str, mpq]) -> bool:
    """Whether no constant is so large or so small that it could put a peak beyond the cells."""
    constants = [n for n in walk(integrand) if x.name not in n.free]
    boxes = [enclose(constant, point) for constant in constants]
    sizes = [abs(box) for box in boxes if box is not None]
    return all(s.high < _WILD and (s.high > 1 / _WILD or not s.low) for s in sizes)


def _fine_cells(bounds: _Bounds, arms: list[Arm], tolerance: float) -> list[_Cell] | None:
    """Cells whose doubts add up to less than the tolerance."""
    heap: list[tuple[float, int, _Cell]] = []
    new = [_cell(arm, a, b) for arm in arms for a, b in pairwise(_EDGES)]
    count = 0
    while count < 2 * bounds.most_cells:
        checkpoint()
        for cell in new:
            count += 1
            heapq.heappush(heap, (-bounds.doubt(cell), -count, cell))
        if -heap[0][0] < tolerance and -sum([entry[0] for entry in heap]) < tolerance:
            return [entry[2] for entry in heap]
        arm, near, far = heapq.heappop(heap)[2]
        if far - near < 1e-13 * far:
            return None
        middle = math.sqrt(near) * math.sqrt(far) if far > 4 * near else (near + far) / 2
        new = [_Cell(arm, near, middle), _Cell(arm, middle, far)]
    return None


def _cell(arm: Arm, low: float, high: float) -> _Cell:
    """The cell where the arm's own variable is between low and high."""
    length = abs(arm.reach)
    if arm.endless:
        return _Cell(arm, length / high, length / low)
    return _Cell(arm, length * low, length * high)


class _Bounds:
    """What enclosures say of the integrand over cells."""

    def __init__(self, integrand: Expr, x: Sym, point: Mapping[str, mpq]) -> None:
        self.integrand, self.x, self.point = integrand, x, point
        moving = [node for node in walk(integrand) if x.name in node.free]
        functions = [FUNCTIONS[node.name] for node in moving if type(node) is Call]
        smooth = all(f.derivative is not None and f.arity == 1 and not f.step for f in functions)
        smooth = smooth and not any(type(node) is Piecewise for node in moving)
        self.slope = differentiate(integrand, x.name) if smooth else None
        cost = size(integrand) + _SPECIAL_NODES * sum(f.special for f in functions)
        self.most_cells = min(_MOST_CELLS, _MOST_NODES // cost)

    def midpoint_rule(self, cell: _Cell) -> complex:
        return (cell.far - cell.near) * self._value(cell.arm, (cell.near + cell.far) / 2)

    def doubt(self, cell: _Cell) -> float:
        """How far the midpoint rule may be from the integral."""
        arm, near, far = cell
        width = far - near
        if arm.folded and not arm.endless:
            ends = self._value(arm, near) + self._value(arm, far)
            return abs(width * ends - 2 * self.midpoint_rule(cell))
        doubt = width * _spread(self._over(self.integrand, cell))
        if self.slope is not None and doubt < math.inf and far < 8 * near:
            # Mirror images have opposite slopes, but their spreads add all the same.
            return min(doubt, width * width / 8 * _spread(self._over(self.slope, cell)))
        return doubt

    def beyond_the_cells(self, arm: Arm) -> float:
        """A generous estimate of the integral over the rest of the arm."""
        last, earlier = (self._density(_cell(arm, u, 1.01 * u)) for u in _EDGES[:2])
        if last > 1e-300 and not last < earlier * (_EDGES[0] / _EDGES[1]) ** _SLOWEST_DECAY:
            return math.inf
        return 10 * last / _SLOWEST_DECAY

    def _density(self, cell: _Cell) -> float:
        """The size of the integrand against the logarithm of the distance."""
        if cell.arm.folded and not cell.arm.endless:
            pair = self._over(self.integrand, cell._replace(near=cell.far))
            return math.inf if pair is None else cell.far * float(abs(pair).low)
        box = self._over(self.integrand, cell)
        return math.inf if box is None else cell.far * float(abs(box).high)

    def _value(self, arm: Arm, distance: float) -> complex:
        box = self._over(self.integrand, _Cell(arm, distance, distance))
        if box is None or not _spread(box) * distance <= 1e-20 * (1 + float(abs(box).low)):
            raise NoBound
        return complex(float(box.real.middle), float(box.imag.middle))

    def _over(self, expr: Expr, cell: _Cell) -> Box | None:
        anchor, offset = cell.arm.anchor, Interval.between(mpq(cell.near), mpq(cell.far), BITS)
        offset = offset if cell.arm.reach > 0 else -offset
        box = enclose(expr, {**self.point, self.x.name: anchor + offset}, BITS)
        if box is None or not cell.arm.folded:
            return box
        mirrored = enclose(expr, {**self.point, self.x.name: anchor - offset}, BITS)
        return None if mirrored is None else box + mirrored


def _spread(box: Box | None) -> float:
    return math.inf if box is None else float(box.real.width) + float(box.imag.width)
