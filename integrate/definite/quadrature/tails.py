"""Integrals out to infinity, of functions that oscillate all the way.

The tail is cut where the phase passes multiples of pi. The partial sums then swing about their
limit, and averaging neighbours again and again removes the swing (Euler's transformation). What
may remain, as for sin(x)**2/x**2, is a drift in powers of 1/n, which Levin's transformation
removes. Both would give a number for a divergent integral too, so the terms are first seen to
die away, very far out.
"""

from __future__ import annotations

from collections.abc import Callable
from math import comb
from typing import Final, TypeAlias

from integrate.definite.quadrature.columns import Column, Scalar
from integrate.definite.quadrature.crossings import crossing
from integrate.definite.quadrature.panels import Measure, NoConvergence, Quadrature, total

Phase: TypeAlias = Callable[[Scalar], Scalar]
Stretch: TypeAlias = Callable[[Scalar, Scalar, Scalar], Measure]
"""The integral between two points, with an error that is small beside the third argument."""

_FAR: Final = (10**6, 10**12)
_SPACING: Final = 1.25
_MOST_ORDER: Final = 24


class Tail:
    """The integral from `start` > 0 to infinity, where the phase rises without bound."""

    def __init__(self, rules: Quadrature, stretch: Stretch, phase: Phase, start: Scalar) -> None:
        self._rules, self._mp, self._stretch, self._phase = rules, rules.mp, stretch, phase
        self._first = int(self._mp.floor(phase(start) / self._mp.pi + 0.01)) + 1
        self._edge = self._crossing(self._first, start)
        self._terms = [stretch(start, self._edge, 0)]
        self._sums = [self._terms[0].value]
        self._scale = self._terms[0].mass

    def integral(self) -> Measure:
        """Its value. Raises `NoConvergence` if the terms do not die away."""
        mp, width = self._mp, self._rules.goal // 2 + 8
        self._check_decay()
        best = Measure(0, mp.inf, 0)
        # Slow beats between several waves need a wider average.
        while width < 40 * self._rules.goal and self._rules.budget > 0:
            value, error = self._limit(width)
            _, noise, mass = total(self._terms)
            if not mp.isfinite(noise):
                break
            if error + noise < best.error:
                best = Measure(value, error + noise, mass)
            if error <= 1000 * self._rules.tolerance * mass + 1000 * noise:
                return best
            width *= 2
        return best._replace(error=100 * best.error if best.error < 1e-7 * best.mass else mp.inf)

    def _crossing(self, k: int, low: Scalar) -> Scalar:
        """The point beyond `low` where the phase is k*pi."""
        target = k * self._mp.pi
        high = 2 * low
        for _ in range(400):
            if not self._phase(high) < target:
                break
            low, high = high, 2 * high
        found = crossing(self._phase, target, low, high)
        if found is None:
            raise NoConvergence("the oscillation of the integrand is too irregular")
        return found

    def _run(self, k: int, count: int) -> list[Measure]:
        """That many terms from the k-th on, apart from the rest."""
        edge, terms = self._crossing(self._first + k, self._edge), []
        for j in range(1, count + 1):
            low, edge = edge, self._crossing(self._first + k + j, edge)
            terms.append(self._stretch(low, edge, self._rules.tolerance * self._scale))
        return terms

    def _check_decay(self) -> None:
        near, far = (total(self._run(k * self._first, 3)).mass for k in _FAR)
        if not far <= 0.7 * near:
            raise NoConvergence("the oscillation of the integrand does not die away")

    def _average(self, values: Column) -> Scalar:
        """The mean with binomial weights, which all but removes whatever swings."""
        n = len(values) - 1
        return self._mp.fdot([comb(n, k) for k in range(n + 1)], values) / 2**n

    def _smoothed(self, start: int, width: int) -> Scalar:
        """The average of the partial sums from `start` to `start + width`."""
        while len(self._sums) <= start + width:
            low, k = self._edge, self._first + len(self._sums)
            self._edge = self._crossing(k, low)
            self._terms.append(self._stretch(low, self._edge, self._scale / 64))
            self._sums.append(self._sums[-1] + self._terms[-1].value)
            self._scale = max(self._scale, self._terms[-1].mass)
        return self._average(self._sums[start : start + width + 1])

    def _limit(self, width: int) -> tuple[Scalar, Scalar]:
        """The limit of the smoothed sums, and its error."""
        mp = self._mp
        starts = [width // 4, width // 2, width // 2 + 1]
        *earlier, last = [self._smoothed(start, width) for start in starts]
        change = max(abs(last - value) for value in earlier)
        small = self._rules.tolerance * self._scale
        # A drift moves on for about as many terms again as it has so far, or more if it is slow.
        best = last, 100 * change * (1 + self._first / width)
        if change * (1 + self._first / width) <= 4 * small:
            return best
        origin = self._first + width / 2
        places: Column = []
        sums: Column = []
        steps: Column = []
        limits: Column = []
        for order in range(_MOST_ORDER):
            start = int((origin + width / 4) * _SPACING**order - origin)
            if start > 60 * width or self._rules.budget < 0:
                break
            places.append(mp.mpf(origin + start))
            sums.append(self._smoothed(start, width))
            steps.append(self._smoothed(start + 1, width) - sums[-1])
            if not steps[-1] or (order and not 0 < (steps[-1] / steps[-2]).real < 1):
                break  # no drift, but what is left of a swing
            limits.append(_levin(places, sums, steps))
            if order > 2:
                error = 4 * max(abs(limits[-1] - limit) for limit in limits[-3:-1])
                best = min(best, (limits[-1], error), key=lambda pair: pair[1])
                if error <= 100 * small or error > 1000 * best[1]:
                    break
        if len(limits) > 3:
            self._check_drift(width, abs(steps[0] * places[0]))
        return best

    def _check_drift(self, width: int, near: Scalar) -> None:
        """The mean of the n-th term must fall faster than 1/n."""
        n = _FAR[-1] * self._first
        terms = self._run(n, width + 1)
        mean = abs(self._average([term.value for term in terms]))
        if not n * mean <= near / 2:
            raise NoConvergence("the integrand does not fall quickly enough")


def _levin(places: Column, sums: Column, steps: Column) -> Scalar:
    """The S for which sum = S + n*step*P(1/n) at each place n, with P of the least degree."""
    top = bottom = 0
    for n, partial_sum, step in zip(places, sums, steps, strict=True):
        weight = 1 / (n * step)
        for m in places:
            weight = weight if m == n else weight / (1 / n - 1 / m)
        top, bottom = top + weight * partial_sum, bottom + weight
    return top / bottom
