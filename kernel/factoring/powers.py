"""Exact roots of polynomials that are perfect powers."""

from math import gcd

import gmpy2

from kernel.deadline import checkpoint
from kernel.monomial import WIDTH, Terms, guards
from kernel.sparse import degrees


def integer_root(c: int, n: int) -> int | None:
    """The integer whose n-th power is c, the non-negative one for even n, or None."""
    if c < 0 and not n & 1:
        return None
    root, exact = gmpy2.iroot(abs(c), n)
    if not exact:
        return None
    return int(root) if c > 0 else -int(root)


def polynomial_root(f: Terms, n: int) -> Terms | None:
    """The g with g**n = f, for non-zero f, or None. For even n its leading term is positive.

    Read the packed monomials as exponents of one variable t, and let D = t d/dt. Then
    g * Df = n * f * Dg, and this identity yields the terms of g from the top down.
    """
    top, low = max(f), min(f)
    lead = integer_root(f[top], n)
    if lead is None or top % n or low % n:
        return None
    if integer_root(f[low], n) is None or integer_root(sum(f.values()), n) is None:
        return None
    ceiling = sum(d // n << WIDTH * v for v, d in degrees(f).items())
    guard = guards(top)
    root = {}
    residual: Terms = {}
    k, b = top // n, lead
    while k * n >= low and k <= ceiling and not (k | ceiling - k) & guard:
        checkpoint()
        root[k] = b
        weight = n * k
        for m, a in f.items():
            if c := residual.get(m + k, 0) + a * b * (m - weight):
                residual[m + k] = c
            else:
                residual.pop(m + k, None)
        if not residual:
            return root
        highest = max(residual)
        k = highest - top
        b, rest = divmod(residual[highest], f[top] * (n * k - top))
        if rest:
            break
    return None


def perfect_power(f: Terms, tops: dict[int, int]) -> tuple[Terms, int] | None:
    """(g, n) with g**n = f and n > 1 greatest, given the degrees of f; or None."""
    common = gcd(*tops.values())
    for n in range(min(common, len(f) - 1), 1, -1):
        if not common % n and (root := polynomial_root(f, n)):
            return root, n
    return None
