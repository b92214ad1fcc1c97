"""The complex conjugate of a number, as an expression.

A function that is real somewhere on the real line commutes with conjugation, except on its cuts
(Schwarz's reflection principle). Enclosures show that an argument is off them.
"""

from __future__ import annotations

from integrate.expr import PI, Add, Call, Expr, I, Mul, Num, Pow, call, power, rebuild
from integrate.expr.build import apply
from integrate.expr.errors import LogarithmOfZeroError
from integrate.expr.functions import FUNCTIONS
from integrate.expr.numeric.enclosure import enclose

__all__ = ["conjugate"]

_BITS = 128


def conjugate(number: Expr) -> Expr | None:
    """The conjugate of an expression without symbols, or None if a side of a cut is not known."""
    box = enclose(number, None, _BITS)
    if box is not None and (box.is_real or box.is_imaginary):
        return number if box.is_real else -number
    if type(number) not in (Add, Mul, Pow, Call):
        return None
    mirrors = [conjugate(arg) for arg in number.args]
    args = [mirror for mirror in mirrors if mirror is not None]
    if len(args) < len(mirrors):
        return None
    if type(number) is Pow:
        return _conjugate_power(number, args[0], args[1])
    if type(number) is Call:
        return _conjugate_call(number, args)
    return rebuild(number, args)


def _is_negative(u: Expr) -> bool | None:
    """Whether u lies on the cut of the logarithm."""
    box = enclose(u, None, _BITS)
    if box is None:
        return None
    if box.imag.sign or box.real.sign == 1:
        return False
    return True if box.is_real and box.real.sign == -1 else None


def _conjugate_power(number: Pow, base: Expr, exponent: Expr) -> Expr | None:
    whole = type(exponent) is Num and type(exponent.value) is int
    on_cut = False if whole else _is_negative(number.base)
    if on_cut is None:
        return None
    return power(-base, exponent) * power(-1, -exponent) if on_cut else power(base, exponent)


def _conjugate_call(number: Call, args: list[Expr]) -> Expr | None:
    function, u = FUNCTIONS[number.name], number.args[-1]
    if number.name == "log":
        on_cut = _is_negative(u)
        return None if on_cut is None else number - 2 * I * PI if on_cut else call("log", *args)
    if function.definition is not None or (function.step and number.name != "sign"):
        return None
    box = enclose(u, None, _BITS)
    off_the_axes = box is not None and bool(box.real.sign and box.imag.sign)
    if off_the_axes or not function.breaks or function.step:
        return call(number.name, *args)
    if function.by_logarithms is None:
        return None
    try:
        return conjugate(function.by_logarithms(apply, u))
    except LogarithmOfZeroError:  # as for atan(I), which has no value
        return None
