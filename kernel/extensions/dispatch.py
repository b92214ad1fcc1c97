"""Gcds, factors and square roots of elements, over the algebraic generators that are constant."""

from kernel import sparse, univariate
from kernel.element import Element
from kernel.extensions.euclid import associate_gcd
from kernel.extensions.factoring import factor_associates, square_root_over
from kernel.monomial import MASK, WIDTH
from kernel.variables import Variable, index_of


def factor_over_extension(f: Element, t: Variable) -> list[tuple[Element, int]]:
    """The irreducible factors of the non-zero polynomial f in t, monic, with multiplicities.

    The coefficient field has all the other variables and every generator that does not depend
    on t. The factors come by increasing degree.
    """
    if not f:
        raise ValueError("zero has no factorisation")
    v, x = index_of(t), f.field.generators[0]
    if f.field.is_alternate(v) and not f.depends_on(x):
        # A root of a function of x is no constant for a variable that takes the place of x.
        factors = factor_over_extension(f.numerator.substitute(v, x), x)
        return [(q.substitute(x, f.field.generators[v]), n) for q, n in factors]
    found = factor_associates(f.field, f.num, v, _tower(f, v))
    found.sort(key=lambda pair: (sparse.degree(pair[0], v), sorted(pair[0].items(), reverse=True)))
    return [(univariate.monic(f.field.polynomial(g), v), n) for g, n in found]


def gcd_over_extension(f: Element, g: Element, t: Variable) -> Element:
    """The monic gcd of two polynomials in t; zero if both are."""
    if not f and not g:
        return f
    v = index_of(t)
    return univariate.monic(f.field.polynomial(associate_gcd(f.field, f.num, g.num, v)), v)


def square_root(f: Element) -> Element | None:
    """One of the square roots of f in its field as it stands, or None."""
    return square_root_over(f, list(f.field.relations))


def _tower(f: Element, v: int) -> list[int]:
    """The generators that are constant with respect to v, lowest first."""
    moving = MASK << WIDTH * v
    tower = []
    for a, (_, tail) in f.field.relations.items():
        if sparse.support(tail) & moving:
            moving |= MASK << WIDTH * a
        else:
            tower.append(a)
    if f.mask & moving & f.field.algebraic_mask:
        raise ValueError(f"the coefficients depend on {f.field.names[v]}")
    return tower
