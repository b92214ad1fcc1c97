"""The elementary functions on boxes, on their principal branches.

Every cut comes from the one in `argument`, which takes the negative axis from above. A box that
straddles a cut gets an enclosure of the values on both sides. Real and imaginary arguments have
formulas of their own, which are tight and keep a vanishing part exactly zero.
"""

from __future__ import annotations

from gmpy2 import mpfr, mpq

from integrate.expr.numeric.bounds import real
from integrate.expr.numeric.intervals import Box, Interval, NoBound
from kernel.rationals import Rational

__all__ = [
    "acos", "acosh", "acot", "acoth", "argument", "asin", "asinh", "atan", "atanh",
    "cos", "cosh", "cot", "exp", "log", "power", "rational_power", "sin", "sinh",
    "sqrt", "tan", "tanh",
]  # fmt: skip


def argument(z: Box) -> Interval:
    """The angle, in (-pi, pi], of the numbers other than 0. It is extreme at corners."""
    x, y, p = z.real, z.imag, z.precision
    if z.is_real and x.low >= 0:
        return p.zero
    if x.low < 0 and y.low < 0 <= y.high:
        return p.pi.plus_or_minus()
    heights = [v or mpfr(0) for v in (y.low, y.high)]  # -0.0 would choose the lower side
    corners = [(v, u) for v in heights for u in (x.low, x.high) if u or v]
    low = min(p.down.atan2(v, u) for v, u in corners)
    return Interval(low, max(p.up.atan2(v, u) for v, u in corners), p)


def _turn(angle: Interval) -> Box:
    return Box(real.cos(angle), real.sin(angle))


def exp(z: Box) -> Box:
    return Box(real.exp(z.real)) if z.is_real else _turn(z.imag) * real.exp(z.real)


def log(z: Box) -> Box:
    return Box(real.log(abs(z)), argument(z))


def sqrt(z: Box) -> Box:
    if z.is_real:
        return Box(real.root(z.real.clamped(0), 2), real.root((-z.real).clamped(0), 2))
    return rational_power(z, mpq(1, 2))


def rational_power(z: Box, q: Rational) -> Box:
    top, bottom = int(q.numerator), int(q.denominator)
    if bottom == 1:
        return z**top
    if z.is_real and z.real.low >= 0:
        return Box(real.root(z.real, bottom) ** top)
    if z.is_real and bottom == 2:
        return sqrt(z) * z ** (top // 2)
    return _turn(argument(z) * q) * real.root(abs(z), bottom) ** top


def power(z: Box, w: Box) -> Box:
    """z**w, where 0**w is 0 if w has a positive real part."""
    if w.is_real and w.real.low == w.real.high and abs(w.real).high < 2**60:
        twice = w.real * 2
        if twice.low == twice.high and twice.low.is_integer():
            return rational_power(z, mpq(int(twice.low), 2))
    if not z.contains_zero:
        return exp(w * log(z))
    if w.real.sign != 1:
        raise NoBound
    if z.is_zero:
        return z
    size = Interval(mpfr(0), abs(z).high, z.precision, True)
    return exp(w * Box(real.log(size), argument(z))).hull(Box(z.precision.zero))


def sin(z: Box) -> Box:
    x, y = z.real, z.imag
    if z.is_real:
        return Box(real.sin(x))
    return Box(real.sin(x) * real.cosh(y), real.cos(x) * real.odd("sinh", y))


def cos(z: Box) -> Box:
    x, y = z.real, z.imag
    if z.is_real:
        return Box(real.cos(x))
    return Box(real.cos(x) * real.cosh(y), -real.sin(x) * real.odd("sinh", y))


def tan(z: Box) -> Box:
    if z.is_real and real.cos(z.real).sign:
        return Box(real.increasing("tan", z.real, bool(real.sin(z.real).sign)))
    if z.is_imaginary:
        return Box(z.real, real.odd("tanh", z.imag))
    if z.imag.low > 1:  # where the sine and the cosine are both large
        w = exp(z.times_i() * 2)
        return ((w - 1) / (w + 1)).over_i()
    return -tan(-z) if z.imag.high < -1 else sin(z) / cos(z)


def cot(z: Box) -> Box:
    if z.is_real and z.real.low and z.real.high and real.sin(z.real).sign:
        return Box(real.decreasing("cot", z.real))
    return tan(z).reciprocal() if z.is_imaginary or abs(z.imag).low > 1 else cos(z) / sin(z)


def sinh(z: Box) -> Box:
    return Box(real.odd("sinh", z.real)) if z.is_real else sin(z.times_i()).over_i()


def cosh(z: Box) -> Box:
    return Box(real.cosh(z.real)) if z.is_real else cos(z.times_i())


def tanh(z: Box) -> Box:
    return tan(z.times_i()).over_i()


def _acosh_beyond_one(x: Interval) -> Interval:
    return real.increasing("acosh", x.clamped(1))


def asin(z: Box) -> Box:
    x = z.real
    if z.is_real:
        return Box(real.odd("asin", x.clamped(-1, 1)), _acosh_beyond_one(-x) - _acosh_beyond_one(x))
    if z.is_imaginary:
        return Box(x, real.odd("asinh", z.imag))
    if z.imag.low > 0:  # the sum below would cancel
        return -asin(-z)
    return log(z.times_i() + sqrt(-(z**2) + 1)).over_i()


def acos(z: Box) -> Box:
    if z.is_real:
        return Box(real.decreasing("acos", z.real.clamped(-1, 1)), -asin(z).imag)
    return -asin(z) + z.precision.pi / 2


def asinh(z: Box) -> Box:
    return asin(z.times_i()).over_i()


def acosh(z: Box) -> Box:
    if z.is_real:
        return Box(_acosh_beyond_one(abs(z.real)), acos(z).real)
    return log(z + sqrt(z - 1) * sqrt(z + 1))


def atanh(z: Box) -> Box:
    x = z.real
    if z.is_imaginary:
        return Box(x, real.odd("atan", z.imag))
    if z.is_real and abs(x).high < 1:
        return Box(real.odd("atanh", x))
    if z.is_real and abs(x).low > 1:
        return Box(real.odd("atanh", x.reciprocal()), -real.sign(x) * z.precision.pi / 2)
    return (log(z + 1) - log(-z + 1)) / 2


def atan(z: Box) -> Box:
    return Box(real.odd("atan", z.real)) if z.is_real else atanh(z.times_i()).over_i()


def acot(z: Box) -> Box:
    """atan(1/z), which jumps at 0 and is pi/2 there."""
    if not z.contains_zero:
        return atan(z.reciprocal())
    quarter = z.precision.pi / 2
    if z.is_real and z.real.low >= 0:
        return Box((quarter - atan(z).real).clamped(0))
    return Box(quarter.plus_or_minus(), -atan(z).imag)


def acoth(z: Box) -> Box:
    """atanh(1/z), which jumps at 0 and is I*pi/2 there."""
    if not z.contains_zero:
        return atanh(z.reciprocal())
    quarter = z.precision.pi / 2
    return Box(atanh(z).real, quarter if z.is_zero else quarter.plus_or_minus())
