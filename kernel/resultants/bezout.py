"""Fraction-free inversion of one polynomial modulo another."""

from collections.abc import Callable
from math import gcd

from kernel.deadline import checkpoint
from kernel.divide import exact_quotient, pseudo_divmod
from kernel.monomial import Terms
from kernel.products import mul, power
from kernel.sparse import degree, leading_coefficient, sub

Reduction = Callable[[Terms], Terms]
"""Brings a polynomial to its normal form modulo algebraic relations."""


def cofactor_and_resultant(
    f: Terms, modulus: Terms, v: int, reduce: Reduction
) -> tuple[Terms, Terms]:
    """(s, r) with s * f = r modulo the modulus and r free of v, given deg f < deg modulus.

    r is zero exactly if the two share a factor. The algebraic generators act as plain variables,
    unless a leading coefficient then turns out to be zero in disguise.
    """
    cofactor, resultant = map(reduce, _by_subresultants(f, modulus, v))
    return (cofactor, resultant) if resultant else _by_reduced_remainders(f, modulus, v, reduce)


def _by_subresultants(f: Terms, modulus: Terms, v: int) -> tuple[Terms, Terms]:
    """The subresultant sequence with one cofactor carried along.

    The cofactors are determinants too, so the same divisions are exact.
    Knuth, The Art of Computer Programming, section 4.6.1, algorithm C.
    """
    previous, current = modulus, f
    previous_cofactor: Terms = {}
    cofactor = {0: 1}
    g = h = {0: 1}
    while degree(current, v) > 0:
        gap = degree(previous, v) - degree(current, v)
        lead = leading_coefficient(current, v)
        remainder, combined = _step(previous, current, previous_cofactor, cofactor, v)
        divisor = mul(g, power(h, gap))
        previous, current = current, exact_quotient(remainder, divisor)
        previous_cofactor, cofactor = cofactor, exact_quotient(combined, divisor)
        g, h = lead, exact_quotient(power(lead, gap), power(h, gap - 1))
    return cofactor, current


def _by_reduced_remainders(
    f: Terms, modulus: Terms, v: int, reduce: Reduction
) -> tuple[Terms, Terms]:
    """Euclid's algorithm with every remainder reduced, so that each degree is the true one."""
    previous, current = modulus, f
    previous_cofactor: Terms = {}
    cofactor = {0: 1}
    while degree(current, v) > 0:
        remainder, combined = map(reduce, _step(previous, current, previous_cofactor, cofactor, v))
        common = {0: gcd(*remainder.values(), *combined.values()) or 1}
        previous, current = current, exact_quotient(remainder, common)
        previous_cofactor, cofactor = cofactor, exact_quotient(combined, common)
    return cofactor, current


def _step(f: Terms, g: Terms, f_cofactor: Terms, g_cofactor: Terms, v: int) -> tuple[Terms, Terms]:
    """The pseudo-remainder of f by g, and its cofactor."""
    checkpoint()
    quotient, remainder = pseudo_divmod(f, g, v)
    scale = power(leading_coefficient(g, v), degree(f, v) - degree(g, v) + 1)
    return remainder, sub(mul(f_cofactor, scale), mul(quotient, g_cofactor))
