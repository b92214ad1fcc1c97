"""The subresultant sequence: Euclid's algorithm without fractions.

Each pseudo-remainder holds a factor that is known in advance. Dividing it out keeps the
coefficients as small as minors of the Sylvester matrix, and the last member gives the resultant.

Brown, The subresultant PRS algorithm.
"""

from kernel.divide import exact_quotient, pseudo_divmod
from kernel.monomial import Terms
from kernel.products import mul, power
from kernel.sparse import degree, leading_coefficient, neg


def subresultant_prs(f: Terms, g: Terms, v: int) -> list[Terms]:
    """f, g and the further non-zero members of their subresultant sequence in variable v.

    With deg f >= deg g, the member after one of degree d is the subresultant of index d - 1,
    sign included. If deg f < deg g, the members after f and g are those of the pair g, f.
    """
    if not f or not g:
        return [h for h in (f, g) if h]
    ordered = (f, g) if degree(f, v) >= degree(g, v) else (g, f)
    return [f, g, *_remainders(*ordered, v)[0]]


def _remainders(f: Terms, g: Terms, v: int) -> tuple[list[Terms], Terms]:
    """The members after f and g, and the resultant, for deg f >= deg g >= 0."""
    members: list[Terms] = []
    gap = degree(f, v) - degree(g, v)
    lead = leading_coefficient(g, v)
    principal = power(lead, gap)  # the principal subresultant coefficient at the degree of g
    divisor = {0: 1 if gap & 1 else -1}
    while degree(g, v):
        remainder = exact_quotient(pseudo_divmod(f, g, v)[1], divisor)
        if not remainder:
            return members, {}
        members.append(remainder)
        f, g = g, remainder
        gap = degree(f, v) - degree(g, v)
        if degree(g, v):
            divisor = mul(neg(lead), power(neg(principal), gap))
        lead = leading_coefficient(g, v)
        previous, principal = principal, lead
        for _ in range(gap - 1):  # Lazard: every intermediate quotient is exact
            principal = exact_quotient(mul(principal, lead), previous)
    return members, principal


def prs_resultant(f: Terms, g: Terms, v: int) -> Terms:
    """The resultant in variable v, by the subresultant sequence."""
    if not f or not g:
        return {}
    m, n = degree(f, v), degree(g, v)
    if m >= n:
        return _remainders(f, g, v)[1]
    swapped = _remainders(g, f, v)[1]
    return neg(swapped) if m & n & 1 else swapped
