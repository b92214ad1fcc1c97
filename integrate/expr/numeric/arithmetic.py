"""Two kinds of floating-point numbers behind one interface, and their elementary functions.

A number is real (`float`, `mpfr`) whenever its imaginary part is rounding noise, and complex
otherwise. So neither noise nor a signed zero ever chooses the side of a branch cut: on a cut,
the side is the one that mpmath takes.
"""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from typing import Any, Final, TypeAlias

import gmpy2

from integrate.expr.nodes import Rational

__all__ = ["GUARD_BITS", "Arithmetic", "Hardware", "Multiprecision", "Number"]

Number: TypeAlias = Any

GUARD_BITS: Final = 64

_RECIPROCALS: Final = {
    "sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh",
}  # fmt: skip
_AT_RECIPROCAL: Final = {
    "acot": "atan", "asec": "acos", "acsc": "asin",
    "acoth": "atanh", "asech": "acosh", "acsch": "asinh",
}  # fmt: skip
_ENTIRE_OR_PERIODIC: Final = frozenset(("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh"))

# Past these, reducing an argument by its period costs far more than the result is worth.
_LARGEST_REAL_ARGUMENT: Final = 2.0**256
_LARGEST_COMPLEX_ARGUMENT: Final = 2.0**24
_LARGEST_EXPONENT: Final = 2**60


class Arithmetic(ABC):
    """Operations raise `ZeroDivisionError` at poles and `OverflowError` on wild magnitudes."""

    complex_type: Any
    real_functions: Any
    complex_functions: Any
    pi: Number
    epsilon: Number
    """The relative error of one operation."""
    noise: Number
    """A part this much smaller than the whole is taken for zero."""

    @abstractmethod
    def rational(self, value: Rational) -> Number:
        """The nearest real number."""

    def convert(self, value: Any) -> Number:
        """Any number of Python's or gmpy2's, at the working precision."""
        if hasattr(value, "denominator"):
            return self.rational(value)
        return self.clean(self.complex_type(value))

    def clean(self, z: Number) -> Number:
        """Drop a real or imaginary part that is noise beside the other."""
        if z - z != 0:
            raise OverflowError
        real, imaginary = z.real, z.imag
        if not imaginary or abs(imaginary) < self.noise * abs(real):
            return real
        return self.complex_type(0, imaginary) if abs(real) < self.noise * abs(imaginary) else z

    def total(self, terms: list[Number]) -> Number:
        """The sum, with any part dropped that cancelled down to noise."""
        z: Number = sum(terms)
        floor = self.noise * max(map(abs, terms))
        if z.imag and abs(z.imag) >= floor:
            return self.complex_type(0, z.imag) if abs(z.real) < floor else z
        return self.rational(0) if abs(z.real) < floor else z.real

    def power(self, base: Number, exponent: Number) -> Number:
        """`base**exponent` on the principal branch."""
        base = self.clean(base)
        if abs(exponent) > _LARGEST_EXPONENT:
            raise OverflowError
        if not base:
            if exponent and exponent.real <= 0:
                raise ZeroDivisionError
            return self.rational(0 if exponent else 1)
        if type(exponent) is not int:
            if exponent == 0.5:
                return self.function("sqrt", base)
            is_real = type(exponent) is not self.complex_type
            if is_real and exponent == int(exponent):
                exponent = int(exponent)
            elif not is_real or type(base) is self.complex_type or base < 0:
                return self.function("exp", exponent * self.function("log", base))
        result = base**exponent
        if not result:
            raise OverflowError
        return result

    def function(self, name: str, u: Number) -> Number:
        """An elementary function of the table, or "sqrt"."""
        u = self.clean(u)
        if name in _ENTIRE_OR_PERIODIC:
            return self._entire_or_periodic(name, u)
        if name in _RECIPROCALS:
            return 1 / self._entire_or_periodic(_RECIPROCALS[name], u)
        if name in _AT_RECIPROCAL:
            if not u and name in ("acot", "acoth"):
                return self.pi / 2 if name == "acot" else self.complex_type(0, self.pi / 2)
            return self.function(_AT_RECIPROCAL[name], 1 / u)
        if name == "Abs":
            return abs(u)
        if name == "sign":
            return u / abs(u) if u else u
        if name == "floor":
            if abs(u) * self.noise > 1:
                raise OverflowError
            parts = [self.rational(self._floor(part)) for part in (u.real, u.imag)]
            return self.clean(self.complex_type(*parts))
        return self._branched(name, u)

    def _floor(self, part: Number) -> int:
        nearest = int(round(part))
        below = nearest > part and nearest - part > self.noise * abs(part)
        return nearest - 1 if below else nearest

    def _entire_or_periodic(self, name: str, u: Number) -> Number:
        is_complex = type(u) is self.complex_type
        if abs(u) > (_LARGEST_COMPLEX_ARGUMENT if is_complex else _LARGEST_REAL_ARGUMENT):
            raise OverflowError
        if name == "tan" or (name == "tanh" and is_complex):
            sine, cosine = ("sin", "cos") if name == "tan" else ("sinh", "cosh")
            return self._entire_or_periodic(sine, u) / self._entire_or_periodic(cosine, u)
        value = getattr(self.complex_functions if is_complex else self.real_functions, name)(u)
        if name == "exp":
            if not value:
                raise OverflowError
        elif abs(value) < self.noise * abs(u) < 2.0**-20:
            return self.rational(0)  # sin(pi) and the like, so that 1/sin(pi) is a pole
        return self.clean(value)

    def _branched(self, name: str, u: Number) -> Number:
        """A function with a cut. The sign of a zero part tells the library which side to take."""
        if (name == "log" and not u) or (name == "atanh" and u in (1, -1)):
            raise ZeroDivisionError
        if type(u) is self.complex_type:
            if not u.real and name in ("atan", "asinh"):
                if name == "atan" and abs(u.imag) == 1:
                    raise ZeroDivisionError
                u = self.complex_type(0.0 if u.imag > 0 else -0.0, u.imag)
        elif name in ("asin", "acos", "atanh") and abs(u) > 1:
            u = self.complex_type(u, -0.0 if u > 0 else 0.0)
        elif (name in ("log", "sqrt") and u < 0) or (name == "acosh" and u < 1):
            u = self.complex_type(u, 0.0)
        else:
            return getattr(self.real_functions, name)(u)
        return self.clean(getattr(self.complex_functions, name)(u))


class Hardware(Arithmetic):
    """Python's `float` and `complex`."""

    complex_type = complex
    real_functions = math
    complex_functions = cmath
    pi = math.pi
    epsilon = 2.0**-53
    noise = 2.0**-46

    def rational(self, value: Rational) -> Number:
        number = float(value)
        if not number and value:
            raise OverflowError
        return number

    def convert(self, value: Any) -> Number:
        return value if type(value) is float and value - value == 0 else super().convert(value)


class Multiprecision(Arithmetic):
    """gmpy2's `mpfr` and `mpc`, to be used inside `with arithmetic.context`."""

    complex_type = gmpy2.mpc
    real_functions = complex_functions = gmpy2

    def __init__(self, bits: int) -> None:
        if bits < 2:
            raise ValueError("the precision must be at least 2 bits")
        self.precision = bits + GUARD_BITS
        self.context = gmpy2.context(
            precision=self.precision, trap_overflow=True, trap_underflow=True, trap_divzero=True
        )
        self.pi = self.context.const_pi()
        self.epsilon = self.context.exp2(-self.precision)
        self.noise = self.context.exp2(GUARD_BITS // 2 - self.precision)

    def rational(self, value: Rational) -> Number:
        return gmpy2.mpfr(value)
