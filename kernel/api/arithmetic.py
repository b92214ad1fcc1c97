"""Degrees, coefficients, derivatives, substitution and the kinds of division."""

from collections.abc import Mapping

from kernel import sparse, univariate
from kernel.api.arguments import (
    Operand,
    elements,
    main_mask,
    polynomials,
    polynomials_in,
    reciprocal_denominator,
    variable_index,
)
from kernel.divide import divide, pseudo_divmod
from kernel.element import Element
from kernel.gcds import gcd_cofactors
from kernel.monomial import MASK, WIDTH, Terms


def degree(f: Element, x: Operand | None = None) -> int:
    """The degree of the polynomial f in x; -1 for zero."""
    v, [f] = polynomials_in(x, f)
    return sparse.degree(f.num, v)


def coefficients(f: Element, x: Operand | None = None) -> list[Element]:
    """The coefficients of the polynomial f in x, from the constant one up."""
    v, [f] = polynomials_in(x, f)
    parts = f.coefficients(v)
    return [parts.get(n, f.field.zero) for n in range(max(parts, default=-1) + 1)]


def derivative(f: Element, x: Operand | None = None) -> Element:
    """The partial derivative of a polynomial or rational function."""
    [f] = elements(f)
    return f.partial(variable_index(x, [f]))


def substitute(f: Element, values: Mapping[Element, Operand]) -> Element:
    """f with all the given variables replaced at once. Raises ZeroDivisionError at a pole."""
    [f] = elements(f)
    field = f.field
    replacements = [(variable_index(x, [f]), field(value)) for x, value in values.items()]

    def image(terms: Terms, start: int) -> Element:
        if start == len(replacements) or not terms:
            return field.polynomial(terms)
        v, value = replacements[start]
        parts = sparse.split(terms, MASK << WIDTH * v)
        total, above = field.zero, max(parts)
        for m in sorted(parts, reverse=True):
            total = total * value ** (above - m >> WIDTH * v) + image(parts[m], start + 1)
            above = m
        return total * value ** (above >> WIDTH * v)

    result = image(f.num, 0) / f.den
    for p, n in f.poles.items():
        result *= image(p.terms, 0) ** -n
    return result


def exact_divide(f: Operand, g: Operand) -> Element:
    """The polynomial f / g, found without factoring g; ValueError if there is none."""
    f, g = polynomials(f, g)
    field = f.field
    if not g:
        raise ZeroDivisionError("polynomial division by zero")
    while field.relations and g.mask & field.algebraic_mask:
        conjugates = field.conjugate_product(g.num)
        f, g = f * conjugates, g * conjugates
    unit, divisor = sparse.primitive(g.num)
    quotient, left_over = divide(f.num, divisor), {0: 1}
    if quotient is None and field.relations:  # a factor in the parameters alone is a unit
        _, quotient, left_over = gcd_cofactors(f.num, divisor)
    if quotient is None or sparse.support(left_over) & main_mask(field):
        raise ValueError("the division is not exact")
    scale = reciprocal_denominator(f) * g.denominator / (field.polynomial(left_over) * unit)
    return field.polynomial(quotient) * scale


def quotient_remainder(f: Operand, g: Operand, x: Operand | None = None) -> tuple[Element, Element]:
    """(q, r) with f = q*g + r and deg r < deg g in x. Other variables may enter denominators."""
    v, [f, g] = polynomials_in(x, f, g)
    return univariate.divide(f, g, v)


def pseudo_divide(f: Operand, g: Operand, x: Operand | None = None) -> tuple[Element, Element]:
    """(q, r) with lc(g)**e * f = q*g + r and deg r < deg g, for e = max(deg f - deg g + 1, 0)."""
    v, [f, g] = polynomials_in(x, f, g)
    quotient, remainder = map(f.field.polynomial, pseudo_divmod(f.num, g.num, v))
    steps = max(sparse.degree(f.num, v) - sparse.degree(g.num, v) + 1, 0)
    scale = reciprocal_denominator(f) * reciprocal_denominator(g) ** steps
    return quotient * scale * g.denominator, remainder * scale
