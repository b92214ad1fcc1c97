"""Hardware and multiprecision numbers, each with the operations that `floats.Numbers` describes.

Neither noise nor a signed zero ever chooses the side of a branch cut: on a cut, the side is the
one that mpmath takes. We tell the library which that is by the sign of a zero part.
"""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from types import ModuleType
from typing import Final, cast

import gmpy2

from integrate.expr.floats import Number, Real
from integrate.expr.functions import FUNCTIONS
from integrate.expr.functions.entry import Function
from kernel.rationals import Rational

__all__ = ["GUARD_BITS", "Arithmetic", "Hardware", "Multiprecision", "to_mpc"]

GUARD_BITS: Final = 64

# Past these, reducing an argument by its period costs far more than the result is worth.
_LARGEST_REAL_ARGUMENT: Final = 2.0**256
_LARGEST_COMPLEX_ARGUMENT: Final = 2.0**24
_LARGEST_EXPONENT: Final = 2**60


def to_mpc(z: Number, bits: int) -> gmpy2.mpc:
    """`z` rounded to `bits` bits. By its parts, as gmpy2 2.2.1 fails on a whole complex number."""
    return gmpy2.mpc(z.real, z.imag, bits)


class Arithmetic(ABC):
    """Operations raise `ZeroDivisionError` at poles and `OverflowError` on wild magnitudes."""

    def __init__(
        self,
        complex_type: Callable[..., Number],
        libraries: tuple[ModuleType, ModuleType],
        pi: Real,
        epsilon: Real,
        noise: Real,
    ) -> None:
        self.complex_type: Final = complex_type
        self.real_functions, self.complex_functions = libraries
        self.pi = pi
        self.epsilon = epsilon  # the relative error of one operation
        self.noise = noise

    @abstractmethod
    def rational(self, value: Rational) -> Real:
        """The nearest real number."""

    @abstractmethod
    def euler_gamma(self) -> Real:
        """Euler's constant."""

    @abstractmethod
    def catalan(self) -> Real:
        """Catalan's constant."""

    def convert(self, value: Number | Rational) -> Number:
        """Any number of Python's or gmpy2's, at the working precision."""
        if hasattr(value, "denominator"):
            return self.rational(cast(Rational, value))
        return self.clean(self.complex_type(value))

    def from_parts(self, real: Real, imaginary: Real) -> Number:
        return self.complex_type(real, imaginary)

    def is_complex(self, z: Number) -> bool:
        return type(z) is self.complex_type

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
            if is_real and exponent == int(exponent.real):
                exponent = int(exponent.real)
            elif not is_real or type(base) is self.complex_type or base.real < 0:
                return self.function("exp", exponent * self.function("log", base))
        result = base**exponent
        if not result:
            raise OverflowError
        return result

    def function(self, name: str, u: Number) -> Number:
        """A function of the table that is not special, or "sqrt"."""
        if name == "sqrt":
            return self.cut_left_of(0, name, self.clean(u))
        return self.value(FUNCTIONS[name], u)

    def value(self, function: Function, u: Number) -> Number:
        """The value that the entry's own numeric rule gives."""
        rule = function.value
        assert rule is not None, function.name
        u = self.clean(u)
        if u in function.poles:
            raise ZeroDivisionError
        return rule(self, u)

    def exp(self, u: Number) -> Number:
        value = self._periodic("exp", u)
        if not value:
            raise OverflowError
        return self.clean(value)

    def wave(self, library: str, u: Number) -> Number:
        value = self._periodic(library, u)
        if abs(value) < self.noise * abs(u) < 2.0**-20:
            return self.rational(0)  # sin(pi) and the like, so that 1/sin(pi) is a pole
        return self.clean(value)

    def _periodic(self, library: str, u: Number) -> Number:
        is_complex = type(u) is self.complex_type
        if abs(u) > (_LARGEST_COMPLEX_ARGUMENT if is_complex else _LARGEST_REAL_ARGUMENT):
            raise OverflowError
        return getattr(self.complex_functions if is_complex else self.real_functions, library)(u)

    def cut_left_of(self, end: int, library: str, u: Number) -> Number:
        if type(u) is not self.complex_type:
            if u.real >= end:
                return getattr(self.real_functions, library)(u)
            u = self.from_parts(u.real, 0.0)
        return self.clean(getattr(self.complex_functions, library)(u))

    def cut_on_real_axis(self, library: str, u: Number) -> Number:
        if type(u) is not self.complex_type:
            if abs(u) <= 1:
                return getattr(self.real_functions, library)(u)
            u = self.from_parts(u.real, -0.0 if u.real > 0 else 0.0)
        return self.clean(getattr(self.complex_functions, library)(u))

    def cut_on_imaginary_axis(self, library: str, u: Number) -> Number:
        if type(u) is not self.complex_type:
            return getattr(self.real_functions, library)(u)
        if not u.real:
            u = self.from_parts(0.0 if u.imag > 0 else -0.0, u.imag)
        return self.clean(getattr(self.complex_functions, library)(u))


class Hardware(Arithmetic):
    """Python's `float` and `complex`."""

    def __init__(self) -> None:
        super().__init__(complex, (math, cmath), math.pi, epsilon=2.0**-53, noise=2.0**-46)

    def rational(self, value: Rational) -> Real:
        number = float(value)
        if not number and value:
            raise OverflowError
        return number

    def euler_gamma(self) -> Real:
        return 0.5772156649015329

    def catalan(self) -> Real:
        return 0.915965594177219

    def convert(self, value: Number | Rational) -> Number:
        return value if type(value) is float and value - value == 0 else super().convert(value)


class Multiprecision(Arithmetic):
    """gmpy2's `mpfr` and `mpc`, to be used inside `with arithmetic.context`."""

    def __init__(self, bits: int) -> None:
        if bits < 2:
            raise ValueError("the precision must be at least 2 bits")
        self.precision = bits + GUARD_BITS
        self.context = gmpy2.context(
            precision=self.precision, trap_overflow=True, trap_underflow=True, trap_divzero=True
        )
        super().__init__(
            gmpy2.mpc,
            (gmpy2, gmpy2),
            self.context.const_pi(),
            epsilon=self.context.exp2(-self.precision),
            noise=self.context.exp2(GUARD_BITS // 2 - self.precision),
        )

    def rational(self, value: Rational) -> Real:
        return gmpy2.mpfr(value)

    def euler_gamma(self) -> Real:
        return self.context.const_euler()

    def catalan(self) -> Real:
        return self.context.const_catalan()
