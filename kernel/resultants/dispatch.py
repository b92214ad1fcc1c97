"""The choice of a resultant algorithm.

Polynomials in a power of the variable are deflated first. Dense ones go through one Kronecker
image, and the others through the subresultant sequence.
"""

from math import gcd

from kernel.divide import exact_quotient
from kernel.monomial import Terms, exponent
from kernel.products import power
from kernel.resultants.kronecker import kronecker_resultant, suits_kronecker
from kernel.resultants.subresultants import prs_resultant
from kernel.sparse import deflate, degree, derivative, leading_coefficient, neg


def resultant_terms(f: Terms, g: Terms, v: int) -> Terms:
    """The resultant in variable v: zero if an operand is, else the Sylvester determinant."""
    step = gcd(*[exponent(m, v) for m in (*f, *g)])
    if step > 1:  # res(f(v**k), g(v**k)) = res(f, g)**k
        return power(resultant_terms(deflate(f, v, step), deflate(g, v, step), v), step)
    if suits_kronecker(f, g, v):
        return kronecker_resultant(f, g, v)
    return prs_resultant(f, g, v)


def discriminant_terms(f: Terms, v: int) -> Terms:
    """The discriminant of f, of positive degree in variable v."""
    n = degree(f, v)
    if n < 1:
        raise ValueError("a discriminant needs a polynomial of positive degree")
    value = exact_quotient(resultant_terms(f, derivative(f, v), v), leading_coefficient(f, v))
    return neg(value) if n & 2 else value
