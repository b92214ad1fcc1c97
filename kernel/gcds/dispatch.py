"""The choice of a gcd algorithm.

Cost model, cheapest first:

1. Single terms, integer and monomial contents, equal operands: one pass over the terms.
2. Variables that only one operand has, and exact division: they fail or shrink the problem fast.
3. The heuristic gcd: one GMP gcd of (coefficient bits) x (volume of the degree box) bits. It
   wins while the box is small. If it is large and well filled, the box of the gcd takes its place.
4. Weighted substitutions, for a box that is mostly empty: two GMP gcds with as many digits as the
   square of the number of terms in the shortest of the gcd and its cofactors.
5. Zippel's algorithm: about (variables) x (degree) x (terms of the gcd) images, each a pass over
   the operands, whatever the volume of the box.
6. The subresultant PRS, which needs no luck, if the randomised methods give up.
"""

from collections.abc import Iterable
from math import gcd

from kernel.deadline import checkpoint
from kernel.divide import divide, exact_quotient
from kernel.gcds.bounds import bounds_on_axes
from kernel.gcds.fitted import fitted_gcd
from kernel.gcds.heuristic import MAX_GCD_BITS, Cofactors, heuristic_gcd
from kernel.gcds.weighted import weighted_gcd
from kernel.monomial import MASK, WIDTH, Terms, field_mask, monomial_gcd
from kernel.sparse import (
    degrees,
    divide_monomial,
    height,
    monomial_content,
    primitive,
    split,
    support,
)

_ALWAYS_HEURISTIC_BITS = 60_000
_HEURISTIC_BITS_PER_TERM = 3_000
_SHORT_IMAGE_BITS = 250_000  # below this, a shorter image does not repay the search for it
_DENSE_VOLUME_PER_TERM = 16


def gcd_cofactors(f: Terms, g: Terms) -> Cofactors:
    """(h, f/h, g/h) for the gcd h over the integers, whose leading coefficient is positive.

    The gcd of zero and zero is zero, with zero cofactors.
    """
    if not f or not g:
        h = f or g
        if not h:
            return h, f, g
        sign = 1 if h[max(h)] > 0 else -1
        return _times(h, sign, 0), f and {0: sign}, g and {0: sign}
    f_monomial, g_monomial = monomial_content(f), monomial_content(g)
    monomial = f_monomial and g_monomial and monomial_gcd(f_monomial, g_monomial)
    if len(f) > 1 and len(g) > 1:
        f_content, f_part = primitive(divide_monomial(f, f_monomial))
        g_content, g_part = primitive(divide_monomial(g, g_monomial))
        common = gcd(f_content, g_content)
        h, f_rest, g_rest = _primitive_gcd(f_part, g_part)
        if len(h) > 1:
            return (
                _times(h, common, monomial),
                _times(f_rest, f_content // common, f_monomial - monomial),
                _times(g_rest, g_content // common, g_monomial - monomial),
            )
    else:
        common = gcd(*f.values(), *g.values())
    h = {monomial: common}
    if common == 1 and not monomial:
        return h, f, g
    return h, exact_quotient(f, h), exact_quotient(g, h)


def gcd_many(polynomials: Iterable[Terms]) -> Terms:
    """The gcd of non-zero polynomials, without its integer and monomial content."""
    first, *others = sorted(polynomials, key=len)
    if len(first) == 1:
        return {0: 1}
    h = primitive(divide_monomial(first, monomial_content(first)))[1]
    for f in others:
        if divide(f, h) is None:
            h = _primitive_gcd(h, primitive(divide_monomial(f, monomial_content(f)))[1])[0]
            if len(h) == 1:
                break
    return h


def content_in(f: Terms, v: int) -> Terms:
    """`gcd_many` of the coefficients of the non-zero f as a polynomial in v."""
    return gcd_many(split(f, MASK << WIDTH * v).values())


def _times(f: Terms, c: int, monomial: int) -> Terms:
    return f if c == 1 and not monomial else {m + monomial: a * c for m, a in f.items()}


def _primitive_gcd(f: Terms, g: Terms) -> Cofactors:
    """The gcd of primitive polynomials with positive leading terms and no monomial content."""
    one = {0: 1}
    if f == g:
        return f, one, one
    checkpoint()
    f_fields, g_fields = field_mask(support(f)), field_mask(support(g))
    if not f_fields & g_fields:
        return one, f, g
    if f_fields != g_fields:
        unshared = f_fields ^ g_fields
        h = gcd_many([*split(f, unshared).values(), *split(g, unshared).values()])
        return h, exact_quotient(f, h), exact_quotient(g, h)
    if max(f) >= max(g):
        if quotient := divide(f, g):
            return g, quotient, one
    elif quotient := divide(g, f):
        return f, one, quotient
    return _gcd_by_evaluation(f, g) or _gcd_by_main_variable(f, g)


def _gcd_by_evaluation(f: Terms, g: Terms) -> Cofactors | None:
    """The gcd from integer gcds, by the methods that suit the size and density of f and g."""
    volume, f_degrees, g_degrees = 1, degrees(f), degrees(g)
    for v, top in f_degrees.items():
        volume *= max(top, g_degrees[v]) + 1
    bits = volume * (max(height(f), height(g)).bit_length() + 8)
    terms = len(f) + len(g)
    affordable = bits < MAX_GCD_BITS and (
        len(g_degrees) == 1 or bits < _ALWAYS_HEURISTIC_BITS + _HEURISTIC_BITS_PER_TERM * terms
    )
    found = None
    if len(g_degrees) > 1 and bits > _ALWAYS_HEURISTIC_BITS:
        if volume > _DENSE_VOLUME_PER_TERM * terms:
            if len(g_degrees) > 2 or bits > _SHORT_IMAGE_BITS or not affordable:
                found = weighted_gcd(f, g)
        elif bits > _SHORT_IMAGE_BITS and (0 in f or 0 in g):
            found = fitted_gcd(f, g, bounds_on_axes(f, g, f_degrees, g_degrees))
    return found or (heuristic_gcd(f, g) if affordable else None)


def _gcd_by_main_variable(f: Terms, g: Terms) -> Cofactors:
    # Few problems come this far, so these are kept out of the start-up time.
    from kernel.gcds.subresultant import subresultant_gcd
    from kernel.gcds.zippel import zippel_gcd

    return zippel_gcd(f, g, gcd_cofactors, gcd_many) or subresultant_gcd(f, g)
