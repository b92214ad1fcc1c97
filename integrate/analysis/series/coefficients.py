"""Arithmetic on the coefficients and the exponents of series.

Products are multiplied out, so that most cancellations happen by themselves and need no zero test.
"""

from __future__ import annotations

from typing import Final, TypeAlias

from integrate.analysis.cases import required_sign
from integrate.analysis.signs import possible_signs
from integrate.expr import ONE, Add, Expr, Mul, Num, Pow, add, mul, num
from integrate.expr.build import scale
from kernel.deadline import checkpoint
from kernel.rationals import Rational

__all__ = [
    "Exponent", "as_exponent", "compare", "exponent_product", "exponent_sum", "is_at_least",
    "multiplied_out", "summands", "times", "written",
]  # fmt: skip

Exponent: TypeAlias = Rational | Expr
"""A real constant. It is an `Expr` only if it is not rational."""

_MOST_SUMMANDS: Final = 200


def summands(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if type(expr) is Add else (expr,)


def times(a: Expr, b: Expr) -> Expr:
    """a*b, multiplied out unless that would be large or would hide a cancellation."""
    if type(b) is Num:
        a, b = b, a
    if type(a) is Num:
        if a.value == 1:
            return b
        if type(b) is Add:
            return add(*[scale(a.value, term) for term in b.args])
        return scale(a.value, b)
    if type(a) is not Add and type(b) is not Add:
        return _spread(mul(a, b))
    checkpoint()
    left, right = summands(a), summands(b)
    if len(left) * len(right) > _MOST_SUMMANDS:
        return mul(a, b)
    if _has_power_of(a, b):
        right = (b,)
    elif _has_power_of(b, a):
        left = (a,)
    return add(*[_spread(mul(p, q)) for p in left for q in right])


def _has_power_of(expr: Expr, base: Expr) -> bool:
    """Whether each summand of `expr` has a power of the sum `base` among its factors."""
    return type(base) is Add and all(
        any(type(f) is Pow and f.base == base for f in (t.args if type(t) is Mul else (t,)))
        for t in summands(expr)
    )


def _spread(product: Expr) -> Expr:
    """Multiply out a sum that stands among the factors, as sqrt(a + b)**2 leaves one."""
    if type(product) is Mul:
        for i, factor in enumerate(product.args):
            if type(factor) is Add and len(factor.args) * 4 <= _MOST_SUMMANDS:
                return times(mul(*product.args[:i], *product.args[i + 1 :]), factor)
    return product


def multiplied_out(expr: Expr) -> Expr:
    """`expr` with its products of sums multiplied out. Powers and arguments are left alone."""
    if type(expr) is Add:
        return add(*[multiplied_out(term) for term in expr.args])
    if type(expr) is not Mul:
        return expr
    product: Expr = ONE
    for factor in expr.args:
        product = times(product, multiplied_out(factor))
    return product


def as_exponent(expr: Expr) -> Exponent:
    expr = multiplied_out(expr)
    return expr.value if type(expr) is Num else expr


def written(exponent: Exponent) -> Expr:
    return exponent if isinstance(exponent, Expr) else num(exponent)


def exponent_sum(a: Exponent, b: Exponent) -> Exponent:
    if isinstance(a, Expr) or isinstance(b, Expr):
        total = add(written(a), written(b))
        return total.value if type(total) is Num else total
    return a + b


def exponent_product(a: Exponent, b: Exponent) -> Exponent:
    if isinstance(a, Expr) or isinstance(b, Expr):
        return as_exponent(times(written(a), written(b)))
    return a * b


def compare(a: Exponent, b: Exponent) -> int:
    """The sign of a - b. It is asked for if the assumptions leave it open."""
    difference = exponent_sum(a, exponent_product(-1, b))
    if isinstance(difference, Expr):
        return required_sign(difference)
    return (difference > 0) - (difference < 0)


def is_at_least(a: Exponent, b: Exponent) -> bool:
    """Whether a >= b is proved. No question is asked."""
    difference = exponent_sum(a, exponent_product(-1, b))
    if isinstance(difference, Expr):
        signs = possible_signs(difference)
        return signs is not None and -1 not in signs
    return difference >= 0
