"""The Rothstein-Trager resultant, whose roots are the residues, and the logarithms they give.

Throughout, a/q is a fraction in the level's generator t with q irreducible, and `slope` is Dq.
"""

from integrate.tower.differential import Level
from kernel import sparse
from kernel.divide import exact_quotient
from kernel.element import Element
from kernel.extension import gcd_over_extension
from kernel.gcds import gcd_cofactors, gcd_many
from kernel.irreducible import coordinate
from kernel.monomial import Terms, variables
from kernel.subresultants import resultant_terms, subresultant_prs
from kernel.univariate import (
    coefficients,
    degree,
    divide,
    divide_after_cancelling,
    leading_coefficient,
    proportion,
    quotient_modulo,
    remainder,
)


def _pencil(a: Element, q: Element, slope: Element, level: Level) -> Terms:
    return (a - level.tower.z * remainder(slope, q, level.index)).num


def rothstein_trager_resultant(a: Element, q: Element, slope: Element, level: Level) -> Element:
    """R(z) = res(q, a - z Dq) in t, up to a factor free of z."""
    return q.field.polynomial(resultant_terms(q.num, _pencil(a, q, slope, level), level.index))


def _resultant_at(pencil: Terms, q: Terms, mask: int, shift: int, level: Level) -> Element:
    """R(z) with small integers for the variables of the mask; zero if the point is unlucky."""
    field, n = level.t.field, sparse.degree(q, level.index)
    for v in variables(mask):
        value = coordinate(v + shift) % 251 + 2
        pencil, q = sparse.evaluate(pencil, v, value), sparse.evaluate(q, v, value)
    if not pencil or sparse.degree(field.reduce(q), level.index) < n:
        return field.zero
    return field.polynomial(resultant_terms(q, pencil, level.index))


def residues_vary(a: Element, q: Element, slope: Element, level: Level) -> bool:
    """True only if some residue is not constant: R(z) has other roots at another point."""
    tower = level.tower
    lower = (a.mask | q.mask | slope.mask) & tower.mask & ~level.mask
    if lower & q.field.algebraic_mask:
        return False
    pencil = _pencil(a, q, slope, level)
    first, second = (_resultant_at(pencil, q.num, lower, shift, level) for shift in (0, 50))
    return bool(first and second) and proportion(first, second, tower.z.index) is None


def residues_repeat(a: Element, q: Element, slope: Element, level: Level, count: int) -> bool:
    """Whether there seem to be fewer than `count` distinct residues. Only brevity hangs on it."""
    used = a.mask | q.mask
    if used & q.field.algebraic_mask or all(count % d for d in range(2, count)):
        return False
    image = _resultant_at(_pencil(a, q, slope, level), q.num, used & ~level.mask, 0, level).num
    z = level.tower.z.index
    if sparse.degree(image, z) < 1:
        return False
    _, distinct, _ = gcd_cofactors(image, sparse.derivative(image, z))
    return sparse.degree(distinct, z) < count


def monic_resultant(a: Element, q: Element, slope: Element, level: Level) -> Element:
    """R(z) made monic. The residues are constant exactly if its coefficients are."""
    z = level.tower.z
    resultant = rothstein_trager_resultant(a, q, slope, level)
    lead = leading_coefficient(resultant, z.index)
    terms = coefficients(resultant, z.index).items()
    return q.field.sum(divide_after_cancelling(c, lead) * z**n for n, c in terms)


def lazard_rioboo_trager(
    a: Element, q: Element, slope: Element, resultant: Element, level: Level
) -> tuple[Element, Element]:
    """(m, S): the monic minimal polynomial m(z) of the residues, and S = gcd(q, a - z Dq) mod m.

    The monic resultant must have constant coefficients. As q is irreducible it is a power m**d,
    and S is the subresultant of degree d. Bronstein, Symbolic Integration I, section 2.5.
    """
    tower, field, v = level.tower, q.field, level.index
    z = tower.z.index
    # The squarefree part: m may split over algebraic numbers that a and q do not use.
    minimal, _ = divide(resultant, gcd_over_extension(resultant, resultant.partial(z), z), z)
    multiplicity = degree(resultant, z) // degree(minimal, z)
    tower.note("resultant", "R(z) = {}, whose roots are those of {}", resultant, minimal)
    sequence = subresultant_prs(q.num, _pencil(a, q, slope, level), v)
    # The content in t may vanish at the roots of m, but the primitive part cannot.
    subresultant = next(s for s in sequence if sparse.degree(s, v) == multiplicity)
    content = gcd_many(sparse.coefficients(subresultant, v).values())
    common = remainder(field.polynomial(exact_quotient(subresultant, content)), minimal, z)
    argument = quotient_modulo(common, leading_coefficient(common, v), minimal, z)
    tower.note("gcd", "at each root z, gcd(q, a - z*Dq) = {}", argument)
    return minimal, argument
