"""Forms f(v) dv / y on the conic y**2 = q(v), with simple poles only.

Such a form is a multiple of dv / y plus one partial fraction for each pole. Where the pole is a
polynomial of degree one or two, the integral of that fraction is made of inverse tangents of
(a line) / y. This module finds the fractions; which real function writes each is a matter of signs.
"""

from collections.abc import Callable
from typing import NamedTuple

from integrate.risch.curves.differentials import Differential
from kernel.element import Element
from kernel.partial_fractions import partial_fractions

Sign = Callable[[Element], int]
"""A guess at the sign of a constant: 1, -1, or 0 for none."""


class ConicIntegral(NamedTuple):
    """The integral of (constant + sum(top / p for top, p in poles)) dv / y at v = value.

    y**2 = q(v), and y and the value are functions of x. Each p has degree one or two in v, and no
    common root with q.
    """

    v: Element
    value: Element
    y: Element
    q: Element
    constant: Element
    poles: tuple[tuple[Element, Element], ...]


def pencil_discriminant(q: Element, p: Element, v: Element) -> tuple[Element, Element, Element]:
    """(a, b, d) for quadratics q and p: q - k*p is a square for k = (b + sqrt(d)) / a.

    d is zero exactly if q and p have a common root.
    """
    (q0, q1, q2), (p0, p1, p2) = ([f.coefficient(v, n) for n in range(3)] for f in (q, p))
    a, b = p1 * p1 - 4 * p2 * p0, q1 * p1 - 2 * (q2 * p0 + q0 * p2)
    return a, b, b * b - a * (q1 * q1 - 4 * q2 * q0)


def split_over_conic(
    f: Element, q: Element, form: Differential, sign: Sign
) -> ConicIntegral | None:
    """The integral of f dv / G, where G**2 = q; None if it has another shape, or seems complex."""
    v = form.v.t
    constant, fractions = partial_fractions(f, v)
    if constant.degree(v) > 0:
        return None
    poles = []
    for top, pole, order in fractions:
        p = f.field(pole)
        if order > 1 or p.degree(v) > 2:
            return None
        if p.degree(v) == 1:
            usable = bool(q.substitute(v, -p.coefficient(v, 0) / p.coefficient(v, 1)))
        else:
            d = pencil_discriminant(q, p, v)[2]
            usable = bool(d) and sign(d) >= 0
        if not usable:
            return None
        poles.append((top, p) if form.v.tower.orientation(p) > 0 else (-top, -p))
    return ConicIntegral(v, form.value, form.g, q, constant, tuple(poles))
