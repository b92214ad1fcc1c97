"""The constants in the expansions of special functions."""

from __future__ import annotations

from math import factorial

from gmpy2 import mpq

from integrate.expr import PI, Expr, Num, add, call, mul, num
from integrate.expr.rationals import bernoulli

__all__ = ["falling", "harmonic", "zeta"]


def harmonic(n: int) -> Expr:
    return num(sum([mpq(1, k) for k in range(1, n + 1)], mpq(0)))


def falling(a: Expr, k: int) -> Expr:
    """a*(a - 1)*...*(a - k + 1)."""
    return mul(*[add(a, -j) for j in range(k)])


def zeta(s: Expr) -> Expr:
    """Riemann's function, for s other than 1."""
    if type(s) is Num and type(n := s.value) is int:
        if n <= 0:
            return num((-1) ** -n * bernoulli(1 - n) / (1 - n))
        if n % 2 == 0:
            return num(abs(bernoulli(n)) / (2 * factorial(n))) * (2 * PI) ** n
    return call("zeta", s)
