"""Elements seen as polynomials or fractions in one variable v over the field of the others.

An element is a polynomial in v if none of its poles holds v. The arithmetic stays fraction-free
on the numerators, and each result is brought to lowest terms once.
"""

from math import lcm

from kernel import sparse
from kernel.deadline import checkpoint
from kernel.divide import exact_quotient
from kernel.element import Element, normalise
from kernel.gcds import gcd_cofactors, gcd_many
from kernel.irreducible import expand
from kernel.monomial import MASK, WIDTH, Terms
from kernel.products import mul
from kernel.resultants import cofactor_and_resultant, resultant_terms, subresultant_prs
from kernel.variables import Variable, index_of


def monic(f: Element, v: Variable) -> Element:
    """The non-zero polynomial f divided by its leading coefficient."""
    return f.numerator / f.numerator.leading_coefficient(v)


def _lazy_division(f: Terms, g: Terms, v: int, with_quotient: bool) -> tuple[Terms, Terms, int]:
    """(q, r, e) with lc(g)**e * f = q*g + r, where e counts only the steps that were needed.

    A coefficient of f is multiplied by its power of lc(g) once, when the division reaches it.
    """
    waiting, divisor = sparse.coefficients(f, v), sparse.coefficients(g, v)
    top = max(divisor)
    lead = divisor.pop(top)
    scaled = lead != {0: 1}
    active: dict[int, Terms] = {}
    steps = []
    factor = {0: 1}
    for shift in range(max(waiting) - top, -1, -1):
        head = active.pop(shift + top, {})
        if shift + top in waiting:
            head = sparse.add(head, mul(waiting.pop(shift + top), factor))
        if not head:
            continue
        checkpoint()
        if scaled:
            factor = mul(factor, lead)
            active = {n: mul(c, lead) for n, c in active.items()}
        for n, c in divisor.items():
            active[n + shift] = sparse.sub(active.get(n + shift, {}), mul(head, c))
        steps.append((shift, head))
    for n, c in waiting.items():
        active[n] = sparse.add(active.get(n, {}), mul(c, factor))
    quotient = {}
    if with_quotient:
        factor = {0: 1}
        for shift, head in reversed(steps):
            quotient[shift] = mul(head, factor)
            factor = mul(factor, lead)
    rest = sparse.from_coefficients(active, v)
    return sparse.from_coefficients(quotient, v), rest, len(steps) if scaled else 0


def _divide(f: Element, g: Element, t: Variable, with_quotient: bool) -> tuple[Element, Element]:
    field, v = f.field, t if isinstance(t, int) else t.index
    if not g:
        raise ZeroDivisionError("polynomial division by zero")
    if sparse.degree(f.num, v) < sparse.degree(g.num, v):
        return field.zero, f
    if len(g.num) == 1 and not with_quotient:
        mask = MASK << WIDTH * v
        limit = max(g.num) & mask
        low = {m: c for m, c in f.num.items() if m & mask < limit}
        return field.zero, normalise(field, low, f.den, f.poles, f.poles)
    quotient, rest, steps = _lazy_division(f.num, g.num, v, with_quotient)
    scale = Element(field, {0: 1}, f.den, f.poles)
    if not steps and not with_quotient and not field.relations:
        return field.zero, normalise(field, rest, f.den, f.poles, f.poles)
    if steps:
        scale *= Element(field, sparse.leading_coefficient(g.num, v), 1, {}) ** -steps
    if with_quotient:
        return field.polynomial(quotient) * (scale * g.denominator), field.polynomial(rest) * scale
    return field.zero, field.polynomial(rest) * scale


def divide(f: Element, g: Element, v: Variable) -> tuple[Element, Element]:
    """(q, r) with f = q*g + r and deg r < deg g, for polynomials f and g in v."""
    return _divide(f, g, v, True)


def remainder(f: Element, g: Element, v: Variable) -> Element:
    """The r of `divide`."""
    return _divide(f, g, v, False)[1]


def polynomial_part(f: Element, v: Variable) -> tuple[Element, Element]:
    """(q, r) with f = q + r, q a polynomial in v and r of negative degree."""
    poles = f.poles_in(f.field.variable_factor(v))
    if not poles:
        return f, f.field.zero
    if f.degree(v) < 0:
        return f.field.zero, f
    quotient, rest = divide(
        f.clear_poles(f.field.variable_factor(v)), Element(f.field, expand(poles), 1, {}), v
    )
    return quotient, Element(f.field, rest.num, rest.den, rest.poles | poles)


def inverse_modulo(f: Element, p: Element, v: Variable) -> tuple[Element, Element]:
    """(s, r) with s*f = r modulo p and r free of v, for a polynomial f coprime to p.

    The inverse is s / r. It is left undivided because r is often large and cancels later.
    """
    field, v = f.field, index_of(v)
    f = remainder(f, p, v)
    cofactor, resultant = cofactor_and_resultant(f.num, p.num, v, field.reduce)
    r = field.fraction(resultant, f.den, f.poles)
    if not r:
        raise ZeroDivisionError("the polynomial is not invertible modulo the other")
    return field.polynomial(cofactor), r


