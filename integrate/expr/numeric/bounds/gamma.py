"""The gamma function and its incomplete forms on boxes, by series with proved tails.

Most special functions of the table are cases of one entire function,

    kummer(a, z) = sum over k >= 0 of (-z)**k / (k! (a + k)),

with the term left out whose divisor is 0. It is summed as it stands where z is small, and comes
from the asymptotic series of uppergamma(a, z) where z is large (DLMF 8.4.15, 8.7.3 and 8.11.2).
"""

from __future__ import annotations

from collections.abc import Callable
from math import factorial
from typing import Final

from gmpy2 import mpfr, mpq

from integrate.expr.numeric.bounds import elementary, real
from integrate.expr.numeric.intervals import (
    Box,
    Interval,
    NoBound,
    precision,
)
from kernel.deadline import checkpoint

__all__ = [
    "asymptotic_uppergamma", "by_slope", "capped", "exact_integer", "expint", "gamma",
    "kummer", "uppergamma",
]  # fmt: skip

_MOST_BITS: Final = 1024
_LARGEST_SUMMED: Final = 2000
_LARGEST_ORDER: Final = 1000
_LEAST_GAMMA: Final = mpfr(0.8856, 53)  # on the positive axis


def capped(z: Box, most: int = _MOST_BITS) -> Box:
    """z at a precision that a special function can afford."""
    return z if z.precision.bits <= most else Box.of(z, precision(most))


def exact_integer(a: Box) -> int | None:
    """The integer that an order is, if it is one. Raises `NoBound` if the order is too large."""
    if abs(a).high > _LARGEST_ORDER:
        raise NoBound
    x = a.real
    return int(x.low) if a.is_real and x.low == x.high and x.low.is_integer() else None


