"""A product seen as a fraction, for the printers that lay it out as one."""

from __future__ import annotations

from integrate.expr.build import num
from integrate.expr.nodes import Expr, Mul, Num, Pow

__all__ = ["split_quotient"]


def split_quotient(expr: Expr) -> tuple[str, list[Expr], list[Expr]]:
    """The sign ("" or "-"), the factors above the bar and the factors below it."""
    negative = False
    above: list[Expr] = []
    below: list[Expr] = []
    for factor in expr.args if type(expr) is Mul else (expr,):
        if type(factor) is Num:
            negative ^= factor.value < 0
            if abs(factor.value.numerator) != 1:
                above.append(num(abs(factor.value.numerator)))
            if factor.value.denominator != 1:
                below.append(num(factor.value.denominator))
        elif type(factor) is Pow and type(factor.exponent) is Num and factor.exponent.value < 0:
            n = -factor.exponent.value
            below.append(factor.base if n == 1 else Pow(factor.base, Num(n)))
        else:
            above.append(factor)
    return "-" if negative else "", above or [Num(1)], below
