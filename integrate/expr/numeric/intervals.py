"""Intervals of real numbers and boxes of complex numbers, with outward rounding.

The result of an operation holds the exact result for every choice of operands: MPFR rounds each
lower end down and each upper end up (Moore, Interval Analysis). An end may be infinite, but the
numbers themselves are finite. A part that is exactly [0, 0] is proved zero, and stays so.

Python's own operators on an `mpfr`, even negation, round to nearest. Ends are only ever compared,
or computed through a `Precision`.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Final, TypeAlias

import gmpy2
from gmpy2 import mpc, mpfr, mpq

from integrate.expr.rationals import bit_size
from kernel.rationals import Rational

__all__ = ["INFINITE", "NEGATIVE_INFINITE", "Box", "Interval", "NoBound", "Precision", "precision"]

End: TypeAlias = Rational | mpfr | float

INFINITE: Final = mpfr("inf")
NEGATIVE_INFINITE: Final = mpfr("-inf")
_ZERO: Final = mpfr(0)
_DIV_HEEDS_CONTEXT: Final = all(
    gmpy2.context(precision=bits).div(1, 3).precision == bits for bits in (60, 70)
)


class NoBound(ArithmeticError):
    """The value may be undefined somewhere on the input, or no bound for it is known."""


def _division(context: gmpy2.context) -> Callable[[End, End], mpfr]:
    """Division as this context rounds. In gmpy2 2.2.1, its `div` goes by the current context."""

    def divide(a: End, b: End) -> mpfr:
        with gmpy2.context(context):
            return context.div(a, b)

    return context.div if _DIV_HEEDS_CONTEXT else divide


class Precision:
    """The two directions of rounding at one number of bits."""

    __slots__ = ("bits", "divide_down", "divide_up", "down", "up", "zero")

    def __init__(self, bits: int) -> None:
        self.bits: Final = bits
        self.down: Final = gmpy2.context(precision=bits, round=gmpy2.RoundDown)
        self.up: Final = gmpy2.context(precision=bits, round=gmpy2.RoundUp)
        self.divide_down: Final = _division(self.down)
        self.divide_up: Final = _division(self.up)
        self.zero: Final = Interval(_ZERO, _ZERO, self)

    def number(self, value: End) -> Interval:
        """A narrow interval around a rational, or a float taken exactly."""
        if isinstance(value, (mpfr, float)):
            exact = value if isinstance(value, mpfr) else mpfr(value, 53)
            return Interval(exact, exact, self)
        top, bottom = value.numerator, value.denominator
        return Interval(self.divide_down(top, bottom), self.divide_up(top, bottom), self)

    @property
    def pi(self) -> Interval:
        return Interval(self.down.const_pi(), self.up.const_pi(), self)

    @property
    def euler(self) -> Interval:
        return Interval(self.down.const_euler(), self.up.const_euler(), self)

    @property
    def catalan(self) -> Interval:
        return Interval(self.down.const_catalan(), self.up.const_catalan(), self)


@lru_cache(maxsize=256)
def precision(bits: int) -> Precision:
    """The shared `Precision` of that many bits."""
    return Precision(bits)


class Interval:
    """The real numbers from `low` to `high`. Operations work at the finer of two precisions.

    If `nonzero` is set, an end that is 0 is not attained. That keeps exp(x) positive on the whole
    line, and beyond the range of exponents.
    """

    __slots__ = ("high", "low", "nonzero", "precision")

    def __init__(self, low: mpfr, high: mpfr, precision: Precision, nonzero: bool = False) -> None:
        self.low: Final = low
        self.high: Final = high
        self.precision: Final = precision
        self.nonzero: Final = nonzero

    @staticmethod
    def between(low: End, high: End, bits: int = 64, *, nonzero: bool = False) -> Interval:
        """From `low` to `high`. Floats and dyadic rationals are kept exactly."""
        if not low <= high or low == INFINITE or high == NEGATIVE_INFINITE:
            raise ValueError(f"no real number lies between {low} and {high}")
        sizes = [bit_size(mpq(end)) for end in (low, high) if not isinstance(end, (mpfr, float))]
        fine = precision(bits + 64 * (max(sizes, default=0) // 32))
        nonzero = nonzero and (low == 0) != (high == 0)
        return Interval(fine.number(low).low, fine.number(high).high, precision(bits), nonzero)

    def __repr__(self) -> str:
        opening = "(" if self.nonzero and not self.low else "["
        closing = ")" if self.nonzero and not self.high else "]"
        return f"{opening}{self.low}, {self.high}{closing}"

    @property
    def sign(self) -> int | None:
        """The sign that all its numbers have, if there is one."""
        low, high = self.low, self.high
        if low > 0:
            return 1
        if high < 0:
            return -1
        if not low:
            return 0 if not high else 1 if self.nonzero else None
        return -1 if self.nonzero and not high else None

    @property
    def contains_zero(self) -> bool:
        return not self.sign

    @property
    def is_zero(self) -> bool:
        return not self.low and not self.high

    @property
    def is_bounded(self) -> bool:
        return bool(self.low > NEGATIVE_INFINITE and self.high < INFINITE)

    @property
    def middle(self) -> mpfr:
        """One of its numbers: the midpoint up to rounding, if it is bounded."""
        low, high, down = self.low, self.high, self.precision.down
        if not self.is_bounded:
            inside = down.fma(low, 2, 1) if low >= 0 else down.fma(high, 2, -1)
            return inside if low >= 0 or high <= 0 else _ZERO
        return max(low, down.add(down.div_2exp(low, 1), down.div_2exp(high, 1)))

    @property
    def width(self) -> mpfr:
        """An upper bound of high - low."""
        return self.precision.up.sub(self.high, self.low)

    def at(self, precision: Precision) -> Interval:
        """The same numbers, for operations at another precision."""
        return Interval(self.low, self.high, precision, self.nonzero)

    def hull(self, other: Interval) -> Interval:
        """The least interval that holds both."""
        nonzero = bool(self.sign) and self.sign == other.sign
        return Interval(
            min(self.low, other.low), max(self.high, other.high), self.precision, nonzero
        )

    def meets(self, other: Interval) -> bool:
        """Whether they may have a number in common."""
        return bool(self.low <= other.high and other.low <= self.high)

    def clamped(self, low: End = NEGATIVE_INFINITE, high: End = INFINITE) -> Interval:
        """The values of min(max(x, low), high). The limits must be exact in a double."""
        ends = [
            mpfr(low, 53) if end < low else mpfr(high, 53) if end > high else end
            for end in (self.low, self.high)
        ]
        nonzero = (self.sign == 1 and high > 0) or (self.sign == -1 and low < 0)
        return Interval(ends[0], ends[1], self.precision, nonzero)

    def plus_or_minus(self) -> Interval:
        """The numbers that are at most as large as its own."""
        size = abs(self)
        return size.hull(-size)

    def _operand(self, other: Interval | Rational) -> Interval:
        return other if isinstance(other, Interval) else self.precision.number(other)

    def __neg__(self) -> Interval:
        p = self.precision
        return Interval(p.down.minus(self.high), p.up.minus(self.low), p, self.nonzero)

    def __abs__(self) -> Interval:
        if self.low >= 0:
            return self
        mirror = -self
        if self.high <= 0:
            return mirror
        return Interval(_ZERO, max(self.high, mirror.high), self.precision)

    def __add__(self, other: Interval | Rational) -> Interval:
        y = self._operand(other)
        p = self.precision if self.precision.bits >= y.precision.bits else y.precision
        low, high = p.down.add(self.low, y.low), p.up.add(self.high, y.high)
        if low and high:
            return Interval(low, high, p)
        one_sided = (self.low >= 0 and y.low >= 0) or (self.high <= 0 and y.high <= 0)
        return Interval(low, high, p, one_sided and bool(self.sign or y.sign))

    def __sub__(self, other: Interval | Rational) -> Interval:
        return self + -other

    def __mul__(self, other: Interval | Rational) -> Interval:
        y = self._operand(other)
        p = self.precision if self.precision.bits >= y.precision.bits else y.precision
        a, b, c, d = self.low, self.high, y.low, y.high
        if a > 0 and c > 0:
            return Interval(p.down.mul(a, c), p.up.mul(b, d), p, True)
        if b < 0 and c > 0:
            return Interval(p.down.mul(a, d), p.up.mul(b, c), p, True)
        if (not a and not b) or (not c and not d):
            return p.zero
        corners = ((a, c), (a, d), (b, c), (b, d))  # 0 times an infinite end is 0
        low = min([p.down.mul(u, v) if u and v else _ZERO for u, v in corners])
        high = max([p.up.mul(u, v) if u and v else _ZERO for u, v in corners])
        return Interval(low, high, p, bool(self.sign and y.sign))

    def reciprocal(self) -> Interval:
        """1/x. Raises `NoBound` if x may be zero."""
        if not self.sign:
            raise NoBound
        p = self.precision
        low = p.divide_down(1, self.high) if self.high else NEGATIVE_INFINITE
        return Interval(low, p.divide_up(1, self.low) if self.low else INFINITE, p, True)

    def __truediv__(self, other: Interval | Rational) -> Interval:
        return self * self._operand(other).reciprocal()

    def __pow__(self, n: int) -> Interval:
        if n < 0:
            return (self**-n).reciprocal()
        x, p = self if n % 2 else abs(self), self.precision
        exponent = mpfr(n, max(2, n.bit_length()))
        return Interval(p.down.pow(x.low, exponent), p.up.pow(x.high, exponent), p, bool(x.sign))


class Box:
    """The complex numbers whose real and imaginary parts lie in two intervals."""

    __slots__ = ("imag", "is_real", "real")

    def __init__(self, real: Interval, imag: Interval | None = None) -> None:
        self.real: Final = real
        self.imag: Final = real.precision.zero if imag is None else imag
        self.is_real: Final = imag is None or imag.is_zero

    @staticmethod
    def of(value: Box | Interval | End | mpc | complex, p: Precision) -> Box:
        """Any number or set of numbers, for operations at that precision."""
        if isinstance(value, Box):
            return Box(value.real.at(p), value.imag.at(p))
        if isinstance(value, Interval):
            return Box(value.at(p))
        if isinstance(value, (mpc, complex)):
            return Box(p.number(value.real), p.number(value.imag))
        return Box(p.number(value))

    def __repr__(self) -> str:
        return f"{self.real}" if self.is_real else f"{self.real} + {self.imag}*I"

    @property
    def precision(self) -> Precision:
        return self.real.precision

    @property
    def contains_zero(self) -> bool:
        return not self.real.sign and not self.imag.sign

    @property
    def is_imaginary(self) -> bool:
        return self.real.is_zero

    @property
    def is_zero(self) -> bool:
        return self.is_real and self.real.is_zero

    def hull(self, other: Box) -> Box:
        """The least box that holds both."""
        return Box(self.real.hull(other.real), self.imag.hull(other.imag))

    def meets(self, other: Box) -> bool:
        """Whether they may have a number in common."""
        return self.real.meets(other.real) and self.imag.meets(other.imag)

    def widened(self, error: Interval) -> Box:
        """With every complex number added that is at most as large as the error."""
        margin = error.plus_or_minus()
        return Box(self.real + margin, self.imag + margin)

    def conjugate(self) -> Box:
        return Box(self.real, -self.imag)

    def times_i(self) -> Box:
        return Box(-self.imag, self.real)

    def over_i(self) -> Box:
        return Box(self.imag, -self.real)

    def __neg__(self) -> Box:
        return Box(-self.real, None if self.is_real else -self.imag)

    def __abs__(self) -> Interval:
        x, y, p = abs(self.real), abs(self.imag), self.precision
        if self.is_real:
            return x
        low, high = p.down.hypot(x.low, y.low), p.up.hypot(x.high, y.high)
        return Interval(low, high, p, not self.contains_zero)

    def __add__(self, other: Box | Interval | Rational) -> Box:
        if not isinstance(other, Box):
            return Box(self.real + other, self.imag)
        return Box(self.real + other.real, self.imag if other.is_real else self.imag + other.imag)

    def __sub__(self, other: Box | Interval | Rational) -> Box:
        return self + -other

    def __mul__(self, other: Box | Interval | Rational) -> Box:
        if isinstance(other, Box) and not other.is_real:
            a, b, c, d = self.real, self.imag, other.real, other.imag
            return Box(a * c, a * d) if self.is_real else Box(a * c - b * d, a * d + b * c)
        factor = other.real if isinstance(other, Box) else other
        return Box(self.real * factor, None if self.is_real else self.imag * factor)

    def reciprocal(self) -> Box:
        """1/z. Raises `NoBound` if z may be zero."""
        if self.is_real:
            return Box(self.real.reciprocal())
        if self.is_imaginary:
            return Box(self.real, -self.imag.reciprocal())
        return self.conjugate() * (self.real**2 + self.imag**2).reciprocal()

    def __truediv__(self, other: Box | Interval | Rational) -> Box:
        divisor = other if isinstance(other, (Box, Interval)) else self.precision.number(other)
        return self * divisor.reciprocal()

    def __pow__(self, n: int) -> Box:
        if self.is_real or n == 0:
            return Box(self.real**n)
        if n < 0:
            return self.reciprocal() ** -n
        result = self
        for digit in bin(n)[3:]:
            result = Box(result.real**2 - result.imag**2, result.real * result.imag * 2)
            if digit == "1":
                result = result * self
        return result