def by_slope(at_point: Callable[[Box, int], Box], slope: Box, z: Box) -> Box:
    """A function that is analytic on z, from an enclosure of its derivative there.

    A series would magnify the width of z as much as it cancels. So it is summed at single points
    only, with extra bits: `at_point(point, bits)` aims at `bits` correct ones.
    """
    x, p = z.real, z.precision
    if not x.is_bounded or not z.imag.is_bounded:
        raise NoBound
    size = abs(z).clamped(0, p.bits).high
    fine = precision(p.bits + 64 * (1 + min(p.bits, int(size * size)) // 12))
    monotone = z.is_real and slope.is_real and (slope.real.low >= 0 or slope.real.high <= 0)
    if monotone and x.width > p.up.exp2(-p.bits // 2):
        left, right = (at_point(Box.of(end, fine), p.bits) for end in (x.low, x.high))
        return Box.of(left.hull(right), p)
    centre = Box(fine.number(x.middle), fine.number(z.imag.middle))
    return Box.of(at_point(centre, p.bits) + slope * (z - centre), p)


def kummer(a: Box, z: Box, bits: int) -> Box:
    """The entire function above, for a narrow z of ample precision."""
    if _is_far(a, z, bits):
        difference = _regular_part(a, z) - asymptotic_uppergamma(a, z, bits)
        return difference * elementary.power(z, -a)
    size, p = abs(z).high, z.precision
    if size > _LARGEST_SUMMED:
        raise NoBound
    last_large = max(2 * int(size) + 2, int(abs(a).high) + 2)
    total, term, k = Box(p.zero), Box(p.number(1)), 0
    negligible = p.up.exp2(-p.bits)
    while k < last_large or abs(term).high > negligible * max(1, abs(total).low):
        checkpoint()
        divisor = a + k
        if not divisor.is_zero:
            total = total + term / divisor
        k += 1
        term = term * z / -k
    # From here on each term is at most half the one before, and each divisor exceeds 1.
    total = total.widened(abs(term) * 2)
    return Box(total.real) if a.is_real and z.is_real else total


def _regular_part(a: Box, z: Box) -> Box:
    """uppergamma(a, z) + z**a kummer(a, z): gamma(a), or what is left of it at a pole."""
    n, p = exact_integer(a), z.precision
    if n is None or n > 0:
        return gamma(Box.of(a, p))
    digamma = p.number(sum(mpq(1, k) for k in range(1, 1 - n))) - p.euler
    return (-elementary.log(z) + digamma) / (-factorial(-n) if n % 2 else factorial(-n))


def _distance_from_cut(z: Box) -> Interval:
    return abs(z) if z.real.low >= 0 else abs(z.imag)


def _is_far(a: Box, z: Box, bits: int) -> bool:
    """Whether the asymptotic series reaches the precision, or else is all that we have."""
    needed = 2 * abs(a).high + (bits if abs(z).high <= _LARGEST_SUMMED else 4)
    return a.is_real and bool(_distance_from_cut(z).low > needed)


def asymptotic_uppergamma(a: Box, z: Box, bits: int) -> Box:
    """For real a and z off the cut, however wide z is.

    It is z**(a - 1) exp(-z) times the integral of exp(-t) (1 + t/z)**(a - 1) over t > 0. By
    Taylor's theorem, the error after n >= a - 1 terms is at most the next term times
    (|z|/d)**(n + 1 - a), where d is the distance from z to the negative axis.
    """
    p, distance, step = z.precision, _distance_from_cut(z), z.reciprocal()
    total, term, n = Box(p.zero), Box(p.number(1)), 0
    stretch = p.number(1) if z.real.low >= 0 else (abs(z) / distance).clamped(1)
    negligible = p.up.exp2(-bits - 8)
    while n < a.real.high or (
        (abs(term) * stretch**n).high > negligible and n + 1 - a.real.low < distance.low
    ):
        checkpoint()
        n += 1
        total, term = total + term, term * step * (a - n)
    total = total.widened(abs(term) * real.exp(real.log(stretch) * (-a.real + (n + 1))))
    total = Box(total.real) if z.is_real else total
    return total * elementary.power(z, a - 1) * elementary.exp(-z)


def uppergamma(a: Box, z: Box) -> Box:
    z = capped(z)
    a, p, n = Box.of(a, z.precision), z.precision, exact_integer(a)
    if z.is_zero and a.real.sign == 1:
        return gamma(a)
    if z.is_real and a.is_real and z.real.low >= 0 and z.real.width > 2**-16:
        # It decreases to 0 along the positive axis.
        first, x = uppergamma(a, Box.of(z.real.low, p)), z.real
        last = uppergamma(a, Box.of(x.high, p)) if x.is_bounded else Box(p.zero)
        return Box(Interval(max(last.real.low, mpfr(0)), first.real.high, p, True))
    if _is_far(a, z, p.bits):
        return asymptotic_uppergamma(a, z, p.bits)

    def at_point(w: Box, bits: int) -> Box:
        order = Box.of(a, w.precision)
        return _regular_part(order, w) - elementary.power(w, order) * kummer(order, w, bits)

    across = z.real.low < 0 and z.imag.low < 0 <= z.imag.high
    if z.contains_zero or (across and not (n is not None and n > 0)):
        return at_point(z, p.bits)
    return by_slope(at_point, -elementary.power(z, a - 1) * elementary.exp(-z), z)


def expint(k: Box, z: Box) -> Box:
    if z.is_real and k.is_real and z.real.low >= 0 and z.real.width > 2**-16:
        x, p = z.real, z.precision  # it decreases to 0 along the positive axis
        last = expint(k, Box.of(x.high, p)).real if x.is_bounded else p.zero
        return Box(Interval(max(last.low, mpfr(0)), expint(k, Box.of(x.low, p)).real.high, p, True))
    if z.is_zero and (k - 1).real.sign == 1:
        return (k - 1).reciprocal()
    return elementary.power(z, k - 1) * uppergamma(-k + 1, z)


def gamma(a: Box) -> Box:
    a = capped(a, 4 * _MOST_BITS)
    return Box(_real_gamma(a.real)) if a.is_real else _complex_gamma(capped(a))


def _real_gamma(x: Interval) -> Interval:
    """Between two poles log|gamma| is convex, so |gamma| is greatest at an end."""
    p = x.precision
    if x.sign != 1 and (real.integers_in(x) is None or real.integers_in(x)):
        raise NoBound
    if x.sign == 1:
        if x.low >= 1.4617:
            return real.increasing("gamma", x)
        x = Interval(x.low or mpfr(0), x.high, p)  # at -0.0 it would be negative
        if x.high <= 1.4616:
            return real.decreasing("gamma", x)
        if x.width > 2**-8:
            return Interval(_LEAST_GAMMA, max(p.up.gamma(x.low), p.up.gamma(x.high)), p)
    ends = [Interval(p.down.gamma(v), p.up.gamma(v), p, True) for v in (x.low, x.high)]
    values = ends[0].hull(ends[1])
    slope = real.increasing("digamma", x)
    return values if slope.sign else values.hull(ends[0] * real.exp(slope * (x - x)))


def _complex_gamma(a: Box) -> Box:
    """The integral up to a large N is N**a exp(-N) times the sum of N**k / (a (a+1) ... (a+k)).

    The rest is at most 2 N**(Re a - 1) exp(-N) once N exceeds 2 |a|.
    """
    exact_integer(a)
    p = a.precision
    cut = p.bits + 4 * int(abs(a).high) + 4
    total, term, k = Box(p.zero), a.reciprocal(), 0
    while k < 3 * cut:  # from here on each term is at most half the one before
        checkpoint()
        k += 1
        total, term = total + term, term * cut / (a + k)
    scale = elementary.exp(a * real.log(p.number(cut)) - cut)
    return (total.widened(abs(term) * 2) * scale).widened(abs(scale) * 2 / cut)
