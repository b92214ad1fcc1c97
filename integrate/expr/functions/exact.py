"""The exact values that people know by heart.

The usual sines and tangents are square roots of rationals, so each is kept as its *signed square*,
u*|u|: -sqrt(3)/2 is -3/4. An angle is kept as the rational that multiplies pi.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Final

from gmpy2 import double_fac, fac, mpq

from integrate.expr.functions.entry import Formula, Value
from kernel.rationals import Rational

__all__ = [
    "ACOS_ANGLES", "ACOT_ANGLES", "ASIN_ANGLES", "ATAN_ANGLES", "at_reciprocals", "exact_gamma",
    "signed_square_of_wave",
]  # fmt: skip

Angles = Mapping[Rational, Rational]

_LARGEST_FACTORIAL: Final = 1000
_SQUARED_SINES: Final[Angles] = {
    0: 0, mpq(1, 6): mpq(1, 4), mpq(1, 4): mpq(1, 2), mpq(1, 3): mpq(3, 4), mpq(1, 2): 1,
}  # fmt: skip


def _signed_square_of_sine(angle: Rational) -> Rational | None:
    rest = angle % 1
    square = _SQUARED_SINES.get(min(rest, 1 - rest))
    return None if square is None else square if angle % 2 < 1 else -square


def signed_square_of_wave(powers: tuple[int, int], angle: Rational) -> Rational | None:
    """Of sin**i * cos**j at a usual angle. Raises `ZeroDivisionError` at a pole."""
    sine, cosine = _signed_square_of_sine(angle), _signed_square_of_sine(angle + mpq(1, 2))
    if sine is None or cosine is None:
        return None
    return mpq(sine) ** powers[0] * mpq(cosine) ** powers[1]


def at_reciprocals(angles: Angles) -> Angles:
    """The angles of g(1/u), from those of g."""
    return {1 / mpq(square): angle for square, angle in angles.items() if square}


ASIN_ANGLES: Final[Angles] = {
    sign * square: sign * angle for angle, square in _SQUARED_SINES.items() for sign in (1, -1)
}
ACOS_ANGLES: Final[Angles] = {square: mpq(1, 2) - angle for square, angle in ASIN_ANGLES.items()}
ATAN_ANGLES: Final[Angles] = {
    mpq(square) / (1 - abs(square)): angle
    for square, angle in ASIN_ANGLES.items()
    if abs(square) < 1
}
ACOT_ANGLES: Final[Angles] = {0: mpq(1, 2), **at_reciprocals(ATAN_ANGLES)}


def exact_gamma(f: Formula, q: Rational) -> Value:
    """At integers and half-integers of moderate size; otherwise None."""
    if q.denominator == 1 and q <= 0:
        raise ZeroDivisionError
    if q.denominator > 2 or abs(q) > _LARGEST_FACTORIAL:
        return None
    if q.denominator == 1:
        return int(fac(int(q) - 1))
    n = int(q - mpq(1, 2))
    rising = mpq(double_fac(max(2 * abs(n) - 1, 0)), 2 ** abs(n))  # (1/2)(3/2)...(|n| - 1/2)
    return f("sqrt", f("pi")) * (rising if n >= 0 else (-1 if n % 2 else 1) / rising)
