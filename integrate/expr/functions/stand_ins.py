"""Arbitrary values for special functions, which keep the identities between them.

To check F' = f only the derivative of a special function matters: its value is a free constant
of integration. The values vary continuously with the arguments, so that two spellings of one
argument agree in spite of rounding.
"""

from __future__ import annotations

from binascii import crc32
from typing import Final

from integrate.expr.floats import Number, Numbers
from integrate.expr.functions.entry import Function

__all__ = [
    "LARGEST_ORDER", "ei_stand_in", "odd_stand_in", "polylog_stand_in", "stand_in",
    "uppergamma_stand_in",
]  # fmt: skip

LARGEST_ORDER: Final = 10_000


def stand_in(function: Function, n: Numbers, *args: Number) -> Number:
    """The entry's own stand-in, or else one that keeps its parity and nothing more."""
    if function.stand_in is not None:
        return function.stand_in(n, *args)
    if function.parity == "odd":
        return odd_stand_in(function.name, *args)
    if function.parity == "even":
        return _scramble(function.name, *args[:-1], args[-1] * args[-1])
    return _scramble(function.name, *args)


def odd_stand_in(name: str, *args: Number) -> Number:
    """A value that changes its sign with the last argument."""
    z = args[-1]
    return z * _scramble(name, *args[:-1], z * z) / (1 + abs(z))


def ei_stand_in(n: Numbers, z: Number) -> Number:
    """A value of the true size, lest its rounding errors drown the other terms."""
    return n.function("exp", z) * _scramble("Ei", z) / z


def uppergamma_stand_in(n: Numbers, a: Number, z: Number) -> Number:
    """Start near order 0 and use uppergamma(a + 1, z) = a*uppergamma(a, z) + z**a*exp(-z)."""
    steps = _nearby_integer(n, a)
    if steps is None:
        steps = int(round(a.real - 0.2371))  # no likely order lies on the edge of this window
        order = a - steps
    else:
        order = n.rational(0)
    boundary = n.power(z, order) * n.function("exp", -z)
    value = boundary * _scramble("uppergamma", order, z) / (1 + abs(z))
    for _ in range(steps):
        value, order, boundary = order * value + boundary, order + 1, boundary * z
    for _ in range(-steps):
        order, boundary = order - 1, boundary / z
        value = (value - boundary) / order
    return value


def polylog_stand_in(n: Numbers, s: Number, z: Number) -> Number:
    """The true value at the integer orders up to 1, where it is elementary."""
    order = _nearby_integer(n, s)
    if order is None or order > 1:
        return _scramble("polylog", s, z)
    if order == 1:
        return -n.function("log", 1 - z)
    # In w = z/(1 - z), each lower order applies z d/dz = (w + w**2) d/dw.
    weights = [0, 1]
    for _ in range(-order):
        padded = [*weights, 0]
        weights = [0] + [k * padded[k] + (k - 1) * padded[k - 1] for k in range(1, len(padded))]
    w = z / (1 - z)
    return sum(weight * w**k for k, weight in enumerate(weights) if weight)


def _nearby_integer(n: Numbers, order: Number) -> int | None:
    if abs(order) > LARGEST_ORDER:
        raise OverflowError
    nearest = int(round(order.real))
    return nearest if abs(order - nearest) < 1024 * n.noise else None


def _scramble(name: str, *args: Number) -> Number:
    """A number near 1 that depends continuously, and otherwise arbitrarily, on the arguments."""
    value: Number = 1 + crc32(name.encode()) / 2**32
    for z in args:
        value += (z + 0.318 * value) / (1.571 + abs(z - 0.577)) / 2
    return value
