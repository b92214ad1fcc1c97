"""Columns of Python's floats and complex numbers, with true values of the special functions.

A column goes through `math` at once. Only if that fails, at a complex value, a pole or an
overflow, is it computed row by row.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Final

import gmpy2

from integrate.definite.quadrature.columns import Column
from integrate.expr import FUNCTIONS, PI, Call, Expr, Sym
from integrate.expr.numeric.arithmetic import Hardware
from integrate.expr.numeric.enclosure import enclose
from kernel.rationals import Rational

_ARITHMETIC: Final = Hardware()
_DOUBLE: Final = gmpy2.context(precision=53)
_FAILURES: Final = (ArithmeticError, ValueError, TypeError)
_POINTS_PER_ENCLOSURE: Final = 15


def _ei(u: float) -> float:
    return float(_DOUBLE.eint(float(u)))


# These raise one of the failures wherever the value is not real.
_ON_REALS: Final[dict[str, Callable[[float], float]]] = {
    **{
        name: getattr(math, name)
        for stem in ("sin", "cos", "tan")
        for name in (stem, f"{stem}h", f"a{stem}", f"a{stem}h")
    },
    "exp": math.exp,
    "log": math.log,
    "Abs": abs,
    "sign": lambda u: math.copysign(1.0, u) if u else 0.0,
    "floor": lambda u: u // 1,
    "cot": lambda u: 1 / math.tan(u),
    "sec": lambda u: 1 / math.cos(u),
    "csc": lambda u: 1 / math.sin(u),
    "coth": lambda u: 1 / math.tanh(u),
    "sech": lambda u: 1 / math.cosh(u) if math.fabs(u) < 700 else 0.0,
    "csch": lambda u: 1 / math.sinh(u) if math.fabs(u) < 700 else 0.0,
    "erf": math.erf,
    "erfc": math.erfc,
    "gamma": math.gamma,
    "Ei": _ei,
    "li": lambda u: _ei(math.log(u)),
}


class HardwareLibrary:
    """A `Library`. `surcharge` is the work spent on enclosures, counted in ordinary points."""

    def __init__(self) -> None:
        self.surcharge = 0

    def rational(self, value: Rational) -> float:
        try:
            return float(value)
        except OverflowError:
            return math.nan

    def undefined(self) -> float:
        return math.nan

    def power(self, bases: Column, exponents: Column) -> Column:
        try:
            return list(map(math.pow, bases, exponents))
        except _FAILURES:
            return list(map(_power, bases, exponents))

    def function(self, name: str, *args: Column) -> Column:
        on_reals = _ON_REALS.get(name)
        if on_reals is not None:
            try:
                return list(map(on_reals, args[0]))
            except _FAILURES:
                pass
        return list(map(partial(self._value, name), *args))

    def whole(self, node: Expr, point: Mapping[str, float | complex]) -> float | complex:
        if node is PI:
            return math.pi
        self.surcharge += _POINTS_PER_ENCLOSURE
        finite = all(value - value == 0 for value in point.values())
        box = enclose(node, point, 53) if finite else None
        if box is None:
            return math.nan
        real = float(box.real.middle)
        return real if box.is_real else complex(real, float(box.imag.middle))

    def _value(self, name: str, *args: float | complex) -> float | complex:
        function, u = FUNCTIONS[name], args[-1]
        if type(u) is float and name in _ON_REALS:
            try:
                return _ON_REALS[name](u)
            except OverflowError:
                return math.copysign(math.inf, u) if function.parity == "odd" else math.inf
            except _FAILURES:
                pass
        if name == "exp" and u.real < -700:
            return 0.0
        try:
            if function.value is not None:
                return _ARITHMETIC.value(function, u)
            cleaned = [_ARITHMETIC.clean(arg) for arg in args]
        except _FAILURES:
            return math.nan
        if name == "polylog" and cleaned[0] == 2 and not cleaned[1].imag and u.real <= 1:
            return float(_DOUBLE.li2(u.real))
        point = {f"u{i}": arg for i, arg in enumerate(cleaned)}
        return self.whole(Call(name, tuple(map(Sym, point))), point)


def _power(base: float | complex, exponent: float | complex) -> float | complex:
    try:
        if type(base) is complex and abs(base.imag) <= _ARITHMETIC.noise * abs(base.real):
            base = base.real  # neither noise nor a signed zero may choose the side of the cut
        value: float | complex = base**exponent
    except OverflowError:
        return math.inf
    except ZeroDivisionError:
        return math.nan
    return value
