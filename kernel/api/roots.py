"""Where a function vanishes or has poles: real roots and partial fractions."""

from gmpy2 import mpq

from kernel import dense, univariate
from kernel.api.arguments import Operand, elements, polynomials_in, variable_index
from kernel.element import Element
from kernel.extensions import factor_over_extension
from kernel.monomial import variables
from kernel.partial_fractions import expand_in_powers, partial_fractions
from kernel.real_roots import Interval, isolate_real_roots, refine_real_root

Fraction = tuple[Element, Element, int]


def real_root_intervals(f: Element, width: Operand | None = None) -> list[Interval]:
    """Disjoint closed intervals with rational ends, one around each distinct real root.

    f is a non-zero polynomial in one variable over the rationals. With a positive `width`, no
    interval is longer than that.
    """
    v, [f] = polynomials_in(None, f)
    if any(w != v for w in variables(f.mask)):
        raise ValueError("real roots need rational coefficients")
    coefficients = dense.from_terms(f.num, v)
    intervals = isolate_real_roots(coefficients)
    if width is None:
        return intervals
    bound = mpq(width.rational() if isinstance(width, Element) else width)
    return [refine_real_root(coefficients, interval, bound) for interval in intervals]


def apart(f: Element, x: Operand | None = None) -> tuple[Element, list[Fraction]]:
    """Partial fractions in x: (q, [(a, p, n), ...]) with f = q + sum(a / p**n).

    q is a polynomial in x, each p is irreducible over the roots adjoined to the ring, and each a
    is non-zero and of lower degree than its p.
    """
    [f] = elements(f)
    field, v = f.field, variable_index(x, [f])
    polynomial, parts = partial_fractions(f, v)
    fractions = []
    for pole in f.poles_in(f.field.generators[v]):
        base = field.polynomial(pole.terms)
        own = [(a, base, n) for a, p, n in parts if p is pole]
        factors = factor_over_extension(base, v) if field.relations else []
        if len(factors) < 2:
            fractions += own
            continue
        order = f.poles[pole]
        numerator = field.sum(a * base ** (order - n) for a, _, n in own)
        for p, _ in factors:
            cofactor = univariate.divide(base, p, v)[0]
            local = univariate.quotient_modulo(numerator, cofactor**order, p**order, v)
            fractions += [
                (a, p, order - k) for k, a in enumerate(expand_in_powers(local, p, v)) if a
            ]
    return polynomial, fractions
