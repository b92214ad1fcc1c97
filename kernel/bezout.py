"""Fraction-free inversion of one polynomial modulo another."""

from kernel.deadline import checkpoint
from kernel.divide import exact_quotient, pseudo_divmod
from kernel.monomial import Terms
from kernel.multiply import mul, power
from kernel.sparse import degree, leading_coefficient, sub


def cofactor_and_resultant(f: Terms, modulus: Terms, v: int) -> tuple[Terms, Terms]:
    """(s, r) with s * f = r modulo the modulus and r free of v, given deg f < deg modulus.

    r is zero exactly if the two share a factor. This is the subresultant sequence with one
    cofactor carried along; the cofactors are determinants too, so the same divisions are exact.
    Knuth, The Art of Computer Programming, section 4.6.1, algorithm C.
    """
    previous, current = modulus, f
    previous_cofactor: Terms = {}
    cofactor = {0: 1}
    g = h = {0: 1}
    while degree(current, v) > 0:
        checkpoint()
        gap = degree(previous, v) - degree(current, v)
        lead = leading_coefficient(current, v)
        quotient, remainder = pseudo_divmod(previous, current, v)
        combined = sub(mul(previous_cofactor, power(lead, gap + 1)), mul(quotient, cofactor))
        divisor = mul(g, power(h, gap))
        previous, current = current, exact_quotient(remainder, divisor)
        previous_cofactor, cofactor = cofactor, exact_quotient(combined, divisor)
        g, h = lead, exact_quotient(power(lead, gap), power(h, gap - 1))
    return cofactor, current
