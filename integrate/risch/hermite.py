"""Hermite reduction: integrating away every multiple pole.

Differentiation raises the order of a normal pole by exactly one. So a pole of order n + 1 can be
matched by the derivative of some b / p**n, and b is found by one division modulo p. Repeating this
leaves only simple poles, which no element of the field can produce.

Bronstein, Symbolic Integration I, sections 2.2 and 5.3.
"""

from typing import NamedTuple

from integrate.expr.size_limits import MAX_FRACTIONS
from integrate.risch.integral import Integral, Reduction
from integrate.tower.differential import Level
from integrate.tower.sizes import check_recurrence
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.univariate import Modulus


class HermiteParts(NamedTuple):
    """f = D(sum(fractions)) + simple. The fractions are partial fractions b / p**n."""

    fractions: list[Element]
    simple: Element


def hermite_reduce(f: Element, t: Level) -> HermiteParts:
    """f = D(sum(fractions)) + simple, where every normal pole of `simple` in t has order one."""
    fractions: list[Element] = []
    for p, order in t.normal_poles(f).items():
        if order > 1:
            found, f = _reduce_pole(f, p, t)
            fractions += found
    return HermiteParts(fractions, f)


def reduce_multiple_poles(f: Element, t: Level) -> Reduction:
    """`hermite_reduce` as a step of an integration: f = D(integral) + rest."""
    fractions, simple = hermite_reduce(f, t)
    if fractions and t.tower.notes is not None:
        template = "{} is the derivative of {}, plus {}"
        t.tower.note("Hermite reduction", template, f, f.field.sum(fractions), simple)
    return Reduction(Integral(tuple(fractions)), simple)


def _reduce_pole(f: Element, p: Irreducible, t: Level) -> HermiteParts:
    """With f = a / (u p**(n+1)), subtracting D(b / p**n) for b = -a / (n u Dp) mod p lowers n."""
    field, derive = f.field, t.tower.derive
    others = f.poles_in(t)
    order = others.pop(p)
    base = field(p)
    slope = derive(base)
    modulus = Modulus(base, t, [*[(field(q), n) for q, n in others.items()], (slope, 1)])
    a, u = f.clear_poles(t), field.product(others)
    fractions: list[Element] = []
    given = a.term_count
    for n in range(order - 1, 0, -1):
        checkpoint()
        if not a:
            return HermiteParts(fractions, a)
        scaled = modulus.divide(a)
        if not scaled:
            a = a.times_power(p, -1)
            continue
        if order > MAX_FRACTIONS:
            check_recurrence(len(fractions), given, order - 1 - n, order, MAX_FRACTIONS)
        b = -scaled / n
        fractions.append(b.times_power(p, -n))
        a = (a - scaled * slope * u).times_power(p, -1) - derive(b) * u
    return HermiteParts(fractions, a * field.reciprocal(others | {p: 1}))
