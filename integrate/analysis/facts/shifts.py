"""The sign of a polynomial in one atom t, from the signs of expressions without it.

If t >= L, write the polynomial in powers of s = t - L: coefficients of one sign settle the matter.
If L <= t <= U, write it in the products s**k * w**(n - k) with w = U - t, which is Bernstein's
basis. So a + b*cos(x) is a weighted mean of a - b and a + b. A quadratic keeps its sign if its
discriminant is negative, and a polynomial over the rationals keeps it between its real roots.
"""

from math import comb, lcm
from typing import NamedTuple

from gmpy2 import mpq

from integrate.analysis.facts.functions import SignsOf
from integrate.analysis.facts.linear import Bound, Range
from integrate.analysis.facts.sign_sets import (
    ANY_SIGN,
    NEGATIVE,
    NO_SIGN,
    NOT_NEGATIVE,
    NOT_POSITIVE,
    NULL,
    POSITIVE,
    Signs,
    of_rational,
    plus,
    times,
)
from integrate.expr import Expr, add, mul, power
from kernel.rationals import Rational
from kernel.real_roots import isolate_real_roots, refine_real_root

_ROOT_WIDTH = mpq(1, 2**40)


class End(NamedTuple):
    """A bound of an atom. A strict one is not reached."""

    value: Expr
    strict: bool


def signs_beside(coefficients: list[Expr], end: End, side: int, signs: SignsOf) -> Signs:
    """The signs of sum(c[j] * t**j), where t is above the end (side 1) or below it (side -1)."""
    total, step = NULL, POSITIVE if end.strict else NOT_NEGATIVE
    for k in range(len(coefficients)):
        higher = enumerate(coefficients[k:])
        taylor = add(*[mul(side**k * comb(k + j, k), c, power(end.value, j)) for j, c in higher])
        total = plus(total, times(step if k else POSITIVE, signs(taylor)))
        if total == ANY_SIGN:
            break
    return total


def signs_between(coefficients: list[Expr], low: End, high: End, signs: SignsOf) -> Signs:
    """The signs of sum(c[j] * t**j), where t lies between the ends."""
    n = len(coefficients) - 1
    found = []
    for k in (0, n, *range(1, n)):  # the values at the ends fail soonest
        terms = [
            mul(comb(j, i) * comb(n - j, k - i), c, high.value**i, low.value ** (j - i))
            for j, c in enumerate(coefficients)
            for i in range(min(j, k) + 1)
        ]
        found.append(signs(add(*terms)))
        if {-1, 1} <= NO_SIGN.union(*found):
            return ANY_SIGN
    at_ends = (NO_SIGN if low.strict else found[0]) | (NO_SIGN if high.strict else found[1])
    inside = NULL
    for term in found:
        inside = plus(inside, term)
    return inside | at_ends


def signs_of_quadratic(coefficients: list[Expr], signs: SignsOf) -> Signs:
    """The signs of c + b*t + a*t**2 for any real t, since 4*a times it is a square less D."""
    c, b, a = coefficients
    leading = signs(a)
    if leading not in (POSITIVE, NEGATIVE):
        return ANY_SIGN
    discriminant = signs(b * b - 4 * a * c)
    return leading | (NULL & discriminant) if discriminant <= NOT_POSITIVE else ANY_SIGN


def stretches(coefficients: list[Rational]) -> list[tuple[Range, Signs]]:
    """Ranges that cover the line from left to right, with the signs of the polynomial on each.

    Gaps, where it has one sign, alternate with narrow ranges of a root.
    """
    denominator = lcm(*[c.denominator for c in coefficients])
    integers = [int(c * denominator) for c in coefficients]
    roots = [refine_real_root(integers, r, _ROOT_WIDTH) for r in isolate_real_roots(integers)]
    found: list[tuple[Range, Signs]] = []
    start: Bound | None = None
    for low, high in roots:
        inner = low - 1 if start is None else (start.value + low) / 2
        found.append((Range(start, Bound(low, True)), _sign_at(integers, inner)))
        found.append((Range(Bound(low, False), Bound(high, False)), ANY_SIGN))
        start = Bound(high, True)
    return [*found, (Range(start, None), of_rational(integers[-1]))]


def _sign_at(coefficients: list[int], point: Rational) -> Signs:
    return of_rational(sum([c * point**n for n, c in enumerate(coefficients)]))


def signs_on_range(coefficients: list[Rational], where: Range) -> Signs:
    """The signs that a polynomial over the rationals takes on the range."""
    return NO_SIGN.union(*[s for stretch, s in stretches(coefficients) if stretch.meets(where)])
