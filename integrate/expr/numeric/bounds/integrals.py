"""The exponential, sine and error integrals on boxes: MPFR's own, or cases of `kummer`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from gmpy2 import mpfr, mpq

from integrate.expr.numeric.bounds import elementary, real
from integrate.expr.numeric.bounds.gamma import (
    asymptotic_uppergamma,
    by_slope,
    capped,
    kummer,
)
from integrate.expr.numeric.intervals import INFINITE, Box, Interval, NoBound

__all__ = ["chi", "ci", "ei", "erf", "erfc", "erfi", "fresnelc", "fresnels", "li", "shi", "si"]

_GREATEST_SI: Final = 1.852
_GREATEST_FRESNEL: Final = 0.78


def _is_wide(x: Interval) -> bool:
    return bool(x.width > 2**-16)


def _from_zero(z: Box) -> Box:
    """A box that holds t*z for 0 <= t <= 1. Over it, a quotient like sinh(z)/z is a mean."""
    return z.hull(Box(z.precision.zero))


def _odd_increasing(at: Callable[[Interval], Interval], x: Interval) -> Interval:
    """An odd function that rises to infinity, from its values at positive points."""
    p = x.precision

    def at_end(end: mpfr) -> Interval:
        if end < 0:
            return -at(-p.number(end)) if end >= -(2**40) else -beyond()
        return p.zero if not end else at(p.number(end)) if end <= 2**40 else beyond()

    def beyond() -> Interval:
        return Interval(at(p.number(2**40)).low, INFINITE, p)

    return Interval(at_end(x.low).low, at_end(x.high).high, p, bool(x.sign))


def _ein(z: Box, bits: int) -> Box:
    """The integral of (exp(t) - 1)/t from 0 to z."""
    return kummer(Box(z.precision.zero), -z, bits)


def _real_ei(x: Interval) -> Interval:
    if not x.sign:
        raise NoBound
    return real.increasing("eint", x) if x.sign > 0 else real.decreasing("eint", x, True)


def ei(z: Box) -> Box:
    """On the negative axis it is real: the mean of the two sides."""
    z = capped(z)
    if z.is_real:
        return Box(_real_ei(z.real))
    logarithm, p = elementary.log(z), z.precision
    if z.real.low < 0 and z.imag.contains_zero:
        logarithm = logarithm.hull(Box(logarithm.real))
    return by_slope(_ein, (elementary.exp(z) - 1) / z, z) + logarithm + p.euler


def li(z: Box) -> Box:
    if z.is_real and z.real.low == 0 and z.real.high < 1:
        return z if z.is_zero else _from_zero(li(Box.of(z.real.high, z.precision)))
    return ei(elementary.log(z))


def _shi_by_series(z: Box) -> Box:
    slope = elementary.cosh(_from_zero(z)) if z.contains_zero else elementary.sinh(z) / z
    return by_slope(lambda w, bits: (_ein(w, bits) - _ein(-w, bits)) / 2, slope, z)


def _positive_shi(x: Interval) -> Interval:
    return _shi_by_series(Box(x)).real if x.high < 1 else (_real_ei(x) - _real_ei(-x)) / 2


def shi(z: Box) -> Box:
    z = capped(z)
    if z.is_real:
        return Box(_odd_increasing(_positive_shi, z.real))
    return si(z.over_i()).times_i() if z.is_imaginary else _shi_by_series(z)


def _tail_of_waves(x: Interval) -> Box:
    """expint(1, I*x) = -Ci(x) + I*(Si(x) - pi/2), for x >= 1."""
    p = x.precision
    return asymptotic_uppergamma(Box(p.zero), Box(p.zero, x), p.bits)


def _is_in_the_tail(x: Interval) -> bool:
    return bool(x.low > x.precision.bits or (x.low >= 2 and x.width > 4))


def si(z: Box) -> Box:
    z = capped(z)
    x, p = z.real, z.precision
    if not z.is_real:
        return shi(z.times_i()).over_i()
    if x.sign == -1:
        return -si(-z)
    if _is_in_the_tail(x):
        return Box((_tail_of_waves(x).imag + p.pi / 2).clamped(0, _GREATEST_SI))
    if x.width > 4:
        return Box(_up_to(_GREATEST_SI, x))
    slope = _sinc(x)
    value = by_slope(lambda w, bits: Box(_ein(w.times_i(), bits).imag), Box(slope), z)
    return value if not z.is_zero else z


def _sinc(x: Interval) -> Interval:
    """sin(x)/x, which falls from 1 to 0 as |x| goes to pi."""
    if abs(x).high < 3.14 and _is_wide(x):
        return Interval(mpfr(0), mpfr(1), x.precision)
    return real.sin(x) / x if x.sign else real.cos(x.hull(x.precision.zero))


def _up_to(greatest: float, x: Interval) -> Interval:
    """For a function that has the sign of x, and never exceeds `greatest` in size."""
    return real.sign(x) * Interval(mpfr(0), mpfr(greatest, 53), x.precision, True)


def _even_part(z: Box) -> Box:
    """Chi(z) - log(z), for z other than 0."""
    slope = (elementary.cosh(z) - 1) / z
    series = by_slope(lambda w, bits: (_ein(w, bits) + _ein(-w, bits)) / 2, slope, z)
    return series + z.precision.euler


def chi(z: Box) -> Box:
    z = capped(z)
    if not z.is_real:
        return _even_part(z) + elementary.log(z)
    x = abs(z.real)
    return Box((_real_ei(x) + _real_ei(-x)) / 2, elementary.argument(z))


def ci(z: Box) -> Box:
    z = capped(z)
    if not z.is_real:
        return _even_part(z.times_i()) + elementary.log(z)
    return Box(_positive_ci(abs(z.real)), elementary.argument(z))


def _positive_ci(x: Interval) -> Interval:
    p = x.precision
    if _is_in_the_tail(x):
        return -_tail_of_waves(x).real
    if x.sign == 1 and (x.width > 4 or not x.low):
        # Ci(x) - log(x) - EulerGamma lies between -x**2/4 and 0, and -1 < Ci(x) < 1/2 past 1.
        return Interval((real.log(x.clamped(high=1)) - 1).low, mpfr(0.5), p)

    def at_point(w: Box, bits: int) -> Box:
        return Box(_ein(w.times_i(), bits).real + real.log(w.real) + w.precision.euler)

    return by_slope(at_point, Box(real.cos(x) / x), Box(x)).real


def _gaussian_integral(c: Box, z: Box, bits: int) -> Box:
    """The integral of exp(-c*t**2) from 0 to z."""
    return z * kummer(Box(z.precision.number(mpq(1, 2))), c * z**2, bits) / 2


def _erf_by_series(z: Box) -> Box:
    one = Box(z.precision.number(1))
    area = by_slope(lambda w, bits: _gaussian_integral(one, w, bits), elementary.exp(-(z**2)), z)
    return area * 2 / real.root(z.precision.pi, 2)


def _positive_erfi(x: Interval) -> Interval:
    """Past 40, exp(-x**2) times the integral of exp(t**2) is (1 + t/x**2)/(2*x), 0 < t < 1."""
    p = x.precision
    if x.low < 40:
        return _erf_by_series(Box(p.zero, x)).imag
    return real.exp(x**2) / x / real.root(p.pi, 2) * ((x**-2).hull(p.zero) + 1)


def erf(z: Box) -> Box:
    z = capped(z)
    if z.is_real:
        return Box(real.odd("erf", z.real))
    if z.is_imaginary:
        return Box(z.real, _odd_increasing(_positive_erfi, z.imag))
    return _erf_by_series(z)


def erfi(z: Box) -> Box:
    return erf(z.times_i()).over_i()


def erfc(z: Box) -> Box:
    return Box(real.decreasing("erfc", capped(z).real, True)) if z.is_real else -erf(z) + 1


def fresnels(z: Box) -> Box:
    if z.is_imaginary and not z.is_real:
        return fresnels(z.over_i()).over_i()
    return _fresnel(capped(z), sine=True)


def fresnelc(z: Box) -> Box:
    if z.is_imaginary and not z.is_real:
        return fresnelc(z.over_i()).times_i()
    return _fresnel(capped(z), sine=False)


def _fresnel(z: Box, sine: bool) -> Box:
    """C(z) + I*S(z) is the integral of exp(I*pi*t**2/2)."""
    x, p = z.real, z.precision
    if z.is_zero:
        return z
    if z.is_real and abs(x).low >= 2 and x.width * abs(x).high > 1:
        # Integration by parts bounds the distance from the limit 1/2 by 2/(pi*x).
        return Box(real.sign(x) / 2 + (p.pi * x / 2).reciprocal().plus_or_minus())
    if z.is_real and x.width > 1:
        return Box(_up_to(_GREATEST_FRESNEL, x))

    def at_point(w: Box, bits: int) -> Box:
        c = Box(w.precision.zero, w.precision.pi / 2)
        forward = _gaussian_integral(-c, w, bits)
        if w.is_real:
            return Box(forward.imag if sine else forward.real)
        backward = _gaussian_integral(c, w, bits)
        return ((forward - backward).over_i() if sine else forward + backward) / 2

    return by_slope(at_point, (elementary.sin if sine else elementary.cos)(z**2 * p.pi / 2), z)
