"""Functions of huge numbers, turned into functions of tiny ones by their inversion formulas.

atan(exp(100)) differs from pi/2 only in its 44th digit, and pi/2 - atan(exp(-100)) says so. The
tiny argument is also the one at which a series converges. Lewin, Polylogarithms and Associated
Functions, section 7.3.
"""

from __future__ import annotations

from math import factorial
from typing import Final

from gmpy2 import mpq

from integrate.expr import PI, Call, Expr, I, Num, add, call, num, rebuild
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.rationals import bernoulli

_HUGE: Final = 2**40
_INVERTIBLE: Final = ("atan", "acot", "atanh", "acoth", "asinh", "acosh", "polylog")


def without_huge_arguments(value: Expr) -> Expr:
    """The same value, with no inverse function or polylogarithm of a huge real number."""
    if not value.args:
        return value
    args = tuple(map(without_huge_arguments, value.args))
    value = value if args == value.args else rebuild(value, args)
    if type(value) is not Call or value.free or value.name not in _INVERTIBLE:
        return value
    box = enclose(value.args[-1])
    if box is None or not box.is_real or not (box.real.low > _HUGE or box.real.high < -_HUGE):
        return value
    return _inverted(value, 1 if box.real.low > 0 else -1)


def _inverted(f: Call, side: int) -> Expr:
    """f(u) for a real u of this sign, with Abs(u) > 1."""
    u = f.args[-1]
    if f.name in ("acot", "acoth"):
        return call({"acot": "atan", "acoth": "atanh"}[f.name], 1 / u)
    if f.name == "atan":
        return side * PI / 2 - call("atan", 1 / u)
    if f.name == "atanh":
        return call("atanh", 1 / u) - side * I * PI / 2
    if f.name == "asinh":
        return side * call("log", side * u + call("sqrt", u**2 + 1))
    if f.name == "acosh":
        return call("log", side * u + call("sqrt", u**2 - 1)) + (1 - side) * I * PI / 2
    order = f.args[0]
    if type(order) is not Num or type(order.value) is not int or order.value < 2:
        return f
    return _inverted_polylogarithm(order.value, u, side)


def _inverted_polylogarithm(n: int, u: Expr, side: int) -> Expr:
    """Li(u) + (-1)**n*Li(1/u) is a polynomial in log(-u), with the values of Li at -1."""
    logarithm = call("log", side * u) + (I * PI if side > 0 else 0)
    terms = []
    for k in range(0, n + 1, 2):
        weight = (-1) ** (k // 2) * (2**k - 2) * mpq(bernoulli(k), factorial(k) * factorial(n - k))
        terms.append(num(weight) * PI**k * logarithm ** (n - k))
    return add(*terms, (1 if n % 2 else -1) * call("polylog", num(n), 1 / u))