def divide_after_cancelling(f: Element, g: Element) -> Element:
    """f / g. A large g is first cancelled by a gcd, which spares factoring the common part."""
    if len(g.num) > 12 and f:
        _, top, bottom = gcd_cofactors(f.num, g.num)
        f, g = Element(f.field, top, f.den, f.poles), Element(f.field, bottom, g.den, g.poles)
    return f / g


def quotient_modulo(f: Element, g: Element, p: Element, v: Variable) -> Element:
    """The polynomial h of degree below that of p with g*h = f modulo p."""
    v = index_of(v)
    f, g = remainder(f, p, v), remainder(g, p, v)
    if not g.mask >> WIDTH * v & MASK:
        return divide_after_cancelling(f, g)
    ratio = proportion(f, g, v)
    if ratio is not None:
        return ratio
    s, r = inverse_modulo(g, p, v)
    return divide_after_cancelling(remainder(f * s, p, v), r)


def proportion(f: Element, g: Element, v: Variable) -> Element | None:
    """f / g if that is free of v, else None, for polynomials f and g != 0."""
    if not f:
        return f
    v = index_of(v)
    if sparse.degree(f.num, v) != sparse.degree(g.num, v):
        return None
    f_lead, g_lead = sparse.leading_coefficient(f.num, v), sparse.leading_coefficient(g.num, v)
    if f.field.reduce(sparse.sub(mul(f.num, g_lead), mul(g.num, f_lead))):
        return None
    return divide_after_cancelling(f.leading_coefficient(v), g.leading_coefficient(v))


def fraction_modulo(f: Element, p: Element, v: Variable) -> tuple[Element, Element]:
    """Polynomials (a, b) of degree below that of p with f = a / b modulo p."""
    bottom = f.field.one
    for pole, n in f.poles_in(f.field.variable_factor(v)).items():
        base = remainder(Element(f.field, pole.terms, 1, {}), p, v)
        bottom = remainder(bottom * power_modulo(base, n, p, v), p, v)
    return remainder(f.clear_poles(f.field.variable_factor(v)), p, v), bottom


def power_modulo(f: Element, n: int, p: Element, v: Variable) -> Element:
    """f**n modulo p, for n >= 1 and f already reduced."""
    if n == 1 or not f.mask >> WIDTH * index_of(v) & MASK:
        return f**n
    half = power_modulo(f, n // 2, p, v)
    return remainder(half * half * f if n & 1 else half * half, p, v)


def resultant(f: Element, g: Element, v: Variable) -> Element:
    """The resultant in v of the numerators of f and g."""
    return f.field.polynomial(resultant_terms(f.num, g.num, index_of(v)))


def primitive_subresultant(f: Element, g: Element, t: Variable, n: int) -> Element:
    """The member of degree n in t of the numerators' subresultant sequence, without its content."""
    v = index_of(t)
    member = next(s for s in subresultant_prs(f.num, g.num, v) if sparse.degree(s, v) == n)
    content = gcd_many(sparse.coefficients(member, v).values())
    return f.field.polynomial(exact_quotient(member, content))


class Modulus:
    """Arithmetic modulo a polynomial p in v, for repeated division by the same product."""

    def __init__(self, p: Element, v: Variable, divisors: list[tuple[Element, int]]) -> None:
        """Prepare to divide by the product of g**n over the divisors, each coprime to p.

        The factors are inverted apart, so that only their small resultants are ever factored.
        """
        self.p, self.v = p, index_of(v)
        self._cofactor = self._scale = p.field.one
        self._resultants: list[Element] = []
        for g, n in divisors:
            s, r = inverse_modulo(g, p, v)
            self._cofactor = remainder(self._cofactor * power_modulo(s, n, p, v), p, v)
            if len(r.num) > 40:
                self._resultants += [r] * n
            else:
                self._scale *= r**-n

    def divide(self, f: Element) -> Element:
        """The polynomial f divided by the product, modulo p."""
        result = remainder(remainder(f, self.p, self.v) * self._cofactor, self.p, self.v)
        for r in self._resultants:
            result = divide_after_cancelling(result, r)
        return result * self._scale


def polynomial_integral(f: Element, v: Variable) -> Element:
    """The polynomial in v without constant term whose partial derivative is the polynomial f."""
    shift = WIDTH * index_of(v)
    den = lcm(*{(m >> shift & MASK) + 1 for m in f.num})
    num = {m: c * (den // ((m >> shift & MASK) + 1)) for m, c in f.num.items()}
    checkpoint()
    return normalise(f.field, sparse.multiply_monomial(num, 1 << shift), f.den * den, f.poles, ())
