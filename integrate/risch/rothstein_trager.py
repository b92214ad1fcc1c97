"""The Rothstein-Trager resultant, whose roots are the residues, and the logarithms they give.

Throughout, a/q is a fraction in the level's generator t with q irreducible, and `slope` is Dq.
"""

from integrate.tower.differential import Level
from kernel import dense, modular, sparse
from kernel.divide import exact_quotient
from kernel.element import Element
from kernel.extensions.factoring import gcd_over_extension
from kernel.gcds import gcd_many
from kernel.interpolation import evaluate_mod
from kernel.irreducible import coordinate
from kernel.monomial import Terms, variables
from kernel.resultants.dispatch import resultant_terms, subresultant_prs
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

_PRIME = (1 << 31) - 1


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
    """Whether `count` > 2 roots seem to share two residues. Only brevity hangs on it.

    With more residues, the sum over the roots themselves is as short and has no jumps.
    """
    used = a.mask | q.mask
    parameters = variables(used & ~level.mask)
    if count == 2 or count % 2 or used & q.field.algebraic_mask:
        return False
    if len(parameters) > 1 and count > 6:
        return False  # the resultant would be enormous
    point = {v: coordinate(v) for v in parameters}
    top, modulus, bottom = (
        dense.from_terms(evaluate_mod(f.num, point, _PRIME), level.index) for f in (a, q, slope)
    )
    if len(modulus) <= degree(q, level.index):
        return False
    # The residue top/bottom satisfies a quadratic exactly if these three are dependent.
    pivots: dict[int, list[int]] = {}
    for f, g in ((top, top), (top, bottom), (bottom, bottom)):
        row = modular.mul_mod(f, g, modulus, _PRIME)
        while len(row) in pivots:
            reduced = [c - row[-1] * d for c, d in zip(row, pivots[len(row)], strict=True)]
            row = modular.reduce(reduced, _PRIME)
        if not row:
            return True
        pivots[len(row)] = modular.monic(row, _PRIME)
    return False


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
