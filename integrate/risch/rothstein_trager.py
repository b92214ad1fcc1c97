"""The Rothstein-Trager resultant, whose roots are the residues, and the logarithms they give.

At a root of q the fraction a/q has the residue a/Dq. So z is a residue exactly if q and a - z Dq
have a common root, that is, if their resultant R(z) vanishes. Their gcd then gathers the poles with
that residue into the argument of one logarithm, and no root of q is ever computed.

Throughout, a/q is a fraction in the generator t with q irreducible, and `slope` is Dq.
Bronstein, Symbolic Integration I, sections 2.4 and 2.5.
"""

from integrate.tower.differential import Level
from kernel.element import Element
from kernel.extensions import gcd_over_extension
from kernel.specialisation import resultant_at_point, seems_quadratic
from kernel.univariate import (
    divide,
    divide_after_cancelling,
    primitive_subresultant,
    proportion,
    quotient_modulo,
    remainder,
    resultant,
)
from kernel.variables import Variables

_MOST_COMPARED_ROOTS = 500


def _pencil(a: Element, q: Element, slope: Element, t: Level) -> Element:
    """a - z Dq modulo q."""
    return a - t.tower.z * remainder(slope, q, t)


def rothstein_trager_resultant(a: Element, q: Element, slope: Element, t: Level) -> Element:
    """R(z) = res(q, a - z Dq) in t, up to a factor free of z."""
    return resultant(q, _pencil(a, q, slope, t), t)


def note_resultant(a: Element, q: Element, slope: Element, r: Element, t: Level) -> None:
    """Record that R(z) is r, up to a factor free of z."""
    if t.tower.notes is not None:
        template = "the resultant of {} and {} in {} is a multiple of {}"
        t.tower.note("resultant", template, q, a - t.tower.z * slope, t.t, r)


def residues_vary(a: Element, q: Element, slope: Element, t: Level) -> bool:
    """True only if some residue is not constant: R(z) has other roots at another point."""
    lower = (Variables.of(a, q, slope) & t.tower.variables) - t
    if lower.depends_on(q.field.algebraic_variables):
        return False
    pencil = _pencil(a, q, slope, t)
    first, second = (resultant_at_point(q, pencil, t, lower, seed) for seed in (0, 50))
    return bool(first and second) and proportion(first, second, t.tower.z) is None


def residues_repeat(a: Element, q: Element, slope: Element, t: Level, count: int) -> bool:
    """Whether `count` > 2 roots seem to share two residues. Only brevity hangs on it.

    With more residues, the sum over the roots themselves is as short and has no jumps.
    """
    if count == 2 or count % 2 or a.is_algebraic or q.is_algebraic:
        return False
    if count > _MOST_COMPARED_ROOTS:
        return False
    if len(Variables.of(a, q) - t) > 1 and count > 6:
        return False  # with several parameters the resultant would be enormous
    return seems_quadratic(a, slope, q, t)


def monic_resultant(a: Element, q: Element, slope: Element, t: Level) -> Element:
    """R(z) made monic. The residues are constant exactly if its coefficients are."""
    z = t.tower.z
    terms = rothstein_trager_resultant(a, q, slope, t).coefficients(z)
    lead = terms[max(terms)]
    return q.field.sum(divide_after_cancelling(c, lead) * z**n for n, c in terms.items())


def lazard_rioboo_trager(
    a: Element, q: Element, slope: Element, r: Element, t: Level
) -> tuple[Element, Element]:
    """(m, S): the monic minimal polynomial m(z) of the residues, and S = gcd(q, a - z Dq) mod m.

    The monic resultant r must have constant coefficients. As q is irreducible it is a power m**d,
    and S is the subresultant of degree d.
    """
    z = t.tower.z
    # The squarefree part: m may split over algebraic numbers that a and q do not use.
    minimal, _ = divide(r, gcd_over_extension(r, r.partial(z), z), z)
    note_resultant(a, q, slope, r, t)
    # The content in t may vanish at the roots of m, but the primitive part cannot.
    d = r.degree(z) // minimal.degree(z)
    common = remainder(primitive_subresultant(q, _pencil(a, q, slope, t), t, d), minimal, z)
    argument = quotient_modulo(common, common.leading_coefficient(t), minimal, z)
    if t.tower.notes is not None:
        template = "where {} = 0, the gcd of {} and {} in {} is {}"
        t.tower.note("gcd", template, minimal, q, a - z * slope, t.t, argument)
    return minimal, argument
