"""One range of a numerical integral: its cuts, its folds about poles, and its ends."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from integrate.definite.quadrature.columns import Column, Scalar
from integrate.definite.quadrature.landmarks import Marks
from integrate.definite.quadrature.panels import Integrand, Measure, Quadrature, total
from integrate.definite.quadrature.tails import Phase, Tail


class Line:
    """Integrals of f, which is cut at the `marks`. `poles` are those to fold about, if any."""

    def __init__(
        self,
        rules: Quadrature,
        f: Integrand,
        marks: Marks,
        poles: Marks | None,
        phases: list[Callable[[Column], Column]],
    ) -> None:
        self._rules, self._mp, self._f = rules, rules.mp, f
        self._marks, self._poles, self._phases = marks, poles, phases

    def integral(self, low: Scalar, high: Scalar) -> Measure:
        """The integral from low to high > low. Either may be infinite."""
        mp = self._mp
        places = [p for p in (low, *self._marks.points, high) if low <= p <= high]
        reach = 2 * max([abs(p) for p in places if mp.isfinite(p)], default=mp.zero) + 1
        middle = self._finite(max(low, -reach), min(high, reach))
        f, sides = self._f, [side for side, end in ((-1, low), (1, high)) if mp.isinf(end)]
        if self._poles is not None and len(sides) == 2:
            f, sides = _folded(f, 0, mp.eps), [1]
        return total([middle, *[self._endless(f, side, reach, middle.mass) for side in sides]])

    def _finite(self, low: Scalar, high: Scalar, scale: Scalar = 0) -> Measure:
        poles = [] if self._poles is None else self._poles.between(low, high)
        gaps = [b - a for a, b in pairwise([low, *poles, high])]
        parts = []
        for pole, pair in zip(poles, pairwise(gaps), strict=True):
            radius = min(pair) / 3
            cuts = {abs(p - pole) for p in self._marks.between(pole - radius, pole + radius)}
            edges = [0 * radius, *sorted(d for d in cuts if d > self._rules.tolerance), radius]
            parts.append(self._rules.over(_folded(self._f, pole, self._mp.eps), edges, scale))
            parts.append(self._unfolded(low, pole - radius, scale))
            low = pole + radius
        return total([*parts, self._unfolded(low, high, scale)])

    def _unfolded(self, low: Scalar, high: Scalar, scale: Scalar) -> Measure:
        edges = [low, *self._marks.between(low, high), high]
        spots = [low, *[p for p in self._marks.points if low < p < high], high]
        if not any(self._phase(_beside(p, 1)) for p in spots):
            return self._rules.over(self._f, edges, scale)
        # Endless oscillation beside a point, as of sin(1/x), is a tail in the reciprocal distance.
        parts = []
        for a, b in pairwise(sorted(set(spots))):
            for end, side in ((a, 1), (b, -1)):
                parts.append(self._towards(end, side, (b - a) / 2))
        return total(parts)

    def _towards(self, end: Scalar, side: int, length: Scalar) -> Measure:
        """The integral over that length on one side of a finite end."""
        place = _beside(end, side)

        def stretch(a: Scalar, b: Scalar, scale: Scalar) -> Measure:
            low, high = sorted([place(a), place(b)])
            return self._rules.over(self._f, [low, *self._marks.between(low, high), high], scale)

        phase = self._phase(place)
        if phase is None:
            return stretch(1 / length, self._mp.inf, 0)
        return Tail(self._rules, stretch, phase, 1 / length).integral()

    def _endless(self, f: Integrand, side: int, start: Scalar, scale: Scalar) -> Measure:
        """The integral from side*start outwards, with an error that is small beside `scale`."""

        def stretch(a: Scalar, b: Scalar, scale: Scalar) -> Measure:
            low, high = sorted([side * a, side * b])
            if f is self._f and self._poles is not None:
                return self._finite(low, high, scale)
            return self._rules.over(f, [low, *self._marks.between(low, high), high], scale)

        def inverted(us: Column) -> list[Measure]:
            rows = f([side * start / u for u in us])
            factors = [start / u**2 for u in us]
            return [Measure(*[k * p for p in row]) for k, row in zip(factors, rows, strict=True)]

        phase = self._phase(lambda s: side * s)
        if phase is not None:
            return Tail(self._rules, stretch, phase, start).integral()
        # What falls exponentially is smoother in x than in 1/x, for as long as it matters.
        parts, ends = [], [start * 3**k for k in range(1, 6)]
        for end, row in zip(ends, f([side * end for end in ends]), strict=True):
            if end * row.mass < self._rules.tolerance * scale:
                parts, start = [stretch(start, end, scale)], end
                break
        return total([*parts, self._rules.over(inverted, [self._mp.zero, self._mp.one], scale)])

    def _phase(self, place: Callable[[Scalar], Scalar]) -> Phase | None:
        """The sum of the phases at place(s) that grow with s as a power does, or faster."""
        probes = [place(self._mp.mpf(s)) for s in (1e9, 1e18)]
        growing = []
        for phase in self._phases:
            near, far = map(abs, phase(probes))
            if far > 30 * near or (near > 1 and not self._mp.isfinite(far)):
                growing.append(phase)
        if not growing:
            return None
        return lambda s: sum(abs(phase([place(s)])[0]) for phase in growing)


def _beside(end: Scalar, side: int) -> Callable[[Scalar], Scalar]:
    return lambda s: end + side / s


def _folded(f: Integrand, centre: Scalar, epsilon: Scalar) -> Integrand:
    """f(centre + d) + f(centre - d) as a function of d. What cancels down to rounding is 0."""

    def folded(distances: Column) -> list[Measure]:
        right, left = f([centre + d for d in distances]), f([centre - d for d in distances])
        rows = []
        for d, pair in zip(distances, zip(right, left, strict=True), strict=True):
            value, error, mass = total(pair)
            if abs(value) < 16 * epsilon * (1 + abs(centre / d)) * mass:
                value *= 0
            rows.append(Measure(value, error, abs(value)))
        return rows

    return folded
