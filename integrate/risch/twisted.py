"""Hermite reduction of a rational function of x times a function H with DH/H rational.

H may be a root, an exponential or a product of both. As D(y H) = (Dy + y DH/H) H, a suitable y
cancels the leading term of the rational factor at any multiple pole, or at infinity. What is left
when no more can be cancelled is the part that needs new functions.

Bostan, Chen, Chyzak, Li and Xin, Hermite reduction and creative telescoping for
hyperexponential functions.
"""

from integrate.expr.size_limits import MAX_FRACTIONS
from integrate.tower.differential import Level
from integrate.tower.sizes import check_recurrence
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.univariate import (
    fraction_modulo,
    inverse_modulo,
    remainder,
)


def twisted_reduce(g: Element, rate: Element, x: Level) -> tuple[list[Element], Element]:
    """(parts, r) with g = Dy + rate*y + r for y = sum(parts), so that g H = D(y H) + r H.

    With a the denominator of the rate, a*r has only simple poles, away from those of a, and a
    polynomial part of low degree. Where the rate has an integer residue a pole may stay higher.
    """
    field = g.field
    rate_poles = rate.poles_in(x)
    parts: list[Element] = []

    def subtract(y: Element) -> Element:
        checkpoint()
        parts.append(y)
        return g - (x.tower.derive(y) + rate * y)

    for p, order in g.poles_in(x).items():
        given, earlier = g.term_count, len(parts)
        while (n := g.poles.get(p, 0) - rate_poles.get(p, 1)) > 0:
            y = _lower_pole(g, rate, p, n, x)
            if y is None:
                break
            check_recurrence(len(parts) - earlier, given, order - n, order, MAX_FRACTIONS)
            g = subtract(y)
    a, b = field.product(rate_poles), rate.clear_poles(x)
    shift = max(a.degree(x) - 1, b.degree(x))
    a_lead, b_lead = a.coefficient(x, shift + 1), b.coefficient(x, shift)
    stuck = field.zero
    while g and (n := g.degree(x) + a.degree(x) - shift) >= 0:
        top = g.degree(x) + a.degree(x)
        head = _leading_ratio(g * a, x)
        pivot = a_lead * n + b_lead
        if pivot:
            g = subtract((head / pivot).times_power(x.pole, n))
        else:
            term = head.times_power(x.pole, top) / a
            g, stuck = g - term, stuck + term
    return parts, g + stuck


def _leading_ratio(f: Element, x: Level) -> Element:
    ratio = f.clear_poles(x).leading_coefficient(x)
    for p, n in f.poles_in(x).items():
        ratio *= f.field(p).leading_coefficient(x) ** -n
    return ratio


def _lower_pole(g: Element, rate: Element, p: Irreducible, n: int, x: Level) -> Element | None:
    """The y = b / p**n for which Dy + rate*y has the leading term of g at p; None at resonance."""
    base = g.field(p)
    order = max(rate.poles.get(p, 0), 1)
    lead = (rate - x.tower.rate_of(p) * n).times_power(p, order)
    lead_top, lead_bottom = fraction_modulo(lead, base, x)
    g_top, g_bottom = fraction_modulo(g.times_power(p, n + order), base, x)
    try:
        cofactor, resultant = inverse_modulo(lead_top * g_bottom, base, x)
    except ZeroDivisionError:
        return None
    return (remainder(g_top * lead_bottom * cofactor, base, x) / resultant).times_power(p, -n)
