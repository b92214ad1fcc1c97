"""Bounds on the poles and on the degree of a solution of Dy + f*y = sum(c[i] * g[i]).

Each comes from comparing leading terms: y can be larger than g suggests only where the leading
terms of Dy and f*y cancel, which is called resonance. Bronstein, Symbolic Integration I,
sections 6.1 to 6.3 and 7.1.
"""

from collections.abc import Iterator, Sequence

from integrate.expr.size_limits import MAX_POLE_DEGREE
from integrate.risch.residues import pole_factors, residue_at
from integrate.tower.differential import Level, Levels
from integrate.tower.sizes import check_poles
from integrate.tower.structure import absolute_factors, express_as_logarithmic
from kernel.element import Element
from kernel.irreducible import Irreducible, Poles
from kernel.univariate import fraction_modulo, proportion, remainder


def _integer_or_zero(f: Element | None) -> int:
    return 0 if f is None else f.integer() or 0


def normal_denominator(f: Element, gs: Sequence[Element], t: Level) -> Poles:
    """A product of normal poles that is a multiple of those of every solution y.

    A pole of y of order n gives Dy + f*y one of order n + max(1, order of f), unless f has a simple
    pole with residue n there. Allowing for those residues is weak normalisation.
    """
    least_orders: Poles = {}
    bound: Poles = {}
    for p in t.normal_poles(f):
        behaviour = list(_orders_and_residues(f, p, t))
        least_orders[p] = max(min(order for order, _ in behaviour), 1)
        if (largest := max(residue for _, residue in behaviour)) > 0:
            bound[p] = largest
    for g in gs:
        for p, n in t.normal_poles(g).items():
            n -= least_orders.get(p, 1)
            if n > bound.get(p, 0):
                bound[p] = n
    return bound


def _orders_and_residues(f: Element, p: Irreducible, t: Level) -> Iterator[tuple[int, int]]:
    """For each factor of the pole p: the order of f, and its integer residue there or else 0.

    Denominators are free of algebraic numbers, so 1/(x - I)**2 is stored over (x**2 + 1)**2, and
    the true order at a factor of p can be lower than the stored one.
    """
    stored = f.poles[p]
    if stored == 1:
        check_poles(f, p, t, MAX_POLE_DEGREE)
        for q in pole_factors(f, p, t):
            yield 1, _integer_or_zero(residue_at(f, p, q, t))
        return
    if not f.is_algebraic:
        yield stored, 0
        return
    for q in absolute_factors(t.tower, p):
        order, rest = stored, f.times_power(p, stored)
        while order and not remainder(rest.numerator, q, t):
            order, rest = order - 1, rest / q
        residue = None
        if order == 1:
            top, bottom = fraction_modulo(rest, q, t)
            cofactor = (f.field(p) / q) ** stored
            slope = bottom * cofactor * t.tower.derive(q)
            residue = proportion(top, remainder(slope, q, t), t)
        yield order, _integer_or_zero(residue)


def exponential_resonance(f: Element, t: Level, below: Levels) -> int | None:
    """The integer n for which Dy + (f + n Dt/t) y = 0 may have a solution y != 0 below t."""
    if not f:
        return 0
    found = express_as_logarithmic(f, [t.rate], below)
    if found is None or found[0][0].denominator != 1:
        return None
    return -int(found[0][0])


def laurent_bounds(
    a: Element, b: Element, rests: list[Element], t: Level, below: Levels
) -> tuple[int, int, int | None] | None:
    """(low, high, resonance) for the powers of an exponential t in a solution of a Dy + b y = rest.

    Here t does not divide a. The low bound is the special denominator, and `resonance` the one
    power whose coefficient may be free. Returns None if y must be zero.
    """
    a_degree = a.degree(t)
    b_degree, b_order = (b.degree(t), min(b.exponents(t))) if b else (a_degree - 1, 1)
    highs = [g.degree(t) - max(a_degree, b_degree) for g in rests]
    lows = [min(g.exponents(t)) - min(b_order, 0) for g in rests]
    at_infinity = at_zero = None
    if b_degree <= a_degree:
        limit = b.coefficient(t, a_degree) / a.coefficient(t, a_degree)
        at_infinity = at_zero = exponential_resonance(limit, t, below)
    if b_order < 0:
        at_zero = None
    elif a.depends_on(t) or b.depends_on(t):
        at_zero = exponential_resonance(b.coefficient(t, 0) / a.coefficient(t, 0), t, below)
    highs += [] if at_infinity is None else [at_infinity]
    lows += [] if at_zero is None else [at_zero]
    return (min(lows), max(highs), at_infinity) if highs and lows else None
