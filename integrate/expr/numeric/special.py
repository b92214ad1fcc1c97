"""The true values of special functions, from mpmath."""

from __future__ import annotations

from typing import Any, Final

import gmpy2

from integrate.expr.errors import EvaluationError
from integrate.expr.floats import Number, Real
from integrate.expr.functions.entry import Function
from integrate.expr.functions.stand_ins import LARGEST_ORDER
from integrate.expr.numeric.arithmetic import Multiprecision

__all__ = ["TrueValues"]

_LARGEST_ARGUMENT: Final = 2**60


class TrueValues:
    """Special functions from a private mpmath context."""

    def __init__(self, arithmetic: Multiprecision) -> None:
        self._arithmetic = arithmetic
        self._context: Any = None

    def value(self, function: Function, args: list[Number]) -> Number:
        name = function.name
        if abs(args[-1]) > _LARGEST_ARGUMENT or any(abs(a) > LARGEST_ORDER for a in args[:-1]):
            raise OverflowError
        if function.whole_order and args[0] != abs(int(args[0].real)):
            raise EvaluationError(f"the order of {name} must be a whole number")
        try:
            import mpmath
        except ImportError:
            raise EvaluationError(f"{name} needs mpmath: install risch[numeric]") from None
        if self._context is None:
            self._context = mpmath.MPContext()
            self._context.prec = self._arithmetic.precision
        compute = getattr(self._context, function.mpmath or name)
        try:
            value = self._context.mpc(compute(*map(self._to_mpmath, args)))
        except (mpmath.libmp.NoConvergence, NotImplementedError, RecursionError) as error:
            raise EvaluationError(f"mpmath cannot evaluate {name} here") from error
        if not self._context.isfinite(value):
            raise ZeroDivisionError
        return self._arithmetic.clean(gmpy2.mpc(_from_mpmath(value.real), _from_mpmath(value.imag)))

    def _to_mpmath(self, z: gmpy2.mpc) -> Any:
        real, imaginary = (
            self._context.mpf(tuple(map(int, part.as_mantissa_exp()))) for part in (z.real, z.imag)
        )
        return self._context.mpc(real, imaginary) if imaginary else real


def _from_mpmath(value: Any) -> Real:
    sign, mantissa, exponent, _ = value._mpf_
    return gmpy2.mpfr(-mantissa if sign else mantissa) * gmpy2.exp2(exponent)
