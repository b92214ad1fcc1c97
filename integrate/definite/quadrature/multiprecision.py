"""Columns of mpmath's numbers, in a context that nobody else sees."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Final

import gmpy2

from integrate.definite.quadrature.columns import Column, Scalar
from integrate.expr import FUNCTIONS, EvaluationError, Expr, evaluate
from kernel.deadline import checkpoint
from kernel.rationals import Rational

# Past so many bits before the point, an argument costs too much to reduce.
_LARGEST_ARGUMENT: Final = 4096
_FLAT_FROM: Final = 128
_SLOW_GROWTH: Final = frozenset(["log", "Abs", "sign"])


class MultiprecisionLibrary:
    """A `Library` of that many bits. Raises `EvaluationError` if mpmath is not installed."""

    def __init__(self, bits: int) -> None:
        try:
            import mpmath
        except ImportError:
            message = "a numerical integral needs mpmath: install risch[numeric]"
            raise EvaluationError(message) from None
        self.mp: Final[Any] = mpmath.MPContext()
        self.mp.prec = bits
        self.bits: Final = bits
        self._failures: Final = (
            ArithmeticError, ValueError, NotImplementedError, mpmath.libmp.NoConvergence,
        )  # fmt: skip

    def rational(self, value: Rational) -> Scalar:
        return self.mp.mpf(int(value.numerator)) / int(value.denominator)

    def undefined(self) -> Scalar:
        return self.mp.nan

    def power(self, bases: Column, exponents: Column) -> Column:
        return list(map(self._power, bases, exponents))

    def function(self, name: str, *args: Column) -> Column:
        compute = getattr(self.mp, "fabs" if name == "Abs" else FUNCTIONS[name].mpmath or name)
        return list(map(partial(self._value, name, compute), *args))

    def whole(self, node: Expr, point: Mapping[str, Scalar]) -> Scalar:
        values = {name: self.exported(value) for name, value in point.items()}
        try:
            return self.imported(evaluate(node, values, self.bits))
        except EvaluationError:
            return self.mp.nan

    def imported(self, z: gmpy2.mpfr | gmpy2.mpc) -> Scalar:
        """A finite number of gmpy2's as one of mpmath's."""
        real, imaginary = (
            self.mp.mpf(tuple(map(int, part.as_mantissa_exp()))) for part in (z.real, z.imag)
        )
        return self.mp.mpc(real, imaginary) if imaginary else real

    def exported(self, z: Scalar, bits: int | None = None) -> gmpy2.mpfr | gmpy2.mpc:
        """A finite number of mpmath's as one of gmpy2's."""
        parts = []
        with gmpy2.context(precision=bits or self.bits):
            for part in (z.real, z.imag):
                negative, mantissa, exponent, _ = self.mp.mpf(part)._mpf_
                if abs(exponent) > 2**29:
                    raise EvaluationError("a magnitude is too large or too small to compute")
                parts.append(gmpy2.mpfr(-mantissa if negative else mantissa) * gmpy2.exp2(exponent))
            return gmpy2.mpc(*parts) if z.imag else parts[0]

    def cleaned(self, z: Scalar) -> Scalar:
        """Without a part that is noise beside the other, lest it choose the side of a cut."""
        mp = self.mp
        if type(z) is not mp.mpc:
            return z
        lead = mp.mag(z.real) - mp.mag(z.imag)
        if not z.imag or lead > self.bits - 24:
            return z.real
        return mp.mpc(0, z.imag) if -lead > self.bits - 24 else z

    def _power(self, base: Scalar, exponent: Scalar) -> Scalar:
        mp = self.mp
        try:
            if base and mp.mag(exponent) > _FLAT_FROM:
                return self._value("exp", mp.exp, exponent * mp.log(self.cleaned(base)))
            return self.cleaned(base) ** exponent
        except self._failures:
            return mp.nan

    def _value(self, name: str, compute: Callable[..., Scalar], *args: Scalar) -> Scalar:
        mp, u, function = self.mp, args[-1], FUNCTIONS[name]
        if function.special:
            checkpoint()
        if not mp.isfinite(u):
            return mp.nan
        magnitude = mp.mag(u)
        if name == "exp" and magnitude > _FLAT_FROM and abs(u.real) > 2**_FLAT_FROM:
            return mp.zero if u.real < 0 else mp.inf
        grows_slowly = name in _SLOW_GROWTH or function.by_logarithms is not None
        if magnitude > _LARGEST_ARGUMENT and not grows_slowly:
            return mp.nan
        try:
            return compute(*map(self.cleaned, args))
        except self._failures:
            return mp.nan
