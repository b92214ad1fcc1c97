"""An expression written with decimals, for people who typed decimals.

Trees hold exact numbers only. So each constant gives way to a long integer that occurs nowhere
else, any writer lays the tree out, and the decimals then take the integers' places in the text.
"""

from __future__ import annotations

import re
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_UP, Context, Decimal
from typing import Final

import gmpy2

from integrate.expr import (
    Add,
    Call,
    EvaluationError,
    Expr,
    I,
    InputError,
    Mul,
    Num,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    add,
    mul,
)
from integrate.expr.nodes import And, Condition, Or
from integrate.expr.numeric.digits import check_digits

__all__ = ["with_decimals"]

_WRITERS: Final = {"text": Expr.__str__, "latex": Expr.latex, "mathematica": Expr.mathematica}
_TIMES_TEN_TO: Final = {"text": "{}e{}", "latex": r"{} \cdot 10^{{{}}}", "mathematica": "{}*^{}"}
_SERIAL_DIGITS: Final = 7


def with_decimals(expr: Expr, digits: int, style: str = "text") -> str:
    """The text, with each constant but the integers rounded to `digits` significant digits."""
    check_digits(digits)
    if style not in _WRITERS:
        raise InputError(f"the style must be one of {', '.join(_WRITERS)}")
    exact, marker = str(expr), "9081726354"
    while marker in exact:
        marker += "1"
    rounder = _Rounder(digits, marker)
    text = _WRITERS[style](rounder.visit(expr))

    def decimal(found: re.Match[str]) -> str:
        mantissa, _, exponent = rounder.decimals[int(found[1])].partition("e")
        if not exponent:
            return mantissa + found[2]
        written = _TIMES_TEN_TO[style].format(mantissa, int(exponent))
        return f"({written}){found[2]}" if found[2] else written

    return re.sub(rf"{marker}(\d{{{_SERIAL_DIGITS}}})(\^?)", decimal, text)


class _Rounder:
    """It builds nodes directly, since the constructors would compute with the stand-ins."""

    def __init__(self, digits: int, marker: str) -> None:
        self._digits, self._marker = digits, marker
        self.decimals: list[str] = []

    def visit(self, expr: Expr) -> Expr:
        if type(expr) is Relation:
            return Relation(expr.op, self.visit(expr.left), self.visit(expr.right))
        if isinstance(expr, (And, Or)):
            return type(expr)(tuple(map(self.visit, expr.args)))
        if type(expr) is Piecewise:
            return Piecewise(tuple([(self.visit(f), self.visit(c)) for f, c in expr.pieces]))
        if not expr.free:
            return self._constant(expr)
        if type(expr) is Add:
            return self._sum(expr)
        if type(expr) is Mul:
            return self._product(expr)
        if type(expr) is Pow:
            is_square_root = type(expr.exponent) is Num and abs(expr.exponent.value) * 2 == 1
            exponent = expr.exponent if is_square_root else self.visit(expr.exponent)
            return Pow(self.visit(expr.base), exponent)
        if type(expr) is Call:
            return Call(expr.name, tuple(map(self.visit, expr.args)))
        if type(expr) is RootSum:  # rounding the polynomial could move its roots far
            return RootSum(expr.polynomial, expr.variable, self.visit(expr.body))
        return expr

    def _sum(self, expr: Expr) -> Expr:
        parts = [self.visit(term) for term in expr.args if term.free]
        if constants := [term for term in expr.args if not term.free]:
            parts.insert(len(parts) * bool(expr.args[0].free), self._constant(add(*constants)))
        terms = [term for part in parts for term in (part.args if type(part) is Add else [part])]
        return Add(tuple(terms))

    def _product(self, expr: Expr) -> Expr:
        number = mul(*[factor for factor in expr.args if not factor.free])
        rest = [factor for factor in expr.args if factor.free]
        if len(rest) == 1 and type(rest[0]) is Add:
            return self.visit(add(*[number * term for term in rest[0].args]))
        sums = [factor for factor in rest if type(factor) is Add]
        if len(sums) == 1 and not (type(number) is Num and type(number.value) is int):
            spread = add(*[number * term for term in sums[0].args])
            return Mul(tuple([self.visit(spread if f is sums[0] else f) for f in rest]))
        head = self._constant(number)
        heads = head.args if type(head) is Mul else () if head == Num(1) else (head,)
        return Mul((*heads, *map(self.visit, rest)))

    def _constant(self, expr: Expr) -> Expr:
        if (type(expr) is Num and type(expr.value) is int) or isinstance(expr, Condition):
            return expr
        try:
            value = expr.evaluate(digits=self._digits + 5)
        except EvaluationError:
            return expr
        if not value.imag:
            return self._stand_in(value.real)
        imaginary = Mul((self._stand_in(value.imag), I))
        return Add((self._stand_in(value.real), imaginary)) if value.real else imaginary

    def _stand_in(self, value: gmpy2.mpfr) -> Num:
        if not value or value == 1 or value == -1:
            return Num(int(value))
        self.decimals.append(_magnitude(value, self._digits))
        serial = int(f"{self._marker}{len(self.decimals) - 1:0{_SERIAL_DIGITS}}")
        return Num(serial if value > 0 else -serial)


def _magnitude(value: gmpy2.mpfr, digits: int) -> str:
    """The absolute value, with no trailing zeros, and an exponent if it is large or small."""
    figures, exponent, _ = value.digits(10, digits + 3)
    rounded = Decimal(f"0.{figures.lstrip('-')}e{exponent}").normalize(
        Context(digits, ROUND_HALF_UP, MIN_EMIN, MAX_EMAX)
    )
    return format(rounded, "f" if -5 < rounded.adjusted() < digits else "e")
