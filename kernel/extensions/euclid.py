"""Gcds and squarefree parts in one variable v over a field with algebraic generators.

The other variables belong to the coefficient field, so polynomials matter only up to a factor
free of v. Each is kept as the integer polynomial that `associate` chooses, which controls growth
as monic remainders do but needs no fractions.
"""

from kernel import sparse
from kernel.deadline import checkpoint
from kernel.divide import exact_quotient, pseudo_divmod
from kernel.extensions.images import are_coprime_modulo_primes
from kernel.field import Field
from kernel.gcds import gcd_cofactors, gcd_many
from kernel.monomial import MASK, WIDTH, Terms
from kernel.products import mul


def associate(field: Field, f: Terms, v: int) -> Terms:
    """The primitive multiple of the non-zero f whose leading coefficient has no generator."""
    kept = field.algebraic_mask | MASK << WIDTH * v
    if not sparse.degree(f, v):
        return {0: 1}
    while True:
        f = sparse.divide_monomial(f, sparse.monomial_content(f) & ~kept)
        f = sparse.primitive(exact_quotient(f, gcd_many(sparse.split(f, kept).values())))[1]
        lead = sparse.leading_coefficient(f, v)
        if not sparse.support(lead) & field.algebraic_mask:
            return f
        f = field.reduce(mul(f, field.conjugate_product(lead).num))


def associate_gcd(field: Field, f: Terms, g: Terms, v: int) -> Terms:
    """The gcd in v of polynomials that are not both zero."""
    if not (sparse.support(f) | sparse.support(g)) & field.algebraic_mask:
        return associate(field, gcd_cofactors(f, g)[0], v)
    if sparse.degree(f, v) < sparse.degree(g, v):
        f, g = g, f
    if not g:
        return associate(field, f, v)
    if sparse.degree(g, v) > 1 and are_coprime_modulo_primes(field, f, g, v):
        return {0: 1}
    while g:
        checkpoint()
        g = associate(field, g, v)
        f, g = g, field.reduce(pseudo_divmod(f, g, v)[1])
    return f


def associate_quotient(field: Field, f: Terms, g: Terms, v: int) -> Terms:
    """f / g, where g divides f over the coefficient field."""
    return associate(field, field.reduce(pseudo_divmod(f, g, v)[0]), v)


def squarefree_parts(field: Field, f: Terms, v: int) -> list[tuple[Terms, int]]:
    """The squarefree parts of positive degree in v, with their multiplicities.

    Musser's algorithm, which unlike Yun's is indifferent to constant factors.
    """
    repeated = associate_gcd(field, f, sparse.derivative(f, v), v)
    rest = associate_quotient(field, f, repeated, v)
    parts = []
    multiplicity = 1
    while sparse.degree(rest, v):
        higher = associate_gcd(field, rest, repeated, v)
        if higher != rest:
            parts.append((associate_quotient(field, rest, higher, v), multiplicity))
        rest, repeated = higher, associate_quotient(field, repeated, higher, v)
        multiplicity += 1
    return parts
