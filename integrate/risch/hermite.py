"""Hermite reduction: integrating away every multiple pole."""

from typing import NamedTuple

from integrate.risch.integral import Integral
from integrate.tower.differential import Level
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Irreducible, expand
from kernel.univariate import Modulus, clear_poles, poles_in


class HermiteParts(NamedTuple):
    """f = D(sum(fractions)) + simple, where every normal pole of `simple` has order one."""

    fractions: list[Element]
    simple: Element


def hermite_reduce(f: Element, level: Level) -> HermiteParts:
    """Reduce the poles of f in the level's generator to order one.

    The fractions are partial fractions b / p**n. Bronstein, Symbolic Integration I, section 5.3.
    """
    fractions: list[Element] = []
    for p, order in level.normal_poles(f).items():
        if order > 1:
            f = _reduce_pole(f, p, level, fractions)
    return HermiteParts(fractions, f)


def reduce_multiple_poles(f: Element, level: Level, integral: Integral) -> Element:
    """Add the Hermite part of f to the integral, and return the rest."""
    fractions, simple = hermite_reduce(f, level)
    integral.parts += fractions
    if fractions and level.tower.notes is not None:
        template = "in {}, the integrand is the derivative of {} plus {}"
        level.tower.note("Hermite reduction", template, level.t, f.field.sum(fractions), simple)
    return simple


def _reduce_pole(f: Element, p: Irreducible, level: Level, fractions: list[Element]) -> Element:
    """With f = a / (u p**(n+1)), subtracting D(b / p**n) for b = -a / (n u Dp) mod p lowers n."""
    field, derive, v = f.field, level.tower.derive, level.index
    others = poles_in(f, v)
    order = others.pop(p)
    base = field.polynomial(p.terms)
    slope = derive(base)
    divisors = [(field.polynomial(q.terms), n) for q, n in others.items()]
    modulus = Modulus(base, v, [*divisors, (slope, 1)])
    u = field.polynomial(expand(others))
    a = clear_poles(f, v)
    for n in range(order - 1, 0, -1):
        checkpoint()
        if not a:
            return a
        scaled = modulus.divide(a)
        if not scaled:
            a = a.times_power(p, -1)
            continue
        b = scaled * Element(field, {0: -1}, n, {})
        fractions.append(b.times_power(p, -n))
        a = (a - scaled * slope * u).times_power(p, -1) - derive(b) * u
    return a * Element(field, {0: 1}, 1, others | {p: 1})
