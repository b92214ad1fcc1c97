"""Real functions on intervals, from MPFR's correctly rounded values at the ends."""

from __future__ import annotations

from gmpy2 import mpfr

from integrate.expr.numeric.intervals import Interval, NoBound

__all__ = [
    "cos", "cosh", "decreasing", "exp", "floor", "increasing", "integers_in", "log", "odd", "root",
    "sign", "sin",
]  # fmt: skip


def increasing(name: str, x: Interval, nonzero: bool = False) -> Interval:
    """MPFR's function of that name, which is defined and increasing on x."""
    p = x.precision
    return Interval(getattr(p.down, name)(x.low), getattr(p.up, name)(x.high), p, nonzero)


def decreasing(name: str, x: Interval, nonzero: bool = False) -> Interval:
    """MPFR's function of that name, which is defined and decreasing on x."""
    p = x.precision
    return Interval(getattr(p.down, name)(x.high), getattr(p.up, name)(x.low), p, nonzero)


def odd(name: str, x: Interval) -> Interval:
    """An increasing function that has the sign of its argument."""
    return increasing(name, x, bool(x.sign))


def exp(x: Interval) -> Interval:
    return increasing("exp", x, True)


def log(x: Interval) -> Interval:
    if x.sign != 1:
        raise NoBound
    return increasing("log", x)


def cosh(x: Interval) -> Interval:
    return increasing("cosh", abs(x))


def root(x: Interval, n: int) -> Interval:
    """The n-th root of numbers that are not negative."""
    p = x.precision
    if n == 2:
        return odd("sqrt", x)
    if n < 1000:
        return Interval(p.down.rootn(x.low, n), p.up.rootn(x.high, n), p, bool(x.sign))
    if x.is_zero:
        return x
    positive = exp(increasing("log", x) / n)
    return positive if x.sign else positive.hull(p.zero)


def floor(x: Interval) -> Interval:
    return increasing("rint_floor", x)


def sign(x: Interval) -> Interval:
    known = x.sign
    if known is not None:
        return x.precision.number(known)
    return Interval(mpfr(-1 if x.low else 0), mpfr(1 if x.high else 0), x.precision)


def integers_in(x: Interval) -> range | None:
    """The integers in x, or None if x is longer than 2 or too large for its precision."""
    p = x.precision
    if not x.width <= 2 or abs(x).high > p.up.exp2(p.bits):
        return None
    return range(int(p.down.rint_ceil(x.low)), int(p.up.rint_floor(x.high)) + 1)


def sin(x: Interval) -> Interval:
    if x.low > -1.5 and x.high < 1.5:
        return odd("sin", x)
    if x.sign and x.low > -3 and x.high < 3 and not (x.low and x.high):
        return Interval(mpfr(0), mpfr(1), x.precision, True) * x.sign
    return _wave("sin", x, x / x.precision.pi - x.precision.number(0.5))


def cos(x: Interval) -> Interval:
    if x.low > -3 and x.high < 3:
        return decreasing("cos", abs(x))
    return _wave("cos", x, x / x.precision.pi)


def _wave(name: str, x: Interval, phase: Interval) -> Interval:
    """A wave that is 1 where the phase is even, -1 where it is odd, and monotone in between."""
    p, extremes = x.precision, integers_in(phase)
    parities = {0, 1} if extremes is None else {k % 2 for k in extremes}
    down, up = getattr(p.down, name), getattr(p.up, name)
    low = mpfr(-1) if 1 in parities else min(down(x.low), down(x.high))
    high = mpfr(1) if 0 in parities else max(up(x.low), up(x.high))
    return Interval(low, high, p)
