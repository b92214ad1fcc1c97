"""Adaptive quadrature to any precision, over finite panels and tails that do not oscillate.

A panel first takes the Clenshaw-Curtis rule, whose points include both ends, so that it notices a
peak or a singularity there. If that does not settle quickly it takes the tanh-sinh rule, and if
that does not either, it is halved. Each rule doubles its points, and its error is taken to be the
last change, which for a rule that converges is far more than the truth. The first moment must
settle too, since the rules are symmetric, and blind to steps that mirror each other.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Final, NamedTuple, TypeAlias

from integrate.definite.quadrature.columns import Column, Scalar
from integrate.definite.quadrature.multiprecision import MultiprecisionLibrary
from integrate.expr import EvaluationError
from kernel.deadline import checkpoint

_MOST_CHEBYSHEV_POINTS: Final = 128
_FARTHEST_TIME: Final = 9
_MOST_HALVINGS: Final = 150


class NoConvergence(EvaluationError):
    """Quadrature found no number. The integral may diverge, or may only be too hard."""


class Measure(NamedTuple):
    """A value, its likely error, and its `mass`: what it would be if nothing cancelled."""

    value: Scalar
    error: Scalar
    mass: Scalar


Integrand: TypeAlias = Callable[[Column], list[Measure]]
"""Its values have errors of their own, since they may be inner integrals."""


def total(parts: Sequence[Measure]) -> Measure:
    """The sum."""
    return Measure(*[sum(part[i] for part in parts) for i in range(3)])


class _Panel(NamedTuple):
    low: Scalar
    high: Scalar
    measure: Measure
    unsettled: Scalar
    """The share of the error that halving can lessen."""


class Quadrature:
    """Rules that aim at an error of 2**-goal times the mass. They share a budget of points."""

    def __init__(self, library: MultiprecisionLibrary, goal: int, budget: int) -> None:
        self.library, self.mp, self.goal, self.budget = library, library.mp, goal, budget
        self.tolerance = self.mp.ldexp(1, -goal)
        self._chebyshev: dict[int, tuple[Column, Column]] = {}
        self._crowded: dict[float, tuple[Scalar, Scalar]] = {}

    def over(self, f: Integrand, edges: Column, scale: Scalar = 0) -> Measure:
        """The integral across rising edges. An error is small if it is so beside `scale`."""
        panels = [self._panel(f, low, high, scale) for low, high in pairwise(edges)]
        for _ in range(_MOST_HALVINGS):
            scale = max(scale, sum(panel.measure.mass for panel in panels) / 4)
            if sum(panel.unsettled for panel in panels) <= 16 * self.tolerance * scale:
                return total([panel.measure for panel in panels])
            low, high, *_ = worst = max(panels, key=lambda panel: panel.unsettled)
            if self.budget < 0 or self.mp.isinf(worst.unsettled):
                break
            panels.remove(worst)
            middle = (low + high) / 2
            panels += [self._panel(f, low, middle, scale), self._panel(f, middle, high, scale)]
        # Where the rules have not settled, their last change says less.
        value, error, mass = total([panel.measure for panel in panels])
        return Measure(value, 100 * error if error < 1e-7 * mass else self.mp.inf, mass)

    def _panel(self, f: Integrand, low: Scalar, high: Scalar, scale: Scalar) -> _Panel:
        checkpoint()
        if self.budget < -2000:
            return _Panel(low, high, Measure(0, self.mp.inf, 0), self.mp.inf)
        return self._clenshaw_curtis(f, low, high, scale) or self._tanh_sinh(f, low, high, scale)

    def _weighted(self, weights: Column, rows: Sequence[Measure], factor: Scalar) -> Measure:
        return Measure(*[factor * self.mp.fdot(weights, part) for part in zip(*rows, strict=True)])

    def _moment(self, nodes: Column, weights: Column, rows: Iterable[Measure]) -> Scalar:
        terms = zip(nodes, weights, rows, strict=True)
        return self.mp.fdot([(node * weight, row.value) for node, weight, row in terms])

    def _clenshaw_curtis(
        self, f: Integrand, low: Scalar, high: Scalar, scale: Scalar
    ) -> _Panel | None:
        width, n = high - low, 8
        rows = f([low + width * node for node in self._chebyshev_rule(n)[0]])
        coarse, earlier = self._weighted(self._chebyshev_rule(n)[1], rows, width), self.mp.inf
        # A value at an end that dwarfs the others is a singularity, or a peak that is too narrow.
        if not rows[0].mass + rows[-1].mass <= 1e6 * sum(row.mass for row in rows[1:-1]):
            return None
        while n < _MOST_CHEBYSHEV_POINTS:
            moment = self._moment(*self._chebyshev_rule(n), rows)
            n *= 2
            nodes, weights = self._chebyshev_rule(n)
            between = f([low + width * node for node in nodes[1::2]])
            rows = [*[row for pair in zip(rows, between, strict=False) for row in pair], rows[-1]]
            value, error, mass = fine = self._weighted(weights, rows, width)
            shift = width * abs(self._moment(nodes, weights, rows) - moment)
            change = max(abs(value - coarse.value), shift / 1000)
            if change <= self.tolerance * max(mass, scale) + error < self.mp.inf:
                return _Panel(low, high, Measure(value, error + change, mass), 0)
            if not change < earlier / 100:
                break
            coarse, earlier = fine, change
        return None

    def _chebyshev_rule(self, n: int) -> tuple[Column, Column]:
        """Nodes and weights on [0, 1]. The ends move in a little, off any jump that is there."""
        if n not in self._chebyshev:
            mp, half = self.mp, n // 2
            cosines = [mp.cospi(mp.mpf(k) / n) for k in range(2 * n)]
            moments = [mp.mpf(2 if 0 < j < half else 1) / (1 - 4 * j * j) for j in range(half + 1)]
            weights = [
                mp.fdot(moments, [cosines[2 * j * k % (2 * n)] for j in range(half + 1)])
                / (n if 0 < k < n else 2 * n)
                for k in range(n + 1)
            ]
            nudge = mp.ldexp(1, -self.library.bits // 3 - 8)
            nodes = [nudge, *[(1 - cosine) / 2 for cosine in cosines[1:n]], 1 - nudge]
            self._chebyshev[n] = nodes, weights
        return self._chebyshev[n]

    def _crowded_node(self, t: float) -> tuple[Scalar, Scalar]:
        """The distance from the nearer end of [0, 1], and the weight."""
        if t not in self._crowded:
            mp = self.mp
            u = 1 / (1 + mp.exp(mp.pi * mp.sinh(t)))
            self._crowded[t] = u, mp.pi * mp.cosh(t) * u * (1 - u)
        return self._crowded[t]

    def _tanh_sinh(self, f: Integrand, low: Scalar, high: Scalar, scale: Scalar) -> _Panel:
        mp, width = self.mp, high - low
        taken: dict[float, Measure] = {}

        def take(times: list[float]) -> None:
            offsets = [width * self._crowded_node(abs(t))[0] for t in times]
            points = [low + d if t < 0 else high - d for t, d in zip(times, offsets, strict=True)]
            taken.update(zip(times, f(points), strict=True))

        def summed(step: float) -> Measure:
            weights = [self._crowded_node(abs(t))[1] for t in taken]
            return self._weighted(weights, list(taken.values()), width * step)

        def moment(step: float) -> Scalar:
            rule = [self._crowded_node(abs(t)) for t in taken]
            nodes = [u if t < 0 else 1 - u for t, (u, _) in zip(taken, rule, strict=True)]
            return width * step * self._moment(nodes, [w for _, w in rule], taken.values())

        step = 0.25
        take([k * step for k in range(-10, 11)])
        first = summed(step)
        # An end is cut off where its terms have become negligible, or can go no further.
        spans, cut_off = [], mp.zero
        for side, end in ((-1, low), (1, high)):
            t, terms = 2.5, [mp.inf]
            while t < _FARTHEST_TIME and mp.isfinite(first.mass):
                u, weight = self._crowded_node(t + step)
                if width * u < mp.ldexp(abs(end), 32 - self.library.bits):
                    break
                take([side * (t + step)])
                term = width * weight * taken[side * (t + step)].mass
                if not mp.isfinite(term):
                    del taken[side * (t + step)]
                    break
                t, terms = t + step, [*terms, term]
                small = self.tolerance * max(first.mass, scale)
                if u < self.tolerance and term <= min(small, terms[-2]):
                    break
            spans.append(t)
            cut_off += _rest(terms[-2], terms[-1]) if len(terms) > 2 else mp.inf
        coarse, earlier = summed(step), mp.inf
        if not mp.isfinite(first.mass + cut_off):
            return _Panel(low, high, Measure(0, mp.inf, 0), mp.inf)
        for _ in range(max(3, self.goal.bit_length() - 3)):
            checkpoint()
            before = moment(step)
            step /= 2
            take([k * step for k in range(1 - int(spans[0] / step), int(spans[1] / step), 2)])
            value, error, mass = fine = summed(step)
            change = max(abs(value - coarse.value), abs(moment(step) - before) / 1000)
            if not mp.isfinite(mass):
                return _Panel(low, high, Measure(0, mp.inf, 0), mp.inf)
            settled = change <= self.tolerance * max(mass, scale) + error + cut_off
            if settled or change > earlier / 8:
                break
            coarse, earlier = fine, change
        if abs(mass - coarse.mass) > max(mass / 8, self.tolerance * scale):
            change, settled = change + mass, False  # the values cancel, perhaps across a pole
        elif not settled:
            change = max(change, earlier if mp.isfinite(earlier) else change)
        measure = Measure(value, error + change + cut_off, mass)
        return _Panel(low, high, measure, 0 if settled else change)


def _rest(before: Scalar, last: Scalar) -> Scalar:
    """The sum of a geometric series from its last term on."""
    if not last:
        return last
    return last / (1 - last / before) if last < before else math.inf
