"""The sum of a rational function over the roots of a polynomial, without the roots.

If p has degree n and f*p' = r modulo p, then f(root) is the residue of r/p at that root. The
residues add up to the coefficient of z**(n - 1) in r over the leading coefficient of p.
"""

from __future__ import annotations

from integrate.analysis.facts.polynomials import written
from integrate.analysis.survey import is_rational_in
from integrate.expr import Add, Expr, RootSum
from integrate.tower.flat import Flat
from kernel.element import Element
from kernel.univariate import fraction_modulo, quotient_modulo

__all__ = ["trace", "vanishes_at_roots"]


def _residue(node: RootSum) -> tuple[Flat, Element, Element] | None:
    """The field, p and r. None unless the body is rational, and finite at each root."""
    z = node.variable
    if not all(is_rational_in(part, (z,), z) for part in (node.body, node.polynomial)):
        return None
    try:
        flat = Flat(Add((node.body, node.polynomial)), z)
        p, t = flat.convert(node.polynomial), flat.tower.x
        if not p.is_polynomial_in(t) or p.degree(t) < 1:
            return None
        top, bottom = fraction_modulo(flat.convert(node.body) * p.partial(t), p.numerator, t)
        return (flat, p, quotient_modulo(top, bottom, p.numerator, t)) if bottom else None
    except ZeroDivisionError:
        return None


def trace(node: RootSum) -> Expr | None:
    """The value of the sum, if its body is a rational function of the root."""
    found = _residue(node)
    if found is None:
        return None
    flat, p, r = found
    t = flat.tower.x
    value = r.coefficient(t, p.degree(t) - 1) / p.leading_coefficient(t)
    return written(value.numerator, flat) / written(value.denominator, flat)


def vanishes_at_roots(node: RootSum) -> bool:
    """Whether the body is a rational function that is proved to be zero at every root."""
    found = _residue(node)
    return found is not None and not found[2]
