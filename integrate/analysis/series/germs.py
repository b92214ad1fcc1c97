"""Functions that are known by their power series at 0, and their place in an expression."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from math import factorial, perm
from typing import Final

from gmpy2 import mpq

from integrate.analysis.cases import Undetermined
from integrate.analysis.series.coefficients import times
from integrate.analysis.series.symbols import is_constant
from integrate.expr import ZERO, Expr, Sym, add, call, differentiate, num, power, substitute
from integrate.expr.build import scale

__all__ = [
    "COS", "COSH", "EXP", "LOG", "SIN", "SINH", "Analytic", "Germ", "binomial", "ratio",
]  # fmt: skip


class Germ:
    """A function of a small argument. Its series need not converge, if it is asymptotic.

    `rule(k)` is the k-th coefficient, or None if that is not known. `real` promises real values at
    real arguments. `closed` writes the function with those of the table. `heading(d)`, for d = 1
    or I, is 1 or I if the value moves exactly parallel to that axis as the argument moves along d,
    and otherwise None. Two germs with one series may differ, so each is equal only to itself.
    """

    __slots__ = ("_known", "_rule", "closed", "heading", "real")

    def __init__(
        self,
        rule: Callable[[int], Expr | None],
        real: bool,
        closed: Callable[[Expr], Expr] | None = None,
        heading: Callable[[Expr], Expr | None] = lambda _: None,
    ) -> None:
        self._rule = rule
        self._known: dict[int, Expr | None] = {}
        self.real: Final = real
        self.closed: Final = closed
        self.heading: Final = heading

    def coefficient(self, k: int) -> Expr | None:
        if k not in self._known:
            self._known[k] = self._rule(k)
        return self._known[k]

    def at(self, small: Expr, order: int = 0) -> Expr:
        """The value, or a derivative, at a form that tends to 0."""
        if not is_constant(small):
            return Analytic(self, order, small)
        value = self.coefficient(order)
        if value is None:
            raise Undetermined("a coefficient of a series has no known form")
        return scale(factorial(order), value)


class Analytic(Expr):
    """The derivative of `germ` of some `order`, at a form that tends to 0."""

    __slots__ = ("germ", "order", "small")

    def __init__(self, germ: Germ, order: int, small: Expr) -> None:
        super().__init__((small,))
        self.germ: Final = germ
        self.order: Final = order
        self.small: Final = small

    def _identity(self) -> tuple[object, ...]:
        return (self.germ, self.order, self.small)

    def __str__(self) -> str:
        return f"germ{self.order or ''}(...)"

    def closed(self, argument: Expr) -> Expr | None:
        """The same function at another argument, written with the functions of the table."""
        if self.germ.closed is None:
            return None
        u = Sym("~argument")
        value = self.germ.closed(u)
        for _ in range(self.order):
            value = differentiate(value, u.name)
        return substitute(value, {u: argument})

    def taylor_coefficient(self, centre: Expr, k: int) -> Expr | None:
        """The coefficient of h**k in the value at centre + h, for a small centre."""
        order = self.order + k
        if is_constant(centre):
            c = self.germ.coefficient(order)
            return c if c is None or not self.order else scale(perm(order, self.order), c)
        order = 0 if self.germ is EXP else order
        return scale(mpq(1, factorial(k)), Analytic(self.germ, order, centre))


def ratio(numerator: int, denominator: int) -> Expr:
    return num(mpq(numerator, denominator))


def _wave(name: str, parity: int, sign: int) -> Germ:
    return Germ(
        lambda k: ratio(sign ** (k // 2), factorial(k)) if k % 2 == parity else ZERO,
        True,
        lambda u: call(name, u),
        lambda direction: direction**parity,
    )


EXP: Final = Germ(lambda k: ratio(1, factorial(k)), True, lambda u: call("exp", u))
LOG: Final = Germ(
    lambda k: ratio((-1) ** (k + 1), k) if k else ZERO, True, lambda u: call("log", add(1, u))
)
"""log(1 + u)."""
SIN: Final = _wave("sin", 1, -1)
COS: Final = _wave("cos", 0, -1)
SINH: Final = _wave("sinh", 1, 1)
COSH: Final = _wave("cosh", 0, 1)


@lru_cache(maxsize=256)
def binomial(exponent: Expr) -> Germ:
    """(1 + u)**exponent, for a real constant exponent."""

    def rule(k: int) -> Expr:
        value: Expr = ratio(1, factorial(k))
        for j in range(k):
            value = times(value, add(exponent, -j))
        return value

    return Germ(rule, True, lambda u: power(add(1, u), exponent))
