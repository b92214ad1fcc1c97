"""The polylogarithm of integer order on boxes. On its cut, z > 1, it is the limit from below.

It is its power series near 0, a series in log(z) near the unit circle, and a reflection of the
power series beyond (Crandall, Note on fast polylogarithm computation).
"""

from __future__ import annotations

from functools import lru_cache
from math import factorial
from typing import Final

from gmpy2 import mpfr, mpq

from integrate.expr.numeric.bounds import elementary, real
from integrate.expr.numeric.bounds.gamma import capped, exact_integer
from integrate.expr.numeric.intervals import NEGATIVE_INFINITE, Box, Interval, NoBound, Precision
from kernel.deadline import checkpoint

__all__ = ["polylog"]

_MOST_BITS: Final = 512


def polylog(order: Box, z: Box) -> Box:
    n = exact_integer(order)
    if n is None:
        raise NoBound
    if n <= 1:
        return -elementary.log(-z + 1) if n == 1 else _rational(n, z)
    if z.is_zero:
        return z
    z = capped(z, _MOST_BITS)
    x, p = z.real, z.precision
    if not z.is_real or x.high > 1:
        return _by_series(n, z)
    if n == 2:
        return Box(real.increasing("li2", x, bool(x.sign)))
    if x.width < 2**-16:
        return Box(_by_series(n, z).real)
    low = _by_series(n, Box.of(x.low, p)).real.low if x.is_bounded else NEGATIVE_INFINITE
    return Box(Interval(low, _by_series(n, Box.of(x.high, p)).real.high, p))  # it increases


def _rational(n: int, z: Box) -> Box:
    """In w = z/(1 - z), each lower order applies z d/dz = (w + w**2) d/dw."""
    weights = [0, 1]
    for _ in range(-n):
        padded = [*weights, 0]
        weights = [0] + [k * padded[k] + (k - 1) * padded[k - 1] for k in range(1, len(padded))]
    w, total = z / (-z + 1), Box(z.precision.zero)
    for weight in reversed(weights):
        total = total * w + weight
    return total


def _by_series(n: int, z: Box) -> Box:
    size = abs(z)
    if size.high <= 0.625:
        return _near_zero(n, z)
    return _near_infinity(n, z) if size.low >= 1.625 else _near_the_circle(n, z)


def _near_zero(n: int, z: Box) -> Box:
    """For |z| < 2/3, where the terms from any one on add up to at most three times its size."""
    p, size = z.precision, abs(z)
    if not size.high < 0.66:
        raise NoBound
    total, power, bound, k = Box(p.zero), z, size, 1
    negligible = p.up.mul(size.high, p.up.exp2(-p.bits))
    while bound.high > negligible and k < 2 * p.bits:
        checkpoint()
        total, power, bound, k = total + power / k**n, power * z, bound * size, k + 1
    total = total.widened(bound * 3)
    return Box(total.real) if z.is_real else total


def _near_infinity(n: int, z: Box) -> Box:
    """Li(z) + (-1)**n Li(1/z) is a polynomial in log(-z)."""
    logarithm, p = elementary.log(-z), z.precision
    total = logarithm**n / factorial(n)
    for k in range(2, n + 1, 2):
        weight = _zeta(k, p) * (2 - mpq(4, 2**k))
        total = total + logarithm ** (n - k) * weight / factorial(n - k)
    mirror = _near_zero(n, z.reciprocal())
    return (mirror if n % 2 else -mirror) - total


def _near_the_circle(n: int, z: Box) -> Box:
    """The sum of zeta(n - k) m**k / k!, where exp(m) = z and a logarithm stands for zeta(1)."""
    p = z.precision
    if z.real.high < 0:  # any logarithm serves, so take one that has no cut here
        m = elementary.log(-z) + Box(p.zero, p.pi if z.imag.middle >= 0 else -p.pi)
    else:
        m = elementary.log(z)
    size = abs(m)
    if size.high > 4.5:
        raise NoBound
    total, power = Box(p.zero), Box(p.number(1))
    for k in range(n + 1):
        if k == n - 1:
            harmonic = sum(mpq(1, j) for j in range(1, n))
            total = total + power * harmonic - _power_times_log(m, k) / factorial(k)
        else:
            total = total + power * _zeta(n - k, p)
        last, power = power, power * m / (k + 1)
    # zeta(1 - 2j) = 2 (-1)**j (2j - 1)! zeta(2j) / (2 pi)**(2j), and zeta(-2j) = 0.
    step, ratio = -((m / (p.pi * 2)) ** 2), (size / (p.pi * 2)) ** 2
    term, j = -last * m / (p.pi**2 * 2 * (n + 1)), 1
    bound = size ** (n + 1)  # of this term and all the later ones together
    while bound.high > p.up.exp2(-p.bits) and j < 2 * p.bits:
        checkpoint()
        total = total + term * _zeta(2 * j, p)
        shrink = mpq(2 * j * (2 * j + 1), (n + 2 * j) * (n + 2 * j + 1))
        term, bound, j = term * step * shrink, bound * ratio * shrink, j + 1
    return total.widened(bound)


def _power_times_log(m: Box, k: int) -> Box:
    """m**k log(-m), which is 0 at m = 0: r |log r| is at most sqrt(r) + r**2."""
    if not m.contains_zero:
        return m**k * elementary.log(-m)
    r = abs(m)
    return Box(r.precision.zero).widened(r ** (k - 1) * (real.root(r, 2) + r**2 + r * 4))


@lru_cache(maxsize=2048)
def _zeta(k: int, p: Precision) -> Interval:
    return Interval(p.down.zeta(mpfr(k, 53)), p.up.zeta(mpfr(k, 53)), p)
