"""Values of special functions: true ones from mpmath, or stand-ins for checking derivatives."""

from __future__ import annotations

from binascii import crc32
from typing import Any, Final

import gmpy2

from integrate.expr.errors import EvaluationError
from integrate.expr.numeric.arithmetic import Arithmetic, Multiprecision, Number

__all__ = ["StandIns", "TrueValues"]

_MPMATH_NAMES: Final = {
    "Ei": "ei", "Si": "si", "Ci": "ci", "Shi": "shi", "Chi": "chi", "uppergamma": "gammainc",
}  # fmt: skip
_ODD: Final = frozenset(("erf", "erfi", "Si", "Shi", "fresnels", "fresnelc"))
_LARGEST_ORDER: Final = 10_000
_LARGEST_ARGUMENT: Final = 2**60


class TrueValues:
    """Special functions from a private mpmath context."""

    def __init__(self, arithmetic: Multiprecision) -> None:
        self._arithmetic = arithmetic
        self._context: Any = None

    def __call__(self, name: str, *args: Number) -> Number:
        if abs(args[-1]) > _LARGEST_ARGUMENT or any(abs(a) > _LARGEST_ORDER for a in args[:-1]):
            raise OverflowError
        try:
            import mpmath
        except ImportError:
            raise EvaluationError(f"{name} needs mpmath: install risch[numeric]") from None
        if self._context is None:
            self._context = mpmath.MPContext()
            self._context.prec = self._arithmetic.precision
        function = getattr(self._context, _MPMATH_NAMES.get(name, name))
        try:
            value = self._context.mpc(function(*map(self._to_mpmath, args)))
        except (mpmath.libmp.NoConvergence, NotImplementedError, RecursionError) as error:
            raise EvaluationError(f"mpmath cannot evaluate {name} here") from error
        if not self._context.isfinite(value):
            raise ZeroDivisionError
        return self._arithmetic.clean(gmpy2.mpc(_from_mpmath(value.real), _from_mpmath(value.imag)))

    def _to_mpmath(self, z: Number) -> Any:
        real, imaginary = (
            self._context.mpf(tuple(map(int, part.as_mantissa_exp()))) for part in (z.real, z.imag)
        )
        return self._context.mpc(real, imaginary) if imaginary else real


def _from_mpmath(value: Any) -> Number:
    sign, mantissa, exponent, _ = value._mpf_
    return gmpy2.mpfr(-mantissa if sign else mantissa) * gmpy2.exp2(exponent)


class StandIns:
    """Arbitrary values for special functions, which keep the identities between them.

    To check F' = f only the derivative of a special function matters: its value is a free
    constant of integration. The values vary continuously with the arguments, so that two
    spellings of one argument agree in spite of rounding.
    """

    def __init__(self, arithmetic: Arithmetic) -> None:
        self._arithmetic = arithmetic

    def __call__(self, name: str, *args: Number) -> Number:
        arithmetic, z = self._arithmetic, args[-1]
        if name == "uppergamma":
            return self._uppergamma(*args)
        if name == "expint":
            return arithmetic.power(z, args[0] - 1) * self._uppergamma(1 - args[0], z)
        if name == "polylog":
            order = self._nearby_integer(args[0])
            if order is not None and order <= 1:
                return self._elementary_polylog(order, z)
        if name == "erfc":
            return 1 - self("erf", z)
        if name == "li":
            return self("Ei", arithmetic.function("log", z))
        if name == "Ei":  # of its true size, lest its rounding errors drown the other terms
            return arithmetic.function("exp", z) * _scramble(name, z) / z
        if name in _ODD:
            return z * _scramble(name, z * z) / (1 + abs(z))
        return _scramble(name, *args)

    def _nearby_integer(self, order: Number) -> int | None:
        if abs(order) > _LARGEST_ORDER:
            raise OverflowError
        nearest = int(round(order.real))
        return nearest if abs(order - nearest) < 1024 * self._arithmetic.noise else None

    def _uppergamma(self, a: Number, z: Number) -> Number:
        """Start near order 0 and use uppergamma(a + 1, z) = a*uppergamma(a, z) + z**a*exp(-z)."""
        arithmetic = self._arithmetic
        steps = self._nearby_integer(a)
        if steps is None:
            steps = int(round(a.real - 0.2371))  # no likely order lies on the edge of this window
            order = a - steps
        else:
            order = arithmetic.rational(0)
        boundary = arithmetic.power(z, order) * arithmetic.function("exp", -z)
        value = boundary * _scramble("uppergamma", order, z) / (1 + abs(z))
        for _ in range(steps):
            value, order, boundary = order * value + boundary, order + 1, boundary * z
        for _ in range(-steps):
            order, boundary = order - 1, boundary / z
            value = (value - boundary) / order
        return value

    def _elementary_polylog(self, order: int, z: Number) -> Number:
        if order == 1:
            return -self._arithmetic.function("log", 1 - z)
        # In w = z/(1 - z), each lower order applies z d/dz = (w + w**2) d/dw.
        weights = [0, 1]
        for _ in range(-order):
            padded = [*weights, 0]
            weights = [0] + [k * padded[k] + (k - 1) * padded[k - 1] for k in range(1, len(padded))]
        w = z / (1 - z)
        return sum(weight * w**k for k, weight in enumerate(weights) if weight)


def _scramble(name: str, *args: Number) -> Number:
    """A number near 1 that depends continuously, and otherwise arbitrarily, on the arguments."""
    value: Number = 1 + crc32(name.encode()) / 2**32
    for z in args:
        value += (z + 0.318 * value) / (1.571 + abs(z - 0.577)) / 2
    return value
