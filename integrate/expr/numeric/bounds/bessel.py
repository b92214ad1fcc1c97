"""Bessel functions on boxes, by their ascending series with proved tails.

The formulas are DLMF 10.2.2-3 and 10.8.1 for J and Y, and 10.25.2, 10.27.4 and 10.31.1 for I and
K. They differ in the sign of w = +-(z/2)**2, which is negative for the two that oscillate.
"""

from __future__ import annotations

from math import factorial
from typing import Final

from gmpy2 import mpq

from integrate.expr.numeric.bounds import elementary
from integrate.expr.numeric.bounds.gamma import capped, exact_integer, gamma
from integrate.expr.numeric.intervals import Box, NoBound, precision
from kernel.deadline import checkpoint

__all__ = ["bessel"]

_LARGEST_SUMMED: Final = 300


def bessel(letter: str, order: Box, z: Box) -> Box:
    """J, Y, I or K. A wide z has a far wider enclosure, since the series cancels."""
    z = capped(z)
    if (size := abs(z).high) > _LARGEST_SUMMED:
        raise NoBound
    fine = precision(z.precision.bits + 64 * (1 + int(size) // 20))
    kind = _first_kind if letter in "JI" else _second_kind
    value = kind(Box.of(order, fine), Box.of(z, fine) / 2, -1 if letter in "JY" else 1)
    return Box.of(value, z.precision)


def _series(order: Box, w: Box, n: int = 0) -> tuple[Box, Box]:
    """The sum of w**k / (k! (order + 1)_k), and the same with weights H(k) + H(n + k)."""
    p = w.precision
    last_large = int(abs(order).high + 2 * p.up.sqrt(abs(w).high)) + 2
    plain, weighted, term, k = Box(p.zero), Box(p.zero), Box(p.number(1)), 0
    weight = sum((mpq(1, j) for j in range(1, n + 1)), mpq(0))
    while k < last_large or abs(term).high > p.up.exp2(-p.bits):
        checkpoint()
        plain, weighted, k = plain + term, weighted + term * weight, k + 1
        term, weight = term * w / ((order + k) * k), weight + mpq(1, k) + mpq(1, n + k)
    # From here on each term is at most a quarter of the one before, and weights grow by 2 at most.
    plain, weighted = plain.widened(abs(term) * 2), weighted.widened(abs(term) * (2 * weight + 2))
    return (
        (Box(plain.real), Box(weighted.real)) if order.is_real and w.is_real else (plain, weighted)
    )


def _first_kind(order: Box, half: Box, sign: int) -> Box:
    n = exact_integer(order)
    if n is not None and n < 0:
        return _first_kind(-order, half, sign) * (sign if n % 2 else 1)
    power = elementary.power(half, order) if n is None else half**n
    return power * _series(order, half**2 * sign)[0] / gamma(order + 1)


def _second_kind(order: Box, half: Box, sign: int) -> Box:
    n, pi = exact_integer(order), half.precision.pi
    if n is None:
        direct, opposite = _first_kind(order, half, sign), _first_kind(-order, half, sign)
        if sign < 0:
            return (direct * elementary.cos(order * pi) - opposite) / elementary.sin(order * pi)
        return (opposite - direct) * pi / (elementary.sin(order * pi) * 2)
    if n < 0:
        return _second_kind(-order, half, sign) * (sign if n % 2 else 1)
    w, polar = half**2 * sign, Box(half.precision.zero)
    for k in reversed(range(n)):
        polar = -polar * w + mpq(factorial(n - k - 1), factorial(k))
    plain, weighted = _series(order, w, n)
    rest = weighted - plain * (elementary.log(half) + half.precision.euler) * 2
    polar, rest = polar / half**n, rest * half**n / factorial(n)
    return -(polar + rest) / pi if sign < 0 else (polar + rest * (-1) ** n) / 2
