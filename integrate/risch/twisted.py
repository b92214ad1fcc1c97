"""Hermite reduction of a rational function of x times a function H with DH/H rational.

H may be a root, an exponential or a product of both. Bostan, Chen, Chyzak, Li and Xin, Hermite
reduction and creative telescoping for hyperexponential functions.
"""

from integrate.tower.differential import Level
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Irreducible, expand
from kernel.univariate import (
    clear_poles,
    coefficient,
    degree,
    fraction_modulo,
    inverse_modulo,
    leading_coefficient,
    poles_in,
    remainder,
)


def twisted_reduce(g: Element, rate: Element, level: Level) -> tuple[list[Element], Element]:
    """(parts, r) with g = Dy + rate*y + r for y = sum(parts), so that g H = D(y H) + r H.

    With a the denominator of the rate, a*r has only simple poles, away from those of a, and a
    polynomial part of low degree. Where the rate has an integer residue a pole may stay higher.
    """
    field, v = g.field, level.index
    rate_poles = poles_in(rate, v)
    parts: list[Element] = []

    def subtract(y: Element) -> Element:
        checkpoint()
        parts.append(y)
        return g - (level.tower.derive(y) + rate * y)

    for p in poles_in(g, v):
        while (n := g.poles.get(p, 0) - rate_poles.get(p, 1)) > 0:
            y = _lower_pole(g, rate, p, n, level)
            if y is None:
                break
            g = subtract(y)
    a, b = field.polynomial(expand(rate_poles)), clear_poles(rate, v)
    shift = max(degree(a, v) - 1, degree(b, v))
    a_lead, b_lead = coefficient(a, v, shift + 1), coefficient(b, v, shift)
    stuck = field.zero
    while g and (n := degree(g, v) + degree(a, v) - shift) >= 0:
        top = degree(g, v) + degree(a, v)
        head = _leading_ratio(g * a, v)
        pivot = a_lead * n + b_lead
        if pivot:
            g = subtract((head / pivot).times_power(level.pole, n))
        else:
            term = head.times_power(level.pole, top) / a
            g, stuck = g - term, stuck + term
    return parts, g + stuck


def _leading_ratio(f: Element, v: int) -> Element:
    ratio = leading_coefficient(clear_poles(f, v), v)
    for p, n in poles_in(f, v).items():
        ratio *= leading_coefficient(f.field.polynomial(p.terms), v) ** -n
    return ratio


def _lower_pole(g: Element, rate: Element, p: Irreducible, n: int, level: Level) -> Element | None:
    """The y = b / p**n for which Dy + rate*y has the leading term of g at p; None at resonance."""
    v, base = level.index, g.field.polynomial(p.terms)
    order = max(rate.poles.get(p, 0), 1)
    lead = (rate - level.tower.rate_of(p) * n).times_power(p, order)
    lead_top, lead_bottom = fraction_modulo(lead, base, v)
    g_top, g_bottom = fraction_modulo(g.times_power(p, n + order), base, v)
    try:
        cofactor, resultant = inverse_modulo(lead_top * g_bottom, base, v)
    except ZeroDivisionError:
        return None
    return (remainder(g_top * lead_bottom * cofactor, base, v) / resultant).times_power(p, -n)
