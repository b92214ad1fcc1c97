"""The gcd by the subresultant PRS: slow but free of luck, the fallback and the reference.

Knuth, The Art of Computer Programming, section 4.6.1, algorithm C.
"""

from math import gcd

from kernel.divide import exact_quotient
from kernel.gcds.heuristic import Cofactors
from kernel.monomial import Terms, variables
from kernel.products import mul
from kernel.resultants import subresultant_prs
from kernel.sparse import coefficients, degree, neg, support


def subresultant_gcd(f: Terms, g: Terms) -> Cofactors:
    """(h, f/h, g/h) for non-zero f and g, where h has a positive leading coefficient."""
    h = _gcd(f, g)
    return h, exact_quotient(f, h), exact_quotient(g, h)


def _gcd(f: Terms, g: Terms) -> Terms:
    present = variables(support(f) | support(g))
    if not present:
        return {0: gcd(f[0], g[0])}
    v = min(present, key=lambda w: min(degree(f, w), degree(g, w)))
    f_content, g_content = _content(f, v), _content(g, v)
    sequence = subresultant_prs(exact_quotient(f, f_content), exact_quotient(g, g_content), v)
    h = _gcd(f_content, g_content)
    smallest = min(sequence, key=lambda member: degree(member, v))
    if degree(smallest, v):
        h = mul(h, exact_quotient(smallest, _content(smallest, v)))
    return h if h[max(h)] > 0 else neg(h)


def _content(f: Terms, v: int) -> Terms:
    common, *others = sorted(coefficients(f, v).values(), key=len)
    for part in others:
        if common == {0: 1}:
            break
        common = _gcd(common, part)
    return common
