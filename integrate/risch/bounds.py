"""Bounds on the poles and on the degree of a solution of Dy + f*y = sum(c[i] * g[i]).

Each comes from comparing leading terms: y can be larger than g suggests only where the leading
terms of Dy and f*y cancel, which is called resonance. Bronstein, Symbolic Integration I,
sections 6.1 to 6.3 and 7.1.
"""

from collections.abc import Iterator, Sequence

from integrate.risch.residues import pole_factors, residue_at
from integrate.tower.differential import Level, Levels
from integrate.tower.structure import absolute_factors, express_as_logarithmic
from kernel.element import Element
from kernel.irreducible import Irreducible, Poles
from kernel.monomial import WIDTH
from kernel.univariate import coefficient, degree, fraction_modulo, proportion, remainder


def as_integer(f: Element | None) -> int | None:
    """The value of f if it is an integer."""
    value = None if f is None else f.rational()
    return value if isinstance(value, int) else None


def normal_denominator(f: Element, gs: Sequence[Element], level: Level) -> Poles:
    """A product of normal poles that is a multiple of those of every solution y.

    A pole of y of order n gives Dy + f*y one of order n + max(1, order of f), unless f has a simple
    pole with residue n there. Allowing for those residues is weak normalisation.
    """
    least_orders: Poles = {}
    bound: Poles = {}
    for p in level.normal_poles(f):
        behaviour = list(_orders_and_residues(f, p, level))
        least_orders[p] = max(min(order for order, _ in behaviour), 1)
        if (largest := max(residue for _, residue in behaviour)) > 0:
            bound[p] = largest
    for g in gs:
        for p, n in level.normal_poles(g).items():
            n -= least_orders.get(p, 1)
            if n > bound.get(p, 0):
                bound[p] = n
    return bound


def _orders_and_residues(f: Element, p: Irreducible, level: Level) -> Iterator[tuple[int, int]]:
    """For each factor of the pole p: the order of f, and its integer residue there or else 0.

    Denominators are free of algebraic numbers, so 1/(x - I)**2 is stored over (x**2 + 1)**2, and
    the true order at a factor of p can be lower than the stored one.
    """
    stored, v = f.poles[p], level.index
    if stored == 1:
        for q in pole_factors(f, p, level):
            yield 1, as_integer(residue_at(f, p, q, level)) or 0
        return
    if not f.mask & f.field.algebraic_mask:
        yield stored, 0
        return
    for q in absolute_factors(level.tower, p):
        order, rest = stored, f.times_power(p, stored)
        while order and not remainder(rest.numerator, q, v):
            order, rest = order - 1, rest / q
        residue = None
        if order == 1:
            top, bottom = fraction_modulo(rest, q, v)
            cofactor = (f.field.polynomial(p.terms) / q) ** stored
            slope = bottom * cofactor * level.tower.derive(q)
            residue = as_integer(proportion(top, remainder(slope, q, v), v))
        yield order, residue or 0


def order_at_zero(f: Element, level: Level) -> int:
    """The lowest power of t in a non-zero polynomial in t and 1/t."""
    if level.pole in f.poles:
        return -f.poles[level.pole]
    return min([m & level.mask for m in f.num]) >> WIDTH * level.index


def exponential_resonance(f: Element, level: Level, below: Levels) -> int | None:
    """The integer n for which Dy + (f + n Dt/t) y = 0 may have a solution y != 0 below t."""
    if not f:
        return 0
    found = express_as_logarithmic(f, [level.rate], below)
    if found is None or found[0][0].denominator != 1:
        return None
    return -int(found[0][0])


def laurent_bounds(
    a: Element, b: Element, rests: list[Element], level: Level, below: Levels
) -> tuple[int, int, int | None] | None:
    """(low, high, resonance) for the powers of an exponential t in a solution of a Dy + b y = rest.

    Here t does not divide a. The low bound is the special denominator, and `resonance` the one
    power whose coefficient may be free. Returns None if y must be zero.
    """
    v = level.index
    a_degree = degree(a, v)
    b_degree, b_order = (degree(b, v), order_at_zero(b, level)) if b else (a_degree - 1, 1)
    highs = [degree(g, v) - max(a_degree, b_degree) for g in rests]
    lows = [order_at_zero(g, level) - min(b_order, 0) for g in rests]
    at_infinity = at_zero = None
    if b_degree <= a_degree:
        limit = coefficient(b, v, a_degree) / coefficient(a, v, a_degree)
        at_infinity = at_zero = exponential_resonance(limit, level, below)
    if b_order < 0:
        at_zero = None
    elif (a.mask | b.mask) & level.mask:
        at_zero = exponential_resonance(coefficient(b, v, 0) / coefficient(a, v, 0), level, below)
    highs += [] if at_infinity is None else [at_infinity]
    lows += [] if at_zero is None else [at_zero]
    return (min(lows), max(highs), at_infinity) if highs and lows else None
