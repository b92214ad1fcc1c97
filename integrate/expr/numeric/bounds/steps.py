"""The functions with kinks and jumps on boxes."""

from __future__ import annotations

from integrate.expr.numeric.bounds import real
from integrate.expr.numeric.bounds.elementary import argument
from integrate.expr.numeric.intervals import Box, Interval

__all__ = ["absolute", "floor", "frac", "greatest", "least", "mod", "sign"]


def absolute(z: Box) -> Box:
    return Box(abs(z))


def sign(z: Box) -> Box:
    if z.is_real or z.is_imaginary:
        return Box(real.sign(z.real), real.sign(z.imag))
    direction = Box(real.cos(argument(z)), real.sin(argument(z)))
    return direction.hull(Box(z.precision.zero)) if z.contains_zero else direction


def floor(z: Box) -> Box:
    return Box(real.floor(z.real), real.floor(z.imag))


def _fractional_part(x: Interval) -> Interval:
    return (x - real.floor(x)).clamped(0, 1)


def frac(z: Box) -> Box:
    return Box(_fractional_part(z.real), _fractional_part(z.imag))


def mod(u: Box, m: Box) -> Box:
    return m * frac(u / m)


def greatest(*operands: Box) -> Box:
    """Of real operands."""
    parts = [u.real for u in operands]
    low, high = max(x.low for x in parts), max(x.high for x in parts)
    return Box(Interval(low, high, parts[0].precision, any(x.sign == 1 for x in parts)))


def least(*operands: Box) -> Box:
    """Of real operands."""
    return -greatest(*[-u for u in operands])
