"""The zeta and polygamma functions on boxes, as sums of (a + k)**-s over k >= 0.

The first N terms are added, and the Euler-Maclaurin formula gives the rest. After M of its terms
the error is at most 4 |s (s + 1) ... (s + 2M - 1)|/(2 pi)**(2M) times the integral of
|(a + t)**(-s - 2M)| over t > N (Johansson, Rigorous high-precision computation of the Hurwitz zeta
function and its derivatives, theorem 1).
"""

from __future__ import annotations

from math import factorial
from typing import Final

from integrate.expr.numeric.bounds import elementary, real
from integrate.expr.numeric.bounds.gamma import capped, exact_integer, gamma
from integrate.expr.numeric.intervals import Box, NoBound
from integrate.expr.rationals import bernoulli
from kernel.deadline import checkpoint

__all__ = ["polygamma", "zeta"]

_MOST_BITS: Final = 512
_FARTHEST: Final = 1000


def zeta(s: Box) -> Box:
    if s.is_real and s.real.low > 1:
        return Box(real.decreasing("zeta", capped(s).real, True))
    s = capped(s, _MOST_BITS)
    if s.real.high < -1:  # the sum would cancel, so by the functional equation
        pi, mirror = Box(s.precision.pi), -s + 1
        factor = elementary.power(pi * 2, s) * elementary.sin(pi * s / 2) / pi
        return factor * gamma(mirror) * zeta(mirror)
    return _hurwitz(s, Box(s.precision.number(1)))


def polygamma(order: Box, z: Box) -> Box:
    m = exact_integer(order)
    if m is None or m < 0:
        raise NoBound
    if m == 0 and z.is_real and z.real.low > 0:
        return Box(real.increasing("digamma", capped(z).real))
    z = capped(z, _MOST_BITS)
    return _hurwitz(Box(z.precision.number(m + 1)), z, True) * (factorial(m) * (1 if m % 2 else -1))


def _hurwitz(s: Box, a: Box, finite_part: bool = False) -> Box:
    """Where s or a is real. With `finite_part`, the pole at s = 1 is left out."""
    if abs(s).high > _FARTHEST or a.real.low < -_FARTHEST:
        raise NoBound
    p, size = a.precision, int(abs(s).high)
    corrections = p.bits // 6 + size // 2 + 2
    terms = max(0, 2 * corrections + size - int(min(a.real.low, _FARTHEST)))
    total = Box(p.zero)
    for k in range(terms):
        checkpoint()
        total = total + elementary.power(a + k, -s)
    end = a + terms
    last = elementary.power(end, -s)
    at_pole = finite_part and exact_integer(s) == 1
    total = total + last / 2 + (-elementary.log(end) if at_pole else last * end / (s - 1))
    term, rising = last / end, s
    for k in range(1, corrections + 1):
        checkpoint()
        if k > 1:
            term, rising = term / end / end, rising * (s + (2 * k - 3)) * (s + (2 * k - 2))
        total = total + term * rising * (bernoulli(2 * k) / factorial(2 * k))
    decay = s.real + (2 * corrections - 1)
    tail = real.exp(-decay * real.log(end.real)) / decay
    total = total.widened(abs(rising * (s + (2 * corrections - 1))) * tail * 4 / 36**corrections)
    return Box(total.real) if s.is_real and a.is_real else total
